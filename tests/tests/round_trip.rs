//! Every cubic of a font goes through the general solver, and the same cubic comes back.

use std::path::{Path, PathBuf};

use fit_core::{Run, fit};
use kurbo::{CubicBez, ParamCurve, ParamCurveNearest, PathSeg, Point, Rect, Vec2};

/// A cubic that is flatter than this share of its size is a line, whose handles mean nothing.
const STRAIGHT: f64 = 1e-3;

fn fonts(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let is_font = |path: &Path| path.extension().is_some_and(|extension| extension == "ufo");
    entries
        .filter(|path| path.is_dir())
        .flat_map(|path| if is_font(&path) { vec![path] } else { fonts(&path) })
        .collect()
}

fn cubics(font: &Path) -> Vec<CubicBez> {
    let glyphs = font_io::read_outlines(font, false).unwrap();
    let segments = glyphs
        .iter()
        .flat_map(|(_, outline)| &outline.contours)
        .flat_map(|contour| contour.segments());
    segments
        .filter_map(
            |segment| if let PathSeg::Cubic(cubic) = segment.curve { Some(cubic) } else { None },
        )
        .collect()
}

/// The diagonal of the control points' box, and their lesser singular value.
fn size_and_thickness(cubic: CubicBez) -> (f64, f64) {
    let points = [cubic.p0, cubic.p1, cubic.p2, cubic.p3];
    let hull = points
        .iter()
        .fold(Rect::from_points(cubic.p0, cubic.p0), |hull, point| hull.union_pt(*point));
    let centre = cubic.p0.midpoint(cubic.p1).midpoint(cubic.p2.midpoint(cubic.p3));
    let sum = |term: fn(Vec2) -> f64| points.iter().map(|point| term(*point - centre)).sum::<f64>();
    let (xx, xy, yy) = (sum(|v| v.x * v.x), sum(|v| v.x * v.y), sum(|v| v.y * v.y));
    let lesser = 0.5 * (xx + yy) - (0.5 * (xx - yy)).hypot(xy);
    (hull.size().to_vec2().hypot(), lesser.max(0.0).sqrt())
}

fn strays(from: CubicBez, to: CubicBez) -> f64 {
    let gap = |point: Point| to.nearest(point, 1e-12).distance_sq.sqrt();
    (1..8).map(|step| gap(from.eval(f64::from(step) / 8.0))).fold(0.0, f64::max)
}

fn every_cubic_comes_back(folder: &Path) {
    let mut errors = Vec::new();
    for cubic in fonts(folder).iter().flat_map(|font| cubics(font)) {
        let back = fit(&Run::new([cubic]).unwrap()).cubic;
        assert_eq!((back.p0, back.p3), (cubic.p0, cubic.p3));
        let (size, thickness) = size_and_thickness(cubic);
        if thickness > STRAIGHT * size && cubic.p0 != cubic.p3 {
            let error = back.p1.distance(cubic.p1).max(back.p2.distance(cubic.p2)) / size;
            assert!(error <= 1e-6, "{cubic:?} came back as {back:?}");
            errors.push(error);
        } else {
            let apart = strays(cubic, back).max(strays(back, cubic));
            assert!(apart <= 1e-6 * size, "{cubic:?} came back as another shape, {back:?}");
        }
    }
    let rough = errors.iter().filter(|error| **error > 1e-9).count();
    let worst = errors.iter().copied().fold(0.0, f64::max);
    println!(
        "{} curved cubics, {rough} beyond 1e-9 of their size, the worst {worst:.1e}",
        errors.len()
    );
    assert!(!errors.is_empty() && 1000 * rough <= errors.len());
}

#[test]
fn the_sample_fonts() {
    every_cubic_comes_back(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../testdata"));
}

mod with_corpus {
    #[test]
    #[ignore = "needs CORPUS: see docs/contributing.md"]
    fn every_cubic_comes_back() {
        super::every_cubic_comes_back(std::env::var_os("CORPUS").expect("CORPUS is set").as_ref());
    }
}
