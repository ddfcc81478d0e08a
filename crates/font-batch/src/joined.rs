//! Static fonts as the masters of one family, so that they can be matched to the first.

use std::collections::{BTreeMap, BTreeSet};

use font_io::{Axis, Error, Family, Glyph, Info, Master, Metrics, Output};

/// Each font keeps its own changes, and so is written as it would be alone.
pub struct Joined<'a> {
    fonts: &'a [&'a dyn Family],
    info: Info,
    names: Vec<String>,
    /// For each font, its number for each glyph.
    numbers: Vec<BTreeMap<&'a str, usize>>,
}

/// Whether a font has one master.
pub fn is_static(font: &dyn Family) -> bool {
    let Info { axes, spaces, .. } = font.info();
    axes.is_empty() && spaces.iter().all(|space| space.sources.len() < 2)
}

impl<'a> Joined<'a> {
    /// There must be at least two, all [static](is_static). They lie along one axis as they are given.
    pub fn new(fonts: &'a [&'a dyn Family]) -> Result<Self, Error> {
        let mut info = fonts[0].info().clone();
        for other in fonts[1..].iter().map(|font| font.info()) {
            let first = info.path.display();
            let cause = if other.units_per_em != info.units_per_em {
                format!(
                    "its em is {}, and that of {first} is {}",
                    other.units_per_em, info.units_per_em
                )
            } else if other.format != info.format {
                format!("it stores outlines in another format than {first}")
            } else {
                continue;
            };
            return Err(Error::new(format!("it cannot be matched: {cause}")).in_file(&other.path));
        }
        info.spaces.clear();
        info.axes = vec![Axis::new("font", 1.0, 1.0, fonts.len() as f64)];
        let numbers: Vec<BTreeMap<&str, usize>> = fonts
            .iter()
            .map(|font| font.glyph_names().iter().map(String::as_str).zip(0..).collect())
            .collect();
        let names: BTreeSet<&str> = numbers.iter().flat_map(|own| own.keys().copied()).collect();
        Ok(Self { fonts, info, names: names.into_iter().map(Into::into).collect(), numbers })
    }

    /// The font that holds a master, and the master as that font knows it.
    fn own(&self, master: &Master) -> (&dyn Family, Master) {
        let mut own = master.clone();
        (own.source, own.location) = (0, Vec::new());
        (self.fonts[master.source], own)
    }

    fn stage_one(&self, glyph: usize, master: &Master) -> Result<f64, Error> {
        let (font, own) = self.own(master);
        font.stage(self.numbers[master.source][self.names[glyph].as_str()], &[own])
    }
}

impl Family for Joined<'_> {
    fn info(&self) -> &Info {
        &self.info
    }

    fn glyph_names(&self) -> &[String] {
        &self.names
    }

    fn read(&self, glyph: usize) -> Result<Vec<Master>, Error> {
        let mut masters = Vec::new();
        for (source, (font, numbers)) in self.fonts.iter().zip(&self.numbers).enumerate() {
            let Some(&number) = numbers.get(self.names[glyph].as_str()) else { continue };
            let mut own = font.read(number)?;
            if own.len() > 1 {
                let cause = "it has layers of its own, which cannot be matched with another font";
                return Err(Error::new(cause).in_file(&font.file(&own[0])));
            }
            let location = vec![source as f64 / (self.fonts.len() - 1) as f64];
            own.iter_mut().for_each(|own| (own.source, own.location) = (source, location.clone()));
            masters.extend(own);
        }
        Ok(masters)
    }

    fn read_base(&self, name: &str, user: &Master) -> Result<Option<Glyph>, Error> {
        let (font, own) = self.own(user);
        font.read_base(name, &own)
    }

    fn stage(&self, glyph: usize, masters: &[Master]) -> Result<f64, Error> {
        let before = self.read(glyph)?;
        let changed = || masters.iter().zip(&before).filter(|(new, old)| new != old);
        let staged = changed().try_fold(0.0, |moved: f64, (new, _)| {
            Ok::<_, Error>(moved.max(self.stage_one(glyph, new)?))
        });
        if staged.is_err() {
            changed().try_for_each(|(_, old)| self.stage_one(glyph, old).map(drop))?;
        }
        staged
    }

    fn finish(&self) -> Result<Output, Error> {
        Ok(Output::default())
    }

    fn metrics(&self, master: &Master) -> Metrics {
        let (font, own) = self.own(master);
        font.metrics(&own)
    }

    fn master_name(&self, master: &Master) -> String {
        let (font, own) = self.own(master);
        font.master_name(&own)
    }

    fn file(&self, master: &Master) -> std::path::PathBuf {
        let (font, own) = self.own(master);
        font.file(&own)
    }
}
