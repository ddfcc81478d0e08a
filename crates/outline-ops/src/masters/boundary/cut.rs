//! The segments of a loop: each part is cut once from its source segment, and whole ones are copied.

use fit_core::curve::{end_arm, start_arm};
use kurbo::{CubicBez, Line, Point};

use super::operands::Operands;
use super::plan::{Stops, Table};
use crate::Origin;
use crate::arrangement::SegmentPart;
use crate::geometry::monotone::{mix, part, point_at, raised, taxicab};
use crate::outline::{EditContour, EditPoint, EditSegment, Handles};

/// The segments of one loop in each master.
pub(super) fn cut_loop(
    operands: &Operands,
    table: &Table,
    stops: &Stops,
    radius: f64,
) -> Vec<EditContour> {
    let cut = |(master, contours): (usize, &Vec<EditContour>)| {
        let cutter = Cutter { contours, keeps_source_indices: operands.keeps_source_indices };
        cutter.row(table, &table[master], stops.get(master).map_or(&[], Vec::as_slice))
    };
    let mut masters: Vec<EditContour> = operands.masters.iter().enumerate().map(cut).collect();
    for column in (0..table[0].len()).rev() {
        let is_new_joint =
            |row: &Vec<Option<SegmentPart>>| row[column].is_none_or(|cut| cut.junction.is_some());
        if table.iter().any(is_new_joint)
            && masters.iter().all(|contour| is_mid_line(contour, column, radius))
        {
            masters.iter_mut().for_each(|contour| _ = contour.segments.remove(column));
        }
    }
    masters
}

/// Whether a segment starts at an unnamed point in the middle of a straight line.
fn is_mid_line(contour: &EditContour, segment: usize, radius: f64) -> bool {
    let Some(before) = contour.before(segment).filter(|_| contour.segments.len() > 3) else {
        return false;
    };
    let (first, second) = (&contour.segments[before], &contour.segments[segment]);
    let (u, v) = (second.start.at - first.start.at, contour.end_of(segment).at - second.start.at);
    matches!((first.handles, second.handles), (Handles::None, Handles::None))
        && !second.start.named
        && u.dot(v) >= 0.0
        && u.cross(v).abs() <= radius * taxicab(u + v)
}

struct Cutter<'a> {
    contours: &'a [EditContour],
    keeps_source_indices: bool,
}

