"""Booleans as both packages do them: on contours, unrounded, and with one direction throughout."""

from collections.abc import Iterable
from typing import Any

from fontTools.pens.pointPen import SegmentToPointPen

from .. import _native
from .._drawing import Contour, Drawing, Point


def read(contours: Iterable[Any]) -> list[Any]:
    """Contours that draw themselves with either kind of pen. Lone points have no ink."""
    drawing = Drawing()
    for contour in contours:
        if type(contour).__module__ == "ufoLib2.objects.contour":
            drawing.contours.append(contour)
        elif hasattr(contour, "drawPoints"):
            contour.drawPoints(drawing)
        else:
            contour.draw(SegmentToPointPen(drawing, guessSmooth=False))
    if drawing.components:
        raise TypeError("components must be decomposed first")
    return [contour for contour in drawing.contours if len(contour.points) > 1]


def is_open(contour: Any) -> bool:
    return bool(contour.points[0].type == "move")


def closed(contour: Any) -> Any:
    """The contour, closed by a line if it is open."""
    if not is_open(contour):
        return contour
    first, *rest = contour.points
    while rest and rest[-1].type is None:
        rest.pop()
    meets = rest and (rest[-1].x, rest[-1].y) == (first.x, first.y)
    kind = rest.pop().type if meets else "line"
    return Contour([Point(first.x, first.y, kind, False, first.name), *rest])


def combine(
    op: str,
    subject: list[Any],
    clip: list[Any] | None = None,
    clockwise: bool = False,
    fill: str = "non-zero",
) -> list[Contour]:
    """The edge of the ink of closed contours. Identifiers go: they belong to the input."""
    if clip is None:
        redrawn = _native.oriented({"remove_overlap": {"fill": fill}}, subject, [], clockwise)
    else:
        request = {"combine": {"op": op, "fill": fill}}
        redrawn = _native.oriented(request, subject, [clip], clockwise)
    return [
        Contour([_copy(item) for item in (source.points if points is None else points)])
        for source, points in redrawn
    ]


def _copy(item: Any) -> Point:
    if type(item) is not tuple:
        return Point(item.x, item.y, item.type, item.smooth, item.name)
    x, y, kind, smooth, source = item
    return Point(x, y, kind, smooth, None if source is None else source.name)
