"""Cuts a static instance with its overlaps, and makes larger fonts by repeating its glyphs.

Arguments: VARIABLE.ttf FOLDER COUNT...; writes FOLDER/instance.ttf and FOLDER/COUNT.ttf.
"""

import sys
from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._g_l_y_f import Glyph
from fontTools.varLib.instancer import instantiateVariableFont


def repeated(path: Path, count: int) -> FontBuilder:
    """Only glyphs with contours are repeated, so that every size has the same mix."""
    source = TTFont(path)
    glyf, starts = source.reader["glyf"], source["loca"]
    drawn = [
        (glyf[starts[index] : starts[index + 1]], source["hmtx"][name])
        for index, name in enumerate(source.getGlyphOrder())
        if source["glyf"][name].numberOfContours > 0
    ][:1000]
    chosen = {f"g{index}": drawn[index % len(drawn)] for index in range(count)}
    font = FontBuilder(source["head"].unitsPerEm)
    font.font.recalcBBoxes = False
    font.setupGlyphOrder(list(chosen))
    font.setupCharacterMap({})
    # The glyphs go in as bytes: unpacking so many would take minutes.
    font.setupGlyf({}, calcGlyphBounds=False)
    font.font["glyf"].glyphs = {name: Glyph(data) for name, (data, _) in chosen.items()}
    font.setupHorizontalMetrics({name: metrics for name, (_, metrics) in chosen.items()})
    font.setupHorizontalHeader()
    font.setupPost()
    return font


if __name__ == "__main__":
    instance = Path(sys.argv[2]) / "instance.ttf"
    instantiateVariableFont(TTFont(sys.argv[1]), {"wght": 400}, inplace=True).save(instance)
    for count in sys.argv[3:]:
        repeated(instance, int(count)).save(instance.with_stem(count))
