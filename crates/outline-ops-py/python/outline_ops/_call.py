"""One call of an operation: its masters, their fonts and its keywords."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import starmap
from types import TracebackType
from typing import TYPE_CHECKING, Any

from . import _glyphs_app, _interrupts, _master, _native
from ._errors import InvalidOptionError, OutlineOpsError
from ._font import Font, layers_of
from ._report import Finding, Note, Report

if TYPE_CHECKING:
    from ._native import _Change, _Given, _Operand

_SETTINGS = {name for name, _ in _native.OPTIONS["settings"]}
_GLYPH_OPTIONS = {name for name, _ in _native.OPTIONS["glyph"]}
_CONTEXT = {"font", "locations", "_is_edited"}


def drawables(given: Any) -> list[Any]:
    """One thing that draws itself, or several, as a list."""
    if hasattr(given, "drawPoints"):
        return [given]
    if _glyphs_app.is_a(given, "GSGlyph"):
        return _glyphs_app.compiled_layers(given)
    # A font iterates over glyphs too, but they are not masters of each other.
    if isinstance(given, Iterable) and not hasattr(given, "keys"):
        found = list(given)
        if all(hasattr(item, "drawPoints") for item in found):
            return found
    raise TypeError(
        f"expected a glyph with drawPoints(), or a list of them, not {type(given).__name__};"
        " for a whole font, use outline_ops.fonts or loop over its glyphs"
    )


def plain(key: str, value: Any) -> Any:
    """The value of a keyword as Rust reads it. None stands for the default."""
    if key == "round" and (value is None or value is False):
        return "none"
    if key in ("only", "skip", "also") and isinstance(value, Iterable):
        return value.split(",") if isinstance(value, str) else list(value)
    # NumPy's numbers and arrays become Python's own.
    return value.tolist() if hasattr(value, "tolist") else value


class Call:
    """As a context manager, it puts the glyph's name on the errors that pass through it."""

    __slots__ = ("context", "drawings", "given", "glyph_options", "glyphs", "options", "settings")

    def __init__(self, glyphs: Any, keywords: Mapping[str, Any]) -> None:
        self.given, self.glyphs = glyphs, drawables(glyphs)
        self.drawings = list(map(_master.read, self.glyphs))
        self.options: dict[str, Any] = {}
        self.settings: dict[str, Any] = {}
        self.glyph_options: dict[str, Any] = {}
        self.context: dict[str, Any] = {}
        for key, value in keywords.items():
            self.set(key, value)

    def __enter__(self) -> Call:
        return self

    def __exit__(self, _: object, error: BaseException | None, __: TracebackType | None) -> None:
        if isinstance(error, OutlineOpsError) and self.drawings:
            error.glyph = self.drawings[0].name

    def set(self, key: str, value: Any) -> None:
        if (value := plain(key, value)) is None:
            return
        if key in _CONTEXT:
            self.context[key] = value
        elif key in _SETTINGS:
            self.settings[key] = value
        else:
            (self.glyph_options if key in _GLYPH_OPTIONS else self.options)[key] = value

    def require(self, **arguments: Any) -> None:
        """Sets options that have no default, for which None is a mistake."""
        for key, value in arguments.items():
            if value is None:
                raise InvalidOptionError(f"{key} must have a value, not None")
            self.set(key, value)

    def layers(self) -> list[Any]:
        """For each master, where its base glyphs are, or None."""
        return layers_of(self.glyphs, self.context.get("font"))

    def _font(self) -> Font | None:
        layers = self.layers()
        for layer in layers:
            if layer is not None:
                break
        else:
            return None
        font = Font(self.glyphs, layers, self.context.get("_is_edited"))
        if "units_per_em" not in self.settings and (units_per_em := font.info(0, "unitsPerEm")):
            self.settings["units_per_em"] = units_per_em
        for master, glyph in enumerate(self.glyphs):
            if filters := font.filters(master):
                self.drawings[master] = _master.read(glyph, filters)
        # `keep_advance=False` overrides the font.
        if "x" in self.options and "keep_advance" not in self.options:
            pitches = (font.info(i, "postscriptIsFixedPitch") for i in range(len(layers)))
            font.facts["fixed_pitch"] = any(pitches)
        if _glyphs_app.is_a(self.given, "GSGlyph"):
            font.facts["spaces"] = _glyphs_app.spaces(self.glyphs)
        return font

    def _arguments(self) -> _Given:
        locations = self.context.get("locations")
        coordinates = None if locations is None else _coordinates(locations)
        return self.drawings, coordinates, self._font(), self.settings, self.glyph_options

    def check(self) -> Report:
        return _report(_native.check(self.options, self._arguments()), False)

    def run(self, operation: str, others: Sequence[_Operand] = ()) -> Report:
        for glyph in self.glyphs:
            _master.check_writable(glyph)
        edit, changes = _native.edit({operation: self.options}, self._arguments(), others)
        for master, change in changes:
            _master.check_change(self.glyphs[master], change)
        report = _report(edit, bool(changes))
        if len(changes) == 1 and _master.is_one_step(self.glyphs[changes[0][0]], changes[0][1]):
            self._write(edit, changes, report)
        elif changes:
            with _interrupts.deferred():
                self._write(edit, changes, report)
        return report

    def _write(self, edit: _native.Edit, changes: list[tuple[int, _Change]], to: Report) -> None:
        for master, change in changes:
            moves = edit.moves(master) if _master.needs_moves(self.glyphs[master]) else None
            notes = _master.write(self.glyphs[master], self.drawings[master], change, moves)
            to.notes += [note for note in notes if note not in to.notes]


def run(operation: str, glyphs: Any, keywords: Mapping[str, Any], **required: Any) -> Report:
    """An operation that needs nothing but its options."""
    with Call(glyphs, keywords) as call:
        if required:
            call.require(**required)
        return call.run(operation)


def _report(edit: _native.Edit, changed: bool) -> Report:
    findings, notes = list(starmap(Finding, edit.findings)), list(starmap(Note, edit.notes))
    return Report(changed, edit.distance, edit.tier, findings, notes, edit)


def _coordinates(locations: Any) -> Any:
    """An axis that a location does not name is at its default."""
    if not isinstance(locations, Iterable):
        return locations
    found = list(locations)
    if not all(isinstance(location, Mapping) for location in found):
        return found
    axes = dict.fromkeys(axis for location in found for axis in location)
    return [[location.get(axis, 0) for axis in axes] for location in found]
