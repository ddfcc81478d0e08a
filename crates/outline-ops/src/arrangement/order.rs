//! The order of monotone curves round the vertex that they leave.
//!
//! Each stays in one quadrant, so only curves of one quadrant need comparing. Their tangents may
//! agree, but they do not cross, so they are compared where they are furthest apart:
//!
//! ```text
//!   │      ╲  b
//!   │       ╲╱       a and b leave the vertex along one tangent.
//!   │      ╱ ╲   a   On a line across the quadrant's diagonal,
//!   │   _-'  _╲-'    b lies counter-clockwise of a.
//!   ●━━━━--''──╲──
//! ```

use kurbo::{CubicBez, Vec2};

use crate::geometry::monotone::{diverge, mix, point_at, reach_along, size};

/// The diagonal of each quadrant, counter-clockwise.
const DIAGONALS: [Vec2; 4] =
    [Vec2::new(1.0, 1.0), Vec2::new(-1.0, 1.0), Vec2::new(-1.0, -1.0), Vec2::new(1.0, -1.0)];

pub(super) struct Spoke<T> {
    pub item: T,
    curve: CubicBez,
    quadrant: usize,
    /// Grows with the chord's angle within the quadrant.
    slant: f64,
}

impl<T> Spoke<T> {
    pub fn new(item: T, curve: CubicBez, chord: Vec2) -> Self {
        let Vec2 { x, y } = chord;
        let quadrant = match () {
            () if x > 0.0 && y >= 0.0 => 0,
            () if y > 0.0 => 1,
            () if x < 0.0 => 2,
            () => 3,
        };
        let axis = DIAGONALS[quadrant];
        Self { item, curve, quadrant, slant: axis.cross(chord) / axis.dot(chord) }
    }

    fn precedes(&self, other: &Self, radius: f64) -> bool {
        /// On a piece shorter than this many merge radii, its vertex is too far off for chords to tell.
        const SHORT: f64 = 1000.0;
        let (a, b) = (&self.curve, &other.curve);
        if self.quadrant != other.quadrant {
            self.quadrant < other.quadrant
        } else if size(a).min(size(b)) > SHORT * radius && diverge(a, b) {
            self.slant < other.slant
        } else {
            widest_gap(a, b, DIAGONALS[self.quadrant]) > 0.0
        }
    }
}

pub(super) fn sort_counter_clockwise<T>(spokes: &mut [Spoke<T>], radius: f64) {
    fit_core::sort_by(spokes, |a, b| a.quadrant.cmp(&b.quadrant).then(a.slant.total_cmp(&b.slant)));
    // Chords are nearly always right, so this rarely moves anything. Unlike the library's sort it
    // ends on comparisons that contradict each other, which the check of the graph then finds.
    for mut index in 1..spokes.len() {
        while index > 0 && spokes[index].precedes(&spokes[index - 1], radius) {
            spokes.swap(index, index - 1);
            index -= 1;
        }
    }
}

/// How far `b` lies to the left of `a` where that is most, of curves that advance along a diagonal.
pub(super) fn widest_gap(a: &CubicBez, b: &CubicBez, diagonal: Vec2) -> f64 {
    let end = if diagonal.dot(a.p3 - b.p3) < 0.0 { a.p3 } else { b.p3 };
    // Between two vertices the curves keep their sides, so a few samples find a telling gap.
    let gaps = [0.2, 0.5, 0.8, 1.0].map(|share| {
        let depth = mix(a.p0, end, share);
        let [p, q] = [a, b].map(|curve| point_at(curve, reach_along(curve, diagonal, depth)));
        diagonal.cross(q - p) * std::f64::consts::FRAC_1_SQRT_2
    });
    gaps.into_iter().fold(0.0, |widest, gap| if gap.abs() > widest.abs() { gap } else { widest })
}
