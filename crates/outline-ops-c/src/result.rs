//! What a run returns, and the memory behind it.

use std::any::Any;
use std::ffi::c_char;

use outline_ops::glyph::{self, Glyph, Master};
use outline_ops::kurbo::Point;
use outline_ops::{Edit, Finding, NoteKind, Origin, Outline, Tier};
use serde::Serialize;

use crate::glyph::{OutlineOpsAnchor, OutlineOpsComponent, OutlineOpsGlyph};
use crate::outline::{OutlineOpsContour, OutlineOpsOutline, OutlineOpsPoint};

/// Origin: a new handle, or a new point with no one source.
pub const OUTLINE_OPS_FROM_NOWHERE: u32 = 0;
/// Origin: a point of the input, which may have moved.
pub const OUTLINE_OPS_FROM_POINT: u32 = 1;
/// Origin: a new on-curve point, derived from a place on a segment of the input.
pub const OUTLINE_OPS_FROM_SEGMENT: u32 = 2;

/// Where a point of a result came from. Fields that do not apply are 0.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct OutlineOpsOrigin {
    /// OUTLINE_OPS_FROM_NOWHERE, _FROM_POINT or _FROM_SEGMENT.
    pub from: u32,
    /// The index of the input's contour.
    pub contour: usize,
    /// The index of the point or the segment in that contour. Segment 0 starts at the first
    /// on-curve point, and each quadratic counts as one.
    pub index: usize,
    /// The parameter on that segment, from 0 to 1.
    pub t: f64,
}

/// A finding or a note.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct OutlineOpsRemark {
    /// A name that never changes. For a finding, one of the kinds listed at the top. For a
    /// note, such as "incompatible", "left-out", "new-crossing", "beyond-tolerance" or "dropped".
    pub kind: *const c_char,
    /// A sentence for the user.
    pub message: *const c_char,
    /// The master that it concerns; 0 for a note.
    pub master: usize,
    /// The place, or NaN if it has none.
    pub x: f64,
    /// The place, or NaN if it has none.
    pub y: f64,
}

/// What an operation did. Only the library makes one. Read it; do not change or copy it.
#[repr(C)]
pub struct OutlineOpsResult {
    /// How many masters were passed in: the length of the next three arrays.
    pub master_count: usize,
    /// Each master's whole outline afterwards, also if it did not change. What the operation did
    /// not touch is as it was, bit for bit. They can be passed straight to another run.
    pub outlines: *const OutlineOpsOutline,
    /// Whether each master changed.
    pub changed: *const bool,
    /// origins[m][i] says where outlines[m].points[i] came from.
    pub origins: *const *const OutlineOpsOrigin,
    /// The largest distance of any master from its true shape, rounding included.
    pub distance: f64,
    /// How hard the boolean engine had to work: "direct", "widened" or "flattened".
    pub tier: *const c_char,
    /// What "clean" fixed, or "check" found.
    pub findings: *const OutlineOpsRemark,
    /// How many findings there are.
    pub finding_count: usize,
    /// What the user should know, and that is no failure.
    pub notes: *const OutlineOpsRemark,
    /// How many notes there are.
    pub note_count: usize,
    /// From outline_ops_run_glyph, each master's whole glyph afterwards; otherwise null.
    pub glyphs: *const OutlineOpsGlyph,
}

/// Frees a result and everything that it points to. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn outline_ops_result_free(result: *mut OutlineOpsResult) {
    if !result.is_null() {
        // SAFETY: it came from `Store::finish`, so it is the start of an `Owned`, and is freed once.
        drop(unsafe { Box::from_raw(result.cast::<Owned>()) });
    }
}

#[repr(C)]
struct Owned {
    result: OutlineOpsResult,
    store: Store,
}

/// A master's outline afterwards, and the origins of its points if the master changed.
type After<'a> = (&'a Outline, Option<&'a Vec<Vec<Origin>>>);

/// What the reports on outlines and on glyphs have in common.
#[derive(Default)]
struct Said<'a> {
    distance: f64,
    tier: Tier,
    findings: &'a [Finding],
    notes: Vec<(NoteKind, &'a str, Option<Point>)>,
}

/// The arrays that a result points to.
#[derive(Default)]
struct Store(Vec<Box<dyn Any>>);

