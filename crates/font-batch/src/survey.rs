//! What one glyph's edit must know about all the others.

use std::collections::{BTreeSet, HashMap};
use std::sync::OnceLock;

use font_io::{Error, Family};
use outline_ops::{Direction, PointKind};
use rayon::prelude::*;

use crate::monitor::Monitor;

/// The survey of a family, made when it is first needed.
pub struct Surveyor<'a> {
    family: &'a dyn Family,
    /// Without the directions, and with them.
    made: [OnceLock<Survey<'a>>; 2],
}

impl<'a> Surveyor<'a> {
    pub fn new(family: &'a dyn Family) -> Self {
        Self { family, made: Default::default() }
    }

    pub fn survey(&self, counts_directions: bool, monitor: &Monitor) -> Result<&Survey<'a>, Error> {
        let own = &self.made[usize::from(counts_directions)];
        if let Some(known) = self.made[1].get().or(own.get()) {
            return Ok(known);
        }
        let survey = Survey::new(self.family, counts_directions, monitor)?;
        Ok(own.get_or_init(|| survey))
    }
}

/// Glyphs are numbered as in the family.
pub struct Survey<'a> {
    numbers: HashMap<&'a str, usize>,
    /// The glyphs that each includes directly, in any master.
    bases: Vec<Vec<usize>>,
    /// The glyphs that include each directly.
    users: Vec<Vec<usize>>,
    /// Whether each has hints of its own.
    pub hinted: Vec<bool>,
    /// For each glyph whose points hints refer to, a glyph that has those hints.
    pub hint_owners: Vec<Option<usize>>,
    /// For each glyph, one with hints that it is or includes.
    pub hinted_bases: Vec<Option<usize>>,
    /// The way that the font's outer contours run. There is none if most glyphs of a source run
    /// against its compilers' convention and some do not: those may be the only right ones.
    pub direction: Option<Direction>,
}

#[derive(Default)]
struct Facts {
    bases: Vec<usize>,
    hinted: bool,
    /// The way that each master runs.
    directions: Vec<Direction>,
    /// Quadratic segments, less cubic ones.
    quadratics: isize,
}

impl<'a> Survey<'a> {
    /// Looks at every glyph. Their directions are counted only on request.
    fn new(
        family: &'a dyn Family,
        counts_directions: bool,
        monitor: &Monitor,
    ) -> Result<Self, Error> {
        let names = family.glyph_names();
        let numbers: HashMap<&str, usize> = names.iter().map(String::as_str).zip(0..).collect();
        let is_truetype = family.info().writes_truetype;
        let read = |glyph| {
            if monitor.stop_if_cancelled().is_err() {
                return Facts::default();
            }
            if let Some(bases) =
                family.plain_bases(glyph).filter(|_| is_truetype || !counts_directions)
            {
                return Facts { bases, ..Facts::default() };
            }
            // A glyph that cannot be read is reported when its own turn comes.
            let masters = family.read(glyph).unwrap_or_default();
            let glyphs = || masters.iter().map(|master| &master.glyph);
            let bases =
                glyphs().flat_map(|glyph| glyph.bases()).filter_map(|name| numbers.get(name));
            let outlines =
                glyphs().filter(|_| counts_directions && !is_truetype).map(|g| &g.outline);
            let points = outlines.clone().flat_map(|own| &own.contours).flat_map(|c| &c.points);
            let vote = |kind| {
                isize::from(kind == PointKind::Quadratic) - isize::from(kind == PointKind::Cubic)
            };
            Facts {
                bases: bases.copied().collect::<BTreeSet<_>>().into_iter().collect(),
                hinted: glyphs().any(|glyph| glyph.hinted),
                directions: outlines.filter_map(Direction::of).collect(),
                quadratics: points.map(|point| vote(point.kind)).sum(),
            }
        };
        let facts: Vec<Facts> = (0..names.len()).into_par_iter().map(read).collect();
        monitor.stop_if_cancelled()?;

        let count =
            |way| facts.iter().flat_map(|own| &own.directions).filter(|own| **own == way).count();
        let (clockwise, counter) = (count(Direction::Cw), count(Direction::Ccw));
        let is_quadratic = facts.iter().map(|own| own.quadratics).sum::<isize>() > 0;
        let direction = match is_truetype || clockwise > counter {
            true => (is_truetype || is_quadratic || counter == 0).then_some(Direction::Cw),
            false => Some(Direction::Ccw),
        };
        let hinted: Vec<bool> = facts.iter().map(|facts| facts.hinted).collect();
        let bases: Vec<Vec<usize>> = facts.into_iter().map(|facts| facts.bases).collect();
        let mut users = vec![Vec::new(); names.len()];
        for (user, bases) in bases.iter().enumerate() {
            bases.iter().for_each(|&base| users[base].push(user));
        }
        let (hint_owners, hinted_bases) = (spread(&hinted, &bases), spread(&hinted, &users));
        Ok(Self { hint_owners, hinted_bases, direction, numbers, hinted, bases, users })
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    /// The glyphs that this one includes, at any depth.
    pub fn bases_of(&self, glyph: usize) -> BTreeSet<usize> {
        reached(glyph, &self.bases)
    }

    /// The glyphs that include this one, at any depth.
    pub fn all_users_of(&self, glyph: usize) -> BTreeSet<usize> {
        reached(glyph, &self.users)
    }

    /// The glyphs that include this one directly.
    pub fn users_of(&self, glyph: usize) -> &[usize] {
        &self.users[glyph]
    }

    /// For each glyph, a marked one that it is or includes.
    pub fn marked_bases(&self, marked: &[bool]) -> Vec<Option<usize>> {
        spread(marked, &self.users)
    }

    /// For each glyph, a marked one that it is or that includes it.
    pub fn marked_users(&self, marked: &[bool]) -> Vec<Option<usize>> {
        spread(marked, &self.bases)
    }

    /// For each glyph, whether it is marked or still includes one that is.
    pub fn through_components(
        &self,
        marked: &[bool],
        is_decomposed: &dyn Fn(usize) -> bool,
    ) -> Vec<bool> {
        let kept =
            |users: &Vec<usize>| users.iter().copied().filter(|&own| !is_decomposed(own)).collect();
        let users: Vec<Vec<usize>> = self.users.iter().map(kept).collect();
        spread(marked, &users).iter().map(Option::is_some).collect()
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
