"""Python's functions that choose handles: `balance`, `harmonize`, `redraw` and `keep`."""

import math

import outline_ops
import pytest
import ufoLib2
from drawings import BOWL, LEANING, STEPPED, UNEVEN, curvature_step, glyph_of, points

EVEN = [(400, 0), (400, 110), (310, 200), (200, 200), (90, 200), (0, 110), (0, 0)]


def places(glyph):
    return [(x, y) for x, y, *_ in points(glyph)[0]]


def test_all_curves_are_balanced_unless_some_are_selected():
    whole, none = glyph_of(UNEVEN), glyph_of(UNEVEN)
    assert outline_ops.balance(whole).changed and places(whole) == EVEN
    assert not outline_ops.balance(none, points=[]).changed


@pytest.mark.parametrize(
    "selection",
    [lambda _: {"points": (0, 1)}, lambda _: {"at": (400, 0)}, lambda g: {"points": g[0][2]}],
)
def test_a_curve_is_selected_by_index_position_or_object(selection):
    glyph = glyph_of(UNEVEN)
    outline_ops.balance(glyph, **selection(glyph))
    assert places(glyph) == EVEN[:3] + places(glyph_of(UNEVEN))[3:]


def test_harmonize_evens_the_curvature_at_a_smooth_point():
    glyph = glyph_of(STEPPED)
    assert curvature_step(places(glyph)[1:6]) > 0.15
    outline_ops.harmonize(glyph, 5, at=(200, 200))
    assert curvature_step(places(glyph)[1:6]) < 0.03


def test_a_deletion_gives_the_designers_handles_unless_the_closest_are_asked_for():
    drawn, closest = glyph_of(BOWL), glyph_of(BOWL)
    reports = [
        outline_ops.delete_points(glyph, at=(134, 83), keep=keep)
        for glyph, keep in ((drawn, "shape"), (closest, "closest"))
    ]
    assert max(map(math.dist, places(drawn)[1:3], [(90, 65), (190, -10)])) < 10
    assert places(closest) != places(drawn) and reports[1].distance < reports[0].distance


@pytest.mark.parametrize("whole", [False, True])
def test_redraw_takes_the_italic_angle_from_the_font(whole):
    font = ufoLib2.Font()
    font.info.italicAngle = -math.degrees(math.atan(177 / 500))
    font.addGlyph(glyph := glyph_of(LEANING))
    outline_ops.fonts.redraw(font) if whole else outline_ops.redraw(glyph, font=font)
    (left, _), (right, _), top_right, top_left = places(glyph)
    assert (top_left, top_right) == ((left + 177, 500), (right + 177, 500))
