//! Real roots of a polynomial whose turning points are known.
//!
//! The fit needs the turning points as well as the roots, so it climbs from each derivative to the
//! next itself.

use arrayvec::ArrayVec;
use polycool::Poly;

/// The value and the slope.
fn eval<const N: usize>(poly: &Poly<N>, x: f64) -> (f64, f64) {
    poly.coeffs()
        .iter()
        .rev()
        .fold((0.0, 0.0), |(value, slope), c| (value * x + c, slope * x + value))
}

/// The root between two places at which the signs differ, by Newton's method kept inside them.
pub(crate) fn root_between<const N: usize>(
    poly: &Poly<N>,
    [mut low, mut high]: [f64; 2],
    rising: bool,
    guess: f64,
) -> f64 {
    /// After a step this short, the next would be below rounding.
    const CONVERGED: f64 = 1e-10;
    let mut x = guess;
    for _ in 0..100 {
        let (value, slope) = eval(poly, x);
        if (value > 0.0) == rising {
            high = x;
        } else {
            low = x;
        }
        let next = x - value / slope;
        if (low..=high).contains(&next) {
            if (next - x).abs() < CONVERGED {
                return next;
            }
            x = next;
        } else if high - low > 1e-15 {
            x = 0.5 * (low + high);
        } else {
            break;
        }
    }
    x
}

/// The places in a range at which the sign changes, given the sorted turning points inside it.
pub(crate) fn roots<const N: usize>(
    poly: &Poly<N>,
    turns: &[f64],
    [mut low, end]: [f64; 2],
) -> ArrayVec<f64, 4> {
    /// Arms are short beside the range that is searched, so a search starts near its low end.
    const REACH: f64 = 0.3;
    let mut found = ArrayVec::new();
    let mut was_positive = poly.eval(low) > 0.0;
    for &high in turns.iter().chain([&end]) {
        let is_positive = poly.eval(high) > 0.0;
        if is_positive != was_positive {
            let guess = low + (0.5 * (high - low)).min(REACH);
            found.push(root_between(poly, [low, high], is_positive, guess));
        }
        (low, was_positive) = (high, is_positive);
    }
    found
}
