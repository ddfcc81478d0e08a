//! Outlines as arrays of 64-bit floats, which JavaScript fills and reads without parsing.
//!
//! `js/wire.ts` is the other side. A missing tag is −1.
//!
//! ```text
//! outline  the number of contours, and each contour
//! contour  the number of points, its tag, and each point
//! point    x, y, its tag, and its kind + 8 if it is smooth + 16 if it has a name
//! origin   0, 1 or 2 for a point, a segment or new; the contour; the point or the segment; t
//! path     for each element its verb, from 0 to 4 for M, L, Q, C and Z, and its coordinates
//! ```

use outline_ops::kurbo::{BezPath, PathEl};
use outline_ops::{Contour, ContourPoint, Origin, Outline, PointKind, Tag};
use outline_ops_wasm::{give_data, take_data};

const KINDS: [PointKind; 5] =
    [PointKind::Move, PointKind::Line, PointKind::Cubic, PointKind::Quadratic, PointKind::OffCurve];
const SMOOTH: usize = 8;
const NAMED: usize = 16;

/// The outlines of a request, in the order in which it names them.
pub struct Reader {
    bytes: Vec<u8>,
    read: usize,
}

impl Reader {
    pub fn new() -> Self {
        Self { bytes: take_data(), read: 0 }
    }

    #[inline(never)]
    fn number(&mut self) -> f64 {
        self.read += 1;
        self.bytes.as_chunks().0.get(self.read - 1).map_or(0.0, |bytes| f64::from_le_bytes(*bytes))
    }

    fn tag(&mut self) -> Option<Tag> {
        let number = self.number();
        (number >= 0.0).then_some(number as Tag)
    }

    #[inline(never)]
    pub fn outline(&mut self) -> Outline {
        let mut outline = Outline::default();
        for _ in 0..self.number() as usize {
            let count = self.number() as usize;
            let mut contour = Contour::new(Vec::with_capacity(count));
            contour.tag = self.tag();
            for _ in 0..count {
                let (at, tag, flags) =
                    ((self.number(), self.number()), self.tag(), self.number() as usize);
                let mut point = ContourPoint::new(at, KINDS[flags % SMOOTH]);
                (point.tag, point.smooth, point.named) =
                    (tag, flags & SMOOTH != 0, flags & NAMED != 0);
                contour.points.push(point);
            }
            outline.contours.push(contour);
        }
        outline
    }
}

/// The numbers of an answer.
#[derive(Default)]
pub struct Writer(Vec<u8>);

impl Writer {
    #[inline(never)]
    fn put(&mut self, numbers: &[f64]) {
        numbers.iter().for_each(|number| self.0.extend_from_slice(&number.to_le_bytes()));
    }

    /// For one master: 0 if it stays; or else 1, its outline, and the origin of each point.
    pub fn change(&mut self, change: Option<(&Outline, &[Vec<Origin>])>) {
        let Some((outline, origins)) = change else { return self.put(&[0.0]) };
        let tag = |tag: Option<Tag>| tag.map_or(-1.0, f64::from);
        self.put(&[1.0, outline.contours.len() as f64]);
        for contour in &outline.contours {
            self.put(&[contour.points.len() as f64, tag(contour.tag)]);
            for point in &contour.points {
                let kind = KINDS.iter().position(|kind| *kind == point.kind).unwrap_or(0);
                let flags = kind + SMOOTH * usize::from(point.smooth);
                self.put(&[point.at.x, point.at.y, tag(point.tag), flags as f64]);
            }
        }
        for origin in origins.iter().flatten() {
            self.put(&match *origin {
                Origin::Point(id) => [0.0, id.contour as f64, id.point as f64, 0.0],
                Origin::Segment { contour, segment, t } => [1.0, contour as f64, segment as f64, t],
                _ => [2.0, 0.0, 0.0, 0.0],
            });
        }
    }

    pub fn path(&mut self, path: &BezPath) {
        for element in path.elements() {
            match *element {
                PathEl::MoveTo(a) => self.put(&[0.0, a.x, a.y]),
                PathEl::LineTo(a) => self.put(&[1.0, a.x, a.y]),
                PathEl::QuadTo(a, b) => self.put(&[2.0, a.x, a.y, b.x, b.y]),
                PathEl::CurveTo(a, b, c) => self.put(&[3.0, a.x, a.y, b.x, b.y, c.x, c.y]),
                PathEl::ClosePath => self.put(&[4.0]),
            }
        }
    }

    pub fn give(self) {
        give_data(self.0);
    }
}
