//! Whether masters interpolate.

use std::fmt;

use kurbo::Point;

use crate::Outline;

/// The first place at which a master disagrees with the first master.
pub(crate) struct Mismatch {
    pub master: usize,
    pub contour: usize,
    /// `None` if one of the two lacks the contour.
    pub point: Option<usize>,
    /// The place in the first master, if it has one there.
    pub at: Option<Point>,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { master, contour, .. } = self;
        match self.point {
            Some(point) => {
                write!(f, "masters 0 and {master} disagree at contour {contour}, point {point}")
            }
            None => write!(f, "only one of masters 0 and {master} has a contour {contour}"),
        }
    }
}

pub(crate) fn first_mismatch(masters: &[Outline]) -> Option<Mismatch> {
    let (first, others) = masters.split_first()?;
    others.iter().zip(1..).find_map(|(other, master)| {
        (0..first.contours.len().max(other.contours.len())).find_map(|contour| {
            let ours = first.contours.get(contour).map(|contour| &contour.points);
            let theirs = other.contours.get(contour).map(|contour| &contour.points);
            let point = match (ours, theirs) {
                (Some(a), Some(b)) => Some((0..a.len().max(b.len())).find(|&index| {
                    a.get(index).map(|point| point.kind) != b.get(index).map(|point| point.kind)
                })?),
                _ => None,
            };
            let at = ours.and_then(|points| points.get(point.unwrap_or(0))).map(|point| point.at);
            Some(Mismatch { master, contour, point, at })
        })
    })
}
