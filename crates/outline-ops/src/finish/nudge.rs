//! Undoing the crossings that rounding makes, by other choices of grid point.

use kurbo::{Point, Rect};

use super::draft::Overlaps;
use super::grid::{Candidates, LIMIT, PointSlot};
use super::places::Places;
use super::{moved, round};
use crate::arrangement::Role;
use crate::geometry::departure::{displacement, farthest_squared};
use crate::geometry::limits::merge_radius;
use crate::geometry::monotone::{bounds, raised, split};
use crate::geometry::nearby::control_box;
use crate::geometry::pair::Pair;
use crate::masters::Job;
use crate::outline::EditContour;

/// Each trial is a search for overlaps. A crossing has about twenty choices near it.
const TRIALS: usize = 100;

/// Moves the rounded points of one master until they overlap in no more places than they may, as far
/// as single moves can. Returns how far the contours that it changed now are from their drafts.
pub(super) fn nudge(
    job: &Job,
    drafts: &[EditContour],
    rounded: &mut [EditContour],
    roles: &[Role],
    overlaps: Overlaps,
    places: &mut Places,
) -> f64 {
    let (source, settings) = (&job.outlines[0], job.settings);
    let (mut trials, mut distance) = (TRIALS, 0.0);
    let takes_part = |contour: usize| roles[contour] != Role::Bystander;
    let grid_of = round::grids(source, settings);
    for (index, draft) in drafts.iter().enumerate() {
        let grid = grid_of(draft).filter(|_| places.has_new() && rounded[index] != *draft);
        let Some(grid) = grid else { continue };
        // A crossing that rounding makes is within a step of both of its segments.
        let reach = 2.0 * grid.step;
        let (mut new_places, candidates) =
            (places.newest(reach), Candidates::new(draft, source, grid));
        for slot in PointSlot::all(draft) {
            let Some(point) = slot.new_point(draft, source) else { continue };
            let mut around = None;
            for candidate in candidates.of(slot, point.at) {
                if trials == 0 || !places.has_new() {
                    return distance;
                }
                let is_shaped = |at: &&Point| shapes(slot, draft, **at, grid.step);
                let Some(&place) = new_places.iter().find(is_shaped) else { break };
                let was = put(&mut rounded[index], slot, candidate);
                let is_allowed =
                    was != candidate && is_within_limit(draft, &rounded[index], slot, grid.step);
                put(&mut rounded[index], slot, was);
                if !is_allowed {
                    continue;
                }
                trials -= 1;
                // Most trials fail, which the few segments round the place show sooner than all.
                let count_near =
                    |contours: &[EditContour]| crossings_near(contours, &takes_part, place, reach);
                let before = *around.get_or_insert_with(|| count_near(rounded));
                put(&mut rounded[index], slot, candidate);
                if (before == 0 || count_near(rounded) < before)
                    && let Ok(found) = overlaps.places(rounded, &takes_part)
                    && found.len() < places.found.len()
                {
                    (places.found, around) = (found, None);
                    new_places = places.newest(reach);
                    distance = moved::distance(draft, &rounded[index], distance);
                } else {
                    put(&mut rounded[index], slot, was);
                }
            }
        }
    }
    distance
}

/// How often the pieces that come within `reach` of a place meet, other than end to end.
fn crossings_near(
    contours: &[EditContour],
    takes_part: &dyn Fn(usize) -> bool,
    place: Point,
    reach: f64,
) -> usize {
    /// So many pieces in one place are no letter, and comparing them all would take too long.
    const MOST_PIECES: usize = 64;
    let (spot, mut pieces) = (Rect::from_points(place, place).inflate(reach, reach), Vec::new());
    for (_, contour) in
        contours.iter().enumerate().filter(|own| takes_part(own.0) && own.1.is_closed())
    {
        for curve in contour.curves().filter(|own| control_box(*own).overlaps(spot)) {
            split(curve, 0.0, |own| {
                pieces.extend(bounds(&own.curve).overlaps(spot).then_some(own.curve))
            });
        }
    }
    let radius = merge_radius(pieces.iter().map(bounds).fold(spot, |a, b| a.union(b)));
    let (mut pair, mut count) = (Pair::default(), 0);
    for (index, a) in pieces.iter().enumerate().filter(|_| pieces.len() <= MOST_PIECES) {
        for b in &pieces[..index] {
            let is_inside = |t: f64| 0.0 < t && t < 1.0;
            if pair.examine(a, b, radius).is_ok() {
                count +=
                    pair.meetings.iter().filter(|own| is_inside(own.a) || is_inside(own.b)).count();
            }
        }
    }
    count
}

/// Moves a point, and the implied points that follow it. Returns where it was.
fn put(contour: &mut EditContour, slot: PointSlot, at: Point) -> Point {
    let was = slot.put(contour, at).unwrap_or(at);
    contour.center_implied_points();
    was
}

/// Whether the segments that a slot may shape are as close to their drafts as they must be.
fn is_within_limit(draft: &EditContour, rounded: &EditContour, slot: PointSlot, step: f64) -> bool {
    let (PointSlot::Start(own) | PointSlot::FirstHandle(own) | PointSlot::LastHandle(own)) = slot;
    let count = draft.segments.len();
    (0..3.min(3 * count)).map(|near| (own + count + near - 1) % count).all(|segment| {
        let [old, new] = [draft, rounded].map(|contour| raised(contour.curve(segment)));
        farthest_squared(displacement(old, new)) <= (LIMIT * step).powi(2)
    })
}

/// Whether a slot belongs to a segment that may pass within a step of a place.
fn shapes(slot: PointSlot, contour: &EditContour, place: Point, step: f64) -> bool {
    let segments = match slot {
        PointSlot::Start(segment) => {
            [contour.before(segment), (segment < contour.segments.len()).then_some(segment)]
        }
        PointSlot::FirstHandle(segment) | PointSlot::LastHandle(segment) => [Some(segment), None],
    };
    segments
        .into_iter()
        .flatten()
        .any(|segment| control_box(contour.curve(segment)).inflate(step, step).contains(place))
}
