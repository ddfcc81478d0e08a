//! Whether masters interpolate.

use std::fmt;

use kurbo::Point;

use crate::{Contour, Outline};

/// The first place at which a master disagrees with the first master.
pub(crate) struct Mismatch {
    pub masters: [usize; 2],
    pub contour: usize,
    /// The index in the first master. `None` if one of the two lacks the contour.
    pub point: Option<usize>,
    /// The place in the first master, if it has one there.
    pub at: Option<Point>,
    /// The place in the other master, if it has one there.
    pub other_at: Option<Point>,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { masters: [a, b], contour, .. } = self;
        match self.point {
            Some(point) => {
                write!(f, "masters {a} and {b} disagree at contour {contour}, point {point}")
            }
            None => write!(f, "only one of masters {a} and {b} has a contour {contour}"),
        }
    }
}

pub(crate) fn first_mismatch(masters: &[Outline]) -> Option<Mismatch> {
    let (first, others) = masters.split_first()?;
    others.iter().zip(1..).find_map(|(other, master)| {
        (0..first.contours.len().max(other.contours.len())).find_map(|contour| {
            let pair = [first, other].map(|outline| outline.contours.get(contour));
            let points = match pair {
                [Some(a), Some(b)] => Some(first_difference(a, b)?),
                _ => None,
            };
            let [at, other_at] = [0, 1].map(|side| {
                Some(pair[side]?.points.get(points.map_or(0, |points| points[side]))?.at)
            });
            let point = points.map(|[point, _]| point);
            Some(Mismatch { masters: [0, master], contour, point, at, other_at })
        })
    })
}

/// The index in each contour of the first points whose kinds differ. As a compiler does, it reads
/// both from their first on-curve point. A contour that has run out gives its length.
fn first_difference(a: &Contour, b: &Contour) -> Option<[usize; 2]> {
    let starts = [a, b].map(|contour| contour.first_on_curve().unwrap_or(0));
    let lengths = [a.points.len(), b.points.len()];
    let indices = |step: usize| {
        [0, 1].map(|i| if step < lengths[i] { (starts[i] + step) % lengths[i] } else { lengths[i] })
    };
    (0..lengths[0].max(lengths[1])).map(indices).find(|&[i, j]| {
        a.points.get(i).map(|point| point.kind) != b.points.get(j).map(|point| point.kind)
    })
}
