//! A range of segments whose points must get onto the grid, and what each choice costs there.
//!
//! Costs are in squared steps. The error of a segment is linear in the move of any one point, so
//! the cost of its shape is a [`Bowl`] in that move, which prices all grid points at once.

use fit_core::curve::{end_arm, start_arm};
use fit_core::vector::unit;
use kurbo::{CubicBez, Line, Point, QuadBez, Vec2};

use super::grid::{AXIS_ALIGNED, Around, Candidates, LIMIT, PointSlot, is_implied};
use crate::Outline;
use crate::geometry::departure::farthest_squared;
use crate::geometry::monotone::raised;
use crate::outline::{EditContour, EditPoint, Handles};

/// Sliding along the curve hardly changes the shape, so it only breaks ties.
const SLIDE_COST: f64 = 0.01;
/// For each squared radian of kink. One degree then costs as much as 0.14 steps of distance.
const KINK_COST: f64 = 65.0;
/// For taking a point that is flagged smooth beyond the smooth angle, where `check` finds a kink.
/// As dear as the largest distance of a segment.
const NEW_KINK_COST: f64 = 0.5;
/// For tilting a horizontal arm or folding a tip over. Dearer than any distance and a 20° kink.
pub(super) const FAULT_COST: f64 = 10.0;
/// Arms that run against each other within 30° form a tip: its cosine.
const TIP: f64 = -0.866;

/// The distance counts at both ends of a segment, and at its quarters.
const SAMPLES: usize = 5;
/// For each number of handles and each quarter, the weights of a link's four nodes.
const WEIGHTS: [[[f64; 4]; 3]; 3] = [
    [[0.75, 0.0, 0.0, 0.25], [0.5, 0.0, 0.0, 0.5], [0.25, 0.0, 0.0, 0.75]],
    [[0.5625, 0.375, 0.0, 0.0625], [0.25, 0.5, 0.0, 0.25], [0.0625, 0.375, 0.0, 0.5625]],
    [
        [0.421875, 0.421875, 0.140625, 0.015625],
        [0.125, 0.375, 0.375, 0.125],
        [0.015625, 0.140625, 0.421875, 0.421875],
    ],
];

/// A point of the contour.
pub(super) struct Node {
    pub slot: PointSlot,
    pub ideal: Point,
    pub at: Point,
    pub around: Around,
}

/// A segment.
pub(super) struct Link {
    /// Its start, what its first and its last arm reach to, and its end. A line's arms reach to its
    /// other ends, and a quadratic's to its one handle.
    pub nodes: [usize; 4],
    pub handles: usize,
    /// Whether its start lies midway between two handles, and follows them.
    pub is_implied: bool,
    normals: [Vec2; SAMPLES],
    /// The arms before rounding, each from its end of the segment.
    arms: [Vec2; 2],
}

/// What rounding must keep of the angle at a joint.
#[derive(Clone, Copy)]
pub(super) enum Turn {
    Free,
    /// The cosine and sine of the turn, and the cosine of one that would be a new kink, or 0.
    Smooth(Vec2, f64),
    /// The sign of the turn.
    Tip(f64),
}

impl Turn {
    fn new(arriving: Vec2, leaving: Vec2, is_flagged: bool, least_cosine: f64) -> Self {
        let turn = Vec2::new(arriving.dot(leaving), arriving.cross(leaving));
        let is_within = |cosine: f64| turn.x * turn.x >= cosine * cosine * turn.hypot2();
        if turn.x > 0.0 && (is_flagged || is_within(least_cosine)) {
            let is_sound = is_flagged && is_within(least_cosine);
            Self::Smooth(unit(turn), if is_sound { least_cosine } else { 0.0 })
        } else if turn.x < 0.0 && turn.y != 0.0 && is_within(TIP) {
            Self::Tip(turn.y.signum())
        } else {
            Self::Free
        }
    }

    /// Both arms point away from the joint.
    #[inline]
    pub fn cost(self, back: Vec2, ahead: Vec2) -> f64 {
        let turn = -Vec2::new(back.dot(ahead), back.cross(ahead));
        match self {
            Self::Smooth(ideal, kink) => {
                let is_ahead = turn.dot(ideal) > 0.0;
                let change = if is_ahead { turn.cross(ideal).powi(2) / turn.hypot2() } else { 1.0 };
                let is_new_kink = turn.x * turn.x < kink * kink * turn.hypot2();
                KINK_COST * change + if is_new_kink { NEW_KINK_COST } else { 0.0 }
            }
            Self::Tip(sign) if sign * turn.y <= 0.0 => FAULT_COST,
            _ => 0.0,
        }
    }
}

/// The cost of some segments' shape, as a quadratic in the move of one handle.
#[derive(Default)]
pub(super) struct Bowl {
    pub now: f64,
    slope: Vec2,
    /// The factors of x², xy and y².
    bend: [f64; 3],
}

