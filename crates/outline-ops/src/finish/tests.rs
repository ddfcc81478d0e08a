use fit_core::curve::{end_arm, start_arm};
use fit_core::vector::angle;
use kurbo::{BezPath, CubicBez, ParamCurve, ParamCurveNearest, PathSeg, Point, QuadBez, Vec2};

use super::grid::PointSlot;
use super::moved;
use super::round::{grid, to_grid};
use crate::outline::{EditContour, EditPoint, EditSegment};
use crate::{Outline, Rounding, Settings};

/// A closed contour of new points round a wobbly circle, smooth throughout, with horizontal joints.
fn blob(rng: &mut fastrand::Rng, quadratic: bool) -> EditContour {
    let (centre, radius) = (Point::new(rng.f64(), rng.f64()), 20.0 + 200.0 * rng.f64());
    let rays = (0..8).map(|i| Vec2::from_angle(f64::from(i) * std::f64::consts::FRAC_PI_4));
    let joints: Vec<_> =
        rays.map(|ray| (centre + ray * radius * (1.0 + 0.1 * rng.f64()), ray.turn_90())).collect();
    let segment = |i: usize| {
        let [(from, leaving), (to, arriving), (next, _)] = [0, 1, 2].map(|k| joints[(i + k) % 8]);
        let arm = 0.27 * radius;
        let curve: PathSeg = if quadratic {
            QuadBez::new(from.midpoint(to), to, to.midpoint(next)).into()
        } else {
            CubicBez::new(from, from + arm * leaving, to - arm * arriving, to).into()
        };
        EditSegment { implied: quadratic, ..EditSegment::new(EditPoint::new(curve.start()), curve) }
    };
    EditContour::closed((0..8).map(segment).collect())
}

fn rounded(draft: &EditContour, settings: &Settings) -> (EditContour, f64) {
    let (mut contour, source) = (draft.clone(), Outline::default());
    to_grid(&mut contour, draft, &source, grid(draft, &source, settings).unwrap(), settings);
    let distance = moved::distance(draft, &contour, 0.0);
    (contour, distance)
}

fn sampled_distance(a: &EditContour, b: &EditContour) -> f64 {
    let gap = |at, to: &EditContour| {
        to.curves().map(|c| c.nearest(at, 1e-9).distance_sq).fold(f64::MAX, f64::min)
    };
    let one_way = |from: &EditContour, to| {
        let points = from.curves().flat_map(|c| (0..40).map(move |i| c.eval(f64::from(i) / 40.0)));
        points.map(|at| gap(at, to)).fold(0.0, f64::max)
    };
    one_way(a, b).max(one_way(b, a)).sqrt()
}

fn kinks(contour: &EditContour) -> f64 {
    (0..8).map(|i| angle(end_arm(contour.curve(i)), start_arm(contour.curve((i + 1) % 8)))).sum()
}

#[test]
fn the_shape_moves_as_reported_and_at_most_half_a_diagonal() {
    let mut rng = fastrand::Rng::with_seed(1);
    for case in 0..120 {
        let step = [1.0, 0.1, 2.0][case % 3];
        let draft = blob(&mut rng, case % 2 == 0);
        let (contour, reported) =
            rounded(&draft, &Settings { round: Rounding::Grid(step), ..Settings::default() });
        let measured = sampled_distance(&draft, &contour);
        assert!(reported <= 0.71 * step, "{case}: {reported}");
        assert!(
            (-0.002..0.1).contains(&((reported - measured) / step)),
            "{case}: {reported} {measured}"
        );
        for point in contour.write().0.points {
            let steps = point.at.to_vec2() / step;
            assert!((steps - steps.round()).length() < 1e-9, "{case}: {point:?}");
        }
        assert!(
            (0..8)
                .all(|segment| contour.starts_midway(segment) == contour.segments[segment].implied)
        );
    }
}

#[test]
fn it_beats_the_nearest_points_in_distance_and_kinks_and_keeps_arms_on_their_axis() {
    let mut rng = fastrand::Rng::with_seed(2);
    let (mut ours, mut nearest) = (Vec2::ZERO, Vec2::ZERO);
    for _ in 0..50 {
        let draft = blob(&mut rng, false);
        let (contour, _) = rounded(&draft, &Settings::default());
        let mut plain = draft.clone();
        for slot in PointSlot::all(&draft).take(24) {
            let point = slot.new_point(&draft, &Outline::default()).unwrap();
            slot.put(&mut plain, point.at.round());
        }
        ours += Vec2::new(sampled_distance(&draft, &contour), kinks(&contour));
        nearest += Vec2::new(sampled_distance(&draft, &plain), kinks(&plain));
        for segment in [0, 2, 4, 6] {
            for arm in
                [start_arm(contour.curve(segment)), end_arm(contour.curve((segment + 7) % 8))]
            {
                assert!(arm.x == 0.0 || arm.y == 0.0, "{arm:?}");
            }
        }
    }
    assert!(ours.x < nearest.x && ours.y < 0.5 * nearest.y, "{ours:?} {nearest:?}");
}

#[test]
fn decimals_are_short_and_zero_has_no_sign() {
    let outline = Outline::from(&BezPath::from_svg("M-0.01,0.31 L7.04,-0.04 L3,9.66 Z").unwrap());
    let settings = Settings { round: Rounding::Grid(0.1), ..Settings::default() };
    let (contour, _) = rounded(&EditContour::all(&outline)[0], &settings);
    let points: Vec<_> =
        contour.segments.iter().map(|segment| format!("{:?}", segment.start.at)).collect();
    assert_eq!(points, ["(0.0, 0.3)", "(7.0, 0.0)", "(3.0, 9.7)"]);
}
