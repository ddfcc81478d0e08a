//! Open corners, as Glyphs and its compilers find and erase them.
//!
//! ```text
//!           b
//!           |\          A designer lets two segments run past their corner x, and joins
//!   ---<----x-c         their ends b and c with a line. The loop x, b, c lies outside the
//!           |           ink, and is erased on export.
//!           ^
//! ```
//!
//! The rule and its numbers are those of Glyphs, as glyphsLib's `eraseOpenCorners` records them.

use kurbo::{ParamCurve, PathSeg, Point};

use super::compatibility::start;
use super::grid::snapped;
use crate::geometry::nearby::control_box;
use crate::{
    Contour, ContourPoint, Origin, Outline, PointId, PointKind, Segment, Settings, intersections,
};

/// The largest shares of the two segments that may lie in the loop. One of the pairs must hold.
const LOOP_SHARES: [[f64; 2]; 3] = [[0.5, 0.5], [0.3, 0.99], [0.99, 0.3]];

/// A segment of which less than this share lies in the loop only touches the other.
const LEAST_SHARE: f64 = 0.001;

/// Coordinates closer than this are one: far above the error of a crossing, far below any grid.
const SAME_COORDINATE: f64 = 1e-9;

/// One open corner.
#[derive(Clone, Copy)]
pub(super) struct OpenCorner {
    pub contour: usize,
    /// The index of its line's end, counted from the point at which compilers start.
    pub point: usize,
    /// The ends of its line.
    pub line: [Point; 2],
    pub crossing: Point,
}

/// An outline without its open corners.
pub(super) struct Erased {
    pub outline: Outline,
    pub origins: Vec<Vec<Origin>>,
    pub corners: Vec<OpenCorner>,
}

/// The outline as it is exported, unless it has no open corner.
pub(super) fn erased(outline: &Outline) -> Option<Erased> {
    outline.validate().ok()?;
    outline.contours.iter().find_map(first_loop)?;
    let mut erased = Erased { outline: outline.clone(), origins: Vec::new(), corners: Vec::new() };
    for (index, contour) in erased.outline.contours.iter_mut().enumerate() {
        let own = |point| Origin::Point(PointId { contour: index, point });
        let mut origins: Vec<Origin> = (0..contour.points.len()).map(own).collect();
        // Erasing one corner shortens segments, which can make or unmake the next.
        while let Some(found) = first_loop(contour) {
            let count = contour.points.len();
            erased.corners.push(OpenCorner {
                contour: index,
                point: (found.line[1] + count - start(contour)) % count,
                line: found.line.map(|point| contour.points[point].at),
                crossing: found.crossing,
            });
            cut(contour, &mut origins, &found);
        }
        erased.origins.push(origins);
    }
    Some(erased)
}

impl Erased {
    /// Puts what moved on the grid, as compilers do, and returns the farthest that this moves a
    /// point. A coordinate that the contour already had stays, so that horizontals and verticals do.
    pub fn round(&mut self, source: &Outline, settings: &Settings) -> f64 {
        let mut farthest: f64 = 0.0;
        let contours = self.outline.contours.iter_mut().zip(&source.contours);
        for ((contour, old), origins) in contours.zip(&self.origins) {
            for (point, origin) in contour.points.iter_mut().zip(origins) {
                let was = if let Origin::Point(id) = origin {
                    old.points[id.point].at
                } else {
                    Point::ZERO
                };
                let round = |axis: fn(Point) -> f64| {
                    let (value, all) = (axis(point.at), old.points.iter().map(|p| axis(p.at)));
                    let mut known = std::iter::once(axis(was)).chain(all);
                    let same = known.find(|known| (known - value).abs() < SAME_COORDINATE);
                    same.unwrap_or_else(|| snapped(value, axis(was), settings))
                };
                let at = Point::new(round(|at| at.x), round(|at| at.y));
                farthest = farthest.max(at.distance(std::mem::replace(&mut point.at, at)));
            }
        }
        farthest
    }
}

