//! What the proof needs to draw one glyph. `proof/shapes.js` reads it.

use std::collections::BTreeMap;

use font_io::{Family, Glyph, Master};
use kurbo::Affine;
use outline_ops::{Outline, PointKind};
use serde::{Serialize, Serializer};

/// A glyph's masters before a command and, if it changed, after.
#[derive(Debug, Serialize)]
pub struct Sketch {
    pub masters: Vec<MasterSketch>,
    /// The points of the first master before and after, those of its components included.
    points: [usize; 2],
}

#[derive(Debug, Serialize)]
pub struct MasterSketch {
    pub name: String,
    pub location: Vec<f64>,
    /// All that the page interpolates.
    drawn: Drawn,
}

#[derive(Debug, Serialize)]
struct Drawn {
    before: Drawing,
    after: Option<Drawing>,
    /// The contours of each glyph that it uses, as they were before the command.
    bases: BTreeMap<String, Vec<Contour>>,
    /// The x-height and the cap height, where the font gives them.
    heights: Vec<Number>,
}

#[derive(Debug, Serialize)]
struct Drawing {
    advance: Number,
    contours: Vec<Contour>,
    components: Vec<Component>,
}

#[derive(Debug, Serialize)]
struct Contour {
    kinds: String,
    xy: Vec<Number>,
}

#[derive(Debug, Serialize)]
struct Component {
    base: String,
    transform: [f64; 6],
}

/// A coordinate, with as few digits as the eye can use: they are most of the page.
#[derive(Debug)]
struct Number(f64);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        /// A thousandth of a unit is finer than a proof can show, and further digits swell the page.
        const PER_UNIT: f64 = 1000.0;
        match (self.0 * PER_UNIT).round() / PER_UNIT {
            whole if whole.fract() == 0.0 => serializer.serialize_i64(whole as i64),
            other => serializer.serialize_f64(other),
        }
    }
}

impl Sketch {
    pub fn new(family: &dyn Family, before: &[Master], after: Option<&[Master]>) -> Self {
        let master = |(index, master): (usize, &Master)| {
            let metrics = family.metrics(master);
            let drawn = Drawn {
                before: drawing(&master.glyph),
                after: after.map(|after| drawing(&after[index].glyph)),
                bases: bases(family, master),
                heights: [metrics.x_height, metrics.cap_height]
                    .into_iter()
                    .flatten()
                    .map(Number)
                    .collect(),
            };
            MasterSketch {
                name: family.master_name(master),
                location: master.location.clone(),
                drawn,
            }
        };
        let masters: Vec<_> = before.iter().enumerate().map(master).collect();
        let points = masters.first().map_or([0; 2], |MasterSketch { drawn, .. }| {
            [&drawn.before, drawn.after.as_ref().unwrap_or(&drawn.before)].map(|drawing| {
                let parts =
                    drawing.components.iter().filter_map(|part| drawn.bases.get(&part.base));
                parts.flatten().chain(&drawing.contours).map(|contour| contour.kinds.len()).sum()
            })
        });
        Self { masters, points }
    }
}

fn drawing(glyph: &Glyph) -> Drawing {
    let component = |part: &font_io::Component| Component {
        base: part.base.clone(),
        transform: part.transform.as_coeffs(),
    };
    Drawing {
        advance: Number(glyph.advance),
        contours: contours(&glyph.outline),
        components: glyph.components.iter().map(component).collect(),
    }
}

/// There are none if one of them cannot be read, which the report says already.
fn bases(family: &dyn Family, master: &Master) -> BTreeMap<String, Vec<Contour>> {
    if master.glyph.components.is_empty() {
        return BTreeMap::new();
    }
    let mut unplaced = master.clone();
    unplaced.glyph.components.iter_mut().for_each(|part| part.transform = Affine::IDENTITY);
    let outlines = font_io::placed_components(family, &unplaced).unwrap_or_default();
    master.glyph.bases().map(str::to_owned).zip(outlines.iter().map(contours)).collect()
}

fn contours(outline: &Outline) -> Vec<Contour> {
    let letter = |point: &outline_ops::ContourPoint| {
        let letter = match point.kind {
            PointKind::Move => 'm',
            PointKind::Line => 'l',
            PointKind::Cubic => 'c',
            PointKind::Quadratic => 'q',
            PointKind::OffCurve => 'o',
        };
        if point.smooth { letter.to_ascii_uppercase() } else { letter }
    };
    let contour = |contour: &outline_ops::Contour| {
        // Masters interpolate from their first on-curve points, whatever is listed before those.
        let start = contour.points.iter().position(|point| point.is_on_curve()).unwrap_or(0);
        let points = contour.points[start..].iter().chain(&contour.points[..start]);
        Contour {
            kinds: points.clone().map(letter).collect(),
            xy: points.flat_map(|point| [point.at.x, point.at.y]).map(Number).collect(),
        }
    };
    outline.contours.iter().map(contour).collect()
}
