//! Running an operation by its name.

use std::ffi::c_char;

use outline_ops::describe::Options;
use outline_ops::glyph::{Edit, Editor, GlyphSet, Master};
use outline_ops::{Masters, Operation};
use serde_json::{Map, Value, json};

use crate::arguments::{text, write};
use crate::glyph::{self, OutlineOpsGlyph};
use crate::options::{OutlineOpsOptions, Sorted, parse};
use crate::outline::{self, OutlineOpsOutline};
use crate::result::{self, OutlineOpsResult};
use crate::status::{Failure, MASTERS, OutlineOpsStatus, guard};

/// Runs an operation on one outline, or on all masters of a glyph so that they stay compatible.
///
/// `masters` is an array of `master_count` outlines, at least one. `options` may be null for the
/// defaults. On success *result is yours to free with outline_ops_result_free; on failure it is
/// null.
///
/// The top of this header lists each operation with its options. It sees only the outlines; for
/// components, advances and anchors, use outline_ops_run_glyph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_run(
    operation: *const c_char,
    masters: *const OutlineOpsOutline,
    master_count: usize,
    options: *const OutlineOpsOptions,
    result: *mut *mut OutlineOpsResult,
) -> OutlineOpsStatus {
    guard(|| {
        // SAFETY: the caller's promise is passed on.
        let (name, outlines, Sorted { own, settings, locations }) = unsafe {
            write("result", result, std::ptr::null_mut())?;
            (
                text("operation", operation)?,
                outline::read_all(MASTERS, masters, master_count)?,
                OutlineOpsOptions::sorted(options)?,
            )
        };
        let locations = by_master(locations, master_count)?;
        let masters = match &locations {
            Some(locations) => Masters::located(&outlines, locations),
            None => Masters::from(&outlines),
        };
        let made = if name == "check" {
            result::of_check(&outlines, &outline_ops::check(masters, &parse(own)?, &settings)?)
        } else {
            result::of_outlines(&outlines, &named(name, own)?.run(masters, &settings)?)
        };
        // SAFETY: it was written to above.
        unsafe { write("result", result, made) }
    })
}

/// Like outline_ops_run, for whole glyphs. It decomposes as the option "decompose" asks, moves the
/// advance, the anchors and the components in "embolden", and leaves a note where components keep
/// an edit from having its effect. outline_ops_set_bases gives it the glyphs that they show.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_run_glyph(
    operation: *const c_char,
    masters: *const OutlineOpsGlyph,
    master_count: usize,
    options: *const OutlineOpsOptions,
    result: *mut *mut OutlineOpsResult,
) -> OutlineOpsStatus {
    guard(|| {
        // SAFETY: the caller's promise is passed on.
        let (name, glyphs, Sorted { mut own, settings, locations }, bases) = unsafe {
            write("result", result, std::ptr::null_mut())?;
            (
                text("operation", operation)?,
                glyph::read_all(MASTERS, masters, master_count)?,
                OutlineOpsOptions::sorted(options)?,
                OutlineOpsOptions::bases(options, master_count)?,
            )
        };
        let masters = Master::family(glyphs, by_master(locations, master_count)?)?;
        let font = bases.map_or_else(GlyphSet::unknown, |bases| GlyphSet::around(&masters, bases));
        let editor = Editor::new(&font, take(&mut own)?, &settings);
        let mut edit = Edit::default();
        if name == "check" {
            edit.report = editor.check(&masters, &parse(own)?)?;
        } else {
            edit = editor.edit(&masters, &named(name, own)?)?;
        }
        // SAFETY: it was written to above.
        unsafe { write("result", result, result::of_glyphs(&masters, &edit)) }
    })
}

/// Takes the options that belong to `T` out of an object.
fn take<T: Options>(all: &mut Value) -> Result<T, Failure> {
    let names = T::describe().into_iter().map(|option| option.name);
    let taken = names.filter_map(|name| all.as_object_mut()?.remove_entry(name));
    parse(taken.collect::<Map<_, _>>().into())
}

fn named(name: &str, options: Value) -> Result<Operation, Failure> {
    serde_path_to_error::deserialize(json!({ name: options })).map_err(|error| {
        let cause = error.to_string();
        match cause.strip_prefix("unknown variant") {
            Some(rest) => Failure::argument(format!("unknown operation{rest}, `check`")),
            None => Failure::option(cause),
        }
    })
}

fn by_master(flat: Option<Vec<f64>>, masters: usize) -> Result<Option<Vec<Vec<f64>>>, Failure> {
    if masters == 0 {
        return Err(Failure::argument("master_count is 0"));
    }
    let Some(coordinates) = flat else { return Ok(None) };
    let axes = coordinates.len() / masters;
    if axes * masters != coordinates.len() {
        return Err(Failure::option("locations must hold one number for each master and axis"));
    }
    Ok(Some((0..masters).map(|master| coordinates[master * axes..][..axes].to_vec()).collect()))
}
