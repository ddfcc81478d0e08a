//! Running an operation by its name.

use std::ffi::c_char;

use outline_ops::{Edit, Masters, Operation};
use serde_json::{Value, json};

use crate::arguments::{text, write};
use crate::options::{OutlineOpsOptions, Sorted, parse};
use crate::outline::{self, OutlineOpsOutline};
use crate::result::{self, OutlineOpsResult};
use crate::status::{Failure, OutlineOpsStatus, guard};

/// Runs an operation on one outline, or on all masters of a glyph so that they stay compatible.
///
/// `masters` is an array of `master_count` outlines, at least one. `options` may be null for the
/// defaults. On success *result is yours to free with outline_ops_result_free; on failure it is
/// null.
///
/// Below is each operation with its options: name, type (which names the setter), values with the
/// default first. An amount is a number, or numbers with one for each master. Distances are in
/// font units. Default tolerances are for an em of 1,000, scale with it, and shrink at hairlines.
///
/// "remove_overlap"  Merges the contours' ink.
///     fill          text       "non-zero", "even-odd": how the input is read
///     contours      numbers    the indices of the contours to work on; default all
/// "combine"         Unites, subtracts or intersects with a second outline.
///     op            text       "union", "difference", "intersection", "xor"
///     operands      outlines   one for all masters, or one for each
///     fill, contours           as above
/// "knife"           Cuts the ink apart.
///     path          outline    the lines or curves to cut along, open or closed
///     contours                 as above
/// "delete_points"   Deletes on-curve points, and keeps the shape.
///     points        point IDs  in any order
///     keep          text       "shape", "area"
/// "insert_point"    Splits a segment. All three are needed; outline_ops_nearest finds them.
///     contour, segment, t      number
/// "add_extrema"     Adds the points that are missing at extrema.
///     contours                 as above
/// "simplify"        Redraws with the fewest segments.
///     tolerance     number     how far the outline may move; default 1
///     free          flag       let extrema go too
///     to            text       "cubic", "quadratic"; default: each contour keeps its degree
///     contours                 as above
/// "convert"         Converts all curves to one degree.
///     to            text       "cubic", "quadratic"
///     tolerance     number     default 1
/// "clean"           Mends faults, and lists them as findings.
///     tolerance     number     default 0.5
///     only, skip    texts      kinds: "overlap", "repeated-point", "collinear-point", "spike",
///                              "empty-contour", "flat-curve", "direction", "needless-point"
///     direction     text       "cw", "ccw", for outer contours; default: as the largest runs
/// "check"           Only lists findings. It has the options of "clean", and these kinds too:
///                   "missing-extremum", "kink", "almost-level", "incompatible".
/// "offset"          Moves every edge.
///     distance      amount     outward if positive, inward if negative
///     join          text       "miter", "round", "bevel"
///     miter_limit   number     default 4
///     tolerance     number     how far from the true offset; default 0.25
///     keep_points   flag       keep the structure, so that the result interpolates with its source
/// "embolden"        Thickens stems, and keeps heights. See outline_ops_embolden_metrics.
///     x, y          amount     how much thicker upright and level strokes get
///     advance, x_height, cap_height      amount: the glyph's and the font's, if known
///     keep_advance  flag       grow into the side bearings
///     keep_heights  flag       default true
///     join, miter_limit, tolerance       as for "offset"
/// "stroke"          Draws along open and closed contours.
///     width         amount
///     end_width     amount     default: width
///     widths        JSON       [{"point": {"contour": 0, "point": 3}, "width": 40}, ...]
///     taper         text       "length", "parameter": what a width changes evenly with
///     cap           text       "butt", "round", "square"
///     nib_ratio     number     the nib's thickness as a share of its width; default 1
///     nib_angle     number     degrees counter-clockwise
///     join, miter_limit, tolerance       as for "offset"
/// Every operation:
///     units_per_em  number     default 1000
///     round         text       "auto": whole numbers in a contour that was on whole numbers,
///                              otherwise three decimals; "none". Or a number: the grid's step.
///     smooth_angle  number     tangents within so many degrees make a point smooth; default 3
///     truetype      flag       new curves are quadratic and on whole numbers, as a TTF needs
///     drift         number     how far the shapes between masters may move; default 3
///     locations     numbers    each master's normalised coordinates, master after master; all 0
///                              for the default. Without them all masters count as neighbours.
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
                outline::read_all("masters", masters, master_count)?,
                OutlineOpsOptions::sorted(options)?,
            )
        };
        if outlines.is_empty() {
            return Err(Failure::argument("master_count is 0"));
        }
        let locations = locations.map(|flat| by_master(&flat, master_count)).transpose()?;
        let masters = match &locations {
            Some(locations) => Masters::located(&outlines, locations),
            None => Masters::from(&outlines),
        };
        let made = if name == "check" {
            let findings = outline_ops::check(masters, &parse(own)?, &settings)?;
            result::new(&outlines, &Edit::default(), &findings)
        } else {
            let edit = named(name, own)?.run(masters, &settings)?;
            result::new(&outlines, &edit, &edit.report().findings)
        };
        // SAFETY: it was written to above.
        unsafe { write("result", result, made) }
    })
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

fn by_master(coordinates: &[f64], masters: usize) -> Result<Vec<Vec<f64>>, Failure> {
    let axes = coordinates.len() / masters;
    if axes * masters != coordinates.len() {
        return Err(Failure::option("locations must hold one number for each master and axis"));
    }
    Ok((0..masters).map(|master| coordinates[master * axes..][..axes].to_vec()).collect())
}
