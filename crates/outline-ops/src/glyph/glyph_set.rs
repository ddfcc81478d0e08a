//! A font that is held in memory.

use std::collections::BTreeMap;

use super::error::Error;
use super::font::{Font, FontInfo, Heights};
use super::interpolate::interpolated;
use super::model::{Glyph, Master, default_index};

/// A [`Font`] made of data, for a caller that has none of its own. It needs to hold only the
/// glyphs that the edited one uses, and those that use it.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct GlyphSet {
    /// What holds for all masters.
    pub info: FontInfo,
    /// Its masters. [`Master::source`] is an index into these.
    pub sources: Vec<Source>,
}

/// One master of a [`GlyphSet`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Source {
    /// Its normalised location, if that is known.
    pub location: Vec<f64>,
    /// The heights that it declares.
    pub heights: Heights,
    /// Its glyphs, by name. A base glyph that it lacks is interpolated, or else the default's.
    pub glyphs: BTreeMap<String, Glyph>,
}

impl GlyphSet {
    /// The font of a glyph that came without one.
    pub fn unknown() -> Self {
        Self { info: FontInfo { is_lone_glyph: true, ..FontInfo::default() }, sources: Vec::new() }
    }

    /// The font of a [family](Master::family), with these glyphs in the source of each master.
    pub fn around(masters: &[Master], glyphs: impl IntoIterator<Item = Vec<Glyph>>) -> Self {
        let mut glyphs = glyphs.into_iter();
        let source = |master: &Master| {
            let mut source = Source { location: master.location.clone(), ..Source::default() };
            source.glyphs.extend(glyphs.next().into_iter().flatten().map(|g| (g.name.clone(), g)));
            source
        };
        Self { sources: masters.iter().map(source).collect(), ..Self::default() }
    }

    fn read(&self, name: &str) -> impl Iterator<Item = Master> {
        self.sources.iter().enumerate().filter_map(move |(index, source)| {
            let glyph = Glyph { name: name.to_owned(), ..source.glyphs.get(name)?.clone() };
            Some(Master::new(index, source.location.clone(), glyph))
        })
    }
}

/// A font of one master.
impl FromIterator<Glyph> for GlyphSet {
    fn from_iter<T: IntoIterator<Item = Glyph>>(glyphs: T) -> Self {
        let glyphs = glyphs.into_iter().map(|glyph| (glyph.name.clone(), glyph)).collect();
        Self { sources: vec![Source { glyphs, ..Source::default() }], ..Self::default() }
    }
}

impl Font for GlyphSet {
    fn info(&self) -> &FontInfo {
        &self.info
    }

    fn base(&self, name: &str, user: &Master) -> Result<Option<Glyph>, Error> {
        if let Some(glyph) = self.sources.get(user.source).and_then(|own| own.glyphs.get(name)) {
            return Ok(Some(glyph.clone()));
        }
        let (glyphs, locations): (Vec<_>, Vec<_>) =
            self.read(name).map(|master| (master.glyph, master.location)).unzip();
        let is_located = locations.iter().all(|location| location.len() == user.location.len());
        let between = is_located.then(|| interpolated(&glyphs, &locations, &user.location));
        let default = default_index(self.sources.iter().map(|source| &source.location));
        Ok(between.flatten().or_else(|| self.sources.get(default)?.glyphs.get(name).cloned()))
    }

    fn masters(&self, name: &str) -> Result<Vec<Master>, Error> {
        Ok(self.read(name).collect())
    }

    fn users(&self, name: &str) -> Vec<String> {
        let glyphs = self.sources.iter().flat_map(|source| &source.glyphs);
        let users = glyphs.filter(|(_, glyph)| glyph.bases().any(|base| base == name));
        users.map(|(user, _)| user.clone()).collect()
    }

    fn heights(&self, master: &Master) -> Heights {
        let source = self.sources.get(master.source).or(self.sources.first());
        source.map(|source| source.heights).unwrap_or_default()
    }
}
