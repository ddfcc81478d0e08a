"""Draws fitting.svg from what `ufo-cli` does.

Run it with the command on PATH: `python docs/pictures/fitting.py`.
"""

import math
import random

from cleaning import LINE, RED, dot, edited, font_of, label, nodes, placed, save, shape
from ufoLib2.objects import Glyph

GREY = "#b9c2d0"


def over(source: Glyph, result: Glyph) -> str:
    """The result with its handles, on the source in grey. Points that went are red."""
    parts = [shape(source, 7, "none").replace(LINE, GREY), shape(result, 1.5, "none")]
    parts += [dot(*at, 2.5, RED) for at in sorted(nodes(source) - nodes(result))]
    points = result[0].points
    for a, b in zip(points, points[1:] + points[:1], strict=True):
        if bool(a.type) != bool(b.type):
            parts.append(f'<path d="M{a.x:g},{a.y:g} {b.x:g},{b.y:g}" stroke="{LINE}"/>')
    return "".join(parts + [dot(p.x, p.y, 4.5 if p.type else 2.5, LINE) for p in points])


def pencilled() -> str:
    shake, points = random.Random(1), []
    for step in range(72):
        angle = math.tau * step / 72
        radius = 105 + 22 * math.cos(2 * angle + 1) + shake.uniform(-0.6, 0.6)
        points.append(f"{radius * math.cos(angle):.1f},{radius * math.sin(angle):.1f}")
    return f"M{' L'.join(points)} Z"


if __name__ == "__main__":
    arch = font_of("M0,0 C0,80 20,130 80,130 C150,130 170,50 270,10")
    parts = []
    for x, keep in [(30, "shape"), (350, "closest"), (670, "area")]:
        result = edited(arch, "delete-point", "--at", "80,130", "--keep", keep)
        parts += [placed(x, 330, over(arch["a"], result["a"])), label(x, 375, 20, f"--keep {keep}")]
    ring = font_of(pencilled())
    result = edited(ring, "simplify", "--tolerance", "2")
    parts += [placed(1140, 210, over(ring["a"], result["a"])), label(1020, 375, 20, "simplify")]
    save("fitting.svg", 1300, 395, parts)
