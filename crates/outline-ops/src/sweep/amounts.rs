//! Checking the options, and picking each master's amount.

use super::pipeline::{Sweep, TOLERANCE};
use super::spine::Style;
use crate::finish::Tolerance;
use crate::masters::Job;
use crate::{Amount, Edit, Error, Join, Masters, Settings, Taper};

/// Far beyond any font, and still within the range of coordinates when it is mitered.
const LARGEST_AMOUNT: f64 = 1e9;
/// Its product with the largest amount stays within the range of coordinates.
const LARGEST_MITER_LIMIT: f64 = 1e4;

/// Checks amounts against the number of masters that the caller gave.
#[derive(Clone, Copy)]
pub(crate) struct Amounts {
    pub masters: usize,
}

impl Amounts {
    /// One number for each master of a job.
    pub fn of(self, job: &Job, option: &'static str, amount: &Amount) -> Result<Vec<f64>, Error> {
        if let Amount::Each(all) = amount
            && all.len() != self.masters
        {
            let cause = format!("has {} values for {} masters", all.len(), self.masters);
            return Err(Error::option(option, cause));
        }
        let of_master =
            |master: usize| distance(option, amount.of(job.caller_index(master)).unwrap_or(0.0));
        (0..job.outlines.len()).map(of_master).collect()
    }

    /// The same for an amount that cannot be negative.
    pub fn widths(
        self,
        job: &Job,
        option: &'static str,
        amount: &Amount,
    ) -> Result<Vec<f64>, Error> {
        let widths = self.of(job, option, amount)?;
        match widths.iter().find(|width| **width < 0.0) {
            Some(width) => Err(Error::option(option, format!("cannot be negative, as {width} is"))),
            None => Ok(widths),
        }
    }
}

pub(crate) fn distance(option: &'static str, value: f64) -> Result<f64, Error> {
    match value.abs() <= LARGEST_AMOUNT {
        true => Ok(value),
        false => {
            Err(Error::option(option, format!("must be a finite number within ±1e9, not {value}")))
        }
    }
}

impl<'a> Sweep<'a> {
    pub fn new(
        job: &'a Job,
        join: Join,
        miter_limit: f64,
        tolerance: Option<f64>,
    ) -> Result<Self, Error> {
        if !(1.0..=LARGEST_MITER_LIMIT).contains(&miter_limit) {
            return Err(Error::option(
                "miter_limit",
                format!("must be from 1 to 10,000, not {miter_limit}"),
            ));
        }
        let style = Style {
            join,
            miter_limit,
            taper: Taper::Length,
            is_stroke: false,
            settings: job.settings,
        };
        Ok(Self { job, style, tolerance: Tolerance::new(tolerance, TOLERANCE, job.settings)? })
    }
}

pub(crate) fn edit_by_amounts(
    masters: Masters,
    settings: &Settings,
    operation: &dyn Fn(&Job, Amounts) -> Result<Edit, Error>,
) -> Result<Edit, Error> {
    let amounts = Amounts { masters: masters.count() };
    masters.edit(settings, |job| operation(job, amounts))
}
