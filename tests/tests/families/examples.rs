//! Small families whose results can be checked by eye.

use kurbo::Point;
use outline_ops::{
    BooleanOp, Check, Clean, Combine, Kind, Masters, NoteKind, Outline, RemoveOverlap, Settings,
    check, clean, combine, overlaps, remove_overlap,
};

use crate::{applied, disc_between, freed, halfway, outline, with_drift};

const STEM: &str = "M0,0 H100 V700 H0 Z";

/// A bar whose end lies in the stem, at a height that rises by `rise` over its length. The further
/// it reaches into the stem, the later along its sides it comes out.
fn bar(height: i32, start: i32, rise: i32) -> String {
    let (low, high) = (height + rise, height + rise + 40);
    format!("M{start},{height} L200,{low} V{high} L{start},{} Z", height + 40)
}

/// The lower bar stays level. The upper one tilts and slides, so that its crossings move on a curve:
/// halfway one is at a height of 533, and the middle of its places in the masters is at 509.
fn stem_with_two_bars() -> [Outline; 2] {
    [(10, 0), (90, 200)].map(|(start, rise)| {
        outline(&format!("{STEM} {} {}", bar(100, 50, 0), bar(500, start, rise)))
    })
}

fn has_point(outline: &Outline, at: (f64, f64)) -> bool {
    outline.contours.iter().flat_map(|contour| &contour.points).any(|point| point.at == at.into())
}

#[test]
fn crossings_are_matched_by_their_segments() {
    let masters =
        [outline("M0,0 H2 V9 H0 Z M1,1 H9 V2 H1 Z"), outline("M0,0 H6 V9 H0 Z M1,4 H9 V8 H1 Z")];
    let expected = ["M0,0 H2 V1 H9 V2 H2 V9 H0 Z", "M0,0 H6 V4 H9 V8 H6 V9 H0 Z"].map(outline);
    assert_eq!(freed(&masters, &Settings::default()).0, expected);
}

#[test]
fn a_crossing_that_slides_past_a_point_leaves_that_point_in_every_master() {
    let stem = "M0,0 H100 V300 L101,700 H0 Z";
    let masters = [200, 280].map(|height| outline(&format!("{stem} {}", bar(height, 50, 0))));
    let (after, edit) = freed(&masters, &Settings::default());
    assert_eq!(after[0], outline("M0,0 H100 V200 H200 V240 H100 V300 L101,700 H0 Z"));
    assert_eq!(after[1], outline("M0,0 H100 V280 H200 V320 H100 V320 L101,700 H0 Z"));
    assert_eq!(edit.report().notes, []);
}

#[test]
fn an_overlap_that_would_drift_stays_and_the_other_goes() {
    let masters = stem_with_two_bars();
    let (after, edit) = freed(&masters, &Settings::default());
    assert!(has_point(&after[0], (100.0, 100.0)) && !has_point(&after[0], (50.0, 100.0)));
    assert!(after.iter().zip(&masters).all(|(new, old)| new.contours[1] == old.contours[2]));
    let [note] = &edit.report().notes[..] else { panic!("{:?}", edit.report()) };
    assert_eq!(note.kind, NoteKind::LeftOut);
    assert!(note.at.unwrap().distance(Point::new(100.0, 520.0)) <= 20.1, "{note:?}");

    let (after, edit) = freed(&masters, &with_drift(30.0));
    assert!(edit.report().notes.is_empty() && after[0].contours.len() == 1);
    let [old, new] = [&masters[..], &after].map(|masters| halfway(&masters[0], &masters[1]));
    assert!(disc_between(&old, &new, 6.0).is_some());
}

#[test]
fn of_two_overlaps_within_one_contour_only_the_one_at_fault_stays() {
    // A cross with two corners drawn as loops. The lower one changes its angle.
    let masters = [(90, 300), (10, 100)].map(|(x, y)| {
        outline(&format!("M0,0 H100 V380 L{x},300 L300,{y} V400 H80 L100,380 V700 H0 Z"))
    });
    let (after, edit) = freed(&masters, &Settings::default());
    assert!(has_point(&after[0], (100.0, 400.0)) && !has_point(&after[0], (80.0, 400.0)));
    assert!(has_point(&after[1], (10.0, 300.0)));
    assert_eq!(edit.report().notes.len(), 1);
}

