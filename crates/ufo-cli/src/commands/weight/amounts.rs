//! An amount on the command line: one for the family, or one for each master by its name.

use std::collections::BTreeSet;

use font_io::{Error, Family, Master};
use outline_ops::Amount;

use crate::arguments::finite;

/// `10`, `Light=4,Bold=10` or `10,Light=4`. A width may be a pair, as in `10:30`.
#[derive(Clone, Debug)]
pub struct Amounts {
    /// Each pair with the name of its master; without one, it holds for all others.
    entries: Vec<(Option<String>, [f64; 2])>,
}

pub fn distances(text: &str) -> Result<Amounts, String> {
    Amounts::parse(text, |number| finite(number).map(|distance| [distance; 2]))
}

pub fn widths(text: &str) -> Result<Amounts, String> {
    Amounts::parse(text, |pair| {
        let (start, end) = pair.split_once(':').unwrap_or((pair, pair));
        let widths = [finite(start)?, finite(end)?];
        let is_sound = widths.iter().all(|width| *width >= 0.0);
        is_sound.then_some(widths).ok_or_else(|| "a width cannot be negative".into())
    })
}

impl Amounts {
    fn parse(text: &str, value: fn(&str) -> Result<[f64; 2], String>) -> Result<Self, String> {
        let entry = |entry: &str| match entry.rsplit_once('=') {
            Some((name, number)) => Ok((Some(name.trim().to_owned()), value(number)?)),
            None => Ok((None, value(entry)?)),
        };
        let entries: Vec<_> = text.split(',').map(entry).collect::<Result<_, String>>()?;
        if entries.iter().filter(|(name, _)| name.is_none()).count() > 1 {
            return Err("give one number, or name the masters, as in Light=4,Bold=10".into());
        }
        Ok(Self { entries })
    }

    /// The masters that have an amount, or the reason why these amounts do not suit a family.
    pub fn check(&self, option: &str, family: &dyn Family) -> Result<Vec<Master>, Error> {
        let masters = sources(family);
        let names: Vec<String> = masters.iter().map(|master| family.master_name(master)).collect();
        let refuse = |cause: String| {
            let error = Error::new(format!("{option} {cause}")).in_file(&family.info().path);
            Err(error.advise(format!("the masters are {}", names.join(", "))))
        };
        for wanted in self.entries.iter().filter_map(|(name, _)| name.as_deref()) {
            if wanted.is_empty() || !names.iter().any(|name| name.contains(wanted)) {
                return refuse(format!("names \"{wanted}\", which is part of no master's name"));
            }
        }
        match names.iter().find(|name| self.named(name).is_none()) {
            Some(name) => refuse(format!("gives no amount for {name}")),
            None => Ok(masters),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.entries.iter().all(|(_, pair)| *pair == [0.0; 2])
    }

    /// The longest name that is part of the master's decides.
    fn named(&self, master: &str) -> Option<[f64; 2]> {
        let fitting = self
            .entries
            .iter()
            .filter(|(name, _)| name.as_ref().is_none_or(|n| master.contains(n)));
        fitting.max_by_key(|(name, _)| name.as_ref().map(String::len)).map(|(_, pair)| *pair)
    }

    fn of_master(&self, family: &dyn Family, master: &Master) -> [f64; 2] {
        match self.entries[..] {
            [(None, pair)] => pair,
            _ => self.named(&family.master_name(master)).unwrap_or_default(),
        }
    }

    /// The first and the second number of each master's pair.
    pub fn of(&self, family: &dyn Family, masters: &[Master]) -> [Amount; 2] {
        [0, 1].map(|end| {
            Amount::Each(masters.iter().map(|m| self.of_master(family, m)[end]).collect())
        })
    }
}

/// A master of each source that any glyph has. They are read only if the family does not list them.
fn sources(family: &dyn Family) -> Vec<Master> {
    let spaces = &family.info().spaces;
    let mut masters: Vec<Master> = Vec::new();
    for (source, location) in spaces.iter().flat_map(|space| &space.sources) {
        let mut master = Master::default();
        (master.source, master.location) = (*source, location.clone());
        masters.push(master);
    }
    if masters.is_empty() {
        let glyphs = if family.info().axes.is_empty() { 1 } else { usize::MAX };
        let read = (0..family.glyph_names().len()).filter_map(|glyph| family.read(glyph).ok());
        let mut seen = BTreeSet::new();
        masters.extend(read.take(glyphs).flatten().filter(|m| seen.insert(family.master_name(m))));
    }
    let mut seen = BTreeSet::new();
    masters.retain(|master| seen.insert(family.master_name(master)));
    masters
}
