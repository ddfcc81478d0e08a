//! Where things are, how commands are run, and what had to be skipped.

use std::env;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

pub struct Workshop {
    pub root: PathBuf,
    pub target: PathBuf,
    skipped: Vec<String>,
}

impl Workshop {
    pub fn open() -> Result<Self> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().context("xtask has no parent")?;
        let target =
            env::var_os("CARGO_TARGET_DIR").map_or(Ok(root.join("target")), std::path::absolute)?;
        env::set_current_dir(root)?;
        Ok(Self { root: root.into(), target, skipped: Vec::new() })
    }

    /// Whether a program is installed. If not, `part` is noted as skipped, with how to get it.
    pub fn has(&mut self, program: &str, part: &str, remedy: &str) -> bool {
        let found = is_installed(program);
        if !found {
            self.skip(part, remedy);
        }
        found
    }

    pub fn skip(&mut self, part: &str, remedy: &str) {
        self.skipped.push(format!("skipped {part}: {remedy}"));
    }

    /// Says what was skipped. CI must skip nothing.
    pub fn close(self) -> Result<()> {
        self.skipped.iter().for_each(|line| eprintln!("{line}"));
        ensure!(self.skipped.is_empty() || env::var_os("CI").is_none(), "CI may skip nothing");
        Ok(())
    }

    /// The command as the last build of a profile's folder left it.
    pub fn ufo_cli(&self, folder: &str) -> PathBuf {
        self.target.join(folder).join(format!("ufo-cli{}", env::consts::EXE_SUFFIX))
    }

    /// The variables `CORPUS` and `JUDGE`: as they are set, or else from a folder `shared` beside
    /// the checkout, whose archives of fonts are unpacked once. Empty if there is neither.
    pub fn corpus_variables(&self) -> Result<Vec<(&'static str, PathBuf)>> {
        let shared = self.root.join("../shared");
        let mut variables = Vec::new();
        if let Some(corpus) = env::var_os("CORPUS") {
            variables.push(("CORPUS", corpus.into()));
        } else if shared.join("corpus").is_dir() {
            variables.push(("CORPUS", self.unpacked(&shared.join("corpus"))?));
        }
        let judge = env::var_os("JUDGE").map_or(shared.join("judge"), PathBuf::from);
        variables.extend(judge.is_dir().then_some(("JUDGE", judge)));
        Ok(variables)
    }

    fn unpacked(&self, archives: &Path) -> Result<PathBuf> {
        let (corpus, partial) = (self.target.join("corpus"), self.target.join("corpus.partial"));
        if !corpus.is_dir() {
            fs::create_dir_all(&partial)?;
            for entry in fs::read_dir(archives)? {
                let archive = entry?.path();
                if archive.to_string_lossy().ends_with(".tar.xz") {
                    run(Command::new("tar").arg("-C").arg(&partial).arg("-xf").arg(archive))?;
                }
            }
            fs::rename(partial, &corpus)?;
        }
        Ok(corpus)
    }
}

pub fn is_installed(program: impl AsRef<OsStr>) -> bool {
    Command::new(program).arg("--version").output().is_ok()
}

/// Cargo with these words as its arguments.
pub fn cargo(words: &str) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    command.args(words.split_whitespace());
    command
}

/// Shows a command, runs it, and fails if it does.
pub fn run(command: &mut Command) -> Result<()> {
    let program = Path::new(command.get_program()).file_name().unwrap_or_default();
    let words: Vec<_> = [program]
        .into_iter()
        .chain(command.get_args())
        .map(|word| word.to_string_lossy())
        .collect();
    let line = words.join(" ");
    eprintln!("$ {line}");
    let status = command.status().with_context(|| format!("cannot start `{line}`"))?;
    ensure!(status.success(), "`{line}` failed");
    Ok(())
}
