//! A new `.glif` file, for a glyph that came from another format.

use kurbo::Vec2;
use norad::{AffineTransform, PointType};
use outline_ops::{Contour, PointKind};

use crate::Glyph;

/// A binary marks no point smooth. Those that turn by less than this many degrees are marked:
/// below the angle at which `check` would call them kinks.
const SMOOTH_ANGLE: f64 = 2.0;

pub(crate) fn to_norad(
    name: &str,
    glyph: &Glyph,
) -> Result<norad::Glyph, Box<dyn std::error::Error>> {
    glyph.outline.validate()?;
    let mut written = norad::Glyph::new(&norad::Name::new(name)?);
    written.width = glyph.advance;
    written.codepoints =
        norad::Codepoints::new(glyph.code_points.iter().filter_map(|&code| char::from_u32(code)));
    written.contours = glyph.outline.contours.iter().map(contour).collect();
    for component in &glyph.components {
        let [x_scale, xy_scale, yx_scale, y_scale, x_offset, y_offset] =
            component.transform.as_coeffs().map(|x| x + 0.0);
        let transform =
            AffineTransform { x_scale, xy_scale, yx_scale, y_scale, x_offset, y_offset };
        let base = norad::Name::new(&component.base)?;
        written.components.push(norad::Component::new(base, transform, None));
    }
    for anchor in &glyph.anchors {
        let name = norad::Name::new(&anchor.name).ok();
        written.anchors.push(norad::Anchor::new(anchor.at.x, anchor.at.y, name, None, None));
    }
    Ok(written)
}

fn contour(contour: &Contour) -> norad::Contour {
    let points = &contour.points;
    let point = |index: usize| {
        let [before, point, after] =
            [points.len() - 1, 0, 1].map(|step| &points[(index + step) % points.len()]);
        let (incoming, outgoing): (Vec2, Vec2) = (point.at - before.at, after.at - point.at);
        let is_straight = incoming.cross(outgoing).abs()
            < SMOOTH_ANGLE.to_radians().tan() * incoming.dot(outgoing);
        let has_handle = !(before.is_on_curve() && after.is_on_curve());
        let kind = match point.kind {
            PointKind::Move => PointType::Move,
            PointKind::Line => PointType::Line,
            PointKind::Cubic => PointType::Curve,
            PointKind::Quadratic => PointType::QCurve,
            PointKind::OffCurve => PointType::OffCurve,
        };
        let smooth = point.is_on_curve()
            && (point.smooth || (has_handle && is_straight && contour.is_closed()));
        // Adding zero turns −0 into 0.
        norad::ContourPoint::new(point.at.x + 0.0, point.at.y + 0.0, kind, smooth, None, None)
    };
    norad::Contour::new((0..points.len()).map(point).collect(), None)
}
