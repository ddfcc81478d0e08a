//! Resolving components into contours.

use kurbo::Affine;

use super::compatibility::start;
use super::error::{Cause, Error};
use super::font::Font;
use super::interpolate::interpolated;
use super::model::{Component, Glyph, Master};
use super::open_corners::erased;
use crate::{Contour, Outline};

/// Points in one glyph with its components resolved. A TTF holds at most 65,535.
pub const MAX_POINTS: usize = 200_000;

/// Levels of components inside components. Real fonts have up to five.
pub const MAX_DEPTH: usize = 64;

/// Components in one glyph, nested ones included. A few glyphs that each use the next many times
/// would otherwise fill the memory.
pub const MAX_COMPONENTS: usize = 10_000;

/// The contours of each component of a master, in place and without tags or names.
///
/// A source's mirrored component is reversed, as fontmake does. A binary's is not, as rasterisers
/// do not. Open corners that a compiler erases are gone.
///
/// # Errors
/// A cycle, a base glyph that is missing or cannot be read or [resolved](Cause::Unresolved), or an
/// expansion beyond the limits.
pub fn placed_components(font: &dyn Font, master: &Master) -> Result<Vec<Outline>, Error> {
    if master.glyph.components.is_empty() {
        return Ok(Vec::new());
    }
    if master.glyph.export.has_smart_components {
        return Err(Cause::Unresolved(master.glyph.name.clone()).into());
    }
    let mut walk = Walk {
        font,
        master,
        trail: vec![master.glyph.name.clone()],
        components: 0,
        points: master.glyph.point_count(),
    };
    let place = |component| {
        let mut outline = Outline::default();
        walk.place(component, Affine::IDENTITY, &mut outline.contours)?;
        Ok(outline)
    };
    master.glyph.components.iter().map(place).collect()
}

/// A glyph's own contours as its compiler exports them, and so without open corners. This is the
/// outline to use as the operand of [`combine`](crate::combine()).
///
/// # Errors
/// [`Cause::Unresolved`], if only a compiler knows them.
pub fn exported_outline(glyph: &Glyph) -> Result<Outline, Error> {
    let export = &glyph.export;
    if export.special.is_some() || !export.corners.is_empty() {
        return Err(Cause::Unresolved(glyph.name.clone()).into());
    }
    let erased = export.erases_open_corners.then(|| erased(&glyph.outline)).flatten();
    Ok(erased.map_or_else(|| glyph.outline.clone(), |erased| erased.outline))
}

/// A base glyph as the compiled font shows it: interpolated, in a master where it is left empty.
pub(super) fn shown_base(
    font: &dyn Font,
    name: &str,
    user: &Master,
) -> Result<Option<Glyph>, Error> {
    let base = font.base(name, user)?;
    if !base.as_ref().is_some_and(Glyph::is_empty) || user.location.iter().all(|x| *x == 0.0) {
        return Ok(base);
    }
    let (glyphs, locations): (Vec<_>, Vec<_>) =
        font.masters(name)?.into_iter().map(|master| (master.glyph, master.location)).unzip();
    Ok(interpolated(&glyphs, &locations, &user.location).or(base))
}

/// Whether a contour is an anchor as UFO 2 spells one: a lone point with a name.
pub(super) fn is_anchor(contour: &Contour) -> bool {
    matches!(contour.points[..], [point] if point.named)
}

struct Walk<'a> {
    font: &'a dyn Font,
    master: &'a Master,
    /// The glyphs from the composite down to the one being placed.
    trail: Vec<String>,
    components: usize,
    points: usize,
}

impl Walk<'_> {
    fn place(
        &mut self,
        component: &Component,
        outer: Affine,
        contours: &mut Vec<Contour>,
    ) -> Result<(), Error> {
        let base = self.enter(&component.base)?;
        let transform = outer * component.transform;
        let reverses = transform.determinant() < 0.0 && !self.font.info().is_binary;
        if reverses {
            base.outline.validate()?;
        }
        for mut contour in base.outline.contours.into_iter().filter(|c| !is_anchor(c)) {
            contour.tag = None;
            for point in &mut contour.points {
                (point.at, point.tag, point.named) = (transform * point.at, None, false);
            }
            if reverses {
                // Reversing keeps the first point, which must be the same one in every master.
                let first = start(&contour);
                contour.points.rotate_left(first);
                contour = contour.reversed();
            }
            contours.push(contour);
        }
        base.components.iter().try_for_each(|inner| self.place(inner, transform, contours))?;
        self.trail.pop();
        Ok(())
    }

    /// Reads the next base glyph down, and counts it against the limits.
    fn enter(&mut self, name: &str) -> Result<Glyph, Error> {
        if self.trail.iter().any(|user| user == name) {
            return Err(Cause::Cycle([&self.trail[..], &[name.to_owned()]].concat()).into());
        }
        let Some(mut base) = shown_base(self.font, name, self.master)? else {
            return Err(Cause::MissingBase { users: self.trail.clone(), base: name.into() }.into());
        };
        name.clone_into(&mut base.name);
        if base.export.has_smart_components {
            return Err(Cause::Unresolved(base.name).into());
        }
        base.outline = exported_outline(&base)?;
        self.components += 1;
        self.points += base.point_count();
        for (count, limit, what) in [
            (self.trail.len(), MAX_DEPTH, "levels"),
            (self.components, MAX_COMPONENTS, "components"),
            (self.points, MAX_POINTS, "points"),
        ] {
            if count > limit {
                return Err(Cause::TooLarge { what, limit }.into());
            }
        }
        self.trail.push(name.to_owned());
        Ok(base)
    }
}
