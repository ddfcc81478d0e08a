//! What the edit of a glyph returns.

use std::fmt;

use kurbo::Point;

use super::compatibility::{Difference, Mismatch};
use super::export::Special;
use super::font::Font;
use super::model::{Glyph, Master};
use crate::report::renumber;
use crate::{Finding, NoteKind, Origin, Tier};

/// The masters of a glyph that changed, and a report.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
#[must_use]
pub struct Edit {
    /// One for each master: `None` if it is as it was.
    pub changes: Vec<Option<Change>>,
    /// What was done.
    pub report: Report,
    /// The masters that the glyph needs besides, from an editor that is
    /// [adding masters](super::Editor::adding_masters). Their [`source`](Master::source) is the
    /// default's.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub added: Vec<Master>,
}

impl Edit {
    /// Whether every master is as it was.
    pub fn is_unchanged(&self) -> bool {
        self.changes.iter().all(Option::is_none)
    }

    /// The new glyph of one master, if it changed.
    pub fn glyph(&self, master: usize) -> Option<&Glyph> {
        Some(&self.changes.get(master)?.as_ref()?.glyph)
    }

    /// Replaces the masters that changed. Take the [added](Self::added) ones first.
    pub fn apply(self, masters: &mut [Master]) -> Report {
        for (master, change) in masters.iter_mut().zip(self.changes) {
            if let Some(change) = change {
                master.glyph = change.glyph;
            }
        }
        self.report
    }
}

/// The new glyph of one master.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Change {
    /// The whole new glyph.
    pub glyph: Glyph,
    /// Where each point of each contour came from. Those from components are new.
    pub origins: Vec<Vec<Origin>>,
}

/// What an edit or a check of a glyph has to say.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Report {
    /// The largest distance of any master from its true shape, rounding included.
    pub distance: f64,
    /// The last tier that the boolean engine needed.
    pub tier: Tier,
    /// What an edit fixed, or a check found.
    pub findings: Vec<Finding>,
    /// The overlaps of components that an edit saw and left.
    pub component_overlaps: Vec<Finding>,
    /// What the user should know.
    pub notes: Vec<Note>,
}

impl Report {
    /// Adds a note, unless it is there already.
    pub(super) fn note(&mut self, note: Note) {
        let is_same =
            |own: &Note| (own.kind, own.at, &own.message) == (note.kind, note.at, &note.message);
        if !self.notes.iter().any(is_same) {
            self.notes.push(note);
        }
    }

    /// Takes in the report of a group, whose masters have these indices in the glyph.
    pub(super) fn absorb(&mut self, group: Self, members: &[usize]) {
        // A master that was added has no faults of the designer's.
        let renumbered = |own: Finding| Some(Finding { master: *members.get(own.master)?, ..own });
        self.distance = self.distance.max(group.distance);
        self.tier = self.tier.max(group.tier);
        self.findings.extend(group.findings.into_iter().filter_map(renumbered));
        self.component_overlaps.extend(group.component_overlaps.into_iter().filter_map(renumbered));
        for mut note in group.notes {
            renumber(&mut note.at, &mut note.shares, members);
            self.note(note);
        }
    }
}

/// Something that the user should know, and that is no failure.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Note {
    /// What it is about.
    pub kind: NoteKind,
    /// The place that it concerns.
    pub at: Option<Point>,
    /// The shape in which that place lies, as for a [note on outlines](crate::Note::shares).
    #[cfg_attr(feature = "serde", serde(skip))]
    pub shares: Vec<(usize, f64)>,
    /// A sentence for the user.
    pub message: String,
    /// The reason as a value, if it lies in the glyph and not in its outline.
    pub reason: Option<Reason>,
}

impl Note {
    /// Says where two of the masters disagree, and what follows from that.
    pub(super) fn mismatch(
        font: &dyn Font,
        masters: &[Master],
        mismatch: Mismatch,
        consequence: &str,
    ) -> Self {
        let [first, second] = mismatch.masters.map(|index| &masters[index]);
        let [a, b] = [first, second].map(|master| font.master_name(master));
        let is_in_first = matches!(mismatch.difference, Difference::ContourCount(a, b) if a > b);
        Self {
            kind: NoteKind::Incompatible,
            at: mismatch.difference.place(&first.glyph, &second.glyph),
            shares: vec![(mismatch.masters[usize::from(!is_in_first)], 1.0)],
            message: format!("{a} and {b} disagree at {}{consequence}", mismatch.difference),
            reason: Some(Reason::Incompatible(mismatch)),
        }
    }

    pub(super) fn left_out(reason: Reason, at: Option<Point>) -> Self {
        let plain = crate::Note::new(NoteKind::LeftOut, at, reason.to_string());
        Self { reason: Some(reason), ..plain.into() }
    }
}

