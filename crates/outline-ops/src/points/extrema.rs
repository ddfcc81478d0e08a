//! Adding points at extrema.

use arrayvec::ArrayVec;
use fit_core::to_cubic;
use kurbo::{Axis, CubicBez, ParamCurve, PathSeg, Point, QuadBez};

use crate::family::{Job, drift};
use crate::finish::{round_safely, write};
use crate::outline::chain::{Chain, Link, Node};
use crate::{Edit, Error, Masters, Note, NoteKind, Origin, Outline, Report, Settings, round};

/// For 1,000 units per em, the depth below which an extremum is the noise of arithmetic.
const NOISE: f64 = 1e-9;
/// Rounding can deepen a wave that was too shallow for a point. It then gets one in another round.
const MOST_ROUNDS: usize = 8;

/// The options of [`add_extrema`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct AddExtrema {
    /// The contours to work on. Default: all.
    pub contours: Option<Vec<usize>>,
}

/// Adds a smooth point with level or upright handles wherever a curve turns back in x or y.
///
/// Only rounding moves the shape. An extremum that stands out by half a step of the grid or less
/// gets no point. In a family every master gets the point, each at its own extremum if it has one.
///
/// ```
/// use outline_ops::{AddExtrema, Outline, Settings, add_extrema, kurbo::BezPath};
///
/// let arch = Outline::from(&BezPath::from_svg("M0,0 C0,80 120,80 120,0 Z").unwrap());
/// let edit = add_extrema(&arch, &AddExtrema::default(), &Settings::default())?;
/// let path = BezPath::from(edit.outline().unwrap());
/// assert_eq!(path.to_svg(), "M0,0 C0,40 30,60 60,60 C90,60 120,40 120,0 Z");
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn add_extrema<'a>(
    masters: impl Into<Masters<'a>>,
    options: &AddExtrema,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    masters.into().edit(settings, |job| add(job, options.contours.as_deref()))
}

fn add(job: &Job, chosen: Option<&[usize]>) -> Result<Edit, Error> {
    let count = job.outlines[0].contours.len();
    if let Some(beyond) = chosen.into_iter().flatten().find(|&&contour| contour >= count) {
        return Err(Error::option("contours", format!("names contour {beyond} of only {count}")));
    }
    let mut drafts: Vec<Vec<Chain>> = job.outlines.iter().map(Chain::all).collect();
    let mut report = Report::default();
    let between = drift::between(job);
    for round in 0..MOST_ROUNDS {
        let (mut left_out, mut changed) = (Vec::new(), false);
        for index in 0..drafts[0].len() {
            let source = drafts[0][index].source;
            if chosen.is_none_or(|chosen| source.is_some_and(|source| chosen.contains(&source))) {
                changed |= add_to_contour(job, &between, &mut drafts, index, &mut left_out);
            }
        }
        if !changed {
            let message = "an extremum got no point, as that would move the shapes between the masters by more than the drift";
            report.notes.extend(
                left_out.into_iter().map(|at| Note::new(NoteKind::LeftOut, Some(at), message)),
            );
            return Ok(if round == 0 {
                Edit { changes: Vec::new(), report }
            } else {
                write(job, &drafts, report)
            });
        }
        round_safely(job, &mut drafts, &mut report);
    }
    Err(Error::Unsolved { cause: "rounding keeps making new extrema" })
}

/// A place inside a segment where it turns back.
#[derive(Clone, Copy)]
pub(crate) struct Extremum {
    pub t: f64,
    /// By how much it stands out from the nearer in height of the ends or turns beside it.
    pub depth: f64,
    /// Along which axis it turns, and whether at a maximum. A segment has at most one of each.
    side: (Axis, bool),
}

pub(crate) fn extrema(curve: PathSeg) -> ArrayVec<Extremum, 4> {
    let mut found = ArrayVec::new();
    let cubic = to_cubic(curve);
    for axis in [Axis::Horizontal, Axis::Vertical] {
        let [a, b, c, d] = [cubic.p0, cubic.p1, cubic.p2, cubic.p3].map(|p| p.get_coord(axis));
        let [first, second, third] = [b - a, c - b, d - c];
        if first.min(second).min(third) >= 0.0 || first.max(second).max(third) <= 0.0 {
            continue;
        }
        let slope = [first, 2.0 * (second - first), first - 2.0 * second + third];
        let roots = polycool::Quadratic::new(slope).roots();
        let mut turns: ArrayVec<(f64, f64), 4> = ArrayVec::from_iter([(0.0, a)]);
        let inner = roots.into_iter().filter(|t| 0.0 < *t && *t < 1.0);
        turns.extend(inner.map(|t| (t, cubic.eval(t).get_coord(axis))));
        turns.push((1.0, d));
        for turn in turns.windows(3) {
            let (t, height) = turn[1];
            let (rise, fall) = (height - turn[0].1, height - turn[2].1);
            let depth = rise.abs().min(fall.abs());
            found.push(Extremum { t, depth, side: (axis, rise + fall > 0.0) });
        }
    }
    found
}

/// An extremum no deeper than this gets no point: rounding would put it level with its neighbour.
pub(crate) fn least_depth(chain: &Chain, source: &Outline, settings: &Settings) -> f64 {
    round::step(chain, source, settings).map_or(0.0, |step| step / 2.0).max(settings.scaled(NOISE))
}

