//! The shape that is moved along a contour.

use fit_core::vector::length;
use kurbo::Vec2;

/// How far an edge moves, for each direction that it may face.
///
/// A pen is given by its depth *h*(θ) along the normal at angle θ. The point that touches the new
/// edge is *h n* + *h′ n*⊥, so the new edge is parallel to the old one whatever the pen.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Pen {
    /// Vertical edges move by `x`, horizontal ones by `y`, others by *x* cos²θ + *y* sin²θ. Unlike an
    /// ellipse, this stays smooth when one amount is zero or the two differ in sign.
    /// The whole leans to the right by `slope`, so that `x` is for the stems of an italic.
    Axes { x: f64, y: f64, slope: f64 },
    /// An ellipse with a radius of 1 along the unit vector `axis`, and of `ratio` across it.
    Nib { axis: Vec2, ratio: f64 },
}

/// The normal on the right of a direction: outward, when the ink is on the left.
pub(crate) fn right_of(direction: Vec2) -> Vec2 {
    Vec2::new(direction.y, -direction.x)
}

impl Pen {
    pub fn circle(radius: f64) -> Self {
        Self::Axes { x: radius, y: radius, slope: 0.0 }
    }

    /// From the pen's centre to the point that draws an edge with this unit normal, and the pen's
    /// radius of curvature there.
    pub fn touch(self, normal: Vec2) -> (Vec2, f64) {
        match self {
            Self::Axes { x, y, slope } if slope != 0.0 => {
                let upright = Vec2::new(normal.x, normal.y + slope * normal.x);
                let stretch = length(upright);
                let (reach, radius) = Self::Axes { x, y, slope: 0.0 }.touch(upright / stretch);
                (Vec2::new(reach.x + slope * reach.y, reach.y), radius / stretch.powi(3))
            }
            Self::Axes { x, y, .. } => {
                let (cos2, sin2) = (normal.x * normal.x, normal.y * normal.y);
                let depth = if x == y { x } else { x * cos2 + y * sin2 };
                let sideways = 2.0 * (y - x) * normal.x * normal.y;
                let radius = depth + 2.0 * (y - x) * (cos2 - sin2);
                (depth * normal + sideways * normal.turn_90(), radius)
            }
            Self::Nib { axis, ratio } => {
                let (along, across) = (normal.dot(axis), ratio * axis.cross(normal));
                let depth = (along * along + across * across).sqrt();
                let reach = (along * axis + ratio * across * axis.turn_90()) / depth;
                (reach, ratio * ratio / (depth * depth * depth))
            }
        }
    }

    /// How far an edge with this unit normal moves along it.
    pub fn depth(self, normal: Vec2) -> f64 {
        self.touch(normal).0.dot(normal)
    }

    /// The furthest that any edge moves.
    pub fn size(self) -> f64 {
        match self {
            Self::Axes { x, y, .. } => x.abs().max(y.abs()),
            Self::Nib { .. } => 1.0,
        }
    }

    /// 1 if edges move to the right, −1 if to the left, 0 if some do each.
    pub fn side(self) -> f64 {
        match self {
            Self::Axes { x, y, .. } if x * y < 0.0 => 0.0,
            Self::Axes { x, y, .. } => (x + y).signum(),
            Self::Nib { .. } => 1.0,
        }
    }
}

/// The signed angle from one direction to another.
pub(crate) fn signed_turn(from: Vec2, to: Vec2) -> f64 {
    from.cross(to).atan2(from.dot(to))
}
