"""The types of glyphs and of what surrounds them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Protocol, TypeAlias, TypedDict


class Drawable(Protocol):
    """A glyph or contour that draws itself with a point pen."""

    def drawPoints(self, pen: Any, /) -> None: ...


class Glyph(Drawable, Protocol):
    """A glyph that can be redrawn: it has `clearContours()`, or a list `contours`, too."""

    def getPointPen(self) -> Any: ...


class LayeredGlyph(Protocol):
    """A GSGlyph of glyphsLib, which stands for its layers."""

    @property
    def layers(self) -> Any: ...


Glyphs: TypeAlias = Glyph | Iterable[Glyph] | LayeredGlyph
Pair: TypeAlias = tuple[float, float]
Amount: TypeAlias = float | Sequence[float]
"""One number for all masters, or one for each."""


class Context(TypedDict, total=False):
    """The keywords that say what surrounds a glyph."""

    font: Any
    locations: Sequence[Mapping[str, float]] | Sequence[Sequence[float]] | None
