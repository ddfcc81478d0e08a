"""One master of a glyph: how its contours are read and replaced."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

from . import _glyph_lib
from ._drawing import Drawing, rebuilt
from ._report import Note

if TYPE_CHECKING:
    from ._native import _Redrawn

_UFOLIB2_GLYPH = "ufoLib2.objects.glyph"


def is_ufolib2(glyph: Any) -> bool:
    """Subclasses do not count: they may draw something other than their `contours`."""
    return type(glyph).__module__ == _UFOLIB2_GLYPH


def read(glyph: Any) -> list[Any]:
    """The contours as Rust reads them. Those of ufoLib2 need no pen, which is most of the time."""
    if is_ufolib2(glyph) or type(glyph) is Drawing:
        return list(glyph.contours)
    return Drawing.of(glyph).contours


def check_writable(glyph: Any) -> None:
    if is_ufolib2(glyph):
        return
    has_list = isinstance(getattr(glyph, "contours", None), list)
    if not (hasattr(glyph, "getPointPen") and (has_list or hasattr(glyph, "clearContours"))):
        raise TypeError(
            f"a {type(glyph).__name__} cannot be edited in place: it needs drawPoints(),"
            " getPointPen() and clearContours(); draw it through outline_ops.pens instead"
        )


def write(glyph: Any, before: list[Any], redrawn: _Redrawn) -> list[Note]:
    """Replaces the contours, and updates the entries of the lib that point into them."""
    if is_ufolib2(glyph):
        classes = sys.modules["ufoLib2.objects"]
        glyph.contours[:] = after = rebuilt(redrawn, classes.Contour, classes.Point)
    elif type(glyph) is Drawing:
        glyph.contours[:] = after = rebuilt(redrawn)
    else:
        after = rebuilt(redrawn)
        _redraw(glyph, after)
    lib = getattr(glyph, "lib", None)
    return _glyph_lib.follow(lib, before, after, redrawn) if lib else []


def _redraw(glyph: Any, contours: list[Any]) -> None:
    if hasattr(glyph, "clearContours"):
        glyph.clearContours()
    else:
        glyph.contours.clear()
    Drawing(contours).drawPoints(glyph.getPointPen())
