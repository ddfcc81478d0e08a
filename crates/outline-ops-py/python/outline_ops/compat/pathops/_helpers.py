"""The small functions that skia-pathops exports."""

import struct
from collections.abc import Sequence

from fontTools.pens.basePen import decomposeQuadraticSegment

from ..._types import Pair


def float2bits(x: float) -> int:
    """The bits of a number in single precision."""
    return int(struct.unpack("I", struct.pack("f", x))[0])


def bits2float(float_as_bits: int) -> float:
    """The number in single precision that has these bits."""
    return float(struct.unpack("f", struct.pack("I", float_as_bits))[0])


def decompose_quadratic_segment(points: Sequence[Pair]) -> list[tuple[Pair, Pair]]:
    """The handle and the end of each quadratic in a run whose inner ends are implied."""
    return list(decomposeQuadraticSegment(points))
