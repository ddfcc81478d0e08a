//! What was dropped on the page: its files, and the fonts in them.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{Cursor, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use font_batch::session::{Loose, Session};
use font_io::{Error, Family, Glif, Project};
use serde::Serialize;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

pub type Files = BTreeMap<PathBuf, Vec<u8>>;

/// One family. The page numbers the glyphs of all families in a row.
pub struct Font {
    pub session: Session<'static>,
    pub glyphs: Range<usize>,
}

pub struct Document {
    files: Arc<Files>,
    pub project: &'static Project,
    pub fonts: Vec<Font>,
}

/// A file to download. Its bytes go beside it.
#[derive(Serialize)]
pub struct Download {
    name: String,
    notes: Vec<String>,
}

impl Document {
    /// A module opens one document and ends with it, so what the sessions borrow is never freed.
    pub fn open(files: Files) -> Result<Self, Error> {
        let files = Arc::new(files);
        let project: &Project = Box::leak(Project::in_memory(files.clone())?.into());
        let mut names = BTreeSet::new();
        let (loose, mut families): (Vec<_>, Vec<_>) = project
            .families()
            .partition(|own| own.info().is_lone_glyph && names.insert(&own.glyph_names()[0]));
        if !loose.is_empty() {
            families.push(Box::leak(Box::new(Loose::new(loose))));
        }
        let mut fonts: Vec<Font> = Vec::new();
        for family in families.into_iter().filter(|own| !own.glyph_names().is_empty()) {
            let start = fonts.last().map_or(0, |last| last.glyphs.end);
            let glyphs = start..start + family.glyph_names().len();
            fonts.push(Font { session: Session::new(family), glyphs });
        }
        match fonts.is_empty() {
            true => Err(Error::new("the font has no glyphs")),
            false => Ok(Self { files, project, fonts }),
        }
    }

    /// The font of a glyph, and its own number for it.
    pub fn find(&mut self, glyph: usize) -> Result<(&mut Font, usize), Error> {
        let font = self.fonts.iter_mut().find(|font| font.glyphs.contains(&glyph));
        let font = font.ok_or_else(|| Error::new(format!("there is no glyph {glyph}")))?;
        let own = glyph - font.glyphs.start;
        Ok((font, own))
    }

    /// All that was opened, with its edits: one file as it came, and several as a zip archive.
    pub fn write(&self) -> Result<(Download, Vec<u8>), Error> {
        self.fonts.iter().try_for_each(|font| font.session.stage_all())?;
        let (changed, written) = self.project.changed_files()?;
        let mut files = Files::clone(&self.files);
        files.extend(changed);
        let tops: BTreeSet<_> = files.keys().filter_map(|path| path.iter().next()).collect();
        let name = Vec::from_iter(tops.iter().map(|top| top.to_string_lossy()));
        let name = if let [only] = &name[..] { only.to_string() } else { "fonts".into() };
        let (name, bytes) = match files.remove(Path::new(&name)) {
            Some(only) if files.is_empty() => (name, only),
            other => {
                files.extend(other.map(|bytes| (name.clone().into(), bytes)));
                let packed =
                    zipped(&files).map_err(|error| Error::new(format!("cannot pack it: {error}")));
                (format!("{name}.zip"), packed?)
            }
        };
        Ok((Download { name, notes: written.notes }, bytes))
    }

    /// One master as a `.glif` file. Of one that was opened, only the changed lines differ.
    pub fn write_glif(&mut self, glyph: usize, master: usize) -> Result<Vec<u8>, Error> {
        let files = self.files.clone();
        let (font, glyph) = self.find(glyph)?;
        let family: &dyn Family = font.session.family();
        let masters = family.read(glyph)?;
        let master = masters.get(master).ok_or_else(|| Error::new("there is no such master"))?;
        let path = family.file(master);
        let is_glif = path.extension().is_some_and(|own| own.eq_ignore_ascii_case("glif"));
        match files.get(&path).filter(|_| is_glif) {
            Some(bytes) => Glif::parse(bytes.clone())?.rewrite(&master.glyph),
            None => Ok(Glif::new(&master.glyph)?.bytes()),
        }
    }
}

fn zipped(files: &Files) -> zip::result::ZipResult<Vec<u8>> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in files {
        writer.start_file(path.to_string_lossy(), SimpleFileOptions::default())?;
        writer.write_all(bytes)?;
    }
    Ok(writer.finish()?.into_inner())
}
