"""Static TTFs in and out, and binaries into UFOs."""

from pathlib import Path

import pytest
import ufoLib2
from binaries import assert_sound, at, builder, composite, drawn, is_flagged, named, run
from conftest import FULL, lack
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.pens.areaPen import AreaPen
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables._g_l_y_f import SCALED_COMPONENT_OFFSET, flagOverlapSimple
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from fontTools.ttLib.tables.ttProgram import Program
from fontTools.varLib.instancer import OverlapMode, instantiateVariableFont

RING = """M50,250 Q50,360 120,435 Q190,510 300,510 Q410,510 480,435 Q550,360 550,250
    Q550,140 480,65 Q410,-10 300,-10 Q190,-10 120,65 Q50,140 50,250 Z
    M140,250 Q140,70 300,70 Q460,70 460,250 Q460,430 300,430 Q140,430 140,250 Z"""
FEATURES = """
markClass dot <anchor 50 0 contourpoint 1> @above;
feature mark { pos base plus <anchor 300 520 contourpoint 5> mark @above; } mark;
feature curs { pos cursive plus <anchor 100 300 contourpoint 0> <anchor NULL>; } curs;
feature kern { pos plus o -30; } kern;
table GDEF {
    GlyphClassDef [o], [plus], [dot], ;
    Attach plus 5; Attach dot 1;
    LigatureCaretByIndex plus 2; LigatureCaretByIndex o 2;
} GDEF;
"""
DEBIAN_FONTS = {
    "DejaVuSans-ExtraLight": "fonts-dejavu-extra",
    "DejaVuSans": "fonts-dejavu-core",
    "DejaVuSerif-Bold": "fonts-dejavu-core",
    "Lato-Regular": "fonts-lato",
    "Lato-Hairline": "fonts-lato",
    "ipag": "fonts-ipafont-gothic",
}
SOURCE_SANS = "source-sans/SourceSans3VF-Upright.ttf"
FRAUNCES = "fraunces/Fraunces-Variable.ttf"
# A variable font is cut at its location.
CORPUS_FONTS = {
    "MutatorSans": ("mutator-sans/MutatorSans.ttf", {"wdth": 1000, "wght": 1000}),
    "MutatorSans-cut": ("mutator-sans/MutatorSans-VF.ttf", {"wdth": 300, "wght": 600}),
    "SourceSans": ("source-sans/SourceSans3-Regular.ttf", {}),
    "SourceSans-200": (SOURCE_SANS, {"wght": 200}),
    "SourceSans-550": (SOURCE_SANS, {"wght": 550}),
    "SourceSans-900": (SOURCE_SANS, {"wght": 900}),
    "Fraunces-9": (FRAUNCES, {"opsz": 9, "wght": 900, "SOFT": 100, "WONK": 0}),
    "Fraunces-60": (FRAUNCES, {"opsz": 60, "wght": 400, "SOFT": 50, "WONK": 0}),
    "Fraunces-144": (FRAUNCES, {"opsz": 144, "wght": 100, "SOFT": 0, "WONK": 0}),
}
SAMPLE = ["DejaVuSans-ExtraLight", "MutatorSans-cut"]


def program(assembly):
    instructions = Program()
    instructions.fromAssembly(assembly)
    return instructions


@pytest.fixture(scope="module")
def trial(tmp_path_factory):
    """A font with every kind of composite, and of data that an edit makes stale."""
    glyphs = {
        ".notdef": drawn(""),
        "plus": drawn("M100,250 V350 H500 V250 Z M250,100 V500 H350 V100 Z"),
        "o": drawn(RING),
        "dot": drawn("M0,50 Q0,100 50,100 Q100,100 100,50 Q100,0 50,0 Q0,0 0,50 Z"),
        "tail": drawn("M260,30 L340,50 L520,-150 L430,-170 Z"),
    }
    for name, parts in {
        "odot": [("o", at(0, 0)), ("dot", at(250, 600))],
        "dotted": [("plus", at(0, 0)), ("dot", at(250, 600))],
        "Q": [("o", at(0, 0)), ("tail", at(0, 0)), ("dot", (-1, 0, 0, 1, 350, 600))],
        "flipped": [("o", at(0, 0)), ("tail", (-1, 0, 0, 1, 600, 0))],
        "scaled": [("odot", (0.75, 0, 0.2, 0.75, 0, 0)), ("tail", (0.7, 0, 0, 0.6, 10, 0))],
        "matched": [("plus", at(0, 0)), ("dot", at(0, 0))],
        "apple": [("plus", at(0, 0)), ("dot", (0.5, 0, 0, 0.5, 200, 1400))],
    }.items():
        glyphs[name] = composite(glyphs, *parts)
    dot = glyphs["matched"].components[1]
    dot.firstPt, dot.secondPt = 2, 0
    del dot.x, dot.y
    glyphs["apple"].components[1].flags |= SCALED_COMPONENT_OFFSET
    glyphs["o"].flags[0] |= flagOverlapSimple
    for name in "dotted", "dot":
        glyphs[name].program = program("IUP[0] IUP[1]")

    font = builder(glyphs, {"+": "plus", "o": "o", "Q": "Q", "̇": "dot"})
    font.setupVerticalMetrics({name: (1000, 800 - glyph.yMax) for name, glyph in glyphs.items()})
    font.setupVerticalHeader(ascent=500, descent=-500)
    font.setupDummyDSIG()
    addOpenTypeFeaturesFromString(font.font, FEATURES)
    font.font["hdmx"], font.font["Mine"] = newTable("hdmx"), DefaultTable("Mine")
    font.font["hdmx"].hdmx, font.font["Mine"].data = {12: dict.fromkeys(glyphs, 7)}, b"private"
    path = tmp_path_factory.mktemp("trial") / "Trial.ttf"
    font.save(path)
    return path