#[test]
fn contours_that_meet_in_only_some_masters_stay_apart() {
    let masters = [150, 50]
        .map(|start| outline(&format!("{STEM} {} {}", bar(100, 50, 0), bar(500, start, 0))));
    let (after, edit) = freed(&masters, &with_drift(1000.0));
    assert_eq!(after[1].contours.len(), 2);
    assert_eq!(after[1].contours[1], masters[1].contours[2]);
    assert!(edit.report().notes[0].message.contains("different contours"));
}

#[test]
fn a_contour_that_shows_only_between_the_masters_stays() {
    let stems = format!("{STEM} M400,0 H500 V700 H400 Z {}", bar(100, 50, 0));
    let masters = [20, 420].map(|x| outline(&format!("{stems} M{x},500 h50 v50 h-50 Z")));
    let (after, _) = freed(&masters, &Settings::default());
    assert_eq!(after[0].contours.len(), 3);
    assert_eq!(after[0].contours[2], masters[0].contours[3]);
}

#[test]
fn the_drift_is_checked_between_masters_that_are_not_the_default_too() {
    // Only from the second master to the third does the bar both slide and tilt.
    let masters = [(10, 0), (90, 0), (10, 200)]
        .map(|(start, rise)| outline(&format!("{STEM} {}", bar(300, start, rise))));
    let locations = [vec![0.0, 0.0], vec![1.0, 0.0], vec![0.0, 1.0]];
    let settings = Settings::default();
    let located = Masters::located(&masters, &locations);
    assert!(remove_overlap(located, &RemoveOverlap::default(), &settings).unwrap().is_unchanged());
    assert!(!overlaps(&freed(&masters[..2], &settings).0[0]).unwrap());
}

#[test]
fn a_combination_is_made_in_all_masters_or_in_none() {
    let stems = [outline(STEM), outline(STEM)];
    let cut = |bars: [String; 2]| {
        let mut options = Combine::new(BooleanOp::Difference, Outline::default());
        options.operands = bars.iter().map(|bar| outline(bar)).collect();
        combine(&stems[..], &options, &Settings::default()).unwrap()
    };
    let notched = applied(&cut([bar(100, 50, 0), bar(200, 20, 0)]), &stems);
    assert_eq!(notched[1], outline("M0,0 H100 V200 H20 V240 H100 V700 H0 Z"));
    let parted = cut([bar(100, 50, 0), bar(200, -20, 0)]);
    assert!(parted.is_unchanged() && parted.report().notes[0].kind == NoteKind::LeftOut);
}

#[test]
fn a_point_that_repeats_or_is_needless_in_only_some_masters_stays() {
    let cleaned = |masters: [&str; 2]| {
        let masters = masters.map(outline);
        let edit = clean(&masters[..], &Clean::default(), &Settings::default()).unwrap();
        applied(&edit, &masters)[0].contours[0].points.len()
    };
    let (repeated, needless) = ("M0,0 H90 H90 V90 H0 Z", "M0,0 H40 H90 V90 H0 Z");
    assert_eq!(cleaned([repeated, "M0,0 H80 L90,10 V90 H0 Z"]), 5);
    assert_eq!(cleaned([needless, "M0,0 L40,-9 L90,0 V90 H0 Z"]), 5);
    assert_eq!(cleaned([repeated, repeated]), 4);
    assert_eq!(cleaned([needless, needless]), 4);
}

#[test]
fn a_point_on_a_line_in_every_master_stays_if_it_is_a_corner_between_them() {
    let masters = ["M0,0 L20,0 L200,0 V300 H0 Z", "M0,0 L180,180 L200,200 V300 H0 Z"].map(outline);
    assert!(clean(&masters[..], &Clean::default(), &Settings::default()).unwrap().is_unchanged());
}

#[test]
fn check_names_the_first_point_at_which_masters_disagree() {
    let masters = ["H400", "H400", "Q400,50 400,0"]
        .map(|side| outline(&format!("{STEM} M200,100 V0 {side} V100 Z")));
    let findings = check(&masters[..], &Check::default(), &Settings::default()).unwrap();
    let finding = findings.iter().find(|finding| finding.kind == Kind::Incompatible).unwrap();
    assert_eq!(finding.message, "masters 0 and 2 disagree at contour 1, point 2");
    assert_eq!((finding.master, finding.at), (2, Point::new(400.0, 50.0)));
}
