//! Overlaps in the whole design space: finding them, and removing all with the masters that it takes.

use kurbo::{Point, Rect, Vec2};

use super::context::Context;
use super::directions;
use super::draft::Draft;
use super::effect::is_wanted;
use super::error::Error;
use super::grid::moved;
use super::interpolate::blended;
use super::model::{Anchor, Glyph, Master};
use super::parts::{self, control_box};
use super::report::{Note, Reason};
use crate::arrangement::overlap_places;
use crate::masters::Job;
use crate::masters::drift::blend_outlines;
use crate::outline::EditContour;
use crate::overlaps::{Added, Everywhere, Outcome};
use crate::{Clean, Finding, Kind, Operation, Outline, RemoveOverlap, VariationModel};

/// What an editor does that may add masters. A program that has no such editor links none of it.
#[derive(Clone, Copy)]
pub(super) struct Adding {
    /// Whether components that lie apart in every master overlap between them.
    pub parts_meet: fn(&Context, &Draft) -> Result<bool, Error>,
    /// Runs the operation if it removes overlaps, and says whether it did.
    pub run: fn(&Context, &mut Draft, &Operation) -> Result<bool, Error>,
}

pub(super) const ADDING: Adding = Adding { parts_meet, run };

/// Gives `work` the draft's masters with the space that they span, if that is known.
fn everywhere<T>(
    context: &Context,
    draft: &mut Draft,
    work: impl FnOnce(&Everywhere) -> Result<T, crate::Error>,
) -> Result<Option<T>, Error> {
    let work = |job: &Job| Everywhere::new(job).map(|own| work(&own)).transpose();
    Ok(draft.with_outlines(|masters| masters.with_job(context.settings, work))?)
}

/// Whether a glyph's own contours overlap, or its parts overlap each other, anywhere.
pub(super) fn overlaps(context: &Context, draft: &mut Draft) -> Result<bool, Error> {
    draft.place_components(context)?;
    for (glyph, placed) in draft.parts() {
        if !parts::overlaps(&glyph.outline, placed)?.is_empty() {
            return Ok(true);
        }
    }
    if !draft.components[0].is_empty() && parts_meet(context, draft)? {
        return Ok(true);
    }
    if let Some(found) = everywhere(context, draft, |own| own.may_overlap())? {
        return Ok(found);
    }
    let mut each = draft.parts().map(|(glyph, _)| crate::overlaps(&glyph.outline));
    Ok(each.find(|own| *own != Ok(false)).transpose()?.is_some())
}

fn parts_meet(context: &Context, draft: &Draft) -> Result<bool, Error> {
    let boxes = |(glyph, placed): (&Glyph, &[Outline])| -> Vec<Option<Rect>> {
        placed.iter().chain([&glyph.outline]).map(control_box).collect()
    };
    let boxes: Vec<_> = draft.parts().map(boxes).collect();
    // Two parts stay apart if one is on the same side of the other in every master.
    let is_apart = |a: usize, b: usize| {
        let sides = |own: &Vec<Option<Rect>>| match (own[a], own[b]) {
            (Some(a), Some(b)) => [a.x1 <= b.x0, b.x1 <= a.x0, a.y1 <= b.y0, b.y1 <= a.y0],
            _ => [true; 4],
        };
        (0..4).any(|side| boxes.iter().all(|own| sides(own)[side]))
    };
    let count = boxes[0].len();
    let is_alike = |own: &[Outline]| {
        own.len() + 1 == count
            && (own.iter().zip(&draft.components[0])).all(|(a, b)| are_alike(a, b))
    };
    if !draft.is_located()
        || !draft.components.iter().all(|own| is_alike(own))
        || (0..count).all(|a| (0..a).all(|b| is_apart(a, b)))
    {
        return Ok(false);
    }
    let between = everywhere(context, &mut draft.clone(), |own| Ok(own.between()))?;
    for weights in between.unwrap_or_default() {
        let own: Vec<&Outline> = draft.parts().map(|(glyph, _)| &glyph.outline).collect();
        if !parts::overlaps(&blend_outlines(&weights, &own), &placed_at(draft, &weights))?
            .is_empty()
        {
            return Ok(true);
        }
    }
    Ok(false)
}

fn are_alike(a: &Outline, b: &Outline) -> bool {
    a.contours.iter().map(|own| own.points.len()).eq(b.contours.iter().map(|own| own.points.len()))
}

