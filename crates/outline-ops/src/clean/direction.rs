//! Which way contours run.

use kurbo::{ParamCurveArea, Rect};

use super::search::Search;
use super::{Finding, Kind};
use crate::boolean::{Nesting, nesting};
use crate::family::drift::blend_chains;
use crate::nearby::{close_pairs, control_box};
use crate::outline::chain::Chain;
use crate::{Contour, Error, Note, NoteKind, Outline, Report};

/// The way that an outer contour runs, with y upwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Direction {
    /// Counter-clockwise, as in PostScript.
    #[default]
    Ccw,
    /// Clockwise, as in TrueType.
    Cw,
}

impl Direction {
    /// The way that the largest closed contour runs, if any has an area.
    ///
    /// A font's convention is the direction of most of its glyphs.
    pub fn of(outline: &Outline) -> Option<Self> {
        let area = |contour: &Contour| contour.segments().map(|s| s.curve.signed_area()).sum();
        Self::of_largest(&mut outline.contours.iter().filter(|c| c.is_closed()).map(area))
    }

    fn of_largest(areas: &mut dyn Iterator<Item = f64>) -> Option<Self> {
        let largest =
            areas.fold(0.0, |most: f64, area| if size(area) > size(most) { area } else { most });
        (largest != 0.0).then_some(if largest > 0.0 { Self::Ccw } else { Self::Cw })
    }
}

/// Reverses the contours that run the wrong way, where that keeps the ink of every master and of
/// the shapes between them. Contours that reach into a box of `parts` stay as they are.
pub(super) fn mend(
    search: &Search,
    drafts: &mut [Vec<Chain>],
    parts: &[Rect],
    report: &mut Report,
) -> Result<bool, Error> {
    let truetype = search.job.settings.truetype.then_some(Direction::Cw);
    let largest =
        || Direction::of_largest(&mut drafts[0].iter().filter(|c| c.is_closed()).map(area));
    let Some(direction) = search.wishes.direction.or(truetype).or_else(largest) else {
        return Ok(false);
    };
    let wrong = wrong_way(&drafts[0], direction)?;
    let chosen: Vec<usize> = (0..wrong.len()).filter(|&index| wrong[index]).collect();
    let meets_part = |chain: &Chain| parts.iter().any(|part| part.overlaps(extent(chain)));
    if chosen.is_empty()
        || drafts.iter().any(|chains| chosen.iter().any(|&i| meets_part(&chains[i])))
    {
        return Ok(false);
    }
    let mut is_agreed = true;
    for chains in &drafts[1..] {
        is_agreed &= wrong_way(chains, direction)? == wrong;
    }
    // Reversing every contour cannot change any ink.
    if is_agreed && drafts[0].iter().filter(|chain| chain.is_closed()).count() > chosen.len() {
        for weights in search.between() {
            is_agreed &= wrong_way(&blend_chains(weights, drafts), direction)? == wrong;
        }
    }
    if !is_agreed {
        let at = drafts[0][chosen[0]].links[0].start.at;
        let message =
            "a contour was not reversed, as it does not run the wrong way throughout the family";
        report.notes.push(Note::new(NoteKind::LeftOut, Some(at), message));
        return Ok(false);
    }
    for (master, chains) in drafts.iter_mut().enumerate() {
        for &index in &chosen {
            report.findings.push(Finding::new(
                Kind::Direction,
                master,
                chains[index].links[0].start.at,
            ));
            chains[index].reverse();
        }
    }
    Ok(true)
}

/// An area without its last digits, which change when its contour is reversed. They must not decide
/// which of two copies is the larger, or each run would reverse both.
fn size(area: f64) -> f32 {
    area.abs() as f32
}

fn area(chain: &Chain) -> f64 {
    chain.curves().map(|curve| curve.signed_area()).sum()
}

pub(super) fn extent(chain: &Chain) -> Rect {
    chain.curves().map(control_box).reduce(|a, b| a.union(b)).unwrap_or_default()
}

/// Which chains to reverse.
///
/// A contour with ink on one side and none on the other is judged alone. Where contours touch or
/// add to each other's winding, reversing one would change the ink, but reversing all that share a
/// region only negates the winding there. Such a group follows its largest contour.
fn wrong_way(chains: &[Chain], direction: Direction) -> Result<Vec<bool>, Error> {
    let nests = nesting(chains)?;
    let right = if direction == Direction::Ccw { 1 } else { -1 };
    let has_ink = |index: usize| {
        chains[index].is_closed() && (nests[index].area != 0.0 || nests[index].touches)
    };
    let sign = |nest: &Nesting| i32::from(nest.area > 0.0) - i32::from(nest.area < 0.0);
    let is_plain =
        |nest: &Nesting| !nest.touches && (nest.around == 0 || nest.around == -sign(nest));
    let is_wrong =
        |nest: &Nesting| (if nest.around == 0 { sign(nest) } else { nest.around }) == -right;
    let inked: Vec<usize> = (0..chains.len()).filter(|&index| has_ink(index)).collect();
    let mut wrong: Vec<bool> =
        (0..chains.len()).map(|i| has_ink(i) && is_wrong(&nests[i])).collect();
    if inked.iter().all(|&index| is_plain(&nests[index])) {
        return Ok(wrong);
    }

    // Each group is led by its largest contour.
    let mut leaders: Vec<usize> = (0..chains.len()).collect();
    let boxes: Vec<Rect> = inked.iter().map(|&index| extent(&chains[index])).collect();
    close_pairs(&boxes, 0.0, &mut |a, b| {
        if (nests[inked[a]].touches && nests[inked[b]].touches)
            || encloses(&chains[inked[a]], &chains[inked[b]])
            || encloses(&chains[inked[b]], &chains[inked[a]])
        {
            let (a, b) = (leader(&mut leaders, inked[a]), leader(&mut leaders, inked[b]));
            let (small, large) =
                if (size(nests[a].area), b) < (size(nests[b].area), a) { (a, b) } else { (b, a) };
            leaders[small] = large;
        }
    });
    let mut is_tangled = vec![false; chains.len()];
    for &index in &inked {
        is_tangled[leader(&mut leaders, index)] |= !is_plain(&nests[index]);
    }
    for &index in &inked {
        let leader = leader(&mut leaders, index);
        if is_tangled[leader] {
            wrong[index] = sign(&nests[leader]) == -right;
        }
    }
    Ok(wrong)
}

fn leader(leaders: &mut [usize], mut index: usize) -> usize {
    while leaders[index] != index {
        leaders[index] = leaders[leaders[index]];
        index = leaders[index];
    }
    index
}

/// Whether a chain winds round another, which it does not touch.
fn encloses(outer: &Chain, inner: &Chain) -> bool {
    let path = kurbo::BezPath::from_path_segments(outer.curves());
    kurbo::Shape::winding(&path, inner.links[0].start.at) != 0
}
