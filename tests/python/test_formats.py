"""OTF, CFF2, WOFF, WOFF2 and collections, read back by fontTools, FreeType, HarfBuzz and OTS."""

import io
import struct
import zlib

import brotli
import freetype
import ots
import pytest
import ufo2ft
import ufoLib2
import uharfbuzz as hb
from binaries import at, builder, composite, drawn, is_flagged, named, run
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.pens.boundsPen import BoundsPen
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTCollection, TTFont, newTable
from fontTools.ttLib.sfnt import WOFFFlavorData
from outline_ops import fonts

HINTED = "source-sans/SourceSans3-Regular.otf"


@pytest.fixture(scope="module")
def built(testdata, tmp_path_factory):
    """The sample family with its overlaps, in each kind of outline."""
    folder = tmp_path_factory.mktemp("formats")
    regular = ufoLib2.Font.open(testdata / "Sample-Regular.ufo")
    space = DesignSpaceDocument.fromfile(testdata / "Sample.designspace")
    space.loadSourceFonts(ufoLib2.Font.open)
    ufo2ft.compileOTF(regular).save(folder / "Static.otf")
    ufo2ft.compileTTF(regular).save(folder / "Static.ttf")
    ufo2ft.compileVariableCFF2(space).save(folder / "Variable.otf")
    return folder


def drawings(font, location=None):
    glyphs, found = font.getGlyphSet(location=location), {}
    for name in font.getGlyphOrder():
        glyphs[name].draw(pen := DecomposingRecordingPen(glyphs))
        found[name] = pen.value, glyphs[name].width
    return found


def box(recording):
    pen = BoundsPen(None)
    for operator, operands in recording:
        getattr(pen, operator)(*operands)
    return pen.bounds or (0, 0, 0, 0)


def assert_draws_alike(path, every=1):
    """OTS takes it, and FreeType and HarfBuzz give each glyph the box that fontTools gives it."""
    sanitized = ots.sanitize(str(path), capture_output=True, text=True)
    assert sanitized.returncode == 0, sanitized.stderr
    font = TTFont(path, fontNumber=0, checkChecksums=2 * (path.suffix != ".ttc"))
    plain, font.flavor = io.BytesIO(), None
    font.save(plain)
    face, shaper = freetype.Face(io.BytesIO(plain.getvalue())), hb.Font(hb.Face(plain.getvalue()))
    for index, (recording, width) in list(enumerate(drawings(font).values()))[::every]:
        face.load_glyph(index, freetype.FT_LOAD_NO_SCALE)
        found = face.glyph.outline.get_bbox()
        shaper.draw_glyph_with_pen(index, pen := DecomposingRecordingPen({}))
        assert box(pen.value) == pytest.approx(box(recording), abs=0.01)
        assert (found.xMin, found.yMin, found.xMax, found.yMax) == pytest.approx(
            box(recording), abs=1.01
        )
        assert face.glyph.advance.x == shaper.get_glyph_h_advance(index) == width


def charstrings(path):
    font = TTFont(path, fontNumber=0)
    top = font["CFF2" if "CFF2" in font else "CFF "].cff[0]
    return {name: top.CharStrings[name].bytecode for name in font.getGlyphOrder()}


@pytest.mark.parametrize(
    ("command", "verdict"),
    [
        ("remove-overlap", "overlap --tolerance=1.5"),
        ("simplify", "simplify --tolerance=1.75"),
        ("offset --distance=8 --join=round", "offset --distance=8 --tolerance=1"),
    ],
)
def test_an_otf_passes_the_judge(cli, judge, built, tmp_path, command, verdict):
    before, after = built / "Static.otf", tmp_path / "Result.otf"
    report = run(cli, *command.split(), before, "-o", after)
    kind, *limits = verdict.split()
    judge("judge.py", kind, before, after, *limits)
    assert_draws_alike(after)
    old, new = charstrings(before), charstrings(after)
    assert {name for name in old if old[name] != new[name]} == named(report, "changed") != set()


def test_hints_protect_a_postscript_glyph_and_the_others_keep_theirs(cli, corpus, tmp_path):
    before, after = corpus / HINTED, tmp_path / "Result.otf"
    bolder = "embolden", before, "--x=10", "--y=0", "--glyphs=H,o"
    assert named(run(cli, *bolder, status=1), "skipped") == {"H", "o"}
    run(cli, *bolder, "--drop-hints", "-o", after)
    old, new = charstrings(before), charstrings(after)
    assert {name for name in old if old[name] != new[name]} == {"H", "o"}
    assert_draws_alike(after, every=20)
    font = TTFont(after)
    code = font["CFF "].cff[0].CharStrings["H"]
    code.draw(pen := BoundsPen(None))
    assert not {"hstem", "vstem", "hstemhm", "callsubr", "callgsubr"} & set(code.program)
    assert font["hmtx"]["H"] == (code.width, pen.bounds[0])
    assert code.width > TTFont(before)["hmtx"]["H"][0]


