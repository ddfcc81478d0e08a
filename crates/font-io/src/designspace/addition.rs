//! More sources in the text of a designspace.

use std::path::Path;

use roxmltree::Node;

use super::{UserAxis, all, children, required};
use crate::family::SparseLayers;
use crate::interpolate::mapped;
use crate::new_master::NewAxis;
use crate::xml::{self, Splices, Text, escaped};
use crate::{Error, NewMaster};

/// A designspace with one source and no axis yet.
pub(crate) fn of_one(file_name: &str) -> String {
    let source = format!("<source filename=\"{}\"/>", escaped(file_name));
    format!(
        "<?xml version='1.0' encoding='UTF-8'?>\n<designspace format=\"5.0\">\n  <sources>\n    {source}\n  </sources>\n</designspace>\n"
    )
}

/// A copy of a source, at another place on one axis.
pub(crate) struct Addition<'a> {
    pub master: &'a NewMaster,
    /// The source's file name, and the copy's, with forward slashes.
    pub file_names: [&'a str; 2],
    /// Where the source lies on an axis that is new.
    pub place: &'a dyn Fn(&NewAxis) -> f64,
}

impl Addition<'_> {
    /// The bytes of a designspace with the copy, and with an axis that reaches it.
    pub fn made_in(&self, bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
        let text = Text::decode(bytes)?;
        let edited = match self.with_axis(text.as_str())? {
            Some(widened) => self.with_source(&widened)?,
            None => self.with_source(text.as_str())?,
        };
        Ok(text.encode(edited))
    }

    /// The text with the axis, if it lacks that. A source that does not name an axis is at its default.
    fn with_axis(&self, text: &str) -> Result<Option<String>, Error> {
        let document = xml::parse(text)?;
        let root = document.root_element();
        if self.find(root).is_some() {
            return Ok(None);
        }
        let new = self.master.new_axis()?;
        let (NewAxis { tag, name, .. }, at) = (&new, (self.place)(&new));
        let axis = format!(
            r#"<axis tag="{tag}" name="{name}" minimum="{at}" maximum="{at}" default="{at}"/>"#
        );
        let mut splices = Splices::new(text);
        match all(root, "axes", "axis").last() {
            Some(last) => splices.add_after(last, &[axis]),
            None => {
                children(root, "axes").for_each(|empty| splices.remove(empty));
                let lines = ["<axes>".into(), format!("  {axis}"), "</axes>".into()];
                children(root, "sources")
                    .take(1)
                    .for_each(|sources| splices.add_before(sources, &lines));
            }
        }
        // Not every reader takes a source without a location.
        for source in all(root, "sources", "source").filter(|source| !source.has_children()) {
            let tag = text[source.range()].trim_end_matches(['/', '>']);
            let mut lines = vec![format!("{tag}>")];
            lines.extend(location([(name.as_str(), at)]));
            splices.replace_by_lines(source, &lines);
        }
        Ok(Some(splices.finish()))
    }

    fn find(&self, root: Node) -> Option<(usize, bool)> {
        let axes: Vec<Node> = all(root, "axes", "axis").collect();
        let text = |axis: usize, key| axes[axis].attribute(key).unwrap_or_default();
        self.master.find((0..axes.len()).map(|axis| (text(axis, "name"), text(axis, "tag"))))
    }

    fn with_source(&self, text: &str) -> Result<String, Error> {
        let document = xml::parse(text)?;
        let root = document.root_element();
        let nodes: Vec<Node> = all(root, "axes", "axis").collect();
        let axes = nodes.iter().map(|&node| UserAxis::read(node)).collect::<Result<Vec<_>, _>>()?;
        let (index, is_tag) =
            self.find(root).ok_or_else(|| xml::fault(root, "it has no sources"))?;
        let (axis, node, value) = (&axes[index], nodes[index], self.master.value);
        let Some([minimum, maximum]) = axis.range else {
            return Err(xml::fault(
                node,
                format!("the axis {} is discrete, so nothing interpolates along it", axis.name),
            ));
        };
        let back: Vec<_> = axis.map.iter().map(|&(user, design)| (design, user)).collect();
        let (user, design) =
            if is_tag { (value, axis.to_design(value)) } else { (mapped(&back, value), value) };

        let sources: Vec<Node> = all(root, "sources", "source").collect();
        let place_of = |source: Node| {
            axes.iter().map(|axis| axis.value_in(source)).collect::<Result<Vec<_>, _>>()
        };
        let is_model = |source: &&Node| {
            required(**source, "filename")
                .is_ok_and(|name| name.replace('\\', "/") == self.file_names[0])
                && source.attribute("layer").is_none_or(str::is_empty)
        };
        let model = *sources.iter().find(is_model).ok_or_else(|| {
            xml::fault(root, format!("{} is not one of its masters", self.file_names[0]))
        })?;
        let mut place = place_of(model)?;
        place[index] = design;
        if sources.iter().any(|&source| place_of(source).is_ok_and(|own| own == place)) {
            return Err(self.master.taken());
        }

        let mut splices = Splices::new(text);
        if let Some(end) =
            [("minimum", user < minimum), ("maximum", user > maximum)].iter().find(|end| end.1)
        {
            node.attribute_node(end.0)
                .into_iter()
                .for_each(|old| splices.replace(old.range_value(), user.to_string()));
            // Compilers want a map to reach both ends of its axis.
            let step = [format!(r#"<map input="{user}" output="{design}"/>"#)];
            let mut steps = children(node, "map");
            match (axis.map.iter().any(|step| step.0 == user), user < minimum) {
                (true, _) => {}
                (_, true) => {
                    steps.next().into_iter().for_each(|first| splices.add_before(first, &step))
                }
                _ => steps.last().into_iter().for_each(|last| splices.add_after(last, &step)),
            }
        }
        let mut tag = format!("<source filename=\"{}\"", escaped(self.file_names[1]));
        for key in ["name", "familyname", "stylename"] {
            let Some(old) = model.attribute(key).map(escaped) else { continue };
            let suffix = if key == "familyname" {
                String::new()
            } else {
                format!(" {}", self.master.suffix())
            };
            tag += &format!(" {key}=\"{old}{suffix}\"");
        }
        let mut lines = vec![tag + ">"];
        lines.extend(location(axes.iter().map(|axis| axis.name).zip(place)));
        splices.add_after(sources[sources.len() - 1], &lines);
        Ok(splices.finish())
    }
}

/// The bytes of a designspace with a source for each of these layers of the source `file_name`.
pub(crate) fn with_layers(
    bytes: Vec<u8>,
    file_name: &Path,
    layers: &SparseLayers,
) -> Result<Vec<u8>, Error> {
    let text = Text::decode(bytes)?;
    let document = xml::parse(text.as_str())?;
    let root = document.root_element();
    let axes = all(root, "axes", "axis").map(UserAxis::read).collect::<Result<Vec<_>, _>>()?;
    let sources: Vec<Node> = all(root, "sources", "source").collect();
    let spelled =
        |source: Node<'_, '_>| source.attribute("filename").unwrap_or_default().to_owned();
    let model =
        sources.iter().find(|&&own| Path::new(&spelled(own).replace('\\', "/")) == file_name);
    let model = *model.ok_or_else(|| xml::fault(root, "its default source is gone"))?;
    let mut splices = Splices::new(text.as_str());
    for (layer, values) in layers {
        let (mut values, mut place) = (values.iter().copied(), Vec::new());
        for axis in &axes {
            let own = axis.range.and_then(|_| values.next());
            place.push((axis.name, own.map_or_else(|| axis.value_in(model), Ok)?));
        }
        let (file, layer) =
            (escaped(model.attribute("filename").unwrap_or_default()), escaped(layer));
        let name = format!("{} {layer}", model.attribute("name").map_or(file.clone(), escaped));
        let mut lines =
            vec![format!(r#"<source filename="{file}" name="{name}" layer="{layer}">"#)];
        lines.extend(location(place));
        splices.add_after(sources[sources.len() - 1], &lines);
    }
    Ok(text.encode(splices.finish()))
}

/// The lines of a source after its opening tag.
fn location<'a>(place: impl IntoIterator<Item = (&'a str, f64)>) -> Vec<String> {
    let dimension =
        |(name, value)| format!("    <dimension name=\"{}\" xvalue=\"{value}\"/>", escaped(name));
    let mut lines = vec!["  <location>".to_owned()];
    lines.extend(place.into_iter().map(dimension));
    lines.extend(["  </location>".into(), "</source>".into()]);
    lines
}
