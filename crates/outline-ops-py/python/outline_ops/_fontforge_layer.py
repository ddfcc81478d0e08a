"""Between FontForge's contours and ours.

FontForge types a contour, not its points, and spells out the implied points of quadratics.
"""

from __future__ import annotations

from typing import Any

import fontforge

from ._drawing import Contour, Point


def is_selected(point: Point) -> bool:
    return bool(point.extra and point.extra["selected"])


def read_contour(source: Any, keep_selected_implied: bool) -> Contour:
    given = list(source)
    curve = "qcurve" if source.is_quadratic else "curve"
    points = []
    for index, point in enumerate(given):
        before, after = given[index - 1], given[(index + 1) % len(given)]
        if not point.on_curve:
            kind = None
        elif index == 0 and not source.closed:
            kind = "move"
        elif before.on_curve:
            kind = "line"
        elif _is_implied(before, point, after) and not (keep_selected_implied and point.selected):
            continue
        else:
            kind = curve
        smooth = bool(point.on_curve) and point.type != fontforge.splineCorner
        extra = {"selected": point.selected, "type": point.type}
        points.append(Point(point.x, point.y, kind, smooth, point.name, None, extra))
    return Contour(points, None, {"name": source.name})


def _is_implied(before: Any, point: Any, after: Any) -> bool:
    is_midway = (point.x, point.y) == ((before.x + after.x) / 2, (before.y + after.y) / 2)
    return bool(point.interpolated and not point.name and not after.on_curve and is_midway)


def write_layer(
    contours: list[Contour], originals: list[tuple[Contour, Any]], is_quadratic: bool
) -> Any:
    """An untouched contour is FontForge's own, with all that we did not read."""
    untouched = {id(ours): theirs for ours, theirs in originals}
    layer = fontforge.layer()
    layer.is_quadratic = is_quadratic
    for contour in contours:
        own = untouched.get(id(contour))
        layer += _write_contour(contour, is_quadratic) if own is None else own
    return layer


def _write_contour(contour: Contour, is_quadratic: bool) -> Any:
    points = []
    for before, point in zip([contour.points[-1], *contour.points], contour.points, strict=False):
        if is_quadratic and not before.type and not point.type:
            implied = fontforge.point((before.x + point.x) / 2, (before.y + point.y) / 2)
            implied.type, implied.interpolated = fontforge.splineCurve, True
            points.append(implied)
        points.append(_write_point(point))
    first = next(index for index, point in enumerate(points) if point.on_curve)
    written = fontforge.contour()
    written.is_quadratic = is_quadratic
    for made in points[first:] + points[:first]:
        written += made
    written.closed = contour.points[0].type != "move"
    if contour.extra and contour.extra["name"]:
        written.name = contour.extra["name"]
    return written


def _write_point(point: Point) -> Any:
    written = fontforge.point(point.x, point.y, point.type is not None)
    if point.smooth:
        # Of FontForge's three kinds of smooth point, a point keeps the one that it had.
        old = point.extra["type"] if point.extra else fontforge.splineCorner
        written.type = fontforge.splineCurve if old == fontforge.splineCorner else old
    written.selected = is_selected(point)
    if point.name:
        written.name = point.name
    return written
