//! SVG path data. kurbo's reader is not used, as it stops at a stray character without a word.

use outline_ops::Outline;
use outline_ops::kurbo::{BezPath, PathEl};
use outline_ops_wasm::Failure;
use svgtypes::{PathParser, PathSegment, SimplePathSegment, SimplifyingPathParser};

/// The number of cubics in an arc grows with its radii, and must stay small.
const MAX_RADIUS: f64 = 1e15;
/// Far more than any drawing has.
const MAX_SEGMENTS: usize = 1_000_000;

pub fn read(data: &str) -> Result<Outline, Failure> {
    let refuse = |cause: &dyn std::fmt::Display| {
        Failure::new("invalid-outline", format!("the path data cannot be read: {cause}"))
    };
    let mut reach: f64 = 0.0;
    for segment in PathParser::from(data) {
        if let PathSegment::EllipticalArc { rx, ry, .. } = segment.map_err(|e| refuse(&e))? {
            reach = reach.max(rx.abs()).max(ry.abs());
        }
    }
    if reach > MAX_RADIUS {
        return Err(refuse(&"an arc has a radius beyond 1e15"));
    }

    let mut elements = Vec::new();
    for segment in SimplifyingPathParser::from(data) {
        let element = match segment.map_err(|error| refuse(&error))? {
            SimplePathSegment::MoveTo { x, y } => PathEl::MoveTo((x, y).into()),
            SimplePathSegment::LineTo { x, y } => PathEl::LineTo((x, y).into()),
            SimplePathSegment::Quadratic { x1, y1, x, y } => {
                PathEl::QuadTo((x1, y1).into(), (x, y).into())
            }
            SimplePathSegment::CurveTo { x1, y1, x2, y2, x, y } => {
                PathEl::CurveTo((x1, y1).into(), (x2, y2).into(), (x, y).into())
            }
            SimplePathSegment::ClosePath => PathEl::ClosePath,
        };
        if elements.len() == MAX_SEGMENTS {
            return Err(refuse(&"it has more than a million segments"));
        }
        elements.push(element);
    }
    let outline = Outline::from(&BezPath::from_vec(elements));
    outline.validate()?;
    Ok(outline)
}
