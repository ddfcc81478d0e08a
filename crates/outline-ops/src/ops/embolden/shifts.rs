//! The shifts that keep a glyph's heights and side bearings.
//!
//! The outline is shifted by what its outermost edges are about to grow, so that the pen brings them
//! back to where they were. All of this is for the glyph set upright.

use kurbo::{ParamCurve, PathSeg, Point, Rect, Vec2};

use super::heights::{Lines, ON_LINE, Stance};
use super::warp::{Ramp, arms};
use crate::outline::EditContour;
use crate::sweep::spine::extent;

/// What one master asks for.
#[derive(Clone, Copy)]
pub(super) struct MasterOptions {
    /// How far a vertical and a horizontal edge move.
    pub reach: [f64; 2],
    pub advance: Option<f64>,
    pub keeps_advance: bool,
    /// The font's lines, if they are to stay.
    pub lines: Option<Lines>,
    /// How far stems lean to the right for each unit of height, if that is known.
    pub slope: Option<f64>,
    /// The height at which they cross the side bearings' own places.
    pub pivot: f64,
}

/// How one master is shifted along one axis before the offset.
#[derive(Default)]
pub(super) struct Axis {
    /// What keeps flat and round edges in place.
    pub ramp: Ramp,
    /// Where the lowest and the highest ink are to end up, if they stay.
    pub goals: [Option<f64>; 2],
    /// On each side, the outermost flat or round edge that must not be disturbed. Without one, the
    /// whole glyph gives way for a point that grows too far; with one, that point alone does.
    pub edges: [Option<f64>; 2],
    /// The range of the strokes that meet a neighbour, which never give way.
    pub pinned: Option<[f64; 2]>,
    /// What the whole glyph gives way by.
    pub correction: Ramp,
}

pub(super) fn coordinate(at: Point, axis: usize) -> f64 {
    [at.x, at.y][axis]
}

/// The places of the flat and round edges that face the low or the high end of an axis.
fn edges(contours: &[EditContour], axis: usize, side: usize) -> impl Iterator<Item = f64> + '_ {
    // With the ink on the left, a bottom edge runs to the right, and a right edge upwards.
    let heading = if axis == side { -1.0 } else { 1.0 };
    let faces = move |arm: Vec2| {
        coordinate(arm.to_point(), axis) == 0.0
            && coordinate(arm.to_point(), 1 - axis) * heading > 0.0
    };
    contours.iter().filter(|contour| contour.is_closed()).flat_map(move |contour| {
        let is_edge = move |segment: &usize| arms(contour, *segment).into_iter().any(faces);
        (0..contour.segments.len())
            .filter(is_edge)
            .map(move |segment| coordinate(contour.segments[segment].start.at, axis))
    })
}

pub(super) fn across(contours: &[EditContour], extent: Rect, wanted: &MasterOptions) -> Axis {
    /// With the advance kept, ink gives way from this many times its growth off a side bearing.
    const MARGIN: f64 = 3.0;
    let (reach, advance) = (wanted.reach[0], wanted.advance.unwrap_or(f64::INFINITY));
    if advance <= 0.0 {
        return Axis::default();
    }
    // The edges by which the glyph meets its neighbours.
    let joints = [
        edges(contours, 0, 0).filter(|x| *x <= 0.0).reduce(f64::max),
        edges(contours, 0, 1).filter(|x| *x >= advance).reduce(f64::min),
    ];
    if !wanted.keeps_advance {
        let goals = [Some(extent.x0), Some(extent.x1 + 2.0 * reach)];
        return Axis { ramp: Ramp(vec![(0.0, reach)]), goals, edges: joints, ..Axis::default() };
    }
    let margin = (MARGIN * reach.abs()).min(0.49 * advance);
    let mut knots = vec![(0.0, reach), (margin, 0.0)];
    if advance.is_finite() {
        knots.extend([(advance - margin, 0.0), (advance, -reach)]);
    }
    let goals = [Some(extent.x0).filter(|x| *x <= 0.0), Some(extent.x1).filter(|x| *x >= advance)];
    Axis { ramp: Ramp(knots), goals, edges: joints, ..Axis::default() }
}

