//! The contour that the pen follows, cut into spans on which it has a direction everywhere.

use fit_core::curve::{end_arm, start_arm};
use fit_core::vector::length;
use kurbo::{CubicBez, ParamCurve, ParamCurveDeriv, PathSeg, Point, QuadBez, Rect, Vec2};

use super::pen::Pen;
use crate::geometry::extrema::tight_box;
use crate::geometry::lengths::arc_length;
use crate::geometry::nearby::hull;
use crate::geometry::tangents::is_smooth;
use crate::outline::{EditContour, Handles};
use crate::{Cap, Join, Settings, Taper};

/// Segments and handles shorter than this share of the tolerance have no direction worth following.
const NEGLIGIBLE: f64 = 0.01;

/// What is the same in every master.
#[derive(Clone, Copy)]
pub(crate) struct Style<'a> {
    pub join: Join,
    pub miter_limit: f64,
    pub taper: Taper,
    /// Whether the pen follows both sides of the contour.
    pub is_stroke: bool,
    pub settings: &'a Settings,
}

/// A closed contour and the pen on its right. An open contour is one that goes out and comes back.
#[derive(Clone)]
pub(crate) struct Spine {
    pub contour: EditContour,
    pub pen: Pen,
    /// The pen's scale at the start and end of each segment. Empty if it is 1 throughout.
    pub scales: Vec<[f64; 2]>,
    /// The shape at the first segment and at the one halfway, where an open contour turns round.
    pub cap: Option<Cap>,
    pub tolerance: f64,
    /// Whether the pen leaves nothing of this contour.
    pub is_swallowed: bool,
    /// Whether the ink lies on only one side of the contour.
    pub is_one_sided: bool,
}

/// What lies between a span and the one before.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Joint {
    Corner,
    Smooth,
    /// Inside a segment, where it stops and turns back.
    Cusp,
    Cap(Cap),
}

/// A segment, or a part of one between cusps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SpineSegment {
    pub curve: PathSeg,
    pub segment: usize,
    pub joint: Joint,
    pub scales: [f64; 2],
    /// How fast the scale changes at each end, as a multiple of the even rate.
    pub eases: [f64; 2],
    /// Whether something negligible was left out at its start and at its end, and with that
    /// perhaps a turn.
    pub hides_speck: [bool; 2],
}

/// The place of a part of the result, by which masters are matched: the join before a segment, then
/// the segment. Quadratics that share implied points share the slot of the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Slot {
    pub segment: usize,
    pub is_body: bool,
}

impl Spine {
    pub fn new(contour: EditContour, pen: Pen, tolerance: f64) -> Self {
        Self {
            contour,
            pen,
            scales: Vec::new(),
            cap: None,
            tolerance,
            is_swallowed: false,
            is_one_sided: false,
        }
    }

    /// Whether the ink may lack a part of the pen, as it does at a bevel or a butt end.
    pub fn is_cut(&self, style: &Style) -> bool {
        matches!(style.join, Join::Bevel | Join::MiterOrBevel)
            || self.is_one_sided
            || self.cap.is_some_and(|cap| cap != Cap::Round)
    }

    pub fn spans(&self, style: &Style) -> Vec<SpineSegment> {
        let count = self.contour.segments.len();
        let mut spans: Vec<SpineSegment> = Vec::with_capacity(count);
        let mut cap = None;
        // A speck of ink grows like any other, however small it is.
        let scale = self.tolerance.min(hull(&self.contour).size().max_side());
        for (segment, curve) in self.contour.curves().enumerate() {
            if segment == 0 || 2 * segment == count {
                cap = self.cap;
            }
            let is_smooth = is_smooth(&self.contour, segment, style.settings);
            let mut joint = if is_smooth { Joint::Smooth } else { Joint::Corner };
            let scales = self.scales.get(segment).copied().unwrap_or([1.0; 2]);
            for span in spans_of(curve, scales, style.taper, scale) {
                let last =
                    spans.last().map_or(self.contour.segments[0].start.at, |s| s.curve.end());
                let cubic = span.curve.to_cubic();
                let reach = [cubic.p1, cubic.p2, cubic.p3].map(|point| length(point - last));
                if reach.iter().any(|reach| *reach > NEGLIGIBLE * scale) {
                    let here = std::mem::replace(&mut joint, Joint::Cusp);
                    let joint = cap.take().map_or(here, Joint::Cap);
                    spans.push(SpineSegment { segment, joint, ..span });
                }
            }
        }
        if !self.scales.is_empty() {
            ease_at_smooth_joints(&mut spans, style.taper);
        }
        spans
    }
}

