//! Boxes and side bearings of the glyphs that changed, and the font-wide values that cover all.

use super::boxes::Extent;
use super::error::Result;
use super::font::Binary;
use super::metrics::Metrics;
use super::record::{Bounds, TOO_FAR, short, union};
use super::sfnt::{Patches, signed, word};

/// The offset of `xMin` in a glyph's record.
const GLYPH_BOX: usize = 2;
/// The offset of `xMin` in `head`.
const HEAD_BOX: usize = 36;
/// The offset of `advanceWidthMax` in `hhea`, and of its twin in `vhea`.
const LARGEST_ADVANCE: usize = 10;
/// The offset of `minLeftSideBearing` in `hhea`, and of its twin in `vhea`.
const SMALLEST_BEARINGS: usize = 12;
/// The offset of `maxPoints` in `maxp`.
const MAXP_POINTS: usize = 6;
/// The offset of `maxComponentElements` in `maxp`.
const MAXP_COMPONENTS: usize = 28;
/// The offset of `xAvgCharWidth` in `OS/2`.
const OS2_AVERAGE_WIDTH: usize = 2;
/// The offset of `usWinAscent` in `OS/2`.
const OS2_WINDOWS_ASCENT: usize = 74;

/// A box as one writing direction sees it: the edge from which the bearing counts, and the length.
type Span = fn(Bounds) -> (i32, i32);

/// Brings `draft` up to date, which has the new outlines but the side bearings of `old`.
/// `reshaped` marks the glyphs that changed, and those that use them.
pub(super) fn update(
    old: &Binary,
    draft: &Binary,
    reshaped: &[bool],
    extents: &[Extent],
    patches: &mut Patches,
    notes: &mut Vec<String>,
) -> Result<()> {
    // For each glyph the box that it will store, and the true one: an untouched glyph's may differ.
    let mut boxes = Vec::with_capacity(draft.count);
    for (id, &is_reshaped) in reshaped.iter().enumerate() {
        let stored = draft.stored_bounds(id);
        let actual = extents[id].bounds.clone().map_err(|error| *error);
        if is_reshaped && stored.is_some() && draft.cff_tag().is_none() {
            let bounds = actual?.unwrap_or_default();
            if bounds.iter().any(|&edge| short(edge.into()).is_none()) {
                return Err(draft.fault(b"glyf", id, TOO_FAR));
            }
            patches.set_signed(b"glyf", draft.record_start(id) + GLYPH_BOX, &bounds);
            boxes.push([Some(bounds); 2]);
        } else {
            boxes.push([stored, actual.unwrap_or(stored)]);
        }
    }
    let horizontal: Span = |[left, _, right, _]| (left, right - left);
    let vertical: Span = |[_, bottom, _, top]| (-top, top - bottom);
    let directions = [
        Some((Metrics::horizontal(&draft.sfnt, draft.count)?, horizontal)),
        Metrics::vertical(&draft.sfnt, draft.count)?.map(|metrics| (metrics, vertical)),
    ];
    for (metrics, span) in directions.into_iter().flatten() {
        let mut bearings: Vec<i32> = (0..draft.count).map(|id| metrics.bearing(id)).collect();
        for id in (0..draft.count).filter(|&id| reshaped[id]) {
            // The origin stays where it was, even in a glyph whose bearing is not its box's edge.
            let edge = |bounds: Option<Bounds>| span(bounds.unwrap_or_default()).0;
            bearings[id] += edge(boxes[id][0]) - edge(old.stored_bounds(id));
            let is_decomposed = old.survey.glyphs[id].depth > draft.survey.glyphs[id].depth
                && draft.survey.glyphs[id].depth == 0;
            if is_decomposed && metrics.tag == b"hmtx" {
                // A composite may have had the origin of one of its components.
                bearings[id] = edge(boxes[id][0]) - old.origin(id)?;
            }
            if draft.cff_tag().is_some() && metrics.tag == b"hmtx" {
                // A charstring counts from the origin, whatever its bearing said.
                bearings[id] = edge(boxes[id][0]);
            }
            let bearing =
                short(bearings[id].into()).ok_or_else(|| draft.fault(metrics.tag, id, TOO_FAR))?;
            patches.set(metrics.tag, metrics.bearing_offset(id), bearing as u16);
        }
        update_header(metrics, span, &bearings, &boxes, patches);
    }
    let all = boxes.iter().flatten().flatten().copied().reduce(union).unwrap_or_default();
    patches.set_signed(b"head", HEAD_BOX, &all);
    update_maxp(draft, patches);
    notes.extend(clipping(old, all));
    Ok(())
}

