//! A file for a report, claimed before the work and filled after it.

use std::fs;
use std::path::{Path, PathBuf};

use font_io::{Error, Project, names_a_font};

/// It replaces an earlier report, but never a font.
pub struct ReportFile {
    path: PathBuf,
}

impl ReportFile {
    /// Fails now, while no font has been written, if the report could not be.
    pub fn create(path: &Path, project: Option<&Project>) -> Result<Self, Error> {
        // A report with a font's name is a slip, as when `--json` takes a font for its value.
        let is_plist = path.extension().is_some_and(|own| own.eq_ignore_ascii_case("plist"));
        if project.is_some_and(|project| project.contains(path)) || names_a_font(path) || is_plist {
            let error = Error::new("a report cannot take the place of a font's file");
            return Err(error.in_file(path).advise("choose another path"));
        }
        let failed = |error| Error::io("write", path, &error);
        match fs::metadata(path) {
            // Opening a pipe only to close it would end its reader.
            Ok(found) if !found.is_file() && !found.is_dir() => {}
            found => {
                if found.is_ok_and(|found| found.permissions().readonly()) {
                    return Err(Error::new("it is read-only").in_file(path));
                } else if path.exists() {
                    fs::File::options().append(true).open(path).map_err(failed)?;
                }
                // The report is made beside its file, in a folder that the copy may yet make.
                let file = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
                let folder = file.ancestors().skip(1).find(|folder| folder.exists());
                tempfile::tempfile_in(folder.unwrap_or(Path::new("."))).map_err(failed)?;
            }
        }
        Ok(Self { path: path.to_owned() })
    }

    pub fn save(self, bytes: &[u8]) -> Result<(), Error> {
        font_io::write_whole(&self.path, bytes)
    }
}
