"""Draws offset.svg, embolden.svg and stroke.svg from what `ufo-cli` does to the corpus.

Run it with the command on PATH: `python docs/pictures/offsets.py CORPUS`.
"""

import sys
from pathlib import Path

import ufoLib2
from cleaning import LINE, RED, edited, label, placed, save, shape, with_nodes


def excerpt(path: Path, letters: str) -> ufoLib2.Font:
    source, font = ufoLib2.Font.open(path), ufoLib2.Font()
    for key in "unitsPerEm", "xHeight", "capHeight":
        setattr(font.info, key, getattr(source.info, key))
    for name in letters:
        font.addGlyph(source[name].copy())
    return font


def draw(name: str, before: ufoLib2.Font, after: ufoLib2.Font, credit: str) -> None:
    """The results with their points, under the sources in red."""
    unit = (before.info.unitsPerEm or 1000) / 1000
    x, parts = 20 * unit, []
    for glyph in sorted(after, key=lambda glyph: str(glyph.name)):
        source = shape(before[str(glyph.name)], unit, "none").replace(LINE, RED)
        parts.append(placed(x, 570 * unit, with_nodes(glyph, glyph, 1.7 * unit) + source))
        x += glyph.width
    parts.append(label(40 * unit, 890 * unit, 30 * unit, f"{credit}; SIL Open Font License 1.1"))
    save(name, x + 20 * unit, 915 * unit, parts)


if __name__ == "__main__":
    corpus = Path(sys.argv[1])
    black = excerpt(corpus / "source-sans/Poles/pole_2/SourceSans3-Black.ufo", "agrs")
    thinner = edited(black, "offset", "--distance", "-20")
    draw("offset.svg", black, thinner, "From Source Sans 3 Black, © Adobe")
    light = excerpt(corpus / "source-sans/Poles/pole_0/SourceSans3-ExtraLight.ufo", "aegv")
    bolder = edited(light, "embolden", "--x", "30", "--y", "20")
    draw("embolden.svg", light, bolder, "From Source Sans 3 ExtraLight, © Adobe")
    thin = excerpt(corpus / "fraunces/Fraunces-144ptS000Thin.ufo", "aegn")
    thin = edited(thin, "remove-overlap")
    outlined = edited(thin, "stroke", "--width", "16", "--join", "round")
    draw("stroke.svg", thin, outlined, "From Fraunces Thin, © The Fraunces Project Authors")
