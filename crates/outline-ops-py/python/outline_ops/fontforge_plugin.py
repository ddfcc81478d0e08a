"""The FontForge plugin: Tools > Outline Ops.

In a glyph's window a command works on the contours that have a selected point, or on all if none
has. In a font's window it works on the selected glyphs. Each change is one step of Undo.

Scripts in FontForge can call the four commands with a `fontforge.glyph`.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import fontforge

import outline_ops

from ._drawing import Drawing
from ._fontforge_layer import is_selected, read_contour, write_layer
from ._report import Report

__all__ = ["delete_point", "fontforge_plugin_init", "offset", "remove_overlap", "simplify"]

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


def delete_point(glyph: Any) -> Report:
    """Deletes the selected on-curve points, and keeps the shape."""
    edit = _Edit(glyph, selection=True, keep_implied=True)
    points = [
        (index, number)
        for index, contour in enumerate(edit.drawing.contours)
        for number, point in enumerate(contour.points)
        if point.type and is_selected(point)
    ]
    return edit.finish(outline_ops.delete_points(edit.drawing, points, **edit.settings))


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


def _on_remove_overlap(_: None, target: Any) -> None:
    _on_each(target, lambda glyph, selection: remove_overlap(glyph, selection=selection))


def _on_simplify(_: None, target: Any) -> None:
    _on_each(target, lambda glyph, selection: simplify(glyph, selection=selection))


def _on_delete_point(_: None, target: Any) -> None:
    _on_each(target, lambda glyph, _: delete_point(glyph))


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


def _has_selected_point(_: None, glyph: Any) -> bool:
    contours = glyph.layers[fontforge.activeLayer()] if fontforge.activeLayer() >= 0 else ()
    return any(point.selected and point.on_curve for contour in contours for point in contour)


def fontforge_plugin_init(**_: Any) -> None:
    """FontForge calls this as it loads the plugin."""
    both = ("Font", "Glyph")
    # An underscore marks the key that chooses an item.
    for name, callback, enable, data, windows in (
        ("_Remove Overlap", _on_remove_overlap, None, None, both),
        ("_Simplify", _on_simplify, None, None, both),
        ("_Delete Point", _on_delete_point, _has_selected_point, None, "Glyph"),
        ("_Offset...", _on_offset, None, {"distance": "10"}, both),
    ):
        fontforge.registerMenuItem(callback, enable, data, windows, None, f"_{_MENU}", name)
