//! Where edges meet: the vertices, and the incidences that each contour makes at them.

use kurbo::{CubicBez, Point};

use super::edges::Edges;
use super::failure::Failure;
use crate::geometry::clip::Hit;
use crate::geometry::limits::{MAX_CONTACTS, MAX_STEPS};
use crate::geometry::monotone::{CLEAR_ANGLE, across_from, end_near, point_at, taxicab};
use crate::geometry::pair::Pair;
use crate::geometry::sets::DisjointSets;

/// Incidences spread from edge to edge along a shared stretch. More rounds mean that merges are chaining.
const MAX_ROUNDS: usize = 8;

/// In merge radii. Incidences that are closer are one point, computed twice.
const NOISE: f64 = 1e-3;

/// A contour's visit to a vertex.
#[derive(Clone, Copy, Debug)]
pub(super) struct Incidence {
    pub edge: usize,
    /// Below 1: an edge's end is the start of the next.
    pub t: f64,
    pub at: Point,
    pub vertex: usize,
}

/// Two edges that are within the merge radius for some way.
struct Coincidence {
    a: usize,
    b: usize,
    hit: Hit,
}

impl Coincidence {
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
    /// In order along each contour. No two neighbours are within the merge radius.
    pub incidences: Vec<Incidence>,
    pub vertices: Vec<Point>,
    /// The farthest that an incidence lies from its vertex.
    pub spread: f64,
    /// Whether some feature, a hairline or a speck, is about as small as the merge radius.
    pub has_features_near_merge_radius: bool,
}

impl Contacts {
    pub fn find(edges: &Edges) -> Result<Self, Failure> {
        let mut finder = Finder {
            edges,
            incidences: Vec::new(),
            vertices: DisjointSets::default(),
            coincidences: Vec::new(),
            steps: 0,
            has_hairline: false,
        };
        finder.examine_pairs()?;
        if !finder.incidences.is_empty() {
            finder.share_incidences()?;
        }
        Ok(finder.into_contacts())
    }

    /// Whether a contour has edges, and they touch nothing.
    pub fn is_lone(&self, edges: &Edges, contour: usize) -> bool {
        let ring = &edges.rings[contour].edges;
        let first = self.incidences.partition_point(|incidence| incidence.edge < ring.start);
        !ring.is_empty()
            && self.incidences.get(first).is_none_or(|incidence| incidence.edge >= ring.end)
    }
}

struct Finder<'a> {
    edges: &'a Edges,
    incidences: Vec<Incidence>,
    /// The vertices that have been merged.
    vertices: DisjointSets,
    coincidences: Vec<Coincidence>,
    steps: usize,
    has_hairline: bool,
}

