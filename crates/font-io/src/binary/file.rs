//! A binary's file: its fonts, and the wrapping that they are written in.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::container::{Container, Wrapping};
use super::error::Result;
use super::sfnt::Sfnt;
use crate::{Error, Output};

/// What a binary font is to become.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// A font like itself.
    #[default]
    Binary,
    /// A UFO. Of a variable font, that is the default instance.
    Ufo,
    /// A TTF, an OTF or a collection that is not compressed.
    Unpacked,
    /// A WOFF.
    Woff,
    /// A WOFF2.
    Woff2,
}

/// The fonts of one file, which its families share.
pub(super) struct File {
    path: PathBuf,
    /// As it is to be written.
    pub container: Container,
    /// Whether that is not as it was read.
    is_repacked: bool,
    pub fonts: Vec<Sfnt>,
    /// By their indices, the fonts that have changed.
    finished: Mutex<BTreeMap<usize, Sfnt>>,
}

impl File {
    pub fn new(path: &Path, old: Container, fonts: Vec<Sfnt>, target: Target) -> Result<Self> {
        let wrapping = match target {
            Target::Binary | Target::Ufo => old.wrapping,
            Target::Unpacked => Wrapping::Plain,
            Target::Woff => Wrapping::Woff,
            Target::Woff2 => Wrapping::Woff2,
        };
        if wrapping == Wrapping::Woff && old.is_collection {
            return Err(Error::new("a WOFF cannot hold a collection").advise("write a .woff2"));
        }
        let (is_repacked, container) = (wrapping != old.wrapping, Container { wrapping, ..old });
        Ok(Self { path: path.into(), container, is_repacked, fonts, finished: Mutex::default() })
    }

    pub fn finished(&self) -> MutexGuard<'_, BTreeMap<usize, Sfnt>> {
        self.finished.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Adds the new file, unless it would be the old one.
    pub fn write(&self, output: &mut Output) -> Result<()> {
        let mut new = std::mem::take(&mut *self.finished());
        if new.is_empty() && !self.is_repacked {
            return Ok(());
        }
        let font = |(index, old): (usize, &Sfnt)| new.remove(&index).unwrap_or_else(|| old.clone());
        let fonts: Vec<Sfnt> = self.fonts.iter().enumerate().map(font).collect();
        let Container { wrapping, extras, .. } = &self.container;
        if *wrapping == Wrapping::Plain && !extras.is_empty() {
            output
                .notes
                .push("dropped the web font's metadata, for which only a WOFF has room".into());
        }
        if *wrapping == Wrapping::Woff2 && fonts.iter().any(|font| font.has(b"DSIG")) {
            output.notes.push("dropped 'DSIG', the signature of the old file".into());
        }
        output.files.push((self.path.clone(), self.container.pack(&fonts)?));
        Ok(())
    }
}
