//! Outlines as flat arrays.

use outline_ops::{Contour, ContourPoint, Outline, PointKind};

use crate::arguments;
use crate::status::Failure;

/// Point kind: a handle.
pub const OUTLINE_OPS_OFF_CURVE: u16 = 0;
/// Point kind: the first point of an open contour. A contour without one is closed.
pub const OUTLINE_OPS_MOVE: u16 = 1;
/// Point kind: the end of a line.
pub const OUTLINE_OPS_LINE: u16 = 2;
/// Point kind: the end of a cubic, after its two handles ("curve" in a UFO).
pub const OUTLINE_OPS_CUBIC: u16 = 3;
/// Point kind: the end of quadratics, with an implied point between each two handles ("qcurve").
pub const OUTLINE_OPS_QUADRATIC: u16 = 4;

/// Point flag: the designer marked it smooth.
pub const OUTLINE_OPS_SMOOTH: u16 = 1;
/// Point flag: it has a name, so cleaning and simplifying keep it.
pub const OUTLINE_OPS_NAMED: u16 = 2;

const KINDS: [(u16, PointKind); 5] = [
    (OUTLINE_OPS_OFF_CURVE, PointKind::OffCurve),
    (OUTLINE_OPS_MOVE, PointKind::Move),
    (OUTLINE_OPS_LINE, PointKind::Line),
    (OUTLINE_OPS_CUBIC, PointKind::Cubic),
    (OUTLINE_OPS_QUADRATIC, PointKind::Quadratic),
];

/// A point, as in a UFO: an on-curve point has the kind of the segment that ends at it. A closed
/// contour does not repeat its first point; the handles at its end lead to that point.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct OutlineOpsPoint {
    /// In font units.
    pub x: f64,
    /// In font units, upward.
    pub y: f64,
    /// OUTLINE_OPS_OFF_CURVE, _MOVE, _LINE, _CUBIC or _QUADRATIC.
    pub kind: u16,
    /// 0, or OUTLINE_OPS_SMOOTH and OUTLINE_OPS_NAMED.
    pub flags: u16,
    /// Your mark, which follows the point into the result. 0 is none, as on new points.
    pub tag: u32,
}

/// A contour: the next `point_count` points of its outline.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct OutlineOpsContour {
    /// How many points it has, handles included.
    pub point_count: usize,
    /// Your mark, or 0. When contours merge or split, at most one result keeps it.
    pub tag: u32,
}

/// The contours of a glyph. Ink is where their winding number is not zero.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct OutlineOpsOutline {
    /// The points of all contours, one contour after another.
    pub points: *const OutlineOpsPoint,
    /// The sum of the contours' point counts.
    pub point_count: usize,
    /// The contours.
    pub contours: *const OutlineOpsContour,
    /// How many contours there are.
    pub contour_count: usize,
}

/// The position of a point in an outline.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct OutlineOpsPointId {
    /// The index of the contour.
    pub contour: usize,
    /// The index among that contour's points, handles included.
    pub point: usize,
}

impl OutlineOpsPoint {
    fn read(&self) -> Result<ContourPoint, String> {
        let (_, kind) = KINDS
            .into_iter()
            .find(|(number, _)| *number == self.kind)
            .ok_or_else(|| format!("{} is not a kind of point", self.kind))?;
        if self.flags & !(OUTLINE_OPS_SMOOTH | OUTLINE_OPS_NAMED) != 0 {
            return Err(format!("{:#x} holds an unknown flag", self.flags));
        }
        let mut point = ContourPoint::new((self.x, self.y), kind);
        point.smooth = self.flags & OUTLINE_OPS_SMOOTH != 0;
        point.named = self.flags & OUTLINE_OPS_NAMED != 0;
        point.tag = (self.tag != 0).then_some(self.tag);
        Ok(point)
    }

    pub(crate) fn new(point: &ContourPoint) -> Self {
        let kind = KINDS.into_iter().find(|(_, kind)| *kind == point.kind);
        Self {
            x: point.at.x,
            y: point.at.y,
            kind: kind.map_or(OUTLINE_OPS_OFF_CURVE, |(number, _)| number),
            flags: (u16::from(point.smooth) * OUTLINE_OPS_SMOOTH)
                | (u16::from(point.named) * OUTLINE_OPS_NAMED),
            tag: point.tag.unwrap_or(0),
        }
    }
}

impl OutlineOpsOutline {
    /// Copies and validates it.
    pub(crate) unsafe fn read(&self) -> Result<Outline, Failure> {
        // SAFETY: the caller's promise covers the arrays.
        let (mut points, contours) = unsafe {
            (
                arguments::array("points", self.points, self.point_count)?,
                arguments::array("contours", self.contours, self.contour_count)?,
            )
        };
        let sum = contours.iter().try_fold(0_usize, |sum, c| sum.checked_add(c.point_count));
        if sum != Some(points.len()) {
            let cause = format!("the contours' point counts do not add up to {}", points.len());
            return Err(Failure::outline(cause));
        }
        let mut outline = Outline::default();
        for (index, flat) in contours.iter().enumerate() {
            let own;
            (own, points) = points.split_at(flat.point_count);
            let read = |(number, point): (usize, &OutlineOpsPoint)| {
                let place = |cause| format!("contour {index}, point {number}: {cause}");
                point.read().map_err(|cause| Failure::outline(place(cause)))
            };
            let own = own.iter().enumerate().map(read).collect::<Result<_, _>>()?;
            let mut contour = Contour::new(own);
            contour.tag = (flat.tag != 0).then_some(flat.tag);
            outline.contours.push(contour);
        }
        outline.validate()?;
        Ok(outline)
    }
}

/// Copies and validates an array of outlines.
pub(crate) unsafe fn read_all(
    name: &str,
    first: *const OutlineOpsOutline,
    count: usize,
) -> Result<Vec<Outline>, Failure> {
    // SAFETY: the caller's promise covers the array and what it points to.
    unsafe {
        let outlines = arguments::array(name, first, count)?.iter().enumerate();
        let place = |index, failure: Failure| failure.in_item(name, index);
        outlines.map(|(index, outline)| outline.read().map_err(|e| place(index, e))).collect()
    }
}
