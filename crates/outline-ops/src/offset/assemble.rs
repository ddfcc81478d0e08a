//! The offset of one contour in all masters, as chains of one structure.

use kurbo::{Line, ParamCurve, PathSeg, Point};

use super::draft::{Stretch, draft};
use super::fitting::{Fitted, Goal, Parts, middle, split};
use super::spine::{Slot, Spine, Style, extent, leaders, polygon_length};
use crate::boolean::{Ink, resolve};
use crate::outline::chain::{Chain, Handles, Link, Node};
use crate::smooth::{end_arm, start_arm, turn};
use crate::{Error, Origin};

/// A point whose tangents agree within this many radians is smooth by construction: 0.1°.
const TANGENT: f64 = 2e-3;

/// One chain for each master, or none if nothing is left in any, and their largest distance from
/// the true offset. Loops that reach beyond a corner are still in them.
///
/// What only some masters need is a point in the others.
pub(super) fn assemble(spines: &[Spine], style: &Style) -> Result<(Vec<Chain>, f64), Error> {
    let leaders = leaders(spines);
    let mut drafts = Vec::with_capacity(spines.len());
    for spine in spines {
        let stretches = draft(spine, &leaders, style)?;
        let is_gone = spines.len() > 1 && is_inside_out(&stretches, spine)?;
        drafts.push(if is_gone { Vec::new() } else { stretches });
    }
    let start = |(stretches, spine): (&Vec<Stretch>, &Spine)| match stretches.first() {
        Some(first) => first.curves[0].start(),
        None => extent([&spine.chain]).unwrap_or_default().center(),
    };
    let mut cursors: Vec<Point> = drafts.iter().zip(spines).map(start).collect();
    let mut drafts: Vec<_> = drafts.into_iter().map(|d| d.into_iter().peekable()).collect();
    let mut links = vec![Vec::with_capacity(2 * leaders.len()); spines.len()];
    let is_quadratic = is_quadratic(&spines[0].chain);
    let mut distance: f64 = 0.0;
    while let Some(slot) = drafts.iter_mut().filter_map(|d| Some(d.peek()?.slot)).min() {
        let in_slot = |draft: &mut std::iter::Peekable<_>| {
            std::iter::from_fn(|| draft.next_if(|next: &Stretch| next.slot == slot)).collect()
        };
        let mut found: Vec<Vec<Stretch>> = drafts.iter_mut().map(in_slot).collect();
        let count = found.iter().map(Vec::len).max().unwrap_or(0);
        for (stretches, cursor) in found.iter_mut().zip(&mut cursors) {
            pad(stretches, count, slot, *cursor);
            *cursor = stretches.iter().flat_map(|s| &s.curves).last().map_or(*cursor, PathSeg::end);
        }
        let sources =
            slot.link..slot.link + leaders[slot.link..].partition_point(|l| *l == slot.link);
        let is_quadratic = match spines[0].chain.links[slot.link].handles {
            _ if style.settings.truetype => true,
            Handles::One(_) if slot.is_body => true,
            Handles::Two(..) if slot.is_body => false,
            _ => is_quadratic,
        };
        let quadratics = is_quadratic.then_some(if slot.is_body { sources.len() } else { 1 });
        let mut curves = vec![Vec::new(); spines.len()];
        for index in 0..count {
            let slacks: Vec<f64> = found.iter().map(|stretches| stretches[index].slack).collect();
            let tolerances: Vec<f64> =
                spines.iter().zip(&slacks).map(|(s, slack)| s.tolerance - slack).collect();
            let parts: Parts =
                found.iter_mut().map(|s| std::mem::take(&mut s[index].curves)).collect();
            let mut fitted = Fitted::new(spines.len());
            fitted.add(
                &parts,
                Goal { tolerances: &tolerances, quadratics, is_join: !slot.is_body },
            )?;
            for (master, fitted_curves) in fitted.curves.into_iter().enumerate() {
                distance = distance.max(fitted.distances[master] + slacks[master]);
                curves[master].extend(fitted_curves);
            }
        }
        for ((links, curves), spine) in links.iter_mut().zip(&curves).zip(spines) {
            let sources = if slot.is_body { &spine.chain.links[sources.clone()] } else { &[] };
            add_links(links, curves, sources);
        }
    }
    let chain = |(links, spine): (Vec<Link>, &Spine)| {
        let mut chain = Chain::closed(links);
        (chain.tag, chain.source) = (spine.chain.tag, spine.chain.source);
        mark_smooth_points(&mut chain, &spine.chain, style);
        chain
    };
    links.retain(|links| !links.is_empty());
    Ok((links.into_iter().zip(spines).map(chain).collect(), distance))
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
    Ok(resolve(&[chain], Ink::Positive)?.chains.is_some_and(|left| left.is_empty()))
}

/// Gives a master as many stretches in a slot as the others have.
fn pad(stretches: &mut Vec<Stretch>, count: usize, slot: Slot, at: Point) {
    while stretches.len() < count {
        let size = |index: &usize| {
            stretches[*index].curves.iter().map(|c| polygon_length(*c)).sum::<f64>()
        };
        match (0..stretches.len()).max_by(|a, b| size(a).total_cmp(&size(b))) {
            Some(longest) => {
                let whole = &mut stretches[longest];
                let (first, second) = split(&whole.curves, middle(&whole.curves));
                let second = Stretch { curves: second, ..*whole };
                whole.curves = first;
                stretches.insert(longest + 1, second);
            }
            None => {
                let curves = vec![Line::new(at, at).into()];
                stretches.push(Stretch { slot, curves, slack: 0.0, is_back: false });
            }
        }
    }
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
            None => is_tangent,
        };
    }
}
