"""Overlap removal, the four booleans and the knife."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _components, _master
from ._call import Call, drawables, run
from ._drawing import Contour, Point
from ._errors import InvalidOptionError
from ._report import Report
from ._types import BooleanOptions, Drawable, Glyphs, Pair, Selection

if TYPE_CHECKING:
    from typing_extensions import Unpack

Operand: TypeAlias = Drawable | Iterable[Drawable]


def remove_overlap(glyph: Glyphs, **options: Unpack[BooleanOptions]) -> Report:
    """Redraws the closed contours as the edge of their ink. Components stay as they are.

    In a family, an overlap whose removal would move the shapes between the masters beyond
    `drift` stays, with a note.

    `contours`: the indices of those to work on. `fill`: "non-zero" or "even-odd".
    """
    return run("remove_overlap", glyph, options)


def union(glyph: Glyphs, other: Operand, **options: Unpack[BooleanOptions]) -> Report:
    """Adds the ink of `other` to `glyph`. `other` does not change.

    `other` is a glyph, a contour, or a list of them. With a list of masters, a list holds one
    operand for each master. The options are those of `remove_overlap`.
    """
    return _combine("union", glyph, other, options)


def difference(glyph: Glyphs, other: Operand, **options: Unpack[BooleanOptions]) -> Report:
    """Takes the ink of `other` away from `glyph`. See `union`."""
    return _combine("difference", glyph, other, options)


def intersection(glyph: Glyphs, other: Operand, **options: Unpack[BooleanOptions]) -> Report:
    """Keeps the ink of `glyph` that `other` has too. See `union`."""
    return _combine("intersection", glyph, other, options)


def xor(glyph: Glyphs, other: Operand, **options: Unpack[BooleanOptions]) -> Report:
    """Gives `glyph` the ink that exactly one of the two has. See `union`."""
    return _combine("xor", glyph, other, options)


def knife(glyph: Glyphs, path: Drawable | Iterable[Pair], **options: Unpack[Selection]) -> Report:
    """Cuts the ink into contours that meet along a path: a glyph, a contour or a list of points."""
    if hasattr(path, "drawPoints"):
        blade = _master.read(path)
    else:
        blade = [Contour([Point(x, y, "line" if i else "move") for i, (x, y) in enumerate(path)])]
    with Call(glyph, options) as call:
        return call.run("knife", [blade])


def _combine(op: str, glyph: Glyphs, other: Operand, options: Mapping[str, Any]) -> Report:
    with Call(glyph, {**options, "op": op}) as call:
        parts = drawables(other)
        if hasattr(glyph, "drawPoints") or hasattr(other, "drawPoints"):
            operands = [parts] * len(call.glyphs)
        elif len(parts) == len(call.glyphs):
            operands = [[part] for part in parts]
        else:
            raise InvalidOptionError("other must be one glyph, or one for each master")
        shapes = [
            [contour for part in operand for contour in _ink(part, call.layer(master))]
            for master, operand in enumerate(operands)
        ]
        return call.run("combine", shapes)


def _ink(operand: Any, fallback: Any) -> list[Any]:
    """An operand counts with its components, whose bases are in its own layer or the glyph's."""
    contours = _master.read(operand)
    if components := _components.components_of(operand):
        layer = getattr(operand, "layer", None)
        if layer is None or not all(component.base in layer for component in components):
            layer = fallback
        if layer is None:
            raise InvalidOptionError("the operand has components: pass font= to place them")
        contours += [contour for part in _components.placed(operand, layer) for contour in part]
    return contours
