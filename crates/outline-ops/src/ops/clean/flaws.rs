//! What a designer, or a font's tests, would object to. `clean` makes no change that adds to it.

use fit_core::curve::{end_arm, start_arm};
use fit_core::tension::is_lopsided;
use fit_core::vector::angle;
use kurbo::{Line, ParamCurve, PathSeg, Vec2};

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

/// How often each kind of flaw occurs in a row of segments and at their joints.
pub(super) fn all(inspection: &Inspection, curves: &[PathSeg]) -> [usize; 6] {
    let is_collinear = |pair: &&[PathSeg]| matches!(pair, [PathSeg::Line(a), PathSeg::Line(b)] if angle(a.p1 - a.p0, b.p1 - b.p0) < COLLINEAR);
    let [a, b, c, d, e] = lasting(inspection, curves);
    [a, b, c, d, e, curves.windows(2).filter(is_collinear).count()]
}

/// The same without lines that lie in line with each other, which a later deletion may join.
pub(super) fn lasting(inspection: &Inspection, curves: &[PathSeg]) -> [usize; 5] {
    let settings = inspection.job.settings;
    let count =
        |test: &dyn Fn(PathSeg) -> bool| curves.iter().filter(|curve| test(**curve)).count();
    let lines = |test: &dyn Fn(Line) -> bool| {
        count(&|curve| matches!(curve, PathSeg::Line(line) if test(line)))
    };
    let depths = curves.iter().flat_map(|curve| extrema(*curve)).map(|extremum| extremum.depth);
    // A corner stays one. Only the joints at the ends can change, and those inside were smooth.
    let is_corner = |pair: &&[PathSeg]| !tangents_agree(pair[0], pair[1], settings);
    [
        lines(&|line| is_almost_on_axis(inspection, line)),
        lines(&|line| {
            rise_and_run(inspection, line).is_some_and(|(rise, run)| rise <= SEMI_VERTICAL * run)
        }),
        count(&|curve| matches!(curve, PathSeg::Cubic(cubic) if is_lopsided(&cubic))),
        depths.filter(|&depth| depth > settings.scaled(TOLERANCE)).count(),
        curves.windows(2).filter(is_corner).count(),
    ]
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
