//! The deletions in one stretch of a contour, between two points that must stay.
//!
//! They repeat until none is left, as a second run would go on where the first had stopped. If the
//! stretch is then beyond the tolerance of how it was drawn, it stays as drawn.

use fit_core::{Miss, Run, quadratics};
use kurbo::{Line, ParamCurve, PathSeg, Point, Vec2};

use super::search::Search;
use crate::finish::{Grid, round};
use crate::geometry::extrema::extrema;
use crate::geometry::tangents::{end_arm, start_arm, tangents_agree, turn};
use crate::masters::drift::{one_cubic, stays_within};
use crate::outline::{EditContour, EditSegment, Handles};
use crate::{Finding, Kind, Settings};

/// In degrees, how much more a smooth point may turn once a curve beside it has become a line.
const UNSEEN_KINK: f64 = 0.5;

/// One segment in every master.
#[derive(Clone)]
pub(super) struct Piece {
    pub segments: Vec<EditSegment>,
    /// The place, among the pieces as drawn, of the first that it stands for.
    pub from: usize,
}

/// What one master's stretch is held to.
pub(super) struct Bounds {
    pub tolerance: f64,
    /// With the grid that its contour is on now.
    pub grid: Option<Grid>,
}

pub(super) struct Stretch<'a> {
    search: &'a Search<'a>,
    bounds: Vec<Bounds>,
    /// Its own pieces have one neighbour before them and two after, which give the tangents and
    /// the end points, and do not change.
    pieces: Vec<Piece>,
    pub findings: Vec<Finding>,
    /// A place where only the drift kept a point.
    pub held_by_drift: Option<Point>,
}

impl<'a> Stretch<'a> {
    pub fn new(search: &'a Search<'a>, bounds: Vec<Bounds>, pieces: Vec<Piece>) -> Self {
        Self { search, bounds, pieces, findings: Vec::new(), held_by_drift: None }
    }

    /// Its own pieces after all deletions and their distance from those drawn, if there were any.
    pub fn settle(&mut self) -> Option<(&[Piece], f64)> {
        let drawn = self.pieces.clone();
        loop {
            let count = self.findings.len();
            self.join_runs();
            for index in 1..self.end() {
                self.imply(index);
                self.flatten(index);
            }
            if self.findings.len() == count {
                break;
            }
        }
        if self.findings.is_empty() {
            return None;
        }
        let start = |piece: &Piece, master: usize| piece.segments[master].start.at;
        let is_unmoved = |&index: &usize| {
            let piece = &self.pieces[index];
            self.search
                .masters()
                .all(|master| start(piece, master) == start(&drawn[piece.from], master))
        };
        let anchors: Vec<usize> = (1..=self.end()).filter(is_unmoved).collect();
        let mut distance: f64 = 0.0;
        for span in anchors.windows(2) {
            let old = runs(&drawn[self.pieces[span[0]].from..=self.pieces[span[1]].from]);
            distance = distance.max(self.measure(&old, &runs(&self.pieces[span[0]..=span[1]]))?);
        }
        Some((&self.pieces[1..self.end()], distance))
    }

    /// The index of the first piece after its own.
    fn end(&self) -> usize {
        self.pieces.len() - 2
    }

    fn curve(&self, master: usize, index: usize) -> PathSeg {
        self.pieces[index].segments[master]
            .curve_to(self.pieces[index + 1].segments[master].start.at)
    }

    /// How far new runs are from old ones, if that is within the tolerance and the drift.
    fn measure(&mut self, old: &[Vec<PathSeg>], new: &[Vec<PathSeg>]) -> Option<f64> {
        if old == new {
            return Some(0.0);
        }
        let mut most: f64 = 0.0;
        for ((old, new), bounds) in old.iter().zip(new).zip(&self.bounds) {
            most = most.max(Some(fit_core::distance(old, new)).filter(|d| *d <= bounds.tolerance)?);
        }
        if !stays_within(self.search.between(), old, new, self.search.drift_of_deletions()) {
            self.held_by_drift = Some(old[0][0].end());
            return None;
        }
        Some(most)
    }

    /// Makes one piece of each run that allows it, taking each run as long as it can be.
    fn join_runs(&mut self) {
        let is_written = |&index: &usize| !self.pieces[index].segments[0].implied;
        let points: Vec<usize> = (1..=self.end()).filter(is_written).collect();
        let mut is_gone = vec![false; self.pieces.len()];
        let mut first = 0;
        while first + 2 < points.len() {
            let (mut last, mut stride, mut joined) = (first + 1, 1, None);
            let mut is_growing = true;
            while stride > 0 {
                let trial =
                    points.get(last + stride).and_then(|&to| self.joined(points[first], to));
                is_growing &= trial.is_some();
                if trial.is_some() {
                    (last, joined) = (last + stride, trial);
                }
                stride = if is_growing { 2 * stride } else { stride / 2 };
            }
            if let Some((kind, piece)) = joined {
                points[first + 1..last].iter().for_each(|&point| self.found(kind, point, 0.0));
                is_gone[points[first]..points[last] - 1].fill(true);
                self.pieces[points[last] - 1] = piece;
            }
            first = last;
        }
        let mut is_gone = is_gone.into_iter();
        self.pieces.retain(|_| is_gone.next() == Some(false));
    }

