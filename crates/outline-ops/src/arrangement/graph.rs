//! The plane graph: arcs between vertices, in order round each.
//!
//! An arc is all of a contour from one incidence to the next, however many segments that is, so two
//! contours that cross twice make a graph of two vertices and four arcs.

use kurbo::{CubicBez, Point, Vec2};

use super::contacts::{Contacts, Incidence};
use super::edges::Edges;
use super::failure::Failure;
use super::order::{Spoke, sort_counter_clockwise, widest_gap};
use super::source::{Role, Winding};
use crate::geometry::monotone::{diagonal, part};

/// An arc in one of its two directions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct HalfEdge(usize);

impl HalfEdge {
    pub fn new(arc: usize, backward: bool) -> Self {
        Self(2 * arc + usize::from(backward))
    }

    pub fn arc(self) -> usize {
        self.0 / 2
    }

    pub fn is_backward(self) -> bool {
        self.0 % 2 == 1
    }

    pub fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }

    pub fn index(self) -> usize {
        self.0
    }
}

/// A parameter on an edge.
#[derive(Clone, Copy, Debug)]
pub(super) struct EdgePosition {
    pub edge: usize,
    pub t: f64,
}

pub(super) struct Arc {
    pub from: EdgePosition,
    pub to: EdgePosition,
    /// The vertices at `from` and at `to`.
    pub ends: [usize; 2],
    /// Whether it lies within one edge. Only such arcs can coincide.
    pub is_monotone: bool,
    /// Its neighbours along the contour: the next and the previous.
    pub along: [usize; 2],
    /// The arc that stands for all that coincide with this one; mostly itself.
    pub leader: usize,
    /// Of a leader, how many arcs it stands for.
    pub copies: usize,
    /// Of a leader, how much higher the winding is on its left than on its right.
    pub step: Winding,
    /// Of a leader, whether a knife runs along it.
    pub is_cut: bool,
}

pub(super) struct Graph {
    pub arcs: Vec<Arc>,
    pub vertices: Vec<Point>,
    /// The half-edges of the leaders that leave each vertex, counter-clockwise, vertex after vertex.
    pub half_edges: Vec<HalfEdge>,
    /// For each half-edge, the next counter-clockwise at its start.
    turn: Vec<HalfEdge>,
}

impl Graph {
    pub fn new(edges: &Edges, contacts: Contacts) -> Self {
        let arcs = arcs_between(edges, &contacts.incidences);
        let mut graph =
            Self { arcs, vertices: contacts.vertices, half_edges: Vec::new(), turn: Vec::new() };
        graph.merge_coincident(edges);
        graph.order_half_edges(edges);
        graph
    }

    /// The vertex that a half-edge leaves.
    pub fn start(&self, half_edge: HalfEdge) -> usize {
        self.arcs[half_edge.arc()].ends[usize::from(half_edge.is_backward())]
    }

    pub fn turn(&self, half_edge: HalfEdge) -> HalfEdge {
        self.turn[half_edge.0]
    }

    /// The half-edge that follows this one along its source contour.
    pub fn onward(&self, half_edge: HalfEdge) -> HalfEdge {
        HalfEdge::new(
            self.arcs[half_edge.arc()].along[usize::from(half_edge.is_backward())],
            half_edge.is_backward(),
        )
    }

    /// The half-edge of the leader that runs where this one does.
    pub fn leader(&self, half_edge: HalfEdge) -> HalfEdge {
        let leader = self.arcs[half_edge.arc()].leader;
        if leader == half_edge.arc() {
            return half_edge;
        }
        HalfEdge::new(leader, self.arcs[leader].ends[0] != self.start(half_edge))
    }

    /// The edge on which a half-edge starts, and the parameters between which it follows that.
    #[inline]
    pub fn first_range(&self, half_edge: HalfEdge) -> (usize, f64, f64) {
        let arc = &self.arcs[half_edge.arc()];
        let (start, end, edge_end) =
            if half_edge.is_backward() { (arc.to, arc.from, 0.0) } else { (arc.from, arc.to, 1.0) };
        (start.edge, start.t, if arc.is_monotone { end.t } else { edge_end })
    }

    /// A half-edge as far as it stays on one edge.
    fn first_piece(&self, edges: &Edges, half_edge: HalfEdge) -> CubicBez {
        let (edge, from, to) = self.first_range(half_edge);
        part(edges.curve(edge), from, to)
    }

