"""The interface of the package skia-pathops, in double precision.

A result always has its directions fixed and keeps its start points, so `fix_winding` and
`keep_starting_points` are accepted and change nothing.
"""

from . import operations
from ._constants import (
    ArcSize,
    Direction,
    FillType,
    LineCap,
    LineJoin,
    NumberOfPointsError,
    OpenPathError,
    PathOp,
    PathOpsError,
    PathVerb,
    UnsupportedVerbError,
)
from ._helpers import bits2float, decompose_quadratic_segment, float2bits
from ._path import OpBuilder, Path, PathPen, op, simplify
from .operations import difference, intersection, reverse_difference, union, xor

# That of the release whose interface this has, since scripts compare it.
__version__ = "0.9.2"

__all__ = [
    "ArcSize",
    "Direction",
    "FillType",
    "LineCap",
    "LineJoin",
    "NumberOfPointsError",
    "OpBuilder",
    "OpenPathError",
    "Path",
    "PathOp",
    "PathOpsError",
    "PathPen",
    "PathVerb",
    "UnsupportedVerbError",
    "bits2float",
    "decompose_quadratic_segment",
    "difference",
    "float2bits",
    "intersection",
    "op",
    "operations",
    "reverse_difference",
    "simplify",
    "union",
    "xor",
]