/// The loop of an open corner.
struct Loop {
    /// The indices of the ends of its line.
    line: [usize; 2],
    /// The segments before and after the line.
    sides: [Segment; 2],
    /// The parameter of the crossing on each.
    t: [f64; 2],
    crossing: Point,
}

fn first_loop(contour: &Contour) -> Option<Loop> {
    let (points, count) = (&contour.points, contour.points.len());
    let is_candidate = |&end: &usize| {
        let [before, from, to, after] =
            [2, 1, 0, count - 1].map(|back| points[(end + 2 * count - back) % count]);
        let is_on_right = |point: ContourPoint| (to.at - from.at).cross(point.at - from.at) < 0.0;
        from.is_on_curve() && to.is_on_curve() && is_on_right(before) && is_on_right(after)
    };
    let first = start(contour);
    let ends = (1..=count).map(|step| (first + step) % count).filter(|_| contour.is_closed());
    let mut ends = ends.filter(is_candidate).peekable();
    ends.peek()?;
    let segments: Vec<Segment> = contour.segments().collect();
    let mut rest = segments.iter().enumerate();
    ends.filter(|_| segments.len() > 2).find_map(|end| {
        let (index, line) = rest.find(|(_, segment)| segment.end == Some(end))?;
        let sides = [segments.len() - 1, 1].map(|step| segments[(index + step) % segments.len()]);
        let (t, crossing) = crossing(sides[0].curve, sides[1].curve)?;
        Some(Loop { line: [line.start?, end], sides, t, crossing })
    })
}

/// Where the segments before and after a line cross, if they make it an open corner.
fn crossing(before: PathSeg, after: PathSeg) -> Option<([f64; 2], Point)> {
    if !control_box(before).overlaps(control_box(after)) {
        return None;
    }
    // Compilers look at one crossing only: the first along the curve, or along the first curve.
    let along = usize::from(matches!(before, PathSeg::Line(_)));
    let all = intersections(before, after).ok()?.into_iter().filter(|found| found.until.is_none());
    let found = all.min_by(|a, b| a.t[along].total_cmp(&b.t[along]))?;
    let shares = [1.0 - found.t[0], found.t[1]];
    let is_small = LOOP_SHARES.iter().any(|most| shares[0] < most[0] && shares[1] < most[1]);
    (is_small && shares.iter().all(|&share| share > LEAST_SHARE)).then_some((found.t, found.at))
}

/// Moves the start of the loop's line to the crossing, and removes its end.
fn cut(contour: &mut Contour, origins: &mut Vec<Origin>, found: &Loop) {
    let (points, [from, to], [before, after]) = (&mut contour.points, found.line, found.sides);
    let count = points.len();
    for (side, kept) in [(before, 0.0..found.t[0]), (after, found.t[1]..1.0)] {
        let handles = match side.curve.subsegment(kept) {
            PathSeg::Line(_) => vec![],
            PathSeg::Quad(quad) => vec![quad.p1],
            PathSeg::Cubic(cubic) => vec![cubic.p1, cubic.p2],
        };
        (side.handle..).zip(handles).for_each(|(index, at)| points[index % count].at = at);
    }
    (points[from].at, points[from].smooth) = (found.crossing, false);

    // An implied point would move with the handle beside it, so it becomes a real one.
    let real = |at| {
        (ContourPoint { smooth: true, ..ContourPoint::new(at, PointKind::Quadratic) }, Origin::New)
    };
    let mut kept = Vec::with_capacity(count + 1);
    for index in 0..count {
        kept.extend(
            (index == before.handle && before.start.is_none()).then(|| real(before.curve.start())),
        );
        kept.extend((index != to).then(|| (points[index], origins[index])));
        kept.extend(
            (index == after.handle && after.end.is_none()).then(|| real(after.curve.end())),
        );
    }
    // The crossing takes the place of a start point that is removed.
    if from > to {
        kept.rotate_right(1);
    }
    (contour.points, *origins) = kept.into_iter().unzip();
}
