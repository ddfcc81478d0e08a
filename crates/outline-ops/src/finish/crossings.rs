//! Finding the crossings that a result has and may not have.

use kurbo::Point;

use super::draft::Overlaps;
use super::nudge::nudge;
use super::places::Places;
use super::round::coarsest_step;
use crate::Error;
use crate::arrangement::{Role, overlap_places};
use crate::masters::boundary::Operands;
use crate::masters::{EditMasters, Job};
use crate::outline::EditContour;

/// The places of each master. Empty if no master overlaps.
#[derive(Default)]
pub(super) struct Crossings {
    masters: Vec<Places>,
    step: f64,
}

impl Crossings {
    /// `ideal` is the draft before rounding, if it was rounded. An outline that is too much for the
    /// boolean engine is an error only if it has to be free of overlaps.
    pub fn find(
        job: &Job,
        rounded: &Operands,
        ideal: Option<&EditMasters>,
        overlaps: Overlaps,
    ) -> Result<Self, Error> {
        let places = |contours: &[EditContour]| {
            overlaps.places(contours, &|contour| rounded.roles[contour] != Role::Bystander)
        };
        let search = || {
            let found: Vec<_> =
                rounded.masters.iter().map(|m| places(m)).collect::<Result<_, _>>()?;
            if found.iter().all(Vec::is_empty) {
                return Ok(Self::default());
            }
            let with_allowed = |(master, found): (usize, Vec<Point>)| {
                let allowed = match (overlaps, ideal) {
                    (Overlaps::Nowhere, _) => Vec::new(),
                    (Overlaps::AsInSource, _) => places_in_source(job, master)?,
                    (_, Some(ideal)) => places(&ideal[master])?,
                    (_, None) => found.clone(),
                };
                Ok(Places { found, allowed })
            };
            let masters = found.into_iter().enumerate().map(with_allowed);
            let masters = masters.collect::<Result<_, Error>>()?;
            Ok(Self { masters, step: coarsest_step(job, &rounded.masters) })
        };
        match overlaps {
            Overlaps::Nowhere => search(),
            _ => Ok(search().unwrap_or_default()),
        }
    }

    /// Tries other grid points near the new crossings. Returns how far that moved the shape.
    pub fn avoid(
        &mut self,
        job: &Job,
        ideal: &EditMasters,
        rounded: &mut Operands,
        overlaps: Overlaps,
    ) -> f64 {
        let mut moved: f64 = 0.0;
        if self.masters.iter().any(Places::has_new) {
            let Operands { masters, roles, .. } = rounded;
            masters.move_points(|master, contours| {
                let (places, job) = (&mut self.masters[master], job.alone(master));
                moved = moved.max(nudge(&job, &ideal[master], contours, roles, overlaps, places));
            });
        }
        moved
    }

    /// Whether there are new crossings, and no overlap of the designer's would go with them.
    pub fn can_be_cut_out(&self) -> bool {
        self.masters.iter().any(Places::has_new)
            && self.masters.iter().all(|places| places.allowed.is_empty())
    }

    /// The first master that has a new crossing.
    pub fn first_master(&self) -> usize {
        self.masters.iter().position(Places::has_new).unwrap_or(0)
    }

    /// The crossings to tell the user of, and whether the edit itself asked for them.
    pub fn left(&mut self, job: &Job, overlaps: Overlaps) -> (Vec<Point>, bool) {
        let newest = |masters: &[Places]| -> Vec<Point> {
            masters.iter().flat_map(|places| places.newest(2.0 * self.step)).collect()
        };
        let unwanted = newest(&self.masters);
        if overlaps != Overlaps::Requested || !unwanted.is_empty() {
            return (unwanted, false);
        }
        for (master, places) in self.masters.iter_mut().enumerate() {
            if let Ok(drawn) = places_in_source(job, master) {
                places.allowed = drawn;
            }
        }
        (newest(&self.masters), true)
    }
}

fn places_in_source(job: &Job, master: usize) -> Result<Vec<Point>, Error> {
    overlap_places(&EditContour::all(&job.outlines[master]))
}
