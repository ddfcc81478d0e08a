//! Which components of two masters correspond.

use kurbo::Vec2;

use super::model::Glyph;
use crate::masters::matching::{MOST_PARTS, assign};

/// Another order replaces the drawn one only if that costs more than this many times as much,
const CLEARLY: f64 = 2.0;
/// and as much on top as a move of this share of the em.
const NOTICEABLY: f64 = 0.03;

/// For each component of the default, the index of the same one in another master. Those of one base
/// glyph are told apart by where they lie and how they are turned. `None` if the bases differ.
pub(super) fn matched(default: &Glyph, other: &Glyph, em: f64) -> Option<Vec<usize>> {
    let count = default.components.len();
    let as_drawn = default.bases().eq(other.bases()).then(|| (0..count).collect::<Vec<_>>());
    let repeats = |(index, base): (usize, &str)| default.bases().take(index).any(|b| b == base);
    if count != other.components.len()
        || count > MOST_PARTS
        || (as_drawn.is_some() && !default.bases().enumerate().any(repeats))
    {
        return as_drawn;
    }
    let [ours, theirs] = [default, other].map(|glyph| placements(glyph, em));
    let cost = |row: usize, column: usize| {
        let squares = ours[row].iter().zip(&theirs[column]).map(|(a, b)| (a - b).powi(2));
        let is_same = default.components[row].base == other.components[column].base;
        if is_same { squares.sum::<f64>() / (NOTICEABLY * NOTICEABLY) } else { f64::INFINITY }
    };
    let best = assign(count, &cost, &mut { cost })?;
    let moved = || (0..count).filter(|&row| best[row] != row);
    let old: f64 = moved().map(|row| cost(row, row)).sum();
    let new: f64 = moved().map(|row| cost(row, best[row])).sum();
    Some(as_drawn.filter(|_| old <= CLEARLY * new + 1.0).unwrap_or(best))
}

/// Each transform, with its offset in ems from the middle of those that have the same base.
fn placements(glyph: &Glyph, em: f64) -> Vec<[f64; 6]> {
    let placement = |own: &super::Component| {
        let alike = || glyph.components.iter().filter(|other| other.base == own.base);
        let sum: Vec2 = alike().map(|other| other.transform.translation()).sum();
        let offset = own.transform.translation() - sum / alike().count() as f64;
        own.transform.with_translation(offset / em).as_coeffs()
    };
    glyph.components.iter().map(placement).collect()
}
