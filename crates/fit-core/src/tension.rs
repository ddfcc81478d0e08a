//! The tension of a cubic's handles: how far each reaches towards the crossing of the tangents.
//!
//! ```text
//!        p1 ─ ─ ╳ ─ ─ p2        A handle's reach is the distance from its point to the crossing,
//!       ╱               ╲       and its tension is its length as a share of that. A quarter
//!     p0                 p3     circle has 0.55 at both ends, and a raised quadratic 2/3.
//! ```
//!
//! Designers keep the two tensions alike, a habit that Eduardo Tunni made into a tool.

use kurbo::{CubicBez, Vec2};

use crate::curve::end_tangents;
use crate::vector::length;

/// Handles are lopsided if one has more than this many times the tension of the other.
pub(crate) const LOPSIDED_RATIO: f64 = 2.0;
/// A handle with more tension than this passes the crossing visibly, and bends the curve back.
pub(crate) const LOPSIDED_TENSION: f64 = 1.05;

/// The distances from both ends to the crossing of their unit tangents, if it lies ahead of both.
///
/// A curve that turns by less than 12° or more than 155° has none: its crossing moves far with
/// the least change, and says little about the handles.
pub fn reaches(chord: Vec2, [start, end]: [Vec2; 2]) -> Option<[f64; 2]> {
    /// The cosines of 155° and 12°.
    const TURNS: std::ops::Range<f64> = -0.906..0.978;
    let reaches = [chord.cross(end), start.cross(chord)].map(|side| side / start.cross(end));
    (TURNS.contains(&start.dot(end)) && reaches[0] > 0.0 && reaches[1] > 0.0).then_some(reaches)
}

/// The tensions of the first and the second handle, if the cubic has [`reaches`].
pub fn tensions(cubic: &CubicBez) -> Option<[f64; 2]> {
    let [first, second] = reaches(cubic.p3 - cubic.p0, end_tangents(*cubic)?)?;
    Some([length(cubic.p1 - cubic.p0) / first, length(cubic.p3 - cubic.p2) / second])
}

/// Whether one handle has over twice the tension of the other, or passes the crossing.
pub fn is_lopsided(cubic: &CubicBez) -> bool {
    tensions(cubic).is_some_and(are_lopsided)
}

pub(crate) fn are_lopsided([a, b]: [f64; 2]) -> bool {
    a.max(b) > (LOPSIDED_RATIO * a.min(b)).min(LOPSIDED_TENSION)
}

/// The rule of [`natural`](crate::natural) in short, for a caller with a quick fit of its own.
///
/// These are ever more even cubics with the same ends, tangents and mean tension. The caller scales
/// the arms of each to its shape, and keeps the last that is close enough. A cubic whose handles are
/// fairly even has none.
pub fn more_even(cubic: CubicBez) -> impl Iterator<Item = CubicBez> {
    /// Tensions up to this ratio stay clear of lopsided when short handles are rounded.
    const FAIR_RATIO: f64 = 1.7;
    /// The tensions' difference as a share of their sum: just short of lopsided, halfway, and even.
    const BALANCES: [f64; 3] = [0.3, 0.15, 0.0];
    let uneven = tensions(&cubic).filter(|[a, b]| a.max(*b) > (FAIR_RATIO * a.min(*b)).min(1.0));
    uneven.into_iter().flat_map(move |[a, b]| {
        let (mean, own) = (0.5 * (a + b), (a - b) / (a + b));
        BALANCES.into_iter().filter(move |balance| *balance <= own.abs()).map(move |balance| {
            let step = mean * balance.copysign(own);
            let p1 = cubic.p0.lerp(cubic.p1, (mean + step) / a);
            let p2 = cubic.p3.lerp(cubic.p2, (mean - step) / b);
            CubicBez { p1, p2, ..cubic }
        })
    })
}
