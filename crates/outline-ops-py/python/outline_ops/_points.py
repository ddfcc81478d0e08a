"""Operations that change the points and keep the shape."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ._call import Call, run
from ._help import with_options
from ._options import (
    AddExtremaOptions,
    ConvertOptions,
    Degree,
    DeletePointsOptions,
    InsertPointOptions,
    RedrawOptions,
    SimplifyOptions,
)
from ._report import Report
from ._selection import select
from ._types import Glyphs, Pair

if TYPE_CHECKING:
    from typing_extensions import Unpack


@with_options("delete_points")
def delete_points(
    glyph: Glyphs,
    points: Any = (),
    *,
    at: Iterable[Pair] = (),
    **options: Unpack[DeletePointsOptions],
) -> Report:
    """Deletes on-curve points, and joins their neighbours with one curve that keeps the shape.

    `points` is one point or a list. A point is a name, a pair of indices `(contour, point)` in
    which handles count, or one of the glyph's point objects. `at` is a list of positions in the
    first master.
    """
    with Call(glyph, options) as call:
        select(call, points, at)
        return call.run("delete_points")


@with_options("insert_point")
def insert_point(
    glyph: Glyphs, contour: int, segment: int, t: float, **options: Unpack[InsertPointOptions]
) -> Report:
    """Splits a segment at a parameter."""
    return run("insert_point", glyph, options, contour=contour, segment=segment, t=t)


@with_options("simplify")
def simplify(
    glyph: Glyphs, tolerance: float | None = None, **options: Unpack[SimplifyOptions]
) -> Report:
    """Redraws with the fewest segments within a tolerance. Polylines become curves.

    Corners, straight lines, named points and extrema stay.
    """
    return run("simplify", glyph, {**options, "tolerance": tolerance})


@with_options("redraw")
def redraw(
    glyph: Glyphs, tolerance: float | None = None, **options: Unpack[RedrawOptions]
) -> Report:
    """Draws a traced or imported outline again, as a designer would.

    It gets points at the extrema, sharp corners, straight lines, smooth joins and even handles.
    """
    return run("redraw", glyph, {**options, "tolerance": tolerance})


@with_options("add_extrema")
def add_extrema(glyph: Glyphs, **options: Unpack[AddExtremaOptions]) -> Report:
    """Adds points at the extrema."""
    return run("add_extrema", glyph, options)


@with_options("convert")
def convert(
    glyph: Glyphs, to: Degree, tolerance: float | None = None, **options: Unpack[ConvertOptions]
) -> Report:
    """Converts all curves `to` "cubic" or "quadratic". Directions stay."""
    return run("convert", glyph, {**options, "tolerance": tolerance}, to=to)