    fn found(&mut self, kind: Kind, index: usize, t: f64) {
        let at = |master| {
            if t == 0.0 {
                self.curve(master, index).start()
            } else {
                self.curve(master, index).eval(t)
            }
        };
        self.findings.extend(self.search.in_each_master(kind, &at));
    }

    /// One piece for the pieces `from..to`, which must be of one degree.
    fn joined(&mut self, from: usize, to: usize) -> Option<(Kind, Piece)> {
        let pieces = &self.pieces[from..to];
        let handles = pieces[0].segments[0].handles;
        let kind =
            if handles == Handles::None { Kind::CollinearPoint } else { Kind::NeedlessPoint };
        let is_alike = |piece: &Piece| {
            std::mem::discriminant(&piece.segments[0].handles) == std::mem::discriminant(&handles)
                && !piece.segments.iter().any(EditSegment::has_named_handle)
        };
        if !self.search.wants(kind) || !pieces.iter().all(is_alike) {
            return None;
        }
        let old = runs(&self.pieces[from..=to]);
        let bridges = self.bridges(&old)?;
        let segment = |(master, curve): (usize, PathSeg)| {
            let [first, last] = [from, to - 1].map(|index| self.pieces[index].segments[master]);
            let mut segment = [EditSegment::new(first.start, curve)];
            EditSegment::inherit_points_from(&mut segment, &[first, last]);
            self.rounded(master, segment[0], from, to)
        };
        let segments: Vec<EditSegment> = bridges.into_iter().enumerate().map(segment).collect();
        let curve = |(segment, run): (&EditSegment, &Vec<PathSeg>)| {
            vec![segment.curve_to(run[run.len() - 1].end())]
        };
        let new: Vec<Vec<PathSeg>> = segments.iter().zip(&old).map(curve).collect();
        let is_sound = |master: usize| {
            let curve = new[master][0];
            keeps_extrema(&old[master], curve, self.bounds[master].tolerance)
                && self.ends(master, from, to, curve).into_iter().all(|[old, new]| {
                    let agree = |(a, b)| tangents_agree(a, b, self.search.job.settings);
                    agree(new) || !agree(old)
                })
        };
        if !self.search.masters().all(is_sound) {
            return None;
        }
        self.measure(&old, &new)?;
        Some((kind, Piece { segments, from: self.pieces[from].from }))
    }

    /// For each master, one segment of its run's degree with its ends and, for a curve, its tangents.
    fn bridges(&mut self, runs: &[Vec<PathSeg>]) -> Option<Vec<PathSeg>> {
        let line = |run: &Vec<PathSeg>| Line::new(run[0].start(), run[run.len() - 1].end());
        let quadratic = |run: &Vec<PathSeg>| {
            Some(quadratics(&Run::new(run.iter().copied()).ok()?, 1).quadratics[0].into())
        };
        match runs[0][0] {
            _ if runs.iter().map(line).all(|line| line.p0 == line.p1) => None,
            PathSeg::Line(_) => Some(runs.iter().map(|run| line(run).into()).collect()),
            PathSeg::Quad(_) => runs.iter().map(quadratic).collect(),
            PathSeg::Cubic(_) => {
                let tolerances: Vec<f64> =
                    self.bounds.iter().map(|bounds| bounds.tolerance).collect();
                let fits = one_cubic(
                    self.search.between(),
                    runs,
                    &tolerances,
                    self.search.drift_of_deletions(),
                );
                if fits == Err(Miss::Drift) {
                    self.held_by_drift = Some(runs[0][0].end());
                }
                Some(fits.ok()?.iter().map(|fit| fit.cubic.into()).collect())
            }
        }
    }

    /// At each end of the pieces `from..to`, the curves that meet there: as they are, and with
    /// `curve` in their place.
    fn ends(
        &self,
        master: usize,
        from: usize,
        to: usize,
        curve: PathSeg,
    ) -> [[(PathSeg, PathSeg); 2]; 2] {
        let [before, first, last, after] =
            [from - 1, from, to - 1, to].map(|index| self.curve(master, index));
        [[(before, first), (before, curve)], [(last, after), (curve, after)]]
    }

