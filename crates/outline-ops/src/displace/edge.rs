//! One segment whose ends move. Its handles keep their directions and their tension, so each of its
//! points is linear in the moves of its ends and in one change of tension.

use fit_core::curve::{bernstein, end_arm, start_arm};
use fit_core::to_cubic;
use fit_core::vector::{length, unit};
use kurbo::{CubicBez, ParamCurve, ParamCurveDeriv, PathSeg, Point, Vec2};

use super::least_squares::{Linear, UNKNOWNS};

/// The cosines between which a cubic's handles follow the crossing of their tangents: 12° and 155°.
/// Beyond them it moves far with the least change, and the handles follow the chord.
const TURNS: [f64; 2] = [0.978, -0.904];
/// A quadratic's handle is that crossing, unless it turns by less than half a degree: its cosine.
const LEAST_QUADRATIC_TURN: f64 = 0.999_96;
/// The share by which a cubic's tension may fall or rise, to follow its edge more closely.
const TENSION_RANGE: f64 = 0.12;
/// No tension rises beyond this, which keeps the handles short of their crossing.
const MOST_TENSION: f64 = 0.95;
/// The most by which a tension differs from the mean of both. Its square is short of lopsided.
const EVEN: f64 = 1.38;

#[derive(Clone)]
pub(super) struct Edge {
    pub contour: usize,
    pub segment: usize,
    /// Its own index and the next edge's, whose start is its end.
    pub nodes: [usize; 2],
    /// The index of the edge before it.
    pub previous: usize,
    pub source: PathSeg,
    /// 1 if the ink is on its left, and otherwise −1.
    pub side: f64,
    /// Whether its handles are to stay uneven.
    is_lopsided: bool,
    /// The part of the source that is left between its corners.
    pub range: [f64; 2],
    /// That part.
    pub model: CubicBez,
    pub tangents: [Vec2; 2],
    /// The distance from each end to the crossing of the tangents is the product of the chord and one
    /// of these, if that crossing says anything.
    pub legs: Option<[Vec2; 2]>,
    /// The length of each handle is the product of the chord and one of these.
    gains: [Vec2; 2],
    /// The handles' lengths at the last solution.
    arms: [f64; 2],
    /// The least and the greatest change of tension.
    pub tension_range: [f64; 2],
}

impl Edge {
    pub fn new(
        contour: usize,
        segment: usize,
        [previous, own, next]: [usize; 3],
        source: PathSeg,
        side: f64,
        is_lopsided: bool,
    ) -> Self {
        let (tangents, gains) = ([Vec2::ZERO; 2], [Vec2::ZERO; 2]);
        let (range, model, nodes) = ([0.0, 1.0], to_cubic(source), [own, next]);
        let (arms, tension_range) = ([0.0; 2], [0.0; 2]);
        let mut edge = Self {
            contour,
            segment,
            nodes,
            previous,
            source,
            side,
            is_lopsided,
            range,
            model,
            tangents,
            legs: None,
            gains,
            arms,
            tension_range,
        };
        edge.trim(range, [None; 2]);
        edge
    }

    /// Lets it stand for a part of its source. Its handles take these `directions`, and keep their tension.
    pub fn trim(&mut self, range: [f64; 2], directions: [Option<Vec2>; 2]) {
        let part = if range == [0.0, 1.0] {
            self.source
        } else {
            self.source.subsegment(range[0]..range[1])
        };
        let model = to_cubic(part);
        let own = [unit(start_arm(part)), unit(end_arm(part))];
        let [a, b] = [0, 1].map(|end| directions[end].unwrap_or(own[end]));
        let chord = model.p3 - model.p0;
        let arms = [length(model.p1 - model.p0), length(model.p3 - model.p2)];
        let least = if matches!(part, PathSeg::Quad(_)) { LEAST_QUADRATIC_TURN } else { TURNS[0] };
        let legs = |[a, b]: [Vec2; 2]| {
            let legs = [-b.turn_90(), a.turn_90()].map(|across| across / a.cross(b));
            let is_sound = !turns_less(a, b, least)
                && turns_less(a, b, TURNS[1])
                && legs.iter().all(|leg| leg.dot(chord) > 0.0);
            is_sound.then_some(legs)
        };
        let legs = legs(own).zip(legs([a, b]));
        let (drawn, measures) = legs.unwrap_or(([unit(chord); 2], [unit(chord); 2]));
        let share =
            |end: usize| Some(arms[end] / drawn[end].dot(chord)).filter(|share| share.is_finite());
        let (mut shares, has_legs) = ([0, 1].map(|end| share(end).unwrap_or(0.0)), legs.is_some());
        if has_legs && !self.is_lopsided && shares[0].min(shares[1]) > 0.0 {
            // A curve that was too small to look at, or a part of one, may be lopsided, and may grow.
            let mean = (shares[0] * shares[1]).sqrt().min(MOST_TENSION);
            shares = shares.map(|share| share.clamp(mean / EVEN, (mean * EVEN).min(1.0)));
        }
        let room =
            if has_legs { MOST_TENSION / shares[0].max(shares[1]) - 1.0 } else { TENSION_RANGE };
        (self.range, self.model, self.tangents, self.arms) = (range, model, [a, b], arms);
        self.legs = legs.map(|legs| legs.1).filter(|_| !turns_less(a, b, TURNS[0]));
        self.gains = [0, 1].map(|end| shares[end] * measures[end]);
        self.tension_range = match part {
            PathSeg::Cubic(_) => [-TENSION_RANGE, room.clamp(0.0, TENSION_RANGE)],
            _ => [0.0; 2],
        };
    }

