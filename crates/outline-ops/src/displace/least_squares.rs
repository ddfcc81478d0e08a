//! Sparse linear least squares, by a Cholesky factorisation that keeps to each row's envelope
//! (George and Liu, "Computer Solution of Large Sparse Positive Definite Systems", 1981).
//!
//! The unknowns of a contour are coupled to their neighbours and to little else, so the work is
//! nearly linear in their number.

use crate::Error;

/// The most numbers in a factorisation: 32 MB, and a thousand times those of a letter.
const MOST_ENTRIES: usize = 4_000_000;

/// The unknowns are three for each edge: the move of its start in x and y, and the share by which its
/// handles lengthen.
pub(super) const UNKNOWNS: usize = 3;
/// An edge depends on its own, and on the move of the next edge's start.
const TERMS: usize = UNKNOWNS + 2;

/// A constant, plus multiples of the unknowns of one edge.
#[derive(Clone, Copy)]
pub(super) struct Linear {
    /// The index of the edge, and of the next.
    pub nodes: [usize; 2],
    pub factors: [f64; TERMS],
    pub constant: f64,
}

impl Linear {
    pub fn minus(self, constant: f64) -> Self {
        Self { constant: self.constant - constant, ..self }
    }

    pub fn negated(self) -> Self {
        self.plus(-2.0, &self)
    }

    /// This, plus a multiple of another for the same edge.
    #[inline]
    pub fn plus(mut self, factor: f64, other: &Self) -> Self {
        (0..TERMS).for_each(|term| self.factors[term] += factor * other.factors[term]);
        self.minus(-factor * other.constant)
    }

    #[inline]
    pub fn at(&self, x: &[f64]) -> f64 {
        self.constant + dot(&self.factors, &gather(self.nodes, x))
    }

    fn terms(&self) -> impl Iterator<Item = (usize, f64)> + Clone {
        unknowns(self.nodes).into_iter().zip(self.factors).filter(|term| term.1 != 0.0)
    }
}

#[inline]
fn unknowns([own, next]: [usize; 2]) -> [usize; TERMS] {
    let (own, next) = (UNKNOWNS * own, UNKNOWNS * next);
    [own, own + 1, own + 2, next, next + 1]
}

#[inline]
fn gather(nodes: [usize; 2], x: &[f64]) -> [f64; TERMS] {
    let [a, b, c, d, e] = unknowns(nodes);
    [x[a], x[b], x[c], x[d], x[e]]
}

#[inline]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The normal equations of what one edge should satisfy.
#[derive(Clone, Default)]
pub(super) struct Wishes {
    nodes: [usize; 2],
    matrix: [[f64; TERMS]; TERMS],
    gradient: [f64; TERMS],
}

impl Wishes {
    /// The weighted square of `wish` is to be small.
    #[inline]
    pub fn add(&mut self, weight: f64, wish: &Linear) {
        self.nodes = wish.nodes;
        for (row, factor) in wish.factors.into_iter().enumerate() {
            (0..TERMS)
                .for_each(|term| self.matrix[row][term] += weight * factor * wish.factors[term]);
            self.gradient[row] += weight * factor * wish.constant;
        }
    }
}

/// The unknowns that minimise the weighted squares of the `wishes`, and `firmness` times those of the
/// `bounds` that are negative. A bound is a sum over one edge or two.
///
/// That sum is convex and piecewise quadratic. Each of Newton's steps takes the bounds that are broken
/// as wishes, and goes as far as the sum falls (Mangasarian, "A finite Newton method for
/// classification", 2002).
pub(super) fn solve_bounded(
    wishes: &[Wishes],
    bounds: &[&[Linear]],
    firmness: f64,
    mut x: Vec<f64>,
) -> Result<Vec<f64>, Error> {
    /// Letters take under twenty. Each step is an improvement, so the last one is a fair answer.
    const MOST_STEPS: usize = 80;
    /// They find the length of a step to a part in 10¹².
    const HALVINGS: usize = 40;
    let all_at = |x: &[f64]| -> Vec<f64> {
        bounds.iter().map(|bound| bound.iter().map(|part| part.at(x)).sum()).collect()
    };
    let mut values = all_at(&x);
    for _ in 0..MOST_STEPS {
        let broken = bounds.iter().zip(&values).filter(|own| *own.1 < 0.0).map(|own| *own.0);
        let goal = solve(wishes, &broken.collect::<Vec<_>>(), firmness)?;
        let reached = all_at(&goal);
        // A bound that is met to the last digits is met either way.
        let is_same = |(a, b): (&f64, &f64)| (*a < 0.0) == (*b < 0.0) || b.abs() < 1e-9;
        if values.iter().zip(&reached).all(is_same) {
            return Ok(goal);
        }
        let (mut slope, mut bend) = (0.0, 0.0);
        for Wishes { nodes, matrix, gradient } in wishes {
            let (from, to) = (gather(*nodes, &x), gather(*nodes, &goal));
            let change: [f64; TERMS] = std::array::from_fn(|term| to[term] - from[term]);
            for term in 0..TERMS {
                slope += change[term] * (dot(&matrix[term], &from) + gradient[term]);
                bend += change[term] * dot(&matrix[term], &change);
            }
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

/// The unknowns that minimise the weighted squares. Each must occur in some wish by itself.
fn solve(wishes: &[Wishes], broken: &[&[Linear]], firmness: f64) -> Result<Vec<f64>, Error> {
    let count = UNKNOWNS * wishes.len();
    let mut first: Vec<usize> = (0..count).collect();
    for own in wishes {
        let least = UNKNOWNS * own.nodes[0].min(own.nodes[1]);
        unknowns(own.nodes).into_iter().for_each(|i| first[i] = first[i].min(least));
    }
    for row in broken {
        let terms = row.iter().flat_map(Linear::terms).map(|term| term.0);
        let least = terms.clone().min().unwrap_or(0);
        terms.for_each(|i| first[i] = first[i].min(least));
    }
    // Row `i` holds the columns from `first[i]` to `i`, and ends where the next one starts.
    let mut starts = Vec::with_capacity(count + 1);
    starts.push(0);
    starts.extend(first.iter().enumerate().scan(0, |end, (i, first)| {
        *end += i + 1 - first;
        Some(*end)
    }));
    if starts[count] > MOST_ENTRIES {
        return Err(Error::too_complex("ties between the points of close edges", MOST_ENTRIES));
    }
    let (mut matrix, mut x) = (vec![0.0; starts[count]], vec![0.0; count]);
    for own in wishes {
        let unknowns = unknowns(own.nodes);
        for (term, i) in unknowns.into_iter().enumerate() {
            x[i] -= own.gradient[term];
            for (j, entry) in unknowns.into_iter().zip(own.matrix[term]).filter(|(j, _)| *j <= i) {
                matrix[starts[i] + j - first[i]] += entry;
            }
        }
    }
    for row in broken {
        let constant: f64 = row.iter().map(|part| part.constant).sum();
        let terms = row.iter().flat_map(Linear::terms);
        for (i, a) in terms.clone() {
            x[i] -= firmness * a * constant;
            for (j, b) in terms.clone().filter(|term| term.0 <= i) {
                matrix[starts[i] + j - first[i]] += firmness * a * b;
            }
        }
    }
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
