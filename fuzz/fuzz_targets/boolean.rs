//! A boolean operation on two structured outlines gives the ink that an independent count expects.

#![no_main]

use libfuzzer_sys::fuzz_target;
use outline_ops::kurbo::{BezPath, ParamCurve, PathEl, Point, Vec2};
use outline_ops::{Outline, Settings};
use workspace_tests::trial::{Verdict, trial};

/// More segments find nothing new, and make the independent count slow.
const MAX_SEGMENTS: usize = 24;

/// Draws what the bytes say. Points lie on a coarse grid or on earlier segments, or miss them by
/// any order of magnitude, so that nearly every input is degenerate.
struct Pen<'a> {
    bytes: std::slice::Iter<'a, u8>,
    path: BezPath,
}

impl Pen<'_> {
    fn byte(&mut self) -> u8 {
        self.bytes.next().copied().unwrap_or(0)
    }

    fn point(&mut self) -> Point {
        let (place, manner) = (self.byte(), self.byte());
        let earlier = self.path.get_seg(usize::from(place / 8));
        let point = match earlier.filter(|_| manner & 1 == 1) {
            Some(segment) => segment.eval(f64::from(place % 8) / 8.0),
            None => Point::new(64.0 * f64::from(place % 16), 64.0 * f64::from(place / 16)),
        };
        if manner & 2 == 0 {
            return point;
        }
        let miss = 10f64.powf(-f64::from(manner / 4) / 5.0);
        point + miss * Vec2::from_angle(f64::from(self.byte()))
    }

    fn draw(&mut self) {
        let element = match self.byte() % 8 {
            0 => PathEl::MoveTo(self.point()),
            1..=3 => PathEl::LineTo(self.point()),
            4 => PathEl::QuadTo(self.point(), self.point()),
            5 | 6 => PathEl::CurveTo(self.point(), self.point(), self.point()),
            _ => return self.retrace(),
        };
        self.path.push(element);
    }

    /// Follows a part of an earlier segment, in either direction.
    fn retrace(&mut self) {
        let (which, range) = (self.byte(), self.byte());
        if let Some(segment) = self.path.get_seg(usize::from(which % 32)) {
            let part =
                segment.subsegment(f64::from(range % 16) / 15.0..f64::from(range / 16) / 15.0);
            self.path.extend([PathEl::LineTo(part.start()), part.as_path_el()]);
        }
    }
}

fn closed(contours: &[&[PathEl]]) -> Outline {
    let elements = contours.iter().flat_map(|contour| contour.iter().chain([&PathEl::ClosePath]));
    Outline::from(&elements.copied().collect::<BezPath>())
}

fuzz_target!(|bytes: &[u8]| {
    let mut pen = Pen { bytes: bytes.iter(), path: BezPath::new() };
    let (seed, start) = (pen.byte(), pen.point());
    pen.path.move_to(start);
    while pen.bytes.len() > 0 && pen.path.elements().len() < MAX_SEGMENTS {
        pen.draw();
    }
    let contours: Vec<&[PathEl]> =
        pen.path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_))).collect();
    let (subject, operand) = contours.split_at(contours.len().div_ceil(2));
    match trial(&closed(subject), &closed(operand), &Settings::unrounded(), seed.into()) {
        Verdict::Right(_) => {}
        Verdict::Refused(error) => panic!("{error}: {}", pen.path.to_svg()),
        Verdict::Wrong(fault) => panic!("{fault}: {}", pen.path.to_svg()),
    }
});
