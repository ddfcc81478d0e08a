//! The offset of one curve.

use fit_core::vector::length;
use kurbo::{ParamCurve, PathSeg, Point};

use super::amounts;
use super::corner::turn_between;
use super::fitting::{Fitted, Goal};
use super::parallel::{ACCURACY, Probe, around, trace_parallel};
use super::pen::Pen;
use super::ring::starting_at;
use super::smooth_run::SmoothRun;
use super::spine::{SpineSegment, spans_of};
use crate::error::positive;
use crate::{Error, Outline, Taper};

/// The curve that runs beside another, at a distance that changes evenly from `from` to `to`.
///
/// A positive distance is to the right, which is outward on a counter-clockwise contour. The
/// segments follow the true parallel curve within the tolerance, loops and all, and meet at its
/// cusps. They have the degree of the source. Where the source has a cusp itself, they go round
/// it; a source that is one point has no offset.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for a coordinate out of range, [`Error::InvalidOption`] for a distance
/// or a tolerance out of range, [`Error::TooComplex`] beyond a stated limit, and
/// [`Error::Unsolved`] if no result passes the checks.
///
/// # Examples
///
/// ```
/// use outline_ops::{Taper, kurbo::{CubicBez, ParamCurve, Point}, offset_curve};
///
/// let bowl = CubicBez::new((100.0, 0.0), (100.0, 55.0), (55.0, 100.0), (0.0, 100.0));
/// let beside = offset_curve(bowl.into(), 10.0, 20.0, Taper::Length, 0.25)?;
/// assert_eq!(beside.len(), 1);
/// assert_eq!(beside[0].end(), Point::new(0.0, 120.0));
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn offset_curve(
    curve: PathSeg,
    from: f64,
    to: f64,
    taper: Taper,
    tolerance: f64,
) -> Result<Vec<PathSeg>, Error> {
    let scales = [amounts::distance("from", from)?, amounts::distance("to", to)?];
    let tolerance = positive("tolerance", tolerance)?;
    Outline::from(&kurbo::BezPath::from_path_segments([curve].into_iter())).validate()?;
    if scales == [0.0; 2] {
        return Ok(vec![curve]);
    }
    let pen = Pen::circle(1.0);
    let mut runs = Vec::new();
    let mut last: Option<(SpineSegment, Probe)> = None;
    for span in spans_of(curve, scales, taper, tolerance) {
        let mut body = Vec::new();
        let [start, end] = trace_parallel(&span, pen, taper, tolerance, &mut |c, pivots| {
            extend(&mut body, c, pivots.is_some())
        })?;
        if let Some((before, arrival)) = last.replace((span, end)) {
            let (along, scale) = ([arrival.along, start.along], span.scales[0]);
            let turn = turn_between(before.curve, span.curve, along, scale);
            if length(start.at - arrival.at) > ACCURACY * tolerance {
                let mut arc = Vec::new();
                let mut sink = |c, pivots: Option<&[Point]>| extend(&mut arc, c, pivots.is_some());
                around(span.curve.start(), along, turn, (pen, scale), tolerance, &mut sink)?;
                runs.extend(arc);
            }
        }
        runs.extend(body);
    }
    let quadratics = matches!(curve, PathSeg::Quad(_)).then_some(1);
    let mut fitted = Fitted::new(vec![(1.0 - 2.0 * ACCURACY) * tolerance]);
    for mut run in runs {
        if let Some(before) =
            fitted.curves[0].last().filter(|before| before.end() != run.first().start())
        {
            run.curves[0] = starting_at(run.first(), before.end());
        }
        fitted.add(
            &[run],
            Goal { quadratics, shortest_arc: None, shortest_lopsided: f64::INFINITY },
        )?;
    }
    Ok(fitted.curves.concat())
}

fn extend(runs: &mut Vec<SmoothRun>, curve: PathSeg, is_back: bool) {
    match runs.last_mut() {
        Some(last) if last.is_back == is_back => last.curves.push(curve),
        _ => runs.push(SmoothRun { curves: vec![curve], is_back, ..SmoothRun::default() }),
    }
}
