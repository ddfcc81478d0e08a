//! What the command prints.

use crate::workbench::{Workbench, cross, rectangle};

#[test]
fn check_lists_each_finding_with_its_place() {
    let bench = Workbench::new();
    let slanted = rectangle(0, 0, 500, 500).replacen(r#"x="500" y="0""#, r#"x="500" y="1""#, 1);
    bench.ufo("A.ufo", &[("plus", &cross(80)), ("box", &slanted)]);
    let out = bench.run("check A.ufo", 1).out;
    let is_listed =
        |words: [&str; 3]| out.lines().any(|line| words.iter().all(|word| line.contains(word)));
    assert!(
        is_listed(["plus", "overlap", "(200, 200)"]) && is_listed(["box", "almost-level", "("]),
        "{out}"
    );
    bench.run("check A.ufo --skip overlap,almost-level", 0);
    assert_eq!(bench.run("check A.ufo --quiet", 1).out, "");
}

#[test]
fn a_baseline_excuses_only_the_findings_that_it_has() {
    let bench = Workbench::new();
    bench.ufo("A.ufo", &[("plus", &cross(80))]);
    bench.run("check A.ufo --json known.json", 1);
    bench.run("check A.ufo --baseline known.json --json known.json", 0);
    bench.ufo("Renamed.ufo", &[("plus", &cross(80))]);
    bench.run("check Renamed.ufo --baseline known.json", 0);

    bench.ufo(
        "A.ufo",
        &[("plus", &(cross(80) + &rectangle(450, 150, 600, 250))), ("new", &cross(80))],
    );
    let report = bench.report("check A.ufo --baseline known.json", 1);
    let states = |glyph: &str| -> Vec<_> {
        report[glyph]["findings"]
            .as_array()
            .unwrap()
            .iter()
            .map(|f| f["state"].as_str().unwrap())
            .collect()
    };
    assert!(states("plus").contains(&"known") && states("plus").contains(&"found"));
    assert!(!states("new").contains(&"known"));
    bench.write("other.json", "{}");
    bench.refuses("check A.ufo --baseline other.json", "not a report");
}

#[test]
fn a_baseline_of_earlier_rules_excuses_what_they_may_have_missed() {
    let bench = Workbench::new();
    // The bar's lower edge rises by 6 units. Beside the stem, each half of it rises by 3.
    let bar = r#"<contour><point x="0" y="300" type="line"/><point x="600" y="306" type="line"/>
        <point x="600" y="400" type="line"/><point x="0" y="400" type="line"/></contour>"#;
    let plus = bar.to_owned() + &rectangle(260, 0, 340, 700);
    bench.ufo("A.ufo", &[("plus", &plus)]);
    bench.run("check A.ufo --skip overlap", 0);
    bench.run("check A.ufo --skip almost-level --json known.json", 1);
    bench.run("check A.ufo --baseline known.json", 1);

    let earlier = bench.read("known.json").replace("\"rules\": 2,", "");
    bench.write("earlier.json", &earlier);
    let told = bench.run("check A.ufo --baseline earlier.json", 0).errors;
    assert!(told.contains("does not list (2); write it again with --json"), "{told}");
    bench.ufo("A.ufo", &[("plus", &(plus + &rectangle(0, 0, 100, 100)))]);
    bench.run("check A.ufo --baseline earlier.json", 1);
}

#[test]
fn the_report_does_not_depend_on_the_number_of_threads() {
    let bench = Workbench::with_sample();
    let [one, many] =
        [1, 7].map(|jobs| bench.json(&format!("clean Sample.designspace --jobs {jobs}"), 0));
    assert_eq!(one, many);
    assert_eq!((&one["totals"]["glyphs"], &one["written"]), (&28.into(), &false.into()));
}

#[test]
fn completions_manual_pages_and_the_reference_cover_every_option() {
    let bench = Workbench::new();
    let reference = include_str!("../../../../docs/commands.md");
    let completions = bench.run("completions fish", 0).out;
    bench.run("man -o pages", 0);
    assert_eq!(bench.read("pages/ufo-cli.1"), bench.run("man", 0).out);
    for line in completions.lines().filter(|line| line.contains("using_subcommand")) {
        let word_after = |mark| line.split_once(mark)?.1.split([' ', '"', ';']).next();
        let (Some(command), Some(option)) = (word_after("using_subcommand "), word_after(" -l "))
        else {
            continue;
        };
        let page = bench.read(&format!("pages/ufo-cli-{command}.1")).replace('\\', "");
        assert!(page.contains(&format!("--{option}")), "{command} --{option}");
        assert!(reference.contains(&format!("--{option}")), "docs/commands.md lacks --{option}");
    }
    assert!(completions.contains("-l drop-hints"));
}
