"""Scrambled families after make-compatible, judged against the originals and built by fontmake."""

import shutil
import sys

import glyphsLib
import ots
import outline_ops
import pytest
import ufoLib2
from binaries import at, builder, composite, drawn, named, run
from conftest import FULL
from conftest import run as run_program
from fontTools import varLib
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.pens.areaPen import AreaPen
from fontTools.ttLib import TTFont
from outline_ops import fonts
from test_families import FAMILIES, scale_of

LIMITS = {"order": (0.01, 3), "points": (0.03, 3), "merged": (0.1, 25)}
BETWEEN = "start-point,contour-order,component-order,master-direction,incompatible"
SAMPLE = [("mutator", kind) for kind in LIMITS] + [("fraunces", "points")]


@pytest.mark.parametrize(
    ("family", "kind"),
    [(family, kind) for family in FAMILIES for kind in LIMITS] if FULL else SAMPLE,
)
def test_a_scrambled_family_interpolates_as_before(cli, corpus, judge, tmp_path, family, kind):
    source, (allowed, drift) = corpus / FAMILIES[family], LIMITS[kind]
    scrambled, out = (tmp_path / folder / source.name for folder in ("scrambled", "out"))
    judge("scramble.py", kind, source, scrambled.parent)
    report = run(cli, "make-compatible", scrambled, "-o", out.parent)
    scale, every = scale_of(source), 1 if FULL or family == "mutator" else 4
    limits = ("--tolerance", 1.5 * scale, "--drift", drift * scale, "--allow", allowed)
    judge("family.py", source, out, *limits, "--every", every)
    assert not named(run(cli, "make-compatible", out), "changed")
    if kind == "order":
        found = run(cli, "check", scrambled, "--only", BETWEEN, status=1)
        assert named(found, "unchanged") >= named(report, "changed")
    if FULL or family == "mutator":
        build(out, named(report, "unchanged"))


def build(path, left):
    """Builds the variable font without the glyphs that were left."""
    space = DesignSpaceDocument.fromfile(path)
    for ufo in {source.path for source in space.sources}:
        font = ufoLib2.Font.open(ufo, validate=False)
        for glyph in (layer[name] for layer in font.layers for name in left if name in layer):
            glyph.clearContours()
        font.features.text = ""
        font.save(validate=False)
    folder = path.parent / "variable"
    run_program(sys.executable, "-m", "fontmake", path, "-o", "variable", "--output-dir", folder)
    assert [ots.sanitize(str(font), capture_output=True).returncode for font in folder.iterdir()][
        0
    ] == 0


@pytest.mark.parametrize("family", FAMILIES)
def test_a_sound_family_is_not_touched(cli, corpus, family):
    assert not run(cli, "make-compatible", corpus / FAMILIES[family])["fonts"][0]["glyphs"]


def test_static_ttfs_become_a_variable_font(cli, tmp_path):
    weights = {
        100: "M0,0 V700 H80 V0 Z M200,100 Q200,200 300,200 Q400,200 400,100 Z",
        900: "M480,100 H260 Q260,180 300,220 Q340,260 370,260 Q480,260 480,100 Z "
        "M200,700 V0 H0 V700 Z",
    }
    space = DesignSpaceDocument()
    space.addAxisDescriptor(name="w", tag="wght", minimum=100, default=100, maximum=900)
    for weight, path in weights.items():
        glyphs = {".notdef": drawn("M0,0 V9 H9 Z"), "a": drawn(path)}
        builder(glyphs, {"a": "a"}).save(tmp_path / f"{weight}.ttf")
        space.addSourceDescriptor(path=str(tmp_path / f"out/{weight}.ttf"), location={"w": weight})
    cli("make-compatible", tmp_path / "100.ttf", tmp_path / "900.ttf", "-o", tmp_path / "out")

    def area(font, **location):
        pen = AreaPen()
        font.getGlyphSet(location=location)["a"].draw(pen)
        return -pen.value

    variable = varLib.build(space)[0]
    light, bold = (area(TTFont(tmp_path / f"{weight}.ttf")) for weight in weights)
    assert [area(variable, wght=weight) for weight in (100, 500, 900)] == pytest.approx(
        [light, (light + bold) / 2, bold], rel=0.01
    )


def test_a_mirrored_component_of_a_binary_runs_the_wrong_way(cli, tmp_path):
    glyphs = {".notdef": drawn("M0,0 V99 H99 Z"), "slash": drawn("M0,0 L200,700 H280 L80,0 Z")}
    glyphs["backslash"] = composite(glyphs, ("slash", (-1, 0, 0, 1, 280, 0)))
    glyphs["fraction"] = composite(glyphs, ("slash", at(20, 0)))
    builder(glyphs, {}).save(tmp_path / "F.ttf")
    assert named(
        run(cli, "check", tmp_path / "F.ttf", "--only", "direction", status=1), "unchanged"
    ) == {"backslash"}


def test_open_ufos_are_repaired_as_by_the_command(cli, testdata, tmp_path):
    folder = testdata / "cases/broken-masters"
    cli("make-compatible", folder / "Mini.designspace", "-o", tmp_path / "out")
    expected = ufoLib2.Font.open(tmp_path / "out/Bold.ufo")
    space = DesignSpaceDocument.fromfile(folder / "Mini.designspace")
    fonts.make_compatible(space)
    masters = [ufoLib2.Font.open(folder / f"{name}.ufo") for name in ("Regular", "Bold")]
    for glyph in expected:
        outline_ops.make_compatible([font[glyph.name] for font in masters], font=masters)
        assert masters[1][glyph.name] == glyph == space.sources[1].font[glyph.name]


def test_advice_alone_does_not_make_a_report_true(testdata):
    font = ufoLib2.Font.open(testdata / "cases/broken-masters/Regular.ufo")
    report = outline_ops.check(font["offbase"], font=font)
    assert [finding.severity for finding in report] == ["advice"] * 4 and not report
    path = testdata / "cases/broken-masters/Mini.designspace"
    check = {"glyphs": "offbase", "fail_on": "advice"}
    assert fonts.check(path, **check)["exit_status"] == 1
    assert fonts.check(path, **check, ignore={"off*": ["off-metric"]})["exit_status"] == 0


@pytest.mark.parametrize("is_open", [False, True])
def test_the_shapes_of_a_glyphs_source_go_back_in_order(cli, testdata, tmp_path, is_open):
    path = shutil.copy(testdata / "Sample.glyphs", tmp_path)
    glyphsLib.GSFont(path).save(tmp_path / "right.glyphs")
    font = glyphsLib.GSFont(path)
    for layer in (glyph.layers[font.masters[1].id] for glyph in font.glyphs):
        if not (layer.paths and layer.components or layer.hints):
            layer.shapes = list(layer.shapes)[::-1]
    font.save(path)
    assert (tmp_path / "Sample.glyphs").read_text() != (tmp_path / "right.glyphs").read_text()
    if is_open:
        font = glyphsLib.GSFont(path)
        for glyph in font.glyphs:
            outline_ops.make_compatible(glyph)
        font.save(path)
    else:
        cli("make-compatible", path, "--in-place")
    assert (tmp_path / "Sample.glyphs").read_text() == (tmp_path / "right.glyphs").read_text()
