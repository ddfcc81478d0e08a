//! The offset of one contour in one master, as smooth stretches that are ready to be fitted.

use kurbo::{Line, ParamCurve, PathSeg, Point};

use super::corner::{Corner, Side, push_traced};
use super::parallel::{ACCURACY, Traced, beside};
use super::ring::{Piece, Ring, Role};
use super::spine::{Slot, Spine, Style};
use super::stretch::Stretch;
use super::trim::trim;
use crate::Error;
use crate::smooth::{end_arm, start_arm, turn};

/// The stretches in the order of their slots; none if the pen leaves nothing of the contour.
pub(super) fn draft(
    spine: &Spine,
    leaders: &[usize],
    style: &Style,
) -> Result<Vec<Stretch>, Error> {
    let spans = if spine.is_swallowed { Vec::new() } else { spine.spans(style) };
    let mut pieces = Vec::with_capacity(4 * spans.len());
    let mut sides = Vec::with_capacity(spans.len());
    for span in &spans {
        let (first, slot) = (pieces.len(), Slot { link: leaders[span.link], is_body: true });
        let mut sink = |curve, is_back| push_traced(&mut pieces, first, curve, is_back, slot);
        let Traced { ends, cusps } =
            beside(span, spine.pen, style.taper, spine.tolerance, &mut sink)?;
        if let Some(feet) = cusps.filter(|_| spine.is_cut(style)) {
            pivot_at_cusps(&mut pieces[first..], feet);
        }
        sides.push((ends, [first, pieces.len() - 1]));
    }
    let mut ring = Ring::new(pieces);
    for (index, span) in spans.iter().enumerate() {
        let last = index.checked_sub(1).unwrap_or(spans.len() - 1);
        let link = leaders[span.link];
        let corner = Corner {
            spine,
            style,
            before: Side { span: &spans[last], end: sides[last].0[1], piece: sides[last].1[1] },
            after: Side { span, end: sides[index].0[0], piece: sides[index].1[0] },
            slot: Slot { link, is_body: index > 0 && leaders[spans[last].link] == link },
        };
        corner.draw(&mut ring)?;
    }
    trim(&mut ring, spine);
    let mut stretches = stretches(&ring, spine.tolerance);
    mark_corners(&mut stretches);
    Ok(stretches)
}

/// Where a span's offset runs backwards into a bevel or a butt end, no loop hides the chord, and it
/// would leave a barb. It goes by way of the source instead, along the normal at the cusp.
fn pivot_at_cusps(pieces: &mut [Piece], feet: [Point; 2]) {
    let before = pieces.iter().position(Piece::is_edge).and_then(|first| first.checked_sub(1));
    let after = pieces.iter().rposition(Piece::is_edge).map(|last| last + 1);
    for (index, foot) in [before, after].into_iter().zip(feet) {
        if let Some(chord) = index.and_then(|index| pieces.get_mut(index)) {
            chord.role = Role::BackVia(foot);
        }
    }
}

fn stretches(ring: &Ring, tolerance: f64) -> Vec<Stretch> {
    let Some(any) = (0..ring.pieces.len()).find(|&index| ring.has(index)) else {
        return Vec::new();
    };
    let slot = |index: usize| ring.pieces[index].slot;
    let first = ring.walk(any).find(|&index| slot(index) < slot(ring.before(index))).unwrap_or(any);
    let mut stretches: Vec<Stretch> = Vec::with_capacity(ring.pieces.len());
    for index in ring.walk(first) {
        let Piece { curve, role, slot, continues, slack } = ring.pieces[index];
        let traced = if matches!(curve, PathSeg::Line(_)) { 0.0 } else { ACCURACY * tolerance };
        let (slack, is_back) = (slack + traced, role != Role::Edge);
        let stretch = |curve| Stretch { slack, is_back, ..Stretch::new(slot, curve) };
        match (role, stretches.last_mut()) {
            (Role::BackVia(corner), _) => {
                let legs = [Line::new(curve.start(), corner), Line::new(corner, curve.end())];
                stretches.extend(legs.map(|leg| stretch(leg.into())));
            }
            (_, Some(last)) if continues && last.slot == slot && !last.is_back => {
                last.curves.push(curve);
                last.slack = last.slack.max(slack);
            }
            _ => stretches.push(stretch(curve)),
        }
    }
    stretches
}

fn mark_corners(stretches: &mut [Stretch]) {
    /// The squared sine of 15°. A corner stays one, and does not fold over, when a handle swings.
    const DISTINCT: f64 = 0.067;
    let mut before = stretches.len().saturating_sub(1);
    for index in 0..stretches.len() {
        let (into, out_of) =
            (end_arm(stretches[before].last()), start_arm(stretches[index].first()));
        let is_corner = into.cross(out_of).powi(2) > DISTINCT * into.hypot2() * out_of.hypot2();
        (stretches[before].corners[1], stretches[index].corners[0]) = (is_corner, is_corner);
        before = index;
    }
}

/// Where a corner has cut a segment down to a stub, the curve beyond its smooth end takes it over.
pub(super) fn absorb_stubs(stretches: &mut Vec<Stretch>, tolerance: f64) {
    /// The longest stub, in tolerances: three units by default.
    const STUB: f64 = 13.0;
    /// The radians within which two stretches run on as one.
    const TANGENT: f64 = 2e-3;
    let is_curve = |stretch: &Stretch| {
        !stretch.is_back && stretch.curves.iter().any(|c| !matches!(c, PathSeg::Line(_)))
    };
    for index in (0..stretches.len()).rev() {
        let (count, stub) = (stretches.len(), &stretches[index]);
        let [before, after] = [(index + count - 1) % count, (index + 1) % count];
        let (heir, [first, second]) = match stub.corners {
            [false, true] => (before, [before, index]),
            [true, false] => (after, [index, after]),
            _ => continue,
        };
        if stub.size() > STUB * tolerance
            || count <= 2
            || !is_curve(stub)
            || !is_curve(&stretches[heir])
        {
            continue;
        }
        let (slot, [first, second]) =
            (stretches[heir].slot, [&stretches[first], &stretches[second]]);
        if first.slot.is_body
            && second.slot.is_body
            && turn(end_arm(first.last()), start_arm(second.first())) <= TANGENT
        {
            stretches[heir] = Stretch {
                slot,
                curves: [&first.curves[..], &second.curves].concat(),
                slack: first.slack.max(second.slack),
                is_back: false,
                corners: [first.corners[0], second.corners[1]],
            };
            stretches.remove(index);
        }
    }
}
