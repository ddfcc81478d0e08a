//! The drawing that takes a trace's place: its on-curve points and what holds their handles.

use fit_core::vector::{angle, length, unit};
use kurbo::{CubicBez, Line, PathSeg, Point, Vec2};

use super::trace::Trace;

/// An on-curve point, and the segment that leaves it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Node {
    pub at: Point,
    /// From the handle before it, and to the handle after it: both point the way of travel.
    /// Beside a line it is a third of that.
    pub arms: [Vec2; 2],
    /// The direction to which each arm is held. The first is unused after a line.
    pub locks: [Option<Vec2>; 2],
    pub is_smooth: bool,
    pub starts_line: bool,
    /// The source's point, by its segment, if this is one that must stay where it is.
    pub pin: Option<usize>,
    /// The index of a point of the trace beside it.
    pub index: usize,
}

impl Node {
    pub fn corner(at: Point, index: usize) -> Self {
        let (arms, locks) = ([Vec2::ZERO; 2], [None; 2]);
        Self { at, arms, locks, is_smooth: false, starts_line: false, pin: None, index }
    }

    pub fn cubic_to(&self, next: &Self) -> CubicBez {
        CubicBez::new(self.at, self.at + self.arms[1], next.at - next.arms[0], next.at)
    }

    pub fn segment_to(&self, next: &Self) -> PathSeg {
        if self.starts_line {
            Line::new(self.at, next.at).into()
        } else {
            self.cubic_to(next).into()
        }
    }

    /// The angle by which the outline turns here.
    pub fn turn(&self) -> f64 {
        angle(self.arms[0], self.arms[1])
    }

    /// The direction halfway between those of its arms.
    pub fn heading(&self) -> Vec2 {
        unit(unit(self.arms[0]) + unit(self.arms[1]))
    }

    /// Turns the arms to where their locks and smoothness want them.
    pub fn align(&mut self, ends_line: bool) {
        let is_line = [ends_line, self.starts_line];
        self.is_smooth &= is_line != [true; 2];
        let shared = match is_line {
            [true, _] => unit(self.arms[0]),
            [_, true] => unit(self.arms[1]),
            _ => self.locks[0].or(self.locks[1]).unwrap_or(unit(self.arms[0] + self.arms[1])),
        };
        if self.is_smooth {
            self.locks = match is_line {
                [false, false] => [self.locks[0].or(self.locks[1]); 2],
                _ => [None, self.locks[1].filter(|_| self.starts_line)],
            };
        }
        for side in (0..2).filter(|&side| !is_line[side]) {
            if let Some(way) = if self.is_smooth { Some(shared) } else { self.locks[side] } {
                self.arms[side] = length(self.arms[side]) * way;
            }
        }
    }
}

/// Gives the lines between these nodes their arms.
pub(super) fn straighten_lines(nodes: &mut [Node]) {
    for index in 1..nodes.len() {
        if nodes[index - 1].starts_line {
            let third = (nodes[index].at - nodes[index - 1].at) / 3.0;
            (nodes[index - 1].arms[1], nodes[index].arms[0]) = (third, third);
            nodes[index].locks[0] = None;
        }
    }
}

/// The horizontal or vertical direction that is nearest to another.
pub(super) fn nearest_axis(way: Vec2) -> Vec2 {
    match way.x.abs() > way.y.abs() {
        true => Vec2::new(way.x.signum(), 0.0),
        false => Vec2::new(0.0, way.y.signum()),
    }
}

/// Nodes in a row, with indices that count on past the start of the trace.
pub(super) fn counted_on(nodes: impl Iterator<Item = Node>, trace: &Trace) -> Vec<Node> {
    let count = trace.count();
    let counted = |last: &mut usize, node: Node| {
        *last += (node.index + count - *last % count) % count;
        Some(Node { index: *last, ..node })
    };
    nodes.scan(0, counted).collect()
}

/// The segments between nodes in a row.
pub(super) fn segments(row: &[Node]) -> Vec<PathSeg> {
    row.windows(2).map(|pair| pair[0].segment_to(&pair[1])).collect()
}
