from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias, final

__all__ = [
    "HINT_KEYS",
    "VERSION",
    "Edit",
    "check",
    "command",
    "distance",
    "edit",
    "embolden_metrics",
    "fit",
    "fit_points",
    "fit_spline",
    "fit_stroke",
    "intersections",
    "nearest_point",
    "offset_curve",
    "oriented",
]

VERSION: str
HINT_KEYS: list[str]

_Pair: TypeAlias = tuple[float, float]
_Points: TypeAlias = Iterable[Sequence[float]]
_Options: TypeAlias = Mapping[str, Any]
_Locations: TypeAlias = Sequence[Sequence[float]] | None
_Finding: TypeAlias = tuple[str, int, _Pair, str]
# Objects with a list of `points`, each with `x`, `y`, `type`, `smooth` and `name`.
_Contours: TypeAlias = Iterable[Any]
# For each contour, the one that it stems from and its points; no points if it is untouched.
# A point is the untouched object, or (x, y, type, smooth, the object that it stems from).
_Redrawn: TypeAlias = list[tuple[Any, list[Any] | None]]

@final
class Edit:
    @property
    def distance(self) -> float: ...
    @property
    def tier(self) -> str: ...
    @property
    def findings(self) -> list[_Finding]: ...
    @property
    def notes(self) -> list[tuple[str, _Pair | None, str]]: ...
    def origins(
        self, master: int
    ) -> list[list[tuple[int, int] | tuple[int, int, float] | None]] | None: ...

def edit(
    operation: _Options,
    settings: _Options,
    masters: Sequence[_Contours],
    locations: _Locations,
    others: Sequence[_Contours],
) -> tuple[Edit, list[tuple[int, _Redrawn]]]: ...
def check(
    wishes: _Options,
    settings: _Options,
    masters: Sequence[_Contours],
    locations: _Locations,
    components: Sequence[Sequence[_Contours]],
) -> list[_Finding]: ...
def oriented(
    wishes: _Options, subject: _Contours, clip: _Contours | None, clockwise: bool
) -> list[list[tuple[float, float, str | None, bool, str | None]]]: ...
def embolden_metrics(
    amounts: _Options, settings: _Options, master: int, anchors: Sequence[float]
) -> tuple[float, list[float]]: ...
def fit(curves: Iterable[_Points], keep: str) -> tuple[list[_Pair], float]: ...
def fit_spline(curves: Iterable[_Points], tolerance: float) -> list[list[_Pair]]: ...
def fit_points(points: _Points, free_ends: bool) -> tuple[list[_Pair], float]: ...
def fit_stroke(points: _Points, tolerance: float) -> list[list[_Pair]]: ...
def nearest_point(on: _Points, to: Sequence[float]) -> tuple[float, _Pair, float]: ...
def intersections(a: _Points, b: _Points | None) -> list[tuple[_Pair, _Pair, _Pair | None]]: ...
def distance(a: Iterable[_Points], b: Iterable[_Points]) -> float: ...
def offset_curve(
    source: _Points, distances: _Pair, taper: str, tolerance: float
) -> list[list[_Pair]]: ...
def command(arguments: Sequence[str]) -> int: ...
