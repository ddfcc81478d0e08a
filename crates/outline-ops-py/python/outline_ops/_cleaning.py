"""Finding and mending faults."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from . import _components, _master, _native
from ._call import Call
from ._errors import OutlineOpsError
from ._report import Finding, Note, Report
from ._types import CleanOptions, Drawable, Glyphs

if TYPE_CHECKING:
    from typing_extensions import Unpack


def clean(glyph: Glyphs, tolerance: float | None = None, **options: Unpack[CleanOptions]) -> Report:
    """Mends the faults that need no designer's eye, and lists them in the report's findings.

    `tolerance`: how far the outline may move; default 0.5 units per 1,000 of em, and less near
    a hairline. `only`, `skip`: kinds of fault. `direction`: "ccw" or "cw" for outer contours;
    default as the largest contour runs.

    No contour is reversed where that could change the ink of the glyph with its components or,
    if its font is known, of a glyph that uses it.
    """
    with _call(glyph, tolerance, options) as call:
        attempt = call.attempt("clean")
        reversal = next((row for row in attempt[0].findings if row[0] == "direction"), None)
        dependant = _dependant(call) if reversal else None
        if reversal is None or dependant is None:
            return call.commit(attempt)
        call.options["skip"] = [*call.options.get("skip", ()), "direction"]
        report = call.run("clean")
        message = f"its directions stay: the ink of {dependant} may depend on them"
        report.notes.append(Note("left-out", reversal[2], message))
        return report


def check(
    glyph: Drawable | Iterable[Drawable],
    tolerance: float | None = None,
    **options: Unpack[CleanOptions],
) -> Report:
    """Lists what `clean` would mend, and the faults that it leaves. It changes nothing.

    The options are those of `clean`. Overlaps of components are found if the font is known.
    """
    with _call(glyph, tolerance, options) as call:
        components, notes = [], []
        for master, one in enumerate(call.glyphs):
            layer = call.layer(master)
            components.append([] if layer is None else _components.placed(one, layer))
            if layer is None and _components.components_of(one):
                notes = [Note("left-out", None, "its components were not checked: pass font=")]
        settings = call.full_settings()
        rows = _native.check(call.options, settings, call.contours, call.locations, components)
        findings = [Finding(*row) for row in rows]
        # What `clean` must leave would fail every check from now on.
        if any(found.kind == "direction" for found in findings) and _dependant(call) is not None:
            findings = [found for found in findings if found.kind != "direction"]
        return Report(False, 0.0, "direct", findings, notes)


def _call(glyph: Any, tolerance: float | None, options: Mapping[str, Any]) -> Call:
    call = Call(glyph, {**options, "tolerance": tolerance})
    for key in ("only", "skip"):
        if isinstance(kinds := call.options.get(key), Iterable):
            call.options[key] = kinds.split(",") if isinstance(kinds, str) else list(kinds)
    return call


def parts_overlap(glyph: Any, layer: Any) -> bool:
    """Whether a glyph's components overlap each other or its contours."""
    contours, parts = _master.read(glyph), _components.placed(glyph, layer)
    if len(parts) + bool(contours) < 2:
        return False
    return bool(_native.check({"only": ["component-overlap"]}, {}, [contours], None, [parts]))


def _dependant(call: Call) -> str | None:
    """A glyph whose ink may depend on this one's directions: where parts overlap, windings add."""
    for master, glyph in enumerate(call.glyphs):
        layer, name = call.layer(master), getattr(glyph, "name", None)
        users = [] if layer is None or name is None else _components.users_of(name, layer)
        for user in (glyph, *users):
            if _components.components_of(user) and _may_overlap(user, layer):
                return getattr(user, "name", None) or "the glyph"
    return None


def _may_overlap(glyph: Any, layer: Any) -> bool:
    try:
        return layer is None or parts_overlap(glyph, layer)
    except OutlineOpsError:
        return True
