//! A write in place is interrupted at every step. `interrupt.c` steps into the real command.

use std::collections::BTreeMap;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::OnceLock;

use crate::workbench::{Workbench, cross};

type Files = BTreeMap<PathBuf, Vec<u8>>;

/// Emboldening twice is not emboldening once, so a write that takes effect twice shows.
const EDIT: &str = "embolden F.designspace --x 20 --y 0 --in-place --jobs 1";
const GLYPHS: [&str; 4] =
    ["L.ufo/glyphs/a.glif", "L.ufo/glyphs/b.glif", "B.ufo/glyphs/a.glif", "B.ufo/glyphs/b.glif"];
const SAVED: &str = "<!-- saved -->\n";
const SIGINT: i32 = 2;
const SIGKILL: i32 = 9;

fn family() -> Workbench {
    let bench = Workbench::new();
    for (ufo, stem) in [("L.ufo", 40), ("B.ufo", 80)] {
        bench.ufo(ufo, &[("a", &cross(stem)), ("b", &cross(stem + 10))]);
    }
    bench.designspace("F.designspace", &[("L.ufo", 0, 0), ("B.ufo", 100, 0)]);
    bench
}

/// All files before the edit, and after one that nothing interrupts.
fn old_and_new() -> [Files; 2] {
    let bench = family();
    let old = bench.files(".");
    bench.run(EDIT, 0);
    [old, bench.files(".")]
}

/// Runs a command and steps into it, unless it has fewer steps.
fn interrupted(
    bench: &Workbench,
    arguments: &str,
    step: usize,
    how: (&str, &str),
) -> Option<Output> {
    static LIBRARY: OnceLock<PathBuf> = OnceLock::new();
    let library = LIBRARY.get_or_init(|| {
        let library = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("interrupt.so");
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/interrupt.c");
        let mut compiler = Command::new("cc");
        compiler.args(["-shared", "-fPIC", source, "-ldl", "-o"]).arg(&library);
        assert!(compiler.status().unwrap().success());
        library
    });
    let mut command = bench.command(arguments);
    command.env("LD_PRELOAD", library).env("STEP", step.to_string()).env(how.0, how.1);
    let done = command.output().unwrap();
    String::from_utf8_lossy(&done.stderr).contains("stepped in").then_some(done)
}

/// The family after a signal at each step of the edit in turn.
fn signalled(signal: i32) -> impl Iterator<Item = Workbench> {
    (0..).map_while(move |step| {
        let bench = family();
        let done = interrupted(&bench, EDIT, step, ("SIGNAL", &signal.to_string()))?;
        assert_eq!(done.status.signal(), Some(signal), "step {step}");
        Some(bench)
    })
}

fn revert(bench: &Workbench, old: &Files, glyphs: &[&str]) {
    glyphs.iter().for_each(|glyph| bench.write(glyph, &old[&PathBuf::from(glyph)]));
}

fn replaced(bench: &Workbench, new: &Files) -> Vec<&'static str> {
    let is_new = |glyph: &&str| bench.read(glyph).as_bytes() == new[&PathBuf::from(glyph)];
    GLYPHS.into_iter().filter(is_new).collect()
}

/// The files, with the comment taken out of the one that must have it.
fn without_comment(bench: &Workbench, saved: &str) -> Files {
    let mut files = bench.files(".");
    let text = bench.read(saved);
    files.insert(saved.into(), text.strip_suffix(SAVED).expect("the save is lost").into());
    files
}

#[test]
fn ctrl_c_at_any_step_lets_the_write_finish() {
    let [old, new] = old_and_new();
    let mut steps = 0;
    for bench in signalled(SIGINT) {
        assert!(bench.files(".") == new, "step {steps}");
        revert(&bench, &old, &GLYPHS);
        bench.run("recover F.designspace", 0);
        assert!(bench.files(".") == old, "step {steps}");
        steps += 1;
    }
    assert!(steps > 4 * GLYPHS.len());
}

