//! The offset of one curve.

use kurbo::{ParamCurve, PathSeg};

use super::corner::turn_between;
use super::fitting::{Fitted, Goal};
use super::parallel::{ACCURACY, Probe, around, beside};
use super::pen::Pen;
use super::ring::starting_at;
use super::spine::{Span, length, spans_of};
use super::stretch::Stretch;
use super::{Taper, amounts};
use crate::error::positive;
use crate::{Error, Outline};

/// The curve that runs beside another, at a distance that changes evenly from `from` to `to`.
///
/// A positive distance is to the right, which is outward on a counter-clockwise contour. The
/// segments follow the true parallel curve within the tolerance, loops and all, and meet at its
/// cusps. They have the degree of the source. Where the source has a cusp itself, they go round
/// it; a source that is one point has no offset.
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
    let mut stretches = Vec::new();
    let mut last: Option<(Span, Probe)> = None;
    for span in spans_of(curve, scales, taper, tolerance) {
        let mut body = Vec::new();
        let [start, end] =
            beside(&span, pen, taper, tolerance, &mut |c, is_back| extend(&mut body, c, is_back))?
                .ends;
        if let Some((before, arrival)) = last.replace((span, end)) {
            let (along, scale) = ([arrival.along, start.along], span.scales[0]);
            let turn = turn_between(before.curve, span.curve, along, scale);
            if length(start.at - arrival.at) > ACCURACY * tolerance {
                let mut arc = Vec::new();
                let mut sink = |c, is_back| extend(&mut arc, c, is_back);
                around(span.curve.start(), along, turn, (pen, scale), tolerance, &mut sink)?;
                stretches.extend(arc);
            }
        }
        stretches.extend(body);
    }
    let quadratics = matches!(curve, PathSeg::Quad(_)).then_some(1);
    let mut fitted = Fitted::new(vec![(1.0 - 2.0 * ACCURACY) * tolerance]);
    for mut stretch in stretches {
        if let Some(before) =
            fitted.curves[0].last().filter(|before| before.end() != stretch.first().start())
        {
            stretch.curves[0] = starting_at(stretch.first(), before.end());
        }
        fitted.add(&[stretch], Goal { quadratics, shortest_arc: None })?;
    }
    Ok(fitted.curves.concat())
}

fn extend(stretches: &mut Vec<Stretch>, curve: PathSeg, is_back: bool) {
    match stretches.last_mut() {
        Some(last) if last.is_back == is_back => last.curves.push(curve),
        _ => stretches.push(Stretch { curves: vec![curve], is_back, ..Stretch::default() }),
    }
}
