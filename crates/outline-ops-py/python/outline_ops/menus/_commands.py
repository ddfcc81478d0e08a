"""The commands, and how each takes an editor's selection."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from .._booleans import remove_overlap
from .._cleaning import clean
from .._drawing import Drawing
from .._errors import OutlineOpsError
from .._handles import balance, harmonize
from .._points import add_extrema, delete_points, redraw, simplify
from .._report import Report

Index = tuple[int, int]

# Each function, with the keyword that takes the selection.
COMMANDS: dict[str, tuple[Callable[..., Report], str | None]] = {
    "Remove Overlap": (remove_overlap, "contours"),
    "Clean": (clean, None),
    "Simplify": (simplify, "contours"),
    "Redraw": (redraw, "contours"),
    "Add Extrema": (add_extrema, "contours"),
    "Balance": (balance, "points"),
    "Harmonize": (harmonize, "points"),
    "Delete Points": (delete_points, "points"),
}


def partners(own: Any, others: Sequence[Any], drawing: Callable[[Any], Drawing]) -> list[Any]:
    """A master, and then those of the others that interpolate with it."""

    def structure(master: Any) -> list[str]:
        # A closed contour interpolates from its first on-curve point.
        kinds = (
            "".join((p.type or "-")[0] for p in one.points) for one in drawing(master).contours
        )
        return [one.lstrip("-").ljust(len(one), "-") for one in kinds]

    wanted = structure(own)
    return [own, *(other for other in others if structure(other) == wanted)]


def run(title: str, name: str, masters: list[Any], selected: list[Index], **options: Any) -> bool:
    """Says whether the masters changed, and prints what the user should know."""
    operation, keyword = COMMANDS[title]
    first = Drawing.of(masters[0]).contours
    if operation is delete_points:
        selected = [(contour, at) for contour, at in selected if first[contour].points[at].type]
        if not selected:
            print(f"{name}: select the on-curve points to delete")
            return False
        # The designer sees what a deletion does, so no drift holds it back.
        options["drift"] = 1e9
    if selected and keyword:
        contours = sorted({contour for contour, _ in selected})
        options[keyword] = selected if keyword == "points" else contours
    try:
        report = operation(masters, **options)
    except OutlineOpsError as error:
        print(f"{name} stays as it was: {error}")
        return False
    for note in report.notes:
        print(f"{name}: {note.message}")
    return report.changed
