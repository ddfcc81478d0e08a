//! The places at which layers lie, and which of them interpolate.

use super::header::Header;
use super::roles::{Role, Rule};
use crate::{Axis, Space};

/// The layers of different glyphs that play the same part.
#[derive(Clone, PartialEq)]
pub(super) struct Source {
    pub master: usize,
    /// In design coordinates.
    pub location: Vec<f64>,
    pub pole: Vec<f64>,
    pub set: Set,
}

/// The glyph itself or one of its alternates: layers that interpolate.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Set {
    pub rule: Rule,
    /// The masters that have no layer with this rule. Their own layers stand in.
    stand_ins: Vec<usize>,
    /// The number of earlier layers of the glyph that play the same part, as those of a colour may.
    repeat: usize,
}

impl Set {
    pub fn is_alternate(&self) -> bool {
        *self != Self::default()
    }
}

impl Source {
    pub fn of_master(master: usize, header: &Header) -> Self {
        let location = header.masters[master].location.clone();
        Self { master, location, pole: Vec::new(), set: Set::default() }
    }

    /// The source of each of these layers of one glyph.
    pub fn of_layers(roles: &[&Role], header: &Header) -> Vec<Self> {
        let mut sources: Vec<Self> = Vec::with_capacity(roles.len());
        for role in roles {
            let mut source = Self::of_master(role.master, header);
            source.location = role.coordinates.clone().unwrap_or(source.location);
            source.pole.clone_from(&role.pole);
            if !role.rule.is_empty() {
                let lacks = |&master: &usize| {
                    !roles.iter().any(|r| r.is_main && r.master == master && r.rule == role.rule)
                };
                let stand_ins = (0..header.masters.len()).filter(lacks).collect();
                source.set = Set { rule: role.rule.clone(), stand_ins, repeat: 0 };
            }
            for earlier in &sources {
                source.set.repeat += usize::from(*earlier == source);
            }
            sources.push(source);
        }
        sources
    }

    /// Whether it is at the location of its master, and is no pole.
    pub fn is_main(&self, header: &Header) -> bool {
        self.pole.is_empty() && self.location == header.masters[self.master].location
    }

    pub fn name(&self, header: &Header) -> String {
        let list = |numbers: &[f64]| Vec::from_iter(numbers.iter().map(f64::to_string)).join(", ");
        let mut name = header.masters[self.master].name.clone();
        if self.location != header.masters[self.master].location {
            name += &format!(" {{{}}}", list(&self.location));
        }
        if !self.pole.is_empty() {
            name += &format!(", pole ({})", list(&self.pole));
        }
        for (axis, &[least, greatest]) in header.axes.iter().zip(&self.set.rule) {
            if [least, greatest] != [axis.minimum, axis.maximum] {
                name += &format!(" [{least} to {greatest} {}]", axis.name);
            }
        }
        if self.set.repeat > 0 {
            name += &format!(" #{}", self.set.repeat);
        }
        name
    }
}

/// The font's axes, extended to intermediate layers that lie beyond its masters.
pub(super) fn axes(header: &Header, sources: &[Source]) -> Vec<Axis> {
    let mut axes = header.axes.clone();
    for source in sources {
        for (axis, &value) in axes.iter_mut().zip(&source.location) {
            (axis.minimum, axis.maximum) = (axis.minimum.min(value), axis.maximum.max(value));
        }
    }
    axes
}

/// Whether an axis has more than one value.
pub(super) fn varies(axis: &Axis) -> bool {
    axis.minimum < axis.maximum
}

/// A design location as a normalised one on the axes that vary.
pub(super) fn normalised(location: &[f64], axes: &[Axis]) -> Vec<f64> {
    let share = |(&value, axis): (&f64, &Axis)| {
        let end = if value < axis.default { axis.minimum } else { axis.maximum };
        if value == axis.default {
            0.0
        } else {
            (value - axis.default) / (end - axis.default).abs()
        }
    };
    location.iter().zip(axes).filter(|(_, axis)| varies(axis)).map(share).collect()
}

/// A space for the masters and for each set of alternates; and, for the poles of smart components,
/// one more for each number of axes that those add. The first `masters` sources are the masters'.
pub(super) fn spaces(sources: &[Source], locations: &[Vec<f64>], masters: usize) -> Vec<Space> {
    let mut kinds: Vec<(&Set, usize)> = Vec::new();
    for kind in sources.iter().map(|source| (&source.set, source.pole.len())) {
        if !kinds.contains(&kind) {
            kinds.push(kind);
        }
    }
    let space = |(set, pole_axes): (&Set, usize)| {
        let is_member = |&index: &usize| {
            let source = &sources[index];
            (source.set == *set && [0, pole_axes].contains(&source.pole.len()))
                || (index < masters && set.stand_ins.contains(&index))
        };
        let located = |index: usize| {
            let pole = sources[index].pole.iter().copied().chain(std::iter::repeat(0.0));
            (index, locations[index].iter().copied().chain(pole.take(pole_axes)).collect())
        };
        let mut members: Vec<(usize, Vec<f64>)> =
            (0..sources.len()).filter(is_member).map(located).collect();
        members.sort_by_key(|(_, location)| location.iter().any(|&value| value != 0.0));
        Space { sources: members }
    };
    kinds.into_iter().map(space).collect()
}
