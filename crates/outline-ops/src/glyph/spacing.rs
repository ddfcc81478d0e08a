//! How the parts of a glyph give way to each other when a font is emboldened.
//!
//! Every glyph's contours are emboldened once, in that glyph. A composite only moves its parts.
//! Parts that stand side by side, as in a ligature, each widen the glyph. A part above or below
//! another stays centred on it.

use kurbo::{Affine, Point, Vec2};

use super::components::{placed_components, shown_base};
use super::error::Error;
use super::font::Font;
use super::model::Master;
use crate::Outline;
use crate::geometry::extrema::ink_box;

/// One master of a font whose advances grow.
pub(super) struct Spacing<'a> {
    pub font: &'a dyn Font,
    /// How much wider a glyph with one stem gets.
    pub growth: f64,
}

/// What becomes of the parts of one glyph.
pub(super) struct Layout {
    /// How much wider all its ink gets.
    pub growth: f64,
    /// How far to move its own contours, then each component.
    pub moves: Vec<Vec2>,
}

/// The own contours of a glyph, or one of its components.
struct Part {
    /// Its left and right side.
    sides: [f64; 2],
    /// How much wider its ink gets.
    growth: f64,
    /// How far its middle moves of itself.
    shift: Vec2,
    /// The advance of the glyph that it shows. A mark has none.
    advance: f64,
    /// Whether that glyph may have been emboldened already, and have its new advance.
    may_have_grown: bool,
}

/// Parts that stand above each other.
struct Column {
    sides: [f64; 2],
    growth: f64,
}

impl Spacing<'_> {
    /// The layout of a glyph that is emboldened.
    pub fn layout(&self, master: &Master) -> Result<Layout, Error> {
        let parts = self.parts(master)?;
        let advance = master.glyph.advance;
        let columns = columns(&parts, advance);
        let growth: f64 = columns.iter().map(|column| column.growth).sum();
        let step = |part: &Option<Part>| {
            let part = part.as_ref()?;
            let away = |index: &usize| (middle(columns[*index].sides) - middle(part.sides)).abs();
            let own = (0..columns.len()).min_by(|a, b| away(a).total_cmp(&away(b)))?;
            let before: f64 = columns[..own].iter().map(|column| column.growth).sum();
            let start = if advance == 0.0 { -0.5 * growth } else { 0.0 };
            Some(Vec2::new(start + before + 0.5 * columns[own].growth, 0.0) - part.shift)
        };
        Ok(Layout {
            growth,
            moves: parts.iter().map(|part| step(part).unwrap_or_default()).collect(),
        })
    }

    /// The own contours, then each component; `None` for those without ink.
    fn parts(&self, master: &Master) -> Result<Vec<Option<Part>>, Error> {
        let glyph = &master.glyph;
        let mut parts =
            vec![Part::new(&glyph.outline, self.growth, glyph.advance, Affine::IDENTITY)];
        // Placing them also refuses cycles, before they are followed here.
        for (component, placed) in
            glyph.components.iter().zip(placed_components(self.font, master)?)
        {
            let base = shown_base(self.font, &component.base, master)?.unwrap_or_default();
            let (advance, is_edited) = (base.advance, self.font.is_edited(&component.base));
            let growth = match is_edited {
                Some(false) => 0.0,
                _ => self.layout(&master.with_glyph(base))?.growth,
            };
            let part = Part::new(&placed, growth, advance, component.transform);
            parts.push(part.map(|part| Part { may_have_grown: is_edited.is_none(), ..part }));
        }
        Ok(parts)
    }
}

impl Part {
    fn new(outline: &Outline, growth: f64, advance: f64, placing: Affine) -> Option<Self> {
        let extent = ink_box([outline])?;
        let own = Point::new(if advance == 0.0 { 0.0 } else { 0.5 * growth }, 0.0);
        let shift = (placing.with_translation(Vec2::ZERO) * own).to_vec2();
        let growth = growth * placing.as_coeffs()[0].abs();
        Some(Self { sides: [extent.x0, extent.x1], growth, shift, advance, may_have_grown: false })
    }

    fn has_advance(&self, advance: f64) -> bool {
        // The new advance may have been rounded to a whole number.
        self.advance == advance
            || (self.may_have_grown && (self.advance - self.growth - advance).abs() <= 0.5)
    }
}

/// The columns of a glyph from the left. Marks form none, unless there are only marks.
fn columns(parts: &[Option<Part>], advance: f64) -> Vec<Column> {
    let inked = || parts.iter().flatten();
    let has_only_marks = inked().all(|part| part.advance == 0.0);
    // An accented letter is as wide as its base, and stays so.
    let is_one = parts[0].is_none() && inked().any(|part| part.has_advance(advance));
    let mut columns: Vec<Column> = Vec::new();
    for part in inked().filter(|part| part.advance != 0.0 || has_only_marks) {
        match columns.iter_mut().find(|column| is_one || is_stacked(column.sides, part.sides)) {
            Some(column) if part.growth.abs() > column.growth.abs() && !is_one => {
                column.growth = part.growth;
            }
            Some(_) => {}
            None => columns.push(Column { sides: part.sides, growth: part.growth }),
        }
    }
    fit_core::sort_by(&mut columns, |a, b| middle(a.sides).total_cmp(&middle(b.sides)));
    columns
}

fn middle(sides: [f64; 2]) -> f64 {
    sides[0].midpoint(sides[1])
}

/// Whether two parts share more than half the width of the narrower.
fn is_stacked(a: [f64; 2], b: [f64; 2]) -> bool {
    a[1].min(b[1]) - a[0].max(b[0]) > 0.5 * (a[1] - a[0]).min(b[1] - b[0])
}
