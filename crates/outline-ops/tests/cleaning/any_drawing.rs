//! What `simplify`, `convert`, `add_extrema` and `delete_points` promise of any drawing at all.
//!
//! `SEEDS=100000` tries more drawings.

use outline_ops::kurbo::Affine;
use outline_ops::{
    AddExtrema, Contour, ContourPoint, Convert, Degree, DeletePoints, Keep, NoteKind, Operation,
    PointId, Settings, Simplify, Tag,
};

use super::*;

/// Lines, splines, cubics and facets that mostly meet smoothly, with repeated points among them.
fn contour(rng: &mut Rng) -> Contour {
    let is_open = rng.u8(..4) == 0;
    let size = [3.0, 30.0, 200.0][rng.usize(..3)];
    let (mut at, mut heading) = (Point::new(500.0 * rng.f64(), 500.0 * rng.f64()), 7.0 * rng.f64());
    let first = if is_open { PointKind::Move } else { PointKind::Line };
    let mut points = vec![ContourPoint::new(at, first)];
    let favourite = rng.usize(..6);
    for _ in 0..rng.usize(1..7) {
        use PointKind::{Cubic, Line, OffCurve, Quadratic};
        let kinds = match if rng.bool() { favourite } else { rng.usize(..6) } {
            0 => vec![Line],
            1 => vec![Line; rng.usize(2..14)],
            2 => [vec![OffCurve; rng.usize(1..5)], vec![Quadratic]].concat(),
            3 => [vec![OffCurve; rng.usize(..2)], vec![Cubic]].concat(),
            _ => vec![OffCurve, OffCurve, Cubic],
        };
        heading += if rng.u8(..4) == 0 { 6.0 * rng.f64() } else { 0.0 };
        let (bend, step) = (2.0 * rng.f64() - 0.5, size / kinds.len() as f64);
        for (index, &kind) in kinds.iter().enumerate() {
            heading += if index > 0 { bend / kinds.len() as f64 } else { 0.0 };
            let length = if rng.u8(..12) == 0 { 0.0 } else { step * (0.7 + 0.6 * rng.f64()) };
            at += length * Vec2::from_angle(heading);
            points.push(ContourPoint::new(at, kind));
        }
    }
    if !is_open {
        if rng.u8(..12) == 0 {
            points.iter_mut().for_each(|point| point.kind = PointKind::OffCurve);
        }
        let start = rng.usize(..points.len());
        points.rotate_left(start);
    }
    points.iter_mut().for_each(|point| point.named = rng.u8(..40) == 0);
    Contour::new(points)
}

fn points(outline: &Outline) -> impl Iterator<Item = &ContourPoint> {
    outline.contours.iter().flat_map(|contour| &contour.points)
}

fn find(outline: &Outline, tag: Option<Tag>) -> Option<&ContourPoint> {
    points(outline).find(|point| point.tag == tag)
}

/// One master or two, and the settings to edit them with.
fn drawing(rng: &mut Rng) -> (Vec<Outline>, Settings) {
    let mut settings = if rng.bool() { Settings::unrounded() } else { Settings::default() };
    settings.truetype = settings == Settings::default() && rng.u8(..4) == 0;
    let mut masters = vec![Outline::new(vec![contour(rng)])];
    masters[0].contours[0].points.iter_mut().zip(0..).for_each(|(p, tag)| p.tag = Some(tag));
    if rng.u8(..3) == 0 {
        let mut other = masters[0].clone();
        other.transform(Affine::rotate(0.2 * rng.f64()).pre_scale_non_uniform(1.3, 0.9));
        masters.push(other);
    }
    if settings.truetype || rng.u8(..3) > 0 {
        let all = masters.iter_mut().flat_map(|master| &mut master.contours[0].points);
        all.for_each(|point| point.at = point.at.round());
    }
    (masters, settings)
}

struct Trial {
    before: Vec<Outline>,
    after: Vec<Outline>,
    settings: Settings,
    distance: f64,
    is_whole: bool,
}

type Verdict<T = ()> = Result<T, String>;

fn ensure(holds: bool, fault: &str) -> Verdict {
    if holds { Ok(()) } else { Err(fault.into()) }
}

/// Runs an operation, and checks what all of them promise.
fn trial(operation: &Operation, (before, settings): (Vec<Outline>, Settings)) -> Verdict<Trial> {
    /// The rounding's share of a reported distance is sampled.
    const SAMPLING: f64 = 0.02;
    let edit = operation.run(&before, &settings).map_err(|error| error.to_string())?;
    let reported = edit.report().distance;
    let is_whole = edit.report().notes.iter().all(|note| note.kind != NoteKind::LeftOut);
    let after = applied(&before, edit);
    let slack = if settings == Settings::unrounded() { 1e-5 } else { SAMPLING };
    for (old, new) in before.iter().zip(&after) {
        new.validate().map_err(|error| error.to_string())?;
        ensure(structure(new) == structure(&after[0]), "made incompatible")?;
        let is_single = |point: &ContourPoint| {
            point.tag.is_none() || points(new).filter(|other| other.tag == point.tag).count() == 1
        };
        ensure(points(new).all(is_single), "a tag is repeated")?;
        let has_segments = !curves(old).is_empty() && !curves(new).is_empty();
        ensure(!has_segments || distance(old, new) <= reported + slack, "further than reported")?;
    }
    if before.len() == 2 && !curves(&after[0]).is_empty() {
        ensure(distance(&halfway(&before), &halfway(&after)) <= 3.0, "drifts")?;
    }
    Ok(Trial { before, after, settings, distance: reported, is_whole })
}

