"""`delete-point`, `simplify`, `redraw`, `convert` and `add-extrema` on real fonts, by the judge."""

import itertools
import json
import random
import re
import shutil

import pytest
import ufoLib2
from conftest import FULL
from fontTools.cu2qu.ufo import font_to_quadratic
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.misc.bezierTools import splitCubicAtT
from fontTools.pens.areaPen import AreaPen
from ufoLib2.objects import Point

CUBIC_FONTS = [
    "harmattan/Harmattan-Regular.ufo",
    "fraunces/Fraunces-9ptS100Black.ufo",
    "cascadia/CascadiaCode-Bold.ufo",
]
UPRIGHT = "source-sans/Poles/pole_1/SourceSans3-Upright.ufo"
BLACK = "source-sans/Poles/pole_2/SourceSans3-Black.ufo"
SOURCE_SANS = "source-sans/SourceSans3VF-Upright.designspace"
FAMILIES = ["mutator-sans/MutatorSans.designspace", SOURCE_SANS, "fraunces/Fraunces.designspace"]
COMMANDS = ["simplify", "add-extrema", "convert --to quadratic"]
QUICK = [
    (FAMILIES[0], "add-extrema"),
    (FAMILIES[0], "convert --to quadratic"),
    (FAMILIES[2], "simplify"),
]


def delete_x(cli, cases, keep):
    result = cases.with_name(f"{keep}.ufo")
    cli("delete-point", cases, "--name", "x", "--keep", keep, "--round", "none", "-o", result)
    return result


def area(glyph):
    pen = AreaPen()
    glyph.draw(pen)
    return pen.value


def test_a_split_cubic_comes_back(cli, judge, corpus, full, tmp_path):
    cases = tmp_path / "cases.ufo"
    judge(
        "round_trip.py", "cases", corpus / CUBIC_FONTS[1], cases, "--count", 4000 if full else 300
    )
    for keep in ("shape", "closest", "area"):
        print(judge("round_trip.py", "score", cases, delete_x(cli, cases, keep)))


def test_a_deletion_is_the_closest_or_keeps_the_area(cli, judge, corpus, full, tmp_path):
    cases, pool = tmp_path / "cases.ufo", ufoLib2.Font()
    # The judge's search for the best cubics is slow.
    for index, font in enumerate(CUBIC_FONTS if full else CUBIC_FONTS[1:2]):
        judge("deletion.py", "cases", corpus / font, cases, "--count", 300 if full else 6)
        for glyph in ufoLib2.Font.open(cases, lazy=False):
            pool[f"{glyph.name}.{index}"] = glyph.copy()
    pool.save(cases, overwrite=True)
    print(judge("deletion.py", "score", cases, delete_x(cli, cases, "closest")))
    results = ufoLib2.Font.open(delete_x(cli, cases, "area"))
    for glyph in ufoLib2.Font.open(cases):
        start, end = (complex(p.x, p.y) for p in results[glyph.name][0] if p.type)
        assert abs(area(results[glyph.name]) - area(glyph)) <= 1e-9 * abs(end - start) ** 2


@pytest.mark.parametrize("font", [BLACK, *CUBIC_FONTS] if FULL else CUBIC_FONTS[1:2])
@pytest.mark.parametrize(
    ("spoiler", "command"),
    [("split", "delete-point --name x"), ("quadratic", "convert --to cubic")],
)
def test_the_drawn_handles_come_back(cli, judge, corpus, full, tmp_path, font, spoiler, command):
    drawn, spoiled = corpus / font, tmp_path / "spoiled.ufo"
    judge("recovery.py", spoiler, drawn, spoiled, "--count", 300 if full else 60)
    cli(*command.split(), spoiled, "--in-place")
    verdict = judge("recovery.py", "score", drawn, spoiled, "--back", 0.95)
    print(verdict)
    assert float(re.search(r"([\d.]+)% off by over", verdict)[1]) <= 0.5
    print(judge("craft.py", drawn, spoiled, "--slack", 5))


@pytest.mark.parametrize("font", [UPRIGHT, *CUBIC_FONTS[::2]] if FULL else [UPRIGHT])
def test_the_drawn_points_come_back_from_a_trace(cli, judge, corpus, program, tmp_path, font):
    program("potrace", "potrace")
    drawn, traced, result = corpus / font, tmp_path / "traced.ufo", tmp_path / "out.ufo"
    judge("recovery.py", "traced", drawn, traced, "--count", 80)
    cli("redraw", traced, "-o", result)
    print(judge("recovery.py", "points", drawn, result, "--back", 0.92, "--most", 1.15))
    print(judge("craft.py", drawn, result, "--slack", 15))
    scale = ufoLib2.Font.open(traced).info.unitsPerEm / 1000
    print(judge("judge.py", "simplify", traced, result, "--tolerance", 3 * scale))


@pytest.mark.parametrize(("options", "most"), [([], 7350), (["--free"], 6500)])
def test_ubuntu_needs_few_cubics(cli, judge, corpus, full, tmp_path, options, most):
    source, result = corpus / "ubuntu/Ubuntu-R.ufo", tmp_path / "out.ufo"
    exact = ["--tolerance", 1, "--round", "none", "--drop-hints"]
    cli("simplify", source, "--to", "cubic", *exact, *options, "-o", result)
    verdict = judge(
        "judge.py", "simplify", source, result, "--tolerance", 1, "--every", 1 if full else 15
    )
    print(verdict)
    kinds = [p.type for glyph in ufoLib2.Font.open(result) for c in glyph for p in c if p.type]
    assert set(kinds) <= {"line", "curve", "move"} and len(kinds) - kinds.count("move") <= most


