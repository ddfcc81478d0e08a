//! Small fonts to test on, built with write-fonts alone.

use kurbo::BezPath;
use read_fonts::types::{F2Dot14, Fixed, GlyphId, NameId, Tag};
use write_fonts::FontBuilder;
use write_fonts::tables::fvar::{AxisInstanceArrays, Fvar, VariationAxisRecord};
use write_fonts::tables::glyf::{
    Anchor, Bbox, Component, ComponentFlags, CompositeGlyph, GlyfLocaBuilder, Glyph, SimpleGlyph,
};
use write_fonts::tables::gvar::{GlyphDelta, GlyphDeltas, GlyphVariations, Gvar, Tent};
use write_fonts::tables::hmtx::{Hmtx, LongMetric};
use write_fonts::tables::{head::Head, hhea::Hhea, maxp::Maxp, post::Post};

pub const ADVANCE: u16 = 600;
pub const NAMES: [&str; 5] = [".notdef", "plus", "dot", "dotted", "matched"];
pub const PLUS: usize = 1;
pub const DOT: usize = 2;
pub const DOTTED: usize = 3;
pub const MATCHED: usize = 4;

pub fn simple(path: &str) -> SimpleGlyph {
    SimpleGlyph::from_bezpath(&BezPath::from_svg(path).unwrap()).unwrap()
}

pub fn composite(
    parts: &[(usize, Anchor)],
    [x_min, y_min, x_max, y_max]: [i16; 4],
) -> CompositeGlyph {
    let parts = parts.iter().map(|&(base, anchor)| {
        let flags = ComponentFlags { use_my_metrics: base == PLUS, ..Default::default() };
        let part = Component::new(GlyphId::new(base as u32), anchor, Default::default(), flags);
        (part, Bbox { x_min, y_min, x_max, y_max })
    });
    CompositeGlyph::try_from_iter(parts).unwrap()
}

/// Two crossing bars, a hinted dot, and two composites of them: one with offsets, and a hinted one
/// that puts point 0 of the dot on point 2 of the plus.
pub fn glyphs() -> Vec<Glyph> {
    let mut plus = simple("M100,250 V350 H500 V250 Z M250,100 V500 H350 V100 Z");
    plus.overlaps = true;
    let mut dot = simple("M0,50 Q0,100 50,100 Q100,100 100,50 Q100,0 50,0 Q0,0 0,50 Z");
    dot.instructions = vec![0x30, 0x31];
    let base = (PLUS, Anchor::Offset { x: 0, y: 0 });
    let dotted = composite(&[base, (DOT, Anchor::Offset { x: 250, y: 600 })], [100, 100, 500, 700]);
    let on_corner = Anchor::Point { base: 2, component: 0 };
    let mut matched = composite(&[base, (DOT, on_corner)], [100, 100, 600, 500]);
    matched.set_instructions(&[0x30]);
    vec![Glyph::Empty, plus.into(), dot.into(), dotted.into(), matched.into()]
}

pub fn builder(glyphs: &[Glyph]) -> FontBuilder<'static> {
    let mut outlines = GlyfLocaBuilder::new();
    for glyph in glyphs {
        outlines.add_glyph(glyph).unwrap();
    }
    let (glyf, loca, format) = outlines.build();
    let count = glyphs.len() as u16;
    let metric = |glyph: &Glyph| LongMetric::new(ADVANCE, glyph.bbox().map_or(0, |all| all.x_min));
    let head =
        Head { units_per_em: 1000, index_to_loc_format: format as i16, ..Default::default() };
    let mut maxp = write_fonts::dump_table(&Maxp::new(count)).unwrap();
    maxp[..4].copy_from_slice(&[0, 1, 0, 0]);
    maxp.resize(32, 0);
    let mut font = FontBuilder::new();
    font.add_table(&glyf).unwrap().add_table(&loca).unwrap().add_table(&head).unwrap();
    font.add_table(&Hhea { number_of_h_metrics: count, ..Default::default() }).unwrap();
    font.add_table(&Hmtx::new(glyphs.iter().map(metric).collect(), Vec::new())).unwrap();
    font.add_table(&Post::new_v2(NAMES)).unwrap().add_raw(Tag::new(b"maxp"), maxp);
    font.add_raw(Tag::new(b"hdmx"), vec![0; 8]).add_raw(Tag::new(b"Mine"), b"private".to_vec());
    font
}

pub fn fixed() -> Vec<u8> {
    builder(&glyphs()).build()
}

/// The same glyphs with one axis. The plus has an intermediate master at 0.5 and the dot has none.
pub fn variable() -> Vec<u8> {
    let tuple = |tent: [f32; 3], moves: &[Option<(i16, i16)>]| {
        let [start, peak, end] = tent.map(F2Dot14::from_f32);
        let delta = |step: &Option<_>| {
            step.map_or(GlyphDelta::optional(999, 999), |(x, y)| GlyphDelta::required(x, y))
        };
        GlyphDeltas::new(
            vec![Tent::new(peak, Some((start, end)))],
            moves.iter().map(delta).collect(),
        )
    };
    // The level bar thickens, by two given corners; the advance grows with it.
    let plus = |by: i16| {
        let mut moves = [None; 12];
        (moves[0], moves[2], moves[9]) = (Some((0, -by)), Some((0, by)), Some((by, 0)));
        moves
    };
    let mut dot = [None; 8];
    dot[0] = Some((0, 30));
    let variations = [
        vec![],
        vec![tuple([0.0, 0.5, 1.0], &plus(10)), tuple([0.5, 1.0, 1.0], &plus(40))],
        vec![tuple([0.0, 1.0, 1.0], &dot)],
        vec![],
        vec![],
    ];
    let variations =
        (0..).zip(variations).map(|(id, all)| GlyphVariations::new(GlyphId::new(id), all));
    let [minimum, maximum] = [400, 900].map(Fixed::from_i32);
    let axis =
        VariationAxisRecord::new(Tag::new(b"wght"), minimum, minimum, maximum, 0, NameId::new(256));
    let mut font = builder(&glyphs());
    font.add_table(&Fvar::new(AxisInstanceArrays::new(vec![axis], Vec::new()))).unwrap();
    font.add_table(&Gvar::new(variations.collect(), 1).unwrap()).unwrap();
    font.build()
}
