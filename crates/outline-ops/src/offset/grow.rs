//! Moving every edge of the ink with a pen: what `offset` and `embolden` share.

use kurbo::{ParamCurve, ParamCurveDeriv, PathSeg, Rect};

use super::pen::Pen;
use super::spine::{Spine, extent, hull, polygon_length};
use super::sweep::{Part, Resolver, Sweep};
use super::tidy::is_pinhole;
use crate::boolean::{Ink, signed_area, winding_at};
use crate::outline::chain::Chain;
use crate::{Error, Report};

/// The contours of the ink, each with its master's pen.
pub(super) fn plan(
    sweep: &Sweep,
    resolver: Resolver,
    pens: &[Pen],
) -> Result<(Vec<Part>, Report), Error> {
    let (masters, report) = boundaries(sweep, resolver)?;
    Ok((parts(sweep, masters, pens), report))
}

/// The masters without overlaps and pinholes, and with their ink on the left of every contour.
pub(super) fn boundaries(
    sweep: &Sweep,
    resolver: Resolver,
) -> Result<(Vec<Vec<Chain>>, Report), Error> {
    let sources: Vec<Vec<Chain>> = sweep.job.outlines.iter().map(Chain::all).collect();
    let (mut masters, report) = resolver(sweep.job, &sources, Ink::NonZero)?;
    let sides: Vec<Vec<Option<bool>>> = masters.iter().map(|chains| ink_on_left(chains)).collect();
    for index in 0..sides[0].len() {
        let mut sides = sides.iter().filter_map(|sides| sides[index]);
        let is_left = sides.next().unwrap_or(true);
        if sides.any(|side| side != is_left) {
            return Err(Error::Unsolved { cause: "a contour runs different ways in the masters" });
        }
        if !is_left {
            masters.iter_mut().for_each(|chains| chains[index].reverse());
        }
    }
    for index in (0..masters[0].len()).rev() {
        if masters.iter().all(|chains| is_pinhole(&chains[index], sweep.tolerance.fit)) {
            masters.iter_mut().for_each(|chains| _ = chains.remove(index));
        }
    }
    Ok((masters, report))
}

/// For each chain that encloses anything, whether the ink is on its left.
pub(super) fn ink_on_left(chains: &[Chain]) -> Vec<Option<bool>> {
    /// How far inside a segment the winding is taken, as a share of its length: above
    /// rounding, and below the gap that the boolean engine leaves between two contours.
    const INSIDE: f64 = 1e-11;
    /// Where on it: not the middle, where a symmetric drawing may touch.
    const ALONG: f64 = 0.47;
    let hulls: Vec<_> = chains.iter().map(|chain| chain.is_closed().then(|| hull(chain))).collect();
    let side = |(index, chain): (usize, &Chain)| {
        let area =
            Some(signed_area(chain.curves())).filter(|area| chain.is_closed() && *area != 0.0)?;
        let longest = |a: &PathSeg, b: &PathSeg| polygon_length(*a).total_cmp(&polygon_length(*b));
        let curve = fit_core::to_cubic(chain.curves().max_by(longest)?);
        let inward = area.signum() * curve.deriv().eval(ALONG).to_vec2().turn_90();
        let at = curve.eval(ALONG) + INSIDE * inward;
        let is_near =
            |other: &usize| *other != index && hulls[*other].is_some_and(|hull| hull.contains(at));
        let around = winding_at(
            (0..chains.len()).filter(is_near).flat_map(|other| chains[other].curves()),
            at,
        );
        Some(if area > 0.0 { around >= 0 } else { around > 0 })
    };
    chains.iter().enumerate().map(side).collect()
}

/// Each closed contour of [`boundaries`], with its master's pen.
pub(super) fn parts(sweep: &Sweep, masters: Vec<Vec<Chain>>, pens: &[Pen]) -> Vec<Part> {
    let mut parts: Vec<Part> = (masters[0].iter())
        .map(
            |chain| {
                if chain.is_closed() { Part::Swept(Vec::new()) } else { Part::Kept(Vec::new()) }
            },
        )
        .collect();
    for (chains, &pen) in masters.into_iter().zip(pens) {
        let tolerances = sweep.tolerances(&chains, pen.size());
        for ((part, chain), tolerance) in parts.iter_mut().zip(chains).zip(tolerances) {
            match part {
                Part::Kept(chains) => chains.push(chain),
                Part::Swept(spines) => {
                    let is_swallowed = is_swallowed(&chain, pen, 1.0);
                    spines.push(Spine { is_swallowed, ..Spine::new(chain, pen, tolerance) });
                }
            }
        }
    }
    parts
}

/// Whether the pen moves inward on a contour that is too narrow for it.
///
/// The winding number of a raw offset counts the pieces of ink under the pen, less the counters
/// that lie wholly under it. Without such counters, it is positive just where the pen meets ink.
pub(super) fn is_swallowed(chain: &Chain, pen: Pen, scale: f64) -> bool {
    let inward = -2.0 * scale * signed_area(chain.curves()).signum();
    let [wide, high] = [(1.0, 0.0), (0.0, 1.0)].map(|normal| inward * pen.depth(normal.into()));
    let is_narrow = |extent: Rect| extent.width() <= wide || extent.height() <= high;
    let first = Rect::from_points(chain.links[0].start.at, chain.links[0].start.at);
    wide.max(high) > 0.0
        && is_narrow(chain.links.iter().fold(first, |all, link| all.union_pt(link.start.at)))
        && extent([chain]).is_some_and(is_narrow)
}
