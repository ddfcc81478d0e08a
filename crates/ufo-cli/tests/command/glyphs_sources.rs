//! Glyphs sources, and what their compilers make of a drawing, also in UFOs that glyphsLib wrote.

use serde_json::Value;

use crate::workbench::Workbench;

const SAMPLE: &str = "Sample.glyphs";

/// The text of one glyph of a `.glyphs` file, from its name to the next glyph's.
fn glyph(font: &str, name: &str) -> String {
    let (_, rest) = font.split_once(&format!("glyphname = {name};")).unwrap();
    rest.split("glyphname").next().unwrap().to_owned()
}

/// The nodes of each path in a text, as they are spelled, with a blank between them.
fn paths(text: &str) -> Vec<String> {
    let nodes = |list: &str| list.split_once("\n);").unwrap().0.replace(",\n", " ");
    text.split("nodes = (\n").skip(1).map(nodes).collect()
}

fn node_counts(text: &str) -> Vec<usize> {
    paths(text).iter().map(|path| path.matches(['l', 'c', 'L']).count()).collect()
}

/// The sample before and after a command that works on one glyph, and the glyph's notes.
fn edited(arguments: &str, name: &str) -> (String, String, String) {
    let bench = Workbench::with_sample();
    let report = bench.report(&format!("{arguments} {SAMPLE} --glyphs {name} -o out.glyphs"), 0);
    let [before, after] = [SAMPLE, "out.glyphs"].map(|file| bench.read(file));
    let (old, new) = (glyph(&before, name), glyph(&after, name));
    assert_eq!(before.replacen(&old, &new, 1), after, "another glyph changed");
    (old, new, notes(&report[name]))
}

fn notes(glyph: &Value) -> String {
    glyph["notes"].to_string()
}

#[test]
fn a_merged_path_keeps_its_attributes_and_node_data_and_other_layers_stay() {
    let (before, after, _) = edited("remove-overlap", "H");
    let merged = "(160,0,l) (160,320,l) (500,320,l) (500,0,l) (580,0,l) (580,700,l) (500,700,l) \
                  (500,400,l) (160,400,l) (160,700,l) (80,700,l) (80,0,l,{\nname = foot;\n})";
    let (old, new) = (paths(&before), paths(&after));
    assert_eq!(new[2], merged);
    assert_eq!(after.matches("attr = {\nfillColor = (0,255);\n};\nclosed = 1;").count(), 2);
    // The backgrounds of both masters, and the backup.
    assert_eq!([&new[..2], &new[3..5], &new[6..]], [&old[..2], &old[5..7], &old[10..]]);
}

#[test]
fn a_layer_is_edited_when_it_is_named() {
    let (_, after, _) = edited("remove-overlap --layer background", "H");
    assert_eq!(node_counts(&after), [12, 4, 4, 4, 12, 4, 4, 4, 4, 4]);
    let (_, after, _) = edited("remove-overlap --layer Sketch", "H");
    assert_eq!(node_counts(&after)[10..], [8]);
    let (_, after, _) = edited("combine --op difference --with-layer background", "H");
    assert!(after.contains("(160,560,l)") && after.contains("(160,600,l)"));
    Workbench::with_sample().refuses("clean Sample.glyphs --layer Wider", "Sketch, Wide");
}

#[test]
fn intermediate_layers_and_poles_stay_compatible_and_alternates_are_a_family_of_their_own() {
    assert_eq!(node_counts(&edited("remove-overlap", "plus").1), [12; 3]);
    assert_eq!(node_counts(&edited("remove-overlap", "_part.cross").1), [12; 4]);
    let (_, after, notes) = edited("remove-overlap", "cent");
    let counts = node_counts(&after);
    assert_eq!((counts.len(), notes.as_str()), (10, "[]"));
    assert_eq!((&counts[..3], &counts[6..8]), (&counts[3..6], &counts[8..]));
}

