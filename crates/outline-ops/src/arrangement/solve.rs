//! From closed contours to the boundary of their ink: the stages in order, and the tiers that are
//! tried until the checks pass.

use kurbo::Point;

use super::contacts::Contacts;
use super::edges::Edges;
use super::failure::Failure;
use super::graph::Graph;
use super::rays::Rays;
use super::snap_round::snapped_edges;
use super::source::{Ink, Role, Source};
use super::trace::{Loop, trace};
use super::winding::Windings;
use crate::Error;
use crate::geometry::limits::merge_radius;
use crate::geometry::monotone::{point_at, raised};

/// The merge radii to try, as multiples of the first. A check fails when some feature is about
/// as large as the merge radius; each step is far enough from the last to swallow it. The last is a
/// hundredth of a unit in a glyph of 1,000.
const WIDENINGS: [f64; 6] = [1.0, 7.0, 43.0, 270.0, 1_700.0, 10_000.0];
/// A vertex that gathers incidences from further away than this many merge radii has chained out of bounds.
const MAX_SPREAD: f64 = 32.0;

/// The boundary of the ink.
#[derive(Clone, Debug)]
pub(crate) struct Solution {
    pub loops: Vec<Loop>,
    pub tier: Tier,
    /// A bound on the distance from the true boundary.
    pub distance: f64,
    /// Whether a part of it may be about as small as the merge radius.
    pub has_features_near_merge_radius: bool,
}

impl Solution {
    /// Whether the loops are just the subject's contours, each still bounding the same ink.
    pub fn is_source(&self, source: &Source, ink: Ink) -> bool {
        let subjects = (0..source.len()).filter(|&contour| source.role(contour) == Role::Subject);
        self.loops.len() == subjects.count()
            && !ink.is_even_odd()
            && self.loops.iter().all(|found| matches!(found, Loop::Whole { untouched: true, .. }))
    }

    /// Whether masters with these boundaries can keep one list of contours.
    pub fn have_equally_many_loops(solutions: &[Self]) -> bool {
        solutions.iter().all(|solution| solution.loops.len() == solutions[0].loops.len())
    }

    pub fn follows_knife(&self, source: &Source) -> bool {
        let is_knife = |contour: usize| source.role(contour) == Role::Knife;
        self.loops.iter().any(|found| match found {
            Loop::Whole { contour, .. } => is_knife(*contour),
            Loop::Joined(runs) => runs.iter().any(|run| is_knife(run.contour)),
        })
    }
}

pub(crate) fn solve(source: &Source, ink: Ink) -> Result<Solution, Error> {
    let extent = source.extent();
    for widening in WIDENINGS {
        let edges = Edges::new(source, extent, widening * merge_radius(extent));
        let tier = if widening == 1.0 { Tier::Direct } else { Tier::Widened };
        match boundary(source, &edges, ink, tier) {
            Err(Failure::Check(_)) => {}
            result => return Ok(result?),
        }
    }
    Ok(solve_flattened(source, ink)?)
}

pub(super) fn solve_flattened(source: &Source, ink: Ink) -> Result<Solution, Failure> {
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
    if contacts.spread > MAX_SPREAD * edges.merge_radius {
        return Err(Failure::Check("too many points lie almost on each other"));
    }
    let distance = contacts.spread + 2.0 * edges.merge_radius;
    let has_features_near_merge_radius =
        contacts.has_features_near_merge_radius || tier != Tier::Direct;
    let rays = Rays::new(edges);
    let mut loops = Vec::with_capacity(source.len());
    for contour in (0..source.len()).filter(|&contour| contacts.is_lone(edges, contour)) {
        loops.extend(lone_loop(source, &rays, contour, ink));
    }
    if !contacts.incidences.is_empty() {
        let graph = Graph::new(edges, contacts);
        let windings = Windings::new(edges, &rays, &graph)?;
        trace(edges, &graph, &windings, ink, &mut loops)?;
    }
    Ok(Solution { loops, tier, distance, has_features_near_merge_radius })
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

pub(crate) fn nesting_of(source: &Source) -> Result<Vec<Nesting>, Error> {
    let extent = source.extent();
    let edges = Edges::new(source, extent, merge_radius(extent));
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

/// For each contour that has a point, the winding there of all the others.
pub(crate) fn windings_beside(source: &Source, points: &[Option<Point>]) -> Vec<i32> {
    let extent = source.extent();
    let edges = Edges::new(source, extent, merge_radius(extent));
    let rays = Rays::new(&edges);
    let winding =
        |(contour, at): (usize, &Option<Point>)| at.map_or(0, |at| rays.of_others(contour, at).0);
    points.iter().enumerate().map(winding).collect()
}

/// How hard the boolean engine had to work for a result that passed its checks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Tier {
    /// The first attempt passed.
    #[default]
    Direct,
    /// It passed once points were united over a larger distance.
    Widened,
    /// It passed on flattened curves, and was mapped back to the source's.
    Flattened,
}
