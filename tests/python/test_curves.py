"""The curve functions on tuples, against fontTools' and against numbers found by hand."""

import math

import outline_ops
import pytest
from fontTools.misc.bezierTools import segmentPointAtT, splitCubicAtT
from numpy.testing import assert_allclose

ARCH = (0, 0), (0, 100), (100, 100), (100, 0)
SAMPLES = [segmentPointAtT(ARCH, step / 40) for step in range(41)]


@pytest.mark.parametrize("keep", ["shape", "area"])
def test_the_pieces_of_a_cubic_give_it_back(keep):
    pieces = splitCubicAtT(*ARCH, 0.2, 0.7)
    assert_allclose(outline_ops.fit(pieces, keep).curve, ARCH, atol=1e-6)
    assert_allclose(outline_ops.fit_spline(pieces, 0.01), [ARCH], atol=0.1)


def test_points_on_a_cubic_give_it_back():
    assert_allclose(outline_ops.fit_points(SAMPLES).curve, ARCH, atol=1e-4)
    assert outline_ops.distance(outline_ops.fit_stroke(SAMPLES, 0.5), [ARCH]) < 0.6


def test_the_top_of_the_arch_is_nearest_to_a_point_above_it():
    t, point, distance = outline_ops.nearest_point(ARCH, (50, 90))
    assert_allclose([t, *point, distance], [0.5, 50, 75, 15])


def test_curves_meet_in_points_and_stretches():
    # The arch's height is 300 t (1 - t).
    crossings = outline_ops.intersections(ARCH, [(-10, 48), (110, 48)])
    assert_allclose([crossing.t[0] for crossing in crossings], [0.2, 0.8])
    (shared,) = outline_ops.intersections([(0, 0), (4, 0)], [(2, 0), (6, 0)])
    assert shared == ((2, 0), (0.5, 0), (1, 0.5))
    (loop,) = outline_ops.intersections([(0, 0), (150, 100), (-50, 100), (100, 0)])
    assert loop.point[0] == pytest.approx(50)


def test_an_offset_keeps_its_distance():
    for piece in outline_ops.offset_curve(ARCH, -10, tolerance=0.05):
        for t in 0, 0.3, 0.8:
            found = outline_ops.nearest_point(ARCH, segmentPointAtT(piece, t))
            assert found.distance == pytest.approx(10, abs=0.05)


@pytest.mark.parametrize(
    ("run", "words"),
    [
        ([], "at least one"),
        ([[(0, 0)]], "two, three or four"),
        ([[(0, 0), (math.nan, 1)]], "finite"),
        ([ARCH, ARCH], "curve 1 does not start"),
    ],
)
def test_what_is_no_run_is_refused(run, words):
    with pytest.raises(outline_ops.InvalidOutlineError, match=words):
        outline_ops.fit(run)
