//! One contour in the masters that are matched so far. A column is a place in each of them, and
//! becomes one on-curve point.

use std::ops::Range;
use std::rc::Rc;

use kurbo::{CubicBez, ParamCurve, PathSeg, Point};

use super::align::{NEEDED, NEEDLESS, Path};
use super::drawn::{Drawn, Gauge, framed};
use super::shape::Shape;

/// What a needless point gains if all of many masters have it. It never counts as needed.
const SUPPORT: f64 = 80.0;

/// The contour of one master.
#[derive(Clone)]
pub(crate) struct Track {
    pub master: usize,
    pub drawn: Rc<Drawn>,
    /// Each column's place, and then the contour's end: the index of a segment, plus a parameter on
    /// it. They never fall, and so count on past the start of a closed contour.
    pub places: Vec<f64>,
}

impl Track {
    pub(super) fn new(master: usize, drawn: Rc<Drawn>) -> Self {
        let places = (0..=drawn.shape.count).map(|node| node as f64).collect();
        Self { master, drawn, places }
    }

    /// The segment that a place lies on, or starts.
    pub fn segment(&self, place: f64) -> usize {
        place.floor().rem_euclid(self.drawn.shape.count as f64) as usize
    }

    /// The segment that the master itself starts at a column. Of stacked columns, the last does.
    pub fn own_point(&self, column: usize) -> Option<usize> {
        let place = self.places[column];
        (place.fract() == 0.0 && self.places[column + 1] > place).then(|| self.segment(place))
    }

    /// The outline from one place to another. It is one line of no length if they are the same.
    pub fn curves(&self, Range { start, end }: Range<f64>) -> impl Iterator<Item = PathSeg> {
        let count = (end.ceil() - start.floor()).max(1.0) as u32;
        (0..count).map(move |step| {
            let whole = start.floor() + f64::from(step);
            let curve = self.drawn.contour.curve(self.segment(whole));
            match ((start - whole).max(0.0), (end - whole).min(1.0)) {
                _ if start == end => kurbo::Line::new(self.point(start), self.point(start)).into(),
                (0.0, 1.0) => curve,
                (from, to) => curve.subsegment(from..to),
            }
        })
    }

    pub fn point(&self, place: f64) -> Point {
        let contour = &self.drawn.contour;
        match (contour.end, place - place.floor()) {
            (Some(end), _) if place >= contour.segments.len() as f64 => end.at,
            (_, 0.0) => contour.segments[self.segment(place)].start.at,
            (_, t) => contour.curve(self.segment(place)).eval(t),
        }
    }

    /// Whether it has kept its start point.
    pub fn starts_as_drawn(&self) -> bool {
        self.places[0].rem_euclid(self.drawn.shape.count.max(1) as f64) == 0.0
    }
}

/// The default master's track comes first, and the first column is its start point.
pub(crate) struct Columns {
    pub tracks: Vec<Track>,
}

impl Columns {
    pub fn count(&self) -> usize {
        self.tracks[0].places.len() - 1
    }

    /// The blend of the tracks, with a weight for each.
    pub(super) fn blend(&self, weights: &[f64]) -> Shape {
        let mut segments =
            vec![
                (CubicBez::new(Point::ZERO, Point::ZERO, Point::ZERO, Point::ZERO), 1.0);
                self.count()
            ];
        let mut end = None;
        for (track, &weight) in self.tracks.iter().zip(weights) {
            let add = |sum: Point, point: Point| sum + weight * point.to_vec2();
            for ((sum, straightness), places) in segments.iter_mut().zip(track.places.windows(2)) {
                // Columns are never dropped while masters are matched, so there is one curve.
                for curve in track.curves(places[0]..places[1]) {
                    let (own, is_line) = framed(track.drawn.frame, curve);
                    let [p0, p1] = [add(sum.p0, own.p0), add(sum.p1, own.p1)];
                    *sum = CubicBez::new(p0, p1, add(sum.p2, own.p2), add(sum.p3, own.p3));
                    *straightness -= weight * (1.0 - is_line);
                }
            }
            let own_end = track.drawn.contour.end.map(|end| track.drawn.frame * end.at);
            end = own_end.map(|own| add(end.unwrap_or_default(), own));
        }
        Shape::new(&segments, end)
    }

