"""glyphsLib's objects, and the UFOs that it writes, are edited as their compiler reads them."""

import glyphsLib
import outline_ops
import pytest
import ufo2ft
import ufoLib2
from drawings import SHIFTED, SQUARE, areas, glyph_of
from fontTools.pens.boundsPen import BoundsPen
from glyphsLib.classes import GSComponent, GSLayer
from outline_ops import fonts

HINTS = "com.schriftgestaltung.hints"


@pytest.fixture
def font(testdata):
    return glyphsLib.GSFont(testdata / "Sample.glyphs")


def shapes(font):
    def drawing(layer):
        paths = [[(*n.position, n.type, n.smooth) for n in path.nodes] for path in layer.paths]
        anchors = [tuple(anchor.position) for anchor in layer.anchors]
        return paths, layer.width, anchors, [tuple(c.transform) for c in layer.components]

    return {glyph.name: [drawing(layer) for layer in glyph.layers] for glyph in font.glyphs}


def compiled_bounds(ufo, name):
    glyphs = ufo2ft.compileTTF(ufo).getGlyphSet()
    glyphs[name].draw(pen := BoundsPen(glyphs))
    return pen.bounds


@pytest.mark.parametrize(
    ("command", "operation"),
    [
        (
            "remove-overlap --decompose overlapping",
            ("remove_overlap", {"decompose": "overlapping"}),
        ),
        ("embolden --x 20 --y 8", ("embolden", {"x": 20, "y": 8})),
    ],
)
def test_a_font_comes_out_as_from_the_command(cli, font, testdata, tmp_path, command, operation):
    # The hinted glyph is skipped, which the exit status says.
    cli(*command.split(), testdata / "Sample.glyphs", "-o", tmp_path / "Result.glyphs", status=1)
    expected, layer = shapes(glyphsLib.GSFont(tmp_path / "Result.glyphs")), font.glyphs[0].layers[0]
    assert expected != shapes(font)
    getattr(fonts, operation[0])(font, **operation[1])
    assert shapes(glyphsLib.loads(glyphsLib.dumps(font))) == shapes(font) == expected
    assert font.glyphs[0].layers[0] is layer


def test_each_glyph_comes_out_as_from_the_command(cli, font, testdata, tmp_path):
    options = ["--decompose=overlapping", "--drop-hints", "-o", tmp_path / "Result.glyphs"]
    cli("remove-overlap", testdata / "Sample.glyphs", *options)
    for glyph in sorted(font.glyphs, key=lambda glyph: not glyph.layers[0].components):
        outline_ops.remove_overlap(glyph, decompose="overlapping")
    assert shapes(font) == shapes(glyphsLib.GSFont(tmp_path / "Result.glyphs"))


def test_nodes_and_paths_keep_their_data_and_their_place_among_the_components():
    layer = GSLayer()
    glyph_of(f"{SQUARE} {SHIFTED}").drawPoints(layer.getPointPen())
    layer.components.append(component := GSComponent("dot"))
    path, node = layer.paths[0], layer.paths[1].nodes[1]
    path.attributes["fillColor"], node.userData["mine"] = [1, 2], "kept"
    assert outline_ops.remove_overlap(layer).changed
    assert list(layer.shapes) == [path, component] and areas(layer) == [17500]
    assert any(one is node for one in path.nodes) and tuple(node.position) == (150, 150)
    assert (path.attributes, node.userData["mine"]) == ({"fillColor": [1, 2]}, "kept")
    outline_ops.delete_points(layer, node)
    assert all(one is not node for one in path.nodes)


def test_a_skeleton_is_left():
    layer = GSLayer()
    glyph_of(f"{SQUARE} {SHIFTED}").drawPoints(layer.getPointPen())
    layer.paths[0].attributes["strokeWidth"] = 20
    report = outline_ops.remove_overlap(layer)
    assert not report.changed and "skeleton" in report.notes[0].message


def test_a_corner_component_follows_its_node_or_protects_the_glyph(testdata):
    font = glyphsLib.GSFont(testdata / "cases/corner-component/Corner.glyphs")
    layer = font.glyphs["H"].layers[0]
    assert "corner" in outline_ops.offset(layer, 5).notes[0].message
    outline_ops.insert_point(layer, 0, 3, 0.5)
    assert not outline_ops.insert_point(layer, 0, 0, 0.5).changed
    layer.shapes = [*reversed(list(layer.shapes))]
    layer.hints[0].origin = glyphsLib.types.Point(1, 0)
    assert outline_ops.remove_overlap(layer).changed
    assert tuple(layer.hints[0].originNode.position) == (100, 0)


@pytest.mark.parametrize("whole", [False, True])
def test_a_ufo_of_glyphslib_compiles_to_the_same_ink(testdata, whole):
    # The overlap of `l` ends on a segment of its corner component, so that glyph is left.
    for case, name, changes in ("corner-component", "l", False), ("open-corner", "a", True):
        font = ufoLib2.Font.open(testdata / "cases" / case / "F.ufo")
        before, hints = compiled_bounds(font, name), len(font[name].lib.get(HINTS, ()))
        if whole:
            assert fonts.remove_overlap(font, drop_hints=True)["totals"]["changed"] == changes
        else:
            report = outline_ops.remove_overlap(font[name], font=font)
            assert (report.changed, bool(report.notes)) == (changes, not changes)
        assert (compiled_bounds(font, name), len(font[name].lib.get(HINTS, ()))) == (before, hints)


def test_the_poles_of_a_smart_component_stay_compatible(testdata):
    def sources():
        return glyphsLib.GSFont(testdata / "cases/smart-component/T.glyphs")

    (ufo,), font = glyphsLib.to_ufos(sources()), sources()
    (part,) = (glyph for glyph in font.glyphs if glyph.smartComponentAxes)
    fonts.remove_overlap(ufo)
    outline_ops.remove_overlap(part)
    poles = [layer[part.name] for layer in ufo.layers if part.name in layer]
    counts = [[len(contour) for contour in pole] for pole in poles]
    assert counts == [[len(path.nodes) for path in layer.paths] for layer in part.layers]
    assert len(counts) > 1 and counts[0] == counts[1] and len(counts[0]) == 1
