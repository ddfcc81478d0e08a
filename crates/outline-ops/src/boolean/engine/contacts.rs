//! Where edges meet: the vertices, and the stops that each contour makes at them.

use kurbo::{CubicBez, Point};

use super::Failure;
use super::edges::Edges;
use crate::intersect::clip::Hit;
use crate::intersect::monotone::{CLEAR_ANGLE, across_from, end_near, point_at, taxicab};
use crate::intersect::pair::Pair;
use crate::intersect::{MAX_CONTACTS, MAX_STEPS};

/// Stops spread from edge to edge along a shared stretch. More rounds mean that welds are chaining.
const MAX_ROUNDS: usize = 8;

/// In welds. Stops that are closer are one point, computed twice.
const NOISE: f64 = 1e-3;

/// A contour's visit to a vertex.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stop {
    pub edge: usize,
    /// Below 1: an edge's end is the start of the next.
    pub t: f64,
    pub at: Point,
    pub vertex: usize,
}

/// Two edges that are within the weld distance for some way.
struct Stretch {
    a: usize,
    b: usize,
    hit: Hit,
}

impl Stretch {
    /// Edges that coincide part only where one of them ends.
    fn parts_gradually(&self, edges: &Edges) -> bool {
        let [u, v] = [self.a, self.b].map(|edge| edges.curve(edge).p3 - edges.curve(edge).p0);
        let Hit { a, b } = self.hit;
        let b = if u.dot(v) < 0.0 { (b.1, b.0) } else { b };
        let is_inside = |t: f64| 0.0 < t && t < 1.0;
        (is_inside(a.0) && is_inside(b.0)) || (is_inside(a.1) && is_inside(b.1))
    }
}

pub(super) struct Contacts {
    /// In order along each contour. No two neighbours are within the weld distance.
    pub stops: Vec<Stop>,
    pub vertices: Vec<Point>,
    /// The farthest that a stop lies from its vertex.
    pub spread: f64,
    /// Whether some feature, a hairline or a speck, is about as small as the weld distance.
    pub is_delicate: bool,
}

impl Contacts {
    pub fn find(edges: &Edges) -> Result<Self, Failure> {
        let mut finder = Finder {
            edges,
            stops: Vec::new(),
            parents: Vec::new(),
            stretches: Vec::new(),
            steps: 0,
            has_hairline: false,
        };
        finder.examine_pairs()?;
        if !finder.stops.is_empty() {
            finder.settle()?;
        }
        Ok(finder.into_contacts())
    }

    /// Whether a contour has edges, and they touch nothing.
    pub fn is_lone(&self, edges: &Edges, contour: usize) -> bool {
        let ring = &edges.rings[contour].edges;
        let first = self.stops.partition_point(|stop| stop.edge < ring.start);
        !ring.is_empty() && self.stops.get(first).is_none_or(|stop| stop.edge >= ring.end)
    }
}

struct Finder<'a> {
    edges: &'a Edges,
    stops: Vec<Stop>,
    /// A union-find forest over the vertices.
    parents: Vec<usize>,
    stretches: Vec<Stretch>,
    steps: usize,
    has_hairline: bool,
}

