//! Whether two masters of a glyph interpolate, as fontmake and fontc judge it.

use std::fmt;

use kurbo::Point;

use super::model::Glyph;
use crate::{Contour, ContourPoint};

/// The index of the point at which compilers start a contour: its first on-curve point.
pub(super) fn start(contour: &Contour) -> usize {
    contour.first_on_curve().unwrap_or(0)
}

/// A contour's points in the order in which they interpolate.
pub(super) fn compiled_points(contour: &Contour) -> impl Iterator<Item = &ContourPoint> {
    let (handles, rest) = contour.points.split_at(start(contour));
    rest.iter().chain(handles)
}

/// The first thing in which two masters of a glyph disagree.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Difference {
    /// The type of a point, which is numbered as in the second master.
    Point(crate::PointId),
    /// The number of contours in each.
    ContourCount(usize, usize),
    /// The index of a component, and its base in each master that has it.
    Component(usize, [Option<String>; 2]),
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Point(id) => write!(f, "contour {}, point {}", id.contour, id.point),
            Self::ContourCount(a, b) => {
                write!(f, "contour {}, point 0: they have {a} and {b} contours", a.min(b))
            }
            Self::Component(index, bases) => {
                let [a, b] = bases.each_ref().map(|base| base.as_deref().unwrap_or("none"));
                write!(f, "component {index}: {a} and {b}")
            }
        }
    }
}

/// Two masters that should interpolate and do not.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Mismatch {
    /// Their indices.
    pub masters: [usize; 2],
    /// Where they first disagree.
    pub difference: Difference,
}

impl Difference {
    /// Its place in the second glyph or, if only the first has the contour, in that.
    pub(super) fn place(&self, first: &Glyph, second: &Glyph) -> Option<Point> {
        let point = match *self {
            Self::Point(id) => {
                let points = &second.outline.contours[id.contour].points;
                points.get(id.point).or(points.last())
            }
            Self::ContourCount(a, b) => {
                let longer = if a > b { first } else { second };
                longer.outline.contours[a.min(b)].points.first()
            }
            Self::Component(..) => None,
        };
        point.map(|point| point.at)
    }
}

impl Glyph {
    /// Whether the two have the same point types and the same base glyphs, in the same order.
    /// A closed contour starts at its first on-curve point, whatever handles are listed before it.
    pub fn interpolates_with(&self, other: &Self) -> bool {
        self.difference(other).is_none()
    }

    pub(super) fn difference(&self, other: &Self) -> Option<Difference> {
        let (ours, theirs) = (&self.outline.contours, &other.outline.contours);
        for (contour, (a, b)) in ours.iter().zip(theirs).enumerate() {
            let pairs = compiled_points(a).zip(compiled_points(b));
            let same = pairs.take_while(|(a, b)| a.kind == b.kind).count();
            let count = b.points.len();
            if same < a.points.len().max(count) {
                let point = if same < count { (same + start(b)) % count } else { count };
                return Some(Difference::Point(crate::PointId { contour, point }));
            }
        }
        if ours.len() != theirs.len() {
            return Some(Difference::ContourCount(ours.len(), theirs.len()));
        }
        let same = self.bases().zip(other.bases()).take_while(|(a, b)| a == b).count();
        let bases = [self, other].map(|glyph| glyph.bases().nth(same).map(str::to_owned));
        (bases != [None, None]).then_some(Difference::Component(same, bases))
    }
}
