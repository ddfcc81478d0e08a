//! Linear least squares by normal equations, where each equation holds only a few unknowns.

use kurbo::Vec2;

/// A pivot this far below the largest is rounding, and its unknown is left open.
const NEGLIGIBLE_PIVOT: f64 = 1e-14;

/// Normal equations in a band.
#[derive(Clone)]
pub struct LeastSquares {
    /// Each row from its diagonal on.
    band: Vec<[f64; Self::WIDTH]>,
    right: Vec<f64>,
}

impl LeastSquares {
    /// The most unknowns in one equation: the coordinates of a cubic.
    pub const WIDTH: usize = 8;

    /// No equations yet.
    pub fn new(unknowns: usize) -> Self {
        Self { band: vec![[0.0; Self::WIDTH]; unknowns], right: vec![0.0; unknowns] }
    }

    /// Adds `factors · unknowns[first..] = value`, whose squared miss counts `weight` times.
    pub fn add(&mut self, first: usize, factors: &[f64], value: f64, weight: f64) {
        for (index, &factor) in factors.iter().enumerate() {
            // Most are, in a short spline: its ends are fixed and its outer handles only slide.
            if factor == 0.0 {
                continue;
            }
            let (weighted, row) = (weight * factor, &mut self.band[first + index]);
            for other in index..factors.len() {
                row[other - index] += weighted * factors[other];
            }
            self.right[first + index] += weighted * value;
        }
    }

    /// The unknowns. One that the equations leave open is zero.
    pub fn solve(mut self) -> Vec<f64> {
        let count = self.right.len();
        let least = NEGLIGIBLE_PIVOT * self.band.iter().map(|row| row[0]).fold(0.0, f64::max);
        for index in 0..count {
            let row = self.band[index];
            if row[0] > least {
                for below in 1..Self::WIDTH.min(count - index) {
                    let share = row[below] / row[0];
                    for (entry, above) in self.band[index + below].iter_mut().zip(&row[below..]) {
                        *entry -= share * above;
                    }
                    self.right[index + below] -= share * self.right[index];
                }
            }
        }
        for index in (0..count).rev() {
            let row = self.band[index];
            let known: f64 =
                row[1..].iter().zip(&self.right[index + 1..]).map(|(a, x)| a * x).sum();
            self.right[index] =
                if row[0] > least { (self.right[index] - known) / row[0] } else { 0.0 };
        }
        self.right
    }
}

/// Normal equations for a chain of unknowns, of which each equation holds two neighbours, and for
/// four unknowns that all equations share: a tridiagonal matrix with a border.
pub(crate) struct Bordered {
    /// For each unknown of the chain: its diagonal entry, the one after that, the four of the
    /// border and the right side.
    chain: Vec<[f64; 7]>,
    /// For each shared unknown, its four entries and the right side.
    shared: [[f64; 5]; 4],
}

impl Bordered {
    pub fn new(chain: usize) -> Self {
        Self { chain: vec![[0.0; 7]; chain], shared: [[0.0; 5]; 4] }
    }

    /// Adds the equations for x and y of `pair · chain[first..] + shared · unknowns = value`.
    pub fn add(&mut self, first: usize, pair: [Vec2; 2], shared: [Vec2; 4], value: Vec2) {
        let [a, b, c, d] = shared;
        let columns = [a, b, c, d, value];
        for (offset, factor) in pair.into_iter().enumerate().filter(|(_, f)| *f != Vec2::ZERO) {
            let row = &mut self.chain[first + offset];
            row[0] += factor.hypot2();
            row[2..].iter_mut().zip(columns).for_each(|(sum, column)| *sum += factor.dot(column));
        }
        self.chain[first][1] += pair[0].dot(pair[1]);
        for (row, factor) in self.shared.iter_mut().zip(shared) {
            row.iter_mut().zip(columns).for_each(|(sum, column)| *sum += factor.dot(column));
        }
    }

    /// The chain's unknowns and the shared ones. One that the equations leave open is zero.
    pub fn solve(self) -> (Vec<f64>, [f64; 4]) {
        let Self { mut chain, mut shared } = self;
        let least = NEGLIGIBLE_PIVOT * chain.iter().map(|row| row[0]).fold(0.0, f64::max);
        for index in 0..chain.len() {
            let row = chain[index];
            if row[0] <= least {
                continue;
            }
            let eliminate = |from: &mut [f64], share: f64| {
                from.iter_mut().zip(&row[2..]).for_each(|(entry, own)| *entry -= share * own);
            };
            if let Some(next) = chain.get_mut(index + 1) {
                next[0] -= row[1] * row[1] / row[0];
                eliminate(&mut next[2..], row[1] / row[0]);
            }
            (0..4).for_each(|k| eliminate(&mut shared[k], row[2 + k] / row[0]));
        }
        let border = solve_dense(shared);
        let (mut unknowns, mut next) = (vec![0.0; chain.len()], 0.0);
        for (unknown, row) in unknowns.iter_mut().zip(&chain).rev() {
            let known = row[1] * next + (0..4).map(|k| row[2 + k] * border[k]).sum::<f64>();
            next = if row[0] > least { (row[6] - known) / row[0] } else { 0.0 };
            *unknown = next;
        }
        (unknowns, border)
    }
}

/// Gauss–Jordan elimination, which needs no pivoting on normal equations.
fn solve_dense(mut rows: [[f64; 5]; 4]) -> [f64; 4] {
    let least = NEGLIGIBLE_PIVOT * (0..4).map(|k| rows[k][k]).fold(0.0, f64::max);
    for pivot in 0..4 {
        let own = rows[pivot];
        for (_, row) in rows.iter_mut().enumerate().filter(|(k, _)| *k != pivot) {
            let share = if own[pivot] > least { row[pivot] / own[pivot] } else { 0.0 };
            row.iter_mut().zip(own).for_each(|(entry, own)| *entry -= share * own);
        }
    }
    [0, 1, 2, 3].map(|k| if rows[k][k] > least { rows[k][4] / rows[k][k] } else { 0.0 })
}
