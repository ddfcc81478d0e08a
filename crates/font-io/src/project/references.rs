//! The files outside a font that it needs to compile.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::paths::{extension, relative, tidy};
use crate::files::read_file;
use crate::limits;

/// A file or a folder that a font includes or links to by a relative path.
pub(super) struct Reference {
    /// The font, or its link.
    pub user: PathBuf,
    /// The real path of what it needs.
    pub target: PathBuf,
    /// Where the copy of the font will look for it.
    pub sought: PathBuf,
}

/// The file of a font that holds its feature code, if it has any.
pub(super) fn features_of(font: &Path) -> Vec<u8> {
    let file = match extension(font).as_str() {
        "glyphs" => font.to_owned(),
        "glyphspackage" => font.join("fontinfo.plist"),
        _ => font.join("features.fea"),
    };
    read_file(&file, limits::FONT_BYTES).unwrap_or_default()
}

/// The feature files that a font's `features` include, at any depth, for its `copy`.
///
/// fontTools resolves every path from the folder that holds the font. fontc and the AFDKO also try
/// the folder of the including file.
pub(super) fn includes(font: &Path, features: Vec<u8>, copy: &Path) -> Vec<Reference> {
    let (home, new_home) = (font.parent().unwrap_or(font), copy.parent().unwrap_or(copy));
    let (mut references, mut seen) = (Vec::new(), BTreeSet::new());
    let mut open = vec![(font.to_owned(), features)];
    while let Some((folder, code)) = open.pop() {
        for name in included_names(&String::from_utf8_lossy(&code)) {
            let candidates = [home, &folder].map(|from| tidy(&from.join(&name)));
            let Some(path) = candidates.into_iter().find(|path| path.is_file()) else { continue };
            let Ok(target) = path.canonicalize() else { continue };
            if !seen.insert(path.clone()) {
                continue;
            }
            let code = read_file(&target, limits::TEXT_BYTES).unwrap_or_default();
            open.push((path.parent().unwrap_or(&path).to_owned(), code));
            if name.is_relative() {
                let sought = tidy(&new_home.join(relative(home, &path)));
                references.push(Reference { user: font.to_owned(), target, sought });
            }
        }
    }
    references
}

/// The path in each `include(…)` that is not in a comment.
fn included_names(code: &str) -> Vec<PathBuf> {
    // Format 2 of Glyphs writes the line ends of its feature code as this escape.
    let lines = code.split(['\n', '\r']).flat_map(|line| line.split("\\012"));
    let code: Vec<&str> = lines.filter_map(|line| line.split('#').next()).collect();
    let code = code.join("\n");
    let name = |(at, word): (usize, &str)| {
        let (name, _) = code[at + word.len()..].trim_start().strip_prefix('(')?.split_once(')')?;
        Some(PathBuf::from(name.trim()))
    };
    code.match_indices("include").filter_map(name).collect()
}
