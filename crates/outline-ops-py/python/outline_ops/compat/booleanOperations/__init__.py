"""The interface of the package booleanOperations. Outer contours come out counter-clockwise."""

from . import booleanGlyph, booleanOperationManager, exceptions
from .booleanOperationManager import BooleanOperationManager
from .exceptions import BooleanOperationsError

# That of the release whose interface this has, since scripts compare it.
__version__ = "0.10.0"

union = BooleanOperationManager.union
difference = BooleanOperationManager.difference
intersection = BooleanOperationManager.intersection
xor = BooleanOperationManager.xor
getIntersections = BooleanOperationManager.getIntersections

__all__ = [
    "BooleanOperationManager",
    "BooleanOperationsError",
    "booleanGlyph",
    "booleanOperationManager",
    "difference",
    "exceptions",
    "getIntersections",
    "intersection",
    "union",
    "xor",
]
