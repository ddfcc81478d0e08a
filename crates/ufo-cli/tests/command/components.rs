//! Decomposing, and directions that composites depend on.

use crate::workbench::{Workbench, component, cross, rectangle};

/// Twice the signed area of a glyph's first contour, which is a polygon.
fn area(bench: &Workbench, path: &str) -> f64 {
    let points = &bench.glyph(path).contours[0].points;
    points.iter().zip(points.iter().cycle().skip(1)).map(|(a, b)| a.x * b.y - b.x * a.y).sum()
}

#[test]
fn components_are_decomposed_never_where_they_overlap_or_always() {
    let bench = Workbench::new();
    let pair = |gap| component("bar", 0) + &component("bar", gap);
    bench.ufo(
        "A.ufo",
        &[("bar", &rectangle(0, 0, 100, 500)), ("apart", &pair(200)), ("close", &pair(50))],
    );
    let (kept, one, two) = ((vec![], 2), (vec![4], 0), (vec![4, 4], 0));
    for (when, apart, close) in
        [("never", &kept, &kept), ("overlapping", &kept, &one), ("always", &two, &one)]
    {
        let report =
            bench.report(&format!("remove-overlap A.ufo --decompose {when} -o {when}.ufo"), 0);
        assert_eq!(&bench.structure(&format!("{when}.ufo/glyphs/apart.glif")), apart);
        assert_eq!(&bench.structure(&format!("{when}.ufo/glyphs/close.glif")), close);
        assert_eq!(report["close"]["findings"][0]["kind"] == "component-overlap", when == "never");
    }
}

#[test]
fn a_mirrored_component_keeps_its_direction_as_contours() {
    let bench = Workbench::new();
    let mirrored = "<component base='bar' xScale='-1'/>";
    bench.ufo("A.ufo", &[("bar", &rectangle(0, 0, 100, 500)), ("rab", mirrored)]);
    bench.run("remove-overlap A.ufo --decompose always --in-place", 0);
    assert_eq!(area(&bench, "A.ufo/glyphs/rab.glif"), 100_000.0);
}

#[test]
fn clean_reverses_a_glyph_unless_the_ink_of_a_composite_would_change() {
    let bench = Workbench::new();
    let (large, odd) = (rectangle(500, 0, 0, 500), rectangle(100, 100, 200, 200));
    let (holed, beside) =
        (component("a", 0) + &component("hole", 0), component("a", 0) + &component("odd", 900));
    bench.ufo(
        "A.ufo",
        &[
            ("a", &large),
            ("b", &large),
            ("c", &large),
            ("hole", &odd),
            ("odd", &odd),
            ("holed", &holed),
            ("beside", &beside),
        ],
    );
    let report = bench.report("clean A.ufo --direction cw -o B.ufo", 0);
    let areas =
        |ufo| ["a", "hole", "odd"].map(|name| area(&bench, &format!("{ufo}/glyphs/{name}.glif")));
    assert_eq!(areas("B.ufo"), [-500_000.0, 20_000.0, -20_000.0]);
    assert!(report["hole"]["notes"][0]["message"].as_str().unwrap().contains("holed"));
    bench.run("check B.ufo --direction cw --only direction", 0);

    bench.run("clean A.ufo --direction ccw --decompose always -o C.ufo", 0);
    assert_eq!(areas("C.ufo"), [500_000.0, 20_000.0, 20_000.0]);
    assert_eq!(bench.structure("C.ufo/glyphs/holed.glif"), (vec![4, 4], 0));
}

#[test]
fn components_stay_where_contours_would_not_interpolate_as_they_do() {
    let bench = Workbench::new();
    let (thin, thick) = (rectangle(0, 0, 20, 500), rectangle(0, 0, 200, 500));
    let users = [component("odd", 0), component("sparse", 0)];
    for (ufo, odd, bar) in [("L.ufo", &thin, &thin), ("B.ufo", &cross(80), &thick)] {
        bench.ufo(ufo, &[("odd", odd), ("sparse", bar), ("a", &users[0]), ("b", &users[1])]);
    }
    bench.layer("L.ufo", "middle", &[("sparse", &rectangle(0, 0, 60, 500))]);
    bench.designspace(
        "F.designspace",
        &[("L.ufo", 0, 0), ("B.ufo", 100, 0), ("L.ufo:middle", 50, 0)],
    );
    let report = bench.report("add-extrema F.designspace --decompose always", 0);
    for (glyph, words) in [("a", "not be compatible"), ("b", "move by 50.0")] {
        assert_eq!(report[glyph]["status"], "unchanged");
        assert!(report[glyph]["notes"][0]["message"].as_str().unwrap().contains(words), "{report}");
    }
}

#[test]
fn a_base_that_a_sparse_master_lacks_is_interpolated() {
    let bench = Workbench::new();
    let user = component("bar", 0);
    bench.ufo("L.ufo", &[("bar", &rectangle(0, 0, 20, 500)), ("a", &user)]);
    bench.ufo("B.ufo", &[("bar", &rectangle(0, 0, 220, 500)), ("a", &user)]);
    bench.layer("L.ufo", "middle", &[("a", &user)]);
    bench.designspace(
        "F.designspace",
        &[("L.ufo", 0, 0), ("B.ufo", 100, 0), ("L.ufo:middle", 25, 0)],
    );
    bench.run("add-extrema F.designspace --decompose always --in-place", 0);
    assert_eq!(area(&bench, "L.ufo/glyphs.middle/a.glif"), 2.0 * 70.0 * 500.0);
}
