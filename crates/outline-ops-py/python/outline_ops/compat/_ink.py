"""Booleans as both packages do them: on contours, unrounded, and with one direction throughout."""

from collections.abc import Iterable
from itertools import starmap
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
    edge = _native.oriented({"op": op, "fill": fill}, subject, clip, clockwise)
    return [Contour(list(starmap(Point, points))) for points in edge]
