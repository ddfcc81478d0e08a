//! The deletions in one stretch of a contour, between two points that must stay.
//!
//! They repeat until none is left, as a second run would go on where the first had stopped. If the
//! stretch is then beyond the tolerance of how it was drawn, it stays as drawn.

use std::mem::discriminant;
use std::ops::Range;

use fit_core::Miss;
use fit_core::curve::{end_arm, start_arm};
use fit_core::vector::angle;
use kurbo::{Line, ParamCurve, PathSeg, Point};

use super::flaws::{self, Flaws, is_flat};
use super::inspection::Inspection;
use crate::finish::{Grid, round};
use crate::geometry::tangents::tangents_agree;
use crate::masters::drift::stays_within;
use crate::masters::{ContourMasters, Replacement, SegmentRange};
use crate::ops::removal::{Removal, whole};
use crate::outline::{EditContour, EditSegment, Handles};
use crate::{Finding, Kind};

/// In degrees, how much more a smooth point may turn once a curve beside it has become a line.
const UNSEEN_KINK: f64 = 0.5;

#[derive(Clone)]
pub(super) struct StretchCleaner<'a> {
    inspection: &'a Inspection<'a>,
    /// An open contour: its own segments, and one on either side that does not change. Its source
    /// segments name the points of the contour that it is part of.
    sketch: ContourMasters<'a>,
    /// Whether it runs against that contour.
    is_reversed: bool,
    /// By master and source segment.
    tolerance: &'a dyn Fn(usize, usize) -> f64,
    /// The grid that each master's contour is on now.
    grids: &'a [Option<Grid>],
    pub findings: Vec<Finding>,
    /// A place where only the drift kept a point.
    pub held_by_drift: Option<Point>,
}

impl<'a> StretchCleaner<'a> {
    /// Some segments of a closed contour, which may count on past its start.
    pub fn new(
        inspection: &'a Inspection<'a>,
        contours: &[&EditContour],
        segments: Range<usize>,
        tolerance: &'a dyn Fn(usize, usize) -> f64,
        grids: &'a [Option<Grid>],
    ) -> Self {
        let total = contours[0].segments.len();
        let mut source_segments: Vec<usize> = (segments.start + total - 1..=segments.end + total)
            .map(|index| index % total)
            .collect();
        let part = |contour: &&EditContour| {
            let own = source_segments.iter().map(|&segment| contour.segments[segment]);
            open(own.collect(), contour.segments[(segments.end + 1) % total])
        };
        let mut parts: Vec<EditContour> = contours.iter().map(part).collect();
        // Fits and their rounding depend a little on the direction, and a mirror image runs the
        // other way. So the direction is chosen by the lengths of the segments, which both share.
        let chords = parts[0].curves().map(|curve| (curve.end() - curve.start()).hypot2());
        let chords: Vec<f64> = chords.collect();
        let own = &chords[1..chords.len() - 1];
        let is_reversed = own.iter().gt(own.iter().rev());
        if is_reversed {
            parts.iter_mut().for_each(EditContour::reverse);
            source_segments.reverse();
            source_segments.iter_mut().for_each(|segment| *segment = (*segment + 1) % total);
        }
        let sketch =
            ContourMasters { contours: parts, source_segments, between: inspection.between() };
        let (findings, held_by_drift) = (Vec::new(), None);
        Self { inspection, sketch, is_reversed, tolerance, grids, findings, held_by_drift }
    }

    /// Makes all deletions, and returns their distance from what was drawn if there were any.
    pub fn delete_all(&mut self) -> Option<f64> {
        let drawn = self.clone();
        // A new line may lie almost in line with another, and the rest is worth having without it.
        for may_flatten in [true, false] {
            *self = drawn.clone();
            loop {
                let count = self.findings.len();
                self.join_runs();
                for segment in self.own() {
                    self.imply(segment);
                    if may_flatten {
                        self.flatten(segment);
                    }
                }
                if self.findings.len() == count {
                    break;
                }
            }
            if self.findings.is_empty() {
                return None;
            }
            let all = |stretch: &Self, master| stretch.flaws(master, 0..stretch.sketch.count());
            let is_worse = |master| all(self, master).exceed(&all(&drawn, master));
            if !self.inspection.masters().any(is_worse) {
                return self.distance_from(&drawn);
            }
        }
        None
    }