fn add_to_contour(
    job: &Job,
    between: &[Vec<f64>],
    drafts: &mut [Vec<Chain>],
    index: usize,
    left_out: &mut Vec<Point>,
) -> bool {
    let chains = || drafts.iter().map(|chains| &chains[index]);
    let has_extrema = |link: usize| chains().any(|chain| !extrema(chain.curve(link)).is_empty());
    let links: Vec<usize> =
        (0..drafts[0][index].links.len()).filter(|&link| has_extrema(link)).collect();
    if links.is_empty() {
        return false;
    }
    let splitter = Splitter {
        depths: chains()
            .zip(job.outlines)
            .map(|(chain, source)| least_depth(chain, source, job.settings))
            .collect(),
        drift: drift::before_rounding(job, &drafts[0][index]),
        between,
    };
    // After a round the links are no longer the source's segments, which origins name.
    let first = &drafts[0][index];
    let is_fresh = first
        .source
        .is_some_and(|c| job.outlines[0].contours[c].segments().count() == first.links.len());
    let mut changed = false;
    for link in links.into_iter().rev() {
        let whole: Vec<Vec<PathSeg>> =
            drafts.iter().map(|chains| vec![chains[index].curve(link)]).collect();
        match splitter.split(&whole) {
            Ok((runs, cuts)) if runs[0].len() > 1 => {
                for (master, chains) in drafts.iter_mut().enumerate() {
                    replace(&mut chains[index], link, &runs[master], &cuts[master], is_fresh);
                }
                changed = true;
            }
            Ok(_) => {}
            Err(at) => left_out.push(at),
        }
    }
    changed
}

type Pieces = (Vec<Vec<PathSeg>>, Vec<Vec<f64>>);

struct Splitter<'a> {
    /// By master.
    depths: Vec<f64>,
    drift: f64,
    between: &'a [Vec<f64>],
}

impl Splitter<'_> {
    /// For each master, the pieces of one segment, and the parameters at which they start.
    ///
    /// A segment gets all its points or none: a second run would measure the drift of the rest
    /// afresh. The error is a place that gets none.
    fn split(&self, whole: &[Vec<PathSeg>]) -> Result<Pieces, Point> {
        let (mut runs, mut cuts) = (whole.to_vec(), vec![vec![0.0, 1.0]; whole.len()]);
        // Each cut removes an extremum of some master, and none has more than four.
        let most = 4 * whole.len();
        let mut piece = 0;
        while piece < runs[0].len() && runs[0].len() <= most {
            let Some(choice) = self.next_cut(&runs, piece) else {
                piece += 1;
                continue;
            };
            for ((run, cuts), (t, axis)) in runs.iter_mut().zip(&mut cuts).zip(choice) {
                run.splice(piece..=piece, halves(run[piece], t, axis));
                cuts.insert(piece + 1, cuts[piece] + t * (cuts[piece + 1] - cuts[piece]));
            }
        }
        if runs[0].len() > 1 && !drift::stays_within(self.between, whole, &runs, self.drift) {
            return Err(runs[0][0].end());
        }
        Ok((runs, cuts))
    }

    /// Where to cut a piece in each master for the first extremum that needs a point, and the axis
    /// along which it turns there. A master without it is cut where the others are on average.
    fn next_cut(&self, runs: &[Vec<PathSeg>], piece: usize) -> Option<Vec<(f64, Option<Axis>)>> {
        let deep = |(run, depth): (&Vec<PathSeg>, &f64)| {
            let mut found = extrema(run[piece]);
            found.retain(|extremum| extremum.depth > *depth);
            found
        };
        let all: Vec<_> = runs.iter().zip(&self.depths).map(deep).collect();
        let side = all.iter().flatten().min_by(|a, b| a.t.total_cmp(&b.t))?.side;
        let own = all.iter().map(|found| found.iter().find(|e| e.side == side).map(|e| e.t));
        let mean = own.clone().flatten().sum::<f64>() / own.clone().flatten().count() as f64;
        Some(own.map(|t| (t.unwrap_or(mean), t.map(|_| side.0))).collect())
    }
}

/// Cuts a curve. The handles beside the cut get exactly its coordinate on the given axis.
fn halves(curve: PathSeg, t: f64, axis: Option<Axis>) -> [PathSeg; 2] {
    let level = |mut handle: Point, at: Point| {
        if let Some(axis) = axis {
            handle.set_coord(axis, at.get_coord(axis));
        }
        handle
    };
    match curve {
        PathSeg::Line(_) => [0.0..t, t..1.0].map(|range| curve.subsegment(range)),
        PathSeg::Quad(q) => {
            let (a, b) = (q.p0.lerp(q.p1, t), q.p1.lerp(q.p2, t));
            let at = a.lerp(b, t);
            [QuadBez::new(q.p0, level(a, at), at), QuadBez::new(at, level(b, at), q.p2)]
                .map(PathSeg::Quad)
        }
        PathSeg::Cubic(c) => {
            let (a, b, d) = (c.p0.lerp(c.p1, t), c.p1.lerp(c.p2, t), c.p2.lerp(c.p3, t));
            let (before, after) = (a.lerp(b, t), b.lerp(d, t));
            let at = before.lerp(after, t);
            [
                CubicBez::new(c.p0, a, level(before, at), at),
                CubicBez::new(at, level(after, at), d, c.p3),
            ]
            .map(PathSeg::Cubic)
        }
    }
}

/// Puts pieces in the place of a link.
fn replace(chain: &mut Chain, link: usize, pieces: &[PathSeg], cuts: &[f64], is_fresh: bool) {
    let contour = chain.source.filter(|_| is_fresh);
    let node = |piece: usize| Node {
        smooth: true,
        origin: contour.map_or(Origin::New, |contour| Origin::Segment {
            contour,
            segment: link,
            t: cuts[piece],
        }),
        ..Node::new(pieces[piece].start())
    };
    let mut new: Vec<Link> =
        (0..pieces.len()).map(|piece| Link::new(node(piece), pieces[piece])).collect();
    Link::succeed(&mut new, &chain.links[link..=link]);
    chain.links.splice(link..=link, new);
}
