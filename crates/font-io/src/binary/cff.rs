//! PostScript outlines, which are only read.

use kurbo::{Affine, BezPath};
use outline_ops::Outline;
use read_fonts::ps::charstring::CommandSink;
use read_fonts::types::{Fixed, GlyphId};

use super::error::Result;
use super::font::Binary;

impl Binary {
    /// Of a variable font, the default instance.
    pub(super) fn cff_outline(&self, tag: &[u8; 4], id: usize) -> Result<Outline> {
        let cff = self.cff(tag)?;
        let corrupt = || self.fault(tag, id, "its charstring is cut short or corrupt");
        let glyph = GlyphId::new(id as u32);
        let subfont = cff.subfont_index(glyph).and_then(|index| cff.subfont(index, &[]).ok());
        let subfont = subfont.ok_or_else(corrupt)?;
        // The library's own drawing drops fractions and repeated points, as FreeType does.
        let mut pen = Pen::default();
        cff.evaluate_charstring(&subfont, glyph, &[], &mut pen).map_err(|_| corrupt())?;
        pen.close();
        let mut outline = Outline::from(&pen.path);
        let transform = cff.transform(&subfont, None);
        let m = transform.matrix;
        // The scale leads to 64ths of a unit.
        let scale = transform.scale.map_or(1.0, |scale| scale.to_f64() / 64.0);
        outline.transform(Affine::new(
            [m.xx, m.yx, m.xy, m.yy, m.dx, m.dy].map(|x| x.to_f64() * scale),
        ));
        Ok(outline)
    }
}

/// Collects closed contours. A move that nothing is drawn from is no contour.
#[derive(Default)]
struct Pen {
    path: BezPath,
    start: (f64, f64),
    is_open: bool,
}

impl Pen {
    fn open(&mut self) -> &mut BezPath {
        if !std::mem::replace(&mut self.is_open, true) {
            self.path.move_to(self.start);
        }
        &mut self.path
    }
}

fn point(x: Fixed, y: Fixed) -> (f64, f64) {
    (x.to_f64(), y.to_f64())
}

impl CommandSink for Pen {
    fn move_to(&mut self, x: Fixed, y: Fixed) {
        self.close();
        self.start = point(x, y);
    }

    fn line_to(&mut self, x: Fixed, y: Fixed) {
        self.open().line_to(point(x, y));
    }

    fn curve_to(&mut self, x1: Fixed, y1: Fixed, x2: Fixed, y2: Fixed, x: Fixed, y: Fixed) {
        self.open().curve_to(point(x1, y1), point(x2, y2), point(x, y));
    }

    fn close(&mut self) {
        if std::mem::take(&mut self.is_open) {
            self.path.close_path();
        }
    }
}
