//! Boolean operations on several masters, with one structure for all of them.

mod align;
mod difference;
mod overlaps;
mod pairing;
mod partial;
mod shapes;

use super::emit::Plan;
use super::engine::{Solution, Source};
pub(super) use partial::within_drift;

/// The master whose loops the plans follow, and a plan for each.
pub(super) fn plan(sources: &[Source], solutions: &[Solution]) -> Option<(usize, Vec<Plan>)> {
    if let ([source], [solution]) = (sources, solutions) {
        return Some((0, solution.loops.iter().map(|found| Plan::of(source, found)).collect()));
    }
    let lead = (0..solutions.len()).rev().max_by_key(|&master| solutions[master].loops.len())?;
    Some((lead, pairing::plans(sources, solutions, lead)?))
}
