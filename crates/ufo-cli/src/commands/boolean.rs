//! `remove-overlap` and `combine`.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::OnceLock;

use clap::Args;
use font_io::{Error, Master, OpenOptions, Project};
use outline_ops::{BooleanOp, Combine, FillRule, Operation, Outline, RemoveOverlap};

use crate::arguments::{Decompose, choice};
use crate::report::Outcome;
use crate::task::{Job, Scene, Task};

#[derive(Args)]
pub struct RemoveOverlapArgs {
    /// What counts as ink in the input
    #[arg(long, value_name = "RULE", default_value = "non-zero")]
    #[arg(value_parser = choice::<FillRule>(["non-zero", "even-odd"]))]
    fill: FillRule,
}

impl RemoveOverlapArgs {
    pub fn operation(&self) -> Operation {
        let mut options = RemoveOverlap::default();
        options.fill = self.fill;
        Operation::RemoveOverlap(options)
    }
}

#[derive(Args)]
pub struct CombineArgs {
    /// How the two inks combine
    #[arg(long, value_parser = choice::<BooleanOp>(["union", "difference", "intersection", "xor"]))]
    op: BooleanOp,
    /// The layer that holds the second operands; a glyph that it lacks counts as empty
    #[arg(long, value_name = "NAME", required_unless_present = "with_font")]
    with_layer: Option<String>,
    /// Take the second operands from this font instead, as for a TTF, which has no layers
    #[arg(long, value_name = "FONT", conflicts_with = "with_layer")]
    with_font: Option<PathBuf>,
    #[command(flatten)]
    input: RemoveOverlapArgs,
    /// The glyphs of `with_font`, by name, with their components resolved.
    #[arg(skip)]
    others: OnceLock<HashMap<String, Result<Outline, Error>>>,
}

impl CombineArgs {
    fn operand(&self, scene: &Scene, master: &Master) -> Result<Outline, Error> {
        let Some(layer) = &self.with_layer else {
            let other = self.others.get().and_then(|others| others.get(&master.glyph.name));
            return other.cloned().unwrap_or_else(|| Ok(Outline::default()));
        };
        let mut operand = master.clone();
        operand.glyph = scene.family.read_layer(layer, master)?.unwrap_or_default();
        if scene.decompose == Decompose::Never {
            return Ok(operand.glyph.outline);
        }
        // A layer's glyph may well use the default layer's glyph of its own name.
        operand.glyph.name = format!("{} in {layer}", master.glyph.name);
        font_io::decomposed(scene.family, &operand)
    }
}

impl Task for CombineArgs {
    fn prepare(&self, scene: &Scene) -> Result<(), Error> {
        if let Some(layer) = &self.with_layer {
            return scene.family.read_layer(layer, &Master::default()).map(drop);
        }
        let project = Project::open(self.with_font.as_slice(), &OpenOptions::default())?;
        let mut others = HashMap::new();
        for family in project.families().take(1) {
            for (glyph, name) in family.glyph_names().iter().enumerate() {
                let outline = family.read(glyph).and_then(|masters| match masters.first() {
                    Some(master) => font_io::decomposed(family, master),
                    None => Ok(Outline::default()),
                });
                others.insert(name.clone(), outline);
            }
        }
        self.others.get_or_init(|| others);
        Ok(())
    }

    fn apply(&self, job: &Job, masters: &mut [Master]) -> Result<Outcome, Error> {
        let mut options = Combine::default();
        (options.op, options.fill) = (self.op, self.input.fill);
        for master in masters.iter() {
            options.operands.push(self.operand(job.scene, master)?);
        }
        job.edit(&Operation::Combine(options), masters)
    }

    /// A composite has an operand of its own, and must not show what those of its bases do.
    fn needs_contours(&self, job: &Job, _: &[Master]) -> Result<bool, Error> {
        let has_operand = |glyph: usize| {
            let name = &job.scene.family.glyph_names()[glyph];
            let operand = self.others.get().and_then(|others| others.get(name));
            operand.is_some_and(|operand| !operand.as_ref().is_ok_and(|o| o.contours.is_empty()))
        };
        let bases = job.scene.survey.bases_of(job.glyph);
        Ok(has_operand(job.glyph) || bases.into_iter().any(has_operand))
    }

    fn removes_overlaps(&self) -> bool {
        true
    }
}
