"""The functions of `outline_ops`, on the glyphs of three libraries."""

import json
import math
import pickle
import re
import sys
import threading
from pathlib import Path

import defcon
import numpy
import outline_ops
import pytest
import ufoLib2
from conftest import run
from drawings import SHIFTED, SQUARE, areas, calls, glyph_of, points
from fontParts.fontshell import RFont
from fontTools.pens.recordingPen import RecordingPen
from outline_ops.pens import FilterPen, FilterPointPen

OPENERS = {"ufoLib2": ufoLib2.Font.open, "defcon": defcon.Font, "fontParts": RFont}


@pytest.fixture(params=OPENERS)
def opened(request):
    return lambda path: OPENERS[request.param](str(path))


@pytest.fixture
def font(opened, testdata):
    return opened(testdata / "Sample-Regular.ufo")


@pytest.fixture
def marked(opened, testdata, tmp_path):
    """A plus with an anchor, a component, and a name, an identifier and a lib on all it has."""
    source = ufoLib2.Font.open(testdata / "Sample-Regular.ufo")
    glyph = source["plus"]
    glyph.contours += glyph_of("M0,600 H20 V620 H0 Z").contours
    for index, contour in enumerate(glyph):
        contour.identifier = f"c{index}"
        glyph.objectLib(contour)["mine"] = index
        for number, point in enumerate(contour):
            point.name, point.identifier = f"name{index}{number}", f"id{index}{number}"
    glyph.getPointPen().addComponent("period", (1, 0, 0, 1, 600, 0), identifier="dot")
    glyph.appendAnchor({"name": "top", "x": 290, "y": 570})
    source.save(tmp_path / "Marked.ufo")
    return opened(tmp_path / "Marked.ufo")


def saved(font, name, folder):
    font.save(str(folder / "Saved.ufo"))
    return ufoLib2.Font.open(folder / "Saved.ufo", validate=True)[name]


def test_names_identifiers_components_and_anchors_survive(marked, tmp_path):
    old = ufoLib2.Font.open(tmp_path / "Marked.ufo")["plus"]
    report = outline_ops.remove_overlap(marked["plus"])
    assert (report.changed, report.distance, report.tier) == (
        True,
        pytest.approx(0, abs=1e-5),
        "direct",
    )

    def marks(glyph):
        return {(p.x, p.y, p.name, p.identifier) for c in glyph for p in c if p.name}

    new = saved(marked, "plus", tmp_path)
    assert areas(new) == [20 * 20, 2 * 460 * 74 - 74 * 74]
    assert marks(new) == marks(old)
    assert (new.components, new.anchors, new[1]) == (old.components, old.anchors, old[2])
    assert set(new.lib["public.objectLibs"]) == {contour.identifier for contour in new}


def test_an_unchanged_glyph_is_not_touched(font):
    glyph = getattr(font["o"], "naked", lambda: font["o"])()
    contours = list(glyph)
    assert not outline_ops.remove_overlap(font["o"])
    assert all(old is new for old, new in zip(contours, glyph, strict=True))
    assert not getattr(glyph, "dirty", False)


@pytest.mark.parametrize(
    ("command", "operation"),
    [
        ("remove-overlap", outline_ops.remove_overlap),
        ("clean --direction ccw", lambda g, **k: outline_ops.clean(g, direction="ccw", **k)),
        (
            "simplify --tolerance 9 --free",
            lambda g, **k: outline_ops.simplify(g, 9, free=True, **k),
        ),
        ("convert --to quadratic", lambda g, **k: outline_ops.convert(g, "quadratic", **k)),
        ("offset --distance 8", lambda g, **k: outline_ops.offset(g, 8, **k)),
        ("embolden --x 20 --y 8", lambda g, **k: outline_ops.embolden(g, 20, 8, **k)),
        ("stroke --width 12", lambda g, **k: outline_ops.stroke(g, 12, **k)),
    ],
)
def test_a_font_comes_out_as_from_the_command(cli, font, testdata, tmp_path, command, operation):
    source, result = testdata / "Sample-Regular.ufo", tmp_path / "Result.ufo"
    cli(*command.split(), source, "--independent", "-o", result)
    for expected in ufoLib2.Font.open(result):
        glyph = font[expected.name]
        operation(glyph, font=font)
        assert points(glyph) == points(expected), glyph.name
        if not expected.components:
            assert glyph.width == expected.width, glyph.name
            assert [a.x for a in glyph.anchors] == [a.x for a in expected.anchors], glyph.name


