//! Why a glyph could not be edited.

/// Why a glyph could not be edited. It is as it was, in every master.
#[derive(Debug, thiserror::Error)]
#[error("{cause}")]
#[non_exhaustive]
pub struct Error {
    /// The index of the master at fault, or of the first of those that were edited together.
    pub master: Option<usize>,
    /// What is wrong.
    pub cause: Cause,
}

/// What is wrong with a glyph, or with the request.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// The operation gave no result.
    #[error(transparent)]
    Operation(crate::Error),
    /// A glyph includes itself. These are the names from the composite down to the repetition.
    #[error("components form a cycle: {}", .0.join(" > "))]
    Cycle(Vec<String>),
    /// The font lacks a base glyph.
    #[error("{} has a component of {base}, a base glyph that is missing", .users.join(" > "))]
    #[non_exhaustive]
    MissingBase {
        /// The names from the composite down to the glyph that has the component.
        users: Vec<String>,
        /// The name of the missing glyph.
        base: String,
    },
    /// The components, once resolved, are beyond a stated limit.
    #[error("its components expand beyond the limit of {limit} {what}")]
    #[non_exhaustive]
    TooLarge {
        /// What there are too many of.
        what: &'static str,
        /// How many are allowed.
        limit: usize,
    },
    /// The glyph of this name has corner components, strokes or smart components, whose contours
    /// only its compiler knows.
    #[error("{0} has corner components, strokes or smart components, which are not resolved")]
    Unresolved(String),
    /// The [`Font`](super::Font) could not read a glyph. This is its own error.
    #[error(transparent)]
    Font(Box<dyn std::error::Error + Send + Sync>),
}

impl Error {
    /// Wraps the error of a [`Font`](super::Font), which gets it back as [`Cause::Font`].
    pub fn font(error: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Cause::Font(error.into()).into()
    }

    /// Names the master by its index among all `count`, where an operation saw only the `members`.
    pub(super) fn in_group(self, members: &[usize], count: usize) -> Self {
        let Cause::Operation(error) = self.cause else { return self.in_master(members[0]) };
        let within = error.master().or((members.len() == 1).then_some(0));
        let at_fault = within.map(|index| members[index]).filter(|_| count > 1);
        let cause = Cause::Operation(error.with_master(at_fault));
        Self { cause, ..self }.in_master(at_fault.unwrap_or(members[0]))
    }

    /// Names the master, unless the error names one already.
    pub(super) fn in_master(self, master: usize) -> Self {
        Self { master: self.master.or(Some(master)), ..self }
    }
}

impl From<Cause> for Error {
    fn from(cause: Cause) -> Self {
        Self { master: None, cause }
    }
}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        Cause::Operation(error).into()
    }
}
