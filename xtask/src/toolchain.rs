//! Compilers for other targets, and programs that are fetched into the target folder.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::workshop::{Workshop, is_installed, run};

pub const WASM: &str = "wasm32-unknown-unknown";
/// The systems that designers use.
pub const DESKTOPS: [&str; 2] = ["aarch64-apple-darwin", "x86_64-pc-windows-msvc"];
/// One version, since a test holds the WebAssembly module to a size, and that depends on the compiler.
const FETCHED_RUST: &str = "rust=1.96";

/// The folder of a Rust that compiles for these targets: the one in `WASM_RUST`, the usual one with
/// the targets that rustup adds, or one from conda-forge.
pub fn rust_for(workshop: &Workshop, targets: &[&str]) -> Option<PathBuf> {
    let has_targets =
        |rust: &PathBuf| targets.iter().all(|own| rust.join("lib/rustlib").join(own).is_dir());
    if let Some(named) = env::var_os("WASM_RUST") {
        return std::path::absolute(named).ok().filter(has_targets);
    }
    let printed = Command::new("rustc").args(["--print", "sysroot"]).output().ok()?.stdout;
    let usual = PathBuf::from(String::from_utf8(printed).ok()?.trim());
    let fetched = workshop.target.join("wasm-rust");
    let find = || [usual.clone(), fetched.clone()].into_iter().find(has_targets);

    let mut rustup = Command::new("rustup");
    rustup.args(["target", "add"]).args(targets);
    let mut conda = micromamba(&fetched);
    conda.arg(FETCHED_RUST);
    conda.args(DESKTOPS.into_iter().chain([WASM]).map(|target| format!("rust-std-{target}")));
    find().or_else(|| {
        [rustup, conda].iter_mut().find_map(|fetch| run(fetch).ok().and_then(|()| find()))
    })
}

/// A program on `PATH`, or else the one of conda-forge's package of that name.
pub fn program(workshop: &Workshop, name: &str) -> Option<PathBuf> {
    let folder = workshop.target.join(name);
    let find =
        || [name.into(), folder.join("bin").join(name)].into_iter().find(|own| is_installed(own));
    find().or_else(|| run(micromamba(&folder).arg(name)).ok().and_then(|()| find()))
}

/// The command that installs the packages which follow into a folder.
fn micromamba(folder: &Path) -> Command {
    let mut command = Command::new("micromamba");
    command
        .args(["create", "--yes", "--quiet", "--channel", "conda-forge", "--prefix"])
        .arg(folder);
    command
}
