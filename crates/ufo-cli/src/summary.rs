//! The report for a designer.

use std::cmp::Reverse;

use font_batch::{
    FindingReport, FindingState, FontReport, GlyphReport, Options, Report, Status, Topic,
};
use font_io::Error;
use outline_ops::{Kind, NoteKind};

use crate::findings::{self, Detail};
use crate::terminal::{self, printable};
use crate::words::{count, short};

/// Glyphs named in one line of the summary. The JSON report has them all.
const NAMES_SHOWN: usize = 8;
/// Notes of one kind that are spelled out.
const NOTES_SHOWN: usize = 5;
/// Characters of a note on a whole font, which may end in a list of all its glyphs.
const NOTE_LENGTH: usize = 320;

/// Prints the warnings, and why fonts and glyphs were left as they were. `--quiet` does not hide these.
pub fn complain(report: &Report) {
    for warning in &report.warnings {
        terminal::complain("warning", &Error::new(warning), None);
    }
    for error in &report.failures {
        terminal::complain("error", error, None);
    }
    for font in &report.fonts {
        for glyph in &font.glyphs {
            let Some(error) = &glyph.error else { continue };
            terminal::complain("error", error, Some(format!("{} was left unchanged", glyph.name)));
        }
        let skipped = with_status(font, Status::Skipped);
        if !skipped.is_empty() {
            let cause = format!(
                "{} left unchanged for hints: {}",
                count(skipped.len(), "glyph"),
                names(&skipped)
            );
            let advice = "pass --drop-hints to change them too, and lose their hints";
            terminal::complain(
                "warning",
                &Error::new(cause).in_file(font.path.as_ref()).advise(advice),
                None,
            );
        }
    }
}

pub fn text(report: &Report, detail: Detail, options: &Options) -> String {
    let (task, mut lines) = (detail.task, Vec::new());
    for font in &report.fonts {
        if task.is_check() {
            findings::list(font, detail, &mut lines);
            count_kinds(font, FindingState::Found, "", &mut lines);
            lines.extend(findings::hint(font, detail));
            count_failures(font, &mut lines);
        } else {
            if task.operation().is_some() {
                describe_changes(font, report.written, &mut lines);
            } else {
                lines.push(headline(font, report.written));
                count_failures(font, &mut lines);
            }
            describe_flags(font, &mut lines);
        }
        describe_notes(font, &mut lines);
    }
    lines.extend(report.notes.iter().map(|note| format!("Note: {}", abridged(note))));
    let files = report.totals.changed_files;
    lines.extend(match &options.output {
        _ if task.is_check() => None,
        Some(path) => Some(format!("Wrote {}", path.display())),
        None if files == 0 => Some("Nothing to write.".into()),
        None if report.written => Some(format!("Rewrote {} in place.", count(files, "file"))),
        None => Some("Nothing was written: add -o PATH for a copy, or --in-place.".into()),
    });
    lines.iter().map(|line| printable(line) + "\n").collect()
}

fn headline(font: &FontReport, is_written: bool) -> String {
    let changed = with_status(font, Status::Changed);
    let verb = if is_written { "changed" } else { "would change" };
    let total = count(font.glyph_count, "glyph");
    match changed.len() {
        0 => format!("{}: none of {total} {verb}", font.path),
        some => format!("{}: {some} of {total} {verb}: {}", font.path, names(&changed)),
    }
}

fn describe_flags(font: &FontReport, lines: &mut Vec<String>) {
    for (flag, verb) in [(true, "set"), (false, "cleared")] {
        let glyphs: Vec<_> =
            font.glyphs.iter().filter(|own| own.overlap_flag == Some(flag)).collect();
        if !glyphs.is_empty() {
            let total = count(glyphs.len(), "glyph");
            lines.push(format!("  {verb} the overlap flag of {total}: {}", names(&glyphs)));
        }
    }
}

fn describe_changes(font: &FontReport, is_written: bool, lines: &mut Vec<String>) {
    let changed = with_status(font, Status::Changed);
    lines.push(headline(font, is_written));
    let Some(farthest) = changed.iter().max_by(|a, b| a.distance.total_cmp(&b.distance)) else {
        return describe_rest(font, lines);
    };
    let before: usize = changed.iter().map(|glyph| glyph.points_before).sum();
    let after: usize = changed.iter().map(|glyph| glyph.points_after).sum();
    lines.push(format!("  points in those glyphs: {before} before, {after} after"));
    let distance = farthest.shown_distance();
    let place = if distance > 0.0 { format!(", in {}", farthest.name) } else { String::new() };
    lines.push(format!("  farthest from the true shape: {distance} units{place}"));
    let gainers: Vec<_> = changed.iter().copied().filter(|own| own.masters_added > 0).collect();
    if !gainers.is_empty() {
        let masters = count(gainers.iter().map(|own| own.masters_added).sum(), "master");
        let glyphs = count(gainers.len(), "glyph");
        lines.push(format!("  added {masters} to {glyphs}: {}", names(&gainers)));
    }
    let decomposed: Vec<_> = changed.into_iter().filter(|glyph| glyph.decomposed).collect();
    if !decomposed.is_empty() {
        lines.push(format!(
            "  decomposed {}: {}",
            count(decomposed.len(), "glyph"),
            names(&decomposed)
        ));
    }
    count_kinds(font, FindingState::Mended, "fixed ", lines);
    describe_rest(font, lines);
}

