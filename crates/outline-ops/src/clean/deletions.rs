//! Faults whose mending moves the outline, by less than the tolerance: needless points, points
//! that are nearly on a line, and flat curves.

use kurbo::PathSeg;

use super::search::Search;
use super::stretch::{Bounds, Piece, Stretch, is_flat};
use super::{Finding, Kind};
use crate::boolean::overlap_places;
use crate::outline::chain::{Chain, Handles};
use crate::smooth::{is_extremum, is_smooth};
use crate::{Error, Note, NoteKind, Report, Rounding, Settings, round};

/// The mending of one stretch.
struct Patch {
    chain: usize,
    /// The first link that it replaces, and how many; they may go on past the chain's last.
    first: usize,
    count: usize,
    pieces: Vec<Piece>,
    findings: Vec<Finding>,
    distance: f64,
}

/// Mends every stretch that allows it, on the grid, and says whether there was one.
pub(super) fn mend(
    search: &Search,
    drafts: &mut Vec<Vec<Chain>>,
    report: &mut Report,
) -> Result<bool, Error> {
    if ![Kind::NeedlessPoint, Kind::CollinearPoint, Kind::FlatCurve]
        .iter()
        .any(|kind| search.wants(*kind))
    {
        return Ok(false);
    }
    let mut tolerances: Vec<Vec<Vec<f64>>> = Vec::new();
    let mut patches = Vec::new();
    for chain in 0..drafts[0].len() {
        for (first, count) in stretches(search, drafts, chain) {
            if tolerances.is_empty() {
                tolerances = drafts.iter().map(|chains| search.tolerance.by_link(chains)).collect();
            }
            let total = drafts[0][chain].links.len();
            let link = |place: usize| (first + total + place - 1) % total;
            let bounds = |master: usize| Bounds {
                tolerance: (1..=count)
                    .map(|place| tolerances[master][chain][link(place)])
                    .fold(f64::MAX, f64::min),
                settings: present_grid(search, master, &drafts[master][chain]),
            };
            let piece = |from| Piece {
                links: drafts.iter().map(|chains| chains[chain].links[link(from)]).collect(),
                from,
            };
            let mut stretch = Stretch::new(
                search,
                search.masters().map(bounds).collect(),
                (0..count + 3).map(piece).collect(),
            );
            if let Some((pieces, distance)) = stretch.settle() {
                let pieces = pieces.to_vec();
                patches.push(Patch {
                    chain,
                    first,
                    count,
                    pieces,
                    findings: stretch.findings,
                    distance,
                });
            }
            let message =
                "a point was kept, as its loss would move the shapes between the masters too far";
            report.notes.extend(
                stretch.held_by_drift.map(|at| Note::new(NoteKind::LeftOut, Some(at), message)),
            );
        }
    }
    if patches.is_empty() {
        return Ok(false);
    }
    let overlaps = overlap_counts(drafts)?;
    let mut chosen = Vec::new();
    choose(drafts, &overlaps, &patches, &mut chosen)?;
    *drafts = patched(drafts, &chosen);
    report.distance += chosen.iter().map(|patch| patch.distance).fold(0.0, f64::max);
    report.findings.extend(chosen.iter().flat_map(|patch| patch.findings.iter().cloned()));
    Ok(!chosen.is_empty())
}

/// The first link and the length of each stretch of a closed chain that may have a fault.
/// Corners, extrema and named points, of any master, lie between the stretches.
fn stretches(search: &Search, drafts: &[Vec<Chain>], index: usize) -> Vec<(usize, usize)> {
    let (first, settings) = (&drafts[0][index], search.job.settings);
    let total = first.links.len();
    if !first.is_closed() {
        return Vec::new();
    }
    let is_straight = |curve: PathSeg| {
        matches!(curve, PathSeg::Line(_)) || is_flat(curve, search.tolerance.fit, settings)
    };
    let must_stay = |&link: &usize| {
        drafts.iter().map(|chains| &chains[index]).any(|chain| {
            let (before, after) = (chain.curve((link + total - 1) % total), chain.curve(link));
            chain.links[link].start.named
                || (is_extremum(before, after) && !(is_straight(before) && is_straight(after)))
                || !is_smooth(chain, link, settings)
        })
    };
    let mut anchors: Vec<usize> = (0..total).filter(must_stay).collect();
    if anchors.is_empty() {
        // Any point would do that a second run picks too, wherever the contour then starts.
        let place = |link: usize| first.links[link].start.at;
        anchors.extend((0..total).min_by(|&a, &b| {
            place(a).x.total_cmp(&place(b).x).then(place(a).y.total_cmp(&place(b).y))
        }));
    }
    let ends = anchors[1..].iter().copied().chain([anchors[0] + total]);
    let may_have_fault = |&(link, count): &(usize, usize)| {
        let is_curve = |place: usize| first.links[(link + place) % total].handles != Handles::None;
        let is_written = |place: usize| !first.links[(link + place) % total].implied;
        (1..count).any(|place| is_written(place) && (is_curve(place) == is_curve(place - 1)))
            || (0..count)
                .any(|place| is_curve(place) && is_straight(first.curve((link + place) % total)))
    };
    anchors.iter().zip(ends).map(|(&link, end)| (link, end - link)).filter(may_have_fault).collect()
}

/// The settings, with the grid that a second run would find the chain on.
fn present_grid(search: &Search, master: usize, chain: &Chain) -> Settings {
    let settings = search.job.settings;
    let is_whole = || chain.write().0.points.iter().all(|point| point.at == point.at.round());
    let round = match round::step(chain, &search.job.outlines[master], settings) {
        Some(step) if step < 1.0 && settings.round == Rounding::Auto && is_whole() => {
            Rounding::Grid(1.0)
        }
        step => step.map_or(Rounding::None, Rounding::Grid),
    };
    Settings { round, ..settings.clone() }
}

fn overlap_counts(drafts: &[Vec<Chain>]) -> Result<Vec<usize>, Error> {
    drafts.iter().map(|chains| Ok(overlap_places(chains)?.len())).collect()
}

/// Adds to `chosen` those patches that make no new overlap, halving the list to find the others.
fn choose<'a>(
    drafts: &[Vec<Chain>],
    overlaps: &[usize],
    patches: &'a [Patch],
    chosen: &mut Vec<&'a Patch>,
) -> Result<(), Error> {
    let count = chosen.len();
    chosen.extend(patches);
    if overlap_counts(&patched(drafts, chosen))?
        .iter()
        .zip(overlaps)
        .any(|(now, before)| now > before)
    {
        chosen.truncate(count);
        if patches.len() > 1 {
            let (first, second) = patches.split_at(patches.len() / 2);
            choose(drafts, overlaps, first, chosen)?;
            choose(drafts, overlaps, second, chosen)?;
        }
    }
    Ok(())
}

/// The patches must be in the order of their chains.
fn patched(drafts: &[Vec<Chain>], patches: &[&Patch]) -> Vec<Vec<Chain>> {
    let mut drafts = drafts.to_vec();
    for (master, chains) in drafts.iter_mut().enumerate() {
        for patches in patches.chunk_by(|a, b| a.chain == b.chain) {
            let chain = &mut chains[patches[0].chain];
            let total = chain.links.len();
            let mut links: Vec<_> = chain.links.iter().copied().map(Some).collect();
            for Patch { first, count, pieces, .. } in patches {
                (0..*count).for_each(|place| links[(first + place) % total] = None);
                for piece in pieces {
                    links[(first + piece.from - 1) % total] = Some(piece.links[master]);
                }
            }
            chain.links = links.into_iter().flatten().collect();
        }
    }
    drafts
}
