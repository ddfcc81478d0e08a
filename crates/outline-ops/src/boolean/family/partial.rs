//! As much of an edit as keeps the shapes between the masters within the drift.

use kurbo::{Point, Rect};

use super::difference::thick_difference;
use crate::boolean::drawing::{Drawing, source};
use crate::boolean::engine::{Ink, Role, Solution, Source};
use crate::boolean::task::Task;
use crate::boolean::{overlap_places, resolve_with};
use crate::family::Job;
use crate::family::drift::{between, blend_chains};
use crate::outline::chain::Chain;
use crate::{Error, Note, NoteKind, Report};

/// Beyond this many contours, parts of a glyph are not tried one by one: the pairs grow too many.
const MAX_CONTOURS: usize = 48;

/// Why an edit cannot be made in all masters.
#[derive(Clone, Copy)]
enum Obstacle {
    Contours,
    Drift(Point),
}

enum Outcome {
    Unchanged,
    Done(Drawing, Report),
    Blocked(Obstacle),
}

/// The edited masters, or `None` if nothing can or need change. A second call on the result changes
/// nothing, as each step depends only on the drawing before it.
pub(crate) fn within_drift(
    task: &Task,
    job: &Job,
    drawing: &Drawing,
    report: &mut Report,
) -> Result<Option<Drawing>, Error> {
    let family = Family { task, places: between(job), drift: job.settings.drift_limit() };
    let mut current: Option<(Drawing, Report)> = None;
    let mut first_obstacle = None;
    for _ in 0..=drawing.roles.len() {
        let before = current.as_ref().map_or(drawing, |(drawing, _)| drawing);
        let (step, is_last) = match family.attempt(before, before)? {
            Outcome::Unchanged => (None, true),
            Outcome::Done(after, done) => (Some((after, done)), true),
            Outcome::Blocked(obstacle) => {
                first_obstacle.get_or_insert(obstacle);
                (family.any_part(before)?, false)
            }
        };
        let Some((after, mut done)) = step else { break };
        if let Some((_, earlier)) = &current {
            done.distance += earlier.distance;
            done.tier = done.tier.max(earlier.tier);
        }
        current = Some((after, done));
        if is_last {
            break;
        }
    }
    // Steps that each stay within the drift may add up to more.
    if let (Some(_), Some((after, _))) = (first_obstacle, &current)
        && family.drifts(drawing, after, &family.places, family.drift)?.is_some()
    {
        current = None;
    }
    if let Some(obstacle) = first_obstacle {
        let left = current.as_ref().map_or(drawing, |(drawing, _)| drawing);
        report.notes.extend(family.note(left, obstacle)?);
    }
    Ok(current.map(|(after, done)| {
        (report.distance, report.tier) = (done.distance, done.tier);
        after
    }))
}

struct Family<'a> {
    task: &'a Task<'a>,
    /// The weights of the masters at each place between them.
    places: Vec<Vec<f64>>,
    drift: f64,
}

