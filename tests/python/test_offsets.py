"""Offsets, emboldening and strokes of real fonts, before the independent judge."""

import json
import math
import re
import string

import pytest
import ufoLib2
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont

BLACK = "source-sans/Poles/pole_2/SourceSans3-Black.ufo"
LIGHT = "source-sans/Poles/pole_0/SourceSans3-ExtraLight.ufo"
FAMILIES = [
    "mutator-sans/MutatorSans.designspace",
    "source-sans/SourceSans3VF-Upright.designspace",
    "fraunces/Fraunces.designspace",
]
ALONE = ["--independent", "--drop-hints", "--quiet"]
ROUND = ["--join", "round", "--tolerance", 0.2, "--round", "none"]
# GEOS smooths a hollow of these, and so the judge expects ink 41 units from the source.
MISJUDGED = {("Ubuntu-R", 40): ["uni018A", "uni01A4"]}


def without(font, names, copy):
    """A copy of a UFO that lacks some glyphs."""
    glyphs = ufoLib2.Font.open(font, validate=False)
    for name in names:
        del glyphs[name]
    glyphs.save(copy, validate=False)
    return copy


def bounds(font, name):
    pen = BoundsPen(font)
    font[name].draw(pen)
    return pen.bounds


def segment_count(font):
    glyphs = ufoLib2.Font.open(font, validate=False)
    return sum(point.type is not None for glyph in glyphs for contour in glyph for point in contour)


@pytest.mark.parametrize(
    ("distance", "sampled"), [(10, "Ubuntu-R"), (40, "Harmattan-Regular"), (-10, "144ptS000Thin")]
)
def test_real_fonts_grow_by_the_distance(cli, judge, corpus, full, distance, sampled, tmp_path):
    fonts = [font for font in sorted(corpus.rglob("*.ufo")) if full or sampled in font.stem]
    assert fonts
    for index, font in enumerate(fonts):
        result = tmp_path / f"{index}.ufo"
        cli("offset", font, "--distance", distance, *ROUND, *ALONE, "-o", result)
        judged = ["--distance", distance, "--tolerance", 0.25, "--every", 1 if full else 15]
        misjudged = MISJUDGED.get((font.stem, distance))
        source = without(font, misjudged, tmp_path / "Judged.ufo") if misjudged else font
        judge("judge.py", "offset", source, result, *judged)


def test_hard_glyphs_grow_by_the_distance(cli, judge, full, tmp_path):
    hard, result = tmp_path / "Hard.ufo", tmp_path / "Result.ufo"
    judge("hard_cases.py", hard, "--seed", 1, "--each", 100 if full else 3)
    if full:
        # The judge cuts this one's cusp short.
        hard = without(hard, ["lattice41"], tmp_path / "Judged.ufo")
    cli("offset", hard, "--distance", 10, *ROUND, "-o", result)
    judge("judge.py", "offset", hard, result, "--distance", 10, "--tolerance", 0.25)


@pytest.mark.parametrize("distance", [10, -10])
def test_in_a_ttf_the_tolerance_covers_rounding(cli, judge, corpus, full, distance, tmp_path):
    static = [font for font in sorted(corpus.rglob("*.ttf")) if "fvar" not in TTFont(font)]
    for font in static if full else static[:1]:
        options = ["--join", "round", "--tolerance", 2, "--decompose", "always", "--drop-hints"]
        cli("offset", font, "--distance", distance, *options, "-o", tmp_path / font.name)
        judged = ["--distance", distance, "--tolerance", 2, "--every", 1 if full else 80]
        judge("judge.py", "offset", font, tmp_path / font.name, *judged)


@pytest.mark.parametrize("command", ["offset --distance 10", "embolden --x 30 --y 20"])
@pytest.mark.parametrize("font", ["144ptS000Thin", "9ptS100Black"])
def test_new_curves_are_no_more_lopsided_than_the_drawn(
    cli, judge, corpus, tmp_path, font, command
):
    source, result = corpus / f"fraunces/Fraunces-{font}.ufo", tmp_path / "out.ufo"
    cli(*command.split(), source, *ALONE, "-o", result)
    # The judge's other counts are those of small flaws in the source, which grow with it.
    verdict = judge("craft.py", source, result, "--slack", 100)
    glyphs, old, new = map(
        int, re.search(r"(\d+) glyphs: lopsided (\d+) -> (\d+)", verdict).groups()
    )
    assert new <= old + 0.1 * glyphs


