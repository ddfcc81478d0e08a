"""`testdata/cases.json`: Python and the command give the outlines that the Rust library gives."""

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


def drawn(outline, glyph=None):
    glyph = ufoLib2.objects.Glyph() if glyph is None else glyph
    # A case has no advance, which to the library means one that no ink reaches.
    glyph.width = 10_000
    for contour in outline:
        glyph.appendContour(ufoLib2.objects.Contour([ufoLib2.objects.Point(*p) for p in contour]))
    return glyph


def assert_are_results(glyphs, case):
    assert [points(glyph) for glyph in glyphs] == [points(drawn(one)) for one in case["results"]]


@pytest.mark.parametrize("name", NAMES)
def test_python_agrees(cases, name):
    case = cases[name]
    masters, options = [drawn(outline) for outline in case["masters"]], dict(case["options"])
    if "operands" in options:
        operands = [drawn(outline) for outline in options.pop("operands")]
        options["other"] = operands if len(operands) > 1 else operands[0]
    if "path" in options:
        options["path"] = drawn(options["path"])
    if "points" in options:
        options["points"] = [(point["contour"], point["point"]) for point in options["points"]]
    function = getattr(outline_ops, options.pop("op", case["operation"]))
    function(masters, **options, **case.get("settings", {}), locations=case.get("locations"))
    assert_are_results(masters, case)


def write_sources(case, folder):
    """Each master is the glyph `a` of a UFO, with its operand in the layer `operand`."""
    document = DesignSpaceDocument()
    locations, operands = case.get("locations", [[0]]), case["options"].get("operands", [[]])
    for axis in range(len(locations[0])):
        document.addAxisDescriptor(
            name=f"{axis}", tag=f"AXI{axis}", minimum=-1, default=0, maximum=1
        )
    for index, (outline, location) in enumerate(zip(case["masters"], locations, strict=True)):
        font = ufoLib2.Font()
        font.info.unitsPerEm = case.get("settings", {}).get("units_per_em", 1000)
        drawn(outline, font.newGlyph("a"))
        drawn(operands[index % len(operands)], font.newLayer("operand").newGlyph("a"))
        font.save(folder / f"{index}.ufo")
        place = {f"{axis}": value for axis, value in enumerate(location)}
        document.addSourceDescriptor(filename=f"{index}.ufo", location=place)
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
    cli(*command_line(case), write_sources(case, tmp_path), "--in-place")
    fonts = sorted(tmp_path.glob("*.ufo"))
    assert_are_results([ufoLib2.Font.open(font)["a"] for font in fonts], case)