impl Bowl {
    #[inline]
    pub fn at(&self, Vec2 { x, y }: Vec2) -> f64 {
        let [xx, xy, yy] = self.bend;
        self.now + x * (self.slope.x + xx * x + xy * y) + y * (self.slope.y + yy * y)
    }
}

/// Segments in a row, or all of a closed contour. Its buffers serve every range in turn.
#[derive(Default)]
pub(super) struct Chain {
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
    /// For the start of each link, and for the end of the last unless it is a ring.
    pub turns: Vec<Turn>,
    pub is_ring: bool,
    /// The arms that stay as they are beyond its two ends.
    outside: [Vec2; 2],
    pub step: f64,
}

impl Chain {
    /// Takes up `count` segments from `first` on, with each new point on its nearest grid point.
    pub fn load(
        &mut self,
        (draft, source): (&EditContour, &Outline),
        (first, count): (usize, usize),
        candidates: &Candidates,
        least_cosine: f64,
    ) {
        let total = draft.segments.len();
        let wrapped = |index: usize| {
            if index >= total && draft.end.is_none() { index - total } else { index }
        };
        (self.is_ring, self.step) = (count == total && draft.end.is_none(), candidates.grid.step);
        self.nodes.clear();
        self.links.clear();
        self.turns.clear();
        self.nodes.reserve(3 * count + 1);
        self.links.reserve(count);
        self.turns.reserve(count + 1);
        let node = |slot: PointSlot, point: &EditPoint, is_written: bool| {
            let is_new = is_written && !point.is_as_in(source);
            let around = if is_new { candidates.of(slot, point.at) } else { Around::default() };
            Node { slot, ideal: point.at, at: around.nearest().unwrap_or(point.at), around }
        };
        let mut arriving = draft.before(first).map_or(Vec2::ZERO, |own| end_arm(draft.curve(own)));
        self.outside[0] = -arriving;
        for index in (first..first + count).map(wrapped) {
            let (segment, start) = (&draft.segments[index], self.nodes.len());
            let implied = is_implied(draft, index);
            self.nodes.push(node(PointSlot::Start(index), &segment.start, !implied));
            if let Handles::One(own) | Handles::Two(own, _) = &segment.handles {
                self.nodes.push(node(PointSlot::FirstHandle(index), own, true));
            }
            if let Handles::Two(_, own) = &segment.handles {
                self.nodes.push(node(PointSlot::LastHandle(index), own, true));
            }
            let handles = self.nodes.len() - start - 1;
            let is_last = self.is_ring && self.links.len() + 1 == count;
            let end = if is_last { 0 } else { self.nodes.len() };
            let nodes = [start, if handles == 0 { end } else { start + 1 }, start + handles, end];
            let curve = draft.curve(index);
            let (leaving, last) = (start_arm(curve), end_arm(curve));
            let CubicBez { p0, p1, p2, p3 } = raised(curve);
            let normals = if handles == 0 {
                [unit(leaving).turn_90(); SAMPLES]
            } else {
                let (a, b, c) = (p1 - p0, p2 - p1, p3 - p2);
                let normal = |tangent: Vec2| unit(tangent).turn_90();
                let (early, late) = (9.0 * a + 6.0 * b + c, a + 6.0 * b + 9.0 * c);
                [
                    normal(leaving),
                    normal(early),
                    normal(a + 2.0 * b + c),
                    normal(late),
                    normal(last),
                ]
            };
            self.turns.push(match implied {
                true => Turn::Free,
                false => Turn::new(arriving, leaving, segment.start.smooth, least_cosine),
            });
            let is_implied = implied && (self.is_ring || !self.links.is_empty());
            self.links.push(Link { nodes, handles, is_implied, normals, arms: [p1 - p0, p2 - p3] });
            arriving = last;
        }
        if !self.is_ring {
            let next = wrapped(first + count);
            let (point, beyond) = (draft.end_of(wrapped(first + count - 1)), next < total);
            let is_written = !(beyond && is_implied(draft, next));
            self.nodes.push(node(PointSlot::Start(next), point, is_written));
            self.outside[1] = if beyond { start_arm(draft.curve(next)) } else { Vec2::ZERO };
            self.turns.push(match is_written {
                true => Turn::new(arriving, self.outside[1], point.smooth, least_cosine),
                false => Turn::Free,
            });
        }
        (0..count).for_each(|link| self.center(link));
    }

    /// The links that end and start at a joint.
    #[inline]
    pub fn sides(&self, joint: usize) -> [Option<usize>; 2] {
        let last = self.is_ring.then(|| self.links.len() - 1);
        [joint.checked_sub(1).or(last), (joint < self.links.len()).then_some(joint)]
    }

