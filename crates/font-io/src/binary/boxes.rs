//! The true box of every glyph. Most composites only move their parts, so boxes are all it takes.

use read_fonts::tables::glyf::{Anchor, Transform};

use super::error::Result;
use super::font::Binary;
use super::record::{Bounds, bounds, union};
use crate::Error;

/// Comparing every two boxes is quick for up to this many parts.
const FEW: usize = 64;

/// A glyph's default master, with its components.
#[derive(Clone)]
pub(super) struct Extent {
    /// None if it is empty. The error is boxed, as a font has thousands of these.
    pub bounds: Result<Option<Bounds>, Box<Error>>,
    /// Whether the boxes of its components are known not to meet.
    pub has_parts_apart: bool,
}

impl Binary {
    pub(super) fn extents(&self) -> Vec<Extent> {
        let own = |bounds| Extent { bounds: Ok(bounds), has_parts_apart: true };
        let mut all: Vec<_> = self.survey.glyphs.iter().map(|glyph| own(glyph.bounds)).collect();
        for &id in self.survey.order.iter().filter(|&&id| self.survey.glyphs[id].depth > 0) {
            all[id] = match self.moved_parts(id, &all) {
                Some(parts) => Extent {
                    bounds: Ok(parts.iter().copied().reduce(union)),
                    has_parts_apart: parts.len() <= FEW && are_apart(&parts),
                },
                None => Extent {
                    bounds: self.numbered_points(id).map(bounds).map_err(Box::new),
                    has_parts_apart: false,
                },
            };
        }
        all
    }

    /// The box of each component that has one, if all are only moved.
    fn moved_parts(&self, id: usize, known: &[Extent]) -> Option<Vec<Bounds>> {
        let record = self.record(id).ok()?;
        let mut parts = Vec::new();
        for (part, base) in record.components.iter().zip(record.bases()) {
            let Anchor::Offset { x, y } = part.anchor else { return None };
            if part.transform != Transform::default() {
                return None;
            }
            let (x, y) = (i32::from(x), i32::from(y));
            let moved = |[left, bottom, right, top]: Bounds| {
                [(left, x), (bottom, y), (right, x), (top, y)].map(|(at, by)| at.saturating_add(by))
            };
            parts.extend(known[base].bounds.as_ref().ok()?.map(moved));
        }
        Some(parts)
    }
}

fn are_apart(boxes: &[Bounds]) -> bool {
    let meet =
        |a: &Bounds, b: &Bounds| a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
    boxes.iter().enumerate().all(|(index, a)| !boxes[..index].iter().any(|b| meet(a, b)))
}
