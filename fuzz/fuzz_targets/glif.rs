//! A `.glif` file is refused, or it is written back byte for byte and takes an edit faithfully.

#![no_main]

use font_io::{Glif, Glyph};
use libfuzzer_sys::fuzz_target;
use outline_ops::kurbo::Affine;
use outline_ops::{Contour, ContourPoint, PointKind};

/// Changes every kind of thing that the writer can change, each if a bit of `choice` says so.
fn edit(glyph: &mut Glyph, choice: usize) {
    let bit = |number: usize| choice >> number & 1 == 1;
    let contours = &mut glyph.outline.contours;
    if bit(0) {
        contours.pop();
    }
    if bit(1) {
        *contours = contours.iter().rev().map(Contour::reversed).collect();
    }
    if bit(2) {
        contours.push(Contour::new(vec![ContourPoint::new((0.5, -3.0), PointKind::Line)]));
    }
    if bit(3) {
        glyph.outline.transform(Affine::scale(0.3));
        glyph.components.iter_mut().for_each(|part| part.transform = Affine::scale(0.5));
        glyph.anchors.iter_mut().for_each(|anchor| anchor.at.y = 7.0);
        glyph.advance = 11.0;
    }
    if bit(4) && !glyph.components.is_empty() {
        glyph.components.remove(0);
    }
    glyph.hinted &= bit(5);
}

/// All but the tags, which a new file gives anew.
fn meaning(glyph: &Glyph) -> impl PartialEq + std::fmt::Debug {
    let points = |contour: &Contour| -> Vec<_> {
        contour
            .points
            .iter()
            .map(|point| (point.at, point.kind, point.smooth, point.named))
            .collect()
    };
    let contours: Vec<_> = glyph.outline.contours.iter().map(points).collect();
    let parts: Vec<_> = glyph.components.iter().map(|part| (&part.base, part.transform)).collect();
    (contours, parts, &glyph.anchors, glyph.advance, glyph.hinted, &glyph.code_points)
}

fuzz_target!(|bytes: &[u8]| {
    let Ok(glif) = Glif::parse(bytes) else { return };
    assert_eq!(glif.rewrite(glif.glyph()).unwrap(), bytes);

    let mut glyph = glif.glyph().clone();
    edit(&mut glyph, bytes.iter().map(|&byte| usize::from(byte)).sum());
    let again = Glif::parse(glif.rewrite(&glyph).unwrap()).unwrap();
    assert_eq!(meaning(again.glyph()), meaning(&glyph));
});
