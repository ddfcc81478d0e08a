"""Python's functions on whole glyphs: components, advances, anchors, and absent masters."""

import defcon
import outline_ops
import pytest
import ufo2ft
import ufoLib2
from drawings import areas, glyph_of, points
from fontParts.fontshell import RFont
from fontTools.designspaceLib import DesignSpaceDocument
from outline_ops.filters import OffsetFilter, RemoveOverlapFilter
from outline_ops.pens import FilterPointPen

OPENERS = {"ufoLib2": ufoLib2.Font.open, "defcon": defcon.Font, "fontParts": RFont}
STEM, BAR, SHARED = 100 * 700, 260 * 80, 100 * 80


@pytest.fixture(params=OPENERS)
def font(request, testdata):
    return OPENERS[request.param](str(testdata / "cases/composites/in.ufo"))


def messages(report):
    return " ".join(note.message for note in report.notes if note.kind == "left-out")


def test_overlapping_components_are_merged_or_noted(font):
    report = outline_ops.remove_overlap(font["Ibar"], font=font)
    assert not report.changed and 'decompose="overlapping"' in messages(report)
    for name in "Ibar", "Idot":
        assert not outline_ops.remove_overlap(font[name], font=font, decompose="overlapping").notes
    assert (areas(font["Ibar"]), len(font["Ibar"].components)) == ([STEM + BAR - SHARED], 0)
    assert (areas(font["Idot"]), len(font["Idot"].components)) == ([], 2)


def test_components_are_cut_or_noted(font):
    assert "decompose=" in messages(outline_ops.difference(font["Ibar"], font["cut"], font=font))
    outline_ops.difference(font["Ibar"], font["cut"], font=font, decompose="overlapping")
    assert areas(font["Ibar"]) == [STEM + BAR - SHARED - 100 * 200]


@pytest.mark.parametrize("order", [1, -1])
def test_a_dot_follows_its_emboldened_stem_in_any_order(font, order):
    dot = font["Idot"].components[1]
    for name in ["I", "dot", "Idot"][::order]:
        outline_ops.embolden(font[name], 40, 0, font=font)
    assert {x for x, *_ in points(font["I"])[0]} == {100, 240}
    assert (font["Idot"].width, tuple(dot.transformation)) == (340, (1, 0, 0, 1, 170, 0))


def test_a_glyph_without_its_font_asks_for_it(testdata):
    glyph = ufoLib2.Font.open(testdata / "cases/composites/in.ufo")["Ibar"]
    assert "pass font=" in messages(outline_ops.remove_overlap(glyph))
    with pytest.raises(outline_ops.InvalidOptionError, match="'Ibar': .*pass font="):
        outline_ops.remove_overlap(glyph, decompose="always")


def test_a_missing_base_is_named(font):
    del font["bar"]
    with pytest.raises(outline_ops.InvalidOutlineError, match="bar, a base glyph that is missing"):
        outline_ops.remove_overlap(font["Ibar"], font=font, decompose="overlapping")


def test_an_exception_of_the_font_is_not_swallowed(font):
    class Unreadable(dict):
        def __getitem__(self, name):
            raise OSError(name)

    with pytest.raises(OSError, match="I"):
        outline_ops.remove_overlap(font["Ibar"], font=Unreadable(I=None))


def test_what_the_lib_says_of_components_goes_with_them(testdata):
    font = ufoLib2.Font.open(testdata / "cases/composites/in.ufo")
    glyph = font["Ibar"]
    glyph.objectLib(glyph.components[0])["mine"] = 1
    glyph.lib["com.schriftgestaltung.Glyphs.ComponentInfo"] = [{"index": 1, "name": "bar"}]
    glyph.lib |= {"com.schriftgestaltung.componentsLocked": [True, False], "mine": 2}
    outline_ops.remove_overlap(glyph, font=font, decompose="always")
    assert glyph.lib == {"mine": 2}


def test_a_pen_decomposes_and_emboldens_without_an_advance(font):
    merged, bold = ufoLib2.objects.Glyph(), ufoLib2.objects.Glyph()
    options = {"font": font, "decompose": "always"}
    with FilterPointPen(merged.getPointPen(), outline_ops.remove_overlap, **options) as pen:
        font["Ibar"].drawPoints(pen)
    with FilterPointPen(bold.getPointPen(), outline_ops.embolden, 40, 0) as pen:
        font["I"].drawPoints(pen)
    assert areas(merged) == [STEM + BAR - SHARED]
    assert {x for x, *_ in points(bold)[0]} == {100, 240}


def test_a_filter_does_not_warn_of_bases_that_it_edits(testdata, caplog):
    font = ufoLib2.Font.open(testdata / "Sample-Regular.ufo")
    OffsetFilter(distance=5)(font)
    assert "base glyphs" not in caplog.text
    OffsetFilter(distance=5, include=["Q"])(font)
    assert "base glyphs" in caplog.text


def test_an_empty_master_is_absent_wherever_the_default_is_listed():
    masters = [glyph_of(path) for path in ("", "M100,0 H200 V700 H100 Z", "M90,0 H300 V700 H90 Z")]
    for glyph in masters:
        glyph.width = 600
    report = outline_ops.embolden(masters, 60, 0, locations=[[0.5], [0], [1]])
    assert ([glyph.width for glyph in masters], report.notes) == ([660] * 3, [])


def test_an_error_counts_the_absent_masters_too():
    masters = [glyph_of(path) for path in ("M0,0 H9 V9 Z", "", "M0,0 H9 V9 Z")]
    masters[2][0][1].x = float("nan")
    with pytest.raises(
        outline_ops.InvalidOutlineError, match="master 2, contour 0, point 1"
    ) as raised:
        outline_ops.remove_overlap(masters)
    assert raised.value.master == 2


@pytest.mark.parametrize("case", ["start-on-handle", "empty-master"])
def test_the_filter_takes_as_compatible_what_the_compiler_does(testdata, caplog, case):
    document = DesignSpaceDocument.fromfile(testdata / "cases" / case / "F.designspace")
    document.loadSourceFonts(ufoLib2.Font.open)
    built = ufo2ft.compileVariableTTF(document, filters=[RemoveOverlapFilter()])
    assert built["gvar"].variations["a"] and "disagree" not in caplog.text


def test_a_point_of_a_master_that_starts_on_a_handle_is_the_same_in_the_first():
    masters = [glyph_of("M0,0 H50 H100 V100 C50,100 0,50 0,0 Z") for _ in range(2)]
    listed = masters[1][0].points
    spare, listed[:] = listed[1], listed[-2:] + listed[:-2]
    outline_ops.delete_points(masters, spare)
    corners = [{(p.x, p.y) for p in glyph[0] if p.type} for glyph in masters]
    assert corners == [{(0, 0), (100, 0), (100, 100)}] * 2
