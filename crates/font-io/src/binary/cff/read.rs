//! A PostScript glyph at any place in the design space.

use std::collections::BTreeSet;

use kurbo::{Affine, ParamCurveExtrema, Point, Rect};
use outline_ops::{Contour, ContourPoint, Outline, PointKind};
use read_fonts::ps::cff::index::Index;
use read_fonts::ps::cff::{CffFontRef, Subfont};
use read_fonts::ps::charstring::CommandSink;
use read_fonts::types::{F2Dot14, Fixed, GlyphId};

use super::charstring::{VSINDEX, first_operator};
use crate::binary::error::Result;
use crate::binary::font::Binary;
use crate::binary::record::Bounds;
use crate::binary::regions::{Region, stored_regions};
use crate::limits;

/// A sum of steps, each blended with 16 bits after the point, is off by less than this.
const NOISE: f64 = 0.01;

/// What a charstring draws.
pub(in crate::binary) struct Drawing {
    /// One for each location that was asked for.
    pub outlines: Vec<Outline>,
    pub has_hints: bool,
    /// The advance that it states, in its own units.
    pub width: Option<f64>,
}

impl Binary {
    pub(super) fn subfont(&self, cff: &CffFontRef, tag: &[u8; 4], id: usize) -> Result<&Subfont> {
        let index = cff.subfont_index(GlyphId::new(id as u32));
        let subfont = index.and_then(|index| self.subfonts.get(usize::from(index))?.as_ref());
        subfont.ok_or_else(|| self.fault(tag, id, "its font dictionary is missing or corrupt"))
    }

    /// The glyph at these locations, with the same points at each.
    pub(in crate::binary) fn drawing(
        &self,
        tag: &[u8; 4],
        id: usize,
        locations: &[Vec<f64>],
    ) -> Result<Drawing> {
        let cff = self.cff(tag)?;
        let corrupt = || self.fault(tag, id, "its charstring is cut short or corrupt");
        let subfont = self.subfont(&cff, tag, id)?;
        let mut drawing = Drawing { outlines: Vec::new(), has_hints: false, width: None };
        for location in locations {
            let place: Vec<F2Dot14> =
                location.iter().map(|&x| F2Dot14::from_f32(x as f32)).collect();
            // The library's own drawing drops fractions and repeated points, as FreeType does.
            let mut pen = Pen::default();
            let width = cff.evaluate_charstring(subfont, GlyphId::new(id as u32), &place, &mut pen);
            drawing.width = width.map_err(|_| corrupt())?.map(Fixed::to_f64);
            if pen.points > limits::POINTS {
                return Err(self.fault(tag, id, "it is beyond the limit on points"));
            }
            if location.iter().any(|x| *x != 0.0) {
                for point in pen.outline.contours.iter_mut().flat_map(|own| &mut own.points) {
                    point.at = Point::new(without_noise(point.at.x), without_noise(point.at.y));
                }
            }
            drawing.has_hints |= pen.has_hints;
            drawing.outlines.push(pen.outline);
        }
        let sizes =
            |outline: &Outline| Vec::from_iter(outline.contours.iter().map(|c| c.points.len()));
        if drawing.outlines.iter().skip(1).any(|other| sizes(other) != sizes(&drawing.outlines[0]))
        {
            return Err(corrupt());
        }
        join_ends(&mut drawing.outlines);
        let transform = to_font_units(&cff, subfont);
        if transform != Affine::IDENTITY {
            drawing.outlines.iter_mut().for_each(|outline| outline.transform(transform));
        }
        Ok(drawing)
    }

    /// The glyph at one location.
    pub(in crate::binary) fn cff_outline(
        &self,
        tag: &[u8; 4],
        id: usize,
        location: &[f64],
    ) -> Result<Outline> {
        Ok(self.drawing(tag, id, &[location.to_vec()])?.outlines.swap_remove(0))
    }

    /// The regions that the glyph's charstring blends.
    pub(in crate::binary) fn cff_regions(
        &self,
        tag: &[u8; 4],
        id: usize,
    ) -> Result<BTreeSet<Region>> {
        let cff = self.cff(tag)?;
        let Some(store) = cff.var_store() else { return Ok(BTreeSet::new()) };
        let index = variation_index(&cff, self.subfont(&cff, tag, id)?, id);
        let regions = index.and_then(|index| stored_regions(store, index, self.axes.len()));
        let regions = regions.ok_or_else(|| self.fault(tag, id, "its regions are corrupt"))?;
        Ok(regions.into_iter().collect())
    }
}

