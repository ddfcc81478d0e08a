//! The fewest segments within a tolerance.
//!
//! [`facets`] finds the lines that stand for curves, [`stretches`] cuts a contour at the points
//! that must stay, and [`search`] covers each stretch with the fewest segments.

mod facets;
mod search;
mod stretches;

use crate::family::{Job, drift};
use crate::finish::finish;
use crate::outline::chain::{Chain, Handles};
use crate::redraw::{Redrawn, Sketch};
use crate::tolerance::Tolerance;
use crate::{Degree, Edit, Error, Masters, Note, NoteKind, Report, Settings};
use facets::Facets;
use search::Search;

/// The default tolerance, for 1,000 units per em.
const TOLERANCE: f64 = 1.0;

/// The options of [`simplify`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Simplify {
    /// How far the outline may move. Default 1 unit per 1,000 of em, and less near a hairline.
    pub tolerance: Option<f64>,
    /// Whether extrema may go.
    pub free: bool,
    /// The degree of the result. Default: each contour keeps its own.
    pub to: Option<Degree>,
    /// The contours to work on. Default: all.
    pub contours: Option<Vec<usize>>,
}

/// Redraws with the fewest segments that stay within the tolerance, measured both ways.
///
/// Corners, straight lines, named points and, unless `free` is set, extrema stay. Segments that
/// cannot be improved keep their bits. Polylines from tracing or a pencil tool become curves.
/// In a family the same points stay in every master.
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
    masters
        .into()
        .edit(settings, |job| simplify_all(job, options, tolerance.as_ref().map_err(Error::clone)?))
}

fn simplify_all(job: &Job, options: &Simplify, tolerance: &Tolerance) -> Result<Edit, Error> {
    let count = job.outlines[0].contours.len();
    let mut is_selected = vec![options.contours.is_none(); count];
    for &contour in options.contours.iter().flatten() {
        let beyond =
            || Error::option("contours", format!("names contour {contour} of only {count}"));
        *is_selected.get_mut(contour).ok_or_else(beyond)? = true;
    }
    let mut drafts: Vec<Vec<Chain>> = job.outlines.iter().map(Chain::all).collect();
    let by_link: Vec<_> = drafts.iter().map(|chains| tolerance.by_link(chains)).collect();
    let between = drift::between(job);
    let to = options.to.or(job.settings.truetype.then_some(Degree::Quadratic));
    let for_polylines = to.unwrap_or_else(|| prevailing_degree(&drafts[0]));
    let mut report =
        Report { notes: tolerance.note.iter().cloned().collect(), ..Report::default() };
    let mut is_changed = false;
    for contour in (0..count).filter(|&contour| is_selected[contour]) {
        let mut sketch = Sketch::new(&drafts, contour, &between);
        stretches::drop_repeated_points(&mut sketch);
        let tolerances: Vec<&[f64]> = by_link.iter().map(|master| &master[contour][..]).collect();
        let facets = Facets::find(&sketch, tolerance.fit);
        let drift = drift::before_rounding(job, &drafts[0][contour]);
        let mut changes: Vec<Redrawn> = Vec::new();
        for stretch in stretches::cut(&sketch, &facets, job.settings, options.free, to) {
            let mut search = Search {
                sketch: &sketch,
                facets: &facets,
                tolerances: &tolerances,
                drift,
                held: None,
            };
            changes.extend(search.fewest(&stretch, to, for_polylines)?);
            let message = "a point stays, as the shapes between the masters would drift without it";
            report
                .notes
                .extend(search.held.map(|at| Note::new(NoteKind::LeftOut, Some(at), message)));
        }
        if changes.is_empty() && sketch.count() == drafts[0][contour].links.len() {
            continue;
        }
        facets.mark_smooth(&mut sketch, &changes);
        let chains = sketch.redrawn(&changes);
        if encloses_something(&chains[0]) || !encloses_something(&drafts[0][contour]) {
            report.distance = changes.iter().map(Redrawn::distance).fold(report.distance, f64::max);
            drafts.iter_mut().zip(chains).for_each(|(draft, chain)| draft[contour] = chain);
            is_changed = true;
        }
    }
    Ok(if is_changed { finish(job, drafts, report) } else { Edit { changes: Vec::new(), report } })
}

/// Quadratic if the glyph has quadratics and no cubics.
fn prevailing_degree(chains: &[Chain]) -> Degree {
    let handles = || chains.iter().flat_map(|chain| &chain.links).map(|link| link.handles);
    let is_quadratic = handles().any(|handles| matches!(handles, Handles::One(_)))
        && !handles().any(|handles| matches!(handles, Handles::Two(..)));
    if is_quadratic { Degree::Quadratic } else { Degree::Cubic }
}

/// A dot or a sliver that is thinner than the tolerance must not lose its ink.
fn encloses_something(chain: &Chain) -> bool {
    let has_curve = chain.links.iter().any(|link| link.handles != Handles::None);
    chain.is_closed() && chain.links.len() >= if has_curve { 2 } else { 3 }
}
