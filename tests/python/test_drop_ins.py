"""`outline_ops.compat`, before the judge and beside the packages that it stands in for."""

import booleanOperations
import pathops
import pytest
import ufo2ft
import ufoLib2
from booleanOperations.booleanGlyph import BooleanGlyph
from drawings import SHIFTED, SQUARE, areas, glyph_of
from fontTools.pens.filterPen import DecomposingFilterPointPen
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.transformPen import TransformPointPen
from fontTools.ttLib import removeOverlaps
from numpy.testing import assert_allclose
from outline_ops import compat
from outline_ops.compat import booleanOperations as our_boolean_operations
from outline_ops.compat import pathops as our_pathops

Glyph = ufoLib2.objects.Glyph
# The original, ours, and how each gets its pen.
PACKAGES = {
    "booleanOperations": (booleanOperations, our_boolean_operations, Glyph.getPointPen),
    "pathops": (pathops, our_pathops, Glyph.getPen),
}
SAMPLE = ["Fraunces-9ptS100Black", "Harmattan-Regular", "Ubuntu-R"]


def closed_contours(glyph, font, transformation=(1, 0, 0, 1, 0, 0)):
    pen = TransformPointPen((flat := Glyph()).getPointPen(), transformation)
    glyph.drawPoints(DecomposingFilterPointPen(pen, font, reverseFlipped=True))
    return [contour for contour in flat if not contour.open]


def sample(corpus, full):
    """Some glyphs of the corpus, or all, with their fonts."""
    for path in sorted(corpus.rglob("*.ufo")):
        if full or path.stem in SAMPLE:
            font = ufoLib2.Font.open(path)
            yield font, [font[name] for name in sorted(font.keys())[:: 1 if full else 40]]


@pytest.mark.parametrize("package", PACKAGES)
def test_real_glyphs_pass_the_judge(corpus, judge, full, tmp_path, package):
    _, ours, pen_of = PACKAGES[package]
    for font, glyphs in sample(corpus, full):
        before, after = ufoLib2.Font(), ufoLib2.Font()
        for glyph in glyphs:
            before.newGlyph(glyph.name).contours = contours = closed_contours(glyph, font)
            ours.union(contours, pen_of(after.newGlyph(glyph.name)))
        before.save(tmp_path / "Before.ufo", overwrite=True)
        after.save(tmp_path / "After.ufo", overwrite=True)
        print(judge("judge.py", "overlap", tmp_path / "Before.ufo", tmp_path / "After.ufo"))


def assert_same_ink_and_directions(ours, theirs, name):
    """booleanOperations refits curves, so each area may be off by a thin strip along its edge."""
    one, other = (pathops.Path() for _ in range(2))
    ours.draw(one.getPen())
    theirs.draw(other.getPen())
    assert sum(areas(ours)) == pytest.approx(sum(areas(theirs)), rel=0.005, abs=20), name
    assert pathops.op(one, other, pathops.PathOp.XOR).area <= 0.01 * one.area + 20, name


@pytest.mark.parametrize("operation", ["union", "difference", "intersection", "xor"])
@pytest.mark.parametrize("package", PACKAGES)
def test_results_agree_with_the_original_s(corpus, full, package, operation):
    *modules, pen_of = PACKAGES[package]
    font = ufoLib2.Font.open(corpus / "source-sans/Poles/pole_2/SourceSans3-Black.ufo")
    for name in sorted(font.keys())[:: 10 if full else 100]:
        subject = closed_contours(font[name], font)
        clip = closed_contours(font["O"], font, (1, 0, 0, 1, 103, 57))
        operands = [subject + clip] if operation == "union" else [subject, clip]
        theirs, ours = results = Glyph(), Glyph()
        for module, result in zip(modules, results, strict=True):
            getattr(module, operation)(*operands, pen_of(result))
        if (package, operation) == ("pathops", "xor"):
            # Where Skia's contours touch, it can turn holes into ink. Its two halves are right.
            theirs.clear()
            for halves in operands, operands[::-1]:
                pathops.difference(*halves, theirs.getPen())
        assert_same_ink_and_directions(ours, theirs, name)


@pytest.mark.parametrize("clockwise", [False, True])
def test_all_contours_are_turned_and_keep_their_start(clockwise):
    glyph = glyph_of(f"{SQUARE} {SHIFTED} M20,20 V40 H40 V20 Z M200,0 V50 H250 V0 Z")
    theirs, ours = Glyph(), Glyph()
    pathops.union(glyph.contours, theirs.getPen(), clockwise=clockwise)
    our_pathops.union(glyph.contours, ours.getPen(), clockwise=clockwise)
    assert areas(ours) == areas(theirs)
    assert {(c[0].x, c[0].y) for c in ours} == {(c[0].x, c[0].y) for c in theirs}


