//! What a UFO says about itself: its version, its metrics and its layers.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use roxmltree::Node;

use super::open_corners::Filter;
use super::store::{Store, read_xml};
use super::vtt;
use crate::volume::Volume;
use crate::xml::{fault, name_of, plist};
use crate::{Error, Metrics};

/// The folder of the default layer.
const GLYPHS: &str = "glyphs";

pub(crate) struct Ufo {
    pub store: Store,
    pub units_per_em: Option<f64>,
    pub fixed_pitch: bool,
    pub metrics: Metrics,
    /// The name and the folder of each layer.
    layers: Vec<(String, String)>,
    /// The files in `data/` that hold hint sources, with the glyphs that each has hints for.
    pub hint_sources: Vec<(PathBuf, BTreeSet<String>)>,
    open_corner_filters: Vec<Filter>,
}

impl Ufo {
    pub fn open(volume: &Volume, path: &Path) -> Result<Self, Error> {
        let store = Store::open(volume, path)?;
        let top = Path::new("");
        if read_plist(&store, top, "metainfo.plist", check_version)?.is_none() {
            return Err(Error::new("it is not a UFO: it has no metainfo.plist").in_file(path));
        }
        let info = read_plist(&store, top, "fontinfo.plist", font_info)?;
        let (units_per_em, fixed_pitch, metrics) = info.unwrap_or_default();
        let layers = read_plist(&store, top, "layercontents.plist", layer_list)?;
        let layers = layers.unwrap_or_else(|| vec![("public.default".into(), GLYPHS.into())]);
        let hint_sources = vtt::hinted_glyphs(&store)?;
        let open_corner_filters = Filter::all(&store)?;
        Ok(Self {
            store,
            units_per_em,
            fixed_pitch,
            metrics,
            layers,
            hint_sources,
            open_corner_filters,
        })
    }

    /// Where it says that it lies on a registered axis.
    pub fn place_on(&self, tag: &str) -> Option<f64> {
        let weight = |dict: Node| {
            plist::get(&plist::entries(dict)?, "openTypeOS2WeightClass")
                .map(plist::number)
                .transpose()
        };
        match tag {
            "wght" => read_plist(&self.store, Path::new(""), "fontinfo.plist", weight).ok()??,
            "slnt" => Some(self.metrics.italic_angle),
            _ => None,
        }
    }

    pub fn erases_open_corners(&self, glyph: &str) -> bool {
        self.open_corner_filters.iter().any(|filter| filter.covers(glyph))
    }

    /// The names of the layers other than the default and the backgrounds.
    pub fn further_layers(&self) -> impl Iterator<Item = &str> {
        let others = self.layers.iter().filter(|(_, folder)| folder != GLYPHS);
        others.map(|(name, _)| name.as_str()).filter(|name| !name.ends_with("background"))
    }

    /// The layer's name, or `None` if that is a name of the default layer.
    pub fn layer_key(&self, name: Option<&str>) -> Option<String> {
        let is_default = |name: &str| match self.folder_of(name) {
            Some(folder) => folder == GLYPHS,
            None => name == "public.default",
        };
        name.filter(|name| !is_default(name)).map(str::to_owned)
    }

    pub fn has_layer(&self, name: &str) -> bool {
        self.layer_key(Some(name)).is_none() || self.folder_of(name).is_some()
    }

    /// The name of the layer in this folder.
    pub fn layer_in(&self, folder: &str) -> Option<&str> {
        self.layers.iter().find(|(_, other)| other == folder).map(|(name, _)| name.as_str())
    }

    fn folder_of(&self, layer: &str) -> Option<&str> {
        self.layers.iter().find(|(name, _)| name == layer).map(|(_, folder)| folder.as_str())
    }

    /// The folder of a layer, and the file name of each of its glyphs.
    pub fn contents(
        &self,
        layer: Option<&str>,
    ) -> Result<(PathBuf, BTreeMap<String, String>), Error> {
        let path = &self.store.path;
        let name = match layer {
            None => GLYPHS,
            Some(layer) => self.folder_of(layer).ok_or_else(|| {
                let names: Vec<&str> = self.layers.iter().map(|(name, _)| name.as_str()).collect();
                let error = Error::new(format!("it has no layer {layer}")).in_file(path);
                error.advise(format!("its layers are {}", names.join(", ")))
            })?,
        };
        let missing = |file: &Path| Error::new("it is missing").in_file(&path.join(file));
        let folder = self.store.resolve(Path::new(""), name);
        let folder = folder.map_err(|error| error.in_file(&path.join("layercontents.plist")))?;
        let folder = folder.ok_or_else(|| missing(Path::new(name)))?;
        let files = read_plist(&self.store, &folder, "contents.plist", file_names)?;
        let files = files.ok_or_else(|| missing(&folder.join("contents.plist")))?;
        Ok((folder, files))
    }
}

fn read_plist<T>(
    store: &Store,
    folder: &Path,
    name: &str,
    read: fn(Node) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    read_xml(store, folder, name, |document| read(plist::top(document)?))
}

fn check_version(dict: Node) -> Result<(), Error> {
    let node = plist::get(&plist::entries(dict)?, "formatVersion");
    let node = node.ok_or_else(|| fault(dict, "it has no formatVersion"))?;
    match plist::number(node)? {
        1.0 | 2.0 | 3.0 => Ok(()),
        version => Err(fault(node, format!("UFO {version} is not known; UFO 2 and 3 are"))),
    }
}

fn font_info(dict: Node) -> Result<(Option<f64>, bool, Metrics), Error> {
    let entries = plist::entries(dict)?;
    let number = |key| plist::get(&entries, key).map(plist::number).transpose();
    let numbers = |key| -> Result<Vec<f64>, Error> {
        let items = plist::get(&entries, key).map_or(Ok(Vec::new()), plist::items)?;
        items.into_iter().map(plist::number).collect()
    };
    let units_per_em = number("unitsPerEm")?;
    if let Some(node) = plist::get(&entries, "unitsPerEm").filter(|_| units_per_em <= Some(0.0)) {
        return Err(fault(node, "unitsPerEm must be above zero"));
    }
    let mut zones = Vec::new();
    for key in ["postscriptBlueValues", "postscriptOtherBlues"] {
        zones.extend(numbers(key)?.as_chunks().0.iter().map(|&[bottom, top]| (bottom, top)));
    }
    let metrics = Metrics {
        ascender: number("ascender")?,
        descender: number("descender")?,
        x_height: number("xHeight")?,
        cap_height: number("capHeight")?,
        italic_angle: number("italicAngle")?.unwrap_or(0.0),
        zones,
    };
    let declared = plist::get(&entries, "postscriptIsFixedPitch").map(name_of) == Some("true");
    // In the Latin text family of PANOSE, the proportion 9 is "monospaced".
    let classified = matches!(numbers("openTypeOS2Panose")?[..], [2.0, _, _, 9.0, ..]);
    Ok((units_per_em, declared || classified, metrics))
}

fn layer_list(array: Node) -> Result<Vec<(String, String)>, Error> {
    let layer = |pair| match plist::items(pair)?[..] {
        [name, folder] => Ok((plist::string(name)?, plist::string(folder)?)),
        _ => Err(fault(pair, "a layer needs a name and a folder")),
    };
    plist::items(array)?.into_iter().map(layer).collect()
}

fn file_names(dict: Node) -> Result<BTreeMap<String, String>, Error> {
    let entries = plist::entries(dict)?.into_iter();
    entries.map(|entry| Ok((entry.name, plist::string(entry.value)?))).collect()
}