impl SpineSegment {
    /// The scale at this share of the span, and its rate of change there: a cubic of Hermite's.
    pub fn scale(&self, share: f64) -> (f64, f64) {
        let ([from, to], [a, b], rest) =
            (self.scales, self.eases.map(|ease| ease - 1.0), 1.0 - share);
        let eased = share + share * rest * (a * rest - b * share);
        let rate = 1.0 + a * rest * (rest - 2.0 * share) - b * share * (2.0 * rest - share);
        (from + (to - from) * eased, (to - from) * rate)
    }
}

/// Gives the width one rate of change on both sides of each smooth joint, or the edge would have a
/// kink there. The harmonic mean never overshoots (Fritsch and Butland, 1984).
fn ease_at_smooth_joints(spans: &mut [SpineSegment], taper: Taper) {
    /// Rates within this share of each other are one but for rounding.
    const SAME: f64 = 1e-6;
    let rate = |span: &SpineSegment, t: f64| {
        let speed = match taper {
            Taper::Length => arc_length(span.curve),
            _ => length(fit_core::to_cubic(span.curve).deriv().eval(t).to_vec2()),
        };
        (span.scales[1] - span.scales[0]) / speed
    };
    for index in
        (0..spans.len()).filter(|&index| spans[index].joint == Joint::Smooth).collect::<Vec<_>>()
    {
        let before = (index + spans.len() - 1) % spans.len();
        let (a, b) = (rate(&spans[before], 1.0), rate(&spans[index], 0.0));
        // Two lines keep their straight edges: a point between them is there to make a corner.
        let is_straight =
            [before, index].iter().all(|&own| matches!(spans[own].curve, PathSeg::Line(_)));
        if (a - b).abs() > SAME * a.abs().max(b.abs()) && (a + b).is_finite() && !is_straight {
            let eases = if a * b > 0.0 { [2.0 * b / (a + b), 2.0 * a / (a + b)] } else { [0.0; 2] };
            (spans[before].eases[1], spans[index].eases[0]) = eases.into();
        }
    }
}

/// The spans of a curve that stands alone.
pub(crate) fn spans_of(
    curve: PathSeg,
    scales: [f64; 2],
    taper: Taper,
    tolerance: f64,
) -> impl Iterator<Item = SpineSegment> {
    let tiny = NEGLIGIBLE * tolerance;
    between_cusps(curve, scales, taper, tiny)
        .map(move |(part, scales)| {
            let curve = without_stubs(part, tiny);
            let hides_speck =
                [start_arm, end_arm].map(|arm| curve != part && arm(curve) != arm(part));
            SpineSegment {
                curve,
                segment: 0,
                joint: Joint::Corner,
                scales,
                eases: [1.0; 2],
                hides_speck,
            }
        })
        .filter(|span| start_arm(span.curve) != Vec2::ZERO)
}

