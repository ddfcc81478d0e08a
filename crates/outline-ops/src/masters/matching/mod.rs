//! Which contours and points of a glyph's masters correspond, judged by their shapes alone.
//!
//! The masters join the default one by one, the most similar first. Each is compared with a blend
//! of those before it, as in the progressive alignment of sequences (Feng and Doolittle, 1987):
//!
//! 1. [`drawn`] scales all masters to one box.
//! 2. [`align`] finds the points that correspond in two contours, at the costs of [`shape`].
//! 3. [`pairs`] lets [`assign`] choose the contours by those costs, and says if it is in doubt.
//! 4. [`columns`] takes the master in.
//!
//! Where the points differ, each master is then aligned again beside all the others.

mod align;
mod assign;
mod columns;
mod doubt;
mod drawn;
mod pairs;
mod shape;

use std::rc::Rc;

use kurbo::{Affine, Point, Rect, Size};

use super::Job;
use crate::geometry::nearby::hull;
use crate::outline::EditContour;
use crate::{Finding, Kind};
pub(crate) use assign::{MOST_PARTS, assign};
pub(crate) use columns::{Columns, Track};
use doubt::Doubt;
use drawn::Drawn;
pub(crate) use drawn::Gauge;
use pairs::Pairs;
use shape::Shape;

/// For 1,000 units per em, how far an outline may move when it loses a point. A point that was
/// added and rounded lies up to 0.71 from the outline.
pub(crate) const TOLERANCE: f64 = 0.8;
/// For 1,000 units per em, what is added to the sides of each master's box. A hairline is then not
/// stretched to the width of a black stem, which would turn its every slope.
const MARGIN: f64 = 100.0;

/// The contours of all masters, in the order of the default's.
pub(crate) struct Matching {
    pub contours: Vec<Columns>,
}

impl Matching {
    /// The error names the first master that is in doubt.
    pub fn new(job: &Job, gauge: Gauge) -> Result<Self, (usize, Doubt)> {
        let default = job.default_master();
        let counts = job.outlines.iter().map(|outline| outline.contours.len());
        let count = job.outlines[default].contours.len();
        if let Some((master, own)) = counts.enumerate().find(|&(_, own)| own != count) {
            return Err((master, Doubt::ContourCount(count, own)));
        }
        let (masters, traits) = in_one_frame(job);
        let start =
            |drawn: &Rc<Drawn>| Columns { tracks: vec![Track::new(default, drawn.clone())] };
        let mut contours: Vec<Columns> = masters[default].iter().map(start).collect();
        let mut joined = vec![default];
        let mut waiting: Vec<usize> = (0..masters.len()).filter(|&m| m != default).collect();
        while !waiting.is_empty() {
            let nearest =
                |m| joined.iter().map(|&j| traits.gap(m, j)).fold(f64::INFINITY, f64::min);
            let gaps = waiting.iter().map(|&master| nearest(master)).enumerate();
            let master = waiting.remove(gaps.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |n| n.0));
            let blends: Vec<_> =
                contours.iter().map(|own| traits.blend_like(master, own)).collect();
            let best = Pairs::new(gauge, &contours, &blends, &masters[master]).best();
            let best = best.map_err(|doubt| (master, doubt))?;
            for ((columns, blend), pairing) in contours.iter_mut().zip(&blends).zip(best) {
                columns.join(blend, Track::new(master, pairing.drawn), &pairing.path);
            }
            joined.push(master);
        }
        for columns in contours.iter_mut().filter(|own| own.has_gaps() && own.tracks.len() > 2) {
            realign(columns, &traits, gauge);
            columns.start_with(default);
        }
        Ok(Self { contours })
    }

    /// Where the masters are not drawn as they correspond.
    pub fn findings(&self) -> Vec<Finding> {
        let mut findings: Vec<Finding> = Vec::new();
        for (index, columns) in self.contours.iter().enumerate() {
            for track in &columns.tracks[1..] {
                let (contour, master) = (&track.drawn.contour, track.master);
                let first = contour.segments.first().map(|segment| segment.start).or(contour.end);
                let at = first.map_or(Point::ZERO, |point| point.at);
                let is_listed = |f: &Finding| (f.kind, f.master) == (Kind::ContourOrder, master);
                if contour.source != Some(index) && !findings.iter().any(is_listed) {
                    findings.push(Finding::new(Kind::ContourOrder, master, at));
                }
                if track.drawn.is_reversed {
                    findings.push(Finding::new(Kind::MasterDirection, master, at));
                }
                if !track.starts_as_drawn() {
                    let right = track.point(track.places[0]).round() + kurbo::Vec2::ZERO;
                    let message = format!(
                        "a contour starts here, but ({}, {}) matches the default master's start",
                        right.x, right.y
                    );
                    findings.push(Finding::saying(Kind::StartPoint, master, at, &message));
                }
                let has_point = |track: &Track, column| track.own_point(column).is_some();
                let differs = |&c: &usize| has_point(track, c) != has_point(&columns.tracks[0], c);
                if let Some(column) = (0..columns.count()).find(differs) {
                    let message = "the points here do not correspond to the default master's";
                    let at = track.point(track.places[column]);
                    findings.push(Finding::saying(Kind::Incompatible, master, at, message));
                }
            }
        }
        findings
    }
}