#[test]
fn an_open_corner_is_erased_where_its_loop_would_become_ink() {
    let corner = "(500,0,l) (500,80,l) (160,80,l) (160,700,l) (80,700,l) (80,0,l)";
    for command in ["remove-overlap", "clean"] {
        assert_eq!(paths(&edited(command, "L").1)[0], corner);
    }
    let grown = "(510,-10,l) (510,90,l) (170,90,l) (170,710,l) (70,710,l) (70,-10,l)";
    assert_eq!(paths(&edited("offset --distance 10", "L").1)[0], grown);
    let (_, after, _) = edited("remove-overlap --decompose always", "Lslash");
    assert!(after.contains("(160,700,l)") && !after.contains("740") && !after.contains("ref"));
}

#[test]
fn an_open_corner_of_an_operand_is_no_ink_either() {
    let bench = Workbench::with_sample();
    bench.ufo("A.ufo", &[("L", ""), ("i", "")]);
    let report = bench.report("combine A.ufo --op union --with-font Sample.glyphs --in-place", 1);
    assert_eq!(bench.structure("A.ufo/glyphs/L.glif").0, [6]);
    assert!(report["i"]["error"].to_string().contains("corner components"));
}

#[test]
fn an_open_corner_stays_where_it_does_no_harm() {
    for command in ["convert --to quadratic", "simplify", "clean --skip overlap"] {
        let (_, after, _) = edited(command, "D");
        assert_eq!(after.matches("(80,-30,l),\n(50,0,l)").count(), 2, "{command}");
    }
}

#[test]
fn a_corner_component_follows_its_node_or_protects_the_glyph() {
    let (_, after, _) = edited("remove-overlap --drop-hints", "i");
    assert_eq!(node_counts(&after), [12, 4, 12, 4]);
    assert_eq!(after.matches("name = _corner.serif;\norigin = (1,3);").count(), 2);
    for command in ["remove-overlap --drop-hints", "embolden --x 10 --y 10"] {
        let (before, after, notes) = edited(command, "f");
        assert!(before == after && notes.contains("corner or cap"), "{command}: {notes}");
    }
}

#[test]
fn what_only_a_compiler_can_draw_is_left_with_a_note() {
    for (command, name, words) in [
        ("simplify", "slash", "skeleton"),
        ("stroke --width 20", "_corner.serif", "fit it to their paths"),
        ("remove-overlap --decompose always", "t", "smart components"),
        ("embolden --x 20 --y 0", "t", "smart components"),
    ] {
        let (before, after, notes) = edited(command, name);
        assert!(before == after && notes.contains(words), "{command}: {notes}");
    }
}

#[test]
fn hints_protect_a_glyph_until_they_are_dropped() {
    let bench = Workbench::with_sample();
    bench.run("remove-overlap Sample.glyphs --glyphs I -o out.glyphs", 1);
    assert_eq!(bench.read("out.glyphs"), bench.read(SAMPLE));
    let (_, after, _) = edited("remove-overlap --drop-hints", "I");
    assert!(after.starts_with("\nlayers = (\n{\nlayerId = regular;") && !after.contains("hints"));
}

#[test]
fn emboldening_moves_advances_anchors_and_components() {
    let bench = Workbench::with_sample();
    bench.run("embolden Sample.glyphs --x 40 --y 0 --glyphs H*,dot* --in-place", 0);
    let font = bench.read(SAMPLE);
    assert_eq!(glyph(&font, "H").matches("name = top;\npos = (350,700);").count(), 2);
    let composite = "{\nref = H;\n},\n{\npos = (350,0);\nref = dotaccentcomb;\n}\n);\nwidth = 700;";
    assert_eq!(glyph(&font, "Hdotaccent").matches(composite).count(), 2);
}

