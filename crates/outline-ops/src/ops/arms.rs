//! Changing only the lengths of handles, as `balance` and `harmonize` do.
//!
//! Their tolerance is about a step of the grid, so the rounding cannot be set aside from it in
//! advance. Each curve is rounded and measured instead, and is allowed less if it went too far.

use fit_core::vector::length;
use fit_core::{end_tangents, to_cubic};

use super::selection::Selection;
use crate::finish::{Draft, Tolerance, refit, round};
use crate::masters::{EditMasters, Job, drift};
use crate::outline::{EditContour, Handles};
use crate::{Edit, Error, Masters, Note, NoteKind, PointId, Report, Settings};

/// The default tolerance, for 1,000 units per em.
const TOLERANCE: f64 = 1.0;
/// The shares of its tolerance that a curve is allowed, one after the other.
const SHARES: [f64; 6] = [1.0, 0.8, 0.6, 0.4, 0.2, 0.0];

/// The lengths of the first and the second handle of a cubic.
pub(super) type Arms = [f64; 2];

/// One master's contour, of which the arms are to change.
pub(super) struct ArmRequest<'a> {
    pub contour: &'a EditContour,
    /// The same contour in the first master, to which a selection refers.
    pub first: &'a EditContour,
    /// How far each segment may move. At zero it must stay as it is.
    pub allowances: Vec<f64>,
    /// The step of its grid, or 0.
    pub step: f64,
}

/// New arms for each segment of a contour, where it is to have any.
type Proposal<'a> = &'a dyn Fn(&ArmRequest, &Selection) -> Vec<Option<Arms>>;

/// Gives the cubics of the selected contours the arms that `propose` returns.
pub(super) fn change_arms<'a>(
    masters: Masters<'a>,
    (contours, points): (Option<&[usize]>, Option<&[PointId]>),
    tolerance: Option<f64>,
    settings: &'a Settings,
    propose: Proposal,
) -> Result<Edit, Error> {
    let tolerance = Tolerance::new(tolerance, TOLERANCE, settings);
    masters.edit(settings, |job| {
        let selection = Selection::new(job, contours, points)?;
        refit(job, tolerance.as_ref().map_err(Error::clone)?, |tolerance| {
            Ok(adjust(job, &selection, tolerance, propose))
        })
    })
}

fn adjust(job: &Job, selection: &Selection, tolerance: &Tolerance, propose: Proposal) -> Draft {
    let mut masters = EditMasters::of(job.outlines);
    let bounds: Vec<_> = masters.iter().map(|contours| tolerance.by_segment(contours)).collect();
    let (between, mut report) = (drift::between(job), Report::default());
    for index in selection.contours() {
        let old: Vec<&EditContour> = masters.across(index).collect();
        let mut levels = vec![0; old[0].segments.len()];
        let mut held = None;
        let new = loop {
            let adjusted = |master: usize| {
                let allowances = bounds[master][index].iter().zip(&levels);
                let allowances = allowances.map(|(bound, &level)| bound * SHARES[level]).collect();
                let (contour, source) = (old[master], &job.outlines[master]);
                let grid = round::grid(contour, source, job.settings);
                let step = grid.map_or(0.0, |grid| grid.step);
                let request = ArmRequest { contour, first: old[0], allowances, step };
                let draft = with_arms(&request, &propose(&request, selection));
                let mut rounded = draft.clone();
                grid.inspect(|&grid| {
                    round::to_grid(&mut rounded, &draft, source, grid, job.settings)
                });
                rounded
            };
            let new: Vec<EditContour> = (0..old.len()).map(adjusted).collect();
            let (mut distance, mut is_sound) = (report.distance, true);
            for (segment, level) in levels.iter_mut().enumerate() {
                let before = Vec::from_iter(old.iter().map(|contour| vec![contour.curve(segment)]));
                let after = Vec::from_iter(new.iter().map(|contour| vec![contour.curve(segment)]));
                if before == after {
                    continue;
                }
                let is_near = (0..old.len()).all(|master| {
                    let moved = fit_core::distance(&before[master], &after[master]);
                    distance = distance.max(moved);
                    moved <= bounds[master][index][segment]
                });
                if !is_near
                    || !drift::stays_within(&between, &before, &after, job.settings.drift_limit())
                {
                    held = held.or(is_near.then_some(old[0].segments[segment].start.at));
                    (*level, is_sound) = (*level + 1, false);
                }
            }
            if is_sound {
                report.distance = distance;
                break new;
            }
        };
        let message = "handles stop short, as the shapes between the masters would drift";
        report.notes.extend(held.map(|at| Note::new(NoteKind::LeftOut, Some(at), message)));
        masters.replace_contour(index, new);
    }
    Draft::same_shape(masters, report).keeping_segments()
}

/// The contour with these arms. A handle that would hardly move keeps its bits.
fn with_arms(request: &ArmRequest, arms: &[Option<Arms>]) -> EditContour {
    /// In steps: rounding would undo a smaller move, or turn the handle for nothing.
    const LEAST_MOVE: f64 = 0.5;
    /// The same without a grid, as a share of the allowance.
    const NEGLIGIBLE: f64 = 1e-4;
    let mut contour = request.contour.clone();
    for (segment, (arms, &allowance)) in arms.iter().zip(&request.allowances).enumerate() {
        let cubic = to_cubic(request.contour.curve(segment));
        if let Some([a, b]) = arms.filter(|_| allowance > 0.0)
            && let Some([start, end]) = end_tangents(cubic)
            && let Handles::Two(first, second) = &mut contour.segments[segment].handles
        {
            for (handle, at) in [(first, cubic.p0 + a * start), (second, cubic.p3 - b * end)] {
                if length(at - handle.at) > (LEAST_MOVE * request.step).max(NEGLIGIBLE * allowance)
                {
                    handle.at = at;
                }
            }
        }
    }
    contour
}