def instance(variable, location, path):
    font = TTFont(variable)
    for tag in "GPOS", "GSUB", "GDEF":
        if tag in font:
            del font[tag]
    instantiateVariableFont(font, location, inplace=True, overlap=OverlapMode.KEEP_AND_SET_FLAGS)
    font.save(path)
    return path


@pytest.fixture(scope="module", params=[*DEBIAN_FONTS, *CORPUS_FONTS] if FULL else SAMPLE)
def real_font(request, corpus, tmp_path_factory):
    name = request.param
    if name in DEBIAN_FONTS:
        found = next(Path("/usr/share/fonts").glob(f"*/*/{name}.ttf"), None)
        return found or lack(name, f"apt install {DEBIAN_FONTS[name]}")
    path, location = CORPUS_FONTS[name]
    if not location:
        return corpus / path
    return instance(corpus / path, location, tmp_path_factory.mktemp("cut") / f"{name}.ttf")


@pytest.mark.parametrize(
    ("command", "verdict"),
    [
        ("remove-overlap", "overlap --tolerance 1.5"),
        ("simplify --tolerance 2", "simplify --tolerance 2"),
        ("offset --distance 10 --join round --tolerance 2", "offset --distance 10 --tolerance 2"),
    ],
)
def test_real_fonts_pass_the_judge(cli, judge, full, real_font, tmp_path, command, verdict):
    result = tmp_path / real_font.name
    report = run(cli, *command.split(), real_font, "--drop-hints", "-o", result)
    assert_sound(real_font, result, report)
    kind, *options = verdict.split()
    every = 1 if full or report["totals"]["glyphs"] < 100 else 40
    print(judge("judge.py", kind, real_font, result, *options, "--every", every))


def test_a_font_with_nothing_to_change_comes_out_byte_for_byte(cli, trial, real_font, tmp_path):
    for font in trial, real_font:
        once, twice = tmp_path / f"1{font.name}", tmp_path / f"2{font.name}"
        cli("remove-overlap", font, "--drop-hints", "-o", once)
        cli("remove-overlap", once, "--drop-hints", "-o", twice)
        assert once.read_bytes() == twice.read_bytes(), font


@pytest.mark.parametrize(
    "command",
    [
        "remove-overlap",
        "clean",
        "simplify --tolerance 20 --free",
        "add-extrema --decompose always",
        "convert --to quadratic --decompose always",
        "delete-point --at 500,350",
        "offset --distance 15",
        "offset --distance -45",
        "embolden --x 30 --y 20",
        "stroke --width 12",
        "combine --op union --with-font {}",
    ],
)
def test_every_command_writes_a_sound_font(cli, trial, tmp_path, command):
    result = tmp_path / "Result.ttf"
    arguments = [word.format(trial) for word in command.split()]
    report = run(cli, *arguments, trial, "--drop-hints", "-o", result)
    assert named(report, "changed")
    is_bolder = command.startswith("embolden")
    assert_sound(trial, result, report, ["OS/2"] * is_bolder, keeps_positions=not is_bolder)


@pytest.fixture(scope="module")
def merged(cli, trial):
    result = trial.with_name("Merged.ttf")
    report = run(cli, "remove-overlap", trial, "--drop-hints", "-o", result)
    return TTFont(result), report


def test_only_composites_whose_parts_overlap_are_decomposed(merged):
    glyf = merged[0]["glyf"]
    composites = {name for name in glyf.keys() if glyf[name].isComposite()}
    assert composites == {"odot", "dotted", "matched", "apple"}
    assert not any(is_flagged(glyf[name]) for name in glyf.keys())


