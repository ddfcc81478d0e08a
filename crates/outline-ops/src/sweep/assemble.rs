//! The offset of one contour in all masters, as contours of one structure.

use std::collections::VecDeque;

use fit_core::curve::{end_arm, start_arm};
use fit_core::tension::is_lopsided;
use fit_core::vector::{angle, length};
use kurbo::{Line, ParamCurve, PathSeg, Point};

use super::draft::{absorb_stubs, draft};
use super::fitting::{Fitted, Goal};
use super::smooth_run::SmoothRun;
use super::spine::{Slot, Spine, Style, extent, leaders};
use crate::arrangement::Ink;
use crate::outline::{EditContour, EditPoint, EditSegment, Handles};
use crate::overlaps::resolve;
use crate::{Error, Origin};

/// A point whose tangents agree within this many radians is smooth by construction: 0.1°.
const TANGENT: f64 = 2e-3;
/// For 1,000 units per em, the shortest half of a round join that is worth a point at an extremum.
/// The handles of a shorter one are three units long or less, and lose their direction on the grid.
const SHORTEST_ARC: f64 = 12.0;
/// For 1,000 units per em, the shortest curve whose handles a designer looks at.
const SHORTEST_LOPSIDED: f64 = 25.0;
/// The same for a curve of the source to count as drawn lopsided on purpose. It is more, since an
/// offset can bring a curve that was too short to be looked at into view.
const SHORTEST_DRAWN_LOPSIDED: f64 = 35.0;

fn is_drawn_lopsided(spine: &Spine, slot: Slot, style: &Style) -> bool {
    let PathSeg::Cubic(cubic) = spine.contour.curve(slot.segment) else { return false };
    is_lopsided(&cubic)
        && length(cubic.p3 - cubic.p0) > style.settings.scaled(SHORTEST_DRAWN_LOPSIDED)
}

/// One contour for each master, or none if nothing is left in any, and their largest distance from
/// the true offset. Loops that reach beyond a corner are still in them.
///
/// What only some masters need is a point in the others.
pub(crate) fn assemble(spines: &[Spine], style: &Style) -> Result<(Vec<EditContour>, f64), Error> {
    let leaders = leaders(spines);
    let mut drafts = Vec::with_capacity(spines.len());
    for spine in spines {
        let mut runs = draft(spine, &leaders, style)?;
        // In a family, another master may need the segment.
        if spines.len() == 1 {
            absorb_stubs(&mut runs, spine.tolerance);
        }
        let is_gone = spines.len() > 1 && is_inside_out(&runs, spine)?;
        drafts.push(if is_gone { Vec::new() } else { runs });
    }
    let mut masters: Vec<Queue> = drafts.into_iter().zip(spines).map(Queue::new).collect();
    let mut segments: Vec<Vec<EditSegment>> =
        spines.iter().map(|_| Vec::with_capacity(2 * leaders.len())).collect();
    let mut fitted = Fitted::new(spines.iter().map(|spine| spine.tolerance).collect());
    let is_quadratic = is_quadratic(&spines[0].contour);
    let mut runs = Vec::with_capacity(spines.len());
    while let Some(slot) = masters.iter().filter_map(Queue::next_slot).min() {
        let sources = slot.segment
            ..slot.segment + leaders[slot.segment..].partition_point(|l| *l == slot.segment);
        let is_quadratic = match spines[0].contour.segments[slot.segment].handles {
            _ if style.settings.truetype => true,
            Handles::One(_) if slot.is_body => true,
            Handles::Two(..) if slot.is_body => false,
            _ => is_quadratic,
        };
        let quadratics = is_quadratic.then_some(if slot.is_body { sources.len() } else { 1 });
        let shortest_arc = (!slot.is_body).then(|| style.settings.scaled(SHORTEST_ARC));
        let shortest_lopsided = match slot.is_body {
            true if spines.iter().any(|spine| is_drawn_lopsided(spine, slot, style)) => {
                f64::INFINITY
            }
            _ => style.settings.scaled(SHORTEST_LOPSIDED),
        };
        let count = masters.iter().map(|queue| queue.count_in(slot)).max().unwrap_or(0);
        masters.iter_mut().for_each(|queue| queue.pad(slot, count));
        for _ in 0..count {
            runs.clear();
            runs.extend(masters.iter_mut().filter_map(Queue::pop));
            fitted.add(&runs, Goal { quadratics, shortest_arc, shortest_lopsided })?;
        }
        for ((segments, curves), spine) in segments.iter_mut().zip(&mut fitted.curves).zip(spines) {
            let sources = if slot.is_body { &spine.contour.segments[sources.clone()] } else { &[] };
            add_segments(segments, curves, sources);
            curves.clear();
        }
    }
    let contour = |(segments, spine): (Vec<EditSegment>, &Spine)| {
        let mut contour = EditContour::closed(segments);
        (contour.tag, contour.source) = (spine.contour.tag, spine.contour.source);
        mark_smooth_points(&mut contour, &spine.contour, style);
        contour
    };
    segments.retain(|segments| !segments.is_empty());
    Ok((segments.into_iter().zip(spines).map(contour).collect(), fitted.distance))
}

/// The runs of one master that are still to be fitted.
struct Queue {
    runs: VecDeque<SmoothRun>,
    /// Where the next one starts.
    cursor: Point,
}

