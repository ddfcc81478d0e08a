//! Putting new curves in the place of spans of a contour, in all masters alike.
//!
//! A place on a contour is a number whose whole part counts links and whose rest lies on one. On a
//! closed contour it counts on past the start.

use std::ops::Range;

use fit_core::{Family, FamilyFit, Run};
use kurbo::{Line, ParamCurve, PathSeg, Point};

use crate::outline::chain::{Chain, Link, Node};
use crate::{Error, Origin};

pub(crate) type Span = Range<f64>;

/// One contour in every master.
pub(crate) struct Sketch<'a> {
    pub chains: Vec<Chain>,
    /// For each link, the index of its segment in the source contour.
    pub segments: Vec<usize>,
    /// The weights of the masters at each place where drift counts.
    pub between: &'a [Vec<f64>],
}

/// What takes the place of a span.
#[derive(Clone)]
pub(crate) struct Redrawn {
    pub span: Span,
    /// By master. Quadratics that meet midway between their handles get implied points.
    pub curves: Vec<Vec<PathSeg>>,
    /// By master.
    pub distances: Vec<f64>,
    pub drift: f64,
}

impl Redrawn {
    pub fn cubics(span: Span, found: &FamilyFit) -> Self {
        let (curves, distances) =
            found.fits.iter().map(|fit| (vec![fit.cubic.into()], fit.distance)).unzip();
        Self { span, curves, distances, drift: found.drift }
    }

    /// Splines of `count` quadratics, if they can have the runs' tangents.
    pub fn quadratics(span: Span, family: &Family, count: usize, keep_area: bool) -> Option<Self> {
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

impl<'a> Sketch<'a> {
    pub fn new(drafts: &[Vec<Chain>], contour: usize, between: &'a [Vec<f64>]) -> Self {
        let chains: Vec<Chain> = drafts.iter().map(|chains| chains[contour].clone()).collect();
        Self { segments: (0..chains[0].links.len()).collect(), chains, between }
    }

    /// The number of links.
    pub fn count(&self) -> usize {
        self.segments.len()
    }

    pub fn is_closed(&self) -> bool {
        self.chains[0].is_closed()
    }

    /// A link of the first master, which has the structure of all.
    pub fn link(&self, link: usize) -> &Link {
        &self.chains[0].links[link % self.count()]
    }

    /// The links that a span touches, counted on past the start.
    pub fn links(span: &Span) -> Range<usize> {
        span.start as usize..span.end.ceil() as usize
    }

    pub fn point(&self, master: usize, place: f64) -> Point {
        let (chain, link) = (&self.chains[master], place as usize);
        match chain.end {
            Some(end) if link >= self.count() => end.at,
            _ if place.fract() == 0.0 => chain.links[link % self.count()].start.at,
            _ => chain.curve(link % self.count()).eval(place.fract()),
        }
    }

    pub fn curves(&self, master: usize, span: &Span) -> Vec<PathSeg> {
        let cut = |link: usize| {
            let curve = self.chains[master].curve(link % self.count());
            let part = (span.start - link as f64).max(0.0)..(span.end - link as f64).min(1.0);
            if part == (0.0..1.0) { curve } else { curve.subsegment(part) }
        };
        Self::links(span).map(cut).collect()
    }

    /// The span in every master, each run passed through `prepare` with its master's index.
    pub fn family(
        &self,
        span: &Span,
        prepare: &dyn Fn(usize, Run) -> Run,
    ) -> Result<Family<'a>, Error> {
        let run = |master: usize| Ok(prepare(master, Run::new(self.curves(master, span))?));
        let runs = (0..self.chains.len()).map(run).collect::<Result<_, fit_core::Error>>();
        runs.and_then(|runs| Family::new(runs, self.between))
            .map_err(|_| Error::Unsolved { cause: "a run of segments could not be measured" })
    }

    /// These curves, by master, in the place of a span.
    pub fn measured(&self, span: Span, curves: Vec<Vec<PathSeg>>) -> Result<Redrawn, Error> {
        let distance = |(master, new): (usize, &Vec<PathSeg>)| {
            fit_core::distance(&self.curves(master, &span), new)
        };
        let distances = curves.iter().enumerate().map(distance).collect();
        let drift = match self.between {
            [] => 0.0,
            _ => self.family(&span, &|_, run| run)?.drift(&curves, f64::INFINITY),
        };
        Ok(Redrawn { span, curves, distances, drift })
    }

    /// A line in the place of a span.
    pub fn line(&self, span: Span) -> Result<Redrawn, Error> {
        let line = |master| {
            vec![Line::new(self.point(master, span.start), self.point(master, span.end)).into()]
        };
        self.measured(span.clone(), (0..self.chains.len()).map(line).collect())
    }

    /// The chains with these changes, which are in order and go round at most once.
    pub fn redrawn(self, changes: &[Redrawn]) -> Vec<Chain> {
        let count = self.count();
        let first = changes
            .first()
            .filter(|_| self.is_closed())
            .map_or(0, |change| change.span.start as usize);
        let redraw = |(master, chain): (usize, &Chain)| {
            // Each link with the place at which it starts.
            let mut links: Vec<(f64, Link)> = Vec::with_capacity(count);
            let kept = |link: usize| (link as f64, chain.links[link % count]);
            let mut next = first;
            for change in changes {
                links.extend((next..change.span.start as usize).map(kept));
                links.extend(
                    self.successors(master, change)
                        .into_iter()
                        .map(|link| (change.span.start, link)),
                );
                next = Self::links(&change.span).end;
            }
            links.extend((next..first + count).map(kept));
            // If the start point has gone, the next point takes over.
            let start = links.iter().position(|(place, _)| *place >= count as f64).unwrap_or(0);
            links.rotate_left(start);
            let mut redrawn = chain.clone();
            redrawn.links = links.into_iter().map(|(_, link)| link).collect();
            redrawn
        };
        self.chains.iter().enumerate().map(redraw).collect()
    }

    fn successors(&self, master: usize, Redrawn { span, curves, .. }: &Redrawn) -> Vec<Link> {
        let (chain, touched) = (&self.chains[master], Self::links(span));
        let smooth = |at: Point| Node { smooth: true, ..Node::new(at) };
        let link =
            |curve: &PathSeg| Link { implied: true, ..Link::new(smooth(curve.start()), *curve) };
        let mut links: Vec<Link> = curves[master].iter().map(link).collect();
        let mut old: Vec<Link> =
            touched.clone().map(|link| chain.links[link % self.count()]).collect();
        // A link that is cut hands its outer handle on to the span at that end only.
        let (fresh_first, fresh_last) = (links[0], links[links.len() - 1]);
        if span.end.fract() != 0.0 {
            old.push(fresh_last);
        }
        let t = span.start.fract();
        if let Some(contour) = chain.source.filter(|_| t > 0.0) {
            let origin = Origin::Segment {
                contour,
                segment: self.segments[touched.start % self.count()],
                t,
            };
            let start = Node { origin, ..smooth(self.point(master, span.start)) };
            old.insert(0, Link { start, ..fresh_first });
        }
        Link::succeed(&mut links, &old);
        links
    }
}
