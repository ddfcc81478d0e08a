//! Scaling and slanting a whole glyph: its outline, advance, anchors and components.

use kurbo::Affine;

use super::context::Context;
use super::draft::Draft;
use super::error::Error;
use super::grid::moved;
use super::model::{Component, Glyph, Master};
use super::weight;
use crate::ops::embolden::Lines;
use crate::ops::scale::resize;
use crate::{Amount, Note, NoteKind, Scale, Settings, Slant};

/// A component's matrix counts as unchanged within this: the noise of arithmetic.
const SAME: f64 = 1e-9;

pub(super) fn scale(context: &Context, draft: &mut Draft, options: &Scale) -> Result<(), Error> {
    let transforms: Vec<Affine> =
        (0..draft.masters.len()).map(|master| scaling(options, master)).collect();
    let mut options = options.clone();
    if draft.masters.iter().all(|master| master.glyph.advance.is_finite()) {
        options.advance.get_or_insert(Amount::Each(
            draft.masters.iter().map(|own| own.glyph.advance).collect(),
        ));
    }
    let edit = draft.with_outlines(|outlines| resize(outlines, &options, context.settings))?;
    draft.accept(edit);
    follow(context, draft, &transforms);
    let heights = |of: fn(&super::Heights) -> Option<f64>| {
        let own = |(master, transform): (&Master, &Affine)| {
            of(&context.font.heights(master)).unwrap_or(0.0) * transform.as_coeffs()[3]
        };
        Amount::Each(draft.masters.iter().zip(&transforms).map(own).collect())
    };
    let weight = options
        .added_weight()
        .x_height(heights(|own| own.x_height))
        .cap_height(heights(|own| own.cap_height));
    weight::embolden(context, draft, &weight)
}

/// A master in which the glyph is absent, with the advance that the others would give it.
pub(super) fn scaled_absent(
    context: &Context,
    absent: &Glyph,
    drawn: &Master,
    options: &Scale,
) -> Glyph {
    let mut glyph = absent.clone();
    move_metrics(&mut glyph, scaling(options, 0), context.settings);
    weight::widened_absent(context, &glyph, drawn, &options.added_weight())
}

fn scaling(options: &Scale, master: usize) -> Affine {
    Affine::scale_non_uniform(
        options.x.of(master).unwrap_or(1.0),
        options.y.of(master).unwrap_or(1.0),
    )
}

pub(super) fn slant(context: &Context, draft: &mut Draft, options: &Slant) -> Result<(), Error> {
    let half_x_height = |master: &Master| {
        0.5 * context
            .font
            .heights(master)
            .x_height
            .unwrap_or(context.settings.scaled(Lines::X_HEIGHT))
    };
    let pivots = options
        .pivot
        .clone()
        .unwrap_or_else(|| Amount::Each(draft.masters.iter().map(half_x_height).collect()));
    let transform = |master: usize| options.transform(pivots.of(master).unwrap_or(0.0));
    let transforms: Vec<Affine> = (0..draft.masters.len()).map(transform).collect();
    let edit = draft.attempt(&options.clone().pivot(pivots).into(), context.settings)?;
    draft.accept(edit);
    follow(context, draft, &transforms);
    Ok(())
}

/// The transform that shows a transformed base where the transformed glyph had it.
fn conjugate(component: &Component, transform: Affine) -> Affine {
    transform * component.transform * transform.inverse()
}

fn only_moves(component: &Component, transform: Affine) -> bool {
    let [old, new] = [component.transform, conjugate(component, transform)].map(Affine::as_coeffs);
    old.iter().zip(new).take(4).all(|(old, new)| (old - new).abs() <= SAME)
}

/// A turned or mirrored component is distorted with the glyph. Decomposing it would keep its weight,
/// but the glyph would no longer interpolate with its source.
fn follow(context: &Context, draft: &mut Draft, transforms: &[Affine]) {
    let mut parts = draft.masters[0].glyph.components.iter();
    if let Some(part) = parts.find(|own| !only_moves(own, transforms[0])) {
        let message = format!(
            "its component {} is turned or mirrored, so its strokes do not keep their weight unless it is decomposed",
            part.base
        );
        draft.report.note(Note::new(NoteKind::LeftOut, None, message).into());
    }
    for (master, &transform) in draft.masters.iter_mut().zip(transforms) {
        move_metrics(&mut master.glyph, transform, context.settings);
        for component in &mut master.glyph.components {
            let (old, new) = (component.transform.translation(), conjugate(component, transform));
            let step = new.translation() - old;
            let offset = [(old.x, step.x), (old.y, step.y)]
                .map(|(old, step)| moved(old, step, context.settings));
            let linear = if only_moves(component, transform) { component.transform } else { new };
            component.transform = linear.with_translation((offset[0], offset[1]).into());
        }
    }
}

fn move_metrics(glyph: &mut Glyph, transform: Affine, settings: &Settings) {
    for at in glyph.anchors.iter_mut().map(|anchor| &mut anchor.at) {
        let step = transform * *at - *at;
        (at.x, at.y) = (moved(at.x, step.x, settings), moved(at.y, step.y, settings));
    }
    if glyph.advance.is_finite() {
        glyph.advance =
            moved(glyph.advance, (transform.as_coeffs()[0] - 1.0) * glyph.advance, settings);
    }
}
