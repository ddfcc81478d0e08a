//! A binary font as a new UFO.

mod fontinfo;
mod glyphs;

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

pub(super) use glyphs::{glif, source_glyph};
use plist::{Dictionary, Value};
use read_fonts::TableProvider;
use read_fonts::tables::cmap::MapVariant;

use super::error::Result;
use super::font::Binary;
use crate::{Error, Metrics, Output};

/// Where a UFO must keep its default layer.
const GLYPHS_FOLDER: &str = "glyphs";
/// The newest format, and the one that today's editors write.
const UFO_VERSION: i64 = 3;

/// Tables with work in them that a UFO of outlines does not carry.
const LEFT_BEHIND: [(&[&[u8; 4]], &str); 3] = [
    (&[b"GSUB", b"GPOS", b"kern", b"morx", b"kerx"], "features, kerning and anchors"),
    (&[b"fpgm", b"cvt ", b"CFF ", b"CFF2"], "hints"),
    (&[b"COLR", b"SVG ", b"sbix", b"CBDT", b"EBDT"], "colour and bitmaps"),
];

/// The files of the UFO, given that of each glyph.
pub(super) fn ufo(font: &Binary, glifs: Vec<Vec<u8>>, heights: &Metrics) -> Result<Output> {
    let names = font.names();
    let files = file_names(names);
    let contents: Dictionary =
        names.iter().cloned().zip(files.iter().map(String::as_str)).collect();
    let strings = |texts: &[&str]| Value::Array(texts.iter().map(|&text| text.into()).collect());
    let order = Value::Array(names.iter().map(|name| name.as_str().into()).collect());
    let mut lib = Dictionary::from_iter([("public.glyphOrder", order)]);
    let sequences = variation_sequences(font).filter(|found| !found.is_empty());
    lib.extend(sequences.map(|found| ("public.unicodeVariationSequences".into(), found.into())));
    let meta = [("creator", Value::from("outline-ops")), ("formatVersion", UFO_VERSION.into())];
    let lists: [(_, Value); 5] = [
        ("metainfo.plist", Dictionary::from_iter(meta).into()),
        ("fontinfo.plist", fontinfo::fontinfo(font, heights).into()),
        ("lib.plist", lib.into()),
        ("layercontents.plist", vec![strings(&["public.default", GLYPHS_FOLDER])].into()),
        ("glyphs/contents.plist", contents.into()),
    ];
    let mut output = Output::default();
    for (path, list) in lists {
        let mut bytes = Vec::new();
        list.to_writer_xml(&mut bytes)
            .map_err(|cause| Error::new(format!("cannot write {path}: {cause}")))?;
        bytes.push(b'\n');
        output.files.push((PathBuf::from(path), bytes));
    }
    output.files.extend(files.iter().map(|file| Path::new(GLYPHS_FOLDER).join(file)).zip(glifs));
    let lost = LEFT_BEHIND.iter().filter(|(tags, _)| tags.iter().any(|tag| font.sfnt.has(tag)));
    output.notes.extend(lost.map(|(_, what)| format!("the UFO does not have the font's {what}")));
    Ok(output)
}

/// For each variation selector, the glyph of each character that it may follow.
fn variation_sequences(font: &Binary) -> Option<Dictionary> {
    let (_, table) = (&font.sfnt).cmap().ok()?.uvs_subtable()?;
    let (characters, mut selectors) = (font.characters().ok()?, BTreeMap::<u32, Dictionary>::new());
    // Ranges of a corrupt table may repeat without end.
    for (code, selector, variant) in table.iter().take(char::MAX as usize) {
        let id = match variant {
            MapVariant::Variant(id) => Some(id.to_u32() as usize),
            MapVariant::UseDefault => {
                char::from_u32(code).and_then(|own| characters.get(&own).copied())
            }
        };
        if let Some(name) = id.and_then(|id| font.names().get(id)) {
            selectors
                .entry(selector)
                .or_default()
                .insert(format!("{code:04X}"), name.as_str().into());
        }
    }
    Some(selectors.into_iter().map(|(selector, own)| (format!("{selector:04X}"), own)).collect())
}

/// The names that the UFO specification suggests. Where two clash, the glyph's number tells them
/// apart, as norad's counter ends at 99.
fn file_names(names: &[String]) -> Vec<String> {
    let mut taken = HashSet::new();
    let file_name = |(id, name): (usize, &String)| {
        let mut suffix = ".glif".to_owned();
        loop {
            let file = norad::user_name_to_file_name(name, "", &suffix, |_| true);
            let file = file.to_string_lossy().into_owned();
            if taken.insert(file.to_lowercase()) {
                return file;
            }
            suffix = format!(".{id}{suffix}");
        }
    };
    names.iter().enumerate().map(file_name).collect()
}
