//! Which layers of which UFOs are edited together.

use std::collections::BTreeSet;

use super::inputs::Inputs;
use super::neighbours::{self, Outsider};
use super::options::OpenOptions;
use super::places::{Place, Placed, place_of};
use crate::ufo::{Layer, UfoFamily};
use crate::{Error, Family, Info, Space};

type Families = Vec<Result<Box<dyn Family>, Error>>;

/// Each family or the reason why it cannot be read, and the objections of the designspaces nearby.
pub(super) fn form(inputs: &Inputs, options: &OpenOptions) -> (Families, Vec<Outsider>) {
    let layer = options.layer.as_deref();
    let place_in = |index: usize| (index, inputs.ufos[index].ufo.layer_key(layer));
    let mut spaces = Vec::new();
    for space in &inputs.spaces {
        let mut sources = Vec::new();
        for source in &space.sources {
            let Some((index, own)) = place_of(inputs, space, source) else { continue };
            match layer {
                None => sources.push(((index, own), source.location.clone())),
                Some(name) if own.is_none() && inputs.ufos[index].ufo.has_layer(name) => {
                    sources.push((place_in(index), source.location.clone()));
                }
                Some(_) => {}
            }
        }
        if !sources.is_empty() {
            let is_given = inputs
                .volume
                .real(&space.file)
                .is_ok_and(|file| inputs.named_designspaces.contains(&file));
            spaces.push(Placed { space: space.clone(), is_given, sources });
        }
    }
    let mut families = Families::new();
    if let (Some(name), Some(space), true) = (layer, inputs.spaces.first(), spaces.is_empty()) {
        let error = Error::new(format!("none of its sources has a layer {name}"));
        families.push(Err(error.in_file(&space.file)));
    }

    let given = (0..inputs.ufos.len()).filter(|&index| inputs.ufos[index].is_given).map(place_in);
    let mut whole: BTreeSet<Place> = given.collect();
    whole.extend(spaces.iter().flat_map(|space| &space.sources).map(|(place, _)| place.clone()));
    let outsiders = match options.independent || !inputs.volume.is_disk() {
        true => Vec::new(),
        false => neighbours::adopt(inputs, layer.is_none(), &mut whole, &mut spaces),
    };

    for place in whole.iter().filter(|place| !spaces.iter().any(|space| space.has(place))) {
        families.push(single(inputs, place, None));
    }
    for (index, input) in inputs.ufos.iter().enumerate() {
        for (layer, glyphs) in &input.glyphs {
            let place = (index, layer.clone());
            if !whole.contains(&place) {
                families.push(single(inputs, &place, Some(glyphs.clone())));
            }
        }
    }
    for group in joined(inputs, spaces) {
        families.push(family(inputs, &group, layer.is_some()));
    }
    (families, outsiders)
}

fn open(inputs: &Inputs, (index, layer): &Place) -> Result<Layer, Error> {
    Layer::open(&inputs.ufos[*index].ufo, layer.as_deref())
}

pub(super) fn single(
    inputs: &Inputs,
    place: &Place,
    named_glyphs: Option<Vec<String>>,
) -> Result<Box<dyn Family>, Error> {
    let layer = open(inputs, place)?;
    let info = Info { path: layer.ufo.store.path.clone(), named_glyphs, ..Info::default() };
    Ok(Box::new(UfoFamily::new(info, vec![(layer, Vec::new())])))
}

/// Designspaces join if they share a source, or were given together and are of one kind.
fn joined(inputs: &Inputs, spaces: Vec<Placed>) -> Vec<Vec<Placed>> {
    let em = |space: &Placed| inputs.ufos[space.sources[0].0.0].ufo.units_per_em;
    let belong = |a: &Placed, b: &Placed| {
        let is_alike = a.space.discrete == b.space.discrete && em(a) == em(b);
        (a.is_given && b.is_given && is_alike) || a.sources.iter().any(|(place, _)| b.has(place))
    };
    let mut groups: Vec<Vec<Placed>> = Vec::new();
    for space in spaces {
        let touches = |group: &mut Vec<Placed>| group.iter().any(|other| belong(&space, other));
        let mut group: Vec<Placed> = groups.extract_if(.., touches).flatten().collect();
        group.push(space);
        groups.push(group);
    }
    groups
}

fn family(inputs: &Inputs, group: &[Placed], has_layer: bool) -> Result<Box<dyn Family>, Error> {
    // Only a designspace that holds every source can give all of them a location.
    let all = || group.iter().flat_map(|space| &space.sources);
    let covers = |space: &&Placed| all().all(|(place, _)| space.has(place));
    let covering = group.iter().filter(covers).min_by_key(|space| !space.is_given);
    let mut places: Vec<&Place> = Vec::new();
    let mut layers = Vec::new();
    for (place, location) in covering.into_iter().flat_map(|space| &space.sources).chain(all()) {
        if !places.contains(&place) {
            places.push(place);
            layers.push((open(inputs, place)?, covering.map_or(Vec::new(), |_| location.clone())));
        }
    }
    let numbered = |(place, location): &(Place, Vec<f64>)| {
        Some((places.iter().position(|&other| other == place)?, location.clone()))
    };
    let space =
        |placed: &Placed| Space { sources: placed.sources.iter().filter_map(numbered).collect() };
    let is_input = |file| {
        inputs.volume.real(file).is_ok_and(|file| inputs.files.iter().any(|own| own.real == file))
    };
    let info = Info {
        takes_masters: covering.is_some_and(|own| is_input(&own.space.file)) && !has_layer,
        path: covering.unwrap_or(&group[0]).space.file.clone(),
        axes: covering.map_or(Vec::new(), |placed| placed.space.axes.clone()),
        spaces: group.iter().map(space).collect(),
        ..Info::default()
    };
    Ok(Box::new(UfoFamily::new(info, layers)))
}
