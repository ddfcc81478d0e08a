//! The arguments that all commands share. Those without a comment take their help from the library.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueHint};
use font_batch::Options;
use outline_ops::Rounding;
use outline_ops::glyph::Decompose;

use crate::values::{choice, finite, positive, rounding};

#[derive(Args)]
pub struct Common {
    /// A .ufo, .ufoz, .glif, .designspace, .glyphs, .glyphspackage, .ttf, .otf, .woff, .woff2 or .ttc, or a
    /// folder of them
    #[arg(value_name = "FONT", required = true, value_hint = ValueHint::AnyPath)]
    pub fonts: Vec<PathBuf>,

    /// Write the result to this new path; for a designspace or several fonts, a folder
    #[arg(short, long, value_name = "PATH", help_heading = "Writing")]
    pub output: Option<PathBuf>,
    /// Replace the files that change
    #[arg(long, conflicts_with = "output", help_heading = "Writing")]
    pub in_place: bool,
    #[arg(long, value_name = "auto|none|GRID", value_parser = rounding)]
    #[arg(help_heading = "Writing")]
    pub round: Option<Rounding>,
    /// Turn components into contours [default: never; in a binary, overlapping for the commands
    /// that remove overlaps]
    #[arg(long, value_name = "WHEN", help_heading = "Writing")]
    #[arg(value_parser = choice::<Decompose>(&["never", "overlapping", "always"]))]
    pub decompose: Option<Decompose>,
    /// Also change glyphs whose points hints refer to, and drop those hints
    #[arg(long, help_heading = "Writing")]
    pub drop_hints: bool,

    /// Work on these glyphs; * and ? are wildcards
    #[arg(long, value_name = "NAMES", value_delimiter = ',', help_heading = "What to work on")]
    pub glyphs: Vec<String>,
    /// Leave these glyphs out
    #[arg(long, value_name = "NAMES", value_delimiter = ',', help_heading = "What to work on")]
    pub exclude: Vec<String>,
    /// Work on this layer [default: the default layer, and those that a designspace names]
    #[arg(long, value_name = "NAME", help_heading = "What to work on")]
    pub layer: Option<String>,
    #[arg(long, value_name = "DEGREES", value_parser = finite, help_heading = "What to work on")]
    pub smooth_angle: Option<f64>,

    #[arg(long, value_name = "D", value_parser = positive, help_heading = "Families")]
    pub drift: Option<f64>,
    /// Edit each master alone, even if they then no longer interpolate
    #[arg(long, help_heading = "Families")]
    pub independent: bool,
    /// In a source, give a glyph the sparse masters that it needs to lose all its overlaps
    #[arg(long, conflicts_with = "independent", help_heading = "Families")]
    pub add_masters: bool,

    /// Write the report for programs to this file, or with - to standard output
    #[arg(long, value_name = "PATH", help_heading = "Reports")]
    pub json: Option<PathBuf>,
    /// Write a page that shows each changed or flagged glyph
    #[arg(long, value_name = "PATH.html", help_heading = "Reports")]
    pub proof: Option<PathBuf>,
    /// Show no progress and no summary
    #[arg(short, long, help_heading = "Reports")]
    pub quiet: bool,
    /// The number of threads [default: one for each core]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Take options from this file [default: the nearest ufo-cli.toml beside the font or above it]
    #[arg(long, value_name = "PATH", conflicts_with = "no_config")]
    pub config: Option<PathBuf>,
    /// Take options from no file
    #[arg(long)]
    pub no_config: bool,
}

impl Common {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.output.clone_from(&self.output);
        options.in_place = self.in_place;
        options.round = self.round.unwrap_or_default();
        options.decompose = self.decompose;
        options.drop_hints = self.drop_hints;
        options.glyphs.clone_from(&self.glyphs);
        options.exclude.clone_from(&self.exclude);
        options.layer.clone_from(&self.layer);
        options.smooth_angle = self.smooth_angle;
        options.drift = self.drift;
        options.independent = self.independent;
        options.add_masters = self.add_masters;
        options.json.clone_from(&self.json);
        options.proof.clone_from(&self.proof);
        options.jobs = self.jobs;
        options
    }
}