impl Family<'_> {
    /// Edits the subjects of `part`, which is `whole` or has fewer.
    fn attempt(&self, whole: &Drawing, part: &Drawing) -> Result<Outcome, Error> {
        let sources: Vec<Source> = part.sources();
        let Some(solutions) = self.task.solve(&sources)? else { return Ok(Outcome::Unchanged) };
        let loops = |solution: &Solution| solution.loops.len();
        if solutions.iter().any(|solution| loops(solution) != loops(&solutions[0])) {
            return Ok(Outcome::Blocked(Obstacle::Contours));
        }
        let mut report = Report::default();
        let Some(mut after) = self.task.redraw(part, &sources, &solutions, &mut report) else {
            return Ok(Outcome::Blocked(Obstacle::Contours));
        };
        after = self.task.onto_grid(after, &mut report)?;
        if part.roles != whole.roles {
            after
                .roles
                .iter_mut()
                .filter(|role| **role == Role::Waiting)
                .for_each(|role| *role = Role::Subject);
            // Contours that are left out may have had a say in the ink where the others overlap.
            let masters = whole.masters.len();
            let at_masters: Vec<Vec<f64>> = (0..masters)
                .map(|m| (0..masters).map(|other| f64::from(u8::from(m == other))).collect())
                .collect();
            let width = (1.1 * report.distance).max(0.01 * self.drift);
            if let Some(at) = self.drifts(whole, &after, &at_masters, width)? {
                return Ok(Outcome::Blocked(Obstacle::Drift(at)));
            }
        }
        Ok(match self.drifts(whole, &after, &self.places, self.drift)? {
            Some(at) => Outcome::Blocked(Obstacle::Drift(at)),
            None => Outcome::Done(after, report),
        })
    }

    fn drifts(
        &self,
        before: &Drawing,
        after: &Drawing,
        places: &[Vec<f64>],
        width: f64,
    ) -> Result<Option<Point>, Error> {
        let taking_part = |chains: Vec<Chain>, roles: &[Role]| -> Vec<Chain> {
            chains
                .into_iter()
                .zip(roles)
                .filter(|(_, role)| **role == Role::Subject)
                .map(|(chain, _)| chain)
                .collect()
        };
        for weights in places {
            let mut expected = Drawing {
                masters: vec![blend_chains(weights, &before.masters)],
                roles: before.roles.clone(),
                is_pristine: false,
            };
            if self.task.ink != Ink::NonZero {
                expected = resolve_with(
                    &Task { rounding: None, ..*self.task },
                    &expected,
                    &mut Report::default(),
                )?
                .unwrap_or(expected);
            }
            let expected = taking_part(expected.masters.remove(0), &expected.roles);
            let actual = taking_part(blend_chains(weights, &after.masters), &after.roles);
            if let Some(at) = thick_difference(&expected, &actual, width)? {
                return Ok(Some(at));
            }
        }
        Ok(None)
    }

    /// The first group of contours whose overlaps can go while the others stay.
    fn any_part(&self, whole: &Drawing) -> Result<Option<(Drawing, Report)>, Error> {
        if self.task.ink != Ink::NonZero || whole.roles.len() > MAX_CONTOURS {
            return Ok(None);
        }
        let mut part = whole.clone();
        for group in groups(whole) {
            for (contour, role) in whole.roles.iter().enumerate() {
                let waits = *role == Role::Subject && !group.contains(&contour);
                part.roles[contour] = if waits { Role::Waiting } else { *role };
            }
            if part.roles != whole.roles
                && let Outcome::Done(after, report) = self.attempt(whole, &part)?
            {
                return Ok(Some((after, report)));
            }
        }
        Ok(None)
    }

    fn note(&self, left: &Drawing, obstacle: Obstacle) -> Result<Option<Note>, Error> {
        let mut overlap = None;
        for chains in &left.masters {
            overlap = overlap.or(overlap_places(chains)?.first().copied());
        }
        let what = match (self.task.ink, overlap) {
            (Ink::NonZero, None) => return Ok(None),
            (Ink::NonZero, Some(_)) => "an overlap stays in all masters",
            _ => "the operation was left out in all masters",
        };
        let (at, why) = match obstacle {
            Obstacle::Contours => (overlap, "the masters would get different contours".into()),
            Obstacle::Drift(at) => (
                Some(at),
                format!("the shapes between them would move by more than {}", self.drift),
            ),
        };
        Ok(Some(Note::new(NoteKind::LeftOut, overlap.or(at), format!("{what}: {why}"))))
    }
}

/// Groups of subjects to try: each cluster of overlapping boxes, then pairs, then single contours.
fn groups(drawing: &Drawing) -> Vec<Vec<usize>> {
    let boxes: Vec<Vec<Rect>> = (drawing.masters.iter())
        .map(|chains| {
            chains.chunks(1).map(|chain| source(chain, |_| Role::Subject).extent()).collect()
        })
        .collect();
    let is_subject = |&contour: &usize| {
        drawing.roles[contour] == Role::Subject && drawing.masters[0][contour].is_closed()
    };
    let subjects: Vec<usize> = (0..drawing.roles.len()).filter(is_subject).collect();
    let (mut clusters, mut pairs): (Vec<Vec<usize>>, _) = (Vec::new(), Vec::new());
    for &contour in &subjects {
        let meets =
            |other: &usize| boxes.iter().any(|master| master[contour].overlaps(master[*other]));
        pairs.extend(
            subjects
                .iter()
                .copied()
                .filter(|other| *other < contour && meets(other))
                .map(|other| vec![other, contour]),
        );
        let joined: Vec<Vec<usize>> =
            clusters.extract_if(.., |cluster| cluster.iter().any(meets)).collect();
        clusters.push([joined.concat(), vec![contour]].concat());
    }
    clusters.retain(|cluster| cluster.len() > 2);
    clusters
        .into_iter()
        .chain(pairs)
        .chain(subjects.into_iter().map(|contour| vec![contour]))
        .collect()
}
