//! The layers that hold the masters which single glyphs gain.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::{Layer, Ufo, fontinfo};
use crate::xml::{self, Splices, Text, escaped, plist};
use crate::{Error, limits};

/// The files of the new masters at one location, by the names of their glyphs.
pub(super) type Glifs = BTreeMap<String, Vec<u8>>;

/// A file's real path, its checksum unless it is new, and its new bytes.
pub(super) type File = (PathBuf, Option<u32>, Vec<u8>);

const CONTENTS: &str = "contents.plist";
const LAYERS: &str = "layercontents.plist";

/// A name for a file or a folder that is not taken, as the UFO specification suggests it.
fn free_name(name: &str, [prefix, suffix]: [&str; 2], is_taken: impl Fn(&str) -> bool) -> String {
    let numbered = (0..).map(|count| match count {
        0 => suffix.to_owned(),
        count => format!(".{count}{suffix}"),
    });
    let file = |end: String| norad::user_name_to_file_name(name, prefix, &end, |_| true);
    let mut names = numbered.map(|end| file(end).to_string_lossy().into_owned());
    names.find(|name| !is_taken(name)).unwrap_or_default()
}

/// The files of glyphs in a folder, and the name of each.
fn placed(ufo: &Ufo, folder: &Path, glifs: Glifs, files: &mut Vec<File>) -> Vec<(String, String)> {
    let mut taken = BTreeSet::new();
    let place = |(glyph, bytes): (String, Vec<u8>)| {
        let is_taken = |name: &str| {
            taken.contains(&name.to_lowercase()) || ufo.store.resolve(folder, name) != Ok(None)
        };
        let name = free_name(&glyph, ["", ".glif"], is_taken);
        taken.insert(name.to_lowercase());
        files.push((ufo.store.real.join(folder).join(&name), None, bytes));
        (glyph, name)
    };
    glifs.into_iter().map(place).collect()
}

fn read(ufo: &Ufo, folder: &Path, name: &str) -> Result<(PathBuf, Vec<u8>), Error> {
    let missing = || Error::new("it is missing").in_file(&ufo.store.path.join(folder).join(name));
    let file = ufo.store.resolve(folder, name)?.ok_or_else(missing)?;
    Ok((ufo.store.real.join(&file), ufo.store.read(&file, limits::TEXT_BYTES)?))
}

/// Adds glyphs to a layer that is a source already.
pub(super) fn extend(layer: &Layer, glifs: Glifs, files: &mut Vec<File>) -> Result<(), Error> {
    let (path, mut list) = read(&layer.ufo, &layer.folder, CONTENTS)?;
    let checksum = crc32fast::hash(&list);
    for (glyph, file) in placed(&layer.ufo, &layer.folder, glifs, files) {
        list = fontinfo::edited(
            list,
            &glyph,
            &|_| format!("<string>{}</string>", escaped(&file)),
            &[],
        )?;
    }
    files.push((path, Some(checksum), list));
    Ok(())
}

/// Adds layers to a UFO, and returns the name that each has got.
pub(super) fn add_layers(
    ufo: &Ufo,
    layers: Vec<(String, Glifs)>,
    files: &mut Vec<File>,
) -> Result<Vec<String>, Error> {
    let (path, list) = read(ufo, Path::new(""), LAYERS)?;
    let (checksum, text) = (crc32fast::hash(&list), Text::decode(list)?);
    let document = xml::parse(text.as_str())?;
    let top = plist::top(&document)?;
    let last = plist::items(top)?.pop().ok_or_else(|| xml::fault(top, "it lists no layer"))?;
    let (mut splices, mut names, mut folders) =
        (Splices::new(text.as_str()), Vec::new(), Vec::new());
    for (mut name, glifs) in layers {
        while ufo.has_layer(&name) || names.contains(&name) {
            name.push('+');
        }
        let is_taken = |own: &str| {
            folders.iter().any(|other| other == own)
                || ufo.store.resolve(Path::new(""), own) != Ok(None)
        };
        let folder = free_name(&name, ["glyphs.", ""], is_taken);
        let contents: ::plist::Dictionary =
            placed(ufo, folder.as_ref(), glifs, files).into_iter().collect();
        files.push((ufo.store.real.join(&folder).join(CONTENTS), None, xml_of(contents)?));
        let item = |text: &str| format!("  <string>{}</string>", escaped(text));
        splices.add_after(last, &["<array>".into(), item(&name), item(&folder), "</array>".into()]);
        names.push(name);
        folders.push(folder);
    }
    files.push((path, Some(checksum), text.encode(splices.finish())));
    Ok(names)
}

fn xml_of(list: ::plist::Dictionary) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let done = ::plist::Value::from(list).to_writer_xml(&mut bytes);
    done.map_err(|cause| Error::new(format!("cannot write {CONTENTS}: {cause}")))?;
    bytes.push(b'\n');
    Ok(bytes)
}
