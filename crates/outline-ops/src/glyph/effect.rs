//! What the glyph layer must know about an operation. One that is not named here redraws the ink
//! that it is given, with the same options in every master.

use std::borrow::Cow;

use crate::{Amount, Balance, Harmonize, Kind, Operation, PointId};

/// What an operation does to the ink of a glyph, and so what components can keep it from doing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effect {
    /// It keeps the ink.
    Redraws,
    /// It keeps the ink, and looks at how the parts overlap.
    Merges,
    /// It meets the ink with another outline.
    Cuts,
    /// It moves every edge.
    ChangesWeight,
}

impl Effect {
    pub fn of(operation: &Operation) -> Self {
        match operation {
            Operation::RemoveOverlap(_) | Operation::Clean(_) => Self::Merges,
            Operation::Combine(_) | Operation::Knife(_) => Self::Cuts,
            Operation::Offset(options) if is_zero(&options.distance) => Self::Redraws,
            Operation::Embolden(options) if is_zero(&options.x) && is_zero(&options.y) => {
                Self::Redraws
            }
            Operation::Offset(_)
            | Operation::Embolden(_)
            | Operation::Stroke(_)
            | Operation::Scale(_)
            | Operation::Slant(_) => Self::ChangesWeight,
            _ => Self::Redraws,
        }
    }
}

/// Whether an operation's results are meant to be free of overlaps, those of components included.
pub fn removes_overlaps(operation: &Operation) -> bool {
    match operation {
        Operation::RemoveOverlap(_) | Operation::Combine(_) => true,
        Operation::Clean(options) => {
            finds_component_overlaps(operation) && !options.skip.contains(&Kind::Overlap)
        }
        Operation::Offset(options) => !options.keep_points && !is_zero(&options.distance),
        _ => false,
    }
}

/// Whether an operation moves every point and keeps them all, so that the result interpolates with
/// its source.
pub fn keeps_points(operation: &Operation) -> bool {
    match operation {
        Operation::Offset(options) => options.keep_points,
        Operation::Embolden(options) => options.keep_points,
        Operation::Scale(_) | Operation::Slant(_) => true,
        _ => false,
    }
}

/// Whether an edit lists the [overlaps of components](super::Report::component_overlaps).
pub fn finds_component_overlaps(operation: &Operation) -> bool {
    match operation {
        Operation::RemoveOverlap(_) => true,
        Operation::Clean(options) => {
            is_wanted(Kind::ComponentOverlap, &options.only, &options.skip)
        }
        _ => false,
    }
}

pub(super) fn is_wanted(kind: Kind, only: &Option<Vec<Kind>>, skip: &[Kind]) -> bool {
    only.as_ref().is_none_or(|only| only.contains(&kind)) && !skip.contains(&kind)
}

/// What was an overlap of components is one of contours once they are decomposed.
pub(super) fn include_former_components(
    is_decomposed: bool,
    only: &mut Option<Vec<Kind>>,
    skip: &[Kind],
) {
    if is_decomposed && is_wanted(Kind::ComponentOverlap, only, skip) {
        only.iter_mut().for_each(|only| only.push(Kind::Overlap));
    }
}

/// Whether its options number points, which means nothing in masters that are not compatible.
pub(super) fn numbers_points(operation: &Operation) -> bool {
    match operation {
        Operation::DeletePoints(options) => !options.points.is_empty(),
        Operation::Stroke(options) => !options.widths.is_empty(),
        Operation::Balance(Balance { points, .. })
        | Operation::Harmonize(Harmonize { points, .. }) => points.is_some(),
        Operation::InsertPoint(_) => true,
        _ => false,
    }
}

/// The points that an operation works on, if it takes a list of them. One that was not set becomes
/// empty.
pub fn points_mut(operation: &mut Operation) -> Option<&mut Vec<PointId>> {
    match operation {
        Operation::DeletePoints(options) => Some(&mut options.points),
        Operation::Balance(Balance { points, .. })
        | Operation::Harmonize(Harmonize { points, .. }) => Some(points.get_or_insert_default()),
        _ => None,
    }
}

/// The operation for some of a glyph's `count` masters: an option that has a value for each
/// master keeps those of the members.
pub(super) fn for_members<'a>(
    operation: &'a Operation,
    members: &[usize],
    count: usize,
) -> Result<Cow<'a, Operation>, crate::Error> {
    if members.len() == count {
        return Ok(Cow::Borrowed(operation));
    }
    let mut operation = operation.clone();
    if let Operation::Combine(options) = &mut operation
        && options.operands.len() > 1
    {
        select("operands", &mut options.operands, members, count)?;
    }
    for (option, amount) in amounts(&mut operation, None) {
        if let Amount::Each(values) = amount {
            select(option, values, members, count)?;
        }
    }
    Ok(Cow::Owned(operation))
}

/// The option of this name, if it may hold a value for each master. One that was not set becomes
/// zero.
pub fn amount_mut<'a>(operation: &'a mut Operation, option: &str) -> Option<&'a mut Amount> {
    amounts(operation, Some(option))
        .into_iter()
        .find(|(name, _)| *name == option)
        .map(|(_, amount)| amount)
}

/// The amounts that are set, and the one that is `wanted` even if it is not.
fn amounts<'a>(
    operation: &'a mut Operation,
    wanted: Option<&str>,
) -> Vec<(&'static str, &'a mut Amount)> {
    let optional = |name: &'static str, amount: &'a mut Option<Amount>| match wanted == Some(name) {
        true => Some((name, amount.get_or_insert(Amount::All(0.0)))),
        false => amount.as_mut().map(|amount| (name, amount)),
    };
    let mut amounts = Vec::new();
    match operation {
        Operation::Offset(options) => amounts.push(("distance", &mut options.distance)),
        Operation::Embolden(options) => {
            amounts.extend([("x", &mut options.x), ("y", &mut options.y)]);
            amounts.extend(optional("advance", &mut options.advance));
            amounts.extend(optional("italic_angle", &mut options.italic_angle));
            amounts.extend(optional("x_height", &mut options.x_height));
            amounts.extend(optional("cap_height", &mut options.cap_height));
        }
        Operation::Scale(options) => {
            amounts.extend([("x", &mut options.x), ("y", &mut options.y)]);
            amounts.extend([("stem_x", &mut options.stem_x), ("stem_y", &mut options.stem_y)]);
            amounts.extend(optional("advance", &mut options.advance));
        }
        Operation::Slant(options) => amounts.extend(optional("pivot", &mut options.pivot)),
        Operation::Stroke(options) => {
            amounts.push(("width", &mut options.width));
            amounts.extend(optional("end_width", &mut options.end_width));
            amounts.extend(options.widths.iter_mut().map(|at| ("widths", &mut at.width)));
        }
        _ => {}
    }
    amounts
}

fn select<T: Clone>(
    option: &'static str,
    values: &mut Vec<T>,
    members: &[usize],
    count: usize,
) -> Result<(), crate::Error> {
    if values.len() != count {
        return Err(crate::Error::option(option, "must be one value, or one for each master"));
    }
    *values = members.iter().map(|&member| values[member].clone()).collect();
    Ok(())
}

fn is_zero(amount: &Amount) -> bool {
    match amount {
        Amount::All(amount) => *amount == 0.0,
        Amount::Each(amounts) => amounts.iter().all(|amount| *amount == 0.0),
    }
}
