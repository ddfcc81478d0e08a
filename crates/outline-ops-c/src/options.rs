//! Options by name. Their names, types and defaults are those of the Rust types.

use std::collections::BTreeMap;
use std::ffi::c_char;

use outline_ops::glyph::Glyph;
use outline_ops::{PointId, Settings};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use crate::arguments::{array, array_mut, one, text};
use crate::glyph::{self, OutlineOpsGlyph};
use crate::outline::{self, OutlineOpsOutline, OutlineOpsPointId};
use crate::status::{Failure, OutlineOpsStatus, guard};

/// Options for one operation, by name. They can be used for any number of runs.
///
/// Each setter copies its value, and replaces an earlier one of that name. You may ignore a
/// setter's status: a run with these options fails in the same way. Names and ranges are checked
/// by the run.
#[derive(Default)]
pub struct OutlineOpsOptions {
    values: BTreeMap<String, Result<Value, Failure>>,
    /// The other glyphs of the font, by master.
    bases: BTreeMap<usize, Result<Vec<Glyph>, Failure>>,
}

/// The options, sorted by where they go.
pub(crate) struct Sorted {
    /// Those of the operation, as an object.
    pub own: Value,
    pub settings: Settings,
    pub locations: Option<Vec<f64>>,
}

impl OutlineOpsOptions {
    /// The glyphs that were set for each of so many masters, or none if none were.
    pub(crate) unsafe fn bases(
        options: *const Self,
        masters: usize,
    ) -> Result<Option<Vec<Vec<Glyph>>>, Failure> {
        if options.is_null() {
            return Ok(None);
        }
        // SAFETY: the caller's promise is passed on.
        let bases = &unsafe { one("options", options) }?.bases;
        match bases.last_key_value() {
            None => Ok(None),
            Some((last, _)) if *last >= masters => {
                Err(Failure::option(format!("bases are set for master {last} of {masters}")))
            }
            Some(_) => {
                let of = |master| bases.get(&master).cloned().unwrap_or(Ok(Vec::new()));
                (0..masters).map(of).collect::<Result<_, _>>().map(Some)
            }
        }
    }

    /// Null stands for no options.
    pub(crate) unsafe fn sorted(options: *const Self) -> Result<Sorted, Failure> {
        let (mut own, mut settings, mut locations) = (Map::new(), Map::new(), None);
        if !options.is_null() {
            let known_settings = json(Settings::default())?;
            // SAFETY: the caller's promise is passed on.
            for (name, value) in &unsafe { one("options", options) }?.values {
                let value = value.clone()?;
                if name == "locations" {
                    locations = parse(value).map_err(|failure| failure.within(name))?;
                } else if known_settings.get(name).is_some() {
                    settings.insert(name.clone(), value);
                } else {
                    own.insert(name.clone(), value);
                }
            }
        }
        Ok(Sorted { own: own.into(), settings: parse(settings.into())?, locations })
    }
}

/// Reads a Rust type, with an error that names the option.
pub(crate) fn parse<T: DeserializeOwned>(value: Value) -> Result<T, Failure> {
    serde_path_to_error::deserialize(value).map_err(|error| Failure::option(error.to_string()))
}

fn json(value: impl Serialize) -> Result<Value, Failure> {
    serde_json::to_value(value).map_err(|error| Failure::option(error.to_string()))
}

/// A whole number is stored as one, so that it can be an index.
fn number(value: f64) -> Result<Value, Failure> {
    match value {
        _ if !value.is_finite() => Err(Failure::option(format!("{value} is not a finite number"))),
        _ if f64::from(value as u32) == value => Ok((value as u32).into()),
        _ => Ok(value.into()),
    }
}

unsafe fn set(
    options: *mut OutlineOpsOptions,
    name: *const c_char,
    value: impl FnOnce() -> Result<Value, Failure>,
) -> OutlineOpsStatus {
    guard(|| {
        // SAFETY: the caller's promise is passed on.
        let (options, name) = unsafe { (array_mut("options", options, 1)?, text("name", name)) };
        let value = name.clone().and_then(|name| value().map_err(|failure| failure.within(name)));
        let outcome = value.as_ref().map(drop).map_err(Failure::clone);
        options[0].values.insert(name.unwrap_or_default().into(), value);
        outcome
    })
}

/// New options, all at their defaults. Never null. Free them with outline_ops_options_free.
#[unsafe(no_mangle)]
pub extern "C" fn outline_ops_options_new() -> *mut OutlineOpsOptions {
    Box::into_raw(Box::default())
}

