//! Amounts that are given for each master by its name.

use std::borrow::Cow;
use std::collections::BTreeSet;

use font_io::{Error, Family, Master};
use outline_ops::{Amount, Operation, glyph};

use crate::task::{ByMaster, Task};

/// Refuses a name that fits no master, which is probably mistyped, and a master without an amount.
pub fn validate(task: &Task, family: &dyn Family, sources: &[Master]) -> Result<(), Error> {
    let names: Vec<String> = sources.iter().map(|master| family.master_name(master)).collect();
    for (option, amounts) in &task.by_master {
        let fits_none = |part: &&String| !names.iter().any(|name| name.contains(part.as_str()));
        let cause = if let Some(part) = amounts.keys().filter(|p| !p.is_empty()).find(fits_none) {
            format!("`{option}` names \"{part}\", which is part of no master's name")
        } else if let Some(name) = names.iter().find(|name| amount(amounts, name).is_none()) {
            format!("`{option}` gives no amount for {name}")
        } else {
            continue;
        };
        let error = Error::new(cause).in_file(&family.info().path);
        return Err(error.advise(format!("the masters are {}", names.join(", "))));
    }
    Ok(())
}

/// The operation with the amounts of these masters.
pub fn filled_in<'a>(
    operation: &'a Operation,
    task: &Task,
    family: &dyn Family,
    masters: &[Master],
) -> Result<Cow<'a, Operation>, Error> {
    let mut operation = Cow::Borrowed(operation);
    for (option, amounts) in &task.by_master {
        let of = |master| amount(amounts, &family.master_name(master)).unwrap_or_default();
        let unknown = || Error::new(format!("`{option}` cannot differ between masters"));
        *glyph::amount_mut(operation.to_mut(), option).ok_or_else(unknown)? =
            Amount::Each(masters.iter().map(of).collect());
    }
    Ok(operation)
}

fn amount(amounts: &ByMaster, master: &str) -> Option<f64> {
    let fitting = amounts.iter().filter(|(part, _)| master.contains(part.as_str()));
    fitting.max_by_key(|(part, _)| part.len()).map(|(_, amount)| *amount)
}

/// A master of each source that any glyph has. They are read only if the family does not list them.
pub fn sources(family: &dyn Family) -> Vec<Master> {
    let spaces = &family.info().spaces;
    let mut masters: Vec<Master> = Vec::new();
    for (source, location) in spaces.iter().flat_map(|space| &space.sources) {
        let mut master = Master::default();
        (master.source, master.location) = (*source, location.clone());
        masters.push(master);
    }
    if masters.is_empty() {
        let info = family.info();
        let glyphs = if info.format.is_binary() && info.axes.is_empty() { 1 } else { usize::MAX };
        let read = (0..family.glyph_names().len()).filter_map(|glyph| family.read(glyph).ok());
        let mut seen = BTreeSet::new();
        masters.extend(read.take(glyphs).flatten().filter(|m| seen.insert(family.master_name(m))));
    }
    let mut seen = BTreeSet::new();
    masters.retain(|master| seen.insert(family.master_name(master)));
    masters
}
