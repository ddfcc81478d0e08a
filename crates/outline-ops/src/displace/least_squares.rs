//! Sparse linear least squares, by a Cholesky factorisation that keeps to each row's envelope
//! (George and Liu, "Computer Solution of Large Sparse Positive Definite Systems", 1981).
//!
//! The unknowns of a contour are coupled to their neighbours and to little else, so the work is
//! nearly linear in their number.

use arrayvec::ArrayVec;

use crate::Error;

/// The most numbers in a factorisation: 32 MB, and a thousand times those of a letter.
const MOST_ENTRIES: usize = 4_000_000;
/// Three places on curves, each with two points and a tension.
const MOST_TERMS: usize = 15;

/// A constant, plus multiples of some unknowns.
#[derive(Clone, Default)]
pub(super) struct Linear {
    terms: ArrayVec<(usize, f64), MOST_TERMS>,
    pub constant: f64,
}

impl Linear {
    pub fn term(mut self, unknown: usize, factor: f64) -> Self {
        self.terms.extend((factor != 0.0).then_some((unknown, factor)));
        self
    }

    pub fn minus(mut self, constant: f64) -> Self {
        self.constant -= constant;
        self
    }

    /// This, plus a multiple of another.
    pub fn plus(self, factor: f64, other: &Self) -> Self {
        let sum = other.terms.iter().fold(self, |sum, term| sum.term(term.0, factor * term.1));
        sum.minus(-factor * other.constant)
    }

    pub fn at(&self, unknowns: &[f64]) -> f64 {
        self.terms.iter().fold(self.constant, |sum, term| sum + term.1 * unknowns[term.0])
    }
}

/// The unknowns that minimise the weighted squares of the `wishes`, and `firmness` times those of the
/// `bounds` that are negative.
///
/// That sum is convex and piecewise quadratic. Each of Newton's steps takes the bounds that are broken
/// as wishes, and goes as far as the sum falls (Mangasarian, "A finite Newton method for
/// classification", 2002).
pub(super) fn solve_bounded(
    wishes: &[(f64, Linear)],
    bounds: &[Linear],
    firmness: f64,
    mut x: Vec<f64>,
) -> Result<Vec<f64>, Error> {
    /// Letters take under twenty. Each step is an improvement, so the last one is a fair answer.
    const MOST_STEPS: usize = 80;
    /// They find the length of a step to a part in 10¹².
    const HALVINGS: usize = 40;
    let mut values: Vec<f64> = bounds.iter().map(|bound| bound.at(&x)).collect();
    for _ in 0..MOST_STEPS {
        let broken =
            bounds.iter().zip(&values).filter(|own| *own.1 < 0.0).map(|own| (firmness, own.0));
        let goal = solve(x.len(), wishes.iter().map(|own| (own.0, &own.1)).chain(broken))?;
        let reached: Vec<f64> = bounds.iter().map(|bound| bound.at(&goal)).collect();
        // A bound that is met to the last digits is met either way.
        let is_same = |(a, b): (&f64, &f64)| (*a < 0.0) == (*b < 0.0) || b.abs() < 1e-9;
        if values.iter().zip(&reached).all(is_same) {
            return Ok(goal);
        }
        let (mut slope, mut bend) = (0.0, 0.0);
        for (weight, wish) in wishes {
            let (from, change) = (wish.at(&x), wish.at(&goal) - wish.at(&x));
            (slope, bend) = (slope + weight * from * change, bend + weight * change * change);
        }
        let ways: Vec<_> = values
            .iter()
            .zip(&reached)
            .filter(|(a, b)| a.min(**b) < 0.0)
            .map(|(a, b)| (*a, b - a))
            .collect();
        let (mut short, mut long) = (0.0, 1.0);
        for _ in 0..HALVINGS {
            let step = f64::midpoint(short, long);
            let pull: f64 =
                ways.iter().map(|(from, change)| (from + step * change).min(0.0) * change).sum();
            *(if slope + step * bend + firmness * pull < 0.0 { &mut short } else { &mut long }) =
                step;
        }
        for (own, goal) in x.iter_mut().zip(goal).chain(values.iter_mut().zip(reached)) {
            *own += long * (goal - *own);
        }
    }
    Ok(x)
}

/// The unknowns that minimise the weighted squares. Each must occur in some row by itself.
fn solve<'a>(
    count: usize,
    rows: impl Iterator<Item = (f64, &'a Linear)> + Clone,
) -> Result<Vec<f64>, Error> {
    let mut first: Vec<usize> = (0..count).collect();
    for (_, row) in rows.clone() {
        let least = row.terms.iter().map(|term| term.0).min().unwrap_or(0);
        row.terms.iter().for_each(|term| first[term.0] = first[term.0].min(least));
    }
    // Row `i` holds the columns from `first[i]` to `i`, and ends where the next one starts.
    let mut starts = vec![0];
    starts.extend(first.iter().enumerate().scan(0, |end, (i, first)| {
        *end += i + 1 - first;
        Some(*end)
    }));
    if starts[count] > MOST_ENTRIES {
        return Err(Error::too_complex("ties between the points of close edges", MOST_ENTRIES));
    }
    let (mut matrix, mut x) = (vec![0.0; starts[count]], vec![0.0; count]);
    for (weight, row) in rows {
        for &(i, a) in &row.terms {
            x[i] -= weight * a * row.constant;
            for &(j, b) in row.terms.iter().filter(|term| term.0 <= i) {
                matrix[starts[i] + j - first[i]] += weight * a * b;
            }
        }
    }
    let dot = |a: &[f64], b: &[f64]| -> f64 { a.iter().zip(b).map(|(a, b)| a * b).sum() };
    for i in 0..count {
        let (done, rest) = matrix.split_at_mut(starts[i]);
        let (row, diagonal) = rest.split_at_mut(i - first[i]);
        for j in first[i]..i {
            let shared = first[i].max(first[j]);
            let other = &done[starts[j] + shared - first[j]..starts[j + 1]];
            let known = dot(&row[shared - first[i]..j - first[i]], other);
            row[j - first[i]] = (row[j - first[i]] - known) / other[j - shared];
        }
        // Rounding can take a pivot to zero that the weights have made tiny.
        diagonal[0] = (diagonal[0] - dot(row, row)).max(f64::EPSILON * diagonal[0]).sqrt();
        x[i] = (x[i] - dot(row, &x[first[i]..i])) / diagonal[0];
    }
    for i in (0..count).rev() {
        let row = &matrix[starts[i]..starts[i + 1]];
        x[i] /= row[i - first[i]];
        let (earlier, own) = x.split_at_mut(i);
        earlier[first[i]..].iter_mut().zip(row).for_each(|(x, factor)| *x -= factor * own[0]);
    }
    Ok(x)
}