fn describe_rest(font: &FontReport, lines: &mut Vec<String>) {
    let overlapping = with_finding(font, Kind::ComponentOverlap, FindingState::Left);
    if !overlapping.is_empty() {
        let (total, names) = (count(overlapping.len(), "glyph"), names(&overlapping));
        lines.push(format!("  left component-overlap in {total}: {names}"));
        lines.push("    --decompose overlapping removes such overlaps".into());
    }
    count_failures(font, lines);
}

fn count_kinds(font: &FontReport, state: FindingState, verb: &str, lines: &mut Vec<String>) {
    let mut kinds = Kind::ALL.to_vec();
    kinds.sort_by_key(|kind| Reverse(kind.severity()));
    for kind in kinds {
        let glyphs = with_finding(font, kind, state);
        if !glyphs.is_empty() {
            lines.push(format!(
                "  {verb}{kind} in {}: {}",
                count(glyphs.len(), "glyph"),
                names(&glyphs)
            ));
        }
    }
}

fn count_failures(font: &FontReport, lines: &mut Vec<String>) {
    for (status, why) in [(Status::Skipped, "skipped for hints"), (Status::Failed, "failed")] {
        let glyphs = with_status(font, status);
        if !glyphs.is_empty() {
            lines.push(format!("  {} {why}: {}", count(glyphs.len(), "glyph"), names(&glyphs)));
        }
    }
}

fn describe_notes(font: &FontReport, lines: &mut Vec<String>) {
    let notes = || font.glyphs.iter().flat_map(|g| g.notes.iter().map(move |n| (g, n)));
    let mut topics = vec![Topic::Hinted];
    for (_, first) in notes() {
        if topics.contains(&first.kind) {
            continue;
        }
        topics.push(first.kind);
        let same = || notes().filter(|(_, note)| note.kind == first.kind);
        let mut glyphs: Vec<&GlyphReport> = same().map(|(glyph, _)| glyph).collect();
        glyphs.dedup_by_key(|glyph| &glyph.name);
        let (heading, has_details) = match first.kind {
            Topic::Edit(NoteKind::Incompatible) => ("masters were not compatible", true),
            Topic::Edit(NoteKind::LeftOut) => ("part of the edit was left out", true),
            Topic::Edit(NoteKind::BeyondTolerance) => ("the result is beyond the tolerance", true),
            Topic::Edit(NoteKind::NewCrossing) => ("the result has a new crossing", true),
            Topic::Edit(NoteKind::Dropped) => ("a contour was dropped", true),
            Topic::Edit(NoteKind::InkChanged) => ("the ink of a composite changed", true),
            Topic::Edit(NoteKind::Topology) => ("parts broke or fused", true),
            Topic::Edit(NoteKind::Empty) => ("the result is empty", false),
            Topic::HintsDropped => ("hints were dropped", false),
            _ => (first.message.as_str(), false),
        };
        lines.push(format!("  {heading} in {}: {}", count(glyphs.len(), "glyph"), names(&glyphs)));
        let details = same().filter(|_| has_details);
        for (glyph, note) in details.clone().take(NOTES_SHOWN) {
            let place = note
                .at
                .map_or(String::new(), |at| format!(" at ({}, {})", short(at.x), short(at.y)));
            lines.push(format!("    {}{place}: {}", glyph.name, note.message));
        }
        if let more @ 1.. = details.count().saturating_sub(NOTES_SHOWN) {
            lines.push(format!("    and {more} more, which --json and --proof list"));
        }
    }
}

fn with_status(font: &FontReport, status: Status) -> Vec<&GlyphReport> {
    font.glyphs.iter().filter(|glyph| glyph.status == status).collect()
}

fn with_finding(font: &FontReport, kind: Kind, state: FindingState) -> Vec<&GlyphReport> {
    let is_it = |finding: &FindingReport| finding.kind == kind && finding.state == state;
    font.glyphs.iter().filter(|glyph| glyph.findings.iter().any(is_it)).collect()
}

fn names(glyphs: &[&GlyphReport]) -> String {
    first_few(&glyphs.iter().map(|glyph| glyph.name.as_str()).collect::<Vec<_>>())
}

fn first_few(names: &[&str]) -> String {
    match names.split_at_checked(NAMES_SHOWN) {
        Some((shown, more @ [_, ..])) => format!("{} and {} more", shown.join(", "), more.len()),
        _ => names.join(", "),
    }
}

fn abridged(note: &str) -> String {
    match note.char_indices().nth(NOTE_LENGTH) {
        Some((end, _)) => {
            format!("{}… (--json has the rest)", note[..end].trim_end_matches(|c| c != ' '))
        }
        None => note.into(),
    }
}