    /// Takes the handles of a solution as those that a change of tension lengthens.
    pub fn relinearize(&mut self, x: &[f64]) {
        let [start, end] = self.ends(x);
        self.arms = self.gains.map(|gain| gain.dot(end - start).max(0.0));
    }

    pub fn is_line(&self) -> bool {
        matches!(self.source, PathSeg::Line(_))
    }

    pub fn is_point(&self) -> bool {
        self.tangents[0] == Vec2::ZERO
    }

    /// About its length.
    pub fn size(&self) -> f64 {
        0.5 * (length(self.model.p3 - self.model.p0) + fit_core::curve::polygon_length(&self.model))
    }

    /// The outward normal where it runs in this direction.
    pub fn normal(&self, along: Vec2) -> Vec2 {
        -self.side * along.turn_90()
    }

    /// The parameter on the source of one on the model.
    pub fn on_source(&self, t: f64) -> f64 {
        self.range[0] + t * (self.range[1] - self.range[0])
    }

    pub fn ends(&self, x: &[f64]) -> [Point; 2] {
        let step = |node: usize| Vec2::new(x[UNKNOWNS * node], x[UNKNOWNS * node + 1]);
        [self.source.start() + step(self.nodes[0]), self.source.end() + step(self.nodes[1])]
    }

    pub fn tension(&self) -> Linear {
        Linear { nodes: self.nodes, factors: [0.0, 0.0, 1.0, 0.0, 0.0], constant: 0.0 }
    }

    /// The sum of each end's position along a vector.
    #[inline]
    pub fn of_ends(&self, [a, b]: [Vec2; 2]) -> Linear {
        let constant = a.dot(self.source.start().to_vec2()) + b.dot(self.source.end().to_vec2());
        Linear { nodes: self.nodes, factors: [a.x, a.y, 0.0, b.x, b.y], constant }
    }

    /// The position of one of its points along a direction.
    pub fn position(&self, t: f64, way: Vec2) -> Linear {
        if self.is_line() {
            return self.of_ends([(1.0 - t) * way, t * way]);
        }
        let [a, b, c, d] = bernstein(t);
        let pulls = [b * way.dot(self.tangents[0]), -c * way.dot(self.tangents[1])];
        let on_chord = pulls[0] * self.gains[0] + pulls[1] * self.gains[1];
        let ends = self.of_ends([(a + b) * way - on_chord, (c + d) * way + on_chord]);
        let is_tense = self.tension_range != [0.0; 2];
        ends.plus(
            if is_tense { pulls[0] * self.arms[0] + pulls[1] * self.arms[1] } else { 0.0 },
            &self.tension(),
        )
    }

    /// The curve between these ends, with the tension of a solution.
    pub fn between(&self, [start, end]: [Point; 2], x: &[f64]) -> CubicBez {
        if self.is_line() {
            return to_cubic(kurbo::Line::new(start, end).into());
        }
        let tension =
            1.0 + self.tension().at(x).clamp(self.tension_range[0], self.tension_range[1]);
        let arms = self.gains.map(|gain| tension * gain.dot(end - start).max(0.0));
        CubicBez::new(
            start,
            start + arms[0] * self.tangents[0],
            end - arms[1] * self.tangents[1],
            end,
        )
    }

    pub fn at(&self, x: &[f64]) -> CubicBez {
        self.between(self.ends(x), x)
    }
}

/// The unit direction of a curve, also at a handle of no length.
pub(super) fn direction(curve: &CubicBez, t: f64) -> Vec2 {
    unit(match t {
        0.0 => start_arm((*curve).into()),
        1.0 => end_arm((*curve).into()),
        _ => curve.deriv().eval(t).to_vec2(),
    })
}

/// Whether two directions, each of length 1 or 0, differ by less than the angle with this cosine.
pub(super) fn turns_less(a: Vec2, b: Vec2, cosine: f64) -> bool {
    a.dot(b) > cosine || a == Vec2::ZERO || b == Vec2::ZERO
}

/// A value on an edge, from those at its start, its middle and its end.
pub(super) fn along([start, middle, end]: [f64; 3], t: f64) -> f64 {
    middle + (2.0 * t - 1.0).abs() * (if t < 0.5 { start } else { end } - middle)
}
