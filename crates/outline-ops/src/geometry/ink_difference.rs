//! Where two inks differ by more than a distance: where a disc that wide fits into the region that
//! only one of them covers. The tip of a sharp notch may so slide further than its sides move.
//!
//! Curves that both boundaries share cancel, and the rest are flattened. A side beside which the
//! other boundary runs closely leaves no room. Along the few others the disc is rolled.

use std::cmp::Ordering;
use std::ops::Range;

use kurbo::{CubicBez, Line, Point, Rect, Vec2};

use super::boxes::BoxTree;
use super::monotone::point_at;

/// The share of the width that is given up to flattening.
const FLATNESS: f64 = 0.01;
/// The disc rolls this many radii from its side, so that the side itself is no obstacle.
const CLEARANCE: f64 = 1.005;
/// The share of the width by which a side may reach past its companion, as at every junction. The
/// corner that follows leaves no room for a disc there.
const OVERHANG: f64 = 0.4;
/// The most sides of one flattened curve, which bounds the work for a width of almost nothing.
const MAX_SIDES: f64 = 1024.0;
/// Where in a free stretch the ink is probed. Drawings are often symmetric, so it is not halfway:
/// a ray must not slip through the gap of a rounding error at a junction.
const PROBE: f64 = 0.381_966;

/// Centres of discs of this width that fit between two inks; none if there is no room for one.
/// Each ink is given by its boundary, in any order, with the ink on the left.
pub(crate) fn thick_places(a: &[CubicBez], b: &[CubicBez], width: f64) -> Vec<Point> {
    let difference = Difference::new(a, b, width);
    let (mut places, mut near, mut beside) = (Vec::new(), Vec::new(), Vec::new());
    for path in &difference.paths {
        near.clear();
        beside.clear();
        difference.boxes.query(path.bounds.inflate(width, width), |other| {
            let other = &difference.paths[other];
            near.push(other);
            if other.sign != path.sign {
                beside.extend_from_slice(difference.sides(other));
            }
        });
        let mut hint = 0;
        for frame in difference.sides(path).iter().filter_map(Frame::along) {
            if !frame.is_accompanied(&beside, &mut hint, width) {
                for aside in [0.5 * width, -0.5 * width] {
                    difference.roll(frame.shifted(CLEARANCE * aside), &near, &mut places);
                }
            }
        }
    }
    places
}

/// One flattened curve.
struct Path {
    sides: Range<usize>,
    bounds: Rect,
    /// 1 for the first ink and −1 for the second.
    sign: i32,
}

/// The curves that only one boundary has. With their signs, they wind round the difference.
struct Difference {
    sides: Vec<Line>,
    paths: Vec<Path>,
    boxes: BoxTree,
    extent: Rect,
    radius: f64,
}

impl Difference {
    fn new(a: &[CubicBez], b: &[CubicBez], width: f64) -> Self {
        let signed = a.iter().map(|curve| (curve, 1)).chain(b.iter().map(|curve| (curve, -1)));
        let mut curves: Vec<(&CubicBez, i32)> = signed.collect();
        fit_core::sort_by(&mut curves, |a, b| by_points(a.0, b.0));
        let (mut sides, mut paths) = (Vec::with_capacity(256), Vec::new());
        for copies in curves.chunk_by(|a, b| a.0 == b.0) {
            let (curve, sign) = (copies[0].0, copies.iter().map(|copy| copy.1).sum());
            if sign != 0 {
                let first = sides.len();
                flatten(curve, FLATNESS * width, &mut sides);
                let bounds = Rect::from_points(curve.p0, curve.p3);
                let bounds = bounds.union_pt(curve.p1).union_pt(curve.p2);
                paths.push(Path { sides: first..sides.len(), bounds, sign });
            }
        }
        let bounds = paths.iter().map(|path| path.bounds);
        let extent = bounds.clone().reduce(|a, b| a.union(b)).unwrap_or_default();
        // Every query lies within this.
        let extent = extent.inflate(width, width);
        Self { boxes: BoxTree::new(bounds, extent), sides, paths, extent, radius: 0.5 * width }
    }

    fn sides(&self, path: &Path) -> &[Line] {
        &self.sides[path.sides.clone()]
    }

    /// Moves the disc's centre along a track, and adds the ends of each stretch where it fits.
    fn roll(&self, track: Frame, near: &[&Path], places: &mut Vec<Point>) {
        let reach = Rect::from_points(track.origin, track.at(track.length));
        let reach = reach.inflate(self.radius, self.radius);
        let mut blocked = Vec::new();
        for path in near.iter().filter(|path| path.bounds.overlaps(reach)) {
            for side in self.sides(path) {
                if Rect::from_points(side.p0, side.p1).overlaps(reach) {
                    blocked.extend(track.blocked_by(side, self.radius));
                }
            }
        }
        fit_core::sort_by(&mut blocked, |a, b| a.0.total_cmp(&b.0));
        let mut free = 0.0;
        for (from, to) in blocked.into_iter().chain([(track.length, track.length)]) {
            if free < from && self.covers(track.at(free + PROBE * (from - free))) {
                places.extend([track.at(free), track.at(from)]);
            }
            free = free.max(to);
        }
    }

    fn covers(&self, at: Point) -> bool {
        let mut winding = 0;
        self.boxes.query(Rect::new(at.x, at.y, self.extent.x1, at.y), |path| {
            let path = &self.paths[path];
            for side in self.sides(path) {
                let rises = side.p0.y <= at.y;
                if rises != (side.p1.y <= at.y)
                    && rises == ((side.p1 - side.p0).cross(at - side.p0) > 0.0)
                {
                    winding += if rises { path.sign } else { -path.sign };
                }
            }
        });
        winding != 0
    }
}

