//! Cases whose answers can be checked by eye.

use kurbo::{Affine, BezPath, Circle, ParamCurve, ParamCurveNearest, PathSeg, Point, Shape};
use outline_ops::{
    BooleanOp, Combine, Error, FillRule, Origin, Outline, PointId, PointKind, RemoveOverlap,
    Settings, combine, overlaps, parts_overlap, remove_overlap,
};

use crate::{combined, ink_area, merged, merged_with, outline, result};

#[test]
fn crossing_squares_become_one_contour_with_the_first_start_point() {
    let squares = outline("M0,0 H2 V2 H0 Z M1,1 H3 V3 H1 Z");
    assert_eq!(merged(&squares), outline("M0,0 H2 V1 H3 V3 H1 V2 H0 Z"));
}

#[test]
fn each_operation_keeps_its_part_of_two_squares() {
    let (a, b) = (outline("M0,0 H2 V2 H0 Z"), outline("M1,1 H3 V3 H1 Z"));
    let area = |op| ink_area(&combined(op, &a, &b));
    assert_eq!(area(BooleanOp::Union), 7.0);
    assert_eq!(area(BooleanOp::Difference), 3.0);
    assert_eq!(area(BooleanOp::Intersection), 1.0);
    assert_eq!(area(BooleanOp::Xor), 6.0);
}

#[test]
fn a_bow_tie_without_signed_area_keeps_both_lobes() {
    let tie = merged(&outline("M100,700 L500,700 L100,900 L500,500 Z"));
    assert_eq!(tie.contours.len(), 2);
    assert!(tie.contains((400.0, 720.0)) && tie.contains((300.0, 650.0)));
    assert!((ink_area(&tie) - 40_000.0).abs() < 1e-6);
}

#[test]
fn a_cubic_that_is_a_raised_quadratic_stays_a_cubic() {
    let arch = merged(&outline("M0,0 L300,0 C200,200 100,200 0,0 Z M140,100 H160 V300 H140 Z"));
    let kinds = || arch.contours[0].points.iter().map(|point| point.kind);
    assert_eq!(kinds().filter(|&kind| kind == PointKind::Cubic).count(), 2);
    assert!(kinds().all(|kind| kind != PointKind::Quadratic));
}

#[test]
fn pieces_of_a_quadratic_lie_on_it_and_stay_quadratic() {
    let source = outline("M0,0 L300,0 Q150,300 0,0 Z M140,100 H160 V300 H140 Z");
    let arch = source.contours[0].segments().nth(1).unwrap().curve;
    let result = merged(&source);
    let curves = result.contours[0].segments().map(|segment| segment.curve);
    let pieces: Vec<_> = curves.filter(|curve| !matches!(curve, PathSeg::Line(_))).collect();
    assert_eq!(pieces.len(), 2);
    for piece in pieces {
        assert!(matches!(piece, PathSeg::Quad(_)));
        assert!(arch.nearest(piece.eval(0.3), 1e-12).distance_sq < 1e-18);
    }
}

#[test]
fn contours_that_only_touch_are_unchanged() {
    for svg in ["M0,0 H1 V1 H0 Z M1,1 H2 V2 H1 Z", "M0,0 H4 V4 H0 Z M0,2 L2,3 L2,1 Z"] {
        assert!(!overlaps(&outline(svg)).unwrap(), "{svg}");
    }
}

#[test]
fn seams_spikes_and_hidden_contours_go() {
    let square = outline("M0,0 H4 V4 H0 Z");
    for svg in [
        "M0,0 H4 V4 H0 Z M1,1 H2 V2 H1 Z",
        "M0,0 H4 V4 H0 Z M0,0 H4 V4 H0 Z",
        "M0,0 H4 V4 H9 H4 H0 Z",
        "M0,0 H4 V4 H0 Z M5,5 L7,7 Z",
    ] {
        assert_eq!(merged(&outline(svg)), square, "{svg}");
    }
}

#[test]
fn even_odd_input_becomes_the_same_ink_under_non_zero() {
    let frame = outline("M0,0 H9 V9 H0 Z M3,3 H6 V6 H3 Z");
    let mut options = RemoveOverlap::default();
    options.fill = FillRule::EvenOdd;
    let edit = remove_overlap(&frame, &options, &Settings::default()).unwrap();
    assert_eq!(edit.outline(), Some(&outline("M0,0 H9 V9 H0 Z M3,3 V6 H6 V3 Z")));
}

#[test]
fn open_and_unselected_contours_keep_their_place() {
    let source = outline("M-1,1 H9 M0,0 H2 V1 H0 Z M1,0 H8 V8 H1 Z M2,0 H4 V1 H2 Z");
    let mut options = RemoveOverlap::default();
    options.contours = Some(vec![1, 3]);
    let edit = remove_overlap(&source, &options, &Settings::default()).unwrap();
    assert_eq!(result(edit, &source), outline("M-1,1 H9 M0,0 H4 V1 H0 Z M1,0 H8 V8 H1 Z"));
    options.contours = Some(vec![4]);
    let error = remove_overlap(&source, &options, &Settings::default()).unwrap_err();
    assert_eq!(error.to_string(), "contours names contour 4 of 4");
}

