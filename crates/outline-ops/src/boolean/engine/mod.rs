//! From closed contours to the boundary of their ink: the stages in order, and the tiers that are
//! tried until the checks pass.

mod contacts;
mod edges;
mod graph;
mod order;
mod rays;
mod snap_round;
mod source;
#[cfg(test)]
mod tests;
mod trace;
mod winding;

use crate::intersect::monotone::{point_at, raised};
use crate::intersect::weld_distance;
use crate::{Error, Tier};
use contacts::Contacts;
use edges::Edges;
use graph::Graph;
use rays::Rays;
pub(crate) use rays::winding_at;
use snap_round::snapped_edges;
pub(crate) use source::{Ink, Role, Source, signed_area};
use trace::trace;
pub(super) use trace::{Loop, Position, Run};
use winding::Windings;

/// The weld distances to try, as multiples of the first. A check fails when some feature is about
/// as large as the weld; each step is far enough from the last to swallow it. The last is a
/// hundredth of a unit in a glyph of 1,000.
const WIDENINGS: [f64; 6] = [1.0, 7.0, 43.0, 270.0, 1_700.0, 10_000.0];
/// A vertex that gathers stops from further away than this many welds has chained out of bounds.
const MAX_SPREAD: f64 = 32.0;

/// Why an attempt gave no boundary.
#[derive(Debug)]
enum Failure {
    /// A check failed; another tier may pass.
    Check(&'static str),
    /// There are more of something than allowed.
    Limit(&'static str, usize),
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Check(cause) => Self::Unsolved { cause },
            Failure::Limit(what, limit) => Self::TooComplex { what, limit },
        }
    }
}

/// The boundary of the ink.
#[derive(Clone, Debug)]
pub(super) struct Solution {
    pub loops: Vec<Loop>,
    pub tier: Tier,
    /// A bound on the distance from the true boundary.
    pub distance: f64,
    /// Whether a part of it may be about as small as the weld distance.
    pub is_delicate: bool,
}

impl Solution {
    /// Whether the loops are just the subject's contours, each still bounding the same ink.
    pub fn is_source(&self, source: &Source, ink: Ink) -> bool {
        let subjects = (0..source.len()).filter(|&contour| source.role(contour) == Role::Subject);
        self.loops.len() == subjects.count()
            && !ink.is_even_odd()
            && self.loops.iter().all(|found| matches!(found, Loop::Whole { untouched: true, .. }))
    }

    pub fn follows_knife(&self, source: &Source) -> bool {
        let is_knife = |contour: usize| source.role(contour) == Role::Knife;
        self.loops.iter().any(|found| match found {
            Loop::Whole { contour, .. } => is_knife(*contour),
            Loop::Joined(runs) => runs.iter().any(|run| is_knife(run.contour)),
        })
    }
}

pub(super) fn solve(source: &Source, ink: Ink) -> Result<Solution, Error> {
    let extent = source.extent();
    for widening in WIDENINGS {
        let edges = Edges::new(source, extent, widening * weld_distance(extent));
        let tier = if widening == 1.0 { Tier::Direct } else { Tier::Widened };
        match boundary(source, &edges, ink, tier) {
            Err(Failure::Check(_)) => {}
            result => return Ok(result?),
        }
    }
    Ok(solve_flattened(source, ink)?)
}

fn solve_flattened(source: &Source, ink: Ink) -> Result<Solution, Failure> {
    /// Flattening, rounding the corners and bending through hot cells: a cell or less each, for
    /// both curves at a junction.
    const CELLS_OFF: f64 = 6.0;
    let (edges, cell) = snapped_edges(source, source.extent())?;
    let mut solution = boundary(source, &edges, ink, Tier::Flattened)?;
    for found in &mut solution.loops {
        let Loop::Joined(runs) = found else { continue };
        for run in runs {
            let entry = if run.backward { run.to } else { run.from };
            run.junction = point_at(&raised(source.curves(run.contour)[entry.segment]), entry.t);
        }
    }
    Ok(Solution { distance: CELLS_OFF * cell, ..solution })
}

fn boundary(source: &Source, edges: &Edges, ink: Ink, tier: Tier) -> Result<Solution, Failure> {
    let contacts = Contacts::find(edges)?;
    if contacts.spread > MAX_SPREAD * edges.weld {
        return Err(Failure::Check("too many points lie almost on each other"));
    }
    let distance = contacts.spread + 2.0 * edges.weld;
    let is_delicate = contacts.is_delicate || tier != Tier::Direct;
    let rays = Rays::new(edges);
    let mut loops = Vec::with_capacity(source.len());
    for contour in (0..source.len()).filter(|&contour| contacts.is_lone(edges, contour)) {
        loops.extend(lone_loop(source, &rays, contour, ink));
    }
    if !contacts.stops.is_empty() {
        let graph = Graph::new(edges, contacts);
        let windings = Windings::new(edges, &rays, &graph)?;
        trace(edges, &graph, &windings, ink, &mut loops)?;
    }
    Ok(Solution { loops, tier, distance, is_delicate })
}

/// A contour that touches nothing is kept whole or dropped whole.
fn lone_loop(source: &Source, rays: &Rays, contour: usize, ink: Ink) -> Option<Loop> {
    let (outside, step) = (rays.around(contour), source.role(contour).step());
    let (left, right) = match source.area(contour) > 0.0 {
        true => (outside.plus(step, 1), outside),
        false => (outside, outside.plus(step, -1)),
    };
    let backward = ink.covers(right);
    let (inked, blank) = if backward { (right, left) } else { (left, right) };
    (ink.covers(left) != backward).then(|| Loop::Whole {
        contour,
        backward,
        untouched: ink.bounds_subject(inked, blank),
    })
}

/// How a contour lies among the others.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Nesting {
    /// Whether it meets itself or another contour.
    pub touches: bool,
    /// The winding number of the other contours at its start.
    pub around: i32,
    /// Positive if it runs counter-clockwise.
    pub area: f64,
}

pub(super) fn nesting(source: &Source) -> Result<Vec<Nesting>, Error> {
    let extent = source.extent();
    let edges = Edges::new(source, extent, weld_distance(extent));
    let (contacts, rays) = (Contacts::find(&edges)?, Rays::new(&edges));
    let nesting = |contour: usize| match edges.rings[contour].edges.is_empty() {
        true => Nesting::default(),
        false => Nesting {
            touches: !contacts.is_lone(&edges, contour),
            around: rays.around(contour).0,
            area: source.area(contour),
        },
    };
    Ok((0..source.len()).map(nesting).collect())
}
