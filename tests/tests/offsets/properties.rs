//! Seeded outlines, against distances to polylines and against a heap of polygons.

use fastrand::Rng;
use kurbo::Affine;
use outline_ops::{Cap, Join, NoteKind, Outline, Settings, Stroke, Taper, offset, overlaps};
use workspace_tests::degenerate::Case;
use workspace_tests::swept;

use crate::pieces::Pieces;
use crate::{JOINS, TOLERANCE, by, for_seeds, merged, star, stroked};

const CAPS: [Cap; 3] = [Cap::Butt, Cap::Round, Cap::Square];

/// The unrounded offset, and a fault in its report or an overlap.
fn checked_offset(
    source: &Outline,
    options: &outline_ops::Offset,
) -> (Outline, Result<(), String>) {
    let edit = match offset(source, options, &Settings::unrounded()) {
        Ok(edit) => edit,
        Err(error) => return (source.clone(), Err(error.to_string())),
    };
    let result = edit.outline().unwrap_or(source).clone();
    let is_noted = edit.report().notes.iter().any(|note| note.kind == NoteKind::BeyondTolerance);
    let verdict = match edit.report().distance {
        distance if distance > TOLERANCE && !is_noted => Err(format!("the report says {distance}")),
        _ if overlaps(&result) != Ok(false) => Err("an overlap is left".into()),
        _ => Ok(()),
    };
    (result, verdict)
}

fn pen(width: f64, join: Join, cap: Cap) -> Stroke {
    let mut options = Stroke::of_width(width);
    (options.join, options.cap, options.tolerance) = (join, cap, Some(TOLERANCE));
    options
}

#[test]
fn degenerate_outlines_grow_by_the_distance() {
    for_seeds("grown", 120, |seed| {
        let (source, distance) = (Case::new(seed).subject, [10.0, 40.0, -10.0][seed as usize % 3]);
        let (result, verdict) = checked_offset(&source, &by(distance, Join::Round));
        let verdict =
            verdict.and_then(|()| swept::check_unmerged(&source, distance, &result, TOLERANCE));
        (source, result, verdict)
    });
}

#[test]
fn degenerate_outlines_are_stroked_on_both_sides() {
    for_seeds("stroked", 60, |seed| {
        let (source, width) = (Case::new(seed).subject, [6.0, 30.0, 120.0][seed as usize % 3]);
        let result = stroked(&source, &pen(width, Join::Round, Cap::Round));
        let verdict = swept::check(&source, false, 0.5 * width, &result, TOLERANCE);
        (source, result, verdict)
    });
}

#[test]
fn joins_fill_their_wedges() {
    for_seeds("joins", 90, |seed| {
        let rng = &mut Rng::with_seed(seed);
        let source = merged(&star(rng, 3 + seed as u32 % 11, true));
        let mut options = by(120.0 * (rng.f64() - 0.4), JOINS[seed as usize % 3]);
        options.miter_limit = [4.0, 1.5][seed as usize % 2];
        let (result, verdict) = checked_offset(&source, &options);
        let pieces = Pieces::offset(
            &source,
            options.distance.of(0).unwrap(),
            options.join,
            options.miter_limit,
        );
        let verdict = verdict.and_then(|()| pieces.check(&result, TOLERANCE));
        (source, result, verdict)
    });
}

#[test]
fn strokes_have_their_joins_and_caps() {
    for_seeds("caps", 72, |seed| {
        let rng = &mut Rng::with_seed(seed);
        let source = star(rng, 2 + seed as u32 % 7, seed % 4 == 0 && seed % 7 != 0);
        let options =
            pen(2.0 + 100.0 * rng.f64(), JOINS[seed as usize % 3], CAPS[seed as usize / 3 % 3]);
        let result = stroked(&source, &options);
        let verdict = Pieces::stroke(&source, &options).check(&result, TOLERANCE);
        (source, result, verdict)
    });
}

#[test]
fn widths_change_evenly_by_length_or_by_parameter() {
    for_seeds("taper", 48, |seed| {
        let rng = &mut Rng::with_seed(seed);
        let source = star(rng, 2 + seed as u32 % 5, false);
        let mut options =
            pen(80.0 * rng.f64(), JOINS[1 + seed as usize % 2], CAPS[seed as usize / 4 % 2]);
        options.end_width = Some(if seed % 3 == 0 { 0.0 } else { 80.0 * rng.f64() }.into());
        options.taper = [Taper::Length, Taper::Parameter][seed as usize / 2 % 2];
        let result = stroked(&source, &options);
        let verdict = Pieces::stroke(&source, &options).check(&result, TOLERANCE);
        (source, result, verdict)
    });
}

/// Stretching the page across the nib makes the nib a circle.
#[test]
fn a_nib_draws_a_round_stroke_on_a_stretched_page() {
    for_seeds("nib", 48, |seed| {
        let rng = &mut Rng::with_seed(seed);
        let source = star(rng, 3 + seed as u32 % 7, seed % 2 == 0);
        let mut options = pen(10.0 + 90.0 * rng.f64(), Join::Round, Cap::Round);
        (options.nib_ratio, options.nib_angle) =
            (0.1 + 0.8 * rng.f64(), f64::from(15 * rng.i8(-8..8)));
        let page = Affine::rotate(-options.nib_angle.to_radians())
            .then_scale_non_uniform(1.0, 1.0 / options.nib_ratio);
        let [mut result, mut source] = [stroked(&source, &options), source];
        [&mut source, &mut result].into_iter().for_each(|outline| outline.transform(page));
        let radius = 0.5 * options.width.of(0).unwrap();
        let verdict = swept::check(&source, false, radius, &result, TOLERANCE / options.nib_ratio);
        (source, result, verdict)
    });
}