def test_a_variable_otf_gets_new_regions(cli, judge, built, tmp_path):
    before, after = built / "Variable.otf", tmp_path / "Result.otf"
    report = run(cli, "remove-overlap", before, "--drift=1", "-o", after)
    assert any(glyph["masters_added"] for glyph in report["fonts"][0]["glyphs"])
    judge("variable.py", before, after, "--freed=1", "--drift=2", "--places=12")
    assert_draws_alike(after)


@pytest.mark.parametrize("wrapping", ["woff", "woff2"])
@pytest.mark.parametrize("font", ["Static.ttf", "Static.otf", "Variable.otf"])
def test_a_web_font_holds_the_same_font_and_goes_back(cli, built, tmp_path, font, wrapping):
    plain, web = tmp_path / font, tmp_path / f"Web.{wrapping}"
    for result in plain, web:
        cli("remove-overlap", built / font, "-o", result)
    assert TTFont(web).flavor == wrapping and drawings(TTFont(web)) == drawings(TTFont(plain))
    assert_draws_alike(web)
    theirs, packed = TTFont(plain), io.BytesIO()
    theirs.flavor = wrapping
    theirs.save(packed)
    assert web.stat().st_size <= 1.03 * len(packed.getvalue())

    cli("remove-overlap", web, "-o", same := tmp_path / f"Same.{wrapping}")
    assert same.read_bytes() == web.read_bytes()
    cli("remove-overlap", web, "-o", back := tmp_path / f"Back{plain.suffix}")
    assert TTFont(back).flavor is None and drawings(TTFont(back)) == drawings(TTFont(plain))


@pytest.mark.parametrize("wrapping", ["woff", "woff2"])
def test_a_web_font_keeps_its_metadata_hints_and_flags(cli, corpus, tmp_path, wrapping):
    font, before = TTFont(corpus / "lora/Lora-Bold.ttf"), tmp_path / "Before.woff"
    font.flavor, font.flavorData = "woff", WOFFFlavorData()
    font.flavorData.metaData, font.flavorData.privData = b'<metadata version="1.0"/>', b"ours"
    font.save(before)
    cli("flag-overlaps", before, "-o", after := tmp_path / f"After.{wrapping}")
    cli("flag-overlaps", before, "-o", plain := tmp_path / "Plain.ttf")
    new, flagged = TTFont(after), TTFont(plain)["glyf"]
    assert (new.flavorData.metaData, new.flavorData.privData) == (font.flavorData.metaData, b"ours")
    assert any(is_flagged(flagged[name]) for name in font.getGlyphOrder())
    for name in font.getGlyphOrder():
        assert is_flagged(new["glyf"][name]) == is_flagged(flagged[name])
        assert getattr(new["glyf"][name], "program", 0) == getattr(font["glyf"][name], "program", 0)
    assert_draws_alike(after, every=20)


@pytest.mark.parametrize("result", ["Result.ttc", "Result.woff2"])
@pytest.mark.parametrize(("name", "tag"), [("Static.otf", "CFF "), ("Static.ttf", "glyf")])
def test_shared_tables_stay_shared_and_are_edited_once(cli, built, tmp_path, name, tag, result):
    collection = TTCollection()
    collection.fonts = [TTFont(built / name) for _ in range(3)]
    for index, font in enumerate(collection.fonts):
        font["name"].setName(f"Member {index}", 1, 3, 1, 0x409)
    collection.save(before := tmp_path / "Fonts.ttc")
    report = run(cli, "remove-overlap", before, "-o", tmp_path / result)
    assert len(report["fonts"]) == 1
    assert ots.sanitize(str(tmp_path / result), capture_output=True).returncode == 0
    cli("remove-overlap", tmp_path / result, "-o", after := tmp_path / "Plain.ttc")
    cli("remove-overlap", built / name, "-o", tmp_path / name)
    members = TTCollection(after).fonts
    assert len({font.reader.tables[tag].offset for font in members}) == 1
    assert all(drawings(font) == drawings(TTFont(tmp_path / name)) for font in members)
    assert [font["name"].getName(1, 3, 1).toStr()[-1] for font in members] == list("012")


def test_an_open_otf_is_edited_in_place(built, cli, tmp_path):
    fonts.remove_overlap(font := TTFont(built / "Static.otf"))
    cli("remove-overlap", built / "Static.otf", "-o", tmp_path / "Result.otf")
    assert drawings(font) == drawings(TTFont(tmp_path / "Result.otf"))


def refusal(cli, path, result):
    error = run(cli, "remove-overlap", path, "-o", result, status=2)["error"]
    assert not result.exists()
    return error["cause"]


