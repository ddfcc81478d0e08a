//! Which glyphs a run works on.

use font_io::{Error, Family};
use wildmatch::WildMatch;

use crate::options::Options;

pub struct Selection {
    included: Vec<WildMatch>,
    excluded: Vec<WildMatch>,
}

impl Selection {
    pub fn new(options: &Options) -> Self {
        let patterns =
            |names: &[String]| names.iter().map(|name| WildMatch::new(name.trim())).collect();
        Self { included: patterns(&options.glyphs), excluded: patterns(&options.exclude) }
    }

    /// For each glyph of the family, whether it is chosen.
    pub fn chosen(&self, family: &dyn Family) -> Vec<bool> {
        let named = family.info().named_glyphs.as_ref();
        let is_chosen = |name: &String| {
            named.is_none_or(|named| named.contains(name))
                && (self.included.is_empty() || self.included.iter().any(|p| p.matches(name)))
                && !self.excluded.iter().any(|pattern| pattern.matches(name))
        };
        family.glyph_names().iter().map(is_chosen).collect()
    }

    /// Warns of a pattern that matches no glyph, which is probably mistyped. If that is so for all
    /// of `glyphs`, it is an error.
    pub fn warnings(&self, families: &[&dyn Family]) -> Result<Vec<String>, Error> {
        let names = || families.iter().flat_map(|family| family.glyph_names());
        let idle = |patterns: &[WildMatch]| -> Vec<String> {
            let is_idle = |pattern: &&WildMatch| !names().any(|name| pattern.matches(name));
            patterns.iter().filter(is_idle).map(ToString::to_string).collect()
        };
        let (included, excluded) = (idle(&self.included), idle(&self.excluded));
        if !included.is_empty() && included.len() == self.included.len() {
            return Err(Error::new(format!("no glyph matches `glyphs` {}", included.join(","))));
        }
        let lists = [("glyphs", included), ("exclude", excluded)].into_iter();
        let warning =
            |(option, idle): (_, Vec<_>)| format!("no glyph matches `{option}` {}", idle.join(","));
        Ok(lists.filter(|(_, idle)| !idle.is_empty()).map(warning).collect())
    }
}
