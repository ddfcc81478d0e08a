//! Undoing the crossings that rounding makes, by other choices of grid point.

use kurbo::{Point, Rect};

use super::choice::Choice;
use super::draft::Overlaps;
use super::grid::PointSlot;
use super::places::Places;
use super::{moved, round};
use crate::arrangement::Role;
use crate::geometry::nearby::{control_box, hull};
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
    let boxes: Vec<Rect> = drafts.iter().map(hull).collect();
    for (index, draft) in drafts.iter().enumerate() {
        let grid = round::grid(draft, source, settings);
        let Some(grid) = grid.filter(|_| places.has_new() && rounded[index] != *draft) else {
            continue;
        };
        // A crossing that rounding makes is within a step of both of its segments.
        let reach = 2.0 * grid.step;
        let mut new_places = places.newest(reach);
        let mut contour = rounded[index].clone();
        let mut choice = Choice::new(&mut contour, draft, source, grid, settings);
        for slot in PointSlot::all(draft) {
            let mut around = None;
            for candidate in choice.candidates(slot) {
                if trials == 0 || !places.has_new() {
                    return distance;
                }
                let is_shaped = |at: &&Point| shapes(slot, draft, **at, grid.step);
                let Some(&place) = new_places.iter().find(is_shaped) else { break };
                let was = choice.put(slot, candidate);
                if was != candidate && choice.is_within_limit(slot) {
                    trials -= 1;
                    // Most trials fail, which the few contours round the place show sooner than all.
                    let is_near = |contour: usize| {
                        takes_part(contour) && boxes[contour].inflate(reach, reach).contains(place)
                    };
                    let count_near = |contours: &[EditContour]| {
                        overlaps.places(contours, &is_near).map_or(usize::MAX, |found| found.len())
                    };
                    let has_far = (0..boxes.len()).any(|contour| !is_near(contour));
                    let before =
                        has_far.then(|| *around.get_or_insert_with(|| count_near(rounded)));
                    let previous = std::mem::replace(&mut rounded[index], choice.contour.clone());
                    if before.is_none_or(|before| count_near(rounded) < before)
                        && let Ok(found) = overlaps.places(rounded, &takes_part)
                        && found.len() < places.found.len()
                    {
                        (places.found, around) = (found, None);
                        new_places = places.newest(reach);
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
