//! The outline as an editor holds it.

use kurbo::{Affine, Point};

use crate::{Error, PointId};

/// The largest coordinate. Products of four such numbers, which moments need, stay finite.
const MAX_COORDINATE: f64 = 1e15;

/// Whether a point's coordinates are numbers that every operation can work with.
pub(crate) fn is_in_range(point: Point) -> bool {
    point.x.abs() <= MAX_COORDINATE && point.y.abs() <= MAX_COORDINATE
}

/// A number of the caller's choosing, by which it finds a name or a selection again.
pub type Tag = u32;

/// The role of a point, as in a UFO: an on-curve point is typed by the segment that ends at it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum PointKind {
    /// The first point of an open contour.
    Move,
    /// The end of a line.
    Line,
    /// The end of a cubic. After one handle it is a quadratic, after none a line.
    Cubic,
    /// The end of a run of quadratics, with an implied point between each two handles.
    Quadratic,
    /// A handle.
    OffCurve,
}

/// A point of a contour.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct ContourPoint {
    /// Its position.
    pub at: Point,
    /// Its role.
    pub kind: PointKind,
    /// Whether the designer marked it smooth.
    #[cfg_attr(feature = "serde", serde(default))]
    pub smooth: bool,
    /// Whether it has a name. Cleaning and simplifying keep such points.
    #[cfg_attr(feature = "serde", serde(default))]
    pub named: bool,
    /// The caller's mark, which follows the point. New points have none.
    #[cfg_attr(feature = "serde", serde(default))]
    pub tag: Option<Tag>,
}

impl ContourPoint {
    /// A point without flags or tag.
    pub fn new(at: impl Into<Point>, kind: PointKind) -> Self {
        Self { at: at.into(), kind, smooth: false, named: false, tag: None }
    }

    /// Whether the outline passes through it.
    pub fn is_on_curve(&self) -> bool {
        self.kind != PointKind::OffCurve
    }
}

/// A contour. It is open if it starts with a [`PointKind::Move`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Contour {
    /// Its points. A closed contour may start with any of them.
    pub points: Vec<ContourPoint>,
    /// The caller's mark. When contours merge or split, at most one result keeps it.
    #[cfg_attr(feature = "serde", serde(default))]
    pub tag: Option<Tag>,
}

impl Contour {
    /// A contour without a tag.
    pub fn new(points: Vec<ContourPoint>) -> Self {
        Self { points, tag: None }
    }

    /// Whether it returns to its start.
    pub fn is_closed(&self) -> bool {
        self.points.first().is_some_and(|first| first.kind != PointKind::Move)
    }

    /// The index of the point at which a compiler starts it.
    #[inline]
    pub(crate) fn first_on_curve(&self) -> Option<usize> {
        self.points.iter().position(ContourPoint::is_on_curve)
    }

    /// The index of the first point that cannot stand where it does, and why.
    fn fault(&self) -> Option<(usize, &'static str)> {
        let trailing = self.points.iter().rev().take_while(|point| !point.is_on_curve()).count();
        let closed = self.is_closed();
        let mut handles = if closed { trailing } else { 0 };
        for (index, point) in self.points.iter().enumerate() {
            if !is_in_range(point.at) {
                return Some((index, "a coordinate is not a finite number within ±1e15"));
            }
            match point.kind {
                PointKind::OffCurve => handles += 1,
                PointKind::Move if index > 0 => {
                    return Some((index, "a move point must be the first of its contour"));
                }
                PointKind::Line if handles > 0 => {
                    return Some((index, "a line point cannot follow a handle"));
                }
                PointKind::Cubic if handles > 2 => {
                    return Some((index, "a curve point cannot follow more than two handles"));
                }
                _ => handles = 0,
            }
        }
        (!closed && trailing > 0)
            .then(|| (self.points.len() - 1, "an open contour cannot end with a handle"))
    }
}

/// The contours of a glyph. Ink is where their winding number is not zero.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Outline {
    /// Its contours, in the designer's order.
    pub contours: Vec<Contour>,
}

impl Outline {
    /// An outline of these contours.
    pub fn new(contours: Vec<Contour>) -> Self {
        Self { contours }
    }

    /// The point at this position, if there is one.
    pub fn point(&self, id: PointId) -> Option<&ContourPoint> {
        self.contours.get(id.contour)?.points.get(id.point)
    }

    /// Moves every point. A mirroring leaves the contours running the other way.
    pub fn transform(&mut self, affine: Affine) {
        for point in self.contours.iter_mut().flat_map(|contour| &mut contour.points) {
            point.at = affine * point.at;
        }
    }

    /// Checks that all coordinates are finite and all points form segments, as every operation does.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidOutline`], which names the first point at fault.
    pub fn validate(&self) -> Result<(), Error> {
        for (index, contour) in self.contours.iter().enumerate() {
            if let Some((point, cause)) = contour.fault() {
                return Err(Error::InvalidOutline {
                    point: PointId { contour: index, point },
                    cause,
                    master: None,
                });
            }
        }
        Ok(())
    }
}