def test_a_mirrored_part_keeps_the_ink_that_rasterisers_give_it_and_ends_clockwise(
    judge, trial, merged, tmp_path
):
    # The judge's reader places neither matched points nor scaled offsets.
    font = TTFont(trial)
    font["glyf"]["matched"] = font["glyf"]["apple"] = drawn("")
    font.save(tmp_path / "Plain.ttf")
    judge(
        "judge.py",
        "overlap",
        tmp_path / "Plain.ttf",
        trial.with_name("Merged.ttf"),
        "--tolerance=1.5",
    )

    q = ufoLib2.objects.Glyph()
    merged[0].getGlyphSet()["Q"].draw(q.getPen())
    pens = [AreaPen() for _ in q]
    for contour, pen in zip(q, pens, strict=True):
        contour.draw(pen)
    assert sorted(pen.value < 0 for pen in pens) == [False, True, True]


def test_components_stay_where_fonttools_places_them(cli, trial, tmp_path):
    cli("add-extrema", trial, "--decompose=always", "--drop-hints", "-o", tmp_path / "Flat.ttf")
    old, new = TTFont(trial)["glyf"], TTFont(tmp_path / "Flat.ttf")["glyf"]
    for name in "matched", "apple":
        assert list(new[name].coordinates) == list(old[name].getCoordinates(old)[0])


def test_layout_tables_no_longer_name_the_points_of_a_changed_glyph(merged):
    font, report = merged
    marks, cursive, _ = (lookup.SubTable[0] for lookup in font["GPOS"].table.LookupList.Lookup)
    base = marks.BaseArray.BaseRecord[0].BaseAnchor[0]
    assert (base.Format, base.XCoordinate, base.YCoordinate) == (1, 300, 520)
    assert cursive.EntryExitRecord[0].EntryAnchor.Format == 1
    assert marks.MarkArray.MarkRecord[0].MarkAnchor.AnchorPoint == 1
    gdef = font["GDEF"].table
    assert gdef.AttachList.Coverage.glyphs == ["dot"]
    plus, o = (ligature.CaretValue[0] for ligature in gdef.LigCaretList.LigGlyph)
    assert (plus.Format, plus.Coordinate, o.Format, o.CaretValuePoint) == (1, 500, 2, 2)
    assert all(any(tag in note for note in report["notes"]) for tag in ("GPOS", "GDEF"))


def test_a_glyph_that_a_hinted_composite_uses_is_skipped(cli, trial, tmp_path):
    report = run(cli, "remove-overlap", trial, "-o", tmp_path / "Result.ttf", status=1)
    # The other two would lose the hints of their dot by being decomposed.
    assert named(report, "skipped") == {"plus", "Q", "scaled"}
    assert_sound(trial, tmp_path / "Result.ttf", report)
    assert TTFont(tmp_path / "Result.ttf")["glyf"]["dotted"].program


def test_other_commands_flag_the_overlaps_that_they_leave(cli, trial, tmp_path):
    options = "--distance=60", "--drop-hints", "--decompose=never"
    cli("offset", trial, *options, "-o", tmp_path / "Fat.ttf")
    glyf = TTFont(tmp_path / "Fat.ttf")["glyf"]
    assert [is_flagged(glyf[name]) for name in ("o", "plus", "odot")] == [False, False, True]


@pytest.mark.parametrize(("distance", "kept"), [(10, {"odot", "dotted"}), (48, {"dotted"})])
def test_offset_decomposes_parts_that_are_scaled_or_grow_together(
    cli, trial, tmp_path, distance, kept
):
    cli("offset", trial, f"--distance={distance}", "--drop-hints", "-o", tmp_path / "Fat.ttf")
    glyf = TTFont(tmp_path / "Fat.ttf")["glyf"]
    assert {name for name in glyf.keys() if glyf[name].isComposite()} == kept


def test_a_composite_is_combined_with_its_own_operand_alone(cli, trial, tmp_path):
    builder({"plus": drawn("M0,0 V900 H900 V0 Z")}, {}).save(tmp_path / "Eraser.ttf")
    operation = "--op=difference", "--with-font", tmp_path / "Eraser.ttf", "--drop-hints"
    cli("combine", trial, *operation, "-o", tmp_path / "Result.ttf")
    glyf = TTFont(tmp_path / "Result.ttf")["glyf"]
    assert [glyf[name].numberOfContours for name in ("plus", "dotted", "odot")] == [0, 2, -1]


def test_a_coordinate_beyond_16_bits_fails_that_glyph_alone(cli, tmp_path):
    paths = {".notdef": "", "near": "M0,0 V90 H90 V0 Z", "far": "M32700,0 V90 H32760 V0 Z"}
    glyphs = {name: drawn(path) for name, path in paths.items()}
    builder(glyphs, {}).save(tmp_path / "Far.ttf")
    arguments = "offset", tmp_path / "Far.ttf", "--distance=10", "-o", tmp_path / "Result.ttf"
    report = run(cli, *arguments, status=1)
    assert (named(report, "changed"), named(report, "failed")) == ({"near"}, {"far"})
    assert_sound(tmp_path / "Far.ttf", tmp_path / "Result.ttf", report)