#[test]
fn tags_and_origins_follow_their_points() {
    let mut source = outline("M0,0 H20 V20 H0 Z M10,10 H30 V30 H10 Z");
    let points = source.contours.iter_mut().flat_map(|contour| &mut contour.points);
    points.zip(0..).for_each(|(point, tag)| point.tag = Some(tag));
    let edit = remove_overlap(&source, &RemoveOverlap::default(), &Settings::default()).unwrap();
    let change = edit.change(0).unwrap();
    let points = &change.outline.contours[0].points;
    let tags: Vec<_> = points.iter().map(|point| point.tag).collect();
    assert_eq!(tags, [Some(0), Some(1), None, Some(5), Some(6), Some(7), None, Some(3)]);
    assert_eq!(change.origins[0][3], Origin::Point(PointId { contour: 1, point: 1 }));
    let Origin::Segment { contour, segment, t } = change.origins[0][2] else { panic!() };
    let curve = source.contours[contour].segments().nth(segment).unwrap().curve;
    assert!(curve.eval(t).distance(Point::new(20.0, 10.0)) < 1e-9);
}

#[test]
fn new_points_are_whole_where_most_of_the_drawing_is() {
    let tip = |svg| merged_with(&outline(svg), &Settings::default()).contours[0].points[2].at;
    assert_eq!(tip("M0,0 H100 V100 H0 Z M70,10 L160,20 L70,90 Z"), Point::new(100.0, 13.0));
    assert_eq!(tip("M0,0 H100 V100 H0 Z M70,10 L160,20 L70,90.5 Z"), Point::new(100.0, 13.0));
    let fractional = "M0,0.5 H100 V100.5 H0 Z M70,10 L160,20 L70,90.5 Z";
    assert_eq!(tip(fractional), Point::new(100.0, 13.333));
}

#[test]
fn a_vertical_edge_at_a_fraction_stays_vertical_when_it_is_cut() {
    let drawn = outline("M0,0 H100.5 V100 H0 Z M70,10 L160,20 L70,90 Z");
    let points = &merged_with(&drawn, &Settings::default()).contours[0].points;
    assert_eq!(points[2].at, Point::new(100.5, 13.0));
}

#[test]
fn parts_overlap_each_other_but_not_themselves() {
    let own = outline("M0,0 H2 V2 H0 Z M1,1 H3 V3 H1 Z");
    assert_eq!(parts_overlap(&[own.clone(), outline("M5,5 H6 V6 Z")]).unwrap(), []);
    let places = parts_overlap(&[own, outline("M2.5,2.5 H4 V4 H2.5 Z")]).unwrap();
    assert_eq!(places, [Point::new(2.5, 3.0), Point::new(3.0, 2.5)]);
}

#[test]
fn a_row_of_a_thousand_discs_has_the_area_that_geometry_gives() {
    let disc = Circle::new((0.0, 0.0), 60.0).to_path(1e-4);
    let row =
        (0..1000).flat_map(|index| Affine::translate((100.0 * f64::from(index), 0.0)) * &disc);
    let result = merged(&Outline::from(&row.collect::<BezPath>()));
    let lens = 7200.0 * (50.0f64 / 60.0).acos() - 100.0 * 1100f64.sqrt();
    assert_eq!(result.contours.len(), 1);
    assert!((ink_area(&result) / (1000.0 * disc.area() - 999.0 * lens) - 1.0).abs() < 1e-6);
}

#[test]
fn too_many_crossings_are_refused() {
    let bars =
        (0..600).map(|index| format!("M{0},-1 h1 V1201 h-1 Z M-1,{0} H1201 v1 H-1 Z ", 2 * index));
    let error = overlaps(&outline(&bars.collect::<String>())).unwrap_err();
    assert!(matches!(error, Error::TooComplex { .. }));
    assert_eq!(error.to_string(), "the outline has more than 200000 crossings");
}

#[test]
fn a_cut_hairline_ends_where_it_can_still_be_measured() {
    // The curve leaves the line as the cube of its length: by 1e-10 at 0.2, by 1e-6 at 3.8.
    let result = merged(&outline("M0,0 C900,0 900,0 900,360 L900,0 Z M500,-50 H950 V400 H500 Z"));
    let xs = result.contours.iter().flat_map(|contour| &contour.points).map(|point| point.at.x);
    assert!(xs.fold(f64::MAX, f64::min) > 0.2 && result.contains((100.0, 1e-3)));
}

#[test]
fn an_operand_that_is_too_thin_to_count_is_in_the_distance() {
    let options = Combine::new(BooleanOp::Union, outline("M0,0 H1000 V1e-6 Z"));
    let edit = combine(&outline("M0,5 H9 V9 Z"), &options, &Settings::unrounded()).unwrap();
    assert!(edit.is_unchanged() && edit.report().distance >= 1e-6);
}
