//! Which end of a visible run in one master is which in another.
//!
//! Along a source contour, the boundary of the ink enters and leaves by turns. Each master has some
//! of these ends. Those that it lacks come in pairs: a gap that has closed, where two strokes have
//! parted, or a strand that has gone, with the counter that it bounded.
//!
//! ```text
//!   joined    ├────────┤    ├──────┤  ├─┤
//!   parted    ├──────────┼─────────┤
//! ```

use kurbo::Point;

use crate::arrangement::{Loop, Position, Source};

/// Ends that meet different contours are the same only within this many segments of each other, as
/// when a junction slides past a third contour.
const REACH: f64 = 1.5;
/// What such a pair counts beside one that meets the same contour.
const STRANGERS: f64 = 0.3;

/// A source contour, followed in one direction. A place on it counts segments in that direction.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Lane {
    pub contour: usize,
    pub backward: bool,
}

/// An unbroken part of one master's boundary.
pub(super) struct Visible {
    pub lane: Lane,
    pub from: f64,
    pub length: f64,
    /// Where the boundary enters it, and the runs before and after. A whole contour has none.
    pub joint: Option<(Point, [usize; 2])>,
    /// The index of its loop.
    pub in_loop: usize,
}

impl Visible {
    pub fn all(source: &Source, loops: &[Loop]) -> Vec<Self> {
        let mut all = Vec::new();
        for (in_loop, found) in loops.iter().enumerate() {
            match *found {
                Loop::Whole { contour, backward, .. } => {
                    let (lane, length) = (Lane { contour, backward }, source.curves(contour).len());
                    all.push(Self { lane, from: 0.0, length: length as f64, joint: None, in_loop });
                }
                Loop::Joined(ref runs) => {
                    let first = all.len();
                    all.extend(runs.iter().enumerate().map(|(index, run)| {
                        let count = source.curves(run.contour).len() as f64;
                        let along = |at: Position| at.segment as f64 + at.t;
                        let lap = if run.to > run.from { 0.0 } else { count };
                        let from =
                            if run.backward { count - along(run.to) } else { along(run.from) };
                        let sides = [runs.len() - 1, 1].map(|by| first + (index + by) % runs.len());
                        Self {
                            lane: Lane { contour: run.contour, backward: run.backward },
                            from: from % count,
                            length: along(run.to) + lap - along(run.from),
                            joint: Some((run.junction, sides)),
                            in_loop,
                        }
                    }));
                }
            }
        }
        all
    }
}

/// An end as one master has it.
#[derive(Clone, Copy)]
pub(super) struct Seen {
    /// The index of its [`Visible`] run.
    pub run: usize,
    pub at: f64,
    /// The lane that it meets, and where.
    partner: (Lane, f64),
    /// Whether the nearest master lacks it. It cannot slide while it is gone.
    has_gone: bool,
}

/// One end, in each master that has it.
type End = Vec<Option<Seen>>;

/// The ends of one lane. Entries have even indices, so strand `i` lies between `2i` and `2i + 1`.
pub(super) struct Ends {
    pub lane: Lane,
    /// The number of its segments.
    pub count: f64,
    pub ends: Vec<End>,
    /// The masters that have been added.
    pub masters: Vec<usize>,
}

impl Ends {
    /// Adds the ends of one master. `nearest` lists all masters by their distance from it.
    pub fn add(&mut self, source: &Source, runs: &[Visible], master: usize, nearest: &[usize]) {
        let mut own: Vec<[Seen; 2]> = Vec::new();
        for (run, found) in runs.iter().enumerate().filter(|(_, run)| run.lane == self.lane) {
            let Some((_, sides)) = found.joint else { continue };
            let [before, after] = sides.map(|side| &runs[side]);
            let seen = |at, partner| Seen { run, at, partner, has_gone: false };
            own.push([
                seen(found.from, (before.lane, before.from + before.length)),
                seen(found.from + found.length, (after.lane, after.from)),
            ]);
        }
        fit_core::sort_by(&mut own, |a, b| a[0].at.total_cmp(&b[0].at));
        let mut own: Vec<Seen> = own.into_iter().flatten().collect();
        let neighbour = nearest.iter().copied().find(|other| self.masters.contains(other));
        self.masters.push(master);
        if own.is_empty() {
            return;
        }
        let model = |end: &End| {
            let has_gone = neighbour.is_some_and(|neighbour| end[neighbour].is_none());
            Some(Seen { has_gone, ..seen(end, nearest)? })
        };
        let mut models: Vec<Seen> = self.ends.iter().filter_map(model).collect();
        let likeness = |model: &Seen, new: &Seen| {
            let slide = apart(model.at, new.at, self.count);
            let (lane, at) = model.partner;
            if lane == new.partner.0 && !(model.has_gone && slide > REACH) {
                let count = source.curves(lane.contour).len() as f64;
                (1.0 + slide + apart(at, new.partner.1, count)).recip()
            } else {
                STRANGERS * (1.0 - slide / REACH).max(0.0)
            }
        };
        // Both cycles are cut open at their best pair, or else where the new ends belong.
        let mut best = (f64::MIN, 0, 0);
        for (i, model) in models.iter().enumerate() {
            for (j, new) in own.iter().enumerate().skip(i % 2).step_by(2) {
                let like = likeness(model, new);
                // Where they belong, the pair that the new one starts lies wholly before the old one.
                let ahead = |from: f64, to: f64| (to - from).rem_euclid(self.count);
                let second = own[(j + 1) % own.len()].at;
                let way = ahead(new.at, second) + ahead(second, model.at);
                let score = if like > 0.0 { like } else { -way };
                if score > best.0 {
                    best = (score, i, j);
                }
            }
        }
        let (_, first, start) = best;
        self.ends.rotate_left(first);
        models.rotate_left(first);
        own.rotate_left(start);
        let mut old = std::mem::take(&mut self.ends).into_iter();
        for (is_old, new) in merged(&models, &own, self.count, &likeness) {
            let end = is_old.then(|| old.next()).flatten();
            let mut end = end.unwrap_or_else(|| vec![None; nearest.len()]);
            end[master] = new;
            self.ends.push(end);
        }
        self.ends.rotate_left(first % 2);
    }

