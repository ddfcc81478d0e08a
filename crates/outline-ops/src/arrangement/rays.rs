//! Winding numbers at a point, by counting the edges that a ray crosses.

use kurbo::{CubicBez, PathSeg, Point, Rect, Vec2};

use super::edges::{ContourEdges, Edges};
use super::source::Winding;
use crate::geometry::boxes::BoxTree;
use crate::geometry::monotone::{point_at, reach_along, size, split};

/// Up to this many edges are scanned: those of a whole glyph, or else those of each contour.
const SCANNED: usize = 256;

/// A ray that arrives at a point from the far left, or from far below.
#[derive(Clone, Copy)]
pub(super) struct Ray {
    pub end: Point,
    pub from_below: bool,
    /// Edges that cross this close to the end are counted as near, not as passed.
    pub margin: f64,
    /// An edge that the end is known to lie on.
    pub on_edge: Option<usize>,
}

impl Ray {
    fn to(end: Point) -> Self {
        Self { end, from_below: false, margin: 0.0, on_edge: None }
    }

    /// Whether a monotone curve crosses the ray's line. One end belongs to it and the other does
    /// not, so that a ray through a joint is counted once.
    #[inline]
    fn is_abreast_of(&self, curve: &CubicBez) -> bool {
        match self.from_below {
            true => (curve.p0.x < self.end.x) != (curve.p3.x < self.end.x),
            false => (curve.p0.y > self.end.y) != (curve.p3.y > self.end.y),
        }
    }
}

/// What a ray meets.
#[derive(Default)]
pub(super) struct Count {
    /// The winding just before the margin.
    pub winding: Winding,
    pub near: usize,
}

pub(super) struct Rays<'a> {
    edges: &'a Edges,
    /// In a large glyph, the contours' boxes: only one that holds a point can wind round it.
    rings: Option<(BoxTree, Vec<Rect>)>,
}

impl<'a> Rays<'a> {
    pub fn new(edges: &'a Edges) -> Self {
        let bounds = |ring: &ContourEdges| {
            let corners = edges.all[ring.edges.clone()].iter().map(|edge| edge.piece.curve.p0);
            corners
                .fold(Rect::new(f64::MAX, f64::MAX, f64::MIN, f64::MIN), |all, p| all.union_pt(p))
        };
        let rings = || {
            let boxes: Vec<Rect> = edges.rings.iter().map(bounds).collect();
            (BoxTree::new(boxes.iter().copied(), edges.extent), boxes)
        };
        Self { edges, rings: (edges.all.len() > SCANNED).then(rings) }
    }

    /// The winding of all other contours at the start of this one.
    pub fn around(&self, contour: usize) -> Winding {
        let end = self.edges.curve(self.edges.rings[contour].edges.start).p0;
        self.cast(Ray::to(end), Some(contour)).winding
    }

    pub fn cast(&self, ray: Ray, ignored: Option<usize>) -> Count {
        let (edges, mut count) = (self.edges, Count::default());
        let spot = Rect::from_points(ray.end, ray.end).inflate(ray.margin, ray.margin);
        let path_within = |bounds: Rect| match ray.from_below {
            true => Rect { y0: bounds.y0, ..spot },
            false => Rect { x0: bounds.x0, ..spot },
        };
        let Some((rings, boxes)) = &self.rings else {
            edges.boxes.query(path_within(edges.extent), |edge| {
                if Some(edges.all[edge].contour as usize) != ignored {
                    self.cross(ray, edge, &mut count);
                }
            });
            return count;
        };
        rings.query(spot, |contour| {
            let ring = &edges.rings[contour];
            if Some(contour) == ignored {
                return;
            }
            if ring.edges.len() <= SCANNED {
                ring.edges.clone().for_each(|edge| self.cross(ray, edge, &mut count));
            } else {
                edges.boxes.query(path_within(boxes[contour]), |edge| {
                    if ring.edges.contains(&edge) {
                        self.cross(ray, edge, &mut count);
                    }
                });
            }
        });
        count
    }

    #[inline]
    fn cross(&self, ray: Ray, edge: usize, count: &mut Count) {
        let curve = self.edges.curve(edge);
        if !ray.is_abreast_of(curve) {
            return;
        }
        match if ray.on_edge == Some(edge) { Crossing::Near } else { crossing(curve, ray) } {
            Crossing::Passed(way) => {
                count.winding = count.winding.plus(self.edges.ring_of(edge).role.step(), way);
            }
            Crossing::Near => count.near += 1,
            Crossing::Missed => {}
        }
    }
}

/// The winding number of closed contours at a point.
pub(crate) fn winding_at(curves: impl Iterator<Item = PathSeg>, point: Point) -> i32 {
    let ray = Ray::to(point);
    let mut winding = 0;
    for curve in curves {
        split(curve, 0.0, |piece| {
            if ray.is_abreast_of(&piece.curve)
                && let Crossing::Passed(way) = crossing(&piece.curve, ray)
            {
                winding += way;
            }
        });
    }
    winding
}

enum Crossing {
    /// The change of the winding there.
    Passed(i32),
    Near,
    Missed,
}

/// How a monotone curve meets a ray that it is abreast of.
#[inline]
fn crossing(curve: &CubicBez, ray: Ray) -> Crossing {
    /// A share of the curve's size, far above the rounding of a projection along its chord.
    const LEAN_ERROR: f64 = 1e-12;
    // In these coordinates the ray runs along x and ends at the origin.
    let local = |p: Point| {
        let v = p - ray.end;
        if ray.from_below { Vec2::new(v.y, -v.x) } else { v }
    };
    let (start, end) = (local(curve.p0), local(curve.p3));
    let falls = start.y > 0.0;
    if start.x > ray.margin && end.x > ray.margin {
        return Crossing::Missed;
    }
    let passed = Crossing::Passed(if falls { 1 } else { -1 });
    if start.x < -ray.margin && end.x < -ray.margin {
        return passed;
    }
    // Along the chord, all control points may lie to one side of the ray's end.
    let lean = (end.x - start.x) / (end.y - start.y);
    let [a, b, c] = [start, local(curve.p1), local(curve.p2)].map(|p| p.x - lean * p.y);
    let doubt = 2.0 * ray.margin + LEAN_ERROR * (1.0 + lean.abs()) * size(curve);
    if (a < -doubt) & (b < -doubt) & (c < -doubt) {
        return passed;
    } else if (a > doubt) & (b > doubt) & (c > doubt) {
        return Crossing::Missed;
    }
    let up = if ray.from_below { Vec2::new(-1.0, 0.0) } else { Vec2::new(0.0, 1.0) };
    let x = local(point_at(curve, reach_along(curve, if falls { -up } else { up }, ray.end))).x;
    match x {
        _ if x < -ray.margin => passed,
        _ if x <= ray.margin => Crossing::Near,
        _ => Crossing::Missed,
    }
}
