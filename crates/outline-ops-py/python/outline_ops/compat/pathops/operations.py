"""The operations on lists of contours, which draw their result with a segment pen."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Protocol

from fontTools.pens.pointPen import PointToSegmentPen

from ..._drawing import Contour, Drawing
from ..._errors import OutlineOpsError
from .. import _ink
from ._constants import PathOp, PathOpsError

__all__ = ["difference", "intersection", "reverse_difference", "union", "xor"]


@contextmanager
def _own_errors() -> Iterator[None]:
    try:
        yield
    except OutlineOpsError as error:
        raise PathOpsError(str(error)) from error


def _closed(contours: Iterable[Any]) -> list[Any]:
    """Skia fills an open contour as if it were closed."""
    return [one for one in map(_ink.closed, _ink.read(contours)) if len(one.points) > 1]


def _combine(
    operator: PathOp,
    subject: list[Any],
    clip: list[Any] | None,
    clockwise: bool,
    fill: str = "non-zero",
) -> list[Contour]:
    if operator == PathOp.REVERSE_DIFFERENCE:
        operator, subject, clip = PathOp.DIFFERENCE, clip or [], subject
    with _own_errors():
        return _ink.combine(PathOp(operator).name.lower(), subject, clip, bool(clockwise), fill)


def _draw(contours: list[Contour], pen: Any) -> None:
    Drawing(contours).drawPoints(PointToSegmentPen(pen))


def union(
    contours: Iterable[Any],
    outpen: Any,
    fix_winding: bool = True,
    keep_starting_points: bool = True,
    clockwise: bool = False,
) -> None:
    """Draws the contours without their overlaps."""
    _draw(_combine(PathOp.UNION, _closed(contours or ()), None, clockwise), outpen)


class _Binary(Protocol):
    def __call__(
        self,
        subject_contours: Iterable[Any],
        clip_contours: Iterable[Any],
        outpen: Any,
        fix_winding: bool = True,
        keep_starting_points: bool = True,
        clockwise: bool = False,
    ) -> None: ...


def _binary(operator: PathOp, ink: str) -> _Binary:
    def operation(
        subject_contours: Iterable[Any],
        clip_contours: Iterable[Any],
        outpen: Any,
        fix_winding: bool = True,
        keep_starting_points: bool = True,
        clockwise: bool = False,
    ) -> None:
        subject, clip = _closed(subject_contours), _closed(clip_contours)
        _draw(_combine(operator, subject, clip, clockwise), outpen)

    operation.__name__ = operation.__qualname__ = operator.name.lower()
    operation.__doc__ = f"Draws the ink of {ink}."
    return operation


difference = _binary(PathOp.DIFFERENCE, "the subject alone")
reverse_difference = _binary(PathOp.REVERSE_DIFFERENCE, "the clip alone")
intersection = _binary(PathOp.INTERSECTION, "both")
xor = _binary(PathOp.XOR, "exactly one")
