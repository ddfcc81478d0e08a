//! The offset of one contour in all masters, as chains of one structure.

use std::collections::VecDeque;

use kurbo::{Line, ParamCurve, PathSeg, Point};

use super::draft::{absorb_stubs, draft};
use super::fitting::{Fitted, Goal};
use super::spine::{Slot, Spine, Style, extent, leaders};
use super::stretch::Stretch;
use crate::boolean::{Ink, resolve};
use crate::outline::chain::{Chain, Handles, Link, Node};
use crate::smooth::{end_arm, start_arm, turn};
use crate::{Error, Origin};

/// A point whose tangents agree within this many radians is smooth by construction: 0.1°.
const TANGENT: f64 = 2e-3;
/// For 1,000 units per em, the shortest half of a round join that is worth a point at an extremum.
/// The handles of a shorter one are three units long or less, and lose their direction on the grid.
const SHORTEST_ARC: f64 = 12.0;

/// One chain for each master, or none if nothing is left in any, and their largest distance from
/// the true offset. Loops that reach beyond a corner are still in them.
///
/// What only some masters need is a point in the others.
pub(super) fn assemble(spines: &[Spine], style: &Style) -> Result<(Vec<Chain>, f64), Error> {
    let leaders = leaders(spines);
    let mut drafts = Vec::with_capacity(spines.len());
    for spine in spines {
        let mut stretches = draft(spine, &leaders, style)?;
        // In a family, another master may need the segment.
        if spines.len() == 1 {
            absorb_stubs(&mut stretches, spine.tolerance);
        }
        let is_gone = spines.len() > 1 && is_inside_out(&stretches, spine)?;
        drafts.push(if is_gone { Vec::new() } else { stretches });
    }
    let mut masters: Vec<Queue> = drafts.into_iter().zip(spines).map(Queue::new).collect();
    let mut links: Vec<Vec<Link>> =
        spines.iter().map(|_| Vec::with_capacity(2 * leaders.len())).collect();
    let mut fitted = Fitted::new(spines.iter().map(|spine| spine.tolerance).collect());
    let is_quadratic = is_quadratic(&spines[0].chain);
    let mut stretches = Vec::with_capacity(spines.len());
    while let Some(slot) = masters.iter().filter_map(Queue::next_slot).min() {
        let sources =
            slot.link..slot.link + leaders[slot.link..].partition_point(|l| *l == slot.link);
        let is_quadratic = match spines[0].chain.links[slot.link].handles {
            _ if style.settings.truetype => true,
            Handles::One(_) if slot.is_body => true,
            Handles::Two(..) if slot.is_body => false,
            _ => is_quadratic,
        };
        let quadratics = is_quadratic.then_some(if slot.is_body { sources.len() } else { 1 });
        let shortest_arc = (!slot.is_body).then(|| style.settings.scaled(SHORTEST_ARC));
        let count = masters.iter().map(|queue| queue.count_in(slot)).max().unwrap_or(0);
        masters.iter_mut().for_each(|queue| queue.pad(slot, count));
        for _ in 0..count {
            stretches.clear();
            stretches.extend(masters.iter_mut().filter_map(Queue::pop));
            fitted.add(&stretches, Goal { quadratics, shortest_arc })?;
        }
        for ((links, curves), spine) in links.iter_mut().zip(&mut fitted.curves).zip(spines) {
            let sources = if slot.is_body { &spine.chain.links[sources.clone()] } else { &[] };
            add_links(links, curves, sources);
            curves.clear();
        }
    }
    let chain = |(links, spine): (Vec<Link>, &Spine)| {
        let mut chain = Chain::closed(links);
        (chain.tag, chain.source) = (spine.chain.tag, spine.chain.source);
        mark_smooth_points(&mut chain, &spine.chain, style);
        chain
    };
    links.retain(|links| !links.is_empty());
    Ok((links.into_iter().zip(spines).map(chain).collect(), fitted.distance))
}

/// The stretches of one master that are still to be fitted.
struct Queue {
    stretches: VecDeque<Stretch>,
    /// Where the next one starts.
    cursor: Point,
}

impl Queue {
    fn new((stretches, spine): (Vec<Stretch>, &Spine)) -> Self {
        let cursor = match stretches.first() {
            Some(first) => first.first().start(),
            None => extent([&spine.chain]).unwrap_or_default().center(),
        };
        Self { stretches: stretches.into(), cursor }
    }

    fn next_slot(&self) -> Option<Slot> {
        self.stretches.front().map(|stretch| stretch.slot)
    }

    fn count_in(&self, slot: Slot) -> usize {
        self.stretches.iter().take_while(|stretch| stretch.slot == slot).count()
    }

