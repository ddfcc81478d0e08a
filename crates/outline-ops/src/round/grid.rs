//! The grid, and the points of a chain that must get onto it.

use kurbo::Point;

use crate::Outline;
use crate::outline::chain::{Chain, Handles, Node};

/// In steps. Two coordinates that differ in their last bits must round the same way, also where
/// they lie halfway, as the midpoints of a drawing on whole numbers do.
const TIE_BIAS: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(super) struct Grid {
    pub step: f64,
    /// The lines in one unit, if that is a whole number. Dividing by it gives 0.3, where
    /// multiplying by the step gives 0.30000000000000004.
    per_unit: Option<f64>,
}

impl Grid {
    pub fn new(step: f64) -> Self {
        let per_unit = step.recip();
        Self { step, per_unit: (per_unit == per_unit.round()).then_some(per_unit) }
    }

    pub fn nearest(self, at: Point) -> Point {
        Point::new(self.line(at.x, 0.0), self.line(at.y, 0.0))
    }

    /// The grid points within `reach` steps, which must be below 1.5.
    pub fn around(self, at: Point, reach: f64) -> impl Iterator<Item = Point> {
        let [xs, ys] = [at.x, at.y].map(|value| [0.0, -1.0, 1.0].map(|by| self.line(value, by)));
        let points = ys.into_iter().flat_map(move |y| xs.map(|x| Point::new(x, y)));
        points.filter(move |point| point.distance_squared(at) <= (reach * self.step).powi(2))
    }

    /// The line that is `by` lines from the nearest. It is never −0.
    fn line(self, value: f64, by: f64) -> f64 {
        let count = (value / self.step + (0.5 + TIE_BIAS)).floor() + by;
        let line = self.per_unit.map_or(count * self.step, |per_unit| count / per_unit);
        // A grid finer than the numbers themselves leaves them as they are.
        if (line - value).abs() <= 2.0 * self.step { line + 0.0 } else { value }
    }
}

/// One point of a chain.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Slot {
    /// The start of a link or, past the last link, the end of an open chain.
    Start(usize),
    FirstHandle(usize),
    /// A quadratic's only handle is both its first and its last.
    LastHandle(usize),
}

impl Slot {
    /// Every slot that a chain may have.
    pub fn all(chain: &Chain) -> impl Iterator<Item = Self> + use<> {
        (0..=chain.links.len())
            .flat_map(|i| [Self::Start(i), Self::FirstHandle(i), Self::LastHandle(i)])
    }

    /// The node here, if it is one that gets written and is not where the source has it.
    pub fn new_node<'a>(self, chain: &'a Chain, source: &Outline) -> Option<&'a Node> {
        let node = match self {
            Self::Start(link) if link == chain.links.len() => chain.end.as_ref()?,
            Self::Start(link) if is_implied(chain, link) => return None,
            Self::Start(link) => &chain.links[link].start,
            Self::FirstHandle(link) | Self::LastHandle(link) => {
                match &chain.links.get(link)?.handles {
                    Handles::None => return None,
                    Handles::Two(_, last) if self == Self::LastHandle(link) => last,
                    Handles::One(first) | Handles::Two(first, _) => first,
                }
            }
        };
        (!node.is_as_in(source)).then_some(node)
    }

    /// The position of the node here, to change.
    pub fn position(self, chain: &mut Chain) -> Option<&mut Point> {
        let node = match self {
            Self::Start(link) if link == chain.links.len() => chain.end.as_mut()?,
            Self::Start(link) => &mut chain.links[link].start,
            Self::FirstHandle(link) | Self::LastHandle(link) => {
                match &mut chain.links[link].handles {
                    Handles::None => return None,
                    Handles::Two(_, last) if self == Self::LastHandle(link) => last,
                    Handles::One(first) | Handles::Two(first, _) => first,
                }
            }
        };
        Some(&mut node.at)
    }
}

pub(super) fn is_implied(chain: &Chain, link: usize) -> bool {
    chain.links[link].implied && chain.starts_midway(link)
}