@pytest.mark.parametrize("kind", ["otf", "woff", "woff2", "ttc"])
def test_a_broken_file_names_a_table_and_gives_no_output(cli, built, tmp_path, kind):
    whole, font = tmp_path / f"Whole.{kind}", TTFont(built / "Static.otf")
    font.flavor = kind if kind.startswith("woff") else None
    if kind == "ttc":
        collection = TTCollection()
        collection.fonts = [font]
        font = collection
    font.save(whole)
    data = whole.read_bytes()
    start = len(data) * 6 // 10
    if not kind.startswith("woff"):
        start = TTFont(whole, fontNumber=0).reader.tables["CFF "].offset + 4
    for broken in data[: len(data) * 6 // 10], data[:start] + b"\xff" * 200 + data[start + 200 :]:
        (path := tmp_path / f"Broken.{kind}").write_bytes(broken)
        assert "table '" in refusal(cli, path, tmp_path / f"Result.{kind}")


@pytest.mark.parametrize("count", [3, 5000])
def test_a_list_of_regions_that_reaches_beyond_its_store_is_refused(cli, built, tmp_path, count):
    data = bytearray((built / "Variable.otf").read_bytes())
    # The one region, and the start of the one list: no items, no words, one region.
    field = data.index(bytes.fromhex("0001 0001 0000 4000 4000 0000 0000 0001")) + 14
    data[field : field + 2] = count.to_bytes(2, "big")
    (path := tmp_path / "Broken.otf").write_bytes(data)
    assert "table 'CFF2'" in refusal(cli, path, tmp_path / "Result.otf")


def test_a_bomb_is_refused_by_what_it_declares_or_where_it_exceeds_that(cli, tmp_path):
    zeros = bytes(1 << 28)
    packed, stream = zlib.compress(zeros, 1), brotli.compress(zeros, quality=1)
    for size, digits, words in (1 << 28, b"\x81\x80\x80\x80\0", "limit"), (9, b"\x09", "corrupt"):
        woff = struct.pack(">4s4s4xH30x", b"wOFF", b"OTTO", 1)
        woff += struct.pack(">4sIII4x", b"CFF ", 64, len(packed), size) + packed
        woff2 = struct.pack(">4s4s4xH6xI24xB", b"wOF2", b"OTTO", 1, len(stream), 13)
        for name, data in ("Bomb.woff", woff), ("Bomb.woff2", woff2 + digits + stream):
            (tmp_path / name).write_bytes(data)
            cause = refusal(cli, tmp_path / name, tmp_path / "Result.otf")
            assert "table 'CFF '" in cause and words in cause


def test_a_bitmap_font_has_no_outlines(cli, tmp_path):
    font = builder({".notdef": drawn("")}, {}).font
    font.save(tmp_path / "Drawn.ttf")
    font = TTFont(tmp_path / "Drawn.ttf")
    del font["glyf"], font["loca"]
    font["sbix"] = newTable("sbix")
    font.save(tmp_path / "Bitmaps.ttf")
    assert "no outlines" in refusal(cli, tmp_path / "Bitmaps.ttf", tmp_path / "Result.ttf")


@pytest.mark.parametrize("version", [0, 1])
def test_an_edit_does_not_empty_a_layer_of_a_colour_glyph(cli, tmp_path, version):
    thin = "M0,0 V100 H10 V0 Z"
    glyphs = {name: drawn(thin) for name in (".notdef", "layer", "plain")}
    font = builder(glyphs | {"flag": composite(glyphs, ("plain", at(0, 0)))}, {"F": "flag"})
    solid = {"Format": 2, "PaletteIndex": 0, "Alpha": 1}
    paint = {"Format": 10, "Glyph": "layer", "Paint": solid} if version else [("layer", 0)]
    font.setupCOLR({"flag": paint}, version=version)
    font.setupCPAL([[(1, 0, 0, 1)]])
    font.save(before := tmp_path / "Colour.ttf")
    cli("offset", before, "--distance=-20", "-o", tmp_path / "Result.ttf")
    glyf = TTFont(tmp_path / "Result.ttf")["glyf"]
    assert (glyf["layer"].numberOfContours, glyf["plain"].numberOfContours) == (1, 0)


def test_the_small_binaries_that_once_went_wrong(cli, testdata, tmp_path):
    cases = testdata / "cases"
    report = run(cli, "remove-overlap", cases / "hinted-parts/in.ttf", status=1)
    assert named(report, "skipped") == {"Tbar"}
    report = run(cli, "remove-overlap", cases / "use-my-metrics/F.ttf")
    assert any("advance" in note and "lslash" in note for note in report["notes"])
    notes = run(cli, "embolden", cases / "carets-and-math/F.ttf", "--x=60", "--y=0")["notes"]
    assert "carets" in str(notes) and "'MATH'" in str(notes)

    cli("convert", cases / "variation-sequences/F.ttf", "--to=quadratic", "-o", tmp_path / "A.ufo")
    sequences = ufoLib2.Font.open(tmp_path / "A.ufo").lib["public.unicodeVariationSequences"]
    assert sequences == {"E0100": {"845B": "a.alt"}, "E0101": {"845B": "a"}}
    cli("convert", cases / "vertical-origin/F.otf", "--to=cubic", "-o", tmp_path / "B.ufo")
    assert {glyph.verticalOrigin for glyph in ufoLib2.Font.open(tmp_path / "B.ufo")} == {880}
