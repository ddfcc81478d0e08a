"""`Path`, its pen, and the operations on paths."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from fontTools.pens.areaPen import AreaPen
from fontTools.pens.basePen import BasePen
from fontTools.pens.boundsPen import BoundsPen, ControlBoundsPen
from fontTools.pens.pointInsidePen import PointInsidePen

from ..._drawing import Contour, Drawing
from ..._types import Pair
from ..._weight import stroke
from ...curves import nearest_point
from .. import _ink
from ._constants import (
    FillType,
    LineCap,
    LineJoin,
    NumberOfPointsError,
    OpenPathError,
    PathOp,
    PathOpsError,
    PathVerb,
    UnsupportedVerbError,
)
from ._segments import PenCall, Step, curves, pen_calls, reversed_steps, split
from .operations import _closed, _combine, _draw, _own_errors

Box = tuple[float, float, float, float]

_POINT_COUNTS = {
    PathVerb.MOVE: 1,
    PathVerb.LINE: 1,
    PathVerb.QUAD: 2,
    PathVerb.CUBIC: 3,
    PathVerb.CLOSE: 0,
}
# Above the rounding of a point on a curve, and below what Skia's single precision can tell.
_ON_EDGE = 1e-9
_FILLS = {FillType.WINDING: "non-zero", FillType.EVEN_ODD: "even-odd"}


class Path:
    """Contours as a list of `(verb, points)`, over which it iterates. `len` counts contours."""

    fillType = FillType.WINDING

    def __init__(self, other: Any = None, fillType: FillType | None = None) -> None:
        self._steps: list[Step] = []
        self._start: Pair = (0.0, 0.0)
        if isinstance(other, Path):
            self.addPath(other)
            self.fillType = other.fillType
        elif other is not None:
            other.draw(self.getPen())
        if fillType is not None:
            self.fillType = FillType(fillType)

    def __iter__(self) -> Iterator[Step]:
        return iter(self._steps)

    def __len__(self) -> int:
        return self.verbs.count(PathVerb.MOVE)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Path):
            return NotImplemented
        return (self._steps, self.fillType) == (other._steps, other.fillType)

    def __repr__(self) -> str:
        return f"<pathops.Path with {len(self)} contours>"

    def __str__(self) -> str:
        lines = [f"path.fillType = {int(self.fillType)}"]
        for verb, points in self._steps:
            method = "close" if verb == PathVerb.CLOSE else f"{verb.name.lower()}To"
            numbers = (repr(value).removesuffix(".0") for point in points for value in point)
            lines.append(f"path.{method}({', '.join(numbers)})")
        return "\n".join(lines)

    def dump(self) -> None:
        """Prints the calls that build it."""
        print(self)

    def add(self, verb: PathVerb, *points: Sequence[float]) -> None:
        """Adds a step. After a closed contour, the next starts where that one did."""
        if verb not in _POINT_COUNTS:
            raise UnsupportedVerbError(f"a path cannot hold the verb {verb!r}")
        if len(points) != _POINT_COUNTS[verb]:
            raise NumberOfPointsError(f"{PathVerb(verb).name} takes {_POINT_COUNTS[verb]} points")
        pairs = tuple([(float(x), float(y)) for x, y in points])
        if verb == PathVerb.MOVE:
            self._start = pairs[0]
        elif not self._steps or self._steps[-1][0] == PathVerb.CLOSE:
            if verb == PathVerb.CLOSE:
                return
            self._steps.append((PathVerb.MOVE, (self._start,)))
        self._steps.append((PathVerb(verb), pairs))

    def moveTo(self, x: float, y: float) -> None:
        """Starts a contour."""
        self.add(PathVerb.MOVE, (x, y))

    def lineTo(self, x: float, y: float) -> None:
        """Adds a line."""
        self.add(PathVerb.LINE, (x, y))

    def quadTo(self, x1: float, y1: float, x2: float, y2: float) -> None:
        """Adds a quadratic."""
        self.add(PathVerb.QUAD, (x1, y1), (x2, y2))

    def cubicTo(self, x1: float, y1: float, x2: float, y2: float, x3: float, y3: float) -> None:
        """Adds a cubic."""
        self.add(PathVerb.CUBIC, (x1, y1), (x2, y2), (x3, y3))

    def close(self) -> None:
        """Closes the contour."""
        self.add(PathVerb.CLOSE)

    def addPath(self, path: Path) -> None:
        """Adds the contours of another path."""
        self._steps += path._steps
        self._start = path._start if path._steps else self._start

    def reset(self) -> None:
        """Empties it."""
        self._steps, self._start, self.fillType = [], (0.0, 0.0), FillType.WINDING

    rewind = reset

    def convertConicsToQuads(self, tolerance: float = 0.25) -> None:
        """Has nothing to do: no operation makes conics."""

    def getPen(self, glyphSet: Any = None, allow_open_paths: bool = True) -> PathPen:
        """A segment pen that draws into it, and decomposes components from a glyph set."""
        return PathPen(self, glyphSet, allow_open_paths)

    def draw(self, pen: Any) -> None:
        """Draws it with a segment pen."""
        for method, points in self.segments:
            getattr(pen, method)(*points)

    @property
    def segments(self) -> Iterator[PenCall]:
        """The calls that `draw` makes."""
        return (call for contour in split(self._steps) for call in pen_calls(contour))

    @property
    def contours(self) -> Iterator[Path]:
        """A path for each contour."""
        for steps in split(self._steps):
            contour = Path(fillType=self.fillType)
            contour._steps, contour._start = steps, steps[0][1][0]
            yield contour

    @property
    def verbs(self) -> list[PathVerb]:
        """The verb of each step."""
        return [verb for verb, _ in self._steps]

    @property
    def points(self) -> list[Pair]:
        """All points, handles included."""
        return [point for _, points in self._steps for point in points]

    @property
    def firstPoints(self) -> list[Pair]:
        """The start of each contour."""
        return [points[0] for verb, points in self._steps if verb == PathVerb.MOVE]

    def _measured(self, pen: Any) -> Any:
        pen.endPath = pen.closePath
        self.draw(pen)
        return pen

    @property
    def bounds(self) -> Box:
        """The box of the curves, as (xMin, yMin, xMax, yMax)."""
        return self._measured(BoundsPen(None)).bounds or (0.0, 0.0, 0.0, 0.0)

    @property
    def controlPointBounds(self) -> Box:
        """The box of the points."""
        return self._measured(ControlBoundsPen(None)).bounds or (0.0, 0.0, 0.0, 0.0)

    @property
    def area(self) -> float:
        """The size of the signed area."""
        return abs(float(self._measured(AreaPen()).value))

    @property
    def clockwise(self) -> bool:
        """Whether the signed area is negative. Setting it reverses the path if need be."""
        return bool(self._measured(AreaPen()).value < 0)

    @clockwise.setter
    def clockwise(self, value: bool) -> None:
        if self.clockwise != bool(value):
            self.reverse()

    def contains(self, pt: Sequence[float]) -> bool:
        """Whether a point is in the ink or on its edge."""
        pen = PointInsidePen(None, pt, evenOdd=self.fillType == FillType.EVEN_ODD)
        if self._measured(pen).getResult():
            return True
        edges = (curve for contour in split(self._steps) for curve in curves(contour))
        return any(nearest_point(curve, pt).distance <= _ON_EDGE for curve in edges)

    def reverse(self) -> None:
        """Reverses every contour."""
        forward, self._steps = self._steps, []
        for contour in split(forward):
            for verb, points in reversed_steps(contour):
                self.add(verb, *points)

    def transform(
        self,
        scaleX: float = 1.0,
        skewY: float = 0.0,
        skewX: float = 0.0,
        scaleY: float = 1.0,
        translateX: float = 0.0,
        translateY: float = 0.0,
    ) -> Path:
        """A transformed copy."""
        moved = Path(fillType=self.fillType)
        for verb, points in self._steps:
            xs = [scaleX * x + skewX * y + translateX for x, y in points]
            ys = [skewY * x + scaleY * y + translateY for x, y in points]
            moved.add(verb, *zip(xs, ys, strict=True))
        return moved

    def _become(self, contours: list[Contour]) -> Path:
        self.reset()
        _draw(contours, self.getPen())
        return self

    def _ink(self, clockwise: bool = False) -> list[Contour]:
        return _combine(PathOp.UNION, _closed([self]), None, clockwise, _FILLS[self.fillType])

    def simplify(
        self, fix_winding: bool = True, keep_starting_points: bool = True, clockwise: bool = False
    ) -> None:
        """Removes its overlaps."""
        self._become(self._ink(clockwise))

    def stroke(
        self,
        width: float,
        cap: LineCap,
        join: LineJoin,
        miter_limit: float,
        dash_array: Sequence[float] | None = None,
        dash_offset: float = 0.0,
    ) -> None:
        """Becomes the ink of a pen that follows it, without overlaps."""
        if dash_array:
            raise PathOpsError("dashes are not supported")
        drawing = Drawing(_ink.read([self]))
        names = (LineCap(cap).name, LineJoin(join).name)
        cap_name, join_name = (name.partition("_")[0].lower() for name in names)
        shape: dict[str, Any] = {
            "cap": cap_name,
            "join": join_name.replace("miter", "miter-or-bevel"),
        }
        with _own_errors():
            stroke(drawing, width, miter_limit=max(miter_limit, 1.0), round=None, **shape)
        self._become(drawing.contours)


class PathPen(BasePen):
    """A segment pen that draws into a `Path`."""

    skipMissingComponents = False

    def __init__(self, path: Path, glyphSet: Any = None, allow_open_paths: bool = True) -> None:
        super().__init__(glyphSet)
        self._path, self._allows_open_paths = path, allow_open_paths

    def _moveTo(self, point: Pair) -> None:
        self._path.add(PathVerb.MOVE, point)

    def _lineTo(self, point: Pair) -> None:
        self._path.add(PathVerb.LINE, point)

    def _qCurveToOne(self, *points: Pair) -> None:
        self._path.add(PathVerb.QUAD, *points)

    def _curveToOne(self, *points: Pair) -> None:
        self._path.add(PathVerb.CUBIC, *points)

    def _closePath(self) -> None:
        self._path.close()

    def _endPath(self) -> None:
        if not self._allows_open_paths:
            raise OpenPathError("this pen allows no open contours")

    def addComponent(self, glyphName: str, transformation: Sequence[float]) -> None:
        """Draws a glyph of the glyph set."""
        if self.glyphSet is None:
            raise TypeError("a pen needs a glyphSet to decompose components")
        super().addComponent(glyphName, transformation)


def simplify(
    path: Path, fix_winding: bool = True, keep_starting_points: bool = True, clockwise: bool = False
) -> Path:
    """A copy of a path without its overlaps."""
    return Path()._become(path._ink(clockwise))


def op(
    one: Path,
    two: Path,
    operator: PathOp,
    fix_winding: bool = True,
    keep_starting_points: bool = True,
    clockwise: bool = False,
) -> Path:
    """Combines the inks of two paths, each by its own fill type."""
    subject, clip = (
        _closed([path]) if path.fillType == FillType.WINDING else path._ink() for path in (one, two)
    )
    return Path()._become(_combine(operator, subject, clip, clockwise))


class OpBuilder:
    """Combines paths one after another, starting from an empty one."""

    def __init__(
        self, fix_winding: bool = True, keep_starting_points: bool = True, clockwise: bool = False
    ) -> None:
        self._clockwise = clockwise
        self._steps: list[tuple[Path, PathOp]] = []

    def add(self, path: Path, operator: PathOp) -> None:
        """Adds a step."""
        self._steps.append((Path(path), operator))

    def resolve(self) -> Path:
        """The result of all steps. The builder is empty afterwards."""
        result, steps, self._steps = Path(), self._steps, []
        for path, operator in steps:
            result = op(result, path, operator, clockwise=self._clockwise)
        return result
