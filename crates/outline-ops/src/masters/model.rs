//! How OpenType interpolates between masters: the regions and scalars of its "Font Variations
//! Overview", chosen for a set of masters as fontTools' `varLib.models` chooses them.

use std::cmp::Ordering;

use crate::Error;

/// A master's influence along one axis: full at `peak`, none from `start` and `end` outwards.
/// With a peak of zero the axis plays no part.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Tent {
    /// Where the influence begins.
    pub start: f64,
    /// Where it is full.
    pub peak: f64,
    /// Where it ends.
    pub end: f64,
}

impl Tent {
    /// The influence at a normalised coordinate, from 0 to 1.
    pub fn at(&self, x: f64) -> f64 {
        let Self { start, peak, end } = *self;
        if peak == 0.0 || x == peak {
            1.0
        } else if x <= start || x >= end {
            0.0
        } else {
            let foot = if x < peak { start } else { end };
            (x - foot) / (peak - foot)
        }
    }
}

/// The variation model that fontTools builds for a set of masters. Everything in it is indexed by
/// master, in the order of the locations given.
///
/// ```
/// use outline_ops::VariationModel;
///
/// let model = VariationModel::new(&[vec![0.0], vec![1.0], vec![0.5]])?;
/// assert_eq!(model.weights(&[0.75]), [0.0, 0.5, 0.5]);
/// assert_eq!(model.deltas(&[10.0, 30.0, 15.0], f64::round), [10.0, 20.0, 5.0]);
/// # Ok::<(), outline_ops::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct VariationModel {
    supports: Vec<Vec<Tent>>,
    /// Each master with the earlier masters whose deltas reach it, and how strongly.
    steps: Vec<(usize, Vec<(usize, f64)>)>,
}

impl VariationModel {
    /// The model of masters at these normalised locations.
    ///
    /// # Errors
    ///
    /// If no location is all zeros, two are the same, or they are not finite and of one length.
    pub fn new(locations: &[Vec<f64>]) -> Result<Self, Error> {
        let refuse = |cause| Err(Error::option("locations", cause));
        let Some(default) = locations.iter().find(|at| axes(at).next().is_none()) else {
            return refuse("must include the default, which is zero on every axis");
        };
        if locations.iter().any(|at| at.len() != default.len() || !at.iter().all(|x| x.is_finite()))
        {
            return refuse("must hold one finite number for each master and axis");
        }
        if (1..locations.len()).any(|master| locations[..master].contains(&locations[master])) {
            return refuse("must all differ");
        }
        let mut supports = vec![Vec::new(); locations.len()];
        let mut steps: Vec<(usize, Vec<(usize, f64)>)> = Vec::with_capacity(locations.len());
        for master in precedence(locations) {
            let at = &locations[master];
            let mut support: Vec<Tent> = at.iter().copied().map(widest_tent).collect();
            let mut reaching = Vec::new();
            for &(earlier, _) in &steps {
                narrow(&mut support, &locations[earlier]);
                let strength = influence(&supports[earlier], at);
                if strength != 0.0 {
                    reaching.push((earlier, strength));
                }
            }
            supports[master] = support;
            steps.push((master, reaching));
        }
        Ok(Self { supports, steps })
    }

    /// The model with these supports or, if there are none, the one that a compiler will choose.
    pub(crate) fn of(locations: &[Vec<f64>], supports: &[Vec<Tent>]) -> Option<Self> {
        match supports.is_empty() {
            true => Self::new(locations).ok(),
            false => Self::with_supports(supports.to_vec()),
        }
    }

    /// The model of a compiled font, which stores the region of each master. None may reach a master
    /// whose own region reaches it.
    fn with_supports(supports: Vec<Vec<Tent>>) -> Option<Self> {
        let peaks: Vec<Vec<f64>> =
            supports.iter().map(|own| own.iter().map(|tent| tent.peak).collect()).collect();
        let reaching = |master: usize| -> Vec<(usize, f64)> {
            let all = supports.iter().map(|support| influence(support, &peaks[master])).enumerate();
            all.filter(|&(other, strength)| other != master && strength != 0.0).collect()
        };
        let mut open: Vec<_> = (0..peaks.len()).map(|master| (master, reaching(master))).collect();
        let (mut steps, mut is_known) = (Vec::new(), vec![false; peaks.len()]);
        while !open.is_empty() {
            let next = open.iter().position(|(_, all)| all.iter().all(|own| is_known[own.0]))?;
            is_known[open[next].0] = true;
            steps.push(open.remove(next));
        }
        Some(Self { supports, steps })
    }

    /// For each master, the region in which its delta applies: one tent for each axis.
    pub fn supports(&self) -> &[Vec<Tent>] {
        &self.supports
    }