impl Finder<'_> {
    fn examine_pairs(&mut self) -> Result<(), Failure> {
        let edges = self.edges;
        let mut pair = Pair::default();
        edges.boxes.pairs(|a, b| {
            let follows = b == a + 1 && edges.all[a].contour == edges.all[b].contour;
            if follows && part_at_joint(edges.curve(a), edges.curve(b), edges.merge_radius) {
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
                && (part_at_joint(first, second, edges.merge_radius)
                    || part_at_corner(first, second, edges.merge_radius))
            {
                return Ok(());
            }
        }
        let steps = pair.examine(self.edges.curve(a), self.edges.curve(b), self.edges.merge_radius);
        self.steps +=
            steps.map_err(|_| Failure::Check("two curves could not be told apart"))? as usize;
        if self.steps > MAX_STEPS {
            return Err(Failure::Limit("steps of work between close curves", MAX_STEPS));
        }
        if let Some(end) =
            pair.hairline_end(self.edges.curve(a), self.edges.curve(b), self.edges.merge_radius)
        {
            self.has_hairline = true;
            pair.meetings.extend(self.edges.closes_hairlines.then_some(end));
        }
        if pair.hits.is_empty() { Ok(()) } else { self.record(a, b, pair) }
    }

    fn record(&mut self, a: usize, b: usize, pair: &Pair) -> Result<(), Failure> {
        /// Room for the incidences of most glyphs at once; growing costs as much as a crossing.
        const USUAL_INCIDENCES: usize = 24;
        if self.incidences.capacity() == 0 {
            self.incidences.reserve(USUAL_INCIDENCES);
            self.vertices.reserve(USUAL_INCIDENCES);
        }
        for meeting in &pair.meetings {
            let vertex = self.vertices.len();
            let on_a = self.incidence(a, meeting.a, meeting.at, vertex);
            let on_b = self.incidence(b, meeting.b, meeting.at, vertex);
            let is_joint = (on_a.edge, on_a.t) == (on_b.edge, on_b.t);
            // A contour of two edges may be one line there and back, with only joints to show it.
            if !is_joint || self.edges.ring_of(a).edges.len() == 2 {
                self.vertices.add();
                self.incidences.extend([on_a, on_b]);
            }
        }
        let coincidences = pair.hits.iter().filter(|hit| hit.a.0 < hit.a.1);
        self.coincidences.extend(coincidences.map(|&hit| Coincidence { a, b, hit }));
        self.within_limit()
    }

    fn within_limit(&self) -> Result<(), Failure> {
        if self.incidences.len() > 2 * MAX_CONTACTS {
            return Err(Failure::Limit("crossings", MAX_CONTACTS));
        }
        Ok(())
    }

    /// An incidence on an edge, moved to an end if that is within the merge radius.
    fn incidence(&self, edge: usize, t: f64, at: Point, vertex: usize) -> Incidence {
        let curve = self.edges.curve(edge);
        let t = if t == 0.0 || t == 1.0 {
            t
        } else {
            end_near(curve, at, self.edges.merge_radius).unwrap_or(t)
        };
        match t {
            0.0 => Incidence { edge, t, at: curve.p0, vertex },
            1.0 => Incidence { edge: self.edges.next(edge), t: 0.0, at: curve.p3, vertex },
            _ => Incidence { edge, t, at, vertex },
        }
    }

    /// Merges neighbouring incidences, and gives edges that share a stretch the same incidences along it.
    fn share_incidences(&mut self) -> Result<(), Failure> {
        for _ in 0..MAX_ROUNDS {
            self.merge_neighbours();
            let known = self.incidences.len();
            for index in 0..self.coincidences.len() {
                let Coincidence { a, b, hit } = self.coincidences[index];
                self.share(known, a, hit.a, b);
                self.share(known, b, hit.b, a);
                self.within_limit()?;
            }
            self.add_vertices_at_tips(known);
            if self.incidences.len() == known {
                return Ok(());
            }
        }
        Err(Failure::Check("the points along a shared stretch did not share_incidences"))
    }

    fn merge_neighbours(&mut self) {
        let (edges, vertices) = (self.edges, &mut self.vertices);
        fit_core::sort_by(&mut self.incidences, |x, y| {
            x.edge.cmp(&y.edge).then(x.t.total_cmp(&y.t))
        });
        let is_near = |x: &Incidence, y: &Incidence| {
            (x.at - y.at).hypot2() <= edges.merge_radius * edges.merge_radius
        };
        for ring in
            self.incidences.chunk_by(|x, y| edges.all[x.edge].contour == edges.all[y.edge].contour)
        {
            for (incidence, next) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                if is_near(incidence, next) {
                    vertices.unite(incidence.vertex, next.vertex);
                }
            }
        }
        self.incidences
            .iter_mut()
            .for_each(|incidence| incidence.vertex = vertices.root(incidence.vertex));
        // A monotone edge cannot return to a vertex, so what lies between has no length.
        self.incidences.dedup_by(|next, incidence| {
            (next.edge, next.vertex) == (incidence.edge, incidence.vertex)
        });
    }

    /// The indices of an edge's incidences among the first `sorted`.
    fn incidences_on(&self, sorted: usize, edge: usize) -> std::ops::Range<usize> {
        let incidences = &self.incidences[..sorted];
        let start = incidences.partition_point(|incidence| incidence.edge < edge);
        start..start + incidences[start..].partition_point(|incidence| incidence.edge == edge)
    }

    /// Copies the incidences within a range of one edge to another.
    fn share(&mut self, sorted: usize, from: usize, range: (f64, f64), to: usize) {
        for index in self.incidences_on(sorted, from) {
            let Incidence { t, at, vertex, .. } = self.incidences[index];
            if t == 0.0 || t < range.0 || t > range.1 {
                continue;
            }
            let own = self.incidences_on(sorted, to);
            let end = self
                .incidences_on(sorted, self.edges.next(to))
                .next()
                .filter(|&i| self.incidences[i].t == 0.0);
            if !own.chain(end).any(|other| self.incidences[other].vertex == vertex) {
                let curve = self.edges.curve(to);
                let t = across_from(curve, at);
                self.incidences.push(self.incidence(to, t, point_at(curve, t), vertex));
            }
        }
    }

    /// Gives a vertex to the joint of two edges that leave a vertex and return to it. It may be
    /// the tip of a spike, and only edges between the same two vertices are merged.
    fn add_vertices_at_tips(&mut self, sorted: usize) {
        for index in 0..sorted {
            let incidence = self.incidences[index];
            if self.incidences[..sorted]
                .get(index + 1)
                .is_some_and(|next| next.edge == incidence.edge)
            {
                continue;
            }
            let back = self.edges.next(incidence.edge);
            let returns = match self.incidences_on(sorted, back).next() {
                Some(next) => Some(self.incidences[next]).filter(|next| next.t > 0.0),
                None => {
                    let after = self.incidences_on(sorted, self.edges.next(back)).next();
                    after.map(|next| self.incidences[next]).filter(|next| next.t == 0.0)
                }
            };
            if returns.is_some_and(|next| next.vertex == incidence.vertex) {
                let vertex = self.vertices.len();
                self.vertices.add();
                self.incidences.push(Incidence {
                    edge: back,
                    t: 0.0,
                    at: self.edges.curve(back).p0,
                    vertex,
                });
            }
        }
    }

    /// Numbers the vertices, and puts each on a point of the drawing if it has one.
    fn into_contacts(self) -> Contacts {
        let Self { edges, mut incidences, vertices, coincidences, has_hairline, .. } = self;
        let mut numbers = vertices.into_filled(usize::MAX);
        let mut vertices = Vec::with_capacity(incidences.len() / 2);
        for drawn in [true, false] {
            for incidence in &incidences {
                let is_drawn = incidence.t == 0.0 && edges.all[incidence.edge].piece.t0 == 0.0;
                if is_drawn == drawn && numbers[incidence.vertex] == usize::MAX {
                    numbers[incidence.vertex] = vertices.len();
                    vertices.push(incidence.at);
                }
            }
        }
        let mut spread: f64 = 0.0;
        for incidence in &mut incidences {
            incidence.vertex = numbers[incidence.vertex];
            spread = spread.max(taxicab(
                point_at(edges.curve(incidence.edge), incidence.t) - vertices[incidence.vertex],
            ));
        }
        let has_features_near_merge_radius = has_hairline
            || coincidences.iter().any(|stretch| stretch.parts_gradually(edges))
            || spread > NOISE * edges.merge_radius
            || has_speck(edges, &incidences);
        Contacts { incidences, vertices, spread, has_features_near_merge_radius }
    }
}

