//! The fewest segments within a tolerance.
//!
//! [`facets`] finds the lines that stand for curves, [`stretches`] cuts a contour at the points
//! that must stay, and [`search`] covers each stretch with the fewest segments.

mod facets;
mod options;
mod search;
mod stretches;

use super::removal::Removal;
use super::selection::Selection;
use crate::finish::{Draft, Tolerance, drift_before_rounding, refit};
use crate::masters::{ContourMasters, EditMasters, Job, Replacement, drift};
use crate::outline::{EditContour, Handles};
use crate::{Degree, Edit, Error, Masters, Note, NoteKind, Report, Settings};
use facets::Facets;
pub use options::Simplify;
use search::StretchFitter;

/// The default tolerance, for 1,000 units per em.
const TOLERANCE: f64 = 1.0;

/// Redraws with the fewest segments that stay within the tolerance, measured both ways.
///
/// Corners, straight lines, named points and, unless `free` is set, extrema stay. Segments that
/// cannot be improved keep their bits. Polylines from tracing or a pencil tool become curves.
/// In a family the same points stay in every master.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::InvalidOption`] for a
/// tolerance that is not positive or cannot be met and for a contour that does not exist, and
/// [`Error::Unsolved`] if no result passes the checks.
///
/// # Examples
///
/// ```
/// use outline_ops::{Outline, Settings, Simplify, simplify, kurbo::BezPath};
///
/// let bowl = BezPath::from_svg("M0,0 C0,40 20,70 50,90 C80,110 120,120 160,120 V0 Z").unwrap();
/// let edit = simplify(&Outline::from(&bowl), &Simplify::default(), &Settings::default())?;
/// let simpler = BezPath::from(edit.outline().unwrap());
/// assert!(simpler.to_svg().starts_with("M0,0 C0,80 80,120 160,120 L160,0"));
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn simplify<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Simplify,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    let tolerance = Tolerance::new(options.tolerance, TOLERANCE, settings);
    masters.into().edit(settings, |job| {
        let tolerance = tolerance.as_ref().map_err(Error::clone)?;
        refit(job, tolerance, |tolerance| simplify_all(job, options, tolerance))
    })
}

fn simplify_all(job: &Job, options: &Simplify, tolerance: &Tolerance) -> Result<Draft, Error> {
    let selection = Selection::new(job, options.contours.as_deref(), None)?;
    let mut drafts = EditMasters::of(job.outlines);
    let by_segment: Vec<_> = drafts.iter().map(|contours| tolerance.by_segment(contours)).collect();
    let between = drift::between(job);
    let to = options.to.or(job.settings.truetype.then_some(Degree::Quadratic));
    let for_polylines = to.unwrap_or_else(|| prevailing_degree(&drafts[0]));
    let mut report = Report::default();
    for index in selection.contours() {
        let mut sketch = ContourMasters::new(&drafts, index, &between);
        stretches::drop_repeated_points(&mut sketch);
        let bound = |master: usize, segment: usize| by_segment[master][index][segment];
        let facets = Facets::find(&sketch, tolerance.fit);
        let drift = drift_before_rounding(job, &drafts[0][index]);
        let mut changes: Vec<Replacement> = Vec::new();
        for stretch in stretches::cut(&sketch, &facets, job.settings, options.free, to) {
            let removal = Removal { sketch: &sketch, tolerance: &bound, drift };
            let mut search = StretchFitter { removal, facets: &facets, held: None };
            changes.extend(search.fewest(&stretch, to, for_polylines)?);
            let message = "a point stays, as the shapes between the masters would drift without it";
            report
                .notes
                .extend(search.held.map(|at| Note::new(NoteKind::LeftOut, Some(at), message)));
        }
        if changes.is_empty() && sketch.count() == drafts[0][index].segments.len() {
            continue;
        }
        facets.mark_smooth(&mut sketch, &changes);
        let contours = sketch.redrawn(&changes);
        if encloses_something(&contours[0]) || !encloses_something(&drafts[0][index]) {
            report.distance =
                changes.iter().map(Replacement::distance).fold(report.distance, f64::max);
            drafts.replace_contour(index, contours);
        }
    }
    Ok(Draft::same_shape(drafts, report))
}

/// Quadratic if the glyph has quadratics and no cubics.
fn prevailing_degree(contours: &[EditContour]) -> Degree {
    let handles =
        || contours.iter().flat_map(|contour| &contour.segments).map(|segment| segment.handles);
    let is_quadratic = handles().any(|handles| matches!(handles, Handles::One(_)))
        && !handles().any(|handles| matches!(handles, Handles::Two(..)));
    if is_quadratic { Degree::Quadratic } else { Degree::Cubic }
}

/// A dot or a sliver that is thinner than the tolerance must not lose its ink.
fn encloses_something(contour: &EditContour) -> bool {
    let has_curve = contour.segments.iter().any(|segment| segment.handles != Handles::None);
    contour.is_closed() && contour.segments.len() >= if has_curve { 2 } else { 3 }
}
