//! Choosing among the grid points near each new point.
//!
//! The choice starts from the nearest grid points. It then visits each joint, an on-curve point
//! with the handles on both sides, and takes the cheapest combination for the three. Each place of
//! a handle first gets a price that is quick to find and never too high. Only one that would win
//! at that price is put in place and priced in full.

use arrayvec::ArrayVec;
use kurbo::{Point, Vec2};

use super::chain::{Bowl, Chain, FAULT_COST, Turn};
use super::grid::AXIS_ALIGNED;

/// A choice at one joint can open a better one at the joint before; further passes gain nothing.
const PASSES: usize = 2;
/// In a ring of so few links, both sides of a joint may move the same one.
const TIGHT_RING: usize = 4;

/// A place for the handle on one side of a joint.
#[derive(Clone, Copy)]
struct Offer {
    at: Point,
    heading: Vec2,
    cost: f64,
    is_priced_in_full: bool,
}

type Offers = ArrayVec<Offer, 9>;

/// `is_open` is a buffer.
pub(super) fn optimize(chain: &mut Chain, is_open: &mut Vec<bool>) {
    let joints = chain.turns.len();
    // A joint is looked at again only if its last choice may be out of date.
    is_open.clear();
    is_open.resize(joints, true);
    for joint in (0..PASSES).flat_map(|_| 0..joints) {
        if !std::mem::take(&mut is_open[joint]) {
            continue;
        }
        for (side, has_moved) in improve(chain, joint).into_iter().enumerate() {
            // A cubic passes the change on to its far joint, and a line or a quadratic beyond that.
            let mut near = joint;
            for _ in 0..2 * usize::from(has_moved) {
                let Some(link) = chain.sides(near)[side] else { break };
                near = if side == 0 { link } else { chain.after(link) };
                is_open[near] = true;
                if chain.links[link].handles == 2 {
                    break;
                }
            }
        }
    }
}

/// One side of a joint, whose handle may move.
struct Side {
    link: usize,
    end: usize,
    /// The node of the handle, if this joint chooses its place.
    handle: Option<usize>,
}

/// Takes the best combination for one joint, and says on which sides that changed anything.
fn improve(chain: &mut Chain, joint: usize) -> [bool; 2] {
    let [before, after] = chain.sides(joint);
    let side = |link: Option<usize>, end: usize| {
        let (link, own) = (link?, &chain.links[link?]);
        let handle = Some(own.nodes[1 + end]);
        let handle =
            handle.filter(|&node| own.handles > 0 && chain.nodes[node].around.has_choice());
        Some(Side { link, end, handle })
    };
    // The handle before an implied point has its turn at the joint before.
    let sides = [side(before.filter(|_| !chain.is_implied(joint)), 1), side(after, 0)];
    let node = after.map_or(chain.nodes.len() - 1, |link| chain.links[link].nodes[0]);
    let (start, points) = (chain.nodes[node].at, chain.nodes[node].around);
    if !points.has_choice() && sides.iter().flatten().all(|side| side.handle.is_none()) {
        return [false; 2];
    }
    let handle_of = |side: &Option<Side>| {
        side.as_ref().and_then(|side| side.handle).map_or(Point::ZERO, |node| chain.nodes[node].at)
    };
    let were = [start, handle_of(&sides[0]), handle_of(&sides[1])];
    let (mut least, mut best) = (f64::INFINITY, were);
    for point in std::iter::once(start).chain(points.filter(|&point| point != start)) {
        if point == start || chain.point_cost(joint, point - chain.nodes[node].ideal) < least {
            chain.nodes[node].at = point;
            if let Some([back, ahead]) = cheapest(chain, joint, &sides, point == start, &mut least)
            {
                best = [point, back, ahead];
            }
        }
    }
    let put = |chain: &mut Chain, [point, back, ahead]: [Point; 3]| {
        chain.nodes[node].at = point;
        for (side, at) in sides.iter().zip([back, ahead]) {
            if let Some(Side { link, end, handle: Some(_) }) = *side {
                chain.put_handle(link, end, at);
            }
        }
    };
    put(chain, best);
    let count = chain.links.len();
    if chain.is_ring && count <= TIGHT_RING && !(0..count).all(|link| chain.is_within_limit(link)) {
        put(chain, were);
        return [false; 2];
    }
    let is_joined = best[0] != were[0] || chain.is_implied(joint) && best != were;
    [is_joined || best[1] != were[1], is_joined || best[2] != were[2]]
}

