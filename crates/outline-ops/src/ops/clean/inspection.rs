//! What one run of `clean` or `check` looks for, and how far it may go.

use std::cell::{Cell, OnceCell};

use kurbo::{PathSeg, Point};

use crate::finish::Tolerance;
use crate::masters::drift::{between, blend_curve};
use crate::masters::{EditMasters, Job};
use crate::overlaps::{is_within_drift, remove_rounded};
use crate::{Direction, Error, Finding, Kind, NoteKind, Report, Settings};

/// The default tolerance, for 1,000 units per em.
pub(super) const TOLERANCE: f64 = 0.5;
/// The share of the tolerance within which two points are one. At the default it is 0.002 units,
/// just above what writing three decimals can put between them.
const NEGLIGIBLE: f64 = 0.004;

/// The options that `clean` and `check` share: what counts as a fault.
pub(super) struct Criteria<'a> {
    pub tolerance: Option<f64>,
    pub only: Option<&'a [Kind]>,
    pub skip: &'a [Kind],
    pub direction: Option<Direction>,
}

impl Criteria<'_> {
    pub fn include(&self, kind: Kind) -> bool {
        self.only.is_none_or(|only| only.contains(&kind)) && !self.skip.contains(&kind)
    }
}

pub(super) struct Inspection<'a> {
    pub job: &'a Job<'a>,
    pub criteria: &'a Criteria<'a>,
    pub tolerance: Tolerance,
    between: OnceCell<Vec<Vec<f64>>>,
    has_spent_drift: Cell<bool>,
}

/// The curve of each segment, in one master or at one place between them.
pub(super) type View<'a> = &'a dyn Fn(usize) -> PathSeg;

impl<'a> Inspection<'a> {
    pub fn new(job: &'a Job<'a>, criteria: &'a Criteria<'a>) -> Result<Self, Error> {
        let tolerance = Tolerance::new(criteria.tolerance, TOLERANCE, job.settings)?;
        Ok(Self {
            job,
            criteria,
            tolerance,
            between: OnceCell::new(),
            has_spent_drift: Cell::new(false),
        })
    }

    pub fn wants(&self, kind: Kind) -> bool {
        self.criteria.include(kind)
    }

    pub fn masters(&self) -> std::ops::Range<usize> {
        0..self.job.outlines.len()
    }

    /// The weights of the masters at each place between them.
    pub fn between(&self) -> &[Vec<f64>] {
        self.between.get_or_init(|| between(self.job))
    }

    /// The distance that counts as none. A wide tolerance does not widen it.
    pub fn negligible(&self) -> f64 {
        NEGLIGIBLE * self.tolerance.fit.min(self.job.settings.scaled(TOLERANCE))
    }

    /// The part of the drift that deleting points may use; removing overlaps has the rest. The
    /// shares are fixed, or a second run would spend what the first had spent on overlaps.
    pub fn drift_of_deletions(&self) -> f64 {
        self.tolerance.fit.min(self.job.settings.drift_limit() / 2.0)
    }

    /// The masters without the overlaps that the rest of the drift lets go, if there are any. If
    /// that leaves some and the whole drift leaves none, they get the whole.
    pub fn without_overlaps(
        &self,
        masters: &EditMasters,
    ) -> Result<(Option<EditMasters>, Report), Error> {
        let drift = self.job.settings.drift_limit() - self.drift_of_deletions();
        let settings = Settings { drift: Some(drift), ..self.job.settings.clone() };
        let within_share = remove_rounded(&self.job.with_settings(&settings), masters)?;
        let leaves_some =
            |report: &Report| report.notes.iter().any(|own| own.kind == NoteKind::LeftOut);
        if !leaves_some(&within_share.1) {
            return Ok(within_share);
        }
        let within_all = remove_rounded(self.job, masters)?;
        if leaves_some(&within_all.1) {
            return Ok(within_share);
        }
        self.has_spent_drift.set(true);
        Ok(within_all)
    }

    /// Whether deletions have moved the ink too far, once overlaps have had their share too.
    pub fn overdraws_drift(&self, masters: &EditMasters) -> Result<bool, Error> {
        Ok(self.has_spent_drift.get() && !is_within_drift(self.job, self.between(), masters)?)
    }

    /// Whether a test holds in every master and at every place between them.
    pub fn holds_everywhere(
        &self,
        curve: &dyn Fn(usize, usize) -> PathSeg,
        test: &dyn Fn(View) -> bool,
    ) -> bool {
        self.masters().all(|master| test(&|segment| curve(master, segment)))
            && self.between().iter().all(|weights| {
                test(&|segment| blend_curve(weights, &|master| curve(master, segment)))
            })
    }

    /// One fault, as a finding in each master.
    pub fn in_each_master(&self, kind: Kind, at: &dyn Fn(usize) -> Point) -> Vec<Finding> {
        self.masters().map(|master| Finding::new(kind, master, at(master))).collect()
    }
}
