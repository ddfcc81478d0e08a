//! An offset that keeps a glyph's heights and side bearings.
//!
//! The outline is first shifted by what its outermost edges are about to grow, so that the offset
//! brings them back to where they were.

use fit_core::vector::unit;
use kurbo::{ParamCurve, PathSeg, Point, Rect, Vec2};

use super::warp::{Ramp, arms, warp};
use crate::geometry::area::signed_area;
use crate::geometry::nearby::control_box;
use crate::masters::{EditMasters, Job};
use crate::outline::EditContour;
use crate::overlaps::resolve_together;
use crate::sweep::amounts::Amounts;
use crate::sweep::corner::miter_step;
use crate::sweep::grow::{boundaries, parts};
use crate::sweep::pen::Pen;
use crate::sweep::pipeline::Sweep;
use crate::sweep::spine::extent;
use crate::{Amount, Edit, Embolden, Error, Join, Report};

/// The x-height of a font that does not state one, for 1,000 units per em.
const X_HEIGHT: f64 = 500.0;
/// The share of a height within which an edge counts as on its line, overshoot included.
const ON_LINE: f64 = 0.05;

/// What one master asks for.
#[derive(Clone, Copy)]
struct MasterOptions {
    /// How far a vertical and a horizontal edge move.
    reach: [f64; 2],
    advance: Option<f64>,
    keeps_advance: bool,
    /// The x-height and the cap height, if they are to stay.
    heights: Option<(f64, Option<f64>)>,
}

/// How one master is shifted along one axis before the offset.
#[derive(Default)]
struct Axis {
    /// What keeps flat and round edges in place.
    ramp: Ramp,
    /// Where the lowest and the highest ink are to end up, if they stay.
    goals: [Option<f64>; 2],
    /// On each side, the outermost flat or round edge that must not be disturbed. Without one, the
    /// whole glyph gives way for a point that grows too far; with one, that point alone does.
    edges: [Option<f64>; 2],
    /// What the whole glyph gives way by.
    correction: Ramp,
}

pub(crate) fn run(job: &Job, options: &Embolden, amounts: Amounts) -> Result<Edit, Error> {
    let sweep = Sweep::new(job, options.join, options.miter_limit, options.tolerance)?;
    let wanted = master_options(job, options, amounts)?;
    if wanted.iter().all(|wanted| wanted.reach == [0.0; 2]) {
        return Ok(Edit::default());
    }
    let pens: Vec<Pen> =
        wanted.iter().map(|w| Pen::Axes { x: w.reach[0], y: w.reach[1] }).collect();
    let mut axes = Vec::with_capacity(wanted.len());
    for (master, (wanted, pen)) in wanted.iter().zip(&pens).enumerate() {
        let job = job.alone(master);
        let alone = Sweep::new(&job, options.join, options.miter_limit, options.tolerance)?;
        axes.push(solve_shifts(&alone, wanted, *pen)?);
    }
    sweep.edit(&|resolver| {
        let (mut masters, report) = boundaries(&sweep, resolver)?;
        masters
            .move_points(|master, contours| shift(&sweep, contours, &axes[master], pens[master]));
        Ok((parts(&sweep, masters, &pens), report))
    })
}

fn master_options(
    job: &Job,
    options: &Embolden,
    amounts: Amounts,
) -> Result<Vec<MasterOptions>, Error> {
    let (x, y) = (amounts.of(job, "x", &options.x)?, amounts.of(job, "y", &options.y)?);
    let optional = |option, amount: &Option<Amount>| {
        amount.as_ref().map(|a| amounts.of(job, option, a)).transpose()
    };
    let advances = optional("advance", &options.advance)?;
    let x_heights = optional("x_height", &options.x_height)?;
    let cap_heights = optional("cap_height", &options.cap_height)?;
    let of_master = |master: usize| {
        let height =
            |all: &Option<Vec<f64>>| all.as_ref().map(|all| all[master]).filter(|h| *h > 0.0);
        let x_height = height(&x_heights).unwrap_or(job.settings.scaled(X_HEIGHT));
        MasterOptions {
            reach: [0.5 * x[master], 0.5 * y[master]],
            advance: advances.as_ref().map(|all| all[master]),
            keeps_advance: options.keep_advance,
            heights: options.keep_heights.then_some((x_height, height(&cap_heights))),
        }
    };
    Ok((0..x.len()).map(of_master).collect())
}

