//! Masters keep one structure, and each gets its own offset.

use fastrand::Rng;
use outline_ops::{Embolden, Error, Join, Offset, Operation, Outline, PointKind, Settings, Stroke};
use workspace_tests::swept;

use crate::{JOINS, RING, TOLERANCE, by, for_seeds, merged, outline, star};

fn structure(outline: &Outline) -> Vec<Vec<PointKind>> {
    outline.contours.iter().map(|c| c.points.iter().map(|point| point.kind).collect()).collect()
}

fn edited(
    masters: &[Outline],
    operation: &Operation,
    settings: &Settings,
) -> Result<Vec<Outline>, String> {
    let mut results = masters.to_vec();
    operation.run(masters, settings).map_err(|error| error.to_string())?.apply(&mut results);
    let is_compatible = results.iter().all(|result| structure(result) == structure(&results[0]));
    is_compatible.then_some(results).ok_or_else(|| "made incompatible".into())
}

fn stars(seed: u64, is_closed: bool) -> Vec<Outline> {
    let rng = &mut Rng::with_seed(seed);
    (0..2 + seed % 2).map(|_| star(rng, 4 + seed as u32 % 9, is_closed)).collect()
}

#[test]
fn each_master_is_offset_by_its_own_distance() {
    for_seeds("masters", 40, |seed| {
        let masters = stars(seed, true);
        let distances =
            [[10.0, 40.0, 25.0], [-5.0, -30.0, -60.0], [20.0, -10.0, 0.0]][seed as usize % 3];
        let mut options = by(0.0, Join::Round);
        options.distance = distances[..masters.len()].to_vec().into();
        let results = match edited(&masters, &Operation::Offset(options), &Settings::unrounded()) {
            Ok(results) => results,
            Err(fault) => return (masters[0].clone(), masters[1].clone(), Err(fault)),
        };
        // An overlap may stay for the sake of the shapes between the masters, so the ink is judged.
        let verdicts =
            masters.iter().zip(&results).zip(distances).map(|((master, result), distance)| {
                let verdict =
                    swept::check(&merged(master), true, distance, &merged(result), TOLERANCE);
                (master.clone(), result.clone(), verdict)
            });
        verdicts.max_by_key(|(_, _, verdict)| verdict.is_err()).unwrap()
    });
}

#[test]
fn every_operation_keeps_masters_compatible_on_the_grid() {
    for_seeds("compatible", 48, |seed| {
        let (masters, join) = (stars(seed, seed % 8 != 2), JOINS[seed as usize % 3]);
        let mut settings = Settings::default();
        (settings.round, settings.truetype) = (outline_ops::Rounding::Grid(1.0), seed % 9 == 0);
        let (mut offset, mut bolder, mut stroke) =
            (Offset::by(-25.0), Embolden::by(40.0, 10.0), Stroke::of_width(30.0));
        (offset.join, bolder.join, stroke.join, offset.keep_points) =
            (join, join, join, seed % 4 == 3);
        let operation = match seed % 4 {
            1 => Operation::Embolden(bolder),
            2 => Operation::Stroke(stroke),
            _ => Operation::Offset(offset),
        };
        (masters[0].clone(), masters[1].clone(), edited(&masters, &operation, &settings).map(drop))
    });
}

#[test]
fn a_counter_that_closes_in_one_master_is_a_point_there() {
    let operation = Operation::Offset(Offset::by(vec![10.0, 70.0]));
    let results =
        edited(&[outline(RING), outline(RING)], &operation, &Settings::default()).unwrap();
    assert!(results[1].contours[1].points.iter().all(|point| point.at == (0.0, 0.0).into()));
}

#[test]
fn amounts_must_be_as_many_as_the_masters() {
    let error =
        outline_ops::offset(&outline(RING), &Offset::by(vec![1.0, 2.0]), &Settings::default());
    assert!(matches!(error, Err(Error::InvalidOption { option: "distance", .. })));
}
