//! One structure for masters whose boundaries have different contours.
//!
//! A strand is the part of a source contour between two of its [ends](super::ends). Strands follow
//! each other as in the masters where strokes are joined. A master that lacks a strand gives it no
//! length. One in which it leads elsewhere gets a bridge, which a second runs back along:
//!
//! ```text
//!   ┌───────┐      ┌───────┐
//!   └──┐ ┌──┘      └───╥───┘
//!      │ │            ┌╨┐
//!      └─┘            └─┘
//! ```

use kurbo::Point;

use super::direction::turned;
use super::ends::{Ends, Lane, Visible};
use super::plan::{Plan, Stops, Table};
use crate::Direction;
use crate::arrangement::{SegmentPart, Solution, Source};
use crate::geometry::monotone::{point_at, raised};

/// In font units: points this close are one, and need no bridge.
pub(crate) const COINCIDENT: f64 = 1e-6;
/// In segments: less than this is left of one by the arithmetic of laps alone.
const NO_LENGTH: f64 = 1e-9;

/// A strand in one master.
#[derive(Clone, Copy)]
struct Span {
    from: f64,
    to: f64,
    /// The strand that the master's boundary goes on with, if it has this one.
    next: Option<usize>,
    /// Where the boundary changes over to it from another contour.
    junction: Option<Point>,
}

pub(super) struct Strands<'a> {
    sources: &'a [Source],
    /// Of each strand.
    lanes: Vec<Lane>,
    /// By master and strand.
    spans: Vec<Vec<Span>>,
    /// The strand after each, in the one structure.
    next: Vec<usize>,
    /// For each strand, whether its contour is to be turned round.
    turned: Vec<bool>,
}

impl<'a> Strands<'a> {
    pub fn new(
        sources: &'a [Source],
        solutions: &[Solution],
        locations: &[Vec<f64>],
        outer: Option<Direction>,
    ) -> Self {
        let runs: Vec<Vec<Visible>> = sources
            .iter()
            .zip(solutions)
            .map(|(own, found)| Visible::all(own, &found.loops))
            .collect();
        let (nearest, order) = neighbours(locations);
        let spans = vec![Vec::new(); sources.len()];
        let mut new =
            Self { sources, lanes: Vec::new(), spans, next: Vec::new(), turned: Vec::new() };
        // By master, the strand that each run starts with, and the one that it ends with.
        let mut owners: Vec<Vec<[usize; 2]>> =
            runs.iter().map(|own| vec![[0; 2]; own.len()]).collect();
        for &master in &order {
            let mut turns = None;
            for run in &runs[master] {
                if new.lanes.contains(&run.lane) {
                    continue;
                }
                let count = sources[0].curves(run.lane.contour).len() as f64;
                let mut ends =
                    Ends { lane: run.lane, count, ends: Vec::new(), masters: Vec::new() };
                order.iter().for_each(|&m| ends.add(&sources[m], &runs[m], m, &nearest[m]));
                for (end, seen) in ends.ends.iter().enumerate() {
                    for (owners, seen) in owners.iter_mut().zip(seen) {
                        seen.iter()
                            .for_each(|seen| owners[seen.run][end % 2] = new.lanes.len() + end / 2);
                    }
                }
                new.add_lane(&ends, &runs, &nearest, &order);
                let turns = turns.get_or_insert_with(|| {
                    turned(&sources[master], &solutions[master].loops, outer)
                });
                new.turned.resize(new.lanes.len(), turns[run.in_loop]);
            }
        }
        // Where masters disagree, the one with the most junctions has the last word.
        let mut masters = order;
        fit_core::sort_by_key(&mut masters, |&master| runs[master].len());
        for master in masters {
            for (run, &[first, last]) in runs[master].iter().zip(&owners[master]) {
                let Some((junction, [_, after])) = run.joint else { continue };
                new.spans[master][first].junction = Some(junction);
                new.join(master, last, owners[master][after][0]);
            }
        }
        new
    }