    /// The cost of leaving each column without a partner. A point that no master needs was still
    /// drawn on purpose if several have it.
    pub(super) fn prices(&self, gauge: Gauge) -> Vec<f64> {
        let price = |column| {
            let own = |track: &Track| Some(track.drawn.price(track.own_point(column)?, gauge));
            let prices = self.tracks.iter().filter_map(own);
            let (dearest, owners) = (prices.clone().fold(NEEDLESS, f64::max), prices.count());
            let share = owners.saturating_sub(1) as f64 / self.tracks.len() as f64;
            (dearest + SUPPORT * share * share).min(NEEDED - 1.0).max(dearest)
        };
        (0..self.count()).map(price).collect()
    }

    /// Whether some masters have a point that others lack.
    pub fn has_gaps(&self) -> bool {
        self.tracks.iter().any(|track| track.drawn.shape.count != self.count())
    }

    /// Takes a master out, with the columns that only it has a point in.
    pub(super) fn remove(&mut self, index: usize) -> Track {
        let removed = self.tracks.remove(index);
        let is_owned = |column: &usize| self.tracks.iter().any(|t| t.own_point(*column).is_some());
        let kept: Vec<usize> = (0..self.count()).filter(is_owned).collect();
        self.keep(&kept);
        removed
    }

    /// Lets the default master's track come first again, and its start point.
    pub(super) fn start_with(&mut self, default: usize) {
        fit_core::sort_by_key(&mut self.tracks, |track| track.master != default);
        let count = self.count();
        let first = (0..count).find(|&column| self.tracks[0].own_point(column) == Some(0));
        let first = first.filter(|_| self.tracks[0].drawn.shape.is_closed).unwrap_or(0);
        self.keep(&(first..first + count).collect::<Vec<_>>());
    }

    /// Keeps these columns, whose indices rise and may count on past the last.
    fn keep(&mut self, columns: &[usize]) {
        let count = self.count();
        for Track { places, drawn, .. } in &mut self.tracks {
            let round = drawn.shape.count as f64;
            let place = |&column: &usize| places[column % count] + round * (column / count) as f64;
            let end = if drawn.shape.is_closed { place(&columns[0]) + round } else { round };
            *places = columns.iter().map(place).chain([end]).collect();
        }
    }

    /// Takes in another master, along its path beside the `blend`. A point without a partner gets a
    /// column at the same share of the run's length. The masters so far are all cut at one parameter,
    /// which keeps the shapes between them.
    pub(super) fn join(&mut self, blend: &Shape, mut new: Track, path: &Path) {
        let own = &new.drawn.shape;
        let mut pairs: Vec<(f64, f64)> = Vec::with_capacity(path.pairs.len());
        for step in path.pairs.windows(2) {
            let (ours, theirs) = (step[0].0..step[1].0, step[0].1..step[1].1);
            let share = |shape: &Shape, run: &Range<usize>, node: usize| match shape.length(run) {
                0.0 => 0.0,
                whole => shape.length(&(run.start..node)) / whole,
            };
            let mut last = (ours.start as f64, theirs.start as f64);
            pairs.push(last);
            let (mut i, mut j) = (ours.start + 1, theirs.start + 1);
            while i < ours.end || j < theirs.end {
                let s = if i < ours.end { share(blend, &ours, i) } else { f64::INFINITY };
                let t = if j < theirs.end { share(own, &theirs, j) } else { f64::INFINITY };
                last = if s <= t {
                    i += 1;
                    ((i - 1) as f64, own.place(&theirs, s).clamp(last.1, j as f64))
                } else {
                    j += 1;
                    (blend.place(&ours, t).clamp(last.0, i as f64), (j - 1) as f64)
                };
                pairs.push(last);
            }
        }
        let (n, m) = (blend.count as f64, own.count as f64);
        let first = pairs.iter().position(|pair| pair.0 >= n && path.pairs[0].0 > 0).unwrap_or(0);
        let wrapped = pairs.split_off(first).into_iter();
        let back = if first > 0 { (n, m) } else { (0.0, 0.0) };
        let mut all: Vec<_> = wrapped.map(|(u, v)| (u - back.0, v - back.1)).chain(pairs).collect();
        all.push(all.first().map_or((0.0, 0.0), |first| (n, first.1 + m)));

        for track in &mut self.tracks {
            let place = |&(u, _): &(f64, f64)| match (&track.places[u as usize..], u.fract()) {
                ([from, to, ..], t) => from + t * (to - from),
                (rest, _) => rest[0],
            };
            track.places = all.iter().map(place).collect();
        }
        new.places = all.into_iter().map(|(_, v)| v).collect();
        self.tracks.push(new);
    }
}