    /// Where each end lies in a master, in rising order within one lap, and for each strand whether
    /// the master has it.
    pub fn marks(
        &self,
        runs: &[Visible],
        master: usize,
        nearest: &[usize],
    ) -> (Vec<f64>, Vec<bool>) {
        let is_whole = runs.iter().any(|run| run.lane == self.lane && run.joint.is_none());
        let (ends, lap) = (self.ends.len(), self.count);
        if ends == 0 {
            return (vec![0.0, lap], vec![is_whole]);
        }
        let own = |end: usize| self.ends[end % ends][master];
        let guess = |end: usize| seen(&self.ends[end % ends], nearest).map_or(0.0, |seen| seen.at);
        // Two ends that the master lacks meet halfway between where its neighbours have them.
        let meeting = |end: usize| guess(end) + (guess(end + 1) - guess(end)).rem_euclid(lap) / 2.0;
        let (first, mut at) = match (0..ends).find_map(|end| Some((end, own(end)?.at))) {
            Some(found) => found,
            None if is_whole => (0, meeting(ends - 1)),
            None => (1, meeting(0)),
        };
        let (mut marks, mut is_present) = (vec![0.0; ends], vec![false; ends / 2]);
        let (mut end, close) = (first, at + lap);
        while end < first + ends {
            let next = (end + 1..first + ends).find(|&other| own(other).is_some());
            // Rounding may put an end a hair before the one that it follows.
            let ahead = |to: f64| at + ((to - at + 1e-9).rem_euclid(lap) - 1e-9).max(0.0);
            let limit = next.and_then(own).map_or(close, |seen| ahead(seen.at).min(close));
            // A run may go all the way round.
            let length = own(end).filter(|_| end % 2 == 0).map(|seen| runs[seen.run].length);
            let limit =
                length.map_or(limit, |length| if length > lap - 1e-6 { close } else { limit });
            let (next, middle) = (next.unwrap_or(first + ends), (at + limit) / 2.0);
            marks[end % ends] = at;
            for pair in (end + 1..next - 1).step_by(2) {
                let place = meeting(pair);
                at = (place + lap * ((middle - place) / lap).round()).clamp(at, limit);
                (marks[pair % ends], marks[(pair + 1) % ends]) = (at, at);
            }
            if end % 2 == 0 {
                (end..next).step_by(2).for_each(|entry| is_present[entry % ends / 2] = true);
            }
            // With no end of its own, the master has the last where it has the first.
            if own(first).is_none() {
                marks[(next - 1) % ends] = limit;
            }
            (end, at) = (next, limit);
        }
        marks[..first].iter_mut().for_each(|mark| *mark -= lap);
        (marks, is_present)
    }
}

/// An end as the nearest master has it.
fn seen(end: &End, nearest: &[usize]) -> Option<Seen> {
    nearest.iter().find_map(|&master| end[master])
}

fn apart(a: f64, b: f64, lap: f64) -> f64 {
    let ahead = (a - b).rem_euclid(lap);
    ahead.min(lap - ahead)
}

/// The ends of both lists, with entries and exits still by turns: for each, whether it is the next
/// old one, and the new one that it is.
fn merged(
    old: &[Seen],
    new: &[Seen],
    lap: f64,
    likeness: &dyn Fn(&Seen, &Seen) -> f64,
) -> Vec<(bool, Option<Seen>)> {
    // A step pairs two ends, or passes two of one list.
    let width = new.len() + 1;
    let mut best = vec![f64::MIN; (old.len() + 1) * width];
    let steps = |best: &[f64], i: usize, j: usize| {
        let rest = |i: usize, j: usize| match i <= old.len() && j <= new.len() {
            true => best[i * width + j],
            false => f64::MIN,
        };
        let pair = old.get(i).zip(new.get(j)).map(|(a, b)| likeness(a, b));
        // Strangers pair up only where the turns leave no other way.
        let pair = pair.map_or(f64::MIN, |like| rest(i + 1, j + 1) + like - 0.01);
        [pair, rest(i + 2, j), rest(i, j + 2)]
    };
    best[old.len() * width + new.len()] = 0.0;
    for (i, j) in (0..=old.len()).flat_map(|i| (0..width).map(move |j| (i, j))).rev().skip(1) {
        best[i * width + j] = steps(&best, i, j).into_iter().fold(f64::MIN, f64::max);
    }
    let (mut all, mut i, mut j) = (Vec::new(), 0, 0);
    let mut last = new[0].at;
    while i < old.len() || j < new.len() {
        let [pairs, old_first, new_first] =
            steps(&best, i, j).map(|own| own == best[i * width + j]);
        let ahead = |end: &Seen| (end.at - last).rem_euclid(lap);
        if pairs {
            all.push((true, Some(new[j])));
            (last, i, j) = (new[j].at, i + 1, j + 1);
        } else if old_first && !(new_first && ahead(&new[j]) < ahead(&old[i])) {
            all.extend([(true, None); 2]);
            i += 2;
        } else {
            all.extend(new[j..j + 2].iter().map(|&end| (false, Some(end))));
            j += 2;
        }
    }
    all
}
