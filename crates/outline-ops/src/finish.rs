//! From edited chains to an [`Edit`]: the last step of every operation.

use crate::family::Job;
use crate::outline::chain::Chain;
use crate::{Change, Edit, Note, NoteKind, Outline, Report, round};

/// Rounds the new points and writes the outlines. `drafts` holds the chains of each master, all
/// of one structure; `report.distance` is theirs before rounding.
pub(crate) fn finish(job: &Job, mut drafts: Vec<Vec<Chain>>, mut report: Report) -> Edit {
    settle_implied_points(&mut drafts);
    let mut moved: f64 = 0.0;
    for (chains, source) in drafts.iter_mut().zip(job.outlines) {
        moved = moved.max(round::to_grid(chains, source, job.settings));
    }
    report.distance += moved;
    write(job, &drafts, report)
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

/// Spells out each implied point that no longer lies midway between its handles in every master.
pub(crate) fn settle_implied_points(drafts: &mut [Vec<Chain>]) {
    for chain in 0..drafts.first().map_or(0, Vec::len) {
        for link in 0..drafts[0][chain].links.len() {
            let implied = drafts.iter().all(|chains| {
                chains[chain].links[link].implied && chains[chain].starts_midway(link)
            });
            drafts.iter_mut().for_each(|chains| chains[chain].links[link].implied = implied);
        }
    }
}