#[test]
fn format_2_is_written_in_its_own_spelling() {
    let bench = Workbench::with_sample();
    let font = "cases/smart-component/T.glyphs";
    bench.replace(font, "\"100 0 LINE\"", r#""100.0 0 LINE {name = \"a b\";}""#);
    bench.replace(font, "piece = {\nWidth = 50;\n};", "transform = \"{1, 0, 0, 1, 10, 0}\";");
    bench.run(&format!("remove-overlap {font} --decompose always --in-place"), 0);
    let text = bench.read(font);
    assert_eq!(node_counts(&text), [12; 3]);
    assert_eq!(text.matches(r#""100.0 0 LINE {name = \"a b\";}""#).count(), 2);
    let user = glyph(&text, "t");
    assert!(
        user.starts_with("\nlayers = (\n{\nlayerId = m1;\npaths = (\n{\nclosed = 1;\nnodes = (\n")
    );
    assert!(user.contains("\"310 360 LINE\",\n") && user.contains("\n);\n}\n);\nwidth = 600;"));
}

#[test]
fn line_breaks_and_a_byte_order_mark_stay_and_change_nothing() {
    let bench = Workbench::with_sample();
    let as_on_windows = |text: String| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    bench.write("Windows.glyphs", as_on_windows(bench.read(SAMPLE)));
    bench.run("clean Sample.glyphs Windows.glyphs --decompose always --drop-hints --in-place", 0);
    assert_eq!(bench.read("Windows.glyphs"), as_on_windows(bench.read(SAMPLE)));
}

#[test]
fn a_package_changes_only_in_the_files_of_changed_glyphs() {
    let bench = Workbench::with_sample();
    bench.package("A.glyphspackage", SAMPLE);
    bench.run("remove-overlap Sample.glyphs --drop-hints --in-place", 0);
    bench.package("Expected", SAMPLE);
    assert!(bench.files("A.glyphspackage") != bench.files("Expected"));
    bench.run("remove-overlap A.glyphspackage --drop-hints -o B.glyphspackage", 0);
    bench.run("remove-overlap A.glyphspackage --drop-hints --in-place", 0);
    assert!(bench.files("A.glyphspackage") == bench.files("Expected"));
    assert!(bench.files("B.glyphspackage") == bench.files("Expected"));
    bench.refuses("clean A.glyphspackage -o A.glyphs", "written as .glyphspackage");
}

#[test]
fn a_folder_holds_glyphs_sources_too() {
    let bench = Workbench::with_sample();
    bench.write("all/A.glyphs", bench.read(SAMPLE));
    bench.write("all/A (Autosaved).glyphs", bench.read(SAMPLE));
    bench.write("all/Cut.glyphs", "{");
    bench.package("all/deep/B.glyphspackage", SAMPLE);
    let report = bench.json("remove-overlap all --glyphs plus -o copy", 1);
    assert!(report["failures"].to_string().contains("Cut.glyphs"));
    assert_eq!(report["fonts"].as_array().unwrap().len(), 2);
    assert_eq!(node_counts(&glyph(&bench.read("copy/A.glyphs"), "plus")), [12; 3]);
    bench.package("Expected", "copy/A.glyphs");
    assert!(bench.files("copy/deep/B.glyphspackage") == bench.files("Expected"));
}

#[test]
fn a_malformed_file_is_refused_with_its_line() {
    let bench = Workbench::with_sample();
    let sample = bench.read(SAMPLE);
    let deep = format!("userData = {};", "(".repeat(5_000));
    for (old, new, words) in [
        ("(470,0,o)", "(470,5,0,o)", "(470,5,0,o) stands where a node"),
        ("(470,0,o)", "(470,1e999,o)", "1e999 stands where a number"),
        ("width = 250;", "width = 250,5;", "',' stands where ; belongs"),
        ("width = 250;", "<<<<<<< ours", "it holds the markers of a merge conflict"),
        ("width = 250;", &deep, "values nest beyond the limit"),
        ("glyphname = L;", "glyphname = H;", "a second glyph is named H"),
        (".formatVersion = 3;", ".formatVersion = 9;", "Glyphs format 9 is not known"),
    ] {
        let line = sample[..sample.find(old).unwrap()].lines().count() + 1;
        bench.write("Bad.glyphs", sample.replacen(old, new, 1));
        bench.refuses("clean Bad.glyphs --in-place", &format!("Bad.glyphs, line {line}: {words}"));
    }
    bench.write("Bad.glyphs", sample.lines().take(70).collect::<Vec<_>>().join("\n"));
    bench.refuses("clean Bad.glyphs --in-place", "line 70: the file ends");
    for (text, words) in [("<?xml version", "XML"), ("version https://git-lfs.github.com", "LFS")] {
        bench.write("Bad.glyphs", text);
        bench.refuses("clean Bad.glyphs --in-place", words);
    }
}

#[test]
fn a_ufo_has_open_corners_only_if_its_filters_erase_them() {
    let top = |filter: &str, command: &str| {
        let bench = Workbench::with_sample();
        bench.replace("cases/open-corner/F.ufo/lib.plist", "eraseOpenCorners", filter);
        bench.run(&format!("{command} cases/open-corner/F.ufo -o out.ufo"), 0);
        let glyph = bench.glyph("out.ufo/glyphs/a.glif");
        let points: Vec<_> = glyph.contours.iter().flat_map(|contour| &contour.points).collect();
        (points.len(), points.iter().map(|point| point.y).fold(0.0, f64::max))
    };
    for command in ["remove-overlap", "clean", "embolden --x 20 --y 0"] {
        assert_eq!(top("eraseOpenCorners", command), (4, 500.0), "{command}");
    }
    assert_eq!(top("sortContours", "remove-overlap"), (7, 540.0));
}

#[test]
fn a_corner_component_in_a_ufo_is_no_hint() {
    let bench = Workbench::with_sample();
    let (ufo, glif) =
        ("cases/corner-component/F.ufo", "cases/corner-component/F.ufo/glyphs/l.glif");
    let (before, command) =
        (bench.read(glif), format!("remove-overlap {ufo} --drop-hints --in-place"));
    assert!(notes(&bench.report(&command, 0)["l"]).contains("corner or cap"));
    assert_eq!(bench.read(glif), before);

    // With the bar inside the stem's right side, the corner is out of the edit's way.
    bench.replace(glif, "x=\"50\"", "x=\"150\"");
    let stem = "<dict><key>type</key><string>Stem</string></dict>";
    bench.replace(glif, "</dict>\n      </array>", &format!("</dict>{stem}\n      </array>"));
    bench.run(&command, 0);
    let after = bench.read(glif);
    assert_eq!(bench.structure(glif), (vec![8], 0));
    assert!(after.contains("<integer>7</integer>") && !after.contains("Stem"), "{after}");
}

#[test]
fn the_poles_of_a_smart_component_in_a_ufo_are_edited_together() {
    for is_format_3 in [false, true] {
        let bench = Workbench::with_sample();
        let ufo = "cases/smart-component/T-Regular.ufo";
        let poles =
            ["glyphs", "glyphs.W_ide"].map(|layer| format!("{ufo}/{layer}/_part.cross.glif"));
        for pole in poles.iter().filter(|_| is_format_3) {
            bench.replace(pole, "PartSelection", "Other");
        }
        bench.run(&format!("remove-overlap {ufo} --in-place"), 0);
        assert_eq!(poles.map(|pole| bench.structure(&pole).0), [[12], [12]]);
    }
}

#[test]
fn handles_that_trail_a_contour_of_format_1_draw_nothing_and_stay() {
    let bench = Workbench::with_sample();
    let glif = "cases/trailing-handle/a.glif";
    let before = bench.read(glif);
    bench.run(&format!("offset {glif} --distance 10 --in-place"), 0);
    let grown = [("\"0\" y=\"3", "\"-10\" y=\"3"), ("500", "510"), ("300", "290"), ("360", "370")];
    assert_eq!(
        bench.read(glif),
        grown.iter().fold(before, |text, (old, new)| text.replace(old, new))
    );
    bench.replace(glif, "format=\"1\"", "format=\"2\"");
    bench.refuses(&format!("check {glif}"), "cannot end with a handle");
}
