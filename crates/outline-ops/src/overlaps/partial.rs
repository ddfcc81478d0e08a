//! As much of an edit as keeps the shapes between the masters within the drift.
//!
//! The whole edit is tried first. Each time that it fails, the overlap at fault stays as drawn and
//! the others are tried again.

use std::borrow::Cow;

use kurbo::{CubicBez, Point};

use super::separate::Overlaps;
use super::shapes::{Excess, Shapes, boundary, ink_boundary};
use super::stage::Stage;
use crate::arrangement::{Ink, Role, Solution, Source};
use crate::finish::{self, Rules, count_departure, onto_grid, round, slivers};
use crate::geometry::area::signed_area;
use crate::masters::Job;
use crate::masters::boundary::{Operands, Resolver};
use crate::masters::drift::between;
use crate::{Error, Note, NoteKind, Report};

/// Beyond this many segments a glyph is edited whole or not at all: the work grows with their square.
const MAX_SEGMENTS: usize = 5_000;
/// The same for the overlaps that must stay, each of which costs one more attempt.
const MAX_ATTEMPTS: usize = 64;
/// Real glyphs need two: one that removes what it can, and one that finds no more to remove.
const MAX_STEPS: usize = 8;

/// The edited masters, or `None` if nothing can or need change. A second call on the result changes
/// nothing, as steps repeat until one does nothing, and each depends only on the drawing before it.
pub(crate) fn within_drift(
    stage: Stage,
    ink: Ink,
    job: &Job,
    operands: &Operands,
    report: &mut Report,
) -> Result<Option<Operands>, Error> {
    let (resolver, sources) = (stage.resolver(ink), operands.sources());
    let Some(solutions) = resolver.solve(&sources)? else { return Ok(None) };
    let (places, drift) = (between(job), job.settings.drift_limit());
    let shapes = Shapes::new(&sources, resolver.ink, &places, drift);
    let first = Step {
        stage,
        resolver,
        operands,
        sources: &sources,
        solutions: &solutions,
        shapes: &shapes,
    };
    let (mut result, mut done) = first.run()?;
    for step in 1..=MAX_STEPS {
        let left = done.notes.iter().find(|note| leaves_overlap(note)).cloned();
        let (Some(operands), Some(left)) = (&result, left) else { break };
        let sources = &operands.sources();
        let Some(solutions) = &resolver.solve(sources)? else {
            done.notes.retain(|note| !leaves_overlap(note));
            break;
        };
        let own = &Shapes::new(sources, resolver.ink, &places, drift);
        let (next, mut further) =
            Step { stage, resolver, operands, sources, solutions, shapes: own }.run()?;
        let Some(next) = next else { break };
        // Steps that each stay within the drift may add up to more.
        if step == MAX_STEPS || shapes.excess(&next.sources(), 0)?.is_some() {
            let message = "every overlap stays in all masters: removing those that can go would \
                move the shapes between them by more than the drift";
            report.notes.push(Note { message: message.into(), ..left });
            return Ok(None);
        }
        further.notes.extend(done.notes.drain(..).filter(|note| !leaves_overlap(note)));
        let (distance, tier) = (done.distance + further.distance, done.tier.max(further.tier));
        (result, done) = (Some(next), Report { distance, tier, ..further });
    }
    (report.distance, report.tier) = (done.distance, done.tier);
    report.notes.append(&mut done.notes);
    Ok(result)
}

fn leaves_overlap(note: &Note) -> bool {
    matches!(note.kind, NoteKind::LeftOut | NoteKind::NewCrossing)
}

/// Why an edit cannot be made in all masters.
enum Obstacle {
    Contours,
    Drift(Excess),
    /// An overlap that stays depends on another for its ink.
    Ink,
}

impl Obstacle {
    fn reason(&self) -> &'static str {
        match self {
            Self::Contours => "the masters would get different contours",
            Self::Drift(_) => "the shapes between them would move by more than the drift",
            Self::Ink => "it cannot go without another that must stay",
        }
    }
}

/// One pass over a drawing that has something to edit.
struct Step<'a> {
    stage: Stage<'a>,
    resolver: Resolver,
    operands: &'a Operands,
    sources: &'a [Source],
    solutions: &'a [Solution],
    shapes: &'a Shapes<'a>,
}

