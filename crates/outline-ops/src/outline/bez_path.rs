//! Outlines to and from kurbo's paths, for callers who need no tags or flags.

use kurbo::{BezPath, ParamCurve, PathEl, PathSeg};

use crate::{Contour, ContourPoint, Outline, PointKind};

impl From<&BezPath> for Outline {
    fn from(path: &BezPath) -> Self {
        let mut contours: Vec<Contour> = Vec::new();
        let mut points: Vec<ContourPoint> = Vec::new();
        let mut start = kurbo::Point::ZERO;
        let handle = |at| ContourPoint::new(at, PointKind::OffCurve);
        for element in path.elements() {
            if let PathEl::MoveTo(at) = *element {
                contours.push(Contour::new(std::mem::take(&mut points)));
                start = at;
            }
            if points.is_empty() && *element != PathEl::ClosePath {
                points.push(ContourPoint::new(start, PointKind::Move));
            }
            match *element {
                PathEl::MoveTo(_) => {}
                PathEl::LineTo(end) => points.push(ContourPoint::new(end, PointKind::Line)),
                PathEl::QuadTo(a, end) => {
                    points.extend([handle(a), ContourPoint::new(end, PointKind::Quadratic)]);
                }
                PathEl::CurveTo(a, b, end) => {
                    points.extend([handle(a), handle(b), ContourPoint::new(end, PointKind::Cubic)]);
                }
                PathEl::ClosePath => contours.push(closed(std::mem::take(&mut points))),
            }
        }
        contours.push(Contour::new(points));
        contours.retain(|contour| !contour.points.is_empty());
        Self::new(contours)
    }
}

fn closed(mut points: Vec<ContourPoint>) -> Contour {
    match points.as_mut_slice() {
        [first, .., last] if first.at == last.at => {
            first.kind = last.kind;
            points.pop();
        }
        [first, ..] => first.kind = PointKind::Line,
        [] => {}
    }
    Contour::new(points)
}

impl From<&Outline> for BezPath {
    fn from(outline: &Outline) -> Self {
        let mut path = BezPath::new();
        for contour in &outline.contours {
            let Some(first) = contour.points.first() else { continue };
            let mut curves = contour.segments().map(|segment| segment.curve).peekable();
            let start = curves.peek().map_or(first.at, PathSeg::start);
            path.move_to(start);
            while let Some(curve) = curves.next() {
                let is_last_line = curves.peek().is_none() && matches!(curve, PathSeg::Line(_));
                if !(contour.is_closed() && is_last_line && curve.start() != start) {
                    path.push(curve.as_path_el());
                }
            }
            if contour.is_closed() {
                path.close_path();
            }
        }
        path
    }
}
