//! Adding points at extrema.

mod options;

use kurbo::{Axis, CubicBez, ParamCurve, PathSeg, Point, QuadBez};

use crate::finish::round::least_depth;
use crate::finish::{Overlaps, Rules, drift_before_rounding, masters_onto_grid, write};
use crate::geometry::extrema::extrema;
use crate::masters::{EditMasters, Job, drift};
use crate::outline::{EditContour, EditPoint, EditSegment};
use crate::{Edit, Error, Masters, Note, NoteKind, Origin, Report, Settings};
pub use options::AddExtrema;

/// Rounding can deepen a wave that was too shallow for a point. It then gets one in another round.
const MOST_ROUNDS: usize = 8;
/// For this many rounds that point is cut from the curve as it was before rounding, so that the
/// roundings do not add up.
const EXACT_ROUNDS: usize = 4;

/// Adds a smooth point with horizontal or vertical handles wherever a curve turns back in x or y.
///
/// Only rounding moves the shape. An extremum that stands out by half a step of the grid or less
/// gets no point. In a family every master gets the point, each at its own extremum if it has one.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::InvalidOption`] for an
/// unusable setting, [`Error::TooComplex`] beyond a stated limit, and [`Error::Unsolved`] if no
/// result passes the checks.
///
/// # Examples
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
    let (mut drafts, mut report) = (EditMasters::of(job.outlines), Report::default());
    Ok(match add_points(job, chosen, &mut drafts, &mut report)? {
        true => write(job, &drafts, report, None),
        false => Edit::unchanged(report),
    })
}

/// Adds the points to the drafts, on the grid, and says whether there were any.
pub(crate) fn add_points(
    job: &Job,
    chosen: Option<&[usize]>,
    drafts: &mut EditMasters,
    whole: &mut Report,
) -> Result<bool, Error> {
    let is_fresh = drafts.is_as_in(job.outlines);
    let mut report = Report::default();
    let between = drift::between(job);
    let mut exact: Option<EditMasters> = None;
    for round in 0..MOST_ROUNDS {
        let (mut left_out, mut changed) = (Vec::new(), false);
        let sizes =
            |all: &[Vec<EditContour>]| Vec::from_iter(all[0].iter().map(|c| c.segments.len()));
        exact.take_if(|exact| round > EXACT_ROUNDS || sizes(exact) != sizes(drafts));
        for index in 0..drafts[0].len() {
            let source = drafts[0][index].source;
            if chosen.is_none_or(|chosen| source.is_some_and(|source| chosen.contains(&source))) {
                let cuts = cuts_in_contour(job, &between, drafts, index, &mut left_out);
                changed |= !cuts.is_empty();
                for (segment, cuts) in cuts.into_iter().rev() {
                    let is_exact = exact.is_some();
                    let pieces = |master: usize, contour: &EditContour| {
                        cut_segment(
                            contour,
                            segment,
                            &cuts[master],
                            !is_exact,
                            is_fresh && round == 0,
                        )
                    };
                    exact.as_mut().unwrap_or(drafts).splice(index, segment..segment + 1, pieces);
                }
            }
        }
        if !changed {
            let message = "an extremum got no point, as that would move the shapes between the masters by more than the drift";
            report.notes.extend(
                left_out.into_iter().map(|at| Note::new(NoteKind::LeftOut, Some(at), message)),
            );
            whole.distance += report.distance;
            whole.notes.extend(report.notes);
            return Ok(round > 0);
        }
        if let Some(exact) = exact.take() {
            (*drafts, report) = (exact, Report::default());
        }
        exact = (report == Report::default()).then(|| drafts.clone());
        *drafts =
            masters_onto_grid(job, drafts.clone(), Rules::new(Overlaps::AsDrafted), &mut report)?;
    }
    Err(Error::unsolved("rounding keeps making new extrema"))
}

/// The segments of a contour that need points, in order, each with its cuts in every master.
fn cuts_in_contour(
    job: &Job,
    between: &[Vec<f64>],
    drafts: &[Vec<EditContour>],
    index: usize,
    left_out: &mut Vec<Point>,
) -> Vec<(usize, Vec<Vec<Cut>>)> {
    let contours = || drafts.iter().map(|contours| &contours[index]);
    let has_extrema =
        |segment: usize| contours().any(|contour| !extrema(contour.curve(segment)).is_empty());
    let segments: Vec<usize> =
        (0..drafts[0][index].segments.len()).filter(|&segment| has_extrema(segment)).collect();
    if segments.is_empty() {
        return Vec::new();
    }
    let splitter = Splitter {
        depths: contours()
            .zip(job.outlines)
            .map(|(contour, source)| least_depth(contour, source, job.settings))
            .collect(),
        drift: drift_before_rounding(job, &drafts[0][index]),
        between,
    };
    let mut found = Vec::new();
    for segment in segments {
        let whole: Vec<Vec<PathSeg>> =
            contours().map(|contour| vec![contour.curve(segment)]).collect();
        match splitter.split(&whole) {
            Ok(cuts) if cuts[0].is_empty() => {}
            Ok(cuts) => found.push((segment, cuts)),
            Err(at) => left_out.push(at),
        }
    }
    found
}

