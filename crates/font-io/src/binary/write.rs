//! A new TTF from the old one and the glyphs that changed.
//!
//! A draft is assembled first, with the new outlines. It is then opened like any font, which
//! checks what changed, and the fields that depend on several glyphs are set from what it shows.

use read_fonts::tables::glyf::CompositeGlyphFlags;

use super::array::Array;
use super::encode::Encoded;
use super::error::Result;
use super::font::Binary;
use super::metrics::Metrics;
use super::record::component_flag_offsets;
use super::sfnt::{NewTables, Patches, Sfnt};
use super::survey::LOCA_FORMAT;
use super::{extents, gvar, hvar, point_numbers};

/// Tables that no longer fit a changed outline, and what they held.
const DROPPED: [(&[u8; 4], &str); 3] = [
    (b"hdmx", "the hinted advance of each glyph"),
    (b"LTSH", "the sizes from which hinted advances are linear"),
    (b"VDMX", "the hinted heights of the font"),
];

/// Tables that cannot be made again from the font, and so stay, and how they may be stale.
const KEPT: [(&[&[u8; 4]], &str); 4] = [
    (&[b"EBDT", b"CBDT", b"bdat", b"sbix", b"SVG "], "its pictures show the old outlines"),
    (&[b"COLR"], "its clip boxes, if it has any, were made for the old outlines"),
    (&[b"TSI1", b"TSI3"], "its VTT sources refer to the old points"),
    (
        &[b"kerx", b"lcar", b"opbd", b"bsln", b"Glat"],
        "any point numbers in it refer to the old points",
    ),
];

/// What became of one glyph.
#[derive(Default)]
pub(super) struct Outcome {
    pub change: Option<Box<Encoded>>,
    /// Whether its overlaps were to be removed, so that its flag goes if none is left.
    pub is_freed: bool,
    /// Whether it was found to have no overlap in its contours or between its parts.
    pub is_vouched_for: bool,
}

impl Binary {
    /// The new font, or `None` if it would be the old one.
    pub(super) fn write(
        &self,
        mut glyphs: Vec<Outcome>,
        notes: &mut Vec<String>,
    ) -> Result<Option<Vec<u8>>> {
        let reshaped =
            self.survey.with_users(glyphs.iter().map(|glyph| glyph.change.is_some()).collect());
        let freed: Vec<bool> = glyphs.iter().map(|glyph| glyph.is_freed).collect();
        let has_changes = reshaped.contains(&true);
        let loses_flag =
            |id| freed[id] && self.has_overlap_flag(id) == Ok(true) && !self.overlaps(id);
        if !has_changes && !(0..self.count).any(loses_flag) {
            return Ok(None);
        }
        self.detach_users(&mut glyphs, &reshaped, notes)?;
        let changed: Vec<bool> = glyphs.iter().map(|glyph| glyph.change.is_some()).collect();

        let mut tables = NewTables::new();
        let mut has_new_advances = false;
        if has_changes {
            self.set_outlines(&glyphs, &mut tables)?;
            self.drop_stale(&reshaped, &mut tables, notes)?;
            has_new_advances = self.set_advances(&glyphs, &mut tables, notes)?;
        }
        if self.sfnt.has(b"DSIG") {
            tables.insert(*b"DSIG", None);
            notes.push("dropped 'DSIG', the signature of the old file".into());
        }
        let vouched = |(glyph, reshaped): (&Outcome, &bool)| glyph.is_vouched_for && !reshaped;
        let vouched = glyphs.iter().zip(&reshaped).map(vouched).collect();
        drop(glyphs);
        let known = |id: usize| {
            Some(&self.survey.glyphs[id])
                .filter(|old| !changed[id] && old.bases.is_empty())
                .cloned()
        };
        let draft = Self::with_known(self.sfnt.rebuilt(tables), &known)?;

        let (mut patches, extents) = (Patches::default(), draft.extents());
        let is_clear = draft.known_to_be_clear(vouched, &changed, &extents)?;
        if has_changes {
            extents::update(self, &draft, &reshaped, &extents, &mut patches, notes)?;
        }
        if has_new_advances {
            extents::update_average_width(&draft, &mut patches)?;
        }
        for id in 0..self.count {
            let is_composite = !draft.survey.glyphs[id].bases.is_empty();
            // A glyph that was encoded with contours has the right flag already.
            let may_set = is_composite && (changed[id] || (reshaped[id] && !freed[id]));
            let may_clear = freed[id] && !changed[id];
            draft.update_overlap_flag(id, may_set, may_clear, is_clear[id], &mut patches)?;
            if is_composite && reshaped[id] {
                self.release_metrics(&draft, id, &mut patches)?;
            }
        }
        Ok(Some(draft.sfnt.patched(patches)))
    }

