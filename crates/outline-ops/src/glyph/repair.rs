//! Making the masters of a glyph compatible, components and all.

use super::component_order::matched;
use super::context::{Context, Decompose};
use super::draft::Draft;
use super::error::Error;
use super::groups::{Group, interpolating, united};
use super::model::{Master, default_index};
use super::report::{Edit, Note, Reason};
use super::{directions, exported, faults};
use crate::ops::make_compatible::{Refusal, match_masters};
use crate::{Finding, Kind, MakeCompatible, NoteKind};

pub(super) fn make_compatible(
    context: &Context,
    masters: &[Master],
    options: &MakeCompatible,
) -> Result<Edit, Error> {
    let mut edit = Edit { changes: vec![None; masters.len()], ..Edit::default() };
    let repair = |group| repair(context, masters, group, options);
    let sets = interpolating(context, masters);
    // Sets that share a master can only change together. Often they are different drawings, which
    // is no fault as long as each interpolates.
    for whole in &united(context, masters, &sets) {
        let mut parts = sets.iter().filter(|set| whole.members.contains(&set.members[0]));
        let is_sound =
            |set| matches!(repair(set), Ok(Ok(draft)) if draft.report.findings.is_empty());
        if parts.clone().count() > 1 && parts.all(is_sound) {
            continue;
        }
        match repair(whole).map_err(|error| error.in_group(&whole.members, masters.len()))? {
            Ok(draft) => draft.finish(masters, &mut edit),
            Err(note) => edit.report.note(*note),
        }
    }
    Ok(edit)
}

fn repair<'a>(
    context: &Context,
    masters: &[Master],
    group: &'a Group,
    options: &MakeCompatible,
) -> Result<exported::Outcome<'a>, Error> {
    let before: Vec<&Master> = group.members.iter().map(|&index| &masters[index]).collect();
    let mut draft = Draft::new(masters, group);
    let refused = |Refusal { master, at, cause }| {
        let name = context.font.master_name(before[master]);
        let message = format!("it was left, as {name} could not be matched: {cause}");
        Ok(Err(Box::new(crate::Note::new(NoteKind::LeftOut, at, message).in_master(master).into())))
    };
    let default = default_index(before.iter().map(|master| &master.location));
    if let Some(master) = order_components(context, &mut draft, default)? {
        let cause = "it has other components than the default master; `decompose` always makes \
                     contours of them";
        return refused(Refusal { master, at: None, cause: cause.into() });
    }
    match draft.with_outlines(|all| match_masters(all, options, context.settings))? {
        Ok(edit) => draft.accept(edit),
        Err(refusal) => return refused(refusal),
    }
    // To the outlines alone, a master with nothing but components is absent.
    let differs = |own: &Master| !own.glyph.interpolates_with(&draft.masters[default].glyph);
    if let Some(master) = draft.masters.iter().position(differs) {
        return refused(Refusal { master, at: None, cause: "it has no contours".into() });
    }
    if draft.report.findings.is_empty() {
        return Ok(Ok(draft));
    }
    if let Some(reversal) = draft.report.findings.iter().find(|f| f.kind == Kind::MasterDirection) {
        let (at, shares) = (Some(reversal.at), vec![(reversal.master, 1.0)]);
        draft.place_components(context)?;
        if let Some(user) = directions::dependant(context, &draft) {
            let reason = Reason::DirectionsFollowed(user);
            let message = reason.to_string();
            draft.report.note(Note {
                kind: NoteKind::InkChanged,
                at,
                shares,
                message,
                reason: Some(reason),
            });
        }
    }
    Ok(exported::kept(context, &before, draft))
}

/// Gives all masters the default's order of components. Returns a master that has other ones, unless
/// the glyph may be decomposed for that.
fn order_components(
    context: &Context,
    draft: &mut Draft,
    default: usize,
) -> Result<Option<usize>, Error> {
    let em = context.settings.units_per_em;
    let order = |own: &Master| matched(&draft.masters[default].glyph, &own.glyph, em);
    let orders: Vec<_> = draft.masters.iter().map(order).collect();
    if let Some(master) = orders.iter().position(Option::is_none) {
        if context.decompose == Decompose::Always {
            draft.place_components(context)?;
        }
        if context.decompose != Decompose::Always || !draft.has_placed_components() {
            return Ok(Some(master));
        }
        for (own, placed) in draft.masters.iter_mut().zip(&mut draft.components) {
            own.glyph.components.clear();
            own.glyph.outline.contours.extend(placed.drain(..).flat_map(|part| part.contours));
        }
        draft.report.findings.push(Finding::new(Kind::Incompatible, master, kurbo::Point::ZERO));
        return Ok(None);
    }
    for (master, order) in orders.into_iter().flatten().enumerate() {
        if let Some(index) = (0..order.len()).find(|&index| order[index] != index) {
            let at = faults::place(draft, master, index);
            draft.report.findings.push(Finding::new(Kind::ComponentOrder, master, at));
            let own = &mut draft.masters[master].glyph.components;
            *own = order.iter().map(|&index| own[index].clone()).collect();
        }
    }
    Ok(None)
}
