"""`outline_ops.fonts` gives the fonts and the report that the command gives."""

import json
import shutil
from io import BytesIO
from typing import Any

import defcon
import pytest
import ufoLib2
from drawings import glyph_of, points
from fontParts.fontshell import RFont
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.ttLib import TTFont
from outline_ops import InvalidOptionError, OutlineOpsError, fonts

COMMANDS = {
    "check": lambda font: fonts.check(font),
    "clean --skip spike,flat-curve": lambda font: fonts.clean(font, skip="spike,flat-curve"),
    "remove-overlap --decompose overlapping": lambda font: fonts.remove_overlap(
        font, decompose="overlapping"
    ),
    "combine --op difference --with-layer public.background": lambda font: fonts.combine(
        font, "difference", with_layer="public.background"
    ),
    "delete-point --at 156,510 --glyphs l": lambda font: fonts.delete_point(
        font, at=(156, 510), glyphs=["l"]
    ),
    "simplify --tolerance 9 --free --exclude a,o*": lambda font: fonts.simplify(
        font, 9, free=True, exclude="a,o*"
    ),
    "redraw --tolerance 4 --glyphs l,o": lambda font: fonts.redraw(font, 4, glyphs="l,o"),
    "balance": lambda font: fonts.balance(font),
    "balance --at 286,522 --tolerance 5": lambda font: fonts.balance(font, 5, at=(286, 522)),
    "harmonize --tolerance 2": lambda font: fonts.harmonize(font, 2),
    "add-extrema": lambda font: fonts.add_extrema(font),
    "convert --to quadratic --round none": lambda font: fonts.convert(
        font, "quadratic", round=None
    ),
    "offset --distance Regular=4,Bold=9": lambda font: fonts.offset(
        font, {"Regular": 4, "Bold": 9}, jobs=1
    ),
    "embolden --x 20 --y 8 --free-heights": lambda font: fonts.embolden(
        font, 20, 8, free_heights=True
    ),
    "stroke --width 12 --glyphs wave": lambda font: fonts.stroke(font, 12, glyphs="wave"),
}


def contents(font):
    return {
        glyph.name: (
            points(glyph),
            glyph.width,
            [(anchor.name, anchor.x, anchor.y) for anchor in glyph.anchors],
            [(part.baseGlyph, tuple(part.transformation)) for part in glyph.components],
            dict(glyph.lib),
        )
        for glyph in font
    }


def report_of(cli, command, source, result, status=0):
    more = [] if command == "check" else ["-o", result]
    status = 1 if command == "check" else status
    return json.loads(cli(*command.split(), source, *more, "--json=-", "--quiet", status=status))


def but_for_files(report):
    del report["written"], report["totals"]["changed_files"]
    return report


@pytest.mark.parametrize("command", COMMANDS)
def test_a_designspace_document_comes_out_as_from_the_command(cli, testdata, tmp_path, command):
    source = testdata / "Sample.designspace"
    expected = report_of(cli, command, source, tmp_path)
    document = DesignSpaceDocument.fromfile(source)
    assert but_for_files(COMMANDS[command](document)) == but_for_files(expected)
    for master in document.sources:
        saved = (testdata if command == "check" else tmp_path) / master.filename
        assert contents(master.font) == contents(ufoLib2.Font.open(saved))


@pytest.mark.parametrize("opener", [ufoLib2.Font.open, defcon.Font, RFont])
@pytest.mark.parametrize("command", [name for name in COMMANDS if name.startswith(("rem", "emb"))])
def test_an_open_ufo_comes_out_as_from_the_command(cli, testdata, tmp_path, opener, command):
    source = shutil.copytree(testdata / "Sample-Regular.ufo", tmp_path / "Alone.ufo")
    result = tmp_path / "Result.ufo"
    expected, font = report_of(cli, command, source, result), opener(str(source))
    assert but_for_files(COMMANDS[command](font)) == but_for_files(expected)
    assert contents(font) == contents(ufoLib2.Font.open(result))


@pytest.mark.parametrize("name", ["MutatorSans", "MutatorSans_discreteAxes"])
def test_sparse_layers_and_discrete_axes_are_read_as_the_command_does(cli, corpus, tmp_path, name):
    source = corpus / f"mutator-sans/{name}.designspace"
    expected = report_of(cli, "remove-overlap", source, tmp_path)
    document = DesignSpaceDocument.fromfile(source)
    assert fonts.remove_overlap(document)["fonts"] == expected["fonts"]
    for master in document.sources:
        layers = (
            font.layers for font in (master.font, ufoLib2.Font.open(tmp_path / master.filename))
        )
        ours, theirs = (one[master.layerName or one.defaultLayer.name] for one in layers)
        assert contents(ours) == contents(theirs)


