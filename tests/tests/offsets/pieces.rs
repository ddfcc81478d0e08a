//! An independent construction of joins, caps and widths: the ink as a heap of small polygons.
//!
//! Each step along a curve sweeps the quadrilateral between two normals, each corner adds a wedge
//! and each end a cap. Nothing is fitted, cut or united: a point has ink if some polygon holds it.

use std::f64::consts::{PI, TAU};

use fastrand::Rng;
use kurbo::{
    BezPath, CubicBez, ParamCurve, ParamCurveArclen, ParamCurveDeriv, Point, Rect, Shape, Vec2,
};
use outline_ops::{Cap, Contour, Join, Outline, Stroke, Taper};
use workspace_tests::swept::{Polylines, samples};

const STEPS: u32 = 128;

/// A place on a contour, its direction, and how far the ink reaches to its right.
#[derive(Clone, Copy)]
struct Station {
    at: Point,
    along: Vec2,
    reach: f64,
}

impl Station {
    fn edge(self) -> Point {
        self.at - self.reach * self.along.turn_90()
    }

    fn mirrored(self) -> Self {
        Self { reach: -self.reach, ..self }
    }
}

#[derive(Default)]
pub struct Pieces {
    polygons: Vec<(Rect, BezPath)>,
    /// The source of an offset, and whether the polygons are added to its ink or cut from it.
    ink: Option<(Polylines, bool)>,
}

impl Pieces {
    /// The source must have no overlaps, and run counter-clockwise.
    pub fn offset(source: &Outline, distance: f64, join: Join, limit: f64) -> Self {
        let mut pieces =
            Self { ink: Some((Polylines::new(source), distance > 0.0)), ..Self::default() };
        for contour in &source.contours {
            pieces.side(&stations(contour, [distance; 2], Taper::Parameter), true, join, limit);
        }
        pieces
    }

    /// For a round nib. Only an open contour may taper.
    pub fn stroke(source: &Outline, options: &Stroke) -> Self {
        let widths = [&options.width, options.end_width.as_ref().unwrap_or(&options.width)];
        let mut pieces = Self::default();
        for contour in &source.contours {
            let right =
                stations(contour, widths.map(|width| 0.5 * width.of(0).unwrap()), options.taper);
            let left: Vec<Vec<_>> =
                right.iter().map(|run| run.iter().map(|s| s.mirrored()).collect()).collect();
            for side in [&right, &left] {
                pieces.side(side, contour.is_closed(), options.join, options.miter_limit);
            }
            if !contour.is_closed() {
                pieces.cap(Station { along: -right[0][0].along, ..right[0][0] }, options.cap);
                pieces.cap(right[right.len() - 1][STEPS as usize], options.cap);
            }
        }
        pieces
    }

    fn add(&mut self, corners: impl IntoIterator<Item = Point>) {
        let mut corners = corners.into_iter();
        let mut path = BezPath::new();
        path.move_to(corners.next().unwrap());
        corners.for_each(|corner| path.line_to(corner));
        path.close_path();
        self.polygons.push((path.bounding_box(), path));
    }

    fn side(&mut self, runs: &[Vec<Station>], is_closed: bool, join: Join, limit: f64) {
        for pair in runs.iter().flat_map(|run| run.windows(2)) {
            self.add([pair[0].at, pair[0].edge(), pair[1].edge(), pair[1].at]);
        }
        for (before, after) in runs.iter().zip(runs[1..].iter().chain(is_closed.then(|| &runs[0])))
        {
            let (a, b) = (before[STEPS as usize], after[0]);
            let turn = a.along.cross(b.along).atan2(a.along.dot(b.along));
            if turn * a.reach <= 0.0 {
                continue;
            }
            // How far each edge goes on: to the miter's tip, or to where the limit cuts it off.
            let (sin, cos) = (0.5 * turn.abs()).sin_cos();
            let run = a.reach.abs() * (sin / cos).min((limit - cos) / sin);
            match join {
                // The manual: a stroke that doubles back has no miter.
                Join::Miter if self.ink.is_none() && turn.abs() > 165_f64.to_radians() => {
                    self.fan(a, turn)
                }
                Join::Miter => self.add([
                    a.at,
                    a.edge(),
                    a.edge() + run * a.along,
                    b.edge() - run * b.along,
                    b.edge(),
                ]),
                Join::Round => self.fan(a, turn),
                _ => self.add([a.at, a.edge(), b.edge()]),
            }
        }
    }

