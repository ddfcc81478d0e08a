//! Which points of two contours correspond: the cheapest path through the grid of their pairs.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fit_core::vector::length;
use kurbo::Vec2;

use super::shape::{Node, Shape, node_cost, run_cost};

/// A matching replaces the drawn one only if that costs more than this many times as much,
pub(super) const CLEARLY: f64 = 1.5;
/// and this much on top: a tenth of what turning a small dot by one point costs.
pub(super) const NOTICEABLY: f64 = 25.0;
/// What leaving needed points without partners must gain on top, if they could all have one. Such
/// points were most likely drawn to correspond.
pub(super) const SAME_POINTS: f64 = 100.0;
/// The price of a point without a partner, if its master needs it. The others then get one more.
pub(super) const NEEDED: f64 = 60.0;
/// The same if it can go, or is in no master yet. It is above the noise of the chords.
pub(super) const NEEDLESS: f64 = 4.0;
/// The most segments of one contour that may face a single one of the other.
const LONGEST_RUN: usize = 8;
/// The same where both have several.
const LONGEST_RUNS: usize = 3;
/// The cost of a corner of 60° that the other contour has no point for.
const LOST_CORNER: f64 = 30.0;
/// The cost of a segment that shrinks to a point, beyond that of its length.
const STACKED: f64 = 60.0;
/// A path is tried from this many pairs of points that look alike, unless an earlier one held them.
const STARTS: usize = 4;
/// The most pairs of points that a search visits: a second's work, and a hundred times that of the
/// most intricate letter.
const MOST_PAIRS: usize = 400_000;

/// The pairs of points that correspond, once round. Indices count on past the start, and one that
/// repeats stands for stacked points.
#[derive(Clone)]
pub(super) struct Path {
    pub pairs: Vec<(usize, usize)>,
    pub cost: f64,
    pub gaps: Gaps,
}

/// The points that a path may leave without a partner.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gaps {
    None,
    Needless,
    Needed,
}

impl Path {
    /// Each point of `a` with the one that comes `offset` later in `b`, if that costs less than `limit`.
    pub fn one_to_one(a: &Shape, b: &Shape, offset: usize, limit: f64) -> Option<Self> {
        let mut cost = 0.0;
        for i in 0..a.count {
            cost += run_cost((a, &(i..i + 1)), (b, &(i + offset..i + offset + 1)), limit - cost);
            if cost >= limit {
                return None;
            }
        }
        Some(Self {
            pairs: (0..=a.count).map(|i| (i, i + offset)).collect(),
            cost,
            gaps: Gaps::None,
        })
    }

    /// Whether the outlines pass each pair of points in nearly the same directions. No other path is
    /// then worth a search.
    pub fn keeps_tangents(&self, a: &Shape, b: &Shape) -> bool {
        /// The cosine of 15°.
        const ALIKE: f64 = 0.966;
        self.pairs.iter().map(|&(i, j)| (&a.nodes[i], &b.nodes[j])).all(|(a, b)| {
            let agree = |a: Vec2, b: Vec2| a.dot(b) >= ALIKE * a.hypot2() * b.hypot2();
            agree(a.incoming, b.incoming) && agree(a.outgoing, b.outgoing)
        })
    }
}

/// A contour with the cost of finding no partner for each of its points.
pub(super) type Priced<'a> = (&'a Shape, &'a [f64]);

/// The best path that leaves points without a partner, if it costs less than `limit` and is worth
/// more than a `rigid` one of that cost. Leaving only needless ones is preferred.
pub(super) fn elastic(a: Priced, b: Priced, rigid: Option<f64>, limit: f64) -> Option<Path> {
    let has_needless = a.1.iter().chain(b.1).any(|price| *price < NEEDED);
    // The prices of the points that go are most of the margin.
    let limit = rigid.map_or(limit, |rigid| rigid - 2.0 * NEEDLESS);
    let modest = has_needless.then(|| search(a, b, Gaps::Needless, limit)).flatten();
    let rival = modest.as_ref().map(|path| path.cost).or(rigid);
    let limit = rival.map_or(limit, |cost| (cost - SAME_POINTS) / CLEARLY);
    search(a, b, Gaps::Needed, limit).or(modest)
}

/// The cheapest path with such gaps.
fn search(a: Priced, b: Priced, gaps: Gaps, mut limit: f64) -> Option<Path> {
    let (n, m) = (a.0.count, b.0.count);
    if limit <= 0.0 || n == 0 || m == 0 || n.saturating_mul(m) > 4 * MOST_PAIRS {
        return None;
    }
    let mut best: Option<Path> = None;
    for start in starts(a, b) {
        let is_start = |&(i, j): &(usize, usize)| (i % n, j % m) == start;
        if !best.as_ref().is_some_and(|best| best.pairs.iter().any(is_start))
            && let Some(path) = cheapest(a, b, start, gaps, limit)
        {
            (limit, best) = (path.cost, Some(path));
        }
    }
    best
}

