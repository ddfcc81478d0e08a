//! One more master in a Glyphs source: a copy of the default, with its layers and its kerning.

use std::path::Path;

use super::family::GlyphsFamily;
use super::font::{File, Font};
use super::header::{AXIS_KEYS, Header, Version, axis_names, declared_axes, location, parameter};
use super::node::number;
use super::package::files_of;
use super::roles::roles;
use crate::interpolate::mapped;
use crate::openstep::{Document, Edits, Value};
use crate::volume::Volume;
use crate::{Error, Family, NewMaster};

/// The dictionaries that hold kerning by the id of its master.
const KERNING: [&str; 5] =
    ["kerning", "vertKerning", "kerningLTR", "kerningRTL", "kerningVertical"];

/// Opens a file from its bytes, or else a package, with the new master as the only one to work on.
pub(crate) fn open_with_master(
    path: &Path,
    bytes: Option<Vec<u8>>,
    master: &NewMaster,
) -> Result<Box<dyn Family>, Error> {
    let in_file = |error: Error| error.in_file(path);
    let mut files = match bytes {
        Some(bytes) => vec![File::parse(path, path, bytes)?],
        None => files_of(&Volume::Disk, path)?,
    };
    let edits = axis_edits(files[0].document.root(), master).map_err(in_file)?;
    rewrite(&mut files[0], edits)?;
    let mut font = Font::read(files)?;
    let id = format!(
        "{}-{}",
        font.header.masters.first().map_or("", |model| &model.id),
        master.suffix()
    );
    let mut edits: Vec<Edits> = font.files.iter().map(|_| Edits::default()).collect();
    edits[0] =
        master_edits(font.files[0].document.root(), &font.header, master, &id).map_err(in_file)?;
    for glyph in 0..font.names.len() {
        let own = layer_edits(font.value(glyph), &font.header, &master.suffix());
        edits[font.file_number(glyph)]
            .append(own.map_err(|error| error.in_file(&font.file(glyph).path))?);
    }
    font.files.iter_mut().zip(edits).try_for_each(|(file, edits)| rewrite(file, edits))?;

    let mut font = Font::read(font.files)?;
    let Header { masters, axes, .. } = &mut font.header;
    masters.retain(|own| own.id == id);
    for (axis, &value) in axes.iter_mut().zip(masters.iter().flat_map(|own| &own.location)) {
        axis.default = value;
    }
    Ok(Box::new(GlyphsFamily::new(path, font, None)?))
}

fn rewrite(file: &mut File, edits: Edits) -> Result<(), Error> {
    if !edits.is_empty() {
        file.stored = Some(file.checksum());
        file.document = Document::parse(edits.into_bytes(&file.document))?;
    }
    Ok(())
}

fn find_axis(
    font: Value,
    version: Version,
    master: &NewMaster,
) -> Result<Option<(usize, String, String)>, Error> {
    let mut names = axis_names(declared_axes(font, version))?;
    let found = master.find(names.iter().map(|(name, tag)| (name.as_str(), tag.as_str())));
    Ok(found.map(|(index, _)| {
        let (name, tag) = names.swap_remove(index);
        (index, name, tag)
    }))
}

/// Adds the axis if the font lacks it, with all masters and instances at one value.
fn axis_edits(font: Value, master: &NewMaster) -> Result<Edits, Error> {
    let (header, mut edits) = (Header::read(font)?, Edits::default());
    let is_first = header.version == Version::Three
        && declared_axes(font, header.version).is_none()
        && header.masters.len() == 1;
    if !is_first && find_axis(font, header.version, master)?.is_some() {
        return Ok(edits);
    }
    let axis = master.new_axis()?;
    if !is_first && (header.version == Version::Two || font.get("axes").is_none()) {
        return Err(
            Error::new(format!("it has no axis {}", master.axis)).advise("add it in Glyphs first")
        );
    }
    let newline = font.document.newline();
    let text = ["{", &format!("name = \"{}\";", axis.name), &format!("tag = {};", axis.tag), "}"]
        .join(newline);
    edits.extend_list(font, "axes", vec![text]);
    let count = font.list("axes")?.count();
    for owner in font.list("fontMaster")?.chain(font.list("instances")?) {
        let mut values: Vec<String> =
            owner.list("axesValues")?.take(count).map(|v| v.source().into()).collect();
        let is_variable = owner.string_of("type")? == "variable";
        values.resize(count, "0".into());
        values.push(number(axis.regular));
        if !is_variable {
            edits.set(owner, "axesValues", font.document.list_of(&values));
        }
    }
    Ok(edits)
}