impl Step<'_> {
    /// The new drawing, if any, and a report with a note for each part that was left out.
    fn run(&self) -> Result<(Option<Operands>, Report), Error> {
        let mut obstacle = match self.attempt(None, 0)? {
            Ok((operands, report)) => return Ok((Some(operands), report)),
            Err(obstacle) => obstacle,
        };
        if self.resolver.ink != Ink::NonZero || self.sources[0].segment_count() > MAX_SEGMENTS {
            let excess = if let Obstacle::Drift(excess) = &obstacle { Some(excess) } else { None };
            let message =
                format!("the operation was left out in all masters: {}", obstacle.reason());
            let notes = vec![self.shapes.left_out(excess, message)];
            return Ok((None, Report { notes, ..Report::default() }));
        }
        let overlaps = Overlaps::new(self.sources, self.solutions);
        // For each overlap, why it stays.
        let mut reasons: Vec<Option<&str>> = vec![None; overlaps.count()];
        let (mut result, mut report) = (None, Report::default());
        for attempt in 1.. {
            let mut free: Vec<usize> =
                (0..reasons.len()).filter(|&o| reasons[o].is_none()).collect();
            let culprits = self.culprits(&overlaps, &free, &obstacle);
            let is_last = culprits.is_empty() || attempt == MAX_ATTEMPTS;
            for overlap in free.extract_if(.., |overlap| is_last || culprits.contains(overlap)) {
                reasons[overlap] = Some(obstacle.reason());
            }
            if free.is_empty() {
                break;
            }
            let partial = overlaps.keeping(self.solutions, &|overlap| reasons[overlap].is_some());
            let first = if let Obstacle::Drift(excess) = &obstacle { excess.place } else { 0 };
            match self.attempt(Some(&partial), first)? {
                Ok((operands, done)) => {
                    (result, report) = (Some(operands), done);
                    break;
                }
                Err(next) => obstacle = next,
            }
        }
        report.notes.extend(reasons.iter().enumerate().filter_map(|(overlap, reason)| {
            let message = format!("an overlap stays in all masters: {}", (*reason)?);
            Some(Note::new(
                NoteKind::LeftOut,
                overlaps.ends(overlap, &self.sources[0]).next(),
                message,
            ))
        }));
        Ok((result, report))
    }

    /// Redraws the masters along their boundaries, or along `partial` ones that leave overlaps in.
    /// The drift is measured from place `first` on.
    fn attempt(
        &self,
        partial: Option<&[Solution]>,
        first: usize,
    ) -> Result<Result<(Operands, Report), Obstacle>, Error> {
        let mut solutions = Cow::Borrowed(partial.unwrap_or(self.solutions));
        let mut report = Report::default();
        let rounding = self.stage.rounding();
        // A speck that rounding would wipe out need not be in the other masters.
        let drops_specks = rounding.filter(|_| partial.is_none() && !agree(&solutions));
        if let Some(job) = drops_specks {
            let step = round::finest_step(job, &self.operands.masters);
            slivers::drop_thin_loops(self.sources, solutions.to_mut(), step);
        }
        let solutions = &solutions[..];
        let redraw = || self.resolver.redraw(self.operands, self.sources, solutions, &mut report);
        let Some(mut after) = agree(solutions).then(redraw).flatten() else {
            return Ok(Err(Obstacle::Contours));
        };
        let (unrounded, exact) = (partial.map(|_| after.sources()), report.distance);
        if let Some(job) = rounding {
            let overlaps =
                partial.map_or(finish::Overlaps::Nowhere, |_| finish::Overlaps::AsDrafted);
            onto_grid(job, &mut after, Rules::new(overlaps), &mut report)?;
        }
        if let Some(excess) = self.shapes.excess(&after.sources(), first)? {
            return Ok(Err(Obstacle::Drift(excess)));
        }
        if let Some(unrounded) = unrounded
            && !self.keeps_ink(&unrounded)?
        {
            return Ok(Err(Obstacle::Ink));
        }
        if let Some(job) = drops_specks {
            let truth = self.sources.iter().zip(self.solutions).map(boundary_source);
            report.distance = exact;
            count_departure(job, &Vec::from_iter(truth), &after, 0.0, None, &mut report);
        }
        Ok(Ok((after, report)))
    }

    /// A counter that two overlapping contours had filled opens if they merge and it stays.
    fn keeps_ink(&self, after: &[Source]) -> Result<bool, Error> {
        let area = |curves: Vec<CubicBez>| signed_area(curves.into_iter().map(Into::into));
        for ((source, solution), after) in self.sources.iter().zip(self.solutions).zip(after) {
            let change =
                area(ink_boundary(after, Ink::NonZero)?) - area(boundary(source, solution));
            // Each end of each segment is off by no more than the solution's distance.
            let slack = solution.distance * source.extent().size().max_side();
            if change.abs() > slack * source.segment_count() as f64 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Those of the `free` overlaps that cause an obstacle; none if that cannot be told.
    fn culprits(&self, overlaps: &Overlaps, free: &[usize], obstacle: &Obstacle) -> Vec<usize> {
        match obstacle {
            Obstacle::Contours => {
                let parts_masters = |overlap: &usize| {
                    let alone = overlaps.keeping(self.solutions, &|other| other != *overlap);
                    !agree(&alone)
                };
                free.iter().copied().filter(parts_masters).collect()
            }
            Obstacle::Drift(Excess { place, points }) => {
                let source = self.shapes.source(*place);
                let nearest = |end: Point| {
                    points.iter().map(|at| at.distance_squared(end)).fold(f64::INFINITY, f64::min)
                };
                let distance = |&overlap: &usize| {
                    (
                        overlaps.ends(overlap, &source).map(nearest).fold(f64::INFINITY, f64::min),
                        overlap,
                    )
                };
                let closest = free.iter().map(distance).min_by(|a, b| a.0.total_cmp(&b.0));
                closest.map(|(_, overlap)| overlap).into_iter().collect()
            }
            Obstacle::Ink => Vec::new(),
        }
    }
}

fn agree(solutions: &[Solution]) -> bool {
    Solution::have_equally_many_loops(solutions)
}

/// The curves of a master's boundary, for measuring against.
fn boundary_source((source, solution): (&Source, &Solution)) -> Source {
    let mut curves = Source::with_capacity(1, source.segment_count());
    curves.push(Role::Subject, boundary(source, solution).into_iter().map(Into::into));
    curves
}
