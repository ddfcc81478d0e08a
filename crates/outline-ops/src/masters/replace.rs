//! Putting new curves in the place of spans of a contour, in all masters alike.
//!
//! A place on a contour is a number whose whole part counts segments and whose rest lies on one. On a
//! closed contour it counts on past the start.

use std::ops::Range;

use fit_core::{Family, FamilyFit, Run};
use kurbo::{Line, ParamCurve, PathSeg, Point};

use super::collapse::collapse;
use crate::outline::{EditContour, EditPoint, EditSegment};
use crate::{Error, Origin};

pub(crate) type SegmentRange = Range<f64>;

/// One contour in every master.
#[derive(Clone)]
pub(crate) struct ContourMasters<'a> {
    pub contours: Vec<EditContour>,
    /// For each segment, the index of its segment in the source contour.
    pub source_segments: Vec<usize>,
    /// The weights of the masters at each place where drift counts.
    pub between: &'a [Vec<f64>],
}

/// What takes the place of a span.
#[derive(Clone)]
pub(crate) struct Replacement {
    pub span: SegmentRange,
    /// By master. Quadratics that meet midway between their handles get implied points.
    pub curves: Vec<Vec<PathSeg>>,
    /// By master.
    pub distances: Vec<f64>,
    pub drift: f64,
}

impl Replacement {
    pub fn cubics(span: SegmentRange, found: &FamilyFit) -> Self {
        let (curves, distances) =
            found.fits.iter().map(|fit| (vec![fit.cubic.into()], fit.distance)).unzip();
        Self { span, curves, distances, drift: found.drift }
    }

    /// Splines of `count` quadratics, if they can have the runs' tangents.
    pub fn quadratics(
        span: SegmentRange,
        family: &Family,
        count: usize,
        keep_area: bool,
    ) -> Option<Self> {
        let (mut curves, mut distances) = (Vec::new(), Vec::new());
        for (fit, run) in family.quadratics(count).zip(family.runs()) {
            let fit = if keep_area { fit.with_area_of(run) } else { fit };
            if !fit.keeps_tangents {
                return None;
            }
            distances.push(fit.distance);
            curves.push(fit.quadratics.into_iter().map(PathSeg::from).collect());
        }
        Some(Self { span, drift: family.drift(&curves, f64::INFINITY), curves, distances })
    }

    pub fn distance(&self) -> f64 {
        self.distances.iter().copied().fold(0.0, f64::max)
    }
}

impl<'a> ContourMasters<'a> {
    pub fn new(drafts: &[Vec<EditContour>], contour: usize, between: &'a [Vec<f64>]) -> Self {
        let contours: Vec<EditContour> =
            drafts.iter().map(|contours| contours[contour].clone()).collect();
        Self { source_segments: (0..contours[0].segments.len()).collect(), contours, between }
    }

    /// See [`EditMasters::collapse`](super::EditMasters::collapse).
    pub fn collapse(&mut self, wanted: &[bool]) {
        if wanted.contains(&true) {
            let mut stays = collapse(&mut Vec::from_iter(&mut self.contours), wanted).into_iter();
            self.source_segments.retain(|_| stays.next() == Some(true));
        }
    }

    /// The number of segments.
    pub fn count(&self) -> usize {
        self.source_segments.len()
    }

    pub fn is_closed(&self) -> bool {
        self.contours[0].is_closed()
    }

    /// A segment of the first master, which has the structure of all.
    pub fn segment(&self, segment: usize) -> &EditSegment {
        &self.contours[0].segments[segment % self.count()]
    }

    /// The segments that a span touches, counted on past the start.
    pub fn segments(span: &SegmentRange) -> Range<usize> {
        span.start as usize..span.end.ceil() as usize
    }

    pub fn point(&self, master: usize, place: f64) -> Point {
        let (contour, segment) = (&self.contours[master], place as usize);
        match contour.end {
            Some(end) if segment >= self.count() => end.at,
            _ if place.fract() == 0.0 => contour.segments[segment % self.count()].start.at,
            _ => contour.curve(segment % self.count()).eval(place.fract()),
        }
    }

    pub fn curves(&self, master: usize, span: &SegmentRange) -> Vec<PathSeg> {
        let cut = |segment: usize| {
            let curve = self.contours[master].curve(segment % self.count());
            let part = (span.start - segment as f64).max(0.0)..(span.end - segment as f64).min(1.0);
            if part == (0.0..1.0) { curve } else { curve.subsegment(part) }
        };
        Self::segments(span).map(cut).collect()
    }

