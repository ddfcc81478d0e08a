//! The glyphs whose open corners a UFO's compiler erases.

use std::collections::BTreeSet;
use std::path::Path;

use roxmltree::Node;

use super::store::Store;
use crate::xml::{self, Text, plist};
use crate::{Error, filters, limits};

/// One entry `eraseOpenCorners` among the filters in `lib.plist`.
pub(super) struct Filter {
    include: Option<BTreeSet<String>>,
    exclude: BTreeSet<String>,
}

impl Filter {
    pub fn all(store: &Store) -> Result<Vec<Self>, Error> {
        let Some(file) = store.resolve(Path::new(""), "lib.plist")? else { return Ok(Vec::new()) };
        let read = |bytes| {
            let text = Text::decode(bytes)?;
            // A lib may be large, and nothing else in it matters here.
            if !text.as_str().contains(filters::FILTERS_KEY) {
                return Ok(Vec::new());
            }
            let document = xml::parse(text.as_str())?;
            let list = plist::get(&plist::entries(plist::top(&document)?)?, filters::FILTERS_KEY);
            let items = list.map_or(Ok(Vec::new()), plist::items)?;
            items.into_iter().filter_map(|item| Self::read(item).transpose()).collect()
        };
        read(store.read(&file, limits::TEXT_BYTES)?)
            .map_err(|e: Error| e.in_file(&store.path.join(file)))
    }

    fn read(filter: Node) -> Result<Option<Self>, Error> {
        let entries = plist::entries(filter)?;
        let name = plist::get(&entries, "name").map(xml::text_of).unwrap_or_default();
        let names = |key| {
            let list = plist::get(&entries, key)?;
            Some(xml::elements(list).map(xml::text_of).collect())
        };
        let filter =
            || Self { include: names("include"), exclude: names("exclude").unwrap_or_default() };
        Ok(filters::erases_open_corners(&name).then(filter))
    }

    pub fn covers(&self, glyph: &str) -> bool {
        self.include.as_ref().is_none_or(|names| names.contains(glyph))
            && !self.exclude.contains(glyph)
    }
}
