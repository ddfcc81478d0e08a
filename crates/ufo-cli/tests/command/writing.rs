//! Where results go, and what stays as it was.

use crate::workbench::{Workbench, component, cross, glif, rectangle};

fn with_font() -> Workbench {
    let bench = Workbench::new();
    bench.ufo("A.ufo", &[("plus", &cross(80)), ("bar", &rectangle(0, 0, 80, 500))]);
    bench.write("A.ufo/data/unknown/notes.txt", "ours");
    bench
}

#[test]
fn without_a_destination_nothing_is_written() {
    let bench = with_font();
    let before = bench.files(".");
    let out = bench.run("remove-overlap A.ufo", 0).out;
    assert!(
        out.contains("1 of 2 glyphs would change: plus") && out.contains("--in-place"),
        "{out}"
    );
    assert_eq!(bench.files("."), before);
}

#[test]
fn a_copy_differs_only_in_the_changed_glyph_and_equals_the_result_in_place() {
    let bench = with_font();
    let mut expected = bench.files("A.ufo");
    bench.run("remove-overlap A.ufo -o new/B.ufo", 0);
    assert_eq!(bench.structure("new/B.ufo/glyphs/plus.glif"), (vec![12], 0));
    expected.insert("glyphs/plus.glif".into(), bench.read("new/B.ufo/glyphs/plus.glif").into());
    assert_eq!(bench.files("new/B.ufo"), expected);

    let modified = || bench.path("A.ufo/glyphs/bar.glif").metadata().unwrap().modified().unwrap();
    let before = modified();
    bench.run("remove-overlap A.ufo --in-place --jobs 1", 0);
    assert_eq!((bench.files("A.ufo"), modified()), (expected, before));
}

#[test]
fn the_cleaned_sample_loads_in_norad_and_needs_no_more_cleaning() {
    let bench = Workbench::with_sample();
    bench.run("clean Sample.designspace --decompose overlapping -o out", 0);
    for style in ["Regular", "Bold"] {
        let font = norad::Font::load(bench.path(&format!("out/Sample-{style}.ufo"))).unwrap();
        let letter = font.get_glyph("H").unwrap();
        assert_eq!(
            (letter.contours.len(), letter.anchors.len(), letter.guidelines.len()),
            (1, 1, 1)
        );
        let foot = &letter.contours[0].points[0];
        assert_eq!(
            (foot.name.as_deref(), foot.identifier().unwrap().as_str()),
            (Some("foot"), "H-foot")
        );
    }
    assert_eq!(bench.json("clean out/Sample.designspace", 0)["totals"]["changed_files"], 0);
}

#[test]
fn nothing_that_is_there_is_replaced() {
    let bench = with_font();
    bench.write("taken.ufo/file", "");
    bench.refuses("clean A.ufo -o taken.ufo", "exists already");
    bench.refuses("clean A.ufo -o A.ufo", "exists already");
    bench.refuses("clean A.ufo -o A.ufo/data/B.ufo", "inside a font");
    bench.refuses("clean A.ufo -o A.ttf", "fontmake");
    bench.refuses("clean A.ufo --in-place --json A.ufo/glyphs/bar.glif", "font's file");
    bench.refuses("clean A.ufo --in-place --json taken.ufo/file/report.json", "cannot write");
    bench.refuses("check A.ufo --in-place", "check writes no font");
}

#[test]
fn an_archive_gives_what_its_folder_gives() {
    let bench = with_font();
    bench.run("add-extrema A.ufo -o A.ufoz", 0);
    bench.run("remove-overlap A.ufo --in-place", 0);
    bench.run("remove-overlap A.ufoz --in-place", 0);
    bench.run("remove-overlap A.ufoz -o same.ufoz", 0);
    bench.run("add-extrema same.ufoz -o unpacked.ufo", 0);
    assert_eq!(bench.files("unpacked.ufo"), bench.files("A.ufo"));
    let files = bench.files(".");
    assert_eq!(files[std::path::Path::new("same.ufoz")], files[std::path::Path::new("A.ufoz")]);
}

#[test]
fn a_glyph_file_is_edited_alone_or_with_its_font_around_it() {
    let bench = Workbench::new();
    bench.ufo("A.ufo", &[("plus", &cross(80)), ("copy", &component("plus", 0))]);
    bench.write("lone.glif", glif("lone", &(cross(80) + &component("plus", 900))));
    bench.run("remove-overlap lone.glif -o out.glif", 0);
    assert_eq!(bench.structure("out.glif"), (vec![12], 1));
    bench.run("remove-overlap A.ufo/glyphs/copy.glif --decompose always --in-place", 0);
    assert_eq!(bench.structure("A.ufo/glyphs/copy.glif"), (vec![12], 0));
    assert_eq!(bench.structure("A.ufo/glyphs/plus.glif"), (vec![4, 4], 0));
}

