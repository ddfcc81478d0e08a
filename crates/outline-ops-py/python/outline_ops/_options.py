"""Generated from the Rust option structs by `cargo xtask generate`."""

from collections.abc import Iterable, Sequence
from typing import Literal, TypeAlias, TypedDict

from ._types import Amount, Context

BooleanOp: TypeAlias = Literal["union", "difference", "intersection", "xor"]
Cap: TypeAlias = Literal["butt", "round", "square"]
Decompose: TypeAlias = Literal["never", "overlapping", "always"]
Degree: TypeAlias = Literal["cubic", "quadratic"]
Direction: TypeAlias = Literal["ccw", "cw"]
FillRule: TypeAlias = Literal["non-zero", "even-odd"]
Join: TypeAlias = Literal["miter", "round", "bevel", "miter-or-bevel"]
Keep: TypeAlias = Literal["shape", "area", "closest"]
Kind: TypeAlias = Literal[
    "overlap",
    "component-overlap",
    "repeated-point",
    "collinear-point",
    "spike",
    "empty-contour",
    "flat-curve",
    "direction",
    "needless-point",
    "missing-extremum",
    "kink",
    "almost-level",
    "incompatible",
    "start-point",
    "contour-order",
    "component-order",
    "master-direction",
    "anchor-mismatch",
    "interpolation-kink",
    "open-contour",
    "tiny-contour",
    "short-segment",
    "jaggy",
    "off-metric",
    "duplicate-component",
    "mirrored-component",
    "lopsided-handles",
]
Side: TypeAlias = Literal["both", "left", "right"]
Taper: TypeAlias = Literal["length", "parameter"]


class Settings(Context, total=False):
    """What every operation takes."""

    units_per_em: float | None
    """The size of the em, with which default distances scale. A font that is known gives its own.
    Default: 1000.
    """
    round: Literal["auto", "none"] | float | None
    """Where new points may lie: "none" is anywhere, and a number is the step of a grid. Default:
    "auto", which is whole numbers in a contour that was on whole numbers, and otherwise three
    decimals.
    """
    smooth_angle: float | None
    """Tangents that agree within this many degrees make a point smooth. Default: 3."""
    drift: float | None
    """How far the shapes between masters may move. Default: 3 per 1,000 of em."""
    truetype: bool | None
    """Make the result fit for a TTF: new curves are quadratic and on whole numbers, new outer
    contours run clockwise, and a tolerance covers the rounding too.
    """
    decompose: Decompose | None
    """When components become contours: "overlapping" is in glyphs whose parts overlap each other,
    or what they are combined with. Default: never; in a binary, overlapping for the operations that
    remove overlaps.
    """
    independent: bool | None
    """Edit each master alone, even if they then no longer interpolate."""
    verify_components: bool | None
    """Refuse a glyph with a cycle or a missing base glyph, even if the edit does not need them."""


class RemoveOverlapOwn(TypedDict, total=False):
    """The keywords of `remove_overlap` alone."""

    fill: FillRule | None
    """What counts as ink in the input. Default: "non-zero"."""
    contours: Sequence[int] | None
    """The indices of the contours to work on. Default: all."""


class RemoveOverlapOptions(RemoveOverlapOwn, Settings, total=False):
    """All keywords of `remove_overlap` on a glyph."""


class CombineOwn(TypedDict, total=False):
    """The keywords of `combine` alone."""

    fill: FillRule | None
    """What counts as ink in the input. Default: "non-zero"."""
    contours: Sequence[int] | None
    """The indices of the contours to work on. Default: all."""


class CombineOptions(CombineOwn, Settings, total=False):
    """All keywords of `combine` on a glyph."""


class KnifeOwn(TypedDict, total=False):
    """The keywords of `knife` alone."""

    contours: Sequence[int] | None
    """The indices of the contours to work on. Default: all."""


class KnifeOptions(KnifeOwn, Settings, total=False):
    """All keywords of `knife` on a glyph."""