/// The shifts of the glyph's body, and of the accents that lie above it with a gap.
pub(super) fn upward(contours: &[EditContour], wanted: &MasterOptions) -> Axis {
    let Some(lines) = wanted.lines else { return Axis::default() };
    let reach = wanted.reach[1];
    let closed = contours.iter().filter(|contour| contour.is_closed());
    let spans = closed.filter_map(|contour| extent([contour])).map(|own| [own.y0, own.y1]);
    let mut body = merged(spans.collect());
    let (Some(&[bottom, _]), Some(&[_, top])) = (body.first(), body.last()) else {
        return Axis::default();
    };
    // The dot of an i that ends with the capitals is no accent, nor are the rows of a shade.
    let joints = joints(contours, wanted);
    let is_pinned =
        lines.cap_height.is_some_and(|cap| Lines::is_on(cap, top) && bottom <= lines.x_height);
    let is_accent =
        |own: &[f64; 2]| !is_pinned && joints.is_empty() && lines.stance(*own) == Stance::Accent;
    let mut accents = body.split_off(body.partition_point(|own| !is_accent(own)));
    let pinned = joints.first().zip(joints.last()).map(|(low, high)| [low[0], high[1]]);
    let mut axis = match body.last() {
        Some(&[_, top]) => of_body(contours, [bottom, top], joints, lines, reach),
        None => shifted(contours, accents.remove(0), Stance::Accent, lines, reach),
    };
    axis.pinned = pinned;
    if let (false, Some(&[_, below]), Some(&(_, shift))) =
        (accents.is_empty(), body.last().or(Some(&[0.0, bottom])), axis.ramp.0.last())
    {
        // Each keeps its gap to what lies below it, whose top has grown.
        let (mut shift, knots) = (shift, &mut axis.ramp.0);
        let mut below = knots.last().map_or(below, |knot| knot.0.max(below));
        for [from, to] in accents {
            knots.extend([(below, shift), (from, shift + 2.0 * reach)]);
            (below, shift) = (to, shift + 2.0 * reach);
        }
        knots.dedup_by(|a, b| a.0 <= b.0);
        (axis.goals[1], axis.edges[1]) = (None, None);
    }
    axis
}

/// The same shift for all ink between two heights.
fn shifted(
    contours: &[EditContour],
    span: [f64; 2],
    stance: Stance,
    lines: Lines,
    reach: f64,
) -> Axis {
    let goals = [
        Some(span[0]).filter(|_| stance.rise() > 0.0),
        Some(span[1]).filter(|_| stance.rise() < 0.0),
    ];
    let ramp = Ramp(vec![(span[1], stance.rise() * reach)]);
    Axis { ramp, goals, edges: outer_edges(contours, span, lines.x_height), ..Axis::default() }
}

/// The flat or round edges at the bottom and at the top of ink between two heights.
fn outer_edges(contours: &[EditContour], [bottom, top]: [f64; 2], height: f64) -> [Option<f64>; 2] {
    let near = ON_LINE * height;
    [
        edges(contours, 1, 0).filter(|y| *y <= bottom + near).reduce(f64::min),
        edges(contours, 1, 1).filter(|y| (top - near..=top).contains(y)).reduce(f64::max),
    ]
}

/// Ink near or below the baseline rises, ink near or above the height sinks, and the counters between
/// them give way. A stroke that meets a neighbour is shifted as it would be alone, so they still meet.
fn of_body(
    contours: &[EditContour],
    span: [f64; 2],
    joints: Vec<[f64; 2]>,
    lines: Lines,
    reach: f64,
) -> Axis {
    let stance = lines.stance(span);
    if stance != Stance::Spans && joints.iter().all(|joint| lines.stance(*joint) == stance) {
        return shifted(contours, span, stance, lines, reach);
    }
    let has_top_at = |height: f64| edges(contours, 1, 1).any(|y| Lines::is_on(height, y));
    let is_capital = |cap: &f64| *cap > lines.x_height && Lines::is_on(*cap, span[1]);
    let cap_height = lines.cap_height.filter(|cap| is_capital(cap) && !has_top_at(lines.x_height));
    let height = cap_height.unwrap_or(lines.x_height);
    // Strokes along the two lines keep their thickness, unless the counters need the room.
    let margin = (0.25 * height).min(0.5 * height - 3.0 * reach.abs()).max(0.0);
    let (mut low, mut high, mut knots) = (margin, height - margin, Vec::new());
    for [from, to] in joints {
        match lines.stance([from, to]) {
            Stance::Stands if to < high => low = low.max(to),
            Stance::Floats if from > low && to < span[1] => knots.extend([(from, 0.0), (to, 0.0)]),
            Stance::Hangs if from > low => high = high.min(from),
            _ => {}
        }
    }
    if let Some(&(last, _)) = knots.last() {
        knots.push((high.max(last.midpoint(span[1])), -reach));
    } else {
        knots = squeezed(crossbars(contours, [low, high]), [low, high], reach);
    }
    knots.insert(0, (low, reach));
    knots.dedup_by(|a, b| a.0 <= b.0);
    Axis {
        ramp: Ramp(knots),
        goals: span.map(Some),
        edges: outer_edges(contours, span, height),
        ..Axis::default()
    }
}

