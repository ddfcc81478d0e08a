//! The options that every run takes, whatever its operation.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use font_io::{Destination, Error, Info, OpenOptions};
use outline_ops::glyph::Decompose;
use outline_ops::{Rounding, Settings};
use serde::Deserialize;

/// The options that every run takes. By default it works on all glyphs and writes nothing.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// Write the result to this new path; for a designspace or several fonts, a folder.
    pub output: Option<PathBuf>,
    /// Replace the files that change.
    pub in_place: bool,
    /// As [`Settings::round`].
    pub round: Rounding,
    /// As [`glyph::Options::decompose`](outline_ops::glyph::Options::decompose).
    pub decompose: Option<Decompose>,
    /// Also change glyphs whose points hints refer to, and drop those hints.
    pub drop_hints: bool,
    /// Work on these glyphs; `*` and `?` are wildcards. Default: all.
    pub glyphs: Vec<String>,
    /// Leave these glyphs out.
    pub exclude: Vec<String>,
    /// Work on this layer. Default: the default layer, and those that a designspace names.
    pub layer: Option<String>,
    /// As [`Settings::smooth_angle`].
    pub smooth_angle: Option<f64>,
    /// As [`Settings::drift`].
    pub drift: Option<f64>,
    /// Edit each master alone, even if they then no longer interpolate.
    pub independent: bool,
    /// In a source, give a glyph the sparse masters that it needs to lose all its overlaps. A
    /// variable binary always gets them.
    pub add_masters: bool,
    /// Add the result as a master at `AXIS=VALUE`, and leave its source. The operation must be able
    /// to keep the points, and then does.
    pub as_master: Option<String>,
    /// Write the report to this file.
    pub json: Option<PathBuf>,
    /// Write a page that shows each changed or flagged glyph to this file.
    pub proof: Option<PathBuf>,
    /// The number of threads. Default: one for each core.
    pub jobs: Option<NonZeroUsize>,
    /// The caller's own spelling of options. Messages name any other in backticks, as its field.
    pub option_names: BTreeMap<String, String>,
}

impl Options {
    pub(crate) fn open_options(&self) -> Result<OpenOptions, Error> {
        let mut options = OpenOptions::default();
        options.layer = self.layer.clone();
        options.independent = self.independent;
        options.skips_unreadable = true;
        options.new_master = self.as_master.as_deref().map(str::parse).transpose()?;
        options.destination = match (&self.output, self.in_place) {
            (Some(_), true) => return Err(Error::new("`output` cannot be used with `in_place`")),
            (Some(path), false) => Destination::Path(path.clone()),
            (None, true) => Destination::InPlace,
            (None, false) => Destination::Nowhere,
        };
        Ok(options)
    }

    pub(crate) fn settings(&self, font: &Info) -> Settings {
        let mut settings = Settings::default();
        settings.units_per_em = font.units_per_em;
        settings.truetype = font.writes_truetype;
        settings.round = self.round;
        settings.drift = self.drift;
        if self.add_masters && self.drift.is_none() && !font.format.is_binary() {
            // A source is converted and rounded once more, so a large em gets no larger drift.
            settings.drift = Some(settings.drift_limit().min(Settings::default().drift_limit()));
        }
        settings.smooth_angle = self.smooth_angle.unwrap_or(settings.smooth_angle);
        settings
    }

    pub(crate) fn writes(&self) -> bool {
        self.in_place || self.output.is_some()
    }

    /// A message with the options that it names spelled as [`option_names`](Self::option_names)
    /// has them.
    pub fn respelled(&self, message: &str) -> String {
        let names = self.option_names.iter().filter(|_| message.contains('`'));
        names.fold(message.into(), |text, (field, name)| text.replace(&format!("`{field}`"), name))
    }
}