/// The pairs that most likely correspond, the likeliest first. The ends of open contours must.
fn starts((a, our_prices): Priced, (b, their_prices): Priced) -> Vec<(usize, usize)> {
    if !a.is_closed {
        return vec![(0, 0)];
    }
    let mut found: Vec<(f64, (usize, usize))> = Vec::new();
    for (i, ours) in our_prices.iter().enumerate() {
        for (j, theirs) in their_prices.iter().enumerate() {
            let cost = node_cost(&a.nodes[i], &b.nodes[j]) - ours.min(*theirs);
            if found.get(STARTS - 1).is_none_or(|last| cost < last.0) {
                found.insert(found.partition_point(|other| other.0 <= cost), (cost, (i, j)));
                found.truncate(STARTS);
            }
        }
    }
    found.into_iter().map(|(_, pair)| pair).collect()
}

/// Dijkstra's search from one pair of points, once round both contours.
fn cheapest(
    a: Priced,
    b: Priced,
    (i0, j0): (usize, usize),
    gaps: Gaps,
    limit: f64,
) -> Option<Path> {
    let (n, m) = (a.0.count, b.0.count);
    let can_pass = |price: f64| price < NEEDED || gaps == Gaps::Needed;
    let cell = |i: usize, j: usize| i * (m + 1) + j;
    let mut reached = vec![(limit, 0); cell(n, m) + 1];
    reached[0].0 = 0.0;
    // Numbers that are not negative are in the order of their bits.
    let mut open = BinaryHeap::from([Reverse((0_u64, 0_usize))]);
    let mut visits = 0..MOST_PAIRS;
    loop {
        let Reverse((bits, here)) = open.pop()?;
        let (cost, i, j) = (f64::from_bits(bits), here / (m + 1), here % (m + 1));
        if cost > reached[here].0 {
            continue;
        } else if (i, j) == (n, m) {
            break;
        }
        visits.next()?;
        let mut step = |p: usize, q: usize, price: f64| {
            let there = cell(i + p, j + q);
            let room = reached[there].0 - cost - price;
            if room > 0.0 {
                let runs = [i0 + i..i0 + i + p, j0 + j..j0 + j + q];
                let own = run_cost((a.0, &runs[0]), (b.0, &runs[1]), room);
                let total = cost + price + own;
                if own < room && total < reached[there].0 {
                    reached[there] = (total, here);
                    open.push(Reverse((total.to_bits(), there)));
                }
            }
        };
        if i < n && gaps == Gaps::Needed {
            step(1, 0, STACKED + a.1[(i0 + i + 1) % n]);
        }
        if j < m && gaps == Gaps::Needed {
            step(0, 1, STACKED + b.1[(j0 + j + 1) % m]);
        }
        let mut ours = 0.0;
        for p in 1..=LONGEST_RUN.min(n - i) {
            let most = match p {
                1 => LONGEST_RUN,
                _ if p <= LONGEST_RUNS => LONGEST_RUNS,
                _ => 1,
            };
            let (our_price, mut theirs) = (a.1[(i0 + i + p) % n], 0.0);
            for q in 1..=most.min(m - j) {
                let their_price = b.1[(j0 + j + q) % m];
                // A needless point has to stay if its partner is needed.
                let is_kept = our_price.max(their_price) == NEEDED;
                let kept = if is_kept { NEEDED - our_price.min(their_price) } else { 0.0 };
                step(p, q, ours + theirs + kept);
                if !can_pass(their_price) {
                    break;
                }
                theirs += their_price + corner(&b.0.nodes[j0 + j + q]);
            }
            if !can_pass(our_price) {
                break;
            }
            ours += our_price + corner(&a.0.nodes[i0 + i + p]);
        }
    }
    let mut cells = vec![cell(n, m)];
    while let Some(&last) = cells.last().filter(|&&last| last > 0) {
        cells.push(reached[last].1);
    }
    let pairs = cells.iter().rev().map(|cell| (i0 + cell / (m + 1), j0 + cell % (m + 1)));
    Some(Path { pairs: pairs.collect(), cost: reached[cell(n, m)].0, gaps })
}

/// The cost of a run that passes through a point, beyond the point's price.
fn corner(node: &Node) -> f64 {
    LOST_CORNER * length(node.outgoing - node.incoming)
}
