//! Offsets whose numbers a reader can check.

use kurbo::{
    Affine, BezPath, CubicBez, ParamCurve, ParamCurveArclen, ParamCurveDeriv, PathSeg, Point, Shape,
};
use outline_ops::{
    Error, Join, NoteKind, Offset, Outline, PointKind, Settings, Taper, offset, offset_curve,
};
use workspace_tests::swept::{self, Polylines, samples};

use crate::{RING, TOLERANCE, by, grown, merged, outline, result, segment_count, svg};

const SQUARE: &str = "M0,0 H100 V100 H0 Z";

#[test]
fn a_counter_shrinks_whichever_way_the_glyph_runs() {
    let frame = outline("M0,0 H100 V100 H0 Z M30,30 V70 H70 V30 Z");
    let expected = outline("M-5,-5 H105 V105 H-5 Z M35,35 V65 H65 V35 Z");
    assert_eq!(grown(&frame, 5.0), expected);
    let reversed = |o: &Outline| Outline::new(o.contours.iter().map(|c| c.reversed()).collect());
    assert_eq!(grown(&reversed(&frame), 5.0), reversed(&expected));
}

#[test]
fn a_swallowed_counter_and_a_collapsed_stem_go() {
    assert_eq!(grown(&outline(RING), 70.0).contours.len(), 1);
    let dumbbell = outline("M0,0 H100 V45 H200 V0 H300 V100 H200 V55 H100 V100 H0 Z");
    assert_eq!(grown(&dumbbell, -10.0), outline("M10,10 H90 V90 H10 Z M210,10 H290 V90 H210 Z"));
}

#[test]
fn overlapping_bars_shrink_as_one_cross() {
    let cross = grown(&outline("M0,40 H100 V60 H0 Z M40,0 H60 V100 H40 Z"), -5.0);
    assert_eq!((cross.contours.len(), segment_count(&cross)), (1, 12));
}

#[test]
fn a_pinhole_that_a_curl_leaves_stays_shut_and_a_drawn_one_opens() {
    let square = "M-200,-200 H200 V200 H-200 Z";
    // The curve sets out on the wrong side of the line, and the tiny curl cancels the square's ink.
    let curl = outline(&format!("{square} M1,73 L0,0 C0,13 65,21 123,21 V73 Z"));
    assert_eq!(merged(&curl).contours.len(), 2);
    assert_eq!(grown(&curl, -10.0), outline("M-190,-190 H190 V190 H-190 Z"));
    let drawn = outline(&format!("{square} M0,0 V0.1 H0.001 V0 Z"));
    assert_eq!(grown(&drawn, -10.0).contours.len(), 2);
}

#[test]
fn a_cusp_grows_from_its_very_tip() {
    // Both sides leave the tip with one curvature, so for a third of a unit it has no width to measure.
    let source = outline(
        "M400,-600 C600,-200 400,0 0,0 C400,0 0,-200 400,-800 Z M350,-700 H500 V-500 H350 Z",
    );
    let edit = offset(&source, &by(10.0, Join::Round), &Settings::unrounded());
    let left = BezPath::from(&result(edit, &source)).bounding_box().x0;
    assert!((left + 10.0).abs() < 0.01, "the tip reaches {left}");
}

#[test]
fn an_erased_glyph_is_empty_and_reported() {
    let edit = offset(&outline(RING), &Offset::by(-25.0), &Settings::default()).unwrap();
    assert_eq!(edit.outline(), Some(&Outline::default()));
    assert_eq!(edit.report().notes[0].kind, NoteKind::Empty);
}

#[test]
fn zero_changes_nothing_and_what_is_not_finite_is_refused() {
    let (source, settings) = (outline("M0,0 H9 V9 Z M1,0 H8 V20 Z"), Settings::default());
    assert!(offset(&source, &Offset::by(0.0), &settings).unwrap().is_unchanged());
    for distance in [f64::NAN, f64::INFINITY, -1e300] {
        let error = offset(&source, &Offset::by(distance), &settings).unwrap_err();
        assert!(matches!(error, Error::InvalidOption { option: "distance", .. }));
    }
}

#[test]
fn open_contours_pass_through() {
    let result = grown(&outline("M0.5,200 L100,300 M0,0 H100 V100 H0 Z"), 10.0);
    assert_eq!(result, outline("M0.5,200 L100,300 M-10,-10 H110 V110 H-10 Z"));
}

