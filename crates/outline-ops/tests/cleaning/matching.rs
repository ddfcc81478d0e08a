//! Masters that do not match: what `check` says of them, and what `make_compatible` makes of them.

use fastrand::Rng;
use outline_ops::glyph::Glyph;
use outline_ops::kurbo::{Affine, ParamCurve, PathSeg, Point};
use outline_ops::{
    Check, Contour, ContourPoint, Edit, Kind, MakeCompatible, Masters, NoteKind, Outline,
    PointKind, Settings, Severity, check, make_compatible,
};

use crate::{applied, blob, curves, distance, halfway, outline, structure, svg, whole};

fn repair(masters: &[Outline]) -> Edit {
    make_compatible(masters, &MakeCompatible::default(), &Settings::default()).unwrap()
}

/// The repaired masters, which a second run and `check` must leave in peace.
fn repaired(masters: &[Outline]) -> Vec<Outline> {
    let after = applied(masters, repair(masters));
    assert!(after.iter().all(|own| structure(own) == structure(&after[0])), "{}", svg(&after[1]));
    assert!(repair(&after).is_unchanged(), "{}\n{}", svg(&after[0]), svg(&after[1]));
    assert_eq!(errors(&after), []);
    after
}

fn paths(masters: [&str; 2]) -> [String; 2] {
    let after = repaired(&masters.map(outline));
    [svg(&after[0]), svg(&after[1])]
}

fn errors(masters: &[Outline]) -> Vec<Kind> {
    let findings = check(masters, &Check::default(), &Settings::default()).unwrap().into_iter();
    findings.map(|found| found.kind).filter(|kind| kind.severity() == Severity::Error).collect()
}

/// A stem with a foot, a bowl with its counter and a dot, at some weight and width.
fn letter(seed: u64, weight: f64, width: f64) -> Vec<Vec<PathSeg>> {
    let mut rng = Rng::with_seed(seed);
    let (stem, foot) = (40.0 + weight, 30.0 + 0.6 * weight);
    let angle = rng.f64();
    let mut round = |centre: (f64, f64), radius: f64, angle: f64| {
        blob(&mut rng, centre.into(), radius, angle).map(PathSeg::from).to_vec()
    };
    let contours = [
        curves(&outline(&format!("M0,0 H420 V{foot} H{stem} V700 H0 Z"))),
        round((700.0, 300.0), 260.0, angle),
        round((700.0, 300.0), 170.0 - 0.5 * weight, angle)
            .iter()
            .rev()
            .map(PathSeg::reverse)
            .collect(),
        round((250.0, 850.0), 50.0 + 0.3 * weight, 0.0),
    ];
    let widen = Affine::scale_non_uniform(width, 1.0);
    contours.into_iter().map(|own| own.into_iter().map(|curve| widen * curve).collect()).collect()
}

fn drawn(contours: &[Vec<PathSeg>]) -> Outline {
    outline(&contours.iter().map(|own| whole(own.clone())).collect::<String>())
}

fn reorder(rng: &mut Rng, contours: &mut [Vec<PathSeg>]) {
    rng.shuffle(contours);
    let reverses = rng.bool();
    for contour in contours {
        let start = rng.usize(..contour.len());
        contour.rotate_left(start);
        if reverses {
            *contour = contour.iter().rev().map(PathSeg::reverse).collect();
        }
    }
}

#[test]
fn any_order_start_and_direction_comes_back_bit_for_bit() {
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let mut masters = [(0.0, 1.0), (160.0, 1.1), (70.0, 0.7)].map(|(w, x)| letter(seed, w, x));
        let right = masters.each_ref().map(|own| drawn(own));
        assert!(repair(&right).is_unchanged() && errors(&right).is_empty(), "seed {seed}");
        masters[1..].iter_mut().for_each(|own| reorder(&mut rng, own));
        let wrong = masters.each_ref().map(|own| drawn(own));
        assert!(!errors(&wrong).is_empty(), "seed {seed}");
        assert_eq!(repaired(&wrong), right, "seed {seed}");
    }
}

