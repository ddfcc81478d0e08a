//! Overlap removal in the whole design space, with the masters that it takes.
//!
//! A junction moves along a curve, and interpolation moves it along the chord. That drift falls with
//! the square of the distance between masters, so a [`patrol`] looks for a place where it is too
//! large, a master of the [`lattice`] is added there, and all are cut again.

mod lattice;
mod patrol;

use kurbo::Point;

use super::shapes::blend;
use super::stage::Stage;
use crate::arrangement::{Ink, Role, Solution, Source, solve, source_of};
use crate::finish::{Overlaps, Rules, onto_grid, round, slivers, write};
use crate::geometry::nearby::is_point;
use crate::masters::boundary::{COINCIDENT, Operands, Resolver};
use crate::masters::drift::blend_outlines;
use crate::masters::{EditMasters, Job};
use crate::{Edit, Error, Outline, Report, Tent, VariationModel};
use lattice::{Lattice, Place};
use patrol::{Family, MARGIN, Patrol, hairline, thick_overlap};

/// The most masters that one glyph gains. Beyond, it would cost more bytes than ten other glyphs.
const MOST_ADDED: usize = 64;
/// For each this many masters that a glyph has gained, an attempt adds one more. One at a time makes
/// the fewest, but the work would grow with their square.
const GROWTH: usize = 5;
/// The most segments in a glyph, in all its masters together. Each attempt cuts them all.
const MOST_SEGMENTS: usize = 100_000;

/// What became of the overlaps of a glyph.
pub(crate) enum Outcome {
    /// There are none but the hairlines between stacked points.
    Clear,
    /// The edit is of the glyph's masters and then of the new ones.
    Freed(Edit, Vec<Added>),
    /// No masters within the limit mend this place, in the shape that has these weights of the masters.
    Stuck(Point, Vec<f64>),
}

/// A new master, before its overlaps are removed.
pub(crate) struct Added {
    pub location: Place,
    /// Empty where a compiler chooses it.
    pub support: Vec<Tent>,
    /// The share that each of the glyph's own masters has in it.
    pub weights: Vec<f64>,
    pub outline: Outline,
}

/// The masters of a glyph as they are drawn, and the space that they span.
pub(crate) struct Everywhere<'a> {
    job: &'a Job<'a>,
    locations: &'a [Place],
    truth: Family,
    lattice: Lattice,
}

impl<'a> Everywhere<'a> {
    /// `None` unless it is known how the masters interpolate.
    pub fn new(job: &'a Job<'a>) -> Option<Self> {
        let (locations, model) = (job.locations?, job.model()?);
        let lattice = Lattice::new(model.supports());
        Some(Self {
            job,
            locations,
            lattice,
            truth: Family { sources: sources(job.outlines), model },
        })
    }

