//! Looking through folders for fonts, and for the designspaces that may use a UFO.

use std::collections::{BTreeSet, VecDeque};
use std::path::{Path, PathBuf};

use super::formats::{is_backup, is_font_file, is_font_folder};
use super::paths::extension;
use crate::volume::Volume;
use crate::{Error, designspace, limits};

/// Folders of tools, whose fonts are not the project's.
const TOOL_FOLDERS: [&str; 3] = ["node_modules", "site-packages", "__MACOSX"];

/// The folders that mark the top of a repository.
const REPOSITORY_MARKS: [&str; 3] = [".git", ".hg", ".jj"];

/// Outside a repository, how far the search for designspaces goes up, and from there down.
pub(super) const LEVELS: usize = 3;

/// The entries that this search looks at. It takes a few milliseconds, even in a home folder, and
/// a font project has a few hundred outside its fonts.
const MAX_ENTRIES: usize = 5_000;

/// What a folder holds directly, without what is hidden. Links to folders are not searched, as
/// they may form a cycle.
#[derive(Default)]
struct Listing {
    /// Files, and fonts that are folders.
    items: Vec<PathBuf>,
    folders: Vec<PathBuf>,
}

impl Listing {
    fn of(volume: &Volume, folder: &Path, max_entries: usize) -> std::io::Result<Self> {
        let mut listing = Self::default();
        for (name, is_folder) in volume.list(folder, max_entries)? {
            let (path, name) = (folder.join(&name), name.to_string_lossy());
            if name.starts_with('.') || TOOL_FOLDERS.contains(&&*name) {
                continue;
            }
            match is_folder && !is_font_folder(volume, &path) {
                true => listing.folders.push(path),
                false => listing.items.push(path),
            }
        }
        Ok(listing)
    }
}

/// The fonts at any depth of a folder, and the folders that cannot be read. A UFO that one of the
/// designspaces names is left to that, so that it is never edited apart from its family.
pub(super) fn fonts_in(volume: &Volume, top: &Path) -> (Vec<PathBuf>, Vec<Error>) {
    let (mut fonts, mut errors, mut folders) = (Vec::new(), Vec::new(), vec![top.to_owned()]);
    while let Some(folder) = folders.pop() {
        match Listing::of(volume, &folder, usize::MAX) {
            Ok(Listing { items, folders: inner }) => {
                fonts.extend(
                    items
                        .into_iter()
                        .filter(|item| is_font_file(item) || is_font_folder(volume, item)),
                );
                folders.extend(inner);
            }
            Err(error) => errors.push(Error::io("read", &folder, &error)),
        }
    }
    fonts.retain(|font| !is_backup(font));
    fonts.sort();
    let is_designspace = |font: &&PathBuf| extension(font) == "designspace";
    for file in
        Vec::from_iter(fonts.iter().filter(is_designspace).filter_map(|f| volume.real(f).ok()))
    {
        let bytes = volume.read(&file, limits::TEXT_BYTES).unwrap_or_default();
        let text = designspace::rough_text(&bytes);
        let sources: Option<BTreeSet<PathBuf>> = designspace::parse(&file, bytes).ok().map(|all| {
            let paths = all.iter().flat_map(|space| space.sources.iter().map(|s| space.path_of(s)));
            paths.filter_map(|path| volume.real(&path).ok()).collect()
        });
        fonts.retain(|font| match &sources {
            _ if !matches!(extension(font).as_str(), "ufo" | "ufoz") => true,
            Some(sources) => !volume.real(font).is_ok_and(|real| sources.contains(&real)),
            None => !designspace::mentions(&text, font),
        });
    }
    (fonts, errors)
}

/// The designspaces around these folders, nearest first: in their whole repository, or else up to
/// [`LEVELS`] up and as many down.
pub(super) fn designspaces_around(starts: &BTreeSet<PathBuf>) -> Vec<PathBuf> {
    let is_top = |folder: &Path| REPOSITORY_MARKS.iter().any(|mark| folder.join(mark).exists());
    // For each number of steps up, the folders there and how far down to look from them.
    let mut rings: Vec<VecDeque<(PathBuf, usize)>> = Vec::new();
    for start in starts {
        let (up, down) = match start.ancestors().position(is_top) {
            Some(top) => (top + 1, usize::MAX),
            None => (LEVELS, LEVELS),
        };
        for (steps, folder) in start.ancestors().take(up).enumerate() {
            rings.resize_with(rings.len().max(steps + 1), VecDeque::new);
            rings[steps].push_back((folder.to_owned(), down));
        }
    }
    let (mut found, mut seen, mut budget) = (Vec::new(), BTreeSet::new(), MAX_ENTRIES);
    for mut queue in rings {
        while let Some((folder, down)) = queue.pop_front().filter(|_| budget > 0) {
            if !seen.insert(folder.clone()) {
                continue;
            }
            let Listing { items, folders } =
                Listing::of(&Volume::Disk, &folder, budget).unwrap_or_default();
            budget -= items.len() + folders.len();
            found.extend(items.into_iter().filter(|item| extension(item) == "designspace"));
            queue.extend(folders.into_iter().filter(|_| down > 0).map(|inner| (inner, down - 1)));
        }
    }
    found
}
