//! Linear least squares with few unknowns, of which each equation holds only neighbours.

/// Normal equations in a band.
pub(crate) struct LeastSquares {
    /// Each row from its diagonal on.
    band: Vec<[f64; Self::WIDTH]>,
    right: Vec<f64>,
}

impl LeastSquares {
    /// The most unknowns in one equation: the coordinates of a cubic.
    pub const WIDTH: usize = 8;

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
        // A pivot this far below the largest is rounding.
        let least = 1e-14 * self.band.iter().map(|row| row[0]).fold(0.0, f64::max);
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
