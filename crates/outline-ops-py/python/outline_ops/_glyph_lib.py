"""The entries of a glyph's lib that point into its outline."""

from __future__ import annotations

from collections.abc import MutableMapping
from typing import TYPE_CHECKING, Any

from . import _native
from ._report import Note

if TYPE_CHECKING:
    from ._native import _Redrawn

_HINT_KEYS = frozenset(_native.HINT_KEYS)
_OBJECT_LIBS = "public.objectLibs"
# A P for each contour and a C for each component. glyphsLib fails if the counts are wrong.
_SHAPE_ORDER = "com.schriftgestaltung.Glyphs.shapeOrder"
# Starts keys that end with the index of a contour and of one of its nodes.
_NODE_DATA = "com.schriftgestaltung.Glyphs.nodeUserData."

Lib = MutableMapping[str, Any]


def follow(lib: Lib, before: list[Any], after: list[Any], redrawn: _Redrawn) -> list[Note]:
    """Updates what can follow an edit, and notes the hints, which cannot."""
    keys = list(lib.keys())
    if _OBJECT_LIBS in keys:
        lost = _identifiers(before) - _identifiers(after)
        kept = {key: value for key, value in lib[_OBJECT_LIBS].items() if key not in lost}
        _replace(lib, _OBJECT_LIBS, kept)
    if _SHAPE_ORDER in keys and len(before) != len(after):
        _replace(lib, _SHAPE_ORDER, _shape_order(str(lib[_SHAPE_ORDER]), len(after)))
    if node_keys := [key for key in keys if key.startswith(_NODE_DATA)]:
        _move_node_data(lib, node_keys, before, after, redrawn)
    return [
        Note("stale-hints", None, f"the hints in the lib under {key} are for the old outline")
        for key in keys
        if key in _HINT_KEYS and lib[key]
    ]


def _replace(lib: Lib, key: str, value: Any) -> None:
    if not value:
        del lib[key]
    elif value != lib[key]:
        lib[key] = value


def _identifiers(contours: list[Any]) -> set[str | None]:
    return {item.identifier for contour in contours for item in (contour, *contour.points)}


def _shape_order(order: str, contours: int) -> str:
    """Drops or repeats the last P. Glyphs records an order only where both kinds of shape mix."""
    between = order.split("P")
    if not contours or "C" not in order:
        return ""
    kept = min(contours, len(between) - 1)
    head = "".join(components + "P" for components in between[:kept])
    return head + "P" * (contours - kept) + "".join(between[kept:])


def _node_keys(contours: list[Any]) -> list[list[str]]:
    """Glyphs counts the first point of a closed contour as its last node."""
    keys = []
    for index, contour in enumerate(contours):
        count = len(contour.points)
        shift = int(count > 0 and contour.points[0].type != "move")
        keys.append([f"{_NODE_DATA}{index}.{(point - shift) % count}" for point in range(count)])
    return keys


def _move_node_data(
    lib: Lib, keys: list[str], before: list[Any], after: list[Any], redrawn: _Redrawn
) -> None:
    data = {}
    for contour, old_keys in zip(before, _node_keys(before), strict=True):
        for point, key in zip(contour.points, old_keys, strict=True):
            if key in keys:
                data[id(point)] = lib[key]
                del lib[key]
    for (source, points), new_keys in zip(redrawn, _node_keys(after), strict=True):
        for item, key in zip(source.points if points is None else points, new_keys, strict=True):
            origin = id(item[-1] if type(item) is tuple else item)
            if origin in data:
                lib[key] = data[origin]