    /// Instructions and matched points count the points of all components, so a composite cannot
    /// keep them when one of its parts changes.
    fn detach_users(
        &self,
        glyphs: &mut [Outcome],
        reshaped: &[bool],
        notes: &mut Vec<String>,
    ) -> Result<()> {
        let (mut unhinted, mut unmatched) = (0, 0);
        for id in (0..self.count).filter(|&id| reshaped[id]) {
            let record = self.record(id)?;
            unhinted += usize::from(record.has_instructions);
            unmatched += usize::from(record.matches_points());
            if glyphs[id].change.is_none() && (record.has_instructions || record.matches_points()) {
                glyphs[id].change = Some(Box::new(self.detached(id)?));
            }
        }
        if unhinted > 0 {
            notes.push(format!(
                "dropped the instructions of changed glyphs and their users ({unhinted})"
            ));
        }
        if unmatched > 0 {
            notes.push(format!("dropped the point numbers that placed components, in favour of offsets ({unmatched})"));
        }
        Ok(())
    }

    fn set_outlines(&self, glyphs: &[Outcome], tables: &mut NewTables) -> Result<()> {
        let change = |id: usize| glyphs[id].change.as_deref();
        let record = |id| change(id).map_or_else(|| self.record_bytes(id), |new| &new.record);
        let mut array = Array::new(&(0..self.count).map(record).collect::<Vec<_>>());
        // The OpenType Sanitizer refuses an empty table.
        array.data.resize(array.data.len().max(1), 0);
        let mut head = self.sfnt.require(b"head", 0)?.to_vec();
        head[LOCA_FORMAT + 1] = array.is_long.into();
        tables.extend(
            [(*b"glyf", array.data), (*b"loca", array.offsets), (*b"head", head)]
                .map(|(tag, table)| (tag, Some(table))),
        );
        if let Some(old) = self.gvar()? {
            tables.insert(
                *b"gvar",
                Some(gvar::table(&old, |id| change(id).map(|new| &*new.variations))?),
            );
        }
        Ok(())
    }

    fn drop_stale(
        &self,
        reshaped: &[bool],
        tables: &mut NewTables,
        notes: &mut Vec<String>,
    ) -> Result<()> {
        for (tag, held) in DROPPED.into_iter().filter(|(tag, _)| self.sfnt.has(tag)) {
            tables.insert(*tag, None);
            notes.push(format!("dropped '{}', {held}", tag.escape_ascii()));
        }
        for (tags, how) in KEPT {
            let present = tags.iter().filter(|tag| self.sfnt.has(tag));
            notes.extend(
                present.map(|tag| format!("'{}' stays as it is, and {how}", tag.escape_ascii())),
            );
        }
        hvar::drop_bearings(&self.sfnt, tables, notes);
        point_numbers::detach(&self.sfnt, reshaped, tables, notes)?;
        point_numbers::detach_in_gdef(self, reshaped, tables, notes)
    }

