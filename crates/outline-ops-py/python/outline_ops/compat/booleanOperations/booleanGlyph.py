"""Glyphs that combine by operators."""

from __future__ import annotations

import copy
import weakref
from collections.abc import Callable, Sequence
from typing import Any

from fontTools.pens.areaPen import AreaPen
from fontTools.pens.boundsPen import BoundsPen
from fontTools.pens.pointPen import PointToSegmentPen, SegmentToPointPen

from ..._drawing import Contour, Drawing, Point
from ..._types import Pair
from .. import _ink
from .booleanOperationManager import BooleanOperationManager

manager = BooleanOperationManager()


class BooleanContour(Contour):
    """A closed contour of a `BooleanGlyph`."""

    def __init__(self, points: list[Point] | None = None, *marks: Any) -> None:
        super().__init__(points or [], *marks)

    def __len__(self) -> int:
        return len(self.points)

    def draw(self, pen: Any) -> None:
        """Draws it with a segment pen."""
        self.drawPoints(PointToSegmentPen(pen))

    @property
    def clockwise(self) -> bool:
        """Whether its signed area is negative."""
        self.draw(pen := AreaPen())
        return bool(pen.value < 0)

    @property
    def bounds(self) -> tuple[float, float, float, float] | None:
        """Its box, as (xMin, yMin, xMax, yMax)."""
        self.draw(pen := BoundsPen(None))
        box: tuple[float, float, float, float] | None = pen.bounds
        return box


class BooleanGlyphDataPointPen(Drawing):
    """Closes open contours, and reads a lone point as an anchor."""

    def __init__(self, glyph: BooleanGlyph, copyContourData: bool = True) -> None:
        super().__init__()
        self._glyph, self.copyContourData = glyph, copyContourData

    def endPath(self) -> None:
        points = [Point(p.x, p.y, p.type, p.smooth, p.name) for p in self.contours.pop().points]
        if len(points) == 1 and points[0].type == "move":
            self._glyph.anchors.append(((points[0].x, points[0].y), points[0].name))
        elif points and self.copyContourData:
            contour = self._glyph.contourClass()
            contour.points = _ink.closed(Contour(points)).points
            self._glyph.contours.append(contour)

    def addComponent(
        self,
        baseGlyphName: str,
        transformation: Sequence[float],
        identifier: str | None = None,
        **extra: Any,
    ) -> None:
        self._glyph.components.append((baseGlyphName, transformation))


class BooleanGlyph:
    """A copy of a glyph. `|` is union, `%` difference, `&` intersection and `^` xor.

    A result is a new `BooleanGlyph`, with the name, width and components of the first operand.
    """

    contourClass: type[BooleanContour] = BooleanContour

    def __init__(self, glyph: Any = None, copyContourData: bool = True) -> None:
        self.contours: list[BooleanContour] = []
        self.components: list[tuple[str, Sequence[float]]] = []
        self.anchors: list[tuple[Pair, str | None]] = []
        self.name: str | None = getattr(glyph, "name", None)
        self.unicodes: list[int] | None = copy.copy(getattr(glyph, "unicodes", None))
        self.width: float | None = getattr(glyph, "width", None)
        self.note: str | None = getattr(glyph, "note", None)
        self.lib: dict[str, Any] = copy.deepcopy(dict(getattr(glyph, "lib", {}).items()))
        self._source: Callable[[], Any] = lambda: None
        if glyph is not None:
            glyph.drawPoints(BooleanGlyphDataPointPen(self, copyContourData))
            if hasattr(glyph, "__weakref__") and not isinstance(glyph, BooleanGlyph):
                self._source = weakref.ref(glyph)

    def __repr__(self) -> str:
        return f"<BooleanGlyph {self.name}>"

    def __len__(self) -> int:
        return len(self.contours)

    def __getitem__(self, index: int) -> BooleanContour:
        return self.contours[index]

    def getSourceGlyph(self) -> Any:
        """The glyph that this is a copy of, while it exists."""
        return self._source()

    def getParent(self) -> Any:
        """The font of that glyph."""
        return getattr(self._source(), "font", None)

    def draw(self, pen: Any) -> None:
        """Draws it with a segment pen."""
        self.drawPoints(PointToSegmentPen(pen))

    def drawPoints(self, pointPen: Any) -> None:
        """Draws it with a point pen."""
        for contour in self.contours:
            contour.drawPoints(pointPen)
        for component in self.components:
            pointPen.addComponent(*component)
        for (x, y), name in self.anchors:
            Contour([Point(x, y, "move", False, name)]).drawPoints(pointPen)

    def getPen(self) -> Any:
        """A segment pen that draws into it."""
        return SegmentToPointPen(self.getPointPen())

    def getPointPen(self) -> Any:
        """A point pen that draws into it."""
        return BooleanGlyphDataPointPen(self)

    def _result(self, operation: Callable[..., object], *operands: Any) -> BooleanGlyph:
        result = type(self)(self, copyContourData=False)
        operation(*operands, result.getPointPen())
        return result

    def union(self, other: Any) -> BooleanGlyph:
        """All contours of both without their overlaps, so that their directions count."""
        return self._result(manager.union, self.contours + BooleanGlyph(other).contours)

    def difference(self, other: Any) -> BooleanGlyph:
        """The ink of this glyph alone."""
        return self._result(manager.difference, self.contours, BooleanGlyph(other).contours)

    def intersection(self, other: Any) -> BooleanGlyph:
        """The ink of both."""
        return self._result(manager.intersection, self.contours, BooleanGlyph(other).contours)

    def xor(self, other: Any) -> BooleanGlyph:
        """The ink of exactly one."""
        return self._result(manager.xor, self.contours, BooleanGlyph(other).contours)

    def removeOverlap(self) -> BooleanGlyph:
        """This glyph without its overlaps."""
        return self.union(None)

    # With a plain glyph on the left, the original package still takes this one as the subject.
    __or__ = __ror__ = union
    __mod__ = __rmod__ = difference
    __and__ = __rand__ = intersection
    __xor__ = __rxor__ = xor
