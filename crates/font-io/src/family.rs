//! What every format offers: glyphs, their masters, and a place for changes.

use std::collections::BTreeSet;
use std::path::PathBuf;

use outline_ops::Tent;

use crate::interpolate::mapped;
use crate::{Error, Glyph};

/// How a font stores its outlines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// As text: a UFO, a designspace, one `.glif` file or a Glyphs source.
    #[default]
    Source,
    /// In a `glyf` table.
    TrueType,
    /// In a `CFF` or `CFF2` table.
    Cff,
}

impl Format {
    /// Whether it is compiled, and so drawn by rasterisers as it is.
    pub fn is_binary(self) -> bool {
        matches!(self, Self::TrueType | Self::Cff)
    }
}

/// An axis along which masters interpolate, in design coordinates.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Axis {
    /// Its name.
    pub name: String,
    /// The value at the normalised location −1.
    pub minimum: f64,
    /// The value at 0.
    pub default: f64,
    /// The value at 1.
    pub maximum: f64,
    /// Pairs of a value and what the font's users call it, if the two differ.
    pub(crate) labels: Vec<(f64, f64)>,
}

impl Axis {
    /// An axis with these values.
    pub fn new(name: impl Into<String>, minimum: f64, default: f64, maximum: f64) -> Self {
        Self { name: name.into(), minimum, default, maximum, labels: Vec::new() }
    }

    /// Pairs of a normalised coordinate and the value that the font's users know it by, in rising
    /// order. They include both ends and the default, and between them the values run evenly.
    pub fn stops(&self) -> Vec<(f64, f64)> {
        let inner = self.labels.iter().map(|(value, _)| *value);
        let stop = |value| (self.normalised(value), mapped(&self.labels, value));
        let mut stops = Vec::from_iter([self.default, self.minimum, self.maximum].map(stop));
        stops.extend(inner.map(stop));
        // Of values beyond an end, which normalise to it, the end itself comes first and stays.
        stops.sort_by(|a, b| a.0.total_cmp(&b.0));
        stops.dedup_by_key(|(normalised, _)| *normalised);
        stops
    }

    /// The normalised coordinate of a value, within the ends.
    pub(crate) fn normalised(&self, value: f64) -> f64 {
        let offset = value - self.default;
        // A map may descend, so the maximum is not always above the default.
        let shares = [(self.maximum, 1.0), (self.minimum, -1.0)]
            .map(|(end, sign)| (offset / (end - self.default), sign));
        let side = shares.into_iter().find(|&(share, _)| share.is_finite() && share > 0.0);
        side.map_or(0.0, |(share, sign)| sign * share.min(1.0))
    }

    /// The value at a normalised coordinate.
    pub(crate) fn value(&self, normalised: f64) -> f64 {
        let end = if normalised < 0.0 { self.minimum } else { self.maximum };
        self.default + normalised.abs() * (end - self.default)
    }
}

/// What holds for a whole family.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Info {
    /// The file that stands for it in reports.
    pub path: PathBuf,
    /// The format that it is read from.
    pub format: Format,
    /// Whether changes go into a TTF, and so must be quadratic and on whole numbers.
    pub writes_truetype: bool,
    /// Whether changes go into an OTF, and so must be cubic.
    pub writes_postscript: bool,
    /// Whether its file is a collection of binaries.
    pub is_collection: bool,
    /// The numbers of the glyphs that colour glyphs paint with.
    pub color_layers: BTreeSet<usize>,
    /// Whether a glyph can be [staged](Family::stage) with more masters than it had.
    pub takes_masters: bool,
    /// The size of the em.
    pub units_per_em: f64,
    /// Whether the font declares that its glyphs have one width.
    pub fixed_pitch: bool,
    /// Its axes. There are none in a single font, or where no one designspace holds all masters.
    pub axes: Vec<Axis>,
    /// The designspaces that it joins.
    pub spaces: Vec<Space>,
    /// The glyphs that were given as files of their own, if the whole font was not.
    pub named_glyphs: Option<Vec<String>>,
    /// Whether it is one glyph without its font, so that no base glyph can be read.
    pub is_lone_glyph: bool,
}

/// The sources that one designspace interpolates, at one location of its discrete axes.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Space {
    /// Each [`Master::source`], with its normalised location on this designspace's axes.
    pub sources: Vec<(usize, Vec<f64>)>,
}

impl Space {
    /// The location of a source, if it is one of these.
    pub fn location(&self, source: usize) -> Option<&Vec<f64>> {
        self.sources.iter().find(|(other, _)| *other == source).map(|(_, location)| location)
    }
}

/// The heights that one master declares.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Metrics {
    /// The top of the ascenders.
    pub ascender: Option<f64>,
    /// The bottom of the descenders, which is negative.
    pub descender: Option<f64>,
    /// The top of the small letters.
    pub x_height: Option<f64>,
    /// The top of the capitals.
    pub cap_height: Option<f64>,
    /// Degrees counter-clockwise from vertical.
    pub italic_angle: f64,
    /// The bottom and top of each alignment zone.
    pub zones: Vec<(f64, f64)>,
}

