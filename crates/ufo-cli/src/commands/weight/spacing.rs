//! How advances, anchors and components follow when a font is emboldened.
//!
//! Every glyph's contours are emboldened once, in that glyph. A composite only moves its parts.

use font_io::{Error, Master, placed_components};
use outline_ops::kurbo::{Affine, BezPath, Point, Shape, Vec2};
use outline_ops::{Embolden, Outline, Rounding};

use crate::task::Scene;

/// One master of a font whose advances grow.
pub struct Spacing<'a> {
    pub scene: &'a Scene<'a>,
    /// How much wider a glyph with one stem gets.
    pub growth: f64,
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
}

/// How the parts of a glyph give way to each other.
struct Layout {
    /// How much wider all its ink gets.
    growth: f64,
    /// How far to move its own contours, then each component.
    moves: Vec<Vec2>,
}

impl Spacing<'_> {
    /// Moves all but the contours of a glyph, and says how far to move those once they are bolder.
    pub fn follow(&self, master: &mut Master) -> Result<Vec2, Error> {
        let Layout { growth, moves } = self.layout(master, true)?;
        let glyph = &mut master.glyph;
        let mut options = Embolden::by(growth, 0.0);
        options.advance = Some(glyph.advance.into());
        for anchor in &mut glyph.anchors {
            anchor.at.x =
                self.moved(anchor.at.x, options.moved_anchor(0, anchor.at).x - anchor.at.x);
        }
        // A named lone point is an anchor in UFO 2.
        for contour in &mut glyph.outline.contours {
            if let [point] = &mut contour.points[..]
                && point.named
            {
                point.at.x =
                    self.moved(point.at.x, options.moved_anchor(0, point.at).x - point.at.x);
            }
        }
        for (component, step) in glyph.components.iter_mut().zip(&moves[1..]) {
            let old = component.transform.translation();
            let new = Vec2::new(self.moved(old.x, step.x), self.moved(old.y, step.y));
            component.transform = component.transform.with_translation(new);
        }
        if options.advance_change(0) != 0.0 {
            glyph.advance = self.moved(glyph.advance, options.advance_change(0)).max(0.0);
        }
        Ok(Vec2::new(self.moved(0.0, moves[0].x), 0.0))
    }

    /// A coordinate after a step, rounded as the outline is.
    fn moved(&self, old: f64, step: f64) -> f64 {
        let per_unit = match self.scene.settings.round {
            _ if step == 0.0 => return old,
            _ if self.scene.settings.truetype => 1.0,
            Rounding::Grid(grid) => grid.recip(),
            Rounding::Auto if old.fract() == 0.0 => 1.0,
            Rounding::Auto => 1e3,
            _ => return old + step,
        };
        // Halves go one way, so that what was aligned stays so on both sides of zero.
        ((old + step) * per_unit + 0.5).floor() / per_unit
    }

    /// Parts that stand side by side, as in a ligature, each widen the glyph. A part above or
    /// below another stays centred on it.
    fn layout(&self, master: &Master, is_edited: bool) -> Result<Layout, Error> {
        let parts = self.parts(master, is_edited)?;
        let advance = master.glyph.advance;
        let inked = || parts.iter().flatten();
        let is_spacing =
            |part: &&Part| part.advance != 0.0 || inked().all(|part| part.advance == 0.0);
        // An accented letter is as wide as its base, and stays so.
        let is_one = parts[0].is_none() && inked().any(|part| part.advance == advance);
        let mut columns: Vec<([f64; 2], f64)> = Vec::new();
        for part in inked().filter(is_spacing) {
            match columns.iter_mut().find(|(sides, _)| is_one || is_stacked(*sides, part.sides)) {
                Some((_, growth)) if part.growth.abs() > growth.abs() && !is_one => {
                    *growth = part.growth
                }
                Some(_) => {}
                None => columns.push((part.sides, part.growth)),
            }
        }
        let middle = |sides: [f64; 2]| sides[0].midpoint(sides[1]);
        columns.sort_by(|a, b| middle(a.0).total_cmp(&middle(b.0)));
        let growth: f64 = columns.iter().map(|(_, growth)| growth).sum();
        let step = |part: &Option<Part>| {
            let part = part.as_ref()?;
            let away = |column: &usize| (middle(columns[*column].0) - middle(part.sides)).abs();
            let column = (0..columns.len()).min_by(|a, b| away(a).total_cmp(&away(b)))?;
            let before: f64 = columns[..column].iter().map(|(_, growth)| growth).sum();
            let start = if advance == 0.0 { -0.5 * growth } else { 0.0 };
            Some(Vec2::new(start + before + 0.5 * columns[column].1, 0.0) - part.shift)
        };
        let moves = parts.iter().map(|part| step(part).filter(|_| is_edited).unwrap_or_default());
        Ok(Layout { growth, moves: moves.collect() })
    }

    /// The own contours, then each component; `None` for those without ink.
    fn parts(&self, master: &Master, is_edited: bool) -> Result<Vec<Option<Part>>, Error> {
        let part = |outline: &Outline, growth: f64, advance: f64, placing: Affine| {
            let closed = outline.contours.iter().filter(|contour| contour.is_closed());
            let path = BezPath::from(&Outline::new(closed.cloned().collect()));
            let extent = path.segments().next().map(|_| path.bounding_box())?;
            let own = Point::new(if advance == 0.0 { 0.0 } else { 0.5 * growth }, 0.0);
            let shift = (placing.with_translation(Vec2::ZERO) * own).to_vec2();
            let growth = growth * placing.as_coeffs()[0].abs();
            Some(Part { sides: [extent.x0, extent.x1], growth, shift, advance })
        };
        let (family, glyph) = (self.scene.family, &master.glyph);
        let own = if is_edited { self.growth } else { 0.0 };
        let mut parts = vec![part(&glyph.outline, own, glyph.advance, Affine::IDENTITY)];
        if family.info().is_lone_glyph {
            return Ok(parts);
        }
        // Placing them also refuses cycles, before they are followed here.
        for (component, placed) in glyph.components.iter().zip(placed_components(family, master)?) {
            let mut base = Master::default();
            (base.source, base.location) = (master.source, master.location.clone());
            base.glyph = family.read_base(&component.base, master)?.unwrap_or_default();
            let growth = self.layout(&base, self.is_edited(&component.base))?.growth;
            let growth = if self.is_edited(&component.base) { growth } else { 0.0 };
            parts.push(part(&placed, growth, base.glyph.advance, component.transform));
        }
        Ok(parts)
    }

    fn is_edited(&self, name: &str) -> bool {
        let Scene { survey, chosen, drop_hints, .. } = self.scene;
        survey.number(name).is_some_and(|glyph| {
            chosen[glyph] && (*drop_hints || survey.hint_owners[glyph].is_none())
        })
    }
}

/// Whether two parts share more than half the width of the narrower.
fn is_stacked(a: [f64; 2], b: [f64; 2]) -> bool {
    a[1].min(b[1]) - a[0].max(b[0]) > 0.5 * (a[1] - a[0]).min(b[1] - b[0])
}