/// For each segment, the segment whose slot it has. A run of quadratics is broken at horizontal and vertical
/// implied points, so that the extrema keep their points.
pub(crate) fn leaders(spines: &[Spine]) -> Vec<usize> {
    /// No designer's run is longer, and the work of fitting one grows faster than it does.
    const LONGEST_RUN: usize = 48;
    let mut leader = 0;
    let lead = |segment: usize| {
        let is_slanted = |spine: &Spine| {
            let (arm, here) =
                (start_arm(spine.contour.curve(segment)), &spine.contour.segments[segment]);
            here.implied && matches!(here.handles, Handles::One(_)) && arm.x * arm.y != 0.0
        };
        if segment - leader == LONGEST_RUN || !spines.iter().all(is_slanted) {
            leader = segment;
        }
        leader
    };
    (0..spines[0].contour.segments.len()).map(lead).collect()
}

/// The share of a change in width that lies before a parameter.
pub(crate) fn share(curve: PathSeg, t: f64, taper: Taper) -> f64 {
    match (taper, curve) {
        (Taper::Length, PathSeg::Quad(_) | PathSeg::Cubic(_)) if t > 0.0 && t < 1.0 => {
            let before = arc_length(curve.subsegment(0.0..t));
            before / (before + arc_length(curve.subsegment(t..1.0))).max(f64::MIN_POSITIVE)
        }
        _ => t,
    }
}

/// The tight box of a contour's curves.
pub(crate) fn extent<'a>(contours: impl IntoIterator<Item = &'a EditContour>) -> Option<Rect> {
    tight_box(&mut contours.into_iter().flat_map(EditContour::curves))
}

/// The parts of a curve between the places where it all but stops, each with its scales.
fn between_cusps(
    curve: PathSeg,
    [from, to]: [f64; 2],
    taper: Taper,
    tiny: f64,
) -> impl Iterator<Item = (PathSeg, [f64; 2])> {
    let mut cuts = arrayvec::ArrayVec::<f64, 5>::new();
    cuts.push(0.0);
    let c = curve.to_cubic();
    let legs = [c.p1 - c.p0, c.p2 - c.p1, c.p3 - c.p2];
    if legs.iter().any(|leg| leg.dot(c.p3 - c.p0) < 0.0) || c.p0 == c.p3 {
        let (a, b) = (legs[0], 2.0 * (legs[1] - legs[0]));
        let d = legs[2] - 2.0 * legs[1] + legs[0];
        let slope = [a.dot(b), b.hypot2() + 2.0 * a.dot(d), 3.0 * b.dot(d), 2.0 * d.hypot2()];
        let stops = polycool::Cubic::new(slope).roots_between(0.0, 1.0, 1e-14);
        let is_cusp =
            |t: &f64| *t > 0.0 && *t < 1.0 && length(c.deriv().eval(*t).to_vec2()) <= tiny;
        cuts.extend(stops.into_iter().filter(is_cusp));
    }
    cuts.push(1.0);
    let scale =
        move |t: f64| if from == to { from } else { from + (to - from) * share(curve, t, taper) };
    (1..cuts.len()).map(move |index| {
        let (start, end) = (cuts[index - 1], cuts[index]);
        let part = if cuts.len() == 2 { curve } else { c.subsegment(start..end).into() };
        (part, [scale(start), scale(end)])
    })
}

/// The curve with its negligible handles drawn in.
fn without_stubs(curve: PathSeg, tiny: f64) -> PathSeg {
    let (start, end) = (curve.start(), curve.end());
    let drawn_in = |handle: Point, ends: [Point; 2]| {
        ends.into_iter().find(|end| length(handle - *end) <= tiny)
    };
    match curve {
        PathSeg::Quad(quad) if drawn_in(quad.p1, [start, end]).is_some() => {
            QuadBez::new(start, start.midpoint(end), end).into()
        }
        PathSeg::Cubic(c) => {
            let (p1, p2) = (drawn_in(c.p1, [start, end]), drawn_in(c.p2, [end, start]));
            CubicBez::new(start, p1.unwrap_or(c.p1), p2.unwrap_or(c.p2), end).into()
        }
        _ => curve,
    }
}
