//! The findings of an earlier `check`, on which a later one does not fail.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use font_io::{Error, limits};
use serde::Deserialize;

use super::glyph::{FindingReport, FindingState};
use super::run::{NOTHING_DONE, Report};

/// A finding this close to an earlier one is the same: rounding the glyph moves it no further.
const SAME_PLACE: f64 = 0.75;

#[derive(Deserialize)]
struct Earlier {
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
    findings: Vec<FindingReport>,
}

pub struct Baseline {
    /// By the name of the glyph.
    findings: BTreeMap<String, Vec<FindingReport>>,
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
        let mut findings = BTreeMap::<_, Vec<_>>::new();
        for glyph in earlier.fonts.into_iter().flat_map(|font| font.glyphs) {
            findings.entry(glyph.name).or_default().extend(glyph.findings);
        }
        Ok(Self { findings })
    }

    /// Each earlier finding excuses one of the same glyph, master, kind and place.
    pub fn mark_known(mut self, report: &mut Report) {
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
