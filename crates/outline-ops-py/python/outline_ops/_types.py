"""The types of glyphs and keywords. The defaults are the Rust library's, and only there."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, Protocol, TypeAlias, TypedDict


class Drawable(Protocol):
    """A glyph or contour that draws itself with a point pen."""

    def drawPoints(self, pen: Any, /) -> None: ...


class Glyph(Drawable, Protocol):
    """A glyph that can be redrawn: it has `clearContours()`, or a list `contours`, too."""

    def getPointPen(self) -> Any: ...


Glyphs: TypeAlias = Glyph | Iterable[Glyph]
Pair: TypeAlias = tuple[float, float]
Amount: TypeAlias = float | Sequence[float]
"""One number for all masters, or one for each."""
Degree: TypeAlias = Literal["cubic", "quadratic"]
Keep: TypeAlias = Literal["shape", "area"]
Taper: TypeAlias = Literal["length", "parameter"]


class Settings(TypedDict, total=False):
    font: Any
    units_per_em: float
    round: Literal["auto", "none"] | float | None
    smooth_angle: float
    truetype: bool
    drift: float | None
    locations: Sequence[Mapping[str, float]] | Sequence[Sequence[float]] | None


class Selection(Settings, total=False):
    contours: Sequence[int] | None


class BooleanOptions(Selection, total=False):
    fill: Literal["non-zero", "even-odd"]


class CleanOptions(Settings, total=False):
    only: str | Iterable[str] | None
    skip: str | Iterable[str]
    direction: Literal["ccw", "cw"] | None


class DeleteOptions(Settings, total=False):
    keep: Keep


class SimplifyOptions(Selection, total=False):
    free: bool
    to: Degree | None


class Corners(Settings, total=False):
    join: Literal["miter", "round", "bevel"]
    miter_limit: float
    tolerance: float | None


class OffsetOptions(Corners, total=False):
    keep_points: bool


class EmboldenOptions(Corners, total=False):
    keep_advance: bool
    keep_heights: bool
    x_height: Amount | None
    cap_height: Amount | None


class StrokeOptions(Corners, total=False):
    end_width: Amount | None
    taper: Taper
    cap: Literal["butt", "round", "square"]
    nib_ratio: float
    nib_angle: float