    /// The weights of the masters at the places between them at which overlaps are looked for.
    pub fn between(&self) -> Vec<Vec<f64>> {
        let mut places = self.lattice.lookouts(self.locations);
        fit_core::sort_by(&mut places, |a, b| {
            a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal)
        });
        places.dedup();
        places.retain(|place| !self.locations.contains(place));
        places.iter().map(|place| self.truth.model.weights(place)).collect()
    }

    /// Whether the glyph overlaps anywhere. Only in a master without stacked points does a hairline
    /// count: an earlier run leaves those, and rounding turns them into specks.
    fn overlaps_by(&self, width: f64) -> Result<bool, Error> {
        let (sources, is_stacked) = (&self.truth.sources, self.is_stacked());
        for source in sources {
            if !solve(source, Ink::NonZero)?.is_source(source, Ink::NonZero)
                && (!is_stacked || thick_overlap(source, width)?.is_some())
            {
                return Ok(true);
            }
        }
        for weights in self.between() {
            if thick_overlap(&blend(&weights, sources), width)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_stacked(&self) -> bool {
        self.truth.sources.iter().flat_map(Source::all_curves).any(|&curve| is_point(curve))
    }

    /// Whether the glyph may overlap anywhere, also beside the places that are looked at.
    pub fn may_overlap(&self) -> Result<bool, Error> {
        self.overlaps_by(MARGIN * hairline(self.job.settings))
    }

    /// Whether other masters have this ink within the drift, and no overlap.
    pub fn is_kept_by(&self, other: &Job) -> Result<bool, Error> {
        let Some((locations, model)) = other.locations.zip(other.model()) else { return Ok(false) };
        let mut patrol = self.patrol();
        patrol.watch(locations);
        Ok(patrol.faults(&Family { sources: sources(other.outlines), model }, 1)?.is_empty())
    }

    fn patrol(&self) -> Patrol<'_> {
        Patrol::new(&self.truth, &self.lattice, self.locations, self.job.settings)
    }

    pub fn remove_overlaps(&self) -> Result<Outcome, Error> {
        /// What rounded deltas add to the hairlines of an earlier run, which a second run must leave.
        const STORED: f64 = 1.15;
        let slack = if self.is_stacked() { STORED } else { 1.0 };
        if !self.overlaps_by(slack * hairline(self.job.settings))? {
            return Ok(Outcome::Clear);
        }
        let resolver = Stage::Font(self.job).resolver(Ink::NonZero);
        let mut patrol = self.patrol();
        let mut cutting = Cutting::new(self, resolver)?;
        if let Some((operands, report)) = cutting.plainly()?
            && patrol.faults(&cutting.family(&operands)?, 1)?.is_empty()
        {
            return Ok(cutting.finish(&operands, report));
        }
        loop {
            let (mut operands, mut report) = cutting.with_bridges();
            let draft = operands.clone();
            let distance = round::masters(&cutting.job(), &draft.masters, &mut operands.masters);
            let edited = cutting.family(&operands)?;
            let most = 1 + cutting.added.len() / GROWTH;
            let mut faults = patrol.faults(&edited, most)?;
            if faults.is_empty() {
                // The new masters bend the space anew, and a later run looks where they do.
                let mut places = Lattice::new(edited.model.supports()).lookouts(&cutting.locations);
                places.extend(self.lattice.fine_lookouts(cutting.added.len()));
                if patrol.watch_overlaps(&edited, places)? {
                    faults = patrol.faults(&edited, most)?;
                }
            }
            let Some((at, worst)) = faults.first().map(|own| (own.at, own.place.clone())) else {
                report.distance += distance;
                slivers::drop_collapsed(&mut operands.masters, &draft.masters);
                return Ok(cutting.finish(&operands, report));
            };
            let mut places: Vec<Place> = Vec::new();
            for fault in faults {
                let place = patrol.remedy(&edited, fault.place, &cutting.locations)?;
                let is_new = !cutting.locations.contains(&place) && !places.contains(&place);
                if is_new && self.lattice.takes_master(&place) {
                    places.push(place);
                }
            }
            if places.is_empty()
                || cutting.added.len() + places.len() > MOST_ADDED
                || cutting.locations.len() * edited.sources[0].segment_count() > MOST_SEGMENTS
            {
                return Ok(Outcome::Stuck(at, self.truth.model.weights(&worst)));
            }
            patrol.watch(&places);
            places.into_iter().try_for_each(|place| cutting.add(place))?;
        }
    }
}

fn sources(outlines: &[Outline]) -> Vec<Source> {
    outlines.iter().map(|outline| source_of(outline, |_| Role::Subject)).collect()
}

/// The glyph's masters and the added ones, each with the boundary of its ink.
struct Cutting<'a> {
    glyph: &'a Everywhere<'a>,
    resolver: Resolver,
    outlines: Vec<Outline>,
    locations: Vec<Place>,
    supports: Vec<Vec<Tent>>,
    sources: Vec<Source>,
    solutions: Vec<Solution>,
    added: Vec<Added>,
}

impl<'a> Cutting<'a> {
    fn new(glyph: &'a Everywhere<'a>, resolver: Resolver) -> Result<Self, Error> {
        let (outlines, sources, solutions, added) = Default::default();
        let (locations, supports) = (glyph.locations.to_vec(), glyph.job.supports.to_vec());
        let mut new =
            Self { glyph, resolver, outlines, locations, supports, sources, solutions, added };
        glyph.job.outlines.iter().try_for_each(|outline| new.solve(outline.clone()))?;
        Ok(new)
    }

    fn solve(&mut self, outline: Outline) -> Result<(), Error> {
        let source = source_of(&outline, |_| Role::Subject);
        self.solutions.push(solve(&source, Ink::NonZero)?);
        self.sources.push(source);
        self.outlines.push(outline);
        Ok(())
    }

