//! A bad glyph stays and is named; so does a bad font, and a bad option stops the run.

use crate::workbench::{Workbench, component, cross, glif};

/// Runs on a font in which `bad` must fail in these words, while `good` is done.
#[track_caller]
fn fails_alone(bench: &Workbench, words: &str) {
    let errors = bench.run("remove-overlap A.ufo -o B.ufo --quiet", 1).errors;
    assert!(errors.contains(words) && errors.contains("bad was left unchanged"), "{errors}");
    assert_eq!(bench.structure("B.ufo/glyphs/good.glif").0, [12]);
}

fn with_bad_glyph(outline: &str) -> Workbench {
    let bench = Workbench::new();
    bench.ufo("A.ufo", &[("bad", outline), ("good", &cross(80))]);
    bench
}

#[test]
fn an_unreadable_glyph_does_not_stop_even_those_that_use_it() {
    let bench = with_bad_glyph(&cross(80).replacen("500", "12,5", 1));
    bench.replace("A.ufo/glyphs/good.glif", "</outline>", "<component base='bad'/></outline>");
    fails_alone(&bench, "A.ufo/glyphs/bad.glif, line 5: point has x=\"12,5\"");
    assert_eq!(bench.read("B.ufo/glyphs/bad.glif"), bench.read("A.ufo/glyphs/bad.glif"));
}

#[test]
fn cycles_and_missing_bases_are_errors() {
    fails_alone(&with_bad_glyph(&component("bad", 0)), "cycle: bad > bad");
    fails_alone(&with_bad_glyph(&component("lost", 0)), "lost, a base glyph that is missing");
}

#[test]
fn components_that_nest_or_multiply_without_end_are_refused() {
    for (levels, copies, words) in
        [(70, 1, "limit of 64 levels"), (30, 2, "limit of 10000 components")]
    {
        let level = |n| (format!("g{n}"), component(&format!("g{}", n + 1), 0).repeat(copies));
        let mut glyphs: Vec<(String, String)> = (0..levels).map(level).collect();
        glyphs.push((format!("g{levels}"), String::new()));
        glyphs.extend([("bad".into(), component("g0", 0)), ("good".into(), cross(80))]);
        let bench = Workbench::new();
        bench.ufo("A.ufo", &glyphs.iter().map(|(a, b)| (&a[..], &b[..])).collect::<Vec<_>>());
        fails_alone(&bench, words);
    }
}

#[test]
fn a_file_that_is_missing_or_huge_is_an_error() {
    let bench = with_bad_glyph("");
    std::fs::remove_file(bench.path("A.ufo/glyphs/bad.glif")).unwrap();
    fails_alone(&bench, "bad.glif: it is missing");
    let bench = with_bad_glyph("");
    let file = std::fs::File::create(bench.path("A.ufo/glyphs/bad.glif")).unwrap();
    file.set_len(font_io::limits::GLIF_BYTES + 1).unwrap();
    fails_alone(&bench, "larger than the limit of 32 MiB");
}

#[test]
fn contents_cannot_lead_outside_the_font() {
    let bench = with_bad_glyph("");
    bench.write("outside.glif", glif("bad", &cross(80)));
    bench.replace("A.ufo/glyphs/contents.plist", "bad.glif", "../../outside.glif");
    fails_alone(&bench, "contents.plist: the file name ../../outside.glif leads outside");
    bench.replace(
        "A.ufo/layercontents.plist",
        "</array><!--",
        "</array><array><string>up</string><string>..</string></array><!--",
    );
    bench.refuses("clean A.ufo --layer up --in-place", "leads outside");
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_only_inside_the_font() {
    for (target, file, status, contours) in [
        ("../../real.glif", "real.glif", 1, 2),
        ("../data/real.glif", "A.ufo/data/real.glif", 0, 1),
    ] {
        let bench = with_bad_glyph("");
        bench.write(file, glif("bad", &cross(80)));
        let link = bench.path("A.ufo/glyphs/bad.glif");
        std::fs::remove_file(&link).unwrap();
        std::os::unix::fs::symlink(target, &link).unwrap();
        let errors = bench.run("remove-overlap A.ufo --in-place", status).errors;
        assert_eq!(errors.contains("symbolic link that leads outside"), status == 1, "{errors}");
        assert!(link.is_symlink());
        assert_eq!(bench.structure(file).0.len(), contours);
    }
}

#[test]
fn a_path_to_no_font_stops_the_run_and_a_font_that_cannot_be_read_fails_alone() {
    let bench = with_bad_glyph("");
    bench.write("folder/file", "");
    bench.write("cut.ufoz", "PK\x03\x04");
    bench.write("cut.glif", "<glyph>");
    bench.write("empty.designspace", "<designspace format='5.0'><sources/></designspace>");
    bench.write("old.vfb", "");
    bench.refuses("remove-overlap A.ufo none.ufo --in-place", "none.ufo: cannot open it");
    bench.refuses("remove-overlap A.ufo folder --in-place", "no metainfo.plist");
    for (font, words) in [
        ("old.vfb", "it is a FontLab source"),
        ("cut.ufoz", "not a sound zip archive"),
        ("cut.glif", "cut.glif, line 1"),
        ("empty.designspace", "no sources"),
    ] {
        bench.refuses(&format!("remove-overlap {font} --in-place"), words);
        let errors = bench.run(&format!("remove-overlap {font} A.ufo -o {font}-out"), 1).errors;
        assert!(errors.contains(words), "{errors}");
        assert_eq!(bench.structure(&format!("{font}-out/A.ufo/glyphs/good.glif")).0, [12]);
    }
    assert_eq!(bench.json("clean folder", 2)["error"]["file"], "folder");
}

#[test]
fn options_that_cannot_be_used_stop_the_run() {
    let bench = with_bad_glyph("");
    for (arguments, words) in [
        ("clean --tolerance 0", "above zero"),
        ("clean --tolerance NaN", "finite"),
        ("clean --round 0", "auto, none or a grid"),
        ("clean --only overlaps", "overlap"),
        ("clean --smooth-angle 90", "below 90"),
        ("clean --jobs 0", "--jobs"),
        ("clean -o B.ufo", "cannot be used with"),
        ("delete-point", "--name"),
    ] {
        bench.refuses(&format!("{arguments} A.ufo --in-place"), words);
    }
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    let bench = with_bad_glyph(&component("\u{9b}2J", 0));
    fails_alone(&bench, "\\u{9b}2J");
}
