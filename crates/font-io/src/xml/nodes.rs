//! Reading elements, with errors that name their line.

use roxmltree::{Document, Node};

use crate::Error;

pub(crate) fn line_of(text: &str, offset: usize) -> usize {
    1 + text.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count()
}

/// An error that names the line of this node.
pub(crate) fn fault(node: Node, cause: impl Into<String>) -> Error {
    Error::new(cause).on_line(line_of(node.document().input_text(), node.range().start))
}

/// The document's root, which must have this name.
pub(crate) fn root<'a, 't>(document: &'a Document<'t>, name: &str) -> Result<Node<'a, 't>, Error> {
    let root = document.root_element();
    match name_of(root) {
        found if found == name => Ok(root),
        found => Err(fault(root, format!("it starts with <{found}>, not <{name}>"))),
    }
}

pub(crate) fn name_of<'t>(node: Node<'_, 't>) -> &'t str {
    node.tag_name().name()
}

pub(crate) fn elements<'a, 't>(parent: Node<'a, 't>) -> impl Iterator<Item = Node<'a, 't>> + Clone {
    parent.children().filter(Node::is_element)
}

/// All the text in an element, which comments may have split.
pub(crate) fn text_of(node: Node) -> String {
    node.children().filter(Node::is_text).filter_map(|part| part.text()).collect()
}

/// Reads `value`, which `node` has as its `what`.
pub(crate) fn number(node: Node, what: &str, value: &str) -> Result<f64, Error> {
    // Nearly all coordinates are whole, and those parse faster. Zero takes the slow way for its sign.
    let parsed = match value.parse::<i32>() {
        Ok(whole) if whole != 0 => return Ok(whole.into()),
        _ => value.trim().parse::<f64>(),
    };
    let problem = match parsed {
        Ok(number) if number.is_finite() => return Ok(number),
        Ok(_) => "a finite number",
        Err(_) => "a number",
    };
    let (element, shown) = (name_of(node), excerpt(value));
    let error = fault(node, format!("{element} has {what}=\"{shown}\", which is not {problem}"));
    let has_comma = value.trim().replacen(',', ".", 1).parse::<f64>().is_ok_and(f64::is_finite);
    Err(if has_comma { error.advise("write the decimal comma as a point") } else { error })
}

/// As much of a value as an error needs to show.
pub(crate) fn excerpt(value: &str) -> String {
    match value.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &value[..end]),
        None => value.to_owned(),
    }
}
