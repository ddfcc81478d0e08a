"""New weights, widths and slants, as fontmake, glyphsLib and the judge see them."""

import json
import math
import shutil
import sys

import glyphsLib
import outline_ops
import pytest
import ufoLib2
from conftest import run
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont
from outline_ops import fonts

LIGHT = "source-sans/Poles/pole_0/SourceSans3-ExtraLight.ufo"
THIN, BLACK = (f"fraunces/Fraunces-{style}.ufo" for style in ("9ptS000Thin", "144ptS000Black"))


def bounds(glyphs, name):
    pen = BoundsPen(glyphs)
    glyphs[name].draw(pen)
    return pen.bounds


def structure(glyph):
    return [[p.type for p in one] for one in glyph], [one.baseGlyph for one in glyph.components]


def compiled(source, tmp_path):
    flag = "-m" if source.suffix == ".designspace" else "-g"
    out = tmp_path / "Built.ttf"
    run(sys.executable, "-m", "fontmake", flag, source, "-o", "variable", "--output-path", out)
    return TTFont(out)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def sample(testdata, tmp_path):
    return shutil.copytree(testdata, tmp_path / "in", ignore=shutil.ignore_patterns("cases*"))


@pytest.mark.parametrize(
    ("font", "command", "gain"),
    [
        (LIGHT, "embolden --keep-points --x 40 --y 32", 40),
        ("instrument-sans/*.ufo", "embolden --keep-points --x 30 --y 20", 30),
        (THIN, "embolden --keep-points --x 60 --y 30", 60),
        (BLACK, "embolden --keep-points --x=-100 --y=-4", -100),
        *((font, "scale --x 0.8 --y 1", 0) for font in (LIGHT, THIN, BLACK)),
    ],
)
def test_a_real_font_gets_a_master_that_a_designer_would_keep(
    cli, judge, corpus, tmp_path, font, command, gain
):
    source, out = next(corpus.glob(font)), tmp_path / "New.ufo"
    cli(*command.split(), source, "--independent", "-o", out)
    judge("craft.py", source, out, "--letters", f"--master={gain}", "--slack", 10)
    before, after = (ufoLib2.Font.open(path, validate=False) for path in (source, out))
    assert [g.name for g in before if structure(g) != structure(after[g.name])] == []


def test_joins_keep_meeting(cli, corpus, tmp_path):
    source, out = corpus / "harmattan/Harmattan-Regular.ufo", tmp_path / "Bold.ufo"
    names = ["kashida-ar", "hehgoal-ar.medi"]
    cli("embolden", source, "--x", 40, "--y", 30, "--glyphs", ",".join(names), "-o", out)
    font = ufoLib2.Font.open(out)
    heights = [[p.y for c in font[name] for p in c if p.type and p.x < 30] for name in names]
    assert len({(min(own), max(own)) for own in heights}) == 1


def test_a_composite_colon_keeps_the_x_height():
    font = ufoLib2.Font()
    font.info.unitsPerEm, font.info.xHeight = 1000, 500
    pen = font.newGlyph("period").getPen()
    pen.moveTo((250, 0))
    for corner in (350, 0), (350, 100), (250, 100):
        pen.lineTo(corner)
    pen.closePath()
    font.newGlyph("colon")
    for rise in 0, 400:
        font["colon"].getPen().addComponent("period", (1, 0, 0, 1, 0, rise))
    font["colon"].width = font["period"].width = 600
    fonts.embolden(font, 40, 30)
    assert (bounds(font, "period"), bounds(font, "colon")) == (
        (250, 0, 390, 130),
        (250, 0, 390, 500),
    )


@pytest.mark.parametrize("source", ["Sample.designspace", "Sample.glyphs", "Sample-Regular.ufo"])
@pytest.mark.parametrize(
    ("command", "axis", "value", "advance"),
    [
        ("embolden --x 60 --y 10", "wght", 900, lambda old: old + 60),
        ("scale --x 0.8", "wdth", 80, lambda old: 0.8 * old),
        ("slant --angle 10", "slnt", -10, lambda old: old),
    ],
)
def test_an_added_master_compiles(cli, sample, tmp_path, source, command, axis, value, advance):
    source, before = sample / source, contents(sample)
    cli(*command.split(), source, "--as-master", f"{axis}={value}", "--in-place")
    family = source.with_suffix(".designspace") if source.suffix == ".ufo" else source
    after = contents(sample)
    assert {path for path in before if before[path] != after[path]} <= {family}

    font = compiled(family, tmp_path)
    found = next(own for own in font["fvar"].axes if own.axisTag == axis)
    end = found.maxValue if axis == "wght" else found.minValue
    old, new = font.getGlyphSet(), font.getGlyphSet(location={axis: end})
    assert new["plus"].width == pytest.approx(advance(old["plus"].width), abs=1)
    assert bounds(new, "plus") != bounds(old, "plus")
    # The sample's wave is an open contour.
    cli("check", family, "--fail-on", "error", "--exclude", "wave")


