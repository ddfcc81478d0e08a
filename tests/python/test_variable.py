"""Variable TTFs, edited in all masters together and read back by fontTools and HarfBuzz."""

import random

import numpy as np
import pytest
import uharfbuzz as hb
from binaries import assert_sound, at, builder, composite, drawn, is_flagged, named, run, shaped
from conftest import FULL
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.ttLib import TTFont
from fontTools.varLib import build
from fontTools.varLib.instancer import instantiateVariableFont

FONTS = [
    "mutator-sans/MutatorSans-VF.ttf",
    "source-sans/SourceSans3VF-Upright.ttf",
    "fraunces/Fraunces-Variable.ttf",
]
# The masters are rounded when they are read and when they are written, by up to 0.71 each time.
ROUNDING = 1.42


@pytest.fixture(scope="module")
def trial(tmp_path_factory):
    """A bar with an intermediate master, a stem without, and the two crossed in two ways."""
    space = DesignSpaceDocument()
    space.addAxisDescriptor(name="Weight", tag="wght", minimum=100, default=400, maximum=900)
    for weight, stem, bar in (100, 10, 10), (400, 40, 30), (650, None, 70), (900, 120, 90):
        level = f"M100,{300 - bar} V{300 + bar} H500 V{300 - bar} Z"
        upright = f"M{300 - stem},0 V700 H{300 + stem} V0 Z" if stem else ""
        glyphs = {".notdef": drawn(""), "bar": drawn(level)}
        if stem:
            glyphs |= {"stem": drawn(upright), "plus": drawn(f"{level} {upright}")}
            glyphs["cross"] = composite(glyphs, ("bar", at(0, stem)), ("stem", at(0, 0)))
            # Apart in every master, but the bar passes through the stem on its way.
            glyphs["passing"] = composite(
                glyphs, ("bar", at(0, 1100 - 1500 * (weight > 400))), ("stem", at(0, 0))
            )
        font = builder(glyphs, {"+": "plus"} if stem else {}, advance=600 + bar).font
        space.addSourceDescriptor(font=font, location={"Weight": weight})
    path = tmp_path_factory.mktemp("variable") / "Trial.ttf"
    build(space)[0].save(path)
    return path


def places(font, count):
    """Normalised locations: the masters, and then some at random."""
    tuples = [each for glyph in font["gvar"].variations.values() for each in glyph]
    peaks = {tuple(sorted((tag, tent[1]) for tag, tent in each.axes.items())) for each in tuples}
    ranges = {
        axis.axisTag: (-(axis.minValue < axis.defaultValue), axis.maxValue > axis.defaultValue)
        for axis in font["fvar"].axes
    }
    draw = random.Random(1).uniform
    between = [{tag: draw(*ends) for tag, ends in ranges.items()} for _ in range(count)]
    return [{}, *map(dict, sorted(peaks)), *between]


def assert_within_drift(geometry, before, after, names, count):
    old, new = TTFont(before), TTFont(after)
    limit = 3 * old["head"].unitsPerEm / 1000 + ROUNDING
    for place in places(old, count):
        sets = [font.getGlyphSet(location=place, normalized=True) for font in (old, new)]
        assert not [name for name in names if geometry(name, *sets, limit)], place
        assert all(sets[0][name].width == sets[1][name].width for name in names)


@pytest.mark.parametrize("command", ["remove-overlap", "clean", "simplify"])
@pytest.mark.parametrize("font", FONTS if FULL else FONTS[:1])
def test_instances_stay_within_the_drift(cli, geometry, corpus, full, tmp_path, font, command):
    before, after = corpus / font, tmp_path / "Result.ttf"
    report = run(cli, command, before, "-o", after)
    assert_sound(before, after, report)
    changed = sorted(named(report, "changed"))
    assert changed
    assert_within_drift(geometry, before, after, changed, 20 if full else 4)

    old, new = TTFont(before), TTFont(after)
    for name in set(old.getGlyphOrder()) - set(changed):
        assert new["gvar"].variations[name] == old["gvar"].variations[name], name
    deltas = [each.coordinates for name in changed for each in new["gvar"].variations[name]]
    assert any(None in each for each in deltas), "no delta is inferred"
    bold = {"wght": 777}
    assert list(shaped(before, bold)) == list(shaped(after, bold))


@pytest.mark.parametrize(
    "command",
    ["add-extrema", "offset --distance 8", "embolden --x 10 --y 6", "stroke --width 6"],
)
def test_other_commands_write_a_sound_font(cli, corpus, tmp_path, command):
    before, after = corpus / FONTS[0], tmp_path / "Result.ttf"
    report = run(cli, *command.split(), before, "-o", after)
    is_bolder = command.startswith("embolden")
    assert_sound(before, after, report, ["OS/2", "HVAR"] * is_bolder, keeps_positions=not is_bolder)


@pytest.mark.parametrize("limits", [{}, {"wght": (250, 500, 800)}])
def test_a_decomposed_glyph_gets_the_masters_of_its_parts(cli, geometry, trial, tmp_path, limits):
    # Limiting an axis leaves regions that no compiler would make from masters.
    before, after = tmp_path / "Limited.ttf", tmp_path / "Result.ttf"
    instantiateVariableFont(TTFont(trial), limits).save(before)
    report = run(cli, "remove-overlap", before, "--glyphs=plus,cross", "-o", after)
    assert named(report, "changed") == {"plus", "cross"}
    assert_sound(before, after, report)
    assert_within_drift(geometry, before, after, ["plus", "cross"], 20)
    assert TTFont(after)["glyf"]["cross"].numberOfContours == 1


def test_the_flag_stays_where_parts_overlap_only_between_masters(cli, trial, tmp_path):
    font = TTFont(trial)
    font["glyf"]["passing"].components[0].flags |= 0x400
    for name in "bar", "plus":
        font["glyf"][name].flags[0] |= 0x40
    font.save(tmp_path / "Flagged.ttf")
    cli(
        "remove-overlap",
        tmp_path / "Flagged.ttf",
        "--decompose=never",
        "-o",
        tmp_path / "Result.ttf",
    )
    glyf = TTFont(tmp_path / "Result.ttf")["glyf"]
    assert {name for name in glyf.keys() if is_flagged(glyf[name])} == {"cross", "passing"}


def test_advances_that_grow_differently_in_each_master_reach_hvar_and_gvar(cli, trial, tmp_path):
    after, bare = tmp_path / "Result.ttf", tmp_path / "Bare.ttf"
    amounts = "--x=20,wght 100=10,wght 900=50"
    report = run(cli, "embolden", trial, "--glyphs=stem", amounts, "--y=0", "-o", after)
    assert_sound(trial, after, report, ["OS/2", "HVAR"], keeps_positions=False)
    font = TTFont(after)
    del font["HVAR"]
    font.save(bare)

    def advances(path, weight):
        shaper = hb.Font(hb.Face(hb.Blob.from_file_path(str(path))))
        shaper.set_variations({"wght": weight})
        return np.array([shaper.get_glyph_h_advance(font.getGlyphID(n)) for n in ("stem", "bar")])

    for weight, growth in (400, 20), (100, 10), (900, 50), (650, 35):
        for path in after, bare:
            assert list(advances(path, weight) - advances(trial, weight)) == [growth, 0]
