//! TTFs from bytes to bytes. Results are read back with read-fonts.

mod fonts;

use font_io::{Family, Glif, Glyph, Master, Target, decomposed, open_binary};
use fonts::{ADVANCE, DOT, DOTTED, MATCHED, PLUS};
use kurbo::{Affine, BezPath, Point, Vec2};
use outline_ops::Outline;
use read_fonts::tables::glyf::{self, Anchor, CompositeGlyphFlags};
use read_fonts::types::{GlyphId, Tag};
use read_fonts::{FontRef, TableProvider};

fn open(bytes: &[u8]) -> Box<dyn Family> {
    open_binary("Test.ttf".as_ref(), bytes.to_vec(), Target::Binary).unwrap()
}

fn refusal(bytes: Vec<u8>) -> String {
    open_binary("Test.ttf".as_ref(), bytes, Target::Binary).err().unwrap().to_string()
}

fn outline(path: &str) -> Outline {
    Outline::from(&BezPath::from_svg(path).unwrap())
}

fn stage(
    font: &dyn Family,
    id: usize,
    mut edit: impl FnMut(usize, &mut Glyph),
) -> Result<f64, font_io::Error> {
    let mut masters = font.read(id).unwrap();
    masters.iter_mut().enumerate().for_each(|(index, master)| edit(index, &mut master.glyph));
    font.stage(id, &masters)
}

/// The new font, and the notes.
fn edited(bytes: &[u8], id: usize, edit: impl FnMut(usize, &mut Glyph)) -> (Vec<u8>, String) {
    let font = open(bytes);
    stage(&*font, id, edit).unwrap();
    let mut output = font.finish().unwrap();
    (output.files.pop().unwrap().1, output.notes.join("\n"))
}

fn glyph(bytes: &[u8], id: usize) -> glyf::Glyph<'_> {
    let font = FontRef::new(bytes).unwrap();
    let loca = font.loca(None).unwrap();
    loca.get_glyf(GlyphId::new(id as u32), &font.glyf().unwrap()).unwrap().unwrap()
}

fn components(bytes: &[u8], id: usize) -> Vec<glyf::Component> {
    let glyf::Glyph::Composite(glyph) = glyph(bytes, id) else { panic!("{id} is simple") };
    glyph.components().collect()
}

fn is_flagged(bytes: &[u8], id: usize) -> bool {
    match glyph(bytes, id) {
        glyf::Glyph::Simple(glyph) => glyph.has_overlapping_contours(),
        _ => components(bytes, id)[0].flags.contains(CompositeGlyphFlags::OVERLAP_COMPOUND),
    }
}

fn points(outline: &Outline) -> Vec<Point> {
    outline.contours.iter().flat_map(|contour| &contour.points).map(|point| point.at).collect()
}

#[test]
fn glyphs_that_are_staged_as_they_were_read_give_no_file() {
    for bytes in [fonts::fixed(), fonts::variable()] {
        let font = open(&bytes);
        assert_eq!(font.glyph_names(), fonts::NAMES);
        for id in 0..fonts::NAMES.len() {
            assert_eq!(stage(&*font, id, |_, _| {}), Ok(0.0));
            font.review_overlap_flag(id);
        }
        assert!(font.finish().unwrap().files.is_empty());
    }
}

#[test]
fn a_new_outline_updates_boxes_bearings_and_counts_and_nothing_else() {
    let old = fonts::fixed();
    let triangle = outline("M-20,-30 L300,800 L700,-30 Z");
    let (new, notes) = edited(&old, PLUS, |_, glyph| glyph.outline = triangle.clone());
    let font = FontRef::new(&new).unwrap();
    for id in [PLUS, DOTTED, MATCHED] {
        let all = glyph(&new, id);
        assert_eq!([all.x_min(), all.y_min(), all.x_max(), all.y_max()], [-20, -30, 700, 800]);
        assert_eq!(font.hmtx().unwrap().side_bearing(GlyphId::new(id as u32)), Some(-20));
    }
    let (head, hhea, maxp) = (font.head().unwrap(), font.hhea().unwrap(), font.maxp().unwrap());
    assert_eq!([head.x_min(), head.y_min(), head.x_max(), head.y_max()], [-20, -30, 700, 800]);
    assert_eq!(hhea.min_right_side_bearing().to_i16(), -100);
    assert_eq!((maxp.max_points(), maxp.max_composite_points()), (Some(4), Some(7)));
    assert_eq!(
        glyph(&new, DOT).offset_data().as_bytes(),
        glyph(&old, DOT).offset_data().as_bytes()
    );
    assert_eq!(font.table_data(Tag::new(b"Mine")).unwrap().as_bytes(), b"private");
    assert!(font.table_data(Tag::new(b"hdmx")).is_none() && notes.contains("dropped 'hdmx'"));
    assert_eq!(read_fonts::tables::compute_checksum(&new), 0xB1B0_AFBA);
}

