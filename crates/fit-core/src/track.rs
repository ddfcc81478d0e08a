//! Curves end to end, with a rough table of their length.

use kurbo::{CubicBez, Point, Vec2};

use crate::curve::PowerCubic;
use crate::vector::length;

/// The table's steps in a segment of a short track: enough to tell the branches of a loop apart.
const MOST_STEPS: usize = 8;

/// Curves end to end. The whole part of a parameter counts curves, and the rest lies on one.
#[derive(Clone, Copy)]
pub(crate) struct Track<'a> {
    pub curves: &'a [PowerCubic],
    /// The length up to evenly spaced parameters, measured along chords.
    pub lengths: &'a [f64],
}

/// The table of lengths for a track.
pub(crate) fn tabulate(curves: &[PowerCubic]) -> Vec<f64> {
    let steps = (64 / curves.len()).clamp(2, MOST_STEPS);
    let mut lengths = vec![0.0; steps * curves.len() + 1];
    for (index, curve) in curves.iter().enumerate() {
        measure(curve, &mut lengths[index * steps..=(index + 1) * steps]);
    }
    lengths
}

/// Continues a table from its first entry.
fn measure(curve: &PowerCubic, lengths: &mut [f64]) {
    let step = 1.0 / (lengths.len() - 1) as f64;
    let mut last = curve.at(0.0);
    for index in 1..lengths.len() {
        let next = curve.at(index as f64 * step);
        lengths[index] = lengths[index - 1] + length(next - last);
        last = next;
    }
}

/// The fractional index at which a rising table has this value.
pub(crate) fn invert(table: &[f64], value: f64) -> f64 {
    let index = table.partition_point(|&entry| entry <= value).clamp(1, table.len() - 1) - 1;
    let rise = table[index + 1] - table[index];
    index as f64 + if rise > 0.0 { ((value - table[index]) / rise).min(1.0) } else { 0.0 }
}

/// The track of one cubic, which needs no allocation.
pub(crate) struct CubicTrack {
    curve: [PowerCubic; 1],
    lengths: [f64; MOST_STEPS + 1],
}

impl CubicTrack {
    pub fn new(cubic: &CubicBez) -> Self {
        let mut single = Self { curve: [PowerCubic::new(cubic)], lengths: [0.0; MOST_STEPS + 1] };
        measure(&single.curve[0], &mut single.lengths);
        single
    }

    pub fn track(&self) -> Track<'_> {
        Track { curves: &self.curve, lengths: &self.lengths }
    }
}

impl Track<'_> {
    pub fn end(&self) -> f64 {
        self.curves.len() as f64
    }

    pub fn length(&self) -> f64 {
        self.lengths[self.lengths.len() - 1]
    }

    /// The table's steps in each curve.
    pub fn steps(&self) -> f64 {
        (self.lengths.len() - 1) as f64 / self.end()
    }

    /// The index of the curve that starts at or before a parameter.
    pub fn index(&self, at: f64) -> usize {
        (at as u32 as usize).min(self.curves.len() - 1)
    }

    pub fn at(&self, at: f64) -> Point {
        let index = self.index(at);
        self.curves[index].at(at - index as f64)
    }

    pub fn velocity(&self, at: f64) -> Vec2 {
        let index = self.index(at);
        self.curves[index].velocity(at - index as f64)
    }

    pub fn length_to(&self, at: f64) -> f64 {
        let place = at * self.steps();
        let index = (place as u32 as usize).min(self.lengths.len() - 2);
        let (before, after) = (self.lengths[index], self.lengths[index + 1]);
        before + (place - index as f64) * (after - before)
    }

    pub fn at_length(&self, length: f64) -> f64 {
        invert(self.lengths, length) / self.steps()
    }

    /// Like [`PowerCubic::project`], across joints.
    pub fn project(&self, point: Point, guess: f64, low: f64, high: f64) -> (f64, f64) {
        /// A curve is entered a little way in, since at its very end it may have no speed.
        const ENTRY: f64 = 0.01;
        let on = |index: usize, at: f64| {
            let first = index as f64;
            let (low, high) = ((low - first).max(0.0), (high - first).min(1.0));
            let start = (at - first).max(low).min(high);
            let (t, gap) = self.curves[index].project(point, start, low, high);
            (first + t, gap)
        };
        let mut index = self.index(guess.max(low).min(high));
        let mut best = on(index, guess);
        loop {
            let first = index as f64;
            let (next, entry) = if best.0 >= first + 1.0 && first + 1.0 < high {
                (index + 1, first + 1.0 + ENTRY)
            } else if best.0 <= first && first > low {
                (index - 1, first - ENTRY)
            } else {
                return best;
            };
            let found = on(next, entry);
            // Moving on at an equal distance gets past a curve that is one point.
            let is_point = self.curves[next].0[1..].iter().all(|term| term.hypot2() == 0.0);
            if is_point && (next > index) == (best.0 >= guess) {
                best.0 = if next > index { first + 2.0 } else { first - 1.0 };
                best.0 = best.0.max(low).min(high);
            } else if found.1 < best.1 {
                best = found;
            } else {
                return best;
            }
            index = next;
        }
    }
}
