//! The virtual environment that holds the Python package, its tests' needs and the peers.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::workshop::{Workshop, run};

const REQUIREMENTS: &str = "tests/python/requirements.txt";

pub struct Python {
    folder: PathBuf,
}

impl Python {
    /// Whether this machine can make the environment. If not, `part` is noted as skipped.
    pub fn is_available(workshop: &mut Workshop, part: &str) -> bool {
        let probe = Command::new("python3").args(["-c", "import ensurepip, venv"]).output();
        let found = probe.is_ok_and(|output| output.status.success());
        if !found {
            workshop.skip(part, "install Python 3.10 or later with venv (Debian: python3-venv)");
        }
        found
    }

    /// Makes the environment, unless it has the current requirements already.
    pub fn prepare(workshop: &Workshop) -> Result<Self> {
        let python = Self { folder: workshop.target.join("venv") };
        let (wanted, stamp) = (fs::read(REQUIREMENTS)?, python.folder.join("requirements.txt"));
        if fs::read(&stamp).ok().as_ref() != Some(&wanted) {
            run(Command::new("python3").args(["-m", "venv"]).arg(&python.folder))?;
            run(python.module("pip install --quiet --requirement").arg(REQUIREMENTS))?;
            fs::write(stamp, wanted)?;
        }
        Ok(python)
    }

    pub fn program(&self) -> PathBuf {
        self.folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" })
    }

    /// `python -m` with these words, in the activated environment.
    pub fn module(&self, words: &str) -> Command {
        let mut command = Command::new(self.program());
        let inherited = std::env::var_os("PATH").unwrap_or_default();
        let own = self.program().parent().map(PathBuf::from);
        let path = std::env::join_paths(own.into_iter().chain(std::env::split_paths(&inherited)));
        command.env("PATH", path.unwrap_or(inherited)).env("VIRTUAL_ENV", &self.folder);
        command.arg("-m").args(words.split_whitespace());
        command
    }

    /// Builds the package with a Cargo profile and installs it.
    pub fn install_package(&self, profile: &str) -> Result<()> {
        run(self.module("maturin develop --profile").arg(profile))
    }
}
