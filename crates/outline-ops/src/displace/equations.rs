//! What the moved outline should satisfy, each with its weight, and what it must.

use fit_core::vector::{angle, is_on_axis, length, unit};
use kurbo::{ParamCurve, Vec2};

use super::edge::{Edge, direction, turns_less};
use super::least_squares::{Linear, Wishes, solve_bounded};
use super::narrows::Narrow;
use super::overlaps::{Cover, Place, Role};
use super::step::{Limits, Step};
use crate::Error;
use crate::geometry::extrema::extrema;

/// An edge weighs the square of its length, between these lengths for 1,000 units per em. Where two
/// cannot both have their way, the short one then gives way almost wholly.
const LENGTHS: [f64; 2] = [8.0, 300.0];
/// A line weighs this many times as much as a curve, since a stem's error shows most,
const LINE: f64 = 8.0;
/// and its direction this many times as much again.
const DIRECTION: f64 = 20.0;
/// The share of a curve's weight that its middle has. Its ends set the heights and the stems.
const MIDDLE: f64 = 0.1;
/// The share of its lighter edge's weight with which a smooth point resists sliding along them.
const SLIDE: f64 = 0.1;
/// The share with which any point resists leaving its step. Two edges within 2° of parallel then do not
/// send their corner far away.
const ANCHOR: f64 = 0.001;
/// The weight of a horizontal or vertical edge that is to stay where it is: more than any other's.
const STAYS: f64 = 1e7;
/// The weight with which a hidden edge follows its cover: that of a short curve.
const FOLLOWS: f64 = 1000.0;
/// The weight that places what nothing else does.
const LEAST: f64 = 0.02;
/// The weight of a bound that holds something back.
const FIRM: f64 = 1e9;
/// A corner that turns by less than 15° slides like a smooth point: its cosine.
const SHALLOW: f64 = 0.9664;
/// The radians by which a line may turn, as the side of a wedge does: 5°.
const MOST_TURN: f64 = 0.09;
/// A segment that collapses keeps this share of its length, within these lengths for 1,000 units per
/// em. The grid can still tell the directions of the shortest.
const LEFT_OVER: (f64, [f64; 2]) = (0.2, [3.0, 12.0]);

pub(super) struct Equations {
    /// For each edge.
    wishes: Vec<Wishes>,
    /// None may be negative.
    bounds: Vec<Linear>,
    /// Nor may the sum of any pair.
    ties: Vec<[Linear; 2]>,
}