    /// Adds the glyph as it is drawn at a place. In a compiled font it is not rounded, so that a
    /// point that is not cut needs no delta.
    fn add(&mut self, location: Place) -> Result<(), Error> {
        let Everywhere { job, truth, lattice, .. } = self.glyph;
        let weights = truth.model.weights(&location);
        let mut outline = blend_outlines(&weights, &Vec::from_iter(job.outlines));
        let mut support = Vec::new();
        if job.supports.is_empty() {
            for (contour, drawn) in outline.contours.iter_mut().zip(&job.outlines[0].contours) {
                let grid = round::grid_of(job.settings, || drawn.points.iter().map(|own| own.at));
                for point in &mut contour.points {
                    point.at = grid.map_or(point.at, |grid| grid.nearest(point.at));
                }
            }
        } else {
            support = lattice.support(&location);
            self.supports.push(support.clone());
        }
        self.solve(outline.clone())?;
        self.locations.push(location.clone());
        self.added.push(Added { location, support, weights, outline });
        Ok(())
    }

    fn job(&self) -> Job<'_> {
        self.glyph.job.with_outlines(&self.outlines)
    }

    fn operands(&self) -> Operands {
        let operands = Operands::subjects(EditMasters::of(&self.outlines));
        Operands { keeps_source_indices: true, ..operands }
    }

    fn family(&self, operands: &Operands) -> Result<Family, Error> {
        let model = VariationModel::of(&self.locations, &self.supports);
        let model = model.ok_or(Error::unsolved("the regions of its masters reach each other"))?;
        Ok(Family { sources: operands.sources(), model })
    }

    /// The boundaries without the specks that rounding would wipe out.
    fn without_specks(&self, operands: &Operands) -> Vec<Solution> {
        let mut solutions = self.solutions.clone();
        let step = round::finest_step(self.glyph.job, &operands.masters);
        slivers::drop_thin_loops(&self.sources, &mut solutions, step);
        solutions
    }

    /// The masters as they are cut where no master can be added, if they have equally many loops.
    fn plainly(&self) -> Result<Option<(Operands, Report)>, Error> {
        let (operands, mut report) = (self.operands(), Report::default());
        let redraw =
            || self.resolver.redraw(&operands, &self.sources, &self.solutions, &mut report);
        let Some(mut cut) =
            Solution::have_equally_many_loops(&self.solutions).then(redraw).flatten()
        else {
            return Ok(None);
        };
        onto_grid(&self.job(), &mut cut, Rules::new(Overlaps::Nowhere), &mut report)?;
        Ok(Some((cut, report)))
    }

    /// The masters in one structure, with only the ends of their bridges rounded. Both sides of a
    /// bridge must get the same ends, or it would have an area.
    fn with_bridges(&self) -> (Operands, Report) {
        let (operands, mut report) = (self.operands(), Report::default());
        let (sources, solutions) = (&self.sources, &self.without_specks(&operands));
        let (mut cut, piers) = self.resolver.redraw_with_bridges(
            &operands,
            sources,
            solutions,
            &self.locations,
            &mut report,
        );
        let mut moved: f64 = 0.0;
        cut.masters.move_points(|master, contours| {
            let drawn = &self.outlines[master];
            let points = || drawn.contours.iter().flat_map(|own| &own.points).map(|point| point.at);
            let grid = || round::grid_of(self.glyph.job.settings, points);
            for &pier in &piers[master] {
                let segments = contours.iter_mut().flat_map(|contour| &mut contour.segments);
                let here: Vec<_> =
                    segments.filter(|own| own.start.at.distance(pier) <= COINCIDENT).collect();
                let is_drawn = here.iter().any(|own| own.start.is_as_in(drawn));
                let Some(to) = grid().filter(|_| !is_drawn).map(|grid| grid.nearest(pier)) else {
                    continue;
                };
                moved = moved.max(to.distance(pier));
                for segment in here {
                    match segment.handles.points().all(|own| own.at.distance(pier) <= COINCIDENT) {
                        true => segment.shrink_to(to),
                        false => segment.start.at = to,
                    }
                }
            }
        });
        report.distance += moved;
        (cut, report)
    }

    fn finish(self, operands: &Operands, report: Report) -> Outcome {
        let edit = write(&self.job(), &operands.masters, report, None);
        Outcome::Freed(edit, self.added)
    }
}
