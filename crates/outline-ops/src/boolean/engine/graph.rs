//! The plane graph: arcs between vertices, in order round each.
//!
//! An arc is all of a contour from one stop to the next, however many segments that is, so two
//! contours that cross twice make a graph of two vertices and four arcs.

use kurbo::{CubicBez, Point, Vec2};

use super::Failure;
use super::contacts::{Contacts, Stop};
use super::edges::Edges;
use super::order::{Spoke, sort_counter_clockwise, widest_gap};
use super::source::{Role, Winding};
use crate::intersect::monotone::{diagonal, part};

/// An arc in one of its two directions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Dart(usize);

impl Dart {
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
pub(super) struct Place {
    pub edge: usize,
    pub t: f64,
}

pub(super) struct Arc {
    pub from: Place,
    pub to: Place,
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
    /// The darts of the leaders that leave each vertex, counter-clockwise, vertex after vertex.
    pub darts: Vec<Dart>,
    /// For each dart, the next counter-clockwise at its start.
    turn: Vec<Dart>,
}

impl Graph {
    pub fn new(edges: &Edges, contacts: Contacts) -> Self {
        let arcs = arcs_between(edges, &contacts.stops);
        let mut graph =
            Self { arcs, vertices: contacts.vertices, darts: Vec::new(), turn: Vec::new() };
        graph.merge_coincident(edges);
        graph.order_darts(edges);
        graph
    }

    /// The vertex that a dart leaves.
    pub fn start(&self, dart: Dart) -> usize {
        self.arcs[dart.arc()].ends[usize::from(dart.is_backward())]
    }

    pub fn turn(&self, dart: Dart) -> Dart {
        self.turn[dart.0]
    }

    /// The dart that follows this one along its source contour.
    pub fn onward(&self, dart: Dart) -> Dart {
        Dart::new(self.arcs[dart.arc()].along[usize::from(dart.is_backward())], dart.is_backward())
    }

    /// The dart of the leader that runs where this one does.
    pub fn leader(&self, dart: Dart) -> Dart {
        let leader = self.arcs[dart.arc()].leader;
        if leader == dart.arc() {
            return dart;
        }
        Dart::new(leader, self.arcs[leader].ends[0] != self.start(dart))
    }

    pub fn first_edge(&self, dart: Dart) -> usize {
        let arc = &self.arcs[dart.arc()];
        if dart.is_backward() { arc.to.edge } else { arc.from.edge }
    }

    /// A dart as far as it stays on one edge.
    pub fn first_piece(&self, edges: &Edges, dart: Dart) -> CubicBez {
        let arc = &self.arcs[dart.arc()];
        let (start, end, edge_end) =
            if dart.is_backward() { (arc.to, arc.from, 0.0) } else { (arc.from, arc.to, 1.0) };
        part(edges.curve(start.edge), start.t, if arc.is_monotone { end.t } else { edge_end })
    }

    fn merge_coincident(&mut self, edges: &Edges) {
        let key = |arc: &Arc| (arc.ends[0].min(arc.ends[1]), arc.ends[0].max(arc.ends[1]));
        let mut keyed: Vec<_> = (self.arcs.iter().enumerate())
            .filter_map(|(index, arc)| arc.is_monotone.then_some((key(arc), index)))
            .collect();
        fit_core::sort(&mut keyed);
        for group in keyed.chunk_by(|a, b| a.0 == b.0) {
            for (position, &((start, end), arc)) in group.iter().enumerate().skip(1) {
                let from_start = |arc: usize| Dart::new(arc, self.arcs[arc].ends[0] != start);
                let axis = diagonal(self.vertices[end] - self.vertices[start]);
                let piece = self.first_piece(edges, from_start(arc));
                // Each end may be a weld off its vertex, and so may the curve between them.
                let coincides = |&other: &usize| {
                    let gap =
                        || widest_gap(&self.first_piece(edges, from_start(other)), &piece, axis);
                    self.arcs[other].leader == other && gap().abs() <= 2.0 * edges.weld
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

    fn order_darts(&mut self, edges: &Edges) {
        // The vertex and the dart as one number, which sorts several times as fast as a pair.
        let key = |dart: Dart| (self.start(dart) as u64) << 32 | dart.0 as u64;
        let mut keys = Vec::with_capacity(2 * self.arcs.len());
        for arc in (0..self.arcs.len()).filter(|&arc| self.arcs[arc].leader == arc) {
            keys.extend([key(Dart::new(arc, false)), key(Dart::new(arc, true))]);
        }
        fit_core::sort(&mut keys);
        let mut darts: Vec<Dart> = keys.into_iter().map(|key| Dart(key as u32 as usize)).collect();
        let mut turn = vec![Dart::default(); 2 * self.arcs.len()];
        let mut spokes = Vec::with_capacity(8);
        for star in darts.chunk_by_mut(|&a, &b| self.start(a) == self.start(b)) {
            if star.len() > 2 {
                spokes.clear();
                spokes.extend(star.iter().map(|&dart| {
                    let piece = self.first_piece(edges, dart);
                    Spoke::new(dart, piece, self.chord(dart, &piece))
                }));
                sort_counter_clockwise(&mut spokes, edges.weld);
                star.iter_mut().zip(&spokes).for_each(|(dart, spoke)| *dart = spoke.item);
            }
            for (dart, &next) in star.iter().zip(star.iter().cycle().skip(1)) {
                turn[dart.0] = next;
            }
        }
        (self.darts, self.turn) = (darts, turn);
    }

    /// From a dart's vertex to the end of its first piece. Between vertices where it can, so that
    /// both ends of an arc see the same direction.
    fn chord(&self, dart: Dart, piece: &CubicBez) -> Vec2 {
        let is_whole = self.arcs[dart.arc()].is_monotone;
        let end = if is_whole { self.vertices[self.start(dart.reversed())] } else { piece.p3 };
        end - self.vertices[self.start(dart)]
    }

    /// Euler's formula. It holds only if the orders round the vertices fit into one plane drawing,
    /// which a missed crossing or a wrong order breaks.
    pub fn check_planar(&self, components: usize) -> Result<(), Failure> {
        let vertices = self.darts.chunk_by(|&a, &b| self.start(a) == self.start(b)).count();
        let mut seen = vec![false; self.turn.len()];
        let mut faces = 0;
        for &first in &self.darts {
            faces += usize::from(!seen[first.0]);
            let mut dart = first;
            while !std::mem::replace(&mut seen[dart.0], true) {
                dart = self.turn(dart.reversed());
            }
        }
        if vertices + faces == self.darts.len() / 2 + 2 * components {
            Ok(())
        } else {
            Err(Failure::Check("the crossings do not form a plane graph"))
        }
    }
}

fn arcs_between(edges: &Edges, stops: &[Stop]) -> Vec<Arc> {
    let mut arcs: Vec<Arc> = Vec::with_capacity(stops.len());
    for ring in stops.chunk_by(|x, y| edges.all[x.edge].contour == edges.all[y.edge].contour) {
        let (first, role) = (arcs.len(), edges.ring_of(ring[0].edge).role);
        for (stop, next) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let to = match next.t {
                0.0 => Place { edge: edges.previous(next.edge), t: 1.0 },
                t => Place { edge: next.edge, t },
            };
            let is_monotone = to.edge == stop.edge && to.t > stop.t;
            if !(is_monotone && stop.vertex == next.vertex) {
                let index = arcs.len();
                arcs.push(Arc {
                    from: Place { edge: stop.edge, t: stop.t },
                    to,
                    ends: [stop.vertex, next.vertex],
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
