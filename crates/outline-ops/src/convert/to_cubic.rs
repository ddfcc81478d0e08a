//! From one spline of quadratics to the fewest cubics.

use std::ops::Range;

use fit_core::{Family, Run, fewest_spans, to_cubic};
use kurbo::PathSeg;

use super::{Converted, Limits};
use crate::outline::chain::Chain;
use crate::smooth::is_extremum;

/// Starts each contour that has only handles at an extremum, as its start gets a point.
pub(super) fn start_at_extrema(drafts: &mut [Vec<Chain>]) {
    for index in 0..drafts[0].len() {
        let links = &drafts[0][index].links;
        if links.first().is_some_and(|link| link.implied) {
            let chains: Vec<&Chain> = drafts.iter().map(|chains| &chains[index]).collect();
            let start = (0..links.len()).find(|&link| starts_at_extremum(&chains, link));
            drafts
                .iter_mut()
                .for_each(|chains| chains[index].links.rotate_left(start.unwrap_or(0)));
        }
    }
}

fn starts_at_extremum(chains: &[&Chain], link: usize) -> bool {
    chains.iter().all(|chain| {
        chain.before(link).is_some_and(|before| is_extremum(chain.curve(before), chain.curve(link)))
    })
}

/// Converts the spline that starts with a link, as far as the next point that is written.
///
/// If one cubic cannot do, it breaks at the implied points that are extrema, where a compiler may
/// have dropped the designer's points, and then wherever the fewest cubics result.
pub(super) fn spline(chains: &[&Chain], first: usize, limits: &Limits) -> Vec<Converted> {
    let links = &chains[0].links;
    let end = (first + 1..links.len()).find(|&link| !links[link].implied).unwrap_or(links.len());
    // Beside a hairline, the rounding of a spline must not hide the cubic that it was made from.
    if let Some(whole) = bridge(chains, first..end, limits, limits.noise) {
        return vec![whole];
    }
    let is_break = |&link: &usize| link == end || starts_at_extremum(chains, link);
    let mut converted = Vec::new();
    let mut from = first;
    for to in (first + 1..=end).filter(is_break) {
        let bridge = |a: usize, b: usize| bridge(chains, from + a..from + b, limits, 0.0);
        let breaks = fewest_spans(to - from, &mut |a, b| Some(bridge(a, b)?.distance));
        converted.extend(breaks.windows(2).filter_map(|span| bridge(span[0], span[1])));
        from = to;
    }
    converted
}

/// One cubic in each master for some links. A single quadratic always has one. A tolerance that
/// has shrunk at a hairline gets up to `leeway` back.
fn bridge(
    chains: &[&Chain],
    links: Range<usize>,
    limits: &Limits,
    leeway: f64,
) -> Option<Converted> {
    let Range { start: from, end: to } = links;
    let old: Vec<Vec<PathSeg>> =
        chains.iter().map(|chain| (from..to).map(|link| chain.curve(link)).collect()).collect();
    if to - from == 1 {
        let runs = old.iter().map(|run| vec![to_cubic(run[0]).into()]).collect();
        return Some(Converted { replaces: 1, runs, distance: 0.0 });
    }
    let least = |by_link: &&[f64]| {
        by_link[from..to].iter().map(|bound| bound + leeway).fold(limits.widest, f64::min)
    };
    let tolerances: Vec<f64> = limits.tolerances.iter().map(least).collect();
    let runs = old.into_iter().map(Run::new).collect::<Result<_, _>>().ok()?;
    let fits = Family::new(runs, limits.between).ok()?.finest(&tolerances, limits.drift).ok()?.fits;
    Some(Converted {
        replaces: to - from,
        runs: fits.iter().map(|fit| vec![fit.cubic.into()]).collect(),
        distance: fits.iter().map(|fit| fit.distance).fold(0.0, f64::max),
    })
}
