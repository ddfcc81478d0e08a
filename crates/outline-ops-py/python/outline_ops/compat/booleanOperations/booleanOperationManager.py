"""The operations on lists of contours."""

from collections.abc import Iterable
from typing import Any

from ..._drawing import Contour
from ..._errors import InvalidOutlineError, OutlineOpsError
from ..._types import Pair
from .. import _ink
from .exceptions import (
    ExecutionError,
    InvalidClippingContourError,
    InvalidSubjectContourError,
    OpenContourError,
)

Contours = Iterable[Any]


def _read(contours: Contours) -> list[Any]:
    found = _ink.read(contour for contour in contours if contour is not None)
    if any(map(_ink.is_open, found)):
        raise OpenContourError("an open contour has no ink")
    return found


def _combine(op: str, subject: list[Any], clip: list[Any] | None = None) -> list[Contour]:
    try:
        return _ink.combine(op, subject, clip)
    except InvalidOutlineError as error:
        if clip is None:
            raise InvalidSubjectContourError(str(error)) from error
        # This raises if the subject alone is at fault.
        _combine("union", subject)
        raise InvalidClippingContourError(str(error)) from error
    except OutlineOpsError as error:
        raise ExecutionError(str(error)) from error


def _draw(op: str, subject: Contours, clip: Contours | None, pen: Any) -> list[Contour]:
    contours = _combine(op, _read(subject), None if clip is None else _read(clip))
    for contour in contours:
        contour.drawPoints(pen)
    return contours


def _positions(contour: Any) -> set[Pair]:
    """Of the points, and of those that a run of quadratics implies."""
    points = contour.points
    handles = [(a, b) for a, b in zip(points, [*points[1:], points[0]], strict=True) if not a.type]
    implied = {((a.x + b.x) / 2, (a.y + b.y) / 2) for a, b in handles if not b.type}
    return implied | {(point.x, point.y) for point in points if point.type}


class BooleanOperationManager:
    """Each operation draws its result with a point pen, and returns the contours."""

    @staticmethod
    def union(contours: Contours, outPen: Any) -> list[Contour]:
        """The contours without their overlaps."""
        return _draw("union", contours, None, outPen)

    @staticmethod
    def difference(subjectContours: Contours, clipContours: Contours, outPen: Any) -> list[Contour]:
        """The ink of the subject alone."""
        return _draw("difference", subjectContours, clipContours, outPen)

    @staticmethod
    def intersection(
        subjectContours: Contours, clipContours: Contours, outPen: Any
    ) -> list[Contour]:
        """The ink of both."""
        return _draw("intersection", subjectContours, clipContours, outPen)

    @staticmethod
    def xor(subjectContours: Contours, clipContours: Contours, outPen: Any) -> list[Contour]:
        """The ink of exactly one."""
        return _draw("xor", subjectContours, clipContours, outPen)

    @staticmethod
    def getIntersections(contours: Contours) -> list[Pair]:
        """The points that `union` would add."""
        before = _read(contours)
        after = _combine("union", before)
        added = {(p.x, p.y) for contour in after for p in contour.points if p.type}
        return sorted(added.difference(*map(_positions, before)))
