//! The offset of one contour in one master, as smooth runs that are ready to be fitted.

use fit_core::curve::{end_arm, start_arm};
use fit_core::vector::angle;
use kurbo::{Line, ParamCurve, PathSeg, Point};

use super::corner::{Corner, Side, push_traced};
use super::folds::Fold;
use super::parallel::{ACCURACY, trace_parallel};
use super::ring::{CurveRole, Ring, RingCurve};
use super::smooth_run::SmoothRun;
use super::spine::{Slot, Spine, Style};
use super::trim::trim;
use crate::Error;

/// The runs in the order of their slots; none if the pen leaves nothing of the contour.
pub(crate) fn draft(
    spine: &Spine,
    leaders: &[usize],
    style: &Style,
) -> Result<Vec<SmoothRun>, Error> {
    let spans = if spine.is_swallowed { Vec::new() } else { spine.spans(style) };
    let mut pieces = Vec::with_capacity(4 * spans.len());
    let mut folds: Vec<Fold> = Vec::new();
    let mut sides = Vec::with_capacity(spans.len());
    for span in &spans {
        let (first, slot) = (pieces.len(), Slot { segment: leaders[span.segment], is_body: true });
        let mut sink = |curve, pivots: Option<&[Point]>| {
            let count = pieces.len();
            push_traced(&mut pieces, first, curve, pivots.is_some(), slot);
            if let Some(pivots) = pivots.filter(|_| spine.is_cut(style)) {
                folds.extend((pieces.len() > count).then(Fold::default));
                let (chord, index) = (pieces.len() - 1, folds.len() - 1);
                pieces[chord].role = CurveRole::Fold(index);
                folds[index].curves.push(curve);
                folds[index].pivots.extend(pivots);
            }
        };
        let ends = trace_parallel(span, spine.pen, style.taper, spine.tolerance, &mut sink)?;
        sides.push((ends, [first, pieces.len() - 1]));
    }
    let mut ring = Ring::new(pieces);
    for (index, span) in spans.iter().enumerate() {
        let last = index.checked_sub(1).unwrap_or(spans.len() - 1);
        let segment = leaders[span.segment];
        let corner = Corner {
            spine,
            style,
            before: Side { span: &spans[last], end: sides[last].0[1], piece: sides[last].1[1] },
            after: Side { span, end: sides[index].0[0], piece: sides[index].1[0] },
            slot: Slot { segment, is_body: index > 0 && leaders[spans[last].segment] == segment },
        };
        corner.draw(&mut ring)?;
    }
    trim(&mut ring, spine, spine.is_cut(style));
    let mut runs = runs(&ring, &folds, spine.tolerance);
    mark_corners(&mut runs);
    Ok(runs)
}

fn runs(ring: &Ring, folds: &[Fold], tolerance: f64) -> Vec<SmoothRun> {
    let Some(any) = (0..ring.pieces.len()).find(|&index| ring.has(index)) else {
        return Vec::new();
    };
    let slot = |index: usize| ring.pieces[index].slot;
    let first = ring.walk(any).find(|&index| slot(index) < slot(ring.before(index))).unwrap_or(any);
    let mut runs: Vec<SmoothRun> = Vec::with_capacity(ring.pieces.len());
    for index in ring.walk(first) {
        let RingCurve { curve, role, slot, continues, slack } = ring.pieces[index];
        let traced = if matches!(curve, PathSeg::Line(_)) { 0.0 } else { ACCURACY * tolerance };
        let (slack, is_back) = (slack + traced, role != CurveRole::Edge);
        let run = |curve| SmoothRun { slack, is_back, ..SmoothRun::new(slot, curve) };
        match (role, runs.last_mut()) {
            (CurveRole::BackVia(corner), _) => {
                let legs = [Line::new(curve.start(), corner), Line::new(corner, curve.end())];
                runs.extend(legs.map(|leg| run(leg.into())));
            }
            (CurveRole::Fold(fold), _) => {
                runs.extend(folds[fold].runs([curve.start(), curve.end()], slot, tolerance))
            }
            (_, Some(last)) if continues && last.slot == slot && !last.is_back => {
                last.curves.push(curve);
                last.slack = last.slack.max(slack);
            }
            _ => runs.push(run(curve)),
        }
    }
    runs
}

fn mark_corners(runs: &mut [SmoothRun]) {
    /// The squared sine of 15°. A corner stays one, and does not fold over, when a handle swings.
    const DISTINCT: f64 = 0.067;
    let mut before = runs.len().saturating_sub(1);
    for index in 0..runs.len() {
        let (into, out_of) = (end_arm(runs[before].last()), start_arm(runs[index].first()));
        let is_corner = into.cross(out_of).powi(2) > DISTINCT * into.hypot2() * out_of.hypot2();
        (runs[before].corners[1], runs[index].corners[0]) = (is_corner, is_corner);
        before = index;
    }
}

/// Where a corner has cut a segment down to a stub, the curve beyond its smooth end takes it over.
pub(crate) fn absorb_stubs(runs: &mut Vec<SmoothRun>, tolerance: f64) {
    /// The longest stub, in tolerances: three units by default.
    const STUB: f64 = 13.0;
    /// The radians within which two runs run on as one.
    const TANGENT: f64 = 2e-3;
    let is_curve =
        |run: &SmoothRun| !run.is_back && run.curves.iter().any(|c| !matches!(c, PathSeg::Line(_)));
    for index in (0..runs.len()).rev() {
        let (count, stub) = (runs.len(), &runs[index]);
        let [before, after] = [(index + count - 1) % count, (index + 1) % count];
        let (heir, [first, second]) = match stub.corners {
            [false, true] => (before, [before, index]),
            [true, false] => (after, [index, after]),
            _ => continue,
        };
        if stub.size() > STUB * tolerance || count <= 2 || !is_curve(stub) || !is_curve(&runs[heir])
        {
            continue;
        }
        let (slot, [first, second]) = (runs[heir].slot, [&runs[first], &runs[second]]);
        if first.slot.is_body
            && second.slot.is_body
            && angle(end_arm(first.last()), start_arm(second.first())) <= TANGENT
        {
            runs[heir] = SmoothRun {
                slot,
                curves: [&first.curves[..], &second.curves].concat(),
                slack: first.slack.max(second.slack),
                is_back: false,
                corners: [first.corners[0], second.corners[1]],
            };
            runs.remove(index);
        }
    }
}
