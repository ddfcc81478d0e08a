"""Fonts of our own drawing, and what fontTools, OTS and HarfBuzz ask of every edited TTF."""

import json

import ots
import uharfbuzz as hb
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.svgLib.path import parse_path
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._g_l_y_f import OVERLAP_COMPOUND, flagOverlapSimple

# The tables that any edit may change, those that may lose point numbers, and those that may go.
STALE = {"glyf", "loca", "head", "maxp", "hhea", "hmtx", "vhea", "vmtx", "gvar"}
NAME_POINTS = {"GPOS", "GDEF", "BASE"}
DROPPED = {"DSIG", "hdmx", "LTSH", "VDMX"}
TEXT = "AVATAR Waffle office +oQ 0123 ąęįų Ångström ǿ q̣̇ Жёлтый Ωμέγα مرحبا 日本語の文字"
BOX = ("xMin", "yMin", "xMax", "yMax")


def drawn(path):
    pen = TTGlyphPen(None)
    parse_path(path, pen)
    return pen.glyph(dropImpliedOnCurves=True)


def composite(glyphs, *parts):
    """Each part is the name of a glyph and its transformation."""
    pen = TTGlyphPen(glyphs)
    for name, transformation in parts:
        pen.addComponent(name, transformation)
    return pen.glyph()


def at(x, y):
    return 1, 0, 0, 1, x, y


def builder(glyphs, characters, advance=600):
    font = FontBuilder(1000)
    font.setupGlyphOrder(list(glyphs))
    font.setupCharacterMap({ord(character): name for character, name in characters.items()})
    font.setupGlyf(glyphs)
    font.setupHorizontalMetrics({name: (advance, glyph.xMin) for name, glyph in glyphs.items()})
    font.setupHorizontalHeader(ascent=900, descent=-250)
    font.setupNameTable({"familyName": "Trial <&>", "styleName": "Regular"})
    font.setupOS2(sTypoAscender=800, sTypoDescender=-200, usWinAscent=900, usWinDescent=250)
    font.setupPost()
    return font


def run(cli, *arguments, status=0):
    """The JSON report of a command."""
    return json.loads(cli(*arguments, "--json", "-", "--quiet", status=status))


def named(report, status):
    return {g["name"] for g in report["fonts"][0]["glyphs"] if g["status"] == status}


def is_flagged(glyph):
    if glyph.isComposite():
        return bool(glyph.components[0].flags & OVERLAP_COMPOUND)
    return glyph.numberOfContours > 0 and bool(glyph.flags[0] & flagOverlapSimple)


def records(font):
    data, offsets = font.reader["glyf"], font["loca"]
    names = enumerate(font.getGlyphOrder())
    return {name: data[offsets[index] : offsets[index + 1]] for index, name in names}


def shaped(path, location=None):
    font = hb.Font(hb.Face(hb.Blob.from_file_path(str(path))))
    font.set_variations(location or {})
    for word in TEXT.split():
        buffer = hb.Buffer()
        buffer.add_str(word)
        buffer.guess_segment_properties()
        hb.shape(font, buffer)
        for glyph, place in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
            yield glyph.codepoint, place.position


def assert_sound(before, after, report, may_differ=(), keeps_positions=True):
    """Checks all that does not depend on the command."""
    sanitized = ots.sanitize(str(after), capture_output=True, text=True)
    assert sanitized.returncode == 0, sanitized.stderr
    old, new = TTFont(before), TTFont(after, checkChecksums=2)
    assert set(old.reader.keys()) - DROPPED <= set(new.reader.keys()) <= set(old.reader.keys())
    for tag in old.reader.keys():
        if tag not in new:
            assert any(f"dropped '{tag}'" in note for note in report["notes"])
        elif old.reader[tag] != new.reader[tag]:
            is_reported = any(f"'{tag}'" in note for note in report["notes"])
            assert tag in STALE | set(may_differ) or (tag in NAME_POINTS and is_reported)
            getattr(new[tag], "ensureDecompiled", list)()

    changed = named(report, "changed")
    assert_untouched_glyphs_keep_their_bytes(old, new, changed)
    if changed:
        assert_font_wide_values_cover_every_glyph(new)
    for (old_glyph, old_place), (glyph, place) in zip(shaped(before), shaped(after), strict=True):
        assert glyph == old_glyph
        # Without GPOS, HarfBuzz offsets a mark by the boxes of the outlines.
        fields = slice(None if "GPOS" in old else 2, None)
        assert place[fields] == old_place[fields] or not keeps_positions


def assert_untouched_glyphs_keep_their_bytes(old, new, changed):
    def is_reshaped(name):
        return name in changed or any(map(is_reshaped, glyf[name].getComponentNames(glyf)))

    glyf, old_records = new["glyf"], records(old)
    for name, record in records(new).items():
        if is_reshaped(name):
            assert_box_and_bearings_are_recomputed(old, new, name)
        elif record != old_records[name]:
            assert is_flagged(old["glyf"][name]) != is_flagged(glyf[name]), name
            differences = [a ^ b for a, b in zip(record, old_records[name], strict=True) if a != b]
            assert set(differences) <= {flagOverlapSimple, OVERLAP_COMPOUND >> 8}, name


def assert_box_and_bearings_are_recomputed(old, new, name):
    was, glyph = old["glyf"][name], new["glyf"][name]
    assert not getattr(glyph, "program", None), name
    if glyph.numberOfContours:
        stored = [getattr(glyph, edge) for edge in BOX]
        glyph.recalcBounds(new["glyf"])
        assert stored == [getattr(glyph, edge) for edge in BOX], name
        assert glyph.xMin - new["hmtx"][name][1] == was.xMin - old["hmtx"][name][1], name
        if "vmtx" in old:
            assert glyph.yMax + new["vmtx"][name][1] == was.yMax + old["vmtx"][name][1], name


def assert_font_wide_values_cover_every_glyph(font):
    def values(ends):
        return {(tag, field): getattr(font[tag], field) for tag in ends for field in ends[tag]}

    least = {"head": ["xMin", "yMin"], "hhea": ["minLeftSideBearing", "minRightSideBearing"]}
    most = {"head": ["xMax", "yMax"], "hhea": ["advanceWidthMax", "xMaxExtent"]}
    most["maxp"] = ["maxPoints", "maxContours", "maxCompositePoints", "maxCompositeContours"]
    most["maxp"] += ["maxComponentElements", "maxComponentDepth"]
    if "vhea" in font:
        least["vhea"] = ["minTopSideBearing", "minBottomSideBearing"]
        most["vhea"] = ["advanceHeightMax", "yMaxExtent"]
    lows, highs = values(least), values(most)
    for tag in most.keys() - {"head"}:
        font[tag].recalc(font)
    assert all(lows[key] <= needed for key, needed in values(least).items())
    assert all(highs[key] >= needed for key, needed in values(most).items())