fn coordinate(at: Point, axis: usize) -> f64 {
    [at.x, at.y][axis]
}

fn sides(extent: Rect, axis: usize) -> [f64; 2] {
    [[extent.x0, extent.x1], [extent.y0, extent.y1]][axis]
}

/// The shifts of one master, corrected until its pointed extremes stay too.
fn solve_shifts(sweep: &Sweep, wanted: &MasterOptions, pen: Pen) -> Result<[Axis; 2], Error> {
    /// Each round leaves about a twentieth of the last one's error.
    const ROUNDS: usize = 3;
    /// The most that a glyph gives way on one side, as a share of its size. More would cost it the
    /// weight that it is to gain.
    const MOST_GIVEN: f64 = 0.1;
    let source = boundaries(sweep, resolve_together)?.0.into_first();
    let closed =
        |contours: &[EditContour]| extent(contours.iter().filter(|contour| contour.is_closed()));
    let Some(before) = closed(&source) else { return Ok(Default::default()) };
    let mut axes = [across(&source, before, wanted), upward(&source, before, wanted)];
    let mut given = [[0.0; 2]; 2];
    for _ in 0..ROUNDS {
        let (drafts, _) = sweep.solve(&|_| {
            let mut contours = source.clone();
            shift(sweep, &mut contours, &axes, pen);
            // Only the extent counts here, and counters that shrink have no part in it.
            if wanted.reach.iter().all(|reach| *reach >= 0.0) {
                contours
                    .retain(|contour| contour.is_closed() && signed_area(contour.curves()) > 0.0);
            }
            Ok((parts(sweep, EditMasters::single(contours), &[pen]), Report::default()))
        })?;
        let Some(after) = closed(&drafts[0]) else { break };
        let mut has_converged = true;
        for (index, (axis, given)) in axes.iter_mut().zip(&mut given).enumerate() {
            let (old, new) = (sides(before, index), sides(after, index));
            let span = [0, 1].map(|side| axis.edges[side].unwrap_or(old[side]));
            let inner = axis.ramp.0.first().zip(axis.ramp.0.last()).filter(|_| index == 1);
            // A pointed top does not disturb what stands on the baseline, and the reverse.
            let span = match (inner, axis.edges) {
                (Some((low, _)), [Some(_), None]) if low.0 < span[1] => {
                    [low.0.max(span[0]), span[1]]
                }
                (Some((_, high)), [None, Some(_)]) if high.0 > span[0] => {
                    [span[0], high.0.min(span[1])]
                }
                _ => span,
            };
            let most = MOST_GIVEN * (span[1] - span[0]).max(0.0);
            for side in (0..2).filter(|&side| axis.edges[side].is_none()) {
                let error = axis.goals[side].map_or(0.0, |goal| goal - new[side]);
                // A larger error means that a thin part has vanished, which is no reason to run.
                if error.abs() <= sweep.style.miter_limit * pen.size() {
                    let next = (given[side] + error).clamp(-most, most);
                    has_converged &= (next - given[side]).abs() <= 0.2 * sweep.tolerance.fit;
                    given[side] = next;
                }
            }
            if most > 0.0 {
                axis.correction = Ramp(vec![(span[0], given[0]), (span[1], given[1])]);
            }
        }
        if has_converged {
            break;
        }
    }
    // An error that the tolerance hides is not worth leaving the grid for.
    for axis in &mut axes {
        if axis.correction.0.iter().all(|knot| knot.1.abs() <= 0.2 * sweep.tolerance.fit) {
            axis.correction = Ramp::default();
        }
    }
    Ok(axes)
}

