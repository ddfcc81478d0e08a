//! How a project is opened, and where it is written.

use std::path::PathBuf;

use crate::NewMaster;

/// Where a [`Project`](crate::Project) is written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Destination {
    /// Nowhere.
    #[default]
    Nowhere,
    /// Over the files that changed.
    InPlace,
    /// To a path at which nothing is yet: the font itself if there is one, and otherwise a folder
    /// that receives the fonts, laid out as they were.
    Path(PathBuf),
}

/// How to open a [`Project`](crate::Project).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct OpenOptions {
    /// The layer to work on. Default: the default layer, and the layers that a designspace names.
    pub layer: Option<String>,
    /// Whether to ignore the designspaces that lie near a UFO.
    pub independent: bool,
    /// Where the result will go.
    pub destination: Destination,
    /// Whether a font that cannot be read is left out and listed as a
    /// [failure](crate::Written::failures), as long as another can be read.
    pub skips_unreadable: bool,
    /// Work on a copy of one master, and add that to its family. The project is then a Glyphs source,
    /// whose default master is copied; a designspace, with or without the UFO to copy; or a UFO, which gets a
    /// designspace.
    pub new_master: Option<NewMaster>,
}
