//! Whether a glyph's contours may be reversed.
//!
//! Where two parts of a composite overlap, their windings add up, and reversing one of them turns
//! ink into a hole or a hole into ink. Parts that do not overlap cannot affect each other.

use std::collections::BTreeSet;

use super::context::Context;
use super::decompose::decompose;
use super::draft::Draft;
use super::error::Error;
use super::font::Font;
use super::groups::Grouping;
use super::parts::shares_ink;
use super::report::{Note, Reason};
use crate::{Clean, Direction, Finding, Kind, Operation};

/// Cleans a glyph, but for the directions on which a composite depends.
pub(super) fn clean(context: &Context, draft: &mut Draft, mut options: Clean) -> Result<(), Error> {
    let edit = draft.attempt(&Operation::Clean(options.clone()), context.settings)?;
    let reversal = edit.report().findings.iter().find(|finding| is_reversal(finding));
    let Some((at, composite)) = reversal.and_then(|f| Some((f.at, dependant(context, draft)?)))
    else {
        draft.accept(edit);
        return Ok(());
    };
    options.skip.push(Kind::Direction);
    let edit = draft.attempt(&Operation::Clean(options), context.settings)?;
    draft.accept(edit);
    draft.report.note(Note::left_out(Reason::DirectionsInUse(composite), Some(at)));
    Ok(())
}

/// Drops the findings on directions that cleaning must leave, which would fail every check.
pub(super) fn excuse(context: &Context, draft: &Draft, findings: &mut Vec<Finding>) {
    if findings.iter().any(is_reversal) && dependant(context, draft).is_some() {
        findings.retain(|finding| !is_reversal(finding));
    }
}

/// A TTF's mirrored components run the wrong way, also once they are contours. Those that met no
/// other part are turned here, after the overlaps are gone and directions no longer make the ink.
pub(super) fn make_clockwise(context: &Context, draft: &mut Draft) -> Result<(), Error> {
    let (only, direction) = (Some(vec![Kind::Direction]), Some(Direction::Cw));
    let operation = Operation::Clean(Clean { only, direction, ..Clean::default() });
    let edit = draft.attempt(&operation, context.settings)?;
    if !edit.is_unchanged() && dependant(context, draft).is_none() {
        draft.replace_outlines(edit);
    }
    Ok(())
}

fn is_reversal(finding: &Finding) -> bool {
    finding.kind == Kind::Direction
}

/// The name of a glyph whose ink may depend on this one's directions: itself, or one that uses it.
/// What cannot be told is not risked.
pub(super) fn dependant(context: &Context, draft: &Draft) -> Option<String> {
    let name = &draft.masters[0].glyph.name;
    if !draft.has_placed_components()
        || draft.parts().any(|(glyph, placed)| shares_ink(&glyph.outline, placed).unwrap_or(true))
    {
        return Some(name.clone());
    }
    let users = all_users(context.font, name);
    let shows_glyph = |base: &str| base == name || users.contains(base);
    users.iter().find(|user| depends(context, user, &shows_glyph).unwrap_or(true)).cloned()
}

/// The glyphs that include this one, at any depth.
fn all_users(font: &dyn Font, name: &str) -> BTreeSet<String> {
    let (mut found, mut open) = (BTreeSet::new(), font.users(name));
    while let Some(user) = open.pop() {
        if !found.contains(&user) {
            open.extend(font.users(&user));
            found.insert(user);
        }
    }
    found
}

/// Whether a component that shows the glyph overlaps another part of `user`, and will stay a
/// component.
fn depends(
    context: &Context,
    user: &str,
    shows_glyph: &dyn Fn(&str) -> bool,
) -> Result<bool, Error> {
    let masters = context.font.masters(user)?;
    for group in &Grouping::new(context, &masters).groups {
        let mut draft = Draft::new(&masters, group);
        draft.place_components(context)?;
        if !draft.has_placed_components() {
            return Ok(true);
        }
        if context.font.is_edited(user) == Some(true) {
            decompose(context, &mut draft, None)?;
        }
        for (glyph, placed) in draft.parts() {
            for (index, _) in glyph.bases().enumerate().filter(|(_, base)| shows_glyph(base)) {
                let others = placed[..index].iter().chain(&placed[index + 1..]);
                if shares_ink(&placed[index], others.chain([&glyph.outline]))? {
                    return Ok(true);
                }
            }
        }
    }
    Ok(masters.is_empty())
}
