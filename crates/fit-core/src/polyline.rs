//! The curve behind a traced or pencilled polyline: its corners, straight lines and tangents.

use std::cell::OnceCell;

use kurbo::{Point, Vec2};

use crate::error::{Error, check_points, check_tolerance};
use crate::linear::LeastSquares;
use crate::vector::{angle, length, unit};

/// Within this many tolerances of a vertex, a turn may be jitter or the steps of pixels.
const BLUR: f64 = 6.0;
/// A turn of more than 40° is a corner. An octagon has corners, and a decagon may be a circle.
const SHARP: f64 = 0.7;
/// A turn of more than 12° is a corner if the polyline runs nearly straight on both sides.
const SHALLOW: f64 = 0.21;
/// Fewer steps than this, or than an eighth of the edges, were drawn on purpose.
const LEAST_RISERS: usize = 8;

/// Points joined by lines, which stand for a curve to within a tolerance.
///
/// Edge `i` runs from vertex `i` to the next.
#[derive(Clone, Debug)]
pub struct Polyline {
    points: Vec<Point>,
    /// The length up to each vertex and, if it is closed, back to the first.
    lengths: Vec<f64>,
    closed: bool,
    tolerance: f64,
    /// The standard deviation of the vertices across the curve.
    noise: f64,
    /// Whether it follows the edges of pixels, so that a step is no pair of corners.
    has_stairs: bool,
    corners: Vec<bool>,
    straight: Vec<bool>,
    tangents: Vec<OnceCell<[Vec2; 2]>>,
}

impl Polyline {
    /// Finds the corners and straight lines. A closed polyline does not repeat its first point.
    ///
    /// # Errors
    ///
    /// [`Error::NotFinite`] for a number that is not finite, [`Error::Tolerance`] if the tolerance
    /// is not a positive number, and [`Error::TooFewPoints`] for fewer than two points.
    pub fn new(points: Vec<Point>, closed: bool, tolerance: f64) -> Result<Self, Error> {
        check_tolerance(tolerance)?;
        check_points(&points)?;
        let count = points.len();
        if count < 2 {
            return Err(Error::TooFewPoints { needed: 2 });
        }
        let mut lengths = vec![0.0];
        for edge in 0..count - usize::from(!closed) {
            lengths.push(lengths[edge] + length(points[(edge + 1) % count] - points[edge]));
        }
        let (corners, straight, tangents) = (Vec::new(), Vec::new(), vec![OnceCell::new(); count]);
        let (noise, has_stairs) = (0.0, false);
        let mut line = Self {
            points,
            lengths,
            closed,
            tolerance,
            noise,
            has_stairs,
            corners,
            straight,
            tangents,
        };
        let risers = (0..count as isize).filter(|&edge| line.is_riser(edge)).count();
        line.has_stairs = risers >= LEAST_RISERS.max(count / 8);
        line.noise = line.find_noise();
        line.corners = line.find_corners();
        line.straight = (0..line.lengths.len() - 1).map(|edge| line.find_straight(edge)).collect();
        Ok(line)
    }

    /// Whether the curve has a corner at a vertex. The ends of an open polyline count as corners.
    pub fn is_corner(&self, vertex: usize) -> bool {
        self.corners.get(vertex).is_some_and(|&corner| corner)
    }

    /// Whether an edge is a straight line in its own right, and no facet of a curve.
    pub fn is_straight(&self, edge: usize) -> bool {
        self.straight.get(edge).is_some_and(|&straight| straight)
    }

    /// The unit directions in which the curve reaches a vertex and leaves it, if there is one.
    /// They differ only at a corner.
    pub fn tangents(&self, vertex: usize) -> Option<[Vec2; 2]> {
        let estimate = || {
            let at = vertex as isize;
            if self.corners[vertex] {
                return [self.slope(at, [true, false]), self.slope(at, [false, true])];
            }
            let beside = [at - 1, at].into_iter().find(|&edge| self.straight[self.wrap(edge)]);
            [beside.map_or_else(|| self.slope(at, [true; 2]), |edge| unit(self.edge(edge))); 2]
        };
        Some(*self.tangents.get(vertex)?.get_or_init(estimate))
    }

    fn wrap(&self, index: isize) -> usize {
        let count = self.points.len() as isize;
        (if self.closed { index.rem_euclid(count) } else { index.clamp(0, count - 1) }) as usize
    }

    fn point(&self, index: isize) -> Point {
        self.points[self.wrap(index)]
    }

