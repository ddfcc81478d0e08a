//! Resolving components into contours.

use kurbo::Affine;
use outline_ops::{Contour, Outline};

use crate::{Component, Error, Family, Format, Master, limits};

/// The contours of each component of a master, in place and without tags or names.
///
/// A source's mirrored component is reversed, as fontmake does. A binary's is not, as rasterisers
/// do not. A cycle, a missing base glyph and an expansion beyond the [`limits`] are errors.
pub fn placed_components(family: &dyn Family, master: &Master) -> Result<Vec<Outline>, Error> {
    let mut walk = Walk {
        family,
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
    let placed: Result<_, Error> = master.glyph.components.iter().map(place).collect();
    placed.map_err(|error| error.in_file(&family.file(master)))
}

/// A master's own contours, followed by its [`placed_components`].
pub fn decomposed(family: &dyn Family, master: &Master) -> Result<Outline, Error> {
    let mut outline = master.glyph.outline.clone();
    for part in placed_components(family, master)? {
        outline.contours.extend(part.contours);
    }
    Ok(outline)
}

struct Walk<'a> {
    family: &'a dyn Family,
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
        let name = &component.base;
        if self.trail.contains(name) {
            let cause = format!("components form a cycle: {} > {name}", self.trail.join(" > "));
            return Err(Error::new(cause).advise("remove one of them"));
        }
        let Some(base) = self.family.read_base(name, self.master)? else {
            let user = self.trail.join(" > ");
            let cause = format!("{user} has a component of {name}, a base glyph that is missing");
            return Err(Error::new(cause).advise("add that glyph, or remove the component"));
        };
        self.components += 1;
        self.points += base.point_count();
        for (count, limit, what) in [
            (self.trail.len(), limits::COMPONENT_DEPTH, "levels"),
            (self.components, limits::COMPONENTS, "components"),
            (self.points, limits::POINTS, "points"),
        ] {
            if count > limit {
                let cause = format!("its components expand beyond the limit of {limit} {what}");
                return Err(Error::new(cause));
            }
        }

        let transform = outer * component.transform;
        let reverse = transform.determinant() < 0.0 && self.family.info().format == Format::Source;
        let is_anchor = |contour: &Contour| matches!(contour.points[..], [point] if point.named);
        for mut contour in base.outline.contours.into_iter().filter(|c| !is_anchor(c)) {
            contour.tag = None;
            for point in &mut contour.points {
                (point.at, point.tag, point.named) = (transform * point.at, None, false);
            }
            contours.push(if reverse { contour.reversed() } else { contour });
        }
        self.trail.push(name.clone());
        base.components.iter().try_for_each(|inner| self.place(inner, transform, contours))?;
        self.trail.pop();
        Ok(())
    }
}
