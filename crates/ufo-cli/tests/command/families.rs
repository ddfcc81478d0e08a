//! Which masters are edited together. In `thin`, a point is needless; in `bent`, the same point is
//! not. So it goes from a thin master exactly if that is edited without any bent one.

use font_io::{OpenOptions, Project};

use crate::workbench::{Workbench, component, cross, rectangle};

fn shape(x: i32) -> String {
    let point = format!("<point x='{x}' y='250' type='line'/></contour>");
    rectangle(0, 0, 100, 500).replace("</contour>", &point)
}

fn with_masters() -> Workbench {
    let bench = Workbench::new();
    for (ufo, x) in [("Thin.ufo", 0), ("Thin2.ufo", 0), ("Bent.ufo", -40), ("Bent2.ufo", -40)] {
        bench.ufo(ufo, &[("a", &shape(x)), ("plus", &cross(80 - x))]);
    }
    bench
}

fn points(bench: &Workbench, ufo: &str) -> usize {
    bench.structure(&format!("{ufo}/glyphs/a.glif")).0[0]
}

#[test]
fn a_designspace_keeps_its_masters_compatible_unless_they_are_independent() {
    let bench = with_masters();
    bench.designspace("spaces/F.designspace", &[("../Thin.ufo", 0, 0), ("../Bent.ufo", 100, 0)]);
    bench.run("clean spaces/F.designspace -o together", 0);
    bench.run("clean spaces/F.designspace -o alone --independent", 0);
    assert_eq!((points(&bench, "together/Thin.ufo"), points(&bench, "alone/Thin.ufo")), (5, 4));
    assert_eq!(bench.read("together/spaces/F.designspace"), bench.read("spaces/F.designspace"));
    assert_eq!(bench.structure("together/Bent.ufo/glyphs/plus.glif").0, [12]);
}

#[test]
fn discrete_locations_are_separate_families() {
    let bench = with_masters();
    let sources =
        [("Thin.ufo", 0, 0), ("Thin2.ufo", 100, 0), ("Bent.ufo", 0, 1), ("Bent2.ufo", 100, 1)];
    bench.designspace("F.designspace", &sources);
    bench.run("clean F.designspace --in-place", 0);
    assert_eq!(sources.map(|(ufo, ..)| points(&bench, ufo)), [4, 4, 5, 5]);
}

#[test]
fn designspaces_given_together_are_one_family() {
    let bench = with_masters();
    bench.designspace("F.designspace", &[("Thin.ufo", 0, 0), ("Thin2.ufo", 100, 0)]);
    bench.designspace("G.designspace", &[("Thin.ufo", 0, 0), ("Bent.ufo", 100, 0)]);
    bench.refuses("clean F.designspace --in-place", "G.designspace");
    bench.run("clean F.designspace G.designspace --in-place", 0);
    assert_eq!(points(&bench, "Thin2.ufo"), 5);
}

#[test]
fn a_glyph_that_differs_between_designspaces_stays_compatible_in_each() {
    let bench = with_masters();
    for ufo in ["Thin2.ufo", "Bent2.ufo"] {
        bench.ufo(ufo, &[("a", &cross(80))]);
    }
    bench.designspace("F.designspace", &[("Thin.ufo", 0, 0), ("Bent.ufo", 100, 0)]);
    bench.designspace("G.designspace", &[("Thin2.ufo", 0, 0), ("Bent2.ufo", 100, 0)]);
    let report = bench.report("clean F.designspace G.designspace --in-place", 0);
    assert_eq!((points(&bench, "Thin.ufo"), points(&bench, "Bent2.ufo")), (5, 12));
    assert_eq!(report["a"]["notes"], serde_json::json!([]));
}