fn shift(sweep: &Sweep, contours: &mut [EditContour], axes: &[Axis; 2], pen: Pen) {
    let step =
        |axis: usize, place: f64| axes[axis].ramp.at(place) + axes[axis].correction.at(place);
    // A miter that would pass a flat or round edge is drawn in.
    let nudge = |at: Point, arms: [Vec2; 2]| {
        let is_pointed = sweep.style.join == Join::Miter && arms[0].cross(arms[1]) > 0.0;
        let tip = at + miter_step(pen, arms.map(unit), sweep.style.miter_limit);
        let excess = |index: usize| {
            let Axis { goals, edges, .. } = &axes[index];
            let [low, high] = [0, 1].map(|side| edges[side].and(goals[side]));
            let (tip, is_growing) = (coordinate(tip, index), is_pointed && pen.side() > 0.0);
            let excess = tip.max(low.unwrap_or(tip)).min(high.unwrap_or(f64::INFINITY)) - tip;
            if is_growing && excess.abs() > 1e-6 * pen.size() { excess } else { 0.0 }
        };
        Vec2::new(excess(0), excess(1))
    };
    warp(contours, &step, &nudge, sweep.style.settings);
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

fn across(contours: &[EditContour], extent: Rect, wanted: &MasterOptions) -> Axis {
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

/// Ink near or below the baseline rises, ink near or above the height sinks, and the counters
/// between them give way. The shift at a height is the same in every glyph that can meet another.
fn upward(contours: &[EditContour], extent: Rect, wanted: &MasterOptions) -> Axis {
    let Some((x_height, cap_height)) = wanted.heights else { return Axis::default() };
    let reach = wanted.reach[1];
    let has_top_at =
        |height: f64| edges(contours, 1, 1).any(|y| (y - height).abs() <= ON_LINE * height);
    let is_capital = |cap: &f64| *cap > x_height && (extent.y1 - cap).abs() <= ON_LINE * cap;
    let height =
        cap_height.filter(|cap| is_capital(cap) && !has_top_at(x_height)).unwrap_or(x_height);
    // Strokes along the two lines keep their thickness, unless the counters need the room.
    let margin = (0.25 * height).min(0.5 * height - 3.0 * reach.abs()).max(0.0);
    let (low, high) = (margin, height - margin);
    let meets_neighbour = |hull: Rect| {
        let reaches_out =
            hull.x0 <= 0.0 || wanted.advance.is_some_and(|advance| hull.x1 >= advance);
        reaches_out && hull.y1 > low && hull.y0 < high
    };
    let stands_alone =
        !contours.iter().flat_map(EditContour::curves).map(control_box).any(meets_neighbour);
    let mut bars = if stands_alone { crossbars(contours, [low, high]) } else { Vec::new() };
    let room =
        |bars: &[[f64; 2]]| high - low - bars.iter().map(|[from, to]| to - from).sum::<f64>();
    if room(&bars) < 6.0 * reach.abs() {
        bars.clear();
    }
    let slope = (-2.0 * reach / room(&bars)).max(-0.9);
    let (mut knots, mut shift, mut last) = (vec![(low, reach)], reach, low);
    for [from, to] in bars {
        shift += slope * (from - std::mem::replace(&mut last, to));
        knots.extend([(from, shift), (to, shift)]);
    }
    knots.push((high, if slope > -0.9 { -reach } else { reach + slope * (high - low) }));
    knots.dedup_by(|a, b| a.0 <= b.0);
    let goals = [Some(extent.y0).filter(|y| *y <= low), Some(extent.y1).filter(|y| *y >= high)];
    let near = ON_LINE * height;
    let edges = [
        edges(contours, 1, 0).filter(|y| *y <= low.min(extent.y0 + near)).reduce(f64::min),
        edges(contours, 1, 1).filter(|y| *y >= high.max(extent.y1 - near)).reduce(f64::max),
    ];
    Axis { ramp: Ramp(knots), goals, edges, ..Axis::default() }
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
    let mut bars: Vec<[f64; 2]> = bottoms.iter().filter_map(bar).collect();
    fit_core::sort_by(&mut bars, |a, b| a[0].total_cmp(&b[0]));
    bars.dedup_by(|next, kept| {
        let overlaps = next[0] <= kept[1];
        kept[1] = if overlaps { kept[1].max(next[1]) } else { kept[1] };
        overlaps
    });
    bars
}