/// Frees options. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_options_free(options: *mut OutlineOpsOptions) {
    if !options.is_null() {
        // SAFETY: they came from `outline_ops_options_new`, and are freed once.
        drop(unsafe { Box::from_raw(options) });
    }
}

/// Sets an option of the type number or amount.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_set_number(
    options: *mut OutlineOpsOptions,
    name: *const c_char,
    value: f64,
) -> OutlineOpsStatus {
    // SAFETY: the caller's promise is passed on.
    unsafe { set(options, name, || number(value)) }
}

/// Sets an option of the type numbers, or an amount with one number for each master.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_set_numbers(
    options: *mut OutlineOpsOptions,
    name: *const c_char,
    values: *const f64,
    count: usize,
) -> OutlineOpsStatus {
    // SAFETY: the caller's promise is passed on.
    unsafe {
        set(options, name, || array("values", values, count)?.iter().map(|x| number(*x)).collect())
    }
}

/// Sets an option of the type flag.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_set_flag(
    options: *mut OutlineOpsOptions,
    name: *const c_char,
    value: bool,
) -> OutlineOpsStatus {
    // SAFETY: the caller's promise is passed on.
    unsafe { set(options, name, || Ok(value.into())) }
}

/// Sets an option of the type text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_set_text(
    options: *mut OutlineOpsOptions,
    name: *const c_char,
    value: *const c_char,
) -> OutlineOpsStatus {
    // SAFETY: the caller's promise is passed on.
    unsafe { set(options, name, || Ok(text("value", value)?.into())) }
}

/// Sets an option of the type texts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_set_texts(
    options: *mut OutlineOpsOptions,
    name: *const c_char,
    values: *const *const c_char,
    count: usize,
) -> OutlineOpsStatus {
    // SAFETY: the caller's promise is passed on.
    unsafe {
        let read = |value: &*const c_char| text("a value", *value);
        set(options, name, || array("values", values, count)?.iter().map(read).collect())
    }
}

/// Sets an option of the type point IDs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_set_point_ids(
    options: *mut OutlineOpsOptions,
    name: *const c_char,
    values: *const OutlineOpsPointId,
    count: usize,
) -> OutlineOpsStatus {
    let read = |&OutlineOpsPointId { contour, point }: &_| json(PointId { contour, point });
    // SAFETY: the caller's promise is passed on.
    unsafe { set(options, name, || array("values", values, count)?.iter().map(read).collect()) }
}

/// Sets an option of the type outline.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_set_outline(
    options: *mut OutlineOpsOptions,
    name: *const c_char,
    value: *const OutlineOpsOutline,
) -> OutlineOpsStatus {
    // SAFETY: the caller's promise is passed on.
    unsafe { set(options, name, || json(one("value", value)?.read()?)) }
}

/// Sets an option of the type outlines.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_set_outlines(
    options: *mut OutlineOpsOptions,
    name: *const c_char,
    values: *const OutlineOpsOutline,
    count: usize,
) -> OutlineOpsStatus {
    // SAFETY: the caller's promise is passed on.
    unsafe { set(options, name, || json(outline::read_all("values", values, count)?)) }
}

/// Sets an option of any type to a value in JSON.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_set_json(
    options: *mut OutlineOpsOptions,
    name: *const c_char,
    value: *const c_char,
) -> OutlineOpsStatus {
    let malformed = |error| Failure::option(format!("the value is not JSON: {error}"));
    // SAFETY: the caller's promise is passed on.
    unsafe { set(options, name, || serde_json::from_str(text("value", value)?).map_err(malformed)) }
}

/// Gives outline_ops_run_glyph the other glyphs of one master's font: those that the edited glyph
/// uses, at any depth. Add those that use it, and "clean" keeps the directions on which they depend.
/// A base glyph that a master lacks is interpolated from the others.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_set_bases(
    options: *mut OutlineOpsOptions,
    master: usize,
    glyphs: *const OutlineOpsGlyph,
    count: usize,
) -> OutlineOpsStatus {
    guard(|| {
        // SAFETY: the caller's promise is passed on.
        let (options, glyphs) =
            unsafe { (array_mut("options", options, 1)?, glyph::read_all("bases", glyphs, count)) };
        let outcome = glyphs.as_ref().map(drop).map_err(Failure::clone);
        options[0].bases.insert(master, glyphs);
        outcome
    })
}