    /// Zero beyond the ends of an open polyline.
    fn edge(&self, index: isize) -> Vec2 {
        self.point(index + 1) - self.point(index)
    }

    /// Whether an edge is a square step that a curve through its middle would hide.
    fn is_riser(&self, edge: isize) -> bool {
        let [before, own, after] = [-1, 0, 1].map(|step| self.edge(edge + step));
        length(own) < 2.0 * self.tolerance
            && own.dot(before) == 0.0
            && own.dot(after) == 0.0
            && before.dot(after) > 0.0
    }

    /// The edge next to one, in this direction. On stairs it is the next tread.
    fn beside(&self, edge: isize, way: isize) -> Vec2 {
        let is_step = self.has_stairs && self.is_riser(edge + way);
        self.edge(edge + if is_step { 2 * way } else { way })
    }

    fn total(&self) -> f64 {
        self.lengths[self.lengths.len() - 1]
    }

    fn at_length(&self, along: f64) -> Point {
        let along = if self.closed { along.rem_euclid(self.total()) } else { along.max(0.0) };
        let place = crate::track::invert(&self.lengths, along);
        self.point(place as isize) + place.fract() * self.edge(place as isize)
    }

    /// The turn between the chords to the places `reach` before and after one.
    fn turn(&self, along: f64, reach: f64) -> f64 {
        let reach = reach.min(0.25 * self.total());
        let [before, here, after] = [-reach, 0.0, reach].map(|step| self.at_length(along + step));
        angle(here - before, after - here)
    }

    /// Whether a turn looks the same from three times as far, where those beside it are far less.
    fn is_lone_turn(&self, along: f64, reach: f64) -> bool {
        let wide = 3.0 * reach;
        let [before, here, after] = [-wide, 0.0, wide].map(|step| self.turn(along + step, wide));
        here > SHALLOW + 2.0 * before.max(after) && self.turn(along, reach) > 0.7 * here
    }

    /// From the median fourth difference, in which a smooth curve leaves next to nothing.
    fn find_noise(&self) -> f64 {
        /// That median for normal noise of deviation 1.
        const MEDIAN: f64 = 5.64;
        let roughness = |p: &[Point]| {
            let fourth = (p[0] - p[2]) + (p[4] - p[2]) - 4.0 * ((p[1] - p[2]) + (p[3] - p[2]));
            unit(p[4] - p[0]).cross(fourth).abs()
        };
        let mut all: Vec<f64> = self.points.windows(5).map(roughness).collect();
        crate::sort_by(&mut all, f64::total_cmp);
        all.get(all.len() / 2).map_or(0.0, |median| (median / MEDIAN).min(0.5 * self.tolerance))
    }

    fn find_corners(&self) -> Vec<bool> {
        let (count, blur) = (self.points.len(), BLUR * self.tolerance);
        let sides =
            |vertex: usize| [vertex as isize - 1, vertex as isize].map(|edge| self.edge(edge));
        let reach = |vertex: usize| {
            sides(vertex).map(length).into_iter().fold(f64::MAX, f64::min).max(blur)
        };
        let turns: Vec<f64> =
            (0..count).map(|vertex| self.turn(self.lengths[vertex], reach(vertex))).collect();
        let is_peak = |vertex: usize| {
            [-1, 1].into_iter().all(|way: isize| {
                let mut walked = 0.0;
                let others = (1..count.min(MOST_NEIGHBOURS) as isize)
                    .map(|step| vertex as isize + way * step);
                let near = others.take_while(|&other| {
                    walked += length(self.point(other) - self.point(other - way));
                    walked < blur
                });
                // Of two equal turns, the first is the corner.
                near.map(|other| self.wrap(other))
                    .all(|other| (turns[other], vertex) <= (turns[vertex], other))
            })
        };
        let is_corner = |vertex: usize| {
            let [before, after] = sides(vertex);
            let at = vertex as isize;
            let is_step = self.has_stairs && (self.is_riser(at - 1) || self.is_riser(at));
            let is_clear = length(before).max(length(after)) >= blur && !is_step;
            let stands_out = turns[vertex] > SHARP
                || turns[vertex] > SHALLOW
                    && self.is_lone_turn(self.lengths[vertex], reach(vertex));
            !self.closed && (vertex == 0 || vertex == count - 1)
                || is_clear && angle(before, after) > SHARP
                || stands_out && is_peak(vertex)
        };
        (0..count).map(is_corner).collect()
    }

