from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias, final

__all__ = [
    "HINT_KEYS",
    "SEVERITIES",
    "OPTIONS",
    "VERSION",
    "Edit",
    "Moves",
    "check",
    "command",
    "distance",
    "edit",
    "fit",
    "fit_points",
    "fit_spline",
    "fit_stroke",
    "intersections",
    "is_drawing",
    "lib_entry",
    "nearest_point",
    "offset_curve",
    "oriented",
    "run_on_bytes",
    "run_on_objects",
    "run_on_paths",
]

VERSION: str
SEVERITIES: dict[str, str]
HINT_KEYS: list[str]
OPTIONS: dict[str, list[tuple[str, str]]]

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
# For each component that stays, its old index and its transformation.
_Placed: TypeAlias = list[tuple[int, list[float]]]
# What differs: the contours, the width, the position of anchors by index, and the components.
_Change: TypeAlias = tuple[
    _Redrawn | None, float | None, list[tuple[int, list[float]]], _Placed | None
]
# Masters with the attributes of a `Drawing`, their locations, their `Font`, the settings, and the
# options of the glyph layer.
_Given: TypeAlias = tuple[Sequence[Any], _Locations, Any, _Options, _Options]
# The glyphs that make up an operand, each with the `Font` that places its components, or None.
_Operand: TypeAlias = Sequence[tuple[Any, Any]]
# The fields of Rust's `Export`, and the type and the origin of each hint.
_Export: TypeAlias = tuple[_Options, list[tuple[str, tuple[int, int] | None]]]
# The task and the options of a run over whole fonts.
_Request: TypeAlias = tuple[_Options, _Options]
# The facts of a source, its glyphs by name, and those of other layers.
_Source: TypeAlias = tuple[_Options, dict[str, Any], dict[str, dict[str, Any]]]

@final
class Moves:
    def component(self, old: int) -> int | None: ...
    def shape_order(self, old: str) -> str | None: ...
    def node(self, contour: int, node: int) -> tuple[int, int] | None: ...
    def node_key(self, old: str) -> str | None: ...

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
    def moves(self, master: int) -> Moves: ...

def edit(
    operation: _Options, given: _Given, others: Sequence[_Operand]
) -> tuple[Edit, list[tuple[int, _Change]]]: ...
def check(options: _Options, given: _Given) -> Edit: ...
def is_drawing(hint_type: str) -> bool: ...
def lib_entry(key: str) -> str | None: ...
def oriented(
    keywords: _Options, subject: _Contours, clip: _Contours | None, clockwise: bool
) -> list[list[tuple[float, float, str | None, bool, str | None]]]: ...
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
def run_on_paths(paths: Sequence[str], request: _Request) -> str: ...
def run_on_bytes(
    name: str, bytes: bytes, is_glyphs: bool, request: _Request
) -> tuple[str, bytes | None]: ...
def run_on_objects(
    families: Sequence[tuple[_Options, Sequence[_Source]]], request: _Request
) -> tuple[str, list[tuple[int, int, str, _Change, Moves, bool]], list[list[float]]]: ...
