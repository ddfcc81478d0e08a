//! Which way contours run.

use kurbo::ParamCurveArea;

use crate::{Contour, Outline};

/// The way that an outer contour runs, with y upwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Direction {
    /// Counter-clockwise, as in PostScript.
    #[default]
    Ccw,
    /// Clockwise, as in TrueType.
    Cw,
}

impl Direction {
    /// The way that the largest closed contour runs, if any has an area.
    ///
    /// A font's convention is the direction of most of its glyphs.
    pub fn of(outline: &Outline) -> Option<Self> {
        let area = |contour: &Contour| contour.segments().map(|s| s.curve.signed_area()).sum();
        Self::of_largest(&mut outline.contours.iter().filter(|c| c.is_closed()).map(area))
    }

    pub(crate) fn of_largest(areas: &mut dyn Iterator<Item = f64>) -> Option<Self> {
        let largest = areas.fold(
            0.0,
            |most: f64, area| if area_size(area) > area_size(most) { area } else { most },
        );
        (largest != 0.0).then_some(if largest > 0.0 { Self::Ccw } else { Self::Cw })
    }
}

/// An area without its last digits, which change when its contour is reversed. They must not decide
/// which of two copies is the larger, or each run would reverse both.
pub(crate) fn area_size(area: f64) -> f32 {
    area.abs() as f32
}
