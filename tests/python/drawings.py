"""Glyphs from SVG paths, and their points as plain values."""

import ufoLib2
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.recordingPen import RecordingPointPen
from fontTools.svgLib.path import parse_path

SQUARE = "M0,0 H100 V100 H0 Z"
SHIFTED = "M50,50 H150 V150 H50 Z"
# A quarter of a bowl with a point added and rounded. The closest cubic to it is lopsided.
BOWL = "M90,270 C90,188 106,127 134,83 C175,17 242,-10 320,-10 L320,270 Z"
# Arches of two quarters: with uneven handles, and with a step in the curvature at the top.
UNEVEN = "M400,0 C400,114 306,200 200,200 C94,200 0,114 0,0 Z"
STEPPED = "M400,0 C400,110 310,200 200,200 C100,200 0,110 0,0 Z"
# A parallelogram that leans by 175 in 500, with a point to spare.
LEANING = "M0,0 L50,0 L100,0 L275,500 L175,500 Z"


def glyph_of(path):
    glyph = ufoLib2.objects.Glyph("drawn")
    parse_path(path, glyph.getPen())
    return glyph


def calls(glyph):
    """All that a glyph tells a point pen."""
    glyph.drawPoints(pen := RecordingPointPen())
    return pen.value


def points(glyph):
    """For each contour, the x, y, type and smooth flag of each point."""
    glyph.drawPoints((copy := ufoLib2.objects.Glyph()).getPointPen())
    return [[(p.x, p.y, p.type, p.smooth) for p in contour] for contour in copy]


def areas(glyph):
    """The signed area of each contour, from the smallest."""
    glyph.drawPoints((copy := ufoLib2.objects.Glyph()).getPointPen())
    pens = [AreaPen() for _ in copy]
    for contour, pen in zip(copy, pens, strict=True):
        contour.draw(pen)
    return sorted(pen.value for pen in pens)


def curvature_step(places):
    """By what share the curvature jumps at the third of five control points in a row."""
    before, arriving, joint, leaving, after = (complex(*place) for place in places)
    one, other = (
        abs(((handle - joint).conjugate() * (far - joint)).imag) / abs(handle - joint) ** 3
        for handle, far in ((arriving, before), (leaving, after))
    )
    return abs(one - other) / max(one, other)
