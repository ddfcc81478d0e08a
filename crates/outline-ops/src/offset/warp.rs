//! Moving an outline's points along one axis, by a shift that depends on their place on it.

use kurbo::{Point, Vec2};

use super::pen::signed_turn;
use super::spine::length;
use crate::Settings;
use crate::outline::chain::{Chain, Handles, Node};
use crate::smooth::{end_arm, is_smooth, start_arm};

/// Shifts at rising places. The shift changes evenly between them, and not at all beyond.
#[derive(Clone, Debug, Default)]
pub(super) struct Ramp(pub Vec<(f64, f64)>);

impl Ramp {
    pub fn at(&self, place: f64) -> f64 {
        let next = self.0.partition_point(|knot| knot.0 < place);
        match (next.checked_sub(1).map(|before| self.0[before]), self.0.get(next)) {
            (Some((from, a)), Some(&(to, b))) => a + (b - a) * ((place - from) / (to - from)),
            (Some((_, shift)), None) | (None, Some(&(_, shift))) => shift,
            (None, None) => 0.0,
        }
    }
}

/// Shifts the closed contours. `shift` gives the step along axis 0 or 1 at a place on it, and
/// `nudge` a further one for a corner.
pub(super) fn warp(
    chains: &mut [Chain],
    shift: &dyn Fn(usize, f64) -> f64,
    nudge: &dyn Fn(Point, [Vec2; 2]) -> Vec2,
    settings: &Settings,
) {
    let step = |at: Point| Vec2::new(shift(0, at.x), shift(1, at.y));
    for chain in chains.iter_mut().filter(|chain| chain.is_closed()) {
        let (old, count) = (chain.clone(), chain.links.len());
        for (index, link) in chain.links.iter_mut().enumerate() {
            link.start.at += step(link.start.at);
            if !is_smooth(&old, index, settings) {
                link.start.at += nudge(link.start.at, arms(&old, index));
            }
        }
        for index in 0..count {
            let ends = [old.links[index].start.at, old.end_of(index).at];
            let moves = [chain.links[index].start.at - ends[0], chain.end_of(index).at - ends[1]];
            let carry = |node: &mut Node| node.at += carried(node.at, ends, moves, step(node.at));
            match &mut chain.links[index].handles {
                Handles::None => {}
                Handles::One(handle) => carry(handle),
                Handles::Two(a, b) => [a, b].into_iter().for_each(carry),
            }
        }
        for index in (0..count).filter(|&i| !old.links[i].implied && is_smooth(&old, i, settings)) {
            realign(chain, index, arms(&old, index));
        }
        center_implied_points(chain);
    }
}

/// The directions into and out of a link's start.
pub(super) fn arms(chain: &Chain, link: usize) -> [Vec2; 2] {
    [end_arm(chain.curve(chain.before(link).unwrap_or(link))), start_arm(chain.curve(link))]
}

/// A handle between the ends of its segment keeps its proportions, and so the curve its tension.
fn carried(handle: Point, [from, to]: [Point; 2], [a, b]: [Vec2; 2], own: Vec2) -> Vec2 {
    let along = |of: fn(Vec2) -> f64| match of(handle - from) / of(to - from) {
        _ if of(handle - from) == 0.0 => of(a),
        1.0 => of(b),
        share if (0.0..1.0).contains(&share) => of(a) + share * of(b - a),
        _ => of(own),
    };
    Vec2::new(along(|v| v.x), along(|v| v.y))
}

/// Turns the handles of a smooth point back to the angle that they made.
fn realign(chain: &mut Chain, link: usize, old: [Vec2; 2]) {
    let (new, before) = (arms(chain, link), chain.before(link).unwrap_or(link));
    let excess = signed_turn(new[0], new[1]) - signed_turn(old[0], old[1]);
    let is_free =
        |link: usize, arm: Vec2| chain.links[link].handles != Handles::None && arm.x * arm.y != 0.0;
    // The shorter arm takes more of the turn, so that both handles move equally far.
    let shares = match (is_free(before, old[0]), is_free(link, old[1])) {
        (true, true) => {
            [length(new[1]), length(new[0])].map(|arm| arm / (length(new[0]) + length(new[1])))
        }
        (first, second) => [first, second].map(f64::from),
    };
    let centre = chain.links[link].start.at;
    let swing = |handle: &mut Node, angle: f64| {
        if angle.abs() > 0.0 {
            handle.at = centre + (handle.at - centre).rotate_scale(Vec2::from_angle(angle));
        }
    };
    if let Handles::One(handle) | Handles::Two(_, handle) = &mut chain.links[before].handles {
        swing(handle, shares[0] * excess);
    }
    if let Handles::One(handle) | Handles::Two(handle, _) = &mut chain.links[link].handles {
        swing(handle, -shares[1] * excess);
    }
}

/// Puts each implied point of a closed chain midway between its handles.
pub(super) fn center_implied_points(chain: &mut Chain) {
    for link in 0..chain.links.len() {
        let before = chain.links[chain.before(link).unwrap_or(link)].handles;
        let here = &mut chain.links[link];
        if let (true, Handles::One(a), Handles::One(b)) = (here.implied, before, here.handles) {
            here.start.at = a.at.midpoint(b.at);
        }
    }
}
