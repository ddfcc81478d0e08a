"""Fitting and measuring on plain tuples.

A point is `(x, y)`. A curve is its control points: two for a line, three for a quadratic and four
for a cubic. A run is a list of curves, each of which starts where the last one ends.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from . import _native
from ._options import Keep, Taper
from ._types import Pair

Points: TypeAlias = Iterable[Sequence[float]]
Curve: TypeAlias = tuple[Pair, ...]


class Fit(NamedTuple):
    """A cubic, and how far it lies from what it was fitted to at most."""

    curve: Curve
    distance: float


class Nearest(NamedTuple):
    """The point of a curve that is nearest to another."""

    t: float
    point: Pair
    distance: float


class Intersection(NamedTuple):
    """A point or a stretch that two curves share."""

    point: Pair
    t: Pair
    """The parameter on the first curve and on the second."""
    until: Pair | None
    """For a stretch, the parameters at which it ends."""


def fit(run: Iterable[Points], keep: Keep = "shape") -> Fit:
    """One cubic with a run's ends and tangents.

    `keep` chooses the one that a designer would draw, the "closest", or the one with its "area".
    """
    curve, largest = _native.fit(run, keep)
    return Fit(tuple(curve), largest)


def fit_spline(run: Iterable[Points], tolerance: float) -> list[Curve]:
    """The fewest cubics within a tolerance of a smooth run."""
    return [tuple(curve) for curve in _native.fit_spline(run, tolerance)]


def fit_points(points: Points, free_ends: bool = False) -> Fit:
    """The least-squares cubic. It runs from the first point to the last, unless `free_ends`."""
    curve, largest = _native.fit_points(points, free_ends)
    return Fit(tuple(curve), largest)


def fit_stroke(points: Points, tolerance: float) -> list[Curve]:
    """Cubics that follow the points of a pencil stroke within a tolerance."""
    return [tuple(curve) for curve in _native.fit_stroke(points, tolerance)]


def nearest_point(curve: Points, point: Sequence[float]) -> Nearest:
    """The nearest point on a curve: the global minimum, end points included."""
    return Nearest(*_native.nearest_point(curve, point))


def intersections(curve: Points, other: Points | None = None) -> list[Intersection]:
    """Where two curves meet, in order along the first; or where one curve meets itself."""
    return [Intersection(*row) for row in _native.intersections(curve, other)]


def distance(run: Iterable[Points], other: Iterable[Points]) -> float:
    """A tight upper bound on the Fréchet distance between two runs."""
    return _native.distance(run, other)


def offset_curve(
    curve: Points,
    distance: float,
    end_distance: float | None = None,
    *,
    taper: Taper = "length",
    tolerance: float = 0.25,
) -> list[Curve]:
    """The run that lies a distance to the right of a curve, or one that changes to the end."""
    distances = (distance, distance if end_distance is None else end_distance)
    return [tuple(piece) for piece in _native.offset_curve(curve, distances, taper, tolerance)]
