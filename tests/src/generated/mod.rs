//! The files that are generated from the option structs. `cargo xtask generate` writes them, and
//! a test fails while one is stale.

pub mod c;
mod manual;
mod python;
mod typescript;
mod words;

use std::path::Path;
use std::{env, fs};

/// Holds a file of the repository to its generated text, or with `UPDATE_GENERATED` writes it.
pub fn assert_is_fresh(file: &str, text: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(file);
    if env::var_os("UPDATE_GENERATED").is_some() {
        fs::write(&path, text).expect("the file can be written");
    }
    let is_fresh = fs::read_to_string(path).is_ok_and(|stored| stored == text);
    assert!(is_fresh, "{file} is stale: run `cargo xtask generate`");
}

/// Each file but the C header, with its text.
pub fn files() -> [(&'static str, String); 3] {
    [
        ("crates/outline-ops-py/python/outline_ops/_options.py", python::module()),
        ("crates/outline-ops-wasm/js/options.ts", typescript::module()),
        ("docs/options.md", manual::page()),
    ]
}

#[test]
fn the_generated_files_are_fresh() {
    for (file, text) in files() {
        assert_is_fresh(file, &text);
    }
}
