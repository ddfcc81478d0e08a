//! The handles that a designer would draw: after a deletion, `convert`, `balance` and `harmonize`.

use outline_ops::kurbo::{Affine, ParamCurveCurvature};
use outline_ops::{
    Balance, Convert, Degree, DeletePoints, Harmonize, Keep, PointId, Settings, balance, convert,
    delete_points, harmonize,
};

use super::*;

fn cubics(outline: &Outline) -> Vec<CubicBez> {
    curves(outline).iter().map(PathSeg::to_cubic).collect()
}

fn rounded_blob(rng: &mut Rng) -> Outline {
    let radius = 100.0 + 200.0 * rng.f64();
    outline(&whole(blob(rng, Point::ZERO, radius, 0.0).map(PathSeg::from)))
}

/// The first curve after the second on-curve point is deleted.
fn joined(drawn: &Outline, keep: Keep) -> CubicBez {
    let options = DeletePoints::default().points(vec![PointId { contour: 0, point: 3 }]).keep(keep);
    cubics(delete_points(drawn, &options, &Settings::default()).unwrap().outline().unwrap())[0]
}

fn handle_error(a: CubicBez, b: CubicBez) -> f64 {
    a.p1.distance(b.p1).max(a.p2.distance(b.p2))
}

#[test]
fn a_rounded_point_that_is_deleted_gives_the_drawn_handles_back() {
    let drawn = outline("M90,270 C90,188 106,127 134,83 C175,17 242,-10 320,-10");
    let original = CubicBez::new((90.0, 270.0), (90.0, 65.0), (190.0, -10.0), (320.0, -10.0));
    assert!(handle_error(joined(&drawn, Keep::Shape), original) <= 1.0);
    assert!(handle_error(joined(&drawn, Keep::Closest), original) > 50.0);

    let mut rng = Rng::with_seed(1);
    let is_back = |_: &usize| {
        let (original, t) = (cubics(&rounded_blob(&mut rng))[0], 0.25 + 0.5 * rng.f64());
        let halves = [0.0..t, t..1.0].map(|part| original.subsegment(part).into());
        handle_error(joined(&outline(&whole(halves)), Keep::Shape), original) <= 2.0
    };
    let back = (0..400).filter(is_back).count();
    assert!(back >= 388, "{back} of 400");
}

#[test]
fn a_part_that_rounds_to_a_quadratic_is_still_a_part() {
    let drawn = outline("M0,0 C55,0 99,12 132,36 C188,77 214,150 214,252");
    let original = CubicBez::new((0.0, 0.0), (149.0, 0.0), (214.0, 90.0), (214.0, 252.0));
    assert!(handle_error(joined(&drawn, Keep::Shape), original) <= 2.0);
}

#[test]
fn rounded_splines_become_the_cubics_that_they_were() {
    let (mut rng, mut back) = (Rng::with_seed(2), 0);
    let to = |drawn: &Outline, degree| {
        let edit = convert(drawn, &Convert::default().to(degree), &Settings::default());
        edit.unwrap().outline().unwrap().clone()
    };
    for _ in 0..100 {
        let drawn = rounded_blob(&mut rng);
        let again = cubics(&to(&to(&drawn, Degree::Quadratic), Degree::Cubic));
        let is_back = |old: &&CubicBez| again.iter().any(|new| handle_error(**old, *new) <= 2.0);
        back += cubics(&drawn).iter().filter(is_back).count();
    }
    assert!(back >= 380, "{back} of 400");
}

#[test]
fn a_symmetric_arch_gets_symmetric_handles() {
    let cubic = joined(&outline("M0,0 C20,70 90,100 200,100 C310,100 380,70 400,0"), Keep::Shape);
    assert_eq!((cubic.p1.x, cubic.p1.y), (400.0 - cubic.p2.x, cubic.p2.y));
}

/// The outlines after an edit that may only change the lengths of handles, within a tolerance.
fn with_other_arms(masters: &[Outline], edit: Edit, tolerance: f64) -> Vec<Outline> {
    let reported = edit.report().distance;
    let results = applied(masters, edit);
    for (before, after) in masters.iter().zip(&results) {
        assert_eq!(structure(before), structure(after));
        assert!(distance(before, after) <= reported + 1e-6 && reported <= tolerance);
        for (old, new) in cubics(before).into_iter().zip(cubics(after)) {
            assert_eq!((old.p0, old.p3), (new.p0, new.p3));
            for (was, now) in
                [(old.p1 - old.p0, new.p1 - old.p0), (old.p2 - old.p3, new.p2 - old.p3)]
            {
                let aside = if was.x * was.y == 0.0 { 0.0 } else { 1.42 };
                assert!(was.dot(now) > 0.0 && was.normalize().cross(now).abs() <= aside);
            }
        }
    }
    results
}

/// The larger tension over the smaller: the handles' heights above the chord are in that ratio.
fn unevenness(cubic: CubicBez) -> f64 {
    let [a, b] = [cubic.p1, cubic.p2].map(|handle| (cubic.p3 - cubic.p0).cross(handle - cubic.p0));
    (a / b).max(b / a)
}

