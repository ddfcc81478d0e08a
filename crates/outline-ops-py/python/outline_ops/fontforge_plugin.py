"""The FontForge plugin: Tools > Outline Ops.

In a glyph's window a command works on the contours that have a selected point, or on all if none
has; Delete Point, Balance and Harmonize work on the selected points themselves. In a font's window
a command works on the selected glyphs. Each change is one step of Undo.

Scripts in FontForge can call the commands with a `fontforge.glyph`.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import fontforge

import outline_ops

from ._drawing import Drawing
from ._fontforge_layer import is_selected, read_contour, write_layer
from ._options import Keep
from ._report import Report

__all__ = [
    "balance",
    "delete_point",
    "fontforge_plugin_init",
    "harmonize",
    "offset",
    "redraw",
    "remove_overlap",
    "simplify",
]

_MENU = "Outline Ops"
# An error box that names more glyphs than this outgrows the screen.
_MOST_LISTED = 10


class _Edit:
    """The active layer of a glyph, while it is edited."""

    def __init__(self, glyph: Any, selection: bool, keep_implied: bool = False) -> None:
        self.glyph, self.layer = glyph, glyph.layers[glyph.activeLayer]
        contours = [read_contour(contour, keep_implied) for contour in self.layer]
        self.drawing = Drawing(contours, name=glyph.glyphname)
        self.originals = list(zip(contours, self.layer, strict=True))
        chosen = [i for i, contour in enumerate(self.layer) if any(p.selected for p in contour)]
        self.chosen = chosen if selection and chosen else list(range(len(contours)))
        self.settings: dict[str, Any] = {"units_per_em": glyph.font.em}
        self.degree: Any = "quadratic" if self.layer.is_quadratic else "cubic"

    def selected_points(self, handles: bool) -> list[tuple[int, int]]:
        return [
            (index, number)
            for index, contour in enumerate(self.drawing.contours)
            for number, point in enumerate(contour.points)
            if (handles or point.type) and is_selected(point)
        ]

    def finish(self, report: Report) -> Report:
        if report.changed:
            # A layer holds curves of one degree only.
            converted = outline_ops.convert(self.drawing, self.degree, **self.settings)
            report.distance += converted.distance
            layer = write_layer(self.drawing.contours, self.originals, self.layer.is_quadratic)
            self.glyph.preserveLayerAsUndo(self.glyph.activeLayer)
            self.glyph.setLayer(layer, self.glyph.activeLayer, ("select_none",))
        return report


def remove_overlap(glyph: Any, *, selection: bool = True) -> Report:
    """Removes the overlaps among the selected contours."""
    edit = _Edit(glyph, selection)
    return edit.finish(
        outline_ops.remove_overlap(edit.drawing, contours=edit.chosen, **edit.settings)
    )


def simplify(glyph: Any, tolerance: float | None = None, *, selection: bool = True) -> Report:
    """Redraws the selected contours with the fewest segments."""
    edit = _Edit(glyph, selection)
    options = {"contours": edit.chosen, "to": edit.degree, **edit.settings}
    return edit.finish(outline_ops.simplify(edit.drawing, tolerance, **options))


def redraw(glyph: Any, tolerance: float | None = None, *, selection: bool = True) -> Report:
    """Draws the selected contours again, as a designer would."""
    edit = _Edit(glyph, selection)
    options = {"contours": edit.chosen, "italic_angle": glyph.font.italicangle, **edit.settings}
    return edit.finish(outline_ops.redraw(edit.drawing, tolerance, **options))


def balance(glyph: Any, tolerance: float | None = None, *, selection: bool = True) -> Report:
    """Evens the handles of the selected curves."""
    return _move_handles(outline_ops.balance, glyph, tolerance, selection)


def harmonize(glyph: Any, tolerance: float | None = None, *, selection: bool = True) -> Report:
    """Makes the curvature continuous at the selected smooth points."""
    return _move_handles(outline_ops.harmonize, glyph, tolerance, selection)


def _move_handles(
    operation: Callable[..., Report], glyph: Any, tolerance: float | None, selection: bool
) -> Report:
    edit = _Edit(glyph, selection, keep_implied=selection)
    points = edit.selected_points(handles=True) if selection else []
    return edit.finish(operation(edit.drawing, tolerance, points=points or None, **edit.settings))


def delete_point(glyph: Any, keep: Keep = "shape") -> Report:
    """Deletes the selected on-curve points, and keeps the shape."""
    edit = _Edit(glyph, selection=True, keep_implied=True)
    points = edit.selected_points(handles=False)
    return edit.finish(outline_ops.delete_points(edit.drawing, points, keep=keep, **edit.settings))


def offset(glyph: Any, distance: float, *, selection: bool = True) -> Report:
    """Offsets the shape that the selected contours make by themselves."""
    edit = _Edit(glyph, selection)
    contours, chosen = edit.drawing.contours, set(edit.chosen)
    part = Drawing([contours[index] for index in edit.chosen], name=glyph.glyphname)
    report = outline_ops.offset(part, distance, **edit.settings)
    if len(part.contours) == len(chosen):
        for index, contour in zip(edit.chosen, part.contours, strict=True):
            contours[index] = contour
    else:
        contours[:] = [contour for index, contour in enumerate(contours) if index not in chosen]
        contours[edit.chosen[0] : edit.chosen[0]] = part.contours
    return edit.finish(report)


def _on_each(target: Any, command: Callable[[Any, bool], Report]) -> None:
    """A glyph that fails stays as it was, and the others are done."""
    is_glyph = isinstance(target, fontforge.glyph)
    # The glyphs of a font's window do not know which layer it shows.
    layer, failures = fontforge.activeLayer(), []
    if layer < 0:
        _complain("The guide layer belongs to no glyph.")
        return
    for glyph in [target] if is_glyph else list(target.selection.byGlyphs):
        own_layer = glyph.activeLayer
        try:
            glyph.activeLayer = layer
            for note in command(glyph, is_glyph).notes:
                fontforge.logWarning(f"{_MENU}: {glyph.glyphname}: {note.message}")
        except outline_ops.OutlineOpsError as error:
            failures.append(str(error))
        finally:
            glyph.activeLayer = own_layer
    if len(failures) > _MOST_LISTED:
        failures[_MOST_LISTED:] = [f"and {len(failures) - _MOST_LISTED} more"]
    if failures:
        _complain("\n".join(["Left unchanged:", *failures]))


def _complain(message: str) -> None:
    fontforge.postError(_MENU, message)


def _on_command(command: Callable[..., Report], target: Any) -> None:
    _on_each(target, lambda glyph, selection: command(glyph, selection=selection))


def _on_delete_point(keep: Keep, target: Any) -> None:
    _on_each(target, lambda glyph, _: delete_point(glyph, keep))


def _on_offset(last: dict[str, str], target: Any) -> None:
    question = "Distance in font units, negative for inward:"
    answer = fontforge.askString("Offset", question, last["distance"])
    if answer is None:
        return
    try:
        distance = float(answer)
    except ValueError:
        _complain(f"The distance must be a number, not {answer!r}.")
        return
    last["distance"] = answer
    _on_each(target, lambda glyph, selection: offset(glyph, distance, selection=selection))


def _has_selected_point(_: object, glyph: Any) -> bool:
    contours = glyph.layers[fontforge.activeLayer()] if fontforge.activeLayer() >= 0 else ()
    return any(point.selected and point.on_curve for contour in contours for point in contour)


def fontforge_plugin_init(**_: Any) -> None:
    """FontForge calls this as it loads the plugin."""
    both = ("Font", "Glyph")
    # An underscore marks the key that chooses an item.
    for name, callback, enable, data, windows in (
        ("_Remove Overlap", _on_command, None, remove_overlap, both),
        ("_Simplify", _on_command, None, simplify, both),
        ("Redra_w", _on_command, None, redraw, both),
        ("_Balance", _on_command, None, balance, both),
        ("_Harmonize", _on_command, None, harmonize, both),
        ("_Delete Point", _on_delete_point, _has_selected_point, "shape", "Glyph"),
        ("Delete Point, _Closest Curve", _on_delete_point, _has_selected_point, "closest", "Glyph"),
        ("_Offset...", _on_offset, None, {"distance": "10"}, both),
    ):
        fontforge.registerMenuItem(callback, enable, data, windows, None, f"_{_MENU}", name)
