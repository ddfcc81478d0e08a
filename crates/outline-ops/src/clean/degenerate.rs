//! Faults whose mending leaves the ink as it is: repeated points, spikes, points that lie exactly
//! on a line, and contours with no area.

use kurbo::{Line, ParamCurve, ParamCurveArea, ParamCurveNearest, PathSeg, Point};

use super::search::{Search, View};
use super::{Finding, Kind};
use crate::nearby::control_box;
use crate::outline::chain::{Chain, Handles, Link};
use crate::{Origin, PointId, PointKind};

/// The share of a negligible distance within which a point is exactly on a line. Anything larger
/// would add up along a finely flattened curve, so such points are left to the deletions.
const EXACT: f64 = 1e-6;

/// Mends the kinds that are `wanted`, in all masters, and returns what it found.
pub(super) fn mend(
    search: &Search,
    drafts: &mut [Vec<Chain>],
    wanted: &dyn Fn(Kind) -> bool,
) -> Vec<Finding> {
    let mut findings = Vec::new();
    let mut keep = vec![true; drafts[0].len()];
    for (index, keep) in keep.iter_mut().enumerate() {
        let chain = &drafts[0][index];
        let is_lone = chain.links.is_empty();
        if !is_lone && !chain.is_closed() {
            continue;
        }
        if is_lone || has_no_area(search, drafts, index) {
            if wanted(Kind::EmptyContour) && !drafts.iter().any(|chains| has_name(&chains[index])) {
                findings.extend(search.in_each_master(Kind::EmptyContour, &|master| {
                    let chain = &drafts[master][index];
                    chain
                        .links
                        .first()
                        .map(|link| link.start)
                        .or(chain.end)
                        .map_or(Point::ZERO, |node| node.at)
                }));
                *keep = false;
            }
        } else {
            let chains = drafts.iter_mut().map(|chains| &mut chains[index]).collect();
            Ring::new(search, chains).reduce(wanted, &mut findings);
        }
    }
    for chains in drafts {
        let mut keep = keep.iter();
        chains.retain(|_| keep.next() == Some(&true));
    }
    findings
}

fn has_name(chain: &Chain) -> bool {
    chain.end.is_some_and(|end| end.named)
        || chain.links.iter().any(|link| link.start.named || link.has_named_handle())
}

/// Whether a contour lies on one line, or retraces itself. A signed area of zero is not enough:
/// a bow tie has that too.
fn has_no_area(search: &Search, drafts: &[Vec<Chain>], index: usize) -> bool {
    let (chain, near) = (&drafts[0][index], search.negligible());
    let area: f64 = chain.curves().map(|curve| curve.signed_area()).sum();
    let length: f64 = chain.curves().map(control_box).map(|b| b.width() + b.height()).sum();
    if area.abs() > near * (length + near) {
        return false;
    }
    let is_on_one_line = |view: View| {
        let cubics = (0..chain.links.len()).map(|link| view(link).to_cubic());
        let mut points = cubics.flat_map(|cubic| [cubic.p0, cubic.p1, cubic.p2]);
        let first = view(0).start();
        let ways = points.clone().map(|at| at - first);
        let longest = ways.max_by(|a, b| a.hypot2().total_cmp(&b.hypot2())).unwrap_or_default();
        points.all(|at| longest.cross(at - first).abs() <= near * longest.length())
    };
    if search.holds_everywhere(&|master, link| drafts[master][index].curve(link), &is_on_one_line) {
        return true;
    }
    let mut copies: Vec<Chain> = drafts.iter().map(|chains| chains[index].clone()).collect();
    Ring::new(search, copies.iter_mut().collect()).reduce(&|_| true, &mut Vec::new());
    copies.iter().all(|copy| copy.links.len() == 1 && is_point(copy.curve(0), near))
}

fn is_point(curve: PathSeg, near: f64) -> bool {
    let extent = control_box(curve);
    extent.size().to_vec2().hypot2() <= near * near
}

fn lies_on(line: Line, at: Point, near: f64) -> bool {
    line.nearest(at, 0.0).distance_sq <= near * near
}

/// One closed contour in all masters, from which links are taken in any order, each at no cost.
struct Ring<'a> {
    search: &'a Search<'a>,
    chains: Vec<&'a mut Chain>,
    places: Vec<Place>,
}

#[derive(Clone, Copy)]
struct Place {
    previous: usize,
    next: usize,
    is_gone: bool,
    /// A spike stood on this link. What it leaves behind is part of that finding.
    had_spike: bool,
}

