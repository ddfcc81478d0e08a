//! Telling fonts from other files and folders by their names.

use std::path::Path;

use super::paths::extension;
use crate::volume::Volume;
use crate::{Error, Target};

/// The fonts that are folders.
const FOLDERS: [&str; 5] = ["ufo", "glyphspackage", "fontra", "rcjk", "sfdir"];

/// The fonts that are files and that a reader of ours takes, or names.
const FILES: [&str; 10] =
    ["ufoz", "designspace", "glyphs", "glif", "ttf", "otf", "woff", "woff2", "ttc", "otc"];

/// The advice for the sources of other editors.
const EXPORT: &str = "export a UFO from it";

/// Formats that we do not read: their extensions, what they are, and how to convert them.
const FOREIGN: [(&[&str], &str, &str); 10] = [
    (&["glyphsproject"], "a Glyphs project, with only instances", "give the source that it names"),
    (&["sfd", "sfdir"], "a FontForge source", EXPORT),
    (&["vfb", "vfc", "vfj"], "a FontLab source", EXPORT),
    (&["fcp"], "a FontCreator project", EXPORT),
    (&["fontra", "rcjk"], "a Fontra or RoboCJK source", EXPORT),
    (
        &["pfa", "pfb", "t1"],
        "a PostScript Type 1 font",
        "convert it to a UFO, as with the AFDKO's tx",
    ),
    (&["dfont"], "a Macintosh font suitcase", "convert it to a TTF, as with FontForge"),
    (&["eot"], "an Embedded OpenType font", "use the TTF that it was made from"),
    (&["ttx"], "a font as fontTools' XML", "compile it with ttx first"),
    (&["svg"], "an SVG drawing or font", "import it into a UFO"),
];

/// Of the formats that we do not read, those that a project holds for other reasons.
const BY_PRODUCTS: [&str; 4] = ["glyphsproject", "eot", "ttx", "svg"];

/// How the name ends of the copy that Glyphs keeps of a source with unsaved changes.
const AUTOSAVED: &str = "(Autosaved)";

/// What a binary becomes that is written to this path.
pub(super) fn target_of(path: &Path) -> Target {
    match extension(path).as_str() {
        "ufo" | "ufoz" => Target::Ufo,
        "ttf" | "otf" | "ttc" | "otc" => Target::Unpacked,
        "woff" => Target::Woff,
        "woff2" => Target::Woff2,
        _ => Target::Binary,
    }
}

/// Whether a font is an editor's safety copy of another.
pub(super) fn is_backup(path: &Path) -> bool {
    path.file_stem().is_some_and(|stem| stem.to_string_lossy().ends_with(AUTOSAVED))
}

/// Whether a folder is one font, and not a folder of them.
pub(super) fn is_font_folder(volume: &Volume, path: &Path) -> bool {
    FOLDERS.contains(&extension(path).as_str()) || volume.has(&path.join("metainfo.plist"))
}

/// Whether a file that lies in a folder is a font, even one that we cannot read.
pub(super) fn is_font_file(path: &Path) -> bool {
    let kind = extension(path);
    FILES.contains(&kind.as_str())
        || (refuse_foreign(path).is_err() && !BY_PRODUCTS.contains(&kind.as_str()))
}

/// Names a format that we do not read.
pub(super) fn refuse_foreign(path: &Path) -> Result<(), Error> {
    let kind = extension(path);
    match FOREIGN.iter().find(|(kinds, ..)| kinds.contains(&kind.as_str())) {
        Some((_, what, advice)) => {
            Err(Error::new(format!("it is {what}, a format that is not read"))
                .in_file(path)
                .advise(*advice))
        }
        None => Ok(()),
    }
}