@pytest.mark.parametrize(
    ("operation", "expected"),
    [("union", [17500]), ("difference", [7500]), ("intersection", [2500]), ("xor", [7500, 7500])],
)
def test_two_squares_combine(font, operation, expected):
    glyph, other = font.newGlyph("one"), font.newGlyph("other")
    glyph_of(SQUARE).drawPoints(glyph.getPointPen())
    glyph_of(SHIFTED).drawPoints(other.getPointPen())
    getattr(outline_ops, operation)(glyph, other)
    assert (areas(glyph), points(other)) == (expected, points(glyph_of(SHIFTED)))


def test_an_operand_counts_with_its_components(font):
    glyph = font.newGlyph("empty")
    outline_ops.union(glyph, font["i"], font=font)
    assert areas(glyph) == sorted(areas(font["dotlessi"]) + areas(font["dotaccentcomb"]))


def test_a_knife_takes_a_list_of_points():
    glyph = glyph_of(SQUARE)
    outline_ops.knife(glyph, [(25, -10), (25, 110)])
    assert areas(glyph) == [2500, 7500]


@pytest.mark.parametrize("way", ["name", "indices", "object", "position"])
def test_a_point_is_deleted_however_it_is_named(marked, way):
    glyph = marked["plus"]
    contour = glyph[2]
    which = {
        "name": {"points": "name21"},
        "indices": {"points": [(2, 1)]},
        "object": {"points": getattr(contour, "points", contour)[1]},
        "position": {"at": [(20.2, 600)]},
    }
    outline_ops.delete_points(glyph, **which[way])
    assert [(x, y) for x, y, kind, _ in points(glyph)[2] if kind] == [(0, 600), (20, 620), (0, 620)]


def test_check_changes_nothing_and_finds_what_the_command_finds(cli, font, testdata):
    report = cli("check", testdata / "Sample-Regular.ufo", "--json", "-", "--quiet", status=1)
    glyphs = json.loads(report)["fonts"][0]["glyphs"]
    expected = {(g["name"], f["kind"], (f["x"], f["y"])) for g in glyphs for f in g["findings"]}
    found = set()
    for glyph in font:
        before = calls(glyph)
        findings = outline_ops.check(glyph, font=font, direction="ccw")
        found |= {(glyph.name, finding.kind, finding.at) for finding in findings}
        assert calls(glyph) == before
    assert found == expected


def test_masters_stay_compatible(opened, testdata):
    fonts = [opened(testdata / f"Sample-{style}.ufo") for style in ("Regular", "Bold")]
    for name in "plus", "a", "e", "n":
        masters = [font[name] for font in fonts]
        outline_ops.clean(masters, font=fonts, locations=[{}, {"Weight": 1}])
        assert outline_ops.offset(masters, numpy.array([4, 9]), join="round").changed
        regular, bold = ([[p[2] for p in contour] for contour in points(m)] for m in masters)
        assert regular == bold, name


def test_defaults_scale_with_the_em_of_the_glyph_s_own_font():
    font = defcon.Font()
    glyph_of("M0,0 L500,1 L1000,0 V900 H0 Z").drawPoints(font.newGlyph("a").getPointPen())
    assert not outline_ops.clean(font["a"]).changed
    font.info.unitsPerEm = 4000
    assert [finding.kind for finding in outline_ops.clean(font["a"])] == ["collinear-point"]


def test_lib_entries_follow_the_outline_and_hints_are_noted():
    glyph, prefix = glyph_of(f"{SQUARE} {SHIFTED}"), "com.schriftgestaltung.Glyphs."
    glyph.lib[f"{prefix}shapeOrder"] = "PCP"
    # Glyphs counts from a contour's second point: these are (150, 150) and (100, 100).
    glyph.lib |= {f"{prefix}nodeUserData.1.1": "kept", f"{prefix}nodeUserData.0.1": "covered"}
    glyph.lib["public.postscript.hints"] = {"id": "old"}
    report = outline_ops.remove_overlap(glyph)
    assert (glyph[0][4].x, glyph[0][4].y) == (150, 150)
    assert glyph.lib == {
        f"{prefix}shapeOrder": "PC",
        f"{prefix}nodeUserData.0.3": "kept",
        "public.postscript.hints": {"id": "old"},
    }
    assert [note.kind for note in report.notes] == ["stale-hints"]


def test_a_report_says_where_points_came_from_and_can_be_pickled():
    report = outline_ops.insert_point(glyph_of(SQUARE), 0, 1, 0.25)
    assert report.origins() == [[(0, 0), (0, 1), (0, 1, 0.25), (0, 2), (0, 3)]]
    assert pickle.loads(pickle.dumps(report)) == report