    /// A segment for the pieces `from..to` with its handles on the grid, in line with its neighbours'.
    fn rounded(&self, master: usize, segment: EditSegment, from: usize, to: usize) -> EditSegment {
        let [before, after, beyond] =
            [from - 1, to, to + 1].map(|index| self.pieces[index].segments[master]);
        let Some(grid) = self.bounds[master].grid else { return segment };
        let mut draft = EditContour::closed(vec![before, segment, after]);
        draft.end = Some(beyond.start);
        let (mut contour, job) = (draft.clone(), self.search.job);
        round::to_grid(&mut contour, &draft, &job.outlines[master], grid, job.settings);
        EditSegment { handles: contour.segments[1].handles, ..segment }
    }

    /// Deletes a point between two quadratics by letting it be implied.
    fn imply(&mut self, index: usize) {
        if index == 1
            || self.pieces[index].segments[0].implied
            || !self.search.wants(Kind::NeedlessPoint)
        {
            return;
        }
        let mut trial = self.pieces[index - 1..=index + 1].to_vec();
        for master in self.search.masters() {
            let (Handles::One(a), Handles::One(b)) =
                (trial[0].segments[master].handles, trial[1].segments[master].handles)
            else {
                return;
            };
            let segment = &mut trial[1].segments[master];
            (segment.start.at, segment.implied) = (a.at.midpoint(b.at), true);
        }
        if self.measure(&runs(&self.pieces[index - 1..=index + 1]), &runs(&trial)).is_some() {
            self.found(Kind::NeedlessPoint, index, 0.0);
            self.pieces[index] = trial.swap_remove(1);
        }
    }

    /// Makes a flat curve a line, unless that puts a kink into a smooth point.
    fn flatten(&mut self, index: usize) {
        let [piece, next] = [&self.pieces[index], &self.pieces[index + 1]];
        let is_free = |master: usize| {
            let curve = self.curve(master, index);
            is_flat(curve, self.bounds[master].tolerance, self.search.job.settings)
                && !piece.segments[master].has_named_handle()
                && self.ends(master, index, index + 1, chord(curve)).into_iter().all(
                    |[old, new]| {
                        let degrees = |(a, b)| turn(end_arm(a), start_arm(b)).to_degrees();
                        degrees(new) <= degrees(old) + UNSEEN_KINK
                            || !tangents_agree(old.0, old.1, self.search.job.settings)
                    },
                )
        };
        if !self.search.wants(Kind::FlatCurve)
            || piece.segments[0].handles == Handles::None
            || piece.segments[0].implied
            || next.segments[0].implied
            || !self.search.masters().all(is_free)
        {
            return;
        }
        let old = runs(&self.pieces[index..=index + 1]);
        let new: Vec<_> = old.iter().map(|run| vec![chord(run[0])]).collect();
        if self.measure(&old, &new).is_some() {
            self.found(Kind::FlatCurve, index, 0.5);
            for (segment, run) in self.pieces[index].segments.iter_mut().zip(new) {
                *segment = EditSegment::new(segment.start, run[0]);
            }
        }
    }
}

/// For each master, the curves of all pieces but the last, which gives the end point.
fn runs(pieces: &[Piece]) -> Vec<Vec<PathSeg>> {
    let run = |master: usize| {
        pieces
            .windows(2)
            .map(|pair| pair[0].segments[master].curve_to(pair[1].segments[master].start.at))
            .collect()
    };
    (0..pieces[0].segments.len()).map(run).collect()
}

fn chord(curve: PathSeg) -> PathSeg {
    Line::new(curve.start(), curve.end()).into()
}

/// Whether a segment leaves and arrives along its chord and may be within the tolerance of it.
/// A small round corner is within the tolerance too, but turns.
pub(super) fn is_flat(curve: PathSeg, tolerance: f64, settings: &Settings) -> bool {
    /// An S reaches only 0.29 of the way to its handles.
    const HANDLES_ASIDE: f64 = 3.5;
    let way = curve.end() - curve.start();
    let follows = |arm: Vec2| {
        way.cross(arm).abs() <= HANDLES_ASIDE * tolerance * way.length()
            && turn(way, arm).to_degrees() <= settings.smooth_angle
    };
    way != Vec2::ZERO && follows(start_arm(curve)) && follows(end_arm(curve))
}

/// Whether the run's extrema are no worse served by `curve`. A point whose handles are a unit off
/// level still marks an extremum, and a horizontal line must not become one that is almost level.
fn keeps_extrema(run: &[PathSeg], curve: PathSeg, tolerance: f64) -> bool {
    let is_level =
        |curve: PathSeg| curve.start().x == curve.end().x || curve.start().y == curve.end().y;
    let missing = |curve: &PathSeg| extrema(*curve).iter().filter(|e| e.depth > tolerance).count();
    match curve {
        PathSeg::Line(_) => {
            let span = |curve: &PathSeg| curve.start().distance(curve.end());
            // On a shallow diagonal, rounding makes short pieces level by chance.
            is_level(curve)
                || !run.iter().any(|piece| is_level(*piece) && span(piece) > span(&curve) / 4.0)
        }
        _ => missing(&curve) <= run.iter().map(missing).sum(),
    }
}
