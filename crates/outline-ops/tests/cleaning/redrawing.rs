//! `redraw` gives a drawing back from a rough copy of it.

use outline_ops::kurbo::{Affine, ParamCurveArclen};
use outline_ops::{NoteKind, Redraw, Settings, redraw};

use super::*;

const BOWL: &str = "M0,0 H200 C360,0 480,130 480,300 C480,470 360,600 200,600 H0 Z";

/// A polygon on whole numbers that shakes along a drawing and cuts its corners. Compatible
/// drawings get compatible ones.
fn traced(path: &str, rng: &mut Rng) -> Outline {
    let mut corners = Vec::new();
    for curve in curves(&outline(path)) {
        let margin = 2.0 / curve.arclen(0.1);
        for step in 0..=30 {
            let at = curve.eval(margin + (1.0 - 2.0 * margin) * f64::from(step) / 30.0);
            let at = (at + Vec2::new(rng.f64() - 0.5, rng.f64() - 0.5)).round();
            corners.push(format!("{},{}", at.x, at.y));
        }
    }
    outline(&format!("M{}{}", corners.join(" L"), if path.ends_with('Z') { " Z" } else { "" }))
}

fn redrawn(masters: &[Outline], options: &Redraw, settings: &Settings) -> Vec<Outline> {
    let edit = redraw(masters, options, settings).unwrap();
    let reported = edit.report().distance;
    assert_eq!(edit.report().notes, []);
    let results = applied(masters, edit);
    for (before, after) in masters.iter().zip(&results) {
        assert!(distance(before, after) <= reported + 1e-9 && reported <= 3.0, "{reported}");
    }
    results
}

/// The same segments with ends nearby, and every horizontal or vertical arm exactly so.
fn assert_is_like(result: &Outline, drawn: &str) {
    let (new, old) = (curves(result), curves(&outline(drawn)));
    assert_eq!(structure(result), structure(&outline(drawn)), "{}", svg(result));
    for (new, old) in new.iter().map(PathSeg::to_cubic).zip(old.iter().map(PathSeg::to_cubic)) {
        assert!(new.p0.distance(old.p0) < 15.0, "{}", svg(result));
        let axes =
            |c: CubicBez| [c.p0.x == c.p1.x, c.p0.y == c.p1.y, c.p2.x == c.p3.x, c.p2.y == c.p3.y];
        assert!(
            axes(old).into_iter().zip(axes(new)).all(|(was, is)| is || !was),
            "{}",
            svg(result)
        );
    }
}

#[test]
fn corners_lines_and_extrema_come_back() {
    let oval = "M0,250 C0,100 80,0 200,0 C320,0 400,100 400,250 C400,400 320,500 200,500 C80,500 0,400 0,250 Z";
    for drawn in [BOWL, oval, "M0,0 H90 L400,600 H310 Z", "M0,0 H300 C400,0 480,80 480,180 V500"] {
        for seed in 0..5 {
            let trace = [traced(drawn, &mut Rng::with_seed(seed))];
            assert_is_like(&redrawn(&trace, &Redraw::default(), &Settings::default())[0], drawn);
        }
    }
}

#[test]
fn an_oval_with_oblique_points_gets_them_at_its_extrema() {
    let circle = "M200,0 C200,110 110,200 0,200 C-110,200 -200,110 -200,0 C-200,-110 -110,-200 0,-200 C110,-200 200,-110 200,0 Z";
    let turned = [Outline::from(&(Affine::rotate(0.5) * BezPath::from_svg(circle).unwrap()))];
    assert_is_like(&redrawn(&turned, &Redraw::default(), &Settings::default())[0], circle);
}

#[test]
fn a_good_drawing_stays_as_it_is() {
    let edit = redraw(&outline(BOWL), &Redraw::default(), &Settings::default()).unwrap();
    assert!(edit.is_unchanged() && edit.report().notes.is_empty());
}

#[test]
fn stems_get_the_italic_angle() {
    let drawn = [outline("M0,0 H40 H80 L183,500 H108 Z")];
    let bent = [outline("M0,0 H100 L175,350 L252,700 H152 L75,350 Z")];
    let options = Redraw::default().italic_angle(-12.0);
    for drawn in [&drawn, &bent] {
        let sides = curves(&redrawn(drawn, &options, &Settings::unrounded())[0]);
        assert_eq!(sides.len(), 4, "{sides:?}");
        for stem in [sides[1], sides[3]].map(|side| side.end() - side.start()) {
            assert!(((stem.x / stem.y).atan().to_degrees() - 12.0).abs() < 0.01, "{sides:?}");
        }
    }
    let error = redraw(&drawn[..], &options.italic_angle(f64::NAN), &Settings::default());
    assert!(error.unwrap_err().to_string().contains("italic_angle"));
}

#[test]
fn masters_get_the_same_segments() {
    let wide = "M0,0 H300 C480,0 620,130 620,300 C620,470 480,600 300,600 H0 Z";
    let traces = [BOWL, wide].map(|drawn| traced(drawn, &mut Rng::with_seed(1)));
    let results = redrawn(&traces, &Redraw::default(), &Settings::default());
    assert_is_like(&results[0], BOWL);
    assert_is_like(&results[1], wide);
    assert!(distance(&halfway(&traces), &halfway(&results)) <= 3.0);
}

#[test]
fn named_points_and_other_contours_stay() {
    let mut trace = traced(BOWL, &mut Rng::with_seed(2));
    trace.contours.extend(outline("M100,100 V200 V300 H200 Z").contours);
    let point = &mut trace.contours[0].points[45];
    (point.named, point.tag) = (true, Some(7));
    let at = point.at;
    let result =
        &redrawn(&[trace.clone()], &Redraw::default().contours(vec![0]), &Settings::default())[0];
    assert!(result.contours[0].points.len() < 16);
    assert!(result.contours[0].points.iter().any(|point| (point.at, point.tag) == (at, Some(7))));
    assert_eq!(result.contours[1], trace.contours[1]);
}

#[test]
fn truetype_gets_quadratics() {
    let mut settings = Settings::default();
    settings.truetype = true;
    let result =
        &redrawn(&[traced(BOWL, &mut Rng::with_seed(3))], &Redraw::default(), &settings)[0];
    let kinds = structure(result).concat();
    assert!(
        kinds.contains(&PointKind::Quadratic)
            && !kinds.contains(&PointKind::Cubic)
            && kinds.len() < 20
    );
}

#[test]
fn a_speck_stays_with_a_note() {
    let edit =
        redraw(&outline("M0,0 H1 V1 H0 Z"), &Redraw::default(), &Settings::default()).unwrap();
    assert!(edit.is_unchanged());
    assert_eq!(edit.report().notes[0].kind, NoteKind::LeftOut);
}

#[test]
fn a_long_stem_that_leans_by_the_tolerance_becomes_vertical() {
    let leaning = [outline("M0,0 H100 L103,700 H0 Z")];
    let result = &redrawn(&leaning, &Redraw::default(), &Settings::default())[0];
    assert_is_like(result, "M0,0 H100 V700 H0 Z");
}

#[test]
fn a_figure_of_eight_is_redrawn_although_its_area_is_nothing() {
    let drawn = "M0,0 L400,300 V0 L0,300 Z";
    let trace = [traced(drawn, &mut Rng::with_seed(4))];
    assert_is_like(&redrawn(&trace, &Redraw::default(), &Settings::default())[0], drawn);
}
