"""The menu commands of Glyphs 3. They use only what its objects and those of glyphsLib share."""

from __future__ import annotations

from typing import Any

from .._drawing import Contour, Drawing, Point
from .._glyphs_app import path_of
from . import _commands

# How the name of a hint's glyph starts, and the kind of outline that it becomes.
_PATH_COMPONENTS = {"_corner": "Corner", "_cap": "Cap", "_brush": "Brush", "_segment": "Segment"}


def run(title: str, font: Any) -> None:
    """Edits the selected layers, each with its glyph's other masters that interpolate with it."""
    if font is None:
        print("Open a font first")
        return
    for layer in {id(own): own for own in font.selectedLayers or ()}.values():
        glyph = layer.parent
        others = [own for own in glyph.layers if own.layerId != layer.layerId and _is_master(own)]
        layers = _commands.partners(layer, others if _is_master(layer) else [], _drawing)
        drawings = [_drawing(own) for own in layers]
        before = [list(own.contours) for own in drawings]
        selected = [
            (contour, index)
            for contour, drawn in enumerate(before[0])
            for index, point in enumerate(drawn.points)
            if point.extra and point.extra["node"].selected
        ]
        if not _commands.run(title, glyph.name, drawings, selected, units_per_em=font.upm):
            continue
        # Only the application's own glyphs have an undo.
        getattr(glyph, "beginUndo", lambda: None)()
        for own, drawing, old in zip(layers, drawings, before, strict=True):
            _write(own, drawing, old)
        getattr(glyph, "endUndo", lambda: None)()


def _is_master(layer: Any) -> bool:
    """A master, or an intermediate or alternate layer. Any other is a backup."""
    is_special = any(layer.attributes.get(key) for key in ("coordinates", "axisRules"))
    is_named_so = any(mark in (layer.name or "") for mark in "{[]")
    return bool(layer.layerId == layer.associatedMasterId or is_special or is_named_so)


def _drawing(layer: Any) -> Drawing:
    contours, places = [], {}
    for index, path in enumerate(layer.paths):
        nodes = list(path.nodes)
        places.update({id(node): (index, number) for number, node in enumerate(nodes)})
        # A closed path starts at its last node.
        points = [_point(node) for node in (nodes[-1:] + nodes[:-1] if path.closed else nodes)]
        if points and not path.closed:
            points[0].type = "move"
        contours.append(Contour(points, None, {"path": path}))
    kinds = ((_PATH_COMPONENTS.get((own.name or "").split(".")[0]), own) for own in layer.hints)
    corners = [(kind, places.get(id(hint.originNode))) for kind, hint in kinds if kind]
    has = {
        key
        for path in layer.paths
        for key in ("strokeWidth", "strokeHeight", "mask")
        if path.attributes.get(key)
    }
    special = "mask" if "mask" in has else "stroke" if has else None
    export = {"erases_open_corners": True, "special": special}, corners
    return Drawing(contours, [], layer.parent.name, layer.width, [], export)


def _point(node: Any) -> Point:
    kind = None if node.type == "offcurve" else str(node.type)
    x, y = node.position.x, node.position.y
    return Point(x, y, kind, bool(node.smooth), node.name or None, None, {"node": node})


def _write(layer: Any, drawing: Drawing, before: list[Contour]) -> None:
    """Paths and nodes stay the objects that they were, and so keep their data and their hints."""
    old = list(layer.paths)
    if not old:
        return
    hinted = [(hint, hint.originNode) for hint in layer.hints]
    classes = type(old[0]), type(next(node for path in old for node in path.nodes))
    untouched = {id(contour) for contour in before}
    paths = [
        own.extra["path"] if own.extra and id(own) in untouched else path_of(own, *classes)
        for own in drawing.contours
    ]
    layer.shapes = [*paths, *layer.components]
    kept = {id(node) for path in paths for node in path.nodes}
    for hint, node in hinted:
        if id(node) in kept:
            hint.originNode = node