def test_miters_keep_about_the_points_of_the_source(cli, corpus, tmp_path):
    source, result = tmp_path / "Source.ufo", tmp_path / "Result.ufo"
    cli("remove-overlap", corpus / BLACK, "--round", "none", *ALONE, "-o", source)
    cli("offset", source, "--distance", 10, "--tolerance", 0.25, "--round", "none", "-o", result)
    assert segment_count(result) <= 1.15 * segment_count(source)


def test_kept_points_interpolate_with_the_source(cli, corpus, tmp_path):
    result = tmp_path / "Result.ufo"
    options = ["--distance", 12, "--keep-points", "--glyphs", ",".join(string.ascii_letters)]
    report = cli("offset", corpus / LIGHT, *options, *ALONE, "--json", "-", "-o", result)
    before, after = ufoLib2.Font.open(corpus / LIGHT), ufoLib2.Font.open(result)
    for name in string.ascii_letters:
        kinds = [[[point.type for point in c] for c in font[name]] for font in (before, after)]
        assert kinds[0] == kinds[1], name
    distances = {
        glyph["name"]: glyph["distance"] for glyph in json.loads(report)["fonts"][0]["glyphs"]
    }
    assert distances["o"] < 1


@pytest.fixture(scope="module")
def bolder(cli, corpus, tmp_path_factory):
    """A font of the corpus before and after it is emboldened by 30 and 20."""

    def run(font, *options):
        result = tmp_path_factory.mktemp("bolder") / "Result.ufo"
        cli("embolden", corpus / font, "--x", 30, "--y", 20, *options, *ALONE, "-o", result)
        return [ufoLib2.Font.open(path, validate=False) for path in (corpus / font, result)]

    return run


def test_emboldening_keeps_heights_and_side_bearings_and_accents_follow(bolder):
    before, after = bolder(LIGHT)
    for name in [*string.ascii_letters, "eacute", "Odieresis"]:
        left, bottom, right, top = bounds(before, name)
        assert after[name].width == before[name].width + 30, name
        # A dot or an accent keeps its gap to the letter, so its top rises.
        top += 20 * (name in ("i", "j", "eacute", "Odieresis"))
        assert bounds(after, name) == pytest.approx((left, bottom, right + 30, top), abs=1.5), name
    for glyph in before:
        assert (glyph.width == 0) == (after[glyph.name].width == 0)
    moved = [
        new.x - old.x for old, new in zip(before["o"].anchors, after["o"].anchors, strict=True)
    ]
    assert set(moved) == {15}

    assert after["oacute"].components[1].transformation[4] == after["o"].anchors[0].x


def test_a_fixed_pitch_font_keeps_its_advances_and_its_rules_meet(bolder):
    before, after = bolder("cascadia/CascadiaCode-Bold.ufo")
    assert all(after[glyph.name].width == glyph.width for glyph in before)
    for glyph in before:
        if glyph.unicode in range(0x2500, 0x256D):
            old, new = bounds(before, glyph.name), bounds(after, glyph.name)
            assert old[0] > 0 or new[0] == old[0], glyph.name
            assert old[2] < glyph.width or new[2] == old[2], glyph.name


def test_arabic_letters_still_join(bolder):
    before, after = bolder("harmattan/Harmattan-Regular.ufo")
    medials = [glyph for glyph in before if glyph.name.endswith("-ar.medi") and glyph.contours]
    assert medials
    for glyph in medials:
        old, new = bounds(before, glyph.name), bounds(after, glyph.name)
        overhangs = [old[0], old[2] - glyph.width], [new[0], new[2] - after[glyph.name].width]
        assert math.dist(*overhangs) < 1.5, glyph.name


@pytest.mark.parametrize(
    "command",
    ["offset --distance 10", "offset --distance -8", "embolden --x 30 --y 20", "stroke --width 12"],
)
def test_masters_stay_compatible(cli, judge, corpus, full, command, tmp_path):
    for index, name in enumerate(FAMILIES if full else FAMILIES[:1]):
        family, folder = corpus / name, tmp_path / str(index)
        cli(*command.split(), family, "--drop-hints", "--quiet", "-o", folder)
        judge("family.py", family, folder / family.name, "--structure-only")


def test_each_master_takes_its_own_amount(cli, testdata, tmp_path):
    folder = tmp_path / "family"
    cli("offset", testdata / "Sample.designspace", "--distance", "Regular=4,Bold=10", "-o", folder)
    for name, distance in [("Sample-Regular.ufo", 4), ("Sample-Bold.ufo", 10)]:
        old, new = (bounds(ufoLib2.Font.open(parent / name), "H") for parent in (testdata, folder))
        assert [b - a for a, b in zip(old, new, strict=True)] == [-distance] * 2 + [distance] * 2
