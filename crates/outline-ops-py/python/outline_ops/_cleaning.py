"""Finding and fixing faults."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ._call import Call, run
from ._help import with_options
from ._options import CheckOptions, CleanOptions, MakeCompatibleOptions
from ._report import Report
from ._types import Drawable, Glyphs

if TYPE_CHECKING:
    from typing_extensions import Unpack


@with_options("clean")
def clean(glyph: Glyphs, tolerance: float | None = None, **options: Unpack[CleanOptions]) -> Report:
    """Fixes the faults that need no designer's eye, and lists them in the report's findings.

    No contour is reversed where that could change the ink of the glyph with its components or,
    if its font is known, of a glyph that uses it.
    """
    return run("clean", glyph, {**options, "tolerance": tolerance})


@with_options("check")
def check(
    glyph: Drawable | Iterable[Drawable] | Glyphs,
    tolerance: float | None = None,
    **options: Unpack[CheckOptions],
) -> Report:
    """Lists what `clean` would fix, and the faults that it leaves. It changes nothing.

    Overlaps of components are found if the font is known.
    """
    with Call(glyph, {**options, "tolerance": tolerance}) as call:
        return call.check()


@with_options("make_compatible")
def make_compatible(
    glyph: Glyphs, tolerance: float | None = None, **options: Unpack[MakeCompatibleOptions]
) -> Report:
    """Matches the masters of a glyph to the default one by shape, and keeps their ink.

    The report's findings list the repairs. Masters that cannot be matched stay, with a note.
    """
    return run("make_compatible", glyph, {**options, "tolerance": tolerance})
