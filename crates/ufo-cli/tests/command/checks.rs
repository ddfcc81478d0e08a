//! What `check` says of broken masters, and their repair.

use std::collections::BTreeSet;

use crate::workbench::{Workbench, component, cross, glif, rectangle};

const BROKEN: &str = "cases/broken-masters/Mini.designspace";

#[test]
fn each_broken_glyph_gets_its_finding_and_the_fine_one_none() {
    let report = Workbench::with_sample().report(&format!("check {BROKEN}"), 1);
    for (glyph, kind, severity) in [
        ("startpoint", "start-point", "error"),
        ("order", "contour-order", "error"),
        ("reversed", "master-direction", "error"),
        ("comporder", "component-order", "error"),
        ("anchor", "anchor-mismatch", "error"),
        ("open", "open-contour", "error"),
        ("kink", "interpolation-kink", "advice"),
        ("shortseg", "short-segment", "advice"),
        ("dupcomp", "duplicate-component", "advice"),
        ("offbase", "off-metric", "advice"),
        ("flipped", "mirrored-component", "advice"),
    ] {
        let mut findings = report[glyph]["findings"].as_array().unwrap().iter();
        assert!(findings.any(|own| own["kind"] == kind && own["severity"] == severity), "{glyph}");
    }
    assert!(report["fine"].is_null());
}

#[test]
fn the_least_severity_that_fails_can_be_chosen() {
    let bench = Workbench::with_sample();
    for (glyph, statuses) in [("order", [1, 1, 1]), ("kink", [0, 1, 1]), ("offbase", [0, 0, 1])] {
        let check = format!("check {BROKEN} --glyphs {glyph}");
        for (severity, status) in ["error", "warning", "advice"].into_iter().zip(statuses) {
            bench.run(&format!("{check} --fail-on {severity}"), status);
        }
        bench.run(&check, statuses[1]);
    }
}

#[test]
fn the_terminal_has_errors_first_and_only_counts_advice_and_the_overlaps_of_masters() {
    let bench = Workbench::with_sample();
    let listed = |flags: &str, status| -> Vec<String> {
        let out = bench.run(&format!("check {BROKEN}{flags}"), status).out;
        let lines = out.lines().take_while(|line| !line.starts_with(BROKEN));
        lines.map(|line| line.split_whitespace().nth(1).unwrap().to_owned()).collect()
    };
    let expected = "anchor-mismatch incompatible component-order open-contour contour-order \
                    master-direction start-point missing-extremum";
    assert_eq!(listed("", 1).join(" "), expected);
    assert_eq!(listed(" --only off-metric", 0), ["off-metric"]);
    assert_eq!(listed(" --verbose", 1).iter().filter(|kind| *kind == "off-metric").count(), 8);
    assert!(
        bench.run(&format!("check {BROKEN}"), 1).out.contains("  off-metric in 1 glyph: offbase")
    );
}

#[test]
fn annotations_name_the_file_and_keep_a_name_from_being_a_command() {
    let bench = Workbench::new();
    bench.ufo("A,B.ufo", &[("a%", &cross(80))]);
    let mut command = bench.command("check A,B.ufo --annotate github -q");
    let out =
        String::from_utf8(command.env_remove("GITHUB_WORKSPACE").output().unwrap().stdout).unwrap();
    let start = "::warning file=A%2CB.ufo/glyphs/a%25.glif,title=a%25%3A overlap::a%25 at (";
    assert!(out.starts_with(start) && out.lines().count() == 1, "{out}");
}

#[test]
fn a_repair_rewrites_only_the_masters_at_fault() {
    let bench = Workbench::with_sample();
    let before = bench.files("cases/broken-masters");
    bench.run(&format!("make-compatible {BROKEN} --in-place"), 0);
    let after = bench.files("cases/broken-masters");
    let changed: BTreeSet<_> =
        before.keys().filter(|path| before[*path] != after[*path]).cloned().collect();
    let names = ["comporder", "order", "reversed", "startpoint"];
    assert_eq!(changed, names.map(|name| format!("Bold.ufo/glyphs/{name}.glif").into()).into());
    let bold = |name| bench.glyph(&format!("cases/broken-masters/Bold.ufo/glyphs/{name}.glif"));
    assert_eq!(bold("startpoint").contours, bold("fine").contours);
    assert_eq!(bold("reversed").contours, bold("fine").contours);
    assert_eq!(bold("order").contours[0].points[0].y, 0.0);
    assert_eq!(bold("comporder").components[0].base.as_str(), "dot");
    bench.run(&format!("check {BROKEN} --fail-on error --exclude anchor,open"), 0);
}

