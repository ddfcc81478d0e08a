//! `fontinfo.plist` from a binary's names and metrics.

use plist::{Dictionary, Value};

use crate::Metrics;
use crate::binary::font::Binary;
use crate::binary::sfnt::{signed, word};

/// Each key with the entries of `name` that it is taken from, the better one first.
const NAMES: [(&str, &[u16]); 14] = [
    ("familyName", &[16, 1]),
    ("styleName", &[17, 2]),
    ("styleMapFamilyName", &[1]),
    ("copyright", &[0]),
    ("postscriptFullName", &[4]),
    ("postscriptFontName", &[6]),
    ("trademark", &[7]),
    ("openTypeNameManufacturer", &[8]),
    ("openTypeNameDesigner", &[9]),
    ("openTypeNameDescription", &[10]),
    ("openTypeNameManufacturerURL", &[11]),
    ("openTypeNameDesignerURL", &[12]),
    ("openTypeNameLicense", &[13]),
    ("openTypeNameLicenseURL", &[14]),
];

/// Each key with the table and the offset of its signed field.
const SIGNED: [(&str, &[u8; 4], usize); 16] = [
    ("openTypeHheaAscender", b"hhea", 4),
    ("openTypeHheaDescender", b"hhea", 6),
    ("openTypeHheaLineGap", b"hhea", 8),
    ("openTypeHheaCaretSlopeRise", b"hhea", 18),
    ("openTypeHheaCaretSlopeRun", b"hhea", 20),
    ("openTypeHheaCaretOffset", b"hhea", 22),
    ("openTypeVheaVertTypoAscender", b"vhea", 4),
    ("openTypeVheaVertTypoDescender", b"vhea", 6),
    ("openTypeVheaVertTypoLineGap", b"vhea", 8),
    ("openTypeOS2StrikeoutSize", b"OS/2", 26),
    ("openTypeOS2StrikeoutPosition", b"OS/2", 28),
    ("openTypeOS2TypoAscender", b"OS/2", 68),
    ("openTypeOS2TypoDescender", b"OS/2", 70),
    ("openTypeOS2TypoLineGap", b"OS/2", 72),
    ("postscriptUnderlinePosition", b"post", 8),
    ("postscriptUnderlineThickness", b"post", 10),
];

/// Each key with the offset of its unsigned field in `OS/2`, and the values that a UFO allows.
const UNSIGNED: [(&str, usize, std::ops::RangeInclusive<u16>); 4] = [
    ("openTypeOS2WeightClass", 4, 1..=1000),
    ("openTypeOS2WidthClass", 6, 1..=9),
    ("openTypeOS2WinAscent", 74, 0..=u16::MAX),
    ("openTypeOS2WinDescent", 76, 0..=u16::MAX),
];

/// Each key with the offset of its bits in `OS/2`, and the bits that a UFO lists there.
const BITS: [(&str, usize, &[u8]); 2] = [
    ("openTypeOS2Type", 8, &[1, 2, 3, 8, 9]),
    ("openTypeOS2Selection", 62, &[1, 2, 3, 4, 7, 8, 9]),
];

/// The offset of `fontRevision` in `head`.
const REVISION: usize = 4;
/// The offset of `macStyle`, the bits for bold and italic.
const STYLE: usize = 44;

pub(super) fn fontinfo(font: &Binary, heights: &Metrics) -> Dictionary {
    let table = |tag, at: usize| font.sfnt.require(tag, at + 2).ok();
    let mut info = Dictionary::new();
    let mut set =
        |key: &str, value: Option<Value>| info.extend(value.map(|value| (key.to_owned(), value)));
    for (key, entries) in NAMES {
        let text = entries.iter().find_map(|&entry| font.name_entry(entry));
        set(key, text.map(|text| text.replace(is_foreign_to_xml, "").into()));
    }
    for (key, tag, at) in SIGNED {
        set(key, table(tag, at).map(|table| signed(table, at).into()));
    }
    for (key, at, allowed) in UNSIGNED {
        let value = table(b"OS/2", at).map(|table| word(table, at));
        set(key, value.filter(|value| allowed.contains(value)).map(Value::from));
    }
    for (key, at, bits) in BITS {
        let listed = |field: u16| {
            bits.iter().filter(|&&bit| field >> bit & 1 == 1).map(|&bit| bit.into()).collect()
        };
        set(key, table(b"OS/2", at).map(|table| Value::Array(listed(word(table, at)))));
    }
    if let Some(head) = table(b"head", STYLE) {
        let fraction = f64::from(word(head, REVISION + 2)) / 65536.0;
        let style =
            ["regular", "bold", "italic", "bold italic"][usize::from(word(head, STYLE) % 4)];
        set("versionMajor", Some(signed(head, REVISION).into()));
        set("versionMinor", Some(number((fraction * 1000.0).round().min(999.0))));
        set("styleMapStyleName", Some(style.into()));
    }
    set("unitsPerEm", Some(font.units_per_em.into()));
    set("ascender", heights.ascender.map(number));
    set("descender", heights.descender.map(number));
    set("xHeight", heights.x_height.map(number));
    set("capHeight", heights.cap_height.map(number));
    set("italicAngle", Some(number((heights.italic_angle * 1000.0).round() / 1000.0)));
    set("postscriptIsFixedPitch", Some(font.is_fixed_pitch().into()));
    info.sort_keys();
    info
}

fn number(value: f64) -> Value {
    if value.fract() == 0.0 { (value as i64).into() } else { value.into() }
}

fn is_foreign_to_xml(character: char) -> bool {
    (character < ' ' && !"\t\n\r".contains(character))
        || matches!(character, '\u{FFFE}' | '\u{FFFF}')
}