    /// Returns whether any advance changed.
    fn set_advances(
        &self,
        glyphs: &[Outcome],
        tables: &mut NewTables,
        notes: &mut Vec<String>,
    ) -> Result<bool> {
        let change = |id: usize| glyphs[id].change.as_deref();
        let metrics = Metrics::horizontal(&self.sfnt, self.count)?;
        let advance = |id| change(id).map_or_else(|| metrics.advance(id), |new| new.advance);
        let deltas = |id| change(id).map_or(&[][..], |new| &new.advance_deltas);
        let in_default = (0..self.count).any(|id| advance(id) != metrics.advance(id));
        let elsewhere = (0..self.count).any(|id| !deltas(id).is_empty());
        if in_default {
            metrics.set_advances(&(0..self.count).map(advance).collect::<Vec<_>>(), tables);
        }
        if elsewhere && self.sfnt.has(b"HVAR") {
            tables.insert(*b"HVAR", Some(hvar::with_deltas(self, deltas)?));
        }
        if (in_default || elsewhere) && self.sfnt.has(b"GPOS") {
            notes.push(
                "'GPOS' keeps its anchors and kerning, which were made for the old widths".into(),
            );
        }
        Ok(in_default)
    }

    fn update_overlap_flag(
        &self,
        id: usize,
        may_set: bool,
        may_clear: bool,
        is_clear: bool,
        patches: &mut Patches,
    ) -> Result<()> {
        if !(may_set || may_clear) {
            return Ok(());
        }
        let is_set = self.has_overlap_flag(id)?;
        if (if is_set { may_clear } else { may_set }) && (!is_clear && self.overlaps(id)) != is_set
        {
            let fields = self.overlap_fields(id)?;
            for &(at, bit) in if is_set { &fields[..] } else { &fields[..1] } {
                patches.set_bit(b"glyf", self.record_start(id) + at, bit, !is_set);
            }
        }
        Ok(())
    }

    /// A component that lent its metrics to the composite stops doing so once the two advances
    /// have changed by different amounts.
    fn release_metrics(&self, draft: &Self, id: usize, patches: &mut Patches) -> Result<()> {
        let record = draft.record(id)?;
        let Some(base) = record.metrics_source() else { return Ok(()) };
        // A glyph whose masters cannot be told apart has only its default compared.
        for location in draft.locations(&draft.basis(id).unwrap_or_default()) {
            let gap = |font: &Self| {
                Ok::<_, crate::Error>(font.advance(id, &location)? - font.advance(base, &location)?)
            };
            // Between their own masters, two rounded advances may differ by one.
            let slack = if location.iter().all(|x| *x == 0.0) { 0.0 } else { 1.0 };
            if (gap(self)? - gap(draft)?).abs() > slack {
                let bit = CompositeGlyphFlags::USE_MY_METRICS.bits();
                for at in component_flag_offsets(&record) {
                    patches.set_bit(b"glyf", draft.record_start(id) + at, bit, false);
                }
                break;
            }
        }
        Ok(())
    }
}

/// A font with another italic angle, and a caret that leans with it.
pub(super) fn slanted(bytes: Vec<u8>, angle: f64) -> Result<Vec<u8>> {
    /// The offsets of `italicAngle` in `post`, and of `caretSlopeRise` in `hhea`.
    const ANGLE: usize = 4;
    const CARET: usize = 18;
    /// A rise that gives the caret's angle to a thirtieth of a degree.
    const RISE: i32 = 1000;
    let (sfnt, mut patches) = (Sfnt::new(bytes)?, Patches::default());
    let fixed = (angle * 65536.0).round() as i32;
    if sfnt.require(b"post", ANGLE + 4).is_ok() {
        patches.set(b"post", ANGLE, (fixed >> 16) as u16);
        patches.set(b"post", ANGLE + 2, fixed as u16);
    }
    let run = -f64::from(RISE) * angle.to_radians().tan();
    patches.set_signed(b"hhea", CARET, &[RISE, run.round() as i32]);
    Ok(sfnt.patched(patches))
}
