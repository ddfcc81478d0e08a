//! Which loop of one master is which loop of another.

use super::align::{align, likeness};
use super::plan::Plan;
use crate::arrangement::{Loop, SegmentPart, Solution, Source, segment_parts};

/// The most pairs of parts compared to pair up the loops of two masters.
const MAX_PAIRS: usize = 25_000_000;

/// A plan for each loop of master `lead`, which has the most. A master with fewer collapses those
/// that it lacks. `None` if the outlines are too large to compare.
pub(super) fn plans(sources: &[Source], solutions: &[Solution], lead: usize) -> Option<Vec<Plan>> {
    let cycles = |master: usize| -> Vec<Vec<SegmentPart>> {
        solutions[master].loops.iter().map(|found| segment_parts(&sources[master], found)).collect()
    };
    let models = cycles(lead);
    if models.iter().map(Vec::len).sum::<usize>().pow(2) > MAX_PAIRS {
        return None;
    }
    let mut groups: Vec<Vec<(Option<&Loop>, Vec<SegmentPart>)>> = vec![Vec::new(); models.len()];
    for (master, solution) in solutions.iter().enumerate() {
        let mut own = cycles(master);
        for (group, partner) in groups.iter_mut().zip(partners(&models, &own)) {
            group.push(partner.map_or((None, Vec::new()), |index| {
                (Some(&solution.loops[index]), std::mem::take(&mut own[index]))
            }));
        }
    }
    let plan = |group: Vec<(Option<&Loop>, Vec<SegmentPart>)>| {
        let whole = |found: Option<&Loop>| match *found? {
            Loop::Whole { contour, backward, .. } => Some((contour, backward)),
            Loop::Joined(_) => None,
        };
        match whole(group[0].0)
            .filter(|&first| group.iter().all(|entry| whole(entry.0) == Some(first)))
        {
            Some((contour, backward)) => Some(Plan::Whole { contour, backward }),
            None => align(&sources[lead], group.into_iter().map(|entry| entry.1).collect())
                .map(|table| Plan::Cut(table, Vec::new())),
        }
    };
    groups.into_iter().map(plan).collect()
}

/// For each model, the cycle that shares most with it. Every cycle gets a model.
fn partners(models: &[Vec<SegmentPart>], cycles: &[Vec<SegmentPart>]) -> Vec<Option<usize>> {
    if let ([_], [_]) = (models, cycles) {
        return vec![Some(0)];
    }
    let mut scores = Vec::with_capacity(models.len() * cycles.len());
    for (m, model) in models.iter().enumerate() {
        for (c, cycle) in cycles.iter().enumerate() {
            let best = |cut| model.iter().map(|other| likeness(cut, other)).fold(0.0, f64::max);
            let shared: f64 = cycle.iter().map(best).sum();
            scores.push((shared / model.len().max(cycle.len()) as f64, m, c));
        }
    }
    fit_core::sort_by(&mut scores, |a, b| b.0.total_cmp(&a.0));
    let (mut partners, mut taken) = (vec![None; models.len()], vec![false; cycles.len()]);
    for (_, model, cycle) in scores {
        if partners[model].is_none() && !std::mem::replace(&mut taken[cycle], true) {
            partners[model] = Some(cycle);
        }
    }
    partners
}

/// The master whose loops the plans follow, and a plan for each.
pub(crate) fn plan(sources: &[Source], solutions: &[Solution]) -> Option<(usize, Vec<Plan>)> {
    if let ([source], [solution]) = (sources, solutions) {
        return Some((0, solution.loops.iter().map(|found| Plan::of(source, found)).collect()));
    }
    let lead = (0..solutions.len()).rev().max_by_key(|&master| solutions[master].loops.len())?;
    Some((lead, plans(sources, solutions, lead)?))
}
