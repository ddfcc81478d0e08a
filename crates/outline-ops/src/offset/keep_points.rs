//! An offset with exactly the points of its source.

use fit_core::{Run, closest};
use kurbo::{CubicBez, ParamCurve, PathSeg, Point, Vec2};

use super::corner::miter_step;
use super::draft::draft;
use super::grow::{ink_on_left, plan};
use super::measure::departure;
use super::pen::Pen;
use super::ring::{ending_at, starting_at};
use super::spine::{Spine, Style, length, unit};
use super::stretch::Stretch;
use super::sweep::Sweep;
use super::warp::center_implied_points;
use crate::boolean::{Ink, resolve};
use crate::outline::chain::{Chain, Handles};
use crate::smooth::{end_arm, start_arm};
use crate::{Error, Join};

/// Moves the points of one master's closed contours, and measures how far the ink then is from
/// the true offset.
pub(super) fn offset(sweep: &Sweep, pen: Pen) -> Result<(Vec<Chain>, f64), Error> {
    let chains = Chain::all(&sweep.job.outlines[0]);
    let style = Style { join: Join::Miter, ..sweep.style };
    let tolerances = sweep.tolerances(&chains, pen.size());
    let mut result = chains.clone();
    for ((chain, tolerance), side) in result.iter_mut().zip(tolerances).zip(ink_on_left(&chains)) {
        if let Some(is_left) = side.filter(|_| pen.size() > 0.0) {
            let pen = if is_left { pen } else { pen.opposite() };
            move_points(chain, &Spine::new(chain.clone(), pen, tolerance), &style)?;
        }
    }
    let (truth, report) = sweep.solve(&|resolver| plan(sweep, resolver, &[pen]))?;
    let ink = resolve(&result, Ink::NonZero)?;
    let distance = departure(ink.as_ref().unwrap_or(&result), &truth[0]);
    // Where one of the two is empty, the other is as far off as the pen can move anything.
    Ok((result, if distance.is_finite() { distance + report.distance } else { pen.size() }))
}

fn move_points(chain: &mut Chain, spine: &Spine, style: &Style) -> Result<(), Error> {
    let (source, count) = (&spine.chain, chain.links.len());
    let mut edges: Vec<Vec<PathSeg>> = vec![Vec::new(); count];
    for Stretch { slot, curves, is_back, .. } in draft(spine, &Vec::from_iter(0..count), style)? {
        if slot.is_body && !is_back {
            edges[slot.link].extend(curves);
        }
    }
    let miter =
        |at: Point, arms: [Vec2; 2]| at + miter_step(spine.pen, arms.map(unit), style.miter_limit);
    for link in 0..count {
        // A segment of no length has no edge, so its ends move alike.
        let has_length = |link: &usize| start_arm(source.curve(*link)) != Vec2::ZERO;
        let before =
            (1..=count).map(|back| (link + count - back) % count).find(has_length).unwrap_or(link);
        let after = (0..count).map(|ahead| (link + ahead) % count).find(has_length).unwrap_or(link);
        let node = &mut chain.links[link].start;
        node.at = match (edges[before].last(), edges[after].first()) {
            (Some(a), Some(b)) if length(b.start() - a.end()) <= spine.tolerance => b.start(),
            _ => miter(node.at, [end_arm(source.curve(before)), start_arm(source.curve(after))]),
        };
    }
    for (link, edge) in edges.iter().enumerate() {
        let (old, start, end) =
            (source.curve(link), chain.links[link].start.at, chain.end_of(link).at);
        match (&mut chain.links[link].handles, old) {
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
    center_implied_points(chain);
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
