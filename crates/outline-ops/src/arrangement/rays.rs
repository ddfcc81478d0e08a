//! Winding numbers at a point, by counting the edges that a ray crosses.

use std::cell::OnceCell;

use kurbo::{CubicBez, PathSeg, Point, Rect, Vec2};

use super::edges::Edges;
use super::source::Winding;
use crate::geometry::boxes::Found;
use crate::geometry::monotone::{point_at, reach_along, size, split};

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
    pub fn to(end: Point) -> Self {
        Self { end, from_below: false, margin: 0.0, on_edge: None }
    }

    /// How far a point lies to the left of the ray's course.
    #[inline]
    fn height(&self, at: Point) -> f64 {
        if self.from_below { -at.x } else { at.y }
    }

    /// Whether a monotone curve crosses the ray's line. One end belongs to it and the other does
    /// not, so that a ray through a joint is counted once.
    #[inline]
    fn is_abreast_of(&self, curve: &CubicBez) -> bool {
        let own = self.height(self.end);
        (self.height(curve.p0) > own) != (self.height(curve.p3) > own)
    }
}

/// What a ray meets.
#[derive(Default)]
pub(super) struct Count {
    /// The winding just before the margin.
    pub winding: Winding,
    pub near: usize,
}

/// The heights at which the winding behind some edges changes, from the top, each with its new value.
type Steps = Vec<(f64, Winding)>;

pub(super) struct Rays<'a> {
    edges: &'a Edges,
    /// For each group of edges that a ray may pass as a whole, and both kinds of ray.
    steps: Vec<[OnceCell<Steps>; 2]>,
}

impl<'a> Rays<'a> {
    pub fn new(edges: &'a Edges) -> Self {
        Self { edges, steps: vec![Default::default(); edges.boxes.groups()] }
    }

    /// The winding of all other contours at the start of this one.
    pub fn around(&self, contour: usize) -> Winding {
        self.of_others(contour, self.edges.curve(self.edges.rings[contour].edges.start).p0)
    }

    /// The winding at a point of all contours but one.
    pub fn of_others(&self, contour: usize, at: Point) -> Winding {
        let (ray, own) = (Ray::to(at), &self.edges.rings[contour].edges);
        if own.len() == self.edges.all.len() {
            return Winding::default();
        } else if self.steps.is_empty() {
            return self.cast_past(ray, own).winding;
        }
        // A group that is passed may hold some of its own edges.
        let mut count = Count::default();
        own.clone().for_each(|edge| self.cross(ray, edge, &mut count));
        self.cast(ray).winding.plus(count.winding, -1)
    }

    pub fn cast(&self, ray: Ray) -> Count {
        self.cast_past(ray, &(0..0))
    }

    fn cast_past(&self, ray: Ray, ignored: &std::ops::Range<usize>) -> Count {
        let (Point { x, y }, mut count) = (ray.end, Count::default());
        let spot = Rect::new(x, y, x, y).inflate(ray.margin, ray.margin);
        self.edges.boxes.cast(spot, ray.from_below, |found| match found {
            Found::One(edge) if ignored.contains(&edge) => {}
            Found::One(edge) => self.cross(ray, edge, &mut count),
            Found::Passed(group, edges) => {
                count.winding = count.winding.plus(self.behind(ray, group, edges), 1)
            }
        });
        count
    }

    /// The winding that a group of edges leaves behind.
    #[inline(never)]
    fn behind(&self, ray: Ray, group: usize, edges: &[u32]) -> Winding {
        let steps = self.steps[group][usize::from(ray.from_below)].get_or_init(|| {
            let ends = |&edge: &u32| {
                let (curve, step) = (
                    self.edges.curve(edge as usize),
                    self.edges.ring_of(edge as usize).role.step(),
                );
                [
                    (ray.height(curve.p0), step),
                    (ray.height(curve.p3), Winding::default().plus(step, -1)),
                ]
            };
            let mut changes: Steps = edges.iter().flat_map(ends).collect();
            fit_core::sort_by(&mut changes, |a, b| b.0.total_cmp(&a.0));
            let (mut steps, mut winding) = (Steps::new(), Winding::default());
            // Most ends are the start of another edge, and cancel it.
            for level in changes.chunk_by(|a, b| a.0 == b.0) {
                let next = level.iter().fold(winding, |sum, own| sum.plus(own.1, 1));
                steps.extend(
                    (next != std::mem::replace(&mut winding, next)).then_some((level[0].0, next)),
                );
            }
            steps
        });
        let above = steps.partition_point(|step| step.0 > ray.height(ray.end));
        above.checked_sub(1).map_or(Winding::default(), |last| steps[last].1)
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
