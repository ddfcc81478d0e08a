"""One call of an operation: its masters, their fonts and its keywords."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import starmap
from types import TracebackType
from typing import TYPE_CHECKING, Any

from . import _master, _native
from ._errors import InvalidOptionError, OutlineOpsError
from ._report import Finding, Note, Report
from ._types import Settings

if TYPE_CHECKING:
    from ._native import _Redrawn

    Attempt = tuple[_native.Edit, list[tuple[int, _Redrawn]]]

_SETTINGS = Settings.__optional_keys__


def drawables(given: Any) -> list[Any]:
    """One thing that draws itself, or several, as a list."""
    if hasattr(given, "drawPoints"):
        return [given]
    # A font iterates over glyphs too, but they are not masters of each other.
    if isinstance(given, Iterable) and not hasattr(given, "keys"):
        found = list(given)
        if all(hasattr(item, "drawPoints") for item in found):
            return found
    raise TypeError(
        f"expected a glyph with drawPoints(), or a list of them, not {type(given).__name__};"
        " for a whole font, loop over its glyphs"
    )


class Call:
    """As a context manager, it puts the glyph's name on the errors that pass through it."""

    __slots__ = ("contours", "font", "glyphs", "locations", "options", "settings")

    def __init__(self, glyphs: Any, keywords: Mapping[str, Any]) -> None:
        self.glyphs = drawables(glyphs)
        self.contours = list(map(_master.read, self.glyphs))
        self.options: dict[str, Any] = {}
        self.settings: dict[str, Any] = {}
        for key, value in keywords.items():
            if key == "round" and (value is None or value is False):
                self.settings[key] = "none"
            elif value is not None:
                # NumPy's numbers and arrays become Python's own.
                plain = value.tolist() if hasattr(value, "tolist") else value
                (self.settings if key in _SETTINGS else self.options)[key] = plain
        self.font = self.settings.pop("font", None)
        self.locations = self.settings.pop("locations", None)
        if self.locations is not None:
            self.locations = _coordinates(self.locations)

    def __enter__(self) -> Call:
        return self

    def __exit__(self, _: object, error: BaseException | None, __: TracebackType | None) -> None:
        if isinstance(error, OutlineOpsError) and self.glyphs:
            error.glyph = getattr(self.glyphs[0], "name", None)

    def _given_font(self, master: int) -> Any:
        if not isinstance(self.font, list | tuple):
            return self.font
        if len(self.font) != len(self.glyphs):
            raise InvalidOptionError("font must be one font, or one for each master")
        return self.font[master]

    def layer(self, master: int) -> Any:
        """Where a master's base glyphs are, or None."""
        given, glyph = self._given_font(master), self.glyphs[master]
        if given is not None:
            return given
        layer = getattr(glyph, "layer", None)
        return getattr(glyph, "font", None) if layer is None else layer

    def info(self, master: int, attribute: str) -> Any:
        """A value from a master's font info, or None."""
        font = None if self.font is None else self._given_font(master)
        if font is not None and not hasattr(font, "info"):
            font = getattr(font, "font", None)
        if font is None:
            font = getattr(self.glyphs[master], "font", None)
        return None if font is None else getattr(getattr(font, "info", None), attribute, None)

    def full_settings(self) -> dict[str, Any]:
        if self.glyphs and "units_per_em" not in self.settings:
            if units_per_em := self.info(0, "unitsPerEm"):
                self.settings["units_per_em"] = units_per_em
        return self.settings

    def attempt(self, operation: str, others: Sequence[Iterable[Any]] = ()) -> Attempt:
        """Works out an edit, and changes nothing."""
        for glyph in self.glyphs:
            _master.check_writable(glyph)
        request = {operation: self.options}
        return _native.edit(request, self.full_settings(), self.contours, self.locations, others)

    def commit(self, attempt: Attempt) -> Report:
        edit, changes = attempt
        notes = list(starmap(Note, edit.notes))
        for master, redrawn in changes:
            for note in _master.write(self.glyphs[master], self.contours[master], redrawn):
                if note not in notes:
                    notes.append(note)
        findings = list(starmap(Finding, edit.findings))
        return Report(bool(changes), edit.distance, edit.tier, findings, notes, edit)

    def run(self, operation: str, others: Sequence[Iterable[Any]] = ()) -> Report:
        return self.commit(self.attempt(operation, others))


def run(operation: str, glyphs: Any, keywords: Mapping[str, Any], **positional: Any) -> Report:
    """An operation that needs nothing but its options."""
    with Call(glyphs, {**keywords, **positional}) as call:
        return call.run(operation)


def _coordinates(locations: Any) -> Any:
    """An axis that a location does not name is at its default."""
    if not isinstance(locations, Iterable):
        return locations
    found = list(locations)
    if not all(isinstance(location, Mapping) for location in found):
        return found
    axes = dict.fromkeys(axis for location in found for axis in location)
    return [[location.get(axis, 0) for axis in axes] for location in found]
