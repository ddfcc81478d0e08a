//! Glyph names and code points. Made-up names are those that fontTools would give.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::Display;

use read_fonts::TableProvider;
use read_fonts::tables::cmap::{CmapIterLimits, PlatformId};
use read_fonts::tables::name::MacRomanMapping;
use read_fonts::types::GlyphId;

use super::error::{InTable, Result};
use super::font::Binary;
use crate::Error;

impl Binary {
    pub(super) fn names(&self) -> &[String] {
        self.names.get_or_init(|| self.make_names())
    }

    /// An error that names a table and a glyph.
    pub(super) fn fault(&self, table: &[u8; 4], id: usize, cause: impl Display) -> Error {
        Error::new(format!("table '{}', glyph {}: {cause}", table.escape_ascii(), self.names()[id]))
    }

    /// The glyph of each character.
    pub(super) fn characters(&self) -> Result<BTreeMap<char, usize>> {
        if !self.sfnt.has(b"cmap") {
            return Ok(BTreeMap::new());
        }
        let cmap = (&self.sfnt).cmap().in_table(b"cmap")?;
        let Some((_, encoding, table)) = cmap.best_subtable() else {
            for encoding in cmap.encoding_records() {
                encoding.subtable(cmap.offset_data()).in_table(b"cmap")?;
            }
            return Ok(BTreeMap::new());
        };
        let character = |code: u32| match encoding.platform_id() {
            PlatformId::Macintosh => {
                u8::try_from(code).ok().map(|code| MacRomanMapping.decode(code))
            }
            _ => char::from_u32(code),
        };
        let limits = CmapIterLimits { max_char: char::MAX.into(), glyph_count: self.count as u32 };
        // Ranges of a corrupt table may repeat without end.
        let pairs = table.iter_with_limits(limits).take(char::MAX as usize + 1);
        let pairs = pairs.filter_map(|(code, id)| Some((character(code)?, id.to_u32() as usize)));
        Ok(pairs.filter(|(_, id)| (1..self.count).contains(id)).collect())
    }

    /// A name for each glyph, no two alike.
    fn make_names(&self) -> Vec<String> {
        let mut names = self.stored_names();
        names.resize(self.count, String::new());
        names.iter_mut().filter(|name| name.contains(char::is_control)).for_each(String::clear);
        if names.iter().any(String::is_empty) {
            self.name_by_characters(&mut names);
        }
        let mut taken = HashSet::with_capacity(names.len());
        let repeats: Vec<_> =
            (0..names.len()).filter(|&id| !taken.insert(names[id].clone())).collect();
        let mut numbers = HashMap::<String, usize>::new();
        for id in repeats {
            let stem = names[id].clone();
            let number = numbers.entry(stem.clone()).or_default();
            while !taken.insert(names[id].clone()) {
                *number += 1;
                names[id] = format!("{stem}.{number}");
            }
        }
        names
    }

    /// The names in the font, with an empty one where it has none.
    fn stored_names(&self) -> Vec<String> {
        let mut names = vec![String::new(); self.count];
        if let Some(cff) = self.cff(b"CFF ").ok().filter(|_| self.cff_tag().is_some()) {
            let Some(charset) = cff.charset() else { return names };
            for (name, (id, string)) in names.iter_mut().zip(charset.iter()) {
                *name = match cff.is_cid() {
                    true if id == GlyphId::NOTDEF => ".notdef".into(),
                    true => format!("cid{:05}", string.to_u16()),
                    false => String::from_utf8_lossy(cff.string(string).unwrap_or_default()).into(),
                };
            }
        } else if let Ok(post) = (&self.sfnt).post() {
            for (id, name) in
                post.glyph_names().take_while(|(id, _)| (id.to_u32() as usize) < self.count)
            {
                names[id.to_u32() as usize] = name.into();
            }
        }
        names
    }

    fn name_by_characters(&self, names: &mut [String]) {
        for (character, id) in self.characters().unwrap_or_default() {
            if names[id].is_empty() {
                names[id] = glyph_names::glyph_name(character.into()).unwrap_or_default().into();
            }
        }
        for (id, name) in names.iter_mut().enumerate().filter(|(_, name)| name.is_empty()) {
            *name = if id == 0 { ".notdef".into() } else { format!("glyph{id:05}") };
        }
    }
}
