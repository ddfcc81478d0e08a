"""The objects of glyphsLib. Paths and nodes are edited in place, so their own data follows them."""

from __future__ import annotations

import sys
from dataclasses import dataclass
from itertools import cycle
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from . import _export, _native
from ._drawing import Anchor, Drawing, rebuilt
from ._report import Note

if TYPE_CHECKING:
    from ._native import _Change

_CLASSES = "glyphsLib.classes"
_NODES_OF_A_HINT = ("origin", "target", "other1", "other2")


def is_a(thing: Any, name: str) -> bool:
    """Whether it is of this class of glyphsLib, which is never imported for the question."""
    classes = sys.modules.get(_CLASSES)
    return classes is not None and isinstance(thing, getattr(classes, name))


@dataclass
class MasterView:
    """One master of a GSFont, with the methods and the info of a UFO."""

    font: Any
    master: Any

    @classmethod
    def of(cls, layer: Any) -> MasterView | None:
        font = _font_of(layer)
        master = None if font is None else font.masters[layer.associatedMasterId or layer.layerId]
        return None if master is None else cls(font, master)

    @property
    def info(self) -> SimpleNamespace:
        return SimpleNamespace(
            unitsPerEm=self.font.upm,
            xHeight=self.master.xHeight,
            capHeight=self.master.capHeight,
            ascender=self.master.ascender,
            descender=self.master.descender,
            # Glyphs measures it clockwise.
            italicAngle=-(self.master.italicAngle or 0),
            postscriptIsFixedPitch=self.font.customParameters["isFixedPitch"],
        )

    def keys(self) -> list[str]:
        return [glyph.name for glyph in self.font.glyphs if glyph.layers[self.master.id]]

    def __contains__(self, name: str) -> bool:
        glyph = self.font.glyphs[name]
        return glyph is not None and glyph.layers[self.master.id] is not None

    def __getitem__(self, name: str) -> Any:
        return self.font.glyphs[name].layers[self.master.id]


def compiled_layers(glyph: Any) -> list[Any]:
    """A GSGlyph's masters, then its intermediate and alternate layers and smart poles."""
    if glyph.parent is None:
        return list(glyph.layers)
    masters = [glyph.layers[master.id] for master in glyph.parent.masters]
    others = [layer for layer in glyph.layers if layer.layerId != layer.associatedMasterId]
    return [layer for layer in masters if layer is not None] + [
        layer
        for layer in others
        if layer._is_brace_layer() or layer._is_bracket_layer() or _is_pole(layer)
    ]


def _is_pole(layer: Any) -> bool:
    """Formats 3 and 2 differ. `smartComponentPoleMapping` reads both, but adds to the user data."""
    return bool(layer.partSelection or layer.userData["PartSelection"])


def spaces(layers: list[Any]) -> list[list[tuple[int, list[float]]]]:
    """The sets of a GSGlyph's layers that interpolate.

    Alternate layers of one rule form a set, with the masters that have no layer of that rule.
    """
    if not layers or layers[0].parent.parent is None:
        return []
    rules: dict[tuple[Any, ...], list[int]] = {(): []}
    for index, layer in enumerate(layers):
        rules.setdefault(tuple(layer._bracket_axis_rules()), []).append(index)
    for members in list(rules.values())[1:]:
        own = {layers[index].associatedMasterId for index in members}
        masters = [i for i in rules[()] if layers[i].layerId == layers[i].associatedMasterId]
        members += [index for index in masters if layers[index].layerId not in own]
    return [[(index, []) for index in members] for members in rules.values()]


def read(layer: Any) -> Drawing:
    """The `extra` of each contour and point holds its GSPath or GSNode."""
    drawing = Drawing.of(layer)
    drawing.name, drawing.width = getattr(layer.parent, "name", None), layer.width
    drawing.anchors = [Anchor(one.position.x, one.position.y, one.name) for one in layer.anchors]
    for contour, path in zip(drawing.contours, layer.paths, strict=True):
        contour.extra, nodes = {"path": path}, list(path.nodes)
        # The pen starts a closed path at its last node, and leaves out handles before a line.
        rest = cycle(nodes[-1:] + nodes[:-1] if path.closed else nodes)
        for point in contour.points:
            point.extra = {"node": next(node for node in rest if _is_at(node, point))}
    order = _shape_order(layer)
    hints = [(str(hint.type), _export.node_of(hint.origin, order)) for hint in layer.hints]
    drawing.export = _export_facts(layer), hints
    return drawing


