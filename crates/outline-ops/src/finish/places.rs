//! Where one master overlaps, and where it may.
//!
//! A crossing of two curves that run nearly parallel slides far when either moves a little. So a
//! result is judged by the number of places at which it overlaps, not by where they are.

use kurbo::Point;

#[derive(Default)]
pub(super) struct Places {
    pub found: Vec<Point>,
    pub allowed: Vec<Point>,
}

impl Places {
    pub fn has_new(&self) -> bool {
        self.found.len() > self.allowed.len()
    }

    /// The places that are further than `near` from any allowed one, the furthest first. If there
    /// are too many places, that is at least one.
    pub fn newest(&self, near: f64) -> Vec<Point> {
        /// Beyond this many comparisons, every place counts as new.
        const MOST_PAIRS: usize = 1 << 24;
        if !self.has_new() {
            return Vec::new();
        } else if self.found.len() * self.allowed.len() > MOST_PAIRS {
            return self.found.clone();
        }
        let novelty =
            |at: Point| self.allowed.iter().map(|old| old.distance(at)).fold(f64::MAX, f64::min);
        let mut ranked: Vec<(f64, Point)> =
            self.found.iter().map(|&at| (novelty(at), at)).collect();
        fit_core::sort_by(&mut ranked, |a, b| b.0.total_cmp(&a.0));
        let count = ranked.partition_point(|(novelty, _)| *novelty > near).max(1);
        ranked[..count].iter().map(|(_, at)| *at).collect()
    }
}
