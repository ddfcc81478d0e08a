"""Operations that change the weight, the width or the slant."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ._call import Call, run
from ._help import with_options
from ._options import EmboldenOptions, OffsetOptions, ScaleOptions, SlantOptions, StrokeOptions
from ._report import Report
from ._selection import locate
from ._types import Amount, Glyphs

if TYPE_CHECKING:
    from typing_extensions import Unpack


@with_options("offset")
def offset(glyph: Glyphs, distance: Amount, **options: Unpack[OffsetOptions]) -> Report:
    """Moves every edge by a distance: one number, or one for each master."""
    return run("offset", glyph, options, distance=distance)


@with_options("stroke")
def stroke(
    glyph: Glyphs,
    width: Amount,
    *,
    widths: Mapping[Any, Amount] | None = None,
    **options: Unpack[StrokeOptions],
) -> Report:
    """Replaces open and closed contours by the ink of a pen that follows them.

    `widths` maps a point, by its name or as `(contour, point)`, to the width there.
    """
    with Call(glyph, options) as call:
        call.require(width=width)
        call.options["widths"] = [
            {"point": {"contour": contour, "point": index}, "width": amount}
            for point, amount in (widths or {}).items()
            for contour, index in locate(call, point)
        ]
        return call.run("stroke")


@with_options("embolden")
def embolden(
    glyph: Glyphs, x: Amount, y: Amount | None = None, **options: Unpack[EmboldenOptions]
) -> Report:
    """Thickens vertical stems by `x` and horizontal strokes by `y`, which is `x` unless given.

    The baseline, the heights and the side bearings stay; the advance and the anchors follow. If
    the font is known, components move to make room for the same edit of their base glyphs.
    """
    return run("embolden", glyph, options, x=x, y=x if y is None else y)


@with_options("scale")
def scale(glyph: Glyphs, x: Amount = 1, y: Amount = 1, **options: Unpack[ScaleOptions]) -> Report:
    """Scales the glyph by these factors, and keeps the weight of its stems and all its points.

    The advance, the anchors and the components follow.
    """
    return run("scale", glyph, options, x=x, y=y)


@with_options("slant")
def slant(glyph: Glyphs, angle: float, **options: Unpack[SlantOptions]) -> Report:
    """Leans the glyph to the right by so many degrees, and keeps the weight of curved strokes."""
    return run("slant", glyph, options, angle=angle)