class CleanOwn(TypedDict, total=False):
    """The keywords of `clean` alone."""

    only: Iterable[Kind | str] | None
    """Look only for these kinds. Default: all."""
    skip: Iterable[Kind | str] | None
    """Leave these kinds alone."""
    direction: Direction | None
    """The way that outer contours should run. Default: clockwise in a TTF, and otherwise as the
    largest contour does, or in a whole font as most glyphs do.
    """
    also: Iterable[Kind | str] | None
    """Also fix these kinds, which changes the drawing by the distance in the report: kink,
    almost-level, off-metric, short-segment, tiny-contour, duplicate-component and missing-extremum.
    """


class CleanOptions(CleanOwn, Settings, total=False):
    """All keywords of `clean` on a glyph."""


class DeletePointsOwn(TypedDict, total=False):
    """The keywords of `delete_points` alone."""

    keep: Keep | None
    """What to preserve: the shape, with the handles that a designer would draw; the area; or the
    closest curve, whatever its handles look like. Default: "shape".
    """


class DeletePointsOptions(DeletePointsOwn, Settings, total=False):
    """All keywords of `delete_points` on a glyph."""


class InsertPointOwn(TypedDict, total=False):
    """The keywords of `insert_point` alone."""


class InsertPointOptions(InsertPointOwn, Settings, total=False):
    """All keywords of `insert_point` on a glyph."""


class SimplifyOwn(TypedDict, total=False):
    """The keywords of `simplify` alone."""

    free: bool | None
    """Let the points at extrema go too."""
    to: Degree | None
    """The curves of the result. Default: each contour keeps its own."""
    contours: Sequence[int] | None
    """The indices of the contours to work on. Default: all."""


class SimplifyOptions(SimplifyOwn, Settings, total=False):
    """All keywords of `simplify` on a glyph."""


class AddExtremaOwn(TypedDict, total=False):
    """The keywords of `add_extrema` alone."""

    contours: Sequence[int] | None
    """The indices of the contours to work on. Default: all."""


class AddExtremaOptions(AddExtremaOwn, Settings, total=False):
    """All keywords of `add_extrema` on a glyph."""


class ConvertOwn(TypedDict, total=False):
    """The keywords of `convert` alone."""


class ConvertOptions(ConvertOwn, Settings, total=False):
    """All keywords of `convert` on a glyph."""


class OffsetOwn(TypedDict, total=False):
    """The keywords of `offset` alone."""

    join: Join | None
    """The shape of outer corners. Default: "miter"."""
    miter_limit: float | None
    """How far a miter may reach from its corner, in multiples of the distance; at least 1. Default:
    4.
    """
    tolerance: float | None
    """How far the result may lie from the true shape. Default: 0.25 per 1,000 of em, and less near
    a hairline.
    """
    keep_points: bool | None
    """Keep the contours and points of the source, overlaps included, so that the result
    interpolates with it. The report's distance says how far off that is.
    """
    contours: Sequence[int] | None
    """The indices of the contours to work on. Default: all."""


class OffsetOptions(OffsetOwn, Settings, total=False):
    """All keywords of `offset` on a glyph."""


class EmboldenOwn(TypedDict, total=False):
    """The keywords of `embolden` alone."""

    advance: Amount | None
    """The glyph's advance. Default: the glyph's own if it is known, or else one that no ink
    reaches.
    """
    keep_advance: bool | None
    """Grow into the side bearings, so that the advance stays. It is on by itself in a font that is
    known to be fixed-pitch.
    """
    x_height: Amount | None
    """The x-height. Default: the font's if it is known, or else half the em."""
    cap_height: Amount | None
    """The cap height. Default: the font's if it is known."""
    keep_heights: bool | None
    """Keep the baseline, the heights and their overshoots. Default: on."""
    join: Join | None
    """The shape of outer corners. Default: "miter"."""
    miter_limit: float | None
    """How far a miter may reach from its corner, in multiples of the distance that the edges move;
    at least 1. Default: 4.
    """
    tolerance: float | None
    """How far the result may lie from the true shape. Default: 0.25 per 1,000 of em, and less near
    a hairline.
    """
    keep_points: bool | None
    """Keep the contours and points of the source, overlaps included, so that the result
    interpolates with it. The report's distance says how far off that is.
    """
    min_stroke: float | None
    """No stroke thins and no gap closes beyond this, unless it is narrower already. With 0 they may
    vanish. Default: 8 per 1,000 of em.
    """
    italic_angle: Amount | None
    """The degrees by which stems lean, counter-clockwise from vertical. Default: the font's if it
    is known, or else that of the glyph's own stems.
    """


