//! A family as it is after some edits, without writing it.

use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

use font_io::{Error, Family, Glyph, Info, Master, Metrics, Output};
use outline_ops::glyph;

/// How one glyph differs from its file.
#[derive(Clone, Debug, Default)]
pub struct Change {
    pub masters: Option<Vec<Master>>,
    pub overlap_flag: Option<bool>,
}

/// What is staged in it goes on to the original, which may refuse it, and is also remembered.
pub struct Revised<'a> {
    pub original: &'a dyn Family,
    /// The changes that reading shows, by glyph.
    pub shown: BTreeMap<usize, Change>,
    numbers: HashMap<&'a str, usize>,
    staged: Mutex<BTreeMap<usize, Change>>,
}

impl<'a> Revised<'a> {
    pub fn new(original: &'a dyn Family) -> Self {
        let numbers = original.glyph_names().iter().map(String::as_str).zip(0..).collect();
        Self { original, shown: BTreeMap::new(), numbers, staged: Mutex::default() }
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    /// Hands over each glyph that was staged, with all that then differs from its file.
    pub fn take_staged(&self) -> BTreeMap<usize, Change> {
        let mut staged = std::mem::take(&mut *self.staged());
        for (&glyph, change) in staged.iter_mut().filter(|(_, own)| own.masters.is_none()) {
            change.masters = self.edited(glyph).cloned();
        }
        staged
    }

    /// The masters of a glyph, if it shows others than its file has.
    pub fn edited(&self, glyph: usize) -> Option<&Vec<Master>> {
        self.shown.get(&glyph)?.masters.as_ref()
    }

    fn staged(&self) -> MutexGuard<'_, BTreeMap<usize, Change>> {
        self.staged.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub fn drawings(masters: &[Master]) -> Vec<glyph::Master> {
    masters.iter().cloned().map(Into::into).collect()
}

impl Family for Revised<'_> {
    fn info(&self) -> &Info {
        self.original.info()
    }

    fn glyph_names(&self) -> &[String] {
        self.original.glyph_names()
    }

    fn read(&self, glyph: usize) -> Result<Vec<Master>, Error> {
        self.edited(glyph).cloned().map_or_else(|| self.original.read(glyph), Ok)
    }

    fn read_base(&self, name: &str, user: &Master) -> Result<Option<Glyph>, Error> {
        let Some(masters) = self.number(name).and_then(|glyph| self.edited(glyph)) else {
            return self.original.read_base(name, user);
        };
        // A binary numbers the masters of each glyph by themselves.
        let is_binary = self.info().format.is_binary();
        let is_there = |own: &&Master| {
            own.location == user.location && (is_binary || own.source == user.source)
        };
        if let Some(own) = masters.iter().find(is_there) {
            return Ok(Some(own.glyph.clone()));
        }
        let mut shown = masters[0].glyph.clone();
        if let Some(between) = glyph::instance(&drawings(masters), &user.location) {
            shown.set_drawing(between);
        }
        Ok(Some(shown))
    }

    fn read_layer(&self, layer: &str, master: &Master) -> Result<Option<Glyph>, Error> {
        self.original.read_layer(layer, master)
    }

    fn plain_bases(&self, glyph: usize) -> Option<Vec<usize>> {
        self.original.plain_bases(glyph).filter(|_| self.edited(glyph).is_none())
    }

    fn stage(&self, glyph: usize, masters: &[Master]) -> Result<f64, Error> {
        let moved = self.original.stage(glyph, masters)?;
        self.staged().entry(glyph).or_default().masters = Some(masters.to_vec());
        Ok(moved)
    }

    fn stage_overlap_flag(&self, glyph: usize, is_set: bool) -> Result<bool, Error> {
        let differs_from_file = self.original.stage_overlap_flag(glyph, is_set)?;
        let shown = self.shown.get(&glyph).and_then(|own| own.overlap_flag);
        let differs = shown.map_or(differs_from_file, |shown| shown != is_set);
        let mut staged = self.staged();
        if differs || staged.contains_key(&glyph) {
            staged.entry(glyph).or_default().overlap_flag = Some(is_set);
        }
        Ok(differs)
    }

    fn stage_italic_angle(&self, angle: &dyn Fn(f64) -> f64) -> Result<bool, Error> {
        self.original.stage_italic_angle(angle)
    }

    fn finish(&self) -> Result<Output, Error> {
        self.original.finish()
    }

    fn metrics(&self, master: &Master) -> Metrics {
        self.original.metrics(master)
    }

    fn is_sparse(&self, master: &Master) -> bool {
        self.original.is_sparse(master)
    }

    fn master_name(&self, master: &Master) -> String {
        self.original.master_name(master)
    }

    fn file(&self, master: &Master) -> PathBuf {
        self.original.file(master)
    }
}
