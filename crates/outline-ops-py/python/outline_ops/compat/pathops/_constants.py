"""The enumerations, with Skia's numbers, and the exceptions."""

from enum import IntEnum

from ..._errors import OutlineOpsError


class PathVerb(IntEnum):
    """A step of a path."""

    MOVE = 0
    LINE = 1
    QUAD = 2
    CONIC = 3
    CUBIC = 4
    CLOSE = 5


class PathOp(IntEnum):
    """How two inks combine."""

    DIFFERENCE = 0
    INTERSECTION = 1
    UNION = 2
    XOR = 3
    REVERSE_DIFFERENCE = 4


class FillType(IntEnum):
    """Where a path has ink."""

    WINDING = 0
    EVEN_ODD = 1


class LineCap(IntEnum):
    """The end of a stroke."""

    BUTT_CAP = 0
    ROUND_CAP = 1
    SQUARE_CAP = 2


class LineJoin(IntEnum):
    """The outside of a stroke's corner."""

    MITER_JOIN = 0
    ROUND_JOIN = 1
    BEVEL_JOIN = 2


class ArcSize(IntEnum):
    """Which of two arcs joins two points."""

    SMALL = 0
    LARGE = 1


class Direction(IntEnum):
    """The way that an arc runs."""

    CW = 0
    CCW = 1


class PathOpsError(OutlineOpsError):
    """An operation failed, and nothing was drawn."""


class UnsupportedVerbError(PathOpsError):
    """A path cannot hold conics."""


class OpenPathError(PathOpsError):
    """A pen that allows no open contours got one."""


class NumberOfPointsError(PathOpsError):
    """A step has too few or too many points."""
