"""Overlaps that go only with more masters, and the flags of those that stay."""

import shutil
import subprocess
import sys

import glyphsLib
import pytest
import ufo2ft
import ufoLib2
from binaries import assert_sound, is_flagged, named, run
from conftest import FULL
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.svgLib.path import parse_path
from fontTools.ttLib import TTFont
from outline_ops import fonts
from outline_ops.filters import RemoveOverlapFilter

KEY = "public.truetype.overlap"
BINARIES = [
    "mutator-sans/MutatorSans-VF.ttf",
    "lora/Lora-Variable.woff2",
    "source-sans/SourceSans3VF-Upright.ttf",
    "fraunces/Fraunces-Variable.ttf",
]
SOURCES = [
    "mutator-sans/MutatorSans.designspace",
    "source-sans/SourceSans3VF-Upright.designspace",
    "fraunces/Fraunces.designspace",
]


def bar(x0, y0, x1, y1):
    return f"M{x0},{y0} H{x1} V{y1} H{x0} Z "


def shapes(bold, wide):
    """Each glyph changes its contours somewhere, or drifts."""
    reach, lean = 70 * bold + 20 * wide, 300 * bold
    tilted = f"M50,{100 + lean} L550,{100 + 2 * lean} v60 L50,{160 + lean} Z"
    frame = bar(0, 0, 100, 500) + bar(50, 0, 450, 200 + 100 * bold) + bar(50, 280, 450, 500)
    return {
        "parting": bar(0, 600, 600, 700) + bar(250, 0, 350, 560 + reach),
        "closing": frame + bar(400, 0, 500, 500),
        "opening": bar(0, 0, 100, 500) + bar(50, 0, 450, 90) + bar(400, 0, 500, 500)
        + bar(50, 400, 360 + reach, 480),
        "tilting": bar(151 + 200 * wide, 0, 232 + 200 * wide, 900) + tilted,
        "passing": bar(200, 200, 400, 400) + bar(250, 600 * bold, 350, 100 + 600 * bold),
        "plain": bar(0, 0, 100 + reach, 500),
    }  # fmt: skip


@pytest.fixture(scope="module")
def trial(tmp_path_factory):
    folder, space = tmp_path_factory.mktemp("added"), DesignSpaceDocument()
    space.addAxisDescriptor(name="Weight", tag="wght", minimum=400, default=400, maximum=900)
    space.addAxisDescriptor(name="Width", tag="wdth", minimum=100, default=100, maximum=125)
    for bold, wide in (0, 0), (1, 0), (0, 1), (1, 1):
        font = ufoLib2.Font(info={"unitsPerEm": 1000, "familyName": "Trial"})
        font.info.styleName = f"S{bold}{wide}"
        for name, path in shapes(bold, wide).items():
            glyph = font.newGlyph(name)
            glyph.width = 600 + 100 * wide
            glyph.appendAnchor({"name": "top", "x": 300 + 40 * bold, "y": 700})
            parse_path(path, glyph.getPen())
        font["plain"].unicode = ord("I")
        font.newGlyph("user").getPen().addComponent("tilting", (1, 0, 0, 1, 0, 0))
        font.save(folder / f"S{bold}{wide}.ufo")
        location = {"Weight": 400 + 500 * bold, "Width": 100 + 25 * wide}
        space.addSourceDescriptor(filename=f"S{bold}{wide}.ufo", location=location)
    space.write(folder / "Trial.designspace")
    compiled(folder / "Trial.designspace").save(folder.parent / "Trial.ttf")
    return folder / "Trial.designspace"


def loaded(designspace):
    space = DesignSpaceDocument.fromfile(designspace)
    space.loadSourceFonts(ufoLib2.Font.open)
    return space


def compiled(designspace, **options):
    return ufo2ft.compileVariableTTF(loaded(designspace), **options)


def flagged(font):
    return {name for name in font.getGlyphOrder() if is_flagged(font["glyf"][name])}


OVERLAPPING = {"parting", "closing", "opening", "tilting", "passing", "user"}


@pytest.mark.parametrize("command", ["remove-overlap", "clean"])
def test_a_binary_loses_every_overlap(cli, judge, trial, tmp_path, command):
    before, after = trial.parents[1] / "Trial.ttf", tmp_path / "Result.ttf"
    report = run(cli, command, before, "-o", after)
    assert named(report, "changed") == OVERLAPPING - {"user"}
    assert_sound(before, after, report)
    judge("variable.py", before, after, "--freed=1", "--places=60")
    judge("variable.py", before, after, "--flags", "--places=60")
    assert not named(run(cli, command, after), "changed")


@pytest.mark.parametrize("font", BINARIES if FULL else BINARIES[:1])
def test_real_variable_fonts_are_freed(cli, judge, corpus, tmp_path, font):
    before, after = corpus / font, tmp_path / font.split("/")[1]
    cli("remove-overlap", before, "--drop-hints", "-o", after)
    judge("variable.py", before, after, "--freed=0.95", "--seed=7")
    judge("variable.py", before, after, "--flags")
    assert after.stat().st_size <= 1.5 * before.stat().st_size


