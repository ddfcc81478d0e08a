"""`delete-point` and `simplify` on real fonts, by the independent judge."""

import random
import re
import shutil

import pytest
import ufoLib2
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.misc.bezierTools import splitCubicAtT
from fontTools.pens.areaPen import AreaPen
from ufoLib2.objects import Point

CUBIC_FONTS = [
    "harmattan/Harmattan-Regular.ufo",
    "fraunces/Fraunces-9ptS100Black.ufo",
    "cascadia/CascadiaCode-Bold.ufo",
]
SOURCE_SANS = "source-sans/SourceSans3VF-Upright.designspace"
FAMILIES = ["mutator-sans/MutatorSans.designspace", SOURCE_SANS, "fraunces/Fraunces.designspace"]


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
    for keep in ("shape", "area"):
        print(judge("round_trip.py", "score", cases, delete_x(cli, cases, keep)))


@pytest.mark.parametrize("font", CUBIC_FONTS)
def test_a_deletion_is_the_closest_or_keeps_the_area(cli, judge, corpus, full, tmp_path, font):
    if not full and "fraunces" not in font:
        pytest.skip("the search for the best cubics is slow: only with FULL=1")
    cases = tmp_path / "cases.ufo"
    judge("deletion.py", "cases", corpus / font, cases, "--count", 300 if full else 12)
    print(judge("deletion.py", "score", cases, delete_x(cli, cases, "shape")))
    results = ufoLib2.Font.open(delete_x(cli, cases, "area"))
    for glyph in ufoLib2.Font.open(cases):
        start, end = (complex(p.x, p.y) for p in results[glyph.name][0] if p.type)
        assert abs(area(results[glyph.name]) - area(glyph)) <= 1e-9 * abs(end - start) ** 2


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


@pytest.mark.parametrize("family", FAMILIES)
def test_a_simplified_family_still_interpolates(cli, judge, corpus, full, tmp_path, family):
    if not full and "source" in family:
        pytest.skip("only with FULL=1")
    source = corpus / family
    cli("simplify", source, "--drop-hints", "-o", tmp_path / "out")
    default = DesignSpaceDocument.fromfile(source).findDefault().path
    scale = ufoLib2.Font.open(default).info.unitsPerEm / 1000
    limits = ["--tolerance", 1.5 * scale, "--drift", 3 * scale, "--every", 1 if full else 20]
    verdict = judge("family.py", source, next((tmp_path / "out").rglob(source.name)), *limits)
    print(verdict)
    before, after = map(int, re.search(r"points (\d+) -> (\d+)", verdict).groups())
    assert after <= before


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
