"""Overlap removal, the four booleans and the knife."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _master
from ._call import Call, drawables, run
from ._drawing import Contour, Drawing, Point
from ._errors import InvalidOptionError
from ._font import Font, own_layer
from ._help import with_options
from ._options import CombineOptions, KnifeOptions, RemoveOverlapOptions
from ._report import Report
from ._types import Drawable, Glyphs, Pair

if TYPE_CHECKING:
    from typing_extensions import Unpack

Operand: TypeAlias = Drawable | Iterable[Drawable]


@with_options("remove_overlap")
def remove_overlap(glyph: Glyphs, **options: Unpack[RemoveOverlapOptions]) -> Report:
    """Redraws the closed contours as the edge of their ink.

    In a family, an overlap whose removal would move the shapes between the masters beyond
    `drift` stays, with a note.
    """
    return run("remove_overlap", glyph, options)


@with_options("combine")
def union(glyph: Glyphs, other: Operand, **options: Unpack[CombineOptions]) -> Report:
    """Adds the ink of `other` to `glyph`. `other` does not change.

    `other` is a glyph, a contour, or a list of them. With a list of masters, a list holds one
    operand for each master.
    """
    return _combine("union", glyph, other, options)


@with_options("combine")
def difference(glyph: Glyphs, other: Operand, **options: Unpack[CombineOptions]) -> Report:
    """Takes the ink of `other` away from `glyph`. See `union`."""
    return _combine("difference", glyph, other, options)


@with_options("combine")
def intersection(glyph: Glyphs, other: Operand, **options: Unpack[CombineOptions]) -> Report:
    """Keeps the ink of `glyph` that `other` has too. See `union`."""
    return _combine("intersection", glyph, other, options)


@with_options("combine")
def xor(glyph: Glyphs, other: Operand, **options: Unpack[CombineOptions]) -> Report:
    """Gives `glyph` the ink that exactly one of the two has. See `union`."""
    return _combine("xor", glyph, other, options)


@with_options("knife")
def knife(
    glyph: Glyphs, path: Drawable | Iterable[Pair], **options: Unpack[KnifeOptions]
) -> Report:
    """Cuts the ink into contours that meet along a path: a glyph, a contour or a list of points."""
    if hasattr(path, "drawPoints"):
        blade = _master.read(path)
    else:
        points = [Point(x, y, "line" if i else "move") for i, (x, y) in enumerate(path)]
        blade = Drawing([Contour(points)])
    with Call(glyph, options) as call:
        return call.run("knife", [[(blade, None)]])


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
            [_with_font(part, layer) for part in operand]
            for operand, layer in zip(operands, call.layers(), strict=True)
        ]
        return call.run("combine", shapes)


def _with_font(operand: Any, fallback: Any) -> tuple[Any, Font | None]:
    """An operand counts with its components, whose bases are in its own layer or the glyph's."""
    drawing = _master.read(operand)
    if not drawing.components:
        return drawing, None
    layer = own_layer(operand)
    if layer is None or not all(part.baseGlyph in layer for part in drawing.components):
        layer = fallback
    if layer is None:
        raise InvalidOptionError("the operand has components: pass font= to place them")
    return drawing, Font([operand], [layer])
