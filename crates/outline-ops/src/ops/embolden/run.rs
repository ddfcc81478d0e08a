//! Emboldening the masters of a glyph: with the pen where that breaks nothing, and otherwise by
//! moving the points.

use super::heights::Lines;
use super::options::Embolden;
use super::plan::{Plan, all_left};
use super::shifts::MasterOptions;
use crate::arrangement::Ink;
use crate::displace::{Displacement, Limits};
use crate::finish::{Draft, Overlaps, Rules, finish};
use crate::geometry::area::signed_area;
use crate::masters::{EditMasters, Job};
use crate::ops::kept_points::{
    APART, MIN_STROKE, distance, finish_with_points, ink, keep_joins_smooth, lost_part,
    note_lost_part,
};
use crate::outline::EditContour;
use crate::overlaps::{resolve_together, resolve_within_drift};
use crate::sweep::amounts::Amounts;
use crate::sweep::grow::{boundaries, parts};
use crate::sweep::pen::Pen;
use crate::sweep::pipeline::{Drafts, Sweep};
use crate::{Amount, Edit, Error, Report};

pub(super) fn run(job: &Job, options: &Embolden, amounts: Amounts) -> Result<Edit, Error> {
    let run = Run::new(job, options, amounts)?;
    if run.wanted.iter().all(|wanted| wanted.reach == [0.0; 2]) {
        return Ok(Edit::default());
    }
    if options.keep_points {
        let (source, mut report) = (EditMasters::of(job.outlines), Report::default());
        let (moved, _) = run.displaced(&source, &mut report)?;
        for (master, contours) in moved.iter().enumerate() {
            let job = job.alone(master);
            let (Emboldened::Swept((truth, fit)) | Emboldened::Displaced((truth, fit))) =
                Run::new(&job, options, amounts)?.drafts()?;
            let own = distance(&ink(contours)?, &ink(&truth[0])?, job.settings);
            report.distance = report.distance.max(own + fit.distance);
        }
        return finish_with_points(job, moved, report);
    }
    match run.drafts()? {
        Emboldened::Swept(drafts) => run.sweep.finish(drafts),
        Emboldened::Displaced((masters, report)) => {
            let overlaps = if masters.len() == 1 { Overlaps::Nowhere } else { Overlaps::AsDrafted };
            let rules = Rules { tolerance: Some(run.sweep.tolerance.fit), ..Rules::new(overlaps) };
            finish(job, Draft { masters, report, rules })
        }
    }
}

enum Emboldened {
    Swept(Drafts),
    Displaced(Drafts),
}

struct Run<'a> {
    sweep: Sweep<'a>,
    options: &'a Embolden,
    wanted: Vec<MasterOptions>,
    /// The edge of each master's ink, which lies on its left.
    inks: Vec<Vec<EditContour>>,
    /// How the first master's was found.
    resolved: Report,
    min_stroke: f64,
}

impl<'a> Run<'a> {
    fn new(job: &'a Job<'a>, options: &'a Embolden, amounts: Amounts) -> Result<Self, Error> {
        let min_stroke = options.min_stroke.unwrap_or(job.settings.scaled(MIN_STROKE));
        let min_stroke = amounts.widths(job, "min_stroke", &min_stroke.into())?[0];
        let sweep = Sweep::new(job, options.join, options.miter_limit, options.tolerance)?;
        let wanted = master_options(job, options, amounts)?;
        let (mut inks, mut resolved) = (Vec::new(), None);
        for master in (0..wanted.len()).filter(|_| wanted.iter().any(|own| own.reach != [0.0; 2])) {
            let job = job.alone(master);
            let alone = Sweep::new(&job, options.join, options.miter_limit, options.tolerance)?;
            let (ink, report) = boundaries(&alone, resolve_together)?;
            inks.push(ink.into_first());
            resolved.get_or_insert(report);
        }
        Ok(Self {
            sweep,
            options,
            wanted,
            inks,
            resolved: resolved.unwrap_or_default(),
            min_stroke,
        })
    }

