//! The working form of a glyph's masters: one structure, and coordinates for each master.

use std::mem::discriminant;
use std::ops::{Deref, Range};

use super::collapse::collapse;
use crate::outline::{EditContour, EditSegment};
use crate::{Change, Contour, Origin, Outline, PointId};

/// Compatible masters that are being edited. There is at least one.
///
/// It reads as a list of masters, each a list of contours. Every change to the structure is made
/// in all masters at once, so they cannot get out of step. The origin of each point tells which
/// segments have changed, and only those are rounded and measured.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct EditMasters {
    masters: Vec<Vec<EditContour>>,
}

impl Deref for EditMasters {
    type Target = [Vec<EditContour>];

    fn deref(&self) -> &Self::Target {
        &self.masters
    }
}

impl EditMasters {
    pub fn new(masters: Vec<Vec<EditContour>>) -> Self {
        let new = Self { masters };
        debug_assert!(new.is_compatible());
        new
    }

    pub fn of(outlines: &[Outline]) -> Self {
        Self::new(outlines.iter().map(EditContour::all).collect())
    }

    pub fn single(contours: Vec<EditContour>) -> Self {
        Self { masters: vec![contours] }
    }

    pub fn into_masters(self) -> Vec<Vec<EditContour>> {
        self.masters
    }

    pub fn into_first(mut self) -> Vec<EditContour> {
        self.masters.swap_remove(0)
    }

    /// The indices of the contours.
    pub fn contours(&self) -> Range<usize> {
        0..self.masters[0].len()
    }

    /// One contour in each master.
    pub fn across(&self, contour: usize) -> impl Iterator<Item = &EditContour> + Clone {
        self.masters.iter().map(move |contours| &contours[contour])
    }

    /// Lets `work` change each master's coordinates, flags and origins, but not its structure.
    pub fn move_points(&mut self, mut work: impl FnMut(usize, &mut [EditContour])) {
        self.masters.iter_mut().enumerate().for_each(|(master, contours)| work(master, contours));
        debug_assert!(self.is_compatible());
    }

    /// Lets `work` change one contour in all masters together. It must leave them compatible.
    pub fn edit_contour<T>(
        &mut self,
        contour: usize,
        work: impl FnOnce(&mut [&mut EditContour]) -> T,
    ) -> T {
        let mut across: Vec<_> = self.masters.iter_mut().map(|all| &mut all[contour]).collect();
        let result = work(&mut across);
        debug_assert!(self.agree_on(contour));
        result
    }

    /// Does the same to one contour of each master.
    fn for_each(&mut self, contour: usize, mut work: impl FnMut(&mut EditContour)) {
        self.masters.iter_mut().for_each(|contours| work(&mut contours[contour]));
    }

    pub fn reverse(&mut self, contour: usize) {
        self.for_each(contour, EditContour::reverse);
    }

    /// Lets a closed contour start with another of its segments.
    pub fn rotate(&mut self, contour: usize, first: usize) {
        self.for_each(contour, |contour| contour.segments.rotate_left(first));
    }

    /// Makes a segment a line.
    pub fn straighten(&mut self, contour: usize, segment: usize) {
        self.for_each(contour, |contour| contour.segments[segment].straighten());
    }

    /// Removes the start of a line that follows another line.
    pub fn join_lines(&mut self, contour: usize, segment: usize) {
        self.for_each(contour, |contour| _ = contour.segments.remove(segment));
    }

    /// Puts new segments in the place of a range. `new` gets each master's index and contour.
    pub fn splice(
        &mut self,
        contour: usize,
        range: Range<usize>,
        mut new: impl FnMut(usize, &EditContour) -> Vec<EditSegment>,
    ) {
        for (master, contours) in self.masters.iter_mut().enumerate() {
            let segments = new(master, &contours[contour]);
            contours[contour].segments.splice(range.clone(), segments);
        }
        debug_assert!(self.agree_on(contour));
    }

