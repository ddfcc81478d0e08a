//! The options of [`slant`](crate::slant()).

use kurbo::Affine;

use crate::Amount;
use crate::options::options;

options! {
    /// The options of [`slant`](crate::slant()).
    pub struct Slant {
        /// The degrees by which vertical stems lean to the right; to the left if negative.
        pub angle: f64 [required],
        /// The height that stays in place. Default: half the x-height if that is known, or else a
        /// quarter of the em.
        pub pivot: Option<Amount>,
    }
}

impl Slant {
    /// The default options with this angle.
    pub fn by(angle: f64) -> Self {
        Self::default().angle(angle)
    }

    /// What it makes of a font's italic angle, which is counter-clockwise from vertical.
    pub fn italic_angle(&self, before: f64) -> f64 {
        /// The decimals that are kept. More would be the noise of arithmetic.
        const SCALE: f64 = 1e4;
        let slope = self.angle.to_radians().tan() - before.to_radians().tan();
        (-slope.atan().to_degrees() * SCALE).round() / SCALE + 0.0
    }

    pub(crate) fn transform(&self, pivot: f64) -> Affine {
        let slope = self.angle.to_radians().tan();
        Affine::new([1.0, 0.0, slope, 1.0, -slope * pivot, 0.0])
    }
}
