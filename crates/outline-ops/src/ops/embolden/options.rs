//! The options of [`embolden`](crate::embolden()).

use kurbo::Point;

use crate::sweep::options::MITER_LIMIT;
use crate::{Amount, Join};

/// The options of [`embolden`](crate::embolden()), and the metrics that it keeps.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Embolden {
    /// How much thicker vertical stems get; thinner if negative.
    pub x: Amount,
    /// How much thicker horizontal strokes get; thinner if negative.
    pub y: Amount,
    /// The glyph's advance. Without it the glyph is taken to have one that no ink reaches.
    pub advance: Option<Amount>,
    /// Grow into the side bearings, so that the advance stays.
    pub keep_advance: bool,
    /// The font's x-height. Default: half the em.
    pub x_height: Option<Amount>,
    /// The font's cap height.
    pub cap_height: Option<Amount>,
    /// Keep the baseline, the heights and their overshoots. Default true.
    pub keep_heights: bool,
    /// The shape of the corners that open up.
    pub join: Join,
    /// As [`Offset::miter_limit`](crate::Offset::miter_limit).
    pub miter_limit: f64,
    /// As [`Offset::tolerance`](crate::Offset::tolerance).
    pub tolerance: Option<f64>,
}

impl Embolden {
    /// The default options with these amounts.
    pub fn by(x: impl Into<Amount>, y: impl Into<Amount>) -> Self {
        Self {
            x: x.into(),
            y: y.into(),
            advance: None,
            keep_advance: false,
            x_height: None,
            cap_height: None,
            keep_heights: true,
            join: Join::Miter,
            miter_limit: MITER_LIMIT,
            tolerance: None,
        }
    }

    /// What to add to a master's advance: `x`, or nothing if the advance is kept or zero.
    pub fn advance_change(&self, master: usize) -> f64 {
        let stays = self.keep_advance || self.advance_of(master) == Some(0.0);
        if stays { 0.0 } else { self.x.of(master).unwrap_or(0.0) }
    }

    /// Where an anchor of a master goes. It keeps its height, and follows the middle of the stems,
    /// or the side bearing that it lies on or beyond.
    pub fn moved_anchor(&self, master: usize, at: Point) -> Point {
        let share = match self.advance_of(master) {
            _ if at.x <= 0.0 => 0.0,
            Some(advance) if at.x >= advance => 1.0,
            _ => 0.5,
        };
        Point::new(at.x + share * self.advance_change(master), at.y)
    }

    fn advance_of(&self, master: usize) -> Option<f64> {
        self.advance.as_ref()?.of(master)
    }
}

impl Default for Embolden {
    fn default() -> Self {
        Self::by(0.0, 0.0)
    }
}