/// A string with more at its end. Its escapes stay as they are.
fn longer(old: Value, more: &str) -> String {
    format!("\"{}{more}\"", old.unquoted())
}

fn master_edits(
    font: Value,
    header: &Header,
    master: &NewMaster,
    id: &str,
) -> Result<Edits, Error> {
    let (mut edits, mut own, value) = (Edits::default(), Edits::default(), master.value);
    let masters = font.dictionaries("fontMaster")?;
    let is_model = |one: &&Value| one.string_of("id").is_ok_and(|own| own == header.masters[0].id);
    let model = *masters.iter().find(is_model).ok_or_else(|| font.fault("it has no master"))?;
    let unknown = || Error::new(format!("it has no axis {}", master.axis));
    let (index, name, tag) = find_axis(font, header.version, master)?.ok_or_else(unknown)?;
    let count = axis_names(declared_axes(font, header.version))?.len();
    let place_of = |one: Value| location(one, count);
    let mut place = place_of(model)?;
    place[index] = value;
    if header.master_with_id(id).is_some()
        || masters.iter().any(|&one| place_of(one).is_ok_and(|own| own == place))
    {
        return Err(master.taken());
    }
    match (header.version, AXIS_KEYS.get(index)) {
        (Version::Two, Some((key, _))) => own.set(model, key, number(value)),
        _ => {
            let values: Vec<String> = place.iter().copied().map(number).collect();
            own.set(model, "axesValues", font.document.list_of(&values));
        }
    }
    let new_id = longer(model.require("a master", "id")?, &format!("-{}", master.suffix()));
    own.set(model, "id", new_id.clone());
    let word = format!(" {}", master.suffix());
    match (parameter(model, "Master Name").or(model.get("name")), model.get("custom")) {
        (Some(old), _) | (None, Some(old)) => own.replace(old, longer(old, &word)),
        (None, None) if header.version == Version::Two => {
            own.set(model, "custom", format!("\"{}\"", master.suffix()))
        }
        (None, None) => own.set(model, "name", format!("\"Regular{word}\"")),
    }

    // Where the font has user coordinates, the new master gets one in line with the others.
    let user_of = |one| {
        let mut places = parameter(one, "Axis Location")?.items();
        places.find(|place| place.string_of("Axis").is_ok_and(|own| own == name))?.get("Location")
    };
    let step = |one| Some((place_of(one).ok()?[index], user_of(one)?.number().ok()?));
    if let Some(old) = user_of(model) {
        own.replace(
            old,
            number(mapped(&Vec::from_iter(masters.iter().copied().filter_map(step)), value)),
        );
    }
    if let Some(map) = parameter(font, "Axis Mappings").and_then(|maps| maps.get(&tag)) {
        let steps = map.entries().map(|(user, design)| Ok((design.number()?, user.number()?)));
        let steps = steps.collect::<Result<Vec<_>, Error>>()?;
        if steps.iter().all(|step| step.0 < value) || steps.iter().all(|step| step.0 > value) {
            edits.set(map, &format!("\"{}\"", number(mapped(&steps, value))), number(value));
        }
    }
    edits.extend_list(font, "fontMaster", vec![own.applied_to(model).into()]);
    for kerning in KERNING.into_iter().filter_map(|key| font.get(key)) {
        let pairs = kerning
            .entries()
            .find(|(key, _)| key.string().is_ok_and(|key| key == header.masters[0].id));
        pairs.into_iter().for_each(|(_, pairs)| edits.set(kerning, &new_id, pairs.source().into()));
    }
    Ok(edits)
}

/// Copies the default master's layers that are compiled, but for those between masters.
fn layer_edits(glyph: Value, header: &Header, suffix: &str) -> Result<Edits, Error> {
    let mut copies = Vec::new();
    for role in roles(glyph, header)?.into_iter().filter(|role| role.master == 0) {
        if role.coordinates.is_none() && (role.is_compiled() || role.is_color) {
            let mut own = Edits::default();
            for id in
                ["layerId", "associatedMasterId"].into_iter().filter_map(|key| role.layer.get(key))
            {
                own.replace(id, longer(id, &format!("-{suffix}")));
            }
            copies.push(own.applied_to(role.layer).into());
        }
    }
    let mut edits = Edits::default();
    edits.extend_list(glyph, "layers", copies);
    Ok(edits)
}