def test_what_cannot_be_done_says_why_and_writes_nothing(cli, trial, corpus, tmp_path):
    whole = trial.read_bytes()
    (tmp_path / "Cut.ttf").write_bytes(whole[: len(whole) // 2])
    plus = TTFont(trial).reader.tables["glyf"].offset
    (tmp_path / "Bad.ttf").write_bytes(whole[:plus] + b"\x7f" + whole[plus + 1 :])
    for source, result, words in [
        (tmp_path / "Cut.ttf", "Result.ttf", "' is cut short"),
        (tmp_path / "Bad.ttf", "Result.ufo", "table 'glyf', glyph plus"),
        (corpus / "source-sans/SourceSans3-Regular.otf", "Result.ttf", ".otf"),
        (trial, "Result.otf", ".ttf"),
        (trial, "Result.ttc", ".ttf"),
    ]:
        error = run(cli, "remove-overlap", source, "-o", tmp_path / result, status=2)["error"]
        assert words in f"{error['cause']} {error['advice']}"
        assert not (tmp_path / result).exists()


def assert_is_source_of(ufo, binary):
    source, font = ufoLib2.Font.open(ufo, validate=True), TTFont(binary)
    assert source.glyphOrder == font.getGlyphOrder()
    assert {code: glyph.name for glyph in source for code in glyph.unicodes} == font.getBestCmap()
    assert all(glyph.width == font["hmtx"][glyph.name][0] for glyph in source)
    info, os2 = source.info, font["OS/2"]
    assert info.unitsPerEm == font["head"].unitsPerEm
    assert info.familyName == font["name"].getBestFamilyName()
    assert (info.ascender, info.descender) == (os2.sTypoAscender, os2.sTypoDescender)
    assert (info.openTypeOS2WinAscent, info.openTypeHheaDescender) == (
        os2.usWinAscent,
        font["hhea"].descent,
    )
    return source


def test_a_ttf_becomes_a_source_with_its_components(cli, trial, tmp_path):
    cli("convert", trial, "--to=quadratic", "-o", tmp_path / "Trial.ufo")
    source = assert_is_source_of(tmp_path / "Trial.ufo", trial)
    parts = [(part.baseGlyph, tuple(part.transformation)) for part in source["odot"].components]
    assert parts == [("o", at(0, 0)), ("dot", at(250, 600))]
    assert tuple(source["apple"].components[1].transformation) == (0.5, 0, 0, 0.5, 100, 700)
    # A compiler would reverse the mirrored tail, and so fill the hole that it makes in the ring.
    assert not source["flipped"].components
    assert (source["o"].height, source["o"].lib["public.verticalOrigin"]) == (1000, 800)


def test_simplify_recovers_cubics_from_a_shipped_font(cli, judge, real_font, tmp_path):
    result = tmp_path / "Recovered.ufo"
    cli("simplify", real_font, "--to=cubic", "--tolerance=2", "--round=none", "-o", result)
    source = assert_is_source_of(result, real_font)
    assert "qcurve" not in {p.type for glyph in source for contour in glyph for p in contour}
    judge("judge.py", "simplify", real_font, result, "--tolerance=2", "--decompose", "--every=25")


def test_an_otf_is_checked_and_becomes_a_source(cli, judge, corpus, full, tmp_path):
    otf, result = corpus / "source-sans/SourceSans3-Regular.otf", tmp_path / "Regular.ufo"
    cli("convert", otf, "--to=cubic", "-o", result)
    assert_is_source_of(result, otf)
    judge("judge.py", "simplify", otf, result, "--tolerance=0.001", "--every", 1 if full else 25)
    found = [run(cli, "check", font, status=1)["totals"]["findings"] for font in (otf, result)]
    assert found[0] > 0 and found[0] == pytest.approx(found[1], rel=0.1)


def test_a_quadratic_that_is_cut_beside_an_implied_point_gets_onto_the_grid(cli, judge, tmp_path):
    bar = "M73,-1 L1351,1421 L1358,1414 L79,-9 Z"
    bowl = "M700,-20 Q567,-20 454,35 Q341,90 257,188.5 Q173,287 126.5,418 Q80,549 80,702 Z"
    font, result = tmp_path / "Slashed.ttf", tmp_path / "Result.ttf"
    builder({".notdef": drawn(f"{bar} {bowl}")}, {}).save(font)
    cli("remove-overlap", font, "-o", result)
    judge("judge.py", "overlap", font, result, "--tolerance=1.5")
