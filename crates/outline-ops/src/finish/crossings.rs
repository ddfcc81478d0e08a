//! Undoing the crossings that rounding makes, by other choices of grid point.

use kurbo::{Point, Rect};

use super::choice::Choice;
use super::grid::{Grid, PointSlot};
use super::moved;
use super::round::step;
use crate::arrangement::{overlap_places, overlap_places_among};
use crate::geometry::nearby::control_box;
use crate::outline::EditContour;
use crate::{Outline, Settings};

/// Each trial is a search for overlaps. A crossing has about twenty choices near it.
const TRIALS: usize = 100;

/// Moves rounded points until they overlap in no more places than their drafts did, as far as
/// single moves can. Returns a new place that is left, and how far the contours that it changed now
/// are from their drafts. Contours that are too much for the boolean engine stay as they are.
pub(crate) fn uncross(
    rounded: &mut [EditContour],
    drafts: &[EditContour],
    source: &Outline,
    settings: &Settings,
) -> (Option<Point>, f64) {
    let Some(mut places) = overlap_places(rounded).ok().filter(|places| !places.is_empty()) else {
        return (None, 0.0);
    };
    let Ok(allowed) = overlap_places(drafts) else { return (None, 0.0) };
    let distance = reduce(rounded, drafts, &mut places, &allowed, source, settings);
    let novelty = |at: &Point| allowed.iter().map(|old| old.distance(*at)).fold(f64::MAX, f64::min);
    let is_worse = places.len() > allowed.len();
    (
        places.into_iter().filter(|_| is_worse).max_by(|a, b| novelty(a).total_cmp(&novelty(b))),
        distance,
    )
}

fn reduce(
    rounded: &mut [EditContour],
    drafts: &[EditContour],
    places: &mut Vec<Point>,
    allowed: &[Point],
    source: &Outline,
    settings: &Settings,
) -> f64 {
    if places.len() <= allowed.len() {
        return 0.0;
    }
    let (mut trials, mut distance) = (TRIALS, 0.0);
    let whole_box =
        |contour: &EditContour| contour.curves().map(control_box).reduce(|a, b| a.union(b));
    let boxes: Vec<Option<Rect>> = drafts.iter().map(whole_box).collect();
    for (index, draft) in drafts.iter().enumerate() {
        let Some(step) = step(draft, source, settings).filter(|_| rounded[index] != *draft) else {
            continue;
        };
        let mut contour = rounded[index].clone();
        let mut choice = Choice::new(&mut contour, draft, source, Grid::new(step), settings);
        for slot in PointSlot::all(draft) {
            let is_new = |at: &Point| allowed.iter().all(|old| old.distance(*at) > 2.0 * step);
            let mut around = None;
            for candidate in choice.candidates(slot) {
                if trials == 0 || places.len() <= allowed.len() {
                    return distance;
                }
                let is_shaped = |at: &&Point| shapes(slot, draft, **at, step) && is_new(at);
                let Some(&place) = places.iter().find(is_shaped) else { break };
                let was = choice.put(slot, candidate);
                if was != candidate && choice.is_within_limit(slot) {
                    trials -= 1;
                    // Most trials fail, which the few contours round the place show sooner than all.
                    let is_near = |contour: usize| {
                        boxes[contour]
                            .is_some_and(|b| b.inflate(2.0 * step, 2.0 * step).contains(place))
                    };
                    let count_near = |contours: &[EditContour]| {
                        overlap_places_among(contours, &is_near)
                            .map_or(usize::MAX, |found| found.len())
                    };
                    let has_far = (0..boxes.len()).any(|contour| !is_near(contour));
                    let before =
                        has_far.then(|| *around.get_or_insert_with(|| count_near(rounded)));
                    let previous = std::mem::replace(&mut rounded[index], choice.contour.clone());
                    if before.is_none_or(|before| count_near(rounded) < before)
                        && let Some(fewer) =
                            overlap_places(rounded).ok().filter(|p| p.len() < places.len())
                    {
                        (*places, around) = (fewer, None);
                        distance = moved::distance(draft, choice.contour, distance);
                        continue;
                    }
                    rounded[index] = previous;
                }
                choice.put(slot, was);
            }
        }
    }
    distance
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
