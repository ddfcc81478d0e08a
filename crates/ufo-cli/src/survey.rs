//! What one glyph's edit must know about all the others.

use std::collections::{BTreeSet, HashMap};

use font_io::Family;
use outline_ops::Direction;
use rayon::prelude::*;

/// Glyphs are numbered as in the family.
pub struct Survey<'a> {
    numbers: HashMap<&'a str, usize>,
    /// The glyphs that each includes directly, in any master.
    bases: Vec<Vec<usize>>,
    /// The glyphs that include each directly.
    users: Vec<Vec<usize>>,
    pub hinted: Vec<bool>,
    /// For each glyph whose points hints refer to, a glyph that has those hints.
    pub hint_owners: Vec<Option<usize>>,
    /// Whether a glyph, or one that it includes, cannot be read.
    pub unreadable: Vec<bool>,
    /// The way that the font's outer contours run.
    pub direction: Direction,
}

#[derive(Default)]
struct Facts {
    bases: Vec<usize>,
    hinted: bool,
    unreadable: bool,
    /// Masters that run clockwise, less those that run counter-clockwise.
    clockwise: isize,
}

impl<'a> Survey<'a> {
    /// Looks at every glyph. Their directions are counted only on request.
    pub fn new(family: &'a dyn Family, counts_directions: bool) -> Self {
        let names = family.glyph_names();
        let numbers: HashMap<&str, usize> = names.iter().map(String::as_str).zip(0..).collect();
        let is_truetype = family.info().writes_truetype;
        let read = |glyph| {
            if let Some(bases) = family.plain_bases(glyph).filter(|_| is_truetype) {
                return Facts { bases, ..Facts::default() };
            }
            let Ok(masters) = family.read(glyph) else {
                return Facts { unreadable: true, ..Facts::default() };
            };
            let glyphs = || masters.iter().map(|master| &master.glyph);
            let bases =
                glyphs().flat_map(|glyph| glyph.bases()).filter_map(|name| numbers.get(name));
            let votes = glyphs().filter(|_| counts_directions && !is_truetype);
            let votes = votes.filter_map(|glyph| Direction::of(&glyph.outline));
            Facts {
                bases: bases.copied().collect::<BTreeSet<_>>().into_iter().collect(),
                hinted: glyphs().any(|glyph| glyph.hinted),
                unreadable: false,
                clockwise: votes.map(|way| if way == Direction::Cw { 1 } else { -1 }).sum(),
            }
        };
        let facts: Vec<Facts> = (0..names.len()).into_par_iter().map(read).collect();

        let is_clockwise = is_truetype || facts.iter().map(|f| f.clockwise).sum::<isize>() > 0;
        let hinted: Vec<bool> = facts.iter().map(|facts| facts.hinted).collect();
        let unreadable: Vec<bool> = facts.iter().map(|facts| facts.unreadable).collect();
        let bases: Vec<Vec<usize>> = facts.into_iter().map(|facts| facts.bases).collect();
        let mut users = vec![Vec::new(); names.len()];
        for (user, bases) in bases.iter().enumerate() {
            bases.iter().for_each(|&base| users[base].push(user));
        }
        Self {
            hint_owners: spread(&hinted, &bases),
            unreadable: spread(&unreadable, &users).iter().map(Option::is_some).collect(),
            direction: if is_clockwise { Direction::Cw } else { Direction::Ccw },
            numbers,
            hinted,
            bases,
            users,
        }
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    /// The glyphs that this one includes, at any depth.
    pub fn bases_of(&self, glyph: usize) -> BTreeSet<usize> {
        reached(glyph, &self.bases)
    }

    /// The glyphs that include this one, at any depth.
    pub fn users_of(&self, glyph: usize) -> BTreeSet<usize> {
        reached(glyph, &self.users)
    }

    /// For each glyph, a marked one that it is or includes.
    pub fn marked_bases(&self, marked: &[bool]) -> Vec<Option<usize>> {
        spread(marked, &self.users)
    }
}

fn reached(start: usize, links: &[Vec<usize>]) -> BTreeSet<usize> {
    let (mut found, mut open) = (BTreeSet::new(), vec![start]);
    while let Some(glyph) = open.pop() {
        open.extend(links[glyph].iter().filter(|&&next| found.insert(next)));
    }
    found
}

/// For each glyph, a marked one from which the links lead to it: itself, if it is marked.
fn spread(marked: &[bool], links: &[Vec<usize>]) -> Vec<Option<usize>> {
    let mut origins: Vec<_> =
        (0..marked.len()).map(|glyph| marked[glyph].then_some(glyph)).collect();
    let mut open: Vec<usize> = origins.iter().flatten().copied().collect();
    while let Some(glyph) = open.pop() {
        for &next in &links[glyph] {
            if origins[next].is_none() {
                origins[next] = origins[glyph];
                open.push(next);
            }
        }
    }
    origins
}
