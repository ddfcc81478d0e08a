//! What each layer of a glyph is for.

use super::header::{Header, Version};
use crate::Error;
use crate::openstep::Value;

/// The least and the greatest design coordinate on each axis at which an alternate is shown.
/// It is empty for the glyph itself.
pub(super) type Rule = Vec<[f64; 2]>;

/// A layer that belongs to a master.
pub(super) struct Role<'a> {
    pub layer: Value<'a>,
    pub master: usize,
    /// Whether it is the layer with the master's own id.
    pub is_master: bool,
    /// Whether it is the drawing of its master, for the glyph itself or for an alternate.
    pub is_main: bool,
    pub rule: Rule,
    /// The design location of an intermediate layer.
    pub coordinates: Option<Vec<f64>>,
    /// For a pole of a smart component, −1, 0 or 1 on each of the glyph's own axes, counted from
    /// its master's layer.
    pub pole: Vec<f64>,
    pub is_color: bool,
}

impl Role<'_> {
    /// Whether compilers interpolate it with the glyph's masters or with those of an alternate.
    pub fn is_compiled(&self) -> bool {
        self.is_main || (!self.is_color && (self.coordinates.is_some() || !self.pole.is_empty()))
    }

    /// Whether the user means it by this name. glyphsLib calls a palette layer `color.1`.
    pub fn is_named(&self, name: &str) -> bool {
        let palette = self.layer.get("attr").and_then(|attributes| attributes.get("colorPalette"));
        let index = name.strip_prefix("color.").or(name.strip_prefix("Color "));
        !self.is_master
            && (self.layer.string_of("name").is_ok_and(|own| own == name)
                || palette.zip(index).is_some_and(|(palette, index)| palette.is(index)))
    }
}

/// The layers of a glyph, less those of masters that the font no longer has.
pub(super) fn roles<'a>(glyph: Value<'a>, header: &Header) -> Result<Vec<Role<'a>>, Error> {
    let mut roles = Vec::new();
    // Alternate layers whose rule holds everywhere.
    let mut blanks = Vec::new();
    for layer in glyph.dictionaries("layers")? {
        let own = header.master_with_id(&layer.string_of("layerId")?);
        let associated = header.master_with_id(&layer.string_of("associatedMasterId")?);
        let Some(master) = own.or(associated) else { continue };
        let is_master = own.is_some();
        let marks = match header.version {
            Version::Two if is_master => Marks::default(),
            Version::Two => Marks::in_name(layer)?,
            Version::Three => Marks::in_attributes(layer)?,
        };
        let rule = marks.rule.as_deref().map_or(Rule::new(), |rule| bounded(rule, header));
        let coordinates = marks.coordinates.filter(|_| !is_master).map(|given| {
            // Coordinates that are left out are those of the master.
            let all = header.masters[master].location.iter().enumerate();
            all.map(|(axis, &own)| given.get(axis).copied().unwrap_or(own)).collect()
        });
        let is_alternate = marks.rule.is_some() && coordinates.is_none() && !marks.is_color;
        if is_alternate && !is_master && rule.is_empty() {
            blanks.push(roles.len());
        }
        let is_main = is_master || (is_alternate && !rule.is_empty());
        let (pole, is_color) = (Vec::new(), marks.is_color);
        roles.push(Role { layer, master, is_master, is_main, rule, coordinates, pole, is_color });
    }
    // A master's layer with a rule is an alternate if a blank alternate takes its place.
    for index in 0..roles.len() {
        if roles[index].is_master && !roles[index].rule.is_empty() {
            match blanks.iter().find(|&&blank| roles[blank].master == roles[index].master) {
                Some(&blank) => roles[blank].is_main = true,
                None => roles[index].rule.clear(),
            }
        }
    }
    find_poles(glyph, &mut roles)?;
    Ok(roles)
}

/// What a layer says about itself.
#[derive(Default)]
struct Marks {
    rule: Option<Rule>,
    coordinates: Option<Vec<f64>>,
    is_color: bool,
}