    fn find_straight(&self, edge: usize) -> bool {
        /// Facets of one curve differ less in length than this.
        const OUTLIER: f64 = 4.0;
        /// The top row of a circle's pixels is up to 4.8 times as long as the next tread.
        const OUTLYING_TREAD: f64 = 6.0;
        let outlier = if self.has_stairs { OUTLYING_TREAD } else { OUTLIER };
        let at = edge as isize;
        let own = self.edge(at);
        let smooth_sides = [(at, -1), (at + 1, 1)]
            .map(|(vertex, way)| (!self.corners[self.wrap(vertex)]).then(|| self.beside(at, way)));
        let mut sides = smooth_sides.iter().flatten();
        // A curve through the vertices would bulge from the edge by an eighth of length times turn.
        let bulges =
            sides.clone().any(|side| length(own) * angle(own, *side) > 16.0 * self.tolerance);
        length(own) > BLUR * self.tolerance
            && (bulges || sides.all(|side| length(own) > outlier * length(*side)))
    }

    /// The direction of a polynomial through the vertices on the given sides. It takes in more of
    /// them for as long as that only averages the noise.
    fn slope(&self, vertex: isize, sides: [bool; 2]) -> Vec2 {
        let most = MOST_NEIGHBOURS.min(self.points.len() / if self.closed { 3 } else { 1 }).max(1);
        // Each neighbour's signed length along the polyline, and its place, from the vertex.
        let [before, after] =
            [(-1, sides[0]), (1, sides[1])].map(|(way, wanted): (isize, bool)| {
                let (mut found, mut along, mut at) = (Vec::new(), 0.0, vertex);
                while wanted && found.len() < most && self.wrap(at + way) != self.wrap(at) {
                    let is_cut =
                        self.straight[self.wrap(at.min(at + way))] || self.corners[self.wrap(at)];
                    if is_cut && at != vertex {
                        break;
                    }
                    along += length(self.point(at + way) - self.point(at));
                    at += way;
                    found.push((way as f64 * along, self.point(at) - self.point(vertex)));
                }
                found
            });
        let blurred =
            |side: &[(f64, Vec2)]| side.partition_point(|s| s.0.abs() < BLUR * self.tolerance);
        let mut count = blurred(&before).max(blurred(&after)).max(3);
        let (mut best, mut misses) = (None, 0);
        loop {
            let near = before.iter().take(count).chain(after.iter().take(count));
            let window: Vec<_> = near.copied().chain([(0.0, Vec2::ZERO)]).collect();
            let (slope, scatter) = regression(&window);
            // A few points may scatter widely by chance, so a miss does not end the search.
            if scatter <= 1.3 * self.noise + 0.03 * self.tolerance {
                best = Some(slope);
            } else {
                misses += 1;
            }
            let best = *best.get_or_insert(slope);
            if misses == 3 || count >= before.len().max(after.len()) {
                return best;
            }
            count += count.div_ceil(2);
        }
    }
}

/// The most vertices on one side that are looked at, which keeps the time linear.
const MOST_NEIGHBOURS: usize = 96;

/// The direction at zero of a least-squares polynomial, and the scatter across it.
fn regression(window: &[(f64, Vec2)]) -> (Vec2, f64) {
    let reach = window.iter().map(|(along, _)| along.abs()).fold(f64::MIN_POSITIVE, f64::max);
    // Seen from one side, the slope of a cubic is too much at the mercy of noise.
    let is_two_sided = [-1.0, 1.0].iter().all(|way| window.iter().any(|s| way * s.0 > 0.3 * reach));
    let terms = window.len().min(if is_two_sided { 4 } else { 3 });
    let powers = |along: f64| [0, 1, 2, 3].map(|power| (along / reach).powi(power));
    let (mut x, mut y) = (LeastSquares::new(4), LeastSquares::new(4));
    for &(along, place) in window {
        x.add(0, &powers(along)[..terms], place.x, 1.0);
        y.add(0, &powers(along)[..terms], place.y, 1.0);
    }
    let factors: Vec<Vec2> = x.solve().into_iter().zip(y.solve()).map(Vec2::from).collect();
    let across = |&(along, place): &(f64, Vec2)| {
        let [_, s, ss, sss] = powers(along);
        let fitted = factors[0] + s * factors[1] + ss * factors[2] + sss * factors[3];
        unit(factors[1] + 2.0 * s * factors[2] + 3.0 * ss * factors[3])
            .cross(place - fitted)
            .powi(2)
    };
    let freedom = (window.len() - terms).max(1) as f64;
    (unit(factors[1]), (window.iter().map(across).sum::<f64>() / freedom).sqrt())
}
