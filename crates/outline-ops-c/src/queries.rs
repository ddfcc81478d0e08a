//! Questions that change no outline.

use outline_ops::Embolden;
use outline_ops::kurbo::Point;

use crate::arguments::{array_mut, one, write};
use crate::options::{OutlineOpsOptions, parse};
use crate::outline::OutlineOpsOutline;
use crate::status::{Failure, OutlineOpsStatus, guard};

/// A place on an outline.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct OutlineOpsNearest {
    /// The index of the contour.
    pub contour: usize,
    /// The index of the segment, counted as in OutlineOpsOrigin.
    pub segment: usize,
    /// The parameter on that segment.
    pub t: f64,
    /// The position.
    pub x: f64,
    /// The position.
    pub y: f64,
    /// How far it is from the point that was asked about; infinite if there is no segment.
    pub distance: f64,
}

fn finite(x: f64, y: f64) -> Result<Point, Failure> {
    let point = Some(Point::new(x, y)).filter(|point| point.is_finite());
    point.ok_or_else(|| Failure::argument(format!("({x}, {y}) is not a finite point")))
}

/// Finds the place on any segment that is nearest to (x, y).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_nearest(
    outline: *const OutlineOpsOutline,
    x: f64,
    y: f64,
    nearest: *mut OutlineOpsNearest,
) -> OutlineOpsStatus {
    // SAFETY: the caller's promise is passed on.
    guard(|| unsafe {
        let place = match one("outline", outline)?.read()?.nearest(finite(x, y)?)? {
            Some(outline_ops::Nearest { contour, segment, t, point, distance, .. }) => {
                OutlineOpsNearest { contour, segment, t, x: point.x, y: point.y, distance }
            }
            None => OutlineOpsNearest { distance: f64::INFINITY, ..Default::default() },
        };
        write("nearest", nearest, place)
    })
}

/// Finds whether there is ink at (x, y). On the outline itself the answer may be either.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_contains(
    outline: *const OutlineOpsOutline,
    x: f64,
    y: f64,
    contains: *mut bool,
) -> OutlineOpsStatus {
    // SAFETY: the caller's promise is passed on.
    guard(|| unsafe {
        write("contains", contains, one("outline", outline)?.read()?.contains(finite(x, y)?))
    })
}

/// Finds whether "remove_overlap" would change an outline.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_overlaps(
    outline: *const OutlineOpsOutline,
    overlaps: *mut bool,
) -> OutlineOpsStatus {
    // SAFETY: the caller's promise is passed on.
    guard(|| unsafe {
        write("overlaps", overlaps, outline_ops::overlaps(&one("outline", outline)?.read()?)?)
    })
}

/// Makes a master's metrics follow a run of "embolden" with these options: changes *advance, and
/// moves `anchor_count` anchors, given as x, y, x, y and so on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_embolden_metrics(
    options: *const OutlineOpsOptions,
    master: usize,
    advance: *mut f64,
    anchors: *mut f64,
    anchor_count: usize,
) -> OutlineOpsStatus {
    guard(|| {
        // SAFETY: the caller's promise is passed on.
        let (options, advance, anchors) = unsafe {
            (
                OutlineOpsOptions::sorted(options)?,
                array_mut("advance", advance, 1)?,
                array_mut("anchors", anchors.cast::<[f64; 2]>(), anchor_count)?,
            )
        };
        let options: Embolden = parse(options.own)?;
        if options.x.of(master).is_none() {
            return Err(Failure::option(format!("x has no amount for master {master}")));
        }
        advance[0] += options.advance_change(master);
        for [x, y] in anchors {
            (*x, *y) = options.moved_anchor(master, Point::new(*x, *y)).into();
        }
        Ok(())
    })
}
