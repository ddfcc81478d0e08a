//! Whatever the drawing, `clean` stays within its distance and a second run changes nothing.

use outline_ops::kurbo::Line;
use outline_ops::{Check, Clean, Convert, Degree, Kind, Rounding, Settings, check, clean, convert};

use super::*;

/// Contours with needless points. `structure` decides what masters must share, `rng` the rest.
fn untidy(mut structure: Rng, rng: &mut Rng) -> Outline {
    let mut path = String::new();
    for _ in 0..structure.usize(1..4) {
        let centre =
            Point::new(structure.f64() * 500.0 + rng.f64() * 30.0, structure.f64() * 500.0);
        let (radius, angle) =
            (10.0 + 200.0 * structure.f64(), f64::from(structure.u8(0..2)) * structure.f64());
        let mut pieces = Vec::new();
        for cubic in blob(rng, centre, radius, angle) {
            let curve: PathSeg = if structure.u8(0..3) == 0 {
                Line::new(cubic.p0, cubic.p3).into()
            } else {
                cubic.into()
            };
            let mut cuts: Vec<f64> = (0..structure.usize(0..5)).map(|_| structure.f64()).collect();
            cuts.extend([0.0, 1.0]);
            cuts.sort_by(f64::total_cmp);
            pieces.extend(cuts.windows(2).map(|cut| curve.subsegment(cut[0]..cut[1])));
            if structure.u8(0..8) == 0 {
                pieces.push(Line::new(cubic.p3, cubic.p3).into());
            }
        }
        path += &whole(pieces);
    }
    outline(&path)
}

fn assert_settles(seed: u64, masters: usize) -> (usize, usize) {
    let mut rng = Rng::with_seed(seed);
    let structure = rng.fork();
    let mut drawn: Vec<Outline> =
        (0..masters).map(|_| untidy(structure.clone(), &mut rng)).collect();
    let (mut settings, mut options) = (Settings::default(), Clean::default());
    settings.round = if seed.is_multiple_of(3) { Rounding::None } else { Rounding::Auto };
    options.skip = if seed.is_multiple_of(2) { vec![Kind::Overlap] } else { Vec::new() };
    if seed.is_multiple_of(5) {
        let mut to_quadratic = Convert::default();
        (to_quadratic.to, settings.truetype) = (Degree::Quadratic, true);
        drawn = applied(&drawn, convert(&drawn, &to_quadratic, &settings).unwrap());
    }
    let edit = clean(&drawn, &options, &settings).unwrap();
    let reported = edit.report().distance;
    let once = applied(&drawn, edit);
    for (before, after) in drawn.iter().zip(&once) {
        let moved = strays(after, before);
        assert!(moved <= reported + 0.01, "seed {seed}: moved {moved}, reported {reported}");
        assert!(moved <= 0.5 + 0.71, "seed {seed}: moved {moved}");
    }
    if super::structure(&drawn[0]) == super::structure(&drawn[masters - 1]) {
        assert_eq!(super::structure(&once[0]), super::structure(&once[masters - 1]), "seed {seed}");
    }
    let again = clean(&once, &options, &settings).unwrap();
    assert!(again.is_unchanged(), "seed {seed}: {:?}", again.report());
    let is_mended = |kind: Kind| {
        kind.is_mended() && (kind != Kind::Overlap || (masters == 1 && options.skip.is_empty()))
    };
    let findings = check(&once, &Check::default(), &settings).unwrap();
    assert!(!findings.iter().any(|finding| is_mended(finding.kind)), "seed {seed}: {findings:?}");
    (curves(&drawn[0]).len(), curves(&once[0]).len())
}

#[test]
fn untidy_glyphs_settle_and_lose_a_third_of_their_points() {
    let counts: Vec<_> = (0..400).map(|seed| assert_settles(seed, 1)).collect();
    let (before, after): (usize, usize) =
        (counts.iter().map(|c| c.0).sum(), counts.iter().map(|c| c.1).sum());
    assert!(3 * after < 2 * before, "{before} to {after}");
}

#[test]
fn untidy_families_settle_and_stay_compatible() {
    for seed in 0..200 {
        assert_settles(seed, 2);
    }
}

#[test]
fn a_finely_flattened_circle_stays_within_the_tolerance() {
    let corner = |i: u32| {
        (Vec2::from_angle(f64::from(i) * std::f64::consts::TAU / 2000.0) * 300.0).to_point()
    };
    let corners: Vec<String> =
        (0..2000).map(|i| format!("{},{}", corner(i).x, corner(i).y)).collect();
    let drawn = outline(&format!("M{} Z", corners.join(" L")));
    let edit = clean(&drawn, &Clean::default(), &Settings::default()).unwrap();
    let result = edit.outline().unwrap();
    assert!(curves(result).len() < 200 && strays(&drawn, result) <= 0.5);
}
