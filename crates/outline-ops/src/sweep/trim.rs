//! Cutting the small loops out of a raw offset, before it is fitted.
//!
//! ```text
//!       before          The edges on both sides of a chord that runs back cross at X. The loop
//!    ──────X────┐       between lies inside the ink. What is cut here needs no boolean engine,
//!          │  ╱ back    is fitted only where it shows, and leaves every master the same corner.
//!          │╱           A loop that is missed is the engine's to remove.
//!          │ after
//! ```

use std::f64::consts::PI;

use arrayvec::ArrayVec;
use fit_core::vector::{length, unit};
use kurbo::{CubicBez, ParamCurve, ParamCurveDeriv, PathSeg, Point};

use super::corner::meeting;
use super::pen::signed_turn;
use super::ring::{CurveRole, MOST_SLACK, Ring};
use super::spine::Spine;
use crate::geometry::lengths::polygon_length;
use crate::geometry::nearby::control_box;

/// How many pieces on each side of a chord are searched.
const WINDOW: usize = 24;
/// A parameter this close to the end of a piece leaves nothing of it.
const NOTHING: f64 = 1e-7;

type Window = ArrayVec<usize, WINDOW>;

/// A piece of the ring and a parameter on it.
type RingPosition = (usize, f64);

/// If the ink `is_cut`, a loop is known to lie in it only between the parallel curves themselves.
pub(crate) fn trim(ring: &mut Ring, spine: &Spine, is_cut: bool) {
    // Loops between neighbours go first, then those that swallow a whole edge.
    for passes_chords in [false, true] {
        for index in 0..ring.pieces.len() {
            let is_last_chord = |ring: &Ring| {
                ring.has(index)
                    && !ring.pieces[index].is_edge()
                    && ring.pieces[ring.after(index)].is_edge()
            };
            if is_last_chord(ring) {
                let (mut before, mut after) = windows(ring, index, passes_chords);
                for window in [&mut before, &mut after].into_iter().filter(|_| is_cut) {
                    let is_join =
                        |&own: &usize| ring.pieces[own].is_edge() && !ring.pieces[own].slot.is_body;
                    window.truncate(window.iter().position(is_join).unwrap_or(WINDOW));
                }
                if !cut_loop(ring, &before, &after, spine) && !passes_chords {
                    splice(ring, &before, &after, spine.tolerance);
                }
            }
        }
    }
    drop_specks(ring, spine.tolerance);
}

/// The pieces before and after a run of chords that ends with `chord`, the nearest first.
fn windows(ring: &Ring, chord: usize, passes_chords: bool) -> (Window, Window) {
    let (mut before, mut after) = (Window::new(), Window::new());
    let (mut back, mut ahead) = (chord, ring.after(chord));
    while !ring.pieces[back].is_edge() {
        back = ring.before(back);
    }
    let takes = |index: usize| passes_chords || ring.pieces[index].is_edge();
    while back != ahead {
        let sizes = before.len() + after.len();
        if takes(back) && before.try_push(back).is_ok() {
            back = ring.before(back);
        }
        if back != ahead && takes(ahead) && after.try_push(ahead).is_ok() {
            ahead = ring.after(ahead);
        }
        if back == ahead && takes(ahead) {
            let _ = after.try_push(ahead);
        }
        if sizes == before.len() + after.len() {
            break;
        }
    }
    (before, after)
}

/// Cuts out the smallest loop, if it is certain to lie inside the ink.
fn cut_loop(ring: &mut Ring, before: &[usize], after: &[usize], spine: &Spine) -> bool {
    for sum in 0..before.len() + after.len() {
        for i in (sum + 1).saturating_sub(after.len())..before.len().min(sum + 1) {
            let (a, b) = (before[i], after[sum - i]);
            let (first, second) = (&ring.pieces[a], &ring.pieces[b]);
            if !first.is_edge() || !second.is_edge() || ring.after(b) == a {
                continue;
            }
            let Some([s, t]) = crossing(first.curve, second.curve, spine.tolerance) else {
                continue;
            };
            let sense = heading(first.curve, s).cross(heading(second.curve, t));
            if sense * spine.pen.side() > 0.0 {
                continue;
            }
            let is_safe = is_graph(ring, (a, s), (b, t))
                && !pokes_out(ring, before.split_at(i), after.split_at(sum - i), spine.tolerance);
            if is_safe {
                let at = first.curve.eval(s);
                let [a, b] = cut(ring, (a, s), (b, t));
                ring.attach(a, b, ring.meeting_point(a, b, at).unwrap_or(at));
            }
            return is_safe;
        }
    }
    false
}