#[test]
fn bevels_and_round_joins_add_one_segment_to_a_corner() {
    let (square, settings) = (outline(SQUARE), Settings::default());
    let joined = |join| svg(&result(offset(&square, &by(100.0, join), &settings), &square));
    assert_eq!(
        joined(Join::Bevel),
        "M0,-100 L100,-100 L200,0 L200,100 L100,200 L0,200 L-100,100 L-100,0 Z"
    );
    assert!(
        joined(Join::Round).starts_with("M0,-100 L100,-100 C155,-100 200,-55 200,0 L200,100 C")
    );
}

#[test]
fn a_round_join_gets_a_point_at_its_extremum_unless_it_is_tiny() {
    let diamond = outline("M100,0 L0,100 L-100,0 L0,-100 Z");
    let count = |distance| {
        segment_count(&result(
            offset(&diamond, &by(distance, Join::Round), &Settings::unrounded()),
            &diamond,
        ))
    };
    assert_eq!((count(5.0), count(30.0)), (8, 12));
}

#[test]
fn points_keep_their_tags_their_flags_and_their_level_handles() {
    let mut ring = outline(RING);
    for (point, tag) in ring.contours.iter_mut().flat_map(|c| &mut c.points).zip(0..) {
        (point.tag, point.smooth) = (Some(tag), point.is_on_curve());
    }
    let result = result(offset(&ring, &by(15.5, Join::Miter), &Settings::unrounded()), &ring);
    assert_eq!(segment_count(&result), 8);
    for (old, new) in ring.contours.iter().zip(&result.contours) {
        assert!(
            old.points.iter().zip(&new.points).all(|(a, b)| (a.tag, a.smooth) == (b.tag, b.smooth))
        );
        for c in new.segments().map(|segment| segment.curve.to_cubic()) {
            assert!([c.p1 - c.p0, c.p3 - c.p2].iter().all(|arm| arm.x * arm.y == 0.0));
        }
    }
}

#[test]
fn a_miter_lengthens_its_curve_and_adds_no_line() {
    let terminal = outline("M0,0 H40 V100 C40,170 90,220 160,260 L140,295 C60,250 0,190 0,100 Z");
    assert_eq!(segment_count(&grown(&terminal, 4.0)), 6);
}

#[test]
fn a_miter_that_would_make_its_curve_lopsided_is_a_line() {
    let terminal = outline("M0,0 H40 V100 C40,170 90,220 160,260 L140,295 C60,250 0,190 0,100 Z");
    for distance in [4.0, 10.0, 15.0, 25.0] {
        let result = grown(&terminal, distance);
        assert!(segment_count(&result) <= 8);
        for segment in result.contours[0].segments() {
            let kurbo::PathSeg::Cubic(c) = segment.curve else { continue };
            let crossing =
                kurbo::Line::new(c.p0, c.p1).crossing_point(kurbo::Line::new(c.p3, c.p2));
            let tension =
                |end: Point, handle| end.distance(handle) / end.distance(crossing.unwrap());
            let [a, b] = [tension(c.p0, c.p1), tension(c.p3, c.p2)];
            assert!(a.max(b) <= (2.0 * a.min(b)).min(1.05), "{distance}: {a} and {b}");
        }
    }
}

#[test]
fn a_stub_beside_a_corner_joins_its_neighbour() {
    let hook = outline("M0,0 H121 V100 C114,100 107,100 100,100 C45,100 0,55 0,0 Z");
    assert_eq!((segment_count(&hook), segment_count(&grown(&hook, -20.0))), (4, 3));
}

#[test]
fn hooks_and_specks_too_small_to_see_still_get_their_round_joins() {
    for path in [
        "M372,657 Q1000.00096,499.99097 1000.00455,499.9942 C451,317 438,402 372,657 Z",
        "M500,250 C500,375.4236 625.8486,437.9229 624.9957,437.4978 C625.5732,437.7876 568.2181,408.9131 373.2415,350.8743 L0,250 Z",
        "M0,0 H0.0007 V0.0007 H0 Z",
    ] {
        let source = outline(path);
        let result =
            result(offset(&source, &by(40.0, Join::Round), &Settings::unrounded()), &source);
        swept::check(&source, true, 40.0, &result, TOLERANCE).unwrap();
    }
}

