"""The commands of `ufo-cli` as functions, with the same options and the same report.

Each works on all glyphs of a font in parallel. The font is one of these:

- A path, or a list of paths. Nothing is written without `output=` or `in_place=True`.
- A ufoLib2, defcon or fontParts font, a `DesignSpaceDocument`, a `TTFont` or a glyphsLib `GSFont`.
  It is edited in place, and saving it is up to you.

The report is the command's JSON report, as a dict. A glyph that fails stays as it was and is listed
there. If nothing could be done, an `OutlineOpsError` is raised.

An amount may be a dict by master, such as `{"Light": 4, "Bold": 10}`: the longest key that is part
of a master's name decides. Besides their own options, all functions take those of `Common`.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal

from .._help import with_options
from .._options import BooleanOp, Degree
from .._types import Pair
from . import _keywords as _k
from ._keywords import Amount, Common, Path
from ._report import Report
from ._run import run

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = [
    "Common",
    "Report",
    "add_extrema",
    "balance",
    "check",
    "clean",
    "combine",
    "convert",
    "delete_point",
    "delete_points",
    "embolden",
    "flag_overlaps",
    "harmonize",
    "make_compatible",
    "offset",
    "redraw",
    "remove_overlap",
    "scale",
    "simplify",
    "slant",
    "stroke",
]


@with_options("check")
def check(
    font: Any,
    tolerance: float | None = None,
    *,
    baseline: Path | None = None,
    fail_on: Literal["error", "warning", "advice"] | None = None,
    **options: Unpack[_k.Check],
) -> Report:
    """Lists faults. Those of an earlier JSON report, the `baseline`, count as known.

    New ones that are at least as severe as `fail_on`, by default warnings, set the exit status.
    """
    task = {"baseline": baseline, "fail_on": fail_on}
    return run("check", font, {**options, **task, "tolerance": tolerance})


@with_options("clean")
def clean(font: Any, tolerance: float | None = None, **options: Unpack[_k.Clean]) -> Report:
    """Removes overlaps and needless points, and corrects directions."""
    return run("clean", font, {**options, "tolerance": tolerance})


@with_options("make_compatible")
def make_compatible(font: Any, tolerance: float | None = None, **options: Unpack[Common]) -> Report:
    """Matches the masters of each glyph to the default, or static fonts to the first."""
    return run("make_compatible", font, {**options, "tolerance": tolerance})


@with_options("remove_overlap")
def remove_overlap(font: Any, **options: Unpack[_k.RemoveOverlap]) -> Report:
    """Removes overlaps."""
    return run("remove_overlap", font, options)


def flag_overlaps(font: Any, **options: Unpack[Common]) -> Report:
    """Sets the TrueType overlap flag of the glyphs that overlap, and clears that of the others."""
    return run("flag_overlaps", font, options)


@with_options("combine")
def combine(
    font: Any,
    op: BooleanOp,
    *,
    with_layer: str | None = None,
    with_font: Path | None = None,
    **options: Unpack[_k.Combine],
) -> Report:
    """Combines each glyph with the glyph of its name in another layer, or in another font file."""
    operands = {"with_layer": with_layer, "with_font": with_font}
    return run("combine", font, {**options, **operands}, op=op)


@with_options("delete_points")
def delete_point(
    font: Any,
    name: str | Iterable[str] = (),
    *,
    at: Pair | Iterable[Pair] = (),
    **options: Unpack[_k.DeletePoint],
) -> Report:
    """Deletes the on-curve points that have a name, or lie `at` a place in any master."""
    return run("delete_points", font, {**options, "point_names": name, "places": at})


delete_points = delete_point


@with_options("simplify")
def simplify(font: Any, tolerance: float | None = None, **options: Unpack[_k.Simplify]) -> Report:
    """Redraws with the fewest segments."""
    return run("simplify", font, {**options, "tolerance": tolerance})


@with_options("redraw")
def redraw(font: Any, tolerance: float | None = None, **options: Unpack[_k.Redraw]) -> Report:
    """Draws traced or imported outlines again, as a designer would."""
    return run("redraw", font, {**options, "tolerance": tolerance})


@with_options("balance")
def balance(
    font: Any,
    tolerance: float | None = None,
    *,
    name: str | Iterable[str] = (),
    at: Pair | Iterable[Pair] = (),
    **options: Unpack[_k.Balance],
) -> Report:
    """Evens the tension of each curve's two handles.

    `name` and `at` select points as for `delete_point`. Default: all.
    """
    selection = {"point_names": name, "places": at}
    return run("balance", font, {**options, **selection, "tolerance": tolerance})


@with_options("harmonize")
def harmonize(
    font: Any,
    tolerance: float | None = None,
    *,
    name: str | Iterable[str] = (),
    at: Pair | Iterable[Pair] = (),
    **options: Unpack[_k.Harmonize],
) -> Report:
    """Makes the curvature continuous at smooth points.

    `name` and `at` select points as for `delete_point`. Default: all.
    """
    selection = {"point_names": name, "places": at}
    return run("harmonize", font, {**options, **selection, "tolerance": tolerance})


@with_options("add_extrema")
def add_extrema(font: Any, **options: Unpack[_k.AddExtrema]) -> Report:
    """Adds points at extrema."""
    return run("add_extrema", font, options)


@with_options("convert")
def convert(
    font: Any, to: Degree, tolerance: float | None = None, **options: Unpack[Common]
) -> Report:
    """Changes the degree of curves."""
    return run("convert", font, {**options, "tolerance": tolerance}, to=to)


@with_options("offset")
def offset(font: Any, distance: Amount, **options: Unpack[_k.Offset]) -> Report:
    """Moves every edge."""
    return run("offset", font, options, distance=distance)


@with_options("embolden")
def embolden(
    font: Any,
    x: Amount,
    y: Amount | None = None,
    *,
    free_heights: bool = False,
    **options: Unpack[_k.Embolden],
) -> Report:
    """Thickens or thins stems. `y` is `x` unless given; `free_heights` is `not keep_heights`."""
    keywords = {"keep_heights": not free_heights, **options}
    return run("embolden", font, keywords, x=x, y=x if y is None else y)


@with_options("scale")
def scale(font: Any, x: Amount = 1, y: Amount = 1, **options: Unpack[_k.Scale]) -> Report:
    """Scales the glyphs, and keeps the weight of their stems."""
    return run("scale", font, options, x=x, y=y)


@with_options("slant")
def slant(font: Any, angle: float, **options: Unpack[_k.Slant]) -> Report:
    """Leans the glyphs to the right by so many degrees, and sets the font's italic angle."""
    return run("slant", font, options, angle=angle)


@with_options("stroke")
def stroke(font: Any, width: Amount, **options: Unpack[_k.Stroke]) -> Report:
    """Draws along the contours."""
    return run("stroke", font, options, width=width)
