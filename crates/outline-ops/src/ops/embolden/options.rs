//! The options of [`embolden`](crate::embolden()).

use kurbo::Point;

use crate::options::options;
use crate::{Amount, Join};

options! {
    /// The options of [`embolden`](crate::embolden()), and the metrics that it keeps.
    pub struct Embolden {
        /// How much thicker vertical stems get; thinner if negative.
        pub x: Amount,
        /// How much thicker horizontal strokes get; thinner if negative.
        pub y: Amount,
        /// The glyph's advance. Default: the glyph's own if it is known, or else one that no ink
        /// reaches.
        pub advance: Option<Amount>,
        /// Grow into the side bearings, so that the advance stays. It is on by itself in a font
        /// that is known to be fixed-pitch.
        pub keep_advance: bool,
        /// The x-height. Default: the font's if it is known, or else half the em.
        pub x_height: Option<Amount>,
        /// The cap height. Default: the font's if it is known.
        pub cap_height: Option<Amount>,
        /// Keep the baseline, the heights and their overshoots.
        pub keep_heights: bool = true,
        /// The shape of outer corners.
        pub join: Join,
        /// How far a miter may reach from its corner, in multiples of the distance that the edges
        /// move; at least 1.
        pub miter_limit: f64 = 4.0,
        /// How far the result may lie from the true shape. Default: 0.25 per 1,000 of em, and less
        /// near a hairline.
        pub tolerance: Option<f64>,
        /// Keep the contours and points of the source, overlaps included, so that the result
        /// interpolates with it. The report's distance says how far off that is.
        pub keep_points: bool,
        /// No stroke thins and no gap closes beyond this, unless it is narrower already. With 0 they
        /// may vanish. Default: 8 per 1,000 of em.
        pub min_stroke: Option<f64>,
        /// The degrees by which stems lean, counter-clockwise from vertical. Default: the font's if
        /// it is known, or else that of the glyph's own stems.
        pub italic_angle: Option<Amount>,
    }
}

impl Embolden {
    /// The default options with these amounts.
    pub fn by(x: impl Into<Amount>, y: impl Into<Amount>) -> Self {
        Self::default().x(x).y(y)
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
