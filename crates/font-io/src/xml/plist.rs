//! Property lists, read where they stand in the XML.

use roxmltree::{Document, Node};

use super::nodes::{self, elements, fault, name_of, text_of};
use super::{Splices, escaped};
use crate::Error;

/// One key of a dictionary, with its value.
pub(crate) struct Entry<'a, 't> {
    pub name: String,
    pub key: Node<'a, 't>,
    pub value: Node<'a, 't>,
}

/// The value that a `.plist` file holds.
pub(crate) fn top<'a, 't>(document: &'a Document<'t>) -> Result<Node<'a, 't>, Error> {
    let root = nodes::root(document, "plist")?;
    elements(root).next().ok_or_else(|| fault(root, "the property list is empty"))
}

fn expect<'a, 't>(node: Node<'a, 't>, name: &str) -> Result<Node<'a, 't>, Error> {
    match name_of(node) {
        found if found == name => Ok(node),
        found => Err(fault(node, format!("<{found}> stands where <{name}> belongs"))),
    }
}

pub(crate) fn entries<'a, 't>(dict: Node<'a, 't>) -> Result<Vec<Entry<'a, 't>>, Error> {
    let mut nodes = elements(expect(dict, "dict")?);
    let mut entries = Vec::new();
    while let Some(key) = nodes.next() {
        let name = text_of(expect(key, "key")?);
        let value = nodes.next().filter(|&value| name_of(value) != "key");
        let value = value.ok_or_else(|| fault(key, format!("the key {name} has no value")))?;
        entries.push(Entry { name, key, value });
    }
    Ok(entries)
}

/// The value of a key. As in other readers, the last of a repeated key counts.
pub(crate) fn get<'a, 't>(entries: &[Entry<'a, 't>], name: &str) -> Option<Node<'a, 't>> {
    entries.iter().rfind(|entry| entry.name == name).map(|entry| entry.value)
}

pub(crate) fn items<'a, 't>(array: Node<'a, 't>) -> Result<Vec<Node<'a, 't>>, Error> {
    Ok(elements(expect(array, "array")?).collect())
}

pub(crate) fn string(node: Node) -> Result<String, Error> {
    expect(node, "string").map(text_of)
}

pub(crate) fn number(node: Node) -> Result<f64, Error> {
    nodes::number(node, "value", &text_of(node))
}

/// Gives a key the element `value`. A new key goes among the `kept` entries, in alphabetical order.
pub(crate) fn set(dict: Node, kept: &[&Entry], key: &str, value: String, splices: &mut Splices) {
    let new = [format!("<key>{}</key>", escaped(key)), value];
    let old = kept.iter().rfind(|entry| entry.name == key);
    match (old, kept.iter().find(|entry| *entry.name > *key), kept.last()) {
        (Some(old), ..) => splices.replace(old.value.range(), new[1].clone()),
        (_, Some(next), _) => splices.add_before(next.key, &new),
        (.., Some(last)) => splices.add_after(last.value, &new),
        _ => splices.set_text(dict, &new.concat()),
    }
}