fn by_points(a: &CubicBez, b: &CubicBez) -> Ordering {
    let key = |c: &CubicBez| (c.p0.x, c.p0.y, c.p1.x, c.p1.y, c.p2.x, c.p2.y, c.p3.x, c.p3.y);
    key(a).partial_cmp(&key(b)).unwrap_or(Ordering::Equal)
}

/// Adds as many sides as Wang's bound asks for.
fn flatten(c: &CubicBez, tolerance: f64, sides: &mut Vec<Line>) {
    let bend =
        ((c.p2 - c.p1) - (c.p1 - c.p0)).hypot2().max(((c.p3 - c.p2) - (c.p2 - c.p1)).hypot2());
    let steps = (0.75 * bend.sqrt() / tolerance).sqrt().ceil().clamp(1.0, MAX_SIDES);
    let mut start = c.p0;
    sides.extend((1..=steps as u32).map(|step| {
        let end = point_at(c, f64::from(step) / steps);
        Line::new(std::mem::replace(&mut start, end), end)
    }));
}

/// A straight piece, with coordinates in which it runs along x from 0 to its length.
#[derive(Clone, Copy)]
struct Frame {
    origin: Point,
    heading: Vec2,
    length: f64,
}

impl Frame {
    fn along(side: &Line) -> Option<Self> {
        let length = (side.p1 - side.p0).hypot2().sqrt();
        (length > 0.0).then(|| Self {
            origin: side.p0,
            heading: (side.p1 - side.p0) / length,
            length,
        })
    }

    fn shifted(self, left: f64) -> Self {
        Self { origin: self.origin + left * self.heading.turn_90(), ..self }
    }

    fn at(&self, x: f64) -> Point {
        self.origin + x * self.heading
    }

    fn local(&self, side: &Line) -> [Vec2; 2] {
        let turned = |way: Vec2| Vec2::new(self.heading.dot(way), self.heading.cross(way));
        [turned(side.p0 - self.origin), turned(side.p1 - self.origin)]
    }

    /// Whether some of these sides run the same way within `width`, along its whole length. The
    /// search begins at `hint`, where that for the piece before had ended.
    fn is_accompanied(&self, sides: &[Line], hint: &mut usize, width: f64) -> bool {
        let (mut reached, overhang) = (0.0, OVERHANG * width);
        'pieces: while reached < self.length {
            for index in (*hint..sides.len()).chain(0..*hint) {
                let [a, b] = self.local(&sides[index]);
                let end = (b.x + overhang).min(self.length);
                let is_close =
                    |x: f64| (a.y * (b.x - x) + b.y * (x - a.x)).abs() < width * (b.x - a.x);
                if a.x - overhang <= reached && reached < end && is_close(reached) && is_close(end)
                {
                    (*hint, reached) = (index, end);
                    continue 'pieces;
                }
            }
            return false;
        }
        true
    }

    /// The part of the piece that is within `radius` of a side.
    fn blocked_by(&self, side: &Line, radius: f64) -> Option<(f64, f64)> {
        let [a, b] = self.local(side);
        if a.y.min(b.y) >= radius || a.y.max(b.y) <= -radius {
            return None;
        }
        let (mut from, mut to) = (f64::INFINITY, f64::NEG_INFINITY);
        let mut include = |x: f64| (from, to) = (from.min(x), to.max(x));
        for end in [a, b].into_iter().filter(|end| end.y.abs() < radius) {
            let half = (radius * radius - end.y * end.y).sqrt();
            include(end.x - half);
            include(end.x + half);
        }
        if a.y != b.y {
            let aside = (b - a).turn_90() * (radius / (b - a).hypot2().sqrt());
            for [a, b] in [[a + aside, b + aside], [a - aside, b - aside]] {
                if (a.y < 0.0) != (b.y < 0.0) {
                    include(a.x + (b.x - a.x) * a.y / (a.y - b.y));
                }
            }
        }
        (from < self.length && to > 0.0).then_some((from, to))
    }
}

#[cfg(test)]
mod tests {
    use kurbo::{BezPath, Circle, Shape};

    use super::*;
    use crate::geometry::monotone::raised;

    fn boundary(path: &BezPath) -> Vec<CubicBez> {
        path.segments().map(raised).collect()
    }

    /// Asserts that the widest disc between two shapes is this wide, within 3%.
    fn assert_room(a: &BezPath, b: &BezPath, width: f64) {
        for (a, b) in [(a, b), (b, a)] {
            assert!(!thick_places(&boundary(a), &boundary(b), 0.97 * width).is_empty());
            assert_eq!(thick_places(&boundary(a), &boundary(b), 1.03 * width), []);
        }
    }

    #[test]
    fn the_widest_disc_is_found_in_strips_rings_wedges_and_islands() {
        let svg = |data| BezPath::from_svg(data).unwrap();
        let square = svg("M0,0 H100 V100 H0 Z");
        assert_room(&square, &svg("M0,0 H105 V100 H0 Z"), 5.0);
        assert_room(&square, &svg("M0,0 H100 V100 H0 Z M200,0 H207 V50 H200 Z"), 7.0);
        // The circle in a triangle with sides of 30, 40 and 50.
        assert_room(&square, &svg("M0,0 H100 V70 L60,100 H0 Z"), 20.0);
        let circle = |x, radius| Circle::new((x, 0.0), radius).to_path(1e-3);
        assert_room(&circle(0.0, 300.0), &circle(0.0, 304.0), 4.0);
        assert_room(&circle(0.0, 300.0), &circle(3.0, 300.0), 3.0);
    }
}
