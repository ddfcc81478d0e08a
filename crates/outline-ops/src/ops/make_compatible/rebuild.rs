//! From the columns of one contour to its points in each master.

use fit_core::curve::{end_arm, start_arm};
use fit_core::to_cubic;
use kurbo::{Axis, ParamCurve, PathSeg, QuadBez};

use crate::geometry::extrema::extrema;
use crate::masters::matching::{Columns, Gauge, Track};
use crate::outline::{EditContour, EditPoint, EditSegment, Handles};
use crate::{Origin, PointKind, Report};

/// The contour of each master, with the master's index. They are compatible. Points are taken out
/// only in a glyph whose `points_differ` somewhere.
pub(super) fn contours(
    mut columns: Columns,
    gauge: Gauge,
    points_differ: bool,
    report: &mut Report,
) -> Vec<(usize, EditContour)> {
    if points_differ {
        drop_columns(&mut columns, gauge, &|own, column| is_needless_gap(own, column, gauge));
        drop_columns(&mut columns, gauge, &|own, column| is_chance(own, column, gauge));
    }
    let extreme: Vec<_> = (0..columns.count()).map(|at| onto_extrema(&mut columns, at)).collect();
    let mut contours: Vec<_> =
        columns.tracks.iter().map(|track| (track.master, track.drawn.contour.clone())).collect();
    contours.iter_mut().for_each(|(_, contour)| contour.segments.clear());
    for column in 0..columns.count() {
        let curves: Vec<_> =
            columns.tracks.iter().map(|t| curve(t, column, gauge, report)).collect();
        let degree = curves.iter().map(handle_count).max().unwrap_or(0);
        let mut segments: Vec<EditSegment> = (columns.tracks.iter().zip(curves))
            .map(|(track, curve)| segment(track, column, raised(curve, degree)))
            .collect();
        let first = segments[0];
        let is_implied = segments.iter().all(|own| own.implied);
        let is_typed_alike = segments.iter().all(|own| own.declared_kind == first.declared_kind);
        for (own, (_, contour)) in segments.iter_mut().zip(&mut contours) {
            own.implied = is_implied;
            if !is_typed_alike {
                own.declared_kind =
                    [PointKind::Line, PointKind::Quadratic, PointKind::Cubic][degree];
            }
            contour.segments.push(*own);
        }
    }
    for (column, found) in extreme.into_iter().enumerate() {
        found
            .into_iter()
            .for_each(|(track, axis)| align_handles(&mut contours[track].1, column, axis));
    }
    contours
}

/// Takes out the `wanted` columns that one segment can bridge in every master. The start point stays.
fn drop_columns(columns: &mut Columns, gauge: Gauge, wanted: &dyn Fn(&[Track], usize) -> bool) {
    let mut column = 1;
    while column < columns.count() {
        let is_bridged = |track: &Track| {
            let run: Vec<_> =
                track.curves(track.places[column - 1]..track.places[column + 1]).collect();
            run.len() == 1 || gauge.joined(&run).is_some()
        };
        if wanted(&columns.tracks, column) && columns.tracks.iter().all(is_bridged) {
            columns.tracks.iter_mut().for_each(|track| _ = track.places.remove(column));
        } else {
            column += 1;
        }
    }
}

/// Whether some masters lack a point here, and none needs it.
fn is_needless_gap(tracks: &[Track], column: usize, gauge: Gauge) -> bool {
    let is_needless =
        |own: &Track| own.own_point(column).is_none_or(|point| own.drawn.is_needless(point, gauge));
    tracks.iter().any(|own| own.own_point(column).is_none()) && tracks.iter().all(is_needless)
}

/// Whether two masters each had a point added to the same segment, at different places. More masters
/// do not agree by chance.
fn is_chance(tracks: &[Track], column: usize, gauge: Gauge) -> bool {
    /// Shares of a segment that differ by less than this leave the blend as it was.
    const SAME_SHARE: f64 = 0.03;
    let share = |own: &Track| {
        let [a, b, c] = [column - 1, column, column + 1].map(|at| own.point(own.places[at]));
        let is_split = own.drawn.is_split(own.own_point(column)?, gauge);
        is_split.then(|| a.distance(b) / (a.distance(b) + b.distance(c)))
    };
    let [first, second] = tracks else { return false };
    share(first).zip(share(second)).is_some_and(|(a, b)| (a - b).abs() > SAME_SHARE)
}