#[test]
fn a_component_on_a_numbered_point_stays_where_it_was_in_every_master() {
    for old in [fonts::fixed(), fonts::variable()] {
        let (new, _) = edited(&old, PLUS, |_, glyph| glyph.outline.contours.reverse());
        // Point 0 of the dot is its handle at (0, 100), and point 2 of the plus is at (500, 350).
        assert_eq!(components(&new, MATCHED)[1].anchor, Anchor::Offset { x: 500, y: 250 });
        let place = |master: Master| master.glyph.components[1].transform;
        let places =
            |bytes| open(bytes).read(MATCHED).unwrap().into_iter().map(place).collect::<Vec<_>>();
        assert_eq!(places(&new), places(&old));
        assert!(!open(&new).read(MATCHED).unwrap()[0].glyph.hinted);
    }
}

#[test]
fn what_a_ttf_cannot_hold_is_an_error_for_that_glyph() {
    let font = open(&fonts::fixed());
    for (path, cause) in [
        ("M0,0 V32768 H9 Z", "16 bits"),
        ("M-20000,0 H20000 V9 Z", "16 bits"),
        ("M0,0 C0,9 9,9 9,0 Z", "cubic"),
        ("M0,0 V9 H9", "open contour"),
    ] {
        let error = stage(&*font, PLUS, |_, glyph| glyph.outline = outline(path)).unwrap_err();
        assert!(error.cause.contains("glyph plus") && error.cause.contains(cause), "{error}");
    }
    assert!(stage(&*font, PLUS, |_, glyph| glyph.advance = -1.0).is_err());
    assert!(stage(&*font, DOTTED, |_, glyph| glyph.outline = outline("M0,0 V9 H9 Z")).is_err());
    assert!(font.finish().unwrap().files.is_empty());
}

#[test]
fn offsets_grow_to_32_bits_when_the_glyphs_need_them() {
    let zigzag: String =
        (1..40_000).map(|step| format!(" L{},{}", step % 2 * 999, step % 3 * 999)).collect();
    let zigzag = outline(&format!("M0,0{zigzag} L5,5 Z"));
    let (new, _) = edited(&fonts::fixed(), 0, |_, glyph| glyph.outline = zigzag.clone());
    assert_eq!(FontRef::new(&new).unwrap().head().unwrap().index_to_loc_format(), 1);
    assert_eq!(open(&new).read(0).unwrap()[0].glyph.outline, zigzag);
    assert_eq!(glyph(&new, DOT).x_max(), 100);
}

#[test]
fn a_component_stops_lending_metrics_that_are_no_longer_the_composites() {
    let lends = |bytes: &[u8]| {
        components(bytes, DOTTED)[0].flags.contains(CompositeGlyphFlags::USE_MY_METRICS)
    };
    let (moved, _) = edited(&fonts::fixed(), PLUS, |_, glyph| {
        glyph.outline.transform(Affine::translate((5.0, 0.0)))
    });
    let (wider, _) = edited(&fonts::fixed(), PLUS, |_, glyph| glyph.advance += 20.0);
    assert!(lends(&moved) && !lends(&wider));
    let metrics = FontRef::new(&wider).unwrap().hmtx().unwrap();
    let advances = [0, 1, 2, 3, 4].map(|id| metrics.advance(GlyphId::new(id)).unwrap() - ADVANCE);
    assert_eq!(advances, [0, 20, 0, 0, 0]);
}

#[test]
fn overlap_flags_follow_the_outlines() {
    let (apart, _) = edited(&fonts::fixed(), PLUS, |_, glyph| drop(glyph.outline.contours.pop()));
    assert!(!is_flagged(&apart, PLUS) && !is_flagged(&apart, DOTTED));
    let (tall, _) =
        edited(&apart, PLUS, |_, glyph| glyph.outline = outline("M200,0 V650 H400 V0 Z"));
    assert!(!is_flagged(&tall, PLUS) && is_flagged(&tall, DOTTED));

    let mut glyphs = fonts::glyphs();
    let write_fonts::tables::glyf::Glyph::Simple(dot) = &mut glyphs[DOT] else { unreachable!() };
    dot.overlaps = true;
    let font = open(&fonts::builder(&glyphs).build());
    (0..glyphs.len()).for_each(|id| font.review_overlap_flag(id));
    assert_eq!(
        font.finish().unwrap().files[0].1,
        fonts::fixed(),
        "only the dot's flag is needless"
    );
}

#[test]
fn masters_are_the_shapes_at_the_peaks_of_the_glyph_and_its_parts() {
    let font = open(&fonts::variable());
    let masters = font.read(DOTTED).unwrap();
    let locations: Vec<_> = masters.iter().map(|master| master.location[0]).collect();
    assert_eq!(locations, [0.0, 0.5, 1.0]);
    assert_eq!(font.master_name(&masters[1]), "Test.ttf wght 650");
    for (master, (bar, dot)) in masters.iter().zip([(0.0, 0.0), (10.0, 15.0), (40.0, 30.0)]) {
        let points = points(&decomposed(&*font, master).unwrap());
        assert_eq!(
            (points[1].y, points[3].y, points[8].y),
            (350.0 + bar, 250.0 - bar, 700.0 + dot)
        );
        assert_eq!(master.glyph.advance, f64::from(ADVANCE) + bar);
    }
}