#[test]
fn one_master_is_not_changed_in_place_without_the_others() {
    let bench = Workbench::new();
    bench.ufo("a/b/Thin.ufo", &[("a", &shape(0))]);
    bench.ufo("a/b/Bent.ufo", &[("a", &shape(-40))]);
    bench.designspace("F.designspace", &[("a/b/Thin.ufo", 0, 0), ("a/b/Bent.ufo", 100, 0)]);
    bench.refuses("clean a/b/Thin.ufo --in-place", "F.designspace");
    bench.refuses("clean a/b/Thin.ufo/glyphs/a.glif --in-place", "F.designspace");
    let errors = bench.run("clean a/b/Thin.ufo -o Copy.ufo", 0).errors;
    assert!(errors.starts_with("warning") && errors.contains("F.designspace"), "{errors}");

    bench.run("clean a/b/Thin.ufo a/b/Bent.ufo --in-place", 0);
    assert_eq!(points(&bench, "a/b/Thin.ufo"), 5);
    bench.replace("F.designspace", "</sources>", "");
    bench.refuses("clean a/b/Thin.ufo --in-place", "F.designspace, line");
    bench.run("clean a/b/Thin.ufo --in-place --independent", 0);
    assert_eq!(points(&bench, "a/b/Thin.ufo"), 4);
}

#[test]
fn a_missing_source_or_layer_stops_the_run() {
    let bench = with_masters();
    for (source, words) in [("Lost.ufo", "Lost.ufo is missing"), ("Bent.ufo:lost", "no layer lost")]
    {
        bench.designspace("F.designspace", &[("Thin.ufo", 0, 0), (source, 100, 0)]);
        bench.refuses("clean F.designspace --in-place", words);
        bench.refuses("clean F.designspace -o out", words);
    }
}

#[test]
fn a_glyph_that_one_master_spoils_stays_in_all() {
    let bench = with_masters();
    bench.designspace("F.designspace", &[("Thin.ufo", 0, 0), ("Bent.ufo", 100, 0)]);
    bench.replace("Bent.ufo/glyphs/plus.glif", "500", "NaN");
    bench.run("remove-overlap F.designspace --in-place", 1);
    assert_eq!(bench.structure("Thin.ufo/glyphs/plus.glif").0, [4, 4]);
}

#[test]
fn a_master_is_absent_only_if_it_has_no_components_or_anchors_either() {
    let with_bold = |outline: &str| {
        let bench = Workbench::new();
        bench.ufo("L.ufo", &[("a", &cross(40)), ("b", &cross(40))]);
        bench.ufo("B.ufo", &[("a", outline), ("b", &cross(80))]);
        bench.designspace("F.designspace", &[("L.ufo", 0, 0), ("B.ufo", 100, 0)]);
        bench
    };
    let check = "check F.designspace --only incompatible";
    with_bold(&component("b", 0)).run(check, 1);
    let bench = with_bold("");
    bench.run(check, 0);
    bench.replace("B.ufo/glyphs/a.glif", "<outline>", "<anchor name='top' x='0' y='0'/><outline>");
    bench.run(check, 1);
}

#[test]
fn incompatible_masters_are_named_and_edited_alone() {
    let bench = with_masters();
    bench.ufo("Bent.ufo", &[("a", &cross(80))]);
    bench.designspace("F.designspace", &[("Thin.ufo", 0, 0), ("Bent.ufo", 100, 0)]);
    let found = bench.report("check F.designspace --only incompatible", 1);
    assert_eq!(
        found["a"]["findings"][0]["message"],
        "Thin.ufo and Bent.ufo disagree at contour 0, point 4"
    );
    let report = bench.report("clean F.designspace --in-place", 0);
    assert_eq!(report["a"]["notes"][0]["kind"], "incompatible");
    assert_eq!((points(&bench, "Thin.ufo"), points(&bench, "Bent.ufo")), (4, 12));
}

#[test]
fn locations_are_mapped_and_normalised_with_the_default_first() {
    let bench = with_masters();
    bench.write(
        "F.designspace",
        "<designspace format='4.1'><axes><axis tag='wght' name='w' minimum='100' default='400' maximum='900'>\
         <map input='100' output='20'/><map input='400' output='60'/><map input='900' output='160'/></axis></axes><sources>\
         <source filename='Thin.ufo'><location><dimension name='w' xvalue='30'/></location></source>\
         <source filename='Bent.ufo'><location><dimension name='w' uservalue='650'/></location></source>\
         <source filename='Thin2.ufo'/></sources></designspace>",
    );
    let project = Project::open(&[bench.path("F.designspace")], &OpenOptions::default()).unwrap();
    let masters = project.families().next().unwrap().read(0).unwrap();
    assert_eq!(
        masters.iter().map(|master| master.location[0]).collect::<Vec<_>>(),
        [0.0, -0.75, 0.5]
    );
}
