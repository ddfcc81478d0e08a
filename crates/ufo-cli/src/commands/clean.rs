//! `check` and `clean`.

use std::path::PathBuf;

use clap::Args;
use font_io::{Error, Master};
use outline_ops::{Check, Clean, Direction, Kind, Operation};

use super::directions;
use crate::arguments::{choice, positive};
use crate::groups;
use crate::report::{FindingReport, FindingState, Outcome, Remark};
use crate::task::{Job, Scene, Task};

fn kinds() -> impl clap::builder::TypedValueParser<Value = Kind> {
    choice(Kind::ALL.iter().map(|kind| kind.name()))
}

#[derive(Args)]
pub struct CleanArgs {
    /// How far the outline may move [default: 0.5 per 1,000 of em, less near a hairline]
    #[arg(long, value_name = "D", value_parser = positive)]
    tolerance: Option<f64>,
    /// Look only for these kinds
    #[arg(long, value_name = "KINDS", value_delimiter = ',', value_parser = kinds())]
    only: Option<Vec<Kind>>,
    /// Leave these kinds alone
    #[arg(long, value_name = "KINDS", value_delimiter = ',', value_parser = kinds())]
    #[arg(hide_possible_values = true)]
    skip: Vec<Kind>,
    /// The way that outer contours run [default: cw in a TTF, otherwise as in most glyphs]
    #[arg(long, value_name = "WAY", value_parser = choice::<Direction>(["cw", "ccw"]))]
    direction: Option<Direction>,
}

impl CleanArgs {
    fn wants(&self, kind: Kind) -> bool {
        self.only.as_ref().is_none_or(|only| only.contains(&kind)) && !self.skip.contains(&kind)
    }

    fn options(&self, job: &Job) -> Clean {
        let mut options = Clean::default();
        options.tolerance = self.tolerance;
        options.only = self.only.clone();
        options.skip = self.skip.clone();
        options.direction = Some(self.direction.unwrap_or(job.scene.survey.direction));
        // What was an overlap of components is now one of contours.
        if job.is_decomposed && self.wants(Kind::ComponentOverlap) {
            options.only.iter_mut().for_each(|only| only.push(Kind::Overlap));
        }
        options
    }
}

fn direction_finding(outcome: &Outcome) -> Option<&FindingReport> {
    outcome.findings.iter().find(|finding| finding.kind == Kind::Direction)
}

impl Task for CleanArgs {
    fn prepare(&self, scene: &Scene) -> Result<(), Error> {
        scene.try_options(&Operation::Clean(Clean::default()))
    }

    fn apply(&self, job: &Job, masters: &mut [Master]) -> Result<Outcome, Error> {
        let mut options = self.options(job);
        let original = masters.to_vec();
        let outcome = Operation::Clean(options.clone()).apply(job, masters)?;
        let Some(finding) = direction_finding(&outcome) else { return Ok(outcome) };
        let Some(composite) = directions::dependant(job, &original) else { return Ok(outcome) };

        masters.clone_from_slice(&original);
        options.skip.push(Kind::Direction);
        let mut second = job.edit(&Operation::Clean(options), masters)?;
        let message = format!("its directions stay: the ink of {composite} depends on them");
        second.notes.push(Remark::left_out(Some((finding.x, finding.y).into()), message));
        Ok(second)
    }

    fn removes_overlaps(&self) -> bool {
        self.wants(Kind::ComponentOverlap) && !self.skip.contains(&Kind::Overlap)
    }

    fn reports_component_overlaps(&self) -> bool {
        self.wants(Kind::ComponentOverlap)
    }

    fn needs_direction(&self) -> bool {
        self.direction.is_none()
    }
}

#[derive(Args)]
pub struct CheckArgs {
    #[command(flatten)]
    clean: CleanArgs,
    /// Fail only on findings that this earlier --json report lacks
    #[arg(long, value_name = "REPORT.json")]
    pub baseline: Option<PathBuf>,
}

impl Task for CheckArgs {
    fn prepare(&self, scene: &Scene) -> Result<(), Error> {
        self.clean.prepare(scene)
    }

    fn apply(&self, job: &Job, masters: &mut [Master]) -> Result<Outcome, Error> {
        let (clean, mut options) = (self.clean.options(job), Check::default());
        (options.tolerance, options.direction) = (clean.tolerance, clean.direction);
        (options.only, options.skip) = (clean.only, clean.skip);
        options.components = job.components.to_vec();
        let settings = &job.scene.settings;
        let findings =
            job.with_outlines(masters, |all| outline_ops::check(all, &options, settings))?;
        let mut outcome = Outcome::default();
        outcome.add_findings(job.scene.family, masters, findings, FindingState::Found);
        // What `clean` must leave would fail every check from now on.
        if direction_finding(&outcome).is_some() && directions::dependant(job, masters).is_some() {
            outcome.findings.retain(|finding| finding.kind != Kind::Direction);
        }
        Ok(outcome)
    }

    fn incompatible(&self, scene: &Scene, first: &Master, other: &Master) -> Outcome {
        let (at, message) = groups::difference(scene.family, first, other);
        let (x, y) = at.unwrap_or_default().into();
        let (kind, master) = (Kind::Incompatible, scene.family.master_name(other));
        let finding = FindingReport { kind, master, x, y, state: FindingState::Found, message };
        let findings = Vec::from_iter(self.clean.wants(kind).then_some(finding));
        Outcome { findings, ..Outcome::default() }
    }

    fn edits(&self) -> bool {
        false
    }

    fn needs_direction(&self) -> bool {
        self.clean.needs_direction()
    }
}