    /// The span in every master, each run passed through `prepare` with its master's index.
    pub fn family(
        &self,
        span: &SegmentRange,
        prepare: &dyn Fn(usize, Run) -> Run,
    ) -> Result<Family<'a>, Error> {
        let run = |master: usize| Ok(prepare(master, Run::new(self.curves(master, span))?));
        let runs = (0..self.contours.len()).map(run).collect::<Result<_, fit_core::Error>>();
        runs.and_then(|runs| Family::new(runs, self.between))
            .map_err(|_| Error::unsolved("a run of segments could not be measured"))
    }

    /// The run of a span, told of the segments on either side of it.
    pub fn between_neighbours(&self, master: usize, span: &SegmentRange, run: Run) -> Run {
        let (contour, Range { start, end }) = (&self.contours[master], Self::segments(span));
        let after = (self.is_closed() || end < self.count()).then_some(end % self.count());
        let curve = |segment: Option<usize>, place: f64| {
            segment.filter(|_| place.fract() == 0.0).map(|segment| contour.curve(segment))
        };
        run.with_neighbours(
            curve(contour.before(start % self.count()), span.start),
            curve(after, span.end),
        )
    }

    /// These curves, by master, in the place of a span.
    pub fn measured(
        &self,
        span: SegmentRange,
        curves: Vec<Vec<PathSeg>>,
    ) -> Result<Replacement, Error> {
        let distance = |(master, new): (usize, &Vec<PathSeg>)| {
            fit_core::distance(&self.curves(master, &span), new)
        };
        let distances = curves.iter().enumerate().map(distance).collect();
        let drift = match self.between {
            [] => 0.0,
            _ => self.family(&span, &|_, run| run)?.drift(&curves, f64::INFINITY),
        };
        Ok(Replacement { span, curves, distances, drift })
    }

    /// A line in the place of a span.
    pub fn line(&self, span: SegmentRange) -> Result<Replacement, Error> {
        let line = |master| {
            vec![Line::new(self.point(master, span.start), self.point(master, span.end)).into()]
        };
        self.measured(span.clone(), (0..self.contours.len()).map(line).collect())
    }

    /// The contours with these changes, which are in order and go round at most once.
    pub fn redrawn(self, changes: &[Replacement]) -> Vec<EditContour> {
        let count = self.count();
        let first = changes
            .first()
            .filter(|_| self.is_closed())
            .map_or(0, |change| change.span.start as usize);
        let redraw = |(master, contour): (usize, &EditContour)| {
            // Each segment with the place at which it starts.
            let mut segments: Vec<(f64, EditSegment)> = Vec::with_capacity(count);
            let kept = |segment: usize| (segment as f64, contour.segments[segment % count]);
            let mut next = first;
            for change in changes {
                segments.extend((next..change.span.start as usize).map(kept));
                segments.extend(
                    self.successors(master, change)
                        .into_iter()
                        .map(|segment| (change.span.start, segment)),
                );
                next = Self::segments(&change.span).end;
            }
            segments.extend((next..first + count).map(kept));
            // If the start point has gone, the next point takes over.
            let start = segments.iter().position(|(place, _)| *place >= count as f64).unwrap_or(0);
            segments.rotate_left(start);
            let mut redrawn = contour.clone();
            redrawn.segments = segments.into_iter().map(|(_, segment)| segment).collect();
            redrawn
        };
        self.contours.iter().enumerate().map(redraw).collect()
    }

    fn successors(
        &self,
        master: usize,
        Replacement { span, curves, .. }: &Replacement,
    ) -> Vec<EditSegment> {
        let (contour, touched) = (&self.contours[master], Self::segments(span));
        let smooth = |at: Point| EditPoint { smooth: true, ..EditPoint::new(at) };
        let segment = |curve: &PathSeg| EditSegment {
            implied: true,
            ..EditSegment::new(smooth(curve.start()), *curve)
        };
        let mut segments: Vec<EditSegment> = curves[master].iter().map(segment).collect();
        let mut old: Vec<EditSegment> =
            touched.clone().map(|segment| contour.segments[segment % self.count()]).collect();
        // A segment that is cut hands its outer handle on to the span at that end only.
        let (fresh_first, fresh_last) = (segments[0], segments[segments.len() - 1]);
        if span.end.fract() != 0.0 {
            old.push(fresh_last);
        }
        let t = span.start.fract();
        if let Some(source) = contour.source.filter(|_| t > 0.0) {
            let origin = Origin::Segment {
                contour: source,
                segment: self.source_segments[touched.start % self.count()],
                t,
            };
            let start = EditPoint { origin, ..smooth(self.point(master, span.start)) };
            old.insert(0, EditSegment { start, ..fresh_first });
        }
        EditSegment::inherit_points_from(&mut segments, &old);
        segments
    }
}
