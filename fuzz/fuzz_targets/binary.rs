//! A TTF or an OTF is refused, or it takes edits, and the font that comes out opens and has them.

#![no_main]

use font_io::{Family, Glif, Master, Target, decomposed, open_binary};
use libfuzzer_sys::fuzz_target;
use outline_ops::kurbo::{Affine, Point};
use outline_ops::{RemoveOverlap, Settings, remove_overlap};

/// Enough for every kind of glyph in one font, and few enough to keep the runs short.
const GLYPHS: usize = 16;
/// More points than this try the patience of the fuzzer, not the reader or the writer.
const POINTS: usize = 200;

fn open(bytes: Vec<u8>, target: Target) -> Result<Box<dyn Family>, font_io::Error> {
    open_binary("Fuzz.ttf".as_ref(), bytes, target)
}

/// Changes every kind of thing that the writer can change, each if a bit of `choice` says so.
fn edit(font: &dyn Family, masters: &mut [Master], choice: usize) {
    let bit = |number: usize| choice >> number & 1 == 1;
    for master in masters {
        if let Some(whole) = decomposed(font, master).ok().filter(|_| bit(0)) {
            master.glyph.outline = whole;
            master.glyph.components.clear();
        }
        let glyph = &mut master.glyph;
        if bit(1) && glyph.point_count() < POINTS {
            let mut settings = Settings::default();
            settings.truetype = font.info().writes_truetype;
            if let Ok(edit) = remove_overlap(&glyph.outline, &RemoveOverlap::default(), &settings) {
                edit.apply([&mut glyph.outline]);
            }
        }
        if bit(2) {
            glyph.outline.transform(Affine::scale(1.5));
            glyph.advance += 10.0 * (master.source + 1) as f64;
        }
        if bit(3) {
            glyph.outline.contours.pop();
        }
        glyph.hinted &= bit(4);
    }
}

fn points(master: &Master) -> impl Iterator<Item = (Point, bool)> {
    let points = master.glyph.outline.contours.iter().flat_map(|contour| &contour.points);
    points.map(|point| (point.at, point.is_on_curve()))
}

/// Stages edits, and returns the masters that each glyph should have afterwards.
fn edit_all(font: &dyn Family, choice: usize) -> Vec<(usize, Vec<Master>)> {
    let edited = |glyph: usize| {
        let old = font.read(glyph).ok()?;
        old.iter().for_each(|master| drop((font.metrics(master), font.master_name(master))));
        let mut new = old.clone();
        edit(font, &mut new, choice + 5 * glyph);
        font.review_overlap_flag(glyph);
        Some((glyph, if new != old && font.stage(glyph, &new).is_ok() { new } else { old }))
    };
    (0..font.glyph_names().len().min(GLYPHS)).filter_map(edited).collect()
}

fn assert_has(font: &dyn Family, glyph: usize, wanted: &[Master]) {
    // A master whose deltas all vanished is no longer listed.
    for master in font.read(glyph).unwrap_or_default() {
        let Some(wanted) = wanted.iter().find(|other| other.location == master.location) else {
            continue;
        };
        let rounded = |(at, is_on_curve): (Point, bool)| ((at + (0.5, 0.5)).floor(), is_on_curve);
        assert!(points(&master).eq(points(wanted).map(rounded)), "{master:?}\n{wanted:?}");
    }
}

fuzz_target!(|bytes: &[u8]| {
    let choice: usize = bytes.iter().map(|&byte| usize::from(byte)).sum();
    let target = if choice.is_multiple_of(5) { Target::Ufo } else { Target::Binary };
    let Ok(font) = open(bytes.to_vec(), target) else { return };
    let wanted = edit_all(&*font, choice);
    for (path, bytes) in font.finish().map(|output| output.files).unwrap_or_default() {
        if target == Target::Binary {
            let written = open(bytes, target).unwrap();
            wanted.iter().for_each(|(glyph, masters)| assert_has(&*written, *glyph, masters));
        } else if path.extension().is_some_and(|extension| extension == "glif") {
            Glif::parse(bytes).unwrap();
        }
    }
});