/// The contours of each component, blended. They must be alike in all masters.
fn placed_at(draft: &Draft, weights: &[f64]) -> Vec<Outline> {
    let part = |index: usize| {
        blend_outlines(weights, &Vec::from_iter(draft.components.iter().map(|own| &own[index])))
    };
    (0..draft.components[0].len()).map(part).collect()
}

fn run(context: &Context, draft: &mut Draft, operation: &Operation) -> Result<bool, Error> {
    let cleaning = match operation {
        Operation::RemoveOverlap(options) if *options == RemoveOverlap::default() => None,
        Operation::Clean(options) if is_wanted(Kind::Overlap, &options.only, &options.skip) => {
            Some(options)
        }
        _ => return Ok(false),
    };
    // A corner component would need its node in the new masters too.
    if !draft.is_located() || draft.parts().any(|(glyph, _)| !glyph.export.corners.is_empty()) {
        return Ok(false);
    }
    let mut drawn = draft.clone();
    let outcome = everywhere(context, draft, |own| own.remove_overlaps())?;
    let is_freed = matches!(outcome, Some(Outcome::Freed(..)));
    match outcome {
        Some(Outcome::Clear) => {}
        Some(Outcome::Freed(edit, added)) => {
            for (master, (glyph, _)) in drawn.parts().enumerate().filter(|_| cleaning.is_some()) {
                let places = overlap_places(&EditContour::all(&glyph.outline))?;
                let found = |at| Finding::new(Kind::Overlap, master, at);
                draft.report.findings.extend(places.into_iter().map(found));
            }
            for added in added {
                draft.push(new_master(context, &drawn.masters, added), drawn.components[0].clone());
            }
            draft.accept(edit);
        }
        // More points would only make a binary larger. In a source, each overlap less is a gain.
        Some(Outcome::Stuck(at, weights)) if context.font.info().is_binary => {
            let shares = weights.into_iter().enumerate().collect();
            draft.report.note(Note { shares, ..Note::left_out(Reason::TooManyMasters, Some(at)) });
        }
        _ => return Ok(false),
    }
    if let Some(options) = cleaning {
        let freed = draft.clone();
        let skip = [&options.skip[..], &[Kind::Overlap]].concat();
        directions::clean(context, draft, Clean { skip, ..options.clone() })?;
        // The other fixes must fit into what is left of the drift.
        if is_freed && draft.masters != freed.masters && !keeps(context, &mut drawn, draft)? {
            *draft = freed;
        }
    }
    Ok(true)
}

fn keeps(context: &Context, drawn: &mut Draft, edited: &mut Draft) -> Result<bool, Error> {
    let is_kept = everywhere(context, drawn, |truth| {
        edited.with_outlines(|own| own.with_job(context.settings, |job| truth.is_kept_by(job)))
    });
    Ok(is_kept? == Some(true))
}

/// The whole glyph at a new location. Only a source's numbers are rounded, as its outline is.
fn new_master(context: &Context, masters: &[Master], added: Added) -> Master {
    let Added { location, support, weights, outline } = added;
    let drawn: Vec<&Glyph> = masters.iter().map(|master| &master.glyph).collect();
    let number = |value: f64, default: f64| match support.is_empty() {
        true => moved(default, value - default, context.settings),
        false => value,
    };
    let mut glyph = Glyph { outline, ..blended(&drawn, &weights) };
    let advance = drawn.iter().zip(&weights).map(|(own, weight)| weight * own.advance).sum();
    glyph.advance = number(advance, drawn[0].advance);
    for (part, default) in glyph.components.iter_mut().zip(&drawn[0].components) {
        let (at, from) = (part.transform.translation(), default.transform.translation());
        let at = Vec2::new(number(at.x, from.x), number(at.y, from.y));
        part.transform = part.transform.with_translation(at);
    }
    for Anchor { name, at } in &mut glyph.anchors {
        // A sparse master may lack an anchor, which then interpolates among the others.
        let place = |own: &Master| {
            Some((
                own.location.clone(),
                own.glyph.anchors.iter().find(|other| other.name == *name)?.at,
            ))
        };
        let (locations, places): (Vec<_>, Vec<_>) = masters.iter().filter_map(place).unzip();
        let weights = VariationModel::new(&locations).map(|model| model.weights(&location));
        let moves = places.iter().zip(weights.unwrap_or_default()).map(|(own, w)| w * (*own - *at));
        let by = moves.fold(Vec2::ZERO, |sum, own| sum + own);
        *at = Point::new(moved(at.x, by.x, context.settings), moved(at.y, by.y, context.settings));
    }
    Master { source: masters[0].source, location, glyph, support }
}
