//! Removing the crossings that no choice of grid points avoids.
//!
//! The overlap is removed, what is too fine for the grid is straightened or dropped, and the rest is
//! rounded again, until that makes no new crossing.

use kurbo::{Line, ParamCurveNearest};

use super::{round, slivers};
use crate::arrangement::{Ink, Solution};
use crate::geometry::segment_index::SegmentIndex;
use crate::masters::boundary::{Operands, Resolver};
use crate::masters::{EditMasters, Job};
use crate::outline::EditContour;
use crate::{Error, Outline, Report, Tier};

/// Fonts need one pass or two; curves that weave within a grid step of each other need more.
const MAX_PASSES: u8 = 24;
/// In steps of the grid, how much more a curve may bulge in each pass and still be straightened.
/// It starts below what rounding its handles costs, and stops at a whole step.
const BULGE_PER_PASS: f64 = 0.25;

/// The masters without overlaps, on the grid. `None` if rounding keeps making new ones, or if the
/// masters would get different contours.
pub(super) fn cut_out(
    job: &Job,
    operands: &Operands,
    tier: &mut Tier,
) -> Result<Option<Operands>, Error> {
    let resolver = Resolver::for_font(Ink::NonZero, job.settings);
    let (mut operands, mut report) = (operands.clone(), Report::default());
    for pass in 1..=MAX_PASSES {
        let sources = operands.sources();
        let Some(mut solutions) = resolver.solve(&sources)? else {
            *tier = report.tier.max(*tier);
            return Ok(Some(operands));
        };
        let step = round::finest_step(job, &operands.masters);
        slivers::drop_thin_loops(&sources, &mut solutions, step);
        let redraw = || resolver.redraw(&operands, &sources, &solutions, &mut report);
        let Some(next) = Solution::have_equally_many_loops(&solutions).then(redraw).flatten()
        else {
            break;
        };
        operands = next;
        let bulge = step * (BULGE_PER_PASS * f64::from(pass)).min(1.0);
        straighten(&mut operands.masters, job.outlines, bulge);
        let ideal = operands.masters.clone();
        round::masters(job, &ideal, &mut operands.masters);
        slivers::drop_collapsed(&mut operands.masters, &ideal);
    }
    Ok(None)
}

/// Whether the designer's points are all within a step of the outline after a cut. Otherwise rounding
/// has folded a drawn tip flat, and the cut took it off.
pub(super) fn keeps_drawn_points(job: &Job, before: &Operands, after: &Operands) -> bool {
    let step = round::coarsest_step(job, &before.masters);
    before.masters.iter().zip(after.sources()).zip(job.outlines).all(|((contours, cut), source)| {
        let index = SegmentIndex::new(cut.all_curves());
        let closed = contours.iter().filter(|contour| contour.is_closed());
        let starts = closed.flat_map(|contour| &contour.segments).map(|segment| segment.start);
        let is_near = |at| index.nearest(at).is_some_and(|(foot, _)| foot.distance <= step);
        starts.filter(|point| point.is_as_in(source)).all(|point| is_near(point.at))
    })
}

/// Makes lines of the new curves that bulge by less than `limit` in all masters. On the grid, their
/// handles could only make hooks and loops.
fn straighten(masters: &mut EditMasters, sources: &[Outline], limit: f64) {
    /// A curve follows its handles by at most this share.
    const FOLLOWS: f64 = 0.75;
    for index in masters.contours() {
        for segment in 0..masters[0][index].segments.len() {
            let is_flat = |contour: &EditContour| {
                let chord =
                    Line::new(contour.segments[segment].start.at, contour.end_of(segment).at);
                let mut handles = contour.segments[segment].handles.points();
                handles.all(|h| FOLLOWS * chord.nearest(h.at, 0.0).distance_sq.sqrt() <= limit)
            };
            // The handle of a quadratic's first part keeps its origin, but not its place.
            let is_new = |(contour, source): (&EditContour, &Outline)| {
                contour.segments[segment].handles.points().any(|handle| !handle.is_as_in(source))
            };
            if masters.across(index).zip(sources).any(is_new) && masters.across(index).all(is_flat)
            {
                masters.straighten(index, segment);
            }
        }
    }
    masters.update_implied_points();
}
