//! What the engine is asked: closed contours, and which of their windings are ink.

use std::ops::Range;

use kurbo::{PathSeg, Point, Rect};

use crate::{BooleanOp, FillRule};

/// A winding number for each of the two operands. Counter-clockwise counts up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Winding(pub i32, pub i32);

impl Winding {
    pub fn plus(self, other: Self, times: i32) -> Self {
        Self(self.0 + times * other.0, self.1 + times * other.1)
    }
}

/// Which windings are ink.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ink {
    NonZero,
    /// Inside more counter-clockwise contours than clockwise ones.
    Positive,
    Combined(BooleanOp, FillRule),
}

impl Ink {
    pub fn covers(self, Winding(a, b): Winding) -> bool {
        let (op, fill) = match self {
            Self::NonZero => return a != 0,
            Self::Positive => return a > 0,
            Self::Combined(op, fill) => (op, fill),
        };
        let [a, b] = [a, b].map(|winding| match fill {
            FillRule::NonZero => winding != 0,
            FillRule::EvenOdd => winding % 2 != 0,
        });
        match op {
            BooleanOp::Union => a | b,
            BooleanOp::Difference => a & !b,
            BooleanOp::Intersection => a & b,
            BooleanOp::Xor => a ^ b,
        }
    }

    /// Whether the subject alone has ink at the first winding and none at the second.
    pub fn bounds_subject(self, inked: Winding, blank: Winding) -> bool {
        let alone = match self {
            Self::Combined(_, fill) => Self::Combined(BooleanOp::Union, fill),
            other => other,
        };
        alone.covers(Winding(inked.0, 0)) && !alone.covers(Winding(blank.0, 0))
    }

    /// Whether contours that stay whole may still have to turn round.
    pub fn is_even_odd(self) -> bool {
        matches!(self, Self::Combined(_, FillRule::EvenOdd))
    }
}

/// The part that a contour plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Subject,
    Operand,
    /// It changes no winding, and parts the ink that it passes through.
    Knife,
    /// It is not looked at, and comes back as it is.
    Bystander,
}

impl Role {
    /// How much higher the winding is on the contour's left than on its right.
    pub fn step(self) -> Winding {
        Winding((self == Self::Subject).into(), (self == Self::Operand).into())
    }
}

/// The contours in the caller's order.
pub(crate) struct Source {
    curves: Vec<PathSeg>,
    /// Of each its role, its curves and its signed area.
    contours: Vec<(Role, Range<usize>, f64)>,
    extent: Rect,
    /// Whether to cut off the tips of hairlines that have no measurable width. Only for results:
    /// in a drawing, a curve that joins a stem this closely must keep the point where it does.
    pub closes_hairlines: bool,
}

impl Source {
    pub fn with_capacity(contours: usize, segments: usize) -> Self {
        Self {
            curves: Vec::with_capacity(segments),
            contours: Vec::with_capacity(contours),
            extent: Rect::new(f64::MAX, f64::MAX, f64::MIN, f64::MIN),
            closes_hairlines: false,
        }
    }

    /// Adds a closed contour. One without segments can only stand by.
    pub fn push(&mut self, role: Role, curves: impl Iterator<Item = PathSeg>) {
        let (start, mut area) = (self.curves.len(), Area::default());
        if role != Role::Bystander {
            let mut extent = self.extent;
            for curve in curves {
                extent = match curve {
                    PathSeg::Line(line) => grown(extent, line.p1),
                    PathSeg::Quad(quad) => grown(grown(extent, quad.p1), quad.p2),
                    PathSeg::Cubic(c) => grown(grown(grown(extent, c.p1), c.p2), c.p3),
                };
                area.add(curve);
                self.curves.push(curve);
            }
            self.extent = extent;
        }
        let range = start..self.curves.len();
        self.contours.push((
            if range.is_empty() { Role::Bystander } else { role },
            range,
            area.sum,
        ));
    }

    pub fn len(&self) -> usize {
        self.contours.len()
    }

    pub fn segment_count(&self) -> usize {
        self.curves.len()
    }

    pub fn role(&self, contour: usize) -> Role {
        self.contours[contour].0
    }

    pub fn curves(&self, contour: usize) -> &[PathSeg] {
        &self.curves[self.contours[contour].1.clone()]
    }

    pub fn area(&self, contour: usize) -> f64 {
        self.contours[contour].2
    }

    /// The box of all control points.
    pub fn extent(&self) -> Rect {
        if self.curves.is_empty() { Rect::ZERO } else { self.extent }
    }
}

/// Like [`Rect::union_pt`], which is several times as slow because it minds NaN.
#[inline]
fn grown(rect: Rect, Point { x, y }: Point) -> Rect {
    let less = |a: f64, b: f64| if a < b { a } else { b };
    let more = |a: f64, b: f64| if a > b { a } else { b };
    Rect::new(less(x, rect.x0), less(y, rect.y0), more(x, rect.x1), more(y, rect.y1))
}

/// The area of a closed contour, positive if it runs counter-clockwise.
pub(crate) fn signed_area(curves: impl Iterator<Item = PathSeg>) -> f64 {
    let mut area = Area::default();
    curves.for_each(|curve| area.add(curve));
    area.sum
}

/// An area about the contour's own start, so that a sliver far from the origin keeps its sign.
#[derive(Default)]
struct Area {
    origin: Option<Point>,
    sum: f64,
}

impl Area {
    #[inline]
    fn add(&mut self, curve: PathSeg) {
        let (start, chord, bulge) = match curve {
            PathSeg::Line(l) => (l.p0, l.p1 - l.p0, 0.0),
            PathSeg::Quad(q) => (q.p0, q.p2 - q.p0, (q.p1 - q.p0).cross(q.p2 - q.p0) * (2.0 / 3.0)),
            PathSeg::Cubic(c) => {
                let (u, v, chord) = (c.p1 - c.p0, c.p2 - c.p0, c.p3 - c.p0);
                (c.p0, chord, 0.3 * u.cross(v + chord) + 0.6 * v.cross(chord))
            }
        };
        self.sum += 0.5 * ((start - *self.origin.get_or_insert(start)).cross(chord) + bulge);
    }
}
