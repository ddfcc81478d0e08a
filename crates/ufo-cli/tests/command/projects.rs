//! Whole projects: folders of fonts, the files around them, and who may write them.

use std::fs;

use crate::workbench::{Workbench, cross};

/// Makes two UFOs in `folder`, and a designspace from which `way` leads there.
fn add_family(bench: &Workbench, folder: &str, designspace: &str, way: &str) {
    for (ufo, stem) in [("L.ufo", 40), ("B.ufo", 80)] {
        bench.ufo(&format!("{folder}/{ufo}"), &[("a", &cross(stem))]);
    }
    let [light, bold] = ["L.ufo", "B.ufo"].map(|ufo| format!("{way}{ufo}"));
    bench.designspace(designspace, &[(&light, 0, 0), (&bold, 100, 0)]);
}

fn contours(bench: &Workbench, ufo: &str) -> usize {
    bench.structure(&format!("{ufo}/glyphs/a.glif")).0.len()
}

#[test]
fn a_designspace_that_shares_a_master_is_found_wherever_the_project_keeps_it() {
    for (other, way) in [
        ("designspace/All.designspace", "../UFO/"),
        ("build/variable/All.designspace", "../../UFO/"),
        ("a/b/c/d/e/All.designspace", "../../../../../UFO/"),
    ] {
        let bench = Workbench::new();
        bench.write(".git/HEAD", "");
        add_family(&bench, "UFO", "designspace/Roman.designspace", "../UFO/");
        bench.ufo("UFO/Black.ufo", &[("a", &cross(120))]);
        bench.designspace(
            other,
            &[(&format!("{way}L.ufo"), 0, 0), (&format!("{way}Black.ufo"), 100, 0)],
        );
        bench.refuses("remove-overlap designspace/Roman.designspace --in-place", "All.designspace");
        bench.refuses("remove-overlap UFO/Black.ufo --in-place", "All.designspace");
        bench.run("remove-overlap . --in-place", 0);
        assert_eq!(
            ["L", "B", "Black"].map(|name| contours(&bench, &format!("UFO/{name}.ufo"))),
            [1; 3]
        );
    }
}

#[test]
fn every_form_of_axes_that_fonttools_reads_is_read() {
    let bench = Workbench::new();
    add_family(&bench, ".", "F.designspace", "");
    let mappings = "<mappings><mapping><input><dimension name='weight' xvalue='50'/></input>\
                    <output><dimension name='weight' xvalue='40'/></output></mapping></mappings>";
    bench.replace("F.designspace", "</axes>", &(mappings.repeat(2) + "</axes>"));
    let inside = "maximum='100' hidden='True'><map input='0' output='0'/><labelname>Weight</labelname>\
                  <map input='100' output='200'/><labels><label uservalue='0' name='Thin'/></labels></axis>";
    bench.replace("F.designspace", "maximum='100'/>", inside);
    let project =
        font_io::Project::open(&[bench.path("F.designspace")], &Default::default()).unwrap();
    let masters = project.families().next().unwrap().read(0).unwrap();
    assert_eq!(masters.iter().map(|master| master.location[0]).collect::<Vec<_>>(), [0.0, 0.5]);
}

#[test]
fn included_feature_files_come_along_or_a_warning_names_them() {
    let bench = Workbench::new();
    add_family(&bench, "sources", "sources/F.designspace", "");
    bench.write("sources/L.ufo/features.fea", "# include(old.fea)\ninclude (fea/family.fea);");
    bench.write("sources/B.ufo/features.fea", "include(../above.fea);");
    bench.write("sources/fea/family.fea", "include(fea/marks.fea)");
    for file in ["sources/fea/marks.fea", "sources/old.fea", "above.fea"] {
        bench.write(file, file);
    }
    let errors = bench.run("clean sources/F.designspace -o far/copy", 0).errors;
    assert_eq!(bench.files("far/copy/fea"), bench.files("sources/fea"));
    assert!(!bench.path("far/copy/old.fea").exists());
    assert!(errors.lines().count() == 1 && errors.contains("far/above.fea"), "{errors}");
    assert_eq!(bench.run("clean sources/F.designspace -o beside", 0).errors, "");
    assert!(
        bench.run("clean sources/L.ufo --independent -o L.ufo", 0).errors.contains("marks.fea")
    );
}

