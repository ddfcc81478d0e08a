"""Makes a static TTF and an OTF with their overlaps, and larger fonts by repeating glyphs.

Arguments: VARIABLE.ttf DESIGNSPACE FOLDER COUNT...
Writes instance.ttf, overlaps.otf and COUNT.ttf into FOLDER.
"""

import sys
from pathlib import Path

import ufo2ft
import ufoLib2
from fontTools.designspaceLib import DesignSpaceDocument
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
    instance = Path(sys.argv[3]) / "instance.ttf"
    master = ufoLib2.Font.open(DesignSpaceDocument.fromfile(sys.argv[2]).findDefault().path)
    master.features.text = ""
    ufo2ft.compileOTF(master, featureWriters=[]).save(instance.with_name("overlaps.otf"))
    instantiateVariableFont(TTFont(sys.argv[1]), {"wght": 400}, inplace=True).save(instance)
    for count in sys.argv[4:]:
        repeated(instance, int(count)).save(instance.with_stem(count))