impl Marks {
    /// Format 2 has `{100, 50}` in the name of an intermediate layer, and `[120]` or `]120]` in
    /// that of an alternate for above or below that value of the first axis.
    fn in_name(layer: Value) -> Result<Self, Error> {
        let name = layer.string_of("name")?;
        let number = |text: &str| text.trim().parse::<f64>().ok().filter(|n| n.is_finite());
        let braced = name.split_once('{').and_then(|(_, rest)| rest.split_once('}'));
        let rule = name.rsplit_once(']').and_then(|(head, _)| {
            let bracket = head.rfind(['[', ']'])?;
            let value = number(&head[bracket + 1..])?;
            Some(match head[bracket..].starts_with('[') {
                true => vec![[value, f64::INFINITY]],
                false => vec![[f64::NEG_INFINITY, value]],
            })
        });
        if name.contains(".background") {
            return Ok(Self::default());
        }
        let palette = name.trim().strip_prefix("Color ");
        Ok(Self {
            rule,
            coordinates: braced.and_then(|(inner, _)| inner.split(',').map(number).collect()),
            is_color: palette.is_some_and(|index| index == "*" || number(index).is_some()),
        })
    }

    fn in_attributes(layer: Value) -> Result<Self, Error> {
        let Some(attributes) = layer.get("attr") else { return Ok(Self::default()) };
        let range = |rule: Value| {
            let least = rule.number_of("min")?.unwrap_or(f64::NEG_INFINITY);
            Ok([least, rule.number_of("max")?.unwrap_or(f64::INFINITY)])
        };
        let ranges = |rules: Value| rules.items().map(range).collect::<Result<Rule, Error>>();
        Ok(Self {
            rule: attributes.get("axisRules").map(ranges).transpose()?,
            coordinates: attributes.get("coordinates").map(Value::numbers).transpose()?,
            is_color: attributes.flag("color")
                || ["colorPalette", "svg", "sbixSize"]
                    .iter()
                    .any(|key| attributes.get(key).is_some()),
        })
    }
}

/// A rule within the axes, so that rules which mean the same are equal.
fn bounded(rule: &[[f64; 2]], header: &Header) -> Rule {
    let whole: Rule = header.axes.iter().map(|axis| [axis.minimum, axis.maximum]).collect();
    let mut bounded = whole.clone();
    for (range, &[least, greatest]) in bounded.iter_mut().zip(rule) {
        *range = [range[0].max(least), range[1].min(greatest)];
    }
    if bounded == whole { Rule::new() } else { bounded }
}

/// A pole is at the bottom (1) or the top (2) of each axis. The master's layer is at the top of
/// those that it does not name, and another layer is with its master.
fn find_poles(glyph: Value, roles: &mut [Role]) -> Result<(), Error> {
    let axes = glyph.dictionaries("partsSettings")?;
    let ends = |layer: Value| -> Result<Vec<Option<f64>>, Error> {
        let in_data = || layer.get("userData")?.get("PartSelection");
        let selection = layer.get("partSelection").or_else(in_data);
        let end = |axis: &Value| {
            let name = axis.string_of("name")?;
            let mut entries = selection.into_iter().flat_map(Value::entries);
            let entry = entries.find(|(key, _)| key.string().is_ok_and(|key| key == name));
            entry.map(|(_, end)| end.number()).transpose()
        };
        axes.iter().map(end).collect()
    };
    for index in (0..roles.len()).filter(|_| !axes.is_empty()) {
        let own = ends(roles[index].layer)?;
        if roles[index].is_main || own.iter().all(Option::is_none) {
            continue;
        }
        let main =
            roles.iter().find(|other| other.is_master && other.master == roles[index].master);
        let base = main.map_or(Ok(vec![None; axes.len()]), |main| ends(main.layer))?;
        let step = |(own, base): (Option<f64>, Option<f64>)| {
            own.map_or(0.0, |own| (own - base.unwrap_or(2.0)).clamp(-1.0, 1.0))
        };
        roles[index].pole = own.into_iter().zip(base).map(step).collect();
    }
    Ok(())
}
