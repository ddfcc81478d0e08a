"""The ufo2ft filters, through fontmake and through a font's lib."""

import sys

import defcon
import ots
import outline_ops
import pytest
import ufo2ft
import ufoLib2
from conftest import run
from drawings import points
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont
from outline_ops import filters
from ufo2ft.constants import FILTERS_KEY

REMOVE_OVERLAP = "--filter", "outline_ops.filters::RemoveOverlapFilter"


def fontmake(source, kind, result, *options):
    given = "-u" if source.suffix == ".ufo" else "-m"
    command = [sys.executable, "-m", "fontmake", given, source, "-o", kind, "--keep-overlaps"]
    run(*command, "--no-production-names", "--output-path", result, *options)
    sanitized = ots.sanitize(str(result), capture_output=True, text=True)
    assert sanitized.returncode == 0, sanitized.stderr
    return result


@pytest.mark.parametrize("kind", ["ttf", "otf"])
def test_fontmake_builds_a_static_font_without_overlaps(corpus, judge, tmp_path, kind):
    source = corpus / "mutator-sans/MutatorSansBoldWide.ufo"
    result = fontmake(source, kind, tmp_path / f"Static.{kind}", *REMOVE_OVERLAP)
    # The compiler converts within 1 unit, and rounds after that.
    judge("judge.py", "overlap", source, result, "--decompose", "--tolerance=2")


def test_fontmake_builds_a_variable_font_with_fewer_overlaps(corpus, judge, tmp_path):
    source = corpus / "mutator-sans/MutatorSans.designspace"
    only = "--variable-fonts", "MutatorSans_All_Variable.*"
    old = fontmake(source, "variable", tmp_path / "Old.ttf", *only)
    new = fontmake(source, "variable", tmp_path / "New.ttf", *only, *REMOVE_OVERLAP)
    contours = [{n: TTFont(f)["glyf"][n].numberOfContours for n in "EFHILT"} for f in (old, new)]
    assert min(contours[0].values()) > 1 and set(contours[1].values()) == {1}

    # Between the masters, a glyph with its overlap gone has the ink that it had.
    cuts = [instantiateVariableFont(TTFont(f), {"wdth": 400, "wght": 600}) for f in (old, new)]
    for cut, path in zip(cuts, (old, new), strict=True):
        for name in set(cut.getGlyphOrder()) - set("EFHILT"):
            cut["glyf"][name] = cut["glyf"]["space"]
        cut.save(path)
    judge("judge.py", "overlap", old, new, "--tolerance=4")


@pytest.mark.parametrize("opener", [ufoLib2.Font.open, defcon.Font])
@pytest.mark.parametrize(
    ("name", "arguments", "operation"),
    [
        ("removeOverlap", {}, outline_ops.remove_overlap),
        ("clean", {"tolerance": 2}, outline_ops.clean),
        ("simplify", {"tolerance": 20, "free": True}, outline_ops.simplify),
        ("redraw", {"tolerance": 20}, outline_ops.redraw),
        ("balance", {"tolerance": 5}, outline_ops.balance),
        ("harmonize", {"tolerance": 5}, outline_ops.harmonize),
        ("addExtrema", {}, outline_ops.add_extrema),
        ("offset", {"distance": [4, 9]}, outline_ops.offset),
        ("stroke", {"width": 10, "join": "bevel"}, outline_ops.stroke),
    ],
)
def test_a_lib_entry_edits_all_masters_together(testdata, opener, name, arguments, operation):
    def sources():
        document = DesignSpaceDocument.fromfile(testdata / "Sample.designspace")
        return document, document.loadSourceFonts(opener)

    (plain, edited), (filtered, fonts) = sources(), sources()
    entry = {"name": name, "namespace": "outline_ops.filters", "pre": True, "include": ["e"]}
    for font in fonts:
        font.lib[FILTERS_KEY] = [{**entry, "kwargs": arguments}]
    operation([font["e"] for font in edited], locations=[[0], [1]], **arguments)
    expected, found = map(ufo2ft.compileVariableTTF, (plain, filtered))
    assert found["glyf"]["e"].coordinates == expected["glyf"]["e"].coordinates
    assert found["gvar"].variations["e"] == expected["gvar"].variations["e"]


@pytest.mark.parametrize(
    ("decompose", "flat"), [("never", ""), ("overlapping", "Q oslash"), ("always", "Q oslash i")]
)
def test_components_are_decomposed_as_asked(testdata, decompose, flat):
    font = ufoLib2.Font.open(testdata / "Sample-Regular.ufo")
    changed = filters.RemoveOverlapFilter(decompose=decompose, exclude=["plus"])(font)
    assert {name for name in ("Q", "oslash", "i") if not font[name].components} == {*flat.split()}
    assert changed >= {"H", *flat.split()} and len(points(font["plus"])) == 2
