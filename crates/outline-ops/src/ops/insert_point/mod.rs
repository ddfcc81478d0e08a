//! Inserting a point.

mod options;

use kurbo::{ParamCurve, PathSeg};

use crate::finish::{Draft, finish};
use crate::masters::{EditMasters, Job};
use crate::outline::{EditPoint, EditSegment, Handles};
use crate::{Edit, Error, Masters, Origin, Report, Settings};
pub use options::InsertPoint;

/// Splits a segment at the same parameter in every master. Apart from rounding the shape stays, and
/// [`delete_points`](crate::delete_points) gives the segment back.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::InvalidOption`] for a
/// segment that does not exist or a parameter outside it, [`Error::TooComplex`] beyond a stated
/// limit, and [`Error::Unsolved`] if no result passes the checks.
///
/// # Examples
///
/// ```
/// use outline_ops::{InsertPoint, Outline, Settings, insert_point, kurbo::BezPath};
///
/// let arch = Outline::from(&BezPath::from_svg("M0,0 C0,80 100,80 100,0").unwrap());
/// let edit = insert_point(&arch, &InsertPoint::at(0, 0, 0.5), &Settings::default())?;
/// assert_eq!(edit.outline().unwrap().contours[0].points[3].at, (50.0, 60.0).into());
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn insert_point<'a>(
    masters: impl Into<Masters<'a>>,
    options: &InsertPoint,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    if !(options.t > 0.0 && options.t < 1.0) {
        return Err(Error::option("t", format!("must be between 0 and 1, not {}", options.t)));
    }
    masters.into().edit_points(settings, |job| insert(job, options))
}

fn insert(job: &Job, &InsertPoint { contour, segment, t }: &InsertPoint) -> Result<Edit, Error> {
    let mut masters = EditMasters::of(job.outlines);
    if masters[0].get(contour).is_none_or(|drawn| segment >= drawn.segments.len()) {
        let cause = format!("{segment} of contour {contour} does not exist");
        return Err(Error::option("segment", cause));
    }
    masters.splice(contour, segment..segment + 1, |_, drawn| {
        let (old, curve) = (drawn.segments[segment], drawn.curve(segment));
        let [first, second] = [0.0..t, t..1.0].map(|part| curve.subsegment(part));
        let origin = Origin::Segment { contour, segment, t };
        let middle = EditPoint {
            smooth: !matches!(curve, PathSeg::Line(_)),
            origin,
            ..EditPoint::new(first.end())
        };
        let mut halves = [EditSegment::new(old.start, first), EditSegment::new(middle, second)];
        EditSegment::inherit_points_from(&mut halves, &[old]);
        if old.handles == Handles::None {
            halves[1].declared_kind = old.declared_kind;
        }
        halves.into()
    });
    finish(job, Draft::same_shape(masters, Report::default()).keeping_segments())
}
