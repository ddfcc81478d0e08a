//! Strokes whose numbers a reader can check.

use kurbo::{BezPath, Rect, Shape};
use outline_ops::{Cap, Error, Outline, PointId, Settings, Stroke, WidthAt, stroke};

use crate::{RING, outline, segment_count, stroked};

fn extent(outline: &Outline) -> Rect {
    BezPath::from(outline).bounding_box()
}

fn capped(path: &str, cap: Cap) -> Outline {
    let mut options = Stroke::of_width(20.0);
    options.cap = cap;
    stroked(&outline(path), &options)
}

#[test]
fn caps_reach_half_a_width_beyond_the_ends() {
    assert_eq!(capped("M0,0 H100", Cap::Square), outline("M-10,-10 H110 V10 H-10 Z"));
    let round = capped("M0,0 H100", Cap::Round);
    assert_eq!((extent(&round), segment_count(&round)), (Rect::new(-10.0, -10.0, 110.0, 10.0), 6));
}

#[test]
fn a_stroke_of_no_length_is_its_caps() {
    let dot = capped("M0,0 L0,0", Cap::Round);
    assert_eq!(
        (extent(&dot).round(), segment_count(&dot)),
        (Rect::new(-10.0, -10.0, 10.0, 10.0), 4)
    );
    assert_eq!(capped("M0,0 L0,0", Cap::Butt), Outline::default());
}

#[test]
fn a_closed_contour_gets_two_sides() {
    let frame = stroked(&outline("M0,0 H100 V100 H0 Z"), &Stroke::of_width(20.0));
    assert_eq!(frame, outline("M-10,-10 H110 V110 H-10 Z M10,10 V90 H90 V10 Z"));
    assert_eq!(segment_count(&stroked(&outline(RING), &Stroke::of_width(10.0))), 16);
}

#[test]
fn the_width_may_be_given_at_a_point() {
    let mut options = Stroke::of_width(10.0);
    options.widths = vec![WidthAt { point: PointId { contour: 0, point: 1 }, width: 40.0.into() }];
    let swell = stroked(&outline("M0,0 H100 H300"), &options);
    assert_eq!(swell, outline("M0,-5 L100,-20 L300,-5 V5 L100,20 L0,5 Z"));
}

#[test]
fn a_level_nib_draws_thick_stems_and_thin_bars() {
    let mut options = Stroke::of_width(40.0);
    options.nib_ratio = 0.25;
    assert_eq!(
        stroked(&outline("M0,0 H100 V100"), &options),
        outline("M0,-5 H120 V100 H80 V5 H0 Z")
    );
}

#[test]
fn a_width_of_zero_changes_nothing_and_bad_widths_are_refused() {
    let (line, settings) = (outline("M0,0 H100"), Settings::default());
    assert!(stroke(&line, &Stroke::of_width(0.0), &settings).unwrap().is_unchanged());
    for width in [f64::NAN, f64::INFINITY, -1.0] {
        let error = stroke(&line, &Stroke::of_width(width), &settings).unwrap_err();
        assert!(matches!(error, Error::InvalidOption { option: "width", .. }));
    }
}
