//! A file for a report, claimed before the work and filled after it.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use font_io::{Error, Project};

/// It replaces an earlier report, but never a font.
pub struct ReportFile {
    path: PathBuf,
}

impl ReportFile {
    /// Fails now, while no font has been written, if the report could not be.
    pub fn create(path: &Path, project: Option<&Project>) -> Result<Self, Error> {
        const FONTS: [&str; 9] = [
            "ufo",
            "ufoz",
            "glif",
            "plist",
            "designspace",
            "glyphs",
            "glyphspackage",
            "ttf",
            "otf",
        ];
        let extension = path.extension().unwrap_or_default();
        if project.is_some_and(|project| project.contains(path))
            || FONTS.iter().any(|font| extension.eq_ignore_ascii_case(font))
        {
            let error = Error::new("a report cannot take the place of a font's file");
            return Err(error.in_file(path).advise("choose another path"));
        }
        let failed = |error| Error::io("write", path, &error);
        match fs::metadata(path) {
            // Opening a pipe only to close it would end its reader.
            Ok(found) if !found.is_file() && !found.is_dir() => {}
            Ok(_) => drop(fs::File::options().append(true).open(path).map_err(failed)?),
            Err(_) => {
                // The folder may be the one that the copy is about to make.
                let mut folders = path.ancestors().skip(1);
                let folder = folders.find(|folder| folder.exists()).unwrap_or(Path::new("."));
                tempfile::tempfile_in(folder).map_err(failed)?;
            }
        }
        Ok(Self { path: path.to_owned() })
    }

    pub fn save(self, bytes: &[u8]) -> Result<(), Error> {
        let write = || {
            self.path.parent().map_or(Ok(()), fs::create_dir_all)?;
            fs::File::create(&self.path)?.write_all(bytes)
        };
        write().map_err(|error| Error::io("write", &self.path, &error))
    }
}
