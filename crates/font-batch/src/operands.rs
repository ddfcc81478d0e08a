//! Where `combine` finds the second operand of each glyph.

use std::collections::HashMap;
use std::path::Path;

use font_io::{Error, Family, Master, OpenOptions, Project};
use outline_ops::Outline;
use outline_ops::glyph::{self, Decompose};

use crate::options::Options;
use crate::task::Task;

pub enum Operands<'a> {
    /// Another layer of the same master. Its components count only if the run decomposes.
    Layer { name: &'a str, decomposes: bool },
    /// The glyphs of another font, by name, with their components resolved.
    Font(HashMap<String, Result<Outline, Error>>),
}

impl<'a> Operands<'a> {
    /// The operands that a task names, if it does.
    pub fn open(task: &'a Task, options: &Options) -> Result<Option<Self>, Error> {
        let decomposes = options.decompose.is_some_and(|when| when != Decompose::Never);
        match (&task.with_layer, &task.with_font) {
            (None, None) => Ok(None),
            (Some(name), None) => Ok(Some(Self::Layer { name, decomposes })),
            (None, Some(font)) => Self::read(font).map(Some),
            _ => Err(Error::new("`with_layer` cannot be used with `with_font`")),
        }
    }

    fn read(font: &Path) -> Result<Self, Error> {
        let project = Project::open(&[font.to_owned()], &OpenOptions::default())?;
        let mut outlines = HashMap::new();
        for family in project.families().take(1) {
            for (glyph, name) in family.glyph_names().iter().enumerate() {
                let outline = family.read(glyph).and_then(|masters| {
                    masters.into_iter().next().map_or(Ok(Outline::default()), |m| ink(family, m))
                });
                outlines.insert(name.clone(), outline);
            }
        }
        Ok(Self::Font(outlines))
    }

    /// Refuses a family that lacks the layer.
    pub fn validate(&self, family: &dyn Family) -> Result<(), Error> {
        match self {
            Self::Layer { name, .. } => family.read_layer(name, &Master::default()).map(drop),
            Self::Font(_) => Ok(()),
        }
    }

    /// The operand of one master, which is empty if there is none.
    pub fn of(&self, family: &dyn Family, master: &Master) -> Result<Outline, Error> {
        match self {
            Self::Font(outlines) => {
                outlines.get(&master.glyph.name).cloned().unwrap_or_else(|| Ok(Outline::default()))
            }
            Self::Layer { name, decomposes } => {
                let mut operand = master.clone();
                operand.glyph = family.read_layer(name, master)?.unwrap_or_default();
                if !decomposes {
                    operand.glyph.components.clear();
                }
                // A layer's glyph may use the default layer's glyph of its own name: no cycle.
                operand.glyph.name = format!("{} in {name}", master.glyph.name);
                ink(family, operand)
            }
        }
    }

    /// Whether the other font has an operand for this glyph that is not known to be empty.
    pub fn is_in_font(&self, glyph: &str) -> bool {
        let Self::Font(outlines) = self else { return false };
        outlines
            .get(glyph)
            .is_some_and(|found| !found.as_ref().is_ok_and(|o| o.contours.is_empty()))
    }
}

/// The contours of a master and of its components, as its compiler draws them.
fn ink(family: &dyn Family, mut master: Master) -> Result<Outline, Error> {
    let own = glyph::exported_outline(&master.glyph.clone().into());
    master.glyph.outline =
        own.map_err(|error| Error::from(error).in_file(&family.file(&master)))?;
    font_io::decomposed(family, &master)
}