class EmboldenOptions(EmboldenOwn, Settings, total=False):
    """All keywords of `embolden` on a glyph."""


class StrokeOwn(TypedDict, total=False):
    """The keywords of `stroke` alone."""

    end_width: Amount | None
    """The width at the end of an open contour, and halfway round a closed one. Default: `width`."""
    taper: Taper | None
    """What a changing width changes evenly with. Default: "length"."""
    cap: Cap | None
    """The ends of open contours. Default: "butt"."""
    join: Join | None
    """The shape of outer corners. Default: "miter"."""
    miter_limit: float | None
    """How far a miter may reach from its corner, in half widths; at least 1. Default: 4."""
    nib_ratio: float | None
    """The thickness of an elliptical nib as a share of its width, from 0, a flat nib, to 1.
    Default: 1.
    """
    nib_angle: float | None
    """The direction of the nib's width, in degrees counter-clockwise from the x axis. Default: 0.
    """
    tolerance: float | None
    """How far the result may lie from the true shape. Default: 0.25 per 1,000 of em, and less near
    a hairline.
    """
    side: Side | None
    """The side of each contour, seen along its direction, on which the stroke lies. Default:
    "both".
    """
    contours: Sequence[int] | None
    """The indices of the contours to work on. Default: all."""


class StrokeOptions(StrokeOwn, Settings, total=False):
    """All keywords of `stroke` on a glyph."""


class RedrawOwn(TypedDict, total=False):
    """The keywords of `redraw` alone."""

    italic_angle: float | None
    """The angle of italic stems in degrees, negative if they lean to the right. Default: the
    font's.
    """
    contours: Sequence[int] | None
    """The indices of the contours to work on. Default: all."""


class RedrawOptions(RedrawOwn, Settings, total=False):
    """All keywords of `redraw` on a glyph."""


class BalanceOwn(TypedDict, total=False):
    """The keywords of `balance` alone."""

    contours: Sequence[int] | None
    """The indices of the contours to work on. Default: all."""


class BalanceOptions(BalanceOwn, Settings, total=False):
    """All keywords of `balance` on a glyph."""


class HarmonizeOwn(TypedDict, total=False):
    """The keywords of `harmonize` alone."""

    contours: Sequence[int] | None
    """The indices of the contours to work on. Default: all."""


class HarmonizeOptions(HarmonizeOwn, Settings, total=False):
    """All keywords of `harmonize` on a glyph."""


class MakeCompatibleOwn(TypedDict, total=False):
    """The keywords of `make_compatible` alone."""


class MakeCompatibleOptions(MakeCompatibleOwn, Settings, total=False):
    """All keywords of `make_compatible` on a glyph."""


class ScaleOwn(TypedDict, total=False):
    """The keywords of `scale` alone."""

    stem_x: Amount | None
    """How much thicker vertical stems get than they were; thinner if negative."""
    stem_y: Amount | None
    """How much thicker horizontal strokes get than they were; thinner if negative."""
    advance: Amount | None
    """The glyph's advance before scaling. Default: the glyph's own if it is known."""


class ScaleOptions(ScaleOwn, Settings, total=False):
    """All keywords of `scale` on a glyph."""


class SlantOwn(TypedDict, total=False):
    """The keywords of `slant` alone."""

    pivot: Amount | None
    """The height that stays in place. Default: half the x-height if that is known, or else a
    quarter of the em.
    """


class SlantOptions(SlantOwn, Settings, total=False):
    """All keywords of `slant` on a glyph."""


class CheckOwn(TypedDict, total=False):
    """The keywords of `check` alone."""

    only: Iterable[Kind | str] | None
    """Look only for these kinds. Default: all."""
    skip: Iterable[Kind | str] | None
    """Leave these kinds alone."""
    direction: Direction | None
    """The way that outer contours should run. Default: clockwise in a TTF, and otherwise as the
    largest contour does, or in a whole font as most glyphs do.
    """


class CheckOptions(CheckOwn, Settings, total=False):
    """All keywords of `check` on a glyph."""