    fn merge_coincident(&mut self, edges: &Edges) {
        let key = |arc: &Arc| (arc.ends[0].min(arc.ends[1]), arc.ends[0].max(arc.ends[1]));
        let mut keyed: Vec<_> = (self.arcs.iter().enumerate())
            .filter_map(|(index, arc)| arc.is_monotone.then_some((key(arc), index)))
            .collect();
        fit_core::sort(&mut keyed);
        for group in keyed.chunk_by(|a, b| a.0 == b.0) {
            for (position, &((start, end), arc)) in group.iter().enumerate().skip(1) {
                let from_start = |arc: usize| HalfEdge::new(arc, self.arcs[arc].ends[0] != start);
                let axis = diagonal(self.vertices[end] - self.vertices[start]);
                let piece = self.first_piece(edges, from_start(arc));
                // Each end may be a merge radius off its vertex, and so may the curve between them.
                let coincides = |&other: &usize| {
                    let gap =
                        || widest_gap(&self.first_piece(edges, from_start(other)), &piece, axis);
                    self.arcs[other].leader == other && gap().abs() <= 2.0 * edges.merge_radius
                };
                if let Some(leader) = group[..position].iter().map(|entry| entry.1).find(coincides)
                {
                    let Arc { step, is_cut, ends, .. } = self.arcs[arc];
                    self.arcs[arc].leader = leader;
                    let leader = &mut self.arcs[leader];
                    leader.step = leader.step.plus(step, if ends == leader.ends { 1 } else { -1 });
                    leader.copies += 1;
                    leader.is_cut |= is_cut;
                }
            }
        }
    }

    fn order_half_edges(&mut self, edges: &Edges) {
        // The vertex and the half-edge as one number, which sorts several times as fast as a pair.
        let key = |half_edge: HalfEdge| (self.start(half_edge) as u64) << 32 | half_edge.0 as u64;
        let mut keys = Vec::with_capacity(2 * self.arcs.len());
        for arc in (0..self.arcs.len()).filter(|&arc| self.arcs[arc].leader == arc) {
            keys.extend([key(HalfEdge::new(arc, false)), key(HalfEdge::new(arc, true))]);
        }
        fit_core::sort(&mut keys);
        let mut half_edges: Vec<HalfEdge> =
            keys.into_iter().map(|key| HalfEdge(key as u32 as usize)).collect();
        let mut turn = vec![HalfEdge::default(); 2 * self.arcs.len()];
        let mut spokes = Vec::with_capacity(8);
        for star in half_edges.chunk_by_mut(|&a, &b| self.start(a) == self.start(b)) {
            if star.len() > 2 {
                spokes.clear();
                spokes.extend(star.iter().map(|&half_edge| {
                    let piece = self.first_piece(edges, half_edge);
                    Spoke::new(half_edge, piece, self.chord(half_edge, &piece))
                }));
                sort_counter_clockwise(&mut spokes, edges.merge_radius);
                star.iter_mut().zip(&spokes).for_each(|(half_edge, spoke)| *half_edge = spoke.item);
            }
            for (half_edge, &next) in star.iter().zip(star.iter().cycle().skip(1)) {
                turn[half_edge.0] = next;
            }
        }
        (self.half_edges, self.turn) = (half_edges, turn);
    }

    /// From a half-edge's vertex to the end of its first piece. Between vertices where it can, so that
    /// both ends of an arc see the same direction.
    fn chord(&self, half_edge: HalfEdge, piece: &CubicBez) -> Vec2 {
        let is_whole = self.arcs[half_edge.arc()].is_monotone;
        let end = if is_whole { self.vertices[self.start(half_edge.reversed())] } else { piece.p3 };
        end - self.vertices[self.start(half_edge)]
    }

    /// Euler's formula. It holds only if the orders round the vertices fit into one plane operands,
    /// which a missed crossing or a wrong order breaks.
    pub fn check_planar(&self, components: usize) -> Result<(), Failure> {
        let vertices = self.half_edges.chunk_by(|&a, &b| self.start(a) == self.start(b)).count();
        let mut seen = vec![false; self.turn.len()];
        let mut faces = 0;
        for &first in &self.half_edges {
            faces += usize::from(!seen[first.0]);
            let mut half_edge = first;
            while !std::mem::replace(&mut seen[half_edge.0], true) {
                half_edge = self.turn(half_edge.reversed());
            }
        }
        if vertices + faces == self.half_edges.len() / 2 + 2 * components {
            Ok(())
        } else {
            Err(Failure::Check("the crossings do not form a plane graph"))
        }
    }
}

fn arcs_between(edges: &Edges, incidences: &[Incidence]) -> Vec<Arc> {
    let mut arcs: Vec<Arc> = Vec::with_capacity(incidences.len());
    for ring in incidences.chunk_by(|x, y| edges.all[x.edge].contour == edges.all[y.edge].contour) {
        let (first, role) = (arcs.len(), edges.ring_of(ring[0].edge).role);
        for (incidence, next) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let to = match next.t {
                0.0 => EdgePosition { edge: edges.previous(next.edge), t: 1.0 },
                t => EdgePosition { edge: next.edge, t },
            };
            let is_monotone = to.edge == incidence.edge && to.t > incidence.t;
            if !(is_monotone && incidence.vertex == next.vertex) {
                let index = arcs.len();
                arcs.push(Arc {
                    from: EdgePosition { edge: incidence.edge, t: incidence.t },
                    to,
                    ends: [incidence.vertex, next.vertex],
                    is_monotone,
                    along: [index + 1, index.wrapping_sub(1)],
                    leader: index,
                    copies: 1,
                    step: role.step(),
                    is_cut: role == Role::Knife,
                });
            }
        }
        if let Some(last) = arcs.len().checked_sub(1).filter(|&last| last >= first) {
            arcs[last].along[0] = first;
            arcs[first].along[1] = last;
        }
    }
    arcs
}
