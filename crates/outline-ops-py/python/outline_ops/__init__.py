"""Operations on glyph outlines that keep the designer's points and the family's compatibility.

Every operation takes a glyph that speaks the point-pen protocol, or a list of its masters. It
edits them in place and returns a `Report`. An unchanged glyph is not touched, and a failure
raises an `OutlineOpsError` and leaves every master as it was.

All operations take these keywords besides their own:

font
    The glyph's font or layer, or a list with one for each master. It gives the em, the heights
    and the base glyphs of components. Default: the glyph's own; a ufoLib2 glyph knows none.
units_per_em
    Default distances scale with it. Default: the font's, or 1,000.
round
    "auto", the default, keeps a contour that is on whole numbers on whole numbers, and gives
    other new points three decimals. Or None, or the step of a grid.
smooth_angle
    Tangents that agree within this many degrees make a point smooth. Default 3.
truetype
    New curves are quadratic and on whole numbers, and new outer contours run clockwise.
drift
    How far the shapes between masters may move. Default 3 units per 1,000 of em.
locations
    The normalised location of each master, as a dict or a list of coordinates. Without them,
    every pair of masters counts as neighbours.

Modules to import on their own: `pens`, `filters` (ufo2ft), `compat` and `fontforge_plugin`.
"""

from . import _native
from ._booleans import difference, intersection, knife, remove_overlap, union, xor
from ._cleaning import check, clean
from ._errors import InvalidOptionError, InvalidOutlineError, OutlineOpsError, UnsolvedError
from ._points import add_extrema, convert, delete_points, insert_point, simplify
from ._report import Finding, Note, Report
from ._weight import embolden, offset, stroke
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
    "insert_point",
    "intersection",
    "intersections",
    "knife",
    "nearest_point",
    "offset",
    "offset_curve",
    "remove_overlap",
    "simplify",
    "stroke",
    "union",
    "xor",
]