fn heading(curve: PathSeg, t: f64) -> kurbo::Vec2 {
    fit_core::to_cubic(curve).deriv().eval(t).to_vec2()
}

/// Whether the source of a loop keeps within half a turn. It is then the graph of a function, and
/// its offset cannot enclose a counter.
fn is_graph(ring: &Ring, (first, s): RingPosition, (last, t): RingPosition) -> bool {
    /// The walls of a slot are parallel but for rounding.
    const SLACK: f64 = 1e-3;
    let mut along = heading(ring.pieces[first].curve, s);
    let (mut angle, mut least, mut most) = (0.0_f64, 0.0_f64, 0.0_f64);
    for index in ring.walk(first) {
        let piece = &ring.pieces[index];
        let mut tangents =
            piece.tangents().map(|tangent| if piece.is_edge() { tangent } else { -tangent });
        if index == first {
            tangents[0] = along;
        }
        if index == last {
            tangents[1] = heading(piece.curve, t);
        }
        for tangent in tangents.into_iter().filter(|tangent| tangent.hypot2() > 0.0) {
            angle += signed_turn(std::mem::replace(&mut along, tangent), tangent);
            (least, most) = (least.min(angle), most.max(angle));
        }
        if index == last {
            break;
        }
    }
    most - least <= PI + SLACK
}

/// Whether an edge between two chords of a loop reaches across the edges that would remain.
/// Each window is split into its pieces inside the loop and the rest.
fn pokes_out(
    ring: &Ring,
    before: (&[usize], &[usize]),
    after: (&[usize], &[usize]),
    tolerance: f64,
) -> bool {
    let inside = before.0.iter().chain(after.0);
    inside.clone().any(|&index| !ring.pieces[index].is_edge())
        && inside.filter(|&&index| ring.pieces[index].is_edge()).any(|&inner| {
            before.1.iter().chain(after.1).any(|&outer| {
                let are_neighbours = ring.after(inner) == outer || ring.after(outer) == inner;
                !are_neighbours
                    && crossing(ring.pieces[inner].curve, ring.pieces[outer].curve, tolerance)
                        .is_some()
            })
        })
}

/// Where two gently bent pieces cross, by Newton's method.
fn crossing(a: PathSeg, b: PathSeg, tolerance: f64) -> Option<[f64; 2]> {
    /// The share of the tolerance within which two points are the crossing.
    const EXACT: f64 = 1e-7;
    let margin = EXACT * tolerance;
    if !control_box(a).inflate(margin, margin).overlaps(control_box(b)) {
        return None;
    }
    let (a, b) = (fit_core::to_cubic(a), fit_core::to_cubic(b));
    let [ahead, behind] = meeting(a.p0, a.p3 - a.p0, b.p0, b.p3 - b.p0);
    let inside = |t: f64| if t.is_finite() { t.clamp(0.05, 0.95) } else { 0.5 };
    let seeds = [[inside(ahead), inside(-behind)], [0.9, 0.1]];
    seeds.into_iter().find_map(|seed| newton(&a, &b, seed, margin))
}

fn newton(a: &CubicBez, b: &CubicBez, mut at: [f64; 2], margin: f64) -> Option<[f64; 2]> {
    let mut misses = 0;
    for _ in 0..24 {
        let (p, q) = (a.eval(at[0]), b.eval(at[1]));
        if length(q - p) <= margin {
            return Some(at);
        }
        let [ahead, behind] =
            meeting(p, a.deriv().eval(at[0]).to_vec2(), q, b.deriv().eval(at[1]).to_vec2());
        let next = [at[0] + ahead, at[1] - behind];
        misses += usize::from(next.iter().any(|t| !(0.0..=1.0).contains(t)));
        if misses > 3 || !(ahead + behind).is_finite() {
            break;
        }
        at = next.map(|t| t.clamp(0.0, 1.0));
    }
    None
}

