//! The advice that `check` gives, and the fixes that `clean` makes only on request.

use outline_ops::{Check, Clean, Kind, Outline, Settings, check, clean};

use crate::{applied, distance, outline, structure, svg};

fn kinds(masters: &[Outline]) -> Vec<Kind> {
    let findings = check(masters, &Check::default(), &Settings::default()).unwrap();
    findings.iter().map(|found| found.kind).collect()
}

/// The masters after the fix, which only a request brings about and which moves them no further
/// than it says.
fn fixed(masters: &[Outline], kind: Kind) -> Vec<Outline> {
    let (settings, options) = (Settings::default(), Clean::default().also([kind]));
    assert!(kinds(masters).contains(&kind));
    assert!(clean(masters, &Clean::default(), &settings).unwrap().is_unchanged());
    let edit = clean(masters, &options, &settings).unwrap();
    let report = edit.report().clone();
    let after = applied(masters, edit);
    assert!(
        report.findings.iter().any(|found| found.kind == kind) && !kinds(&after).contains(&kind)
    );
    assert!(masters.iter().zip(&after).all(|(a, b)| distance(a, b) <= report.distance + 1e-9));
    assert!(after.iter().all(|own| structure(own) == structure(&after[0])));
    assert!(clean(&after, &options, &settings).unwrap().is_unchanged());
    after
}

fn path(drawn: &str, kind: Kind) -> String {
    svg(&fixed(&[outline(drawn)], kind)[0])
}

#[test]
fn a_line_is_levelled_towards_the_baseline_and_takes_its_neighbours_along() {
    assert_eq!(path("M0,2 L400,0 V80 H0 Z", Kind::AlmostLevel), "M0,0 L400,0 L400,80 L0,80 Z");
    assert_eq!(path("M0,1 H400 V80 H0 Z", Kind::OffMetric), "M0,0 L400,0 L400,80 L0,80 Z");
}

#[test]
fn an_extremum_that_misses_the_baseline_moves_with_its_handles() {
    let bowl = |y: i32| format!("M0,200 C0,90 90,{y} 200,{y} C310,{y} 400,90 400,200 Z");
    assert_eq!(path(&bowl(-1), Kind::OffMetric), bowl(0));
    assert!(!kinds(&[outline(&bowl(-10))]).contains(&Kind::OffMetric));
}

#[test]
fn a_short_bevel_becomes_the_corner_in_every_master() {
    let stem = |x: i32| outline(&format!("M0,0 H{x} V698 L{},700 H0 Z", x - 2));
    let after = fixed(&[stem(80), stem(160)], Kind::ShortSegment);
    assert_eq!(after, [outline("M0,0 H80 V700 H0 Z"), outline("M0,0 H160 V700 H0 Z")]);
    // Another master needs it.
    let needed = [stem(80), outline("M0,0 H160 V660 L120,700 H0 Z")];
    assert!(!kinds(&needed).contains(&Kind::ShortSegment));
}

#[test]
fn a_speck_goes() {
    let drawn = "M0,0 H80 V700 H0 Z M100,300 h4 v4 h-4 Z";
    assert_eq!(path(drawn, Kind::TinyContour), "M0,0 L80,0 L80,700 L0,700 Z");
}

#[test]
fn a_kink_follows_its_line_and_a_corner_loses_its_flag() {
    let flagged = |handle: &str| {
        let mut drawn = outline(&format!("M0,0 H200 C{handle} 400,90 400,200 H0 Z"));
        drawn.contours[0].points[1].smooth = true;
        fixed(&[drawn], Kind::Kink).remove(0).contours.remove(0).points
    };
    let (smoothed, corner) = (flagged("310,15"), flagged("270,70"));
    assert_eq!((smoothed[1].smooth, smoothed[2].at), (true, (310.0, 0.0).into()));
    assert_eq!((corner[1].smooth, corner[2].at), (false, (270.0, 70.0).into()));
}

#[test]
fn an_extremum_gets_its_point() {
    let after = path("M0,0 H120 C120,80 0,80 0,0 Z", Kind::MissingExtremum);
    assert_eq!(after, "M0,0 L120,0 C120,40 90,60 60,60 C30,60 0,40 0,0 Z");
}

#[test]
fn a_kind_without_a_fix_is_refused() {
    let options = Clean::default().also([Kind::Jaggy]);
    let error = clean(&Outline::default(), &options, &Settings::default()).unwrap_err();
    assert!(error.to_string().contains("not jaggy"), "{error}");
}

#[test]
fn jaggies_lopsided_handles_and_open_contours_are_found() {
    assert_eq!(kinds(&[outline("M0,0 H400 L0,60 Z")]), [Kind::Jaggy]);
    assert_eq!(kinds(&[outline("M0,0 H200 C200,20 190,200 0,200 Z")]), [Kind::LopsidedHandles]);
    assert_eq!(kinds(&[outline("M0,0 H200 V200")]), [Kind::OpenContour]);
}
