//! Between cubics and quadratics.

mod to_cubic;
mod to_quadratic;

use std::f64::consts::FRAC_1_SQRT_2;

use kurbo::PathSeg;

use crate::family::{Job, drift};
use crate::finish::finish;
use crate::outline::chain::{Chain, Handles, Link, Node};
use crate::tolerance::Tolerance;
use crate::{Edit, Error, Masters, PointKind, Report, Settings, round};

/// The default tolerance, for 1,000 units per em.
const TOLERANCE: f64 = 1.0;

/// The degree of a curve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Degree {
    /// PostScript curves.
    #[default]
    Cubic,
    /// TrueType curves.
    Quadratic,
}

/// The options of [`convert`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Convert {
    /// The degree that all curves get.
    pub to: Degree,
    /// How far the outline may move. Default 1 unit per 1,000 of em, and less near a hairline.
    pub tolerance: Option<f64>,
}

/// Converts all curves to one degree. Lines, and every on-curve point that is written, stay.
///
/// A cubic becomes one spline with implied points, of as many quadratics in every master. A spline
/// becomes one cubic if that is within the tolerance, and otherwise as few as possible.
///
/// ```
/// use outline_ops::{Convert, Degree, Outline, Settings, convert, kurbo::BezPath};
///
/// let bowl = Outline::from(&BezPath::from_svg("M0,0 C0,110 90,200 200,200 V0 Z").unwrap());
/// let mut options = Convert::default();
/// options.to = Degree::Quadratic;
/// let edit = convert(&bowl, &options, &Settings::unrounded())?;
/// assert!(edit.report().distance <= 1.0);
///
/// options.to = Degree::Cubic;
/// let back = convert(edit.outline().unwrap(), &options, &Settings::unrounded())?;
/// assert_eq!(back.outline().unwrap().contours[0].segments().count(), 3);
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn convert<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Convert,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    if settings.truetype && options.to == Degree::Cubic {
        return Err(Error::option("to", "cannot be cubic in a TTF; write a UFO instead"));
    }
    let tolerance = Tolerance::new(options.tolerance, TOLERANCE, settings);
    masters.into().edit(settings, |job| {
        convert_all(job, options.to, tolerance.as_ref().map_err(Error::clone)?)
    })
}

/// How far a stretch may move.
struct Limits<'a> {
    /// By master and link.
    tolerances: Vec<&'a [f64]>,
    /// The tolerance where there is no hairline.
    widest: f64,
    /// How far the contour's own rounding may have moved it.
    noise: f64,
    drift: f64,
    between: &'a [Vec<f64>],
}

/// What takes the place of some links.
struct Converted {
    /// How many links it replaces.
    replaces: usize,
    /// By master.
    runs: Vec<Vec<PathSeg>>,
    distance: f64,
}

fn convert_all(job: &Job, to: Degree, tolerance: &Tolerance) -> Result<Edit, Error> {
    let is_foreign = |link: &Link| match to {
        Degree::Cubic => matches!(link.handles, Handles::One(_)),
        Degree::Quadratic => matches!(link.handles, Handles::Two(..)),
    };
    let foreign_spelling =
        if to == Degree::Cubic { PointKind::Quadratic } else { PointKind::Cubic };
    let mut drafts: Vec<Vec<Chain>> = job.outlines.iter().map(Chain::all).collect();
    let has_work =
        |chain: &Chain| chain.links.iter().any(|l| is_foreign(l) || l.spelling == foreign_spelling);
    if !drafts[0].iter().any(has_work) {
        return Ok(Edit::default());
    }
    if to == Degree::Cubic {
        to_cubic::start_at_extrema(&mut drafts);
    }
    let tolerances: Vec<_> = drafts.iter().map(|chains| tolerance.by_link(chains)).collect();
    let between = drift::between(job);
    let mut report =
        Report { notes: tolerance.note.iter().cloned().collect(), ..Report::default() };
    for index in 0..drafts[0].len() {
        let chains: Vec<&Chain> = drafts.iter().map(|chains| &chains[index]).collect();
        let limits = Limits {
            tolerances: tolerances.iter().map(|by_chain| &by_chain[index][..]).collect(),
            widest: tolerance.fit,
            noise: FRAC_1_SQRT_2
                * round::step(chains[0], &job.outlines[0], job.settings).unwrap_or(0.0),
            drift: drift::before_rounding(job, chains[0]),
            between: &between,
        };
        let mut links = vec![Vec::new(); chains.len()];
        let mut link = 0;
        while let Some(first) = chains[0].links.get(link) {
            if !is_foreign(first) {
                for (links, chain) in links.iter_mut().zip(&chains) {
                    links.push(respelt(chain.links[link], foreign_spelling));
                }
                link += 1;
                continue;
            }
            let stretches = match to {
                Degree::Cubic => to_cubic::spline(&chains, link, &limits),
                Degree::Quadratic => vec![to_quadratic::cubic(&chains, link, &limits)?],
            };
            for Converted { replaces, runs, distance } in stretches {
                for ((links, chain), run) in links.iter_mut().zip(&chains).zip(runs) {
                    links.extend(successors(&chain.links[link..link + replaces], &run));
                }
                report.distance = report.distance.max(distance);
                link += replaces;
            }
        }
        drafts.iter_mut().zip(links).for_each(|(chains, links)| chains[index].links = links);
    }
    Ok(finish(job, drafts, report))
}

/// A curve with too few handles is typed as what it is, if its type is the one that has to go.
fn respelt(link: Link, foreign: PointKind) -> Link {
    match link.handles {
        Handles::None if link.spelling == foreign => Link { spelling: PointKind::Line, ..link },
        Handles::One(_) => Link { spelling: PointKind::Quadratic, ..link },
        _ => link,
    }
}

/// The points inside the run are implied wherever [`finish`] finds that they can be.
fn successors(old: &[Link], run: &[PathSeg]) -> Vec<Link> {
    let link = |&curve: &PathSeg| {
        let start = Node { smooth: true, ..Node::new(kurbo::ParamCurve::start(&curve)) };
        Link { implied: true, ..Link::new(start, curve) }
    };
    let mut new: Vec<Link> = run.iter().map(link).collect();
    Link::succeed(&mut new, old);
    new
}
