//! Keeping what the compiler of a Glyphs source makes of a glyph, or else leaving the glyph.

use kurbo::Point;

use super::components::placed_components;
use super::context::{Context, Decompose};
use super::draft::Draft;
use super::effect::{Effect, is_wanted, keeps_points, numbers_points};
use super::error::{Cause, Error};
use super::export::Corner;
use super::model::{Glyph, Master};
use super::open_corners::{Erased, OpenCorner, erased};
use super::report::{Note, Reason};
use crate::{Finding, Kind, Operation, Outline, PointId, PointKind};

/// The result of an edit, or the note that says why the masters were left.
pub(super) type Outcome<'a> = Result<Draft<'a>, Box<Note>>;

/// Runs `edit` on a `fresh` draft of the masters `before`.
///
/// An operation that works on the ink gets it without open corners. Any other is tried with them,
/// since the designer wants them, and runs again without them if that would spoil one.
pub(super) fn edit<'a>(
    context: &Context,
    before: &[&Master],
    operation: &Operation,
    fresh: impl Fn() -> Draft<'a>,
    edit: impl Fn(&mut Draft) -> Result<(), Error>,
) -> Result<Outcome<'a>, Error> {
    let needs_components = context.decompose != Decompose::Never
        || matches!(Effect::of(operation), Effect::Cuts | Effect::ChangesWeight);
    let objection =
        special(before).or_else(|| needs_components.then(|| unresolved(context, before))?);
    if let Some(reason) = objection {
        return Ok(Err(left_out(reason, None)));
    }
    let open: Vec<Option<Erased>> = before.iter().map(|master| exported(&master.glyph)).collect();
    if keeps_points(operation) {
        // Erasing a corner would cost the result its compatibility. Corner components follow their nodes.
        let mut draft = fresh();
        edit(&mut draft)?;
        explain_unknown_bases(context, before, &mut draft.report.notes);
        let is_lost = |(old, new): (&Option<Erased>, &Master)| {
            let now = exported(&new.glyph);
            let lacks = |own: &&OpenCorner| {
                corners(&now).iter().all(|new| (new.contour, new.point) != (own.contour, own.point))
            };
            corners(old).iter().find(lacks).map(|own| own.crossing)
        };
        if let Some(at) = open.iter().zip(&draft.masters).find_map(is_lost) {
            draft.report.note(Note::left_out(Reason::OpenCornerLost, Some(at)));
        }
        return Ok(Ok(draft));
    }
    let has_open = open.iter().any(Option::is_some);
    let mut draft = fresh();
    if !has_open || !works_on_ink(operation) {
        edit(&mut draft)?;
        match spoiled(before, &open, &draft, numbers_points(operation)) {
            None => return Ok(finished(context, before, draft)),
            Some(at) if !has_open || numbers_points(operation) => return Ok(Err(open_corner(at))),
            Some(_) => draft = fresh(),
        }
    }

    if let Some(at) = disagreement(&open) {
        return Ok(Err(left_out(Reason::OpenCornersDiffer, Some(at))));
    }
    erase(context, &mut draft, open, operation);
    let only_erased = draft.masters.clone();
    edit(&mut draft)?;
    if draft.masters == only_erased && !erases_overlaps(operation) {
        let mut unchanged = fresh();
        unchanged.report.notes = draft.report.notes;
        return Ok(Ok(unchanged));
    }
    Ok(match draft.masters.iter().find_map(|master| exported(&master.glyph)) {
        Some(new) => Err(open_corner(new.corners[0].crossing)),
        None => finished(context, before, draft),
    })
}

/// The draft of an edit that keeps the outline in place, unless the compiler would make something
/// else of it. A master that was reversed may gain the open corners of the others.
pub(super) fn kept<'a>(context: &Context, before: &[&Master], draft: Draft<'a>) -> Outcome<'a> {
    if let Some(reason) = special(before) {
        return Err(left_out(reason, None));
    }
    for (master, (old, new)) in before.iter().zip(&draft.masters).enumerate() {
        let is_reversal = |own: &Finding| (own.kind, own.master) == (Kind::MasterDirection, master);
        let [old, new] = [*old, new].map(|own| exported(&own.glyph));
        if corners(&old).len() != corners(&new).len()
            && !draft.report.findings.iter().any(is_reversal)
        {
            let corner = corners(&old).first().or(corners(&new).first());
            return Err(left_out(Reason::OpenCorner, corner.map(|corner| corner.crossing)));
        }
    }
    finished(context, before, draft)
}

/// Why no operation may work on these masters.
pub(super) fn special(masters: &[&Master]) -> Option<Reason> {
    let special = |master: &&Master| master.glyph.export.special_in(&master.glyph.name);
    masters.iter().find_map(special).map(Reason::Special)
}

/// Puts the true reason into a note that says that the base glyphs are unknown.
pub(super) fn explain_unknown_bases(context: &Context, before: &[&Master], notes: &mut [Note]) {
    for note in notes.iter_mut().filter(|note| note.reason == Some(Reason::BasesUnknown)) {
        if let Some(reason) = unresolved(context, before) {
            *note = Note::left_out(reason, None);
        }
    }
}

fn unresolved(context: &Context, masters: &[&Master]) -> Option<Reason> {
    let mut sources = masters.iter().filter(|_| !context.font.info().is_binary);
    sources.find_map(|master| match placed_components(context.font, master).err()?.cause {
        Cause::Unresolved(glyph) => Some(Reason::Unresolved(glyph)),
        _ => None,
    })
}

fn exported(glyph: &Glyph) -> Option<Erased> {
    glyph.export.erases_open_corners.then(|| erased(&glyph.outline))?
}