impl From<crate::Note> for Note {
    fn from(note: crate::Note) -> Self {
        Self {
            kind: note.kind,
            at: note.at,
            shares: note.shares,
            message: note.message,
            reason: None,
        }
    }
}

/// Why a glyph did not get the whole of an edit.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Reason {
    /// Its masters do not interpolate.
    Incompatible(Mismatch),
    /// As contours, its components would not be compatible.
    DecomposedIncompatible,
    /// A base glyph has a master that this glyph lacks, and decomposing would lose it.
    #[non_exhaustive]
    DecomposedDrift {
        /// The name of the base glyph.
        base: String,
        /// How far the shape would move at that master.
        distance: f64,
    },
    /// The ink of this glyph, which may be the edited one, depends on the contours' directions.
    DirectionsInUse(String),
    /// Its components overlap, and were not decomposed.
    ComponentsOverlap,
    /// The other operand or the knife would change ink that its components draw.
    ComponentsNotCut,
    /// The edit reaches a component only through its base glyph, which has this name.
    BaseNotEdited(String),
    /// Its base glyphs could not be read.
    BasesUnknown,
    /// Its contours are not the edge of its ink.
    Special(Special),
    /// The edit would change the node of a corner or cap component, or a segment beside it.
    CornerComponent,
    /// The edit would turn an open corner into ink, or ink into an open corner.
    OpenCorner,
    /// Its masters would not interpolate without their open corners.
    OpenCornersDiffer,
    /// Only a compiler knows the contours of this glyph, which is the edited one or a base of it.
    Unresolved(String),
    /// The base glyph of this name has alternate layers, and decomposing would lose them.
    DecomposedAlternates(String),
    /// A master was reversed to match the default, and the ink of this glyph depends on that.
    DirectionsFollowed(String),
    /// The edit has made an open corner one that compilers no longer erase.
    OpenCornerLost,
    /// Its overlaps would take more masters than a glyph may gain.
    TooManyMasters,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Incompatible(Mismatch { masters: [a, b], difference }) => {
                write!(f, "masters {a} and {b} disagree at {difference}")
            }
            Self::DecomposedIncompatible => {
                f.write_str("its components stay: as contours they would not be compatible")
            }
            Self::DecomposedDrift { base, distance } => write!(
                f,
                "its components stay: {base} has a master that this glyph lacks, \
                 where the shape would move by {distance:.1}"
            ),
            Self::DirectionsInUse(glyph) if glyph.is_empty() => {
                f.write_str("its directions stay: the ink of the glyph depends on them")
            }
            Self::DirectionsInUse(glyph) => {
                write!(f, "its directions stay: the ink of {glyph} depends on them")
            }
            Self::ComponentsOverlap => {
                f.write_str("its components overlap, and will until they are decomposed")
            }
            Self::ComponentsNotCut => {
                f.write_str("the edit does not reach its components unless they are decomposed")
            }
            Self::BaseNotEdited(base) => {
                write!(f, "its components change only when their base glyphs do, such as {base}")
            }
            Self::Special(special) => f.write_str(match special {
                Special::Stroke => "it was left: a path with a stroke attribute is a skeleton",
                Special::Mask => "it was left: one of its paths is a mask",
                Special::Color => "it was left: one of its masters is a colour layer",
                Special::PathComponent => "it was left: other glyphs fit it to their paths",
            }),
            Self::CornerComponent => f.write_str(
                "it was left: the edit would change the segments that a corner or cap component sits on",
            ),
            Self::OpenCorner => {
                f.write_str("it was left: the edit would change what is erased as an open corner")
            }
            Self::OpenCornersDiffer => {
                f.write_str("it was left: an open corner is erased in some of its masters only")
            }
            Self::Unresolved(glyph) => write!(
                f,
                "its components were left: {glyph} has smart components, corner components or \
                 strokes, which only a compiler resolves"
            ),
            Self::DecomposedAlternates(base) => {
                write!(f, "its components stay: {base} has alternate layers, which would be lost")
            }
            Self::DirectionsFollowed(glyph) => write!(
                f,
                "a master was reversed; where the parts of {glyph} overlap, it now fills as the \
                 default master does"
            ),
            Self::OpenCornerLost => f.write_str("an open corner may no longer be erased on export"),
            Self::TooManyMasters => f.write_str(
                "its overlaps stay: even with more masters, the shapes between them would move by \
                 more than the drift",
            ),
            Self::BasesUnknown => f.write_str(
                "its components were not moved or checked: their base glyphs are not at hand",
            ),
        }
    }
}