/// Where a column is an extremum in the masters that have it, it moves onto that extremum in each
/// of the others that has one nearby. Returns those tracks, with the axis along which they turn.
fn onto_extrema(columns: &mut Columns, column: usize) -> Vec<(usize, Axis)> {
    let turn = |track: &Track| {
        let contour = &track.drawn.contour;
        let segment = track.own_point(column)?;
        let arms =
            [end_arm(contour.curve(contour.before(segment)?)), start_arm(contour.curve(segment))];
        let is_still = |axis: &Axis| arms.iter().all(|arm| arm.get_coord(*axis) == 0.0);
        [Axis::Horizontal, Axis::Vertical].into_iter().find(is_still)
    };
    let Some(axis) = columns.tracks.iter().find_map(turn).filter(|_| column > 0) else {
        return Vec::new();
    };
    let onto = |(index, track): (usize, &mut Track)| {
        let [before, place, after] = [column - 1, column, column + 1].map(|at| track.places[at]);
        let found = extrema(track.drawn.contour.curve(track.segment(place)));
        let places = found.iter().filter(|e| e.side.0 == axis).map(|e| place.floor() + e.t);
        let mut places = places.filter(|new| place.fract() != 0.0 && before < *new && *new < after);
        track.places[column] = places.next()?;
        Some((index, axis))
    };
    columns.tracks.iter_mut().enumerate().filter_map(onto).collect()
}

/// Gives the handles beside a point exactly its coordinate, so that rounding keeps them in line.
fn align_handles(contour: &mut EditContour, segment: usize, axis: Axis) {
    let value = contour.segments[segment].start.at.get_coord(axis);
    if let Handles::One(handle) | Handles::Two(handle, _) = &mut contour.segments[segment].handles {
        handle.at.set_coord(axis, value);
    }
    if let Handles::One(handle) | Handles::Two(_, handle) =
        &mut contour.segments[segment - 1].handles
    {
        handle.at.set_coord(axis, value);
    }
}

/// A master's outline from a column to the next.
fn curve(track: &Track, column: usize, gauge: Gauge, report: &mut Report) -> PathSeg {
    let run: Vec<_> = track.curves(track.places[column]..track.places[column + 1]).collect();
    let joined = (run.len() > 1).then(|| gauge.joined(&run)).flatten();
    debug_assert!(run.len() == 1 || joined.is_some(), "a column goes only if it can be bridged");
    let (curve, distance) = joined.unwrap_or((run[0], 0.0));
    report.distance = report.distance.max(distance);
    curve
}

fn handle_count(curve: &PathSeg) -> usize {
    match curve {
        PathSeg::Line(_) => 0,
        PathSeg::Quad(_) => 1,
        PathSeg::Cubic(_) => 2,
    }
}

fn raised(curve: PathSeg, handles: usize) -> PathSeg {
    match (curve, handles) {
        (PathSeg::Line(line), 1) => QuadBez::new(line.p0, line.midpoint(), line.p1).into(),
        (_, 2) => to_cubic(curve).into(),
        _ => curve,
    }
}

/// A master's segment at a column, with what it inherits from the drawn ones.
fn segment(track: &Track, column: usize, curve: PathSeg) -> EditSegment {
    let drawn = &track.drawn.contour;
    let (from, to) = (track.places[column], track.places[column + 1]);
    let (first, last) =
        (drawn.segments[track.segment(from)], drawn.segments[track.segment(to.ceil() - 1.0)]);
    let is_own = track.own_point(column).is_some();
    if is_own && to == from + 1.0 && first.handles.points().count() == handle_count(&curve) {
        return first;
    }
    let added = || {
        let (count, t) = (drawn.segments.len(), from - from.floor());
        let (segment, on_source) = match track.drawn.is_reversed {
            true => (count - 1 - track.segment(from), 1.0 - t),
            false => (track.segment(from), t),
        };
        let origin = drawn.source.map(|contour| Origin::Segment { contour, segment, t: on_source });
        EditPoint {
            smooth: t > 0.0 && first.handles != Handles::None,
            origin: origin.unwrap_or(Origin::New),
            ..EditPoint::new(curve.start())
        }
    };
    let mut new = EditSegment::new(if is_own { first.start } else { added() }, curve);
    // A point that splits a quadratic evenly need not be written.
    new.implied = if is_own { first.implied } else { matches!(first.handles, Handles::One(_)) };
    if let Handles::Two(a, b) = &mut new.handles {
        if let (true, Handles::Two(old, _)) = (is_own, first.handles) {
            *a = old.moved(a.at);
        }
        if let (true, Handles::Two(_, old)) = (to > from && to.fract() == 0.0, last.handles) {
            *b = old.moved(b.at);
        }
    }
    new
}