#[test]
fn points_that_were_added_to_one_master_go_and_the_blend_is_as_before() {
    let mut drifting = Vec::new();
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let right = [(0.0, 1.0), (160.0, 1.1)].map(|(w, x)| drawn(&letter(seed, w, x)));
        let wrong = [0, 1].map(|master| {
            let segments = |own: &Contour| own.segments().map(|s| s.curve).collect();
            let mut contours: Vec<Vec<PathSeg>> =
                right[master].contours.iter().map(segments).collect();
            for _ in 0..=master {
                let contour = &mut contours[rng.usize(..4)];
                let (index, t) = (rng.usize(..contour.len()), 0.3 + 0.4 * rng.f64());
                let parts = [0.0..t, t..1.0].map(|part| contour[index].subsegment(part));
                contour.splice(index..=index, parts);
            }
            if master > 0 {
                reorder(&mut rng, &mut contours);
            }
            drawn(&contours)
        });
        let after = repaired(&wrong);
        assert!(
            distance(&after[0], &wrong[0]).max(distance(&after[1], &wrong[1])) < 1.5,
            "seed {seed}"
        );
        drifting.extend((distance(&halfway(&after), &halfway(&right)) > 3.0).then_some(seed));
    }
    // On a round bowl any point may be needless, and rounding can hide which was added.
    assert!(drifting.len() <= 2, "seeds {drifting:?}");
}

#[test]
fn equal_counts_do_not_hide_points_that_do_not_correspond() {
    let masters = ["M0,0 H200 H400 V100 H0 Z", "M0,0 H400 V200 H200 H0 Z"];
    assert_eq!(errors(&masters.map(outline)), [Kind::Incompatible]);
    assert_eq!(paths(masters), ["M0,0 L400,0 L400,100 L0,100 Z", "M0,0 L400,0 L400,200 L0,200 Z"]);
}

#[test]
fn a_line_that_faces_a_curve_becomes_a_flat_curve() {
    let [light, _] = paths(["M0,0 H90 V600 H0 Z", "M0,0 H180 C200,200 200,400 180,600 H0 Z"]);
    assert_eq!(light, "M0,0 L90,0 C90,200 90,400 90,600 L0,600 Z");
}

#[test]
fn a_missing_extremum_is_added_at_the_extremum() {
    let [_, bold] = paths([
        "M0,0 H400 C400,110 310,200 200,200 C90,200 0,110 0,0 Z",
        "M0,0 H480 C480,320 160,320 0,0 Z",
    ]);
    assert_eq!(bold, "M0,0 L480,0 C480,160 400,240 300,240 C200,240 80,160 0,0 Z");
}

#[test]
fn points_are_stacked_where_a_feature_is_absent() {
    let [light, bold] = paths(["M0,0 H300 V700 H0 Z", "M0,0 H300 V340 H340 V700 H0 Z"]);
    assert_eq!(bold, "M0,0 L300,0 L300,340 L340,340 L340,700 L0,700 Z");
    assert_eq!(outline(&light).contours[0].points.len(), 6);
    let middle = halfway(&[outline(&light), outline(&bold)]);
    let is_upright = |curve: &PathSeg| (curve.end() - curve.start()).x == 0.0;
    assert!(
        curves(&middle).iter().filter(|curve| is_upright(curve)).count() >= 3,
        "{}",
        svg(&middle)
    );
}

#[test]
fn quadratics_of_different_lengths_get_one_length() {
    let masters = [
        "M0,0 H400 Q400,200 200,200 Q0,200 0,0 Z",
        "M0,0 H400 Q400,100 340,160 Q280,220 200,220 Q0,220 0,0 Z",
    ];
    let (before, after) = (masters.map(outline), repaired(&masters.map(outline)));
    assert_eq!(curves(&after[0]).len(), 4);
    assert!(curves(&after[0]).iter().all(|curve| !matches!(curve, PathSeg::Cubic(_))));
    assert!(distance(&before[0], &after[0]).max(distance(&before[1], &after[1])) < 0.8);
}

#[test]
fn what_cannot_be_matched_is_left_and_the_note_says_why() {
    let frame = "M0,0 H400 V400 H0 Z M100,100 V300 H300 V100 Z";
    for (other, why) in [
        ("M0,0 H400 V400 H0 Z", "number of contours is 1"),
        ("M0,0 H400 V400 H0 Z M100,100 H300 V300 H100 Z", "would change the ink"),
        ("M0,0 H400 V400 H0 Z M100,100 V300 H300 V100", "open in only one"),
        (
            "M0,0 H400 V60 H60 V170 H400 V230 H60 V340 H400 V400 H0 Z M20,100 V300 H40 V100 Z",
            "too unlike",
        ),
    ] {
        let edit = repair(&[outline(frame), outline(other)]);
        let notes = &edit.report().notes;
        assert!(edit.is_unchanged() && notes[0].kind == NoteKind::LeftOut, "{other}");
        assert!(notes[0].message.contains(why), "{notes:?}");
    }
}

