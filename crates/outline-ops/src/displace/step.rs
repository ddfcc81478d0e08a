//! What a caller asks of a displacement.

use kurbo::{Point, Vec2};

use crate::Settings;

/// How a place on an edge should move.
#[derive(Clone, Copy, Default)]
pub(crate) struct Step {
    /// What it shares with the ink around it.
    pub shift: Vec2,
    /// What changes the weight.
    pub pen: Vec2,
}

impl Step {
    pub(super) fn whole(self) -> Vec2 {
        self.shift + self.pen
    }
}

/// A place on an edge of the source.
#[derive(Clone, Copy)]
pub(crate) struct EdgePoint {
    pub contour: usize,
    pub segment: usize,
    pub t: f64,
    pub at: Point,
    /// The unit normal that points out of the ink.
    pub normal: Vec2,
}

#[derive(Clone, Copy)]
pub(crate) struct Limits<'a> {
    pub(super) settings: &'a Settings,
    /// A thousandth of the em.
    pub(super) unit: f64,
    /// How far a corner may grow, in multiples of the pen.
    pub miter: Option<f64>,
    /// How narrow a stroke or a gap may get. Without this, neither they nor overlaps are looked for.
    pub narrowest: Option<f64>,
    /// The heights below and above which no point may go.
    pub heights: [Option<f64>; 2],
    /// Whether any step changes the weight.
    pub has_pen: bool,
}

impl<'a> Limits<'a> {
    pub fn none(settings: &'a Settings) -> Self {
        Self {
            settings,
            unit: settings.scaled(1.0),
            miter: None,
            narrowest: None,
            heights: [None; 2],
            has_pen: true,
        }
    }
}
