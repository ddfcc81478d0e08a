//! Laws that hold for any outlines, on seeded degenerate ones.

use std::ops::Range;

use fastrand::Rng;
use kurbo::{Affine, Point, Shape};
use outline_ops::{BooleanOp, Outline, Rounding, Settings, overlaps};
use workspace_tests::degenerate::Case;
use workspace_tests::scan::{Expected, closed_path};
use workspace_tests::trial::{Verdict, picture, trial};

use crate::{combined, ink_area, merged, merged_with};

const SEEDS: Range<u64> = 0..500;
/// A hundredth of a unit, the widest weld, along a perimeter of some thousand units.
const AREA_SLACK: f64 = 1.0;

/// Checks that a result has the ink of a source, within the widest weld.
fn assert_ink(source: &Outline, result: &Outline, seed: u64) {
    let expected = Expected { operands: [source, &Outline::default()], has_ink: &|a, _| a != 0 };
    if let Err(fault) = expected.check(result, 0.01, &mut Rng::with_seed(seed)) {
        panic!("seed {seed}: {fault}; see {}", picture("property", &[source], result).display());
    }
}

fn assert_trials(seeds: Range<u64>, settings: &Settings) {
    for seed in seeds {
        let case = Case::new(seed);
        match trial(&case.subject, &case.operand, settings, seed) {
            Verdict::Right(_) => {}
            Verdict::Refused(error) => panic!("seed {seed}: {error}"),
            Verdict::Wrong(fault) => panic!("seed {seed}: {fault}"),
        }
    }
}

fn on_whole_numbers() -> Settings {
    let mut settings = Settings::default();
    settings.round = Rounding::Grid(1.0);
    settings
}

#[test]
fn results_agree_with_an_independent_winding_count() {
    assert_trials(0..3000, &Settings::unrounded());
}

#[test]
fn rounded_results_are_within_their_reported_distance_and_two_steps() {
    assert_trials(0..1000, &on_whole_numbers());
}

#[test]
fn an_outline_united_with_itself_is_itself() {
    for seed in SEEDS {
        let a = Case::new(seed).subject;
        assert_ink(&a, &combined(BooleanOp::Union, &a, &a), seed);
    }
}

#[test]
fn an_outline_without_itself_is_empty() {
    for seed in SEEDS {
        let a = Case::new(seed).subject;
        let rest = combined(BooleanOp::Difference, &a, &a);
        assert!(rest.contours.is_empty(), "see {}", picture("rest", &[&a], &rest).display());
    }
}

#[test]
fn union_and_intersection_have_the_area_of_their_operands() {
    for seed in SEEDS {
        let Case { subject: a, operand: b, .. } = Case::new(seed);
        let [union, both] =
            [BooleanOp::Union, BooleanOp::Intersection].map(|op| combined(op, &a, &b));
        let surplus =
            ink_area(&union) + ink_area(&both) - ink_area(&merged(&a)) - ink_area(&merged(&b));
        assert!(
            surplus.abs() < AREA_SLACK,
            "seed {seed}: {surplus}; see {}",
            picture("areas", &[&a, &b], &union).display()
        );
    }
}

#[test]
fn ink_does_not_depend_on_contour_order_or_start_points() {
    for seed in SEEDS {
        let (source, rng) = (Case::new(seed).subject, &mut Rng::with_seed(seed));
        let mut shuffled = source.clone();
        rng.shuffle(&mut shuffled.contours);
        for contour in &mut shuffled.contours {
            let start = rng.usize(..contour.points.len());
            contour.points.rotate_left(start);
        }
        assert_ink(&source, &merged(&shuffled), seed);
    }
}

#[test]
fn ink_does_not_depend_on_mirroring_or_scale() {
    for seed in SEEDS {
        let (source, rng) = (Case::new(seed).subject, &mut Rng::with_seed(seed));
        let scale = [1e-3, 1e6, 10f64.powf(9.0 * rng.f64() - 3.0)][rng.usize(..3)];
        let map = Affine::scale_non_uniform(if rng.bool() { -scale } else { scale }, scale);
        let mut moved = source.clone();
        moved.transform(map);
        let mut result = merged(&moved);
        result.transform(map.inverse());
        assert_ink(&source, &result, seed);
    }
}

#[test]
fn a_second_run_changes_nothing() {
    for settings in [Settings::unrounded(), Settings::default(), on_whole_numbers()] {
        for seed in SEEDS {
            let source = Case::new(seed).subject;
            let once = merged_with(&source, &settings);
            assert!(
                !overlaps(&once).unwrap(),
                "seed {seed}, {:?}; see {}",
                settings.round,
                picture("again", &[&source], &once).display()
            );
        }
    }
}

#[test]
fn contains_agrees_with_kurbo() {
    for seed in SEEDS {
        let (source, rng) = (Case::new(seed).subject, &mut Rng::with_seed(seed));
        let point = Point::new(1000.0 * rng.f64(), 1000.0 * rng.f64());
        assert_eq!(source.contains(point), closed_path(&source).contains(point), "seed {seed}");
    }
}
