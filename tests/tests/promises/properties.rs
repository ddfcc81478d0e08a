//! Seeded drawings with hairlines and narrow gaps, on fine and coarse grids, at any tolerance.

use std::f64::consts::TAU;

use fastrand::Rng;
use kurbo::{Affine, BezPath, Point, Vec2};
use outline_ops::{
    BooleanOp, Combine, Edit, Knife, NoteKind, Operation, Outline, Rounding, Settings, overlaps,
};
use serde_json::{Value, json};
use workspace_tests::swept::{FLATNESS, Polylines};

use crate::edges::{PIECE, at_distance, crossing, of_ink, stray};
use crate::{notes, on_grid, svg};

/// A roundish contour of lines and curves, counter-clockwise, with corners or without.
fn blob(rng: &mut Rng, radius: f64, has_corners: bool) -> Outline {
    let (count, turn, is_quadratic) = (rng.u32(4..9), rng.f64(), rng.u8(..3) == 0);
    let joint = |index: u32| {
        let ray = Vec2::from_angle(turn + TAU * f64::from(index) / f64::from(count));
        let arm = radius * (1.8 + 0.5 * rng.f64()) / f64::from(count) * ray.turn_90();
        ((radius * (0.85 + 0.15 * rng.f64()) * ray).to_point(), arm)
    };
    let joints: Vec<(Point, Vec2)> = (0..count).map(joint).collect();
    let mut path = BezPath::new();
    path.move_to(joints[0].0);
    for (&(from, leaving), &(to, arriving)) in joints.iter().zip(joints.iter().cycle().skip(1)) {
        let (a, b) = (from + leaving, to - arriving);
        match rng.u8(..4) {
            0 if has_corners => path.line_to(to),
            _ if is_quadratic => {
                path.quad_to(a, a.midpoint(b));
                path.quad_to(b, to);
            }
            _ => path.curve_to(a, b, to),
        }
    }
    path.close_path();
    Outline::from(&path)
}

fn transformed(outline: &Outline, affine: Affine) -> Outline {
    let mut outline = outline.clone();
    outline.transform(affine);
    outline
}

/// A ring that may be a hairline, and a dot that may all but touch it. Nothing overlaps.
fn drawing(rng: &mut Rng, has_corners: bool) -> Outline {
    loop {
        let radius = [8.0, 20.0, 45.0][rng.usize(..3)];
        let mut drawn = blob(rng, radius, has_corners);
        let thickness = [0.7, 2.0, 0.4 * radius][rng.usize(..3)];
        let counter = transformed(&drawn, Affine::scale(1.0 - thickness / radius));
        drawn.contours.push(counter.contours[0].reversed());
        let away = Affine::translate((radius + 3.0 + 3.0 * rng.f64(), 0.0));
        drawn.contours.extend(transformed(&blob(rng, 4.0, has_corners), away).contours);
        if has_corners {
            let points = drawn.contours.iter_mut().flat_map(|contour| &mut contour.points);
            points.for_each(|point| point.at = point.at.round());
        }
        if overlaps(&drawn) == Ok(false) && crossing(&drawn).is_none() {
            return drawn;
        }
    }
}

/// An operation on a drawing, and the edge that its result should have.
struct Trial {
    source: Outline,
    operation: Operation,
    truth: Polylines,
    /// For a pen, how far every point of the result is from the source.
    reach: Option<f64>,
    /// How far the truth may be off.
    slack: f64,
    /// The option that was given, if the operation has one.
    tolerance: Option<f64>,
}

fn operation(name: &str, options: Value) -> Operation {
    serde_json::from_value(json!({ name: options })).unwrap()
}

