"""What the compiler adds to a glyph or takes from it: corner components and open corners."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from . import _native

HINTS_KEY = "com.schriftgestaltung.hints"
FILTERS_KEY = "com.github.googlei18n.ufo2ft.filters"


def erases_open_corners(filters: Any, name: str | None) -> bool:
    """Whether a list of ufo2ft's filters does so to this glyph."""
    return any(
        entry.get("name", "").replace(" ", "").lower() == "eraseopencorners"
        and name in entry.get("include", [name])
        and name not in entry.get("exclude", ())
        for entry in filters or ()
    )


def node_of(origin: Any, order: str | None) -> tuple[int, int] | None:
    """The contour and the node that a hint names. It counts all shapes if there is an order."""
    try:
        shape, node = (int(number) for number in origin)
    except (TypeError, ValueError):
        return None
    if min(shape, node) < 0 or (order is not None and order[shape : shape + 1] != "P"):
        return None
    return (shape if order is None else order.count("P", 0, shape)), node


def moved(
    origin: Any, orders: tuple[str | None, str | None], moves: _native.Moves
) -> tuple[int, int] | None:
    """What a hint must name after an edit, given the old and the new order. None if it is gone."""
    old = node_of(origin, orders[0])
    new = old and moves.node(*old)
    if new is None or orders[1] is None:
        return new
    shapes = [index for index, letter in enumerate(orders[1]) if letter == "P"]
    return (shapes[new[0]], new[1]) if new[0] < len(shapes) else None


def shape_order(lib: Mapping[str, Any]) -> str | None:
    orders = (lib[key] for key in lib.keys() if _native.lib_entry(key) == "shape-order")
    return next((order for order in orders if isinstance(order, str)), None)


def path_components(lib: Mapping[str, Any]) -> Sequence[Any]:
    """The entries among the hints of a glyph's lib that compile into outline."""
    hints = lib.get(HINTS_KEY)
    return [
        hint
        for hint in (hints if isinstance(hints, list) else ())
        if isinstance(hint, Mapping) and _native.is_drawing(str(hint.get("type")))
    ]


def of_ufo_glyph(glyph: Any, filters: Any) -> _native._Export | None:
    """None if the compiler takes the glyph as it is."""
    lib = getattr(glyph, "lib", None)
    hints = path_components(lib) if lib else ()
    erases = bool(filters) and erases_open_corners(filters, getattr(glyph, "name", None))
    if not hints and not erases:
        return None
    order = shape_order(lib) if lib and hints else None
    origins = [(str(hint["type"]), node_of(hint.get("origin"), order)) for hint in hints]
    return {"erases_open_corners": erases}, origins