@pytest.mark.parametrize("command", [name for name in COMMANDS if name.startswith(("rem", "emb"))])
def test_a_ttfont_comes_out_as_from_the_command(cli, testdata, tmp_path, command):
    source, result = testdata / "Sample-Variable.ttf", tmp_path / "Result.ttf"
    expected, font = report_of(cli, command, source, result), TTFont(source)
    font["name"].setName("Unsaved", 5, 3, 1, 0x409)
    assert COMMANDS[command](font)["fonts"][0]["glyphs"] == expected["fonts"][0]["glyphs"]
    font.save(stream := BytesIO())
    ours, theirs = TTFont(stream), TTFont(result)
    assert ours["name"].getDebugName(5) == "Unsaved"
    assert ours["hmtx"].metrics == theirs["hmtx"].metrics
    for name in ours.getGlyphOrder():
        assert ours["glyf"][name] == theirs["glyf"][name]
        assert ours["gvar"].variations[name] == theirs["gvar"].variations[name]


def test_a_path_is_written_only_on_request(cli, testdata, tmp_path):
    source = shutil.copytree(testdata / "Sample-Regular.ufo", tmp_path / "Font.ufo")
    expected = report_of(cli, "clean", source, tmp_path / "Command.ufo")
    assert not fonts.clean(source)["written"]
    assert fonts.clean(source, output=tmp_path / "Copy.ufo") == expected
    assert fonts.clean([str(source)], in_place=True) == expected
    results = [ufoLib2.Font.open(tmp_path / f"{name}.ufo") for name in ("Command", "Copy", "Font")]
    assert contents(results[0]) == contents(results[1]) == contents(results[2])


def test_a_baseline_excuses_what_it_lists(testdata, tmp_path):
    font, baseline = ufoLib2.Font.open(testdata / "Sample-Regular.ufo"), tmp_path / "known.json"
    assert fonts.check(font, json=baseline)["exit_status"] == 1
    assert fonts.check(font, baseline=baseline)["exit_status"] == 0


def test_hints_protect_a_glyph_and_a_bad_one_fails_alone(testdata):
    font = ufoLib2.Font.open(testdata / "Sample-Regular.ufo")
    font["plus"].lib["public.postscript.hints"] = {"id": "old"}
    font["H"][0][0].x = float("nan")
    report = fonts.remove_overlap(font, glyphs="plus,H,a")
    statuses = {glyph["name"]: glyph["status"] for glyph in report["fonts"][0]["glyphs"]}
    assert statuses == {"plus": "skipped", "H": "failed", "a": "changed"}
    assert (report["exit_status"], len(font["plus"])) == (1, 2)
    fonts.remove_overlap(font, glyphs="plus", drop_hints=True)
    assert (len(font["plus"]), font["plus"].lib) == (1, {})


def test_a_point_is_deleted_by_its_name():
    font = ufoLib2.Font()
    font.addGlyph(glyph_of("M0,0 H50 H100 V100 H0 Z"))
    font["drawn"][0][1].name = "spare"
    fonts.delete_point(font, "spare")
    assert [(p.x, p.y) for p in font["drawn"][0]] == [(0, 0), (100, 0), (100, 100), (0, 100)]


# Some calls are wrong on purpose, in ways that the type checker would refuse.
untyped: Any = fonts


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda font: untyped.offset(font, None), InvalidOptionError, "distance must have a value"),
        (lambda font: untyped.offset(font, 5, jion="round"), InvalidOptionError, "option `jion`"),
        (lambda font: untyped.offset(font, 5, join="sharp"), InvalidOptionError, "sharp"),
        (lambda font: untyped.balance(font, points=[(0, 1)]), InvalidOptionError, "`points`"),
        (lambda font: fonts.clean(font, in_place=True), InvalidOptionError, "for paths"),
        (lambda font: fonts.clean(font, glyphs=[]), InvalidOptionError, "glyphs is empty"),
        (lambda font: fonts.clean(font, layer="lost"), InvalidOptionError, "no layer lost"),
        (lambda font: fonts.simplify(font, -1), OutlineOpsError, "tolerance"),
        (lambda font: fonts.offset(font, {"Thin": 1}), OutlineOpsError, "Thin"),
        (lambda font: fonts.combine(font, "xor", with_layer="lost"), OutlineOpsError, "lost"),
        (lambda font: fonts.clean("Lost.ufo"), OutlineOpsError, "Lost.ufo"),
        (lambda font: fonts.clean(font["a"]), TypeError, "not Glyph"),
    ],
)
def test_a_run_that_can_do_nothing_raises(testdata, call, kind, words):
    font = ufoLib2.Font.open(testdata / "Sample-Regular.ufo")
    before = contents(font)
    with pytest.raises(kind, match=words):
        call(font)
    assert contents(font) == before


def test_an_otf_is_checked_and_edited(testdata):
    font = TTFont(testdata / "Sample-Regular.otf")
    before = fonts.check(font)["totals"]["findings"]
    fonts.clean(font, drop_hints=True)
    assert fonts.check(font)["totals"]["findings"] < before
