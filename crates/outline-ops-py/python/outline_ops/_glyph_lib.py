"""The entries of a glyph's lib that point into it. Rust says what each is and where it goes."""

from __future__ import annotations

from collections.abc import MutableMapping
from typing import Any

from . import _export, _native
from ._report import Note

_HINT_KEYS = frozenset(_native.HINT_KEYS)


def identifiers(drawing: Any) -> set[str]:
    """Those of its contours, points and components."""
    items = [item for contour in drawing.contours for item in (contour, *contour.points)]
    return {item.identifier for item in (*items, *drawing.components) if item.identifier}


def hint_keys(lib: MutableMapping[str, Any]) -> list[str]:
    """The keys under which it holds hints."""
    keys = [key for key in lib.keys() if key in _HINT_KEYS and lib[key]]
    return [key for key in keys if lib[key] != _export.path_components(lib)]


def drop_hints(lib: MutableMapping[str, Any]) -> None:
    """Corner and cap components stay, as they are a part of the drawing."""
    for key in hint_keys(lib):
        if key == _export.HINTS_KEY and (kept := _export.path_components(lib)):
            lib[key] = kept
        else:
            del lib[key]


def follow(lib: MutableMapping[str, Any], moves: _native.Moves, lost: set[str]) -> list[Note]:
    """Updates what can follow an edit, and notes the hints, which cannot."""
    keys, node_data, old_order = list(lib.keys()), {}, _export.shape_order(lib)
    for key in keys:
        kind = _native.lib_entry(key)
        if kind == "node-data":
            if (new_key := moves.node_key(key)) != key:
                node_data[new_key] = lib[key]
                del lib[key]
        elif kind is not None and (value := _followed(kind, lib[key], moves, lost)) != lib[key]:
            if value:
                lib[key] = value
            else:
                del lib[key]
    for new_key, value in node_data.items():
        if new_key is not None:
            lib[new_key] = value
    orders = old_order, _export.shape_order(lib)
    if corners := _export.path_components(lib):
        lib[_export.HINTS_KEY] = [
            {**hint, "origin": list(origin)}
            if hint in corners and (origin := _export.moved(hint.get("origin"), orders, moves))
            else hint
            for hint in lib[_export.HINTS_KEY]
        ]
    return [
        Note("stale-hints", None, f"the hints in the lib under {key} are for the old outline")
        for key in hint_keys(lib)
    ]


def _followed(kind: str, value: Any, moves: _native.Moves, lost: set[str]) -> Any:
    """A value that has not the form of its kind stays."""
    match kind, value:
        case "object-libs", {**libs}:
            return {key: item for key, item in libs.items() if key not in lost}
        case "shape-order", str():
            return moves.shape_order(value)
        case "component-array", list():
            kept = ((moves.component(index), index) for index in range(len(value)))
            return [value[old] for _, old in sorted(own for own in kept if own[0] is not None)]
        case "component-info", list():
            return [item for one in value if (item := _renumbered(one, moves)) is not None]
    return value


def _renumbered(info: Any, moves: _native.Moves) -> Any:
    match info:
        case {"index": int(index)} if index >= 0:
            new = moves.component(index)
            return None if new is None else {**info, "index": new}
    return info


OVERLAP_KEY = "public.truetype.overlap"


def set_overlap_flag(lib: Any, is_set: bool) -> None:
    if is_set:
        lib[OVERLAP_KEY] = True
    elif OVERLAP_KEY in lib:
        del lib[OVERLAP_KEY]
