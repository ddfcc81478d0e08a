//! What a Glyphs source says about the whole font: its format, its axes and its masters.

use crate::openstep::Value;
use crate::{Axis, Error, Metrics, filters};

/// The keys of a master's first axis values in format 2, with their defaults.
pub(super) const AXIS_KEYS: [(&str, f64); 6] = [
    ("weightValue", 100.0),
    ("widthValue", 100.0),
    ("customValue", 0.0),
    ("customValue1", 0.0),
    ("customValue2", 0.0),
    ("customValue3", 0.0),
];

/// The version of the file format.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Version {
    Two,
    Three,
}

pub(super) struct Header {
    pub version: Version,
    pub units_per_em: f64,
    pub fixed_pitch: bool,
    pub erases_open_corners: bool,
    /// In design coordinates, in the order in which layers give theirs.
    pub axes: Vec<Axis>,
    /// The default first.
    pub masters: Vec<FontMaster>,
}

pub(super) struct FontMaster {
    pub id: String,
    pub name: String,
    /// Its design coordinate on each axis.
    pub location: Vec<f64>,
    pub metrics: Metrics,
}

impl Header {
    pub fn read(font: Value) -> Result<Self, Error> {
        let version = match font.dictionary()?.get(".formatVersion") {
            Some(value) if value.is("3") => Version::Three,
            Some(value) if !value.is("2") => {
                let cause = format!("Glyphs format {} is not known", value.number()?);
                return Err(value.fault(cause).advise("save it as format 3"));
            }
            _ => Version::Two,
        };
        let units_per_em = font.number_of("unitsPerEm")?.unwrap_or(1000.0);
        if let Some(value) = font.get("unitsPerEm").filter(|_| units_per_em <= 0.0) {
            return Err(value.fault("unitsPerEm must be above zero"));
        }
        if font.get("fontMaster").is_none() && font.get(".appVersion").is_none() {
            return Err(font.fault("it is not a Glyphs source: it has no fontMaster"));
        }
        let declared = declared_axes(font, version);
        let names = axis_names(declared)?;
        let read = |&master: &Value| FontMaster::read(master, font, version, names.len());
        let values = font.dictionaries("fontMaster")?;
        let mut masters: Vec<FontMaster> = values.iter().map(read).collect::<Result<_, _>>()?;
        let default = default_master(font, &masters)?;
        if default > 0 {
            masters[..=default].rotate_right(1);
        }
        let mut axes = Vec::new();
        for (index, (name, tag)) in names.into_iter().enumerate() {
            let mut values: Vec<f64> = masters.iter().map(|m| m.location[index]).collect();
            values.extend(further_values(font, &name, &tag)?);
            let default = values.first().copied().unwrap_or_default();
            let extreme = |pick| values.iter().copied().fold(default, pick);
            let (minimum, maximum) = (extreme(f64::min as fn(_, _) -> _), extreme(f64::max));
            let labels = labels(font, &name, &tag, index)?;
            axes.push(Axis { name, minimum, default, maximum, labels });
        }
        // Of the axes that a font has without declaring them, layers count only those in use.
        if declared.is_none() {
            for index in (0..axes.len()).rev() {
                if axes[index].minimum == axes[index].maximum {
                    axes.remove(index);
                    masters.iter_mut().for_each(|master| _ = master.location.remove(index));
                }
            }
        }
        let is_set = |name| parameter(font, name).is_some_and(|value| !value.is("0"));
        Ok(Self {
            version,
            units_per_em,
            fixed_pitch: is_set("isFixedPitch") || is_set("postscriptIsFixedPitch"),
            erases_open_corners: values.get(default).is_none_or(|&m| erases_open_corners(m)),
            axes,
            masters,
        })
    }

    pub fn master_with_id(&self, id: &str) -> Option<usize> {
        self.masters.iter().position(|master| master.id == id)
    }
}

