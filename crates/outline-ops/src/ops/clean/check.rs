//! Listing faults: a rehearsal of `clean`, and the kinds that it leaves.

use kurbo::{Point, Rect};

use super::inspection::{Criteria, Inspection};
use super::rounds::{Purpose, fix_all};
use super::{advice, between, degenerate};
use crate::arrangement::overlap_places;
use crate::error::for_each_master;
use crate::geometry::nearby::hull;
use crate::masters::{EditMasters, Job};
use crate::outline::EditContour;
use crate::{Check, Error, Finding, Kind, Masters, Outline, Settings, parts_overlap};

/// Lists what [`clean`](crate::clean()) would fix, and the faults that it leaves to the designer.
///
/// Overlaps are listed even where the family would not let them go. Masters are compared by shape,
/// as for [`make_compatible`](crate::make_compatible()). Those that are not compatible get one
/// finding for that, and are then checked one by one. The findings are in the
/// order of their masters, then of their kinds.
///
/// # Errors
///
/// Those of [`clean`](crate::clean()), and [`Error::InvalidOption`] for components that are not
/// given for every master.
///
/// # Examples
///
/// ```
/// use outline_ops::{Check, Kind, Outline, Settings, check, kurbo::BezPath};
///
/// let bar = Outline::from(&BezPath::from_svg("M0,0 L400,1 V80 H0 Z").unwrap());
/// let findings = check(&bar, &Check::default(), &Settings::default())?;
/// assert_eq!((findings[0].kind, findings[0].at), (Kind::AlmostLevel, (200.0, 0.5).into()));
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn check<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Check,
    settings: &'a Settings,
) -> Result<Vec<Finding>, Error> {
    let masters = masters.into();
    let mut findings = check_drawings(masters, options, settings)?;
    findings.extend(check_matching(masters, options, settings)?);
    fit_core::sort_by_key(&mut findings, |finding| (finding.master, finding.kind));
    Ok(findings)
}

/// The part of [`check`] that compares masters by shape.
pub(crate) fn check_matching(
    masters: Masters,
    options: &Check,
    settings: &Settings,
) -> Result<Vec<Finding>, Error> {
    masters.with_job(settings, |job| Ok(between::mismatches(job, &criteria(options))))
}

/// The rest of [`check`].
pub(crate) fn check_drawings(
    masters: Masters,
    options: &Check,
    settings: &Settings,
) -> Result<Vec<Finding>, Error> {
    masters.with_job(settings, |job| check_all(job, options, masters.count()))
}

fn criteria(Check { tolerance, only, skip, direction, .. }: &Check) -> Criteria<'_> {
    Criteria { tolerance: *tolerance, only: only.as_deref(), skip, direction: *direction }
}

fn check_all(job: &Job, options: &Check, count: usize) -> Result<Vec<Finding>, Error> {
    let (criteria, components) = (criteria(options), &options.components);
    if !components.is_empty() && components.len() != count {
        return Err(Error::option("components", "must hold one list for each master, or none"));
    }
    components.iter().flatten().try_for_each(Outline::validate)?;
    let mut findings = Vec::new();
    if let Some(mismatch) = job.mismatch() {
        if criteria.include(Kind::Incompatible) {
            let at = mismatch.other_at.or(mismatch.at).unwrap_or(Point::ZERO);
            let (master, message) = (mismatch.masters[1], mismatch.to_string());
            findings.push(Finding::saying(Kind::Incompatible, master, at, &message));
        }
        let alone = |master| check_together(&job.alone(master), &criteria, components);
        findings.extend(for_each_master(0..job.outlines.len(), alone)?.concat());
    } else if !job.outlines.is_empty() {
        findings = check_together(job, &criteria, components)?;
    }
    Ok(findings)
}

/// `components` and the findings have the caller's indices of the masters.
fn check_together(
    job: &Job,
    criteria: &Criteria,
    components: &[Vec<Outline>],
) -> Result<Vec<Finding>, Error> {
    let inspection = Inspection::new(job, criteria)?;
    let mut drafts = EditMasters::of(job.outlines);
    let mut findings = Vec::new();
    for master in inspection.masters() {
        let spots = advice::spots(&inspection, &drafts, master, &|kind| inspection.wants(kind));
        findings.extend(spots.iter().map(|spot| Finding::new(spot.kind, master, spot.at)));
    }
    between::kinks(&inspection, &drafts, &mut findings);
    advice::list_cut_lines(&inspection, &drafts, &mut findings);
    if inspection.wants(Kind::Overlap) {
        // A spike or a contour with no area lies on itself, but has a kind of its own.
        let mut tidy = drafts.clone();
        degenerate::fix(&inspection, &mut tidy, &|_| true);
        for (master, contours) in tidy.iter().enumerate() {
            findings.extend(
                overlap_places(contours)?
                    .into_iter()
                    .map(|at| Finding::new(Kind::Overlap, master, at)),
            );
        }
    }
    let components =
        inspection.masters().filter_map(|master| components.get(job.caller_index(master)));
    for (master, components) in components.clone().enumerate() {
        if inspection.wants(Kind::ComponentOverlap) && !components.is_empty() {
            let parts: Vec<Outline> =
                components.iter().chain([&job.outlines[master]]).cloned().collect();
            findings.extend(
                parts_overlap(&parts)?
                    .into_iter()
                    .map(|at| Finding::new(Kind::ComponentOverlap, master, at)),
            );
        }
    }
    let parts: Vec<Rect> =
        components.flatten().flat_map(EditContour::all).map(|contour| hull(&contour)).collect();
    findings.extend(fix_all(&inspection, &mut drafts, Purpose::List { parts: &parts })?.1.findings);
    findings.iter_mut().for_each(|finding| finding.master = job.caller_index(finding.master));
    Ok(findings)
}
