//! Emboldening a whole glyph: its outline, advance, anchors and components.

use kurbo::{Point, Vec2};

use super::components::is_anchor;
use super::context::Context;
use super::draft::Draft;
use super::error::Error;
use super::font::Heights;
use super::grid::moved;
use super::model::{Glyph, Master};
use super::spacing::{Layout, Spacing};
use super::stacking;
use crate::ops::embolden::{Lines, Stance};
use crate::{Amount, Embolden, Operation, Settings};

pub(super) fn embolden(
    context: &Context,
    draft: &mut Draft,
    options: &Embolden,
) -> Result<(), Error> {
    let options = with_metrics(context, &draft.masters, options);
    let edit = draft.attempt(&Operation::Embolden(options.clone()), context.settings)?;
    let layout_of = |(index, master)| {
        layout(context, master, growth(context, &options, index), draft.has_placed_components())
    };
    let mut layouts: Vec<Layout> =
        draft.masters.iter().enumerate().map(layout_of).collect::<Result<_, _>>()?;
    let has_bases = draft.has_placed_components();
    for (index, (master, layout)) in draft.masters.iter_mut().zip(&mut layouts).enumerate() {
        keep_heights(context, master, &options, index, has_bases.then_some(layout))?;
    }
    draft.accept(edit);
    for (master, layout) in draft.masters.iter_mut().zip(layouts) {
        move_parts(&mut master.glyph, &layout.moves, context.settings);
        widen(&mut master.glyph, layout.growth, context.settings);
    }
    Ok(())
}

/// Raises the upper anchors of an accent, which grows upward, and adds to a `layout` how far the
/// components rise.
fn keep_heights(
    context: &Context,
    master: &mut Master,
    options: &Embolden,
    index: usize,
    layout: Option<&mut Layout>,
) -> Result<(), Error> {
    let Some(gain) = options.y.of(index).filter(|gain| *gain != 0.0 && options.keep_heights) else {
        return Ok(());
    };
    let height = |amount: &Option<Amount>| amount.as_ref()?.of(index).filter(|own| *own > 0.0);
    let x_height = height(&options.x_height).unwrap_or(context.settings.scaled(Lines::X_HEIGHT));
    let lines = Lines { x_height, cap_height: height(&options.cap_height) };
    if let Some(layout) = layout.filter(|_| !master.glyph.components.is_empty()) {
        let rises = stacking::rises(context.font, master, lines)?;
        layout.moves.resize(1 + rises.len(), Vec2::ZERO);
        layout.moves[1..]
            .iter_mut()
            .zip(rises)
            .for_each(|(step, rise)| step.y += 0.5 * gain * rise);
    }
    let Some([bottom, top]) = stacking::span([&master.glyph.outline]) else { return Ok(()) };
    let (stance, middle) = (lines.stance([bottom, top]), bottom.midpoint(top));
    for at in master.glyph.anchors.iter_mut().map(|anchor| &mut anchor.at) {
        let step = match stance {
            Stance::Accent if at.y > middle => gain,
            Stance::Hangs if at.y < middle && top < x_height => -gain,
            _ => 0.0,
        };
        at.y = moved(at.y, step, context.settings);
    }
    Ok(())
}

/// A master in which the glyph is absent. Compilers use its advance, so that grows as it would if
/// the master held the `drawn` one. `options` are this master's alone.
pub(super) fn widened_absent(
    context: &Context,
    absent: &Glyph,
    drawn: &Master,
    options: &Embolden,
) -> Glyph {
    let growth = growth(context, options, 0);
    // Components that cannot be placed are reported with the drawn masters.
    let growth = layout(context, drawn, growth, true).map_or(growth, |layout| layout.growth);
    let mut glyph = absent.clone();
    widen(&mut glyph, growth, context.settings);
    glyph
}

/// The options, with what they leave open taken from the glyph and its font.
fn with_metrics(context: &Context, masters: &[Master], options: &Embolden) -> Embolden {
    let heights: Vec<Heights> = masters.iter().map(|master| context.font.heights(master)).collect();
    // The operation takes a height of zero as unknown.
    let each = |of: fn(&Heights) -> Option<f64>| {
        Amount::Each(heights.iter().map(|heights| of(heights).unwrap_or(0.0)).collect())
    };
    let advances = || Amount::Each(masters.iter().map(|master| master.glyph.advance).collect());
    let mut options = options.clone();
    options.x_height.get_or_insert_with(|| each(|heights| heights.x_height));
    options.cap_height.get_or_insert_with(|| each(|heights| heights.cap_height));
    if heights.iter().all(|own| own.italic_angle.is_some()) && !context.font.info().is_lone_glyph {
        options.italic_angle.get_or_insert_with(|| each(|heights| heights.italic_angle));
    }
    if masters.iter().all(|master| master.glyph.advance.is_finite()) {
        options.advance.get_or_insert_with(advances);
    }
    options.keep_advance |= context.font.info().fixed_pitch;
    options
}

/// How much wider a glyph with one stem gets in a master.
fn growth(context: &Context, options: &Embolden, master: usize) -> f64 {
    let keeps_advance = options.keep_advance || context.font.info().fixed_pitch;
    options.x.of(master).filter(|_| !keeps_advance).unwrap_or(0.0)
}

fn layout(
    context: &Context,
    master: &Master,
    growth: f64,
    knows_bases: bool,
) -> Result<Layout, Error> {
    // A font that is being verified must not get a guess for a base that it cannot read.
    let must_know = context.verifies_components && !context.font.info().is_lone_glyph;
    match growth != 0.0 && (knows_bases || must_know) {
        true => Spacing { font: context.font, growth }.layout(master),
        // Nothing moves, and unknown parts are taken to form one column.
        false => Ok(Layout { growth, moves: Vec::new() }),
    }
}

/// Moves the contours by the first step, and each component by the next.
fn move_parts(glyph: &mut Glyph, steps: &[Vec2], settings: &Settings) {
    let Some((own, others)) = steps.split_first() else { return };
    let own = moved(0.0, own.x, settings);
    let closed = glyph.outline.contours.iter_mut().filter(|contour| contour.is_closed());
    closed.flat_map(|contour| &mut contour.points).for_each(|point| point.at.x += own);
    for (component, step) in glyph.components.iter_mut().zip(others) {
        let old = component.transform.translation();
        let new = Vec2::new(moved(old.x, step.x, settings), moved(old.y, step.y, settings));
        component.transform = component.transform.with_translation(new);
    }
}

/// Moves the advance and the anchors of a glyph whose ink gets this much wider.
fn widen(glyph: &mut Glyph, growth: f64, settings: &Settings) {
    let options = Embolden { advance: Some(glyph.advance.into()), ..Embolden::by(growth, 0.0) };
    let follow =
        |at: &mut Point| at.x = moved(at.x, options.moved_anchor(0, *at).x - at.x, settings);
    glyph.anchors.iter_mut().for_each(|anchor| follow(&mut anchor.at));
    let lone_points = glyph.outline.contours.iter_mut().filter(|contour| is_anchor(contour));
    lone_points.for_each(|contour| follow(&mut contour.points[0].at));
    if options.advance_change(0) != 0.0 && glyph.advance.is_finite() {
        glyph.advance = moved(glyph.advance, options.advance_change(0), settings).max(0.0);
    }
}