#[test]
fn the_default_is_the_model_wherever_it_is_listed() {
    let masters = [outline("M160,700 H0 V0 H160 Z"), outline("M0,0 H80 V700 H0 Z")];
    let locations = [vec![1.0], vec![0.0]];
    let located = Masters::located(&masters, &locations);
    let edit = make_compatible(located, &MakeCompatible::default(), &Settings::default()).unwrap();
    assert!(edit.change(1).is_none());
    assert_eq!(edit.change(0).unwrap().outline.contours[0].points[0].at, Point::ZERO);
}

#[test]
fn a_thin_ring_whose_areas_cancel_is_not_taken_for_reversed() {
    let ring = |inset: i32, dot: i32| {
        let far = 1000 - inset;
        outline(&format!(
            "M0,0 V1000 H1000 V0 Z M{inset},{inset} H{far} V{far} H{inset} Z M300,300 h{dot} v{dot} h-{dot} Z"
        ))
    };
    assert_eq!(errors(&[ring(10, 400), ring(150, 400)]), []);
}

/// Any points at all: stacked, open, lone, with or without handles, and on a coarse grid so that
/// they coincide. The seed gives the drawing, and `own` what sets one master apart.
fn scribble(seed: u64, own: &mut Rng) -> Outline {
    let mut rng = Rng::with_seed(seed);
    let mut contours = Vec::new();
    for _ in 0..rng.usize(1..3) {
        let (mut points, is_open) = (Vec::new(), rng.u8(..5) == 0);
        for _ in 0..rng.usize(..9) {
            let mut kinds =
                Rng::with_seed(if own.u8(..8) == 0 { own.u64(..) } else { 0 } ^ rng.u64(..));
            let (handles, kind) = match kinds.usize(..4) {
                _ if is_open && points.is_empty() => (0, PointKind::Move),
                0 => (2, PointKind::Cubic),
                1 => (kinds.usize(..4), PointKind::Quadratic),
                _ => (0, PointKind::Line),
            };
            let at = Point::new(f64::from(rng.i32(0..4) * 200), f64::from(rng.i32(0..4) * 200));
            for _ in 0..[0, 2, 1, 1, 1, 1, 1, 1, 1, 1][own.usize(..10)] {
                let near = |kinds: &mut Rng| {
                    at + (f64::from(kinds.i32(-1..2) * 30), f64::from(kinds.i32(-1..2) * 30))
                };
                let is_first = points.is_empty();
                let kind =
                    if kind == PointKind::Move && !is_first { PointKind::Line } else { kind };
                points.extend(
                    (0..handles).map(|_| ContourPoint::new(near(&mut kinds), PointKind::OffCurve)),
                );
                points.push(ContourPoint::new(at, kind));
            }
        }
        let start = if is_open { 0 } else { own.usize(..=points.len()) };
        points.rotate_left(start);
        let contour = Contour::new(points);
        contours.push(if own.u8(..4) == 0 { contour.reversed() } else { contour });
    }
    own.shuffle(&mut contours);
    Outline::new(contours)
}

#[test]
fn any_masters_are_made_compatible_in_their_own_shapes_or_left_with_a_note() {
    let (mut repairs, settings) = (0, Settings::default());
    for seed in 0..3000 {
        let mut rng = Rng::with_seed(!seed);
        let masters = Vec::from_iter((0..rng.usize(2..5)).map(|_| scribble(seed, &mut rng)));
        let options = MakeCompatible::default();
        let edit = make_compatible(&masters, &options, &settings).unwrap();
        let report = edit.report().clone();
        if report.notes.iter().any(|note| note.kind == NoteKind::LeftOut) {
            assert!(edit.is_unchanged(), "seed {seed}");
            continue;
        }
        let after = applied(&masters, edit);
        let glyph = |own: &Outline| Glyph::new("a", 0.0, own.clone());
        assert!(
            after.iter().all(|own| glyph(own).interpolates_with(&glyph(&after[0]))),
            "seed {seed}"
        );
        for (old, new) in masters.iter().zip(&after).filter(|(old, _)| !curves(old).is_empty()) {
            assert!(distance(old, new) <= report.distance + 0.01, "seed {seed}");
        }
        repairs += usize::from(after != masters);
    }
    assert!(repairs > 500, "{repairs}");
}
