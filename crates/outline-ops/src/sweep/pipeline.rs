//! From spines to a finished edit: the steps that offsets and strokes share.
//!
//! The ink is where the raw offset has a positive winding number (Chen and McMains, 2005).

use kurbo::{PathSeg, Rect};

use super::assemble::assemble;
use super::origins::{adopt, join_straight_lines};
use super::spine::{Spine, Style};
use crate::arrangement::Ink;
use crate::finish::slivers::thick_contours;
use crate::finish::{Draft, Finest, Overlaps, Rules, Tolerance, curves_of, finish, note_excess};
use crate::geometry::departure::{Departure, departure};
use crate::geometry::nearby::hull;
use crate::masters::{EditMasters, Job};
use crate::outline::EditContour;
use crate::overlaps::{resolve, resolve_together, resolve_within_drift};
use crate::{Direction, Edit, Error, Note, NoteKind, Report};

/// The default tolerance, for 1,000 units per em.
pub(crate) const TOLERANCE: f64 = 0.25;
/// The share of the tolerance that is kept back from the fit, for the specks that the finish drops.
pub(crate) const RESERVE: f64 = 0.08;

/// What becomes of one contour.
pub(crate) enum Part {
    /// It passes through: one contour for each master.
    Kept(Vec<EditContour>),
    /// The pen follows it: one spine for each master.
    Swept(Vec<Spine>),
    /// It is a slip of a handle, which the pen would open into a hole. It is left out, and the
    /// report says how far that is from following it.
    Pinhole(Vec<Spine>),
}

/// The contours of each master, with the ink on their left, and the report so far.
pub(crate) type Drafts = (EditMasters, Report);

/// Removes the overlaps of all masters.
pub(crate) type Resolve = fn(&Job, EditMasters, Ink) -> Result<Drafts, Error>;

/// Says what the pen is to follow, and how the source's overlaps were removed for that.
pub(crate) type SpinePlan<'a> = &'a dyn Fn(Resolve) -> Result<(Vec<Part>, Report), Error>;

pub(crate) struct Sweep<'a> {
    pub job: &'a Job<'a>,
    pub style: Style<'a>,
    pub tolerance: Tolerance,
}