impl FontMaster {
    fn read(master: Value, font: Value, version: Version, axes: usize) -> Result<Self, Error> {
        let metrics = match version {
            Version::Two => metrics_by_key(master)?,
            Version::Three => metrics_by_position(master, font)?,
        };
        Ok(Self {
            id: master.string_of("id")?.into(),
            name: master_name(master, metrics.italic_angle != 0.0)?,
            location: location(master, axes)?,
            metrics,
        })
    }
}

/// A master's design coordinates on the first axes.
pub(super) fn location(master: Value, axes: usize) -> Result<Vec<f64>, Error> {
    let given: Vec<Value> = master.list("axesValues")?.collect();
    let coordinate = |axis: usize| {
        let (key, default) = AXIS_KEYS.get(axis).copied().unwrap_or_default();
        given.get(axis).copied().or(master.get(key)).map_or(Ok(default), Value::number)
    };
    (0..axes).map(coordinate).collect()
}

pub(super) fn declared_axes(font: Value, version: Version) -> Option<Value> {
    font.get("axes").filter(|_| version == Version::Three).or(parameter(font, "Axes"))
}

/// The values of the custom parameters of this name that are not disabled.
fn parameters<'a>(owner: Value<'a>, name: &str) -> impl Iterator<Item = Value<'a>> {
    let all = owner.get("customParameters").into_iter().flat_map(Value::items);
    all.filter(move |one| one.get("name").is_some_and(|own| own.is(name)) && !one.flag("disabled"))
        .filter_map(|one| one.get("value"))
}

pub(super) fn parameter<'a>(owner: Value<'a>, name: &str) -> Option<Value<'a>> {
    parameters(owner, name).next()
}

/// The name and the tag of each axis.
pub(super) fn axis_names(declared: Option<Value>) -> Result<Vec<(String, String)>, Error> {
    let Some(declared) = declared else {
        let standard = [("Weight", "wght"), ("Width", "wdth"), ("Custom", "XXXX")];
        return Ok(standard.map(|(name, tag)| (name.into(), tag.into())).into());
    };
    let text = |axis: Value, keys: [&str; 2]| -> Result<String, Error> {
        Ok((axis.string_of(keys[0])? + axis.string_of(keys[1])?).into())
    };
    let names = |axis| Ok((text(axis, ["name", "Name"])?, text(axis, ["tag", "Tag"])?));
    declared.items().map(names).collect()
}

/// Pairs of a design and a user coordinate: from the font's map, or else from the "Axis Location" of
/// its masters and instances. They are only shown, so one that is no number is passed over.
fn labels(font: Value, name: &str, tag: &str, axis: usize) -> Result<Vec<(f64, f64)>, Error> {
    if let Some(map) = parameter(font, "Axis Mappings").and_then(|maps| maps.get(tag)) {
        let pair = |(user, design): (Value, Value)| design.number().ok().zip(user.number().ok());
        return Ok(map.entries().filter_map(pair).collect());
    }
    let instances = font.get("instances").into_iter().flat_map(Value::items);
    // An instance of format 2 has other keys for its place.
    let located = instances.filter(|instance| instance.get("axesValues").is_some());
    let pair = |owner: Value| {
        let mut places = parameter(owner, "Axis Location")?.items();
        let place = places.find(|own| own.string_of("Axis").is_ok_and(|own| own == name))?;
        Some((location(owner, axis + 1).ok()?[axis], place.number_of("Location").ok()??))
    };
    Ok(font.dictionaries("fontMaster")?.into_iter().chain(located).filter_map(pair).collect())
}

/// The design coordinates to which a map or a virtual master extends an axis.
fn further_values(font: Value, name: &str, tag: &str) -> Result<Vec<f64>, Error> {
    let map = parameter(font, "Axis Mappings").and_then(|maps| maps.get(tag));
    let mapped = map.into_iter().flat_map(Value::entries).map(|(_, design)| design.number());
    let mut values: Vec<f64> = mapped.collect::<Result<_, _>>()?;
    for place in parameters(font, "Virtual Master").flat_map(Value::items) {
        if place.string_of("Axis")? == name {
            // Compilers skip a virtual master whose location is no number.
            values.extend(place.number_of("Location").ok().flatten());
        }
    }
    Ok(values)
}

