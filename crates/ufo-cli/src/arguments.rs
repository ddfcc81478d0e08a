//! The command line, and the options that all commands share.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use font_io::{Destination, Info, OpenOptions};
use outline_ops::{Rounding, Settings};
use serde::de::DeserializeOwned;

use crate::commands::Command;
use crate::manual::Manual;

const EXIT_STATUS: &str = "\
Exit status:
  0  done
  1  check found something, or some glyphs could not be read, solved or
     changed for their hints, and the rest were done
  2  nothing was done";

/// Cleans, checks and edits the outlines of fonts, and keeps their masters compatible.
///
/// Nothing is written without -o or --in-place. Distances are in font units.
#[derive(Parser)]
#[command(name = "ufo-cli", bin_name = "ufo-cli", version, propagate_version = true)]
#[command(after_help = EXIT_STATUS)]
pub struct Cli {
    #[command(subcommand)]
    pub request: Request,
}

#[derive(Subcommand)]
pub enum Request {
    #[command(flatten)]
    Work(Box<Command>),
    #[command(flatten)]
    Manual(Manual),
}

/// When components become contours.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Decompose {
    /// Components stay
    Never,
    /// Glyphs whose parts overlap are decomposed
    Overlapping,
    /// Every glyph is decomposed
    Always,
}

#[derive(Args)]
pub struct Common {
    /// A .ufo, .ufoz, .glif, .designspace, .ttf or .otf
    #[arg(value_name = "FONT", required = true, value_hint = ValueHint::AnyPath)]
    pub fonts: Vec<PathBuf>,

    /// Write the result to this new path; for a designspace or several fonts, a folder
    #[arg(short, long, value_name = "PATH", help_heading = "Writing")]
    pub output: Option<PathBuf>,
    /// Replace the files that change
    #[arg(long, conflicts_with = "output", help_heading = "Writing")]
    pub in_place: bool,
    /// Where new points lie: auto keeps whole numbers whole and gives others three decimals
    #[arg(long, value_name = "auto|none|GRID", default_value = "auto", value_parser = rounding)]
    #[arg(help_heading = "Writing")]
    pub round: Rounding,
    /// Turn components into contours [default: never; in a binary, overlapping for the commands
    /// that remove overlaps]
    #[arg(long, value_name = "WHEN", help_heading = "Writing")]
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
    /// Count a point as smooth if its tangents agree within this angle [default: 3]
    #[arg(long, value_name = "DEGREES", value_parser = finite, help_heading = "What to work on")]
    pub smooth_angle: Option<f64>,

    /// How far the shapes between masters may move [default: 3 per 1,000 of em]
    #[arg(long, value_name = "D", value_parser = positive, help_heading = "Families")]
    pub drift: Option<f64>,
    /// Edit each master alone, even if they then no longer interpolate
    #[arg(long, help_heading = "Families")]
    pub independent: bool,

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
}

impl Common {
    pub fn open_options(&self) -> OpenOptions {
        let mut options = OpenOptions::default();
        options.layer = self.layer.clone();
        options.independent = self.independent;
        options.destination = match &self.output {
            Some(path) => Destination::Path(path.clone()),
            None if self.in_place => Destination::InPlace,
            None => Destination::Nowhere,
        };
        options
    }

    pub fn settings(&self, font: &Info) -> Settings {
        let mut settings = Settings::default();
        settings.units_per_em = font.units_per_em;
        settings.truetype = font.writes_truetype;
        settings.round = self.round;
        settings.drift = self.drift;
        settings.smooth_angle = self.smooth_angle.unwrap_or(settings.smooth_angle);
        settings
    }

    pub fn writes(&self) -> bool {
        self.in_place || self.output.is_some()
    }

    pub fn prints_json(&self) -> bool {
        self.json.as_ref().is_some_and(|path| path.as_os_str() == "-")
    }
}

pub fn finite(text: &str) -> Result<f64, String> {
    let number = text.trim().parse::<f64>().ok().filter(|number| number.is_finite());
    number.ok_or_else(|| "it must be a finite number, such as 0.5".into())
}

pub fn positive(text: &str) -> Result<f64, String> {
    finite(text).and_then(|n| if n > 0.0 { Ok(n) } else { Err("it must be above zero".into()) })
}

fn rounding(text: &str) -> Result<Rounding, String> {
    match text {
        "auto" => Ok(Rounding::Auto),
        "none" => Ok(Rounding::None),
        _ => positive(text)
            .map(Rounding::Grid)
            .map_err(|_| "it must be auto, none or a grid step above zero".into()),
    }
}

/// Parses one of these names into the library's value of that name.
pub fn choice<T: DeserializeOwned + Clone + Send + Sync + 'static>(
    names: impl IntoIterator<Item = &'static str>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(|name| serde_json::from_value(name.into()))
}
