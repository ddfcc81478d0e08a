//! One `.glif` file.

mod glyphs_hints;
mod lib_data;
mod lib_keys;
mod new;
mod outline;
mod overlap_flag;
mod read;
mod style;
mod write;

pub use lib_keys::HINT_KEYS;
pub(crate) use lib_keys::Smartness;
pub(crate) use new::to_norad;
pub(crate) use overlap_flag::with_overlap_flag;

use crate::xml::{self, Text};
use crate::{Error, Glyph, limits};

/// A `.glif` file in memory, of format 1 or 2, that can be written again with a changed glyph.
///
/// ```
/// let text = r#"<glyph name="period" format="2">
///   <outline>
///     <contour>
///       <point x="0" y="0" type="line" name="foot"/> <!-- stays -->
///       <point x="90" y="0" type="line"/>
///       <point x="45" y="80" type="line"/>
///     </contour>
///   </outline>
/// </glyph>"#;
/// let glif = font_io::Glif::parse(text)?;
/// let mut glyph = glif.glyph().clone();
/// glyph.outline.contours[0].points[2].at.y = 75.5;
/// assert_eq!(glif.rewrite(&glyph)?, text.replace("80", "75.5").as_bytes());
/// # Ok::<(), font_io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Glif {
    text: Text,
    glyph: Glyph,
    pub(crate) smartness: Smartness,
}

impl Glif {
    /// Reads a file's bytes, which may be UTF-8, UTF-16 or Latin-1.
    ///
    /// # Errors
    /// They are no valid glyph, or are beyond the [limits]. The error has the line.
    pub fn parse(bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        let bytes = bytes.into();
        if bytes.len() as u64 > limits::GLIF_BYTES {
            return Err(Error::too_large(limits::GLIF_BYTES));
        }
        let text = Text::decode(bytes)?;
        let (glyph, smartness) = read::Elements::find(&xml::parse(text.as_str())?)?.glyph()?;
        Ok(Self { text, glyph, smartness })
    }

    /// A new file for a glyph of any format, with its components and anchors.
    ///
    /// # Errors
    /// A UFO cannot hold the glyph, as when its name has a control character.
    pub fn new(glyph: &Glyph) -> Result<Self, Error> {
        let bytes = to_norad(&glyph.name, glyph).and_then(|own| Ok(own.encode_xml()?));
        let refuse = |cause| Error::new(format!("{} cannot be a .glif file: {cause}", glyph.name));
        Self::parse(bytes.map_err(refuse)?)
    }

    /// The glyph in the file.
    pub fn glyph(&self) -> &Glyph {
        &self.glyph
    }

    /// The file with an edited copy of its [`glyph`](Self::glyph).
    ///
    /// Only the lines that must change differ. Contours and points keep their names and
    /// identifiers through their tags, and lib entries that index the outline follow it.
    ///
    /// # Errors
    /// The outline is not valid, or components or anchors were added.
    pub fn rewrite(&self, edited: &Glyph) -> Result<Vec<u8>, Error> {
        edited.outline.validate().map_err(|error| Error::new(error.to_string()))?;
        let document = xml::parse(self.text.as_str())?;
        let text = write::edited_text(&read::Elements::find(&document)?, &self.glyph, edited)?;
        Ok(self.text.encode(text))
    }

    /// The file's bytes, as they were read.
    pub fn bytes(&self) -> Vec<u8> {
        self.text.encode(self.text.as_str().to_owned())
    }
}
