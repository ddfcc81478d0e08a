//! The ink of a family at places between its masters.

use std::cell::OnceCell;

use kurbo::{CubicBez, Point};

use crate::arrangement::{Ink, Solution, Source, segment_parts, solve};
use crate::geometry::ink_difference::thick_places;
use crate::masters::drift::blend_curve;
use crate::{Error, Note, NoteKind};

/// The share of the drift that may be used at the places that are checked. The rest is for the
/// places beside them, as the largest move is seldom exactly halfway, and for flattening.
pub(super) const CHECKED_SHARE: f64 = 0.92;

/// The shapes that an edit must keep. Each is worked out when it is first needed.
pub(super) struct Shapes<'a> {
    sources: &'a [Source],
    ink: Ink,
    /// The weights of the masters at each place.
    places: &'a [Vec<f64>],
    boundaries: Vec<OnceCell<Vec<CubicBez>>>,
    drift: f64,
}

/// Where an edit moves a shape too far.
pub(super) struct Excess {
    /// The index of the place between the masters.
    pub place: usize,
    /// Points in the shape there; at least one.
    pub points: Vec<Point>,
}

impl<'a> Shapes<'a> {
    pub fn new(sources: &'a [Source], ink: Ink, places: &'a [Vec<f64>], drift: f64) -> Self {
        Self { sources, ink, places, boundaries: vec![OnceCell::new(); places.len()], drift }
    }

    /// A note on the place at which a shape moves too far.
    pub fn left_out(&self, excess: Option<&Excess>, message: impl Into<String>) -> Note {
        let note = Note::new(NoteKind::LeftOut, excess.map(|own| own.points[0]), message);
        note.between(excess.map_or(&[], |own| &self.places[own.place]))
    }

    /// The unedited contours at one place.
    pub fn source(&self, place: usize) -> Source {
        blend(&self.places[place], self.sources)
    }

    /// The first place, going round from `first`, at which edited masters drift too far.
    pub fn excess(&self, edited: &[Source], first: usize) -> Result<Option<Excess>, Error> {
        for place in (first..self.places.len()).chain(0..first) {
            let expected = match self.boundaries[place].get() {
                Some(known) => known,
                None => {
                    let found = ink_boundary(&self.source(place), self.ink)?;
                    self.boundaries[place].get_or_init(|| found)
                }
            };
            let actual = ink_boundary(&blend(&self.places[place], edited), Ink::NonZero)?;
            let points = thick_places(expected, &actual, CHECKED_SHARE * self.drift);
            if !points.is_empty() {
                return Ok(Some(Excess { place, points }));
            }
        }
        Ok(None)
    }
}

pub(super) fn blend(weights: &[f64], masters: &[Source]) -> Source {
    let first = &masters[0];
    let mut blended = Source::with_capacity(first.len(), first.segment_count());
    for contour in 0..first.len() {
        let curve = |index| blend_curve(weights, &|master| masters[master].curves(contour)[index]);
        blended.push(first.role(contour), (0..first.curves(contour).len()).map(curve));
    }
    blended
}

/// The edge of the ink, which lies on its left.
pub(super) fn ink_boundary(source: &Source, ink: Ink) -> Result<Vec<CubicBez>, Error> {
    Ok(boundary(source, &solve(source, ink)?))
}

pub(super) fn boundary(source: &Source, solution: &Solution) -> Vec<CubicBez> {
    let mut curves = Vec::with_capacity(source.segment_count());
    for found in &solution.loops {
        curves.extend(segment_parts(source, found).iter().map(|cut| cut.curve(source)));
    }
    curves
}