/// Aligns each master once more, now that all the others have a say in which points belong.
fn realign(columns: &mut Columns, traits: &Traits, gauge: Gauge) {
    for _ in 0..columns.tracks.len() {
        let mut others = Columns { tracks: columns.tracks.clone() };
        let Track { master, drawn, .. } = others.remove(0);
        let (blend, own) = (traits.blend_like(master, &others), Track::new(master, drawn));
        let prices = [others.prices(gauge), own.drawn.prices(gauge)];
        let shapes = [(&blend, &prices[0][..]), (&own.drawn.shape, &prices[1][..])];
        let Some(path) = align::elastic(shapes[0], shapes[1], None, f64::INFINITY) else { return };
        others.join(&blend, own, &path);
        *columns = others;
    }
}

/// For each master, the logarithms of its width, its height and its mean stroke.
struct Traits(Vec<[f64; 3]>);

impl Traits {
    /// How unlike two masters are.
    fn gap(&self, a: usize, b: usize) -> f64 {
        self.0[a].iter().zip(&self.0[b]).map(|(a, b)| (a - b).powi(2)).sum()
    }

    /// A blend of some columns in which the masters count most that are most like this one.
    fn blend_like(&self, master: usize, columns: &Columns) -> Shape {
        /// Masters that are within a tenth of each other count alike.
        const SAME: f64 = 0.01;
        let weights = columns.tracks.iter().map(|own| 1.0 / (self.gap(master, own.master) + SAME));
        let sum: f64 = weights.clone().sum();
        columns.blend(&weights.map(|weight| weight / sum).collect::<Vec<_>>())
    }
}

/// The contours of each master, scaled so that all have the same box and an em of 1,000.
fn in_one_frame(job: &Job) -> (Vec<Vec<Rc<Drawn>>>, Traits) {
    let masters: Vec<Vec<EditContour>> = job.outlines.iter().map(EditContour::all).collect();
    let unit = job.settings.scaled(1.0);
    let bounds = |contours: &Vec<EditContour>| {
        let boxes = contours.iter().filter(|contour| !contour.segments.is_empty()).map(hull);
        let all: Rect = boxes.reduce(|a, b| a.union(b)).unwrap_or_default();
        all.inflate(MARGIN * unit / 2.0, MARGIN * unit / 2.0)
    };
    let boxes: Vec<Rect> = masters.iter().map(bounds).collect();
    let size =
        boxes.iter().fold(Size::ZERO, |sum, own| sum + own.size()) / (boxes.len() as f64 * unit);
    let framed = |(contours, own): (Vec<EditContour>, &Rect)| {
        let frame = Affine::translate(-own.center().to_vec2())
            .then_scale_non_uniform(size.width / own.width(), size.height / own.height());
        let drawn: Vec<_> =
            contours.into_iter().map(|c| Rc::new(Drawn::new(c, false, frame))).collect();
        let area: f64 = drawn.iter().map(|drawn| drawn.shape.area).sum();
        let perimeter: f64 = drawn.iter().map(|drawn| drawn.shape.perimeter()).sum();
        let stroke = 1.0 + 2.0 * area.abs() / (perimeter + 1.0);
        (drawn, [own.width(), own.height(), stroke].map(f64::ln))
    };
    let (masters, traits) = masters.into_iter().zip(&boxes).map(framed).unzip();
    (masters, Traits(traits))
}
