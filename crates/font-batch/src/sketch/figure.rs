//! One glyph at every place of its family, as the numbers that `proof/shapes.js` adds up.

use font_io::{Family, Glyph, Master};
use outline_ops::{Contour, ContourPoint, PointKind, Tent, glyph};
use serde::{Serialize, Serializer};

use crate::points::start;
use crate::revised::drawings;

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Figure {
    /// Masters that interpolate, as a variable font stores them: each region with its deltas.
    Blended(Structure, Vec<(Vec<Tent>, Numbers)>),
    /// Masters that do not, each with its source.
    Separate(Vec<(usize, Structure, Numbers)>),
}

/// All of a drawing but its numbers.
#[derive(Debug, Serialize)]
pub struct Structure {
    /// For each contour, a letter for each point.
    kinds: Vec<String>,
    /// For each component, the key of the figure that it shows.
    bases: Vec<usize>,
}

/// The advance, the coordinates of each point, and the transform of each component.
#[derive(Debug)]
pub struct Numbers(Vec<f64>);

/// They are most of the page, so they have no more digits than a component's scale needs.
impl Serialize for Numbers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        /// A hundredth of a unit, for a point that lies an em of 1,000 from the origin.
        const PER_UNIT: f64 = 1e5;
        serializer.collect_seq(self.0.iter().map(|x| match (x * PER_UNIT).round() / PER_UNIT {
            whole if whole.fract() == 0.0 => serde_json::Value::from(whole as i64),
            other => other.into(),
        }))
    }
}

impl Figure {
    /// `key` gives the key of a base glyph's figure.
    pub fn new(
        family: &dyn Family,
        mut masters: Vec<Master>,
        key: &dyn Fn(&str) -> Option<usize>,
    ) -> Self {
        // The report says why components cannot be placed.
        if masters.iter().any(|master| font_io::placed_components(family, master).is_err()) {
            masters.iter_mut().for_each(|master| master.glyph.components.clear());
        }
        let structure = |glyph: &Glyph| Structure {
            kinds: glyph
                .outline
                .contours
                .iter()
                .map(|own| points(own).map(letter).collect())
                .collect(),
            bases: glyph.bases().filter_map(key).collect(),
        };
        // A compiler passes over a master in which the glyph is empty.
        let is_drawn = |own: &&Master| masters[0].glyph.is_empty() || !own.glyph.is_empty();
        let drawn = Vec::from_iter(masters.iter().filter(is_drawn).cloned());
        let Some(model) = glyph::variation_model(&drawings(&drawn)) else {
            let alone =
                |own: &Master| (own.source, structure(&own.glyph), Numbers(numbers(&own.glyph)));
            return Self::Separate(masters.iter().map(alone).collect());
        };
        let values = Vec::from_iter(drawn.iter().map(|own| numbers(&own.glyph)));
        let mut terms = Vec::from_iter(
            model.supports().iter().map(|region| (region.clone(), Numbers(Vec::new()))),
        );
        for index in 0..values[0].len() {
            let deltas = model.deltas(&Vec::from_iter(values.iter().map(|own| own[index])), |x| x);
            terms.iter_mut().zip(deltas).for_each(|((_, Numbers(own)), delta)| own.push(delta));
        }
        Self::Blended(structure(&drawn[0].glyph), terms)
    }
}

/// The points in the order in which masters interpolate.
fn points(contour: &Contour) -> impl Iterator<Item = &ContourPoint> {
    let start = start(contour);
    contour.points[start..].iter().chain(&contour.points[..start])
}

fn numbers(glyph: &Glyph) -> Vec<f64> {
    let places =
        glyph.outline.contours.iter().flat_map(points).flat_map(|own| [own.at.x, own.at.y]);
    let transforms = glyph.components.iter().flat_map(|own| own.transform.as_coeffs());
    [glyph.advance].into_iter().chain(places).chain(transforms).collect()
}

fn letter(point: &ContourPoint) -> char {
    let letter = match point.kind {
        PointKind::Move => 'm',
        PointKind::Line => 'l',
        PointKind::Cubic => 'c',
        PointKind::Quadratic => 'q',
        PointKind::OffCurve => 'o',
    };
    if point.smooth { letter.to_ascii_uppercase() } else { letter }
}
