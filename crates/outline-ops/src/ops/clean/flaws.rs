//! What a designer, or a font's tests, would object to. `clean` makes no change that adds to it.

use std::f64::consts::FRAC_1_SQRT_2;

use fit_core::curve::{end_arm, start_arm};
use fit_core::tension::is_lopsided;
use fit_core::vector::angle;
use kurbo::{Line, ParamCurve, PathSeg, Point, Vec2};

use super::inspection::{Inspection, TOLERANCE};
use crate::Settings;
use crate::geometry::extrema::extrema;
use crate::geometry::tangents::tangents_agree;

/// For 1,000 units per em, the most by which a line is almost horizontal or vertical. More than
/// this is a design.
const SLIP: f64 = 3.0;
/// The steepest such slope, about 2°: a short line with a small rise is a diagonal.
const SLOPE: f64 = 1.0 / 30.0;
/// Font Bakery reports a line with up to this slope, half a degree, whatever its rise.
const SEMI_VERTICAL: f64 = 0.0088;
/// It also reports two lines in a row that turn by less than this many radians.
const COLLINEAR: f64 = 0.1;
/// Half a unit keeps a finding within the reach of a baseline, which excuses it by its place.
const SAME_PLACE: f64 = 0.5;

/// The flaws in a row of segments and at their joints.
#[derive(Default)]
pub(super) struct Flaws {
    almost_on_axis: usize,
    semi_vertical: usize,
    lopsided: usize,
    /// Those beside a curve. Between lines, every point that is needed is a corner.
    corners: usize,
    collinear: usize,
    kinks: Vec<Point>,
    missing_extrema: Vec<Point>,
}

impl Flaws {
    /// Each segment comes with whether its start is flagged as smooth.
    pub fn of(inspection: &Inspection, row: &[(bool, PathSeg)]) -> Self {
        let (settings, mut flaws) = (inspection.job.settings, Self::default());
        for &(_, curve) in row {
            if let PathSeg::Line(line) = curve {
                let is_semi_vertical = |(rise, run): (f64, f64)| rise <= SEMI_VERTICAL * run;
                flaws.almost_on_axis += usize::from(is_almost_on_axis(inspection, line));
                flaws.semi_vertical +=
                    usize::from(rise_and_run(inspection, line).is_some_and(is_semi_vertical));
                continue;
            }
            flaws.lopsided += usize::from(matches!(curve, PathSeg::Cubic(c) if is_lopsided(&c)));
            let deep = extrema(curve).into_iter().filter(|e| e.depth > settings.scaled(TOLERANCE));
            flaws.missing_extrema.extend(deep.map(|extremum| curve.eval(extremum.t)));
        }
        for (&(_, before), &(is_flagged, after)) in row.iter().zip(&row[1..]) {
            if let (PathSeg::Line(a), PathSeg::Line(b)) = (before, after) {
                flaws.collinear += usize::from(angle(a.p1 - a.p0, b.p1 - b.p0) < COLLINEAR);
            } else {
                flaws.corners += usize::from(!tangents_agree(before, after, settings));
            }
            if is_flagged && is_kink(inspection, before, after) {
                flaws.kinks.push(after.start());
            }
        }
        flaws
    }

    /// Whether there are more of any kind than before, or one in a new place.
    pub fn exceed(&self, old: &Self) -> bool {
        self.collinear > old.collinear || self.exceed_for_good(old)
    }

    /// The same without lines that lie in line with each other, which a later deletion may join.
    pub fn exceed_for_good(&self, old: &Self) -> bool {
        let has_new = |now: &[Point], was: &[Point]| {
            now.len() > was.len()
                || now.iter().any(|at| was.iter().all(|old| old.distance(*at) > SAME_PLACE))
        };
        self.almost_on_axis > old.almost_on_axis
            || self.semi_vertical > old.semi_vertical
            || self.lopsided > old.lopsided
            || self.corners > old.corners
            || has_new(&self.kinks, &old.kinks)
            || has_new(&self.missing_extrema, &old.missing_extrema)
    }
}

/// Whether tangents disagree by more than moving the shorter arm's end to another whole number
/// could fix.
pub(super) fn is_kink(inspection: &Inspection, incoming: PathSeg, outgoing: PathSeg) -> bool {
    let (a, b) = (end_arm(incoming), start_arm(outgoing));
    let aside = (a.normalize() - b.normalize()).length() * a.length().min(b.length());
    let excused = if a == a.round() && b == b.round() { FRAC_1_SQRT_2 } else { 0.0 };
    aside > excused && !tangents_agree(incoming, outgoing, inspection.job.settings)
}

/// Whether a part of a line, with its new ends rounded, may be almost horizontal or vertical.
pub(super) fn may_have_part_almost_on_axis(inspection: &Inspection, line: Line) -> bool {
    // Such a part rises by at least a step of the grid, and rounding takes at most one away.
    rise_and_run(inspection, line).is_some_and(|(rise, run)| rise <= 2.0 * SLOPE * run)
}

/// The smaller and the larger extent of a line that is not horizontal or vertical.
fn rise_and_run(inspection: &Inspection, line: Line) -> Option<(f64, f64)> {
    let (across, up) = ((line.p1.x - line.p0.x).abs(), (line.p1.y - line.p0.y).abs());
    (across.min(up) > inspection.negligible()).then_some((across.min(up), across.max(up)))
}

pub(super) fn is_almost_on_axis(inspection: &Inspection, line: Line) -> bool {
    let most = inspection.job.settings.scaled(SLIP);
    rise_and_run(inspection, line).is_some_and(|(rise, run)| rise <= most.min(SLOPE * run))
}

/// Whether a line that takes a run's place is oblique, where much of the run was horizontal or
/// vertical. On a shallow diagonal, rounding makes short pieces so by chance.
pub(super) fn tilts(run: &[PathSeg], curve: PathSeg) -> bool {
    let chord = |curve: &PathSeg| curve.end() - curve.start();
    let is_on_axis = |curve: &PathSeg| fit_core::vector::is_on_axis(chord(curve));
    let is_long = |piece: &&PathSeg| chord(piece).length() > chord(&curve).length() / 4.0;
    matches!(curve, PathSeg::Line(_))
        && !is_on_axis(&curve)
        && run.iter().filter(is_long).any(is_on_axis)
}

/// Whether a segment leaves and arrives along its chord and may be within the tolerance of it.
/// A small round corner is within the tolerance too, but turns.
pub(super) fn is_flat(curve: PathSeg, tolerance: f64, settings: &Settings) -> bool {
    /// An S reaches only 0.29 of the way to its handles.
    const HANDLES_ASIDE: f64 = 3.5;
    let way = curve.end() - curve.start();
    let follows = |arm: Vec2| {
        way.cross(arm).abs() <= HANDLES_ASIDE * tolerance * way.length()
            && angle(way, arm).to_degrees() <= settings.smooth_angle
    };
    way != Vec2::ZERO && follows(start_arm(curve)) && follows(end_arm(curve))
}
