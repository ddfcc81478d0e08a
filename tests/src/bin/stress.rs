//! Runs seeded degenerate booleans against an independent winding count.
//!
//! `stress [CASES [FIRST_SEED [GRID]]]` fails on a wrong result, or on more than ten errors in a million.

use std::collections::BTreeMap;
use std::error::Error;
use std::process::ExitCode;

use outline_ops::{Rounding, Settings};
use workspace_tests::degenerate::Case;
use workspace_tests::trial::{Verdict, trial};

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let cases: u64 = arguments.next().map_or(Ok(1_000_000), |text| text.parse())?;
    let first: u64 = arguments.next().map_or(Ok(0), |text| text.parse())?;
    let mut settings = Settings::unrounded();
    if let Some(grid) = arguments.next() {
        settings.round = Rounding::Grid(grid.parse()?);
    }
    let (mut wrong, mut errors, mut farthest) = (0, 0, 0.0f64);
    let mut tiers = BTreeMap::new();
    for seed in first..first + cases {
        let case = Case::new(seed);
        match trial(&case.subject, &case.operand, &settings, seed) {
            Verdict::Right(report) => {
                *tiers.entry(report.tier).or_insert(0) += 1;
                farthest = farthest.max(report.distance);
            }
            Verdict::Refused(error) => {
                errors += 1;
                println!("seed {seed} ({}): error: {error}", case.kind);
            }
            Verdict::Wrong(fault) => {
                wrong += 1;
                println!("seed {seed} ({}): wrong: {fault}", case.kind);
            }
        }
    }
    println!(
        "{cases} cases: {wrong} wrong, {errors} errors; tiers {tiers:?}; largest distance {farthest:.2e}"
    );
    Ok(ExitCode::from(u8::from(wrong > 0 || errors * 100_000 > cases)))
}
