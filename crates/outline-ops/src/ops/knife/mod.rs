//! Cutting the ink along a path.

mod options;

use kurbo::ParamCurve;

use crate::arrangement::{Ink, Role};
use crate::finish::{Draft, Overlaps, Rules, finish};
use crate::masters::EditMasters;
use crate::masters::boundary::{Operands, Resolver, select};
use crate::outline::{EditContour, EditPoint, EditSegment};
use crate::overlaps::TOO_LARGE;
use crate::{Edit, Error, Masters, Report, Settings};
pub use options::Knife;

/// Cuts the ink along a path, into closed contours that meet there.
///
/// The ink stays the same. An end of the path that lies in the ink cuts nothing beyond its last
/// crossing. If the path cuts anything, overlaps among the chosen contours are removed too.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::InvalidOption`] for an
/// unusable path or selection, [`Error::TooComplex`] beyond a stated limit, and [`Error::Unsolved`]
/// if no result passes the checks.
///
/// # Examples
///
/// ```
/// use outline_ops::{Knife, Outline, Settings, knife, kurbo::BezPath};
///
/// let square = Outline::from(&BezPath::from_svg("M0,0 H4 V4 H0 Z")?);
/// let edit = knife(&square, &Knife::line((1.0, -1.0), (1.0, 5.0)), &Settings::default())?;
/// assert_eq!(edit.outline().map(|halves| halves.contours.len()), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn knife<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Knife,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    options.path.validate()?;
    // There and back, a path is a closed contour that encloses nothing.
    let blade = |contour: &crate::Contour| {
        let out: Vec<_> = contour.segments().map(|segment| segment.curve).collect();
        let back = out.iter().rev().filter(|_| !contour.is_closed()).map(|curve| curve.reverse());
        let segments = out
            .iter()
            .copied()
            .chain(back)
            .map(|curve| EditSegment::new(EditPoint::new(curve.start()), curve));
        EditContour::closed(segments.collect())
    };
    masters.into().edit(settings, |job| {
        let mut roles = select(job.outlines[0].contours.len(), options.contours.as_deref())?;
        let contours = |outline| {
            EditContour::all(outline)
                .into_iter()
                .chain(options.path.contours.iter().map(blade))
                .collect()
        };
        let masters = EditMasters::new(job.outlines.iter().map(contours).collect());
        roles.resize(masters[0].len(), Role::Knife);
        let operands = Operands { masters, roles, keeps_source_indices: true };
        let resolver = Resolver::for_font(Ink::NonZero, settings);
        let (sources, mut report) = (operands.sources(), Report::default());
        let solutions = resolver
            .solve(&sources)?
            .filter(|all| all.iter().zip(&sources).any(|(one, source)| one.follows_knife(source)));
        let Some(solutions) = solutions else { return Ok(Edit::default()) };
        let cut = resolver.redraw(&operands, &sources, &solutions, &mut report).ok_or(TOO_LARGE)?;
        // The pieces are meant to meet, so rounding must not be followed by overlap removal.
        let rules = Rules::new(Overlaps::Touching);
        finish(job, Draft { masters: cut.masters, report, rules }.keeping_segments())
    })
}