    /// The joint at which a link ends.
    #[inline]
    pub fn after(&self, link: usize) -> usize {
        if self.is_ring && link + 1 == self.links.len() { 0 } else { link + 1 }
    }

    #[inline]
    pub fn is_implied(&self, joint: usize) -> bool {
        self.links.get(joint).is_some_and(|link| link.is_implied)
    }

    /// Puts an implied joint midway between its handles.
    #[inline]
    fn center(&mut self, joint: usize) {
        if self.is_implied(joint)
            && let [Some(before), _] = self.sides(joint)
        {
            let ([start, own, ..], other) = (self.links[joint].nodes, self.links[before].nodes[1]);
            self.nodes[start].at = self.nodes[other].at.midpoint(self.nodes[own].at);
        }
    }

    /// Moves the handle at one end of a link, and the implied points that follow it.
    #[inline]
    pub fn put_handle(&mut self, link: usize, end: usize, at: Point) {
        let Link { nodes, handles, .. } = self.links[link];
        if handles > 0 {
            self.nodes[nodes[1 + end]].at = at;
        }
        if handles == 1 {
            self.center(link);
            self.center(self.after(link));
        }
    }

    /// The links beside a quadratic that its handle moves through their implied ends.
    #[inline]
    fn followers(&self, link: usize) -> [Option<usize>; 2] {
        let next = self.after(link);
        [
            self.sides(link)[0].filter(|_| self.is_implied(link)),
            self.is_implied(next).then_some(next),
        ]
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn errors(&self, link: &Link) -> [Vec2; 4] {
        let error = |place: usize| {
            let node = &self.nodes[link.nodes[place]];
            node.at - node.ideal
        };
        [error(0), error(1), error(2), error(3)]
    }

    /// The cost of the shape that the handle at one end of a link has a part in. It is flat
    /// unless that handle `may_move`.
    pub fn bowl(&self, link: usize, end: usize, may_move: bool) -> Bowl {
        let (own, mut bowl) = (&self.links[link], Bowl::default());
        match own.handles {
            0 => self.add_shape(own, 0, None, &mut bowl),
            1 => {
                let [before, after] = self.followers(link);
                let half = |side: Option<usize>| if side.is_some() { 0.5 } else { 0.0 };
                let pulls = [
                    [half(before), 1.0, 0.0, half(after)],
                    [0.0, 0.0, 0.0, 0.5],
                    [0.5, 0.0, 0.0, 0.0],
                ];
                for (link, pulls) in [Some(link), before, after].into_iter().zip(pulls) {
                    link.inspect(|&link| {
                        self.add_shape(&self.links[link], 1, Some(pulls), &mut bowl)
                    });
                }
            }
            _ if !may_move => self.add_shape(own, 2, None, &mut bowl),
            _ => self.add_shape(own, 2, Some([0.0, 1.0 - end as f64, end as f64, 0.0]), &mut bowl),
        }
        let scale = (SAMPLES as f64 * self.step * self.step).recip();
        let Bowl { now, slope, bend: [xx, xy, yy] } = bowl;
        Bowl {
            now: scale * now,
            slope: 2.0 * scale * slope,
            bend: [scale * xx, 2.0 * scale * xy, scale * yy],
        }
    }

    /// `pulls` are the shares by which the link's nodes follow the handle.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn add_shape(&self, link: &Link, handles: usize, pulls: Option<[f64; 4]>, bowl: &mut Bowl) {
        let errors = self.errors(link);
        let mut add = |error: Vec2, normal: Vec2, pull: Option<f64>| {
            let across = error.dot(normal);
            bowl.now += across * across + SLIDE_COST * error.hypot2();
            if let Some(pull) = pull {
                let (lever, slide) = (pull * normal, SLIDE_COST * pull);
                bowl.slope += across * lever + slide * error;
                bowl.bend[0] += lever.x * lever.x + slide * pull;
                bowl.bend[1] += lever.x * lever.y;
                bowl.bend[2] += lever.y * lever.y + slide * pull;
            }
        };
        let at_ends = pulls.filter(|_| handles == 1);
        add(errors[0], link.normals[0], at_ends.map(|pulls| pulls[0]));
        add(errors[3], link.normals[SAMPLES - 1], at_ends.map(|pulls| pulls[3]));
        for ([a, b, c, d], &normal) in WEIGHTS[handles].into_iter().zip(&link.normals[1..]) {
            let error = a * errors[0] + b * errors[1] + c * errors[2] + d * errors[3];
            add(error, normal, pulls.map(|[e, f, g, h]| a * e + b * f + c * g + d * h));
        }
    }

