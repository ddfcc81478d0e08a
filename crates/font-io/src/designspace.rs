//! Which sources a designspace interpolates, and where they lie.

use std::path::{Path, PathBuf};

use norad::designspace::{self as raw, DesignSpaceDocument};
use roxmltree::Node;

use crate::xml::{self, Text, name_of};
use crate::{Axis, Error};

/// The sources at one location of the discrete axes. Sources at another do not interpolate with them.
#[derive(Clone)]
pub(crate) struct Subspace {
    /// The designspace file.
    pub file: PathBuf,
    /// The name and the value of each discrete axis.
    pub discrete: Vec<(String, f64)>,
    /// The continuous axes.
    pub axes: Vec<Axis>,
    /// The default first.
    pub sources: Vec<Source>,
}

#[derive(Clone)]
pub(crate) struct Source {
    /// As the designspace spells it, relative to its own folder.
    pub file_name: PathBuf,
    pub layer: Option<String>,
    /// Normalised.
    pub location: Vec<f64>,
}

impl Subspace {
    pub fn path_of(&self, source: &Source) -> PathBuf {
        self.file.parent().unwrap_or(Path::new("")).join(&source.file_name)
    }
}

/// Reads a designspace of version 4 or 5.
pub(crate) fn parse(file: &Path, bytes: Vec<u8>) -> Result<Vec<Subspace>, Error> {
    let document = axes_and_sources(bytes).map_err(|error| error.in_file(file))?;
    let (discrete, continuous): (Vec<_>, Vec<_>) =
        document.axes.iter().partition(|axis| axis.values.is_some());
    let axes = continuous.iter().map(|axis| design_range(axis)).collect::<Result<Vec<_>, _>>();
    let axes = axes.map_err(|error| error.in_file(file))?;

    let mut spaces: Vec<Subspace> = Vec::new();
    for source in &document.sources {
        let value = |axis: &raw::Axis| {
            let given = source.location.iter().rfind(|dimension| dimension.name == axis.name);
            let user = given.and_then(|dimension| dimension.uservalue).unwrap_or(axis.default);
            given.and_then(|dimension| dimension.xvalue).unwrap_or_else(|| to_design(axis, user))
        };
        let key: Vec<_> = discrete.iter().map(|axis| (axis.name.clone(), value(axis))).collect();
        let index = spaces.iter().position(|space| space.discrete == key).unwrap_or(spaces.len());
        if index == spaces.len() {
            let (file, axes) = (file.to_owned(), axes.clone());
            spaces.push(Subspace { file, discrete: key, axes, sources: Vec::new() });
        }
        let location = continuous.iter().zip(&axes).map(|(raw, axis)| normalised(axis, value(raw)));
        spaces[index].sources.push(Source {
            file_name: source.filename.replace('\\', "/").into(),
            layer: source.layer.clone().filter(|name| !name.is_empty()),
            location: location.collect(),
        });
    }
    for space in &mut spaces {
        space.sources.sort_by_key(|source| source.location.iter().any(|&value| value != 0.0));
    }
    Ok(spaces)
}

/// Hands norad only what matters here, so that an odd instance or lib does not fail the file.
fn axes_and_sources(bytes: Vec<u8>) -> Result<DesignSpaceDocument, Error> {
    let text = Text::decode(bytes)?;
    let document = xml::parse(text.as_str())?;
    let root = xml::root(&document, "designspace")?;
    let sources = xml::child(root, "sources").filter(|node| node.first_element_child().is_some());
    let sources = sources.ok_or_else(|| xml::fault(root, "the designspace has no sources"))?;
    let mut excerpt = String::from("<designspace format='5.0'>");
    for part in xml::child(root, "axes").into_iter().chain([sources]) {
        part.descendants().try_for_each(check_attributes)?;
        excerpt += &text.as_str()[part.range()];
    }
    DesignSpaceDocument::load_from_reader((excerpt + "</designspace>").as_bytes()).map_err(
        |error| {
            let detail =
                std::error::Error::source(&error).map_or(error.to_string(), ToString::to_string);
            Error::new(format!("its axes or sources cannot be read: {detail}"))
        },
    )
}

/// norad names no line, and accepts numbers that are not finite.
fn check_attributes(node: Node) -> Result<(), Error> {
    const NUMBERS: [&str; 8] =
        ["minimum", "default", "maximum", "values", "input", "output", "xvalue", "uservalue"];
    if name_of(node) == "source" && !node.has_attribute("filename") {
        return Err(xml::fault(node, "source has no filename"));
    }
    for attribute in node.attributes().filter(|attribute| NUMBERS.contains(&attribute.name())) {
        for value in attribute.value().split_whitespace() {
            xml::number(node, attribute.name(), value)?;
        }
    }
    Ok(())
}

fn design_range(axis: &raw::Axis) -> Result<Axis, Error> {
    let name = axis.name.clone();
    match (axis.minimum, axis.maximum) {
        (Some(minimum), Some(maximum)) if (minimum..=maximum).contains(&axis.default) => {
            let [minimum, default, maximum] =
                [minimum, axis.default, maximum].map(|user| to_design(axis, user));
            Ok(Axis { name, minimum, default, maximum })
        }
        _ => Err(Error::new(format!(
            "axis {name} needs a minimum, a default and a maximum, in order"
        ))),
    }
}

/// Maps a user coordinate, piece by piece. Beyond the map's ends the slope is 1.
fn to_design(axis: &raw::Axis, user: f64) -> f64 {
    let map = || axis.map.iter().flatten();
    let by_input = |a: &&raw::AxisMapping, b: &&raw::AxisMapping| a.input.total_cmp(&b.input);
    let below = map().filter(|step| step.input <= user).max_by(by_input);
    let above = map().filter(|step| step.input > user).min_by(by_input);
    match (below, above) {
        (Some(a), Some(b)) => {
            a.output + (b.output - a.output) * (user - a.input) / (b.input - a.input)
        }
        (Some(end), None) | (None, Some(end)) => end.output + (user - end.input),
        (None, None) => user,
    }
}

fn normalised(axis: &Axis, value: f64) -> f64 {
    let offset = value - axis.default;
    // A map may descend, so the maximum is not always above the default.
    let shares = [(axis.maximum, 1.0), (axis.minimum, -1.0)]
        .map(|(end, sign)| (offset / (end - axis.default), sign));
    let side = shares.into_iter().find(|&(share, _)| share.is_finite() && share > 0.0);
    side.map_or(0.0, |(share, sign)| sign * share.min(1.0))
}