fn update_header(
    metrics: Metrics,
    span: Span,
    bearings: &[i32],
    boxes: &[[Option<Bounds>; 2]],
    patches: &mut Patches,
) {
    let extremes = boxes.iter().enumerate().flat_map(|(id, boxes)| {
        boxes.iter().flatten().map(move |&bounds| {
            let extent = bearings[id] + span(bounds).1;
            [bearings[id], i32::from(metrics.advance(id)) - extent, extent]
        })
    });
    let extremes = extremes.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2])]);
    let largest = (0..boxes.len()).map(|id| metrics.advance(id)).max().unwrap_or(0);
    patches.set(metrics.header_tag, LARGEST_ADVANCE, largest);
    patches.set_signed(metrics.header_tag, SMALLEST_BEARINGS, &extremes.unwrap_or_default());
}

fn update_maxp(draft: &Binary, patches: &mut Patches) {
    if draft.sfnt.require(b"maxp", MAXP_COMPONENTS + 4).is_err() || draft.cff_tag().is_some() {
        return;
    }
    // Points and contours of simple glyphs, the same of composites; components, and their depth.
    let mut most = [0; 6];
    for glyph in &draft.survey.glyphs {
        let (points, contours) = (glyph.points as u16, glyph.contours as u16);
        let counts = match glyph.bases.len() as u16 {
            0 => [points, contours, 0, 0, 0, 0],
            components => [0, 0, points, contours, components, glyph.depth.into()],
        };
        most = std::array::from_fn(|index| most[index].max(counts[index]));
    }
    let offsets = (MAXP_POINTS..).step_by(2).take(4).chain([MAXP_COMPONENTS, MAXP_COMPONENTS + 2]);
    offsets.zip(most).for_each(|(at, count)| patches.set(b"maxp", at, count));
}

/// A warning if the outlines outgrew the height that Windows draws. Raising it would change the
/// line spacing of documents, so that is left to the user.
fn clipping(old: &Binary, [_, bottom, _, top]: Bounds) -> Option<String> {
    let os2 = old.sfnt.require(b"OS/2", OS2_WINDOWS_ASCENT + 4).ok()?;
    let [ascent, descent] = [0, 2].map(|at| i32::from(word(os2, OS2_WINDOWS_ASCENT + at)));
    let [old_bottom, old_top] =
        [2, 6].map(|at| old.sfnt.get(b"head").map(|head| signed(head, HEAD_BOX + at)));
    let outgrew = |was: i32, is: i32, limit: i32| was <= limit && limit < is;
    (outgrew(old_top?, top, ascent) || outgrew(-old_bottom?, -bottom, descent)).then(|| {
        format!(
            "the outlines now reach from {bottom} to {top}, beyond usWinDescent {descent} or \
             usWinAscent {ascent} in 'OS/2', which were left as they are"
        )
    })
}

/// Sets the average advance in `OS/2`, by the rule of its version.
pub(super) fn update_average_width(draft: &Binary, patches: &mut Patches) -> Result<()> {
    /// The letters that count before version 3.
    const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz ";
    /// How often each occurs among a thousand, as the specification of `OS/2` has it.
    const SHARES: [u64; 27] = [
        64, 14, 27, 35, 100, 20, 14, 42, 63, 3, 6, 35, 20, 56, 56, 17, 4, 49, 56, 71, 31, 10, 18,
        3, 18, 2, 166,
    ];
    let Ok(os2) = draft.sfnt.require(b"OS/2", OS2_AVERAGE_WIDTH + 2) else { return Ok(()) };
    let metrics = Metrics::horizontal(&draft.sfnt, draft.count)?;
    let weighted = || -> Option<Vec<(usize, u64)>> {
        let mapped = draft.characters().ok().filter(|_| word(os2, 0) < 3)?;
        LETTERS
            .chars()
            .zip(SHARES)
            .map(|(letter, share)| Some((*mapped.get(&letter)?, share)))
            .collect()
    };
    let spacing =
        || (0..draft.count).filter(|&id| metrics.advance(id) > 0).map(|id| (id, 1)).collect();
    let glyphs = weighted().unwrap_or_else(spacing);
    let total: u64 = glyphs.iter().map(|&(id, share)| share * u64::from(metrics.advance(id))).sum();
    let shares = glyphs.iter().map(|(_, share)| share).sum::<u64>().max(1);
    patches.set_signed(b"OS/2", OS2_AVERAGE_WIDTH, &[((total + shares / 2) / shares) as i32]);
    Ok(())
}
