//! What the proof needs to draw the glyphs of one family, before and after a run.

mod figure;

use std::collections::{BTreeMap, BTreeSet};

use font_io::{Family, Master};
use kurbo::Point;
use outline_ops::{Outline, largest_move};
use rayon::prelude::*;
use serde::Serialize;

use crate::revised::Revised;
use crate::survey::Survey;
pub use figure::Figure;

#[derive(Debug, Default)]
pub struct Sketches {
    /// The glyphs that have a report, and the composites that change with their bases.
    pub glyphs: Vec<Sketch>,
    /// Those glyphs and their bases. A glyph's key is twice its number, and one more once changed.
    pub figures: BTreeMap<usize, Figure>,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Sketch {
    pub name: String,
    /// There are none if it cannot be read.
    pub masters: Vec<MasterSketch>,
    /// The keys of its figures.
    before: usize,
    after: Option<usize>,
    /// The points of the first master before and after, those of its components included.
    points: [usize; 2],
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct MasterSketch {
    name: String,
    source: usize,
    pub location: Vec<f64>,
    /// The x-height and the cap height, where the font gives them.
    heights: Vec<f64>,
    /// Its ends, before and after.
    largest_move: Option<[Point; 2]>,
}

impl Sketches {
    /// `after` shows the run's changes, and `reported` names the glyphs that have a report.
    pub fn new<'a>(
        after: &Revised,
        survey: &Survey,
        reported: impl Iterator<Item = &'a str>,
    ) -> Self {
        let (before, count) = (after.original, after.glyph_names().len());
        let is_edited = Vec::from_iter((0..count).map(|glyph| after.edited(glyph).is_some()));
        let changes = Vec::from_iter(survey.marked_bases(&is_edited).iter().map(Option::is_some));
        let mut shown: BTreeSet<usize> = reported.filter_map(|name| after.number(name)).collect();
        shown.extend((0..count).filter(|&glyph| changes[glyph]));

        let key =
            |glyph: usize, is_after: bool| 2 * glyph + usize::from(is_after && changes[glyph]);
        let drawn =
            shown.iter().flat_map(|&glyph| survey.bases_of(glyph).into_iter().chain([glyph]));
        let keys: BTreeSet<_> =
            drawn.flat_map(|glyph| [key(glyph, false), key(glyph, true)]).collect();
        let figure = |own: usize| {
            let is_after = own % 2 == 1;
            let family = if is_after { after } else { before };
            let base = |name: &str| Some(key(after.number(name)?, is_after));
            (own, Figure::new(family, family.read(own / 2).unwrap_or_default(), &base))
        };
        let sketch = |glyph: usize| {
            let sides =
                [before, after].map(|family| (family, family.read(glyph).unwrap_or_default()));
            let whole = |master: usize| {
                sides.each_ref().map(|(family, all)| whole(*family, all.get(master)))
            };
            let master = |(index, master): (usize, &Master)| {
                let metrics = before.metrics(master);
                let inks = changes[glyph].then(|| whole(index));
                MasterSketch {
                    name: before.master_name(master),
                    source: master.source,
                    location: master.location.clone(),
                    heights: [metrics.x_height, metrics.cap_height].into_iter().flatten().collect(),
                    largest_move: inks.and_then(|[old, new]| largest_move(&old, &new).ok()?),
                }
            };
            Sketch {
                name: before.glyph_names()[glyph].clone(),
                masters: sides[0].1.iter().enumerate().map(master).collect(),
                before: key(glyph, false),
                after: changes[glyph].then(|| key(glyph, true)),
                points: whole(0).map(|own| own.contours.iter().map(|own| own.points.len()).sum()),
            }
        };
        Self {
            glyphs: shown.into_par_iter().map(sketch).collect(),
            figures: keys.into_par_iter().map(figure).collect(),
        }
    }
}

/// A master's contours, with those of its components if they can be placed.
fn whole(family: &dyn Family, master: Option<&Master>) -> Outline {
    let whole = |own: &Master| {
        font_io::decomposed(family, own).unwrap_or_else(|_| own.glyph.outline.clone())
    };
    master.map(whole).unwrap_or_default()
}
