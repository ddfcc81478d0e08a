"""Operations that change the weight."""

from __future__ import annotations

from collections.abc import Mapping, MutableMapping
from typing import TYPE_CHECKING, Any

from . import _components, _native
from ._call import Call, run
from ._points import locate
from ._report import Note, Report
from ._types import Amount, EmboldenOptions, Glyphs, OffsetOptions, StrokeOptions

if TYPE_CHECKING:
    from typing_extensions import Unpack


def offset(glyph: Glyphs, distance: Amount, **options: Unpack[OffsetOptions]) -> Report:
    """Moves every edge outward by a distance, or inward if it is negative.

    `distance` is one number, or one for each master. `join`: "miter", "round" or "bevel".
    `miter_limit`: default 4. `tolerance`: default 0.25 units per 1,000 of em. `keep_points`: one
    segment for each source segment, so that the result interpolates with its source.
    """
    return run("offset", glyph, options, distance=distance)


def stroke(
    glyph: Glyphs,
    width: Amount,
    *,
    widths: Mapping[Any, Amount] | None = None,
    **options: Unpack[StrokeOptions],
) -> Report:
    """Replaces open and closed contours by the ink of a pen that follows them.

    `end_width`: the width at the end. `widths`: widths by point, a name or `(contour, point)`.
    `taper`: a width changes evenly with "length" or "parameter". `cap`: "butt", "round" or
    "square". `nib_ratio`, `nib_angle`: an elliptical nib. `join`, `miter_limit` and `tolerance`
    are those of `offset`.
    """
    with Call(glyph, {**options, "width": width}) as call:
        call.options["widths"] = [
            {"point": {"contour": contour, "point": index}, "width": amount}
            for point, amount in (widths or {}).items()
            for contour, index in locate(call, point)
        ]
        return call.run("stroke")


def embolden(
    glyph: Glyphs, x: Amount, y: Amount | None = None, **options: Unpack[EmboldenOptions]
) -> Report:
    """Thickens upright stems by `x` and level strokes by `y`, which is `x` unless given.

    The baseline, the heights and the side bearings stay; the advance and the anchors follow.
    Components are not moved: `ufo-cli embolden` does that for a whole font.

    `keep_advance`: grow into the side bearings; the default in a fixed-pitch font. `x_height`,
    `cap_height`: default the font's. `keep_heights`: default True. `join`, `miter_limit` and
    `tolerance` are those of `offset`.
    """
    with Call(glyph, {**options, "x": x, "y": x if y is None else y}) as call:
        masters = range(len(call.glyphs))
        from_fonts = {
            "advance": [getattr(one, "width", None) for one in call.glyphs],
            "x_height": [call.info(master, "xHeight") or None for master in masters],
            "cap_height": [call.info(master, "capHeight") or None for master in masters],
        }
        for option, values in from_fonts.items():
            if None not in values:
                call.options.setdefault(option, values)
        if any(call.info(master, "postscriptIsFixedPitch") for master in masters):
            call.options.setdefault("keep_advance", True)

        report = call.run("embolden")
        has_components = any(_components.components_of(one) for one in call.glyphs)
        # A space has no stem to make room for.
        has_ink = report.changed or has_components
        if has_ink and None not in from_fonts["advance"]:
            report.changed |= any([_follow(call, master) for master in masters])
        if has_components and report.changed:
            report.notes.append(Note("left-out", None, "its components were not moved"))
        return report


def _follow(call: Call, master: int) -> bool:
    """Moves the advance and the anchors, and says whether they moved."""
    glyph = call.glyphs[master]
    anchors = [anchor for anchor in getattr(glyph, "anchors", ()) if _has_x(anchor)]
    old = [anchor["x"] if isinstance(anchor, Mapping) else anchor.x for anchor in anchors]
    advance, new = _native.embolden_metrics(call.options, call.settings, master, old)
    if (advance, new) == (glyph.width, old):
        return False
    glyph.width = advance
    for anchor, x in zip(anchors, new, strict=True):
        if hasattr(anchor, "x"):
            anchor.x = x
        else:
            anchor["x"] = x
    return True


def _has_x(anchor: Any) -> bool:
    return hasattr(anchor, "x") or (isinstance(anchor, MutableMapping) and "x" in anchor)
