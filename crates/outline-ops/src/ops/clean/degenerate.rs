//! Faults whose fix leaves the ink as it is: repeated points, spikes, points that lie exactly
//! on a line, and contours with no area.

use kurbo::{Line, ParamCurve, ParamCurveArea, ParamCurveNearest, PathSeg, Point};

use super::inspection::{Inspection, View};
use crate::geometry::nearby::control_box;
use crate::masters::{EditMasters, can_unite_ends, unite_ends};
use crate::outline::EditContour;
use crate::{Finding, Kind};

/// The share of a negligible distance within which a point is exactly on a line. Anything larger
/// would add up along a finely flattened curve, so such points are left to the deletions.
const EXACT: f64 = 1e-6;

/// Fixes the kinds that are `wanted`, in all masters, and returns what it found.
pub(super) fn fix(
    inspection: &Inspection,
    drafts: &mut EditMasters,
    wanted: &dyn Fn(Kind) -> bool,
) -> Vec<Finding> {
    let mut findings = Vec::new();
    let mut keep = vec![true; drafts[0].len()];
    for (index, keep) in keep.iter_mut().enumerate() {
        let contour = &drafts[0][index];
        let is_lone = contour.segments.is_empty();
        if !is_lone && !contour.is_closed() {
            continue;
        }
        if is_lone || has_no_area(inspection, drafts, index) {
            if wanted(Kind::EmptyContour)
                && !drafts.iter().any(|contours| has_name(&contours[index]))
            {
                findings.extend(inspection.in_each_master(Kind::EmptyContour, &|master| {
                    let contour = &drafts[master][index];
                    contour
                        .segments
                        .first()
                        .map(|segment| segment.start)
                        .or(contour.end)
                        .map_or(Point::ZERO, |point| point.at)
                }));
                *keep = false;
            }
        } else {
            drafts.edit_contour(index, |all| {
                LinkedContour::new(inspection, all).reduce(wanted, &mut findings)
            });
        }
    }
    drafts.retain(&keep);
    findings
}

fn has_name(contour: &EditContour) -> bool {
    contour.end.is_some_and(|end| end.named)
        || contour.segments.iter().any(|segment| segment.start.named || segment.has_named_handle())
}

/// Whether a contour lies on one line, or retraces itself. A signed area of zero is not enough:
/// a bow tie has that too.
fn has_no_area(inspection: &Inspection, drafts: &[Vec<EditContour>], index: usize) -> bool {
    let (contour, near) = (&drafts[0][index], inspection.negligible());
    let area: f64 = contour.curves().map(|curve| curve.signed_area()).sum();
    let length: f64 = contour.curves().map(control_box).map(|b| b.width() + b.height()).sum();
    if area.abs() > near * (length + near) {
        return false;
    }
    let is_on_one_line = |view: View| {
        let cubics = (0..contour.segments.len()).map(|segment| view(segment).to_cubic());
        let mut points = cubics.flat_map(|cubic| [cubic.p0, cubic.p1, cubic.p2]);
        let first = view(0).start();
        let ways = points.clone().map(|at| at - first);
        let longest = ways.max_by(|a, b| a.hypot2().total_cmp(&b.hypot2())).unwrap_or_default();
        points.all(|at| longest.cross(at - first).abs() <= near * longest.length())
    };
    if inspection
        .holds_everywhere(&|master, segment| drafts[master][index].curve(segment), &is_on_one_line)
    {
        return true;
    }
    let mut copies: Vec<EditContour> =
        drafts.iter().map(|contours| contours[index].clone()).collect();
    LinkedContour::new(inspection, &mut Vec::from_iter(&mut copies))
        .reduce(&|_| true, &mut Vec::new());
    copies.iter().all(|copy| copy.segments.len() == 1 && is_point(copy.curve(0), near))
}

fn is_point(curve: PathSeg, near: f64) -> bool {
    let extent = control_box(curve);
    extent.size().to_vec2().hypot2() <= near * near
}

fn lies_on(line: Line, at: Point, near: f64) -> bool {
    line.nearest(at, 0.0).distance_sq <= near * near
}

