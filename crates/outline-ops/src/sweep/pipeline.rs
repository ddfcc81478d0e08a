//! From spines to a finished edit: the steps that offsets and strokes share.

use kurbo::Rect;

use super::assemble::assemble;
use super::measure::{SegmentIndex, departure};
use super::slivers::{RESERVE, tidy};
use super::spine::{Spine, Style, hull};
use crate::arrangement::Ink;
use crate::finish::{Tolerance, finish, round};
use crate::masters::Job;
use crate::outline::EditContour;
use crate::overlaps::{resolve, resolve_together, resolve_within_drift};
use crate::{Direction, Edit, Error, Note, NoteKind, Report};

/// The default tolerance, for 1,000 units per em.
pub(crate) const TOLERANCE: f64 = 0.25;

/// What becomes of one contour.
pub(crate) enum Part {
    /// It passes through: one contour for each master.
    Kept(Vec<EditContour>),
    /// The pen follows it: one spine for each master.
    Swept(Vec<Spine>),
}

/// The contours of each master, with the ink on their left, and the report so far.
pub(crate) type Drafts = (Vec<Vec<EditContour>>, Report);

/// Removes the overlaps of all masters.
pub(crate) type Resolve = fn(&Job, &[Vec<EditContour>], Ink) -> Result<Drafts, Error>;

/// Says what the pen is to follow, and how the source's overlaps were removed for that.
pub(crate) type SpinePlan<'a> = &'a dyn Fn(Resolve) -> Result<(Vec<Part>, Report), Error>;

pub(crate) struct Sweep<'a> {
    pub job: &'a Job<'a>,
    pub style: Style<'a>,
    pub tolerance: Tolerance,
}

impl Sweep<'_> {
    pub fn edit(&self, plan: SpinePlan) -> Result<Edit, Error> {
        let (mut drafts, mut report) = self.solve(plan)?;
        let direction = match self.job.settings.truetype {
            true => Some(Direction::Cw),
            false => self.job.outlines.iter().find_map(Direction::of),
        };
        for (contours, source) in drafts.iter_mut().zip(self.job.outlines) {
            if direction == Some(Direction::Cw) {
                contours
                    .iter_mut()
                    .filter(|contour| contour.is_closed())
                    .for_each(EditContour::reverse);
            }
            SegmentIndex::new(&EditContour::all(source)).adopt(contours);
        }
        let steps = drafts[0]
            .iter()
            .filter_map(|c| round::step(c, &self.job.outlines[0], self.job.settings));
        // Rounding would leave nothing but a seam of a contour thinner than half a step.
        let sliver = self.tolerance.fit.max(0.5 * steps.reduce(f64::min).unwrap_or(0.0));
        report.distance += tidy(&mut drafts, self.tolerance.fit, sliver);
        report.notes.extend(self.tolerance.note.clone());
        Ok(finish(self.job, drafts, report))
    }

    /// In a family, an overlap whose removal would disturb the shapes between the masters stays,
    /// as long as every master has the right ink with it.
    pub fn solve(&self, plan: SpinePlan) -> Result<Drafts, Error> {
        if self.job.outlines.len() == 1 {
            return self.attempt(plan, resolve_together);
        }
        let partial = self.attempt(plan, resolve_within_drift);
        if partial.as_ref().is_ok_and(|(_, report)| report.notes.is_empty()) {
            return partial;
        }
        let (exact, mut report) = self.attempt(plan, resolve_together)?;
        let Ok((drafts, mut partial)) = partial else { return Ok((exact, report)) };
        let ink = |contours: &Vec<EditContour>| {
            resolve(contours, Ink::NonZero).map(|ink| ink.unwrap_or(contours.clone()))
        };
        let mut apart: f64 = 0.0;
        for (a, b) in drafts.iter().zip(&exact) {
            let [mut a, mut b]: [Vec<EditContour>; 2] = [ink(a)?, ink(b)?];
            for contours in [&mut a, &mut b] {
                tidy(std::slice::from_mut(contours), self.tolerance.fit, self.tolerance.fit);
            }
            apart = apart.max(departure(&a, &b));
        }
        // Each is within the tolerance of the true shape.
        if apart <= 2.0 * self.tolerance.fit {
            partial.distance = partial.distance.max(report.distance);
            for note in partial.notes.iter_mut().filter(|note| note.kind == NoteKind::LeftOut) {
                let why = "without it, the shapes between them would drift";
                note.message = format!("an overlap stays in all masters: {why}");
            }
            return Ok((drafts, partial));
        }
        let message = "the masters differ in which parts meet or vanish, so the shapes between them may be distorted";
        report.notes.push(Note::new(NoteKind::Drift, partial.notes[0].at, message));
        Ok((exact, report))
    }

    fn attempt(&self, plan: SpinePlan, resolver: Resolve) -> Result<Drafts, Error> {
        let (parts, before) = plan(resolver)?;
        let mut raw = vec![Vec::with_capacity(parts.len()); self.job.outlines.len()];
        let mut distance: f64 = 0.0;
        for part in parts {
            let (contours, fit) = match part {
                Part::Kept(contours) => (contours, 0.0),
                Part::Swept(spines) => assemble(&spines, &self.style)?,
            };
            distance = distance.max(fit);
            raw.iter_mut().zip(contours).for_each(|(all, contour)| all.push(contour));
        }
        let (drafts, mut report) = resolver(self.job, &raw, Ink::Positive)?;
        report.distance += distance + before.distance;
        report.tier = report.tier.max(before.tier);
        if report.notes.is_empty() {
            report.notes = before.notes;
        }
        Ok((drafts, report))
    }

    /// The tolerance for fitting each contour of one master, with a pen that reaches so far.
    pub fn tolerances(&self, contours: &[EditContour], reach: f64) -> Vec<f64> {
        /// A share of the coordinates below which a fit would chase their rounding.
        const FINEST: f64 = 1e-9;
        let farthest = |r: Rect| r.x1.max(r.y1).max(-r.x0).max(-r.y0);
        let of_contour = |(contour, bounds): (&EditContour, Vec<f64>)| {
            let size = farthest(hull(contour)) + reach;
            let least = bounds.into_iter().fold(self.tolerance.fit, f64::min);
            ((1.0 - RESERVE) * least).max(FINEST * size)
        };
        contours.iter().zip(self.tolerance.by_segment(contours)).map(of_contour).collect()
    }
}