impl Finder<'_> {
    fn examine_pairs(&mut self) -> Result<(), Failure> {
        let edges = self.edges;
        let mut pair = Pair::default();
        edges.boxes.pairs(|a, b| {
            let follows = b == a + 1 && edges.all[a].contour == edges.all[b].contour;
            if follows && part_at_joint(edges.curve(a), edges.curve(b), edges.weld) {
                return Ok(());
            }
            self.examine(a, b, &mut pair)
        })
    }

    /// Kept out of line, so that the loop over the pairs of neighbours stays tight.
    #[inline(never)]
    fn examine(&mut self, a: usize, b: usize, pair: &mut Pair) -> Result<(), Failure> {
        let edges = self.edges;
        for (edge, next) in [(a, b), (b, a)] {
            let (first, second) = (edges.curve(edge), edges.curve(next));
            if edges.next(edge) == next
                && (part_at_joint(first, second, edges.weld)
                    || part_at_corner(first, second, edges.weld))
            {
                return Ok(());
            }
        }
        let steps = pair.examine(self.edges.curve(a), self.edges.curve(b), self.edges.weld);
        self.steps +=
            steps.map_err(|_| Failure::Check("two curves could not be told apart"))? as usize;
        if self.steps > MAX_STEPS {
            return Err(Failure::Limit("steps of work between close curves", MAX_STEPS));
        }
        if let Some(end) =
            pair.hairline_end(self.edges.curve(a), self.edges.curve(b), self.edges.weld)
        {
            self.has_hairline = true;
            pair.meetings.extend(self.edges.closes_hairlines.then_some(end));
        }
        if pair.hits.is_empty() { Ok(()) } else { self.record(a, b, pair) }
    }

    fn record(&mut self, a: usize, b: usize, pair: &Pair) -> Result<(), Failure> {
        /// Room for the stops of most glyphs at once; growing costs as much as a crossing.
        const USUAL_STOPS: usize = 24;
        if self.stops.capacity() == 0 {
            self.stops.reserve(USUAL_STOPS);
            self.parents.reserve(USUAL_STOPS);
        }
        for meeting in &pair.meetings {
            let vertex = self.parents.len();
            let on_a = self.stop(a, meeting.a, meeting.at, vertex);
            let on_b = self.stop(b, meeting.b, meeting.at, vertex);
            let is_joint = (on_a.edge, on_a.t) == (on_b.edge, on_b.t);
            // A contour of two edges may be one line there and back, with only joints to show it.
            if !is_joint || self.edges.ring_of(a).edges.len() == 2 {
                self.parents.push(vertex);
                self.stops.extend([on_a, on_b]);
            }
        }
        let stretches = pair.hits.iter().filter(|hit| hit.a.0 < hit.a.1);
        self.stretches.extend(stretches.map(|&hit| Stretch { a, b, hit }));
        self.within_limit()
    }

    fn within_limit(&self) -> Result<(), Failure> {
        if self.stops.len() > 2 * MAX_CONTACTS {
            return Err(Failure::Limit("crossings", MAX_CONTACTS));
        }
        Ok(())
    }

    /// A stop on an edge, moved to an end if that is within the weld distance.
    fn stop(&self, edge: usize, t: f64, at: Point, vertex: usize) -> Stop {
        let curve = self.edges.curve(edge);
        let t = if t == 0.0 || t == 1.0 {
            t
        } else {
            end_near(curve, at, self.edges.weld).unwrap_or(t)
        };
        match t {
            0.0 => Stop { edge, t, at: curve.p0, vertex },
            1.0 => Stop { edge: self.edges.next(edge), t: 0.0, at: curve.p3, vertex },
            _ => Stop { edge, t, at, vertex },
        }
    }

    /// Welds neighbouring stops, and gives edges that share a stretch the same stops along it.
    fn settle(&mut self) -> Result<(), Failure> {
        for _ in 0..MAX_ROUNDS {
            self.weld();
            let settled = self.stops.len();
            for index in 0..self.stretches.len() {
                let Stretch { a, b, hit } = self.stretches[index];
                self.share(settled, a, hit.a, b);
                self.share(settled, b, hit.b, a);
                self.within_limit()?;
            }
            self.stop_at_tips(settled);
            if self.stops.len() == settled {
                return Ok(());
            }
        }
        Err(Failure::Check("the points along a shared stretch did not settle"))
    }

    fn weld(&mut self) {
        let (edges, parents) = (self.edges, &mut self.parents);
        fit_core::sort_by(&mut self.stops, |x, y| x.edge.cmp(&y.edge).then(x.t.total_cmp(&y.t)));
        let is_near = |x: &Stop, y: &Stop| (x.at - y.at).hypot2() <= edges.weld * edges.weld;
        for ring in
            self.stops.chunk_by(|x, y| edges.all[x.edge].contour == edges.all[y.edge].contour)
        {
            for (stop, next) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                if is_near(stop, next) {
                    let (x, y) = (root(parents, stop.vertex), root(parents, next.vertex));
                    parents[x.max(y)] = x.min(y);
                }
            }
        }
        self.stops.iter_mut().for_each(|stop| stop.vertex = root(parents, stop.vertex));
        // A monotone edge cannot return to a vertex, so what lies between has no length.
        self.stops.dedup_by(|next, stop| (next.edge, next.vertex) == (stop.edge, stop.vertex));
    }

    /// The indices of an edge's stops among the first `sorted`.
    fn stops_on(&self, sorted: usize, edge: usize) -> std::ops::Range<usize> {
        let stops = &self.stops[..sorted];
        let start = stops.partition_point(|stop| stop.edge < edge);
        start..start + stops[start..].partition_point(|stop| stop.edge == edge)
    }

    /// Copies the stops within a range of one edge to another.
    fn share(&mut self, sorted: usize, from: usize, range: (f64, f64), to: usize) {
        for index in self.stops_on(sorted, from) {
            let Stop { t, at, vertex, .. } = self.stops[index];
            if t == 0.0 || t < range.0 || t > range.1 {
                continue;
            }
            let own = self.stops_on(sorted, to);
            let end = self
                .stops_on(sorted, self.edges.next(to))
                .next()
                .filter(|&i| self.stops[i].t == 0.0);
            if !own.chain(end).any(|other| self.stops[other].vertex == vertex) {
                let curve = self.edges.curve(to);
                let t = across_from(curve, at);
                self.stops.push(self.stop(to, t, point_at(curve, t), vertex));
            }
        }
    }

    /// Gives a vertex to the joint of two edges that leave a vertex and return to it. It may be
    /// the tip of a spike, and only edges between the same two vertices are merged.
    fn stop_at_tips(&mut self, sorted: usize) {
        for index in 0..sorted {
            let stop = self.stops[index];
            if self.stops[..sorted].get(index + 1).is_some_and(|next| next.edge == stop.edge) {
                continue;
            }
            let back = self.edges.next(stop.edge);
            let returns = match self.stops_on(sorted, back).next() {
                Some(next) => Some(self.stops[next]).filter(|next| next.t > 0.0),
                None => {
                    let after = self.stops_on(sorted, self.edges.next(back)).next();
                    after.map(|next| self.stops[next]).filter(|next| next.t == 0.0)
                }
            };
            if returns.is_some_and(|next| next.vertex == stop.vertex) {
                let vertex = self.parents.len();
                self.parents.push(vertex);
                self.stops.push(Stop { edge: back, t: 0.0, at: self.edges.curve(back).p0, vertex });
            }
        }
    }

    /// Numbers the vertices, and puts each on a point of the drawing if it has one.
    fn into_contacts(self) -> Contacts {
        let Self { edges, mut stops, parents: mut numbers, stretches, has_hairline, .. } = self;
        numbers.fill(usize::MAX);
        let mut vertices = Vec::with_capacity(stops.len() / 2);
        for drawn in [true, false] {
            for stop in &stops {
                let is_drawn = stop.t == 0.0 && edges.all[stop.edge].piece.t0 == 0.0;
                if is_drawn == drawn && numbers[stop.vertex] == usize::MAX {
                    numbers[stop.vertex] = vertices.len();
                    vertices.push(stop.at);
                }
            }
        }
        let mut spread: f64 = 0.0;
        for stop in &mut stops {
            stop.vertex = numbers[stop.vertex];
            spread = spread
                .max(taxicab(point_at(edges.curve(stop.edge), stop.t) - vertices[stop.vertex]));
        }
        let is_delicate = has_hairline
            || stretches.iter().any(|stretch| stretch.parts_gradually(edges))
            || spread > NOISE * edges.weld
            || has_speck(edges, &stops);
        Contacts { stops, vertices, spread, is_delicate }
    }
}

