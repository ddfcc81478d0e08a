//! `delete_points`, `insert_point` and the nearest place.

use fastrand::Rng;
use outline_ops::kurbo::{BezPath, Point, Shape};
use outline_ops::{
    DeletePoints, Edit, Error, InsertPoint, Keep, NoteKind, Outline, PointId, PointKind, Settings,
    delete_points, insert_point,
};

use crate::{applied, blob, curves, distance, halfway, outline, structure, svg, whole};

fn deletion(
    masters: &[Outline],
    points: &[usize],
    keep: Keep,
    settings: &Settings,
) -> Result<Edit, Error> {
    let mut options = DeletePoints::default();
    options.points = points.iter().map(|&point| PointId { contour: 0, point }).collect();
    options.keep = keep;
    delete_points(masters, &options, settings)
}

/// The outline without the points at these places.
fn without(source: &Outline, places: &[(i32, i32)], keep: Keep) -> Outline {
    let index = |&(x, y): &(i32, i32)| {
        let at = Point::new(x.into(), y.into());
        source.contours[0].points.iter().position(|point| point.at == at).unwrap()
    };
    let (points, masters): (Vec<usize>, _) = (places.iter().map(index).collect(), [source.clone()]);
    applied(&masters, deletion(&masters, &points, keep, &Settings::unrounded()).unwrap()).remove(0)
}

fn deleted(path: &str, places: &[(i32, i32)]) -> String {
    svg(&without(&outline(path), places, Keep::Shape))
}

#[test]
fn lines_stay_lines_across_the_start_and_in_any_order() {
    let house = "M50,150 L0,100 V0 H50 H100 V100 Z";
    let square = svg(&outline("M0,100 V0 H100 V100 Z"));
    assert_eq!(deleted(house, &[(50, 0), (50, 150), (50, 0)]), square);
    assert_eq!(
        deleted(house, &[(100, 100), (50, 150), (0, 100)]),
        svg(&outline("M0,0 H50 H100 Z"))
    );
}

#[test]
fn an_open_contour_is_shortened_and_a_contour_without_points_goes() {
    let hook = "M0,0 H10 C20,0 30,10 30,20 V50";
    assert_eq!(deleted(hook, &[(0, 0), (30, 50)]), "M10,0 C20,0 30,10 30,20");
    assert_eq!(deleted(hook, &[(30, 20), (30, 50)]), "M0,0 L10,0");
    assert_eq!(deleted(hook, &[(0, 0), (10, 0), (30, 50)]), "M30,20");
    assert_eq!(deleted("M0,0 H9 V9 Z M20,0 L30,0", &[(0, 0), (9, 0), (9, 9)]), "M20,0 L30,0");
}

#[test]
fn deleting_an_inserted_point_gives_the_segment_back_with_its_tags() {
    let mut source = outline("M0,0 C0,80 30,120 100,120 Q200,120 200,0 L100,-70 Z");
    source.contours[0].points.iter_mut().zip(0..).for_each(|(point, tag)| point.tag = Some(tag));
    let settings = Settings::unrounded();
    for (segment, t) in (0..4).flat_map(|segment| [0.02, 0.3, 0.5, 0.9].map(|t| (segment, t))) {
        let edit = insert_point(&source, &InsertPoint::at(0, segment, t), &settings).unwrap();
        let split = [edit.outline().unwrap().clone()];
        assert!(distance(&source, &split[0]) < 1e-6);
        let new =
            split[0].contours[0].points.iter().position(|p| p.is_on_curve() && p.tag.is_none());
        for keep in [Keep::Shape, Keep::Area] {
            let back = applied(&split, deletion(&split, &[new.unwrap()], keep, &settings).unwrap());
            assert_eq!(structure(&back[0]), structure(&source));
            for (a, b) in back[0].contours[0].points.iter().zip(&source.contours[0].points) {
                assert!(a.tag == b.tag && a.at.distance(b.at) < 1e-9, "{a:?} at {segment} {t}");
            }
        }
    }
}