def test_ubuntu_stays_quadratic_with_fewer_segments(cli, judge, corpus, full, tmp_path):
    source, result = corpus / "ubuntu/Ubuntu-R.ufo", tmp_path / "out.ufo"
    cli("simplify", source, "--tolerance", 1, "--round", "none", "--drop-hints", "-o", result)
    every = 1 if full else 30
    verdict = judge("judge.py", "simplify", source, result, "--tolerance", 1, "--every", every)
    print(verdict)
    before, after = map(int, re.search(r"segments (\d+) -> (\d+)", verdict).groups())
    assert after < before and count(result, "curve") == 0


def count(font, kind):
    glyphs = (font / "glyphs").glob("*.glif")
    return sum(glyph.read_text().count(f'type="{kind}"') for glyph in glyphs)


def test_the_splines_of_cu2qu_become_one_cubic_each(cli, corpus, tmp_path):
    source, splines = corpus / "mutator-sans/MutatorSansLightWide.ufo", tmp_path / "splines.ufo"
    font = ufoLib2.Font.open(source)
    font_to_quadratic(font, max_err=1)
    for point in (point for glyph in font for contour in glyph for point in contour):
        point.x, point.y = round(point.x), round(point.y)
    font.save(splines)
    cli("convert", splines, "--to", "cubic", "--in-place")
    assert count(splines, "curve") == count(source, "curve") > 0


@pytest.mark.parametrize(
    ("family", "command"), list(itertools.product(FAMILIES, COMMANDS)) if FULL else QUICK
)
def test_an_edited_family_still_interpolates(cli, judge, corpus, full, tmp_path, family, command):
    source, command = corpus / family, [*command.split(), "--drop-hints"]
    cli(*command, source, "-o", tmp_path / "out")
    result = tmp_path / "out" / source.name
    default = DesignSpaceDocument.fromfile(source).findDefault().path
    scale = ufoLib2.Font.open(default).info.unitsPerEm / 1000
    limits = ["--tolerance", 1.5 * scale, "--drift", 3 * scale, "--every", 1 if full else 50]
    print(judge("family.py", source, result, *limits))
    if command[0] != "simplify":
        assert json.loads(cli(*command, result, "--json", "-"))["totals"]["changed"] == 0


def split_cubics(glyph):
    """Splits each cubic where every master does, and returns the new points."""
    choice, added = random.Random(glyph.name), set()
    for contour in glyph:
        points = contour.points
        for end in [point for point in points if point.type == "curve"]:
            index = next(i for i, point in enumerate(points) if point is end)
            start, first, second = (points[index - back] for back in (3, 2, 1))
            if first.type is None:
                cubic = [(p.x, p.y) for p in (start, first, second, end)]
                a, b = splitCubicAtT(*cubic, choice.uniform(0.02, 0.98))
                (first.x, first.y), (second.x, second.y) = a[1], b[2]
                place = (index - 2) % len(points) + 1
                points[place:place] = [
                    Point(*a[2]),
                    Point(*a[3], "curve", smooth=True),
                    Point(*b[1]),
                ]
                added.add(a[3])
    return added


def test_points_added_to_every_master_go_again(cli, corpus, full, tmp_path):
    space = DesignSpaceDocument.fromfile(corpus / SOURCE_SANS)
    names = set(sorted(ufoLib2.Font.open(space.findDefault().path).keys())[:: 1 if full else 10])
    shutil.copy(space.path, tmp_path)
    added = {}
    for source in space.sources:
        drawn, font = ufoLib2.Font.open(source.path), ufoLib2.Font()
        font.info.unitsPerEm = drawn.info.unitsPerEm
        for name in names & drawn.keys():
            font[name] = drawn[name]
            font[name].clearComponents()
            added[source.filename, name] = split_cubics(font[name])
        (tmp_path / source.filename).parent.mkdir(parents=True, exist_ok=True)
        font.save(tmp_path / source.filename)
    family = next(tmp_path.glob("*.designspace"))
    cli("simplify", family, "--round", "none", "--drop-hints", "--in-place")
    fonts = {s.filename: ufoLib2.Font.open(tmp_path / s.filename) for s in space.sources}
    left = sum(
        len(points & {(p.x, p.y) for contour in fonts[master][name] for p in contour if p.type})
        for (master, name), points in added.items()
    )
    total = sum(map(len, added.values()))
    print(f"{left} of {total} added points are left")
    assert total > 1000 and left <= 0.01 * total


def test_a_point_named_in_one_master_goes_from_all(cli, corpus, tmp_path):
    source, family = corpus / FAMILIES[0], tmp_path / "family" / "MutatorSans.designspace"
    shutil.copytree(source.parent, family.parent, ignore=shutil.ignore_patterns("*_*.designspace"))
    paths = sorted(family.parent.glob("*.ufo"))
    for path in paths:
        font = ufoLib2.Font.open(path)
        added = split_cubics(font["O"])
        for point in (point for contour in font["O"] for point in contour):
            if path == paths[0] and (point.x, point.y) in added:
                point.name = "x"
        font.save()
    cli("delete-point", family, "--name", "x", "--in-place")
    for path in paths:
        before, after = (
            ufoLib2.Font.open(at / path.name)["O"] for at in (source.parent, path.parent)
        )
        for old, new in zip(before, after, strict=True):
            for a, b in zip(old, new, strict=True):
                assert (a.x, a.y) == pytest.approx((b.x, b.y), abs=0.01)