/// Whether a stop cuts a piece of only a few welds from its edge.
fn has_speck(edges: &Edges, stops: &[Stop]) -> bool {
    /// In welds. Cutting a result moves points by a few, which changes no decision on a longer piece.
    const SPECK: f64 = 100.0;
    let is_close = |a: Point, b: Point| taxicab(a - b) < SPECK * edges.weld;
    let is_by_an_end = |stop: &Stop| {
        let curve = edges.curve(stop.edge);
        (stop.t > 0.0 && is_close(curve.p0, stop.at)) || is_close(curve.p3, stop.at)
    };
    // An open corner returns to its vertex over whole edges, which are no speck.
    let is_by_the_next =
        |pair: &[Stop]| is_close(pair[0].at, pair[1].at) && pair[0].vertex != pair[1].vertex;
    stops.iter().any(is_by_an_end) || stops.windows(2).any(is_by_the_next)
}

fn root(parents: &mut [usize], mut vertex: usize) -> usize {
    while parents[vertex] != vertex {
        parents[vertex] = parents[parents[vertex]];
        vertex = parents[vertex];
    }
    vertex
}

/// Whether an edge and the next lie on opposite sides of a level or upright line through their
/// joint, and so meet nowhere else. Most pairs of boxes that overlap are of this kind.
#[inline]
fn part_at_joint(edge: &CubicBez, next: &CubicBez, weld: f64) -> bool {
    let (arrives, leaves) = (edge.p3 - edge.p0, next.p3 - next.p0);
    let goes_on = |a: f64, b: f64| (a * b >= 0.0) & ((a + b).abs() > 4.0 * weld);
    // A cusp along that line may be a hairline, and needs a closer look.
    let is_level_cusp = (arrives.x * leaves.x < 0.0) & (edge.p2.y == next.p1.y);
    let is_upright_cusp = (arrives.y * leaves.y < 0.0) & (edge.p2.x == next.p1.x);
    (goes_on(arrives.x, leaves.x) & !is_upright_cusp)
        | (goes_on(arrives.y, leaves.y) & !is_level_cusp)
}

/// Whether an edge and the next lie in two wedges at their joint, with a clear angle between them.
fn part_at_corner(edge: &CubicBez, next: &CubicBez, weld: f64) -> bool {
    /// In welds. At that angle, the far end of a shorter edge may be within a weld of the other.
    const SHORT: f64 = 10.0 / CLEAR_ANGLE;
    let back = [edge.p0, edge.p1, edge.p2].map(|p| p - next.p0);
    let ahead = [next.p3, next.p2, next.p1].map(|p| p - next.p0);
    let sign = 1f64.copysign(back[0].cross(ahead[0]));
    let mut parts = (taxicab(back[0]) > SHORT * weld) & (taxicab(ahead[0]) > SHORT * weld);
    for u in back {
        for v in ahead {
            parts &= sign * u.cross(v) > CLEAR_ANGLE * taxicab(u) * taxicab(v);
        }
    }
    parts
}
