//! From edited chains to an [`Edit`]: the last step of every operation.

use kurbo::Point;

use crate::boolean::{overlap_places, remove_rounded};
use crate::family::Job;
use crate::nearby::control_box;
use crate::outline::chain::{Chain, Node, settle_implied_points};
use crate::{Change, Edit, Note, NoteKind, Origin, Outline, Report, Rounding, round};

/// Rounds the new points and writes the outlines. `drafts` holds the chains of each master, all
/// of one structure; `report.distance` is theirs before rounding.
pub(crate) fn finish(job: &Job, mut drafts: Vec<Vec<Chain>>, mut report: Report) -> Edit {
    round_safely(job, &mut drafts, &mut report);
    write(job, &drafts, report)
}

/// Like [`finish`], for a result that must have exactly the segments of its drafts.
pub(crate) fn finish_in_structure(
    job: &Job,
    mut drafts: Vec<Vec<Chain>>,
    mut report: Report,
) -> Edit {
    if let Some(rounded) = round_masters(job, &mut drafts, &mut report) {
        rounded.note_crossing(&mut report);
    }
    write(job, &drafts, report)
}

/// Puts drafts on the grid, and mends what that spoils: segments that lost their length go, and so
/// do new crossings.
pub(crate) fn round_safely(job: &Job, drafts: &mut Vec<Vec<Chain>>, report: &mut Report) {
    let Some(rounded) = round_masters(job, drafts, report) else { return };
    drop_collapsed(drafts, &rounded.ideals);
    if rounded.crossing.is_none() {
        return;
    }
    // Removing the crossing would take the designer's own overlaps with it.
    let is_free =
        |chains: &Vec<Chain>| overlap_places(chains).is_ok_and(|places| places.is_empty());
    let removed = rounded.ideals.iter().all(is_free).then(|| remove_rounded(job, drafts));
    let Some(Ok((freed, removal))) = removed else { return rounded.note_crossing(report) };
    if let Some(freed) = freed {
        let Some(lost) = distance_of_lost_points(job, drafts, &freed) else {
            return rounded.note_crossing(report);
        };
        *drafts = freed;
        report.distance += removal.distance.max(lost);
    }
    report.tier = report.tier.max(removal.tier);
    report.notes.extend(removal.notes);
}

/// How far the designer's points lie from an outline whose crossings were removed. `None` if that is
/// more than a step: rounding then folded a drawn tip flat, and the removal cut it off.
fn distance_of_lost_points(job: &Job, drafts: &[Vec<Chain>], freed: &[Vec<Chain>]) -> Option<f64> {
    let mut farthest: f64 = 0.0;
    for ((chains, freed), source) in drafts.iter().zip(freed).zip(job.outlines) {
        let result = Outline::new(freed.iter().map(|chain| chain.write().0).collect());
        for chain in chains {
            let step = round::step(chain, source, job.settings)?;
            let starts = chain.links.iter().map(|link| link.start);
            for node in starts.filter(|node| node.is_as_in(source)) {
                let distance = result.nearest(node.at).ok()??.distance;
                farthest = farthest.max((distance <= step).then_some(distance)?);
            }
        }
    }
    Some(farthest)
}

struct Rounded {
    /// The drafts before rounding.
    ideals: Vec<Vec<Chain>>,
    /// A crossing that no choice of grid points avoided.
    crossing: Option<Point>,
}

impl Rounded {
    fn note_crossing(&self, report: &mut Report) {
        let message = "rounding made the outline cross itself; a finer grid would not";
        report
            .notes
            .extend(self.crossing.map(|at| Note::new(NoteKind::NewCrossing, Some(at), message)));
    }
}

/// `None` if there is no grid.
fn round_masters(job: &Job, drafts: &mut [Vec<Chain>], report: &mut Report) -> Option<Rounded> {
    settle_implied_points(drafts);
    if job.settings.round == Rounding::None && !job.settings.truetype {
        return None;
    }
    let mut rounded = Rounded { ideals: drafts.to_vec(), crossing: None };
    let mut moved: f64 = 0.0;
    for ((chains, ideal), source) in drafts.iter_mut().zip(&rounded.ideals).zip(job.outlines) {
        moved = moved.max(round::to_grid(chains, source, job.settings));
        if chains != ideal {
            let (crossing, distance) = round::uncross(chains, ideal, source, job.settings);
            rounded.crossing = rounded.crossing.or(crossing);
            moved = moved.max(distance);
        }
    }
    report.distance += moved;
    Some(rounded)
}

/// Drops the segments that rounding left without length in every master. Of their two ends, one
/// that the designer drew stays.
fn drop_collapsed(drafts: &mut [Vec<Chain>], ideals: &[Vec<Chain>]) {
    let is_point =
        |chain: &Chain, link: usize| control_box(chain.curve(link)).size() == kurbo::Size::ZERO;
    for (index, ideal) in ideals[0].iter().enumerate() {
        let is_collapsed = |&link: &usize| {
            drafts.iter().all(|chains| is_point(&chains[index], link))
                && !ideals.iter().all(|chains| is_point(&chains[index], link))
        };
        let collapsed: Vec<usize> = (0..ideal.links.len()).filter(is_collapsed).collect();
        for link in collapsed.into_iter().rev() {
            let chain = &drafts[0][index];
            let [start, end] = [&chain.links[link].start, chain.end_of(link)];
            if chain.links.len() == 1
                || (start.named && end.named)
                || chain.links[link].has_named_handle()
            {
                continue;
            }
            let worth = |node: &Node| (node.named, matches!(node.origin, Origin::Point(_)));
            let keeps_start = worth(start) > worth(end);
            for chain in drafts.iter_mut().map(|chains| &mut chains[index]) {
                let gone = chain.links.remove(link).start;
                let next = if link == chain.links.len() && chain.end.is_none() { 0 } else { link };
                let kept = match chain.links.get_mut(next) {
                    Some(next) => {
                        next.implied = false;
                        &mut next.start
                    }
                    None => chain.end.get_or_insert(gone),
                };
                let smooth = gone.smooth && kept.smooth;
                *kept = Node { smooth, ..if keeps_start { gone } else { *kept } };
            }
        }
    }
}

/// Writes chains that are rounded already. A master that equals its source is unchanged.
pub(crate) fn write(job: &Job, drafts: &[Vec<Chain>], mut report: Report) -> Edit {
    let change = |(chains, source): (&Vec<Chain>, &Outline)| {
        let (contours, origins) = chains.iter().map(Chain::write).unzip();
        let outline = Outline::new(contours);
        (outline != *source).then_some(Change { outline, origins })
    };
    let changes: Vec<_> = drafts.iter().zip(job.outlines).map(change).collect();
    if changes.iter().flatten().any(|change| change.outline.contours.is_empty()) {
        report.notes.push(Note::new(NoteKind::Empty, None, "no contour is left"));
    }
    Edit { changes, report }
}
