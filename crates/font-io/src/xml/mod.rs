//! XML that remembers where everything stands, so that errors name lines and edits stay small.

mod encoding;
mod nodes;
mod parse;
pub(crate) mod plist;
mod splice;

pub(crate) use encoding::Text;
#[cfg(feature = "projects")]
pub use encoding::read_text;
pub(crate) use nodes::{elements, excerpt, fault, line_of, name_of, number, root, text_of};
pub(crate) use parse::parse;
#[cfg(feature = "projects")]
pub(crate) use quick_xml::escape::escape as escaped;
pub(crate) use splice::Splices;
