//! What emboldening changes, and what it keeps.

use kurbo::{Affine, BezPath, Rect, Shape};
use outline_ops::{Embolden, Outline, Settings, embolden};

use crate::{RING, outline, result, segment_count};

fn options(x: f64, y: f64, advance: f64) -> Embolden {
    let mut options = Embolden::by(x, y);
    (options.advance, options.cap_height) = (Some(advance.into()), Some(700.0.into()));
    options
}

fn bolder(source: &Outline, options: &Embolden) -> Outline {
    result(embolden(source, options, &Settings::default()), source)
}

fn extent(outline: &Outline) -> Rect {
    BezPath::from(outline).bounding_box().round()
}

#[test]
fn stems_and_bars_gain_their_own_amounts() {
    let letter = outline("M50,0 H90 V330 H300 V370 H90 V660 H400 V700 H50 Z");
    let expected = |x, y| {
        let (stem, bar, arm, half) = (90 + x, 300 + x, 400 + x, y / 2);
        let (low, high, top) = (330 - half, 370 + half, 660 - y);
        outline(&format!("M50,0 H{stem} V{low} H{bar} V{high} H{stem} V{top} H{arm} V700 H50 Z"))
    };
    for (x, y) in [(30, 20), (-20, -10), (30, 0), (0, 20), (30, -10)] {
        assert_eq!(bolder(&letter, &options(x.into(), y.into(), 450.0)), expected(x, y));
    }
}

#[test]
fn a_bowl_keeps_its_overshoots_its_side_bearings_and_its_points() {
    let mut bowl = outline(RING);
    bowl.transform(Affine::scale_non_uniform(2.0, 2.6).then_translate((240.0, 250.0).into()));
    let result = bolder(&bowl, &options(30.0, 20.0, 480.0));
    assert_eq!(
        (extent(&result), segment_count(&result)),
        (Rect::new(40.0, -10.0, 470.0, 510.0), 8)
    );
}

#[test]
fn a_pointed_foot_stays_on_its_overshoot() {
    let vee = outline("M220,-10 L420,500 H380 L220,90 L60,500 H20 Z");
    assert_eq!(
        extent(&bolder(&vee, &options(30.0, 20.0, 440.0))),
        Rect::new(20.0, -10.0, 450.0, 500.0)
    );
}

#[test]
fn edges_on_the_side_bearings_still_meet_their_neighbours() {
    let (rule, mut options) = (outline("M-5,0 H600 V40 H-5 Z"), options(30.0, 20.0, 600.0));
    assert_eq!(bolder(&rule, &options), outline("M-5,0 H630 V60 H-5 Z"));
    options.keep_advance = true;
    assert_eq!(bolder(&rule, &options), outline("M-5,0 H600 V60 H-5 Z"));
    assert_eq!(options.advance_change(0), 0.0);
}

#[test]
fn rules_of_box_drawing_meet_at_the_same_heights() {
    let left_edge = |path| {
        let points = bolder(&outline(path), &options(30.0, 20.0, 600.0)).contours.remove(0).points;
        [points[0].at, points[points.len() - 1].at]
    };
    let rule = left_edge("M0,230 H600 V270 H0 Z");
    assert_eq!(rule, left_edge("M0,230 H280 V160 H500 V200 H320 V900 H280 V270 H0 Z"));
}

#[test]
fn a_mark_grows_about_its_middle_and_keeps_no_advance() {
    let options = options(30.0, 0.0, 0.0);
    assert_eq!(
        bolder(&outline("M-20,600 H20 V700 H-20 Z"), &options),
        outline("M-35,600 H35 V700 H-35 Z")
    );
    assert_eq!(options.advance_change(0), 0.0);
}

#[test]
fn free_heights_grow_too() {
    let mut options = options(20.0, 20.0, 200.0);
    options.keep_heights = false;
    assert_eq!(
        bolder(&outline("M50,0 H90 V500 H50 Z"), &options),
        outline("M50,-10 H110 V510 H50 Z")
    );
}
