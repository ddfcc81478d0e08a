//! Curves that are not made of segments.

use kurbo::{Affine, Arc, CubicBez, ParamCurve, Point, Vec2};

use crate::error::{Error, check_points, check_tolerance};
use crate::{Moments, Run};

/// Tracing stops here. A quarter circle needs this many pieces for an error of 1e-20.
const MOST_PIECES: usize = 1 << 15;

/// A curve with a position and a derivative, such as an offset curve or an Euler spiral.
///
/// A closure from the parameter to both is a source. [`Run::trace`] makes it ready to fit.
pub trait Source {
    /// The position and its derivative at a parameter from 0 to 1.
    fn sample(&self, t: f64) -> (Point, Vec2);

    /// The area and moment, if they have a closed form. Otherwise they are integrated.
    fn moments(&self) -> Option<Moments> {
        None
    }
}

impl<F: Fn(f64) -> (Point, Vec2)> Source for F {
    fn sample(&self, t: f64) -> (Point, Vec2) {
        self(t)
    }
}

/// The linear map from the unit circle to an arc's ellipse.
fn to_ellipse(arc: &Arc, vector: Vec2) -> Vec2 {
    let map = Affine::rotate(arc.x_rotation).pre_scale_non_uniform(arc.radii.x, arc.radii.y);
    (map * vector.to_point()).to_vec2()
}

impl Source for Arc {
    fn sample(&self, t: f64) -> (Point, Vec2) {
        let radius = Vec2::from_angle(self.start_angle + t * self.sweep_angle);
        (
            self.center + to_ellipse(self, radius),
            self.sweep_angle * to_ellipse(self, radius.turn_90()),
        )
    }

    fn moments(&self) -> Option<Moments> {
        /// Below this sweep the formulas cancel, and integrating is more exact.
        const LEAST_SWEEP: f64 = 0.1;
        let (sweep, scale) = (self.sweep_angle, self.radii.x * self.radii.y);
        let area = 0.5 * (sweep - sweep.sin());
        let middle = Vec2::from_angle(self.start_angle + 0.5 * sweep);
        let about_centre = (2.0 / 3.0) * (0.5 * sweep).sin().powi(3) * middle;
        let moment = about_centre - area * Vec2::from_angle(self.start_angle);
        let moments = Moments { area: scale * area, moment: scale * to_ellipse(self, moment) };
        (sweep.abs() >= LEAST_SWEEP).then_some(moments)
    }
}

impl Run {
    /// Follows a source with cubics through its positions and derivatives.
    ///
    /// They are halved until they agree with the source to `accuracy` at their quarters. Distances
    /// from the run are distances from these cubics, so choose an accuracy well below the
    /// tolerance. Where the derivative vanishes at an end, give [`Run::with_tangents`].
    ///
    /// # Errors
    ///
    /// [`Error::NotFinite`] for a number that is not finite, [`Error::Tolerance`] if the accuracy
    /// is not a positive number, and [`Error::TooManySegments`] if it is too small for the curve.
    ///
    /// # Examples
    ///
    /// ```
    /// use fit_core::{Run, fit, kurbo::{Point, Vec2}};
    ///
    /// let wave = |t: f64| (Point::new(t, t.sin()), Vec2::new(1.0, t.cos()));
    /// assert!(fit(&Run::trace(&wave, 1e-9)?).distance < 1e-3);
    /// # Ok::<(), fit_core::Error>(())
    /// ```
    pub fn trace(source: &dyn Source, accuracy: f64) -> Result<Self, Error> {
        check_tolerance(accuracy)?;
        let sample = |t: f64| {
            let (point, derivative) = source.sample(t);
            check_points(&[point, derivative.to_point()]).map(|()| (t, point, derivative))
        };
        let (mut cubics, mut knots) = (Vec::with_capacity(8), vec![0.0]);
        let mut start = sample(0.0)?;
        // The middle and the end of each piece that is still to do, the first one last.
        let mut pending = vec![(sample(0.5)?, sample(1.0)?)];
        while let Some((middle, end)) = pending.pop() {
            let span = end.0 - start.0;
            let (p1, p2) = (start.1 + span / 3.0 * start.2, end.1 - span / 3.0 * end.2);
            let cubic = CubicBez::new(start.1, p1, p2, end.1);
            let (early, late) = (sample(start.0 + 0.25 * span)?, sample(start.0 + 0.75 * span)?);
            let agrees = |(t, point): (f64, Point)| {
                cubic.eval(t).distance_squared(point) <= accuracy * accuracy
            };
            // A jump in the source is bridged once the parameter cannot be halved any more.
            if [(0.5, middle.1), (0.25, early.1), (0.75, late.1)].into_iter().all(agrees)
                || span < f64::EPSILON * 8.0
            {
                cubics.push(cubic);
                knots.push(end.0);
                start = end;
            } else if cubics.len() < MOST_PIECES {
                pending.extend([(late, end), (early, middle)]);
            } else {
                return Err(Error::TooManySegments { limit: MOST_PIECES });
            }
        }
        let mut run = Self::new(cubics)?;
        run.knots = knots;
        if let Some(moments) = source.moments() {
            check_points(&[moments.moment.to_point(), Point::new(moments.area, 0.0)])?;
            run.moments = moments;
        }
        Ok(run)
    }
}