impl Queue {
    fn new((runs, spine): (Vec<SmoothRun>, &Spine)) -> Self {
        let cursor = match runs.first() {
            Some(first) => first.first().start(),
            None => extent([&spine.contour]).unwrap_or_default().center(),
        };
        Self { runs: runs.into(), cursor }
    }

    fn next_slot(&self) -> Option<Slot> {
        self.runs.front().map(|run| run.slot)
    }

    fn count_in(&self, slot: Slot) -> usize {
        self.runs.iter().take_while(|run| run.slot == slot).count()
    }

    /// Gives the next slot as many runs as another master has there.
    fn pad(&mut self, slot: Slot, count: usize) {
        for have in self.count_in(slot)..count {
            let size = |index: &usize| self.runs[*index].size();
            match (0..have).max_by(|a, b| size(a).total_cmp(&size(b))) {
                Some(longest) => {
                    let whole = &self.runs[longest];
                    let (first, second) = whole.split(whole.middle());
                    self.runs[longest] = first;
                    self.runs.insert(longest + 1, second);
                }
                None => {
                    let point = Line::new(self.cursor, self.cursor);
                    self.runs.push_front(SmoothRun::new(slot, point.into()));
                }
            }
        }
    }

    fn pop(&mut self) -> Option<SmoothRun> {
        self.runs.pop_front().inspect(|run| self.cursor = run.last().end())
    }
}

/// Whether a contour has quadratics and no cubics, so that new curves are quadratic too.
fn is_quadratic(contour: &EditContour) -> bool {
    contour.segments.iter().any(|segment| matches!(segment.handles, Handles::One(_)))
        && !contour.segments.iter().any(|segment| matches!(segment.handles, Handles::Two(..)))
}

/// Whether a shrinking contour has shrunk to nothing. In a family it must then become a point, as
/// another master may keep it from being removed.
fn is_inside_out(runs: &[SmoothRun], spine: &Spine) -> Result<bool, Error> {
    let area: f64 = spine.contour.curves().map(|c| kurbo::ParamCurveArea::signed_area(&c)).sum();
    let is_shrinking = area * spine.pen.side() < 0.0 && spine.scales.is_empty();
    if !is_shrinking || !runs.iter().any(|run| run.is_back) {
        return Ok(false);
    }
    let curves = runs.iter().flat_map(|run| &run.curves);
    let mut contour = EditContour::closed(
        curves.map(|c| EditSegment::new(EditPoint::new(c.start()), *c)).collect(),
    );
    if area < 0.0 {
        contour.reverse();
    }
    Ok(resolve(&[contour], Ink::Positive)?.is_some_and(|left| left.is_empty()))
}

/// Adds the segments of one slot. The source's points, with their tags, go to those that take their
/// places.
fn add_segments(segments: &mut Vec<EditSegment>, curves: &[PathSeg], sources: &[EditSegment]) {
    let first = segments.len();
    for (index, curve) in curves.iter().enumerate() {
        let mut segment = EditSegment::new(EditPoint::new(curve.start()), *curve);
        segment.implied =
            index > 0 && matches!((curves[index - 1], curve), (PathSeg::Quad(_), PathSeg::Quad(_)));
        segments.push(segment);
    }
    let (Some(source), segments) = (sources.first(), &mut segments[first..]) else { return };
    segments[0].start = source.start.moved(segments[0].start.at);
    segments[0].implied = source.implied;
    let last = segments.len() - 1;
    if let Handles::Two(a, b) = source.handles {
        if let Handles::Two(new, _) = &mut segments[0].handles {
            *new = a.moved(new.at);
        }
        if let Handles::Two(_, new) = &mut segments[last].handles {
            *new = b.moved(new.at);
        }
    }
    for (segment, source) in segments.iter_mut().zip(sources) {
        if let (Handles::One(new), Handles::One(old)) = (&mut segment.handles, source.handles) {
            *new = old.moved(new.at);
        }
    }
}

/// Flags the points that the offset made smooth, and clears those that it made corners.
fn mark_smooth_points(contour: &mut EditContour, source: &EditContour, style: &Style) {
    let kink = |contour: &EditContour, segment: usize| {
        let before = contour.curve(contour.before(segment).unwrap_or(segment));
        angle(end_arm(before), start_arm(contour.curve(segment)))
    };
    let allowed = style.settings.smooth_angle.to_radians();
    // Both contours have the source's points in the same order.
    let mut rest = 0;
    for segment in 0..contour.segments.len() {
        let (point, angle) = (contour.segments[segment].start, kink(contour, segment));
        let is_bent = |segment: usize| contour.segments[segment].handles != Handles::None;
        let is_tangent =
            angle <= TANGENT && (is_bent(segment) || contour.before(segment).is_some_and(is_bent));
        let drawn = (point.origin != Origin::New)
            .then(|| {
                source.segments[rest..].iter().position(|old| old.start.origin == point.origin)
            })
            .flatten()
            .map(|skipped| {
                rest += skipped;
                kink(source, rest)
            });
        contour.segments[segment].start.smooth = match drawn {
            Some(drawn) if point.smooth => angle <= drawn + allowed,
            Some(drawn) => is_tangent && drawn > allowed,
            None => is_tangent || point.smooth && angle <= allowed,
        };
    }
}
