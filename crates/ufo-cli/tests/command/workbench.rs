//! A temporary folder in which tests make fonts and run the command.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

/// A counter-clockwise rectangle, or a clockwise one if `left` lies to the right of `right`.
pub fn rectangle(left: i32, bottom: i32, right: i32, top: i32) -> String {
    let corners = [(left, bottom), (right, bottom), (right, top), (left, top)];
    let points = corners.map(|(x, y)| format!("<point x=\"{x}\" y=\"{y}\" type=\"line\"/>\n"));
    format!("<contour>\n{}</contour>\n", points.concat())
}

/// Two bars that cross, of which removing the overlap makes one contour of twelve points.
pub fn cross(stem: i32) -> String {
    rectangle(0, 200, 500, 200 + stem) + &rectangle(200, 0, 200 + stem, 500)
}

pub fn component(base: &str, x: i32) -> String {
    format!("<component base=\"{base}\" xOffset=\"{x}\"/>\n")
}

pub fn glif(name: &str, outline: &str) -> String {
    format!("<glyph name=\"{name}\" format=\"2\">\n<outline>\n{outline}</outline>\n</glyph>\n")
}

fn plist(value: &str) -> String {
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<plist version=\"1.0\">{value}</plist>\n")
}

pub struct Run {
    pub out: String,
    pub errors: String,
}

pub struct Workbench {
    _folder: tempfile::TempDir,
    root: PathBuf,
}

impl Workbench {
    /// Deep enough that the search for designspaces finds none of another test's.
    pub fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let root = folder.path().join("one/two");
        fs::create_dir_all(&root).unwrap();
        Self { _folder: folder, root }
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.root.join(path)
    }

    pub fn write(&self, path: &str, text: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), text).unwrap();
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    pub fn replace(&self, path: &str, old: &str, new: &str) {
        assert!(self.read(path).contains(old), "{path} lacks {old}");
        self.write(path, self.read(path).replace(old, new));
    }

    /// Makes a UFO 3 of glyphs with these names and outlines.
    pub fn ufo(&self, ufo: &str, glyphs: &[(&str, &str)]) {
        let version = "<dict><key>formatVersion</key><integer>3</integer></dict>";
        self.write(&format!("{ufo}/metainfo.plist"), plist(version));
        self.write(&format!("{ufo}/layercontents.plist"), plist("<array><!--more--></array>"));
        self.layer(ufo, "public.default", glyphs);
    }

    pub fn layer(&self, ufo: &str, layer: &str, glyphs: &[(&str, &str)]) {
        let folder =
            if layer == "public.default" { "glyphs".into() } else { format!("glyphs.{layer}") };
        let entry =
            format!("<array><string>{layer}</string><string>{folder}</string></array><!--more-->");
        self.replace(&format!("{ufo}/layercontents.plist"), "<!--more-->", &entry);
        let mut contents = String::new();
        for (name, outline) in glyphs {
            self.write(&format!("{ufo}/{folder}/{name}.glif"), glif(name, outline));
            contents += &format!("<key>{name}</key><string>{name}.glif</string>");
        }
        self.write(
            &format!("{ufo}/{folder}/contents.plist"),
            plist(&format!("<dict>{contents}</dict>")),
        );
    }

    /// Makes a designspace of sources, each `UFO` or `UFO:layer`, at a weight and a discrete slant.
    pub fn designspace(&self, path: &str, sources: &[(&str, u32, u32)]) {
        let source = |&(source, weight, slant): &(&str, u32, u32)| {
            format!(
                "<source filename='{}'><location><dimension name='weight' xvalue='{weight}'/>\
                 <dimension name='slant' xvalue='{slant}'/></location></source>\n",
                source.replace(':', "' layer='")
            )
        };
        let axes = "<axis tag='wght' name='weight' minimum='0' default='0' maximum='100'/>\n\
                    <axis tag='slnt' name='slant' values='0 1' default='0'/>";
        let sources: String = sources.iter().map(source).collect();
        self.write(
            path,
            format!("<designspace format='5.0'>\n<axes>{axes}</axes>\n<sources>{sources}</sources></designspace>"),
        );
    }

    /// Makes a package of a `.glyphs` file that is laid out like the sample. Its glyphs are numbered.
    pub fn package(&self, package: &str, file: &str) {
        let font = self.read(file);
        let (head, rest) = font.split_once("glyphs = (\n").unwrap();
        let (glyphs, tail) = rest.split_once("\n);\nmetrics").unwrap();
        self.write(&format!("{package}/fontinfo.plist"), format!("{head}metrics{tail}"));
        let glyphs = glyphs.replace(",\n{\nglyphname", "\0{\nglyphname");
        let glyphs = glyphs.replace(",\n{\nexport", "\0{\nexport");
        for (index, glyph) in glyphs.split('\0').enumerate() {
            self.write(&format!("{package}/glyphs/{index}.glyph"), glyph);
        }
    }

    /// The command with these arguments, which hold no blanks.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ufo-cli"));
        command.args(arguments.split(' ')).current_dir(&self.root);
        command
    }

    /// Runs the command, and checks its exit status.
    #[track_caller]
    pub fn run(&self, arguments: &str, status: i32) -> Run {
        let done = self.command(arguments).output().unwrap();
        let [out, errors] =
            [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(done.status.code(), Some(status), "{arguments}\n{out}{errors}");
        Run { out, errors }
    }

    /// Runs a command that must do nothing, and say so in these words.
    #[track_caller]
    pub fn refuses(&self, arguments: &str, words: &str) {
        let before = self.files(".");
        let errors = self.run(arguments, 2).errors;
        assert!(errors.contains(words), "{arguments}\n{errors}");
        assert!(self.files(".") == before, "{arguments} wrote something");
    }

    /// The report of each glyph of the first font, by name.
    #[track_caller]
    pub fn report(&self, arguments: &str, status: i32) -> Value {
        let report = self.json(arguments, status);
        let glyphs = report["fonts"][0]["glyphs"].as_array().unwrap().iter();
        glyphs.map(|glyph| (glyph["name"].as_str().unwrap(), glyph.clone())).collect()
    }

    #[track_caller]
    pub fn json(&self, arguments: &str, status: i32) -> Value {
        serde_json::from_str(&self.run(&format!("{arguments} --json -"), status).out).unwrap()
    }

    /// A glyph as norad reads it.
    pub fn glyph(&self, path: &str) -> norad::Glyph {
        norad::Glyph::load(self.path(path)).unwrap()
    }

    /// The number of points in each contour, and the number of components.
    pub fn structure(&self, path: &str) -> (Vec<usize>, usize) {
        let glyph = self.glyph(path);
        (
            glyph.contours.iter().map(|contour| contour.points.len()).collect(),
            glyph.components.len(),
        )
    }

    /// The bytes of every file below a folder.
    pub fn files(&self, folder: &str) -> BTreeMap<PathBuf, Vec<u8>> {
        fn walk(root: &Path, folder: &Path, files: &mut BTreeMap<PathBuf, Vec<u8>>) {
            for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
                if path.is_dir() {
                    walk(root, &path, files);
                } else {
                    files.insert(path.strip_prefix(root).unwrap().into(), fs::read(&path).unwrap());
                }
            }
        }
        let mut files = BTreeMap::new();
        walk(&self.path(folder), &self.path(folder), &mut files);
        files
    }

    /// Copies the sample family in.
    pub fn with_sample() -> Self {
        let bench = Self::new();
        for (path, bytes) in bench.files(concat!(env!("CARGO_MANIFEST_DIR"), "/../../testdata")) {
            bench.write(path.to_str().unwrap(), bytes);
        }
        bench
    }
}
