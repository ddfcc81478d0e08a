//! Which sources a designspace interpolates, and where they lie.

mod addition;

use std::path::{Path, PathBuf};

use roxmltree::Node;

use crate::interpolate::mapped;
use crate::xml::{self, Text, name_of};
use crate::{Axis, Error};
pub(crate) use addition::{Addition, of_one, with_layers};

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

/// An `<axis>`, in user coordinates. Its labels, and the mappings between axes, do not move a source.
struct UserAxis<'a> {
    name: &'a str,
    default: f64,
    /// Its minimum and its maximum. A discrete axis has none.
    range: Option<[f64; 2]>,
    /// Pairs of a user and a design coordinate.
    map: Vec<(f64, f64)>,
}

/// Reads a designspace of version 4 or 5. It looks only at what locates the sources, so that no
/// other part, however it is written, fails the file.
pub(crate) fn parse(file: &Path, bytes: Vec<u8>) -> Result<Vec<Subspace>, Error> {
    let read = |text: Text| subspaces(file, xml::root(&xml::parse(text.as_str())?, "designspace")?);
    Text::decode(bytes).and_then(read).map_err(|error| error.in_file(file))
}

/// The text of a file that may not be well-formed, good enough to look for a name in.
pub(crate) fn rough_text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).replace('\0', "")
}

/// Whether the text of a designspace holds the file name of a UFO.
pub(crate) fn mentions(text: &str, ufo: &Path) -> bool {
    ufo.file_name().is_some_and(|name| text.contains(&*name.to_string_lossy()))
}

fn subspaces(file: &Path, root: Node) -> Result<Vec<Subspace>, Error> {
    let user_axes = all(root, "axes", "axis").map(UserAxis::read).collect::<Result<Vec<_>, _>>()?;
    let axes: Vec<Axis> = user_axes.iter().filter_map(UserAxis::design_range).collect();

    let mut spaces: Vec<Subspace> = Vec::new();
    for source in all(root, "sources", "source") {
        let (mut discrete, mut location) = (Vec::new(), Vec::new());
        for axis in &user_axes {
            let value = axis.value_in(source)?;
            match axis.design_range() {
                Some(range) => location.push(range.normalised(value)),
                None => discrete.push((axis.name.to_owned(), value)),
            }
        }
        let index =
            spaces.iter().position(|space| space.discrete == discrete).unwrap_or(spaces.len());
        if index == spaces.len() {
            let (file, axes) = (file.to_owned(), axes.clone());
            spaces.push(Subspace { file, discrete, axes, sources: Vec::new() });
        }
        spaces[index].sources.push(Source {
            file_name: required(source, "filename")?.replace('\\', "/").into(),
            layer: source.attribute("layer").filter(|name| !name.is_empty()).map(str::to_owned),
            location,
        });
    }
    for space in &mut spaces {
        space.sources.sort_by_key(|source| source.location.iter().any(|&value| value != 0.0));
    }
    if spaces.is_empty() {
        Err(xml::fault(root, "the designspace has no sources"))
    } else {
        Ok(spaces)
    }
}

impl<'a> UserAxis<'a> {
    fn read(node: Node<'a, '_>) -> Result<Self, Error> {
        let (name, default) = (required(node, "name")?, number(node, "default")?);
        let range = match node.has_attribute("values") {
            true => None,
            false => Some([number(node, "minimum")?, number(node, "maximum")?]),
        };
        if range.is_some_and(|[minimum, maximum]| !(minimum..=maximum).contains(&default)) {
            let cause = format!("axis {name} needs a minimum, a default and a maximum, in order");
            return Err(xml::fault(node, cause));
        }
        let step = |step| Ok((number(step, "input")?, number(step, "output")?));
        let map = children(node, "map").map(step).collect::<Result<_, Error>>()?;
        Ok(Self { name, default, range, map })
    }

    fn design_range(&self) -> Option<Axis> {
        let [minimum, maximum] = self.range?.map(|user| self.to_design(user));
        Some(Axis {
            name: self.name.into(),
            minimum,
            default: self.to_design(self.default),
            maximum,
            labels: self.map.iter().map(|&(user, design)| (design, user)).collect(),
        })
    }

    /// The design coordinate of a source on this axis.
    fn value_in(&self, source: Node) -> Result<f64, Error> {
        let dimensions =
            children(source, "location").take(1).flat_map(|at| children(at, "dimension"));
        match dimensions.filter(|node| node.attribute("name") == Some(self.name)).last() {
            Some(given) if given.has_attribute("xvalue") => number(given, "xvalue"),
            Some(given) if given.has_attribute("uservalue") => {
                Ok(self.to_design(number(given, "uservalue")?))
            }
            _ => Ok(self.to_design(self.default)),
        }
    }

    fn to_design(&self, user: f64) -> f64 {
        mapped(&self.map, user)
    }
}

fn children<'a, 't>(
    parent: Node<'a, 't>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 't>> {
    xml::elements(parent).filter(move |&node| name_of(node) == name)
}

fn required<'a>(node: Node<'a, '_>, attribute: &str) -> Result<&'a str, Error> {
    let missing = || xml::fault(node, format!("{} has no {attribute}", name_of(node)));
    node.attribute(attribute).ok_or_else(missing)
}

fn number(node: Node, attribute: &str) -> Result<f64, Error> {
    xml::number(node, attribute, required(node, attribute)?)
}

fn all<'a, 't>(
    root: Node<'a, 't>,
    list: &'static str,
    item: &'static str,
) -> impl Iterator<Item = Node<'a, 't>> {
    children(root, list).flat_map(move |list| children(list, item))
}
