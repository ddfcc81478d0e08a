//! The fixes that change the drawing, and that `clean` makes only on request.

use fit_core::curve::{end_arm, start_arm};
use fit_core::vector::{angle, is_on_axis, length, unit};
use kurbo::{Axis, Line, ParamCurve, PathSeg, Point, Vec2};

use super::advice::{SHORT, Spot, missed_height, spots};
use super::flaws::is_almost_on_axis;
use super::inspection::Inspection;
use crate::finish::{Overlaps, Rules, curves_of, masters_onto_grid};
use crate::geometry::departure::departure;
use crate::geometry::tangents::is_smooth;
use crate::masters::EditMasters;
use crate::ops::add_extrema::add_points;
use crate::outline::{EditContour, Handles};
use crate::{Error, Finding, Kind, Report};

/// The kinds that can be asked for, in the order in which they are fixed. The glyph layer takes out
/// duplicate components.
pub(super) const KINDS: [Kind; 7] = [
    Kind::DuplicateComponent,
    Kind::TinyContour,
    Kind::ShortSegment,
    Kind::OffMetric,
    Kind::AlmostLevel,
    Kind::Kink,
    Kind::MissingExtremum,
];
/// A point that turns by more degrees than this is a corner with the wrong flag.
const SHARPEST_KINK: f64 = 30.0;
/// So is one whose handle would have to move further than this, for 1,000 units per em.
const FURTHEST_HANDLE: f64 = 40.0;

/// Fixes the faults of these kinds, on the grid, and says whether that changed the drafts. The
/// caller measures the distance.
pub(super) fn fix(
    inspection: &Inspection,
    kinds: &[Kind],
    drafts: &mut EditMasters,
    report: &mut Report,
) -> Result<bool, Error> {
    let mut changed = false;
    for kind in KINDS.into_iter().filter(|kind| kinds.contains(kind)) {
        let find = |drafts: &EditMasters| -> Vec<Vec<Spot>> {
            inspection.masters().map(|m| spots(inspection, drafts, m, &|own| own == kind)).collect()
        };
        let (found, before) = (find(drafts), drafts.clone());
        if found.iter().all(Vec::is_empty) {
            continue;
        }
        match kind {
            Kind::MissingExtremum => _ = add_points(inspection.job, None, drafts, report)?,
            Kind::TinyContour => {
                let stays = |index| found.iter().flatten().all(|spot| spot.contour != index);
                drafts.retain(&drafts.contours().map(stays).collect::<Vec<_>>());
            }
            Kind::ShortSegment => drop_segments(inspection, drafts, &found.concat()),
            _ => drafts.move_points(|master, contours| {
                found[master]
                    .iter()
                    .for_each(|spot| move_points(inspection, master, contours, spot));
            }),
        }
        let rules = Rules { keeps_segments: true, ..Rules::new(Overlaps::Requested) };
        *drafts = masters_onto_grid(inspection.job, drafts.clone(), rules, report)?;
        changed |= *drafts != before;
        for (master, (found, left)) in found.into_iter().zip(find(drafts)).enumerate() {
            let is_gone = |spot: &Spot| left.iter().all(|other| other.at != spot.at);
            let gone = found.into_iter().filter(is_gone);
            report.findings.extend(gone.map(|spot| Finding::new(kind, master, spot.at)));
        }
    }
    Ok(changed)
}

/// How far the outline of any master has moved, counting what was dropped.
pub(super) fn distance(inspection: &Inspection, before: &EditMasters, after: &EditMasters) -> f64 {
    let of_master = |(a, b): (&Vec<EditContour>, &Vec<EditContour>)| {
        departure(&curves_of(a), &curves_of(b), 10.0 * inspection.negligible()).distance
    };
    before.iter().zip(after.iter()).map(of_master).fold(0.0, f64::max)
}

