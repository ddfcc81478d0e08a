//! The arcs between ink and paper, joined into loops with the ink on their left.

use kurbo::Point;

use super::edges::Edges;
use super::failure::Failure;
use super::graph::{EdgePosition, Graph, HalfEdge};
use super::source::{Ink, Role};
use super::winding::Windings;

/// A place on a source contour.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Position {
    pub segment: usize,
    pub t: f64,
}

/// An unbroken part of a source contour.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    pub contour: usize,
    /// Its ends in the contour's own direction. It passes the contour's start unless `to` is later.
    pub from: Position,
    pub to: Position,
    /// Whether the loop follows it from `to` to `from`.
    pub backward: bool,
    /// The vertex at which the loop enters it.
    pub junction: Point,
}

/// A boundary of the ink, with the ink on its left.
#[derive(Clone, Debug)]
pub(crate) enum Loop {
    /// All of a source contour. It is `untouched` if it bounded the subject's ink on the same side.
    Whole {
        contour: usize,
        backward: bool,
        untouched: bool,
    },
    Joined(Vec<Run>),
}

pub(super) fn trace(
    edges: &Edges,
    graph: &Graph,
    windings: &Windings,
    ink: Ink,
    loops: &mut Vec<Loop>,
) -> Result<(), Failure> {
    let mut kept = vec![false; 2 * graph.arcs.len()];
    for &half_edge in &graph.half_edges {
        let [left, right] =
            [half_edge, half_edge.reversed()].map(|side| ink.covers(windings.left_of(side)));
        kept[half_edge.index()] = left && (!right || graph.arcs[half_edge.arc()].is_cut);
    }
    drop_dead_ends(graph, &mut kept);
    let successors = successors(graph, &kept)?;
    let mut half_edges = Vec::with_capacity(graph.arcs.len());
    for &first in &graph.half_edges {
        half_edges.clear();
        let mut half_edge = first;
        while std::mem::take(&mut kept[half_edge.index()]) {
            half_edges.push(half_edge);
            half_edge = successors[half_edge.index()];
        }
        if half_edges.is_empty() {
            continue;
        }
        let bounds_subject = half_edges.iter().all(|&half_edge| {
            ink.bounds_subject(windings.left_of(half_edge), windings.left_of(half_edge.reversed()))
        });
        stay_on_contours(graph, &mut half_edges);
        let runs = runs(edges, graph, &half_edges);
        let contour = edges.all[graph.arcs[half_edges[0].arc()].from.edge].contour as usize;
        let untouched = bounds_subject && edges.rings[contour].role == Role::Subject;
        loops.push(match runs.is_empty() {
            true => Loop::Whole { contour, backward: half_edges[0].is_backward(), untouched },
            false => Loop::Joined(runs),
        });
    }
    Ok(())
}

/// Drops the part of a cut that ends inside the ink, and so parts nothing.
fn drop_dead_ends(graph: &Graph, kept: &mut [bool]) {
    for &first in graph.half_edges.iter().filter(|half_edge| graph.arcs[half_edge.arc()].is_cut) {
        let mut vertex = first;
        loop {
            let star = std::iter::successors(Some(vertex), |&half_edge| {
                Some(graph.turn(half_edge)).filter(|&next| next != vertex)
            });
            let mut used = star
                .filter(|half_edge| kept[half_edge.index()] || kept[half_edge.reversed().index()]);
            let (Some(only), None) = (used.next(), used.next()) else { break };
            (kept[only.index()], kept[only.reversed().index()]) = (false, false);
            vertex = only.reversed();
        }
    }
}

/// For each kept half-edge, the one that follows it. Round a vertex, kept half-edges leave and arrive by
/// turns. Any pairing of neighbours gives loops that do not cross; the source's own comes first,
/// so that contours which only touch stay as they were.
fn successors(graph: &Graph, kept: &[bool]) -> Result<Vec<HalfEdge>, Failure> {
    let mut successors = vec![HalfEdge::default(); kept.len()];
    let mut open: Vec<(HalfEdge, bool)> = Vec::with_capacity(8);
    for star in graph.half_edges.chunk_by(|&a, &b| graph.start(a) == graph.start(b)) {
        let is_cut = star.iter().any(|half_edge| graph.arcs[half_edge.arc()].is_cut);
        let mut join_if_drawn = |x: (HalfEdge, bool), y: (HalfEdge, bool)| {
            let (arriving, leaving) = if x.1 { (y.0, x.0) } else { (x.0, y.0) };
            let is_drawn = !is_cut && x.1 != y.1 && graph.leader(graph.onward(arriving)) == leaving;
            if is_drawn {
                successors[arriving.index()] = leaving;
            }
            is_drawn
        };
        open.clear();
        for end in
            star.iter().flat_map(|&half_edge| [(half_edge.reversed(), false), (half_edge, true)])
        {
            if kept[end.0.index()] && open.pop_if(|last| join_if_drawn(*last, end)).is_none() {
                open.push(end);
            }
        }
        let mut rest = &mut open[..];
        while rest.len() >= 2 && join_if_drawn(rest[0], rest[rest.len() - 1]) {
            let last = rest.len() - 1;
            rest = &mut rest[1..last];
        }
        if rest.first().is_some_and(|&(_, leaves)| !leaves) {
            rest.rotate_left(1);
        }
        for sector in rest.chunks(2) {
            let &[(leaving, true), (arriving, false)] = sector else {
                return Err(Failure::Check("the edges of the ink do not balance at a vertex"));
            };
            successors[arriving.index()] = leaving;
        }
    }
    Ok(successors)
}

/// Where arcs coincide, takes the one on the contour that the loop is already following.
fn stay_on_contours(graph: &Graph, half_edges: &mut [HalfEdge]) {
    let start = half_edges.iter().position(|half_edge| graph.arcs[half_edge.arc()].copies == 1);
    half_edges.rotate_left(start.unwrap_or(0));
    for index in 1..half_edges.len() {
        let onward = graph.onward(half_edges[index - 1]);
        if graph.leader(onward) == half_edges[index] {
            half_edges[index] = onward;
        }
    }
}

/// The runs of a loop; none if it follows one contour all the way round.
fn runs(edges: &Edges, graph: &Graph, half_edges: &[HalfEdge]) -> Vec<Run> {
    let count = half_edges.len();
    let continues =
        |index: usize| graph.onward(half_edges[(index + count - 1) % count]) == half_edges[index];
    let Some(start) = (0..count).find(|&index| !continues(index)) else { return Vec::new() };
    let position = |EdgePosition { edge, t }: EdgePosition| {
        let edge = &edges.all[edge];
        Position { segment: edge.segment as usize, t: edge.piece.outer(t) }
    };
    let mut runs: Vec<Run> = Vec::with_capacity(count);
    for index in (start..count).chain(0..start) {
        let (half_edge, arc) = (half_edges[index], &graph.arcs[half_edges[index].arc()]);
        match runs.last_mut().filter(|_| continues(index)) {
            Some(run) if run.backward => run.from = position(arc.from),
            Some(run) => run.to = position(arc.to),
            None => runs.push(Run {
                contour: edges.all[arc.from.edge].contour as usize,
                from: position(arc.from),
                to: position(arc.to),
                backward: half_edge.is_backward(),
                junction: graph.vertices[graph.start(half_edge)],
            }),
        }
    }
    runs
}
