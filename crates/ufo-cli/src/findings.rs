//! What a check found, for a designer at a terminal and for a pull request.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use font_batch::{Action, FindingReport, FindingState, FontReport, GlyphReport, Report, Task};
use outline_ops::{Kind, Severity};

use crate::words::{count, short};

/// A longer name pushes the rest of its own line aside, and not that of every line.
const WIDEST_NAME: usize = 24;

/// Which findings get a line. The others are only counted.
#[derive(Clone, Copy)]
pub struct Detail<'a> {
    pub task: &'a Task,
    pub is_verbose: bool,
}

impl Detail<'_> {
    fn shows(self, font: &FontReport, kind: Kind) -> bool {
        let is_asked_for =
            matches!(&self.task.action, Action::Check(check) if check.only.is_some());
        // Masters keep their overlaps on purpose, and there are thousands.
        let is_deliberate =
            !font.is_static && matches!(kind, Kind::Overlap | Kind::ComponentOverlap);
        let is_taste = kind.severity() < self.task.fail_on.min(Severity::Warning);
        self.is_verbose || is_asked_for || !(is_deliberate || is_taste)
    }

    /// The new findings of each glyph and kind that is shown, the errors first. A verbose list has
    /// each finding by itself.
    fn entries(self, font: &FontReport) -> Vec<(&GlyphReport, Vec<&FindingReport>)> {
        let mut entries = Vec::new();
        for glyph in &font.glyphs {
            let mut shown: Vec<_> = new(glyph).filter(|own| self.shows(font, own.kind)).collect();
            shown.sort_by_key(|own| own.kind);
            let groups = shown.chunk_by(|a, b| a.kind == b.kind && !self.is_verbose);
            entries.extend(groups.map(|group| (glyph, group.to_vec())));
        }
        entries.sort_by_key(|(_, group)| Reverse(group[0].severity));
        entries
    }
}

fn new(glyph: &GlyphReport) -> impl Iterator<Item = &FindingReport> {
    glyph.findings.iter().filter(|finding| finding.state == FindingState::Found)
}

/// The first of some findings, and how many follow.
fn describe(font: &FontReport, group: &[&FindingReport]) -> (String, String) {
    let FindingReport { master, x, y, message, .. } = group[0];
    let mut text = message.clone();
    if !font.path.trim_end_matches('/').ends_with(master) {
        text += &format!(" [{master}]");
    }
    if group.len() > 1 {
        text += &format!(" and {} more", group.len() - 1);
    }
    (format!("({}, {})", short(*x), short(*y)), text)
}

/// A line for each glyph and kind, and one with the totals.
pub fn list(font: &FontReport, detail: Detail, lines: &mut Vec<String>) {
    let entries = detail.entries(font);
    let widths = entries.iter().map(|(glyph, _)| glyph.name.chars().count());
    let width = widths.max().unwrap_or(0).min(WIDEST_NAME);
    for (glyph, group) in &entries {
        let (FindingReport { kind, severity, .. }, (place, text)) =
            (group[0], describe(font, group));
        lines.push(format!("{:width$}  {kind:19}  {place:16}  {severity}: {text}", glyph.name));
    }
    let all = || font.glyphs.iter().flat_map(new);
    let known = font.glyphs.iter().map(|glyph| glyph.findings.len()).sum::<usize>() - all().count();
    let glyphs = font.glyphs.iter().filter(|glyph| new(glyph).next().is_some()).count();
    let (path, checked) = (&font.path, count(font.glyph_count, "glyph"));
    let noun = if known > 0 { "new finding" } else { "finding" };
    let mut line = match all().count() {
        0 => format!("{path}: no {noun}s in {checked}"),
        total => {
            let of = |severity| all().filter(|own| own.severity == severity).count();
            let (errors, warnings) =
                (count(of(Severity::Error), "error"), count(of(Severity::Warning), "warning"));
            let (total, advice) = (count(total, noun), of(Severity::Advice));
            format!(
                "{path}: {total} in {glyphs} of {checked} ({errors}, {warnings}, {advice} advice)"
            )
        }
    };
    if known > 0 {
        line += &format!("; the baseline has the other {}", count(known, "finding"));
    }
    lines.push(line);
}

/// Says how to see the findings that were only counted.
pub fn hint(font: &FontReport, detail: Detail) -> Option<String> {
    let kinds: BTreeSet<Kind> = font.glyphs.iter().flat_map(new).map(|own| own.kind).collect();
    let is_hiding = kinds.into_iter().any(|kind| !detail.shows(font, kind));
    is_hiding
        .then(|| "  --verbose lists every finding, and --only KINDS those of some kinds".into())
}

/// The same entries as commands of GitHub Actions, which shows them beside the files.
pub fn github(report: &Report, detail: Detail) -> String {
    let data = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    // GitHub takes paths from the top of the checkout.
    let top = std::env::var_os("GITHUB_WORKSPACE")
        .map(Into::into)
        .or_else(|| std::env::current_dir().ok());
    let top = top.and_then(|top| top.canonicalize().ok()).unwrap_or_default();
    let mut commands = String::new();
    for font in &report.fonts {
        for (glyph, group) in detail.entries(font) {
            let (first, (place, text)) = (group[0], describe(font, &group));
            let level = match first.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
                _ => "notice",
            };
            let given = first.file.as_deref().unwrap_or(font.path.as_ref());
            let real = given.canonicalize().unwrap_or_default();
            let file = real.strip_prefix(&top).unwrap_or(given).to_string_lossy();
            let file = property(&file.replace(std::path::MAIN_SEPARATOR, "/"));
            let title = property(&format!("{}: {}", glyph.name, first.kind));
            let text = data(&format!("{} at {place}: {text}", glyph.name));
            commands += &format!("::{level} file={file},title={title}::{text}\n");
        }
    }
    commands
}
