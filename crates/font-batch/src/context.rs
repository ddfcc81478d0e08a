//! One family in a run, as all its glyphs see it.

use std::borrow::Cow;
use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;

use font_io::{Family, FamilyFont};
use outline_ops::glyph::{self, Decompose, Editor, Error, Font, FontInfo, Glyph, Heights, Master};
use outline_ops::{Check, Clean, Kind, Operation, Settings};
use wildmatch::WildMatch;

use crate::operands::Operands;
use crate::options::Options;
use crate::survey::Survey;
use crate::task::{Action, Task};

/// What holds for all families of a run.
pub struct Request<'a> {
    pub task: &'a Task,
    pub options: &'a Options,
    pub operands: Option<Operands<'a>>,
    /// The task's kinds to ignore, by glyph.
    pub ignored: Vec<(WildMatch, &'a [Kind])>,
    /// Whether any glyph had a point that the task seeks.
    pub has_found_points: AtomicBool,
}

impl<'a> Request<'a> {
    pub fn new(task: &'a Task, options: &'a Options) -> Result<Self, font_io::Error> {
        let operands = Operands::open(task, options)?;
        let ignored =
            task.ignore.iter().map(|(glyphs, kinds)| (WildMatch::new(glyphs), &kinds[..]));
        let ignored = ignored.collect();
        Ok(Self { task, options, operands, ignored, has_found_points: false.into() })
    }
}

/// It is also the font for the glyph layer, to which it adds what the survey and the selection know.
pub struct FontContext<'a> {
    pub request: &'a Request<'a>,
    pub family: &'a dyn Family,
    /// The task's action, with the family's own direction if it names none.
    pub action: Action,
    pub survey: &'a Survey<'a>,
    pub settings: Settings,
    /// For each glyph, whether the run works on it.
    pub chosen: &'a [bool],
    pub font: FamilyFont<'a>,
    /// For each glyph, whether it overlaps after the run, but for the overlaps within its bases.
    pub overlaps: Vec<OnceLock<bool>>,
}

impl FontContext<'_> {
    /// A glyph whose hints keep this one from changing.
    pub fn protector(&self, glyph: usize) -> Option<usize> {
        // In a binary, a composite is hinted through its parts.
        let part =
            self.survey.hinted_bases[glyph].filter(|_| self.family.info().format.is_binary());
        self.survey.hint_owners[glyph].or(part).filter(|_| !self.request.options.drop_hints)
    }

    /// Whether removing overlaps may give a glyph more masters.
    pub fn adds_masters(&self) -> bool {
        let info = self.family.info();
        info.takes_masters && (self.request.options.add_masters || info.format.is_binary())
    }

    pub fn editor(&self, glyph: usize) -> Editor<'_> {
        let (own, mut options) = (self.request.options, glyph::Options::default());
        (options.decompose, options.independent) = (own.decompose, own.independent);
        options.verify_components = true;
        // In a binary, a composite has an operand of its own, and must not show what those of its
        // bases do.
        if let Some(operands) = &self.request.operands
            && self.family.info().format.is_binary()
            && own.decompose != Some(Decompose::Never)
            && (self.survey.bases_of(glyph).into_iter().chain([glyph]))
                .any(|part| operands.is_in_font(self.name(part)))
        {
            options.decompose = Some(Decompose::Always);
        }
        let editor = Editor::new(self, options, &self.settings);
        if self.adds_masters() { editor.adding_masters() } else { editor }
    }

    /// The action for one glyph, which skips the kinds that the task ignores there.
    pub fn action_for(&self, glyph: usize) -> Cow<'_, Action> {
        let mut action = Cow::Borrowed(&self.action);
        for (_, kinds) in
            self.request.ignored.iter().filter(|(own, _)| own.matches(self.name(glyph)))
        {
            if let Action::Check(Check { skip, .. })
            | Action::Edit(Operation::Clean(Clean { skip, .. })) = action.to_mut()
            {
                skip.extend(*kinds);
            }
        }
        action
    }

    pub fn name(&self, glyph: usize) -> &str {
        &self.family.glyph_names()[glyph]
    }
}

impl Font for FontContext<'_> {
    fn info(&self) -> &FontInfo {
        self.font.info()
    }

    fn base(&self, name: &str, user: &Master) -> Result<Option<Glyph>, Error> {
        self.font.base(name, user)
    }

    fn masters(&self, name: &str) -> Result<Vec<Master>, Error> {
        let Some(glyph) = self.survey.number(name) else { return Ok(Vec::new()) };
        Ok(self.family.read(glyph).map_err(Error::font)?.into_iter().map(Into::into).collect())
    }

    fn users(&self, name: &str) -> Vec<String> {
        let users = self.survey.number(name).map_or(&[][..], |glyph| self.survey.users_of(glyph));
        users.iter().map(|&user| self.name(user).to_owned()).collect()
    }

    fn is_edited(&self, name: &str) -> Option<bool> {
        let glyph = self.survey.number(name);
        Some(glyph.is_some_and(|glyph| self.chosen[glyph] && self.protector(glyph).is_none()))
    }

    fn heights(&self, master: &Master) -> Heights {
        self.font.heights(master)
    }

    fn is_sparse(&self, master: &Master) -> bool {
        self.font.is_sparse(master)
    }

    fn master_name(&self, master: &Master) -> String {
        self.font.master_name(master)
    }
}