/// A glyph in one master.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Master {
    /// The family's number for the place that holds it.
    pub source: usize,
    /// Its normalised location: one number for each of [`Info::axes`].
    pub location: Vec<f64>,
    /// The drawing.
    pub glyph: Glyph,
    /// In a variable binary, the region of its delta: one tent for each axis.
    pub support: Vec<Tent>,
}

impl Master {
    pub(crate) fn new(source: usize, location: Vec<f64>, glyph: Glyph) -> Self {
        Self { source, location, glyph, support: Vec::new() }
    }
}

/// The files that staged changes make.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Output {
    /// The new contents of each file that changed, by the path that it was read from. A binary
    /// that becomes a UFO gives all files of the UFO, by their paths inside it.
    pub files: Vec<(PathBuf, Vec<u8>)>,
    /// What the user should know, such as data that was dropped or is stale.
    pub notes: Vec<String>,
    /// The checksum that files had when they were read, to notice another program's changes.
    /// A file of a UFO that has none is new.
    pub(crate) checksums: Vec<(PathBuf, u32)>,
    /// The real path of a UFO that got layers, which its designspace must now name.
    pub(crate) sparse_sources: Option<(PathBuf, SparseLayers)>,
}

/// The name of each layer, and its design coordinate on each continuous axis.
pub(crate) type SparseLayers = Vec<(String, Vec<f64>)>;

/// Masters that are edited together. A single font is a family of one.
///
/// Glyphs are numbered as in [`glyph_names`](Self::glyph_names). Several threads may read and
/// stage at once, each a different glyph.
pub trait Family: Send + Sync {
    /// What holds for all masters.
    fn info(&self) -> &Info;

    /// The names of the glyphs that any master has.
    fn glyph_names(&self) -> &[String];

    /// The masters that have this glyph, the default first. Staged changes do not show.
    ///
    /// # Errors
    /// A master of the glyph is malformed, or beyond the [limits](crate::limits).
    fn read(&self, glyph: usize) -> Result<Vec<Master>, Error>;

    /// The glyph `name` as a component of `user` shows it, or `None` if there is no such glyph.
    ///
    /// # Errors
    /// The glyph is there and cannot be read.
    fn read_base(&self, name: &str, user: &Master) -> Result<Option<Glyph>, Error>;

    /// The same glyph in another layer of this master, or `None` if that layer lacks it.
    ///
    /// # Errors
    /// There is no such layer, or the glyph in it cannot be read.
    fn read_layer(&self, layer: &str, _master: &Master) -> Result<Option<Glyph>, Error> {
        let error = Error::new(format!("it has no layer {layer}: only a source has layers"));
        Err(error.in_file(&self.info().path))
    }

    /// The numbers of the glyphs that an unhinted glyph includes directly, if it is known without
    /// reading the glyph that it is unhinted and can be read.
    fn plain_bases(&self, _glyph: usize) -> Option<Vec<usize>> {
        None
    }

    /// Accepts the edited result of [`read`](Self::read): all masters or, on an error, none.
    /// Returns how far storing them moved a point, which in a source is zero.
    ///
    /// Where the family [takes masters](Info::takes_masters), new ones may follow the glyph's own.
    ///
    /// # Errors
    /// The format cannot hold the edit, as when a TTF is given a cubic.
    fn stage(&self, glyph: usize, masters: &[Master]) -> Result<f64, Error>;

    /// Says that this glyph's overlaps were to be removed, whether or not it changed. In a TTF it
    /// then loses its overlap flag if no overlap is left.
    fn review_overlap_flag(&self, _glyph: usize) {}

    /// Has no effect: [`stage_overlap_flag`](Self::stage_overlap_flag) spares a TTF the search.
    fn vouch_for_no_overlap(&self, _glyph: usize) {}

    /// Sets or clears the flag that tells TrueType rasterisers of the glyph's overlaps. Returns
    /// whether the font has a place for it, and had it the other way. The last call counts.
    ///
    /// # Errors
    /// The glyph cannot be read.
    fn stage_overlap_flag(&self, _glyph: usize, _is_set: bool) -> Result<bool, Error> {
        Ok(false)
    }

    /// Gives each master the italic angle that `angle` makes of its own. Returns whether the font
    /// has a place for that.
    ///
    /// # Errors
    /// The file that holds the angle cannot be read.
    fn stage_italic_angle(&self, _angle: &dyn Fn(f64) -> f64) -> Result<bool, Error> {
        Ok(false)
    }

    /// Hands over what was staged. Nothing is written.
    ///
    /// # Errors
    /// The changes together do not fit the format, as when a table of a TTF grows too large.
    fn finish(&self) -> Result<Output, Error>;

    /// The heights that this master declares.
    fn metrics(&self, master: &Master) -> Metrics;

    /// The user's value for a normalised coordinate on one of [`Info::axes`].
    fn axis_value(&self, axis: usize, normalised: f64) -> f64 {
        mapped(&self.info().axes[axis].stops(), normalised)
    }

    /// Whether this master holds only some glyphs, as an intermediate layer does.
    fn is_sparse(&self, _master: &Master) -> bool {
        false
    }

    /// What to call this master in a report.
    fn master_name(&self, master: &Master) -> String;

    /// The file that holds this master of its glyph.
    fn file(&self, _master: &Master) -> PathBuf {
        self.info().path.clone()
    }
}