impl Cutter<'_> {
    fn row(
        &self,
        table: &Table,
        row: &[Option<SegmentPart>],
        stops: &[Option<Point>],
    ) -> EditContour {
        let stop = |column: usize| stops.get(column).copied().flatten();
        let is_set = |&column: &usize| row[column].is_some() || stop(column).is_some();
        let mut segments = Vec::with_capacity(row.len());
        // The cut that ends where the next one starts.
        let mut before = (0..row.len()).rfind(is_set).and_then(|column| row[column].as_ref());
        for (column, cut) in row.iter().enumerate() {
            segments.push(match cut.or_else(|| table.iter().find_map(|row| row[column])) {
                Some(cut) => self.segment(before.filter(|_| row[column].is_some()), &cut),
                None => EditSegment::new(
                    EditPoint::new(Point::ZERO),
                    Line::new(Point::ZERO, Point::ZERO).into(),
                ),
            });
            if is_set(&column) {
                before = cut.as_ref();
            }
        }
        // A gap collapses onto the next cut's start; a loop that this master lacks, onto itself.
        let next = (0..row.len()).find(is_set).map(|at| stop(at).unwrap_or(segments[at].start.at));
        let mut next = next.unwrap_or_else(|| centre(&segments));
        for (column, segment) in segments.iter_mut().enumerate().rev() {
            next = stop(column).or(row[column].map(|_| segment.start.at)).unwrap_or(next);
            if row[column].is_none() {
                stand_in(segment, next);
            }
        }
        let mut contour = EditContour::closed(segments);
        for (column, cut) in row.iter().enumerate() {
            if cut.is_some_and(|cut| cut.junction.is_some()) {
                judge_smoothness(&mut contour, column);
            }
        }
        contour
    }

    /// The point of the drawing at one end of a cut, and whether it is implied.
    fn drawn(&self, cut: &SegmentPart, t: f64) -> Option<(EditPoint, bool)> {
        let contour = &self.contours[cut.contour];
        let segment = match t {
            0.0 => &contour.segments[cut.segment],
            1.0 => contour.segments.get(cut.segment + 1).unwrap_or(&contour.segments[0]),
            _ => return None,
        };
        Some((segment.start, segment.implied))
    }

    fn segment(&self, before: Option<&SegmentPart>, cut: &SegmentPart) -> EditSegment {
        let contour = &self.contours[cut.contour];
        let source = &contour.segments[cut.segment];
        let new = |at: Point| {
            let origin =
                Origin::Segment { contour: cut.contour, segment: cut.segment, t: cut.from };
            let origin = if self.keeps_source_indices { origin } else { Origin::New };
            EditPoint { origin, smooth: source.handles != Handles::None, ..EditPoint::new(at) }
        };
        let (start, implied) = match (cut.junction, self.drawn(cut, cut.from)) {
            (None, Some(drawn)) => drawn,
            (None, None) => (new(point_at(&raised(contour.curve(cut.segment)), cut.from)), true),
            (Some(at), own) => {
                let arriving = before.and_then(|before| self.drawn(before, before.to));
                let drawn = [arriving, own].into_iter().flatten();
                let best = drawn.max_by_key(|(point, implied)| (point.named, !implied));
                (
                    best.map_or_else(|| EditPoint { smooth: true, ..new(at) }, |(point, _)| point),
                    false,
                )
            }
        };
        EditSegment {
            start,
            implied,
            handles: self.handles(cut),
            declared_kind: source.declared_kind,
        }
    }

    /// A handle stays the same point of the drawing if the end that it belongs to stays.
    fn handles(&self, cut: &SegmentPart) -> Handles {
        let contour = &self.contours[cut.contour];
        let (start, end) = (contour.segments[cut.segment].start.at, contour.end_of(cut.segment).at);
        let (low, high) = if cut.backward { (cut.to, cut.from) } else { (cut.from, cut.to) };
        let follow = |point: EditPoint, stays: bool, at| {
            if stays { point.moved(at) } else { EditPoint::new(at) }
        };
        let is_whole = (low, high) == (0.0, 1.0);
        let (first, second) = match contour.segments[cut.segment].handles {
            Handles::One(a) if !is_whole => {
                let at = mix(mix(start, a.at, low), mix(a.at, end, low), high);
                let at = if high == 1.0 { mix(a.at, end, low) } else { at };
                return Handles::One(follow(a, low == 0.0, at));
            }
            Handles::Two(a, b) if !is_whole => {
                let cut = part(&CubicBez::new(start, a.at, b.at, end), low, high);
                (follow(a, low == 0.0, cut.p1), follow(b, high == 1.0, cut.p2))
            }
            Handles::Two(a, b) => (a, b),
            whole => return whole,
        };
        if cut.backward { Handles::Two(second, first) } else { Handles::Two(first, second) }
    }
}

fn centre(segments: &[EditSegment]) -> Point {
    let sum =
        segments.iter().fold(kurbo::Vec2::ZERO, |sum, segment| sum + segment.start.at.to_vec2());
    (sum / segments.len() as f64).to_point()
}

/// Makes a segment a new one of no length, which stands in for one that other masters have.
fn stand_in(segment: &mut EditSegment, at: Point) {
    let point = EditPoint::new(at);
    (segment.start, segment.implied) = (point, false);
    segment.handles = match segment.handles {
        Handles::None => Handles::None,
        Handles::One(_) => Handles::One(point),
        Handles::Two(..) => Handles::Two(point, point),
    };
}

/// A junction keeps a smooth flag only if the outline goes straight on there, into or out of a curve.
fn judge_smoothness(contour: &mut EditContour, segment: usize) {
    /// The tangent of half a degree: a flag that an editor would not show as a kink.
    const STRAIGHT: f64 = 0.009;
    let Some(before) = contour.before(segment) else { return };
    let (arriving, leaving) = (end_arm(contour.curve(before)), start_arm(contour.curve(segment)));
    let has_curve =
        [before, segment].iter().any(|&side| contour.segments[side].handles != Handles::None);
    contour.segments[segment].start.smooth &=
        has_curve && arriving.cross(leaving).abs() < STRAIGHT * arriving.dot(leaving);
}
