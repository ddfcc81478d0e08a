//! The header, and C programs built against it and the two libraries.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use workspace_tests::generated;

mod cases;

const CRATE: &str = env!("CARGO_MANIFEST_DIR");

fn header() -> PathBuf {
    Path::new(CRATE).join("include/outline_ops.h")
}

#[test]
fn the_generated_header_is_fresh() {
    let mut config = cbindgen::Config::from_file(Path::new(CRATE).join("cbindgen.toml")).unwrap();
    config.header = config.header.map(|start| start + generated::c::operations().trim_end());
    let builder = cbindgen::Builder::new().with_config(config);
    let mut text = Vec::new();
    builder.with_src(Path::new(CRATE).join("src/lib.rs")).generate().unwrap().write(&mut text);
    let file = "crates/outline-ops-c/include/outline_ops.h";
    generated::assert_is_fresh(file, &String::from_utf8(text).unwrap());
}

fn succeeds(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

enum Link {
    Shared,
    Static,
}

/// Builds a program, and returns its path.
fn build(name: &str, source: &str, compiler: &[&str], link: Link) -> PathBuf {
    let libraries = env::current_exe().unwrap().parent().unwrap().to_owned();
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(program.with_extension("c"), source).unwrap();
    let mut build = Command::new(compiler[0]);
    build.args(&compiler[1..]).args(["-g", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-I"]);
    build.arg(header().parent().unwrap()).arg(program.with_extension("c")).args(["-x", "none"]);
    match link {
        Link::Static => build.arg(libraries.join("liboutline_ops_c.a")),
        Link::Shared => build
            .arg(format!("-L{}", libraries.display()))
            .arg(format!("-Wl,-rpath,{}", libraries.display()))
            .arg("-loutline_ops_c"),
    };
    succeeds(build.args(["-lm", "-lpthread", "-ldl", "-o"]).arg(&program));
    program
}

/// What a command prints.
fn run(command: &mut Command) -> String {
    // Cargo's search path may hold an older build of the library.
    succeeds(command.env_remove("LD_LIBRARY_PATH"))
}

const C: &[&str] = &["cc", "-std=c99"];

mod with_cc {
    use super::*;

    #[test]
    #[ignore = "needs cc"]
    fn a_c_program_runs_with_either_library() {
        for (name, link) in [("shared", Link::Shared), ("static", Link::Static)] {
            let printed = run(&mut Command::new(build(name, include_str!("api.c"), C, link)));
            assert_eq!(printed.trim(), env!("CARGO_PKG_VERSION"));
        }
    }

    #[test]
    #[ignore = "needs cc"]
    fn the_shared_cases_give_the_bits_that_rust_gives() {
        let (source, expected) = cases::program_and_output();
        let printed = run(&mut Command::new(build("cases", &source, C, Link::Shared)));
        for (printed, expected) in printed.split("case ").zip(expected.split("case ")) {
            assert_eq!(printed, expected);
        }
        assert_eq!(printed.len(), expected.len());
    }

    #[test]
    #[ignore = "needs cc"]
    fn the_example_in_the_manual_prints_what_the_manual_says() {
        let manual = fs::read_to_string(Path::new(CRATE).join("../../docs/embedding.md")).unwrap();
        let (_, example) = manual.split_once("```c\n").unwrap();
        let (source, rest) = example.split_once("```").unwrap();
        let (_, output) = rest.split_once("```text\n").unwrap();
        let printed = run(&mut Command::new(build("manual", source, C, Link::Shared)));
        assert_eq!(printed, output.split_once("```").unwrap().0);
    }

    mod with_valgrind {
        use super::*;

        #[test]
        #[ignore = "needs cc and valgrind"]
        fn no_memory_is_leaked_or_misused() {
            let cases = cases::program_and_output().0;
            for (name, source) in [("api-memory", include_str!("api.c")), ("cases-memory", &cases)]
            {
                let mut valgrind = Command::new("valgrind");
                valgrind.args(["--quiet", "--error-exitcode=9", "--leak-check=full"]);
                valgrind.args(["--show-leak-kinds=all", "--errors-for-leak-kinds=all"]);
                run(valgrind.arg(build(name, source, C, Link::Shared)));
            }
        }
    }
}

mod with_cpp {
    use super::*;

    #[test]
    #[ignore = "needs c++"]
    fn the_example_in_the_header_runs() {
        let header = fs::read_to_string(header()).unwrap();
        let lines = header.lines().take_while(|line| !line.contains("Ownership"));
        let body: Vec<_> = lines.filter_map(|line| line.strip_prefix("//     ")).collect();
        let source = format!(
            "#include <stdio.h>\n#include <outline_ops.h>\nint main() {{\n{}\n}}",
            body.join("\n")
        );
        let program = build("header", &source, &["c++", "-x", "c++"], Link::Shared);
        // Four lines, and four arcs of one cubic each.
        assert_eq!(run(&mut Command::new(program)), "16 points\n");
    }
}
