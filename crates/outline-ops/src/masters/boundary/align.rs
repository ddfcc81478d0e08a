//! One structure for a loop in all masters.
//!
//! Each master's loop is a cycle of parts, and a cut is known by its source segment. The cycles
//! are aligned like texts. Where a crossing has slid past a point, one master has a cut that
//! another lacks, and the other gets a segment of no length:
//!
//! ```text
//!   light   stem 2 │ bowl 0 │   ─    │ stem 3
//!   bold    stem 2 │ bowl 0 │ bowl 1 │ stem 3
//! ```

use super::plan::Table;
use crate::arrangement::{SegmentPart, Source};

/// The most pairs of parts compared for one loop: loops of 2,000 segments.
const MAX_PAIRS: usize = 4_000_000;

/// The likeness of a cut and itself.
const SAME: f64 = 2.0;

/// How well two parts correspond: 0 on different segments, else from 1 to 2 by their shared range.
pub(super) fn likeness(a: &SegmentPart, b: &SegmentPart) -> f64 {
    if (a.contour, a.segment, a.backward) != (b.contour, b.segment, b.backward) {
        return 0.0;
    }
    SAME - 0.5 * ((a.from - b.from).abs() + (a.to - b.to).abs())
}

/// The table of one loop's cycles. A master that lacks the loop has an empty cycle.
pub(super) fn align(source: &Source, cycles: Vec<Vec<SegmentPart>>) -> Option<Table> {
    let mut columns: Vec<Vec<Option<SegmentPart>>> = Vec::new();
    let masters = cycles.len();
    for (master, mut cycle) in cycles.into_iter().enumerate() {
        if columns.len() * cycle.len() > MAX_PAIRS {
            return None;
        }
        let models: Vec<SegmentPart> =
            columns.iter().filter_map(|c| c.iter().find_map(|cut| *cut)).collect();
        let (first, start) = anchor(&models, &cycle);
        let models = [&models[first..], &models[..first]].concat();
        columns.rotate_left(first);
        cycle.rotate_left(start);
        let mut old = std::mem::take(&mut columns).into_iter();
        for (has_column, cut) in merge(source, &models, &cycle) {
            let mut column =
                has_column.then(|| old.next()).flatten().unwrap_or_else(|| vec![None; masters]);
            column[master] = cut;
            columns.push(column);
        }
    }
    let mut table: Table =
        (0..masters).map(|m| columns.iter().map(|column| column[m]).collect()).collect();
    for master in 0..masters {
        if table[master].iter().any(Option::is_none) {
            share_out(&mut table, master);
        }
    }
    Some(table)
}

/// The indices of the two parts that correspond best, at which both cycles are cut open.
fn anchor(a: &[SegmentPart], b: &[SegmentPart]) -> (usize, usize) {
    let mut best = (0.0, (0, 0));
    for (i, x) in a.iter().enumerate() {
        for (j, y) in b.iter().enumerate() {
            if likeness(x, y) > best.0 {
                best = (likeness(x, y), (i, j));
            }
        }
        if best.0 == SAME {
            break;
        }
    }
    best.1
}

/// The new columns: for each, whether it is the next old column, and this master's cut in it.
fn merge(
    source: &Source,
    old: &[SegmentPart],
    new: &[SegmentPart],
) -> Vec<(bool, Option<SegmentPart>)> {
    if old.len() == new.len() && old.iter().zip(new).all(|(a, b)| likeness(a, b) > 0.0) {
        return new.iter().map(|&cut| (true, Some(cut))).collect();
    }
    let width = new.len() + 1;
    let mut best = vec![0.0f64; (old.len() + 1) * width];
    for i in (0..old.len()).rev() {
        for j in (0..new.len()).rev() {
            let paired = likeness(&old[i], &new[j]) + best[(i + 1) * width + j + 1];
            best[i * width + j] =
                paired.max(best[(i + 1) * width + j]).max(best[i * width + j + 1]);
        }
    }
    let mut pairs = Vec::new();
    let (mut i, mut j) = (0, 0);
    while i < old.len() && j < new.len() {
        let (like, score) = (likeness(&old[i], &new[j]), best[i * width + j]);
        if like > 0.0 && score == like + best[(i + 1) * width + j + 1] {
            pairs.push((i, j));
            (i, j) = (i + 1, j + 1);
        } else if score == best[(i + 1) * width + j] {
            i += 1;
        } else {
            j += 1;
        }
    }
    let mut columns = Vec::with_capacity(old.len().max(new.len()));
    (i, j) = (0, 0);
    for (end_i, end_j) in pairs.into_iter().chain([(old.len(), new.len())]) {
        let sides = old.get(i.wrapping_sub(1)).zip(old.get(end_i).or(old.first()));
        let rank =
            |cut: &SegmentPart| sides.map_or(0, |(before, after)| rank(source, before, cut, after));
        while i < end_i || j < end_j {
            let takes_old = j == end_j || (i < end_i && rank(&old[i]) <= rank(&new[j]));
            columns.push((takes_old, (!takes_old).then(|| new[j])));
            *(if takes_old { &mut i } else { &mut j }) += 1;
        }
        columns.extend(new.get(j).map(|&cut| (true, Some(cut))));
        (i, j) = (i + 1, j + 1);
    }
    columns
}

/// Orders unmatched parts: first those that carry on from the cut before, last those that lead
/// up to the cut after.
fn rank(source: &Source, before: &SegmentPart, cut: &SegmentPart, after: &SegmentPart) -> usize {
    let steps = |from: &SegmentPart, to: &SegmentPart| {
        let count = source.curves(from.contour).len();
        let (early, late) = if from.backward { (to, from) } else { (from, to) };
        (from.contour == to.contour).then(|| (late.segment + count - early.segment) % count)
    };
    match (steps(before, cut), steps(cut, after)) {
        (Some(from), to) if to.is_none_or(|to| from <= to) => from,
        (_, Some(to)) => usize::MAX - to,
        _ => usize::MAX / 2,
    }
}

/// Where other masters interrupt a segment that this one follows unbroken, splits it at their mean
/// parameter, so that the interruption grows out of the right place.
fn share_out(table: &mut Table, master: usize) {
    let count = table[master].len();
    for column in 0..count {
        for ahead in [true, false] {
            let mut at = column;
            while let Some(cut) = table[master][at] {
                let beyond =
                    (1..count).map(|step| (at + if ahead { step } else { count - step }) % count);
                let same = |other: usize| {
                    table
                        .iter()
                        .filter_map(move |row| row[other])
                        .filter(move |s| likeness(s, &cut) > 0.0)
                };
                let mut gap = beyond.take_while(|&other| table[master][other].is_none());
                let Some(other) = gap.find(|&other| same(other).next().is_some()) else { break };
                let (early, late) = if ahead { (at, other) } else { (other, at) };
                let facing = same(other).map(|s| if ahead { s.from } else { s.to });
                let t = facing.sum::<f64>() / same(other).count() as f64;
                if (t - cut.from) * (cut.to - t) <= 0.0 {
                    break;
                }
                table[master][early] = Some(SegmentPart { to: t, ..cut });
                table[master][late] = Some(SegmentPart { from: t, junction: None, ..cut });
                at = other;
            }
        }
    }
}