#[test]
fn a_quadratic_contour_stays_quadratic_and_can_keep_its_area() {
    let source = outline("M0,0 Q0,70 40,90 Q80,110 120,100 Q200,80 200,0 Z");
    for keep in [Keep::Shape, Keep::Area] {
        let result = without(&source, &[(120, 100)], keep);
        assert!(!structure(&result)[0].contains(&PointKind::Cubic));
        assert!(result.contours[0].points.len() < source.contours[0].points.len());
        assert!(distance(&source, &result) < 3.0);
        let lost = BezPath::from(&source).area() - BezPath::from(&result).area();
        assert!(keep == Keep::Shape || lost.abs() < 1e-6, "{lost}");
    }
}

#[test]
fn a_round_quadratic_contour_needs_no_point_but_its_handles() {
    let source = outline("M0,40 Q0,100 50,100 Q100,100 100,50 Q100,0 50,0 Q0,0 0,40 Z");
    let on_curve = source.contours[0].points.iter().filter(|point| point.is_on_curve());
    let places: Vec<_> = on_curve.map(|point| (point.at.x as i32, point.at.y as i32)).collect();
    assert_eq!(structure(&without(&source, &places, Keep::Shape)), [[PointKind::OffCurve; 4]]);
}

#[test]
fn only_on_curve_points_and_real_places_are_accepted() {
    let arch = [outline("M0,0 C0,80 100,80 100,0 Z")];
    let settings = Settings::default();
    for point in [1, 4] {
        assert!(matches!(
            deletion(&arch, &[point], Keep::Shape, &settings),
            Err(Error::InvalidOption { .. })
        ));
    }
    for (contour, segment, t) in [(1, 0, 0.5), (0, 2, 0.5), (0, 0, 1.0), (0, 0, f64::NAN)] {
        let refused = insert_point(&arch[0], &InsertPoint::at(contour, segment, t), &settings);
        assert!(matches!(refused, Err(Error::InvalidOption { .. })));
    }
    assert!(deletion(&arch, &[], Keep::Shape, &settings).unwrap().is_unchanged());
    assert!(arch[0].nearest(Point::new(f64::NAN, 0.0)).is_err());
}

#[test]
fn a_deletion_that_would_drift_is_left_out_in_every_master() {
    let masters = ["M0,0 L50,2 L100,0 V90 Z", "M0,0 L70,6 L140,0 V90 Z"].map(outline);
    let mut settings = Settings::unrounded();
    let edit = deletion(&masters, &[1], Keep::Shape, &settings).unwrap();
    assert!(edit.is_unchanged() && edit.report().notes[0].kind == NoteKind::LeftOut);
    settings.drift = Some(4.1);
    let results = applied(&masters, deletion(&masters, &[1], Keep::Shape, &settings).unwrap());
    assert_eq!(halfway(&results), outline("M0,0 L120,0 V90 Z"));
}

#[test]
fn the_nearest_place_is_the_nearest_of_all_segments() {
    let mut random = Rng::with_seed(1);
    let ring =
        |random: &mut Rng, radius| whole(blob(random, Point::ZERO, radius, 0.3).map(Into::into));
    let source = outline(&(ring(&mut random, 300.0) + &ring(&mut random, 150.0)));
    for _ in 0..300 {
        let to = Point::new(900.0 * random.f64() - 450.0, 900.0 * random.f64() - 450.0);
        let found = source.nearest(to).unwrap().unwrap();
        let dot = outline(&format!("M{},{} l1e-9,0", to.x, to.y));
        assert!((found.distance - crate::strays(&dot, &source)).abs() < 1e-6);
        let curve = curves(&source)[4 * found.contour + found.segment];
        assert_eq!(outline_ops::kurbo::ParamCurve::eval(&curve, found.t), found.point);
    }
    assert_eq!(Outline::default().nearest(Point::ZERO), Ok(None));
}

#[test]
fn a_deletion_in_masters_that_are_not_compatible_is_left_out() {
    let masters = ["M0,0 H50 H100 V90 Z", "M0,0 H140 V90 Z"].map(outline);
    let edit = deletion(&masters, &[1], Keep::Shape, &Settings::default()).unwrap();
    assert!(edit.is_unchanged());
    assert_eq!(edit.report().notes[0].kind, NoteKind::LeftOut);
}