/// The number of the glyph's list of regions. A charstring that names one does so first of all.
fn variation_index(cff: &CffFontRef, subfont: &Subfont, id: usize) -> Option<u16> {
    const CALL_LOCAL: u8 = 10;
    const CALL_GLOBAL: u8 = 29;
    /// As the specification allows.
    const MAX_DEPTH: usize = 10;
    let (mut code, mut last) = (cff.charstrings().get(id)?, 0);
    for _ in 0..=MAX_DEPTH {
        let call = |all: &Index<'_>, number: i32| usize::try_from(number + all.subr_bias()).ok();
        let Some((operator, [before, number])) = first_operator(code, last) else { break };
        code = match operator {
            VSINDEX => return number.try_into().ok(),
            CALL_GLOBAL => cff.global_subrs().get(call(cff.global_subrs(), number)?)?,
            CALL_LOCAL => {
                let all =
                    Index::new(cff.data().get(subfont.subrs_offset() as usize..)?, true).ok()?;
                all.get(call(&all, number)?)?
            }
            _ => break,
        };
        last = before;
    }
    Some(subfont.vs_index())
}

pub(super) fn to_font_units(cff: &CffFontRef, subfont: &Subfont) -> Affine {
    let transform = cff.transform(subfont, None);
    let m = transform.matrix;
    // The scale leads to 64ths of a unit.
    let scale = transform.scale.map_or(1.0, |scale| scale.to_f64() / 64.0);
    Affine::new([m.xx, m.yx, m.xy, m.yy, m.dx, m.dy].map(|x| x.to_f64() * scale))
}

pub(super) fn without_noise(value: f64) -> f64 {
    if (value - value.round()).abs() < NOISE { value.round() } else { value }
}

/// Makes one point of a contour's last and first, where they are one in every master.
fn join_ends(masters: &mut [Outline]) {
    for index in 0..masters.first().map_or(0, |first| first.contours.len()) {
        let is_closed = |outline: &Outline| {
            let points = &outline.contours[index].points;
            points[0].at.distance_squared(points[points.len() - 1].at) < NOISE * NOISE
        };
        if masters.iter().all(is_closed) {
            for points in masters.iter_mut().map(|own| &mut own.contours[index].points) {
                points[0].kind = points.pop().map_or(PointKind::Line, |last| last.kind);
            }
        }
    }
}

/// A PostScript glyph's box is that of its curves, not of their handles.
pub(in crate::binary) fn tight_bounds(outline: &Outline) -> Option<Bounds> {
    let points = || outline.contours.iter().flat_map(|contour| &contour.points);
    let first = points().find(|point| point.is_on_curve())?.at;
    let on_curve = points().filter(|point| point.is_on_curve());
    let mut all =
        on_curve.fold(Rect::from_points(first, first), |all, point| all.union_pt(point.at));
    if points().any(|point| all.union_pt(point.at) != all) {
        let segments = outline.contours.iter().flat_map(Contour::segments);
        all = segments.fold(all, |all, own| all.union(ParamCurveExtrema::bounding_box(&own.curve)));
    }
    let [left, bottom, right, top] = [all.x0, all.y0, all.x1, all.y1].map(without_noise);
    Some([left.floor(), bottom.floor(), right.ceil(), top.ceil()].map(|edge| edge as i32))
}

/// Collects contours, each with its start and then the points of its segments. A move that nothing
/// is drawn from is no contour.
#[derive(Default)]
struct Pen {
    outline: Outline,
    start: Point,
    is_open: bool,
    points: usize,
    has_hints: bool,
}

impl Pen {
    fn push(&mut self, x: Fixed, y: Fixed, kind: PointKind) {
        self.points += 1;
        if self.points > limits::POINTS {
            return;
        }
        let contours = &mut self.outline.contours;
        if !std::mem::replace(&mut self.is_open, true) {
            contours.push(Contour::new(vec![ContourPoint::new(self.start, PointKind::Line)]));
        }
        if let Some(last) = contours.last_mut() {
            last.points.push(ContourPoint::new(Point::new(x.to_f64(), y.to_f64()), kind));
        }
    }
}

impl CommandSink for Pen {
    fn move_to(&mut self, x: Fixed, y: Fixed) {
        (self.start, self.is_open) = (Point::new(x.to_f64(), y.to_f64()), false);
    }

    fn line_to(&mut self, x: Fixed, y: Fixed) {
        self.push(x, y, PointKind::Line);
    }

    fn curve_to(&mut self, x1: Fixed, y1: Fixed, x2: Fixed, y2: Fixed, x: Fixed, y: Fixed) {
        self.push(x1, y1, PointKind::OffCurve);
        self.push(x2, y2, PointKind::OffCurve);
        self.push(x, y, PointKind::Cubic);
    }

    fn close(&mut self) {
        self.is_open = false;
    }

    fn hstem(&mut self, _: Fixed, _: Fixed) {
        self.has_hints = true;
    }

    fn vstem(&mut self, _: Fixed, _: Fixed) {
        self.has_hints = true;
    }
}
