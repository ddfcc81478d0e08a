"""The interface of the package skia-pathops, in double precision.

A result always has its directions fixed and keeps its start points, so `fix_winding` and
`keep_starting_points` are accepted and change nothing.
"""

from . import operations
from ._constants import (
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
from ._path import OpBuilder, Path, PathPen, op, simplify
from .operations import difference, intersection, reverse_difference, union, xor

__all__ = [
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
    "difference",
    "intersection",
    "op",
    "operations",
    "reverse_difference",
    "simplify",
    "union",
    "xor",
]
