"""A glyph of our own, which holds what a point pen was told.

It and its parts have the attributes of ufoLib2's, so that Rust reads both alike.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ._errors import InvalidOutlineError
from ._types import Drawable

if TYPE_CHECKING:
    from ._native import _Export, _Redrawn


@dataclass(slots=True)
class Point:
    x: float
    y: float
    type: str | None = None
    smooth: bool = False
    name: str | None = None
    identifier: str | None = None
    extra: dict[str, Any] | None = None
    """Keywords beyond the protocol, such as an editor's selection."""


@dataclass(slots=True)
class Contour:
    points: list[Point]
    identifier: str | None = None
    extra: dict[str, Any] | None = None

    def drawPoints(self, pen: Any) -> None:
        pen.beginPath(**_keywords(self))
        add = pen.addPoint
        for point in self.points:
            if point.extra or point.identifier is not None:
                add((point.x, point.y), point.type, point.smooth, point.name, **_keywords(point))
            else:
                add((point.x, point.y), point.type, point.smooth, point.name)
        pen.endPath()


def _keywords(item: Point | Contour) -> dict[str, Any]:
    """Older pens know no identifiers, so an absent one is not passed."""
    extra = item.extra or {}
    return extra if item.identifier is None else {**extra, "identifier": item.identifier}


@dataclass(slots=True)
class Component:
    baseGlyph: str
    transformation: Sequence[float]
    extra: dict[str, Any]

    @property
    def identifier(self) -> str | None:
        return self.extra.get("identifier")


@dataclass(slots=True)
class Anchor:
    x: float
    y: float
    name: str | None


@dataclass
class Drawing:
    """Both a glyph and the point pen that draws into it."""

    contours: list[Contour] = field(default_factory=list)
    components: list[Component] = field(default_factory=list)
    name: str | None = None
    width: float | None = None
    anchors: list[Anchor] = field(default_factory=list)
    export: _Export | None = None

    @classmethod
    def of(cls, *drawables: Drawable) -> Drawing:
        drawing = cls()
        for drawable in drawables:
            drawable.drawPoints(drawing)
        return drawing

    def drawPoints(self, pen: Any) -> None:
        for contour in self.contours:
            contour.drawPoints(pen)
        for component in self.components:
            pen.addComponent(component.baseGlyph, component.transformation, **component.extra)

    def getPointPen(self) -> Drawing:
        return self

    def beginPath(self, identifier: str | None = None, **extra: Any) -> None:
        self.contours.append(Contour([], identifier, extra))

    def addPoint(
        self,
        pt: Sequence[float],
        segmentType: str | None = None,
        smooth: bool = False,
        name: str | None = None,
        identifier: str | None = None,
        **extra: Any,
    ) -> None:
        if not self.contours:
            raise InvalidOutlineError("addPoint was called before beginPath")
        x, y = pt
        self.contours[-1].points.append(Point(x, y, segmentType, smooth, name, identifier, extra))

    def endPath(self) -> None:
        pass

    def addComponent(
        self,
        baseGlyphName: str,
        transformation: Sequence[float],
        identifier: str | None = None,
        **extra: Any,
    ) -> None:
        if identifier is not None:
            extra["identifier"] = identifier
        self.components.append(Component(baseGlyphName, tuple(transformation), extra))


def rebuilt(
    redrawn: _Redrawn,
    new_contour: Callable[..., Any] = Contour,
    new_point: Callable[..., Any] = Point,
) -> list[Any]:
    """The contours of an edit. Untouched contours and points are the objects that were read."""
    contours = []
    for contour, points in redrawn:
        if points is not None:
            points = [_point(new_point, *item) if type(item) is tuple else item for item in points]
            contour = new_contour(points, *_marks(contour))
        contours.append(contour)
    return contours


def _point(
    new: Callable[..., Any], x: float, y: float, kind: str | None, smooth: bool, source: Any
) -> Any:
    if source is None:
        return new(x, y, kind, smooth)
    return new(x, y, kind, smooth, source.name, *_marks(source))


def _marks(source: Any) -> tuple[Any, ...]:
    """What a contour or a point hands on to the one that replaces it."""
    if source is None:
        return ()
    is_ours = type(source) in (Point, Contour)
    return (source.identifier, source.extra) if is_ours else (source.identifier,)
