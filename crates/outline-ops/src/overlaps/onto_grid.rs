//! Rounding a boolean result without leaving a crossing or a sliver.
//!
//! The grid points are chosen so that this seldom happens. When it does, the overlap is removed,
//! what is too fine for the grid is straightened or dropped, and the rest is rounded again.

use kurbo::{CubicBez, Line, ParamCurveArclen, ParamCurveNearest};

use super::resolver::Resolver;
use crate::arrangement::{Ink, Loop, Solution, Source, overlap_places, segment_parts};
use crate::finish::round;
use crate::geometry::area::signed_area;
use crate::masters::boundary::{Operands, collapse};
use crate::outline::{EditContour, EditSegment, Handles, update_implied_points};
use crate::{Error, Note, NoteKind, Origin, Outline, PointKind, Report, Settings};

/// Fonts need one pass or two; curves that weave within a grid step of each other need more.
const MAX_PASSES: u8 = 24;

impl Resolver<'_> {
    /// Rounds once, whatever crossings that leaves, and returns how far the shape moved.
    pub fn round(&self, operands: &mut Operands, report: &mut Report) -> f64 {
        let Some((inputs, settings)) = self.rounding else { return 0.0 };
        let masters = operands.masters.iter_mut().zip(inputs);
        let moved = masters.map(|(contours, input)| round_master(contours, input, settings));
        let moved = moved.fold(0.0, f64::max);
        report.distance += moved;
        drop_collapsed(&mut operands.masters);
        update_implied_points(&mut operands.masters);
        moved
    }

    /// Drops the new loops that are too thin for the grid, and returns its step.
    pub fn drop_slivers(
        &self,
        operands: &Operands,
        sources: &[Source],
        solutions: &mut [Solution],
    ) -> f64 {
        let Some((inputs, settings)) = self.rounding else { return 0.0 };
        let steps = operands.masters[0]
            .iter()
            .filter_map(|contour| round::step(contour, &inputs[0], settings));
        let step = steps.fold(f64::INFINITY, f64::min);
        for (source, solution) in sources.iter().zip(solutions) {
            solution.loops.retain(|found| !is_sliver(source, found, step));
        }
        step
    }

    pub fn onto_grid(
        &self,
        mut operands: Operands,
        report: &mut Report,
    ) -> Result<Operands, Error> {
        let Some((inputs, _)) = self.rounding else { return Ok(operands) };
        let again = Resolver { ink: Ink::NonZero, ..*self };
        for pass in 1..=MAX_PASSES {
            if self.round(&mut operands, report) == 0.0 && pass == 1 {
                return Ok(operands);
            }
            let sources = operands.sources();
            let Some(mut solutions) = again.solve(&sources)? else { return Ok(operands) };
            let step = self.drop_slivers(&operands, &sources, &mut solutions);
            let agree =
                solutions.iter().all(|solution| solution.loops.len() == solutions[0].loops.len());
            let next = (agree && pass < MAX_PASSES)
                .then(|| again.redraw(&operands, &sources, &solutions, report));
            match next.flatten() {
                Some(next) => operands = next,
                // Masters must keep one structure, and what is left is thinner than the grid.
                None if inputs.len() > 1 => {
                    let message =
                        "rounding left an overlap in some masters; a finer grid would not";
                    let mut places =
                        operands.masters.iter().map(|contours| overlap_places(contours));
                    let at = places.find_map(|places| places.ok()?.first().copied());
                    report.notes.push(Note::new(NoteKind::NewCrossing, at, message));
                    return Ok(operands);
                }
                None => break,
            }
            // From a quarter of a step, which is less than rounding handles costs, up to a whole one.
            report.distance +=
                straighten(&mut operands.masters, inputs, step * (0.25 * f64::from(pass)).min(1.0));
        }
        Err(Error::unsolved("rounding keeps making new crossings; use a finer grid"))
    }
}

