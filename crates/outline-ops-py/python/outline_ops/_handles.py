"""Operations that change the lengths of handles, and keep their directions and all points."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ._call import Call
from ._help import with_options
from ._options import BalanceOptions, HarmonizeOptions
from ._report import Report
from ._selection import select
from ._types import Glyphs, Pair

if TYPE_CHECKING:
    from typing_extensions import Unpack


@with_options("balance")
def balance(
    glyph: Glyphs,
    tolerance: float | None = None,
    *,
    points: Any = None,
    at: Iterable[Pair] | None = None,
    **options: Unpack[BalanceOptions],
) -> Report:
    """Evens the tension of each curve's two handles.

    `points` and `at` are as for `delete_points`, and select curves: each by a handle or by both
    its ends. A lone on-curve point stands for the curves on both sides. Default: all curves.
    """
    return _run("balance", glyph, {**options, "tolerance": tolerance}, points, at)


@with_options("harmonize")
def harmonize(
    glyph: Glyphs,
    tolerance: float | None = None,
    *,
    points: Any = None,
    at: Iterable[Pair] | None = None,
    **options: Unpack[HarmonizeOptions],
) -> Report:
    """Makes the curvature continuous at smooth points.

    `points` and `at` are as for `delete_points`, and select smooth points: each by itself or by a
    handle. Default: all smooth points.
    """
    return _run("harmonize", glyph, {**options, "tolerance": tolerance}, points, at)


def _run(operation: str, glyph: Glyphs, options: Mapping[str, Any], points: Any, at: Any) -> Report:
    with Call(glyph, options) as call:
        if points is not None or at is not None:
            select(call, () if points is None else points, () if at is None else at)
        return call.run(operation)