@pytest.mark.parametrize("operator", ["__or__", "__and__", "__xor__", "__mod__"])
def test_boolean_glyphs_combine_by_operators(operator):
    one, other = glyph_of(SQUARE), glyph_of(SHIFTED)
    one.width = 321
    one.getPointPen().addComponent("dot", (1, 0, 0, 1, 5, 5))
    theirs, ours = (
        getattr(kind(one), operator)(kind(other))
        for kind in (BooleanGlyph, our_boolean_operations.booleanGlyph.BooleanGlyph)
    )
    assert sum(areas(ours)) == sum(areas(theirs))
    assert (ours.name, ours.width, ours.components) == ("drawn", 321, theirs.components)


def test_point_names_pass_through_boolean_operations():
    glyph, result = glyph_of(f"{SQUARE} {SHIFTED}"), Glyph()
    glyph[0][1].name = "corner"
    our_boolean_operations.union(glyph.contours, result.getPointPen())
    assert [(p.x, p.y, p.name) for p in result[0] if p.name] == [(100, 0, "corner")]


def test_intersections_and_errors_are_those_of_boolean_operations():
    contours = glyph_of(f"{SQUARE} {SHIFTED}").contours
    found = our_boolean_operations.getIntersections(contours)
    assert found == sorted(booleanOperations.getIntersections(contours)) == [(50, 100), (100, 50)]
    for module in booleanOperations, our_boolean_operations:
        with pytest.raises(module.exceptions.OpenContourError):
            module.union(glyph_of("M0,0 L9,0 L9,9").contours, Glyph().getPointPen())


def path_of(module, svg):
    glyph_of(svg).draw((path := module.Path()).getPen())
    return path


@pytest.mark.parametrize(
    "svg",
    [
        "",
        f"{SQUARE} M20,20 V80 H80 V20 Z",
        "M0,0 C0,64 64,64 64,0 Z",
        "M0,0 Q0,32 32,32 Q64,32 64,0 Z",
        "M0,0 L64,0 L64,64",
    ],
)
def test_a_path_answers_as_skia_s_does(svg):
    def answers(module):
        path = path_of(module, svg)
        moved = path.transform(2, 0, 0.5, 1, 8, 16)
        backwards = module.Path(path)
        backwards.reverse()
        backwards.draw(drawn := RecordingPen())
        return (
            [len(path), bool(path), list(path), list(path.segments), path.firstPoints],
            [path.bounds, path.controlPointBounds, round(path.area, 3), path.clockwise],
            [path.contains((10, 5)), path.contains((50, 50)), moved.points, drawn.value],
            [contour.verbs for contour in path.contours],
        )

    assert answers(our_pathops) == answers(pathops)


@pytest.mark.parametrize("width", [80, 0.2])
def test_a_miter_beyond_its_limit_is_skia_s_bevel(width):
    bounds = []
    for module in (pathops, our_pathops):
        vee = module.Path()
        vee.moveTo(0, 700)
        vee.lineTo(150, 0)
        vee.lineTo(300, 700)
        vee.stroke(width, module.LineCap.BUTT_CAP, module.LineJoin.MITER_JOIN, 4)
        bounds.append(vee.bounds)
    assert bounds[1] == pytest.approx(bounds[0], abs=0.01)


def test_paths_simplify_combine_and_stroke_as_skia_s_do():
    def results(module):
        both, line = path_of(module, f"{SQUARE} {SHIFTED}"), path_of(module, "M0,0 H100 V100")
        yield module.simplify(both)
        yield module.simplify(module.Path(both, fillType=module.FillType.EVEN_ODD))
        for operator in module.PathOp:
            builder = module.OpBuilder()
            builder.add(path_of(module, SQUARE), module.PathOp.UNION)
            builder.add(path_of(module, "M50,50 H250 V150 H50 Z"), operator)
            yield builder.resolve()
        line.stroke(10, module.LineCap.SQUARE_CAP, module.LineJoin.BEVEL_JOIN, 4)
        yield module.simplify(line)

    ours, theirs = ([(p.area, *p.bounds) for p in results(m)] for m in (our_pathops, pathops))
    assert_allclose(ours, theirs)


def test_the_manual_names_all_that_is_not_there(testdata):
    manual = (testdata.parent / "docs/scripts.md").read_text()
    for theirs, ours in (pathops, compat.pathops), (pathops.Path, compat.pathops.Path):
        for name in set(dir(theirs)) - set(dir(ours)):
            assert name.startswith("_") or f"`{name}`" in manual


def test_fonttools_removes_overlaps_with_our_paths(judge, testdata, monkeypatch, tmp_path):
    monkeypatch.setattr(removeOverlaps, "pathops", our_pathops)
    font = ufo2ft.compileTTF(ufoLib2.Font.open(testdata / "Sample-Regular.ufo"))
    font.save(tmp_path / "Before.ttf")
    removeOverlaps.removeOverlaps(font)
    font.save(tmp_path / "After.ttf")
    judge("judge.py", "overlap", tmp_path / "Before.ttf", tmp_path / "After.ttf", "--tolerance=1.5")
