//! The faults that an outline does not show: those of components and anchors.

use kurbo::Point;

use super::component_order::matched;
use super::context::Context;
use super::draft::Draft;
use super::model::{Anchor, Component, Master, default_index};
use super::parts::control_box;
use crate::{Finding, Kind};

/// Lists the faults of each master's components.
pub(super) fn in_components(context: &Context, draft: &Draft, findings: &mut Vec<Finding>) {
    let duplicates = duplicates(&draft.masters);
    for (master, (glyph, _)) in draft.parts().enumerate() {
        for (index, component) in glyph.components.iter().enumerate() {
            let mut found = |kind, message: &str| {
                let message = format!("the component {} {message}", component.base);
                findings.push(Finding::saying(kind, master, place(draft, master, index), &message));
            };
            if duplicates[index] {
                found(Kind::DuplicateComponent, "lies exactly on another");
            }
            if is_mirrored(component) {
                found(Kind::MirroredComponent, "is mirrored");
                // A compiler would have reversed it. A second mirroring further down does so too.
                let placed = draft.components[master].get(index).and_then(crate::Direction::of);
                if context.font.info().is_binary && placed == Some(crate::Direction::Ccw) {
                    found(Kind::Direction, "runs the wrong way, as it is mirrored");
                }
            }
        }
    }
}

/// Takes out the components that lie exactly on an earlier one in every master.
pub(super) fn remove_duplicates(draft: &mut Draft) {
    let duplicates = duplicates(&draft.masters);
    for index in (0..duplicates.len()).rev().filter(|&index| duplicates[index]) {
        for master in 0..draft.masters.len() {
            let at = place(draft, master, index);
            draft.report.findings.push(Finding::new(Kind::DuplicateComponent, master, at));
            draft.masters[master].glyph.components.remove(index);
            if index < draft.components[master].len() {
                draft.components[master].remove(index);
            }
        }
    }
}

/// For each component of compatible masters, whether it repeats an earlier one in all of them.
/// Smart components may differ in their settings.
fn duplicates(masters: &[Master]) -> Vec<bool> {
    let is_same = |a: usize, b: usize| {
        masters.iter().map(|master| &master.glyph).all(|glyph| {
            let [a, b] = [a, b].map(|index| &glyph.components[index]);
            a.transform == b.transform && a.base == b.base && !glyph.export.has_smart_components
        })
    };
    let count = masters[0].glyph.components.len();
    (0..count).map(|index| (0..index).any(|earlier| is_same(earlier, index))).collect()
}

fn is_mirrored(component: &Component) -> bool {
    component.transform.determinant() < 0.0
}

/// The middle of a component, or its origin if its contours are not known.
pub(super) fn place(draft: &Draft, master: usize, component: usize) -> Point {
    let origin = draft.masters[master].glyph.components[component].transform * Point::ZERO;
    draft.components[master].get(component).and_then(control_box).map_or(origin, |own| own.center())
}

/// Lists where the components and anchors of masters disagree. They need not be compatible.
pub(super) fn between_masters(context: &Context, draft: &Draft, findings: &mut Vec<Finding>) {
    let masters = &draft.masters;
    let default = &masters[default_index(masters.iter().map(|master| &master.location))].glyph;
    for (master, own) in masters.iter().enumerate() {
        let order = matched(default, &own.glyph, context.settings.units_per_em).unwrap_or_default();
        if let Some(index) = (0..order.len()).find(|&index| order[index] != index) {
            findings.push(Finding::new(Kind::ComponentOrder, master, place(draft, master, index)));
        }
        for (theirs, &index) in default.components.iter().zip(&order) {
            if is_mirrored(theirs) != is_mirrored(&own.glyph.components[index]) {
                let base = &theirs.base;
                let message = format!("the component {base} is mirrored in only some masters");
                let at = place(draft, master, index);
                findings.push(Finding::saying(Kind::MasterDirection, master, at, &message));
            }
        }
        // Compilers interpolate the anchors that a sparse master lacks.
        if context.font.is_sparse(own) {
            continue;
        }
        let mut known: Vec<&str> = own.glyph.anchors.iter().map(|anchor| &*anchor.name).collect();
        for Anchor { name, at } in masters.iter().flat_map(|other| &other.glyph.anchors) {
            if !name.is_empty() && !known.contains(&&**name) {
                known.push(name);
                let message = format!("the anchor {name} is missing, which other masters have");
                findings.push(Finding::saying(Kind::AnchorMismatch, master, *at, &message));
            }
        }
    }
}
