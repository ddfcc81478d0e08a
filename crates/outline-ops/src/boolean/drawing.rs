//! The chains of all masters, each with the part that it plays in a boolean operation.

use super::engine::{Role, Source};
use crate::Error;
use crate::outline::chain::Chain;

#[derive(Clone, Debug)]
pub(super) struct Drawing {
    /// For each master its chains, all of one structure.
    pub masters: Vec<Vec<Chain>>,
    pub roles: Vec<Role>,
    /// Whether chains and links still have the indices of the caller's contours and segments, so
    /// that a new point's place on them is its origin.
    pub is_pristine: bool,
}

impl Drawing {
    /// Every chain is a subject.
    pub fn of_drafts(masters: &[Vec<Chain>]) -> Self {
        let roles = vec![Role::Subject; masters[0].len()];
        Self { masters: masters.to_vec(), roles, is_pristine: false }
    }

    pub fn sources(&self) -> Vec<Source> {
        self.masters.iter().map(|chains| source(chains, |chain| self.roles[chain])).collect()
    }
}

/// Open chains stand by.
pub(super) fn source(chains: &[Chain], role: impl Fn(usize) -> Role) -> Source {
    let segments = chains.iter().map(|chain| chain.links.len()).sum();
    let mut source = Source::with_capacity(chains.len(), segments);
    for (index, chain) in chains.iter().enumerate() {
        source.push(if chain.is_closed() { role(index) } else { Role::Bystander }, chain.curves());
    }
    source
}

/// The roles of an outline's contours when only some, or all, are selected.
pub(super) fn select(count: usize, selection: Option<&[usize]>) -> Result<Vec<Role>, Error> {
    let Some(selection) = selection else { return Ok(vec![Role::Subject; count]) };
    let mut roles = vec![Role::Bystander; count];
    for &contour in selection {
        let missing = || Error::option("contours", format!("names contour {contour} of {count}"));
        *roles.get_mut(contour).ok_or_else(missing)? = Role::Subject;
    }
    Ok(roles)
}
