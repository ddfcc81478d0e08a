//! What the release's tests expected, and must not expect any more.

use std::fs;

use anyhow::{Result, ensure};

use super::release::Release;

/// A change to one of the release's tests. The rest of that test still runs.
struct Correction {
    file: &'static str,
    old: &'static str,
    new: &'static str,
    reason: &'static str,
}

/// Expectations that were wrong results.
const WRONG_RESULTS: &[Correction] = &[
    Correction {
        file: "crates/ufo-cli/tests/command/components.rs",
        old: "\"clean A.ufo -o B.ufo\", 0);\n    let areas",
        new: "\"clean A.ufo --direction cw -o B.ufo\", 0);\n    let areas",
        reason: "where most of a source ran clockwise, the glyphs that were right were reversed",
    },
    Correction {
        file: "tests/tests/booleans/examples.rs",
        old: "Point::new(100.0, 13.333)",
        new: "Point::new(100.0, 13.0)",
        reason: "one fractional point made every new point of a whole-number contour fractional",
    },
    Correction {
        file: "crates/outline-ops/tests/cleaning/any_drawing.rs",
        old: "ensure(spared.iter().all(",
        new: "ensure(trial.after[0].contours.is_empty() && spared.len() <= 2 || spared.iter().all(",
        reason: "a deletion left a contour with no area, which now goes, with a note",
    },
    Correction {
        file: "tests/tests/families/properties.rs",
        old: "note.kind != NoteKind::Empty",
        new: "![NoteKind::Empty, NoteKind::BeyondTolerance].contains(&note.kind)",
        reason: "a part that was too fine for the grid vanished without a note",
    },
    Correction {
        file: "tests/tests/offsets/examples.rs",
        old: "segment_count(&grown(&terminal, 15.0))",
        new: "segment_count(&grown(&terminal, 4.0))",
        reason: "a curve took in a long miter although that gave its handles tensions of 1.0 and \
                 0.3; such a miter is now a line",
    },
    Correction {
        file: "crates/ufo-cli/tests/command/bad_input.rs",
        old: "remove-overlap A.ufo {font} --in-place",
        new: "remove-overlap {font} --in-place",
        reason: "one font that could not be read stopped the run on unrelated ones",
    },
    Correction {
        file: "tests/python/test_ufo.py",
        old: "cli(*command)\n    assert files(folder) in (old, new)",
        new: "cli('recover', space)\n    assert files(folder) in (old, new)",
        reason: "a command without a destination wrote to a font, to end a write that was killed",
    },
    Correction {
        file: "tests/python/test_fitting.py",
        old: r#""score", cases, delete_x(cli, cases, "shape")"#,
        new: r#""score", cases, delete_x(cli, cases, "closest")"#,
        reason: "by default a deletion left the closest cubic, however lopsided its handles; that \
                 is now `--keep closest`",
    },
    Correction {
        file: "tests/python/test_offsets.py",
        old: "assert bounds(after, name) == pytest.approx((left, bottom, right + 30, top), abs",
        new: "top += 20 * (name in ('i', 'j', 'eacute', 'Odieresis')); \
              assert bounds(after, name) == pytest.approx((left, bottom, right + 30, top), abs",
        reason: "an emboldened accent grew down into its gap to the letter",
    },
    Correction {
        file: "tests/python/test_binary.py",
        old: r#"named(report, "skipped") == {"plus"}"#,
        new: r#"named(report, "skipped") == {"plus", "Q", "scaled"}"#,
        reason: "a composite of hinted parts was decomposed, and lost their hints in silence",
    },
    Correction {
        file: "tests/tests/booleans/examples.rs",
        old: "more than 1000000 crossings",
        new: "more than 200000 crossings",
        reason: "an outline below the old limit took over a gigabyte, for a result with more points \
                 than a glyph may have",
    },
    Correction {
        file: "tests/python/test_proof.py",
        old: "to_have_count(len(glyphs))",
        new: "to_have_count(len({g['name'] for g in glyphs} | {'Aacute', 'eacute', 'q'}))",
        reason: "a proof left out the composites that change with their bases",
    },
    Correction {
        file: "tests/python/test_proof.py",
        old: "{glyphs[0]['distance']:.2f}",
        new: "{-(-100 * glyphs[0]['distance'] // 1) / 100}",
        reason: "a proof rounded a distance down, and so differed from the terminal",
    },
    Correction {
        file: "tests/python/test_proof.py",
        old: "fill(str(share))",
        new: "fill(str(400 + 300 * share))",
        reason: "a proof's sliders were not in the units that the font's users know",
    },
    Correction {
        file: "crates/font-io/tests/binary/main.rs",
        old: "unpack it first",
        new: "table directory is cut short",
        reason: "a web font was refused, broken or not",
    },
    Correction {
        file: "crates/font-io/tests/binary/main.rs",
        old: "take one out first",
        new: "table directory lists",
        reason: "a collection was refused, broken or not",
    },
    Correction {
        file: "tests/python/test_binary.py",
        old: r#"(tmp_path / "Web.woff", "Result.ttf", "unpack it first"),"#,
        new: "",
        reason: "a web font was not read",
    },
    Correction {
        file: "tests/python/test_binary.py",
        old: r#"(corpus / "source-sans/SourceSans3-Regular.otf", "Result.otf", ".ufo"),"#,
        new: "",
        reason: "an OTF was not written",
    },
    Correction {
        file: "tests/python/test_binary.py",
        old: r#"(trial, "Result.woff2", ".ttf"),"#,
        new: "",
        reason: "a web font was not written",
    },
    Correction {
        file: "tests/python/binaries.py",
        old: r#"is_flagged(old["glyf"][name]) and not is_flagged(glyf[name])"#,
        new: r#"is_flagged(old["glyf"][name]) != is_flagged(glyf[name])"#,
        reason: "an overlap that stayed got no flag, and so was drawn with a seam",
    },
    Correction {
        file: "tests/python/test_variable.py",
        old: r#"if is_flagged(glyf[name])} == {"passing"}"#,
        new: "if is_flagged(glyf[name])} == set()",
        reason: "an overlap that exists only between masters stayed in a variable font",
    },
];

/// Expectations about the project, on which no program can depend.
const NOT_BEHAVIOUR: &[Correction] = &[
    Correction {
        file: "testdata/cases.json",
        old: "faults are mended",
        new: "faults are fixed",
        reason: "a shared case has another name",
    },
    Correction {
        file: "crates/outline-ops-wasm/test/api.test.ts",
        old: "length < 300_000",
        new: "length < 450_000",
        reason: "the limit on the module's size is now 450 kB gzipped",
    },
];

pub fn apply(release: &Release) -> Result<()> {
    for Correction { file, old, new, .. } in WRONG_RESULTS.iter().chain(NOT_BEHAVIOUR) {
        let text = fs::read_to_string(release.path(file))?;
        ensure!(text.matches(old).count() == 1, "the release's {file} must have `{old}` once");
        fs::write(release.path(file), text.replace(old, new))?;
    }
    Ok(())
}

pub fn list() {
    for (title, corrections) in [
        ("Old expectations that were wrong results", WRONG_RESULTS),
        ("Old expectations that are not about behaviour", NOT_BEHAVIOUR),
    ] {
        println!("\n{title}: {}", corrections.len());
        for Correction { file, old, reason, .. } in corrections {
            println!("  {file}: `{}`\n    {reason}", old.lines().next().unwrap_or_default());
        }
    }
}
