//! The options of [`scale`](crate::scale()).

use crate::options::options;
use crate::{Amount, Embolden};

options! {
    /// The options of [`scale`](crate::scale()).
    pub struct Scale {
        /// The factor of the width.
        pub x: Amount = Amount::All(1.0),
        /// The factor of the height.
        pub y: Amount = Amount::All(1.0),
        /// How much thicker vertical stems get than they were; thinner if negative.
        pub stem_x: Amount,
        /// How much thicker horizontal strokes get than they were; thinner if negative.
        pub stem_y: Amount,
        /// The glyph's advance before scaling. Default: the glyph's own if it is known.
        pub advance: Option<Amount>,
    }
}

impl Scale {
    /// The default options with these factors.
    pub fn by(x: impl Into<Amount>, y: impl Into<Amount>) -> Self {
        Self::default().x(x).y(y)
    }

    /// The change of weight that follows the change of size.
    pub(crate) fn added_weight(&self) -> Embolden {
        Embolden::by(self.stem_x.clone(), self.stem_y.clone()).keep_points(true)
    }
}
