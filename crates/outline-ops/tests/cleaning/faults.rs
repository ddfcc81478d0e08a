//! Each kind of fault, alone and in families.

use outline_ops::{Check, Clean, Direction, Kind, NoteKind, Settings, check, clean};

use super::*;

const SQUARE: &str = "M0,0 L100,0 L100,100 L0,100 Z";

fn kinds(masters: &[Outline], options: &Check) -> Vec<Kind> {
    let findings = check(masters, options, &Settings::default()).unwrap();
    let mut kinds: Vec<Kind> = findings.iter().map(|finding| finding.kind).collect();
    kinds.dedup();
    kinds
}

fn cleaned(masters: &[Outline], skip: &[Kind]) -> Vec<Outline> {
    let mut options = Clean::default();
    (options.skip, options.direction) = (skip.to_vec(), Some(Direction::Ccw));
    applied(masters, clean(masters, &options, &Settings::default()).unwrap())
}

fn assert_stays(path: &str) {
    let drawn = [outline(path)];
    assert_eq!(svg(&cleaned(&drawn, &[])[0]), svg(&drawn[0]));
}

#[test]
fn each_fault_is_found_as_its_kind_alone_and_mended() {
    let mut options = Check::default();
    options.direction = Some(Direction::Ccw);
    for (kind, drawn, fixed) in [
        (Kind::Overlap, "M0,0 H100 V100 H0 Z M20,20 H40 V40 H20 Z", SQUARE),
        (Kind::RepeatedPoint, "M0,0 H100 H100 V100 C100,100 100,100 100,100 H0 Z", SQUARE),
        (Kind::CollinearPoint, "M0,0 H10 H70 H100 V100 H0 V50 Z", SQUARE),
        (Kind::CollinearPoint, "M0,0 H100 L67,67 L0,200 Z", "M0,0 L100,0 L0,200 Z"),
        (Kind::Spike, "M0,0 H150 H100 V100 H0 Z", SQUARE),
        (Kind::Spike, "M0,0 H100 V50 Q150,50 170,90 Q150,50 100,50 V100 H0 Z", SQUARE),
        (
            Kind::EmptyContour,
            "M0,0 H100 V100 H0 Z M200,0 L300,50 Z M0,200 Q0,300 90,300 Q0,300 0,200 Z M7,7",
            SQUARE,
        ),
        (Kind::FlatCurve, "M0,0 C30,0 60,0 100,0 V100 Q50,100 0,100 Z", SQUARE),
        (Kind::Direction, "M0,0 V100 H100 V0 Z", SQUARE),
        (
            Kind::NeedlessPoint,
            "M0,0 H160 C160,40 140,80 110,110 C80,140 40,160 0,160 Z",
            "M0,0 L160,0 C160,80 80,160 0,160 Z",
        ),
        (
            Kind::NeedlessPoint,
            "M0,0 H160 Q160,80 120,120 Q80,160 0,160 Z",
            "M0,0 L160,0 Q160,160 0,160 Z",
        ),
    ] {
        let drawn = [outline(drawn)];
        assert_eq!(kinds(&drawn, &options), [kind], "{}", svg(&drawn[0]));
        assert_eq!(svg(&cleaned(&drawn, &[])[0]), fixed);
        assert_eq!(cleaned(&drawn, &[kind, Kind::Overlap]), drawn, "{kind} was not skipped");
    }
}

#[test]
fn what_needs_a_designer_is_listed_and_left() {
    let mut kinked = outline("M0,0 H100 C140,20 160,60 160,100 H0 Z");
    kinked.contours[0].points[1].smooth = true;
    for (kind, drawn, at) in [
        (Kind::MissingExtremum, outline("M0,0 H120 C120,80 0,80 0,0 Z"), (60.0, 60.0)),
        (Kind::Kink, kinked, (100.0, 0.0)),
        (Kind::AlmostLevel, outline("M0,0 H100 L102,400 H0 Z"), (101.0, 200.0)),
    ] {
        let findings = check(&drawn, &Check::default(), &Settings::default()).unwrap();
        assert_eq!(
            findings.iter().map(|f| (f.kind, f.at)).collect::<Vec<_>>(),
            [(kind, at.into())]
        );
        assert!(clean(&drawn, &Clean::default(), &Settings::default()).unwrap().is_unchanged());
    }
}

#[test]
fn kinds_are_read_by_their_names() {
    assert!(Kind::ALL.iter().all(|kind| kind.name().parse() == Ok(*kind)));
    assert!("overlaps".parse::<Kind>().unwrap_err().to_string().contains("component-overlap"));
}

