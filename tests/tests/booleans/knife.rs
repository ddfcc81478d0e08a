//! Cutting an outline.

use fastrand::Rng;
use kurbo::Point;
use outline_ops::{Contour, Knife, Outline, Settings, knife};
use workspace_tests::degenerate::Case;

use crate::{ink_area, merged, outline, result};

fn cut(source: &Outline, blade: &Knife) -> Outline {
    result(knife(source, blade, &Settings::unrounded()).unwrap(), source)
}

fn areas(outline: &Outline) -> Vec<f64> {
    let alone = |contour: &outline_ops::Contour| ink_area(&Outline::new(vec![contour.clone()]));
    let mut areas: Vec<f64> = outline.contours.iter().map(alone).collect();
    areas.sort_by(f64::total_cmp);
    areas
}

#[test]
fn a_line_through_a_frame_leaves_two_halves() {
    let frame = outline("M0,0 H9 V9 H0 Z M3,3 V6 H6 V3 Z");
    assert_eq!(areas(&cut(&frame, &Knife::line((4.0, -1.0), (4.0, 10.0)))), [33.0, 39.0]);
}

#[test]
fn a_cut_that_ends_in_the_ink_or_misses_changes_nothing() {
    let square = outline("M0,0 H9 V9 H0 Z");
    for end in [(4.0, 4.0), (20.0, -1.0)] {
        assert_eq!(cut(&square, &Knife::line((4.0, -1.0), end)), square);
    }
}

#[test]
fn a_bent_path_cuts_off_a_corner() {
    let mut blade = Knife::default();
    blade.path = outline("M2,-1 V3 H-1");
    assert_eq!(areas(&cut(&outline("M0,0 H9 V9 H0 Z"), &blade)), [6.0, 75.0]);
}

#[test]
fn no_piece_spans_the_line_and_the_ink_stays() {
    for seed in 0..200 {
        let (source, rng) = (merged(&Case::new(seed).subject), &mut Rng::with_seed(seed));
        let x = 100.0 + 800.0 * rng.f64();
        let pieces = cut(&source, &Knife::line((x, -2000.0), (x, 3000.0)));
        // A hairline thinner than the engine's weld has no width to cut.
        let has_width =
            |contour: &&Contour| ink_area(&Outline::new(vec![(*contour).clone()])) > 0.1;
        for contour in pieces.contours.iter().filter(has_width) {
            let xs = || contour.points.iter().filter(|p| p.is_on_curve()).map(|point| point.at.x);
            assert!(xs().all(|at| at <= x + 0.01) || xs().all(|at| at >= x - 0.01), "seed {seed}");
        }
        for _ in 0..20 {
            let point = Point::new(1000.0 * rng.f64(), 1000.0 * rng.f64());
            assert_eq!(pieces.contains(point), source.contains(point), "seed {seed}");
        }
    }
}