#[test]
fn edited_masters_come_back_exactly() {
    let old = fonts::variable();
    let mut random = fastrand::Rng::with_seed(3);
    for round in 0..200 {
        let mut wanted = Vec::new();
        let (new, _) = edited(&old, PLUS, |_, glyph| {
            // A stretch with a little noise, so that some points can be inferred and some cannot.
            let (stretch, noise) = (1.0 + random.f64(), f64::from(round % 3));
            let ring =
                (0..40).map(|step| Vec2::from_angle(f64::from(step) * -0.157) * 300.0 * stretch);
            let ring = ring.map(|at| (at + Vec2::new(random.f64(), random.f64()) * noise).round());
            let corners: Vec<_> = ring.map(|at| format!("{},{}", at.x, at.y)).collect();
            glyph.outline = outline(&format!("M{} Z", corners.join(" L")));
            glyph.advance += f64::from(random.u8(..));
            wanted.push(glyph.clone());
        });
        let font = open(&new);
        assert!(font.read(PLUS).unwrap().into_iter().map(|master| master.glyph).eq(wanted));
        assert_eq!(font.read(DOT), open(&old).read(DOT));
    }
}

#[test]
fn masters_that_would_not_interpolate_are_refused() {
    let font = open(&fonts::variable());
    let error = stage(&*font, PLUS, |master, glyph| glyph.outline.contours.truncate(master + 1));
    assert!(error.unwrap_err().cause.contains("no longer interpolate"));
}

#[test]
fn broken_containers_and_composites_are_named() {
    assert!(refusal(b"wOF2 and more".to_vec()).contains("table directory is cut short"));
    assert!(refusal(b"ttcf and more".to_vec()).contains("table directory lists"));
    for (base, cause) in [(DOTTED, "cycle"), (99, "does not have")] {
        let mut glyphs = fonts::glyphs();
        glyphs[DOTTED] = fonts::composite(&[(base, Anchor::Offset { x: 0, y: 0 })], [0; 4]).into();
        let error = refusal(fonts::builder(&glyphs).build());
        assert!(
            error.starts_with("Test.ttf: table 'glyf', glyph dotted") && error.contains(cause),
            "{error}"
        );
    }
}

#[test]
fn components_that_double_at_each_level_are_refused() {
    let mut glyphs = fonts::glyphs();
    for base in MATCHED..60 {
        glyphs.push(fonts::composite(&[(base, Anchor::Offset { x: 0, y: 0 }); 2], [0; 4]).into());
    }
    assert!(refusal(fonts::builder(&glyphs).build()).contains("unfolds"));
}

#[test]
fn a_truncated_font_is_refused_and_a_garbled_one_is_refused_or_written_readably() {
    let whole = fonts::variable();
    for length in 4..whole.len() - 3 {
        assert!(refusal(whole[..length].to_vec()).contains("cut short"), "{length}");
    }
    let mut random = fastrand::Rng::with_seed(5);
    let mut written = 0;
    for _ in 0..3000 {
        let mut bytes = whole.clone();
        bytes[random.usize(..whole.len())] = random.u8(..);
        let Ok(font) = open_binary("Test.ttf".as_ref(), bytes, Target::Binary) else { continue };
        let Ok(mut masters) = font.read(PLUS) else { continue };
        masters.iter_mut().for_each(|master| master.glyph.outline.contours.reverse());
        let Ok(output) = font.stage(PLUS, &masters).and_then(|_| font.finish()) else { continue };
        for (_, bytes) in output.files {
            assert_eq!(open(&bytes).read(PLUS).unwrap()[0].glyph.outline, masters[0].glyph.outline);
            written += 1;
        }
    }
    assert!(written > 1000, "{written}");
}

#[test]
fn a_ufo_has_each_glyph_where_a_rasteriser_draws_it() {
    let mut builder = fonts::builder(&fonts::glyphs());
    // The dot's left side bearing is 7, though its box starts at 0.
    let metrics =
        [0, 100, 7, 100, 100].map(|bearing: u16| [ADVANCE, bearing].map(u16::to_be_bytes));
    builder.add_raw(Tag::new(b"hmtx"), metrics.as_flattened().as_flattened().to_vec());
    let font = open_binary("Test.ttf".as_ref(), builder.build(), Target::Ufo).unwrap();
    let files = font.finish().unwrap().files;
    let glyph = |name: &str| {
        let (_, bytes) = files.iter().find(|(path, _)| path.ends_with(name)).unwrap();
        Glif::parse(bytes.clone()).unwrap().glyph().clone()
    };
    assert_eq!(points(&glyph("dot.glif").outline)[0], Point::new(7.0, 100.0));
    let dotted = glyph("dotted.glif");
    assert_eq!((dotted.advance, dotted.bases().collect()), (600.0, vec!["plus", "dot"]));
    assert_eq!(dotted.components[1].transform, Affine::translate((243.0, 600.0)));
}
