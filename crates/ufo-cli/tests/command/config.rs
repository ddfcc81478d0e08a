//! `ufo-cli.toml`.

use crate::workbench::{Workbench, cross};

fn project(config: &str) -> Workbench {
    let bench = Workbench::new();
    bench.ufo("sources/F.ufo", &[("plus", &cross(80)), ("plus.alt", &cross(90))]);
    bench.write("ufo-cli.toml", config);
    bench
}

#[test]
fn options_come_from_above_the_font_and_flags_win() {
    let bench = project(
        "[check]\nskip = ['overlap']\n\n[offset]\ndistance = { F = -10 }\njoin = 'bevel'\n",
    );
    bench.run("check sources/F.ufo", 0);
    bench.run("check sources/F.ufo --skip kink", 1);
    bench.run("check sources/F.ufo --no-config", 1);
    bench.run("offset sources/F.ufo -o a.ufo", 0);
    bench.run("offset sources/F.ufo --no-config --distance=-10 --join bevel -o b.ufo", 0);
    assert_eq!(bench.files("a.ufo"), bench.files("b.ufo"));
}

#[test]
fn kinds_are_ignored_by_glyph_in_checking_and_in_cleaning() {
    let bench = project("[ignore]\n'*.alt' = ['overlap']\n");
    for (command, status) in [("check", 1), ("clean", 0)] {
        let report = bench.report(&format!("{command} sources/F.ufo"), status);
        assert_eq!(Vec::from_iter(report.as_object().unwrap().keys()), ["plus"]);
    }
}

#[test]
fn a_path_starts_at_the_file() {
    let bench = project("");
    bench.run("check sources/F.ufo --json sources/known.json", 1);
    bench.write("sources/ufo-cli.toml", "\u{feff}[check]\r\nbaseline = 'known.json'\r\n");
    bench.run("check sources/F.ufo", 0);
}

#[test]
fn a_mistake_is_named_with_its_line_whichever_command_runs() {
    for (config, words) in [
        ("[check]\nskip = []\ntolerence = 2\n", "line 3: unknown key tolerence"),
        ("\n[chekc]\n", "line 2: unknown key chekc"),
        ("drift = 3\n", "line 1: unknown key drift"),
        ("[simplify]\n\ntolerance = -1\n", "line 3: invalid value '-1'"),
        ("[ignore]\na = ['knik']\n", "line 2: "),
        ("[clean]\nin-place = true\n", "line 2: --in-place can be given only on the command line"),
        ("[check]\nverbose = 'yes'\n", "line 2: verbose must be true or false"),
        ("[check\n", "line 1: "),
    ] {
        project(config).refuses("clean sources/F.ufo", words);
    }
}