/// Whether a new loop is too thin for the grid: its mean width is below half a step.
fn is_sliver(source: &Source, found: &Loop, step: f64) -> bool {
    let curves: Vec<CubicBez> =
        segment_parts(source, found).iter().map(|cut| cut.curve(source)).collect();
    let perimeter = || curves.iter().map(|curve| curve.arclen(step)).sum::<f64>();
    let area = || signed_area(curves.iter().map(|&curve| curve.into())).abs();
    matches!(found, Loop::Joined(_)) && 4.0 * area() < step * perimeter()
}

/// Makes lines of the cut curves whose handles are within a distance of their chord in all masters.
/// On the grid, such handles could only make hooks and loops. Returns how far the shape moved.
fn straighten(masters: &mut [Vec<EditContour>], inputs: &[Outline], within: f64) -> f64 {
    let bulge = |contour: &EditContour, segment: usize| {
        let chord = Line::new(contour.segments[segment].start.at, contour.end_of(segment).at);
        let handles = contour.segments[segment].handles.points();
        // A curve follows its handles by at most three quarters.
        0.75 * handles
            .map(|handle| chord.nearest(handle.at, 0.0).distance_sq)
            .fold(0.0, f64::max)
            .sqrt()
    };
    let mut moved: f64 = 0.0;
    for contour in 0..masters[0].len() {
        for segment in 0..masters[0][contour].segments.len() {
            // The handle of a quadratic's first part keeps its origin, but not its place.
            let is_cut = |(contours, input): (&Vec<EditContour>, &Outline)| {
                contours[contour].segments[segment]
                    .handles
                    .points()
                    .any(|handle| !handle.is_as_in(input))
            };
            let most = masters
                .iter()
                .map(|contours| bulge(&contours[contour], segment))
                .fold(0.0, f64::max);
            if most <= within && masters.iter().zip(inputs).any(is_cut) {
                moved = moved.max(most);
                for contours in masters.iter_mut() {
                    let segment = &mut contours[contour].segments[segment];
                    (segment.handles, segment.declared_kind) = (Handles::None, PointKind::Line);
                }
            }
        }
    }
    update_implied_points(masters);
    moved
}

/// Whether a segment is new and has no length.
fn is_collapsed(contour: &EditContour, segment: usize) -> bool {
    let EditSegment { start, handles, .. } = contour.segments[segment];
    start.at == contour.end_of(segment).at
        && handles.points().all(|handle| handle.at == start.at)
        && [start.origin, contour.end_of(segment).origin]
            .iter()
            .any(|origin| !matches!(origin, Origin::Point(_)))
}

/// Rounds a master. Its segments of no length, which only other masters need, stay so.
fn round_master(contours: &mut [EditContour], input: &Outline, settings: &Settings) -> f64 {
    let mut removed = Vec::new();
    for (index, contour) in
        contours.iter_mut().enumerate().filter(|(_, contour)| contour.is_closed())
    {
        for segment in (0..contour.segments.len()).rev() {
            if contour.segments.len() > 1
                && contour.segments[segment].start.origin == Origin::New
                && is_collapsed(contour, segment)
            {
                removed.push((index, segment, contour.segments.remove(segment)));
            }
        }
    }
    let moved = round::to_grid(contours, input, settings);
    for (index, position, mut segment) in removed.into_iter().rev() {
        let segments = &mut contours[index].segments;
        collapse(&mut segment, segments.get(position).unwrap_or(&segments[0]).start.at);
        segments.insert(position, segment);
    }
    moved
}

/// Drops the new segments that have no length in any master. Of their two ends, a drawn one stays.
fn drop_collapsed(masters: &mut [Vec<EditContour>]) {
    for contour in 0..masters[0].len() {
        for segment in (0..masters[0][contour].segments.len()).rev() {
            let count = masters[0][contour].segments.len();
            if count > 1
                && masters[0][contour].is_closed()
                && masters.iter().all(|contours| is_collapsed(&contours[contour], segment))
            {
                for contours in masters.iter_mut() {
                    let segments = &mut contours[contour].segments;
                    let start = segments.remove(segment).start;
                    if matches!(start.origin, Origin::Point(_)) {
                        segments[segment % (count - 1)].start = start;
                    }
                    segments[segment % (count - 1)].start.smooth = false;
                }
            }
        }
    }
}
