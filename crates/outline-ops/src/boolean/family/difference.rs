//! Whether two inks differ by more than a distance: whether a disc that wide fits into the region
//! that only one of them covers. The tip of a sharp notch may so slide further than its sides move.

use kurbo::{Line, PathSeg, Point};

use crate::boolean::emit::spans;
use crate::boolean::engine::{Ink, Role, Source, solve};
use crate::intersect::monotone::{part, point_at, raised};
use crate::outline::chain::Chain;
use crate::{BooleanOp, Error, FillRule};

/// The share of the width that is given up to flattening, and again to the spacing of the probes.
const SLACK: f64 = 0.01;
/// The most sides of one flattened segment, which bounds the work for a width of almost nothing.
const MAX_SIDES: f64 = 256.0;

/// A place at which a disc of about this width, or more, fits between two inks.
pub(super) fn thick_difference(
    a: &[Chain],
    b: &[Chain],
    width: f64,
) -> Result<Option<Point>, Error> {
    let mut source = Source::with_capacity(a.len() + b.len(), 64);
    for (chains, role) in [(a, Role::Subject), (b, Role::Operand)] {
        chains
            .iter()
            .filter(|chain| chain.is_closed())
            .for_each(|chain| source.push(role, chain.curves()));
    }
    let solution = solve(&source, Ink::Combined(BooleanOp::Xor, FillRule::NonZero))?;
    let mut polygons = Vec::new();
    for found in &solution.loops {
        let mut corners = Vec::new();
        for span in spans(&source, found) {
            let curve =
                part(&raised(source.curves(span.contour)[span.segment]), span.from, span.to);
            flatten(curve.into(), 0.5 * SLACK * width, &mut corners);
        }
        let next = corners.iter().cycle().skip(1);
        let sides = corners.iter().zip(next).map(|(&from, &to)| Line::new(from, to));
        polygons.push(sides.filter(|side| side.p0 != side.p1).collect::<Vec<_>>());
    }
    let area = |sides: &[Line]| {
        sides.iter().map(|s| 0.5 * (s.p0 - sides[0].p0).cross(s.p1 - s.p0)).sum::<f64>()
    };
    let radius = 0.5 * width;
    let holes: Vec<Line> =
        polygons.iter().filter(|sides| area(sides) < 0.0).flatten().copied().collect();
    let roomy = polygons.iter().filter(|sides| area(sides) > 3.0 * radius * radius);
    Ok(roomy.into_iter().find_map(|sides| roll(sides, &holes, radius)))
}

/// Adds the start of a curve and enough points after it, by Wang's bound.
fn flatten(curve: PathSeg, tolerance: f64, corners: &mut Vec<Point>) {
    let c = raised(curve);
    let bend =
        ((c.p2 - c.p1) - (c.p1 - c.p0)).hypot2().max(((c.p3 - c.p2) - (c.p2 - c.p1)).hypot2());
    let steps = (0.75 * bend.sqrt() / tolerance).sqrt().ceil().clamp(1.0, MAX_SIDES);
    corners.extend((0..steps as u32).map(|step| point_at(&c, f64::from(step) / steps)));
}

/// Rolls a disc along the inside of a polygon, and returns its centre where it first fits.
fn roll(sides: &[Line], holes: &[Line], radius: f64) -> Option<Point> {
    for side in sides {
        let length = (side.p1 - side.p0).hypot2().sqrt();
        let heading = (side.p1 - side.p0) / length;
        let mut along = 0.0;
        while along < length {
            let centre = side.p0 + along * heading + radius * heading.turn_90();
            // The room changes no faster than the disc moves, so it cannot fit within this way.
            let lacking = radius - room(sides, holes, centre);
            if lacking < 2.0 * SLACK * radius {
                return Some(centre);
            }
            along += lacking;
        }
    }
    None
}

/// The distance to the nearest side; negative outside the region.
fn room(sides: &[Line], holes: &[Line], at: Point) -> f64 {
    let (mut least, mut winding) = (f64::INFINITY, 0);
    for side in sides.iter().chain(holes) {
        let (along, offset) = (side.p1 - side.p0, at - side.p0);
        let t = (offset.dot(along) / along.hypot2()).clamp(0.0, 1.0);
        least = least.min((offset - t * along).hypot2());
        let rises = side.p0.y <= at.y;
        if rises != (side.p1.y <= at.y) && rises == (along.cross(offset) > 0.0) {
            winding += if rises { 1 } else { -1 };
        }
    }
    if winding > 0 { least.sqrt() } else { -least.sqrt() }
}
