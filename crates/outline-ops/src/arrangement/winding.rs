//! The winding on each side of each arc: one ray for each connected part, integers from there on.

use fit_core::curve::PowerCubic;

use super::edges::Edges;
use super::failure::Failure;
use super::graph::{Graph, HalfEdge};
use super::rays::{Ray, Rays};
use super::source::Winding;
use crate::geometry::monotone::taxicab;

/// Where on a piece a ray may end, and the least size of that piece in merge radii. Drawings are often
/// symmetric, so the parameters are not; a short piece is the last resort.
const PROBES: [(f64, f64); 4] = [(0.47, 1e4), (0.23, 1e3), (0.81, 1e2), (0.5, 0.0)];

/// The winding on the left of each half-edge of a leader.
pub(super) struct Windings(Vec<Option<Winding>>);

impl Windings {
    /// Fails unless the graph is plane and all ways to an arc give it the same winding.
    pub fn new(edges: &Edges, rays: &Rays, graph: &Graph) -> Result<Self, Failure> {
        let mut windings = Self(vec![None; 2 * graph.arcs.len()]);
        let mut components = 0;
        for (t, least) in PROBES {
            for &half_edge in &graph.half_edges {
                if windings.0[half_edge.index()].is_none()
                    && let Some(left) = probe(edges, rays, graph, half_edge, t, least)
                {
                    windings.flood(graph, half_edge, left)?;
                    components += 1;
                }
            }
            if graph.half_edges.iter().all(|half_edge| windings.0[half_edge.index()].is_some()) {
                graph.check_planar(components)?;
                windings.confirm(edges, rays, graph)?;
                return Ok(windings);
            }
        }
        Err(Failure::Check("no ray reaches a contour clear of the others"))
    }

    /// A graph can be plane and still not be the drawing: an arc of a few merge radii has no reliable
    /// direction, and may put what hangs on it into the wrong face. So each arc gets its own ray.
    fn confirm(&self, edges: &Edges, rays: &Rays, graph: &Graph) -> Result<(), Failure> {
        /// Bounds the edges that all these rays could meet; a huge graph has its arcs sampled.
        const MAX_WORK: usize = 20_000_000;
        let (t, least) = PROBES[1];
        let stride = 1 + graph.arcs.len().saturating_mul(edges.all.len()) / MAX_WORK;
        for arc in
            (0..graph.arcs.len()).step_by(stride).filter(|&arc| graph.arcs[arc].leader == arc)
        {
            let half_edges = [false, true].map(|backward| HalfEdge::new(arc, backward));
            let seen = half_edges.into_iter().find_map(|half_edge| {
                Some((half_edge, probe(edges, rays, graph, half_edge, t, least)?))
            });
            if seen.is_some_and(|(half_edge, left)| left != self.left_of(half_edge)) {
                return Err(Failure::Check("a ray contradicts the winding numbers"));
            }
        }
        Ok(())
    }

    pub fn left_of(&self, half_edge: HalfEdge) -> Winding {
        self.0[half_edge.index()].unwrap_or_default()
    }

    fn flood(&mut self, graph: &Graph, seed: HalfEdge, left: Winding) -> Result<(), Failure> {
        let mut pending = Vec::with_capacity(16);
        pending.push((seed, left));
        while let Some((half_edge, left)) = pending.pop() {
            match self.0[half_edge.index()].replace(left) {
                Some(known) if known == left => {}
                Some(_) => return Err(Failure::Check("the winding numbers disagree")),
                None => {
                    let next = graph.turn(half_edge);
                    pending.push((half_edge.reversed(), across(graph, half_edge.reversed(), left)));
                    pending.push((next, across(graph, next, left)));
                }
            }
        }
        Ok(())
    }
}

/// The winding on a half-edge's left, given that on its right.
fn across(graph: &Graph, half_edge: HalfEdge, right: Winding) -> Winding {
    right.plus(graph.arcs[half_edge.arc()].step, if half_edge.is_backward() { -1 } else { 1 })
}

/// The winding on a half-edge's left, if a ray meets nothing near it but the arcs that it stands for.
fn probe(
    edges: &Edges,
    rays: &Rays,
    graph: &Graph,
    half_edge: HalfEdge,
    t: f64,
    least: f64,
) -> Option<Winding> {
    let (edge, from, to) = graph.first_range(half_edge);
    let curve = PowerCubic::new(edges.curve(edge));
    if taxicab(curve.at(to) - curve.at(from)) < least * edges.merge_radius {
        return None;
    }
    let (end, velocity) = curve.motion(from + t * (to - from));
    let heading = (to - from) * velocity;
    let from_below = heading.x.abs() > heading.y.abs();
    // Twice the distance up to which arcs are merged.
    let margin = 4.0 * edges.merge_radius;
    let count = rays.cast(Ray { end, from_below, margin, on_edge: Some(edge) });
    let arrives_on_left = if from_below { heading.x < 0.0 } else { heading.y > 0.0 };
    (count.near == graph.arcs[half_edge.arc()].copies).then(|| {
        if arrives_on_left { count.winding } else { across(graph, half_edge, count.winding) }
    })
}