def test_a_glyph_that_cannot_be_freed_keeps_its_points_and_gets_the_flag(cli, trial, tmp_path):
    before, after = trial.parents[1] / "Trial.ttf", tmp_path / "Result.ttf"
    report = run(
        cli, "remove-overlap", before, "--drift=0.01", "--glyphs=tilting,user", "-o", after
    )
    assert not named(report, "changed")
    old, new = TTFont(before), TTFont(after)
    assert new["glyf"]["tilting"].coordinates == old["glyf"]["tilting"].coordinates
    assert flagged(new) == {"tilting", "user"}


def test_flags_are_set_exactly_and_change_no_outline(cli, trial, tmp_path):
    font = TTFont(trial.parents[1] / "Trial.ttf")
    font["glyf"]["plain"].flags[0] |= 0x40
    font.save(before := tmp_path / "Stale.ttf")
    report = run(cli, "flag-overlaps", before, "-o", tmp_path / "Result.ttf")
    new = TTFont(tmp_path / "Result.ttf")
    assert flagged(new) == OVERLAPPING == named(report, "changed") - {"plain"}
    assert new.reader["gvar"] == TTFont(before).reader["gvar"]
    for name in font.getGlyphOrder():
        assert (
            new["glyf"][name].getCoordinates(new["glyf"])[0]
            == font["glyf"][name].getCoordinates(font["glyf"])[0]
        )


def test_a_source_gets_the_key_from_which_compilers_set_the_flag(cli, trial, tmp_path):
    cli("flag-overlaps", trial, "-o", tmp_path / "flagged")
    result = tmp_path / "flagged" / trial.name
    assert flagged(compiled(result)) == OVERLAPPING
    assert not named(run(cli, "flag-overlaps", result), "changed")
    fonts.flag_overlaps(space := loaded(trial))
    for source in space.sources:
        assert {glyph.name for glyph in source.font if glyph.lib.get(KEY)} == OVERLAPPING

    cli("remove-overlap", result, "--add-masters", "--glyphs=tilting,user", "--in-place")
    assert flagged(compiled(result)) == OVERLAPPING - {"tilting", "user"}
    user = "S00.ufo/glyphs/user.glif"
    assert (result.parent / user).read_bytes() == (trial.parent / user).read_bytes()


def test_the_filter_flags_what_it_leaves(judge, trial, tmp_path):
    compiled(trial, filters=[RemoveOverlapFilter()]).save(after := tmp_path / "Result.ttf")
    assert {"parting", "passing"} <= flagged(TTFont(after)) <= OVERLAPPING
    judge("variable.py", trial.parents[1] / "Trial.ttf", after, "--flags", "--places=30")


def assert_compilers_free_it(judge, trial, source, folder):
    folder.mkdir()
    by_fontmake = [sys.executable, "-m", "fontmake", source, "-o", "variable", "--output-path"]
    by_fontc = [shutil.which("fontc"), source, "--build-dir", folder, "-o"]
    for command in by_fontmake, by_fontc:
        subprocess.run(
            [*command, folder / "Built.ttf"], check=True, cwd=folder, capture_output=True
        )
        judge("variable.py", trial, folder / "Built.ttf", "--freed=1", "--places=30")


@pytest.mark.parametrize("is_in_place", [False, True])
def test_a_designspace_gets_sparse_layers(cli, judge, trial, tmp_path, is_in_place):
    result = tmp_path / "result" / trial.name
    if is_in_place:
        shutil.copytree(trial.parent, result.parent)
        # The second run finds some of its layers there already.
        cli("remove-overlap", result, "--add-masters", "--glyphs=tilting,passing", "--in-place")
        cli("remove-overlap", result, "--add-masters", "--in-place")
    else:
        cli("remove-overlap", trial, "--add-masters", "-o", result.parent)
    judge("family.py", trial, result)
    assert_compilers_free_it(judge, trial.parents[1] / "Trial.ttf", result, tmp_path / "build")
    assert not named(run(cli, "remove-overlap", result, "--add-masters"), "changed")
    for source in loaded(result).sources[4:]:
        for glyph in source.font.layers[source.layerName]:
            bold, wide = (source.location["Weight"] - 400) / 500, source.location["Width"] / 25 - 4
            assert glyph.width == pytest.approx(600 + 100 * wide, abs=0.5)
            assert glyph.anchors[0].x == pytest.approx(300 + 40 * bold, abs=0.5)


@pytest.mark.parametrize("version", [2, 3])
def test_a_glyphs_source_gets_intermediate_layers_and_flags(cli, judge, trial, tmp_path, version):
    font = glyphsLib.to_glyphs(loaded(trial), minimize_ufo_diffs=False)
    font.format_version = version
    font.save(before := tmp_path / "Trial.glyphs")
    cli("flag-overlaps", before, "--in-place")
    glyphs = glyphsLib.load(before).glyphs
    assert {glyph.name for glyph in glyphs if glyph.layers[0].userData.get(KEY)} == OVERLAPPING
    cli("remove-overlap", before, "--add-masters", "-o", after := tmp_path / "Result.glyphs")
    assert_compilers_free_it(judge, trial.parents[1] / "Trial.ttf", after, tmp_path / "build")


@pytest.mark.parametrize("family", SOURCES if FULL else SOURCES[:1])
def test_real_families_are_freed(cli, judge, corpus, tmp_path, family):
    cli("remove-overlap", corpus / family, "--add-masters", "--drop-hints", "-o", tmp_path / "new")
    judge("family.py", corpus / family, tmp_path / "new" / family.split("/")[1], "--freed=0.95")