/// One of the cuts that are made in a segment, one after the other.
#[derive(Clone, Copy)]
struct Cut {
    /// Which of the pieces so far.
    piece: usize,
    /// The parameter on that piece.
    t: f64,
    /// The axis along which it turns back there, if it does in this master.
    axis: Option<Axis>,
}

struct Splitter<'a> {
    /// By master.
    depths: Vec<f64>,
    drift: f64,
    between: &'a [Vec<f64>],
}

impl Splitter<'_> {
    /// For each master, the cuts in one segment.
    ///
    /// A segment gets all its points or none: a second run would measure the drift of the rest
    /// afresh. The error is a place that gets none.
    fn split(&self, whole: &[Vec<PathSeg>]) -> Result<Vec<Vec<Cut>>, Point> {
        let (mut runs, mut cuts) = (whole.to_vec(), vec![Vec::new(); whole.len()]);
        // Each cut removes an extremum of some master, and none has more than four.
        let most = 4 * whole.len();
        let mut piece = 0;
        while piece < runs[0].len() && runs[0].len() <= most {
            let Some(choice) = self.next_cut(&runs, piece) else {
                piece += 1;
                continue;
            };
            for ((run, cuts), cut) in runs.iter_mut().zip(&mut cuts).zip(choice) {
                run.splice(piece..=piece, halves(run[piece], cut.t, cut.axis));
                cuts.push(cut);
            }
        }
        if runs[0].len() > 1 && !drift::stays_within(self.between, whole, &runs, self.drift) {
            return Err(runs[0][0].end());
        }
        Ok(cuts)
    }

    /// Where to cut a piece in each master for the first extremum that needs a point. A master
    /// without it is cut where the others are on average.
    fn next_cut(&self, runs: &[Vec<PathSeg>], piece: usize) -> Option<Vec<Cut>> {
        let deep = |(run, depth): (&Vec<PathSeg>, &f64)| {
            let mut found = extrema(run[piece]);
            found.retain(|extremum| extremum.depth > *depth);
            found
        };
        let all: Vec<_> = runs.iter().zip(&self.depths).map(deep).collect();
        let side = all.iter().flatten().min_by(|a, b| a.t.total_cmp(&b.t))?.side;
        let own = all.iter().map(|found| found.iter().find(|e| e.side == side).map(|e| e.t));
        let mean = own.clone().flatten().sum::<f64>() / own.clone().flatten().count() as f64;
        Some(own.map(|t| Cut { piece, t: t.unwrap_or(mean), axis: t.map(|_| side.0) }).collect())
    }
}

/// Cuts a curve. The handles beside the cut get exactly its coordinate on the given axis.
fn halves(curve: PathSeg, t: f64, axis: Option<Axis>) -> [PathSeg; 2] {
    let aligned = |mut handle: Point, at: Point| {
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
            [QuadBez::new(q.p0, aligned(a, at), at), QuadBez::new(at, aligned(b, at), q.p2)]
                .map(PathSeg::Quad)
        }
        PathSeg::Cubic(c) => {
            let (a, b, d) = (c.p0.lerp(c.p1, t), c.p1.lerp(c.p2, t), c.p2.lerp(c.p3, t));
            let (before, after) = (a.lerp(b, t), b.lerp(d, t));
            let at = before.lerp(after, t);
            [
                CubicBez::new(c.p0, a, aligned(before, at), at),
                CubicBez::new(at, aligned(after, at), d, c.p3),
            ]
            .map(PathSeg::Cubic)
        }
    }
}

/// The pieces of a segment. Handles are aligned only if the cuts were found on this very curve,
/// and origins name a segment only while the segments are still the source's.
fn cut_segment(
    contour: &EditContour,
    segment: usize,
    cuts: &[Cut],
    is_own: bool,
    is_fresh: bool,
) -> Vec<EditSegment> {
    let (mut pieces, mut starts) = (vec![contour.curve(segment)], vec![0.0, 1.0]);
    for &Cut { piece, t, axis } in cuts {
        pieces.splice(piece..=piece, halves(pieces[piece], t, axis.filter(|_| is_own)));
        starts.insert(piece + 1, starts[piece] + t * (starts[piece + 1] - starts[piece]));
    }
    let source = contour.source.filter(|_| is_fresh);
    let point = |piece: usize| EditPoint {
        smooth: true,
        origin: source.map_or(Origin::New, |contour| Origin::Segment {
            contour,
            segment,
            t: starts[piece],
        }),
        ..EditPoint::new(pieces[piece].start())
    };
    let mut new: Vec<EditSegment> =
        (0..pieces.len()).map(|piece| EditSegment::new(point(piece), pieces[piece])).collect();
    EditSegment::inherit_points_from(&mut new, &contour.segments[segment..=segment]);
    new
}