impl Store {
    fn array<T: 'static>(&mut self, items: impl IntoIterator<Item = T>) -> *const T {
        let items: Vec<T> = items.into_iter().collect();
        let first = if items.is_empty() { std::ptr::null() } else { items.as_ptr() };
        self.0.push(Box::new(items));
        first
    }

    fn text(&mut self, text: &str) -> *const c_char {
        self.array(text.bytes().chain([0])).cast()
    }

    /// The name that a variant has in every report.
    fn name(&mut self, variant: impl Serialize) -> *const c_char {
        self.text(serde_json::to_value(variant).unwrap_or_default().as_str().unwrap_or_default())
    }

    fn outline(&mut self, outline: &Outline) -> OutlineOpsOutline {
        let contours = outline.contours.iter();
        let points = contours.clone().flat_map(|contour| &contour.points);
        OutlineOpsOutline {
            point_count: points.clone().count(),
            points: self.array(points.map(OutlineOpsPoint::new)),
            contour_count: contours.len(),
            contours: self.array(contours.map(|contour| OutlineOpsContour {
                point_count: contour.points.len(),
                tag: contour.tag.unwrap_or(0),
            })),
        }
    }

    fn glyph(&mut self, glyph: &Glyph, outline: OutlineOpsOutline) -> OutlineOpsGlyph {
        let component = |part: &glyph::Component| OutlineOpsComponent {
            base: self.text(&part.base),
            transform: part.transform.as_coeffs(),
            tag: part.tag.unwrap_or(0),
        };
        let components: Vec<_> = glyph.components.iter().map(component).collect();
        let anchor = |glyph::Anchor { name, at, .. }: &glyph::Anchor| OutlineOpsAnchor {
            name: self.text(name),
            x: at.x,
            y: at.y,
        };
        let anchors: Vec<_> = glyph.anchors.iter().map(anchor).collect();
        OutlineOpsGlyph {
            name: self.text(&glyph.name),
            advance: glyph.advance,
            outline,
            component_count: components.len(),
            components: self.array(components),
            anchor_count: anchors.len(),
            anchors: self.array(anchors),
        }
    }

    /// A result for the caller to free. `glyphs` is empty, or has one for each outline.
    fn finish(mut self, after: &[After], glyphs: &[&Glyph], said: Said) -> *mut OutlineOpsResult {
        let outlines: Vec<_> = after.iter().map(|(outline, _)| self.outline(outline)).collect();
        let glyphs: Vec<_> = glyphs.iter().zip(&outlines).map(|(g, o)| self.glyph(g, *o)).collect();
        let origins = |&(outline, origins): &After| match origins {
            Some(origins) => self.array(origins.iter().flatten().map(Into::into)),
            None => self.array(themselves(outline)),
        };
        let origins: Vec<_> = after.iter().map(origins).collect();
        let finding = |f: &Finding| self.remark(f.kind, &f.message, f.master, Some(f.at));
        let findings: Vec<_> = said.findings.iter().map(finding).collect();
        let note = |(kind, message, at)| self.remark(kind, message, 0, at);
        let notes: Vec<_> = said.notes.into_iter().map(note).collect();
        let result = OutlineOpsResult {
            master_count: after.len(),
            outlines: self.array(outlines),
            changed: self.array(after.iter().map(|(_, origins)| origins.is_some())),
            origins: self.array(origins),
            distance: said.distance,
            tier: self.name(said.tier),
            finding_count: findings.len(),
            findings: self.array(findings),
            note_count: notes.len(),
            notes: self.array(notes),
            glyphs: self.array(glyphs),
        };
        Box::into_raw(Box::new(Owned { result, store: self })).cast()
    }

    fn remark(
        &mut self,
        kind: impl Serialize,
        message: &str,
        master: usize,
        at: Option<Point>,
    ) -> OutlineOpsRemark {
        let Point { x, y } = at.unwrap_or(Point::new(f64::NAN, f64::NAN));
        OutlineOpsRemark { kind: self.name(kind), message: self.text(message), master, x, y }
    }
}

impl From<&Origin> for OutlineOpsOrigin {
    fn from(origin: &Origin) -> Self {
        let (from, contour, index, t) = match *origin {
            Origin::Point(id) => (OUTLINE_OPS_FROM_POINT, id.contour, id.point, 0.0),
            Origin::Segment { contour, segment, t } => {
                (OUTLINE_OPS_FROM_SEGMENT, contour, segment, t)
            }
            _ => (OUTLINE_OPS_FROM_NOWHERE, 0, 0, 0.0),
        };
        Self { from, contour, index, t }
    }
}

/// The origins of an outline that did not change.
fn themselves(outline: &Outline) -> impl Iterator<Item = OutlineOpsOrigin> {
    outline.contours.iter().enumerate().flat_map(|(contour, drawn)| {
        let from = OUTLINE_OPS_FROM_POINT;
        (0..drawn.points.len()).map(move |index| OutlineOpsOrigin { from, contour, index, t: 0.0 })
    })
}

pub(crate) fn of_check(masters: &[Outline], findings: &[Finding]) -> *mut OutlineOpsResult {
    let after: Vec<_> = masters.iter().map(|outline| (outline, None)).collect();
    Store::default().finish(&after, &[], Said { findings, ..Said::default() })
}

pub(crate) fn of_outlines(masters: &[Outline], edit: &Edit) -> *mut OutlineOpsResult {
    let after = |(index, before)| match edit.change(index) {
        Some(change) => (&change.outline, Some(&change.origins)),
        None => (before, None),
    };
    let after: Vec<_> = masters.iter().enumerate().map(after).collect();
    let outline_ops::Report { distance, tier, ref findings, ref notes, .. } = *edit.report();
    let notes = notes.iter().map(|note| (note.kind, &*note.message, note.at)).collect();
    Store::default().finish(&after, &[], Said { distance, tier, findings, notes })
}

pub(crate) fn of_glyphs(masters: &[Master], edit: &glyph::Edit) -> *mut OutlineOpsResult {
    let (mut glyphs, mut after) = (Vec::new(), Vec::new());
    for (index, master) in masters.iter().enumerate() {
        let change = edit.changes.get(index).and_then(Option::as_ref);
        let glyph = change.map_or(&master.glyph, |change| &change.glyph);
        glyphs.push(glyph);
        after.push((&glyph.outline, change.map(|change| &change.origins)));
    }
    let glyph::Report { distance, tier, ref findings, ref notes, .. } = edit.report;
    let notes = notes.iter().map(|note| (note.kind, &*note.message, note.at)).collect();
    Store::default().finish(&after, &glyphs, Said { distance, tier, findings, notes })
}
