//! The modules of each crate use each other in one direction only.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// The layers of `outline-ops`. Each uses only those before it.
const LAYERS: [&str; 15] = [
    "point_id",
    "error",
    "options",
    "settings",
    "outline",
    "geometry",
    "arrangement",
    "report",
    "masters",
    "finish",
    "overlaps",
    "displace",
    "sweep",
    "ops",
    "glyph",
];

/// A module, as its path from the crate's root.
type Module = Vec<String>;

fn crates() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates")
}

/// The code of each file, without comments and tests.
fn read(folder: &Path, module: &Module, files: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let is_root = ["mod", "lib"].contains(&name.as_str());
        let inner = if is_root {
            module.clone()
        } else {
            [&module[..], std::slice::from_ref(&name)].concat()
        };
        if path.is_dir() {
            read(&path, &inner, files);
        } else if path.extension().is_some_and(|e| e == "rs") && name != "tests" {
            let text = fs::read_to_string(path).unwrap();
            let lines = text.split("mod tests {").next().unwrap().lines();
            files.insert(
                inner,
                Vec::from_iter(lines.map(|l| l.split("//").next().unwrap())).join("\n"),
            );
        }
    }
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Reads a path or a tree of paths from the start of a text, and returns the rest of the text.
fn paths<'a>(text: &'a str, prefix: Module, found: &mut Vec<Module>) -> &'a str {
    let mut rest = text.trim_start();
    if rest.starts_with('{') {
        while rest.starts_with(['{', ',']) {
            rest = paths(&rest[1..], prefix.clone(), found);
            rest = &rest[rest.find([',', '}']).unwrap()..];
        }
        return &rest[1..];
    }
    let (word, rest) = rest.split_at(rest.find(|c| !is_word(c)).unwrap_or(rest.len()));
    let path = match word {
        "" => return rest,
        "crate" => Vec::new(),
        "self" => prefix,
        "super" => prefix[..prefix.len().saturating_sub(1)].to_vec(),
        _ => [&prefix[..], &[word.to_owned()]].concat(),
    };
    match rest.strip_prefix("::") {
        Some(rest) => paths(rest, path, found),
        None => {
            found.push(path);
            rest
        }
    }
}

/// The file that defines what a path names, through any re-export from below.
fn home<'a>(path: &Module, files: &'a BTreeMap<Module, String>) -> Option<&'a Module> {
    let depth = (0..=path.len()).rev().find(|&depth| files.contains_key(&path[..depth]))?;
    let Some(name) = path.get(depth) else { return files.keys().find(|module| *module == path) };
    let defines = |module: &Module, code: &str| {
        let heads = ["struct", "enum", "trait", "type", "fn", "const", "static"];
        let is_definition = |line: &str| {
            let words =
                Vec::from_iter(line.split(|c| !is_word(c)).filter(|w| !w.is_empty()).take(5));
            let is_visible = line.trim_start().starts_with("pub") || module.len() == depth;
            let is_method = line.starts_with(' ') && words.contains(&"fn");
            is_visible
                && !is_method
                && words.windows(2).any(|w| heads.contains(&w[0]) && w[1] == name)
        };
        code.lines().any(is_definition)
    };
    let below = files.iter().filter(|(module, _)| module.starts_with(&path[..depth]));
    let homes =
        Vec::from_iter(below.filter(|(module, code)| defines(module, code)).map(|(m, _)| m));
    // Of several with one name, a module hands out the one that it re-exports, or else its own.
    let parent = &files[&path[..depth]];
    let is_exported = |module: &&&Module| {
        module.get(depth).is_none_or(|child| {
            let uses = parent.split(';').filter(|item| item.contains(&format!("use {child}::")));
            uses.flat_map(|item| item.split(|c| !is_word(c))).any(|word| word == name)
        })
    };
    homes.iter().find(is_exported).or(homes.first()).copied()
}

/// For each file of a crate, the files that it uses. A re-export is no use.
fn uses(name: &Path) -> BTreeMap<Module, BTreeSet<Module>> {
    let mut files = BTreeMap::new();
    read(&crates().join(name).join("src"), &Vec::new(), &mut files);
    let used = |(module, code): (&Module, &String)| {
        let children =
            files.keys().filter(|m| m.len() == module.len() + 1 && m.starts_with(module));
        let starts = children.map(|child| child[module.len()].as_str()).chain(["crate", "super"]);
        let mut found = Vec::new();
        for start in starts.map(|start| format!("{start}::")) {
            for (index, _) in code.match_indices(&start) {
                let before = &code[..index];
                let item = before.rsplit(';').next().unwrap();
                let is_export = item.contains("pub use ") || item.contains(") use ");
                if !before.ends_with(|c| is_word(c) || c == ':' || c == '$') && !is_export {
                    paths(&code[index..], module.clone(), &mut found);
                }
            }
        }
        let homes = found.iter().filter_map(|path| home(path, &files));
        (module.clone(), homes.filter(|home| *home != module).cloned().collect())
    };
    files.iter().map(used).collect()
}

#[test]
fn no_modules_of_a_crate_use_each_other_in_a_circle() {
    let mut circles = Vec::new();
    for name in fs::read_dir(crates()).unwrap().map(|entry| entry.unwrap().file_name()) {
        let mut left = uses(name.as_ref());
        // What uses nothing that is left, or is used by nothing that is left, lies on no circle.
        while let Some(free) = left.keys().find(|module| {
            !left[*module].iter().any(|used| left.contains_key(used))
                || !left.values().any(|used| used.contains(*module))
        }) {
            left.remove(&free.clone());
        }
        for (module, used) in &left {
            let used =
                used.iter().filter(|used| left.contains_key(*used)).map(|used| used.join("::"));
            circles.push(format!(
                "{name:?}: {} uses {:?}",
                module.join("::"),
                Vec::from_iter(used)
            ));
        }
    }
    assert!(circles.is_empty(), "{}", circles.join("\n"));
}

#[test]
fn each_layer_of_the_library_uses_only_those_before_it() {
    let rank = |module: &Module| {
        let rank = LAYERS.iter().position(|layer| *layer == module[0]);
        rank.unwrap_or_else(|| panic!("{} is no layer", module[0]))
    };
    let all = uses("outline-ops".as_ref());
    let pairs = all.iter().flat_map(|(module, used)| used.iter().map(move |used| (module, used)));
    let pairs =
        Vec::from_iter(pairs.filter(|(module, used)| !module.is_empty() && !used.is_empty()));
    assert!(pairs.len() > all.len(), "the reader of imports has stopped working");
    let upward = Vec::from_iter(pairs.iter().filter(|(module, used)| rank(used) > rank(module)));
    assert!(upward.is_empty(), "{upward:?}");
}
