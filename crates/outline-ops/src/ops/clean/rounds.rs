//! The order of the fixes, and their repetition until a second run would find nothing.

use kurbo::{PathSeg, Rect};

use super::inspection::Inspection;
use super::{degenerate, deletions, direction};
use crate::arrangement::overlap_places;
use crate::finish::{Overlaps, Rules, masters_onto_grid};
use crate::masters::EditMasters;
use crate::masters::drift::stays_within;
use crate::outline::EditContour;
use crate::{Error, Finding, Kind, NoteKind, Report};

/// One fix can expose another, but real glyphs settle in two rounds.
const MOST_ROUNDS: usize = 12;

#[derive(Clone, Copy)]
pub(super) enum Purpose<'a> {
    Fix,
    /// Overlaps stay, so that every finding is at a place of the drawing. `parts` are the boxes of
    /// the components' contours.
    List {
        parts: &'a [Rect],
    },
}

/// Fixes the drafts, on the grid, and says whether that changed them.
///
/// What keeps the ink is fixed first. Deletions are measured against that result; if several
/// rounds of them end too far from it, none is made. A second run starts from the same result, and
/// so comes to the same end.
pub(super) fn fix_all(
    inspection: &Inspection,
    drafts: &mut EditMasters,
    purpose: Purpose,
) -> Result<(bool, Report), Error> {
    let mut report = Report::default();
    let changed = keep_ink(inspection, drafts, purpose, &mut report)?;
    let (mut trial, mut further) = (drafts.clone(), Report::default());
    let mut ink_notes = Vec::new();
    for round in 0..MOST_ROUNDS {
        further.notes.clear();
        if deletions::fix(inspection, &mut trial, &mut further)? {
            keep_ink(inspection, &mut trial, purpose, &mut further)?;
            ink_notes = std::mem::take(&mut further.notes);
            continue;
        }
        let distance = match round {
            0 | 1 => Some(further.distance),
            _ => distance_from(inspection, drafts, &trial),
        };
        let Some(distance) = distance else { break };
        if round > 0 && inspection.overdraws_drift(&trial)? {
            break;
        }
        if round > 0 {
            (*drafts, report.notes) = (trial, ink_notes);
        }
        report.distance += distance;
        report.findings.extend(further.findings);
        report.notes.extend(further.notes);
        return Ok((changed || round > 0, report));
    }
    Ok((changed, report))
}

/// Fixes what leaves the ink as it is, but for rounding.
fn keep_ink(
    inspection: &Inspection,
    drafts: &mut EditMasters,
    purpose: Purpose,
    report: &mut Report,
) -> Result<bool, Error> {
    let mut changed = false;
    let removes_overlaps = matches!(purpose, Purpose::Fix) && inspection.wants(Kind::Overlap);
    let mut may_overlap = removes_overlaps;
    for _ in 0..MOST_ROUNDS {
        let findings = degenerate::fix(inspection, drafts, &|kind| inspection.wants(kind));
        if !findings.is_empty() {
            report.findings.extend(findings);
            // A point that was implied may have to be written now.
            let rules = Rules::new(Overlaps::AsDrafted);
            *drafts = masters_onto_grid(inspection.job, drafts.clone(), rules, report)?;
            may_overlap = removes_overlaps;
        } else if !(std::mem::take(&mut may_overlap)
            && remove_overlaps(inspection, drafts, report)?)
        {
            let parts = if let Purpose::List { parts } = purpose { parts } else { &[] };
            if !(inspection.wants(Kind::Direction)
                && direction::fix(inspection, drafts, parts, report)?)
            {
                return Ok(changed);
            }
            // Masters that could not be matched may be, the other way round.
            may_overlap = removes_overlaps && drafts.len() > 1;
        }
        changed = true;
    }
    Err(Error::unsolved("each fix exposes another fault"))
}

fn remove_overlaps(
    inspection: &Inspection,
    drafts: &mut EditMasters,
    report: &mut Report,
) -> Result<bool, Error> {
    let (freed, removal) = inspection.without_overlaps(drafts)?;
    report.notes.retain(|note| note.kind == NoteKind::BeyondTolerance);
    report.notes.extend(removal.notes);
    let Some(freed) = freed else { return Ok(false) };
    for (master, (before, after)) in drafts.iter().zip(freed.iter()).enumerate() {
        let left = overlap_places(after)?;
        // An overlap that stays may have shifted with the rounding of the points beside it.
        let is_gone = |at: &kurbo::Point| {
            left.iter()
                .all(|other| other.distance(*at) > 2.0 * removal.distance + inspection.negligible())
        };
        let gone = overlap_places(before)?.into_iter().filter(is_gone);
        report.findings.extend(gone.map(|at| Finding::new(Kind::Overlap, master, at)));
    }
    report.distance += removal.distance;
    report.tier = report.tier.max(removal.tier);
    *drafts = freed;
    Ok(true)
}

/// How far contours have moved in all, if that is within the tolerance and the drift.
fn distance_from(
    inspection: &Inspection,
    before: &[Vec<EditContour>],
    after: &[Vec<EditContour>],
) -> Option<f64> {
    if before[0].len() != after[0].len() {
        return None;
    }
    let mut most: f64 = 0.0;
    for (index, (old, new)) in
        before[0].iter().zip(&after[0]).enumerate().filter(|(_, (a, b))| a != b)
    {
        let shared = |segment: usize| {
            Some((
                old.segments.iter().position(|old| old.start == new.segments[segment].start)?,
                segment,
            ))
        };
        let (old_start, new_start) = (0..new.segments.len()).find_map(shared)?;
        let runs = |drafts: &[Vec<EditContour>], start: usize| -> Vec<Vec<PathSeg>> {
            let run = |contour: &EditContour| {
                contour.curves().skip(start).chain(contour.curves().take(start)).collect()
            };
            drafts.iter().map(|contours| run(&contours[index])).collect()
        };
        let (old, new) = (runs(before, old_start), runs(after, new_start));
        most = old
            .iter()
            .zip(&new)
            .map(|(old, new)| fit_core::distance(old, new))
            .fold(most, f64::max);
        if most > inspection.tolerance.fit
            || !stays_within(inspection.between(), &old, &new, inspection.drift_of_deletions())
        {
            return None;
        }
    }
    Some(most)
}
