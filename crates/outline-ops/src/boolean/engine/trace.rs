//! The arcs between ink and paper, joined into loops with the ink on their left.

use kurbo::Point;

use super::Failure;
use super::edges::Edges;
use super::graph::{Dart, Graph, Place};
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
    for &dart in &graph.darts {
        let [left, right] = [dart, dart.reversed()].map(|side| ink.covers(windings.left_of(side)));
        kept[dart.index()] = left && (!right || graph.arcs[dart.arc()].is_cut);
    }
    drop_dead_ends(graph, &mut kept);
    let successors = successors(graph, &kept)?;
    let mut darts = Vec::with_capacity(graph.arcs.len());
    for &first in &graph.darts {
        darts.clear();
        let mut dart = first;
        while std::mem::take(&mut kept[dart.index()]) {
            darts.push(dart);
            dart = successors[dart.index()];
        }
        if darts.is_empty() {
            continue;
        }
        let bounds_subject = darts.iter().all(|&dart| {
            ink.bounds_subject(windings.left_of(dart), windings.left_of(dart.reversed()))
        });
        stay_on_contours(graph, &mut darts);
        let runs = runs(edges, graph, &darts);
        let contour = edges.all[graph.arcs[darts[0].arc()].from.edge].contour as usize;
        let untouched = bounds_subject && edges.rings[contour].role == Role::Subject;
        loops.push(match runs.is_empty() {
            true => Loop::Whole { contour, backward: darts[0].is_backward(), untouched },
            false => Loop::Joined(runs),
        });
    }
    Ok(())
}

/// Drops the part of a cut that ends inside the ink, and so parts nothing.
fn drop_dead_ends(graph: &Graph, kept: &mut [bool]) {
    for &first in graph.darts.iter().filter(|dart| graph.arcs[dart.arc()].is_cut) {
        let mut vertex = first;
        loop {
            let star = std::iter::successors(Some(vertex), |&dart| {
                Some(graph.turn(dart)).filter(|&next| next != vertex)
            });
            let mut used = star.filter(|dart| kept[dart.index()] || kept[dart.reversed().index()]);
            let (Some(only), None) = (used.next(), used.next()) else { break };
            (kept[only.index()], kept[only.reversed().index()]) = (false, false);
            vertex = only.reversed();
        }
    }
}

/// For each kept dart, the one that follows it. Round a vertex, kept darts leave and arrive by
/// turns. Any pairing of neighbours gives loops that do not cross; the source's own comes first,
/// so that contours which only touch stay as they were.
fn successors(graph: &Graph, kept: &[bool]) -> Result<Vec<Dart>, Failure> {
    let mut successors = vec![Dart::default(); kept.len()];
    let mut open: Vec<(Dart, bool)> = Vec::with_capacity(8);
    for star in graph.darts.chunk_by(|&a, &b| graph.start(a) == graph.start(b)) {
        let is_cut = star.iter().any(|dart| graph.arcs[dart.arc()].is_cut);
        let mut join_if_drawn = |x: (Dart, bool), y: (Dart, bool)| {
            let (arriving, leaving) = if x.1 { (y.0, x.0) } else { (x.0, y.0) };
            let is_drawn = !is_cut && x.1 != y.1 && graph.leader(graph.onward(arriving)) == leaving;
            if is_drawn {
                successors[arriving.index()] = leaving;
            }
            is_drawn
        };
        open.clear();
        for end in star.iter().flat_map(|&dart| [(dart.reversed(), false), (dart, true)]) {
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
fn stay_on_contours(graph: &Graph, darts: &mut [Dart]) {
    let start = darts.iter().position(|dart| graph.arcs[dart.arc()].copies == 1);
    darts.rotate_left(start.unwrap_or(0));
    for index in 1..darts.len() {
        let onward = graph.onward(darts[index - 1]);
        if graph.leader(onward) == darts[index] {
            darts[index] = onward;
        }
    }
}

/// The runs of a loop; none if it follows one contour all the way round.
fn runs(edges: &Edges, graph: &Graph, darts: &[Dart]) -> Vec<Run> {
    let count = darts.len();
    let continues = |index: usize| graph.onward(darts[(index + count - 1) % count]) == darts[index];
    let Some(start) = (0..count).find(|&index| !continues(index)) else { return Vec::new() };
    let position = |Place { edge, t }: Place| {
        let edge = &edges.all[edge];
        Position { segment: edge.segment as usize, t: edge.piece.outer(t) }
    };
    let mut runs: Vec<Run> = Vec::with_capacity(count);
    for index in (start..count).chain(0..start) {
        let (dart, arc) = (darts[index], &graph.arcs[darts[index].arc()]);
        match runs.last_mut().filter(|_| continues(index)) {
            Some(run) if run.backward => run.from = position(arc.from),
            Some(run) => run.to = position(arc.to),
            None => runs.push(Run {
                contour: edges.all[arc.from.edge].contour as usize,
                from: position(arc.from),
                to: position(arc.to),
                backward: dart.is_backward(),
                junction: graph.vertices[graph.start(dart)],
            }),
        }
    }
    runs
}