#[test]
fn data_about_components_follows_them_to_their_new_places() {
    let bench = Workbench::new();
    let (a, b) = (component("a", 0), component("b", 300));
    let square = rectangle(0, 0, 100, 100);
    bench.ufo("L.ufo", &[("a", &square), ("b", &square), ("c", &(a.clone() + &b))]);
    bench.ufo("B.ufo", &[("a", &square), ("b", &square), ("c", "")]);
    let with_lib = |outline: String, locked: &str| {
        let key = "<key>com.schriftgestaltung.componentsLocked</key>";
        let lib = format!("<lib><dict>{key}<array>{locked}</array></dict></lib></glyph>");
        glif("c", &outline).replace("</glyph>", &lib)
    };
    bench.write("B.ufo/glyphs/c.glif", with_lib(b.clone() + &a, "<true/><false/>"));
    bench.run("make-compatible L.ufo B.ufo --in-place", 0);
    assert_eq!(bench.read("B.ufo/glyphs/c.glif"), with_lib(a + &b, "<false/><true/>"));
}

#[test]
fn static_fonts_are_matched_to_the_one_that_is_named_first() {
    let bench = Workbench::new();
    bench.ufo("Z.ufo", &[("a", &rectangle(0, 0, 80, 700))]);
    bench.ufo("A.ufo", &[("a", &rectangle(160, 700, 0, 0)), ("only", &cross(80))]);
    bench.run("make-compatible Z.ufo A.ufo -o out", 0);
    assert_eq!(bench.files("out/Z.ufo"), bench.files("Z.ufo"));
    assert_eq!(bench.read("out/A.ufo/glyphs/a.glif"), glif("a", &rectangle(0, 0, 160, 700)));
    bench.refuses("make-compatible Z.ufo --in-place", "no masters to match");
    bench.refuses("make-compatible out --in-place", "name two or more");
}

#[test]
fn a_component_in_one_master_and_contours_in_another_need_decomposing() {
    let (bench, stem) = (Workbench::new(), rectangle(0, 0, 80, 700));
    bench.ufo("L.ufo", &[("I", &stem), ("l", &component("I", 0))]);
    bench.ufo("B.ufo", &[("I", &stem), ("l", &rectangle(0, 0, 160, 700))]);
    let out = bench.run("make-compatible L.ufo B.ufo", 0).out;
    assert!(
        out.contains("B.ufo could not be matched") && out.contains("--decompose always"),
        "{out}"
    );
    bench.run("make-compatible L.ufo B.ufo --decompose always --in-place", 0);
    assert_eq!(bench.structure("L.ufo/glyphs/l.glif"), (vec![4], 0));
}

#[test]
fn cleaning_on_request_knows_the_heights_and_the_components() {
    let bench = Workbench::with_sample();
    bench.run(&format!("clean {BROKEN} --also off-metric,duplicate-component -o out"), 0);
    for ufo in ["Regular", "Bold"] {
        let points =
            bench.glyph(&format!("out/{ufo}.ufo/glyphs/offbase.glif")).contours.remove(0).points;
        assert_eq!(Vec::from_iter(points.iter().map(|point| point.y)), [0.0, 0.0, 700.0, 700.0]);
        assert_eq!(bench.structure(&format!("out/{ufo}.ufo/glyphs/dupcomp.glif")), (vec![], 1));
    }
}

#[test]
fn a_clockwise_majority_does_not_reverse_the_glyph_that_is_right() {
    let (bench, font) = (Workbench::with_sample(), "cases/clockwise-majority/in.ufo");
    let run = bench.run(&format!("clean {font} -o same.ufo"), 0);
    assert!(run.errors.contains("--direction"), "{}", run.errors);
    assert_eq!(bench.files("same.ufo"), bench.files(font));
    let report = bench.report(&format!("clean {font} --direction ccw"), 0);
    assert_eq!(Vec::from_iter(report.as_object().unwrap().keys()), ["a", "b"]);
}
