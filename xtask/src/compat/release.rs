//! The source of the last release, taken from the repository's history.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::workshop::{Workshop, cargo, run};

const COMMIT: &str = "b8432bc";

/// The crate whose manifest gives way to `harness.toml`. Its tests find their data from there.
const HARNESS: &str = "crates/ufo-cli";

pub struct Release {
    root: PathBuf,
}

impl Release {
    /// A fresh copy, so that no earlier run's changes remain.
    pub fn unpack(workshop: &Workshop, folder: &str) -> Result<Self> {
        let root = workshop.target.join("compat").join(folder);
        if root.exists() {
            fs::remove_dir_all(&root)?;
        }
        fs::create_dir_all(&root)?;
        let archive = root.with_extension("tar");
        run(Command::new("git").args(["archive", COMMIT, "--output"]).arg(&archive))
            .context("the release is not in this clone: run `git fetch --unshallow`")?;
        run(Command::new("tar").arg("-C").arg(&root).arg("-xf").arg(&archive))?;
        Ok(Self { root })
    }

    pub fn path(&self, inside: impl AsRef<Path>) -> PathBuf {
        self.root.join(inside)
    }

    /// Cargo, in a package that holds the release's Rust tests and depends on today's crates.
    pub fn cargo(&self, workshop: &Workshop, words: &str) -> Result<Command> {
        let folder = self.path(HARNESS);
        let today = workshop.root.display().to_string();
        fs::write(
            folder.join("Cargo.toml"),
            include_str!("harness.toml").replace("TODAY", &today),
        )?;
        fs::copy(workshop.root.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        let mut command = cargo(words);
        command.current_dir(folder).env("CARGO_TARGET_DIR", &workshop.target);
        command.env("CARGO_BIN_EXE_ufo-cli", workshop.ufo_cli("debug"));
        Ok(command)
    }
}
