//! A run on a family in memory, given as the data that a front end would send.

use font_batch::{MemoryFamily, MemoryFont, Monitor, NOTHING_DONE, Options, Status, Task, run_on};
use kurbo::{BezPath, Rect, Shape};
use outline_ops::Outline;
use serde_json::{Value, from_value, json};

fn rectangle(right: f64, top: f64) -> Value {
    let outline = Outline::from(&Rect::new(0.0, 0.0, right, top).to_path(0.0));
    json!({"advance": 300, "outline": outline})
}

fn family() -> MemoryFamily {
    let source = |name, at, stem| {
        json!({
            "name": name, "location": [at], "hinted": ["l"],
            "glyphs": {"I": rectangle(stem, 700.0), "l": rectangle(stem, 750.0)},
            "layers": {"cut": {"I": rectangle(200.0, 100.0)}},
        })
    };
    let font = json!({"sources": [source("Light", 0, 50.0), source("Bold", 1, 150.0)]});
    from_value::<MemoryFont>(font).unwrap().into_family()
}

/// The source, the advance and the box of each change.
fn changes(family: &MemoryFamily) -> Vec<(usize, f64, Rect)> {
    let all = family.take_changes().into_iter();
    all.map(|c| (c.source, c.glyph.advance, BezPath::from(&c.glyph.outline).bounding_box()))
        .collect()
}

#[test]
fn each_master_gets_its_own_amount_and_hints_protect_a_glyph() {
    let task = json!({"action": {"embolden": {}}, "by_master": {"x": {"": 10, "Bold": 40}}});
    let (family, task, monitor) = (family(), from_value(task).unwrap(), Monitor::default());
    let report = run_on(&[&family], &task, &Options::default(), &monitor);
    let statuses: Vec<_> = report.glyphs().map(|glyph| glyph.status).collect();
    assert_eq!((statuses, monitor.progress()), (vec![Status::Changed, Status::Skipped], (2, 2)));
    let stem = |right| Rect::new(0.0, 0.0, right, 700.0);
    assert_eq!(changes(&family), [(0, 310.0, stem(60.0)), (1, 340.0, stem(190.0))]);
}

#[test]
fn operands_come_from_a_layer() {
    let task = json!({"action": {"combine": {"op": "difference"}}, "with_layer": "cut"});
    let (family, task) = (family(), from_value(task).unwrap());
    assert_eq!(run_on(&[&family], &task, &Options::default(), &Monitor::default()).error, None);
    let stem = |right| Rect::new(0.0, 100.0, right, 700.0);
    assert_eq!(changes(&family), [(0, 300.0, stem(50.0)), (1, 300.0, stem(150.0))]);
}

#[test]
fn a_cancelled_run_changes_nothing() {
    let (family, monitor) = (family(), Monitor::default());
    monitor.cancel();
    let task = Task::edit(outline_ops::Offset::by(5.0));
    assert_eq!(run_on(&[&family], &task, &Options::default(), &monitor).exit_status, NOTHING_DONE);
    assert_eq!(changes(&family), []);
}

#[test]
fn an_error_names_an_option_as_the_caller_spells_it() {
    let task = Task::edit(outline_ops::Offset::by(5.0).miter_limit(0.0));
    let options = from_value(json!({"option_names": {"miter_limit": "miterLimit"}})).unwrap();
    let error = run_on(&[&family()], &task, &options, &Monitor::default()).error.unwrap();
    assert!(error.cause.starts_with("miterLimit must"), "{error}");
}