    fn fan(&mut self, from: Station, turn: f64) {
        let turned = |step| Vec2::from_angle(turn * f64::from(step) / f64::from(STEPS));
        let rim =
            (0..=STEPS).map(|step| from.at + (from.edge() - from.at).rotate_scale(turned(step)));
        self.add(rim.chain([from.at]));
    }

    fn cap(&mut self, end: Station, cap: Cap) {
        let (right, left, ahead) = (end.edge(), end.mirrored().edge(), end.reach * end.along);
        match cap {
            Cap::Round => self.fan(end, PI),
            Cap::Square => self.add([right, right + ahead, left + ahead, left]),
            _ => {}
        }
    }

    fn covers(&self, at: Point) -> bool {
        let is_swept =
            self.polygons.iter().any(|(extent, path)| extent.contains(at) && path.contains(at));
        match &self.ink {
            Some((ink, true)) => is_swept || ink.winding(at) != 0,
            Some((ink, false)) => !is_swept && ink.winding(at) != 0,
            None => is_swept,
        }
    }

    /// Looks for a disc, a little wider than the tolerance, in which a result is wrong throughout.
    pub fn check(&self, result: &Outline, tolerance: f64) -> Result<(), String> {
        let (ink, rng) = (Polylines::new(result), &mut Rng::with_seed(1));
        let beside = samples(result, 8)
            .flat_map(|(at, normal)| [-1.3, 1.3].map(|side| at + side * tolerance * normal));
        let mut probes: Vec<Point> = beside.collect();
        for (extent, path) in &self.polygons {
            let count =
                if path.elements().len() == 5 { usize::from(rng.u8(..16) == 0) } else { 12 };
            let mut anywhere = || {
                extent.origin() + Vec2::new(extent.width() * rng.f64(), extent.height() * rng.f64())
            };
            probes.extend((0..count).map(|_| anywhere()));
        }
        let is_wrong = |at: Point| ink.winding(at).abs() != i32::from(self.covers(at));
        let rim = |at: Point| {
            (0..12).map(move |step| {
                at + 0.6 * tolerance * Vec2::from_angle(TAU * f64::from(step) / 12.0)
            })
        };
        match probes.into_iter().find(|&at| is_wrong(at) && rim(at).all(is_wrong)) {
            Some(at) => Err(format!("winding {} at {at}", ink.winding(at))),
            None => Ok(()),
        }
    }
}

/// The stations of each segment, with a reach that goes from one value to the other.
fn stations(contour: &Contour, [from, to]: [f64; 2], taper: Taper) -> Vec<Vec<Station>> {
    let curves: Vec<CubicBez> = contour.segments().map(|s| fit_core::to_cubic(s.curve)).collect();
    let way = |curve: &CubicBez, t: f64| match taper {
        Taper::Length if from != to => curve.subsegment(0.0..t).arclen(1e-6),
        _ => t,
    };
    let (total, mut before) = (curves.iter().map(|curve| way(curve, 1.0)).sum::<f64>(), 0.0);
    let run = |curve: &CubicBez| {
        let station = |t: f64| Station {
            at: curve.eval(t),
            along: curve.deriv().eval(t.clamp(1e-7, 1.0 - 1e-7)).to_vec2().normalize(),
            reach: from + (to - from) * (before + way(curve, t)) / total,
        };
        let run = (0..=STEPS).map(|step| station(f64::from(step) / f64::from(STEPS))).collect();
        before += way(curve, 1.0);
        run
    };
    curves.iter().map(run).collect()
}
