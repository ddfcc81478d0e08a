//! A place in a family, at which a glyph is shown.

use font_io::{Axis, Info, Master};
use serde::{Deserialize, Serialize};

/// One master of a glyph, or a location between them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Place {
    /// The index of the master. Several may share a location, or have none.
    pub master: Option<usize>,
    /// Normalised.
    pub location: Vec<f64>,
}

impl Place {
    pub(crate) fn of_master(masters: &[Master], master: usize) -> Self {
        let location = masters.get(master).map(|own| own.location.clone()).unwrap_or_default();
        Self { master: Some(master), location }
    }

    /// The place of a blend of masters. Where they have no locations, it is the weightiest.
    pub(crate) fn of_shares(masters: &[Master], shares: &[(usize, f64)]) -> Self {
        let weightiest = shares.iter().max_by(|a, b| a.1.total_cmp(&b.1));
        let mut place = Self::of_master(masters, weightiest.map_or(0, |(master, _)| *master));
        if shares.iter().filter(|(_, share)| *share != 0.0).count() > 1 {
            for (axis, x) in place.location.iter_mut().enumerate() {
                *x = shares.iter().map(|&(own, share)| share * masters[own].location[axis]).sum();
                place.master = None;
            }
        }
        place
    }

    /// The index of the nearest of these masters, and whether it lies here.
    pub(crate) fn nearest(&self, masters: &[Master]) -> (usize, bool) {
        /// A little more than the step in which a binary stores a coordinate.
        const SAME: f64 = 1e-4;
        let gap = |master: &usize| {
            let gaps = masters[*master].location.iter().zip(&self.location).map(|(a, b)| a - b);
            gaps.fold(0.0, f64::hypot)
        };
        let named = self.master.filter(|own| *own < masters.len());
        let nearest =
            named.into_iter().chain(0..masters.len()).min_by(|a, b| gap(a).total_cmp(&gap(b)));
        nearest.map_or((0, false), |master| (master, gap(&master) < SAME))
    }
}

/// An axis, as a page offers it.
#[derive(Debug, Serialize)]
pub struct Slider {
    name: String,
    /// See [`Axis::stops`].
    stops: Vec<(f64, f64)>,
}

impl Slider {
    /// One for each axis of a family.
    pub fn all(info: &Info) -> Vec<Self> {
        let slider = |axis: &Axis| Self { name: axis.name.clone(), stops: axis.stops() };
        info.axes.iter().map(slider).collect()
    }
}