    /// Adds the strands of a lane, each followed by the next on it.
    fn add_lane(
        &mut self,
        ends: &Ends,
        runs: &[Vec<Visible>],
        nearest: &[Vec<usize>],
        order: &[usize],
    ) {
        let (first, count) = (self.lanes.len(), (ends.ends.len() / 2).max(1));
        self.lanes.extend(vec![ends.lane; count]);
        self.next.extend((1..=count).map(|strand| first + strand % count));
        for &master in order {
            let (marks, is_present) = ends.marks(&runs[master], master, &nearest[master]);
            // Whole laps are added, so that each end lies near its place in the nearest master.
            let model = nearest[master]
                .iter()
                .find_map(|&other| self.spans[other].get(first..first + count));
            let behind = |model: &[Span]| {
                let pairs = model.iter().zip(marks.chunks(2));
                pairs.map(|(span, own)| span.from + span.to - own[0] - own[1]).sum::<f64>()
            };
            let laps = model
                .map_or(0.0, |model| (behind(model) / (marks.len() as f64 * ends.count)).round());
            for (strand, own) in marks.chunks(2).enumerate() {
                let [from, to] = [0, 1].map(|end| own[end] + laps * ends.count);
                let next = is_present[strand].then(|| self.next[first + strand]);
                self.spans[master].push(Span { from, to, next, junction: None });
            }
        }
    }

    /// The last of the strands that follow this one and that the master lacks, or else itself.
    fn last_before_present(&self, master: usize, mut strand: usize) -> usize {
        while self.spans[master][self.next[strand]].next.is_none() {
            strand = self.next[strand];
        }
        strand
    }

    /// Lets one strand lead to another, in a master and in the structure.
    fn join(&mut self, master: usize, from: usize, to: usize) {
        self.spans[master][from].next = Some(to);
        let last = self.last_before_present(master, from);
        if let Some(before) = self.next.iter().position(|&next| next == to) {
            self.next.swap(last, before);
        }
    }

    /// The segment at a place on a strand's lane, and how far the place is along it.
    fn locate(&self, strand: usize, segment: f64, at: f64) -> (usize, f64) {
        let Lane { contour, backward } = self.lanes[strand];
        let count = self.sources[0].curves(contour).len();
        let (index, t) =
            (segment.rem_euclid(count as f64) as usize, (at - segment).clamp(0.0, 1.0));
        let t = if (t - t.round()).abs() < NO_LENGTH { t.round() } else { t };
        if backward { (count - 1 - index, 1.0 - t) } else { (index, t) }
    }

    fn point(&self, master: usize, strand: usize, at: f64) -> Point {
        let (segment, t) = self.locate(strand, at.floor(), at);
        point_at(&raised(self.sources[master].curves(self.lanes[strand].contour)[segment]), t)
    }

    /// For each strand, the points from which bridges lead to it in a master. Where more than two
    /// strands change partners, all go by one hub, so that each way is taken back again.
    fn bridges(&self, master: usize) -> Vec<Vec<Point>> {
        let spans = &self.spans[master];
        let exit = |strand: usize| self.point(master, strand, spans[strand].to);
        let target = |strand: usize| self.next[self.last_before_present(master, strand)];
        let mut feeder = vec![0; spans.len()];
        for (strand, span) in spans.iter().enumerate() {
            span.next.iter().for_each(|&next| feeder[next] = strand);
        }
        let (mut bridges, mut is_done) = (vec![Vec::new(); spans.len()], vec![false; spans.len()]);
        for first in (0..spans.len()).filter(|&strand| spans[strand].next.is_some()) {
            let (mut strand, hub) = (first, exit(first));
            while !std::mem::replace(&mut is_done[strand], true) {
                let (to, other) = (target(strand), feeder[target(strand)]);
                let way = [exit(strand), hub, exit(other)];
                let moves = way.windows(2).filter(|step| step[0].distance(step[1]) > COINCIDENT);
                bridges[to] = moves.map(|step| step[0]).collect();
                strand = other;
            }
        }
        bridges
    }

    /// Each contour and whether it is to be turned round; and the ends of each master's bridges.
    pub fn plans(&self) -> (Vec<(Plan, bool)>, Vec<Vec<Point>>) {
        let bridges: Vec<_> = (0..self.spans.len()).map(|master| self.bridges(master)).collect();
        let (mut plans, mut is_done) = (Vec::new(), vec![false; self.lanes.len()]);
        for first in 0..self.lanes.len() {
            let walk = std::iter::successors(Some(first), |&strand| Some(self.next[strand]));
            let cycle: Vec<usize> =
                walk.take_while(|&strand| !std::mem::replace(&mut is_done[strand], true)).collect();
            if !cycle.is_empty() {
                plans.extend(self.plan(&cycle, &bridges).map(|plan| (plan, self.turned[first])));
            }
        }
        (plans, bridges.into_iter().map(|own| own.concat()).collect())
    }

