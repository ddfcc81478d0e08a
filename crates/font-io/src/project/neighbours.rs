//! The designspaces near a UFO, which tell what it must stay compatible with.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use super::inputs::Inputs;
use super::paths::extension;
use super::places::{Place, Placed, place_of};
use super::search;
use crate::designspace::{self, Subspace};
use crate::files::{read_file, real_path};
use crate::{Error, limits};

/// A reason not to change a UFO in place.
pub(super) struct Outsider {
    /// The UFO's real path.
    pub ufo: PathBuf,
    pub error: Error,
}

/// Adds each designspace nearby whose sources are all in the run, and returns the objections of
/// the others. With `any_layer`, a UFO that the user named brings the layers that they name.
pub(super) fn adopt(
    inputs: &Inputs,
    any_layer: bool,
    whole: &mut BTreeSet<Place>,
    spaces: &mut Vec<Placed>,
) -> Vec<Outsider> {
    let (mut nearby, mut outsiders) = (Vec::new(), Vec::new());
    for (file, is_close) in nearby_files(inputs) {
        let Ok(bytes) = read_file(&file, limits::TEXT_BYTES) else { continue };
        let text = designspace::rough_text(&bytes);
        let stores = inputs.ufos.iter().map(|input| &input.ufo.store);
        let mut mentioned = stores.filter(|store| {
            designspace::mentions(&text, &store.real) || designspace::mentions(&text, &store.path)
        });
        if !is_close && mentioned.next().is_none() {
            continue;
        }
        match designspace::parse(&file, bytes) {
            Ok(found) => nearby.extend(found),
            // Further away, a UFO of the same name is more likely another project's, or a copy.
            Err(error) if is_close => {
                outsiders.extend(mentioned.map(|ufo| suspect(&ufo.real, &error)))
            }
            Err(_) => {}
        }
    }
    let places = |space: &Subspace| -> Vec<Option<Place>> {
        space.sources.iter().map(|source| place_of(inputs, space, source)).collect()
    };

    let is_at_hand = |(index, layer): &Place| {
        let input = &inputs.ufos[*index];
        any_layer && input.is_given && layer.as_ref().is_none_or(|name| input.ufo.has_layer(name))
    };
    nearby.retain(|space| {
        let is_in_run = |place: &Place| whole.contains(place) || is_at_hand(place);
        let found = places(space).into_iter().map(|place| place.filter(is_in_run));
        let Some(found) = found.collect::<Option<Vec<Place>>>() else { return true };
        whole.extend(found.iter().cloned());
        let locations = space.sources.iter().map(|source| source.location.clone());
        let sources: Vec<_> = found.into_iter().zip(locations).collect();
        if !spaces.iter().any(|known| known.sources == sources) {
            spaces.push(Placed { space: space.clone(), is_given: false, sources });
        }
        false
    });

    for space in &nearby {
        let places = places(space);
        let is_edited = |place: &&Place| {
            whole.contains(place) || inputs.ufos[place.0].glyphs.contains_key(&place.1)
        };
        let edited: BTreeSet<&Place> = places.iter().flatten().filter(is_edited).collect();
        for ours in edited {
            let is_absent = |place: &Option<Place>| {
                place.as_ref().is_none_or(|place| place != ours && !whole.contains(place))
            };
            let Some(absent) = places.iter().position(is_absent) else { continue };
            let (store, source) = (&inputs.ufos[ours.0].ufo.store, &space.sources[absent]);
            let layer =
                source.layer.as_ref().map_or(String::new(), |name| format!(" (layer {name})"));
            let cause = format!(
                "it interpolates {} with {}{layer}, which is not in this run",
                store.path.file_name().unwrap_or_default().display(),
                source.file_name.display(),
            );
            let advice = if !space.path_of(source).exists() {
                "that source is missing: restore it, or move this designspace away"
            } else {
                "give this designspace too, to keep the masters compatible, or pass \
                          `independent` to edit each alone"
            };
            let error = Error::new(cause).in_file(&space.file).advise(advice);
            if !outsiders.iter().any(|known| known.ufo == store.real && known.error == error) {
                outsiders.push(Outsider { ufo: store.real.clone(), error });
            }
        }
    }
    outsiders
}

/// The designspaces that may use any UFO, by their real paths, and whether each is close: in a
/// folder that leads to a UFO, or beside a designspace of the run.
fn nearby_files(inputs: &Inputs) -> BTreeMap<PathBuf, bool> {
    let given = inputs.spaces.iter().filter_map(|space| real_path(&space.file).ok());
    let given = given.chain(inputs.named_designspaces.iter().cloned());
    let mut starts: BTreeSet<PathBuf> =
        given.filter_map(|file| file.parent().map(Into::into)).collect();
    let mut close = starts.clone();
    for store in inputs.ufos.iter().map(|input| &input.ufo.store) {
        // A designspace may lie beside a link to the UFO, as well as beside the UFO.
        let linked =
            store.path.is_symlink().then(|| std::path::absolute(&store.path).ok()).flatten();
        for path in linked.iter().chain([&store.real]) {
            starts.extend(path.parent().map(Path::to_owned));
            close.extend(path.ancestors().skip(1).take(search::LEVELS).map(Path::to_owned));
        }
    }
    let entries = close.iter().filter_map(|folder| fs::read_dir(folder).ok()).flatten().flatten();
    let close = entries.map(|entry| entry.path()).filter(|path| extension(path) == "designspace");
    let close = close.chain(inputs.spaces.iter().map(|space| space.file.clone()));
    let far = search::designspaces_around(&starts).into_iter().map(|file| (file, false));
    let files = far.chain(close.map(|file| (file, true)));
    files.filter_map(|(file, is_close)| Some((real_path(&file).ok()?, is_close))).collect()
}

/// A designspace that cannot be read may interpolate any UFO that it mentions.
fn suspect(ufo: &Path, error: &Error) -> Outsider {
    let name = ufo.file_name().unwrap_or_default().display();
    let advice = format!("it may interpolate {name}, so fix it or pass `independent`");
    Outsider { ufo: ufo.to_owned(), error: error.clone().advise(advice) }
}