#[test]
fn extrema_corners_small_curves_and_open_contours_stay() {
    assert_stays("M0,0 H120 C120,40 90,60 60,60 C30,60 0,40 0,0 Z");
    assert_stays("M0,0 H99 C100,0 100,0 100,1 V100 H0 Z");
    assert_stays("M0,0 H100 L200,1 V100 H0 Z");
    assert_stays("M0,0 H50 H50 H100 H70");
}

#[test]
fn named_points_stay_and_tags_follow_the_others() {
    let mut drawn = outline("M0,0 H30 H60 H100 H100 V100 H0 Z M7,7");
    for (point, tag) in drawn.contours.iter_mut().flat_map(|c| &mut c.points).zip(0..) {
        (point.tag, point.named) = (Some(tag), [2, 4, 7].contains(&tag));
    }
    let result = &cleaned(&[drawn], &[])[0];
    let tags = result.contours.iter().flat_map(|c| &c.points).flat_map(|point| point.tag);
    assert_eq!(tags.collect::<Vec<_>>(), [0, 2, 4, 5, 6, 7]);
}

#[test]
fn a_bow_tie_has_an_area() {
    let drawn = [outline("M0,0 L100,100 V0 L0,100 Z")];
    assert_eq!(cleaned(&drawn, &[Kind::Overlap]), drawn);
}

#[test]
fn the_default_tolerance_shrinks_along_a_hairline() {
    let bar = |top: f64| [outline(&format!("M0,0 L100,0.3 L200,0 V{top} H0 Z"))];
    assert_eq!(curves(&cleaned(&bar(50.0), &[])[0]).len(), 4);
    assert_eq!(cleaned(&bar(2.0), &[]), bar(2.0));
}

#[test]
fn a_deletion_that_would_cross_another_contour_is_not_made() {
    let drawn = [outline("M0,0 H200 V50 L100,49.6 L0,50 Z M100,49.8 L150,100 H50 Z")];
    assert_eq!(cleaned(&drawn, &[]), drawn);
}

#[test]
fn directions_change_only_where_the_ink_does_not() {
    for (drawn, fixed) in [
        // A counter turns with its outer contour, and an island in it by itself.
        (
            "M0,0 V90 H90 V0 Z M10,10 H80 V80 H10 Z M30,30 H50 V50 H30 Z",
            "M0,0 H90 V90 H0 Z M10,10 V80 H80 V10 Z M30,30 H50 V50 H30 Z",
        ),
        // The small square cuts a notch, which it would not if it ran the other way.
        ("M0,0 H90 V90 H0 Z M80,40 V60 H100 V40 Z", "M0,0 H90 V90 H0 Z M80,40 V60 H100 V40 Z"),
        ("M0,0 V90 H90 V0 Z M80,40 H100 V60 H80 Z", "M0,0 H90 V90 H0 Z M80,40 V60 H100 V40 Z"),
        // A dot that is clear of two overlapping strokes.
        (
            "M0,0 H90 L0,90 Z M-5,5 H9 V9 H-5 Z M70,70 V80 H80 V70 Z",
            "M0,0 H90 L0,90 Z M-5,5 H9 V9 H-5 Z M70,70 H80 V80 H70 Z",
        ),
    ] {
        assert_eq!(svg(&cleaned(&[outline(drawn)], &[Kind::Overlap])[0]), svg(&outline(fixed)));
    }
}

#[test]
fn truetype_runs_clockwise() {
    let mut settings = Settings::default();
    settings.truetype = true;
    let edit = clean(&outline(SQUARE), &Clean::default(), &settings).unwrap();
    assert_eq!(Direction::of(edit.outline().unwrap()), Some(Direction::Cw));
}

#[test]
fn components_overlap_as_a_kind_of_their_own_and_keep_their_counters() {
    let mut options = Check::default();
    (options.components, options.direction) = (vec![vec![outline(SQUARE)]], Some(Direction::Ccw));
    assert_eq!(kinds(&[outline("M90,40 H150 V60 H90 Z")], &options), [Kind::ComponentOverlap]);
    assert_eq!(kinds(&[outline("M40,40 V60 H60 V40 Z")], &options), []);
    assert_eq!(kinds(&[outline("M140,40 V60 H160 V40 Z")], &options), [Kind::Direction]);
}