impl Sweep<'_> {
    pub fn edit(&self, plan: SpinePlan) -> Result<Edit, Error> {
        self.finish(self.solve(plan)?)
    }

    /// Gives a solution the source's direction and origins, and rounds and writes it.
    pub fn finish(&self, (mut masters, mut report): Drafts) -> Result<Edit, Error> {
        let direction = match self.job.settings.truetype {
            true => Some(Direction::Cw),
            false => self.job.outlines.iter().find_map(Direction::of),
        };
        for index in masters.contours().filter(|_| direction == Some(Direction::Cw)) {
            if masters[0][index].is_closed() {
                masters.reverse(index);
            }
        }
        join_straight_lines(&mut masters);
        masters.move_points(|master, contours| adopt(&self.job.outlines[master], contours));
        report.notes.extend(self.tolerance.note.clone());
        // A contour that only other masters need is a point, which counts as an overlap.
        let overlaps = if masters.len() == 1 { Overlaps::Nowhere } else { Overlaps::AsDrafted };
        let finest =
            Some(Finest { segment: RESERVE * self.tolerance.fit, contour: self.thinnest() });
        let rules = Rules { tolerance: Some(self.tolerance.fit), finest, ..Rules::new(overlaps) };
        finish(self.job, Draft { masters, report, rules })
    }

    /// A contour thinner than the fit's error may be that error's work. A wide tolerance does not
    /// raise this, or it would take the designer's thin strokes too.
    fn thinnest(&self) -> f64 {
        self.tolerance.fit.min(self.job.settings.scaled(TOLERANCE))
    }

    /// In a family, an overlap whose removal would disturb the shapes between the masters stays,
    /// as long as every master has the right ink with it.
    pub fn solve(&self, plan: SpinePlan) -> Result<Drafts, Error> {
        if self.job.outlines.len() == 1 {
            return Ok(self.attempt(plan, resolve_together)?.0);
        }
        let partial = match self.attempt(plan, resolve_within_drift) {
            Ok((drafts, None)) => return Ok(drafts),
            other => other.ok(),
        };
        let ((exact, mut report), _) = self.attempt(plan, resolve_together)?;
        let Some(((masters, mut partial), Some(left))) = partial else {
            return Ok((exact, report));
        };
        if self.have_same_ink(&masters, &exact)? {
            partial.distance = partial.distance.max(report.distance);
            for note in partial.notes.iter_mut().filter(|note| note.kind == NoteKind::LeftOut) {
                let why = "without it, the shapes between them would drift";
                note.message = format!("an overlap stays in all masters: {why}");
            }
            return Ok((masters, partial));
        }
        let message = "the masters differ in which parts meet or vanish, so the shapes between them may be distorted";
        report.notes.push(Note { kind: NoteKind::Drift, message: message.into(), ..left });
        Ok((exact, report))
    }

    /// The edge of the ink that contours make, without slivers.
    fn edge_of(&self, contours: &[EditContour], ink: Ink) -> Result<Vec<PathSeg>, Error> {
        let resolved = resolve(contours, ink)?.unwrap_or_else(|| contours.to_vec());
        let mut ink = EditMasters::single(resolved);
        ink.retain(&thick_contours(&ink, self.thinnest()));
        Ok(curves_of(&ink[0]))
    }

    /// Whether two results differ by no more than being each within the tolerance allows.
    fn have_same_ink(&self, a: &EditMasters, b: &EditMasters) -> Result<bool, Error> {
        let edge = |contours| self.edge_of(contours, Ink::NonZero);
        let (limit, precision) = (2.0 * self.tolerance.fit, RESERVE * self.tolerance.fit);
        for (a, b) in a.iter().zip(b.iter()) {
            if departure(&edge(a)?, &edge(b)?, precision).distance > limit + precision {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The drafts, and the note on an overlap that the source or the result had to keep.
    fn attempt(&self, plan: SpinePlan, resolver: Resolve) -> Result<(Drafts, Option<Note>), Error> {
        let (parts, before) = plan(resolver)?;
        let (raw, distance) = self.follow(&parts)?;
        let (masters, mut report) = resolver(self.job, raw, Ink::Positive)?;
        report.distance += distance;
        report.tier = report.tier.max(before.tier);
        // An overlap that the source had to keep may be gone from the result, and then needs no note.
        let left = report.notes.first().or(before.notes.first()).cloned();
        let is_coarse = self.thinnest() < self.tolerance.fit;
        if is_coarse || parts.iter().any(|part| matches!(part, Part::Pinhole(_))) {
            self.count_losses(parts, &masters, &mut report)?;
        }
        report.distance += before.distance;
        Ok(((masters, report), left))
    }

    /// Compares a result with one that follows every contour closely. A pinhole that was left out
    /// shows there, and so does a counter or a notch that a coarse fit has closed.
    fn count_losses(
        &self,
        parts: Vec<Part>,
        result: &EditMasters,
        report: &mut Report,
    ) -> Result<(), Error> {
        /// The close fit's share of the tolerance: too little to hide a loss or to fake one.
        const CLOSE: f64 = 0.1;
        let close = self.thinnest().min(CLOSE * self.tolerance.fit);
        let closely = |part| match part {
            Part::Swept(mut spines) | Part::Pinhole(mut spines) => {
                spines.iter_mut().for_each(|spine| spine.tolerance = spine.tolerance.min(close));
                Part::Swept(spines)
            }
            kept => kept,
        };
        let (truth, error) = self.follow(&Vec::from_iter(parts.into_iter().map(closely)))?;
        let mut each = Vec::new();
        for (truth, result) in truth.iter().zip(result.iter()) {
            let edges = [self.edge_of(truth, Ink::Positive)?, self.edge_of(result, Ink::NonZero)?];
            each.push(departure(&edges[0], &edges[1], close));
        }
        let (master, found) = Departure::furthest(each);
        if found.distance > report.distance + error + close {
            report.distance = found.distance + error;
            note_excess(
                self.job,
                result,
                Some(self.tolerance.fit),
                found.at.map(|at| (master, at)),
                report,
            );
        }
        Ok(())
    }

    /// The raw offset with its loops, and the distance of its fits.
    fn follow(&self, parts: &[Part]) -> Result<(EditMasters, f64), Error> {
        let mut raw = vec![Vec::with_capacity(parts.len()); self.job.outlines.len()];
        let mut distance: f64 = 0.0;
        for part in parts {
            let (contours, fit) = match part {
                Part::Kept(contours) => (contours.clone(), 0.0),
                Part::Pinhole(_) => continue,
                Part::Swept(spines) => assemble(spines, &self.style)?,
            };
            distance = distance.max(fit);
            raw.iter_mut().zip(contours).for_each(|(all, contour)| all.push(contour));
        }
        Ok((EditMasters::new(raw), distance))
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
