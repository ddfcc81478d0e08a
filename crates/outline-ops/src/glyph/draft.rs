//! The masters of one group while they are edited.

use std::borrow::Cow;

use super::components::placed_components;
use super::context::{Context, Decompose};
use super::error::{Cause, Error};
use super::groups::Group;
use super::model::{Glyph, Master};
use super::report::{Change, Report};
use crate::{Edit, Masters, Operation, Origin, Outline, PointId, Settings};

type Origins = Vec<Vec<Origin>>;

#[derive(Clone)]
pub(super) struct Draft<'a> {
    group: &'a Group,
    /// The group's, and then those that were added.
    pub masters: Vec<Master>,
    /// For each master, the contours of each component that it still has. The lists are empty
    /// until they are placed, and if that fails.
    pub components: Vec<Vec<Outline>>,
    /// Whether the outlines include what were components.
    pub is_decomposed: bool,
    pub report: Report,
    /// For each master, the heights that its font declares, once they are read.
    heights: Vec<Vec<f64>>,
    /// For each master that an operation changed, where its points came from.
    origins: Vec<Option<Origins>>,
}

impl<'a> Draft<'a> {
    pub fn new(all: &[Master], group: &'a Group) -> Self {
        let count = group.members.len();
        Self {
            group,
            masters: group.members.iter().map(|&index| all[index].clone()).collect(),
            components: vec![Vec::new(); count],
            is_decomposed: false,
            report: Report::default(),
            heights: Vec::new(),
            origins: vec![None; count],
        }
    }

    /// Goes back to the unedited masters, and hands back the report of what was undone.
    pub fn restart(&mut self, all: &[Master]) -> Report {
        std::mem::replace(self, Self::new(all, self.group)).report
    }

    /// Resolves the components. A base that cannot be read is that glyph's failure, and this
    /// one's only if it may have to be decomposed.
    pub fn place_components(&mut self, context: &Context) -> Result<(), Error> {
        let must_know = context.decompose != Decompose::Never;
        if self.has_placed_components() || (context.font.info().is_lone_glyph && !must_know) {
            return Ok(());
        }
        let place = |(master, &index)| {
            placed_components(context.font, master).map_err(|error| error.in_master(index))
        };
        match self.masters.iter().zip(&self.group.members).map(place).collect() {
            Ok(components) => self.components = components,
            Err(Error { cause: Cause::Unresolved(_), .. }) => {}
            Err(error) => {
                let is_own_fault = !matches!(error.cause, Cause::Font(_));
                if must_know || (context.verifies_components && is_own_fault) {
                    return Err(error);
                }
            }
        }
        Ok(())
    }

    /// Whether the masters lie where they say, so that one can be added among them.
    pub fn is_located(&self) -> bool {
        let own = self.masters.iter().map(|master| &master.location);
        self.group.locations.as_ref().is_some_and(|locations| locations.iter().eq(own))
    }

    /// Adds a master, with the contours of its components.
    pub fn push(&mut self, master: Master, components: Vec<Outline>) {
        self.masters.push(master);
        self.components.push(components);
        self.origins.push(None);
    }

    /// Lets operations know the heights of the font.
    pub fn read_heights(&mut self, context: &Context) {
        self.heights = self.masters.iter().map(|own| context.font.heights(own).levels()).collect();
    }

    /// Whether [`components`](Self::components) holds all that there are.
    pub fn has_placed_components(&self) -> bool {
        self.parts().all(|(glyph, placed)| glyph.components.len() == placed.len())
    }

    /// The glyph of each master, with the contours of its components.
    pub fn parts(&self) -> impl Iterator<Item = (&Glyph, &[Outline])> {
        self.masters.iter().zip(&self.components).map(|(master, parts)| (&master.glyph, &parts[..]))
    }