/// The places of both handles that cost less than `least`, which becomes their cost. If the joint
/// `is_as_found`, that is first set to its present cost.
#[inline]
fn cheapest(
    chain: &mut Chain,
    joint: usize,
    sides: &[Option<Side>; 2],
    is_as_found: bool,
    least: &mut f64,
) -> Option<[Point; 2]> {
    let bowl = |side: &Option<Side>| match side {
        Some(own) => chain.bowl(own.link, own.end, own.handle.is_some()),
        None => Bowl::default(),
    };
    let (turn, bowls) = (chain.turns[joint], [bowl(&sides[0]), bowl(&sides[1])]);
    let stay = |index: usize| {
        let (at, heading) = (Point::ZERO, chain.leaving(joint, index));
        let Some(Side { link, end, handle }) = sides[index] else {
            return Offer { at, heading, cost: 0.0, is_priced_in_full: true };
        };
        let mut cost = bowls[index].now + chain.arm_cost(link, end, chain.reach(link, end, 1));
        // A cubic that is within the limit has no further cost.
        if is_as_found && chain.links[link].handles < 2 {
            cost += chain.penalty(link, end);
        }
        let at = handle.map_or(at, |node| chain.nodes[node].at);
        Offer { at, heading, cost, is_priced_in_full: is_as_found }
    };
    let stays = [stay(0), stay(1)];
    if is_as_found {
        *least = stays[0].cost + stays[1].cost + turn.cost(stays[0].heading, stays[1].heading);
    }
    let (mut offers, mut floor) = ([Offers::new(), Offers::new()], 0.0);
    for index in 0..2 {
        let (most, own) = (*least - floor, &mut offers[index]);
        own.extend(Some(stays[index]).filter(|stay| stay.cost < most));
        if let Some(side) = &sides[index] {
            add_offers(chain, side, &bowls[index], most, own);
        }
        floor = own.iter().map(|offer| offer.cost).reduce(|a, b| if a < b { a } else { b })?;
    }
    loop {
        let (cost, pair) = cheapest_pair(&offers, turn, *least)?;
        let mut has_risen = false;
        for index in 0..2 {
            let offer = &mut offers[index][pair[index]];
            if let Some(Side { link, end, handle }) = sides[index]
                && !std::mem::replace(&mut offer.is_priced_in_full, true)
            {
                handle.inspect(|_| chain.put_handle(link, end, offer.at));
                let penalty = chain.penalty(link, end);
                handle.inspect(|_| chain.put_handle(link, end, stays[index].at));
                (offer.cost, has_risen) = (offer.cost + penalty, has_risen || penalty > 0.0);
            }
        }
        if !has_risen {
            *least = cost;
            return Some([offers[0][pair[0]].at, offers[1][pair[1]].at]);
        }
    }
}

/// Adds the other places of a side's handle that may cost less than `most`.
#[inline]
fn add_offers(chain: &Chain, side: &Side, bowl: &Bowl, most: f64, offers: &mut Offers) {
    let &Side { link, end, handle: Some(handle) } = side else { return };
    let (node, point) = (&chain.nodes[handle], chain.nodes[chain.links[link].nodes[3 * end]].at);
    // An implied point follows its handle halfway.
    let is_implied = end == 0 && chain.is_implied(link);
    let pivot = if is_implied { point + (point - node.at) } else { point };
    let axes = if most <= FAULT_COST { chain.axes(link, end) } else { [false; 2] };
    for at in node.around.in_line_with(pivot, axes, AXIS_ALIGNED * chain.step) {
        let shape = bowl.at(at - node.at);
        if shape < most && at != node.at {
            let cost = shape + chain.arm_cost(link, end, at - pivot);
            let heading = chain.heading(link, end, at - pivot);
            offers.push(Offer { at, heading, cost, is_priced_in_full: false });
        }
    }
}

/// The cost and the indices of the cheapest pair of offers, if that is below `most`.
#[inline]
fn cheapest_pair(
    [backs, aheads]: &[Offers; 2],
    turn: Turn,
    mut most: f64,
) -> Option<(f64, [usize; 2])> {
    let mut best = None;
    for (first, back) in backs.iter().enumerate() {
        for (second, ahead) in aheads.iter().enumerate() {
            let sides = back.cost + ahead.cost;
            if sides < most {
                let cost = sides + turn.cost(back.heading, ahead.heading);
                if cost < most {
                    (most, best) = (cost, Some([first, second]));
                }
            }
        }
    }
    Some((most, best?))
}
