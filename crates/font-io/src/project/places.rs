//! Where the sources of a designspace are among the inputs.

use super::inputs::Inputs;
use crate::designspace::{Source, Subspace};

/// The index of a UFO among the inputs, and one of its layers; `None` is the default layer.
pub(super) type Place = (usize, Option<String>);

/// A designspace whose sources are all in the run.
pub(super) struct Placed {
    pub space: Subspace,
    /// Whether the user named it.
    pub is_given: bool,
    pub sources: Vec<(Place, Vec<f64>)>,
}

impl Placed {
    pub fn has(&self, place: &Place) -> bool {
        self.sources.iter().any(|(other, _)| other == place)
    }
}

/// The place of a source, if its UFO is among the inputs.
pub(super) fn place_of(inputs: &Inputs, space: &Subspace, source: &Source) -> Option<Place> {
    let index = inputs.find_ufo(&inputs.volume.real(&space.path_of(source)).ok()?)?;
    Some((index, inputs.ufos[index].ufo.layer_key(source.layer.as_deref())))
}
