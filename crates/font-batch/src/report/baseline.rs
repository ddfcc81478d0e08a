//! The findings of an earlier `check`, on which a later one does not fail.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use font_io::{Error, limits};
use outline_ops::Kind;
use serde::Deserialize;

use super::glyph::{FindingReport, FindingState};
use super::run::{NOTHING_DONE, Report};

/// A finding this close to an earlier one is the same: rounding the glyph moves it no further.
const SAME_PLACE: f64 = 0.75;

/// The kinds whose rule has changed, each with the [revision](super::run::RULES) that last did so.
const REVISED: [(Kind, u32); 5] = [
    (Kind::Direction, 2),
    (Kind::CollinearPoint, 1),
    (Kind::FlatCurve, 1),
    (Kind::NeedlessPoint, 1),
    (Kind::AlmostLevel, 1),
];

/// The kinds that the second revision added.
const ADDED: [Kind; 14] = [
    Kind::StartPoint,
    Kind::ContourOrder,
    Kind::ComponentOrder,
    Kind::MasterDirection,
    Kind::AnchorMismatch,
    Kind::InterpolationKink,
    Kind::OpenContour,
    Kind::TinyContour,
    Kind::ShortSegment,
    Kind::Jaggy,
    Kind::OffMetric,
    Kind::DuplicateComponent,
    Kind::MirroredComponent,
    Kind::LopsidedHandles,
];

#[derive(Deserialize)]
struct Earlier {
    #[serde(default)]
    rules: u32,
    command: String,
    exit_status: u8,
    fonts: Vec<EarlierFont>,
}

#[derive(Deserialize)]
struct EarlierFont {
    glyphs: Vec<EarlierGlyph>,
}

#[derive(Deserialize)]
struct EarlierGlyph {
    name: String,
    #[serde(default)]
    points_before: usize,
    findings: Vec<FindingReport>,
}

pub struct Baseline {
    /// By the name of the glyph.
    findings: BTreeMap<String, Vec<FindingReport>>,
    /// The name of each glyph that it lists, with its number of points.
    glyphs: BTreeSet<(String, usize)>,
    rules: u32,
}

impl Baseline {
    pub fn read(path: &Path) -> Result<Self, Error> {
        let refuse = |cause: String| {
            Error::new(cause).in_file(path).advise("make a baseline with check and `json`")
        };
        // Through the decoder, since some shells redirect output as UTF-16.
        let text = font_io::read_text(path, limits::FONT_BYTES)?;
        let earlier: Earlier = serde_json::from_str(&text)
            .map_err(|error| refuse(format!("it is not a report of ufo-cli: {error}")))?;
        if earlier.command != "check" || earlier.exit_status == NOTHING_DONE {
            return Err(refuse("it is not the report of a check that ran".into()));
        }
        let (mut findings, mut glyphs) = (BTreeMap::<_, Vec<_>>::new(), BTreeSet::new());
        for glyph in earlier.fonts.into_iter().flat_map(|font| font.glyphs) {
            glyphs.insert((glyph.name.clone(), glyph.points_before));
            findings.entry(glyph.name).or_default().extend(glyph.findings);
        }
        Ok(Self { findings, glyphs, rules: earlier.rules })
    }

    pub fn mark_known(mut self, report: &mut Report) {
        self.mark_same(report);
        self.mark_revised(report);
    }

    /// A revised rule may find in the same drawing what the earlier one did not. A report holds no
    /// outlines, so a glyph counts as the same if it has as many points. A kind that did not exist
    /// is also excused in a glyph that the report had no reason to list.
    fn mark_revised(&self, report: &mut Report) {
        let is_revised = |kind| REVISED.iter().any(|&(own, last)| own == kind && last > self.rules);
        let mut count = 0;
        for glyph in report.fonts.iter_mut().flat_map(|font| &mut font.glyphs) {
            let is_same = self.glyphs.contains(&(glyph.name.clone(), glyph.points_before));
            // The direction of a composite had no rule either.
            let is_added = |kind| {
                self.rules < 2
                    && (ADDED.contains(&kind)
                        || (kind == Kind::Direction && glyph.points_before == 0))
            };
            let may_be_same = is_same || !self.findings.contains_key(&glyph.name);
            for finding in glyph.findings.iter_mut().filter(|own| own.state == FindingState::Found)
            {
                if (is_same && is_revised(finding.kind)) || (may_be_same && is_added(finding.kind))
                {
                    finding.state = FindingState::Known;
                    count += 1;
                }
            }
        }
        if count > 0 {
            report.warnings.push(format!(
                "the baseline was made under earlier rules, and excuses findings that it does not \
                 list ({count}); write it again with `json`"
            ));
        }
    }

    /// Each earlier finding excuses one of the same glyph, master, kind and place.
    fn mark_same(&mut self, report: &mut Report) {
        fn masters<'a>(findings: impl Iterator<Item = &'a FindingReport>) -> BTreeSet<String> {
            findings.map(|finding| finding.master.clone()).collect()
        }
        let then = masters(self.findings.values().flatten());
        let now = masters(report.glyphs().flat_map(|glyph| &glyph.findings));
        // A master that only one of the two reports names may have been renamed.
        let is_same = |old: &FindingReport, new: &FindingReport| {
            old.kind == new.kind
                && (old.x - new.x).hypot(old.y - new.y) <= SAME_PLACE
                && (old.master == new.master
                    || !(now.contains(&old.master) || then.contains(&new.master)))
        };
        for glyph in report.fonts.iter_mut().flat_map(|font| &mut font.glyphs) {
            let Some(earlier) = self.findings.get_mut(&glyph.name) else { continue };
            for finding in &mut glyph.findings {
                let distance = |&index: &usize| {
                    (earlier[index].x - finding.x).hypot(earlier[index].y - finding.y)
                };
                let matching =
                    (0..earlier.len()).filter(|&index| is_same(&earlier[index], finding));
                if let Some(index) = matching.min_by(|a, b| distance(a).total_cmp(&distance(b))) {
                    earlier.swap_remove(index);
                    finding.state = FindingState::Known;
                }
            }
        }
    }
}
