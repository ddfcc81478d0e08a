//! What the engine is asked: closed contours, and which of their windings are ink.

use std::ops::Range;

use kurbo::{PathSeg, Rect};

use crate::Outline;
use crate::geometry::area::Area;
use crate::geometry::nearby::grown;
use crate::outline::EditContour;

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
    /// Covered at least twice.
    Twice,
    /// Neither 0 nor this winding: where pieces that should only touch overlap, or are inside out.
    OtherThan(i32),
    /// Each operand has ink where its winding is not zero, or where it is odd.
    Combined {
        /// Whether there is ink where the subject alone has some, the operand alone, and both.
        table: [bool; 3],
        even_odd: bool,
    },
}

impl Ink {
    pub fn covers(self, Winding(a, b): Winding) -> bool {
        match self {
            Self::NonZero => a != 0,
            Self::Positive => a > 0,
            Self::Twice => a.abs() > 1,
            Self::OtherThan(winding) => a != 0 && a != winding,
            Self::Combined { table: [subject, operand, both], even_odd } => {
                match [a, b].map(|winding| if even_odd { winding % 2 != 0 } else { winding != 0 }) {
                    [true, false] => subject,
                    [false, true] => operand,
                    [true, true] => both,
                    [false, false] => false,
                }
            }
        }
    }

    /// Whether the subject alone has ink at the first winding and none at the second.
    pub fn bounds_subject(self, inked: Winding, blank: Winding) -> bool {
        let alone = match self {
            Self::Combined { even_odd, .. } => Self::Combined { table: [true; 3], even_odd },
            other => other,
        };
        alone.covers(Winding(inked.0, 0)) && !alone.covers(Winding(blank.0, 0))
    }

    /// Whether contours that stay whole may still have to turn round.
    pub fn is_even_odd(self) -> bool {
        matches!(self, Self::Combined { even_odd: true, .. })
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

    /// The curves of all contours that do not stand by.
    pub fn all_curves(&self) -> &[PathSeg] {
        &self.curves
    }

    pub fn area(&self, contour: usize) -> f64 {
        self.contours[contour].2
    }

    /// The box of all control points.
    pub fn extent(&self) -> Rect {
        if self.curves.is_empty() { Rect::ZERO } else { self.extent }
    }
}

pub(crate) fn source_of(outline: &Outline, role: impl Fn(usize) -> Role) -> Source {
    let points = outline.contours.iter().map(|contour| contour.points.len()).sum();
    let mut source = Source::with_capacity(outline.contours.len(), points);
    for (index, contour) in outline.contours.iter().enumerate() {
        let role = if contour.is_closed() { role(index) } else { Role::Bystander };
        source.push(role, contour.segments().map(|segment| segment.curve));
    }
    source
}

/// Open contours stand by.
pub(crate) fn source_of_contours(contours: &[EditContour], role: impl Fn(usize) -> Role) -> Source {
    let segments = contours.iter().map(|contour| contour.segments.len()).sum();
    let mut source = Source::with_capacity(contours.len(), segments);
    for (index, contour) in contours.iter().enumerate() {
        source.push(
            if contour.is_closed() { role(index) } else { Role::Bystander },
            contour.curves(),
        );
    }
    source
}
