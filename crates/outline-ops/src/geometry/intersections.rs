//! The intersections of segments and of whole outlines.

use kurbo::{PathSeg, Point, Rect};

use super::boxes::BoxTree;
use super::limits::{MAX_CONTACTS, MAX_STEPS, merge_radius};
use super::monotone::{MonotonePiece, bounds, raised, size, split, taxicab};
use super::nearby::is_point;
use super::pair::{Meeting, Pair};
use crate::{Error, Outline};

/// A point or a stretch that two curves share.
///
/// Curves meet where they come within about a billionth of their extent, so a touch is one point.
/// A shared stretch ends at an end of one of the curves.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Intersection {
    /// The point, or the start of the stretch.
    pub at: Point,
    /// Its parameter on the first and on the second curve.
    pub t: [f64; 2],
    /// For a stretch, the parameters at which it ends. The first is the larger of its two.
    pub until: Option<[f64; 2]>,
}

/// An intersection within an outline.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct OutlineIntersection {
    /// The indices of the two contours.
    pub contours: [usize; 2],
    /// The index of the segment in each one's [`Contour::segments`](crate::Contour::segments).
    pub segments: [usize; 2],
    /// What those segments share.
    pub shared: Intersection,
}

/// Where two lines, quadratics or cubics meet, in order along the first.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for a coordinate that is not finite or out of range.
///
/// # Examples
///
/// ```
/// use outline_ops::{intersections, kurbo::{Line, QuadBez}};
///
/// let arch = QuadBez::new((0.0, 0.0), (2.0, 4.0), (4.0, 0.0));
/// let found = intersections(arch, Line::new((0.0, 1.5), (4.0, 1.5)))?;
/// let xs: Vec<f64> = found.iter().map(|crossing| crossing.at.x.round()).collect();
/// assert_eq!(xs, [1.0, 3.0]);
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn intersections(
    a: impl Into<PathSeg>,
    b: impl Into<PathSeg>,
) -> Result<Vec<Intersection>, Error> {
    let found = among(&[a.into(), b.into()], |first, second| first != second)?;
    Ok(found.into_iter().map(|(_, shared)| shared).collect())
}

/// Where a cubic crosses itself, or a flat curve doubles back on itself.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for a coordinate that is not finite or out of range.
pub fn self_intersections(curve: impl Into<PathSeg>) -> Result<Vec<Intersection>, Error> {
    let found = among(&[curve.into()], |_, _| true)?;
    Ok(found.into_iter().map(|(_, shared)| shared).collect())
}

impl Outline {
    /// Every place at which its contours, open ones too, meet each other or themselves. The joints
    /// of neighbouring segments do not count; a crossing at a joint is listed for both of them.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidOutline`] for points that form no outline, and [`Error::TooComplex`] beyond
    /// a stated limit.
    pub fn intersections(&self) -> Result<Vec<OutlineIntersection>, Error> {
        self.validate()?;
        let (mut curves, mut ids, mut nexts) = (Vec::new(), Vec::new(), Vec::new());
        for (index, contour) in self.contours.iter().enumerate() {
            let first = curves.len();
            for (number, segment) in contour.segments().enumerate() {
                // A repeated point must not make its neighbours count as meeting.
                if !is_point(segment.curve) {
                    curves.push(segment.curve);
                    ids.push((index, number));
                    nexts.push(Some(curves.len()));
                }
            }
            nexts[first..]
                .last_mut()
                .into_iter()
                .for_each(|last| *last = contour.is_closed().then_some(first));
        }
        let is_joint = |([a, b], shared): &([usize; 2], Intersection)| {
            shared.until.is_none()
                && ((nexts[*a] == Some(*b) && shared.t == [1.0, 0.0])
                    || (nexts[*b] == Some(*a) && shared.t == [0.0, 1.0]))
        };
        let found = among(&curves, |_, _| true)?.into_iter().filter(|found| !is_joint(found));
        let located = |(pair, shared): ([usize; 2], _)| OutlineIntersection {
            contours: pair.map(|curve| ids[curve].0),
            segments: pair.map(|curve| ids[curve].1),
            shared,
        };
        Ok(found.map(located).collect())
    }
}

/// What two curves share, with their indices.
type Found = ([usize; 2], Intersection);

