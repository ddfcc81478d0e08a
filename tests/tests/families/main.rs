//! Edits of all masters of a glyph together.

mod examples;
mod properties;

use std::cell::LazyCell;

use kurbo::{BezPath, ParamCurve, Point, Shape, Vec2};
use outline_ops::{Edit, Outline, PointKind, RemoveOverlap, Settings, remove_overlap};
use workspace_tests::scan::closed_path;

fn outline(svg: &str) -> Outline {
    Outline::from(&BezPath::from_svg(svg).unwrap())
}

fn with_drift(drift: f64) -> Settings {
    let mut settings = Settings::default();
    settings.drift = Some(drift);
    settings
}

/// The masters after an edit, which must still be compatible.
fn applied(edit: &Edit, masters: &[Outline]) -> Vec<Outline> {
    let mut after = masters.to_vec();
    edit.clone().apply(&mut after);
    let kinds = |outline: &Outline| -> Vec<Vec<PointKind>> {
        outline.contours.iter().map(|c| c.points.iter().map(|point| point.kind).collect()).collect()
    };
    assert!(after.iter().all(|master| kinds(master) == kinds(&after[0])));
    after
}

fn freed(masters: &[Outline], settings: &Settings) -> (Vec<Outline>, Edit) {
    let edit = remove_overlap(masters, &RemoveOverlap::default(), settings).unwrap();
    (applied(&edit, masters), edit)
}

fn halfway(a: &Outline, b: &Outline) -> Outline {
    let mut middle = a.clone();
    for (contour, other) in middle.contours.iter_mut().zip(&b.contours) {
        for (point, other) in contour.points.iter_mut().zip(&other.points) {
            point.at = point.at.midpoint(other.at);
        }
    }
    middle
}

/// The centre of a disc of this width that only one of two inks covers. It is sought by kurbo's
/// winding numbers, beside both outlines.
fn disc_between(a: &Outline, b: &Outline, width: f64) -> Option<Point> {
    let curved = [a, b].map(closed_path);
    let around = |at: Point, radius: f64, count: u32| {
        let angle = move |step| 0.1 + std::f64::consts::TAU * f64::from(step) / f64::from(count);
        (0..count).map(move |step| at + radius * Vec2::from_angle(angle(step)))
    };
    let fits = |[a, b]: &[BezPath; 2], centre: Point| {
        let mut points = std::iter::once(centre).chain(around(centre, 0.5 * width, 256));
        points.all(|at| a.contains(at) != b.contains(at))
    };
    // kurbo sometimes miscounts beside a curve, so polygons have the last word.
    let flat = |path: &BezPath| {
        let mut polygon = BezPath::new();
        kurbo::flatten(path, 0.001, |element| polygon.push(element));
        polygon
    };
    let polygons = LazyCell::new(|| curved.each_ref().map(flat));
    let curves = curved.iter().flat_map(BezPath::segments);
    let on_outlines = curves.flat_map(|curve| [0.02, 0.5, 0.98].map(|t| curve.eval(t)));
    let mut centres = on_outlines.flat_map(|at| around(at, 0.6 * width, 6));
    centres.find(|&at| fits(&curved, at) && fits(&polygons, at))
}