/// Shrinks each segment to a point in all masters, and takes it out.
fn drop_segments(inspection: &Inspection, drafts: &mut EditMasters, spots: &[Spot]) {
    // Twice as far as the segment is long, for a bevel on a sharp corner.
    let reach = 2.0 * inspection.job.settings.scaled(SHORT);
    for index in drafts.contours().filter(|&index| drafts[0][index].is_closed()).collect::<Vec<_>>()
    {
        let count = drafts[0][index].segments.len();
        let mut wanted = vec![false; count];
        for spot in spots.iter().filter(|spot| spot.contour == index) {
            // Of a row of short segments every other one goes, and the rest may then be long enough.
            let beside = [spot.segment + count - 1, spot.segment + 1];
            wanted[spot.segment] |= beside.iter().all(|other| !wanted[other % count]);
        }
        drafts.move_points(|_, contours| {
            let contour = &mut contours[index];
            for segment in (0..count).filter(|&segment| wanted[segment]) {
                let next = (segment + 1) % count;
                let sides = [contour.curve((segment + count - 1) % count), contour.curve(next)];
                let at = meeting(sides, reach);
                move_point(contour, segment, at - sides[0].end());
                move_point(contour, next, at - sides[1].start());
                contour.segments[segment].shrink_to(at);
                contour.segments[next].start.at = at;
            }
        });
        drafts.collapse(index, &wanted);
    }
}

/// Where the sides of a short segment meet: at the crossing of their tangents if that is within
/// reach, and otherwise at the end of the one whose direction matters more.
fn meeting([before, after]: [PathSeg; 2], reach: f64) -> Point {
    let ends = [before.end(), after.start()];
    let tangents = [
        Line::new(ends[0], ends[0] + end_arm(before)),
        Line::new(ends[1], ends[1] + start_arm(after)),
    ];
    let is_near = |at: &Point| ends.iter().all(|end| length(*end - *at) <= reach);
    let weight =
        |side: PathSeg| (matches!(side, PathSeg::Line(_)), length(side.end() - side.start()));
    let end = ends[usize::from(weight(after) > weight(before))];
    tangents[0].crossing_point(tangents[1]).filter(is_near).unwrap_or(end)
}

/// Fixes a fault in one master, unless the fix of another has done so.
fn move_points(inspection: &Inspection, master: usize, contours: &mut [EditContour], spot: &Spot) {
    let (contour, segment) = (&contours[spot.contour], spot.segment);
    if !contour.is_closed() {
        return;
    }
    match (spot.kind, contour.curve(segment)) {
        (Kind::OffMetric, _) => {
            if let Some(height) = missed_height(inspection, master, contour, segment) {
                shift(&mut contours[spot.contour], segment, Axis::Vertical, height);
            }
        }
        (Kind::AlmostLevel, PathSeg::Line(line)) if is_almost_on_axis(inspection, line) => {
            level(inspection, master, contours, spot, line);
        }
        (Kind::Kink, _) => smooth(inspection, &mut contours[spot.contour], segment),
        _ => {}
    }
    contours[spot.contour].center_implied_points();
}

/// Makes a line horizontal or vertical. The end stays that is on one of the font's heights, or else
/// the one that more points are in line with.
fn level(
    inspection: &Inspection,
    master: usize,
    contours: &mut [EditContour],
    spot: &Spot,
    line: Line,
) {
    let way = line.p1 - line.p0;
    let axis = if way.x.abs() > way.y.abs() { Axis::Vertical } else { Axis::Horizontal };
    let support = |value: f64| {
        let points = contours.iter().flat_map(|contour| &contour.segments);
        (
            axis == Axis::Vertical && inspection.job.heights(master).any(|height| height == value),
            points.filter(|own| own.start.at.get_coord(axis) == value).count(),
        )
    };
    let values = [line.p0, line.p1].map(|end| end.get_coord(axis));
    let staying = usize::from(support(values[1]) > support(values[0]));
    let contour = &mut contours[spot.contour];
    let ends = [spot.segment, (spot.segment + 1) % contour.segments.len()];
    let were_smooth = ends.map(|end| is_smooth(contour, end, inspection.job.settings));
    shift(contour, ends[1 - staying], axis, values[staying]);
    for (end, _) in ends.into_iter().zip(were_smooth).filter(|(_, was_smooth)| *was_smooth) {
        let mut handles = handles_at(contour, end).into_iter().flatten();
        if let Some(handle) = handles.next() {
            handle.set_coord(axis, values[staying]);
        }
    }
}