/// Ends the ring's edge at one place and resumes it at another. Returns the pieces that now end
/// and start there.
fn cut(ring: &mut Ring, (a, s): RingPosition, (b, t): RingPosition) -> [usize; 2] {
    let (earlier, later) = (ring.before(a), ring.after(b));
    let has_room = earlier != b && earlier != later;
    let mut ends = [a, b];
    if s < NOTHING && has_room {
        ends[0] = earlier;
    } else if s < 1.0 {
        ring.pieces[a].curve = ring.pieces[a].curve.subsegment(0.0..s);
    }
    if t > 1.0 - NOTHING && has_room {
        ends[1] = later;
    } else if t > 0.0 {
        ring.pieces[b].curve = ring.pieces[b].curve.subsegment(t..1.0);
    }
    ends
}

/// Joins edges that run on top of each other without crossing, which would leave a thin zigzag.
fn splice(ring: &mut Ring, before: &[usize], after: &[usize], tolerance: f64) {
    let (Some(&a), Some(&b)) = (before.first(), after.first()) else { return };
    let foot = |window: &[usize], point: Point| {
        let feet = window.iter().filter_map(|&index| {
            let found = fit_core::nearest(ring.pieces[index].curve, point).ok()?;
            Some((found.distance, (index, found.t), found.point))
        });
        feet.min_by(|a, b| a.0.total_cmp(&b.0))
    };
    let (end, start) = (ring.pieces[a].curve.end(), ring.pieces[b].curve.start());
    let (Some(on_after), Some(on_before)) = (foot(after, end), foot(before, start)) else { return };
    let is_overhang = ring.pieces[ring.before(b)].role == CurveRole::Overhang;
    let miss = on_after.0.max(on_before.0);
    let (first, second, at) = match on_after.0 <= on_before.0 {
        true => ((a, 1.0), on_after.1, end),
        false => (on_before.1, (b, 0.0), start),
    };
    let slack = ring.pieces[first.0].slack.max(ring.pieces[second.0].slack) + miss;
    let is_inside = first.1 > 0.0 && second.1 < 1.0;
    let is_close = if is_overhang { is_inside } else { slack <= MOST_SLACK * tolerance };
    // The window may have come right round the contour, which is no zigzag.
    if is_close && is_graph(ring, first, second) {
        let [a, b] = cut(ring, first, second);
        let aligned = ring.meeting_point(a, b, at).filter(|point| length(*point - at) <= miss);
        ring.attach(a, b, aligned.unwrap_or(at));
        if !is_overhang {
            (ring.pieces[a].slack, ring.pieces[b].slack) = (slack, slack);
        }
    }
}

/// Removes what would become a segment too short to matter.
fn drop_specks(ring: &mut Ring, tolerance: f64) {
    for first in 0..ring.pieces.len() {
        if !ring.has(first) || ring.pieces[first].continues {
            continue;
        }
        let (mut size, mut last) = (0.0, first);
        for index in ring.walk(first).take_while(|&i| i == first || ring.pieces[i].continues) {
            (size, last) = (size + polygon_length(ring.pieces[index].curve), index);
            if size > tolerance {
                break;
            }
        }
        let (before, after) = (ring.before(first), ring.after(last));
        if size <= tolerance && before != last && before != after {
            let (from, to) = (ring.pieces[first].curve.start(), ring.pieces[last].curve.end());
            // A speck in line with its neighbours is covered by them, however long it is.
            let [into, out_of] =
                [ring.pieces[before].tangents()[1], ring.pieces[after].tangents()[0]];
            let bend = length(unit(into) - unit(out_of)).min(1.0);
            let lost = ring.pieces[first].slack + 0.5 * size * bend;
            ring.snap_ends([before, after], from.midpoint(to), lost, tolerance);
        }
    }
}