#[test]
fn balance_evens_handles_as_far_as_the_tolerance_allows() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..40 {
        let masters = [rounded_blob(&mut rng), rounded_blob(&mut rng)];
        let balanced = |tolerance: f64| {
            let mut settings = Settings::default();
            settings.drift = Some(2.0 * tolerance);
            let edit = balance(&masters[..], &Balance::default().tolerance(tolerance), &settings);
            let results = with_other_arms(&masters, edit.unwrap(), tolerance);
            assert!(distance(&halfway(&masters), &halfway(&results)) <= 2.0 * tolerance);
            cubics(&results[1])
        };
        for ((old, some), all) in
            cubics(&masters[1]).into_iter().zip(balanced(1.0)).zip(balanced(30.0))
        {
            assert!(unevenness(all) < 1.04, "{old:?}");
            assert!(unevenness(some) < unevenness(old).max(1.04), "{old:?}");
        }
    }
}

#[test]
fn balance_changes_only_the_selected_curves() {
    let drawn =
        [outline("M0,0 C0,70 50,100 100,100 C170,100 200,50 200,0 C200,-70 150,-100 100,-100")];
    let changed = |points: &[usize]| {
        let points: Vec<_> = points.iter().map(|&point| PointId { contour: 0, point }).collect();
        let edit = balance(&drawn[..], &Balance::default().points(points), &Settings::default())?;
        let pairs = cubics(&drawn[0]).into_iter().zip(cubics(&applied(&drawn, edit)[0]));
        Ok::<Vec<bool>, outline_ops::Error>(pairs.map(|(old, new)| old != new).collect())
    };
    assert_eq!(changed(&[4]).unwrap(), [false, true, false]);
    assert_eq!(changed(&[3, 6]).unwrap(), [false, true, false]);
    assert_eq!(changed(&[3]).unwrap(), [true, true, false]);
    assert_eq!(changed(&[]).unwrap(), [false; 3]);
    assert!(changed(&[10]).unwrap_err().to_string().contains("point 10 of contour 0"));
}

/// At each point of a closed contour, the logarithm of the ratio of the curvatures on both sides.
fn jumps(outline: &Outline) -> Vec<f64> {
    let cubics = cubics(outline);
    let pairs = cubics.iter().zip(cubics.iter().cycle().skip(1));
    pairs.map(|(a, b)| (a.curvature(1.0) / b.curvature(0.0)).ln().abs()).collect()
}

#[test]
fn harmonize_makes_curvature_continuous_all_round() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..30 {
        let drawn = [rounded_blob(&mut rng)];
        let harmonized = |tolerance: f64, settings: &Settings| {
            let edit = harmonize(&drawn[..], &Harmonize::default().tolerance(tolerance), settings);
            jumps(&with_other_arms(&drawn, edit.unwrap(), tolerance)[0])
        };
        let free = harmonized(40.0, &Settings::unrounded());
        assert!(free.iter().all(|jump| *jump < 0.005), "{free:?} in {}", svg(&drawn[0]));
        let near = harmonized(1.0, &Settings::default());
        assert!(near.iter().sum::<f64>() <= jumps(&drawn[0]).iter().sum(), "{}", svg(&drawn[0]));
    }
}

#[test]
fn harmonize_closes_on_the_grid_the_jumps_that_the_tolerance_allows() {
    let rest = "C466,600 600,466 600,300 C600,134 466,0 300,0 C134,0 0,134 0,300 Z";
    let circle = outline(&format!("M0,300 C0,466 134,600 300,600 {rest}"));
    let skewed = [outline(&format!("M0,300 C0,475 144,600 300,600 {rest}"))];
    assert!(distance(&circle, &skewed[0]) < 1.0 && jumps(&skewed[0])[0] > 0.04);
    let edit = harmonize(&skewed[..], &Harmonize::default(), &Settings::default()).unwrap();
    let left = jumps(&with_other_arms(&skewed, edit, 1.0)[0]);
    // Half a unit on each of the four handles at a point changes its jump by up to 0.02.
    assert!(left.iter().all(|jump| *jump < 0.02), "{left:?}");
}

#[test]
fn what_is_even_and_continuous_stays() {
    let circle = "M0,100 C0,155 45,200 100,200 C155,200 200,155 200,100 C200,45 155,0 100,0 C45,0 0,45 0,100 Z";
    let spine = "M0,0 H100 C150,0 200,50 200,100 C200,170 270,240 340,240";
    let slanted = Outline::from(&(Affine::skew(0.2, 0.0) * BezPath::from_svg(circle).unwrap()));
    for drawn in [outline(circle), outline(spine), slanted] {
        assert!(balance(&drawn, &Balance::default(), &Settings::default()).unwrap().is_unchanged());
        assert!(
            harmonize(&drawn, &Harmonize::default(), &Settings::default()).unwrap().is_unchanged()
        );
    }
}

#[test]
fn harmonize_changes_only_the_curves_beside_a_selected_point() {
    let drawn = [rounded_blob(&mut Rng::with_seed(5))];
    let options =
        Harmonize::default().points(vec![PointId { contour: 0, point: 3 }]).tolerance(20.0);
    let result =
        &applied(&drawn, harmonize(&drawn[..], &options, &Settings::unrounded()).unwrap())[0];
    assert!(jumps(&drawn[0])[0] > 0.05 && jumps(result)[0] < 0.005);
    assert_eq!(cubics(result)[2..], cubics(&drawn[0])[2..]);
}
