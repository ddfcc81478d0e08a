//! The grid, and the points of a contour that must get onto it.

use kurbo::Point;

use crate::Outline;
use crate::outline::{EditContour, EditPoint, Handles};

/// In steps. Two coordinates that differ in their last bits must round the same way, also where
/// they lie halfway, as the midpoints of a drawing on whole numbers do.
const TIE_BIAS: f64 = 1e-9;

/// For x and y, the value that a point keeps instead of going to a line of the grid.
pub(super) type Pins = [Option<f64>; 2];

/// The multiples of a step.
#[derive(Clone, Copy)]
pub(crate) struct Grid {
    pub step: f64,
    /// The lines in one unit, if that is a whole number. Dividing by it gives 0.3, where
    /// multiplying by the step gives 0.30000000000000004.
    per_unit: Option<f64>,
    /// Whether a new point in line with a fractional point of the designer's stays in line with it.
    /// Otherwise a horizontal edge at 10.5 would tilt when it is cut.
    pub(super) keeps_fractions: bool,
}

impl Grid {
    pub fn new(step: f64) -> Self {
        let per_unit = Some(step.recip()).filter(|per_unit| *per_unit == per_unit.round());
        Self { step, per_unit, keeps_fractions: false }
    }

    pub(super) fn keeping_fractions(self) -> Self {
        Self { keeps_fractions: true, ..self }
    }

    /// The nearest grid point.
    pub fn nearest(self, at: Point) -> Point {
        let [x, y] = [at.x, at.y].map(|value| self.line(value, self.count(value)));
        Point::new(x, y)
    }

    /// The grid points within `reach` steps, which must be below 1.5. None for a point on the grid.
    pub(super) fn around(self, at: Point, reach: f64, pins: Pins) -> Around {
        let lines = |value: f64, pin: Option<f64>| match (pin, self.count(value)) {
            (Some(pin), _) => [pin, f64::INFINITY, f64::INFINITY],
            (None, count) => [count, count - 1.0, count + 1.0].map(|line| self.line(value, line)),
        };
        let mut around = Around { xs: lines(at.x, pins[0]), ys: lines(at.y, pins[1]), within: 0 };
        if around.point(0) != at {
            for index in 0..9 {
                let squared = around.point(index).distance_squared(at);
                around.within |= u16::from(squared <= (reach * self.step).powi(2)) << index;
            }
        }
        around
    }

    /// The number of the nearest line.
    fn count(self, value: f64) -> f64 {
        (value / self.step + (0.5 + TIE_BIAS)).floor()
    }

    /// A line beside a value, by its number. It is never −0.
    fn line(self, value: f64, count: f64) -> f64 {
        let line = self.per_unit.map_or(count * self.step, |per_unit| count / per_unit);
        // A grid finer than the numbers themselves leaves them as they are.
        if (line - value).abs() <= 2.0 * self.step { line + 0.0 } else { value }
    }
}

/// Some of the nine grid points round a point, the nearest first.
#[derive(Clone, Copy, Default)]
pub(super) struct Around {
    xs: [f64; 3],
    ys: [f64; 3],
    /// One bit for each of the nine.
    within: u16,
}

impl Around {
    pub fn has_choice(&self) -> bool {
        self.within & self.within.wrapping_sub(1) != 0
    }

    /// Each point, or one `None` if there is none: a point that cannot move still has its place.
    pub fn or_stay(mut self) -> impl Iterator<Item = Option<Point>> {
        std::iter::successors(Some(self.next()), move |_| self.next().map(Some))
    }

    fn point(&self, index: usize) -> Point {
        Point::new(self.xs[index % 3], self.ys[index / 3])
    }
}

impl Iterator for Around {
    type Item = Point;

    fn next(&mut self) -> Option<Point> {
        let index = (self.within != 0).then(|| self.within.trailing_zeros())?;
        self.within &= self.within - 1;
        Some(self.point(index as usize))
    }
}

/// One point of a contour.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum PointSlot {
    /// The start of a segment or, past the last segment, the end of an open contour.
    Start(usize),
    FirstHandle(usize),
    /// A quadratic's only handle is both its first and its last.
    LastHandle(usize),
}

impl PointSlot {
    /// Every slot that a contour may have.
    pub fn all(contour: &EditContour) -> impl Iterator<Item = Self> + use<> {
        (0..=contour.segments.len())
            .flat_map(|i| [Self::Start(i), Self::FirstHandle(i), Self::LastHandle(i)])
    }

    /// The point here, if it is one that gets written and is not where the source has it.
    pub fn new_point<'a>(
        self,
        contour: &'a EditContour,
        source: &Outline,
    ) -> Option<&'a EditPoint> {
        let point = match self {
            Self::Start(segment) if segment == contour.segments.len() => contour.end.as_ref()?,
            Self::Start(segment) if is_implied(contour, segment) => return None,
            Self::Start(segment) => &contour.segments[segment].start,
            Self::FirstHandle(segment) | Self::LastHandle(segment) => {
                match &contour.segments.get(segment)?.handles {
                    Handles::None => return None,
                    Handles::Two(_, last) if self == Self::LastHandle(segment) => last,
                    Handles::One(first) | Handles::Two(first, _) => first,
                }
            }
        };
        (!point.is_as_in(source)).then_some(point)
    }

    /// The position of the point here, to change.
    pub fn position(self, contour: &mut EditContour) -> Option<&mut Point> {
        let point = match self {
            Self::Start(segment) if segment == contour.segments.len() => contour.end.as_mut()?,
            Self::Start(segment) => &mut contour.segments[segment].start,
            Self::FirstHandle(segment) | Self::LastHandle(segment) => {
                match &mut contour.segments[segment].handles {
                    Handles::None => return None,
                    Handles::Two(_, last) if self == Self::LastHandle(segment) => last,
                    Handles::One(first) | Handles::Two(first, _) => first,
                }
            }
        };
        Some(&mut point.at)
    }
}

pub(super) fn is_implied(contour: &EditContour, segment: usize) -> bool {
    contour.segments[segment].implied && contour.starts_midway(segment)
}
