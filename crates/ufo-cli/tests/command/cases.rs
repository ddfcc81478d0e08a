//! The small projects in `testdata/cases`, each of which once came to harm.

use crate::workbench::Workbench;

#[test]
fn a_master_that_a_sibling_designspace_shares_is_not_changed_alone() {
    let clean = "clean cases/sibling-designspace/designspace/Roman.designspace --skip overlap";
    Workbench::with_sample().refuses(&format!("{clean} --in-place"), "All.designspace");
}

#[test]
fn a_copy_has_the_feature_file_that_its_masters_include() {
    let bench = Workbench::with_sample();
    assert_eq!(bench.run("clean cases/feature-include/F.designspace -o far/copy", 0).errors, "");
    assert_eq!(bench.read("far/copy/family.fea"), bench.read("cases/feature-include/family.fea"));
}

#[test]
fn axes_with_two_lists_of_mappings_are_read() {
    let report = Workbench::with_sample().report("check cases/two-mappings/F.designspace", 1);
    assert_eq!(report["a"]["findings"].as_array().unwrap().len(), 8);
}

#[test]
fn masters_that_list_other_handles_first_are_edited_as_one() {
    let bench = Workbench::with_sample();
    let font = "cases/start-on-handle/F.designspace";
    bench.run(&format!("check {font} --only incompatible"), 0);
    bench.run(&format!("remove-overlap {font} -o out"), 0);
    let [light, bold] =
        ["Light", "Bold"].map(|ufo| bench.structure(&format!("out/{ufo}.ufo/glyphs/a.glif")));
    assert_eq!(light, bold);
}

#[test]
fn an_empty_master_is_no_fault_and_its_advance_grows_too() {
    let bench = Workbench::with_sample();
    bench.run("check cases/empty-master/F.designspace", 0);
    bench.run("embolden cases/empty-master/F.designspace --x 60 --y 0 -o out", 0);
    let advance = |ufo| bench.glyph(&format!("out/{ufo}.ufo/glyphs/a.glif")).width;
    assert_eq!(["Light", "Mid", "Bold"].map(advance), [660.0; 3]);
}
