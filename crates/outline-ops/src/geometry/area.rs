//! Signed areas, by Green's theorem.

use kurbo::{PathSeg, Point};

/// The area of a closed contour, positive if it runs counter-clockwise.
pub(crate) fn signed_area(curves: impl Iterator<Item = PathSeg>) -> f64 {
    let mut area = Area::default();
    curves.for_each(|curve| area.add(curve));
    area.sum
}

/// An area about the contour's own start, so that a sliver far from the origin keeps its sign.
#[derive(Default)]
pub(crate) struct Area {
    origin: Option<Point>,
    pub sum: f64,
}

impl Area {
    #[inline]
    pub fn add(&mut self, curve: PathSeg) {
        let (start, chord, bulge) = match curve {
            PathSeg::Line(l) => (l.p0, l.p1 - l.p0, 0.0),
            PathSeg::Quad(q) => (q.p0, q.p2 - q.p0, (q.p1 - q.p0).cross(q.p2 - q.p0) * (2.0 / 3.0)),
            PathSeg::Cubic(c) => {
                let (u, v, chord) = (c.p1 - c.p0, c.p2 - c.p0, c.p3 - c.p0);
                (c.p0, chord, 0.3 * u.cross(v + chord) + 0.6 * v.cross(chord))
            }
        };
        self.sum += 0.5 * ((start - *self.origin.get_or_insert(start)).cross(chord) + bulge);
    }
}
