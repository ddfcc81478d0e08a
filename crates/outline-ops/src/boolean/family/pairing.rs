//! Which loop of one master is which loop of another.

use super::align::{align, likeness};
use crate::boolean::emit::{Plan, Span, spans};
use crate::boolean::engine::{Loop, Solution, Source};

/// The most pairs of spans compared to pair up the loops of two masters.
const MAX_PAIRS: usize = 25_000_000;

/// A plan for each loop of master `lead`, which has the most. A master with fewer collapses those
/// that it lacks. `None` if the outlines are too large to compare.
pub(super) fn plans(sources: &[Source], solutions: &[Solution], lead: usize) -> Option<Vec<Plan>> {
    let cycles = |master: usize| -> Vec<Vec<Span>> {
        solutions[master].loops.iter().map(|found| spans(&sources[master], found)).collect()
    };
    let models = cycles(lead);
    if models.iter().map(Vec::len).sum::<usize>().pow(2) > MAX_PAIRS {
        return None;
    }
    let mut groups: Vec<Vec<(Option<&Loop>, Vec<Span>)>> = vec![Vec::new(); models.len()];
    for (master, solution) in solutions.iter().enumerate() {
        let mut own = cycles(master);
        for (group, partner) in groups.iter_mut().zip(partners(&models, &own)) {
            group.push(partner.map_or((None, Vec::new()), |index| {
                (Some(&solution.loops[index]), std::mem::take(&mut own[index]))
            }));
        }
    }
    let plan = |group: Vec<(Option<&Loop>, Vec<Span>)>| {
        let whole = |found: Option<&Loop>| match *found? {
            Loop::Whole { contour, backward, .. } => Some((contour, backward)),
            Loop::Joined(_) => None,
        };
        match whole(group[0].0)
            .filter(|&first| group.iter().all(|entry| whole(entry.0) == Some(first)))
        {
            Some((contour, backward)) => Some(Plan::Whole { contour, backward }),
            None => align(&sources[lead], group.into_iter().map(|entry| entry.1).collect())
                .map(Plan::Cut),
        }
    };
    groups.into_iter().map(plan).collect()
}

/// For each model, the cycle that shares most with it. Every cycle gets a model.
fn partners(models: &[Vec<Span>], cycles: &[Vec<Span>]) -> Vec<Option<usize>> {
    if let ([_], [_]) = (models, cycles) {
        return vec![Some(0)];
    }
    let mut scores = Vec::with_capacity(models.len() * cycles.len());
    for (m, model) in models.iter().enumerate() {
        for (c, cycle) in cycles.iter().enumerate() {
            let best = |span| model.iter().map(|other| likeness(span, other)).fold(0.0, f64::max);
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
