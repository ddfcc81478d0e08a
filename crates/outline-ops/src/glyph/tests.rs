//! The glyph layer on a font in memory. Every expected number follows from the rectangles by hand.

use kurbo::{Affine, BezPath, Point, Rect, Shape};

use super::{
    Anchor, Cause, Component, Decompose, Edit, Editor, Font, Glyph, GlyphSet, Master, Moves,
    Options, Reason, Source,
};
use crate::{
    BooleanOp, Check, Clean, Combine, DeletePoints, Direction, Embolden, Operation, Outline,
    PointId, RemoveOverlap, Settings,
};

fn drawn(name: &str, advance: f64, path: &str) -> Glyph {
    Glyph::new(name, advance, Outline::from(&BezPath::from_svg(path).unwrap()))
}

fn composite(name: &str, advance: f64, parts: &[(&str, f64)]) -> Glyph {
    let part = |&(base, x): &(&str, f64)| Component::new(base, Affine::translate((x, 0.0)));
    Glyph { components: parts.iter().map(part).collect(), ..drawn(name, advance, "") }
}

fn font() -> GlyphSet {
    let mut stem = drawn("I", 300.0, "M100,0 H200 V700 H100 Z");
    stem.anchors.push(Anchor::new("top", (150.0, 700.0)));
    GlyphSet::from_iter([
        stem,
        drawn("bar", 0.0, "M0,300 H300 V400 H0 Z"),
        drawn("dot", 0.0, "M-50,800 H50 V900 H-50 Z"),
        composite("Ibar", 300.0, &[("I", 0.0), ("bar", 0.0)]),
        composite("Idot", 300.0, &[("I", 0.0), ("dot", 150.0)]),
        composite("II", 600.0, &[("I", 0.0), ("I", 300.0)]),
        composite("loop", 0.0, &[("loop", 0.0)]),
    ])
}

fn edit(font: &GlyphSet, name: &str, when: Decompose, operation: &Operation) -> Edit {
    let settings = Settings::default();
    let editor = Editor::new(font, Options::default().decompose(when), &settings);
    editor.edit(&font.masters(name).unwrap(), operation).unwrap()
}

fn reasons(edit: &Edit) -> Vec<Reason> {
    edit.report.notes.iter().filter_map(|note| note.reason.clone()).collect()
}

fn area(edit: &Edit) -> f64 {
    BezPath::from(&edit.glyph(0).unwrap().outline).area()
}

/// Light, middle and bold masters of `a`, each with an advance of 600.
fn family(paths: [&str; 3]) -> GlyphSet {
    let source = |(path, at): (&str, f64)| Source {
        location: vec![at],
        glyphs: [("a".into(), drawn("a", 600.0, path))].into(),
        ..Source::default()
    };
    let sources = paths.into_iter().zip([0.0, 0.5, 1.0]).map(source).collect();
    GlyphSet { sources, ..GlyphSet::default() }
}

#[test]
fn components_that_keep_an_edit_from_its_effect_are_noted_or_decomposed() {
    let operand = drawn("", 0.0, "M-10,500 H400 V800 H-10 Z").outline;
    for (operation, reason, ink) in [
        (Operation::RemoveOverlap(RemoveOverlap::default()), Reason::ComponentsOverlap, 90_000.0),
        (
            Operation::Combine(Combine::new(BooleanOp::Difference, operand)),
            Reason::ComponentsNotCut,
            70_000.0,
        ),
    ] {
        let kept = edit(&font(), "Ibar", Decompose::Never, &operation);
        assert!(kept.is_unchanged());
        assert_eq!(reasons(&kept), [reason]);
        let flat = edit(&font(), "Ibar", Decompose::Overlapping, &operation);
        assert_eq!((area(&flat), reasons(&flat)), (ink, vec![]));
    }
}

