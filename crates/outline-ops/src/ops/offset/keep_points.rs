//! An offset with exactly the points of its source.

use fit_core::curve::{end_arm, start_arm};
use fit_core::vector::{length, unit};
use fit_core::{Run, closest};
use kurbo::{CubicBez, ParamCurve, PathSeg, Point, Vec2};

use crate::arrangement::Ink;
use crate::finish::curves_of;
use crate::geometry::departure::departure;
use crate::outline::{EditContour, Handles};
use crate::overlaps::resolve;
use crate::sweep::corner::miter_step;
use crate::sweep::draft::draft;
use crate::sweep::grow::{center_implied_points, ink_on_left, plan_spines};
use crate::sweep::pen::Pen;
use crate::sweep::pipeline::{RESERVE, Sweep};
use crate::sweep::ring::{ending_at, starting_at};
use crate::sweep::smooth_run::SmoothRun;
use crate::sweep::spine::{Spine, Style};
use crate::{Error, Join};

/// Moves the points of one master's closed contours, and measures how far the ink then is from
/// the true offset.
pub(crate) fn offset(sweep: &Sweep, pen: Pen) -> Result<(Vec<EditContour>, f64), Error> {
    let contours = EditContour::all(&sweep.job.outlines[0]);
    let style = Style { join: Join::Miter, ..sweep.style };
    let tolerances = sweep.tolerances(&contours, pen.size());
    let mut result = contours.clone();
    for ((contour, tolerance), side) in
        result.iter_mut().zip(tolerances).zip(ink_on_left(&contours))
    {
        if let Some(is_left) = side.filter(|_| pen.size() > 0.0) {
            let pen = if is_left { pen } else { pen.opposite() };
            move_points(contour, &Spine::new(contour.clone(), pen, tolerance), &style)?;
        }
    }
    let (truth, report) = sweep.solve(&|resolver| plan_spines(sweep, resolver, &[pen]))?;
    let ink = resolve(&result, Ink::NonZero)?;
    let [ink, truth] = [ink.as_ref().unwrap_or(&result), &truth[0]].map(|all| curves_of(all));
    let distance = departure(&ink, &truth, RESERVE * sweep.tolerance.fit).distance;
    Ok((result, distance + report.distance))
}

fn move_points(contour: &mut EditContour, spine: &Spine, style: &Style) -> Result<(), Error> {
    let (source, count) = (&spine.contour, contour.segments.len());
    let mut edges: Vec<Vec<PathSeg>> = vec![Vec::new(); count];
    for SmoothRun { slot, curves, is_back, .. } in draft(spine, &Vec::from_iter(0..count), style)? {
        if slot.is_body && !is_back {
            edges[slot.segment].extend(curves);
        }
    }
    let miter =
        |at: Point, arms: [Vec2; 2]| at + miter_step(spine.pen, arms.map(unit), style.miter_limit);
    for segment in 0..count {
        // A segment of no length has no edge, so its ends move alike.
        let has_length = |segment: &usize| start_arm(source.curve(*segment)) != Vec2::ZERO;
        let before = (1..=count)
            .map(|back| (segment + count - back) % count)
            .find(has_length)
            .unwrap_or(segment);
        let after =
            (0..count).map(|ahead| (segment + ahead) % count).find(has_length).unwrap_or(segment);
        let point = &mut contour.segments[segment].start;
        point.at = match (edges[before].last(), edges[after].first()) {
            (Some(a), Some(b)) if length(b.start() - a.end()) <= spine.tolerance => b.start(),
            _ => miter(point.at, [end_arm(source.curve(before)), start_arm(source.curve(after))]),
        };
    }
    for (segment, edge) in edges.iter().enumerate() {
        let (old, start, end) =
            (source.curve(segment), contour.segments[segment].start.at, contour.end_of(segment).at);
        match (&mut contour.segments[segment].handles, old) {
            (Handles::One(handle), _) if start_arm(old) == Vec2::ZERO => handle.at = start,
            (Handles::One(handle), _) => {
                handle.at = miter(handle.at, [start_arm(old), end_arm(old)])
            }
            (Handles::Two(a, b), PathSeg::Cubic(old)) => {
                let new =
                    refitted(old, edge, start, end).unwrap_or_else(|| scaled(old, start, end));
                (a.at, b.at) = (new.p1, new.p2);
            }
            _ => {}
        }
    }
    center_implied_points(contour);
    Ok(())
}

/// The cubic between two points that is closest to an edge, if the edge reaches them.
fn refitted(old: CubicBez, edge: &[PathSeg], start: Point, end: Point) -> Option<CubicBez> {
    /// The share of the chord by which the edge may miss the points.
    const NEAR: f64 = 0.1;
    let (first, last) = (edge.first()?, edge.len() - 1);
    if length(first.start() - start) + length(edge[last].end() - end) > NEAR * length(end - start) {
        return None;
    }
    let mut edge = edge.to_vec();
    edge[0] = starting_at(edge[0], start);
    edge[last] = ending_at(edge[last], end);
    let run = Run::new(edge).ok()?.with_tangents(start_arm(old.into()), end_arm(old.into()));
    Some(closest(&run).cubic)
}

/// The old cubic between new ends, its handles scaled with its chord.
fn scaled(old: CubicBez, start: Point, end: Point) -> CubicBez {
    let chord = old.p3 - old.p0;
    let scale = if chord == Vec2::ZERO {
        1.0
    } else {
        ((end - start).dot(chord) / chord.hypot2()).clamp(0.0, 4.0)
    };
    CubicBez::new(start, start + scale * (old.p1 - old.p0), end + scale * (old.p2 - old.p3), end)
}
