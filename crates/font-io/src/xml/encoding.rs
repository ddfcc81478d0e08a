//! From bytes to text, and back in the same encoding.

use crate::Error;

/// The text of a UTF-8 or UTF-16 file of at most `limit` bytes, without its byte-order mark.
///
/// # Errors
/// The file cannot be read, is too large, or is no such text.
#[cfg(feature = "projects")]
pub fn read_text(path: &std::path::Path, limit: u64) -> Result<String, Error> {
    let bytes = crate::files::read_file(path, limit)?;
    let text = Text::decode(bytes).map_err(|error| error.in_file(path))?;
    Ok(text.as_str().trim_start_matches('\u{feff}').to_owned())
}

#[derive(Clone, Copy, Debug)]
enum Encoding {
    Utf8,
    Utf16 { big_endian: bool },
    Latin1,
}

/// The text of an XML file, with its byte-order mark if it has one.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    text: String,
    encoding: Encoding,
}

impl Text {
    pub fn decode(bytes: Vec<u8>) -> Result<Self, Error> {
        let encoding = match bytes[..] {
            [0xFF, 0xFE, ..] | [b'<', 0, ..] => Encoding::Utf16 { big_endian: false },
            [0xFE, 0xFF, ..] | [0, b'<', ..] => Encoding::Utf16 { big_endian: true },
            _ if !bytes.is_ascii() && declares_latin1(&bytes) => Encoding::Latin1,
            _ => Encoding::Utf8,
        };
        let text = match encoding {
            Encoding::Utf8 => String::from_utf8(bytes).map_err(|error| {
                let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
                let line = valid.split(|&byte| byte == b'\n').count();
                Error::new("it is not UTF-8 text").on_line(line).advise("save it as UTF-8")
            })?,
            Encoding::Utf16 { big_endian } => {
                let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
                let (pairs, rest) = bytes.as_chunks();
                let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
                match text {
                    Ok(text) if rest.is_empty() => text,
                    _ => return Err(Error::new("it starts as UTF-16 text, but is damaged")),
                }
            }
            Encoding::Latin1 => bytes.into_iter().map(char::from).collect(),
        };
        Ok(Self { text, encoding })
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Encodes an edited copy, to which only ASCII was added.
    pub fn encode(&self, edited: String) -> Vec<u8> {
        match self.encoding {
            Encoding::Utf8 => edited.into_bytes(),
            Encoding::Utf16 { big_endian } => {
                let pair = if big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                edited.encode_utf16().flat_map(pair).collect()
            }
            Encoding::Latin1 => edited.chars().map(|character| character as u8).collect(),
        }
    }
}

/// Windows-1252 counts too: it differs only in punctuation, which keeps its bytes either way.
fn declares_latin1(bytes: &[u8]) -> bool {
    let declaration = bytes.split(|&byte| byte == b'>').next().unwrap_or_default();
    let declaration = String::from_utf8_lossy(declaration).to_ascii_lowercase();
    let names = ["iso-8859-1", "latin1", "latin-1", "windows-1252", "cp1252"];
    declaration.starts_with("<?xml") && names.iter().any(|name| declaration.contains(name))
}
