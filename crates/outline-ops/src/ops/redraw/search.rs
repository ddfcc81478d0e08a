//! The search for the cheapest drawing: at each node in turn, the move that saves most.

use kurbo::Vec2;

use super::moves::{Move, proposals};
use super::node::{Node, counted_on};
use super::price;
use super::trace::Trace;
use super::window::{FitTarget, FitWindow};

/// The segments before and after a node's own that are fitted along with it.
const CONTEXT: [usize; 2] = [2, 1];
/// A move must save this much, so that the search cannot go in circles.
const LEAST_SAVING: f64 = 0.02;
/// The most visits, for each vertex of the polygon. Real traces settle within two.
const MOST_VISITS: usize = 12;

/// One contour's drawing in every master, with the same segments in each.
pub(super) struct DrawingSearch<'a> {
    pub traces: &'a [Trace],
    /// By master.
    pub nodes: Vec<Vec<Node>>,
    /// The largest error that is allowed.
    pub limit: f64,
    /// The direction of italic stems.
    pub slant: Option<Vec2>,
}

impl DrawingSearch<'_> {
    pub fn run(&mut self) {
        let (trace, count) = (&self.traces[0], self.nodes[0].len());
        let mut is_due = vec![true; count];
        let mut at = 0;
        // The sketch is fitted all round first, so that no move is weighed against a rough one.
        for _ in 0..count - usize::from(!trace.is_closed) {
            at = self.improve(at, false, &mut is_due) + 1;
        }
        for _ in 0..MOST_VISITS * (trace.polygon.len() + count) {
            let segments = is_due.len() - usize::from(!trace.is_closed);
            let mut places = (at..at + segments).map(|place| place % segments);
            let Some(next) = places.find(|&place| is_due[place]) else { break };
            is_due[next] = false;
            at = self.improve(next, true, &mut is_due) + 1;
        }
    }

    /// Fits the segments round a node, and makes the best move there if it may. A closed contour
    /// is turned so that they come first. Returns the node's place after that.
    fn improve(&mut self, mut at: usize, may_move: bool, is_due: &mut Vec<bool>) -> usize {
        let count = is_due.len();
        let (before, after) = if self.traces[0].is_closed {
            let before = CONTEXT[0].min(count / 2);
            let first = (at + count - before) % count;
            self.nodes.iter_mut().for_each(|nodes| nodes.rotate_left(first));
            is_due.rotate_left(first);
            at = before;
            (before, CONTEXT[1].min(count - 1 - before))
        } else {
            (CONTEXT[0].min(at), CONTEXT[1].min(count - 2 - at))
        };
        let places = at - before..at + after + 2;
        let (mut targets, mut best) = (Vec::new(), Vec::new());
        for (nodes, trace) in self.nodes.iter().zip(self.traces) {
            let own = counted_on(places.clone().map(|place| nodes[place % count]), trace);
            let samples = trace.samples(own[0].index..own[own.len() - 1].index);
            let target = FitTarget { trace, samples, limit: self.limit, slant: self.slant };
            best.push(FitWindow::fitted(own, &target, f64::INFINITY));
            targets.push(target);
        }
        let mut moves: Vec<Move> = Vec::new();
        for window in best.iter().filter(|_| may_move) {
            let new = proposals(window, before, self.slant);
            moves.extend(Vec::from_iter(new.into_iter().filter(|change| !moves.contains(change))));
        }
        let (present, mut has_moved) = (best.clone(), false);
        for change in moves {
            let goal = best.iter().map(|window| window.cost - LEAST_SAVING).sum();
            if let Some(windows) = self.attempt(change, before, &present, &targets, goal) {
                (best, has_moved) = (windows, true);
            }
        }
        let replaced = places.start..places.end.min(count);
        for (nodes, FitWindow { nodes: mut new, .. }) in self.nodes.iter_mut().zip(best) {
            // A window that goes all the way round holds one node twice, with one arm in each.
            if let Some(last) = new.pop_if(|_| places.end > count) {
                (new[0].arms[0], new[0].locks[0]) = (last.arms[0], last.locks[0]);
            }
            nodes.splice(replaced.clone(), new);
        }
        if has_moved {
            let length = replaced.len() + self.nodes[0].len() - count;
            is_due.splice(replaced, vec![true; length]);
        }
        at
    }

    /// The windows after a move, if they cost less than `goal` together.
    fn attempt(
        &self,
        change: Move,
        at: usize,
        present: &[FitWindow],
        targets: &[FitTarget],
        mut goal: f64,
    ) -> Option<Vec<FitWindow>> {
        let mut windows = Vec::with_capacity(present.len());
        for (window, target) in present.iter().zip(targets) {
            let nodes = change.apply(&window.nodes, at, self.slant)?;
            let count = self.nodes[0].len() + nodes.len() - window.nodes.len();
            if target.trace.is_closed && count < 3 || price::of_structure(&nodes) >= goal {
                return None;
            }
            let fitted = FitWindow::fitted(nodes, target, goal);
            goal -= fitted.cost;
            windows.push(fitted);
        }
        (goal > 0.0).then_some(windows)
    }
}
