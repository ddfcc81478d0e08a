//! Finding the points to work on, by name and by place.

use std::collections::BTreeSet;

use font_io::{Error, Master};
use kurbo::Point;
use outline_ops::{Contour, ContourPoint, Outline, PointId, Tag, glyph};

use crate::task::Task;

/// How far from a given place a point may lie, in x and in y: editors show coordinates rounded.
const REACH: f64 = 0.5;

/// The points that a task names in any master of a compatible group, numbered as in its first.
/// `originals` holds the names of the points.
pub fn find(task: &Task, group: &[glyph::Master], originals: &[Master]) -> Vec<PointId> {
    let mut found = BTreeSet::new();
    for master in group {
        let is_same =
            |old: &&Master| old.source == master.source && old.location == master.location;
        let names = originals.iter().filter(is_same).flat_map(|old| &old.glyph.point_names);
        let tags = names.filter(|(_, name)| task.point_names.contains(name)).map(|&(tag, _)| tag);
        let own = &master.glyph.outline;
        let ids = find_in(own, &tags.collect(), &task.places).into_iter();
        found.extend(ids.map(|id| renumbered(id, own, &group[0].glyph.outline)));
    }
    found.into_iter().collect()
}

fn find_in(outline: &Outline, tags: &BTreeSet<Tag>, places: &[Point]) -> Vec<PointId> {
    let points = outline.contours.iter().enumerate().flat_map(|(contour, drawn)| {
        drawn.points.iter().enumerate().map(move |(point, at)| (PointId { contour, point }, at))
    });
    let points = points.filter(|(_, point)| point.is_on_curve());
    let nearest = |place: &Point| {
        let offsets = points.clone().map(|(id, point)| (id, point.at - *place));
        let near = offsets.filter(|(_, offset)| offset.x.abs().max(offset.y.abs()) <= REACH);
        near.min_by(|(_, a), (_, b)| a.hypot2().total_cmp(&b.hypot2())).map(|(id, _)| id)
    };
    let named =
        points.clone().filter(|(_, point)| point.tag.is_some_and(|tag| tags.contains(&tag)));
    named.map(|(id, _)| id).chain(places.iter().filter_map(nearest)).collect()
}

/// Masters interpolate from their first on-curve points, whatever is listed before those.
pub fn start(contour: &Contour) -> usize {
    contour.points.iter().position(ContourPoint::is_on_curve).unwrap_or(0)
}

/// The same point in a compatible outline, which may list more or fewer handles before its first
/// on-curve point.
pub fn renumbered(id: PointId, from: &Outline, to: &Outline) -> PointId {
    let start = |outline: &Outline| start(&outline.contours[id.contour]);
    let count = from.contours[id.contour].points.len();
    PointId { point: (id.point + count - start(from) + start(to)) % count, ..id }
}

/// The error of a run that found none of the points.
pub fn none_found(task: &Task) -> Error {
    let names = task.point_names.iter().map(|name| format!("named {name}"));
    let places = task.places.iter().map(|at| format!("at {},{}", at.x, at.y));
    let wanted = names.chain(places).collect::<Vec<_>>().join(" or ");
    Error::new(format!("no chosen glyph has an on-curve point {wanted}"))
}