fn among(curves: &[PathSeg], is_wanted: fn(usize, usize) -> bool) -> Result<Vec<Found>, Error> {
    let points = curves.iter().map(|&curve| raised(curve)).flat_map(|c| [c.p0, c.p1, c.p2, c.p3]);
    if !points.clone().all(crate::outline::is_in_range) {
        return Err(Error::option(
            "curve",
            "has a coordinate that is not a finite number within ±1e15",
        ));
    }
    let extent =
        points.map(|p| Rect::from_points(p, p)).reduce(|a, b| a.union(b)).unwrap_or_default();
    let radius = merge_radius(extent);
    let mut pieces: Vec<(usize, MonotonePiece)> = Vec::new();
    for (index, &curve) in curves.iter().enumerate() {
        split(curve, radius / 16.0, |piece| pieces.push((index, piece)));
    }
    let boxes = BoxTree::new(
        pieces.iter().map(|(_, piece)| bounds(&piece.curve).inflate(radius, radius)),
        extent,
    );
    let (mut found, mut pair, mut steps) = (Vec::new(), Pair::default(), 0);
    boxes.pairs(|i, j| {
        let ((first, a), (second, b)) = (&pieces[i], &pieces[j]);
        if is_wanted(*first, *second) {
            let exhausted = |_| Error::unsolved("two curves could not be told apart");
            steps += pair.examine(&a.curve, &b.curve, radius).map_err(exhausted)? as usize;
            let own_joint = |shared: &Intersection| {
                first == second && shared.until.is_none() && shared.t[0] == shared.t[1]
            };
            found.extend(
                shared(a, b, &mut pair, radius).into_iter().filter(|s| !own_joint(s)).map(|s| {
                    ([*first, *second], on_points(s, [*first, *second].map(|i| curves[i])))
                }),
            );
        }
        match (found.len() > MAX_CONTACTS, steps > MAX_STEPS) {
            (true, _) => Err(Error::too_complex("crossings", MAX_CONTACTS)),
            (_, true) => Err(Error::too_complex("steps of work between close curves", MAX_STEPS)),
            _ => Ok(()),
        }
    })?;
    fit_core::sort_by(&mut found, |(p, a), (q, b)| {
        let end = |shared: &Intersection| shared.until.map_or(0.0, |until| until[0]);
        p.cmp(q)
            .then(a.t[0].total_cmp(&b.t[0]))
            .then(end(b).total_cmp(&end(a)))
            .then(a.t[1].total_cmp(&b.t[1]))
    });
    Ok(found.chunk_by(|a, b| a.0 == b.0).flat_map(united).collect())
}

/// A curve of no length is at its one point for every parameter, so it meets others at its start.
fn on_points(mut shared: Intersection, curves: [PathSeg; 2]) -> Intersection {
    for (t, _) in shared.t.iter_mut().zip(curves).filter(|(_, curve)| is_point(*curve)) {
        (*t, shared.until) = (0.0, None);
    }
    shared
}

/// The meetings of two pieces in their curves' parameters. Two ends of pieces in one hit bound a stretch.
fn shared(a: &MonotonePiece, b: &MonotonePiece, pair: &mut Pair, radius: f64) -> Vec<Intersection> {
    fit_core::sort_by(&mut pair.meetings, |x, y| x.a.total_cmp(&y.a));
    let outer = |meeting: &Meeting| [a.outer(meeting.a), b.outer(meeting.b)];
    let point = |meeting: &Meeting| Intersection { at: meeting.at, t: outer(meeting), until: None };
    let is_end = |meeting: &Meeting| [meeting.a, meeting.b].iter().any(|t| *t == 0.0 || *t == 1.0);
    match (&pair.meetings[..], &pair.hits[..]) {
        ([first, .., last], [hit])
            if is_end(first)
                && is_end(last)
                && hit.a.0 < hit.a.1
                && taxicab(last.at - first.at) > 4.0 * radius
                && size(&a.curve) > radius =>
        {
            vec![Intersection { until: Some(outer(last)), ..point(first) }]
        }
        (meetings, _) => meetings.iter().map(point).collect(),
    }
}

/// Joins what the monotone pieces of two curves found separately.
fn united(found: &[Found]) -> Vec<Found> {
    /// At a turning point, where pieces end, the merge radius is about this much of the parameter.
    const SAME: f64 = 1e-4;
    let mut united: Vec<Found> = Vec::new();
    for &(pair, next) in found {
        let covers = |(_, known): &&mut Found| {
            let end = known.until.unwrap_or(known.t);
            let is_between = |i: usize| {
                (known.t[i].min(end[i]) - SAME..=known.t[i].max(end[i]) + SAME).contains(&next.t[i])
            };
            let goes_on = next
                .until
                .zip(known.until)
                .is_none_or(|(far, near)| (far[1] > next.t[1]) == (near[1] > known.t[1]));
            is_between(0) && is_between(1) && goes_on
        };
        match united.iter_mut().find(covers) {
            Some((_, known)) if next.until > known.until => known.until = next.until,
            Some(_) => {}
            None => united.push((pair, next)),
        }
    }
    united
}