fn master_name(master: Value, is_italic: bool) -> Result<String, Error> {
    if let Some(name) = parameter(master, "Master Name").or(master.get("name")) {
        return Ok(name.string()?.into());
    }
    let mut words = Vec::new();
    for key in ["width", "weight", "custom"] {
        words.extend(Some(master.string_of(key)?).filter(|w| !w.is_empty() && w != "Regular"));
    }
    if is_italic && !words.iter().any(|word| word.contains("Italic") || word.contains("Oblique")) {
        words.push("Italic".into());
    }
    Ok(if words.is_empty() { "Regular".into() } else { words.join(" ") })
}

/// The master that the font names as its origin; or else the one whose name is what all names
/// share, apart from "Regular"; or else the first.
fn default_master(font: Value, masters: &[FontMaster]) -> Result<usize, Error> {
    let origin =
        parameter(font, "Variable Font Origin").or(parameter(font, "Variation Font Origin"));
    let origin = origin.map(Value::string).transpose()?;
    let is_origin = |m: &FontMaster| origin.as_deref().is_some_and(|o| o == m.id || o == m.name);
    let is_shared = |word: &str| masters.iter().all(|m| m.name.split(' ').any(|own| own == word));
    let is_regular = |m: &FontMaster| m.name.split(' ').all(|w| w == "Regular" || is_shared(w));
    Ok(masters.iter().position(is_origin).or(masters.iter().position(is_regular)).unwrap_or(0))
}

/// A source that came from a UFO may list its own filters, and compilers then run only those.
fn erases_open_corners(master: Value) -> bool {
    let filters = master.get("userData").and_then(|data| data.get(filters::FILTERS_KEY));
    filters.is_none_or(|filters| {
        let mut names = filters.items().filter_map(|filter| filter.get("name"));
        names.any(|name| filters::erases_open_corners(name.unquoted()))
    })
}

/// The heights of a master that declares none.
fn default_metrics() -> Metrics {
    Metrics {
        ascender: Some(800.0),
        descender: Some(-200.0),
        x_height: Some(500.0),
        cap_height: Some(700.0),
        ..Metrics::default()
    }
}

fn zone(position: f64, overshoot: f64) -> (f64, f64) {
    (position.min(position + overshoot), position.max(position + overshoot))
}

fn metrics_by_key(master: Value) -> Result<Metrics, Error> {
    let default = default_metrics();
    let zones = master.list("alignmentZones")?.map(|z| z.tuple().map(|[at, size]| zone(at, size)));
    Ok(Metrics {
        ascender: master.number_of("ascender")?.or(default.ascender),
        descender: master.number_of("descender")?.or(default.descender),
        x_height: master.number_of("xHeight")?.or(default.x_height),
        cap_height: master.number_of("capHeight")?.or(default.cap_height),
        // Glyphs measures the angle clockwise.
        italic_angle: 0.0 - master.number_of("italicAngle")?.unwrap_or(0.0),
        zones: zones.collect::<Result<_, _>>()?,
    })
}

/// In format 3 the font lists the kinds of metrics, and each master their values.
fn metrics_by_position(master: Value, font: Value) -> Result<Metrics, Error> {
    let mut metrics = default_metrics();
    for (kind, value) in font.list("metrics")?.zip(master.list("metricValues")?) {
        let position = value.number_of("pos")?.unwrap_or(0.0);
        match &*kind.string_of("type")? {
            // A metric with a filter holds for some glyphs only.
            _ if kind.get("filter").is_some() => {}
            "ascender" => metrics.ascender = Some(position),
            "descender" => metrics.descender = Some(position),
            "x-height" => metrics.x_height = Some(position),
            "cap height" => metrics.cap_height = Some(position),
            "italic angle" => {
                metrics.italic_angle = 0.0 - position;
                continue;
            }
            _ => {}
        }
        let overshoot = value.number_of("over")?.filter(|&overshoot| overshoot != 0.0);
        metrics.zones.extend(overshoot.map(|overshoot| zone(position, overshoot)));
    }
    Ok(metrics)
}
