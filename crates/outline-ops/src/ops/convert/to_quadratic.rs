//! From one cubic to one spline of quadratics.

use kurbo::{CubicBez, ParamCurve, PathSeg, Point, QuadBez, cubics_to_quadratic_splines};

use super::limits::{Converted, Limits};
use crate::Error;
use crate::outline::EditContour;

/// kurbo gives up at 100 quadratics, so a cubic is cut into 1, 4 or 16 parts first. The error falls
/// with the third power of the count, to 1e-10 of the cubic's size.
const PARTS: [u32; 3] = [1, 4, 16];

pub(super) fn cubic(
    contours: &[&EditContour],
    segment: usize,
    limits: &Limits,
) -> Result<Converted, Error> {
    // The bound holds at equal parameters, so errors blend as the masters do.
    let gain = |weights: &Vec<f64>| weights.iter().map(|weight| weight.abs()).sum::<f64>();
    let within_drift = limits.between.iter().map(|weights| limits.drift / gain(weights));
    let tolerance = limits
        .tolerances
        .iter()
        .map(|by_segment| by_segment[segment])
        .chain(within_drift)
        .fold(f64::MAX, f64::min);
    let cubics: Vec<CubicBez> =
        contours.iter().map(|contour| contour.curve(segment).to_cubic()).collect();
    let runs = quadratic_splines(&cubics, tolerance)
        .ok_or_else(|| Error::option("tolerance", "is too small for a curve of this size"))?;
    let distance =
        |(cubic, run): (&CubicBez, &Vec<PathSeg>)| fit_core::distance(&[(*cubic).into()], run);
    let distance = cubics.iter().zip(&runs).map(distance).fold(0.0, f64::max).min(tolerance);
    Ok(Converted { replaces: 1, runs, distance })
}

/// For each master's cubic, a spline of equally many quadratics within the tolerance.
pub(crate) fn quadratic_splines(cubics: &[CubicBez], tolerance: f64) -> Option<Vec<Vec<PathSeg>>> {
    PARTS.into_iter().find_map(|parts| splines(cubics, parts, tolerance))
}

fn splines(cubics: &[CubicBez], parts: u32, tolerance: f64) -> Option<Vec<Vec<PathSeg>>> {
    let mut runs = vec![Vec::new(); cubics.len()];
    for part in 0..parts {
        let range = f64::from(part) / f64::from(parts)..f64::from(part + 1) / f64::from(parts);
        let cut =
            |cubic: &CubicBez| if parts == 1 { *cubic } else { cubic.subsegment(range.clone()) };
        let pieces: Vec<CubicBez> = cubics.iter().map(cut).collect();
        let splines = cubics_to_quadratic_splines(&pieces, tolerance)?;
        for ((run, spline), piece) in runs.iter_mut().zip(splines).zip(pieces) {
            let mut points = spline.points().to_vec();
            let last = points.len() - 2;
            keep_on_axis(&mut points[1], piece.p0, piece.p1);
            keep_on_axis(&mut points[last], piece.p3, piece.p2);
            let joint = |index: usize| match index {
                0 => piece.p0,
                _ if index == last => piece.p3,
                _ => points[index].midpoint(points[index + 1]),
            };
            run.extend(
                (1..=last).map(|i| PathSeg::Quad(QuadBez::new(joint(i - 1), points[i], joint(i)))),
            );
        }
    }
    Some(runs)
}

/// Takes the noise of arithmetic out of a handle whose source was horizontal or vertical.
fn keep_on_axis(handle: &mut Point, end: Point, source: Point) {
    if source != end {
        handle.x = if source.x == end.x { end.x } else { handle.x };
        handle.y = if source.y == end.y { end.y } else { handle.y };
    }
}