/// The shifts above the bottom of a band, in which the room between the bars gives way.
fn squeezed(mut bars: Vec<[f64; 2]>, [low, high]: [f64; 2], reach: f64) -> Vec<(f64, f64)> {
    /// The steepest slope of the shifts. At −1 the band would be flat.
    const STEEPEST: f64 = -0.9;
    let room =
        |bars: &[[f64; 2]]| high - low - bars.iter().map(|[from, to]| to - from).sum::<f64>();
    if room(&bars) < 6.0 * reach.abs() {
        bars.clear();
    }
    let slope = (-2.0 * reach / room(&bars)).max(STEEPEST);
    let (mut knots, mut shift, mut last) = (Vec::new(), reach, low);
    for [from, to] in bars {
        shift += slope * (from - std::mem::replace(&mut last, to));
        knots.extend([(from, shift), (to, shift)]);
    }
    knots.push((high, if slope > STEEPEST { -reach } else { reach + slope * (high - low) }));
    knots
}

/// The heights of the straight ends by which the glyph meets its neighbours, from the lowest.
fn joints(contours: &[EditContour], wanted: &MasterOptions) -> Vec<[f64; 2]> {
    let Some(advance) = wanted.advance.filter(|advance| *advance > 0.0) else { return Vec::new() };
    let mut found = Vec::new();
    for contour in contours.iter().filter(|contour| contour.is_closed()) {
        // The end may be straight, round or pointed. It is what lies beyond the side bearing.
        let is_out = |at: Point| at.x <= 0.0 || at.x >= advance;
        let ends = contour.curves().filter(|own| {
            is_out(own.start())
                && is_out(own.end())
                && (own.end().x - own.start().x).abs() < advance
        });
        found.extend(
            ends.map(|own| Rect::from_points(own.start(), own.end())).map(|own| [own.y0, own.y1]),
        );
    }
    merged(found)
}

/// Ranges in order, with those that overlap as one.
fn merged(mut ranges: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    fit_core::sort_by(&mut ranges, |a, b| a[0].total_cmp(&b[0]));
    ranges.dedup_by(|next, kept| {
        let overlaps = next[0] <= kept[1];
        kept[1] = if overlaps { kept[1].max(next[1]) } else { kept[1] };
        overlaps
    });
    ranges
}

/// The heights within a band that straight, horizontal strokes take up, from the lowest.
fn crossbars(contours: &[EditContour], [low, high]: [f64; 2]) -> Vec<[f64; 2]> {
    let is_axis_aligned =
        |curve: &PathSeg| matches!(curve, PathSeg::Line(line) if line.p0.y == line.p1.y);
    let lines = contours
        .iter()
        .filter(|contour| contour.is_closed())
        .flat_map(EditContour::curves)
        .filter(is_axis_aligned);
    let (bottoms, tops): (Vec<PathSeg>, _) = lines.partition(|line| line.start().x < line.end().x);
    let bar = |bottom: &PathSeg| {
        let is_above = |top: &&PathSeg| {
            let shared = bottom.end().x.min(top.start().x) - bottom.start().x.max(top.end().x);
            (0.0..shared).contains(&(top.start().y - bottom.start().y))
        };
        let top = tops.iter().filter(is_above).map(|top| top.start().y).reduce(f64::min)?;
        Some([bottom.start().y.max(low), top.min(high)]).filter(|[from, to]| from < to)
    };
    merged(bottoms.iter().filter_map(bar).collect())
}