fn left_out(reason: Reason, at: Option<Point>) -> Box<Note> {
    Box::new(Note::left_out(reason, at))
}

fn open_corner(at: Point) -> Box<Note> {
    left_out(Reason::OpenCorner, Some(at))
}

/// Whether an open corner is among the things that an operation is asked to remove.
fn erases_overlaps(operation: &Operation) -> bool {
    match operation {
        Operation::RemoveOverlap(_) | Operation::Combine(_) => true,
        Operation::Clean(options) => is_wanted(Kind::Overlap, &options.only, &options.skip),
        _ => false,
    }
}

/// Whether an operation would take the loop of an open corner for ink.
fn works_on_ink(operation: &Operation) -> bool {
    match Effect::of(operation) {
        Effect::Cuts | Effect::ChangesWeight => !numbers_points(operation),
        _ => erases_overlaps(operation),
    }
}

fn corners(erased: &Option<Erased>) -> &[OpenCorner] {
    erased.as_ref().map_or(&[], |erased| &erased.corners)
}

/// The place of an open corner that not all masters have. Without it they would not interpolate.
fn disagreement(open: &[Option<Erased>]) -> Option<Point> {
    let lacks = |master: &Option<Erased>, index: usize, corner: &OpenCorner| {
        let own = corners(master).get(index);
        own.is_none_or(|own| (own.contour, own.point) != (corner.contour, corner.point))
    };
    let mut all = open.iter().flat_map(|master| corners(master).iter().enumerate());
    let (_, corner) = all.find(|&(index, corner)| open.iter().any(|m| lacks(m, index, corner)))?;
    Some(corner.crossing)
}

/// The place of an open corner that an edit made, turned into a spur, or left in some masters only.
/// Where the user chose the points, only a spur counts: a corner that is lost though its line stays.
fn spoiled(
    before: &[&Master],
    open: &[Option<Erased>],
    draft: &Draft,
    is_chosen: bool,
) -> Option<Point> {
    let glyphs = || draft.masters.iter().map(|master| &master.glyph);
    if glyphs().zip(before).all(|(new, old)| !new.export.erases_open_corners || *new == old.glyph) {
        return None;
    }
    let now: Vec<Option<Erased>> = glyphs().map(exported).collect();
    for ((old, new), glyph) in open.iter().map(corners).zip(now.iter().map(corners)).zip(glyphs()) {
        let is_in = |all: &[OpenCorner], one: &OpenCorner| all.iter().any(|c| c.line == one.line);
        let mut lost = old.iter().filter(|corner| !is_in(new, corner));
        let has_point =
            |at: &Point| glyph.outline.contours.iter().flat_map(|c| &c.points).any(|p| p.at == *at);
        let culprit = match is_chosen {
            _ if old.len() == new.len() => None,
            true => lost.find(|corner| corner.line.iter().all(has_point)),
            false => lost.next().or(new.iter().find(|corner| !is_in(old, corner))).or(new.first()),
        };
        if let Some(corner) = culprit {
            return Some(corner.crossing);
        }
    }
    disagreement(&now).filter(|_| disagreement(open).is_none())
}

fn erase(context: &Context, draft: &mut Draft, open: Vec<Option<Erased>>, operation: &Operation) {
    let is_cleaning = matches!(operation, Operation::Clean(_));
    let mut rounding: f64 = 0.0;
    for (master, erased) in open.into_iter().enumerate() {
        let Some(mut erased) = erased else { continue };
        rounding =
            rounding.max(erased.round(&draft.masters[master].glyph.outline, context.settings));
        let finding = |corner: &OpenCorner| Finding::new(Kind::Overlap, master, corner.crossing);
        draft.report.findings.extend(erased.corners.iter().filter(|_| is_cleaning).map(finding));
        draft.replace_outline(master, erased.outline, erased.origins);
    }
    draft.report.distance += rounding;
}

/// Renumbers the corner components, or refuses an edit that changed what one is fitted to.
fn finished<'a>(context: &Context, before: &[&Master], mut draft: Draft<'a>) -> Outcome<'a> {
    for (master, old) in before.iter().map(|master| &master.glyph).enumerate() {
        for (index, &corner) in old.export.corners.iter().enumerate() {
            let Some(id) = corner.point(&old.outline) else { continue };
            let new = &draft.masters[master].glyph.outline;
            let is_alike =
                |&now: &PointId| footing(new, now, corner) == footing(&old.outline, id, corner);
            let Some(now) = draft.place_of(master, id).filter(is_alike) else {
                let at = old.outline.point(id).map(|point| point.at);
                return Err(left_out(Reason::CornerComponent, at));
            };
            if *new != old.outline {
                draft.masters[master].glyph.export.corners[index] = corner.at(now, new);
            }
        }
    }
    explain_unknown_bases(context, before, &mut draft.report.notes);
    Ok(draft)
}

/// The points that a component is fitted to: its node's, and those of the segments on both sides.
fn footing(outline: &Outline, id: PointId, corner: Corner) -> Vec<(Point, bool)> {
    let Some(contour) = outline.contours.get(id.contour) else { return Vec::new() };
    let (points, count) = (&contour.points, contour.points.len());
    let mut footing = Vec::new();
    // Each walk takes the node, and ends at an on-curve point or where an open contour does.
    for (step, segments) in [(count - 1, 1), (1, 1 + usize::from(corner.spans_segment))] {
        let (mut index, mut ends) = (id.point, 0);
        for _ in 0..=count {
            footing.push((points[index].at, points[index].is_on_curve()));
            ends += usize::from(points[index].is_on_curve());
            let next = (index + step) % count;
            let gap = if step == 1 { next } else { index };
            if ends > segments || points[gap].kind == PointKind::Move {
                break;
            }
            index = next;
        }
    }
    footing
}