def _font_of(layer: Any) -> Any:
    return getattr(layer.parent, "parent", None)


def _shape_order(layer: Any) -> str | None:
    """From format 3, a hint counts components as well as paths."""
    font = _font_of(layer)
    if font is not None and font.format_version < 3:
        return None
    return "".join("P" if is_a(shape, "GSPath") else "C" for shape in layer.shapes)


def _export_facts(layer: Any) -> dict[str, Any]:
    view = MasterView.of(layer)
    # A source that came from a UFO may list its own filters, and compilers then run only those.
    filters = None if view is None else view.master.userData[_export.FILTERS_KEY]
    name = getattr(layer.parent, "name", None)
    flags = {key for shape in layer.shapes for key, value in shape.attributes.items() if value}
    special = "color" if layer.attributes.get("color") else "mask" if "mask" in flags else None
    return {
        "erases_open_corners": filters is None or _export.erases_open_corners(filters, name),
        "special": "stroke" if flags & {"strokeWidth", "strokeHeight"} else special,
        "has_smart_components": "reversePaths" in flags
        or any(component.smartComponentValues for component in layer.components),
        "is_alternate": view is not None and bool(layer._is_bracket_layer()),
    }


def _is_at(node: Any, point: Any) -> bool:
    is_alike = point.type is None or node.type != "offcurve"
    # Compared as text, since a coordinate that is not a number differs from itself.
    return is_alike and repr(tuple(node.position)) == repr((point.x, point.y))


def write(layer: Any, drawing: Drawing, change: _Change, moves: _native.Moves) -> list[Note]:
    redrawn, width, anchors, components = change
    old_order = _shape_order(layer)
    point = sys.modules["glyphsLib.types"].Point
    if width is not None:
        layer.width = width
    for index, position in anchors:
        layer.anchors[index].position = point(*position)
    if components is not None:
        old = list(layer.components)
        for index, numbers in components:
            if tuple(old[index].position) != tuple(numbers[4:]):
                old[index].position = point(*numbers[4:])
        _replace_shapes(layer, "GSComponent", [old[index] for index, _ in components])
    if redrawn is None:
        return []

    classes = sys.modules[_CLASSES].GSPath, sys.modules[_CLASSES].GSNode
    untouched = {id(contour) for contour in drawing.contours}
    paths = [
        contour.extra["path"] if id(contour) in untouched else path_of(contour, *classes)
        for contour in rebuilt(redrawn)
    ]
    _replace_shapes(layer, "GSPath", paths)

    for hint in layer.hints:
        for role in _NODES_OF_A_HINT:
            if place := _export.moved(getattr(hint, role), (old_order, _shape_order(layer)), moves):
                setattr(hint, role, point(*place))
    if all(_native.is_drawing(str(hint.type)) for hint in layer.hints):
        return []
    return [Note("stale-hints", None, "the layer's hints are for the old outline")]


def _replace_shapes(layer: Any, kind: str, new: list[Any]) -> None:
    """The new paths or components take the places of the old ones among the others."""
    rest = iter(new)
    shapes = [next(rest, None) if is_a(shape, kind) else shape for shape in layer.shapes]
    layer.shapes = [shape for shape in shapes if shape is not None] + list(rest)


def path_of(contour: Any, new_path: Any, new_node: Any) -> Any:
    """The GSPath of an edited contour. It and its nodes are new only where the edit made them."""
    nodes = []
    for point in contour.points:
        node = point.extra["node"] if point.extra else new_node()
        node.position, node.smooth = (point.x, point.y), point.smooth
        node.type = {None: "offcurve", "move": "line"}.get(point.type, point.type)
        nodes.append(node)
    path = contour.extra["path"] if contour.extra else new_path()
    path.closed = contour.points[0].type != "move"
    path.nodes = nodes[1:] + nodes[:1] if path.closed else nodes
    return path
