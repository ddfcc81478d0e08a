"""The drop-in modules have the names of their originals, with the same answers."""

import booleanOperations
import pathops
import pytest
from drawings import SQUARE, glyph_of
from outline_ops.compat import booleanOperations as our_booleans
from outline_ops.compat import pathops as our_pathops


@pytest.mark.parametrize(
    ("theirs", "ours"), [(pathops, our_pathops), (booleanOperations, our_booleans)]
)
def test_every_public_name_can_be_imported(theirs, ours):
    # `flatten` is the original's own engine.
    names = {name for name in dir(theirs) if name[0] != "_"} - {"flatten"}
    assert names <= set(dir(ours)) and ours.__version__ == theirs.__version__


def test_the_helpers_answer_as_the_originals():
    for number in 0.0, 1.5, -2.0, 0.1:
        bits = pathops.float2bits(number)
        assert our_pathops.float2bits(number) == bits
        assert our_pathops.bits2float(bits) == pathops.bits2float(bits)
    run = ((0, 0), (10, 20), (30, 20), (40, 0))
    assert our_pathops.decompose_quadratic_segment(run) == pathops.decompose_quadratic_segment(run)
    for name in "ArcSize", "Direction":
        assert getattr(our_pathops, name).__members__ == getattr(pathops, name).__members__


def test_a_subclass_chooses_its_contours():
    class Contour(our_booleans.booleanGlyph.BooleanContour):
        pass

    class Glyph(our_booleans.booleanGlyph.BooleanGlyph):
        contourClass = Contour

    assert [type(contour) for contour in Glyph(glyph_of(SQUARE)).removeOverlap()] == [Contour]
