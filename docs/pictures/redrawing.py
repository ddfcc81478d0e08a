"""Draws redraw.png: a to z of a font, and what `ufo-cli redraw` makes of their traces.

It is a bitmap, so that the project holds no outlines of an outside font. Run it with the command,
potrace and chromium on PATH, and with Pillow:
`python docs/pictures/redrawing.py CORPUS/source-sans/SourceSans3-Regular.otf`.
"""

import io
import shutil
import string
import subprocess
import sys

import ufoLib2
from cleaning import HERE, LINE, RED, dot, edited, placed, shape
from fontTools.pens.roundingPen import RoundingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.svgLib.path import SVGPath
from fontTools.ttLib import TTFont
from PIL import Image, ImageDraw, ImageFont
from playwright.sync_api import sync_playwright
from ufoLib2.objects import Glyph

PIXELS = 500  # to the em, which has 1,000 units
MARGIN = 150  # pixels left of the origin and below it, with room for a descender
WIDTH, ROW = 5600, 1060


def trace(path: str, letter: str, glyph: Glyph) -> None:
    side = PIXELS + 2 * MARGIN
    image, bitmap = Image.new("L", (side, side), "white"), io.BytesIO()
    font = ImageFont.truetype(path, PIXELS)
    ImageDraw.Draw(image).text((MARGIN, side - MARGIN), letter, "black", font, anchor="ls")
    image.save(bitmap, "ppm")
    command = ["potrace", "--svg", "--unit", "100"]
    svg = subprocess.run(command, input=bitmap.getvalue(), capture_output=True, check=True).stdout
    pixel = 1000 / PIXELS
    to_units = (pixel / 100, 0, 0, pixel / 100, -pixel * MARGIN, -pixel * MARGIN)
    SVGPath.fromstring(svg).draw(TransformPen(RoundingPen(glyph.getPen()), to_units))


def with_handles(glyph: Glyph, colour: str) -> str:
    parts = [shape(glyph, 3)]
    for points in (contour.points for contour in glyph):
        pairs = zip(points, points[1:] + points[:1], strict=True)
        arms = "".join(
            f"M{a.x:g},{a.y:g} {b.x:g},{b.y:g}" for a, b in pairs if bool(a.type) != bool(b.type)
        )
        parts.append(f'<path d="{arms}" stroke="{colour}" stroke-width="3"/>')
        parts += [dot(point.x, point.y, 12 if point.type else 6, colour) for point in points]
    return "".join(parts)


def photograph(height: int, parts: list[str]) -> None:
    svg = f'<svg width="1400" viewBox="0 0 {WIDTH} {height}">{"".join(parts)}</svg>'
    with sync_playwright() as driver:
        options = ["--disable-background-networking", "--disable-component-update"]
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"), args=options)
        page = browser.new_page()
        page.set_content(svg)
        shot = Image.open(io.BytesIO(page.locator("svg").screenshot()))
    shot.convert("RGB").quantize(64).save(HERE / "redraw.png", optimize=True)


if __name__ == "__main__":
    glyphs = TTFont(sys.argv[1]).getGlyphSet()
    drawn, traced = ufoLib2.Font(), ufoLib2.Font()
    for name in string.ascii_lowercase:
        glyphs[name].draw(drawn.newGlyph(name).getPen())
        trace(sys.argv[1], name, traced.newGlyph(name))
    redrawn = edited(traced, "redraw")
    x, y, picture = 40, 820, []
    for name in string.ascii_lowercase:
        advance = glyphs[name].width
        if x + 2 * advance > WIDTH:
            x, y = 40, y + ROW
        picture.append(placed(x, y, with_handles(drawn[name], LINE)))
        picture.append(placed(x + advance, y, with_handles(redrawn[name], RED)))
        x += 2 * advance + 60
    photograph(y + 300, picture)
