"""Glyphs from SVG paths, and their points as plain values."""

import ufoLib2
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.recordingPen import RecordingPointPen
from fontTools.svgLib.path import parse_path

SQUARE = "M0,0 H100 V100 H0 Z"
SHIFTED = "M50,50 H150 V150 H50 Z"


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
