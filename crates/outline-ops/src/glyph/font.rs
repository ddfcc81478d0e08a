//! What the edit of one glyph asks of the font around it.

use super::error::Error;
use super::model::{Glyph, Master};

/// The font around a glyph. The more of it an implementation tells, the more an edit can protect.
pub trait Font {
    /// What holds for all masters.
    fn info(&self) -> &FontInfo;

    /// The glyph `name` as a component of `user` shows it, or `None` if there is no such glyph.
    ///
    /// # Errors
    /// [`Error::font`], if the glyph is there and cannot be read.
    fn base(&self, name: &str, user: &Master) -> Result<Option<Glyph>, Error>;

    /// All masters of another glyph, the default first. There are none if they are not known.
    ///
    /// # Errors
    /// [`Error::font`], if the glyph is there and cannot be read.
    fn masters(&self, _name: &str) -> Result<Vec<Master>, Error> {
        Ok(Vec::new())
    }

    /// The glyphs that include this one directly, in any master.
    fn users(&self, _name: &str) -> Vec<String> {
        Vec::new()
    }

    /// Whether another glyph gets the same edit, if that is known. If it is not, components make
    /// room for the edit of their bases, and a note says that those must be edited too.
    fn is_edited(&self, _name: &str) -> Option<bool> {
        None
    }

    /// The heights and the slant that a master declares.
    fn heights(&self, _master: &Master) -> Heights {
        Heights::default()
    }

    /// Whether a master holds only some glyphs, as an intermediate layer does. It need not have the
    /// anchors of the others.
    fn is_sparse(&self, _master: &Master) -> bool {
        false
    }

    /// What to call a master in a message.
    fn master_name(&self, master: &Master) -> String {
        format!("master {}", master.source)
    }
}

/// What holds for all masters of a font.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct FontInfo {
    /// Whether the glyph came without its font, so that no base glyph can be read.
    pub is_lone_glyph: bool,
    /// Whether it is compiled. No compiler will then turn its mirrored components or remove the
    /// overlaps between its components.
    pub is_binary: bool,
    /// Whether its glyphs have one width, which a weight change then keeps.
    pub fixed_pitch: bool,
    /// The sets of sources that interpolate. With fewer than two, all sources do.
    pub spaces: Vec<Space>,
}

/// Sources that interpolate with each other, as those of one designspace do.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(transparent))]
pub struct Space(
    /// Each [`Master::source`] with its normalised location, the default first.
    pub Vec<(usize, Vec<f64>)>,
);

impl Space {
    pub(super) fn location(&self, source: usize) -> Option<&Vec<f64>> {
        self.0.iter().find(|(other, _)| *other == source).map(|(_, location)| location)
    }
}

/// The heights that points aim at and a weight change keeps, and the slant that redrawing does.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Heights {
    /// The top of the small letters.
    pub x_height: Option<f64>,
    /// The top of the capitals.
    pub cap_height: Option<f64>,
    /// Degrees counter-clockwise from vertical.
    pub italic_angle: Option<f64>,
    /// The top of the ascenders.
    pub ascender: Option<f64>,
    /// The bottom of the descenders, which is negative.
    pub descender: Option<f64>,
}

impl Heights {
    /// Those that are known.
    pub(super) fn levels(self) -> Vec<f64> {
        [self.x_height, self.cap_height, self.ascender, self.descender]
            .into_iter()
            .flatten()
            .collect()
    }
}
