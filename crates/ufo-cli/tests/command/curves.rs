//! The commands that draw curves again: what they take from the font, and which points they choose.

use kurbo::{CubicBez, ParamCurveCurvature, Point};

use crate::workbench::Workbench;

const GLIF: &str = "A.ufo/glyphs/a.glif";

/// A font whose one contour has these points: `l` ends a line, `c` a smooth curve, `o` is a handle.
fn with_contour(points: &[(i32, i32, char)]) -> Workbench {
    let point = |(x, y, kind): &(i32, i32, char)| {
        let kind = match kind {
            'l' => r#" type="line""#,
            'c' => r#" type="curve" smooth="yes""#,
            _ => "",
        };
        format!("<point x=\"{x}\" y=\"{y}\"{kind}/>\n")
    };
    let (bench, points) = (Workbench::new(), String::from_iter(points.iter().map(point)));
    bench.ufo("A.ufo", &[("a", &format!("<contour>\n{points}</contour>\n"))]);
    bench
}

/// A half circle of two curves, whose handles are uneven and whose curvature jumps at the top.
fn with_arch() -> Workbench {
    let right = [(400, 0, 'l'), (400, 130, 'o'), (290, 200, 'o'), (200, 200, 'c')];
    with_contour(&[&right[..], &[(70, 200, 'o'), (0, 90, 'o'), (0, 0, 'c')]].concat())
}

fn edited(bench: &Workbench, command: &str) -> Vec<Point> {
    bench.run(&format!("{command} A.ufo --in-place"), 0);
    bench.glyph(GLIF).contours[0].points.iter().map(|point| Point::new(point.x, point.y)).collect()
}

#[test]
fn balance_evens_all_handles_or_those_of_the_chosen_curves() {
    let unevenness = |command| {
        let p = edited(&with_arch(), command);
        [(p[1].y - (p[2].x - 200.0)).abs(), ((200.0 - p[4].x) - p[5].y).abs()]
    };
    // Rounding may leave one handle a unit longer.
    assert!(unevenness("balance --tolerance 10").iter().all(|&gap| gap <= 1.0));
    let [chosen, other] = unevenness("balance --tolerance 10 --at 400,0 --at 200,200");
    assert!(chosen <= 1.0 && other == 40.0);
    with_arch().refuses("balance A.ufo --at 7,7 --in-place", "point at 7,7");
}

#[test]
fn harmonize_evens_the_curvature_at_all_smooth_points_or_the_chosen_ones() {
    let jump = |command| {
        let p = edited(&with_arch(), command);
        let [right, left] = [0, 3].map(|i| CubicBez::new(p[i], p[i + 1], p[i + 2], p[i + 3]));
        right.curvature(1.0) / left.curvature(0.0)
    };
    assert!((jump("harmonize --tolerance 20") - 1.0).abs() < 0.03);
    assert!((jump("harmonize --tolerance 20 --at 200,200") - 1.0).abs() < 0.03);
    assert!(jump("harmonize --tolerance 20 --at 0,0") > 1.3);
}

#[test]
fn redraw_takes_the_italic_angle_from_the_font() {
    let redrawn = |command| {
        let corners = [(0, 0), (40, 0), (80, 0), (102, 100), (20, 100)];
        let bench = with_contour(&corners.map(|(x, y)| (x, y, 'l')));
        let info = "<plist><dict><key>italicAngle</key><integer>-12</integer></dict></plist>";
        bench.write("A.ufo/fontinfo.plist", info);
        edited(&bench, command)
    };
    assert_eq!(redrawn("redraw"), redrawn("redraw --italic-angle -12"));
    assert_ne!(redrawn("redraw"), redrawn("redraw --italic-angle 0"));
}

#[test]
fn a_deletion_can_keep_the_closest_curve() {
    let handles = |keep| {
        let points = edited(&with_arch(), &format!("delete-point --at 200,200 --keep {keep}"));
        assert_eq!(points.len(), 4);
        points
    };
    assert_ne!(handles("closest"), handles("area"));
}
