//! The box of an offset, found without drawing it.
//!
//! The pen keeps the direction of every edge. So an offset is outermost where its source is, or at the
//! tip of a miter.

use fit_core::curve::{end_arm, start_arm};
use fit_core::to_cubic;
use fit_core::vector::{length, unit};
use kurbo::{Affine, ParamCurve, ParamCurveDeriv, Point, Rect, Vec2};

use crate::Join;
use crate::geometry::extrema::extrema;
use crate::geometry::nearby::{grown, is_point};
use crate::outline::EditContour;
use crate::sweep::corner::miter_step;
use crate::sweep::pen::{Pen, right_of};
use crate::sweep::spine::Style;

/// The sine of a turn that is only the noise of arithmetic.
const STRAIGHT: f64 = 1e-6;

/// The box, set upright, of what a pen makes of contours with their ink on the left. `None` unless
/// the pen is convex and grows, and the corners are mitered.
pub(super) fn grown_box(
    contours: &[EditContour],
    pen: Pen,
    style: &Style,
    upright: Affine,
) -> Option<Rect> {
    let Pen::Axes { x, y, .. } = pen else { return None };
    if style.join != Join::Miter || x.min(y) <= 0.0 || x.max(y) > 2.0 * x.min(y) {
        return None;
    }
    let mut found = Rect::new(f64::MAX, f64::MAX, f64::MIN, f64::MIN);
    let mut add = |at: Point| found = grown(found, upright * at);
    let touch = |along: Vec2| pen.touch(right_of(along)).0;
    let reach = style.miter_limit * pen.size();
    for contour in contours.iter().filter(|own| own.is_closed()) {
        let curves = contour.curves().filter(|own| !is_point(*own));
        let mut before = unit(curves.clone().last().map_or(Vec2::ZERO, end_arm));
        for curve in curves {
            let (at, after) = (curve.start(), unit(start_arm(curve)));
            if before.cross(after).abs() <= STRAIGHT {
                // The side to which a cusp turns is the corner's to find.
                add(Some(at + touch(after)).filter(|_| before.dot(after) > 0.0)?);
            } else if before.cross(after) > 0.0 {
                let tip = miter_step(pen, [before, after], f64::INFINITY);
                let outward = unit(before - after);
                let cut_off = |from: Vec2, along: Vec2| {
                    from + ((reach - from.dot(outward)) / along.dot(outward)).max(0.0) * along
                };
                let ends = match length(tip) > reach && tip.dot(outward) > reach {
                    true => [cut_off(touch(before), before), cut_off(touch(after), -after)],
                    false => [tip; 2],
                };
                ends.into_iter().for_each(|end| add(at + end));
            }
            for turn in extrema(upright * curve) {
                add(curve.eval(turn.t)
                    + touch(unit(to_cubic(curve).deriv().eval(turn.t).to_vec2())));
            }
            before = unit(end_arm(curve));
        }
    }
    (found.x0 <= found.x1).then_some(found)
}
