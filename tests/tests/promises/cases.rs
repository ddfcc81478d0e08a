//! Small drawings whose right result can be seen by eye.

use kurbo::{CubicBez, Line, Point};
use outline_ops::{
    Check, Clean, Contour, Convert, Degree, DeletePoints, Embolden, Join, Kind, Masters, NoteKind,
    Offset, Outline, PointId, PointKind, RemoveOverlap, Rounding, Settings, Simplify, check, clean,
    convert, delete_points, embolden, intersections, offset, remove_overlap, simplify,
};

use crate::{notes, on_grid, outline, svg};

fn deletion(places: &[(usize, usize)]) -> DeletePoints {
    let points = places.iter().map(|&(contour, point)| PointId { contour, point });
    DeletePoints::default().points(Vec::from_iter(points))
}

/// The kinds of each contour's points from its first on-curve point, and that point.
fn as_compiled(outline: &Outline) -> Vec<(Vec<PointKind>, Point)> {
    let compiled = |contour: &Contour| {
        let mut points = contour.points.clone();
        points.rotate_left(contour.points.iter().position(|p| p.is_on_curve()).unwrap());
        (points.iter().map(|point| point.kind).collect(), points[0].at)
    };
    outline.contours.iter().map(compiled).collect()
}

#[test]
fn masters_that_list_other_handles_first_are_one_family() {
    let drawn = "M100,0 H300 V500 H100 C0,400 0,100 100,0 Z M-50,200 H150 V300 H-50 Z";
    let mut masters = [outline(drawn), outline(drawn)];
    masters[1].contours[0].points.rotate_right(2);
    for order in [[0, 1], [1, 0]] {
        let (masters, settings) = (order.map(|index| masters[index].clone()), Settings::default());
        let findings = check(&masters[..], &Check::default(), &settings).unwrap();
        assert!(findings.iter().all(|finding| finding.kind != Kind::Incompatible));
        let clockwise = Clean::default().direction(outline_ops::Direction::Cw);
        let edits = [
            remove_overlap(&masters[..], &RemoveOverlap::default(), &settings),
            clean(&masters[..], &clockwise, &settings),
            offset(&masters[..], &Offset::by(10.0), &settings),
        ];
        for edit in edits.map(Result::unwrap) {
            assert_eq!(notes(&edit), []);
            let [a, b] = [0, 1].map(|master| as_compiled(&edit.change(master).unwrap().outline));
            assert_eq!(a, b);
        }
    }
}

#[test]
fn a_master_without_the_glyph_is_passed_over() {
    let masters =
        [outline("M0,0 H40 V500 H0 Z"), Outline::default(), outline("M0,0 H200 V500 H0 Z")];
    let locations = [vec![0.0], vec![0.5], vec![1.0]];
    let (family, settings) = (Masters::located(&masters, &locations), Settings::default());
    assert_eq!(check(family, &Check::default(), &settings), Ok(Vec::new()));
    let edit = offset(family, &Offset::by(vec![1.0, 2.0, 3.0]), &settings).unwrap();
    assert_eq!((notes(&edit), edit.change(1)), (Vec::new(), None));
    assert_eq!(edit.change(2).unwrap().outline, outline("M-3,-3 H203 V503 H-3 Z"));

    // The default master cannot lack it.
    let locations = [vec![-1.0], vec![0.0], vec![1.0]];
    let findings = check(Masters::located(&masters, &locations), &Check::default(), &settings);
    assert_eq!(findings.unwrap()[0].kind, Kind::Incompatible);
}

#[test]
fn an_error_names_its_master() {
    let mut masters = vec![outline("M0,0 H40 V500 H0 Z"); 3];
    masters[2].contours[0].points[1].at.x = f64::NAN;
    let error = offset(&masters, &Offset::by(1.0), &Settings::default()).unwrap_err();
    assert_eq!(error.master(), Some(2));
    assert!(error.to_string().starts_with("master 2: contour 0, point 1:"), "{error}");
    let alone = offset(&masters[2], &Offset::by(1.0), &Settings::default()).unwrap_err();
    assert_eq!(alone.master(), None);
}

#[test]
fn a_thin_bar_stays_or_its_loss_is_measured() {
    let drawn = outline("M100,0 H180 V500 H100 Z M40,697 H240 V703 H40 Z");
    let edit = offset(&drawn, &Offset::by(1.0).tolerance(10.0), &Settings::default()).unwrap();
    assert_eq!(edit.outline(), Some(&outline("M99,-1 H181 V501 H99 Z M39,696 H241 V704 H39 Z")));

    let edit = offset(&drawn, &Offset::by(1.0), &on_grid(Rounding::Grid(20.0))).unwrap();
    assert_eq!(edit.outline(), Some(&outline("M100,0 H180 V500 H100 Z")));
    assert_eq!(notes(&edit), [NoteKind::BeyondTolerance]);
    // From the bar's corner at (241, 704) to the stem's at (180, 500).
    assert!((212.9..216.0).contains(&edit.report().distance), "{:?}", edit.report());
}