impl<'a> Ring<'a> {
    fn new(search: &'a Search<'a>, chains: Vec<&'a mut Chain>) -> Self {
        let count = chains[0].links.len();
        let place = |link| Place {
            previous: (link + count - 1) % count,
            next: (link + 1) % count,
            is_gone: false,
            had_spike: false,
        };
        Self { search, chains, places: (0..count).map(place).collect() }
    }

    fn curve(&self, master: usize, link: usize) -> PathSeg {
        let links = &self.chains[master].links;
        links[link].curve_to(links[self.places[link].next].start.at)
    }

    fn is_named(&self, link: usize) -> bool {
        self.chains.iter().any(|chain| chain.links[link].start.named)
    }

    fn reduce(mut self, wanted: &dyn Fn(Kind) -> bool, findings: &mut Vec<Finding>) {
        let mut pending: Vec<usize> = (0..self.places.len()).rev().collect();
        while let Some(link) = pending.pop() {
            let Place { previous, next, is_gone, had_spike } = self.places[link];
            if is_gone || next == link {
                continue;
            }
            let Some(kind) = self.fault(link) else { continue };
            let is_remnant = match kind {
                Kind::RepeatedPoint => had_spike,
                Kind::CollinearPoint => had_spike || self.places[previous].had_spike,
                _ => false,
            };
            if !(wanted(kind) || (is_remnant && kind == Kind::RepeatedPoint)) {
                continue;
            }
            if !is_remnant {
                let at = |master: usize| self.chains[master].links[link].start.at;
                findings.extend(self.search.in_each_master(kind, &at));
            }
            if kind == Kind::RepeatedPoint {
                self.unite_ends(link);
                self.places[next].had_spike |= had_spike;
            } else {
                for chain in &mut self.chains {
                    let line = &mut chain.links[previous];
                    (line.handles, line.spelling) = (Handles::None, PointKind::Line);
                }
                self.places[previous].had_spike |= kind == Kind::Spike;
            }
            self.places[link].is_gone = true;
            (self.places[previous].next, self.places[next].previous) = (next, previous);
            pending.extend([next, previous]);
        }
        for chain in self.chains {
            let mut places = self.places.iter();
            chain.links.retain(|_| places.next().is_some_and(|place| !place.is_gone));
        }
    }

    /// What is wrong with a link or with its start, if it can go.
    fn fault(&self, link: usize) -> Option<Kind> {
        let Place { previous, next, .. } = self.places[link];
        let near = self.search.negligible();
        let curve = |master, link| self.curve(master, link);
        let has_named_handle =
            |link: usize| self.chains.iter().any(|c| c.links[link].has_named_handle());
        let is_repeated =
            |link| self.search.masters().all(|master| is_point(curve(master, link), near));
        if is_repeated(link) {
            let is_held = has_named_handle(link) || (self.is_named(link) && self.is_named(next));
            return (!is_held).then_some(Kind::RepeatedPoint);
        }
        if is_repeated(previous)
            || self.is_named(link)
            || has_named_handle(link)
            || has_named_handle(previous)
        {
            return None;
        }
        let is_collinear = |view: View| match (view(previous), view(link)) {
            (PathSeg::Line(a), PathSeg::Line(b)) => {
                lies_on(Line::new(a.p0, b.p1), b.p0, EXACT * near)
            }
            _ => false,
        };
        let is_spike = |view: View| match (view(previous), view(link).reverse()) {
            (PathSeg::Line(a), PathSeg::Line(b)) => {
                (a.p1 - a.p0).dot(b.p1 - b.p0) > 0.0
                    && (lies_on(a, b.p0, near) || lies_on(b, a.p0, near))
            }
            (out, back) => {
                let (a, b) = (out.to_cubic(), back.to_cubic());
                [a.p0 - b.p0, a.p1 - b.p1, a.p2 - b.p2]
                    .iter()
                    .all(|gap| gap.hypot2() <= near * near)
            }
        };
        if self.search.holds_everywhere(&curve, &is_collinear) {
            Some(Kind::CollinearPoint)
        } else {
            self.search.holds_everywhere(&curve, &is_spike).then_some(Kind::Spike)
        }
    }

    /// Lets the more valuable end of a link of no length start the next link.
    fn unite_ends(&mut self, link: usize) {
        let next = self.places[link].next;
        let worth = |link: usize| {
            let Link { start, implied, .. } = self.chains[0].links[link];
            let is_first = matches!(start.origin, Origin::Point(PointId { point: 0, .. }));
            (self.is_named(link), !implied, is_first, matches!(start.origin, Origin::Point(_)))
        };
        if worth(link) >= worth(next) {
            for chain in &mut self.chains {
                let Link { start, implied, .. } = chain.links[link];
                (chain.links[next].start, chain.links[next].implied) = (start, implied);
            }
        }
    }
}
