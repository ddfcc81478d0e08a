//! Reading and rewriting one `.glif` file.

use font_io::{Glif, Glyph, limits};
use kurbo::Affine;
use outline_ops::{Contour, ContourPoint, PointKind};

const TRIANGLE: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<glyph name="a" format="2">
  <advance width="500"/>
  <outline>
    <contour>
      <point x="0" y="0" type="line"/>
      <point x="1000" y="0" type="line"/>
      <point x="50" y="80" type="line"/>
    </contour>
  </outline>
</glyph>
"#;

fn edited(text: &str, edit: impl FnOnce(&mut Glyph)) -> String {
    let glif = Glif::parse(text).unwrap();
    let mut glyph = glif.glyph().clone();
    edit(&mut glyph);
    String::from_utf8(glif.rewrite(&glyph).unwrap()).unwrap()
}

fn line_to(x: f64, y: f64) -> ContourPoint {
    ContourPoint::new((x, y), PointKind::Line)
}

fn utf16(text: &str, pair: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{}", text.replace("UTF-8", "UTF-16")).encode_utf16().flat_map(pair).collect()
}

#[test]
fn every_ordinary_spelling_reads_alike_and_survives_an_edit() {
    let spellings: [fn(&str) -> Vec<u8>; 12] = [
        |text| format!("\u{feff}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "").into(),
        |text| text.replace('"', "'").into(),
        |text| text.replace("<point", "<!-- <point/> --><point").into(),
        |text| text.replace(r#"line"/>"#, r#"line"></point>"#).into(),
        |text| text.replace("<outline>", "<note/><lib/><outline><contour/>").into(),
        |text| text.replace("1000", "1e3").replace(r#"x="0""#, r#"name="" x=" +0.0""#).into(),
        |text| text.replace(r#"format="2""#, r#"format="1""#).into(),
        |text| utf16(text, u16::to_le_bytes),
        |text| utf16(text, u16::to_be_bytes),
        |text| [text.replace("UTF-8", "ISO-8859-1").as_bytes(), b"<!-- \xe9 -->"].concat(),
    ];
    let plain = Glif::parse(TRIANGLE).unwrap();
    let mut taller = plain.glyph().clone();
    taller.outline.contours[0].points[2].at.y = 90.5;
    for spell in spellings {
        let glif = Glif::parse(spell(TRIANGLE)).unwrap();
        assert_eq!(glif.glyph(), plain.glyph());
        assert_eq!(glif.rewrite(plain.glyph()).unwrap(), spell(TRIANGLE));
        assert_eq!(glif.rewrite(&taller).unwrap(), spell(&TRIANGLE.replace("80", "90.5")));
    }
}

#[test]
fn faults_are_named_with_their_line() {
    let nested = "<a>".repeat(limits::XML_DEPTH) + "<outline>";
    for (old, new, line, cause) in [
        ("1000", "12,5", 7, "x=\"12,5\", which is not a number; write the decimal comma"),
        ("1000", "NaN", 7, "not a finite number"),
        ("1000", "-inf", 7, "not a finite number"),
        ("1000", "1e999", 7, "not a finite number"),
        ("1000", "1e200", 7, "within ±1e15"),
        (r#" y="80""#, "", 8, "point has no y"),
        (r#"80" type="line""#, r#"80" type="Line""#, 8, "type=\"Line\""),
        (r#"80" type="line""#, r#"80" type="move""#, 8, "must be the first"),
        (r#"<point x="50""#, r#"<pt x="50""#, 8, "<pt> cannot stand in <contour>"),
        ("</outline>", "</outline><outline/>", 10, "second <outline>"),
        (r#"format="2""#, r#"format="3""#, 2, "not 1 or 2"),
        ("</glyph>\n", "", 10, "not well-formed"),
        ("  <outline>", "<<<<<<< HEAD\n<outline>", 4, "merge conflict"),
        ("<outline>", &nested, 4, "nest beyond"),
        ("<glyph ", "<!DOCTYPE glyph [<!ENTITY a 'b'>]><glyph ", 2, "entities"),
    ] {
        let error = Glif::parse(TRIANGLE.replace(old, new)).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(error.line, Some(line), "{error}");
    }
}

#[test]
fn too_many_points_are_refused() {
    let points = r#"<contour><point x="0" y="0"/>"#.to_owned()
        + &r#"<point x="1" y="1" type="line"/>"#.repeat(limits::POINTS);
    let error = Glif::parse(TRIANGLE.replace("<contour>", &points)).unwrap_err();
    assert!(error.cause.contains("limit of 200000 points"), "{error}");
}

#[test]
fn new_lines_follow_the_style_of_the_file() {
    let file = |lines: &str| {
        format!("<glyph name='a' format='2'>\n\t<outline>\n{lines}\t</outline>\n</glyph>")
            .replace('\n', "\r\n")
    };
    let old = "\t\t<contour>\n\t\t\t<point type='line' x='1.0' y='2' />\n\t\t</contour>\n";
    let new =
        "\t\t<contour>\n\t\t\t<point smooth='yes' type='line' x='0' y='0.125' />\n\t\t</contour>\n";
    let written = edited(&file(old), |glyph| {
        let mut point = line_to(-0.0, 0.125);
        point.smooth = true;
        glyph.outline.contours.push(Contour::new(vec![point]));
    });
    assert_eq!(written, file(&[old, new].concat()));
}

#[test]
fn only_true_comments_outlive_a_contour() {
    let markup = "<?note <!-- ?><![CDATA[<!-- no -->]]><!-- yes --><contour>";
    let text =
        edited(&TRIANGLE.replace("<contour>", markup), |glyph| glyph.outline.contours.clear());
    assert!(text.contains("<outline>\n    <!-- yes -->\n  </outline>"), "{text}");
}

#[test]
fn names_and_comments_follow_their_points_and_no_identifier_repeats() {
    let text = TRIANGLE
        .replace(
            r#"80" type="line"/>"#,
            r#"80" type="line" name="top" identifier="t"/> <!-- tip -->"#,
        )
        .replace(r#"1000" y="0" type="line"/>"#, r#"1000" y="0" type="line"/><!-- far -->"#);
    let written = edited(&text, |glyph| {
        let points = &mut glyph.outline.contours[0].points;
        *points = vec![points[2], points[0], points[2]];
    });
    let expected = r#"
    <contour>
      <point x="50" y="80" type="line" name="top" identifier="t"/> <!-- tip -->
      <point x="0" y="0" type="line"/>
      <point x="50" y="80" type="line"/>
    </contour>
    <!-- far -->
  </outline>"#;
    assert!(written.contains(expected), "{written}");
}

#[test]
fn the_anchors_of_format_1_are_anchors() {
    let anchor = r#"<contour><point x="5" y="6" type="move" name="top"/></contour></outline>"#;
    let text = TRIANGLE.replace(r#"format="2""#, r#"format="1""#).replace("</outline>", anchor);
    let written = edited(&text, |glyph| {
        assert_eq!((glyph.outline.contours.len(), glyph.anchors[0].name.as_str()), (1, "top"));
        glyph.anchors[0].at.x = 7.0;
    });
    assert_eq!(written, text.replace(r#"x="5""#, r#"x="7""#));
}

#[test]
fn elements_that_are_missing_are_added() {
    for empty in ["<glyph name='a'/>", "<glyph name='a'>\n  <outline/>\n</glyph>"] {
        let written = edited(empty, |glyph| {
            glyph.advance = 30.0;
            glyph.outline.contours.push(Contour::new(vec![line_to(1.0, 2.0)]));
        });
        let glyph = Glif::parse(written).unwrap().glyph().clone();
        assert_eq!(
            (glyph.advance, glyph.outline.contours[0].points[0].at),
            (30.0, (1.0, 2.0).into())
        );
    }
}

#[test]
fn a_lib_that_could_not_follow_an_edit_is_refused_when_read() {
    for entry in [
        "<key>public.objectLibs</key><dict><key>i</key></dict>",
        "<key>com.schriftgestaltung.Glyphs.ComponentInfo</key><array><dict><key>i</key></dict></array>",
    ] {
        let text =
            TRIANGLE.replace("</glyph>", &format!("<lib><dict>{entry}</dict></lib></glyph>"));
        assert!(Glif::parse(text).unwrap_err().to_string().contains("the key i has no value"));
    }
}

#[test]
fn lib_entries_follow_the_outline() {
    let file = |outline: &str, lib: &str| {
        let lib = lib.replace('@', "com.schriftgestaltung.");
        format!("<glyph name='a'><outline>{outline}</outline><lib><dict>{lib}</dict></lib></glyph>")
    };
    let info = |index, name| {
        format!(
            "<dict><key>index</key><integer>{index}</integer><key>name</key><string>{name}</string></dict>"
        )
    };
    let kept = "<contour><point x='1' y='1' type='line'/><point x='2' y='2' type='line' identifier='q'/></contour>";
    let before = file(
        &format!(
            "<component base='b'/><contour identifier='p'><point x='0' y='0' type='line'/></contour><component base='c' xOffset='4'/>{kept}"
        ),
        &format!(
            "<key>@Glyphs.shapeOrder</key><string>CPCP</string>\
             <key>@Glyphs.ComponentInfo</key><array>{}{}</array>\
             <key>@componentsLocked</key><array><true/><false/></array>\
             <key>@Glyphs.nodeUserData.0.0</key><string>gone</string>\
             <key>@Glyphs.nodeUserData.1.0</key><string>at q</string>\
             <key>public.objectLibs</key><dict><key>p</key><dict/><key>q</key><dict/></dict>\
             <key>public.truetype.instructions</key><dict><key>assembly</key><string>IUP[0]</string></dict>\
             <key>unknown</key><string>two\n lines</string>",
            info(0, "b"),
            info(1, "c")
        ),
    );
    let after = file(
        &format!("<component base='c' yOffset='9'/>{kept}"),
        &format!(
            "<key>@Glyphs.shapeOrder</key><string>PC</string>\
             <key>@Glyphs.ComponentInfo</key><array>{}</array>\
             <key>@componentsLocked</key><array><false/></array>\
             <key>@Glyphs.nodeUserData.0.0</key><string>at q</string>\
             <key>public.objectLibs</key><dict><key>q</key><dict/></dict>\
             <key>unknown</key><string>two\n lines</string>",
            info(0, "c")
        ),
    );
    let written = edited(&before, |glyph| {
        assert!(std::mem::take(&mut glyph.hinted));
        glyph.outline.contours.remove(0);
        glyph.components.remove(0);
        glyph.components[0].transform = Affine::translate((0.0, 9.0));
    });
    assert_eq!(written, after);
}

#[test]
fn random_edits_read_back_as_they_were_made() {
    let text = include_str!("../../../testdata/Sample-Regular.ufo/glyphs/H_.glif");
    let shape = |glyph: &Glyph| -> Vec<Vec<_>> {
        let points = |contour: &Contour| contour.points.iter().map(|p| (p.at, p.smooth)).collect();
        glyph.outline.contours.iter().map(points).collect()
    };
    for seed in 0..300 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut expected = Vec::new();
        let written = edited(text, |glyph| {
            let contours = &mut glyph.outline.contours;
            contours.push(contours[random.usize(..3)].clone());
            contours.push(Contour::new(vec![line_to(random.f64(), 1e-9 * random.f64())]));
            random.shuffle(contours);
            contours.truncate(random.usize(..6));
            for points in contours.iter_mut().map(|contour| &mut contour.points) {
                random.shuffle(points);
                points[0].at.x += random.f64();
                points[0].smooth = random.bool();
            }
            expected = shape(glyph);
        });
        assert_eq!(shape(Glif::parse(written.as_str()).unwrap().glyph()), expected, "seed {seed}");
        norad::Glyph::parse_raw(written.as_bytes()).unwrap();
    }
}
