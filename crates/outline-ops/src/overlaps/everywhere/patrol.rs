//! The search for a place in the design space at which edited masters are wrong.

use std::collections::{BTreeMap, BTreeSet};

use kurbo::{CubicBez, Point};

use super::lattice::{Lattice, Place};
use crate::arrangement::{Ink, Source, solve};
use crate::geometry::ink_difference::thick_places;
use crate::overlaps::shapes::{CHECKED_SHARE, blend, boundary, ink_boundary};
use crate::{Error, Settings, VariationModel};

/// For 1,000 units per em, the thickness up to which an overlap is one of rounding: two edges that
/// each move by half a unit, on a slant.
const HAIRLINE: f64 = 1.3;
/// The share of a hairline that may grow to a whole one beside the place where it is seen.
pub(super) const MARGIN: f64 = 0.7;
/// The shares of the drift from which the places around one are checked too, and those around them.
const SUSPECT: [f64; 2] = [0.5, 0.75];
/// Curves are compared on a grid of this many lines to the unit, so that those cancel which two
/// sums have left unequal in their last bits.
const SNAP: f64 = 1024.0;

/// Masters, and how they interpolate.
pub(super) struct Family {
    pub sources: Vec<Source>,
    pub model: VariationModel,
}

impl Family {
    pub fn at(&self, place: &[f64]) -> Source {
        blend(&self.model.weights(place), &self.sources)
    }
}

/// The thickness up to which an overlap is one of rounding.
pub(super) fn hairline(settings: &Settings) -> f64 {
    settings.scaled(HAIRLINE).max(1.0)
}

/// A point at which a drawing covers its ink twice, with room for a disc of this width.
pub(super) fn thick_overlap(source: &Source, width: f64) -> Result<Option<Point>, Error> {
    Ok(room_in(&ink_boundary(source, Ink::Twice)?, width))
}

/// A point within a boundary at which a disc of this width fits.
fn room_in(boundary: &[CubicBez], width: f64) -> Option<Point> {
    if boundary.is_empty() { None } else { thick_places(boundary, &[], width).first().copied() }
}

/// What is wrong at one place.
pub(super) struct Fault {
    pub place: Place,
    pub at: Point,
}

/// It goes round its places until a whole round finds no fault.
pub(super) struct Patrol<'a> {
    truth: &'a Family,
    lattice: &'a Lattice,
    settings: &'a Settings,
    /// Each with the number of suspect places that led to it.
    places: Vec<(Place, usize)>,
    listed: BTreeSet<Vec<u64>>,
    /// The index of the place to check next.
    next: usize,
    /// The edge of the true ink, where it has been needed.
    expected: BTreeMap<Vec<u64>, Vec<CubicBez>>,
}

impl<'a> Patrol<'a> {
    pub fn new(
        truth: &'a Family,
        lattice: &'a Lattice,
        masters: &[Place],
        settings: &'a Settings,
    ) -> Self {
        let (places, listed, expected) = Default::default();
        let mut new = Self { truth, lattice, settings, places, listed, next: 0, expected };
        new.list(lattice.lookouts(masters), 0);
        new.watch(masters);
        new
    }

    /// Adds these masters and the places around them.
    pub fn watch(&mut self, masters: &[Place]) {
        self.list(self.lattice.surroundings(masters), 0);
        self.list(self.lattice.quarters(masters), 1);
        self.list(masters.to_vec(), SUSPECT.len());
    }

    fn list(&mut self, places: Vec<Place>, depth: usize) {
        let new = places.into_iter().filter(|place| self.listed.insert(key(place)));
        self.places.extend(new.map(|place| (place, depth)));
    }