#[test]
fn only_the_chosen_glyphs_and_layer_change() {
    let bench = Workbench::new();
    let plus = cross(80);
    let glyphs = ["a", "uni0601", "uni0602", "z"].map(|name| (name, plus.as_str()));
    bench.ufo("A.ufo", &glyphs);
    bench.layer("A.ufo", "sketch", &glyphs);
    bench.run("remove-overlap A.ufo --layer sketch --glyphs a,uni06* --exclude *2 --in-place", 0);
    let contours = |folder| {
        glyphs.map(|(name, _)| bench.structure(&format!("A.ufo/{folder}/{name}.glif")).0.len())
    };
    assert_eq!((contours("glyphs"), contours("glyphs.sketch")), ([2; 4], [1, 1, 2, 2]));
    bench.refuses("clean A.ufo --layer ink", "its layers are public.default, sketch");
    bench.refuses("clean A.ufo --glyphs b", "no glyph matches");
    assert!(
        bench.run("clean A.ufo --glyphs a,b", 0).errors.contains("no glyph matches --glyphs b")
    );
}

#[test]
fn combine_takes_its_operand_from_a_layer_or_a_font() {
    let bench = Workbench::new();
    let hole = rectangle(100, 100, 200, 200);
    bench.ufo("A.ufo", &[("a", &rectangle(0, 0, 300, 300))]);
    bench.layer("A.ufo", "cut", &[("a", &hole)]);
    bench.ufo("Cut.ufo", &[("a", &hole)]);
    bench.run("combine A.ufo --op difference --with-layer cut -o B.ufo", 0);
    bench.run("combine A.ufo --op difference --with-font Cut.ufo -o C.ufo", 0);
    assert_eq!(bench.structure("B.ufo/glyphs/a.glif"), (vec![4, 4], 0));
    assert_eq!(bench.files("B.ufo"), bench.files("C.ufo"));
    bench.refuses("combine A.ufo --op union --with-layer none -o D.ufo", "no layer none");
}

#[test]
fn points_are_deleted_by_name_and_by_place() {
    let bench = Workbench::new();
    let extra = r#"<point x="0" y="99" type="line" name="x"/>
<point x="-5" y="50" type="line"/>
</contour>"#;
    bench.ufo("A.ufo", &[("a", &rectangle(0, 0, 300, 300).replace("</contour>", extra))]);
    bench.refuses("delete-point A.ufo --at 7,7 --in-place", "point at 7,7");
    bench.run("delete-point A.ufo --name x --at -5,50 --in-place", 0);
    assert_eq!(bench.read("A.ufo/glyphs/a.glif"), glif("a", &rectangle(0, 0, 300, 300)));
}

#[test]
fn hints_protect_a_glyph_and_the_bases_of_a_composite() {
    let bench = Workbench::new();
    let plus = cross(80);
    let (inner, outer) = (component("base", 0), component("inner", 0));
    bench.ufo(
        "A.ufo",
        &[("base", &plus), ("inner", &inner), ("outer", &outer), ("vtt", &plus), ("free", &plus)],
    );
    let hints = "<lib><dict><key>public.truetype.instructions</key><dict><key>assembly</key>\
                 <string>IUP[0]</string></dict></dict></lib></glyph>";
    bench.replace("A.ufo/glyphs/outer.glif", "</glyph>", hints);
    let source = "<ttFont><TSI1><glyphProgram name='vtt'>IUP[X]</glyphProgram>\
                  <glyphProgram name='free'>/* nothing */</glyphProgram></TSI1></ttFont>";
    bench.write("A.ufo/data/com.github.fonttools.ttx/T_S_I__1.ttx", source);

    let report = bench.report("remove-overlap A.ufo --in-place", 1);
    assert_eq!(
        ["base", "vtt", "free"].map(|name| &report[name]["status"]),
        ["skipped", "skipped", "changed"]
    );
    assert_eq!(bench.read("A.ufo/glyphs/base.glif"), glif("base", &plus));

    let out = bench.run("remove-overlap A.ufo --in-place --drop-hints", 0).out;
    assert!(out.contains("T_S_I__1.ttx stays as it is, and its hints are stale for: vtt"), "{out}");
    assert_eq!(bench.structure("A.ufo/glyphs/base.glif"), (vec![12], 0));
    assert!(bench.glyph("A.ufo/glyphs/outer.glif").lib.is_empty());
    assert_eq!(bench.read("A.ufo/data/com.github.fonttools.ttx/T_S_I__1.ttx"), source);
}
