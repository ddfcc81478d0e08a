//! Which of a glyph's heights stay when its weight changes.

/// The share of a height within which an edge counts as on its line, overshoot included.
pub(super) const ON_LINE: f64 = 0.05;

/// The lines of a font above the baseline.
#[derive(Clone, Copy)]
pub(crate) struct Lines {
    pub x_height: f64,
    pub cap_height: Option<f64>,
}

/// How some ink relates to the lines.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Stance {
    /// Its bottom and its top stay, as a letter's do.
    Spans,
    /// Its bottom stays, as that of a period does.
    Stands,
    /// Its top stays, as that of a quote or of a dot below a letter does.
    Hangs,
    /// It grows about its middle, as a minus does.
    Floats,
    /// It lies above the small letters, and keeps its gap to them.
    Accent,
}

impl Stance {
    /// How far its middle rises, in halves of what a horizontal stroke gains.
    pub fn rise(self) -> f64 {
        match self {
            Self::Spans | Self::Floats => 0.0,
            Self::Stands | Self::Accent => 1.0,
            Self::Hangs => -1.0,
        }
    }
}

impl Lines {
    /// The x-height of a font that does not state one, for 1,000 units per em.
    pub const X_HEIGHT: f64 = 500.0;

    pub fn is_on(height: f64, y: f64) -> bool {
        (y - height).abs() <= ON_LINE * height
    }

    /// The stance of ink from one height to another.
    pub fn stance(self, [bottom, top]: [f64; 2]) -> Stance {
        /// The top of the capitals, as a multiple of the x-height, if the font does not state it.
        const CAPITALS: f64 = 1.4;
        /// What reaches this share of the x-height is as tall as a letter.
        const TALL: f64 = 0.75;
        let (x_height, near) = (self.x_height, ON_LINE * self.x_height);
        let cap_height = self.cap_height.unwrap_or(CAPITALS * x_height);
        match () {
            () if bottom > x_height => Stance::Accent,
            () if top <= near && bottom < -near => Stance::Hangs,
            () if bottom <= near && top >= TALL * x_height => Stance::Spans,
            () if bottom <= near => Stance::Stands,
            () if top >= (1.0 - ON_LINE) * cap_height || top == x_height => Stance::Hangs,
            () => Stance::Floats,
        }
    }
}