@pytest.mark.parametrize(
    ("operation", "options", "words"),
    [
        ("simplify", {"tolerance": -1}, "tolerance"),
        ("simplify", {"tolerence": 1}, "unknown option `tolerence`"),
        ("offset", {"distance": math.nan}, "distance"),
        ("offset", {"distance": "wide"}, "distance"),
        ("offset", {"distance": [1, 2]}, "distance"),
        ("offset", {"distance": 5, "join": "sharp"}, "join: unknown choice `sharp`"),
        ("offset", {"distance": None}, "distance must have a value, not None"),
        ("embolden", {"x": None}, "x must have a value"),
        ("stroke", {"width": None}, "width must have a value"),
        ("convert", {"to": None}, "to must have a value"),
        ("remove_overlap", {"font": "x.ufo"}, "not the path 'x.ufo'"),
        ("check", {"font": [Path("x.ufo")]}, "not the path 'x.ufo'"),
        ("simplify", {"font": 5}, "font must be a font or layer"),
        ("remove_overlap", {"decompose": True}, "decompose"),
        ("remove_overlap", {"contours": [7]}, "contours"),
        ("remove_overlap", {"round": 0}, "round"),
        ("remove_overlap", {"round": "whole"}, 'round: expected "auto", None or'),
        ("remove_overlap", {"locations": 5}, "locations"),
        ("clean", {"only": "overlaps"}, "only"),
        ("delete_points", {"points": "nowhere"}, "no point 'nowhere'"),
        ("delete_points", {"points": (0, -1)}, "point"),
    ],
)
def test_a_bad_option_names_the_glyph_and_changes_nothing(font, operation, options, words):
    before = calls(font["plus"])
    with pytest.raises(outline_ops.InvalidOptionError, match=f"^glyph 'plus': .*{words}"):
        getattr(outline_ops, operation)(font["plus"], **options)
    assert calls(font["plus"]) == before


@pytest.mark.parametrize(("field", "value"), [("x", math.inf), ("y", "12,5"), ("type", "arc")])
def test_a_bad_point_in_one_master_leaves_all_as_they_were(field, value):
    good, bad = (glyph_of(f"{SQUARE} {SHIFTED}") for _ in range(2))
    setattr(bad[1][2], field, value)
    with pytest.raises(outline_ops.InvalidOutlineError, match="'drawn': master 1, contour 1"):
        outline_ops.remove_overlap([good, bad])
    assert len(good) == len(bad) == 2


def test_a_font_is_not_taken_for_a_list_of_masters(font):
    with pytest.raises(TypeError, match="loop over its glyphs"):
        outline_ops.remove_overlap(font)


def test_other_threads_run_while_rust_works():
    # Without forced switches, the other thread runs only if this one lets go of the lock.
    glyph = glyph_of(" ".join(f"M{i},0 L{300 - i},900 L{302 - i},900 Z" for i in range(60)))
    go, has_run, interval = threading.Event(), [], sys.getswitchinterval()
    other = threading.Thread(target=lambda: has_run.append(go.wait()))
    sys.setswitchinterval(1000)
    try:
        other.start()
        go.set()
        assert any(outline_ops.check(glyph) and has_run for _ in range(200))
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_a_point_pen_passes_on_names_and_components(marked):
    result = ufoLib2.objects.Glyph()
    with FilterPointPen(result.getPointPen(), outline_ops.remove_overlap) as pen:
        marked["plus"].drawPoints(pen)
    assert pen.report.changed and outline_ops.remove_overlap(marked["plus"])
    marked["plus"].drawPoints((expected := ufoLib2.objects.Glyph()).getPointPen())
    assert result == expected


def test_a_segment_pen_takes_the_operation_s_arguments_and_must_be_flushed():
    pen = FilterPen(out := RecordingPen(), outline_ops.offset, 10, join="miter")
    glyph_of(SQUARE).draw(pen)
    assert not out.value
    pen.flush()
    glyph_of("M-10,-10 H110 V110 H-10 Z").draw(expected := RecordingPen())
    assert out.value == expected.value
    glyph_of(SQUARE).draw(pen)
    with pytest.warns(UserWarning, match="never flushed"):
        del pen


def test_the_command_comes_with_the_package(cli, testdata):
    command = Path(sys.executable).with_name("ufo-cli")
    assert run(command, "--version") == cli("--version") == f"ufo-cli {outline_ops.__version__}\n"
    assert re.search(
        r"plus.*overlap", run(command, "check", testdata / "Sample-Bold.ufo", status=1)
    )


def test_the_help_states_each_option_with_its_default():
    assert re.search(r"\nmiter_limit\n[^:]*Default:\s+4\.", outline_ops.offset.__doc__)
    assert "\ndecompose\n" in outline_ops.__doc__


def test_the_stub_describes_the_compiled_module():
    run(sys.executable, "-m", "mypy.stubtest", "outline_ops._native")
