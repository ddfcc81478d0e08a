//! The fewest segments that cover one stretch.

use std::ops::Range;

use fit_core::vector::angle;
use fit_core::{Family, Miss, fewer_spans, to_cubic};
use kurbo::{PathSeg, Point};

use super::facets::Facets;
use super::stretches::{Stretch, StretchKind};
use crate::masters::{ContourMasters, Replacement, SegmentRange};
use crate::ops::removal::{Kept, Removal, whole};
use crate::{Degree, Error};

/// Places in each segment at which a new point may go. A power of two, so that places are exact.
const STATIONS: usize = 16;
/// The most handles that are fitted at once. Longer splines gain little, and are slow to try.
const LONGEST_SPLINE: usize = 16;
/// A cubic is not cut finer than this for its quadratics, whose error is then 1e-12 of its size.
const FINEST: f64 = 1.0 / 256.0;
/// A line stands for part of a smooth polyline only if it leaves no kink of more than 2°.
const UNSEEN_KINK: f64 = 0.035;

pub(super) struct StretchFitter<'a> {
    pub removal: Removal<'a>,
    pub facets: &'a Facets,
    /// A point that only the drift keeps.
    pub held: Option<Point>,
}

impl StretchFitter<'_> {
    /// The changes to a stretch, in order.
    pub fn fewest(
        &mut self,
        stretch: &Stretch,
        to: Option<Degree>,
        for_polylines: Degree,
    ) -> Result<Vec<Replacement>, Error> {
        let span = whole(stretch.segments.clone());
        match stretch.kind {
            StretchKind::Quadratics => self.shorter_splines(stretch.segments.clone()),
            StretchKind::Cubics if to == Some(Degree::Quadratic) => self.splines(span),
            StretchKind::Facets if for_polylines == Degree::Quadratic => {
                let mut changes = Vec::new();
                for change in self.segments(stretch)? {
                    let most = ContourMasters::segments(&change.span).len() - 1;
                    match change.curves[0][0] {
                        PathSeg::Line(_) => changes.push(change),
                        _ => changes
                            .extend(self.spline(&change.span, 1..most.min(LONGEST_SPLINE) + 1)?),
                    }
                }
                Ok(changes)
            }
            _ => self.segments(stretch),
        }
    }

    /// The tangents that a polyline has at the ends of a span. Zero for other segments.
    fn tangents(&self, master: usize, span: &SegmentRange) -> [kurbo::Vec2; 2] {
        let (contour, segments) =
            (&self.removal.sketch.contours[master], ContourMasters::segments(span));
        [(segments.start, false), (segments.end - 1, true)]
            .map(|(segment, at_end)| self.facets.tangent(contour, master, segment, at_end))
    }

    fn family(&self, span: &SegmentRange) -> Result<Family<'_>, Error> {
        self.removal.sketch.family(span, &|master, run| {
            let [start, end] = self.tangents(master, span);
            self.removal.sketch.between_neighbours(master, span, run.with_tangents(start, end))
        })
    }

    /// One line or cubic for a span: the first that is found, or the best.
    fn bridge(
        &self,
        span: SegmentRange,
        kind: StretchKind,
        best: bool,
    ) -> Result<Replacement, Miss> {
        if self.removal.sketch.is_closed()
            && span.end - span.start >= self.removal.sketch.count() as f64
        {
            return Err(Miss::Tolerance);
        }
        let runs_straight = |master: usize| {
            let chord = self.removal.sketch.point(master, span.end)
                - self.removal.sketch.point(master, span.start);
            let ends = [span.start, span.end].map(|at| at as usize % self.removal.sketch.count());
            let is_free = |end: usize| self.facets.is_corner(end) || !self.facets.includes(end);
            ends.into_iter()
                .zip(self.tangents(master, &span))
                .all(|(end, tangent)| is_free(end) || angle(chord, tangent) < UNSEEN_KINK)
        };
        if kind == StretchKind::Lines
            || kind == StretchKind::Facets && self.removal.masters().all(runs_straight)
        {
            let line = self.removal.line(span.clone());
            if line.is_ok() || kind == StretchKind::Lines {
                return line;
            }
        }
        let family = self.family(&span).map_err(|_| Miss::Tolerance)?;
        let solve = if best { Removal::natural_cubic } else { Removal::any_cubic };
        solve(&self.removal, span, &family)
    }

    /// Lines or cubics. They end at old points, unless new ones save a segment.
    fn segments(
        &mut self,
        &Stretch { ref segments, kind }: &Stretch,
    ) -> Result<Vec<Replacement>, Error> {
        let first = segments.start;
        let points: Vec<usize> = (first..=segments.end).collect();
        let bridge = &mut |span| self.bridge(span, kind, false).map(|change| change.distance());
        let Kept { points: breaks, held } = self.removal.fewest(&points, bridge);
        self.held = held;
        let mut places: Vec<f64> = breaks.iter().map(|&at| at as f64).collect();
        // One span was tried already, so there is nothing to gain on two.
        if kind == StretchKind::Cubics && breaks.len() > 3 {
            let place = |station: usize| first as f64 + station as f64 / STATIONS as f64;
            let fits = &mut |from: usize, to: usize| {
                from / STATIONS == (to - 1) / STATIONS
                    || self.bridge(place(from)..place(to), kind, false).is_ok()
            };
            if let Some(fewer) =
                fewer_spans(STATIONS * segments.len(), STATIONS, breaks.len() - 1, fits)
            {
                places = fewer.into_iter().map(place).collect();
            }
        }
        let mut changes = Vec::new();
        for span in places.windows(2).map(|pair| pair[0]..pair[1]) {
            if ContourMasters::segments(&span).len() > 1 {
                let lost = Error::unsolved("a fit could not be repeated");
                changes.push(self.bridge(span, kind, true).map_err(|_| lost)?);
            } else if kind == StretchKind::Cubics {
                changes.extend(self.as_cubic(span));
            }
        }
        Ok(changes)
    }

    /// Part of one segment as a cubic of the same shape, unless it is a whole cubic already.
    fn as_cubic(&self, span: SegmentRange) -> Option<Replacement> {
        let parts: Vec<PathSeg> = self
            .removal
            .masters()
            .map(|master| self.removal.sketch.curves(master, &span)[0])
            .collect();
        (span.end - span.start < 1.0 || !matches!(parts[0], PathSeg::Cubic(_))).then(|| {
            Replacement {
                curves: parts.iter().map(|part| vec![to_cubic(*part).into()]).collect(),
                distances: vec![0.0; parts.len()],
                drift: 0.0,
                span,
            }
        })
    }

    /// The first spline within the bounds, of those with these numbers of handles.
    fn spline(
        &mut self,
        span: &SegmentRange,
        counts: Range<usize>,
    ) -> Result<Option<Replacement>, Error> {
        let family = self.family(span)?;
        let mut splines =
            counts.filter_map(|count| Replacement::quadratics(span.clone(), &family, count, false));
        let mut drifts = false;
        let found = splines.find_map(|spline| {
            self.removal.judged(spline).inspect_err(|miss| drifts |= *miss == Miss::Drift).ok()
        });
        if drifts && found.is_none() {
            self.held = Some(self.removal.sketch.point(0, (span.start + span.end).div_euclid(2.0)));
        }
        Ok(found)
    }

    /// Splines for cubics, halved until they are short enough.
    fn splines(&mut self, span: SegmentRange) -> Result<Vec<Replacement>, Error> {
        if let Some(spline) = self.spline(&span, 1..LONGEST_SPLINE + 1)? {
            return Ok(vec![spline]);
        }
        if span.end - span.start <= FINEST {
            return Err(Error::option("tolerance", "is too small for a curve of this size"));
        }
        let middle = 0.5 * (span.start + span.end);
        let middle = if span.end - span.start > 1.0 { middle.floor() } else { middle };
        self.held = None;
        Ok([self.splines(span.start..middle)?, self.splines(middle..span.end)?].concat())
    }

    /// Splines with fewer handles than the quadratics have: for all of them, or for parts.
    fn shorter_splines(&mut self, segments: Range<usize>) -> Result<Vec<Replacement>, Error> {
        let span = whole(segments.clone());
        let mut best = None;
        // An implied point at an end will have to be written, so a handle must go for each.
        let ends = [segments.start, segments.end]
            .map(|segment| usize::from(self.removal.sketch.segment(segment).implied));
        let fewer = segments.len().saturating_sub((ends[0] + ends[1]).max(1));
        let most = if fewer < 2 * LONGEST_SPLINE { fewer } else { LONGEST_SPLINE };
        for count in (1..=most).rev() {
            let held = self.held;
            let Some(spline) = self.spline(&span, count..count + 1)? else {
                self.held = if best.is_some() { held } else { self.held };
                break;
            };
            best = Some(spline);
        }
        let middle = segments.start.midpoint(segments.end);
        let written = (segments.start + 1..segments.end)
            .filter(|&segment| !self.removal.sketch.segment(segment).implied);
        let cut = written.min_by_key(|segment| segment.abs_diff(middle));
        match cut.or((segments.len() > 2 * LONGEST_SPLINE).then_some(middle)) {
            Some(cut) if best.is_none() => Ok([
                self.shorter_splines(segments.start..cut)?,
                self.shorter_splines(cut..segments.end)?,
            ]
            .concat()),
            _ => Ok(best.into_iter().collect()),
        }
    }
}