#[test]
fn after_a_kill_at_any_step_reading_changes_nothing_and_a_second_run_edits_once() {
    let [_, new] = old_and_new();
    let mut mixed = 0;
    for bench in signalled(SIGKILL) {
        let (found, count) = (bench.files("."), replaced(&bench, &new).len());
        let errors = bench.run("check F.designspace --only collinear-point", 0).errors;
        if (1..GLYPHS.len()).contains(&count) {
            mixed += 1;
            assert!(errors.contains(&format!("{count} of its 4 files")), "{errors}");
            bench.refuses("clean F.designspace -o copy", "ufo-cli recover");
        }
        assert!(bench.files(".") == found);
        bench.run(if count == GLYPHS.len() { "recover F.designspace" } else { EDIT }, 0);
        assert!(bench.files(".") == new, "{count} files were replaced");
    }
    assert!(mixed >= 3);
}

#[test]
fn what_is_reverted_after_a_kill_at_any_step_stays_reverted() {
    let [old, new] = old_and_new();
    for bench in signalled(SIGKILL) {
        revert(&bench, &old, &GLYPHS);
        bench.run("recover F.designspace", 0);
        assert!(bench.files(".") == old);
    }
    // With one master reverted, recovery through the other makes the two agree.
    for bench in signalled(SIGKILL).filter(|bench| replaced(bench, &new).len() == 3) {
        revert(&bench, &old, &GLYPHS[..2]);
        bench.run("recover B.ufo", 0);
        assert!(bench.files(".") == old);
    }
}

#[test]
fn what_is_saved_after_a_kill_at_any_step_stays_and_the_other_masters_follow_it() {
    let [old, new] = old_and_new();
    for saved in [GLYPHS[0], GLYPHS[3]] {
        for bench in signalled(SIGKILL) {
            let replaced = replaced(&bench, &new);
            bench.write(saved, bench.read(saved) + SAVED);
            if replaced == [saved] {
                // No other file shows whether the user reverted before saving.
                bench.refuses("recover F.designspace", "changed after a write");
                continue;
            }
            bench.run("recover F.designspace", 0);
            let expected = if replaced.contains(&saved) { &new } else { &old };
            assert!(without_comment(&bench, saved) == *expected, "{saved} with {replaced:?}");
        }
    }
}

#[test]
fn a_kill_during_recovery_loses_nothing_either() {
    let [old, new] = old_and_new();
    let halfway =
        signalled(SIGKILL).find(|bench| replaced(bench, &new).len() == 3).unwrap().files(".");
    for step in 0.. {
        let bench = Workbench::new();
        halfway.iter().for_each(|(path, bytes)| bench.write(path.to_str().unwrap(), bytes));
        let was_killed =
            interrupted(&bench, "recover F.designspace", step, ("SIGNAL", "9")).is_some();
        bench.run("recover F.designspace", 0);
        assert!(bench.files(".") == old, "step {step}");
        if !was_killed {
            return assert!(step > 3);
        }
    }
}

#[test]
fn a_glyph_that_an_editor_saves_during_the_write_is_kept() {
    let [old, new] = old_and_new();
    let (saved, mut refused, mut lost) = (GLYPHS[3], 0, 0);
    for step in 0.. {
        let bench = family();
        let Some(done) = interrupted(&bench, EDIT, step, ("SAVE", saved)) else { break };
        if !bench.read(saved).ends_with(SAVED) {
            lost += 1;
            continue;
        }
        refused += usize::from(!done.status.success());
        let expected = if done.status.success() { &new } else { &old };
        assert!(without_comment(&bench, saved) == *expected, "step {step}");
    }
    assert!(refused > GLYPHS.len() && lost == 0, "{refused} refused, {lost} lost");
}

#[test]
fn a_full_disk_at_any_step_leaves_a_family_and_a_baseline_whole() {
    let [old, new] = old_and_new();
    for step in 0.. {
        let bench = family();
        let Some(done) = interrupted(&bench, EDIT, step, ("FULL", "")) else { break };
        let count = if done.status.success() { GLYPHS.len() } else { 0 };
        assert_eq!(replaced(&bench, &new).len(), count, "step {step}");
        bench.run("recover F.designspace", 0);
        assert!(
            bench.files(".") == if count > 0 { new.clone() } else { old.clone() },
            "step {step}"
        );
    }
    let (bench, check) = (family(), "check F.designspace --json known.json");
    bench.run(check, 1);
    let before = bench.files(".");
    let runs = (0..).map_while(|step| interrupted(&bench, check, step, ("FULL", "")));
    let failed = runs
        .inspect(|_| assert!(bench.files(".") == before))
        .filter(|done| done.status.code() == Some(2));
    assert!(failed.count() > 0);
}

