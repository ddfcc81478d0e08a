//! Thousands of curves whose boxes all overlap, which the engine must part in another way.

use kurbo::{BezPath, Circle, Point, Shape};
use outline_ops::{Outline, overlaps};
use workspace_tests::scan::closed_path;

use crate::{merged, outline};

#[test]
fn a_bar_across_a_hatch_meets_every_diagonal() {
    const COUNT: u32 = 2000;
    const HEIGHT: f64 = 100_000.0;
    let diagonal = |index| format!("M{},0 h20 l{HEIGHT},{HEIGHT} h-20 Z ", 60 * index);
    let hatch: String = (0..COUNT).map(diagonal).collect();
    assert_eq!(overlaps(&outline(&hatch)), Ok(false));

    let result = merged(&outline(&format!("{hatch} M0,50000 H200000 v10 H0 Z")));
    assert_eq!(result.contours.len(), 1);
    assert_eq!(result.contours[0].points.len(), 8 * COUNT as usize + 4);
    let area = f64::from(COUNT) * 20.0 * (HEIGHT - 10.0) + 200_000.0 * 10.0;
    assert!((closed_path(&result).area() - area).abs() < 1.0);
}

#[test]
fn one_displaced_ring_among_hundreds_is_found() {
    const COUNT: u32 = 400;
    const DISPLACED: u32 = 234;
    let rings = |shift: f64| {
        let mut all = BezPath::new();
        for index in 0..COUNT {
            let centre = Point::new(if index == DISPLACED { shift } else { 0.0 }, 0.0);
            let ring = Circle::new(centre, 40.0 * f64::from(index + 1)).to_path(10.0);
            all.extend(if index % 2 == 0 { ring.reverse_subpaths() } else { ring });
        }
        all
    };
    assert_eq!(overlaps(&Outline::from(&rings(39.0))), Ok(false));

    let crossed = rings(45.0);
    let result = merged(&Outline::from(&crossed));
    assert_ne!(result, Outline::from(&crossed));
    let (path, radius) = (closed_path(&result), 40.0 * f64::from(DISPLACED + 1));
    for step in 0..120 {
        for side in [-1.0, 1.0] {
            let at = Point::new(side * (radius - 89.3 + 1.5 * f64::from(step)), 3.0);
            assert_eq!(path.winding(at).abs(), i32::from(crossed.winding(at) != 0), "{at}");
        }
    }
}
