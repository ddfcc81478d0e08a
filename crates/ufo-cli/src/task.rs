//! What a command does to one glyph, and what it is given to do it.

use font_io::{Error, Family, Master};
use outline_ops::{Degree, Masters, NoteKind, Operation, Outline, Settings};

use crate::arguments::Decompose;
use crate::groups;
use crate::report::{FindingState, Outcome, Remark, Topic};
use crate::survey::Survey;

/// A command's work.
pub trait Task: Sync {
    /// Edits, or only looks at, masters that must stay compatible with each other.
    ///
    /// It is called for every chosen glyph, also one without contours.
    fn apply(&self, job: &Job, masters: &mut [Master]) -> Result<Outcome, Error>;

    /// Reports two masters that should interpolate and do not.
    fn incompatible(&self, scene: &Scene, first: &Master, other: &Master) -> Outcome {
        let (at, difference) = groups::difference(scene.family, first, other);
        let message = format!("{difference}, so they were not edited together");
        let note = Remark::new(Topic::Edit(NoteKind::Incompatible), message).at(at);
        Outcome { notes: vec![note], ..Outcome::default() }
    }

    /// Refuses a family, or options, with which nothing can be done.
    fn prepare(&self, _scene: &Scene) -> Result<(), Error> {
        Ok(())
    }

    /// Refuses a run that turned out to be pointless, before anything is written.
    fn conclude(&self) -> Result<(), Error> {
        Ok(())
    }

    /// Whether it changes glyphs, and does not only look at them.
    fn edits(&self) -> bool {
        true
    }

    /// Whether results are meant to be free of overlaps. In a binary, composites whose parts
    /// overlap are then decomposed by default.
    fn removes_overlaps(&self) -> bool {
        false
    }

    /// Whether a glyph that it leaves as it is, with no remark, has no overlap.
    fn finds_every_overlap(&self) -> bool {
        false
    }

    /// Whether editing its parts one by one would give a composite the wrong ink, though they lie
    /// apart. In a binary, it then counts as overlapping.
    fn needs_contours(&self, _job: &Job, _masters: &[Master]) -> Result<bool, Error> {
        Ok(false)
    }

    /// Whether to report the overlaps of components that were not decomposed.
    fn reports_component_overlaps(&self) -> bool {
        false
    }

    /// Whether it needs [`Survey::direction`].
    fn needs_direction(&self) -> bool {
        false
    }
}

/// One family, as all its glyphs see it.
pub struct Scene<'a> {
    pub family: &'a dyn Family,
    pub survey: Survey<'a>,
    pub settings: Settings,
    /// For each glyph, whether the run works on it.
    pub chosen: Vec<bool>,
    pub decompose: Decompose,
    pub independent: bool,
    pub drop_hints: bool,
    pub has_proof: bool,
}

impl Scene<'_> {
    /// Runs an operation on nothing, which shows whether it accepts its options.
    pub fn try_options(&self, operation: &Operation) -> Result<(), Error> {
        operation.run(&Outline::default(), &self.settings).map(drop).or_else(|error| match error {
            outline_ops::Error::InvalidOption { .. } => Err(failure(error)),
            _ => Ok(()),
        })
    }
}

/// Masters of one glyph that are edited together.
pub struct Job<'a> {
    pub scene: &'a Scene<'a>,
    /// The glyph's number in the family.
    pub glyph: usize,
    /// The location of each master, if they form a variation model.
    pub locations: Option<&'a [Vec<f64>]>,
    /// For each master, the contours of each component that it still has. Empty if they cannot
    /// be read.
    pub components: &'a [Vec<Outline>],
    /// Whether the outlines include what were components.
    pub is_decomposed: bool,
}

impl Job<'_> {
    /// Lends the masters' outlines to the library.
    pub fn with_outlines<T>(
        &self,
        masters: &mut [Master],
        work: impl FnOnce(Masters) -> Result<T, outline_ops::Error>,
    ) -> Result<T, Error> {
        let take = |master: &mut Master| std::mem::take(&mut master.glyph.outline);
        let outlines: Vec<Outline> = masters.iter_mut().map(take).collect();
        let result = work(match self.locations {
            Some(locations) => Masters::located(&outlines, locations),
            None => Masters::from(&outlines),
        });
        for (master, outline) in masters.iter_mut().zip(outlines) {
            master.glyph.outline = outline;
        }
        result.map_err(failure)
    }

    /// Runs an operation on the masters' outlines, and replaces those that change.
    pub fn edit(&self, operation: &Operation, masters: &mut [Master]) -> Result<Outcome, Error> {
        let settings = &self.scene.settings;
        let edit = self.with_outlines(masters, |outlines| operation.run(outlines, settings))?;
        let report = edit.apply(masters.iter_mut().map(|master| &mut master.glyph.outline));
        let mut outcome =
            Outcome { distance: report.distance, tier: report.tier, ..Outcome::default() };
        outcome.add_findings(self.scene.family, masters, report.findings, FindingState::Mended);
        outcome.notes.extend(report.notes.into_iter().map(Into::into));
        Ok(outcome)
    }
}

/// A command that is one operation with the same options for every glyph.
impl Task for Operation {
    fn apply(&self, job: &Job, masters: &mut [Master]) -> Result<Outcome, Error> {
        if masters.iter().all(|master| master.glyph.outline.contours.is_empty()) {
            return Ok(Outcome::default());
        }
        job.edit(self, masters)
    }

    fn prepare(&self, scene: &Scene) -> Result<(), Error> {
        let to = match self {
            Self::Convert(options) => Some(options.to),
            Self::Simplify(options) => options.to,
            _ => None,
        };
        if to == Some(Degree::Cubic) && scene.settings.truetype {
            let error =
                Error::new("a TTF cannot hold cubic curves").in_file(&scene.family.info().path);
            return Err(error.advise("write a source with -o NAME.ufo"));
        }
        scene.try_options(self)
    }

    fn removes_overlaps(&self) -> bool {
        matches!(self, Self::RemoveOverlap(_))
    }

    fn finds_every_overlap(&self) -> bool {
        *self == Self::RemoveOverlap(outline_ops::RemoveOverlap::default())
    }

    fn reports_component_overlaps(&self) -> bool {
        self.removes_overlaps()
    }
}

/// An operation's error, in the form that can name a file.
pub fn failure(error: outline_ops::Error) -> Error {
    Error::new(error.to_string())
}
