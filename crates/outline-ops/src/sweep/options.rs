//! The options that offsets, emboldening and strokes share.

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
    /// Pointed, but a bevel beyond the miter limit, as in PostScript, SVG and Skia.
    MiterOrBevel,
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
