//! The grid, and the points of a contour that must get onto it.

use kurbo::Point;

use crate::Outline;
use crate::outline::{EditContour, EditPoint, Handles};

/// In steps, how far the shape may move: half a cell's diagonal, and a hair for the bias of ties.
pub(super) const LIMIT: f64 = std::f64::consts::FRAC_1_SQRT_2 + 1e-8;
/// A curve follows a handle by less than half of its move, so a handle may go twice as far.
const HANDLE_REACH: f64 = 2.0 * LIMIT;
/// In steps. An arm is horizontal or vertical if its ends differ by no more than the noise of a split.
pub(super) const AXIS_ALIGNED: f64 = 1e-7;
/// In steps. Two coordinates that differ in their last bits must round the same way, also where
/// they lie halfway, as the midpoints of a drawing on whole numbers do.
const TIE_BIAS: f64 = 1e-9;

/// For x and y, the value that a point keeps instead of going to a line of the grid.
type Pins = [Option<f64>; 2];

/// The multiples of a step.
#[derive(Clone, Copy)]
pub(crate) struct Grid {
    pub step: f64,
    /// The lines in one unit, if that is a whole number. Dividing by it gives 0.3, where
    /// multiplying by the step gives 0.30000000000000004.
    per_unit: Option<f64>,
    /// Whether a new point in line with a fractional point of the designer's stays in line with it.
    /// Otherwise a horizontal edge at 10.5 would tilt when it is cut.
    keeps_fractions: bool,
}

impl Grid {
    pub fn new(step: f64) -> Self {
        let per_unit = Some(step.recip()).filter(|per_unit| *per_unit == nearest_whole(*per_unit));
        Self { step, per_unit, keeps_fractions: false }
    }

    pub(super) fn keeping_fractions(self) -> Self {
        Self { keeps_fractions: true, ..self }
    }

    /// The nearest grid point.
    #[inline]
    pub fn nearest(self, at: Point) -> Point {
        Point::new(self.line(at.x, self.count(at.x)), self.line(at.y, self.count(at.y)))
    }

    /// The grid points within `reach` steps, which must be below 1.5. None for a point on the grid.
    #[inline]
    fn around(self, at: Point, reach: f64, pins: Pins) -> Around {
        let lines = |value: f64, pin: Option<f64>| match (pin, self.count(value)) {
            (Some(pin), _) => [pin, f64::INFINITY, f64::INFINITY],
            (None, n) if self.step == 1.0 => [n + 0.0, n - 1.0, n + 1.0],
            (None, n) => [n, n - 1.0, n + 1.0].map(|line| self.line(value, line)),
        };
        let (xs, ys, mut within) = (lines(at.x, pins[0]), lines(at.y, pins[1]), 0);
        if Point::new(xs[0], ys[0]) != at {
            for index in 0..9 {
                let squared = (xs[index % 3] - at.x).powi(2) + (ys[index / 3] - at.y).powi(2);
                within |= u16::from(squared <= (reach * self.step).powi(2)) << index;
            }
        }
        Around { xs, ys, within }
    }

    /// The number of the nearest line.
    #[inline]
    fn count(self, value: f64) -> f64 {
        nearest_whole(if self.step == 1.0 { value } else { value / self.step } + TIE_BIAS)
    }

    /// A line beside a value, by its number. It is never −0.
    #[inline]
    fn line(self, value: f64, count: f64) -> f64 {
        let line = match self.per_unit {
            Some(1.0) => count,
            Some(per_unit) => count / per_unit,
            None => count * self.step,
        };
        // A grid finer than the numbers themselves leaves them as they are.
        if (line - value).abs() <= 2.0 * self.step { line + 0.0 } else { value }
    }
}

/// The nearest whole number. Without SSE 4.1, `round` is a call into the maths library.
#[inline]
pub(super) fn nearest_whole(value: f64) -> f64 {
    /// A sum with this has no bits after the point.
    const SHIFT: f64 = 1.5 * (1_u64 << 52) as f64;
    (value + SHIFT) - SHIFT
}

/// The grid points open to the new points of one contour.
pub(super) struct Candidates {
    pub grid: Grid,
    /// For x and y, the values off the grid that the designer's points have, in order.
    fractions: [Vec<f64>; 2],
}

impl Candidates {
    pub fn new(draft: &EditContour, source: &Outline, grid: Grid) -> Self {
        let mut fractions = [Vec::new(), Vec::new()];
        if grid.keeps_fractions {
            let points = draft.segments.iter().map(|segment| segment.start).chain(draft.end);
            for at in points.filter(|point| point.is_as_in(source)).map(|point| point.at) {
                let nearest = grid.nearest(at);
                fractions[0].extend((at.x != nearest.x).then_some(at.x));
                fractions[1].extend((at.y != nearest.y).then_some(at.y));
            }
            fractions.iter_mut().for_each(|values| fit_core::sort_by(values, f64::total_cmp));
        }
        Self { grid, fractions }
    }

    /// Those of a new point in a slot.
    #[inline]
    pub fn of(&self, slot: PointSlot, at: Point) -> Around {
        let noise = AXIS_ALIGNED * self.grid.step;
        // The fraction that a new point is in line with.
        let pin = |values: &[f64], value: f64| {
            let next = values.partition_point(|other| *other < value - noise);
            values.get(next).copied().filter(|other| *other <= value + noise)
        };
        let reach = if matches!(slot, PointSlot::Start(_)) { LIMIT } else { HANDLE_REACH };
        self.grid.around(at, reach, [pin(&self.fractions[0], at.x), pin(&self.fractions[1], at.y)])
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

    /// The nearest, unless the point is on the grid.
    pub fn nearest(&self) -> Option<Point> {
        (self.within != 0).then(|| self.point(0))
    }

    /// Only those that have the x or the y of a point, for each axis that is chosen.
    #[inline]
    pub fn in_line_with(mut self, at: Point, [x, y]: [bool; 2], noise: f64) -> Self {
        for line in 0..3 {
            self.within &=
                !(u16::from(x & ((self.xs[line] - at.x).abs() > noise)) * (0o111 << line));
            self.within &=
                !(u16::from(y & ((self.ys[line] - at.y).abs() > noise)) * (7 << (3 * line)));
        }
        self
    }

    #[inline]
    fn point(&self, index: usize) -> Point {
        Point::new(self.xs[index % 3], self.ys[index / 3])
    }
}

impl Iterator for Around {
    type Item = Point;

    #[inline]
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
    #[inline]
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

    /// Moves the point here, if there is one, and returns where it was.
    #[inline]
    pub fn put(self, contour: &mut EditContour, at: Point) -> Option<Point> {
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
        Some(std::mem::replace(&mut point.at, at))
    }
}

#[inline]
pub(super) fn is_implied(contour: &EditContour, segment: usize) -> bool {
    contour.segments[segment].implied && contour.starts_midway(segment)
}