    /// The deltas that give each master its value. The default master's is its value itself.
    ///
    /// Each delta goes through `round` before later ones build on it, so errors do not add up.
    /// A missing value counts as zero.
    pub fn deltas(&self, values: &[f64], round: fn(f64) -> f64) -> Vec<f64> {
        let mut deltas = vec![0.0; self.supports.len()];
        for (master, reaching) in &self.steps {
            let given: f64 = reaching.iter().map(|&(other, share)| share * deltas[other]).sum();
            deltas[*master] = round(values.get(*master).unwrap_or(&0.0) - given);
        }
        deltas
    }

    /// The share of each master in the shape at a location. They add up to 1; some may be negative.
    pub fn weights(&self, location: &[f64]) -> Vec<f64> {
        let mut weights: Vec<f64> = self.supports.iter().map(|s| influence(s, location)).collect();
        for (master, reaching) in self.steps.iter().rev() {
            for &(other, share) in reaching {
                weights[other] -= share * weights[*master];
            }
        }
        weights
    }
}

/// The axes along which a location leaves the default.
fn axes(at: &[f64]) -> impl Iterator<Item = usize> + Clone + '_ {
    (0..at.len()).filter(|&axis| at[axis] != 0.0)
}

fn influence(support: &[Tent], at: &[f64]) -> f64 {
    support.iter().enumerate().map(|(axis, tent)| tent.at(*at.get(axis).unwrap_or(&0.0))).product()
}

fn widest_tent(peak: f64) -> Tent {
    let side = if peak == 0.0 { 0.0 } else { peak.signum() };
    Tent { start: side.min(0.0), peak, end: side.max(0.0) }
}

/// The masters in the order in which their deltas build on each other: those on fewer axes first,
/// then those in line with more on-axis masters, then by axes, sides and distance from the default.
fn precedence(locations: &[Vec<f64>]) -> Vec<usize> {
    let key = |at: &Vec<f64>| -> Vec<f64> {
        let has_master = |axis: &usize| {
            locations.iter().any(|other| other[*axis] == at[*axis] && axes(other).count() == 1)
        };
        let used = axes(at);
        [used.clone().count() as f64, -(used.clone().filter(has_master).count() as f64)]
            .into_iter()
            .chain(used.clone().map(|axis| axis as f64))
            .chain(used.clone().map(|axis| at[axis].signum()))
            .chain(used.map(|axis| at[axis].abs()))
            .collect()
    };
    let keys: Vec<_> = locations.iter().map(key).collect();
    let mut order: Vec<usize> = (0..locations.len()).collect();
    fit_core::sort_by(&mut order, |&a, &b| {
        keys[a].partial_cmp(&keys[b]).unwrap_or(Ordering::Equal)
    });
    order
}

/// Shrinks a support until it leaves out an earlier master on the same axes, cutting along the
/// axes that keep the largest share of their range.
fn narrow(support: &mut [Tent], earlier: &[f64]) {
    let is_inside = |(tent, &x): (&Tent, &f64)| x == tent.peak || (tent.start < x && x < tent.end);
    if !support.iter().zip(earlier).all(is_inside) {
        return;
    }
    let kept = |tent: &Tent, x: f64| {
        let foot = if x < tent.peak { tent.start } else { tent.end };
        (x != tent.peak).then(|| (x - tent.peak) / (foot - tent.peak))
    };
    let shares = support.iter().zip(earlier).filter_map(|(tent, &x)| kept(tent, x));
    let most = shares.fold(0.0, f64::max);
    for (tent, &x) in support.iter_mut().zip(earlier) {
        if kept(tent, x) == Some(most) {
            *(if x < tent.peak { &mut tent.start } else { &mut tent.end }) = x;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weights_among_off_axis_masters_are_those_of_fonttools() {
        let locations = [
            [0.0, 0.0],
            [1.0, 1.0],
            [0.5, 0.25],
            [1.0, 0.0],
            [0.0, 1.0],
            [-1.0, 0.0],
            [0.5, 0.0],
            [0.75, 0.5],
            [0.25, 1.0],
            [-0.5, 0.5],
        ];
        let model = VariationModel::new(&locations.map(Vec::from)).unwrap();
        for (at, expected) in [
            (
                [0.625, 0.375],
                [
                    -0.018519, 0.008102, 0.486111, 0.033565, 0.0, 0.0, 0.037037, 0.416667,
                    0.037037, 0.0,
                ],
            ),
            (
                [0.25, 0.75],
                [
                    0.148148, -0.064815, 0.111111, -0.018519, 0.0, 0.0, -0.046296, 0.166667,
                    0.703704, 0.0,
                ],
            ),
            ([-0.75, 0.25], [0.0, 0.0, 0.0, 0.0, 0.125, 0.625, 0.0, 0.0, 0.0, 0.25]),
        ] {
            let weights = model.weights(&at);
            assert!(weights.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-6), "{weights:?}");
        }
    }
}