#[test]
fn quadratics_stay_quadratic_with_their_points_implied() {
    let bowl = outline("M0,0 H100 Q100,40 70,70 Q40,100 0,100 Z");
    let result = result(offset(&bowl, &by(20.0, Join::Round), &Settings::unrounded()), &bowl);
    assert!(result.contours[0].points.iter().all(|point| point.kind != PointKind::Cubic));
    assert_eq!(result.contours[0].points.iter().filter(|point| point.is_on_curve()).count(), 7);
    swept::check(&bowl, true, 20.0, &result, TOLERANCE).unwrap();
}

#[test]
fn kept_points_interpolate_with_their_source_and_the_report_says_how_far_off_they_are() {
    let mut options = Offset::by(10.0);
    options.keep_points = true;
    let kinds = |o: &Outline| -> Vec<_> {
        o.contours.iter().flat_map(|c| &c.points).map(|p| p.kind).collect()
    };
    let distance = |source: &Outline| {
        let edit = offset(source, &options, &Settings::unrounded()).unwrap();
        assert_eq!(kinds(edit.outline().unwrap()), kinds(source));
        edit.report().distance
    };
    assert!(distance(&outline(RING)) < 0.3);
    // The counter turns inside out, and leaves a hole where the true offset has none.
    assert!(distance(&outline("M0,0 H100 V100 H0 Z M48,48 V52 H52 V48 Z")) > 40.0);
}

/// The primer's construction: each short part is scaled about the point where its normals meet.
fn scaled_parts(curve: CubicBez, distance: impl Fn(f64) -> f64) -> BezPath {
    const PARTS: u32 = 64;
    let scaled = |index: u32| {
        let (from, to) =
            (f64::from(index) / f64::from(PARTS), f64::from(index + 1) / f64::from(PARTS));
        let part = curve.subsegment(from..to);
        let [a, b] = [from, to].map(|t| curve.deriv().eval(t).to_vec2().normalize());
        let radius = (part.p3 - part.p0).dot(b) / a.turn_90().dot(b);
        let centre = part.p0 + radius * a.turn_90();
        let scale = |at: Point, t: f64| {
            Affine::scale_about(1.0 + distance(from + t * (to - from)) / radius, centre) * at
        };
        PathSeg::from(CubicBez::new(
            scale(part.p0, 0.0),
            scale(part.p1, 1.0 / 3.0),
            scale(part.p2, 2.0 / 3.0),
            scale(part.p3, 1.0),
        ))
    };
    BezPath::from_path_segments((0..PARTS).map(scaled))
}

#[test]
fn the_offset_of_one_curve_agrees_with_scaled_parts() {
    let curve = CubicBez::new((0.0, 0.0), (60.0, 10.0), (260.0, 90.0), (280.0, 300.0));
    for (from, to, taper) in
        [(20.0, 20.0, Taper::Length), (0.0, 40.0, Taper::Length), (-30.0, 10.0, Taper::Parameter)]
    {
        let by_length = |t| curve.subsegment(0.0..t).arclen(1e-9) / curve.arclen(1e-9);
        let share = |t| if taper == Taper::Length { by_length(t) } else { t };
        let model = Outline::from(&scaled_parts(curve, |t| from + (to - from) * share(t)));
        let curves = offset_curve(curve.into(), from, to, taper, TOLERANCE).unwrap();
        assert!(curves.len() <= 2);
        let ours = Outline::from(&BezPath::from_path_segments(curves.into_iter()));
        for (one, other) in [(&ours, &model), (&model, &ours)] {
            let other = Polylines::new(other);
            assert!(samples(one, 32).all(|(at, _)| other.distance(at, 1.0) < TOLERANCE + 0.03));
        }
    }
}

#[test]
fn the_offset_of_a_tight_curve_is_split_at_its_cusps() {
    let hairpin = CubicBez::new((0.0, 0.0), (100.0, 200.0), (100.0, 200.0), (200.0, 0.0));
    let curves = offset_curve(hairpin.into(), 40.0, 40.0, Taper::Length, TOLERANCE).unwrap();
    let ends = |curve: &PathSeg| fit_core::end_tangents(*curve).unwrap();
    assert_eq!(
        curves.windows(2).filter(|pair| ends(&pair[0])[1].dot(ends(&pair[1])[0]) < 0.0).count(),
        2
    );
}
