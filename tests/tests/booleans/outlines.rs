//! The outline model: which segments points describe, and which points are refused.

use kurbo::{BezPath, PathSeg, QuadBez};
use outline_ops::PointKind::{Cubic, Line, Move, OffCurve, Quadratic};
use outline_ops::{Contour, ContourPoint, Outline, PointKind};

use crate::outline;

/// Points of these kinds on the corners of a square, then on its sides.
fn contour(kinds: &[PointKind]) -> Contour {
    let places = [(0.0, 0.0), (4.0, 0.0), (4.0, 4.0), (0.0, 4.0), (0.0, 2.0)];
    Contour::new(
        places.into_iter().zip(kinds).map(|(at, &kind)| ContourPoint::new(at, kind)).collect(),
    )
}

fn svg(kinds: &[PointKind]) -> String {
    BezPath::from(&Outline::new(vec![contour(kinds)])).to_svg()
}

#[test]
fn a_contour_of_handles_alone_passes_through_their_midpoints() {
    let curves: Vec<PathSeg> = contour(&[OffCurve; 4]).segments().map(|s| s.curve).collect();
    assert_eq!(curves.len(), 4);
    assert_eq!(curves[0], QuadBez::new((0.0, 2.0), (0.0, 0.0), (2.0, 0.0)).into());
}

#[test]
fn curves_with_too_few_handles_have_a_lower_degree() {
    assert_eq!(svg(&[Move, Cubic, Quadratic]), "M0,0 L4,0 L4,4");
    assert_eq!(svg(&[Move, OffCurve, Cubic]), "M0,0 Q4,0 4,4");
}

#[test]
fn a_closed_contour_may_start_with_a_handle() {
    assert_eq!(svg(&[OffCurve, Cubic, Line, OffCurve]), "M4,0 L4,4 C0,4 0,0 4,0 Z");
}

#[test]
fn paths_come_back_as_they_were() {
    let data = "M0,0 L9,0 Q9,9 5,9 C3,9 0,5 0,0 Z M1,1 L2,2";
    assert_eq!(BezPath::from(&outline(data)).to_svg(), data);
}

#[test]
fn reversing_twice_gives_the_same_points() {
    for kinds in [
        &[OffCurve; 4][..],
        &[OffCurve, Cubic, Line, OffCurve],
        &[Move, OffCurve, OffCurve, Quadratic, Line],
        &[Line],
    ] {
        let source = contour(kinds);
        assert_eq!(source.reversed().reversed(), source);
    }
}

#[test]
fn points_that_form_no_segment_are_named() {
    let error = |kinds| Outline::new(vec![contour(kinds)]).validate().unwrap_err().to_string();
    assert_eq!(
        error(&[Line, OffCurve, Line]),
        "contour 0, point 2: a line point cannot follow a handle"
    );
    assert_eq!(
        error(&[Move, OffCurve]),
        "contour 0, point 1: an open contour cannot end with a handle"
    );
    assert!(error(&[Line, Move]).contains("must be the first"));
    assert!(error(&[Cubic, OffCurve, OffCurve, OffCurve]).contains("more than two handles"));
}