#[cfg(unix)]
#[test]
fn the_target_of_a_link_comes_along_or_a_warning_names_it() {
    let bench = Workbench::new();
    add_family(&bench, "sources", "sources/F.designspace", "");
    bench.write("sources/shared/all.fea", "# shared");
    std::os::unix::fs::symlink("../shared/all.fea", bench.path("sources/L.ufo/features.fea"))
        .unwrap();
    assert_eq!(bench.run("clean sources/F.designspace -o copy", 0).errors, "");
    assert_eq!(bench.read("copy/L.ufo/features.fea"), "# shared");
    assert!(bench.run("clean sources/L.ufo --independent -o L.ufo", 0).errors.contains("all.fea"));
}

#[cfg(unix)]
#[test]
fn a_file_keeps_its_owner_and_mode_and_a_read_only_one_stops_the_run() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
    let bench = Workbench::new();
    add_family(&bench, ".", "F.designspace", "");
    let glyph = bench.path("B.ufo/glyphs/a.glif");
    fs::set_permissions(&glyph, fs::Permissions::from_mode(0o444)).unwrap();
    bench.refuses("remove-overlap F.designspace --in-place", "a.glif: it is read-only");

    fs::set_permissions(&glyph, fs::Permissions::from_mode(0o640)).unwrap();
    // Only an administrator can give the file away; for others it stays their own.
    chown(&glyph, Some(1234), Some(5678)).ok();
    let access = || glyph.metadata().map(|found| (found.uid(), found.gid(), found.mode())).unwrap();
    let before = access();
    bench.run("remove-overlap F.designspace --in-place", 0);
    assert_eq!((access(), contours(&bench, "B.ufo")), (before, 1));
}

#[cfg(unix)]
#[test]
fn an_empty_folder_is_filled_and_stays_the_same_folder() {
    use std::os::unix::fs::MetadataExt;
    let bench = Workbench::new();
    add_family(&bench, ".", "F.designspace", "");
    for (font, folder, result) in [
        ("F.designspace", "family", "family/L.ufo/glyphs/a.glif"),
        ("L.ufo/glyphs/a.glif", "one", "one/a.glif"),
    ] {
        fs::create_dir(bench.path(folder)).unwrap();
        let inode = || bench.path(folder).metadata().unwrap().ino();
        let before = inode();
        let mut command = bench.command(&format!("remove-overlap ../{font} -o ."));
        assert!(command.current_dir(bench.path(folder)).output().unwrap().status.success());
        assert_eq!((inode(), bench.structure(result).0), (before, vec![12]));
    }
    assert_eq!(fs::read_dir(bench.path("family")).unwrap().count(), 3);
}

#[test]
fn in_a_folder_what_cannot_be_read_is_named_and_the_rest_is_done() {
    let bench = Workbench::new();
    for family in ["good", "lacking", "shared"] {
        add_family(&bench, &format!("all/{family}"), &format!("all/{family}/F.designspace"), "");
    }
    fs::remove_dir_all(bench.path("all/lacking/B.ufo")).unwrap();
    bench.designspace("all/shared/G.designspace", &[("L.ufo", 0, 0), ("Lost.ufo", 100, 0)]);
    bench.ufo("all/Alone.ufo", &[("a", &cross(80))]);
    bench.ufo("all/.hidden/Alone.ufo", &[("a", &cross(80))]);
    for file in ["all/cut.ttf", "all/Old.sfd", "all/notes.txt"] {
        bench.write(file, "text");
    }
    bench.run("remove-overlap all -o copy", 1);
    assert_eq!(contours(&bench, "copy/good/L.ufo"), 1);

    let report = bench.json("remove-overlap all --in-place", 1);
    let failures = report["failures"].to_string();
    for words in ["B.ufo is missing", "Lost.ufo", "cut.ttf", "FontForge source"] {
        assert!(failures.contains(words), "{failures}");
    }
    let ufos = ["good/L", "good/B", "Alone", "lacking/L", "shared/L", "shared/B", ".hidden/Alone"];
    assert_eq!(ufos.map(|ufo| contours(&bench, &format!("all/{ufo}.ufo"))), [1, 1, 1, 2, 2, 2, 2]);
    assert_eq!(report["totals"]["changed"], 2);
}
