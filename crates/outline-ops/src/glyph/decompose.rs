//! Whether a glyph's components become contours.

use std::collections::BTreeSet;

use kurbo::Point;

use super::compatibility::compiled_points;
use super::components::placed_components;
use super::context::{Context, Decompose};
use super::draft::Draft;
use super::error::Error;
use super::font::Font;
use super::grid::snapped;
use super::interpolate::interpolated;
use super::model::{Glyph, Master};
use super::parts;
use super::report::{Note, Reason};
use super::unreached::cuts_components;
use crate::{Operation, Outline, Settings};

/// Decomposes all masters of a group or none, as the options ask. It leaves a note where
/// decomposing would harm the family.
pub(super) fn decompose(
    context: &Context,
    draft: &mut Draft,
    operation: Option<&Operation>,
) -> Result<(), Error> {
    if !is_wanted(context, draft, operation)? {
        return Ok(());
    }
    if let Some(base) = base_with_alternates(context.font, &draft.masters[0].glyph)? {
        draft.report.note(Note::left_out(Reason::DecomposedAlternates(base), None));
        return Ok(());
    }
    let mut rounding = 0.0;
    let flatten = |(glyph, parts)| flattened(glyph, parts, context.settings, &mut rounding);
    let glyphs: Vec<Glyph> = draft.parts().map(flatten).collect();
    let objection = match glyphs.iter().all(|glyph| glyph.interpolates_with(&glyphs[0])) {
        true => drift(context.font, &draft.masters, &glyphs)?
            .filter(|(distance, _)| *distance > context.settings.drift_limit() + rounding)
            .map(|(distance, base)| Reason::DecomposedDrift { base, distance }),
        false => Some(Reason::DecomposedIncompatible),
    };
    if let Some(reason) = objection {
        draft.report.note(Note::left_out(reason, None));
        return Ok(());
    }
    draft.masters.iter_mut().zip(glyphs).for_each(|(master, glyph)| master.glyph = glyph);
    draft.components.iter_mut().for_each(Vec::clear);
    draft.report.distance += rounding;
    draft.is_decomposed = true;
    Ok(())
}

fn is_wanted(
    context: &Context,
    draft: &Draft,
    operation: Option<&Operation>,
) -> Result<bool, Error> {
    if context.decompose == Decompose::Never || draft.components.iter().all(Vec::is_empty) {
        return Ok(false);
    }
    if context.decompose == Decompose::Always {
        return Ok(true);
    }
    for (master, (glyph, placed)) in draft.parts().enumerate() {
        let needs_contours = || match operation {
            // A source is better left a composite: its compiler removes the new overlaps.
            Some(Operation::Offset(offset)) if context.font.info().is_binary => {
                Ok(glyph.components.iter().any(|part| parts::is_scaled(part.transform))
                    || parts::grow_together(placed, offset, master, context.settings)?)
            }
            Some(operation) => cuts_components(operation, master, placed),
            None => Ok(false),
        };
        if !parts::overlaps(&glyph.outline, placed)?.is_empty() || needs_contours()? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A glyph that this one includes, at any depth, and that changes its shape along an axis.
fn base_with_alternates(font: &dyn Font, glyph: &Glyph) -> Result<Option<String>, Error> {
    // Alternates have spaces of their own.
    let bases = glyph.bases().filter(|_| font.info().spaces.len() > 1);
    let (mut open, mut seen): (Vec<String>, _) =
        (bases.map(str::to_owned).collect(), BTreeSet::new());
    while let Some(base) = open.pop() {
        for master in if seen.insert(base.clone()) { font.masters(&base)? } else { Vec::new() } {
            if master.glyph.export.is_alternate {
                return Ok(Some(base));
            }
            open.extend(master.glyph.bases().map(str::to_owned));
        }
    }
    Ok(None)
}

/// A glyph with its components as contours. A transformed point is a new point, and so is rounded:
/// `rounding` grows to the farthest that this moves one.
fn flattened(glyph: &Glyph, placed: &[Outline], settings: &Settings, rounding: &mut f64) -> Glyph {
    let mut flat = Glyph { components: Vec::new(), ..glyph.clone() };
    for mut contour in placed.iter().flat_map(|part| part.contours.iter().cloned()) {
        for point in &mut contour.points {
            let [x, y] = [point.at.x, point.at.y].map(|value| snapped(value, value, settings));
            *rounding = rounding.max(point.at.distance(Point::new(x, y)));
            point.at = Point::new(x, y);
        }
        flat.outline.contours.push(contour);
    }
    flat
}

/// How far decomposing moves a point where only a base glyph has a master, and that glyph's name.
fn drift(
    font: &dyn Font,
    masters: &[Master],
    flat: &[Glyph],
) -> Result<Option<(f64, String)>, Error> {
    if masters.len() < 2 {
        return Ok(None);
    }
    let composites: Vec<Glyph> = masters.iter().map(|master| master.glyph.clone()).collect();
    let locations: Vec<Vec<f64>> = masters.iter().map(|master| master.location.clone()).collect();
    let mut worst: Option<(f64, String)> = None;
    let mut bases: Vec<String> = composites[0].bases().map(str::to_owned).collect();
    let mut seen = BTreeSet::new();
    while let Some(base) = bases.pop() {
        if !seen.insert(base.clone()) {
            continue;
        }
        for extra in font.masters(&base)? {
            bases.extend(extra.glyph.bases().map(str::to_owned));
            if locations.contains(&extra.location) {
                continue;
            }
            let at_extra = |glyphs| interpolated(glyphs, &locations, &extra.location);
            let Some((composite, after)) = at_extra(&composites).zip(at_extra(flat)) else {
                continue;
            };
            let distance = distance_from(font, &extra.with_glyph(composite), &after.outline)?;
            if worst.as_ref().is_none_or(|(farthest, _)| distance > *farthest) {
                worst = Some((distance, base.clone()));
            }
        }
    }
    Ok(worst)
}

/// The farthest that a point of a composite lies from the same point of its decomposed form.
fn distance_from(font: &dyn Font, composite: &Master, flat: &Outline) -> Result<f64, Error> {
    let placed = placed_components(font, composite)?;
    let parts = std::iter::once(&composite.glyph.outline).chain(&placed);
    let contours = parts.flat_map(|part| &part.contours).zip(&flat.contours);
    let points = contours.flat_map(|(a, b)| compiled_points(a).zip(compiled_points(b)));
    Ok(points.map(|(a, b)| a.at.distance(b.at)).fold(0.0, f64::max))
}
