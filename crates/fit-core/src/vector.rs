//! Lengths, directions and angles.

use kurbo::Vec2;

/// The length of a vector, without the slow care for overflow that `hypot` takes.
#[inline]
pub fn length(vector: Vec2) -> f64 {
    vector.hypot2().sqrt()
}

/// The vector at a length of 1. Zero stays zero.
#[inline]
pub fn unit(vector: Vec2) -> Vec2 {
    let length = length(vector);
    // kurbo would multiply by the reciprocal, which can leave a direction on an axis short of 1.
    if length > 0.0 { Vec2::new(vector.x / length, vector.y / length) } else { Vec2::ZERO }
}

/// The angle between two directions, from 0 to π.
#[inline]
pub fn angle(from: Vec2, to: Vec2) -> f64 {
    signed_angle(from, to).abs()
}

/// The angle from one direction to another, from −π to π. Counter-clockwise is positive.
#[inline]
pub fn signed_angle(from: Vec2, to: Vec2) -> f64 {
    let (sine, cosine) = (from.cross(to), from.dot(to));
    // Smooth points are the commonest, and need no call into the maths library.
    if sine == 0.0 && cosine > 0.0 { sine } else { sine.atan2(cosine) }
}

/// Whether a direction is exactly horizontal or vertical.
#[inline]
pub fn is_on_axis(direction: Vec2) -> bool {
    direction.x == 0.0 || direction.y == 0.0
}
