//! A UFO that is added to a designspace as a copy of one of its sources.

use std::fs;
use std::path::{Path, PathBuf};

use super::copy::all_files;
use super::inputs::Inputs;
use super::paths::{Files, inside, resolved};
use super::whole_file::write_whole;
use crate::designspace::{self, Addition};
use crate::files::{read_file, real_path};
use crate::new_master::NewAxis;
use crate::ufo::{archive, fontinfo};
use crate::{Error, NewMaster, limits};

pub(super) struct AddedUfo {
    /// The index of the UFO that is copied.
    pub model: usize,
    /// Beside the model, so that it finds the same feature files.
    path: PathBuf,
    word: String,
    designspace: PathBuf,
    has_new_designspace: bool,
    /// The designspace with the new source.
    text: Vec<u8>,
}

/// What adding a UFO or a layer writes.
#[derive(Default)]
pub(super) struct Additions {
    /// Files that do not exist yet, by paths that are spelled as the inputs are.
    pub files: Files,
    /// The UFO, and then any designspace, that those files make up.
    roots: Vec<PathBuf>,
}

impl AddedUfo {
    pub fn plan(inputs: &Inputs, master: &NewMaster) -> Result<Self, Error> {
        let given: Vec<usize> =
            (0..inputs.ufos.len()).filter(|&ufo| inputs.ufos[ufo].is_given).collect();
        let is_usable = inputs.folders.is_empty()
            && given.len() <= 1
            && inputs.files.len() == inputs.named_designspaces.len()
            && matches!((given.len(), inputs.files.len()), (1, 0) | (_, 1));
        if !is_usable {
            let advice = "give one Glyphs source, one UFO, or one designspace with or without the UFO to start from";
            return Err(Error::new("`as_master` has no family to add to").advise(advice));
        }
        let mut sources = inputs
            .spaces
            .iter()
            .flat_map(|space| space.sources.iter().map(move |source| (space, source)));
        let number = |path: &Path| inputs.find_ufo(&real_path(path).ok()?);
        let found = sources.find(|(space, source)| {
            source.layer.is_none()
                && given.iter().all(|&ufo| number(&space.path_of(source)) == Some(ufo))
        });
        let (designspace, file_name) = match (found, inputs.spaces.first()) {
            (Some((space, source)), _) => (space.file.clone(), source.file_name.clone()),
            (None, Some(space)) => {
                return Err(Error::new("the UFO to start from is not one of its masters")
                    .in_file(&space.file));
            }
            (None, None) => {
                let ufo = &inputs.ufos[0].ufo.store.path;
                let ufo = if ufo.file_name().is_some() { ufo.clone() } else { resolved(ufo) };
                (ufo.with_extension("designspace"), ufo.file_name().unwrap_or_default().into())
            }
        };
        let model = number(&designspace.with_file_name(&file_name)).unwrap_or_default();
        let (stem, word) = (file_name.file_stem().unwrap_or_default().display(), master.suffix());
        let kind = if inputs.ufos[model].ufo.store.archive.is_some() { "ufoz" } else { "ufo" };
        let new_name = file_name.with_file_name(format!("{stem}-{word}.{kind}"));
        let path = designspace.with_file_name(&new_name);

        let [old, new] =
            [file_name, new_name].map(|name| name.to_string_lossy().replace('\\', "/"));
        let place =
            |axis: &NewAxis| inputs.ufos[model].ufo.place_on(&axis.tag).unwrap_or(axis.regular);
        let text = match found {
            Some(_) => read_file(&designspace, limits::TEXT_BYTES)?,
            None => designspace::of_one(&old).into_bytes(),
        };
        let text = Addition { master, file_names: [&old, &new], place: &place }.made_in(text);
        let text = text.map_err(|error| error.in_file(&designspace))?;
        Ok(Self { model, path, word, designspace, has_new_designspace: found.is_none(), text })
    }

    /// Moves the changes of the model to its copy, and changes the designspace instead.
    pub fn divert(&self, inputs: &Inputs, changed: &mut Files) -> Result<Additions, Error> {
        let store = &inputs.ufos[self.model].ufo.store;
        let mut own = all_files(store)?;
        own.extend(inside(&std::mem::take(changed), &store.real));
        if let Some(info) = own.remove(Path::new(fontinfo::FILE)) {
            let renamed = fontinfo::renamed(info, &self.word)
                .map_err(|error| error.in_file(&store.path.join(fontinfo::FILE)))?;
            own.insert(fontinfo::FILE.into(), renamed);
        }
        let mut added = Additions { files: Files::new(), roots: vec![self.path.clone()] };
        if store.archive.is_some() {
            let root = self.path.with_extension("ufo");
            added.files.insert(
                self.path.clone(),
                archive::pack(&root.file_name().unwrap_or_default().to_string_lossy(), &own)?,
            );
        } else {
            added.files.extend(own.into_iter().map(|(file, bytes)| (self.path.join(file), bytes)));
        }
        if self.has_new_designspace {
            added.files.insert(self.designspace.clone(), self.text.clone());
            added.roots.push(self.designspace.clone());
        } else {
            changed.insert(real_path(&self.designspace)?, self.text.clone());
        }
        Ok(added)
    }

    pub fn note(&self) -> String {
        let [ufo, designspace] = [&self.path, &self.designspace]
            .map(|path| path.file_name().unwrap_or_default().display());
        format!("the new master is {ufo}, in {designspace}")
    }
}

impl Additions {
    /// Takes over the files that are new. The highest folder of each that is new too appears whole.
    pub fn take_from(&mut self, changed: &mut Files, is_new: impl Fn(&Path) -> bool) {
        for path in Vec::from_iter(changed.keys().filter(|path| is_new(path)).cloned()) {
            let root = path.ancestors().take_while(|own| !own.exists()).last().unwrap_or(&path);
            self.roots
                .extend((self.roots.last().is_none_or(|last| last != root)).then(|| root.into()));
            self.files.extend(changed.remove_entry(&path));
        }
    }

    /// Creates the files, and then does the rest. If anything fails, they go again.
    pub fn create_before<T>(&self, rest: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        if let Some(taken) = self.roots.iter().find(|root| root.symlink_metadata().is_ok()) {
            let advice = "remove it, or give the designspace that is to get the master";
            return Err(Error::new("it exists already").in_file(taken).advise(advice));
        }
        let done = self.roots.iter().try_for_each(|root| self.create(root)).and_then(|()| rest());
        for root in self.roots.iter().filter(|_| done.is_err()) {
            fs::remove_dir_all(root).or_else(|_| fs::remove_file(root)).ok();
        }
        done
    }

    /// A folder is built under another name, so that it appears whole.
    fn create(&self, root: &Path) -> Result<(), Error> {
        if let Some(bytes) = self.files.get(root) {
            return write_whole(root, bytes);
        }
        let build = || {
            let target = std::path::absolute(root)?;
            let scratch = tempfile::Builder::new()
                .prefix(".ufo-cli-")
                .tempdir_in(target.parent().unwrap_or(&target))?;
            let draft = scratch.path().join("font");
            for (file, bytes) in inside(&self.files, root) {
                let file = draft.join(file);
                fs::create_dir_all(file.parent().unwrap_or(&draft))?;
                fs::write(file, bytes)?;
            }
            fs::rename(draft, target)
        };
        build().map_err(|error| Error::io("write", root, &error))
    }
}
