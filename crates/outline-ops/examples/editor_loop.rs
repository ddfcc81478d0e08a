//! The loop of a glyph editor on a norad glyph: hit-test, edit, map the selection, undo.
//!
//! Run it with `cargo run -p outline-ops --features norad --example editor_loop`.

use std::collections::BTreeSet;
use std::error::Error;

use norad::Glyph;
use outline_ops::kurbo::Point;
use outline_ops::{
    Change, DeletePoints, InsertPoint, Operation, Origin, Outline, PointId, Settings,
};

/// How near the pointer must be. An editor divides a few pixels by its zoom.
const REACH: f64 = 8.0;

/// A D whose bowl has a point at 375,375 that it does not need.
const GLIF: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<glyph name="D" format="2">
  <outline>
    <contour identifier="bowl">
      <point x="0" y="0" type="line"/>
      <point x="500" y="0" type="line"/>
      <point x="500" y="167"/>
      <point x="458" y="292"/>
      <point x="375" y="375" type="curve" smooth="yes"/>
      <point x="292" y="458"/>
      <point x="167" y="500"/>
      <point x="0" y="500" type="curve" name="top" identifier="top"/>
    </contour>
  </outline>
</glyph>"#;

#[derive(Clone, Debug, PartialEq)]
struct State {
    glyph: Glyph,
    selection: BTreeSet<PointId>,
}

struct Editor {
    now: State,
    history: Vec<State>,
    settings: Settings,
}

impl Editor {
    /// The on-curve point under the pointer.
    fn point_at(&self, pointer: Point) -> Option<PointId> {
        let outline = Outline::from(&self.now.glyph);
        let points = outline.contours.iter().enumerate().flat_map(|(contour, drawn)| {
            let on_curve = drawn.points.iter().enumerate().filter(|(_, at)| at.is_on_curve());
            on_curve.map(move |(point, at)| (PointId { contour, point }, at.at.distance(pointer)))
        });
        let near = points.filter(|(_, distance)| *distance <= REACH);
        near.min_by(|(_, a), (_, b)| a.total_cmp(b)).map(|(id, _)| id)
    }

    /// A click selects the point under the pointer; on a segment it inserts one first.
    fn click(&mut self, pointer: Point) -> Result<(), outline_ops::Error> {
        if self.point_at(pointer).is_none()
            && let Some(hit) = Outline::from(&self.now.glyph).nearest(pointer)?
            && hit.distance <= REACH
        {
            self.run(&Operation::InsertPoint(InsertPoint::at(hit.contour, hit.segment, hit.t)))?;
        }
        self.now.selection = self.point_at(pointer).into_iter().collect();
        Ok(())
    }

    fn delete_selection(&mut self) -> Result<f64, outline_ops::Error> {
        let mut options = DeletePoints::default();
        options.points = self.now.selection.iter().copied().collect();
        self.run(&Operation::DeletePoints(options))
    }

    /// What every menu item does. After an error, or if nothing changed, there is nothing to undo.
    fn run(&mut self, operation: &Operation) -> Result<f64, outline_ops::Error> {
        let edit = operation.run(&Outline::from(&self.now.glyph), &self.settings)?;
        if let Some(change) = edit.change(0) {
            self.history.push(self.now.clone());
            self.now.glyph.contours = change.outline.to_norad(&self.now.glyph);
            self.now.selection = mapped(&self.now.selection, change);
        }
        Ok(edit.report().distance)
    }

    fn undo(&mut self) {
        if let Some(earlier) = self.history.pop() {
            self.now = earlier;
        }
    }
}

/// The selected points that are still there, by their new positions.
fn mapped(selection: &BTreeSet<PointId>, change: &Change) -> BTreeSet<PointId> {
    let mut mapped = BTreeSet::new();
    for (contour, origins) in change.origins.iter().enumerate() {
        for (point, origin) in origins.iter().enumerate() {
            if matches!(origin, Origin::Point(old) if selection.contains(old)) {
                mapped.insert(PointId { contour, point });
            }
        }
    }
    mapped
}

fn main() -> Result<(), Box<dyn Error>> {
    let drawn = State { glyph: Glyph::parse_raw(GLIF.as_bytes())?, selection: BTreeSet::new() };
    let mut editor = Editor { now: drawn.clone(), history: vec![], settings: Settings::default() };

    editor.click(Point::new(378.0, 372.0))?;
    let moved = editor.delete_selection()?;
    println!("Deleted a point; the outline moved by {moved:.2} units.");
    let bowl = &editor.now.glyph.contours[0];
    assert!(bowl.points.len() == 5 && moved < 1.0 && editor.now.selection.is_empty());
    assert_eq!(bowl.identifier(), drawn.glyph.contours[0].identifier());
    assert_eq!(bowl.points[4], drawn.glyph.contours[0].points[7]);

    // The selection follows its point when a point before it is added.
    editor.click(Point::new(2.0, 499.0))?;
    editor.run(&Operation::InsertPoint(InsertPoint::at(0, 0, 0.5)))?;
    println!("Split the baseline; the selection is now {:?}.", editor.now.selection);
    assert_eq!(editor.now.selection, [PointId { contour: 0, point: 5 }].into());

    editor.click(Point::new(-3.0, 200.0))?;
    println!("Clicked on the stem, which now has a point more.");
    assert_eq!(editor.now.glyph.contours[0].points.len(), 7);

    (0..3).for_each(|_| editor.undo());
    println!("Undid all three; the glyph is as it was drawn.");
    assert_eq!(editor.now.glyph, drawn.glyph);
    Ok(())
}

#[test]
fn the_loop_runs() -> Result<(), Box<dyn Error>> {
    main()
}
