//! The designspaces near a UFO, which tell what it must stay compatible with.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::inputs::Inputs;
use super::paths::extension;
use super::places::{Place, Placed, place_of};
use crate::designspace::{self, Subspace};
use crate::files::{read_file, real_path};
use crate::{Error, limits};

/// The UFO's own folder, and two above it.
const LEVELS: usize = 3;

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
    for file in nearby_files(inputs) {
        let Ok(bytes) = read_file(&file, limits::TEXT_BYTES) else { continue };
        match designspace::parse(&file, bytes.clone()) {
            Ok(found) => nearby.extend(found),
            Err(error) => outsiders.extend(suspects(inputs, &bytes, &error)),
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
            let advice = "give this designspace as a FONT to keep the masters compatible, or pass \
                          --independent to edit each alone";
            let error = Error::new(cause).in_file(&space.file).advise(advice);
            if !outsiders.iter().any(|known| known.ufo == store.real && known.error == error) {
                outsiders.push(Outsider { ufo: store.real.clone(), error });
            }
        }
    }
    outsiders
}

/// The designspaces near any UFO, and those that were given, by their real paths.
fn nearby_files(inputs: &Inputs) -> BTreeSet<PathBuf> {
    let mut folders = BTreeSet::new();
    for store in inputs.ufos.iter().map(|input| &input.ufo.store) {
        // A designspace may lie beside a link to the UFO, as well as beside the UFO.
        let linked =
            store.path.is_symlink().then(|| std::path::absolute(&store.path).ok()).flatten();
        for path in linked.iter().chain([&store.real]) {
            folders.extend(path.ancestors().skip(1).take(LEVELS).map(Path::to_owned));
        }
    }
    let entries = folders.iter().filter_map(|folder| fs::read_dir(folder).ok()).flatten().flatten();
    let files = entries.map(|entry| entry.path()).filter(|path| extension(path) == "designspace");
    let given = inputs.spaces.iter().map(|space| space.file.clone());
    files.chain(given).filter_map(|file| real_path(&file).ok()).collect()
}

/// A designspace that cannot be read may interpolate any UFO that it mentions.
fn suspects(inputs: &Inputs, bytes: &[u8], error: &Error) -> Vec<Outsider> {
    let text = String::from_utf8_lossy(bytes).replace('\0', "");
    let suspect = |real: &PathBuf| {
        let name = real.file_name()?.to_str().filter(|name| text.contains(name))?;
        let advice = format!("it may interpolate {name}, so mend it or pass --independent");
        Some(Outsider { ufo: real.clone(), error: error.clone().advise(advice) })
    };
    inputs.ufos.iter().filter_map(|input| suspect(&input.ufo.store.real)).collect()
}
