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

fn extent_of(outline: &Outline) -> kurbo::Rect {
    kurbo::Shape::bounding_box(&kurbo::BezPath::from(outline))
}

#[test]
fn a_cusp_and_a_retrace_end_within_the_pen_with_every_join() {
    for join in crate::JOINS {
        let cusp =
            stroked(&outline("M0,0 C300,400 0,400 300,0"), &Stroke::of_width(60.0).join(join));
        assert!((299.0..330.3).contains(&extent_of(&cusp).y1), "{join:?}");
        let retrace = outline("M190,410 L120,0 C170,300 280,500 400,500");
        let bottom = extent_of(&stroked(&retrace, &Stroke::of_width(70.0).join(join))).y0;
        assert!((-35.3..0.0).contains(&bottom), "{join:?}: {bottom}");
    }
}

#[test]
fn a_butt_end_takes_no_ink_from_the_stem() {
    let hook = stroked(&outline("M300,500 V30 C300,13 287,0 270,0"), &Stroke::of_width(100.0));
    let ink = kurbo::BezPath::from(&hook);
    for (x, y) in (251..350).flat_map(|x| (31..80).map(move |y| (x, y))) {
        assert!(kurbo::Shape::contains(&ink, (f64::from(x), f64::from(y)).into()), "{x}, {y}");
    }
}

#[test]
fn a_taper_is_smooth_where_its_contour_is() {
    let ring =
        stroked(&outline(RING.split(" M").next().unwrap()), &Stroke::of_width(40.0).end_width(6.0));
    for contour in &ring.contours {
        let curves: Vec<_> = contour.segments().map(|own| own.curve.to_cubic()).collect();
        for (a, b) in curves.iter().zip(curves.iter().cycle().skip(1)) {
            let sine = (a.p3 - a.p2).normalize().cross((b.p1 - b.p0).normalize());
            assert!(sine.abs() < 1e-3, "{sine} at {}", b.p0);
        }
    }
}

#[test]
fn a_stroke_may_lie_on_one_side() {
    use outline_ops::Side;
    for (side, [y0, y1]) in [(Side::Left, [0.0, 20.0]), (Side::Right, [-20.0, 0.0])] {
        let bar = stroked(&outline("M0,0 H100"), &Stroke::of_width(20.0).side(side));
        assert_eq!(extent_of(&bar), kurbo::Rect::new(0.0, y0, 100.0, y1));
    }
    let frame = stroked(&outline("M0,0 H100 V100 H0 Z"), &Stroke::of_width(20.0).side(Side::Left));
    assert_eq!(kurbo::Shape::area(&kurbo::BezPath::from(&frame)), 100.0 * 100.0 - 60.0 * 60.0);
}

/// A flat nib across a stem sweeps its width times the height, whatever the stem's way.
#[test]
fn a_flat_nib_sweeps_its_width() {
    let options = Stroke::of_width(60.0).nib_ratio(0.0).cap(outline_ops::Cap::Round);
    let ink = stroked(&outline("M0,0 C0,200 200,100 200,300"), &options);
    let area = kurbo::Shape::area(&kurbo::BezPath::from(&ink));
    assert!((area - 60.0 * 300.0).abs() < 150.0, "{area}");
}

#[test]
fn only_the_chosen_contours_are_stroked_or_offset() {
    let lines = outline("M0,0 H100 M0,50 H100");
    let one = stroked(&lines, &Stroke::of_width(20.0).contours(vec![1]));
    assert_eq!(one, outline("M0,0 H100 M0,40 H100 V60 H0 Z"));
    let squares = outline("M0,0 H10 V10 H0 Z M50,0 H60 V10 H50 Z");
    let options = outline_ops::Offset::by(5.0).contours(vec![0]);
    let grown =
        crate::result(outline_ops::offset(&squares, &options, &Default::default()), &squares);
    assert_eq!(grown, outline("M-5,-5 H15 V15 H-5 Z M50,0 H60 V10 H50 Z"));
}
