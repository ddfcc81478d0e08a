//! The options of the three operations.

use kurbo::Point;

use crate::PointId;

/// A miter may be this many times as long as the distance, as in SVG: corners of 29° stay pointed.
const MITER_LIMIT: f64 = 4.0;

/// A distance in font units: one for the whole family, or one for each master.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(untagged, expecting = "a number, or one for each master"))]
pub enum Amount {
    /// The same in every master.
    All(f64),
    /// One for each master, in their order.
    Each(Vec<f64>),
}

impl Amount {
    /// The amount of one master, if it has one.
    pub fn of(&self, master: usize) -> Option<f64> {
        match self {
            Self::All(amount) => Some(*amount),
            Self::Each(amounts) => amounts.get(master).copied(),
        }
    }
}

impl Default for Amount {
    fn default() -> Self {
        Self::All(0.0)
    }
}

impl From<f64> for Amount {
    fn from(amount: f64) -> Self {
        Self::All(amount)
    }
}

impl From<Vec<f64>> for Amount {
    fn from(amounts: Vec<f64>) -> Self {
        Self::Each(amounts)
    }
}

/// The shape of an outer corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Join {
    /// Pointed, and cut off at the miter limit.
    #[default]
    Miter,
    /// An arc.
    Round,
    /// A line from one edge's end to the next one's start.
    Bevel,
}

/// The end of a stroke.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Cap {
    /// Flat at the end point.
    #[default]
    Butt,
    /// An arc.
    Round,
    /// Flat, half a width beyond the end point.
    Square,
}

/// What a changing width changes evenly with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Taper {
    /// The arc length.
    #[default]
    Length,
    /// The parameter: every segment takes the same share, however long it is.
    Parameter,
}

/// The options of [`offset`](crate::offset()).
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Offset {
    /// How far every edge moves: outward if positive, inward if negative.
    pub distance: Amount,
    /// The shape of the corners that open up.
    pub join: Join,
    /// How far a miter may reach from its corner, in distances. At least 1; default 4.
    pub miter_limit: f64,
    /// How far the result may lie from the true offset. Default 0.25 units per 1,000 of em, and
    /// less near a hairline.
    pub tolerance: Option<f64>,
    /// Give one segment for each source segment and remove nothing, so that the result
    /// interpolates with its source. The report's distance says how far off that is.
    pub keep_points: bool,
}

impl Offset {
    /// The default options with this distance.
    pub fn by(distance: impl Into<Amount>) -> Self {
        Self {
            distance: distance.into(),
            join: Join::Miter,
            miter_limit: MITER_LIMIT,
            tolerance: None,
            keep_points: false,
        }
    }
}

impl Default for Offset {
    fn default() -> Self {
        Self::by(0.0)
    }
}

/// The options of [`embolden`](crate::embolden()), and the metrics that it keeps.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Embolden {
    /// How much thicker upright stems get; thinner if negative.
    pub x: Amount,
    /// How much thicker level strokes get; thinner if negative.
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
    /// As [`Offset::miter_limit`].
    pub miter_limit: f64,
    /// As [`Offset::tolerance`].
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

/// The width of a stroke at one on-curve point.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct WidthAt {
    /// The point.
    pub point: PointId,
    /// The width there.
    pub width: Amount,
}

/// The options of [`stroke`](crate::stroke()).
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Stroke {
    /// The width at the start of each contour.
    pub width: Amount,
    /// The width at the end of an open contour, and halfway round a closed one. Default: `width`.
    pub end_width: Option<Amount>,
    /// Widths at single points. In a contour that has any, the width runs from each to the next;
    /// the ends of an open contour that have none take `width` and `end_width`.
    pub widths: Vec<WidthAt>,
    /// What a changing width changes evenly with.
    pub taper: Taper,
    /// The ends of open contours.
    pub cap: Cap,
    /// The outside of corners.
    pub join: Join,
    /// How far a miter may reach from its corner, in half widths. At least 1; default 4.
    pub miter_limit: f64,
    /// The nib's thickness as a share of its width, above 0 and up to 1. Default 1, a circle.
    pub nib_ratio: f64,
    /// The direction of the nib's width, in degrees counter-clockwise from the x axis.
    pub nib_angle: f64,
    /// As [`Offset::tolerance`].
    pub tolerance: Option<f64>,
}

impl Stroke {
    /// The default options with this width.
    pub fn of_width(width: impl Into<Amount>) -> Self {
        Self {
            width: width.into(),
            end_width: None,
            widths: Vec::new(),
            taper: Taper::Length,
            cap: Cap::Butt,
            join: Join::Miter,
            miter_limit: MITER_LIMIT,
            nib_ratio: 1.0,
            nib_angle: 0.0,
            tolerance: None,
        }
    }
}

impl Default for Stroke {
    fn default() -> Self {
        Self::of_width(0.0)
    }
}
