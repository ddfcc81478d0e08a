"""`testdata/cases.json`: Python and the command give the glyphs and reports that Rust gives."""

import json
import shutil

import outline_ops
import pytest
import ufoLib2
from conftest import ROOT, lack, run
from drawings import points
from fontTools.designspaceLib import DesignSpaceDocument

CASES = json.loads((ROOT / "testdata/cases.json").read_text())
NAMES = [case["name"] for case in CASES]
# These serve an editor's pointer, and have no command.
NO_COMMAND = {"knife", "insert_point"}
COMMAND_NAMES = [case["name"] for case in CASES if case["operation"] not in NO_COMMAND]


@pytest.fixture(scope="module")
def cases(ufo_cli):
    printer = shutil.which("cases", path=ufo_cli.parent)
    printed = run(
        printer or lack("the program `cases`", "cargo build -p workspace-tests --bin cases")
    )
    return {case["name"]: case for case in json.loads(printed)}


def drawn(outline, glyph=None, rest=None):
    glyph = ufoLib2.objects.Glyph() if glyph is None else glyph
    for contour in outline:
        glyph.appendContour(ufoLib2.objects.Contour([ufoLib2.objects.Point(*p) for p in contour]))
    if rest:
        glyph.width = rest["advance"]
        for base, transformation in rest.get("components", ()):
            glyph.getPointPen().addComponent(base, transformation)
        for name, x, y in rest.get("anchors", ()):
            glyph.appendAnchor({"name": name, "x": x, "y": y})
    return glyph


def fonts_of(case):
    """A font for each master, in which the case is the glyph `a`."""
    fonts = [ufoLib2.Font() for _ in case["masters"]]
    for font, outline, rest in zip(fonts, case["masters"], case["glyphs"], strict=True):
        font.info.unitsPerEm = case.get("settings", {}).get("units_per_em", 1000)
        drawn(outline, font.newGlyph("a"), rest)
    for font, bases in zip(fonts, case.get("bases", ()), strict=False):
        for name, base in bases.items():
            drawn(base["outline"], font.newGlyph(name), base)
    return fonts


def assert_are_results(fonts, case):
    def parts(glyph):
        return points(glyph), glyph.width, glyph.components, glyph.anchors

    results = zip(case["results"], case["result_glyphs"], strict=True)
    expected = [parts(drawn(outline, rest=rest)) for outline, rest in results]
    assert [parts(font["a"]) for font in fonts] == expected


def place(remark):
    return remark["at"] and (remark["at"]["x"], remark["at"]["y"])


@pytest.mark.parametrize("name", NAMES)
def test_python_agrees(cases, name):
    case = cases[name]
    fonts, options = fonts_of(case), dict(case["options"])
    if "operands" in options:
        operands = [drawn(outline) for outline in options.pop("operands")]
        options["other"] = operands if len(operands) > 1 else operands[0]
    if "path" in options:
        options["path"] = drawn(options["path"])
    if "points" in options:
        options["points"] = [(point["contour"], point["point"]) for point in options["points"]]
    function = getattr(outline_ops, options.pop("op", case["operation"]))
    options |= case.get("settings", {}) | {"font": fonts, "locations": case.get("locations")}
    report, expected = function([font["a"] for font in fonts], **options), case["report"]
    assert_are_results(fonts, case)
    assert (report.distance, report.tier) == (expected["distance"], expected["tier"])
    assert report.findings == [
        (found["kind"], found["master"], place(found), found["message"])
        for found in expected["findings"]
    ]
    for note, rusts in zip(report.notes, expected["notes"], strict=True):
        assert (note.kind, note.at) == (rusts["kind"], place(rusts))
        assert note.message.startswith(rusts["message"])


def write_sources(case, folder):
    """Each master is the glyph `a` of a UFO, with its operand in the layer `operand`."""
    document = DesignSpaceDocument()
    locations, operands = case.get("locations", [[0]]), case["options"].get("operands", [[]])
    for axis in range(len(locations[0])):
        document.addAxisDescriptor(
            name=f"{axis}", tag=f"AXI{axis}", minimum=-1, default=0, maximum=1
        )
    for index, (font, location) in enumerate(zip(fonts_of(case), locations, strict=True)):
        drawn(operands[index % len(operands)], font.newLayer("operand").newGlyph("a"))
        font.save(folder / f"{index}.ufo")
        where = {f"{axis}": value for axis, value in enumerate(location)}
        document.addSourceDescriptor(filename=f"{index}.ufo", location=where)
    document.write(folder / "Case.designspace")
    return folder / "Case.designspace"


def command_line(case):
    options = case["options"] | case.get("settings", {})
    options.pop("units_per_em", None)
    yield case["operation"].replace("_", "-").replace("points", "point")
    if options.pop("operands", None):
        yield "--with-layer=operand"
    for point in options.pop("points", ()):
        x, y, *_ = case["masters"][0][point["contour"]][point["point"]]
        yield f"--at={x},{y}"
    if "end_width" in options:
        options["width"] = f"{options['width']}:{options.pop('end_width')}"
    for key, value in options.items():
        yield f"--{key.replace('_', '-')}" + ("" if value is True else f"={value}")


@pytest.mark.parametrize("name", COMMAND_NAMES)
def test_the_command_agrees(cli, cases, name, tmp_path):
    case = cases[name]
    source = write_sources(case, tmp_path)
    printed = cli(*command_line(case), source, "--in-place", "--json=-", "--quiet")
    assert_are_results([ufoLib2.Font.open(font) for font in sorted(tmp_path.glob("*.ufo"))], case)

    (report,) = (one for one in json.loads(printed)["fonts"][0]["glyphs"] if one["name"] == "a")
    expected = case["report"]
    assert report["distance"] == pytest.approx(expected["distance"], abs=5e-4)
    assert [(found["kind"], (found["x"], found["y"])) for found in report["findings"]] == [
        (found["kind"], pytest.approx(place(found), abs=5e-4))
        for found in expected["findings"] + expected["component_overlaps"]
    ]
    # The command edits the base glyphs too, and lists overlapping components as findings.
    said_otherwise = ("base-not-edited", "components-overlap")
    notes = [
        n for n in expected["notes"] if not any(r in (n["reason"] or "") for r in said_otherwise)
    ]
    assert [note["kind"] for note in report["notes"]] == [note["kind"] for note in notes]
