//! Which masters of a glyph are edited together.

use super::compatibility::Mismatch;
use super::context::Context;
use super::font::Space;
use super::model::{Master, default_master};
use crate::VariationModel;
use crate::geometry::sets::DisjointSets;

/// Masters that are compatible, and must stay so.
pub(super) struct Group {
    /// Indices among the glyph's masters.
    pub members: Vec<usize>,
    /// Their locations, if those form a variation model.
    pub locations: Option<Vec<Vec<f64>>>,
}

/// Every master of a glyph is in one group, or absent.
pub(super) struct Grouping {
    pub groups: Vec<Group>,
    /// The masters in which a drawn glyph is left empty. Compilers use only their advances.
    pub absent: Vec<usize>,
    pub mismatch: Option<Mismatch>,
}

impl Grouping {
    /// All masters if they are compatible and none is an alternate. If not, those of each space
    /// in which they are.
    pub fn new(context: &Context, masters: &[Master]) -> Self {
        if context.independent || masters.len() < 2 {
            let alone = |master| Group { members: vec![master], locations: None };
            let groups = (0..masters.len()).map(alone).collect();
            return Self { groups, absent: Vec::new(), mismatch: None };
        }
        let spaces = &context.font.info().spaces;
        let (absent, drawn): (Vec<usize>, Vec<usize>) =
            (0..masters.len()).partition(|&index| is_absent(spaces, masters, index));
        let members_in = |space: &Space| members_in(space, masters, &drawn);
        let is_divided = masters.iter().any(|master| master.glyph.export.is_alternate)
            || first_mismatch(masters, &drawn).is_some();
        let sets = match is_divided && spaces.len() > 1 {
            true => spaces.iter().map(members_in).collect(),
            false => vec![drawn.clone()],
        };

        let (mut united, mut mismatch) = (DisjointSets::new(masters.len()), None);
        for set in &sets {
            match first_mismatch(masters, set) {
                Some(found) => _ = mismatch.get_or_insert(found),
                None => set.iter().for_each(|&member| united.unite(set[0], member)),
            }
        }
        let mut groups = vec![Vec::new(); masters.len()];
        drawn.iter().for_each(|&index| groups[united.root(index)].push(index));
        groups.retain(|members| !members.is_empty());
        let group =
            |members: Vec<_>| Group { locations: locate(spaces, masters, &members), members };
        Self { groups: groups.into_iter().map(group).collect(), absent, mismatch }
    }

    /// What keeps the glyph from compiling. An edit passes over an absent master that has anchors,
    /// but fontmake does not.
    pub fn fault(&self, masters: &[Master]) -> Option<Mismatch> {
        let anchored = || {
            let &absent = self.absent.iter().find(|&&m| !masters[m].glyph.anchors.is_empty())?;
            first_mismatch(masters, &[self.groups.first()?.members[0], absent])
        };
        self.mismatch.clone().or_else(anchored)
    }
}

/// The sets of two or more masters that should interpolate, whether or not they do.
pub(super) fn interpolating(context: &Context, masters: &[Master]) -> Vec<Group> {
    let spaces = &context.font.info().spaces;
    let is_drawn = |&index: &usize| !context.independent && !is_absent(spaces, masters, index);
    let drawn: Vec<usize> = (0..masters.len()).filter(is_drawn).collect();
    let mut sets: Vec<Vec<usize>> = match spaces.len() {
        0 | 1 => vec![drawn],
        _ => spaces.iter().map(|space| members_in(space, masters, &drawn)).collect(),
    };
    // Designspaces often hold each other, and so do the rules of a Glyphs source.
    fit_core::sort_by_key(&mut sets, |set| usize::MAX - set.len());
    let mut groups: Vec<Group> = Vec::new();
    for members in sets.into_iter().filter(|members| members.len() > 1) {
        if !groups.iter().any(|group| members.iter().all(|own| group.members.contains(own))) {
            groups.push(Group { locations: locate(spaces, masters, &members), members });
        }
    }
    groups
}

/// The same masters, with those sets as one that share any.
pub(super) fn united(context: &Context, masters: &[Master], sets: &[Group]) -> Vec<Group> {
    let mut united = DisjointSets::new(masters.len());
    for Group { members, .. } in sets {
        members.iter().for_each(|&member| united.unite(members[0], member));
    }
    let mut groups = vec![Vec::new(); masters.len()];
    (0..masters.len()).for_each(|index| groups[united.root(index)].push(index));
    let spaces = &context.font.info().spaces;
    let group = |members: Vec<_>| Group { locations: locate(spaces, masters, &members), members };
    groups.into_iter().filter(|members| members.len() > 1).map(group).collect()
}

fn members_in(space: &Space, masters: &[Master], drawn: &[usize]) -> Vec<usize> {
    drawn.iter().copied().filter(|&index| space.location(masters[index].source).is_some()).collect()
}

/// Whether a drawn glyph is empty in this master, and that is not a default.
fn is_absent(spaces: &[Space], masters: &[Master], index: usize) -> bool {
    let master = &masters[index];
    let is_default = |space: &Space| space.0.first().is_some_and(|own| own.0 == master.source);
    let is_at_origin = !master.location.is_empty() && master.location.iter().all(|x| *x == 0.0);
    master.glyph.is_empty()
        && !default_master(masters).glyph.is_empty()
        && !is_at_origin
        && !spaces.iter().any(is_default)
}

fn first_mismatch(masters: &[Master], members: &[usize]) -> Option<Mismatch> {
    let (&first, others) = members.split_first()?;
    others.iter().find_map(|&other| {
        let difference = masters[first].glyph.difference(&masters[other].glyph)?;
        Some(Mismatch { masters: [first, other], difference })
    })
}

fn locate(spaces: &[Space], masters: &[Master], members: &[usize]) -> Option<Vec<Vec<f64>>> {
    if members.len() < 2 {
        return None;
    }
    let members = || members.iter().map(|&index| &masters[index]);
    let own = members().map(|master| master.location.clone()).collect();
    let in_space = |space: &Space| members().map(|m| space.location(m.source).cloned()).collect();
    let mut candidates = std::iter::once(own).chain(spaces.iter().filter_map(in_space));
    candidates.find(|locations: &Vec<Vec<f64>>| VariationModel::new(locations).is_ok())
}