/// The sample as a file and as a package, which one run edits together.
fn glyphs_sources() -> Workbench {
    let bench = Workbench::new();
    bench.write("A.glyphs", include_str!("../../../../testdata/Sample.glyphs"));
    bench.package("B.glyphspackage", "A.glyphs");
    bench
}

#[test]
fn glyphs_sources_survive_a_kill_or_ctrl_c_at_any_step_and_a_revert_or_a_save_after_it() {
    let edit = "embolden . --x 20 --y 0 --glyphs H,plus --in-place --jobs 1";
    let bench = glyphs_sources();
    let old = bench.files(".");
    bench.run(edit, 0);
    let new = bench.files(".");
    let changed = Vec::from_iter(old.keys().filter(|file| old[*file] != new[*file]));
    let changed = Vec::from_iter(changed.iter().map(|file| file.to_str().unwrap()));
    assert_eq!(changed.len(), 3);
    let stopped = |step, signal: i32| {
        let bench = glyphs_sources();
        interrupted(&bench, edit, step, ("SIGNAL", &signal.to_string())).map(|_| bench)
    };
    let mut mixed = 0;
    for (step, bench) in (0..).map_while(|step| Some((step, stopped(step, SIGINT)?))) {
        assert!(bench.files(".") == new, "step {step}");

        let killed = stopped(step, SIGKILL).unwrap().files(".");
        let is_new = |file: &&&str| killed[Path::new(file)] == new[Path::new(file)];
        let replaced = Vec::from_iter(changed.iter().filter(is_new));
        let recovered = |meanwhile: &dyn Fn(&Workbench)| {
            let bench = Workbench::new();
            killed.iter().for_each(|(path, bytes)| bench.write(path.to_str().unwrap(), bytes));
            meanwhile(&bench);
            bench.run("recover .", 0);
            bench.files(".")
        };
        let whole = if replaced.len() == changed.len() { &new } else { &old };
        assert!(recovered(&|_| ()) == *whole, "step {step}");
        assert!(recovered(&|bench| revert(bench, &old, &changed)) == old, "step {step}");
        if let [_, saved] = replaced[..] {
            mixed += 1;
            let mut expected = new.clone();
            expected.get_mut(Path::new(saved)).unwrap().push(b'\n');
            assert!(recovered(&|bench| bench.write(saved, bench.read(saved) + "\n")) == expected);
        }
    }
    assert!(mixed > 0);
}

/// The family as version 0.1.0 left it when it was killed after this many renames.
fn left_by_the_release(renames: usize, [old, new]: &[Files; 2]) -> Workbench {
    let bench = family();
    for (ufo, glyphs) in [("L.ufo", &GLYPHS[..2]), ("B.ufo", &GLYPHS[2..])] {
        let journal = format!("{ufo}/.ufo-cli-journal");
        let mut plan = "run 7-Some(1.5s)\0partner L.ufo\0partner B.ufo\0".to_owned();
        for (index, glyph) in glyphs.iter().enumerate() {
            let [old, new] = [old, new].map(|files| &files[&PathBuf::from(glyph)]);
            plan += &format!("{} {}\0", crc32fast::hash(old), &glyph[ufo.len() + 1..]);
            let is_renamed = GLYPHS[..renames].contains(glyph);
            bench.write(
                &if is_renamed { glyph.to_string() } else { format!("{journal}/{index}") },
                new,
            );
        }
        for (file, text) in [("plan", &plan[..]), ("commit", ""), ("lock", "")] {
            bench.write(&format!("{journal}/{file}"), text);
        }
    }
    bench
}

#[test]
fn a_journal_of_the_release_is_completed_unless_its_files_were_reverted() {
    let both = old_and_new();
    let [old, new] = &both;
    for renames in 1..=GLYPHS.len() {
        let bench = left_by_the_release(renames, &both);
        bench.run("recover L.ufo", 0);
        assert!(bench.files(".") == *new, "{renames} renames");

        let bench = left_by_the_release(renames, &both);
        revert(&bench, old, &GLYPHS);
        bench.run("recover L.ufo", 0);
        assert!(bench.files(".") == *old, "{renames} renames");
    }
    let bench = left_by_the_release(3, &both);
    revert(&bench, old, &GLYPHS[..1]);
    bench.refuses(EDIT, "restore the fonts from version control");
}
