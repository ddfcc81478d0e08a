//! One node of a path: `"10 20 CURVE SMOOTH {name = a;}"` in format 2, `(10,20,cs,{…})` in 3.

use outline_ops::{ContourPoint, PointKind};

use super::header::Version;
use crate::Error;
use crate::openstep::{Document, Value};

/// Each kind of node with its name in format 2 and its letter in format 3.
const KINDS: [(PointKind, &str, &str); 4] = [
    (PointKind::OffCurve, "OFFCURVE", "o"),
    (PointKind::Cubic, "CURVE", "c"),
    (PointKind::Line, "LINE", "l"),
    (PointKind::Quadratic, "QCURVE", "q"),
];

/// A node's parts, as the file spells them.
struct Parts<'a> {
    x: &'a str,
    y: &'a str,
    kind: PointKind,
    smooth: bool,
    /// Its user data with the separator before it, or nothing.
    data: &'a str,
}

impl<'a> Parts<'a> {
    fn of(node: Value<'a>, version: Version) -> Result<Self, Error> {
        let parts = match version {
            Version::Two => Self::of_string(node),
            Version::Three => Self::of_list(node),
        };
        parts.ok_or_else(|| {
            node.mismatch(match version {
                Version::Two => "a node such as \"10 20.5 LINE\"",
                Version::Three => "a node such as (10,20.5,l)",
            })
        })
    }

    fn of_string(node: Value<'a>) -> Option<Self> {
        let text = node.unquoted();
        let plain = text[..text.find('{').unwrap_or(text.len())].trim_ascii_end();
        let mut words = plain.split_ascii_whitespace();
        let (x, y, name) = (words.next()?, words.next()?, words.next()?);
        let &(kind, ..) = KINDS.iter().find(|(_, own, _)| *own == name)?;
        let smooth = match (words.next(), words.next()) {
            (None, _) => false,
            (Some("SMOOTH"), None) => true,
            _ => return None,
        };
        Some(Self { x, y, kind, smooth, data: &text[plain.len()..] })
    }

    fn of_list(node: Value<'a>) -> Option<Self> {
        let mut items = node.items();
        let (x, y, letters) = (items.next()?, items.next()?, items.next()?);
        let name = letters.unquoted().strip_suffix('s');
        let &(kind, ..) = KINDS.iter().find(|k| k.2 == name.unwrap_or(letters.unquoted()))?;
        let data = &node.document.text.as_str()[letters.range().end..node.range().end - 1];
        Some(Self { x: x.unquoted(), y: y.unquoted(), kind, smooth: name.is_some(), data })
    }
}

/// The point, without a tag, and its name.
pub(super) fn read(node: Value, version: Version) -> Result<(ContourPoint, Option<String>), Error> {
    let parts = Parts::of(node, version)?;
    let at = (node.number_in(parts.x)?, node.number_in(parts.y)?);
    let mut point = ContourPoint::new(at, parts.kind);
    let name = if parts.data.is_empty() { None } else { name(node, version) };
    (point.smooth, point.named) = (parts.smooth && point.is_on_curve(), name.is_some());
    Ok((point, name))
}

/// User data that cannot be read has no name in it, and still follows its node.
fn name(node: Value, version: Version) -> Option<String> {
    let name_in = |data: Value| Some(data.get("name")?.string().ok()?.into_owned());
    let name = match version {
        Version::Two => {
            let text = node.string().ok()?;
            name_in(Document::parse(text[text.find('{')?..].into()).ok()?.root())
        }
        Version::Three => name_in(node.items().nth(3)?),
    };
    name.filter(|name| !name.is_empty())
}

/// The text of a point. From the node that it was, it takes the user data and the spelling of the
/// coordinates that did not change.
pub(super) fn write(
    point: &ContourPoint,
    old: Option<(Value, &ContourPoint)>,
    version: Version,
) -> Result<String, Error> {
    // User data is escaped for the quotes that it stands in.
    let quote =
        if old.is_some_and(|(node, _)| node.source().starts_with('\'')) { '\'' } else { '"' };
    let parts = old.map(|(node, _)| Parts::of(node, version)).transpose()?;
    let old = parts.as_ref().zip(old.map(|(_, point)| point.at));
    let x = old.filter(|(_, at)| at.x == point.at.x).map_or(number(point.at.x), |o| o.0.x.into());
    let y = old.filter(|(_, at)| at.y == point.at.y).map_or(number(point.at.y), |o| o.0.y.into());
    let data = parts.map_or("", |parts| parts.data);
    // An open path starts with a line node.
    let (_, name, letter) = KINDS.into_iter().find(|k| k.0 == point.kind).unwrap_or(KINDS[2]);
    let smooth = |mark| if point.smooth && point.is_on_curve() { mark } else { "" };
    Ok(match version {
        Version::Two => {
            format!("{quote}{x} {y} {name}{}{data}{quote}", smooth(" SMOOTH"))
        }
        Version::Three => format!("({x},{y},{letter}{}{data})", smooth("s")),
    })
}

/// A number without an exponent, and zero without a sign.
pub(super) fn number(value: f64) -> String {
    (value + 0.0).to_string()
}
