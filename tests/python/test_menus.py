"""The menu scripts for Glyphs and RoboFont, run on the objects of glyphsLib and fontParts."""

import runpy
import sys
from types import SimpleNamespace

import fontParts.fontshell
import glyphsLib
import pytest
from conftest import ROOT
from drawings import areas
from fontParts import world

SCRIPTS = {app: sorted((ROOT / "editors" / app).glob("*.py")) for app in ("Glyphs", "RoboFont")}


@pytest.fixture
def in_glyphs(testdata, monkeypatch):
    font = glyphsLib.GSFont(testdata / "Sample.glyphs")
    # Outside the application, a node refuses to say whether it is selected.
    monkeypatch.setattr(glyphsLib.GSNode, "selected", False)
    monkeypatch.setitem(
        sys.modules, "GlyphsApp", SimpleNamespace(Glyphs=SimpleNamespace(font=font))
    )

    def run(script, *names):
        font.selectedLayers = [font.glyphs[name].layers[0] for name in names]
        runpy.run_path(ROOT / f"editors/Glyphs/glyphs_{script}.py")

    return font, run


@pytest.fixture
def in_robofont(testdata, monkeypatch):
    fonts = [world.OpenFont(testdata / f"Sample-{style}.ufo") for style in ("Regular", "Bold")]

    def run(script, name, *selected):
        def is_selected(point):
            return (point.x, point.y) in selected

        monkeypatch.setattr(fontParts.fontshell.RPoint, "_get_selected", is_selected)
        monkeypatch.setattr(world, "CurrentGlyph", lambda: fonts[0][name])
        monkeypatch.setattr(world, "CurrentFont", lambda: fonts[0])
        monkeypatch.setattr(world, "AllFonts", lambda: fonts)
        runpy.run_path(ROOT / f"editors/RoboFont/robofont_{script}.py")

    return fonts, run


def nodes(layer):
    return [[tuple(node.position) for node in path.nodes] for path in layer.paths]


def test_in_glyphs_all_masters_lose_an_overlap_and_keep_their_nodes(in_glyphs):
    font, run = in_glyphs
    regular, bold = list(font.glyphs["plus"].layers)[:2]
    corner = regular.paths[0].nodes[0]
    run("remove_overlap", "plus")
    # Two bars of 440 by 80 share a square.
    assert areas(regular) == [2 * 440 * 80 - 80 * 80]
    assert [len(path) for path in nodes(bold)] == [12]
    assert any(node is corner for node in regular.paths[0].nodes)


def test_in_glyphs_the_selected_node_is_deleted_in_all_masters(in_glyphs, capsys):
    font, run = in_glyphs
    regular, bold = list(font.glyphs["plus"].layers)[:2]
    before = nodes(regular), nodes(bold)
    run("delete_points", "plus")
    assert "select" in capsys.readouterr().out and (nodes(regular), nodes(bold)) == before
    regular.paths[1].nodes[1].selected = True
    run("delete_points", "plus")
    for layer, (stem, bar) in zip((regular, bold), before, strict=True):
        assert nodes(layer) == [stem, bar[:1] + bar[2:]]


def test_in_glyphs_a_skeleton_is_left_and_a_corner_keeps_its_node(in_glyphs, testdata, capsys):
    font, run = in_glyphs
    layer = font.glyphs["plus"].layers[0]
    layer.paths[0].attributes["strokeWidth"] = 20
    run("remove_overlap", "plus")
    assert "skeleton" in capsys.readouterr().out and len(layer.paths) == 2

    cornered = glyphsLib.GSFont(testdata / "cases/corner-component/Corner.glyphs")
    layer = cornered.glyphs["H"].layers[0]
    sys.modules["GlyphsApp"].Glyphs.font, cornered.selectedLayers = cornered, [layer]
    before, count = tuple(layer.hints[0].originNode.position), len(layer.paths)
    runpy.run_path(ROOT / "editors/Glyphs/glyphs_remove_overlap.py")
    assert len(layer.paths) < count and tuple(layer.hints[0].originNode.position) == before


def test_in_robofont_the_open_masters_are_edited_together(in_robofont):
    fonts, run = in_robofont
    run("delete_points", "H", (82, 0))
    assert [sum(len(contour.points) for contour in font["H"]) for font in fonts] == [11, 11]
    run("remove_overlap", "plus")
    assert areas(fonts[0]["plus"]) == [2 * 460 * 74 - 74 * 74]
    assert fonts[0]["plus"].isCompatible(fonts[1]["plus"])[0]


def test_every_script_keeps_the_ink_and_the_masters_compatible(in_glyphs, in_robofont):
    (source, run_glyphs), (fonts, run_robofont) = in_glyphs, in_robofont
    layers = list(source.glyphs["D"].layers)[:2]
    run_glyphs("remove_overlap", "D")
    run_robofont("remove_overlap", "e")
    inks = [sum(areas(layers[0])), sum(areas(fonts[0]["e"]))]
    for script in SCRIPTS["Glyphs"]:
        run_glyphs(script.stem.removeprefix("glyphs_"), "D")
    for script in SCRIPTS["RoboFont"]:
        run_robofont(script.stem.removeprefix("robofont_"), "e")
    assert [sum(areas(layers[0])), sum(areas(fonts[0]["e"]))] == pytest.approx(inks, rel=0.03)
    assert [len(path) for path in nodes(layers[0])] == [len(path) for path in nodes(layers[1])]
    assert fonts[0]["e"].isCompatible(fonts[1]["e"])[0]
