//! Visual TrueType's hint sources, which a UFO keeps in `data/` as dumped tables.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::store::{Store, read_xml};
use crate::Error;
use crate::xml::{name_of, text_of};

/// The assembly and the higher-level source of each glyph's program.
const SOURCES: [&str; 2] =
    ["data/com.github.fonttools.ttx/T_S_I__1.ttx", "data/com.github.fonttools.ttx/T_S_I__3.ttx"];

/// Each source that the font has, with the glyphs for which it holds more than comments.
pub(super) fn hinted_glyphs(store: &Store) -> Result<Vec<(PathBuf, BTreeSet<String>)>, Error> {
    let mut found = Vec::new();
    for file in SOURCES {
        let glyphs = read_xml(store, Path::new(""), file, |document| {
            let programs = document.descendants().filter(|&node| name_of(node) == "glyphProgram");
            let hinted = programs.filter(|&node| has_code(&text_of(node)));
            Ok(hinted.filter_map(|node| node.attribute("name")).map(str::to_owned).collect())
        })?;
        found.extend(glyphs.map(|glyphs| (store.path.join(file), glyphs)));
    }
    Ok(found)
}

fn has_code(mut program: &str) -> bool {
    while let Some(comment) = program.trim_start().strip_prefix("/*") {
        program = comment.split_once("*/").map_or("", |(_, rest)| rest);
    }
    !program.trim_start().is_empty()
}