impl Equations {
    /// `step` is for a parameter on an edge's model.
    pub fn new(
        edges: &[Edge],
        roles: &[Role],
        step: &dyn Fn(&Edge, f64) -> Step,
        limits: &Limits,
    ) -> Self {
        /// Room for the bounds that an edge usually has.
        const BOUNDS: usize = 10;
        let (wishes, bounds) =
            (vec![Wishes::default(); edges.len()], Vec::with_capacity(BOUNDS * edges.len()));
        let mut all = Self { wishes, bounds, ties: Vec::new() };
        let weight =
            |edge: &Edge| (edge.size() / limits.unit).clamp(LENGTHS[0], LENGTHS[1]).powi(2);
        let steps: Vec<[Step; 2]> =
            edges.iter().map(|edge| [0.0, 1.0].map(|t| step(edge, t))).collect();
        for (index, (edge, role)) in edges.iter().zip(roles).enumerate() {
            let own = &steps[index];
            all.wish(LEAST * edge.size().powi(2) + LEAST, edge.tension());
            all.bounds.push(edge.tension().minus(edge.tension_range[0]));
            all.bounds.push(edge.tension().negated().minus(-edge.tension_range[1]));
            match role {
                Role::Visible => all.follow_steps(edge, own, step(edge, 0.5), weight(edge)),
                Role::Hidden(_) => {}
                Role::Rigid => {
                    all.keep_chord(edge, if edge.is_point() { FIRM } else { LENGTHS[0].powi(2) })
                }
            }
            all.keep_length(edge, limits.unit);
            all.keep_proportions(edge);
            all.keep_extrema_shallow(edge, limits.unit);
            let after = &edges[edge.nodes[1]];
            let is_shallow =
                turns_less(edges[edge.previous].tangents[1], edge.tangents[0], SHALLOW);
            if !edge.is_line()
                && is_shallow
                && turns_less(edge.tangents[1], after.tangents[0], SHALLOW)
            {
                all.limit_stretch(edge, own, limits.unit);
            }

            let (before, arriving) = (&edges[edge.previous], steps[edge.previous][1]);
            let mean = 0.5 * (arriving.whole() + own[0].whole());
            let anchor = LEAST + ANCHOR * weight(before).min(weight(edge));
            let of_node = |way: Vec2| {
                edge.of_ends([way, Vec2::ZERO]).minus(way.dot(edge.source.start().to_vec2()))
            };
            for way in [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)] {
                all.wish(anchor, of_node(way).minus(way.dot(mean)));
            }
            for (limit, up) in limits.heights.into_iter().zip([1.0, -1.0]) {
                all.bounds.extend(
                    limit.map(|limit| edge.position(0.0, Vec2::new(0.0, up)).minus(up * limit)),
                );
            }
            if !matches!((&roles[edge.previous], role), (Role::Visible, Role::Visible)) {
                continue;
            }
            let [a, b] = [before.tangents[1], edge.tangents[0]];
            if is_shallow {
                let way = unit(a + b);
                all.wish(
                    SLIDE * weight(before).min(weight(edge)),
                    of_node(way).minus(way.dot(mean)),
                );
            } else if let Some(limit) = limits.miter {
                // A miter grows along this direction. Where it is an inner corner, the tip retreats.
                let (way, pen) = (unit(a - b), length(arriving.pen).max(length(own[0].pen)));
                let reach = limit * pen + way.dot(own[0].shift);
                all.bounds.extend((pen > 0.0).then(|| of_node(-way).minus(-reach)));
            }
        }
        all
    }

    /// `wish` is to be zero.
    #[inline]
    fn wish(&mut self, weight: f64, wish: Linear) {
        self.wishes[wish.nodes[0]].add(weight, &wish);
    }

    /// Lets an edge move along its normals as its steps say.
    fn follow_steps(&mut self, edge: &Edge, ends: &[Step; 2], middle: Step, weight: f64) {
        let off = |t: f64, step: Step| {
            let normal = edge.normal(direction(&edge.model, t));
            edge.position(t, normal)
                .minus(normal.dot((edge.model.eval(t) + step.whole()).to_vec2()))
        };
        let own = if edge.is_line() { LINE * weight } else { weight };
        for (end, step) in ends.iter().enumerate() {
            let normal = edge.normal(edge.tangents[end]);
            let stays =
                is_on_axis(normal) && normal.dot(step.whole()).abs() <= 1e-9 * length(step.pen);
            self.wish(if stays { STAYS } else { own }, off(end as f64, *step));
        }
        let [start, end] = [edge.model.p0 + ends[0].whole(), edge.model.p3 + ends[1].whole()];
        let halfway = edge.model.eval(0.5) + middle.whole();
        let along = direction(&edge.model, 0.5);
        if edge.is_line() {
            let normal = edge.normal(along);
            // The side of a wedge may turn, when one of its ends has less to give.
            let most = if is_on_axis(normal) { 0.0 } else { MOST_TURN * edge.size() };
            let turn = normal.dot(ends[1].pen - ends[0].pen).clamp(-most, most);
            self.wish(DIRECTION * own, edge.of_ends([-normal, normal]).minus(turn));
        } else if along.dot(halfway - start) > 0.0 && along.dot(end - halfway) > 0.0 {
            // Otherwise it bends more tightly than the pen, and has no edge to follow.
            self.wish(MIDDLE * weight, off(0.5, middle));
        }
    }

    /// Lets each hidden edge keep its place in the ink around it, whose edges have `moved` so far.
    pub fn follow_covers(&mut self, edges: &[Edge], roles: &[Role], moved: &dyn Fn(Place) -> Vec2) {
        for (edge, role) in edges.iter().zip(roles) {
            let Role::Hidden(covers) = role else { continue };
            for &Cover { t, normal, ends } in covers {
                let step: Vec2 = ends.iter().map(|&(place, share)| share * moved(place)).sum();
                let wanted = edge.model.eval(t) + step;
                self.wish(FOLLOWS, edge.position(t, normal).minus(normal.dot(wanted.to_vec2())));
            }
            if edge.is_line() {
                let normal = edge.normal(edge.tangents[0]);
                let weight = if is_on_axis(normal) { STAYS } else { DIRECTION * FOLLOWS };
                self.wish(weight, edge.of_ends([-normal, normal]));
            }
        }
    }

    fn keep_chord(&mut self, edge: &Edge, weight: f64) {
        for way in [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)] {
            self.wish(
                weight,
                edge.of_ends([-way, way]).minus(way.dot(edge.model.p3 - edge.model.p0)),
            );
        }
    }

    /// Keeps a chord from turning round, or from passing a tangent and so bending the curve back.
    fn keep_length(&mut self, edge: &Edge, unit_length: f64) {
        /// A chord within this many radians of a tangent has no side of it to keep.
        const IN_LINE: f64 = 1e-3;
        let chord = edge.model.p3 - edge.model.p0;
        let (share, [least, most]) = LEFT_OVER;
        let share = ((share * length(chord)).clamp(least * unit_length, most * unit_length)
            / length(chord))
        .min(1.0);
        for way in [unit(chord), edge.tangents[0].turn_90(), edge.tangents[1].turn_90()] {
            if way.dot(chord).abs() > IN_LINE * length(chord) {
                let way = way * way.dot(chord).signum();
                self.bounds.push(edge.of_ends([-way, way]).minus(share * way.dot(chord)));
            }
        }
    }

    /// Keeps a line from turning far, and a curve from being squashed into a corner with a tail.
    fn keep_proportions(&mut self, edge: &Edge) {
        /// The most by which one leg of a curve may grow, as a multiple of the other's growth.
        const MOST: f64 = 2.5;
        let chord = edge.model.p3 - edge.model.p0;
        // A short line would turn at little cost, and take the handles beside it along.
        for side in [-1.0, 1.0].into_iter().filter(|_| edge.is_line()) {
            let way = MOST_TURN * edge.tangents[0] + side * edge.tangents[0].turn_90();
            self.bounds.push(edge.of_ends([-way, way]));
        }
        for [a, b] in edge.legs.into_iter().flat_map(|[a, b]| [[a, b], [b, a]]) {
            let way = unit(MOST * a / a.dot(chord) - b / b.dot(chord));
            self.bounds.push(edge.of_ends([-way, way]));
        }
    }

    /// Keeps a small curve between two others from being drawn out to make up for them.
    fn limit_stretch(&mut self, edge: &Edge, [start, end]: &[Step; 2], unit_length: f64) {
        /// The share by which it may outgrow both itself and its steps.
        const MOST: f64 = 1.3;
        let chord = edge.model.p3 - edge.model.p0;
        let pen = length(start.pen).max(length(end.pen));
        let bend =
            if pen > 0.0 { 2.0 * pen * angle(edge.tangents[0], edge.tangents[1]) } else { 0.0 };
        let stepped = length(chord + end.whole() - start.whole())
            .min(length(chord + end.shift - start.shift) + bend);
        let longest = length(chord).max(stepped);
        let way = unit(chord);
        self.bounds
            .push(edge.of_ends([way, -way]).minus(-MOST * longest - LENGTHS[0] * unit_length));
    }

    /// Keeps an extremum that was too shallow to need a point from growing until it does.
    fn keep_extrema_shallow(&mut self, edge: &Edge, unit_length: f64) {
        /// For 1,000 units per em, the depth that needs no point, and what leaves room for rounding.
        const DEPTHS: [f64; 2] = [1.0, 0.6];
        for found in
            extrema(edge.model.into()).iter().filter(|own| own.depth <= DEPTHS[0] * unit_length)
        {
            let mut way = Vec2::ZERO;
            way.set_coord(found.side.0, if found.side.1 { 1.0 } else { -1.0 });
            let end = f64::from(u8::from(way.dot(edge.model.p3 - edge.model.p0) > 0.0));
            let depth = way.dot(edge.model.eval(found.t) - edge.model.eval(end));
            let room = edge.position(end, way).plus(-1.0, &edge.position(found.t, way));
            self.bounds.push(room.minus(-depth.max(DEPTHS[1] * unit_length)));
        }
    }

    /// Keeps a stroke or a gap at least so wide, or as wide as it is.
    pub fn keep_open(&mut self, edges: &[Edge], narrow: &Narrow, least: f64) {
        let [from, to] = narrow.places.map(|(edge, t)| edges[edge].position(t, narrow.across));
        self.ties.push([to.minus(least.min(narrow.width)), from.negated()]);
    }

    /// The unknowns, from a guess at them.
    pub fn solve(&self, guess: Vec<f64>) -> Result<Vec<f64>, Error> {
        let bounds: Vec<_> =
            self.bounds.chunks(1).chain(self.ties.iter().map(|tie| &tie[..])).collect();
        solve_bounded(&self.wishes, &bounds, FIRM, guess)
    }
}
