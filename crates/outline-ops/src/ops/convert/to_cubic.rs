//! From one spline of quadratics to the fewest cubics.

use std::ops::Range;

use fit_core::{Family, Run, fewest_spans, to_cubic};
use kurbo::PathSeg;

use super::limits::{Converted, Limits};
use crate::geometry::tangents::is_extremum;
use crate::masters::EditMasters;
use crate::outline::EditContour;

/// Starts each contour that has only handles at an extremum, as its start gets a point.
pub(super) fn start_at_extrema(drafts: &mut EditMasters) {
    for index in 0..drafts[0].len() {
        let segments = &drafts[0][index].segments;
        if segments.first().is_some_and(|segment| segment.implied) {
            let contours: Vec<&EditContour> =
                drafts.iter().map(|contours| &contours[index]).collect();
            let start = (0..segments.len()).find(|&segment| starts_at_extremum(&contours, segment));
            drafts.rotate(index, start.unwrap_or(0));
        }
    }
}

fn starts_at_extremum(contours: &[&EditContour], segment: usize) -> bool {
    contours.iter().all(|contour| {
        contour
            .before(segment)
            .is_some_and(|before| is_extremum(contour.curve(before), contour.curve(segment)))
    })
}

/// Converts the spline that starts with a segment, as far as the next point that is written.
///
/// If one cubic cannot do, it breaks at the implied points that are extrema, where a compiler may
/// have dropped the designer's points, and then wherever the fewest cubics result.
pub(super) fn spline(contours: &[&EditContour], first: usize, limits: &Limits) -> Vec<Converted> {
    let segments = &contours[0].segments;
    let end = (first + 1..segments.len())
        .find(|&segment| !segments[segment].implied)
        .unwrap_or(segments.len());
    // Beside a hairline, the rounding of a spline must not hide the cubic that it was made from.
    if let Some(whole) = bridge(contours, first..end, limits, limits.noise) {
        return vec![whole];
    }
    let is_break = |&segment: &usize| segment == end || starts_at_extremum(contours, segment);
    let mut converted = Vec::new();
    let mut from = first;
    for to in (first + 1..=end).filter(is_break) {
        let bridge = |a: usize, b: usize| bridge(contours, from + a..from + b, limits, 0.0);
        let breaks = fewest_spans(to - from, &mut |a, b| Some(bridge(a, b)?.distance));
        converted.extend(breaks.windows(2).filter_map(|span| bridge(span[0], span[1])));
        from = to;
    }
    converted
}

/// One cubic in each master for some segments. A single quadratic always has one. A tolerance that
/// has shrunk at a hairline gets up to `leeway` back.
fn bridge(
    contours: &[&EditContour],
    segments: Range<usize>,
    limits: &Limits,
    leeway: f64,
) -> Option<Converted> {
    let Range { start: from, end: to } = segments;
    let old: Vec<Vec<PathSeg>> = contours
        .iter()
        .map(|contour| (from..to).map(|segment| contour.curve(segment)).collect())
        .collect();
    if to - from == 1 {
        let runs = old.iter().map(|run| vec![to_cubic(run[0]).into()]).collect();
        return Some(Converted { replaces: 1, runs, distance: 0.0 });
    }
    let least = |by_segment: &&[f64]| {
        by_segment[from..to].iter().map(|bound| bound + leeway).fold(limits.widest, f64::min)
    };
    let tolerances: Vec<f64> = limits.tolerances.iter().map(least).collect();
    let runs = old.into_iter().map(Run::new).collect::<Result<_, _>>().ok()?;
    let fits = Family::new(runs, limits.between)
        .ok()?
        .natural_within(&tolerances, limits.drift)
        .ok()?
        .fits;
    Some(Converted {
        replaces: to - from,
        runs: fits.iter().map(|fit| vec![fit.cubic.into()]).collect(),
        distance: fits.iter().map(|fit| fit.distance).fold(0.0, f64::max),
    })
}
