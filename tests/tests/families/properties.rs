//! What holds for any family, on seeded random ones.

use fastrand::Rng;
use kurbo::{Affine, BezPath, Circle, Rect, Shape, Vec2};
use outline_ops::{Clean, NoteKind, Outline, Settings, clean, overlaps};
use workspace_tests::degenerate::Case;

use crate::{applied, disc_between, freed, halfway, with_drift};

/// The number of seeds. `FAMILIES=5000` asks for more.
fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("FAMILIES").map_or(150, |count| count.parse().unwrap())
}

/// Bars and ovals on whole numbers, a few of them clockwise.
fn strokes(rng: &mut Rng) -> Outline {
    let mut path = BezPath::new();
    for _ in 0..rng.usize(2..6) {
        let unit = match rng.bool() {
            true => Rect::new(-1.0, -1.0, 1.0, 1.0).to_path(0.1),
            false => Circle::new((0.0, 0.0), 1.0).to_path(0.1),
        };
        let way = if rng.u8(..8) == 0 { -1.0 } else { 1.0 };
        let size =
            Affine::scale_non_uniform(50.0 + 250.0 * rng.f64(), way * (10.0 + 60.0 * rng.f64()));
        let place = Vec2::new(400.0 * rng.f64(), 400.0 * rng.f64());
        path.extend(size.then_rotate(3.0 * rng.f64()).then_translate(place) * unit);
    }
    moved(&Outline::from(&path), rng, 0.0)
}

/// Another master: each contour is shifted, and each point a little more, onto whole numbers.
fn moved(outline: &Outline, rng: &mut Rng, reach: f64) -> Outline {
    let mut shift = |reach: f64| reach * Vec2::new(rng.f64() - 0.5, rng.f64() - 0.5);
    let mut master = outline.clone();
    for contour in &mut master.contours {
        let common = shift(reach);
        for point in &mut contour.points {
            point.at = (point.at + common + shift(0.3 * reach)).round();
        }
    }
    master
}

/// Two or three masters. Every third family is made from a degenerate case.
fn family(seed: u64) -> (Vec<Outline>, Settings) {
    let rng = &mut Rng::with_seed(seed);
    let first = if seed.is_multiple_of(3) { Case::new(seed / 3).subject } else { strokes(rng) };
    let reach = [3.0, 30.0, 100.0][rng.usize(..3)];
    let others: Vec<Outline> = (0..rng.usize(1..3)).map(|_| moved(&first, rng, reach)).collect();
    ([vec![first], others].concat(), with_drift([3.0, 25.0][rng.usize(..2)]))
}

fn assert_close(before: &[Outline], after: &[Outline], distance: f64, drift: f64, seed: u64) {
    for (a, (old, new)) in before.iter().zip(after).enumerate() {
        assert_eq!(disc_between(old, new, distance + 0.01), None, "seed {seed}, master {a}");
        for b in 0..a {
            let (old, new) = (halfway(old, &before[b]), halfway(new, &after[b]));
            assert_eq!(disc_between(&old, &new, drift), None, "seed {seed}, masters {b} and {a}");
        }
    }
}

#[test]
fn removing_overlaps_keeps_every_shape_says_what_stays_and_settles() {
    let (mut whole, mut in_part) = (0, 0);
    for seed in seeds() {
        let (before, settings) = family(seed);
        let (after, edit) = freed(&before, &settings);
        assert_close(&before, &after, edit.report().distance, settings.drift_limit(), seed);
        let stays = after.iter().any(|master| overlaps(master).unwrap());
        let mut kinds = edit.report().notes.iter().map(|note| note.kind);
        let is_noted = kinds.any(|kind| matches!(kind, NoteKind::LeftOut | NoteKind::NewCrossing));
        assert_eq!(stays, is_noted, "seed {seed}");
        assert!(freed(&after, &settings).1.is_unchanged(), "seed {seed}");
        *(if stays { &mut in_part } else { &mut whole }) += u64::from(!edit.is_unchanged());
    }
    assert!(whole > seeds().end / 4 && in_part > seeds().end / 20, "{whole}, {in_part}");
}

#[test]
fn cleaning_keeps_every_shape_and_settles() {
    // In these, a contour lies on its own reversed copy.
    for seed in seeds().chain([702, 1452, 2382]) {
        let (before, settings) = family(seed);
        let edit = clean(&before, &Clean::default(), &settings).unwrap();
        let after = applied(&edit, &before);
        assert_close(&before, &after, edit.report().distance, settings.drift_limit(), seed);
        assert!(clean(&after, &Clean::default(), &settings).unwrap().is_unchanged(), "seed {seed}");
    }
}