#[test]
fn a_point_goes_only_if_no_master_and_no_shape_between_them_needs_it() {
    let light = "M0,0 H50 H100 V100 H0 Z";
    let needed = [outline(light), outline("M0,0 L50,-20 L100,0 V100 H0 Z")];
    assert_eq!(cleaned(&needed, &[]), needed);

    let needless = [outline(light), outline("M0,0 H90 H200 V100 H0 Z")];
    assert_eq!(cleaned(&needless, &[]), [outline(SQUARE), outline("M0,0 H200 V100 H0 Z")]);

    // On a line in both masters, but a corner between them.
    let sliding = [outline("M0,0 H10 H100 V200 H0 Z"), outline("M0,0 L90,90 L100,100 V200 H0 Z")];
    let edit = clean(&sliding[..], &Clean::default(), &Settings::default()).unwrap();
    assert!(edit.is_unchanged());
    assert_eq!(edit.report().notes[0].kind, NoteKind::LeftOut);
}

#[test]
fn incompatible_masters_are_named_by_contour_and_point() {
    let masters = [outline(SQUARE), outline("M0,0 H100 Q100,100 0,100 Z")];
    let findings = check(&masters[..], &Check::default(), &Settings::default()).unwrap();
    assert_eq!((findings[0].kind, findings[0].master), (Kind::Incompatible, 1));
    assert!(findings[0].message.contains("contour 0, point 2"), "{}", findings[0].message);
}

#[test]
fn a_point_at_an_inflection_stays() {
    assert_stays("M0,0 H500 V100 C500,250 375,300 250,350 C125,400 0,450 0,600 Z");
}

#[test]
fn a_flat_curve_stays_if_its_line_would_be_a_fault() {
    // Almost horizontal, and then almost in line with the next line.
    assert_stays("M0,0 H300 V42 C200,41 100,41 0,40 Z");
    assert_stays("M0,0 H300 V300 C250,275 200,250 150,225 L0,156 Z");
}

#[test]
fn a_needless_point_stays_with_its_partner_across_the_stroke() {
    let count = |inner: &str| {
        let path = format!("M320,0 C320,80 280,160 220,220 C160,280 80,320 0,320 V240 {inner} Z");
        curves(&cleaned(&[outline(&path)], &[])[0]).len()
    };
    assert_eq!(count("C60,240 120,210 165,165 C210,120 240,60 240,0"), 4);
    assert_eq!(count("C110,240 150,180 165,165 C180,150 240,60 240,0"), 6);
}

#[test]
fn mirror_images_lose_the_same_points() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..100 {
        let mut pieces = Vec::new();
        for cubic in blob(&mut rng, Point::ZERO, 300.0, 0.0) {
            let cuts =
                [0.0, 0.1 + 0.2 * rng.f64(), 0.4 + 0.2 * rng.f64(), 0.7 + 0.2 * rng.f64(), 1.0];
            pieces
                .extend(cuts.windows(2).map(|cut| PathSeg::from(cubic.subsegment(cut[0]..cut[1]))));
        }
        let flip = outline_ops::kurbo::Affine::FLIP_X;
        let mirrored = pieces.iter().rev().map(|piece| flip * piece.reverse()).collect();
        let [own, other] =
            [pieces, mirrored].map(|pieces| curves(&cleaned(&[outline(&whole(pieces))], &[])[0]));
        let ends: Vec<Point> = other.iter().rev().map(|curve| flip * curve.end()).collect();
        assert_eq!(Vec::from_iter(own.iter().map(PathSeg::start)), ends);
    }
}

#[test]
fn a_line_that_is_almost_vertical_once_it_is_cut_is_found_before() {
    // The stem's right side leans by 8 units, and each of its parts beside the bar by 3 or less.
    let cross = [outline("M0,0 H80 L88,480 H0 Z M-100,180 H200 V360 H-100 Z")];
    let places = |masters: &[Outline]| {
        let mut findings = check(masters, &Check::default(), &Settings::default()).unwrap();
        findings.retain(|finding| finding.kind == Kind::AlmostLevel);
        Vec::from_iter(findings.iter().map(|finding| (finding.at.x, finding.at.y)))
    };
    // Where overlaps are no fault, nothing cuts the line.
    assert_eq!(kinds(&cross, &Check::default().only(vec![Kind::AlmostLevel])), []);
    assert_eq!(places(&cross), [(81.5, 90.0), (87.0, 420.0)]);
    assert_eq!(places(&cleaned(&cross, &[])), places(&cross));
}