    fn plan(&self, cycle: &[usize], bridges: &[Vec<Vec<Point>>]) -> Option<Plan> {
        let across = |strand: usize| self.spans.iter().map(move |spans| spans[strand]);
        if let [only] = *cycle
            && across(only).all(|span| span.next == Some(only) && span.junction.is_none())
        {
            let Lane { contour, backward } = self.lanes[only];
            return Some(Plan::Whole { contour, backward });
        }
        let mut table: Table = vec![Vec::new(); self.spans.len()];
        let mut stops: Stops = vec![Vec::new(); self.spans.len()];
        for &strand in cycle {
            let lines = bridges.iter().map(|own| own[strand].len()).max().unwrap_or(0);
            let drawn = || across(strand).filter(|span| span.next.is_some());
            let first =
                drawn().map(|span| (span.from + NO_LENGTH).floor()).fold(f64::MAX, f64::min);
            let end = drawn().map(|span| span.to - NO_LENGTH).fold(f64::MIN, f64::max);
            let segments = (0..).map(|index| first + f64::from(index)).take_while(|&at| at < end);
            let mut columns: Vec<Vec<Option<SegmentPart>>> = segments
                .map(|segment| {
                    Vec::from_iter((0..table.len()).map(|m| self.part(m, strand, segment)))
                })
                .collect();
            columns.retain(|column| column.iter().any(Option::is_some));
            for (master, (row, stops)) in table.iter_mut().zip(&mut stops).enumerate() {
                stops.extend((0..lines).map(|line| bridges[master][strand].get(line).copied()));
                row.resize(stops.len(), None);
                row.extend(columns.iter().map(|column| column[master]));
                stops.resize(row.len(), None);
            }
        }
        for (master, (row, stops)) in table.iter().zip(&mut stops).enumerate() {
            if row.iter().all(Option::is_none) && stops.iter().all(Option::is_none) {
                let middle =
                    |&strand: &usize| self.point(master, strand, self.spans[master][strand].to);
                let sum = cycle.iter().map(middle).fold(Point::ZERO, |sum, at| sum + at.to_vec2());
                *stops.last_mut()? = Some((sum.to_vec2() / cycle.len() as f64).to_point());
            }
        }
        Some(Plan::Cut(table, stops))
    }

    /// What a master shows of one segment of a strand.
    fn part(&self, master: usize, strand: usize, segment: f64) -> Option<SegmentPart> {
        let (span, Lane { contour, backward }) = (self.spans[master][strand], self.lanes[strand]);
        let ((index, from), (_, to)) =
            (self.locate(strand, segment, span.from), self.locate(strand, segment, span.to));
        let is_first = span.from + NO_LENGTH >= segment;
        let cut = || (from.fract() != 0.0).then(|| self.point(master, strand, span.from));
        let junction = span.junction.or_else(cut).filter(|_| is_first);
        (span.next.is_some() && from != to).then_some(SegmentPart {
            contour,
            segment: index,
            backward,
            from,
            to,
            junction,
        })
    }
}

/// For each master, all by their distance from it; and an order in which each is close to an
/// earlier one. Junctions are easiest to follow in small steps.
fn neighbours(locations: &[Vec<f64>]) -> (Vec<Vec<usize>>, Vec<usize>) {
    let all = 0..locations.len();
    let distance = |a: usize, b: usize| -> f64 {
        locations[a].iter().zip(&locations[b]).map(|(a, b)| (a - b).abs()).sum()
    };
    let nearest = |master: usize| {
        let mut others: Vec<(f64, usize)> = all.clone().map(|m| (distance(master, m), m)).collect();
        fit_core::sort_by(&mut others, |a, b| a.0.total_cmp(&b.0));
        others.into_iter().map(|(_, other)| other).collect()
    };
    let (mut order, mut open) =
        (vec![0], Vec::from_iter(all.clone().skip(1).map(|m| (f64::MAX, m))));
    while !open.is_empty() {
        let last = order[order.len() - 1];
        open.iter_mut().for_each(|(gap, master)| *gap = gap.min(distance(last, *master)));
        let closest = (0..open.len()).min_by(|&a, &b| open[a].0.total_cmp(&open[b].0));
        order.push(open.remove(closest.unwrap_or(0)).1);
    }
    (all.clone().map(nearest).collect(), order)
}
