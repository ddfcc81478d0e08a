//! The first promise, for every operation: the report's distance is a true bound, and no crossing
//! is new without a note. `SEEDS=2000` tries more drawings.

mod cases;
mod edges;
mod layers;
mod properties;

use kurbo::BezPath;
use outline_ops::{Edit, NoteKind, Outline, Rounding, Settings};

fn outline(svg: &str) -> Outline {
    Outline::from(&BezPath::from_svg(svg).unwrap())
}

fn svg(outline: &Outline) -> String {
    BezPath::from(outline).to_svg()
}

fn notes(edit: &Edit) -> Vec<NoteKind> {
    edit.report().notes.iter().map(|note| note.kind).collect()
}

fn on_grid(round: Rounding) -> Settings {
    let mut settings = Settings::default();
    settings.round = round;
    settings
}
