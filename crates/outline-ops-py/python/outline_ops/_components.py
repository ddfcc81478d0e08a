"""The contours that a glyph's components show."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from . import _master
from ._drawing import Component, Contour, Drawing, Point
from ._errors import InvalidOutlineError

# A few nested glyphs that each use the next many times would otherwise fill the memory.
_MOST_PARTS = 10_000
_DEEPEST = 64


def components_of(glyph: Any) -> list[Component]:
    if _master.is_ufolib2(glyph):
        return [Component(part.baseGlyph, part.transformation, {}) for part in glyph.components]
    return Drawing.of(glyph).components


def placed(glyph: Any, layer: Any) -> list[list[Contour]]:
    """The contours of each component. A mirrored one is reversed, as fontmake does."""
    parts = 0

    def place(component: Component, trail: list[str]) -> list[Contour]:
        nonlocal parts
        parts += 1
        name = component.base
        if name in trail:
            raise InvalidOutlineError(f"components form a cycle: {' > '.join([*trail, name])}")
        if parts > _MOST_PARTS or len(trail) > _DEEPEST:
            raise InvalidOutlineError("its components are too many or nested too deeply")
        if name not in layer:
            raise InvalidOutlineError(f"the base glyph {name!r} of a component is missing")
        base = layer[name]
        contours = _master.read(base)
        for nested in components_of(base):
            contours += place(nested, [*trail, name])
        return [_transformed(contour, component.transformation) for contour in contours]

    return [place(component, []) for component in components_of(glyph)]


def _transformed(contour: Any, transformation: Sequence[float]) -> Contour:
    xx, xy, yx, yy, dx, dy = transformation
    moved = Contour(
        [
            Point(xx * p.x + yx * p.y + dx, xy * p.x + yy * p.y + dy, p.type, p.smooth)
            for p in contour.points
        ]
    )
    if xx * yy >= xy * yx or not moved.points:
        return moved
    from fontTools.pens.pointPen import ReverseContourPointPen

    mirrored = Drawing()
    moved.drawPoints(ReverseContourPointPen(mirrored))
    return mirrored.contours[0]


def users_of(name: str, layer: Any) -> list[Any]:
    """The glyphs of a layer that show this one, at any depth."""
    glyphs = {key: layer[key] for key in layer.keys()}
    users: dict[str, list[str]] = {}
    for key, glyph in glyphs.items():
        for component in glyph.components:
            users.setdefault(component.baseGlyph, []).append(key)
    found = [name]
    for base in found:
        found += [user for user in dict.fromkeys(users.pop(base, ())) if user not in found]
    return [glyphs[key] for key in found[1:]]
