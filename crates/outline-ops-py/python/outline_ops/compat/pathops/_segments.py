"""From a path's verbs to the calls of a segment pen."""

from collections.abc import Iterator
from typing import Any

from ..._types import Pair
from ._constants import PathVerb

Step = tuple[PathVerb, tuple[Pair, ...]]
PenCall = tuple[str, tuple[Any, ...]]

_METHODS = {
    PathVerb.MOVE: "moveTo",
    PathVerb.LINE: "lineTo",
    PathVerb.QUAD: "qCurveTo",
    PathVerb.CUBIC: "curveTo",
}


def split(steps: list[Step]) -> Iterator[list[Step]]:
    """The steps of each contour."""
    starts = [index for index, (verb, _) in enumerate(steps) if verb == PathVerb.MOVE]
    for start, end in zip(starts, [*starts[1:], len(steps)], strict=False):
        yield steps[start:end]


def curves(contour: list[Step]) -> Iterator[tuple[Pair, ...]]:
    """The control points of each segment, and of the line back to the start."""
    start = at = contour[0][1][0]
    for _, points in contour[1:]:
        if points:
            yield (at, *points)
            at = points[-1]
    yield at, start


def reversed_steps(contour: list[Step]) -> Iterator[Step]:
    """As in Skia, a reversed contour starts at the last point that was drawn."""
    *drawn, (end, _) = curves(contour)
    yield PathVerb.MOVE, (end,)
    for (verb, _), curve in reversed(list(zip(contour[1:], drawn, strict=False))):
        yield verb, curve[-2::-1]
    if contour[-1][0] == PathVerb.CLOSE:
        yield contour[-1]


def _is_implied(before: Pair, point: Pair, after: Pair) -> bool:
    return point == ((before[0] + after[0]) * 0.5, (before[1] + after[1]) * 0.5)


def pen_calls(contour: list[Step]) -> list[PenCall]:
    """A point midway between the handles of two quadratics is implied, as in TrueType."""
    is_closed = contour[-1][0] == PathVerb.CLOSE
    calls: list[PenCall] = []
    for verb, points in contour[: -1 if is_closed else None]:
        method, last = calls[-1] if calls else ("", ())
        if verb == PathVerb.QUAD and method == "qCurveTo":
            if _is_implied(last[-2], last[-1], points[0]):
                calls[-1] = (method, (*last[:-1], *points))
                continue
        calls.append((_METHODS[verb], points))
    if is_closed and [method for method, _ in calls] == ["moveTo", "qCurveTo"]:
        (start,), (*handles, end) = (points for _, points in calls)
        if start == end and _is_implied(handles[-1], start, handles[0]):
            calls = [("qCurveTo", (*handles, None))]
    return [*calls, ("closePath" if is_closed else "endPath", ())]