/// Whether an incidence cuts a piece of only a few merge radii from its edge.
fn has_speck(edges: &Edges, incidences: &[Incidence]) -> bool {
    /// In merge radii. Cutting a result moves points by a few, which changes no decision on a longer piece.
    const SPECK: f64 = 100.0;
    let is_close = |a: Point, b: Point| taxicab(a - b) < SPECK * edges.merge_radius;
    let is_by_an_end = |incidence: &Incidence| {
        let curve = edges.curve(incidence.edge);
        (incidence.t > 0.0 && is_close(curve.p0, incidence.at)) || is_close(curve.p3, incidence.at)
    };
    // An open corner returns to its vertex over whole edges, which are no speck.
    let is_by_the_next =
        |pair: &[Incidence]| is_close(pair[0].at, pair[1].at) && pair[0].vertex != pair[1].vertex;
    incidences.iter().any(is_by_an_end) || incidences.windows(2).any(is_by_the_next)
}

/// Whether an edge and the next lie on opposite sides of a horizontal or vertical line through their
/// joint, and so meet nowhere else. Most pairs of boxes that overlap are of this kind.
#[inline]
fn part_at_joint(edge: &CubicBez, next: &CubicBez, radius: f64) -> bool {
    let (arrives, leaves) = (edge.p3 - edge.p0, next.p3 - next.p0);
    let goes_on = |a: f64, b: f64| (a * b >= 0.0) & ((a + b).abs() > 4.0 * radius);
    // A cusp along that line may be a hairline, and needs a closer look.
    let is_horizontal_cusp = (arrives.x * leaves.x < 0.0) & (edge.p2.y == next.p1.y);
    let is_vertical_cusp = (arrives.y * leaves.y < 0.0) & (edge.p2.x == next.p1.x);
    (goes_on(arrives.x, leaves.x) & !is_vertical_cusp)
        | (goes_on(arrives.y, leaves.y) & !is_horizontal_cusp)
}

/// Whether an edge and the next lie in two wedges at their joint, with a clear angle between them.
fn part_at_corner(edge: &CubicBez, next: &CubicBez, radius: f64) -> bool {
    /// In merge radii. At that angle, the far end of a shorter edge may be within a merge radius of the other.
    const SHORT: f64 = 10.0 / CLEAR_ANGLE;
    let back = [edge.p0, edge.p1, edge.p2].map(|p| p - next.p0);
    let ahead = [next.p3, next.p2, next.p1].map(|p| p - next.p0);
    let sign = 1f64.copysign(back[0].cross(ahead[0]));
    let mut parts = (taxicab(back[0]) > SHORT * radius) & (taxicab(ahead[0]) > SHORT * radius);
    for u in back {
        for v in ahead {
            parts &= sign * u.cross(v) > CLEAR_ANGLE * taxicab(u) * taxicab(v);
        }
    }
    parts
}
