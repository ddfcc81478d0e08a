//! Inserting a point.

use kurbo::{ParamCurve, PathSeg};

use crate::family::Job;
use crate::finish::finish_in_structure;
use crate::outline::chain::{Chain, Handles, Link, Node};
use crate::{Edit, Error, Masters, Origin, Report, Settings};

/// The options of [`insert_point`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct InsertPoint {
    /// The index of the contour.
    pub contour: usize,
    /// The index in [`Contour::segments`](crate::Contour::segments).
    pub segment: usize,
    /// The parameter on that segment, between 0 and 1.
    pub t: f64,
}

impl InsertPoint {
    /// At this place, as [`Outline::nearest`](crate::Outline::nearest) finds it under a pointer.
    pub fn at(contour: usize, segment: usize, t: f64) -> Self {
        Self { contour, segment, t }
    }
}

/// Splits a segment at the same parameter in every master. Apart from rounding the shape stays, and
/// [`delete_points`](crate::delete_points) gives the segment back.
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
    masters.into().edit(settings, |job| insert(job, options))
}

fn insert(job: &Job, &InsertPoint { contour, segment, t }: &InsertPoint) -> Result<Edit, Error> {
    let mut drafts: Vec<Vec<Chain>> = job.outlines.iter().map(Chain::all).collect();
    for chains in &mut drafts {
        let Some(chain) = chains.get_mut(contour).filter(|chain| segment < chain.links.len())
        else {
            return Err(Error::option(
                "segment",
                format!("{segment} of contour {contour} does not exist"),
            ));
        };
        let (old, curve) = (chain.links[segment], chain.curve(segment));
        let [first, second] = [0.0..t, t..1.0].map(|part| curve.subsegment(part));
        let origin = Origin::Segment { contour, segment, t };
        let middle =
            Node { smooth: !matches!(curve, PathSeg::Line(_)), origin, ..Node::new(first.end()) };
        let mut halves = [Link::new(old.start, first), Link::new(middle, second)];
        Link::succeed(&mut halves, &[old]);
        if old.handles == Handles::None {
            halves[1].spelling = old.spelling;
        }
        chain.links.splice(segment..=segment, halves);
    }
    Ok(finish_in_structure(job, drafts, Report::default()))
}
