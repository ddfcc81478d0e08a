//! A binary of any format is refused, or it takes edits, and the font that comes out opens and has them.

#![no_main]

use font_io::{Family, Glif, Master, Target, decomposed, open_binaries};
use libfuzzer_sys::fuzz_target;
use outline_ops::kurbo::{Affine, BezPath, Point, Shape};
use outline_ops::{RemoveOverlap, Settings, remove_overlap};

/// Enough for every kind of glyph in one font, and few enough to keep the runs short.
const GLYPHS: usize = 16;
/// More points than this try the patience of the fuzzer, not the reader or the writer.
const POINTS: usize = 200;

fn open(bytes: Vec<u8>, target: Target) -> Result<Vec<Box<dyn Family>>, font_io::Error> {
    open_binaries("Fuzz.ttf".as_ref(), bytes, target)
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

/// Whether `endchar` may build a glyph from others, which it then follows: it has a contour of theirs.
fn may_follow(font: &dyn Family, glyph: usize, master: &Master) -> bool {
    let shapes = |master: &Master| -> Vec<Vec<_>> {
        let contours = master.glyph.outline.contours.iter();
        contours
            .map(|own| own.points.windows(2).map(|two| two[1].at - two[0].at).collect())
            .collect()
    };
    let own = shapes(master);
    let others = (0..font.glyph_names().len().min(GLYPHS)).filter(|&other| other != glyph);
    let mut others = others.filter_map(|other| font.read(other).ok());
    font.info().writes_postscript
        && others.any(|other| shapes(&other[0]).iter().any(|shape| own.contains(shape)))
}

/// Stages edits, and returns the masters that each glyph should have afterwards.
fn edit_all(font: &dyn Family, choice: usize) -> Vec<(usize, Vec<Master>)> {
    let edited = |glyph: usize| {
        let old = font.read(glyph).ok()?;
        old.iter().for_each(|master| drop((font.metrics(master), font.master_name(master))));
        let mut new = old.clone();
        edit(font, &mut new, choice + 5 * glyph);
        font.review_overlap_flag(glyph);
        if new != old && font.stage(glyph, &new).is_ok() {
            return Some((glyph, new));
        }
        (!may_follow(font, glyph, &old[0])).then_some((glyph, old))
    };
    (0..font.glyph_names().len().min(GLYPHS)).filter_map(edited).collect()
}

fn assert_has(font: &dyn Family, glyph: usize, wanted: &[Master]) {
    // A master whose deltas all vanished is no longer listed.
    for master in font.read(glyph).unwrap_or_default() {
        let Some(wanted) = wanted.iter().find(|other| other.location == master.location) else {
            continue;
        };
        if font.info().writes_postscript {
            // A charstring has no lone points, and starts on the curve.
            let area = |own: &Master| BezPath::from(&own.glyph.outline).area();
            let slack = 1.0 + 1e-3 * BezPath::from(&wanted.glyph.outline).perimeter(1.0);
            assert!((area(&master) - area(wanted)).abs() < 30.0 * slack, "{master:?}\n{wanted:?}");
            continue;
        }
        let rounded = |(at, is_on_curve): (Point, bool)| ((at + (0.5, 0.5)).floor(), is_on_curve);
        assert!(points(&master).eq(points(wanted).map(rounded)), "{master:?}\n{wanted:?}");
    }
}

fuzz_target!(|bytes: &[u8]| {
    let choice: usize = bytes.iter().map(|&byte| usize::from(byte)).sum();
    // Compressing is slow, so it is seldom asked for.
    let target = match choice % 20 {
        0..=3 => Target::Ufo,
        4 => Target::Woff,
        5 => Target::Woff2,
        _ => Target::Unpacked,
    };
    let Ok(fonts) = open(bytes.to_vec(), target) else { return };
    let wanted: Vec<_> = fonts.iter().map(|font| edit_all(&**font, choice)).collect();
    let Ok(outputs) = fonts.iter().map(|font| font.finish()).collect::<Result<Vec<_>, _>>() else {
        return;
    };
    for (path, bytes) in outputs.into_iter().flat_map(|output| output.files) {
        if target != Target::Ufo {
            let written = match open(bytes, Target::Binary) {
                // A font that is mostly zeros packs better than a real one may.
                Err(error) if error.cause.contains("unpacks beyond") => return,
                other => other.unwrap(),
            };
            // Outlines that have become alike are one family.
            for (font, wanted) in
                written.iter().zip(&wanted).filter(|_| written.len() == fonts.len())
            {
                wanted.iter().for_each(|(glyph, masters)| assert_has(&**font, *glyph, masters));
            }
        } else if path.extension().is_some_and(|extension| extension == "glif") {
            Glif::parse(bytes).unwrap();
        }
    }
});