/// One closed contour in all masters, from which segments are taken in any order, each at no cost.
struct LinkedContour<'a, 'c> {
    inspection: &'a Inspection<'a>,
    contours: &'a mut [&'c mut EditContour],
    entries: Vec<SegmentLinks>,
}

#[derive(Clone, Copy)]
struct SegmentLinks {
    previous: usize,
    next: usize,
    is_gone: bool,
    /// A spike stood on this segment. What it leaves behind is part of that finding.
    had_spike: bool,
}

impl<'a, 'c> LinkedContour<'a, 'c> {
    fn new(inspection: &'a Inspection<'a>, contours: &'a mut [&'c mut EditContour]) -> Self {
        let count = contours[0].segments.len();
        let entry = |segment| SegmentLinks {
            previous: (segment + count - 1) % count,
            next: (segment + 1) % count,
            is_gone: false,
            had_spike: false,
        };
        Self { inspection, contours, entries: (0..count).map(entry).collect() }
    }

    fn curve(&self, master: usize, segment: usize) -> PathSeg {
        let segments = &self.contours[master].segments;
        segments[segment].curve_to(segments[self.entries[segment].next].start.at)
    }

    fn is_named(&self, segment: usize) -> bool {
        self.contours.iter().any(|contour| contour.segments[segment].start.named)
    }

    fn reduce(mut self, wanted: &dyn Fn(Kind) -> bool, findings: &mut Vec<Finding>) {
        let mut pending: Vec<usize> = (0..self.entries.len()).rev().collect();
        while let Some(segment) = pending.pop() {
            let SegmentLinks { previous, next, is_gone, had_spike } = self.entries[segment];
            if is_gone || next == segment {
                continue;
            }
            let Some(kind) = self.fault(segment) else { continue };
            let is_remnant = match kind {
                Kind::RepeatedPoint => had_spike,
                Kind::CollinearPoint => had_spike || self.entries[previous].had_spike,
                _ => false,
            };
            if !(wanted(kind) || (is_remnant && kind == Kind::RepeatedPoint)) {
                continue;
            }
            if !is_remnant {
                let at = |master: usize| self.contours[master].segments[segment].start.at;
                findings.extend(self.inspection.in_each_master(kind, &at));
            }
            if kind == Kind::RepeatedPoint {
                unite_ends(self.contours, segment, next);
                self.entries[next].had_spike |= had_spike;
            } else {
                self.contours
                    .iter_mut()
                    .for_each(|contour| contour.segments[previous].straighten());
                self.entries[previous].had_spike |= kind == Kind::Spike;
            }
            self.entries[segment].is_gone = true;
            (self.entries[previous].next, self.entries[next].previous) = (next, previous);
            pending.extend([next, previous]);
        }
        for contour in self.contours {
            let mut entries = self.entries.iter();
            contour.segments.retain(|_| entries.next().is_some_and(|entry| !entry.is_gone));
        }
    }

    /// What is wrong with a segment or with its start, if it can go.
    fn fault(&self, segment: usize) -> Option<Kind> {
        let SegmentLinks { previous, next, .. } = self.entries[segment];
        let near = self.inspection.negligible();
        let curve = |master, segment| self.curve(master, segment);
        let has_named_handle =
            |segment: usize| self.contours.iter().any(|c| c.segments[segment].has_named_handle());
        let is_repeated = |segment| {
            self.inspection.masters().all(|master| is_point(curve(master, segment), near))
        };
        if is_repeated(segment) {
            return can_unite_ends(self.contours, segment, next).then_some(Kind::RepeatedPoint);
        }
        if is_repeated(previous)
            || self.is_named(segment)
            || has_named_handle(segment)
            || has_named_handle(previous)
        {
            return None;
        }
        let is_collinear = |view: View| match (view(previous), view(segment)) {
            (PathSeg::Line(a), PathSeg::Line(b)) => {
                lies_on(Line::new(a.p0, b.p1), b.p0, EXACT * near)
            }
            _ => false,
        };
        let is_spike = |view: View| match (view(previous), view(segment).reverse()) {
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
        if self.inspection.holds_everywhere(&curve, &is_collinear) {
            Some(Kind::CollinearPoint)
        } else {
            self.inspection.holds_everywhere(&curve, &is_spike).then_some(Kind::Spike)
        }
    }
}
