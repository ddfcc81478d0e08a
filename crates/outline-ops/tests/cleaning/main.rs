//! The operations that add and remove points, on drawings that can be checked by eye and on seeded
//! ones that are checked by sampling.

mod any_drawing;
mod converting;
mod deleting;
mod faults;
mod handles;
mod matching;
mod on_request;
mod redrawing;
mod settling;
mod simplifying;

use fastrand::Rng;
use outline_ops::kurbo::{BezPath, CubicBez, ParamCurve, ParamCurveNearest, PathSeg, Point, Vec2};
use outline_ops::{Edit, Outline, PointKind};

fn outline(path: &str) -> Outline {
    Outline::from(&BezPath::from_svg(path).unwrap())
}

fn svg(outline: &Outline) -> String {
    BezPath::from(outline).to_svg()
}

fn applied(masters: &[Outline], edit: Edit) -> Vec<Outline> {
    let mut masters = masters.to_vec();
    edit.apply(&mut masters);
    masters
}

fn curves(outline: &Outline) -> Vec<PathSeg> {
    outline.contours.iter().flat_map(|contour| contour.segments()).map(|s| s.curve).collect()
}

fn structure(outline: &Outline) -> Vec<Vec<PointKind>> {
    outline.contours.iter().map(|c| c.points.iter().map(|point| point.kind).collect()).collect()
}

/// The largest distance of samples of one outline from another.
fn strays(from: &Outline, to: &Outline) -> f64 {
    // kurbo's nearest point on a quadratic fails where that is almost a line.
    let to: Vec<CubicBez> = curves(to).iter().map(PathSeg::to_cubic).collect();
    let gap = |at| to.iter().map(|c| c.nearest(at, 1e-9).distance_sq).fold(f64::MAX, f64::min);
    let samples =
        curves(from).into_iter().flat_map(|c| (0..16).map(move |i| c.eval(f64::from(i) / 16.0)));
    samples.map(gap).fold(0.0, f64::max).sqrt()
}

fn distance(a: &Outline, b: &Outline) -> f64 {
    strays(a, b).max(strays(b, a))
}

fn halfway(masters: &[Outline]) -> Outline {
    let mut blend = masters[0].clone();
    let others = masters[1].contours.iter().flat_map(|contour| &contour.points);
    for (point, other) in blend.contours.iter_mut().flat_map(|c| &mut c.points).zip(others) {
        point.at = point.at.midpoint(other.at);
    }
    blend
}

/// The cubics of a smooth, roundish contour, turned by an angle.
fn blob(rng: &mut Rng, centre: Point, radius: f64, angle: f64) -> [CubicBez; 4] {
    let joints = [0.0, 1.0, 2.0, 3.0].map(|quarter| {
        let ray = Vec2::from_angle(angle + quarter * std::f64::consts::FRAC_PI_2) * radius;
        (centre + ray * (0.8 + 0.4 * rng.f64()), ray.turn_90() * (0.4 + 0.25 * rng.f64()))
    });
    [0, 1, 2, 3].map(|index| {
        let ((from, leaving), (to, arriving)) = (joints[index], joints[(index + 1) % 4]);
        CubicBez::new(from, from + leaving, to - arriving, to)
    })
}

/// A closed contour on whole numbers.
fn whole(curves: impl IntoIterator<Item = PathSeg>) -> String {
    let mut text = String::new();
    for curve in curves {
        let at = |point: Point| format!("{},{} ", point.x.round(), point.y.round());
        if text.is_empty() {
            text = format!("M{}", at(curve.start()));
        }
        text += &match curve {
            PathSeg::Line(line) => format!("L{}", at(line.p1)),
            PathSeg::Quad(quad) => format!("Q{}{}", at(quad.p1), at(quad.p2)),
            PathSeg::Cubic(c) => format!("C{}{}{}", at(c.p1), at(c.p2), at(c.p3)),
        };
    }
    text + "Z "
}