    /// Its own segments in a master, each with the first source segment that it stands for.
    pub fn segments(&self, master: usize) -> Vec<(usize, EditSegment)> {
        let (mut contour, count) = (self.sketch.contours[master].clone(), self.sketch.count());
        if self.is_reversed {
            contour.reverse();
        }
        let source = |segment: usize| {
            self.sketch.source_segments[if self.is_reversed { count - segment } else { segment }]
        };
        self.own().map(|segment| (source(segment), contour.segments[segment])).collect()
    }

    fn own(&self) -> Range<usize> {
        1..self.sketch.count() - 1
    }

    fn removal(&self) -> Removal<'_> {
        let drift = self.inspection.drift_of_deletions();
        Removal { sketch: &self.sketch, tolerance: self.tolerance, drift }
    }

    /// The curves of some segments in each master.
    fn runs(&self, segments: Range<usize>) -> Vec<Vec<PathSeg>> {
        let span = whole(segments);
        self.inspection.masters().map(|master| self.sketch.curves(master, &span)).collect()
    }

    /// Compares each part between two points that have not moved with the same part as drawn.
    fn distance_from(&mut self, drawn: &Self) -> Option<f64> {
        let (mut from, mut distance) = ((1, 1), 0.0_f64);
        let mut old = 1;
        for new in 2..self.sketch.count() {
            let source = self.sketch.source_segments[new];
            old = (old + 1..drawn.sketch.count())
                .find(|&old| drawn.sketch.source_segments[old] == source)?;
            let is_unmoved = |master| {
                self.sketch.point(master, new as f64) == drawn.sketch.point(master, old as f64)
            };
            if self.inspection.masters().all(is_unmoved) {
                let found = drawn.measure(from.0..old, self.runs(from.1..new));
                distance = distance.max(self.passed(found, from.1)?.distance());
                from = (old, new);
            }
        }
        Some(distance)
    }

    /// These curves, by master, in the place of some segments, if they are near enough.
    fn measure(&self, segments: Range<usize>, new: Vec<Vec<PathSeg>>) -> Result<Replacement, Miss> {
        let (old, removal) = (self.runs(segments.clone()), self.removal());
        let distances =
            old.iter().zip(&new).map(|(old, new)| fit_core::distance(old, new)).collect();
        let change = removal.judged(Replacement {
            span: whole(segments),
            curves: new,
            distances,
            drift: 0.0,
        })?;
        let stays = old == change.curves
            || stays_within(self.sketch.between, &old, &change.curves, removal.drift);
        if stays { Ok(change) } else { Err(Miss::Drift) }
    }

    /// The change at a segment, or a record of the drift that forbids it.
    fn passed(&mut self, change: Result<Replacement, Miss>, segment: usize) -> Option<Replacement> {
        if matches!(change, Err(Miss::Drift)) {
            self.held_by_drift = Some(self.sketch.point(0, segment as f64));
        }
        change.ok()
    }

    fn flaws(&self, master: usize, segments: Range<usize>) -> Flaws {
        let contour = &self.sketch.contours[master];
        let row = segments.map(|own| (contour.segments[own].start.smooth, contour.curve(own)));
        Flaws::of(self.inspection, &Vec::from_iter(row))
    }

    /// Whether a change gives its segments, or the joints at their ends, a flaw that they had not.
    fn spoils(&self, change: &Replacement) -> bool {
        let Range { start, end } = ContourMasters::segments(&change.span);
        self.sketch.contours.iter().zip(&change.curves).enumerate().any(|(master, (old, new))| {
            let is_flagged = |segment: usize| old.segments[segment].start.smooth;
            let mut row = vec![(false, old.curve(start - 1)), (is_flagged(start), new[0])];
            row.extend(new[1..].iter().map(|&curve| (false, curve)));
            row.push((is_flagged(end), old.curve(end)));
            Flaws::of(self.inspection, &row)
                .exceed_for_good(&self.flaws(master, start - 1..end + 1))
        })
    }

    fn found(&mut self, kind: Kind, place: f64) {
        let findings =
            self.inspection.in_each_master(kind, &|master| self.sketch.point(master, place));
        self.findings.extend(findings);
    }

    /// Removes as many written points as can go.
    fn join_runs(&mut self) {
        let is_written = |&point: &usize| !self.sketch.segment(point).implied;
        let points: Vec<usize> = (1..self.sketch.count()).filter(is_written).collect();
        if points.len() < 3 {
            return;
        }
        let mut bridges = Vec::new();
        let kept = self.removal().fewest(&points, &mut |span| {
            bridges.push(self.bridge(span)?);
            Ok(bridges[bridges.len() - 1].distance())
        });
        self.held_by_drift = kept.held.or(self.held_by_drift);
        let is_kept = |point: &usize| kept.points.binary_search(point).is_ok();
        for &point in points.iter().filter(|point| !is_kept(point)) {
            self.found(self.kind_of(point), point as f64);
        }
        let chosen = kept.points.windows(2).filter_map(|ends| {
            bridges.iter().find(|bridge| bridge.span == whole(ends[0]..ends[1])).cloned()
        });
        self.apply(&Vec::from_iter(chosen));
    }

    /// The finding for a point that can go.
    fn kind_of(&self, point: usize) -> Kind {
        match self.sketch.segment(point).handles {
            Handles::None => Kind::CollinearPoint,
            _ => Kind::NeedlessPoint,
        }
    }

    /// Makes changes that each leave one segment.
    fn apply(&mut self, changes: &[Replacement]) {
        let mut is_gone = vec![false; self.sketch.count()];
        for segments in changes.iter().map(|change| ContourMasters::segments(&change.span)) {
            is_gone[segments.start + 1..segments.end].fill(true);
        }
        self.sketch.contours = self.sketch.clone().redrawn(changes);
        let mut is_gone = is_gone.into_iter();
        self.sketch.source_segments.retain(|_| is_gone.next() == Some(false));
    }

    /// One segment, on the grid, for a span whose segments are of one degree.
    fn bridge(&self, span: SegmentRange) -> Result<Replacement, Miss> {
        let segments = ContourMasters::segments(&span);
        let handles = self.sketch.segment(segments.start).handles;
        let may_go = |segment: usize| {
            discriminant(&self.sketch.segment(segment).handles) == discriminant(&handles)
                && !self
                    .sketch
                    .contours
                    .iter()
                    .any(|contour| contour.segments[segment].has_named_handle())
        };
        let is_loop =
            |master| self.sketch.point(master, span.start) == self.sketch.point(master, span.end);
        if !self.inspection.wants(self.kind_of(segments.start))
            || !segments.clone().all(may_go)
            || self.inspection.masters().all(is_loop)
        {
            return Err(Miss::Tolerance);
        }
        let runs = || {
            let runs = self
                .sketch
                .family(&span, &|master, run| self.sketch.between_neighbours(master, &span, run));
            runs.map_err(|_| Miss::Tolerance)
        };
        let curves: Vec<PathSeg> = match handles {
            Handles::None => self.chords(&span),
            Handles::One(_) => runs()?.quadratics(1).map(|fit| fit.quadratics[0].into()).collect(),
            Handles::Two(..) => {
                let (runs, removal) = (runs()?, self.removal());
                removal.any_cubic(span.clone(), &runs)?;
                removal.natural_cubic(span, &runs)?.curves.concat()
            }
        };
        let rounded = |(master, curve)| vec![self.rounded(master, &segments, curve)];
        let change =
            self.measure(segments.clone(), curves.into_iter().enumerate().map(rounded).collect())?;
        let tilts = self
            .runs(segments)
            .iter()
            .zip(&change.curves)
            .any(|(old, new)| flaws::tilts(old, new[0]));
        if tilts || self.spoils(&change) { Err(Miss::Tolerance) } else { Ok(change) }
    }

    fn chords(&self, span: &SegmentRange) -> Vec<PathSeg> {
        let chord = |master| {
            Line::new(self.sketch.point(master, span.start), self.sketch.point(master, span.end))
        };
        self.inspection.masters().map(|master| chord(master).into()).collect()
    }

    /// A curve for some segments with its handles on the grid, in line with its neighbours'.
    fn rounded(&self, master: usize, segments: &Range<usize>, curve: PathSeg) -> PathSeg {
        let (old, job) = (&self.sketch.contours[master], self.inspection.job);
        let Some(grid) = self.grids[master].filter(|_| !matches!(curve, PathSeg::Line(_))) else {
            return curve;
        };
        let [before, first, after] =
            [segments.start - 1, segments.start, segments.end].map(|index| old.segments[index]);
        let beyond = EditSegment { start: *old.end_of(segments.end), ..after };
        let draft = open(vec![before, EditSegment::new(first.start, curve), after], beyond);
        let mut contour = draft.clone();
        round::to_grid(&mut contour, &draft, &job.outlines[master], grid, job.settings);
        EditSegment { start: first.start, ..contour.segments[1] }.curve_to(curve.end())
    }

    /// Deletes a point between two quadratics by letting it be implied.
    fn imply(&mut self, point: usize) {
        if point == 1
            || self.sketch.segment(point).implied
            || !self.inspection.wants(Kind::NeedlessPoint)
        {
            return;
        }
        let mut runs = self.runs(point - 1..point + 1);
        for run in &mut runs {
            let [PathSeg::Quad(a), PathSeg::Quad(b)] = &mut run[..] else { return };
            let midway = a.p1.midpoint(b.p1);
            (a.p2, b.p0) = (midway, midway);
        }
        let change = self.measure(point - 1..point + 1, runs);
        if let Some(change) = self.passed(change, point).filter(|change| !self.spoils(change)) {
            self.found(Kind::NeedlessPoint, point as f64);
            for (contour, run) in self.sketch.contours.iter_mut().zip(change.curves) {
                let segment = &mut contour.segments[point];
                (segment.start.at, segment.implied) = (run[1].start(), true);
            }
        }
    }

    /// Makes a flat curve a line, unless that puts a kink into a smooth point.
    fn flatten(&mut self, segment: usize) {
        let (settings, span) = (self.inspection.job.settings, whole(segment..segment + 1));
        let is_free = |(master, contour): (usize, &EditContour)| {
            let [before, curve, after] =
                [segment - 1, segment, segment + 1].map(|index| contour.curve(index));
            let chord = Line::new(curve.start(), curve.end()).into();
            let degrees = |[a, b]: [PathSeg; 2]| angle(end_arm(a), start_arm(b)).to_degrees();
            let stays_smooth = |old: [PathSeg; 2], new| {
                degrees(new) <= degrees(old) + UNSEEN_KINK
                    || !tangents_agree(old[0], old[1], settings)
            };
            is_flat(curve, (self.tolerance)(master, self.sketch.source_segments[segment]), settings)
                && !contour.segments[segment].has_named_handle()
                && stays_smooth([before, curve], [before, chord])
                && stays_smooth([curve, after], [chord, after])
        };
        if !self.inspection.wants(Kind::FlatCurve)
            || self.sketch.segment(segment).handles == Handles::None
            || self.sketch.segment(segment).implied
            || self.sketch.segment(segment + 1).implied
            || !self.sketch.contours.iter().enumerate().all(is_free)
        {
            return;
        }
        let change = self.measure(
            segment..segment + 1,
            self.chords(&span).into_iter().map(|line| vec![line]).collect(),
        );
        if let Some(change) = self.passed(change, segment).filter(|change| !self.spoils(change)) {
            self.found(Kind::FlatCurve, span.start + 0.5);
            self.apply(&[change]);
        }
    }
}

/// An open contour that ends where `next` starts.
fn open(segments: Vec<EditSegment>, next: EditSegment) -> EditContour {
    let mut contour = EditContour::closed(segments);
    contour.end = Some(next.start);
    contour
}
