//! A `.glyphspackage`: a folder with `fontinfo.plist`, and a file in `glyphs` for each glyph.

use std::path::Path;

use super::family::GlyphsFamily;
use super::font::{File, Font};
use crate::ufo::store::Store;
use crate::volume::Volume;
use crate::{Error, Family, limits};

/// Opens a package. Its [`Output`](crate::Output) names files by their real paths.
pub(crate) fn open_package(
    volume: &Volume,
    path: &Path,
    layer: Option<&str>,
) -> Result<Box<dyn Family>, Error> {
    Ok(Box::new(GlyphsFamily::new(path, Font::read(files_of(volume, path)?)?, layer)?))
}

/// The file that describes the font, and then those of its glyphs.
pub(super) fn files_of(volume: &Volume, path: &Path) -> Result<Vec<File>, Error> {
    let store = Store::open(volume, path)?;
    let top = Path::new("");
    let missing =
        || Error::new("it is not a Glyphs package: it has no fontinfo.plist").in_file(path);
    let mut inside = vec![store.resolve(top, "fontinfo.plist")?.ok_or_else(missing)?];
    if let Some(folder) = store.resolve(top, "glyphs")? {
        for name in glyph_files(volume, &path.join(&folder))? {
            inside.extend(store.resolve(&folder, &name)?);
        }
    }
    let mut size = 0;
    let mut files = Vec::with_capacity(inside.len());
    for file in inside {
        let bytes = store.read(&file, limits::GLYPHS_BYTES)?;
        size += bytes.len() as u64;
        if size > limits::GLYPHS_BYTES {
            return Err(Error::too_large(limits::GLYPHS_BYTES).in_file(path));
        }
        files.push(File::parse(&path.join(&file), &store.real.join(&file), bytes)?);
    }
    Ok(files)
}

/// The names of the glyphs' files, sorted. On a foreign disk, macOS keeps a file's attributes
/// beside it under the same name with `._` in front.
fn glyph_files(volume: &Volume, folder: &Path) -> Result<Vec<String>, Error> {
    let failed = |error| Error::io("read", folder, &error);
    let mut names = Vec::new();
    for name in volume.list(folder, usize::MAX).map_err(failed)?.into_keys() {
        let lossy = name.to_string_lossy();
        if lossy.ends_with(".glyph") && !lossy.starts_with("._") {
            let unnamed = || Error::new("its name is not UTF-8 text").in_file(&folder.join(&name));
            names.push(name.to_str().ok_or_else(unnamed)?.to_owned());
        }
    }
    Ok(names)
}