#[test]
fn advances_anchors_and_components_follow_a_weight_change() {
    let bolder = |name| {
        let edit =
            edit(&font(), name, Decompose::Never, &Operation::Embolden(Embolden::by(40.0, 0.0)));
        edit.glyph(0).unwrap().clone()
    };
    let offsets = |glyph: &Glyph| -> Vec<f64> {
        glyph.components.iter().map(|part| part.transform.translation().x).collect()
    };
    let stem = bolder("I");
    assert_eq!(BezPath::from(&stem.outline).bounding_box(), Rect::new(100.0, 0.0, 240.0, 700.0));
    assert_eq!((stem.advance, stem.anchors[0].at), (340.0, Point::new(170.0, 700.0)));
    assert_eq!((bolder("Idot").advance, offsets(&bolder("Idot"))), (340.0, vec![0.0, 170.0]));
    assert_eq!((bolder("II").advance, offsets(&bolder("II"))), (680.0, vec![0.0, 340.0]));
}

#[test]
fn a_direction_stays_only_if_a_composite_depends_on_it() {
    let clean = Operation::Clean(Clean { direction: Some(Direction::Cw), ..Clean::default() });
    let bound = edit(&font(), "bar", Decompose::Never, &clean);
    assert!(bound.is_unchanged());
    assert_eq!(reasons(&bound), [Reason::DirectionsInUse("Ibar".into())]);
    assert_eq!(area(&edit(&font(), "dot", Decompose::Never, &clean)), -10_000.0);
}

#[test]
fn an_empty_master_is_compatible_and_its_advance_follows() {
    let font = family(["M0,0 H100 V500 H0 Z", "", "M0,0 H200 V500 H0 Z"]);
    let settings = Settings::default();
    let editor = Editor::new(&font, Options::default(), &settings);
    assert_eq!(editor.check(&font.masters("a").unwrap(), &Check::default()).unwrap().findings, []);
    let bolder = edit(&font, "a", Decompose::Never, &Operation::Embolden(Embolden::by(60.0, 0.0)));
    assert_eq!([0, 1, 2].map(|master| bolder.glyph(master).unwrap().advance), [660.0; 3]);
    assert_eq!(bolder.report.notes, []);
}

#[test]
fn a_numbered_point_is_not_deleted_from_masters_that_differ() {
    let font = family(["M0,0 H100 V500 H0 Z", "M0,0 H50 H150 V500 H0 Z", "M0,0 H200 V500 H0 Z"]);
    let points = vec![PointId { contour: 0, point: 1 }];
    let operation = Operation::DeletePoints(DeletePoints { points, ..DeletePoints::default() });
    let edit = edit(&font, "a", Decompose::Never, &operation);
    assert!(edit.is_unchanged());
    assert!(matches!(reasons(&edit)[..], [Reason::Incompatible(_)]));
}

#[test]
fn a_cycle_is_an_error_that_names_its_master() {
    let (font, settings) = (font(), Settings::default());
    let editor = Editor::new(&font, Options::default().decompose(Decompose::Always), &settings);
    let masters = [Master::from(composite("user", 0.0, &[("loop", 0.0)]))];
    let error = editor.check(&masters, &Check::default()).unwrap_err();
    assert_eq!(error.master, Some(0));
    assert!(matches!(error.cause, Cause::Cycle(names) if names == ["user", "loop", "loop"]));
}

#[test]
fn node_data_follows_its_point_as_glyphs_numbers_it() {
    let mut before = drawn("a", 0.0, "M0,0 H50 H100 V100 H0 Z");
    before.outline.contours[0].points.iter_mut().zip(0..).for_each(|(p, tag)| p.tag = Some(tag));
    let mut after = before.clone();
    after.outline.contours[0].points.remove(1);
    let key = |node| format!("com.schriftgestaltung.Glyphs.nodeUserData.0.{node}");
    let moves = Moves::between(&before, &after);
    assert_eq!(
        [0, 1, 4].map(|node| moves.node_key(&key(node))),
        [None, Some(key(0)), Some(key(3))]
    );
}