    /// Gives the next slot as many stretches as another master has there.
    fn pad(&mut self, slot: Slot, count: usize) {
        for have in self.count_in(slot)..count {
            let size = |index: &usize| self.stretches[*index].size();
            match (0..have).max_by(|a, b| size(a).total_cmp(&size(b))) {
                Some(longest) => {
                    let whole = &self.stretches[longest];
                    let (first, second) = whole.split(whole.middle());
                    self.stretches[longest] = first;
                    self.stretches.insert(longest + 1, second);
                }
                None => {
                    let point = Line::new(self.cursor, self.cursor);
                    self.stretches.push_front(Stretch::new(slot, point.into()));
                }
            }
        }
    }

    fn pop(&mut self) -> Option<Stretch> {
        self.stretches.pop_front().inspect(|stretch| self.cursor = stretch.last().end())
    }
}

/// Whether a chain has quadratics and no cubics, so that new curves are quadratic too.
fn is_quadratic(chain: &Chain) -> bool {
    chain.links.iter().any(|link| matches!(link.handles, Handles::One(_)))
        && !chain.links.iter().any(|link| matches!(link.handles, Handles::Two(..)))
}

/// Whether a shrinking contour has shrunk to nothing. In a family it must then become a point, as
/// another master may keep it from being removed.
fn is_inside_out(stretches: &[Stretch], spine: &Spine) -> Result<bool, Error> {
    let area: f64 = spine.chain.curves().map(|c| kurbo::ParamCurveArea::signed_area(&c)).sum();
    let is_shrinking = area * spine.pen.side() < 0.0 && spine.scales.is_empty();
    if !is_shrinking || !stretches.iter().any(|stretch| stretch.is_back) {
        return Ok(false);
    }
    let curves = stretches.iter().flat_map(|stretch| &stretch.curves);
    let mut chain = Chain::closed(curves.map(|c| Link::new(Node::new(c.start()), *c)).collect());
    if area < 0.0 {
        chain.reverse();
    }
    Ok(resolve(&[chain], Ink::Positive)?.is_some_and(|left| left.is_empty()))
}

/// Adds the links of one slot. The source's points, with their tags, go to those that take their
/// places.
fn add_links(links: &mut Vec<Link>, curves: &[PathSeg], sources: &[Link]) {
    let first = links.len();
    for (index, curve) in curves.iter().enumerate() {
        let mut link = Link::new(Node::new(curve.start()), *curve);
        link.implied =
            index > 0 && matches!((curves[index - 1], curve), (PathSeg::Quad(_), PathSeg::Quad(_)));
        links.push(link);
    }
    let (Some(source), links) = (sources.first(), &mut links[first..]) else { return };
    links[0].start = source.start.moved(links[0].start.at);
    links[0].implied = source.implied;
    let last = links.len() - 1;
    if let Handles::Two(a, b) = source.handles {
        if let Handles::Two(new, _) = &mut links[0].handles {
            *new = a.moved(new.at);
        }
        if let Handles::Two(_, new) = &mut links[last].handles {
            *new = b.moved(new.at);
        }
    }
    for (link, source) in links.iter_mut().zip(sources) {
        if let (Handles::One(new), Handles::One(old)) = (&mut link.handles, source.handles) {
            *new = old.moved(new.at);
        }
    }
}

/// Flags the points that the offset made smooth, and clears those that it made corners.
fn mark_smooth_points(chain: &mut Chain, source: &Chain, style: &Style) {
    let kink = |chain: &Chain, link: usize| {
        let before = chain.curve(chain.before(link).unwrap_or(link));
        turn(end_arm(before), start_arm(chain.curve(link)))
    };
    let allowed = style.settings.smooth_angle.to_radians();
    // Both chains have the source's points in the same order.
    let mut rest = 0;
    for link in 0..chain.links.len() {
        let (node, angle) = (chain.links[link].start, kink(chain, link));
        let is_bent = |link: usize| chain.links[link].handles != Handles::None;
        let is_tangent =
            angle <= TANGENT && (is_bent(link) || chain.before(link).is_some_and(is_bent));
        let drawn = (node.origin != Origin::New)
            .then(|| source.links[rest..].iter().position(|old| old.start.origin == node.origin))
            .flatten()
            .map(|skipped| {
                rest += skipped;
                kink(source, rest)
            });
        chain.links[link].start.smooth = match drawn {
            Some(drawn) if node.smooth => angle <= drawn + allowed,
            Some(drawn) => is_tangent && drawn > allowed,
            None => is_tangent || node.smooth && angle <= allowed,
        };
    }
}