    /// The next faults, up to this many. There is none only if a whole round has found none.
    pub fn faults(&mut self, edited: &Family, most: usize) -> Result<Vec<Fault>, Error> {
        let (mut passed, mut faults) = (0, Vec::new());
        while passed < self.places.len() {
            let (place, depth) = self.places[self.next].clone();
            let (grade, at) = self.grade(edited, &place)?;
            if grade > SUSPECT.len() {
                faults.push(Fault { place: place.clone(), at });
                if faults.len() == most {
                    break;
                }
            }
            let count = self.places.len();
            if (depth + 1..=SUSPECT.len()).contains(&grade) {
                self.list(self.lattice.finer(&place), depth + 1);
            }
            // New places stand at the end, which this round may have passed already.
            if passed > self.next && self.places.len() > count {
                self.places[self.next + 1..].rotate_right(self.listed.len() - count);
            }
            (passed, self.next) = (passed + 1, (self.next + 1) % self.places.len());
        }
        Ok(faults)
    }

    /// Adds those of these places that have a suspect overlap, and says whether any is new.
    pub fn watch_overlaps(&mut self, edited: &Family, places: Vec<Place>) -> Result<bool, Error> {
        let (mut seen, count) = (self.listed.clone(), self.places.len());
        for place in places.into_iter().filter(|place| seen.insert(key(place))) {
            if thick_overlap(&edited.at(&place), MARGIN * hairline(self.settings))?.is_some() {
                self.list(vec![place], 0);
            }
        }
        Ok(self.places.len() > count)
    }

    /// Where a master mends a fault best: at the coarsest place above it that is suspect too.
    pub fn remedy(
        &mut self,
        edited: &Family,
        mut place: Place,
        masters: &[Place],
    ) -> Result<Place, Error> {
        loop {
            let mut worst = (0, place.clone());
            for coarser in self.lattice.coarser(&place) {
                let grade =
                    if masters.contains(&coarser) { 0 } else { self.grade(edited, &coarser)?.0 };
                if grade > worst.0 {
                    worst = (grade, coarser);
                }
            }
            if worst.0 == 0 {
                return Ok(place);
            }
            place = worst.1;
        }
    }

    /// How many of the suspect shares, and then of the limit, a place exceeds, and where.
    fn grade(&mut self, edited: &Family, place: &[f64]) -> Result<(usize, Point), Error> {
        let expected = match self.expected.entry(key(place)) {
            std::collections::btree_map::Entry::Occupied(known) => known.into_mut(),
            std::collections::btree_map::Entry::Vacant(new) => {
                new.insert(snapped(ink_boundary(&self.truth.at(place), Ink::NonZero)?))
            }
        };
        let source = edited.at(place);
        let solution = solve(&source, Ink::NonZero)?;
        let (mut suspect, width) = ((0, Point::ZERO), hairline(self.settings));
        if !solution.is_source(&source, Ink::NonZero)
            && let twice = ink_boundary(&source, Ink::Twice)?
            && let Some(at) = room_in(&twice, MARGIN * width)
        {
            if let Some(at) = room_in(&twice, width) {
                return Ok((SUSPECT.len() + 1, at));
            }
            suspect = (SUSPECT.len(), at);
        }
        let (actual, mut found) = (snapped(boundary(&source, &solution)), (0, Point::ZERO));
        for share in SUSPECT.into_iter().chain([1.0]) {
            let width = share * CHECKED_SHARE * self.settings.drift_limit();
            let Some(&at) = thick_places(expected, &actual, width).first() else { break };
            found = (found.0 + 1, at);
        }
        Ok(if found.0 < suspect.0 { suspect } else { found })
    }
}

fn key(place: &[f64]) -> Vec<u64> {
    place.iter().map(|x| (x + 0.0).to_bits()).collect()
}

fn snapped(mut curves: Vec<CubicBez>) -> Vec<CubicBez> {
    for CubicBez { p0, p1, p2, p3 } in &mut curves {
        for point in [p0, p1, p2, p3] {
            // Thirds of whole numbers and their halves must not lie near a tie.
            *point = ((point.to_vec2() * SNAP).to_point() + (0.1, 0.1)).floor();
            *point = (point.to_vec2() / SNAP).to_point();
        }
    }
    curves
}