    /// Puts one contour for each master in the place of a contour.
    pub fn replace_contour(&mut self, contour: usize, new: Vec<EditContour>) {
        debug_assert_eq!(new.len(), self.len());
        self.masters.iter_mut().zip(new).for_each(|(contours, new)| contours[contour] = new);
        debug_assert!(self.agree_on(contour));
    }

    /// Keeps the contours for which `stays` holds.
    pub fn retain(&mut self, stays: &[bool]) {
        for contours in &mut self.masters {
            let mut stays = stays.iter();
            contours.retain(|_| stays.next() == Some(&true));
        }
    }

    /// Removes those segments of a contour that are `wanted`, and that must have no length. Of the
    /// two ends of each, the designer's stays. No named point is lost.
    pub fn collapse(&mut self, contour: usize, wanted: &[bool]) {
        if wanted.contains(&true) {
            self.edit_contour(contour, |contours| collapse(contours, wanted));
        }
    }

    /// Spells out each implied point that no longer lies midway between its handles in every master.
    pub fn update_implied_points(&mut self) {
        for index in self.contours() {
            if !self.across(index).any(|contour| contour.segments.iter().any(|own| own.implied)) {
                continue;
            }
            for segment in 0..self.masters[0][index].segments.len() {
                let is_implied = |contour: &EditContour| {
                    contour.segments[segment].implied && contour.starts_midway(segment)
                };
                if !self.across(index).all(is_implied) {
                    self.for_each(index, |contour| contour.segments[segment].implied = false);
                }
            }
        }
    }

    /// Whether nothing has been edited.
    pub fn is_as_in(&self, sources: &[Outline]) -> bool {
        self.masters.iter().zip(sources).all(|(now, source)| *now == EditContour::all(source))
    }

    /// The outline of each master, and the origins of its points. `source` is the first master's.
    pub fn write(&self, source: &Outline) -> Vec<Change> {
        let starts: Vec<Option<usize>> = match self.len() {
            1 => Vec::new(),
            _ => self.contours().map(|contour| self.common_start(contour, source)).collect(),
        };
        let write = |(index, contour): (usize, &EditContour)| match starts.get(index) {
            Some(&Some(start)) if start != contour.first_compiled_segment() => {
                let mut rotated = contour.clone();
                rotated.segments.rotate_left(start);
                rotated.source = None;
                rotated.write()
            }
            _ => contour.write(),
        };
        let change = |contours: &Vec<EditContour>| {
            let (written, origins) = contours.iter().enumerate().map(write).unzip();
            Change { outline: Outline::new(written), origins }
        };
        self.masters.iter().map(change).collect()
    }

    /// The segment at which all masters must start a contour, if they would not agree by themselves.
    /// Each keeps the point that its file lists first, but that may be a handle in only some.
    fn common_start(&self, index: usize, source: &Outline) -> Option<usize> {
        let first = Some(&self.masters[0][index]).filter(|contour| contour.is_closed())?;
        let own = first.first_compiled_segment();
        if self.across(index).skip(1).all(|other| other.first_compiled_segment() == own) {
            return None;
        }
        let drawn = first.source.and_then(|contour| {
            let point = source.contours.get(contour).and_then(Contour::first_on_curve)?;
            let origin = Origin::Point(PointId { contour, point });
            first.segments.iter().position(|s| s.start.origin == origin && !s.implied)
        });
        Some(drawn.unwrap_or(own))
    }

    fn is_compatible(&self) -> bool {
        self.masters.iter().all(|contours| contours.len() == self.masters[0].len())
            && self.contours().all(|contour| self.agree_on(contour))
    }

    fn agree_on(&self, index: usize) -> bool {
        let first = &self.masters[0][index];
        self.across(index).skip(1).all(|other| {
            let kinds = |contour: &'_ EditContour| -> Vec<_> {
                contour.segments.iter().map(|segment| discriminant(&segment.handles)).collect()
            };
            other.end.is_some() == first.end.is_some() && kinds(other) == kinds(first)
        })
    }
}