    /// The least that a joint's point costs at a place, whatever its handles do.
    #[inline]
    pub fn point_cost(&self, joint: usize, error: Vec2) -> f64 {
        let [before, after] = self.sides(joint);
        let across = |link: Option<usize>, sample: usize| {
            link.map_or(0.0, |link| error.dot(self.links[link].normals[sample]).powi(2))
        };
        (across(before, SAMPLES - 1) + across(after, 0)) / (SAMPLES as f64 * self.step * self.step)
    }

    /// Whether the arm at one end of a link is to be vertical, and whether horizontal.
    #[inline]
    pub fn axes(&self, link: usize, end: usize) -> [bool; 2] {
        let (ideal, noise) = (self.links[link].arms[end], AXIS_ALIGNED * self.step);
        [ideal.x.abs() <= noise, ideal.y.abs() <= noise]
    }

    /// An arm that was horizontal or vertical must stay so, and none may turn round.
    #[inline]
    pub fn arm_cost(&self, link: usize, end: usize, arm: Vec2) -> f64 {
        let ([is_vertical, is_horizontal], noise) =
            (self.axes(link, end), AXIS_ALIGNED * self.step);
        let tilts = (is_vertical & (arm.x.abs() > noise)) | (is_horizontal & (arm.y.abs() > noise));
        if tilts | (self.links[link].arms[end].dot(arm) < 0.0) { FAULT_COST } else { 0.0 }
    }

    /// From one end of a link to its node at this many places from there.
    #[inline]
    pub fn reach(&self, link: usize, end: usize, places: usize) -> Vec2 {
        let at = |place: usize| self.nodes[self.links[link].nodes[place ^ (3 * end)]].at;
        at(places) - at(0)
    }

    /// The direction in which a link leaves one of its ends, if its handle has this arm.
    #[inline]
    pub fn heading(&self, link: usize, end: usize, arm: Vec2) -> Vec2 {
        if arm != Vec2::ZERO {
            return arm;
        }
        let other = Some(self.reach(link, end, 2)).filter(|_| self.links[link].handles == 2);
        other.filter(|other| *other != Vec2::ZERO).unwrap_or_else(|| self.reach(link, end, 3))
    }

    /// The direction in which the contour leaves a joint: backwards for side 0, and onwards for 1.
    #[inline]
    pub fn leaving(&self, joint: usize, side: usize) -> Vec2 {
        match self.sides(joint)[side] {
            Some(link) => self.heading(link, 1 - side, self.reach(link, 1 - side, 1)),
            None => self.outside[side],
        }
    }

    /// What a link costs as it now lies, besides its shape and the arm at this end: infinity beyond
    /// the limit, and what a line or a quadratic does to its far end.
    pub fn penalty(&self, link: usize, end: usize) -> f64 {
        let handles = self.links[link].handles;
        let is_moved_too_far = |link: usize| !self.is_within_limit(link);
        if handles > 0 && is_moved_too_far(link)
            || handles == 1 && self.followers(link).into_iter().flatten().any(is_moved_too_far)
        {
            return f64::INFINITY;
        } else if handles == 2 {
            return 0.0;
        }
        let far = if end == 0 { self.after(link) } else { link };
        let turn = match self.turns[far] {
            Turn::Free => 0.0,
            turn => turn.cost(self.leaving(far, 0), self.leaving(far, 1)),
        };
        turn + self.arm_cost(link, 1 - end, self.reach(link, 1 - end, 1))
    }

    pub fn is_within_limit(&self, link: usize) -> bool {
        let (link, most) = (&self.links[link], (LIMIT * self.step).powi(2));
        let errors = self.errors(link);
        let [a, b, c, d] = [
            errors[0].to_point(),
            errors[1].to_point(),
            errors[2].to_point(),
            errors[3].to_point(),
        ];
        errors.iter().fold(true, |all, error| all & (error.hypot2() <= most))
            || farthest_squared(cubic(link.handles, [a, b, c, d])) <= most
    }

    /// A link before rounding, and as it now lies.
    pub fn curves(&self, link: usize) -> [CubicBez; 2] {
        let Link { nodes: [a, b, c, d], handles, .. } = self.links[link];
        let [a, b, c, d] = [&self.nodes[a], &self.nodes[b], &self.nodes[c], &self.nodes[d]];
        [
            cubic(handles, [a.ideal, b.ideal, c.ideal, d.ideal]),
            cubic(handles, [a.at, b.at, c.at, d.at]),
        ]
    }
}

/// The curve of a link whose nodes lie at these points.
#[inline]
fn cubic(handles: usize, [p0, p1, p2, p3]: [Point; 4]) -> CubicBez {
    match handles {
        0 => raised(Line::new(p0, p3).into()),
        1 => raised(QuadBez::new(p0, p1, p3).into()),
        _ => CubicBez { p0, p1, p2, p3 },
    }
}