    /// Lends the outlines to a function of the library.
    pub fn with_outlines<T>(&mut self, work: impl FnOnce(Masters) -> T) -> T {
        let take = |master: &mut Master| std::mem::take(&mut master.glyph.outline);
        let outlines: Vec<Outline> = self.masters.iter_mut().map(take).collect();
        let mut locations = self.group.locations.as_deref().map(Cow::Borrowed);
        for added in &self.masters[self.group.members.len()..] {
            locations.iter_mut().for_each(|all| all.to_mut().push(added.location.clone()));
        }
        let masters = match &locations {
            Some(locations) => Masters::located(&outlines, locations),
            None => Masters::from(&outlines),
        };
        let is_fixed = |own: &&Master| !own.support.is_empty() && locations.is_some();
        let supports: Vec<_> =
            self.masters.iter().filter(is_fixed).map(|own| own.support.clone()).collect();
        let supports = if supports.len() == outlines.len() { &supports[..] } else { &[] };
        let result = work(masters.with_supports(supports).with_heights(&self.heights));
        for (master, outline) in self.masters.iter_mut().zip(outlines) {
            master.glyph.outline = outline;
        }
        result
    }

    /// Works out an edit of the outlines, and changes nothing.
    pub fn attempt(&mut self, operation: &Operation, settings: &Settings) -> Result<Edit, Error> {
        let edit = self.with_outlines(|outlines| operation.run(outlines, settings))?;
        // That nothing came of no contours is not worth a note.
        let is_blank = self.parts().all(|(glyph, _)| glyph.outline.contours.is_empty());
        Ok(if is_blank && edit.is_unchanged() { Edit::default() } else { edit })
    }

    /// Takes in an edit and its report.
    pub fn accept(&mut self, edit: Edit) {
        let report = self.replace_outlines(edit);
        self.report.distance += report.distance;
        self.report.tier = self.report.tier.max(report.tier);
        self.report.findings.extend(report.findings);
        self.report.notes.extend(report.notes.into_iter().map(Into::into));
    }

    /// Takes in the outlines of an edit, and hands back its report.
    pub fn replace_outlines(&mut self, edit: Edit) -> crate::Report {
        for (index, change) in edit.changes.into_iter().enumerate() {
            if let Some(change) = change {
                self.replace_outline(index, change.outline, change.origins);
            }
        }
        edit.report
    }

    /// Takes in one master's outline, with the origins of its points in the outline that it has now.
    pub fn replace_outline(&mut self, master: usize, outline: Outline, mut origins: Origins) {
        if let Some(earlier) = &self.origins[master] {
            for origin in origins.iter_mut().flatten() {
                *origin = match *origin {
                    // Contours that came from components since then have no earlier origin.
                    Origin::Point(id) if id.contour < earlier.len() => {
                        earlier[id.contour][id.point]
                    }
                    _ => Origin::New,
                };
            }
        }
        self.masters[master].glyph.outline = outline;
        self.origins[master] = Some(origins);
    }

    /// Where a point of the unedited master is now.
    pub fn place_of(&self, master: usize, old: PointId) -> Option<PointId> {
        let Some(origins) = &self.origins[master] else { return Some(old) };
        origins.iter().enumerate().find_map(|(contour, origins)| {
            let point = origins.iter().position(|origin| *origin == Origin::Point(old))?;
            Some(PointId { contour, point })
        })
    }

    /// Adds the group's changes and report to those of the whole glyph.
    pub fn finish(mut self, all: &[Master], edit: &mut super::report::Edit) {
        edit.added.extend(self.masters.drain(self.group.members.len()..));
        let results = self.masters.into_iter().zip(self.origins);
        for (&index, (master, origins)) in self.group.members.iter().zip(results) {
            edit.changes[index] = change(&all[index].glyph, master.glyph, origins);
        }
        edit.report.absorb(self.report, &self.group.members);
    }
}

/// The change from one glyph to another, if they differ. Without origins, no point has left its
/// place in the lists.
pub(super) fn change(before: &Glyph, glyph: Glyph, origins: Option<Origins>) -> Option<Change> {
    if glyph == *before {
        return None;
    }
    let mut origins = origins.unwrap_or_else(|| {
        let own = |(contour, drawn): (usize, &crate::Contour)| {
            (0..drawn.points.len()).map(|point| Origin::Point(PointId { contour, point })).collect()
        };
        glyph.outline.contours.iter().enumerate().map(own).collect()
    });
    // Decomposing puts the contours of components after the glyph's own.
    for origin in origins.iter_mut().flatten() {
        if let Origin::Point(PointId { contour, .. }) | Origin::Segment { contour, .. } = *origin
            && contour >= before.outline.contours.len()
        {
            *origin = Origin::New;
        }
    }
    Some(Change { glyph, origins })
}
