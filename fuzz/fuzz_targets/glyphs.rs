//! A `.glyphs` file is refused, or it stays byte for byte and takes an edit faithfully.

#![no_main]

use font_io::{Glyph, open_glyphs};
use libfuzzer_sys::fuzz_target;
use outline_ops::kurbo::{Affine, Vec2};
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
        for part in &mut glyph.components {
            part.transform = part.transform.with_translation(Vec2::new(f64::from(bit(6)), 0.0));
        }
        glyph.anchors.iter_mut().for_each(|anchor| anchor.at.y = 0.0);
        glyph.advance = 11.0;
    }
    if bit(4) && !glyph.components.is_empty() {
        glyph.components.remove(0);
    }
    glyph.hinted &= bit(5);
}

/// All but the tags, which a new file gives anew.
fn meaning(glyph: &Glyph) -> impl PartialEq + std::fmt::Debug {
    let point = |point: &ContourPoint| (point.at, point.kind, point.smooth, point.named);
    let points = |contour: &Contour| Vec::from_iter(contour.points.iter().map(point));
    let contours: Vec<_> = glyph.outline.contours.iter().map(points).collect();
    let parts: Vec<_> = glyph.components.iter().map(|part| (&part.base, part.transform)).collect();
    (contours, parts, &glyph.anchors, glyph.hinted, &glyph.code_points)
}

fuzz_target!(|bytes: &[u8]| {
    let choice: usize = bytes.iter().map(|&byte| usize::from(byte)).sum();
    let layer = (choice >> 7 & 7 == 0).then_some("background");
    let open = |bytes: &[u8]| open_glyphs("fuzz.glyphs".as_ref(), bytes.to_vec(), layer);
    let Ok(family) = open(bytes) else { return };
    let readable =
        || (0..family.glyph_names().len()).filter_map(|i| Some((i, family.read(i).ok()?)));

    for (glyph, masters) in readable() {
        family.stage(glyph, &masters).unwrap();
        for master in &masters {
            family.master_name(master);
            family.read_layer("background", master).ok();
            font_io::decomposed(family.as_ref(), master).ok();
        }
    }
    assert!(family.finish().unwrap().files.is_empty());

    let mut staged = Vec::new();
    for (glyph, mut masters) in readable() {
        masters.iter_mut().for_each(|master| edit(&mut master.glyph, choice));
        // An edit that removes the node of a corner component is refused.
        staged.extend(family.stage(glyph, &masters).ok().map(|_| (glyph, masters)));
    }
    let Some((_, written)) = family.finish().unwrap().files.pop() else { return };
    let again = open(&written).unwrap();
    for (glyph, masters) in staged {
        let read = again.read(glyph).unwrap();
        assert_eq!(read.len(), masters.len());
        for (read, edited) in read.iter().zip(&masters) {
            assert_eq!(meaning(&read.glyph), meaning(&edited.glyph));
            assert!(layer.is_some() || read.glyph.advance == edited.glyph.advance);
        }
    }
});
