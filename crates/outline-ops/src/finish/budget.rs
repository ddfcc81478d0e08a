//! The share of the drift that rounding leaves to an edit.

use std::f64::consts::FRAC_1_SQRT_2;

use super::round;
use crate::masters::Job;
use crate::outline::EditContour;

/// The drift that is left for an edit of this contour, once its rounding is allowed for.
pub(crate) fn drift_before_rounding(job: &Job, contour: &EditContour) -> f64 {
    let limit = job.settings.drift_limit();
    let step = round::step(contour, &job.outlines[0], job.settings).unwrap_or(0.0);
    // On a grid as coarse as the drift, rounding alone may exceed it; the edit still gets half.
    (limit - FRAC_1_SQRT_2 * step).max(limit / 2.0)
}
