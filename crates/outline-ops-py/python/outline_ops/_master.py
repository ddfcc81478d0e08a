"""One master of a glyph: how it is read, and how a change is written to it."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from fontTools.misc.transform import Transform

from . import _export, _glyph_lib, _glyphs_app
from ._drawing import Anchor, Drawing, rebuilt
from ._report import Note

if TYPE_CHECKING:
    from ._native import Moves, _Change, _Placed, _Redrawn

_UFOLIB2_GLYPH = "ufoLib2.objects.glyph"


def is_ufolib2(glyph: Any) -> bool:
    """Subclasses do not count: they may draw something other than their `contours`."""
    return type(glyph).__module__ == _UFOLIB2_GLYPH


def read(glyph: Any, filters: Any = None) -> Any:
    """The glyph as Rust reads it, in a font with these filters of ufo2ft.

    A glyph of ufoLib2 needs no pen, which would take most of the time.
    """
    if type(glyph) is Drawing:
        return glyph
    if is_ufolib2(glyph):
        export = _export.of_ufo_glyph(glyph, filters) if filters or glyph.lib else None
        if export is None:
            return glyph
        parts = list(glyph.contours), list(glyph.components)
        return Drawing(*parts, glyph.name, glyph.width, glyph.anchors, export)
    if _glyphs_app.is_a(glyph, "GSLayer"):
        return _glyphs_app.read(glyph)
    drawing = Drawing.of(glyph)
    drawing.export = _export.of_ufo_glyph(glyph, filters)
    drawing.name, drawing.width = getattr(glyph, "name", None), getattr(glyph, "width", None)
    for anchor in _anchors(glyph):
        drawing.anchors.append(Anchor(*(_field(anchor, key) for key in ("x", "y", "name"))))
    return drawing


def bases(glyph: Any) -> list[str]:
    """The names of the glyphs that it includes directly."""
    key = "name" if _glyphs_app.is_a(glyph, "GSLayer") else "baseGlyph"
    return [getattr(component, key) for component in glyph.components]


def check_writable(glyph: Any) -> None:
    if is_ufolib2(glyph) or _glyphs_app.is_a(glyph, "GSLayer"):
        return
    if not (hasattr(glyph, "getPointPen") and _can_clear(glyph, "contours")):
        raise TypeError(
            f"a {type(glyph).__name__} cannot be edited in place: it needs drawPoints(),"
            " getPointPen() and clearContours(); draw it through outline_ops.pens instead"
        )


def check_change(glyph: Any, change: _Change) -> None:
    if change[3] is None or _glyphs_app.is_a(glyph, "GSLayer") or _can_clear(glyph, "components"):
        return
    raise TypeError(
        f"the components of a {type(glyph).__name__} cannot be edited: it needs clearComponents()"
    )


def needs_moves(glyph: Any) -> bool:
    """Whether it has data that points into it."""
    return bool(getattr(glyph, "lib", None) or _glyphs_app.is_a(glyph, "GSLayer"))


def is_one_step(glyph: Any, change: _Change) -> bool:
    """Whether one assignment writes the change, which no signal can then cut in two."""
    return is_ufolib2(glyph) and change[1:] == (None, [], None) and not glyph.lib


def write(glyph: Any, drawing: Any, change: _Change, moves: Moves | None) -> list[Note]:
    """Applies a change, and updates the entries of the lib that point into the glyph."""
    if moves is not None and _glyphs_app.is_a(glyph, "GSLayer"):
        return _glyphs_app.write(glyph, drawing, change, moves)
    contours, width, anchors, components = change
    lib = getattr(glyph, "lib", None)
    before = _glyph_lib.identifiers(drawing) if lib else set()
    if contours is not None:
        _write_contours(glyph, contours)
    if components is not None:
        _write_components(glyph, drawing, components)
    if width is not None:
        glyph.width = width
    for index, (x, y) in anchors:
        anchor = _anchors(glyph)[index]
        if hasattr(anchor, "x"):
            anchor.x, anchor.y = x, y
        else:
            anchor["x"], anchor["y"] = x, y
    if not lib or moves is None or (contours is None and components is None):
        return []
    lost = before - _glyph_lib.identifiers(read(glyph)) if before else before
    return _glyph_lib.follow(lib, moves, lost)


def _write_contours(glyph: Any, redrawn: _Redrawn) -> None:
    if is_ufolib2(glyph):
        classes = sys.modules["ufoLib2.objects"]
        glyph.contours[:] = rebuilt(redrawn, classes.Contour, classes.Point)
    elif type(glyph) is Drawing:
        glyph.contours[:] = rebuilt(redrawn)
    else:
        _clear(glyph, "contours")
        Drawing(rebuilt(redrawn)).drawPoints(glyph.getPointPen())


def _write_components(glyph: Any, drawing: Any, placed: _Placed) -> None:
    """Components that only move stay the objects that they are."""
    own = list(getattr(glyph, "components", ()))
    if is_ufolib2(glyph):
        glyph.components[:] = own = [own[index] for index, _ in placed]
    is_in_order = is_ufolib2(glyph) or [index for index, _ in placed] == list(range(len(own)))
    if is_in_order and all(hasattr(part, "transformation") for part in own):
        for part, (_, numbers) in zip(own, placed, strict=True):
            if list(part.transformation) != numbers:
                part.transformation = Transform(*numbers) if is_ufolib2(glyph) else tuple(numbers)
        return
    kept = [(drawing.components[index], tuple(numbers)) for index, numbers in placed]
    _clear(glyph, "components")
    for part, transformation in kept:
        glyph.getPointPen().addComponent(part.baseGlyph, transformation, **part.extra)


def _can_clear(glyph: Any, parts: str) -> bool:
    return hasattr(glyph, f"clear{parts.title()}") or isinstance(getattr(glyph, parts, None), list)


def _clear(glyph: Any, parts: str) -> None:
    method = getattr(glyph, f"clear{parts.title()}", None)
    (method or getattr(glyph, parts).clear)()


def _field(anchor: Any, key: str) -> Any:
    return anchor.get(key) if isinstance(anchor, Mapping) else getattr(anchor, key, None)


def _anchors(glyph: Any) -> list[Any]:
    """Those that have a position, which defcon does not insist on."""
    anchors = getattr(glyph, "anchors", ())
    return [one for one in anchors if None not in (_field(one, "x"), _field(one, "y"))]
