"""Draws clean.svg and booleans.svg from what `ufo-cli` does.

Run it with the command on PATH: `python docs/pictures/cleaning.py`.
"""

import subprocess
import tempfile
from pathlib import Path

import ufoLib2
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.svgLib.path import parse_path
from ufoLib2.objects import Glyph

HERE = Path(__file__).parent
SAMPLE = HERE.parents[1] / "testdata/Sample-Bold.ufo"
INK, LINE, RED = "#dde4ee", "#1d2b42", "#d6382f"


def edited(font: ufoLib2.Font, *command: str) -> ufoLib2.Font:
    with tempfile.TemporaryDirectory() as folder:
        font.save(Path(folder, "a.ufo"))
        subprocess.run(["ufo-cli", *command, "a.ufo", "--in-place", "-q"], cwd=folder, check=True)
        return ufoLib2.Font.open(Path(folder, "a.ufo"), lazy=False)


def font_of(path: str) -> ufoLib2.Font:
    font = ufoLib2.Font()
    parse_path(path, font.newGlyph("a").getPen())
    return font


def shape(glyph: Glyph, width: float, fill: str = INK) -> str:
    pen = SVGPathPen(None, ntos=lambda value: f"{value:g}")
    glyph.draw(pen)
    return f'<path d="{pen.getCommands()}" fill="{fill}" stroke="{LINE}" stroke-width="{width}"/>'


def dot(x: float, y: float, radius: float, colour: str) -> str:
    return f'<circle cx="{x:g}" cy="{y:g}" r="{radius}" fill="{colour}"/>'


def nodes(glyph: Glyph) -> set[tuple[float, float]]:
    return {(point.x, point.y) for contour in glyph for point in contour if point.type}


def with_nodes(glyph: Glyph, other: Glyph, width: float) -> str:
    """Points that the other glyph lacks are red."""
    shared = nodes(other)
    dots = (dot(*at, 3 * width, LINE if at in shared else RED) for at in sorted(nodes(glyph)))
    return shape(glyph, width) + "".join(dots)


def placed(x: float, y: float, content: str) -> str:
    return f'<g transform="translate({x:g} {y:g}) scale(1 -1)">{content}</g>'


def label(x: float, y: float, size: float, text: str) -> str:
    return f'<text x="{x}" y="{y}" font-size="{size}" font-family="sans-serif">{text}</text>'


def save(name: str, width: float, height: float, parts: list[str]) -> None:
    start = f'<svg xmlns="http://www.w3.org/2000/svg" width="720" viewBox="0 0 {width:g} {height}">'
    paper = '<rect width="100%" height="100%" fill="white"/>'
    (HERE / name).write_text("\n".join([start, paper, *parts, "</svg>\n"]))


def clean() -> None:
    before = ufoLib2.Font.open(SAMPLE, lazy=False)
    after = edited(before, "clean")
    x, parts = 360.0, [label(40, 480, 80, "Before"), label(40, 1330, 80, "After")]
    for name in "Aaenrt":
        parts.append(placed(x, 790, with_nodes(before[name], after[name], 4)))
        parts.append(placed(x, 1640, with_nodes(after[name], before[name], 4)))
        x += before[name].width
    save("clean.svg", x + 40, 1720, parts)


def booleans() -> None:
    disc = "M200,100 C200,155 155,200 100,200 C45,200 0,155 0,100 C0,45 45,0 100,0"
    before = font_of(f"{disc} C155,0 200,45 200,100 Z M130,40 H290 V160 H130 Z")
    source, result = before["a"], edited(before, "remove-overlap", "--round", "none")["a"]
    crossings = "".join(dot(*at, 5, RED) for at in sorted(nodes(result) - nodes(source)))
    parts = [
        placed(15, 215, with_nodes(source, source, 1.5)),
        placed(345, 215, shape(source, 1.5, "none") + crossings),
        placed(675, 215, with_nodes(result, source, 1.5)),
    ]
    windings = [(405, 122, "1"), (502, 122, "2"), (585, 122, "1"), (585, 35, "0")]
    save("booleans.svg", 980, 230, parts + [label(x, y, 22, text) for x, y, text in windings])


if __name__ == "__main__":
    clean()
    booleans()
