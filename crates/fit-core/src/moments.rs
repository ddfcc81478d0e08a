//! The area and the first moment between a curve and its chord.

use kurbo::{CubicBez, Point, Vec2};

/// The region that a curve encloses with its chord. It counts as positive where the curve runs
/// counter-clockwise round it, with y upwards.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Moments {
    /// The signed area.
    pub area: f64,
    /// The integral of the position over the region, relative to the curve's start.
    pub moment: Vec2,
}

impl Moments {
    /// In closed form by Green's theorem, as the fan of thin triangles from the first point.
    pub(crate) fn of_cubics(cubics: &[CubicBez]) -> Self {
        let origin = cubics.first().map_or(Point::ZERO, |first| first.p0);
        let mut sum = Self::default();
        for cubic in cubics {
            let [p0, p1, p2, p3] = [cubic.p0, cubic.p1, cubic.p2, cubic.p3].map(|p| p - origin);
            // Powers of a parameter from −1 to 1: odd terms drop out, and little cancels.
            let c = 0.375 * ((p3 - p2) - (p1 - p0));
            let d = 0.125 * ((p3 - p0) - 3.0 * (p2 - p1));
            let (a, b) = (0.5 * (p0 + p3) - c, 0.5 * (p3 - p0) - d);
            // The coefficients of position × velocity.
            let (w0, w1, w2) = (a.cross(b), 2.0 * a.cross(c), 3.0 * a.cross(d) + b.cross(c));
            let (w3, w4) = (2.0 * b.cross(d), c.cross(d));
            let area = w0 + w2 / 3.0 + w4 / 5.0;
            sum.area += area;
            sum.moment += (2.0 / 3.0)
                * (area * a
                    + (w1 / 3.0 + w3 / 5.0) * b
                    + (w0 / 3.0 + w2 / 5.0 + w4 / 7.0) * c
                    + (w1 / 5.0 + w3 / 7.0) * d);
        }
        sum
    }
}

/// The five nodes and weights of Gauss–Legendre quadrature from 0 to 1.
pub(crate) const GAUSS: [(f64, f64); 5] = [
    (0.046_910_077_030_668, 0.118_463_442_528_094_54),
    (0.230_765_344_947_158_45, 0.239_314_335_249_683_23),
    (0.5, 0.284_444_444_444_444_44),
    (0.769_234_655_052_841_5, 0.239_314_335_249_683_23),
    (0.953_089_922_969_332, 0.118_463_442_528_094_54),
];