#[test]
fn a_pinhole_that_would_open_is_kept_or_reported() {
    // The lower edge curls once round a hole of a tenth of a unit.
    let drawn = outline("M0,0 H99.9 C100.2,0.15 99.8,0.15 100.1,0 H200 V200 H0 Z");
    let hole = outline("M0,0 H200 V200 H0 Z M100,100 V100.1 L100.1,100 Z");
    for (source, centre) in [(drawn, (100.0, 5.0)), (hole, (100.0, 105.0))] {
        let inward = Offset::by(-10.0).join(Join::Round);
        let edit = offset(&source, &inward, &Settings::unrounded()).unwrap();
        let is_reported = notes(&edit).contains(&NoteKind::BeyondTolerance);
        assert!(is_reported || !edit.outline().unwrap().contains(centre));
    }
}

#[test]
fn new_curves_do_not_cross() {
    let speck = outline("M5,2 C6,9 6,3 2,4 Z");
    let neighbours = outline(
        "M200,0 L150,100 L133,133 L200,200 Z M150,100 C142,99 93,93 0,0 L112,112 \
         C134,101 147,100 150,100 Z M133,133 L113,113 C88,124 50,150 0,200 L100,200 Z",
    );
    let (quadratic, settings) = (Convert::default().to(Degree::Quadratic), Settings::default());
    let edits = [
        (&speck, convert(&speck, &quadratic, &settings)),
        (&neighbours, simplify(&neighbours, &Simplify::default(), &settings)),
    ];
    for (source, edit) in edits.map(|(source, edit)| (source, edit.unwrap())) {
        let result = edit.outline().unwrap_or(source);
        let lines = workspace_tests::swept::Polylines::new(result);
        let probes =
            lines.pieces(0.05).map(|line| line.midpoint() + 0.2 * (line.p1 - line.p0).turn_90());
        let windings = std::collections::BTreeSet::from_iter(probes.map(|at| lines.winding(at)));
        assert!(
            windings.len() <= 2 && notes(&edit).is_empty(),
            "{}: {:?}",
            svg(result),
            edit.report()
        );
        assert_eq!(outline_ops::overlaps(result), Ok(false));
    }
}

#[test]
fn a_drawn_tip_that_rounding_folds_flat_stays() {
    let source = outline("M105,23 L119,37 C114,31 105,23 105,23 Z");
    let options = Convert::default().to(Degree::Quadratic).tolerance(1.0);
    let mut settings = Settings::default();
    settings.truetype = true;
    let edit = convert(&source, &options, &settings).unwrap();
    assert_eq!(edit.outline().unwrap().contours[0].points[0].at, (105.0, 23.0).into());
}

#[test]
fn deleting_a_corner_across_the_letter_has_a_note() {
    let letter = outline("M0,0 H400 V80 H80 V700 H0 Z");
    let edit = delete_points(&letter, &deletion(&[(0, 0)]), &Settings::default()).unwrap();
    assert_eq!(edit.outline(), Some(&outline("M400,0 V80 H80 V700 H0 Z")));
    assert_eq!(notes(&edit), [NoteKind::NewCrossing]);
}

#[test]
fn a_round_contour_goes_with_all_but_one_of_its_points() {
    let o = outline(
        "M300,0 C466,0 600,134 600,300 C600,466 466,600 300,600 C134,600 0,466 0,300 \
         C0,134 134,0 300,0 Z",
    );
    let edit =
        delete_points(&o, &deletion(&[(0, 0), (0, 3), (0, 9)]), &Settings::default()).unwrap();
    assert_eq!(edit.outline(), Some(&Outline::default()));
    assert_eq!(notes(&edit), [NoteKind::Dropped, NoteKind::Empty]);
}

#[test]
fn no_point_is_deleted_from_masters_that_do_not_match() {
    let masters = [outline("M0,0 H50 H100 V100 H0 Z"), outline("M0,0 H100 V100 H0 Z")];
    let edit = delete_points(&masters[..], &deletion(&[(0, 1)]), &Settings::default()).unwrap();
    assert!(edit.is_unchanged());
    assert_eq!(notes(&edit), [NoteKind::LeftOut]);
}

#[test]
fn an_overlap_that_emboldening_removes_has_no_note() {
    let masters = [
        outline("M100,0 H130 V700 H100 Z M131,250 L361,0 H391 L161,255 L381,500 H351 Z"),
        outline("M100,0 H260 V700 H100 Z M250,250 L480,0 H650 L420,255 L640,500 H470 Z"),
    ];
    let edit = embolden(&masters[..], &Embolden::by(16.0, 12.0), &Settings::default()).unwrap();
    assert_eq!(notes(&edit), []);
    assert!((0..2).all(|master| edit.change(master).unwrap().outline.contours.len() == 1));
}

#[test]
fn one_fractional_point_leaves_the_others_whole() {
    let drawn = outline("M0,0 L100,10 L110.5,120.25 L-10,100 Z");
    let edit = offset(&drawn, &Offset::by(7.0), &Settings::default()).unwrap();
    assert!(edit.outline().unwrap().contours[0].points.iter().all(|p| p.at == p.at.round()));
}

#[test]
fn a_curve_of_no_length_meets_what_passes_through_it() {
    for at in [Point::ZERO, Point::new(5.0, 5.0)] {
        let dot = CubicBez::new(at, at, at, at);
        let places =
            |other: Line| Vec::from_iter(intersections(dot, other).unwrap().iter().map(|x| x.at));
        assert_eq!(places(Line::new(at, at)), [at]);
        assert_eq!(places(Line::new((-10.0, -10.0), (10.0, 10.0))), [at]);
        assert_eq!(places(Line::new((-10.0, 1.0), (10.0, 1.0))), []);
    }
}
