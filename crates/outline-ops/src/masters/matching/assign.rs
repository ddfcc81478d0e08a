//! Which contours, or which components, of two masters belong together.

use pathfinding::kuhn_munkres::kuhn_munkres_min;
use pathfinding::matrix::Matrix;

/// The most parts that are put in order. The work grows with the cube of their number.
pub(crate) const MOST_PARTS: usize = 400;
/// Costs are compared in these steps, since the assignment takes whole numbers.
const STEP: f64 = 0.01;
/// The cost of a pair that cannot be. The sum of all such costs stays a whole number of 64 bits.
const IMPOSSIBLE: f64 = 1e12;

/// For each row, its column in the assignment of the least total cost, unless that is infinite.
///
/// `bound` is a cheap lower bound of `cost`, which is only asked for the pairs that an assignment
/// picks. One that picks no other pairs than those is the best.
pub(crate) fn assign(
    count: usize,
    bound: &dyn Fn(usize, usize) -> f64,
    cost: &mut dyn FnMut(usize, usize) -> f64,
) -> Option<Vec<usize>> {
    let whole = |cost: f64| (cost.min(IMPOSSIBLE) / STEP) as i64;
    let mut costs = Matrix::from_fn(count, count, |(row, column)| whole(bound(row, column)));
    let mut is_exact = Matrix::new(count, count, false);
    loop {
        let (total, columns) = kuhn_munkres_min(&costs);
        if total >= whole(IMPOSSIBLE) {
            return None;
        }
        let mut is_final = true;
        for pair in columns.iter().copied().enumerate() {
            if !std::mem::replace(&mut is_exact[pair], true) {
                (costs[pair], is_final) = (whole(cost(pair.0, pair.1)), false);
            }
        }
        if is_final {
            return Some(columns);
        }
    }
}