impl Trial {
    fn is_within(&self, tolerance: f64) -> Verdict {
        let rounding = if self.settings == Settings::default() { 0.71 } else { 0.0 };
        ensure(self.distance <= tolerance + rounding, "beyond the tolerance")
    }

    fn keeps(&self, is_wanted: fn(&ContourPoint) -> bool) -> Verdict {
        let stays = |point: &ContourPoint| {
            find(&self.after[0], point.tag).is_some_and(|found| found.at == point.at)
        };
        let mut on_curve = points(&self.before[0]).filter(|point| point.is_on_curve());
        ensure(on_curve.all(|point| !is_wanted(point) || stays(point)), "a point has gone")
    }

    fn has_degree(&self, degree: Option<Degree>) -> Verdict {
        let is_foreign = |curve: &PathSeg| match curve {
            PathSeg::Line(_) => false,
            PathSeg::Quad(_) => degree == Some(Degree::Cubic),
            PathSeg::Cubic(_) => degree == Some(Degree::Quadratic),
        };
        ensure(!curves(&self.after[0]).iter().any(is_foreign), "a curve has the wrong degree")
    }

    fn is_settled(&self, operation: &Operation) -> Verdict {
        let again = operation.run(&self.after, &self.settings);
        ensure(again.is_ok_and(|edit| edit.is_unchanged()), "a second run changes it")
    }
}

fn holds_for_all(check: impl Fn(&mut Rng, (Vec<Outline>, Settings)) -> Verdict) {
    let seeds = std::env::var("SEEDS").map_or(300, |seeds| seeds.parse().unwrap());
    let mut faults = std::collections::BTreeMap::<String, Vec<(usize, u64, String)>>::new();
    for seed in 0..seeds {
        let mut rng = Rng::with_seed(seed);
        let (masters, settings) = drawing(&mut rng);
        if let Err(fault) = check(&mut rng, (masters.clone(), settings.clone())) {
            let drawn = masters.iter().map(svg).collect::<Vec<_>>().join(" and ");
            let case = format!("{drawn} {:?}, truetype {}", settings.round, settings.truetype);
            faults.entry(fault).or_default().push((case.len(), seed, case));
        }
    }
    for (fault, cases) in &mut faults {
        cases.sort();
        println!("{fault}: {} times", cases.len());
        cases.iter().take(3).for_each(|(_, seed, case)| println!("  seed {seed}: {case}"));
    }
    assert!(faults.is_empty());
}

fn degree(rng: &mut Rng, settings: &Settings) -> Degree {
    if rng.bool() || settings.truetype { Degree::Quadratic } else { Degree::Cubic }
}

#[test]
fn simplifying() {
    holds_for_all(|rng, drawing| {
        let (mut options, tolerance) = (Simplify::default(), [1.0, 4.0][rng.usize(..2)]);
        (options.tolerance, options.free) = (Some(tolerance), rng.bool());
        options.to = rng.bool().then(|| degree(rng, &drawing.1));
        let trial = trial(&Operation::Simplify(options.clone()), drawing)?;
        trial.is_within(tolerance)?;
        trial.keeps(|point| point.named)?;
        trial.has_degree(options.to)?;
        let [before, after] = [&trial.before, &trial.after].map(|all| curves(&all[0]).len());
        let is_converted = options.to == Some(Degree::Quadratic) || trial.settings.truetype;
        ensure(after <= before || is_converted, "more segments")
    });
}

#[test]
fn converting() {
    holds_for_all(|rng, drawing| {
        let mut options = Convert::default();
        (options.to, options.tolerance) = (degree(rng, &drawing.1), Some(1.0));
        let operation = Operation::Convert(options.clone());
        let trial = trial(&operation, drawing)?;
        trial.is_within(1.0)?;
        trial.keeps(|point| point.named)?;
        trial.has_degree(Some(options.to))?;
        trial.is_settled(&operation)
    });
}

#[test]
fn adding_extrema() {
    holds_for_all(|_, drawing| {
        let operation = Operation::AddExtrema(AddExtrema::default());
        let trial = trial(&operation, drawing)?;
        trial.is_within(if trial.settings.truetype { 0.71 } else { 1e-9 })?;
        trial.keeps(|point| point.named)?;
        trial.is_settled(&operation)
    });
}

#[test]
fn deleting() {
    holds_for_all(|rng, drawing| {
        let mut options = DeletePoints::default();
        options.keep = if rng.bool() { Keep::Shape } else { Keep::Area };
        let on_curve = points(&drawing.0[0]).enumerate().filter(|(_, point)| point.is_on_curve());
        let (doomed, spared): (Vec<_>, Vec<_>) =
            on_curve.map(|(index, point)| (index, *point)).partition(|_| rng.u8(..4) == 0);
        options.points = doomed.iter().map(|&(point, _)| PointId { contour: 0, point }).collect();
        let trial = trial(&Operation::DeletePoints(options), drawing)?;
        let place = |point: &ContourPoint| find(&trial.after[0], point.tag).map(|found| found.at);
        ensure(!trial.is_whole || doomed.iter().all(|(_, p)| place(p).is_none()), "a point stays")?;
        if trial.after[0].contours.is_empty() {
            return ensure(spared.len() <= 2, "a contour with three points has gone");
        }
        ensure(spared.iter().all(|(_, p)| place(p) == Some(p.at)), "another point has gone")
    });
}
