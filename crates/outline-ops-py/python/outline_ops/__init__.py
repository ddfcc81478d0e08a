"""Operations on glyph outlines that keep the designer's points and the family's compatibility.

Every operation takes a glyph that speaks the point-pen protocol, or a list of its masters. It
edits them in place and returns a `Report`. An unchanged glyph is not touched, and a failure
raises an `OutlineOpsError` and leaves every master as it was.

`fonts` runs them over whole fonts. Modules to import on their own:
`pens`, `filters` (ufo2ft), `compat` and `fontforge_plugin`.

All operations take these keywords besides their own. `round=None` means "none".

font
    The glyph's font or layer, or a list with one for each master. It gives the
    em, the heights and the base glyphs of components. Default: the glyph's own;
    a ufoLib2 glyph knows none.
locations
    The normalised location of each master, as a dict or a list of coordinates.
    Without them, every pair of masters counts as neighbours."""

from . import _help, _native, fonts
from ._booleans import difference, intersection, knife, remove_overlap, union, xor
from ._cleaning import check, clean, make_compatible
from ._errors import InvalidOptionError, InvalidOutlineError, OutlineOpsError, UnsolvedError
from ._handles import balance, harmonize
from ._points import add_extrema, convert, delete_points, insert_point, redraw, simplify
from ._report import Finding, Note, Report
from ._weight import embolden, offset, scale, slant, stroke
from .curves import (
    distance,
    fit,
    fit_points,
    fit_spline,
    fit_stroke,
    intersections,
    nearest_point,
    offset_curve,
)

__doc__ = (__doc__ or "") + _help.listed("glyph", "settings")
__version__ = _native.VERSION

__all__ = [
    "Finding",
    "InvalidOptionError",
    "InvalidOutlineError",
    "Note",
    "OutlineOpsError",
    "Report",
    "UnsolvedError",
    "add_extrema",
    "balance",
    "check",
    "clean",
    "convert",
    "delete_points",
    "difference",
    "distance",
    "embolden",
    "fit",
    "fit_points",
    "fit_spline",
    "fit_stroke",
    "fonts",
    "harmonize",
    "insert_point",
    "intersection",
    "intersections",
    "knife",
    "make_compatible",
    "nearest_point",
    "offset",
    "offset_curve",
    "redraw",
    "remove_overlap",
    "scale",
    "simplify",
    "slant",
    "stroke",
    "union",
    "xor",
]
