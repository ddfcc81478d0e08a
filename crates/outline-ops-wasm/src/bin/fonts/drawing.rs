//! One master of a glyph, on its way to the page and back.

use font_io::{Glyph, Metrics};
use outline_ops::kurbo::Point;
use outline_ops::{Outline, Tag};
use serde::{Deserialize, Serialize};

/// What the page shows.
#[derive(Serialize)]
pub struct Drawing {
    pub master: String,
    pub location: Vec<f64>,
    pub advance: f64,
    pub outline: Outline,
    pub point_names: Vec<(Tag, String)>,
    pub anchors: Vec<(String, Point)>,
    pub bases: Vec<String>,
    /// The contours of all components, if their base glyphs are at hand.
    pub components: Outline,
    pub heights: Heights,
    pub italic_angle: f64,
}

#[derive(Serialize)]
pub struct Heights {
    ascender: Option<f64>,
    cap_height: Option<f64>,
    x_height: Option<f64>,
    descender: Option<f64>,
}

impl Drawing {
    /// The drawing of a glyph that belongs to no family.
    pub fn new(glyph: Glyph, metrics: &Metrics) -> Self {
        let Metrics { ascender, cap_height, x_height, descender, .. } = *metrics;
        Self {
            master: String::new(),
            location: Vec::new(),
            advance: glyph.advance,
            bases: glyph.bases().map(String::from).collect(),
            outline: glyph.outline,
            point_names: glyph.point_names,
            anchors: glyph.anchors.into_iter().map(|anchor| (anchor.name, anchor.at)).collect(),
            components: Outline::default(),
            heights: Heights { ascender, cap_height, x_height, descender },
            italic_angle: metrics.italic_angle,
        }
    }
}

/// What the page may change.
#[derive(Deserialize)]
pub struct Edited {
    advance: f64,
    outline: Outline,
    anchors: Vec<Point>,
    /// Whether the outline includes what were components.
    decomposed: bool,
}

impl Edited {
    /// Changes the glyph, and says whether that cost it its hints.
    pub fn apply(self, glyph: &mut Glyph) -> bool {
        let loses_hints = glyph.hinted && (self.decomposed || glyph.outline != self.outline);
        glyph.hinted &= !loses_hints;
        (glyph.advance, glyph.outline) = (self.advance, self.outline);
        glyph.anchors.iter_mut().zip(self.anchors).for_each(|(anchor, at)| anchor.at = at);
        if self.decomposed {
            glyph.components.clear();
        }
        loses_hints
    }
}
