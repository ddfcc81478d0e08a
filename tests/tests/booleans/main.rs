//! The outline model, intersections and boolean operations.

mod crowds;
mod examples;
mod intersections;
mod knife;
mod outlines;
mod properties;

use kurbo::{BezPath, Shape};
use outline_ops::{BooleanOp, Combine, Edit, Outline, RemoveOverlap, Settings};
use workspace_tests::scan::closed_path;

fn outline(svg: &str) -> Outline {
    Outline::from(&BezPath::from_svg(svg).unwrap())
}

fn result(edit: Edit, source: &Outline) -> Outline {
    edit.outline().unwrap_or(source).clone()
}

fn merged(source: &Outline) -> Outline {
    merged_with(source, &Settings::unrounded())
}

fn merged_with(source: &Outline, settings: &Settings) -> Outline {
    result(
        outline_ops::remove_overlap(source, &RemoveOverlap::default(), settings).unwrap(),
        source,
    )
}

fn combined(op: BooleanOp, a: &Outline, b: &Outline) -> Outline {
    result(
        outline_ops::combine(a, &Combine::new(op, b.clone()), &Settings::unrounded()).unwrap(),
        a,
    )
}

/// The area of the ink of an outline without overlaps, whichever way each piece of it runs.
fn ink_area(outline: &Outline) -> f64 {
    let paths: Vec<BezPath> = (outline.contours.iter())
        .map(|contour| closed_path(&Outline::new(vec![contour.clone()])))
        .collect();
    let is_counter = |path: &BezPath| {
        use kurbo::{ParamCurve, ParamCurveArclen};
        let longest = path.segments().max_by(|a, b| a.arclen(1.0).total_cmp(&b.arclen(1.0)));
        let witness = longest.unwrap().eval(0.37);
        let others = paths.iter().filter(|other| other.area().abs() > path.area().abs());
        others.filter(|other| other.contains(witness)).count() % 2 == 1
    };
    paths.iter().map(|path| path.area().abs() * if is_counter(path) { -1.0 } else { 1.0 }).sum()
}