def test_a_copy_gets_the_family_and_the_master_its_kerning_and_features(cli, sample, tmp_path):
    bold = ufoLib2.Font.open(sample / "Sample-Bold.ufo")
    bold.kerning["plus", "plus"], bold.features.text = -17, "# bold\n"
    bold.save()
    before, out = contents(sample), tmp_path / "out"
    given = sample / "Sample.designspace", sample / "Sample-Bold.ufo"
    cli("scale", *given, "--x", 0.8, "--as-master", "wdth=80", "-o", out)
    assert contents(sample) == before
    document = DesignSpaceDocument.fromfile(out / "Sample.designspace")
    _, old, new = (source.getFullDesignLocation(document) for source in document.sources)
    assert new == {**old, "Width": 80}
    added = ufoLib2.Font.open(document.sources[-1].path)
    assert (added.kerning, added.features.text) == (bold.kerning, "# bold\n")


def test_a_glyphs_master_gets_its_kerning_and_its_angle(cli, sample):
    source = sample / "Sample.glyphs"
    font = glyphsLib.load(source)
    font.setKerningForPair(font.masters[0].id, "plus", "plus", -17)
    font.save(source)
    cli("slant", source, "--angle", 10, "--as-master", "slnt=-10", "--in-place")
    font = glyphsLib.load(source)
    assert [master.italicAngle for master in font.masters] == [0, 0, 10]
    assert font.kerningForPair(font.masters[-1].id, "plus", "plus") == -17


@pytest.mark.parametrize(
    ("source", "place", "cause"),
    [
        ("Sample.designspace", "wght=400", "has a master at wght=400 already"),
        ("Sample.glyphs", "wdth=100", "has a master at wdth=100 already"),
        ("Sample.designspace", "flair=1", "it has no axis flair"),
        ("Sample.designspace", "wght", "needs an axis and a number"),
        ("Sample-Variable.ttf", "wght=900", "has no family to add to"),
    ],
)
def test_a_master_that_cannot_be_added_changes_nothing(cli, sample, source, place, cause):
    before = contents(sample)
    arguments = sample / source, "--x=9", "--y=9", "--as-master", place, "--in-place", "--json", "-"
    assert cause in json.dumps(json.loads(cli("embolden", *arguments, status=2))["error"])
    assert contents(sample) == before


def test_slanting_sets_the_angle_unless_some_glyphs_are_chosen(sample, tmp_path):
    fonts.slant(sample / "Sample.designspace", 12, glyphs="plus", in_place=True)
    assert not ufoLib2.Font.open(sample / "Sample-Bold.ufo").info.italicAngle
    fonts.slant(sample / "Sample.designspace", 12, in_place=True)
    assert ufoLib2.Font.open(sample / "Sample-Bold.ufo").info.italicAngle == -12
    for held in (
        ufoLib2.Font.open(sample / "Sample-Bold.ufo"),
        glyphsLib.load(sample / "Sample.glyphs"),
    ):
        fonts.slant(held, 12)
        is_ufo = isinstance(held, ufoLib2.Font)
        angle = -held.info.italicAngle if is_ufo else held.masters[0].italicAngle
        # Two slants add their slopes.
        assert angle == pytest.approx(23.03 if is_ufo else 12, abs=0.01)
    fonts.slant(sample / "Sample-Variable.ttf", 12.5, in_place=True)
    font = TTFont(sample / "Sample-Variable.ttf", checkChecksums=2)
    caret = math.degrees(math.atan2(font["hhea"].caretSlopeRun, font["hhea"].caretSlopeRise))
    assert (font["post"].italicAngle, caret) == pytest.approx((-12.5, 12.5), abs=0.05)


def test_one_glyph_is_scaled_and_slanted_with_its_advance_and_anchors():
    glyph = ufoLib2.Font().newGlyph("I")
    pen = glyph.getPen()
    pen.moveTo((100, 0))
    for corner in (200, 0), (200, 700), (100, 700):
        pen.lineTo(corner)
    pen.closePath()
    glyph.width = 300
    glyph.appendAnchor({"name": "top", "x": 150, "y": 700})
    outline_ops.scale(glyph, 0.8)
    assert (glyph.getBounds(), glyph.width, glyph.anchors[0].x) == ((70, 0, 170, 700), 240, 120)
    outline_ops.slant(glyph, 45, pivot=0)
    assert (glyph.getBounds(), glyph.width, glyph.anchors[0].x) == ((70, 0, 870, 700), 240, 820)
