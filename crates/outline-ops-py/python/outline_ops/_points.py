"""Operations that change the points and keep the shape."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from numbers import Integral
from typing import TYPE_CHECKING, Any

from ._call import Call, run
from ._errors import InvalidOptionError
from ._report import Report
from ._types import Degree, DeleteOptions, Glyphs, Pair, Selection, Settings, SimplifyOptions

if TYPE_CHECKING:
    from typing_extensions import Unpack

# A position that is read off a screen is rounded to whole units.
_REACH = 0.5


def delete_points(
    glyph: Glyphs, points: Any = (), *, at: Iterable[Pair] = (), **options: Unpack[DeleteOptions]
) -> Report:
    """Deletes on-curve points, and joins their neighbours as closely to the old shape as possible.

    `points` is one point or a list. A point is a name, a pair of indices `(contour, point)` in
    which handles count, or one of the glyph's point objects. `at` is a list of positions in the
    first master. `keep`: "shape", the closest curve, or "area".
    """
    with Call(glyph, options) as call:
        found = [index for point in _listed(points) for index in locate(call, point)]
        found += [index for position in _listed(at) for index in _locate_position(call, position)]
        call.options["points"] = [{"contour": c, "point": p} for c, p in dict.fromkeys(found)]
        return call.run("delete_points")


def insert_point(
    glyph: Glyphs, contour: int, segment: int, t: float, **options: Unpack[Settings]
) -> Report:
    """Splits a segment at a parameter. Segments count from the contour's first on-curve point."""
    return run("insert_point", glyph, options, contour=contour, segment=segment, t=t)


def simplify(
    glyph: Glyphs, tolerance: float | None = None, **options: Unpack[SimplifyOptions]
) -> Report:
    """Redraws with the fewest segments within a tolerance. Polylines become curves.

    Corners, straight lines, named points and extrema stay.

    `tolerance`: default 1 unit per 1,000 of em, and less near a hairline. `free`: let extrema
    go. `to`: "cubic" or "quadratic"; by default a contour keeps its degree. `contours`: the
    indices of those to work on.
    """
    return run("simplify", glyph, options, tolerance=tolerance)


def add_extrema(glyph: Glyphs, **options: Unpack[Selection]) -> Report:
    """Adds points at the extrema. `contours`: the indices of those to work on."""
    return run("add_extrema", glyph, options)


def convert(
    glyph: Glyphs, to: Degree, tolerance: float | None = None, **options: Unpack[Settings]
) -> Report:
    """Converts all curves `to` "cubic" or "quadratic". Directions stay.

    `tolerance`: default 1 unit per 1,000 of em, and less near a hairline.
    """
    return run("convert", glyph, options, to=to, tolerance=tolerance)


def _is_pair(value: Any) -> bool:
    is_two = isinstance(value, tuple | list) and len(value) == 2
    return is_two and all(isinstance(part, Integral | float) for part in value)


def _listed(points: Any) -> list[Any]:
    is_one = isinstance(points, str) or not isinstance(points, Iterable) or _is_pair(points)
    return [points] if is_one else list(points)


def _indexed(contours: Iterable[Any]) -> Iterator[tuple[tuple[int, int], Any]]:
    for index, contour in enumerate(contours):
        for number, point in enumerate(getattr(contour, "points", contour)):
            yield (index, number), point


def _bare(point: Any) -> Any:
    """fontParts wraps the same point anew each time."""
    return point.naked() if hasattr(point, "naked") else point


def locate(call: Call, point: Any) -> list[tuple[int, int]]:
    """The indices of the points that a name, a pair of indices or an object stands for."""
    if _is_pair(point):
        return [(point[0], point[1])]
    for glyph, contours in zip(call.glyphs, call.contours, strict=True):
        if isinstance(point, str):
            found = [index for index, own in _indexed(contours) if own.name == point]
        else:
            objects = _indexed(glyph if isinstance(glyph, Iterable) else contours)
            found = [index for index, own in objects if _bare(own) is _bare(point)]
        if found:
            return found
    raise InvalidOptionError(f"it has no point {point!r}")


def _locate_position(call: Call, position: Any) -> list[tuple[int, int]]:
    if not _is_pair(position):
        raise InvalidOptionError(f"at: a position must be a pair of numbers, not {position!r}")
    distances = {
        index: math.dist((point.x, point.y), position)
        for contours in call.contours[:1]
        for index, point in _indexed(contours)
        if point.type not in (None, "offcurve")
    }
    least = min(distances.values(), default=math.inf)
    if not least <= _REACH:
        raise InvalidOptionError(f"it has no on-curve point at {tuple(position)}")
    return [index for index, distance in distances.items() if distance == least]
