"""From the ways in which a caller names points to their indices."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from numbers import Integral
from typing import Any

from ._call import Call
from ._errors import InvalidOptionError

# A position that is read off a screen is rounded to whole units.
_REACH = 0.5


def select(call: Call, points: Any, at: Any) -> None:
    """Sets the option `points` to these points and the on-curve points at these positions."""
    found = [index for point in _listed(points) for index in locate(call, point)]
    found += [index for position in _listed(at) for index in _locate_position(call, position)]
    call.options["points"] = [{"contour": c, "point": p} for c, p in dict.fromkeys(found)]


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
    """fontParts wraps the same point anew each time, and a GSNode is read into one of ours."""
    if hasattr(point, "naked"):
        return point.naked()
    return (getattr(point, "extra", None) or {}).get("node", point)


def locate(call: Call, point: Any) -> list[tuple[int, int]]:
    """The indices of the points that a name, a pair of indices or an object stands for."""
    if _is_pair(point):
        return [(point[0], point[1])]
    for glyph, drawing in zip(call.glyphs, call.drawings, strict=True):
        contours = drawing.contours
        if isinstance(point, str):
            found = [index for index, own in _indexed(contours) if own.name == point]
        else:
            objects = _indexed(glyph if isinstance(glyph, Iterable) else contours)
            found = [index for index, own in objects if _bare(own) is _bare(point)]
        if found:
            return [_renumbered(index, contours, call.drawings[0].contours) for index in found]
    raise InvalidOptionError(f"it has no point {point!r}")


def _renumbered(index: tuple[int, int], own: Any, first: Any) -> tuple[int, int]:
    """The same point in the first master, which may list other handles before its start."""
    contour, point = index
    if contour >= len(first) or len(first[contour].points) != len(own[contour].points):
        return index
    old, new = (
        next((number for number, one in enumerate(each[contour].points) if _is_on_curve(one)), 0)
        for each in (own, first)
    )
    return contour, (point - old + new) % len(own[contour].points)


def _is_on_curve(point: Any) -> bool:
    return point.type not in (None, "offcurve")


def _locate_position(call: Call, position: Any) -> list[tuple[int, int]]:
    if not _is_pair(position):
        raise InvalidOptionError(f"at: a position must be a pair of numbers, not {position!r}")
    distances = {
        index: math.dist((point.x, point.y), position)
        for drawing in call.drawings[:1]
        for index, point in _indexed(drawing.contours)
        if _is_on_curve(point)
    }
    least = min(distances.values(), default=math.inf)
    if not least <= _REACH:
        raise InvalidOptionError(f"it has no on-curve point at {tuple(position)}")
    return [index for index, distance in distances.items() if distance == least]