fn trial(name: &str, rng: &mut Rng) -> Trial {
    // Emboldening keeps an edge in place that reaches the left side bearing.
    let source = transformed(&drawing(rng, name != "embolden"), Affine::translate((140.0, 0.0)));
    let tolerance = [0.3, 1.0, 4.0, 10.0][rng.usize(..4)];
    let shift = Affine::translate((1.0 + 4.0 * rng.f64(), 3.0 * rng.f64()));
    let (moved, reach) = (transformed(&source, shift), [0.9, 2.5, 6.0][rng.usize(..3)]);
    let same_shape = |options: Value| Trial {
        tolerance: options["tolerance"].as_f64(),
        operation: operation(name, options),
        truth: Polylines::new(&source),
        source: source.clone(),
        reach: None,
        slack: 3.0 * FLATNESS,
    };
    let swept = |truth, options| Trial { truth, reach: Some(reach), ..same_shape(options) };
    let outside = || at_distance(&source, reach, |winding| winding == 0);
    let degree = ["cubic", "quadratic"][rng.usize(..2)];
    match name {
        "remove_overlap" => {
            let both = Outline::new([&source.contours[..], &moved.contours].concat());
            let truth = of_ink([&source, &moved], |a, b| a + b != 0);
            Trial { source: both, truth, slack: PIECE, ..same_shape(json!({})) }
        }
        "combine" => {
            let truth = of_ink([&source, &moved], |a, b| a != 0 && b == 0);
            let operation = Combine::new(BooleanOp::Difference, moved).into();
            Trial { source, operation, truth, reach: None, slack: PIECE, tolerance: None }
        }
        "knife" => {
            let blade =
                kurbo::Line::new((140.0 + 3.0 * rng.f64(), -60.0), (140.0 + 3.0 * rng.f64(), 60.0));
            let drawn = Polylines::new(&source);
            let cuts = Polylines::of_lines(&[blade]);
            let inside = cuts.pieces(PIECE).filter(|piece| drawn.winding(piece.midpoint()) != 0);
            let truth = Polylines::of_lines(&Vec::from_iter(drawn.pieces(PIECE).chain(inside)));
            let operation = Knife::line(blade.p0, blade.p1).into();
            Trial { source, operation, truth, reach: None, slack: PIECE, tolerance: None }
        }
        "delete_points" => {
            let contour = rng.usize(..3);
            let starts = source.contours[contour].segments().filter_map(|segment| segment.start);
            let points =
                starts.filter(|_| rng.bool()).map(|p| json!({"contour": contour, "point": p}));
            same_shape(json!({"points": Vec::from_iter(points)}))
        }
        "insert_point" => same_shape(
            json!({"contour": rng.usize(..3), "segment": 1, "t": 0.05 + 0.9 * rng.f64()}),
        ),
        "add_extrema" => same_shape(json!({})),
        "convert" => same_shape(json!({"tolerance": tolerance, "to": degree})),
        "simplify" => same_shape(json!({"tolerance": tolerance, "free": rng.bool()})),
        "offset" => {
            let inward = || at_distance(&source, reach, |winding| winding != 0);
            let (truth, distance) =
                if rng.bool() { (outside(), reach) } else { (inward(), -reach) };
            let options = json!({"distance": distance, "join": "round", "tolerance": tolerance});
            swept(truth, options)
        }
        // With these options it is an offset.
        "embolden" => {
            let options = json!({
                "x": 2.0 * reach, "y": 2.0 * reach, "join": "round", "tolerance": tolerance,
                "keep_heights": false, "keep_advance": true, "min_stroke": 0,
            });
            swept(outside(), options)
        }
        "stroke" => {
            let options = json!({"width": 2.0 * reach, "join": "round", "tolerance": tolerance});
            swept(at_distance(&source, reach, |_| true), options)
        }
        _ => same_shape(json!({"tolerance": tolerance})),
    }
}

fn fault(trial: &Trial, settings: &Settings, edit: &Edit) -> Option<String> {
    let (result, reported) = (edit.outline().unwrap_or(&trial.source), edit.report().distance);
    let (lines, notes) = (Polylines::new(result), notes(edit));
    let step = match settings.round {
        Rounding::None => 0.0,
        Rounding::Grid(step) => step,
        _ => 1.0,
    };
    let limit = reported + trial.slack;
    let too_far = || match trial.reach {
        Some(reach) => stray(&lines, &Polylines::new(&trial.source), reach, limit),
        None => stray(&lines, &trial.truth, 0.0, limit),
    };
    let missed = || stray(&trial.truth, &lines, 0.0, limit).filter(|_| !result.contours.is_empty());
    if let Some(at) = too_far().or_else(missed) {
        Some(format!("the result and the true edge are more than {reported} apart at {at}"))
    } else if result.contours.is_empty() && !notes.contains(&NoteKind::Empty) {
        Some("nothing is left, with no note".into())
    } else if trial.tolerance.is_some_and(|tolerance| reported > tolerance + 0.72 * step + 0.001)
        && !notes.contains(&NoteKind::BeyondTolerance)
    {
        Some(format!("a distance of {reported} has no note"))
    } else {
        let at = crossing(result).filter(|_| !notes.contains(&NoteKind::NewCrossing))?;
        Some(format!("a crossing near {at} has no note"))
    }
}

#[test]
fn every_operation_is_as_close_as_it_reports_and_crosses_only_with_a_note() {
    const GRIDS: [Rounding; 4] =
        [Rounding::Auto, Rounding::None, Rounding::Grid(2.0), Rounding::Grid(7.0)];
    let seeds = std::env::var("SEEDS").map_or(16, |seeds| seeds.parse().unwrap());
    let only = std::env::var("OPERATION").ok();
    let mut faults = Vec::new();
    // Matching needs several masters, and scaling and slanting have no one true edge. They have
    // tests of their own.
    let edits_one_outline =
        |name: &&str| !["check", "make_compatible", "scale", "slant"].contains(name);
    for name in Operation::describe().iter().map(|info| info.name).filter(edits_one_outline) {
        let (mut changed, mut refused) = (0, 0);
        if only.as_ref().is_some_and(|only| only != name) {
            continue;
        }
        for seed in 0..seeds {
            let trial = trial(name, &mut Rng::with_seed(seed));
            for settings in GRIDS.map(on_grid) {
                let Ok(edit) = trial.operation.run(&trial.source, &settings) else {
                    refused += 1;
                    continue;
                };
                changed += u64::from(!edit.is_unchanged());
                faults.extend(fault(&trial, &settings, &edit).map(|fault| {
                    let (round, drawn) = (settings.round, svg(&trial.source));
                    format!("{name}, seed {seed}, {round:?}: {fault}\n    {drawn}")
                }));
            }
        }
        if changed < seeds / 4 || refused > seeds / 10 {
            faults.push(format!("{name} changed {changed} drawings and refused {refused}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