/// Gives a point a new coordinate, and with it all points that lines or flat curves keep in line.
fn shift(contour: &mut EditContour, point: usize, axis: Axis, value: f64) {
    let count = contour.segments.len();
    let old = contour.segments[point].start.at.get_coord(axis);
    let is_in_line = |segment: &usize| {
        let own = &contour.segments[segment % count];
        let mut points = own.handles.points().chain([own.start, *contour.end_of(segment % count)]);
        points.all(|point| point.at.get_coord(axis) == old)
    };
    let behind = (point + 1..point + count).rev().take_while(is_in_line).count();
    let ahead = (point..point + count - 1 - behind).take_while(is_in_line).count();
    let mut way = Vec2::ZERO;
    way.set_coord(axis, value - old);
    for point in (point + count - behind..=point + count + ahead).map(|point| point % count) {
        move_point(contour, point, way);
        contour.segments[point].start.at.set_coord(axis, value);
    }
}

/// Moves a point with its handles. A quadratic's handle, which it shares, follows only as far as
/// that keeps it horizontally or vertically in line.
fn move_point(contour: &mut EditContour, point: usize, way: Vec2) {
    let at = contour.segments[point].start.at;
    let sides = [contour.before(point).unwrap_or(point), point];
    let are_shared = sides.map(|side| matches!(contour.segments[side].handles, Handles::One(_)));
    for (handle, is_shared) in handles_at(contour, point).into_iter().zip(are_shared) {
        let Some(handle) = handle else { continue };
        handle.x += if !is_shared || handle.x == at.x { way.x } else { 0.0 };
        handle.y += if !is_shared || handle.y == at.y { way.y } else { 0.0 };
    }
    contour.segments[point].start.at += way;
}

/// The handles before and after a point of a closed contour.
fn handles_at(contour: &mut EditContour, point: usize) -> [Option<&mut Point>; 2] {
    let before = contour.before(point).unwrap_or(point);
    let Ok([before, after]) = contour.segments.get_disjoint_mut([before, point]) else {
        return [None, None];
    };
    let last = match &mut before.handles {
        Handles::None => None,
        Handles::One(handle) | Handles::Two(_, handle) => Some(&mut handle.at),
    };
    let first = match &mut after.handles {
        Handles::None => None,
        Handles::One(handle) | Handles::Two(handle, _) => Some(&mut handle.at),
    };
    [last, first]
}

/// Turns the handles at a point into one line. A line, or an arm that is horizontal or vertical,
/// keeps its direction. Where that would redraw the letter, the point becomes a corner instead.
fn smooth(inspection: &Inspection, contour: &mut EditContour, point: usize) {
    let before = contour.before(point).unwrap_or(point);
    let at = contour.segments[point].start.at;
    let arms = [end_arm(contour.curve(before)), start_arm(contour.curve(point))];
    let handles = handles_at(contour, point).map(|handle| handle.filter(|handle| **handle != at));
    let firmness = [0, 1].map(|side| (handles[side].is_none(), is_on_axis(arms[side])));
    let way = unit(match firmness[0].cmp(&firmness[1]) {
        std::cmp::Ordering::Greater => arms[0],
        std::cmp::Ordering::Less => arms[1],
        std::cmp::Ordering::Equal => arms[0] + arms[1],
    });
    let furthest = inspection.job.settings.scaled(FURTHEST_HANDLE);
    if handles.iter().all(Option::is_none)
        || angle(arms[0], arms[1]).to_degrees() > SHARPEST_KINK
        || arms.iter().any(|arm| way.cross(*arm).abs() > furthest)
    {
        contour.segments[point].start.smooth = false;
        return;
    }
    for (handle, arm) in handles.into_iter().zip([-arms[0], arms[1]]) {
        if let Some(handle) = handle.filter(|_| way.cross(arm) != 0.0) {
            *handle = at + way.dot(arm) * way;
        }
    }
}
