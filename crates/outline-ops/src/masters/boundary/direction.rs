//! Which way each loop runs.
//!
//! New outer contours run as the largest contour of the subject did. But a piece of ink whose outer
//! contour or counter is untouched keeps that contour's direction, since only `clean` reverses one.

use kurbo::{PathSeg, Point, Rect};

use crate::Direction;
use crate::arrangement::{Loop, Role, Source, segment_parts, winding_at};
use crate::geometry::area::signed_area;
use crate::geometry::boxes::BoxTree;
use crate::geometry::extrema::tight_box;
use crate::geometry::monotone::{part, point_at, raised};

/// For each loop, whether to turn it round, so that the ink is on its right.
pub(super) fn turned(source: &Source, loops: &[Loop], outer: Option<Direction>) -> Vec<bool> {
    let usual = match outer {
        Some(direction) => direction == Direction::Cw,
        None => {
            let subjects =
                (0..source.len()).filter(|&contour| source.role(contour) == Role::Subject);
            let areas = subjects.map(|contour| source.area(contour));
            areas.fold(
                0.0,
                |largest: f64, area| if area.abs() > largest.abs() { area } else { largest },
            ) < 0.0
        }
    };
    let vote = |found: &Loop| match *found {
        Loop::Whole { backward, untouched: true, .. } => Some(backward),
        _ => None,
    };
    if loops.iter().all(|found| vote(found).is_none_or(|turned| turned == usual)) {
        return vec![usual; loops.len()];
    }
    let shapes: Vec<Outlined> = loops.iter().map(|found| Outlined::new(source, found)).collect();
    let outers = outer_loops(&shapes, source.extent());
    let mut largest_vote = vec![(0.0, usual); loops.len()];
    for (index, found) in loops.iter().enumerate() {
        let (area, winner) = (shapes[index].area.abs(), &mut largest_vote[outers[index]]);
        if let Some(turned) = vote(found)
            && area > winner.0
        {
            *winner = (area, turned);
        }
    }
    outers.into_iter().map(|outer| largest_vote[outer].1).collect()
}

struct Outlined {
    curves: Vec<PathSeg>,
    area: f64,
}

impl Outlined {
    fn new(source: &Source, found: &Loop) -> Self {
        let curves: Vec<PathSeg> = (segment_parts(source, found).iter())
            .map(|cut| {
                part(&raised(source.curves(cut.contour)[cut.segment]), cut.from, cut.to).into()
            })
            .collect();
        // Junctions leave gaps of a rounding error, through which a ray must not slip.
        let mut end = curves.last().map(|&curve| raised(curve).p3);
        let closed = curves.into_iter().map(raised).map(|curve| {
            PathSeg::Cubic(kurbo::CubicBez {
                p0: end.replace(curve.p3).unwrap_or(curve.p0),
                ..curve
            })
        });
        let curves: Vec<PathSeg> = closed.collect();
        Self { area: signed_area(curves.iter().copied()), curves }
    }

    fn bounds(&self) -> Rect {
        tight_box(&mut self.curves.iter().copied()).unwrap_or_default()
    }

    /// A point of the loop at which no other is likely to touch it.
    fn witness(&self) -> Point {
        let reach = |curve: &&PathSeg| (raised(**curve).p1 - raised(**curve).p3).hypot2();
        let longest = self.curves.iter().max_by(|a, b| reach(a).total_cmp(&reach(b)));
        longest.map_or(Point::ZERO, |&curve| point_at(&raised(curve), 0.381_966))
    }
}

/// For each loop, the outer loop of the ink that it bounds: the smallest one round a counter.
fn outer_loops(shapes: &[Outlined], extent: Rect) -> Vec<usize> {
    let boxes = BoxTree::new(shapes.iter().map(Outlined::bounds), extent);
    let outer_of = |(index, shape): (usize, &Outlined)| {
        let (mut outer, mut least) = (index, f64::INFINITY);
        if shape.area < 0.0 {
            let witness = shape.witness();
            boxes.query(Rect::from_points(witness, witness), |other| {
                let Outlined { curves, area } = &shapes[other];
                if (-shape.area..least).contains(area)
                    && winding_at(curves.iter().copied(), witness) != 0
                {
                    (outer, least) = (other, *area);
                }
            });
        }
        outer
    };
    shapes.iter().enumerate().map(outer_of).collect()
}
