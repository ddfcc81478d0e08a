//! The contours of all masters, each with the part that it plays in a boolean operation.

use crate::Error;
use crate::arrangement::{Role, Source, source_of_contours};
use crate::masters::edit_masters::EditMasters;

#[derive(Clone, Debug)]
pub(crate) struct Operands {
    pub masters: EditMasters,
    pub roles: Vec<Role>,
    /// Whether contours and segments still have the indices of the caller's contours and segments, so
    /// that a new point's place on them is its origin.
    pub keeps_source_indices: bool,
}

impl Operands {
    /// Every contour is a subject.
    pub fn subjects(masters: EditMasters) -> Self {
        let roles = vec![Role::Subject; masters.contours().len()];
        Self { masters, roles, keeps_source_indices: false }
    }

    /// Keeps the contours for which `stays` holds.
    pub fn retain(&mut self, stays: &[bool]) {
        self.masters.retain(stays);
        let mut stays = stays.iter();
        self.roles.retain(|_| stays.next() == Some(&true));
        self.keeps_source_indices = false;
    }

    pub fn sources(&self) -> Vec<Source> {
        self.masters
            .iter()
            .map(|contours| source_of_contours(contours, |contour| self.roles[contour]))
            .collect()
    }
}

/// The roles of an outline's contours when only some, or all, are selected.
pub(crate) fn select(count: usize, selection: Option<&[usize]>) -> Result<Vec<Role>, Error> {
    let Some(selection) = selection else { return Ok(vec![Role::Subject; count]) };
    let mut roles = vec![Role::Bystander; count];
    for &contour in selection {
        let missing = || Error::option("contours", format!("names contour {contour} of {count}"));
        *roles.get_mut(contour).ok_or_else(missing)? = Role::Subject;
    }
    Ok(roles)
}