    fn plan(&self, master: usize) -> Plan<'a> {
        Plan::new(&self.inks[master], &self.wanted[master], self.sweep.style)
    }

    fn limits(&self) -> Limits<'a> {
        let settings = self.sweep.job.settings;
        let mut limits = Limits::none(settings);
        limits.miter = Some(self.options.miter_limit);
        limits.narrowest = Some(self.min_stroke.max(settings.scaled(APART)));
        limits
    }

    /// The result without overlaps, unrounded.
    fn drafts(&self) -> Result<Emboldened, Error> {
        let job = self.sweep.job;
        let closes = |(master, ink): (usize, &Vec<EditContour>)| {
            let plan = self.plan(master);
            let step = |point| plan.step(point);
            Displacement::new(ink, &all_left(ink), &step, self.limits())
                .closes_a_narrow(job.settings.scaled(1.0))
        };
        // What is one piece in another master may become one here.
        let is_joined = self.inks.iter().any(|ink| ink.len() != self.inks[0].len())
            && self.wanted.iter().flat_map(|own| own.reach).all(|reach| reach >= 0.0);
        if self.min_stroke == 0.0 || is_joined {
            return self.swept().map(Emboldened::Swept);
        }
        if !self.inks.iter().enumerate().any(closes) {
            let drafts = self.swept()?;
            let mut is_whole = true;
            for (before, after) in self.inks.iter().zip(drafts.0.iter()) {
                let after = if self.inks.len() == 1 { after } else { &ink(after)? };
                is_whole &= lost_part([before, after], job.settings).is_none();
            }
            if is_whole {
                return Ok(Emboldened::Swept(drafts));
            }
        }
        let (source, mut report) =
            resolve_within_drift(job, EditMasters::of(job.outlines), Ink::NonZero)?;
        let (moved, miss) = self.displaced(&source, &mut report)?;
        let (masters, last) = resolve_within_drift(job, moved, Ink::NonZero)?;
        report.distance += miss + last.distance;
        Ok(Emboldened::Displaced((masters, report)))
    }

    /// The masters as the pen leaves them.
    fn swept(&self) -> Result<Drafts, Error> {
        let (sweep, options) = (&self.sweep, self.options);
        let mut plans = Vec::new();
        for (master, source) in self.inks.iter().enumerate() {
            let (job, mut plan) = (sweep.job.alone(master), self.plan(master));
            let alone = Sweep::new(&job, options.join, options.miter_limit, options.tolerance)?;
            let shifted = plan.correct(&alone, |plan| {
                let shifted = plan.shifted(source)?;
                if let Some(plain) = plan.box_to_come(&shifted) {
                    return Ok((shifted, Some(plain)));
                }
                let mut contours = shifted.clone();
                // Only the extent counts here, and counters that shrink have no part in it.
                if self.wanted[master].reach.iter().all(|reach| *reach >= 0.0) {
                    contours.retain(|own| own.is_closed() && signed_area(own.curves()) > 0.0);
                }
                let parts = || parts(&alone, EditMasters::single(contours.clone()), &[plan.pen]);
                let (drawn, _) = alone.solve(&|_| Ok((parts(), Report::default())))?;
                Ok((shifted, plan.box_of(&drawn[0])))
            })?;
            if self.inks.len() == 1 {
                let parts = || parts(sweep, EditMasters::single(shifted.clone()), &[plan.pen]);
                return sweep.solve(&|_| Ok((parts(), self.resolved.clone())));
            }
            plans.push(plan);
        }
        let pens: Vec<Pen> = plans.iter().map(|plan| plan.pen).collect();
        sweep.solve(&|resolver| {
            let (masters, report) = boundaries(sweep, resolver)?;
            let shifted = masters.iter().zip(&plans).map(|(own, plan)| plan.shifted(own));
            Ok((parts(sweep, EditMasters::new(shifted.collect::<Result<_, _>>()?), &pens), report))
        })
    }

    /// These masters with their points moved, and by how much an edge misses its step.
    fn displaced(
        &self,
        source: &EditMasters,
        report: &mut Report,
    ) -> Result<(EditMasters, f64), Error> {
        let (job, mut moved, mut miss) = (self.sweep.job, Vec::new(), 0.0_f64);
        for (master, contours) in source.iter().enumerate() {
            let (contours, own) = self.plan(master).correct(&self.sweep, |plan| {
                let (contours, miss) = plan.displaced(contours, self.limits())?;
                let extent = plan.box_of(&contours);
                Ok(((contours, miss), extent))
            })?;
            if self.min_stroke > 0.0 {
                note_lost_part(
                    master,
                    [&self.inks[master], &ink(&contours)?],
                    job.settings,
                    report,
                );
            }
            miss = miss.max(own);
            moved.push(contours);
        }
        let mut moved = EditMasters::new(moved);
        miss += keep_joins_smooth(job, source, &mut moved);
        Ok((moved, miss))
    }
}

fn master_options(
    job: &Job,
    options: &Embolden,
    amounts: Amounts,
) -> Result<Vec<MasterOptions>, Error> {
    /// No italic leans further, in degrees, and the pen would be all but flat.
    const STEEPEST: f64 = 60.0;
    let (x, y) = (amounts.of(job, "x", &options.x)?, amounts.of(job, "y", &options.y)?);
    let optional = |option, amount: &Option<Amount>| {
        amount.as_ref().map(|a| amounts.of(job, option, a)).transpose()
    };
    let advances = optional("advance", &options.advance)?;
    let x_heights = optional("x_height", &options.x_height)?;
    let cap_heights = optional("cap_height", &options.cap_height)?;
    let angles = optional("italic_angle", &options.italic_angle)?;
    if angles.iter().flatten().any(|angle| angle.abs() > STEEPEST) {
        return Err(Error::option("italic_angle", "must be within 60 degrees of vertical"));
    }
    let of_master = |master: usize| {
        let height =
            |all: &Option<Vec<f64>>| all.as_ref().map(|all| all[master]).filter(|h| *h > 0.0);
        let x_height = height(&x_heights).unwrap_or(job.settings.scaled(Lines::X_HEIGHT));
        MasterOptions {
            reach: [0.5 * x[master], 0.5 * y[master]],
            advance: advances.as_ref().map(|all| all[master]),
            keeps_advance: options.keep_advance,
            lines: options
                .keep_heights
                .then_some(Lines { x_height, cap_height: height(&cap_heights) }),
            slope: angles.as_ref().map(|all| -all[master].to_radians().tan()),
            pivot: 0.5 * x_height,
        }
    };
    Ok((0..x.len()).map(of_master).collect())
}
