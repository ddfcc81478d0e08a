//! A new font from the old one and the glyphs that changed.
//!
//! A draft is assembled first, with the new outlines. It is then opened like any font, which
//! checks what changed, and the fields that depend on several glyphs are set from what it shows.

use read_fonts::TableProvider;
use read_fonts::tables::glyf::CompositeGlyphFlags;

use super::array::{Array, LOCA_FORMAT};
use super::encode::{Outcome, Variation};
use super::error::Result;
use super::font::Binary;
use super::metrics::Metrics;
use super::open::OUTLINES;
use super::overlap_flags::Flag;
use super::record::component_flag_offsets;
use super::sfnt::{NewTables, Patches, Sfnt, share_equal_tables, word};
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

impl Binary {
    /// This font and the `others` that share its outlines, anew; `None` if they would be the old ones.
    pub(super) fn write(
        &self,
        others: &[Sfnt],
        mut glyphs: Vec<Outcome>,
        italic_angle: Option<f64>,
        notes: &mut Vec<String>,
    ) -> Result<Option<Vec<Sfnt>>> {
        let reshaped =
            self.survey.with_users(glyphs.iter().map(|glyph| glyph.change.is_some()).collect());
        let has_changes = reshaped.contains(&true);
        let changes_flag = |id: usize| match glyphs[id].flag {
            Flag::Follows => false,
            Flag::Reviewed => self.has_overlap_flag(id) == Ok(true) && !self.overlaps(id),
            Flag::Given(is_set) => self.has_overlap_flag(id) == Ok(!is_set),
        };
        if !has_changes && !(0..self.count).any(changes_flag) {
            return Ok(None);
        }
        self.detach_users(&mut glyphs, &reshaped, notes)?;
        let changed: Vec<bool> = glyphs.iter().map(|glyph| glyph.change.is_some()).collect();
        let mut outlines = NewTables::new();
        if has_changes {
            self.set_outlines(&glyphs, italic_angle, &mut outlines)?;
        }
        // The outlines of a large font must not be held twice over.
        glyphs
            .iter_mut()
            .flat_map(|glyph| &mut glyph.change)
            .for_each(|own| own.record = Box::default());
        let known = |id: usize| {
            Some(&self.survey.glyphs[id])
                .filter(|old| !changed[id] && old.bases.is_empty())
                .cloned()
        };
        let mut drawn = Self::new(self.sfnt.rebuilt(outlines), &known)?;
        let extents = drawn.extents();
        let mut flags = Patches::default();
        let wishes: Vec<Flag> = glyphs.iter().map(|glyph| glyph.flag).collect();
        drawn.update_overlap_flags(&wishes, &changed, &reshaped, &extents, &mut flags)?;
        drawn.sfnt = drawn.sfnt.patched(flags);

        let mut fonts = Vec::new();
        for sfnt in [&self.sfnt].into_iter().chain(others) {
            let (old, mut tables) = (self.member(sfnt.clone()), NewTables::new());
            let mut has_new_advances = false;
            if has_changes {
                old.drop_stale(&reshaped, &mut tables, notes)?;
                has_new_advances = old.set_advances(&glyphs, &mut tables, notes)?;
            }
            if sfnt.has(b"DSIG") {
                tables.insert(*b"DSIG", None);
                notes.push("dropped 'DSIG', the signature of the old file".into());
            }
            let (mut draft, mut patches) = (drawn.member(sfnt.rebuilt(tables)), Patches::default());
            draft.sfnt.share(&drawn.sfnt, |tag, _, _| OUTLINES.contains(&tag));
            patches.set(b"head", LOCA_FORMAT, word(drawn.sfnt.require(b"head", 0)?, LOCA_FORMAT));
            if has_changes {
                extents::update(&old, &draft, &reshaped, &extents, &mut patches, notes)?;
                old.follow_lent_metrics(&draft, &reshaped, &mut patches, notes)?;
            }
            if has_new_advances {
                extents::update_average_width(&draft, &mut patches)?;
            }
            if let Some(angle) = italic_angle {
                slant(&draft.sfnt, angle, &mut patches);
                note_carets(sfnt, notes);
            }
            fonts.push(draft.sfnt.patched(patches));
            share_equal_tables(&mut fonts);
        }
        Ok(Some(fonts))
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
        for id in (0..self.count).filter(|&id| reshaped[id] && !self.survey.glyphs[id].is_plain) {
            if self.cff_tag().is_some() {
                unhinted += 1;
                continue;
            }
            let record = self.record(id)?;
            unhinted += usize::from(record.has_instructions);
            unmatched += usize::from(record.matches_points());
            if glyphs[id].change.is_none() && (record.has_instructions || record.matches_points()) {
                glyphs[id].change = Some(Box::new(self.detached(id)?));
            }
        }
        if unhinted > 0 {
            notes.push(match self.cff_tag() {
                Some(_) => format!("dropped the hints of changed glyphs ({unhinted})"),
                None => format!(
                    "dropped the instructions of changed glyphs and their users ({unhinted})"
                ),
            });
        }
        if unmatched > 0 {
            notes.push(format!("dropped the point numbers that placed components, in favour of offsets ({unmatched})"));
        }
        Ok(())
    }

    fn set_outlines(
        &self,
        glyphs: &[Outcome],
        italic_angle: Option<f64>,
        tables: &mut NewTables,
    ) -> Result<()> {
        let change = |id: usize| glyphs[id].change.as_deref();
        if let Some(tag) = self.cff_tag() {
            tables.insert(*tag, Some(self.cff_table(tag, change, italic_angle)?));
            return Ok(());
        }
        let record = |id| change(id).map_or_else(|| self.record_bytes(id), |new| &new.record);
        tables.extend(
            Array::new(&Vec::from_iter((0..self.count).map(record))).into_glyf(&self.sfnt)?,
        );
        if let Some(old) = self.gvar()? {
            let tuples = |id| match &change(id)?.variation {
                Variation::Tuples(bytes) => Some(&**bytes),
                Variation::Blends { .. } => None,
            };
            tables.insert(*b"gvar", Some(gvar::table(&old, tuples)?));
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
        let grown = |id| i32::from(metrics.advance(id)) + change(id).map_or(0, |new| new.growth);
        let advance = |id| grown(id).clamp(0, u16::MAX.into()) as u16;
        let deltas = |id| change(id).map_or(&[][..], |new| &new.advance_deltas);
        let in_default = (0..self.count).any(|id| advance(id) != metrics.advance(id));
        let elsewhere = (0..self.count).any(|id| !deltas(id).is_empty());
        if in_default {
            metrics.set_advances(&(0..self.count).map(advance).collect::<Vec<_>>(), tables);
        }
        if elsewhere && self.sfnt.has(b"HVAR") {
            tables.insert(*b"HVAR", Some(hvar::with_deltas(self, deltas)?));
        }
        if in_default || elsewhere {
            note_carets(&self.sfnt, notes);
        }
        if (in_default || elsewhere) && self.sfnt.has(b"GPOS") {
            notes.push(
                "'GPOS' keeps its anchors and kerning, which were made for the old widths".into(),
            );
        }
        Ok(in_default)
    }

    /// Keeps the advances of the composites that changed, or says that rasterisers will see others.
    fn follow_lent_metrics(
        &self,
        draft: &Self,
        reshaped: &[bool],
        patches: &mut Patches,
        notes: &mut Vec<String>,
    ) -> Result<()> {
        let mut own = Vec::new();
        for id in (0..self.count).filter(|&id| reshaped[id] && self.survey.glyphs[id].depth > 0) {
            if draft.survey.glyphs[id].depth > 0 {
                self.release_metrics(draft, id, patches)?;
            } else if let Some(base) = self.record(id)?.metrics_source()
                && self.advance(base, &[])? != self.advance(id, &[])?
            {
                own.push(&self.names()[id][..]);
            }
        }
        if !own.is_empty() {
            notes.push(format!(
                "FreeType gave these glyphs the advance of a component, and shapers that in 'hmtx', \
                 which now holds for all: {}",
                own.join(", ")
            ));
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

/// Says which places along the glyphs are stale once those have moved.
fn note_carets(sfnt: &Sfnt, notes: &mut Vec<String>) {
    let carets = sfnt.gdef().ok().and_then(|gdef| gdef.lig_caret_list()?.ok());
    if carets.is_some_and(|list| list.lig_glyph_count() > 0) {
        notes.push("'GDEF' keeps its ligature carets, which were made for the old outlines".into());
    }
    if sfnt.has(b"MATH") {
        let how =
            "'MATH' keeps its attachments and corrections, which were made for the old outlines";
        notes.push(how.into());
    }
}

/// Sets the italic angle, and a caret that leans with it.
fn slant(sfnt: &Sfnt, angle: f64, patches: &mut Patches) {
    /// The offsets of `italicAngle` in `post`, and of `caretSlopeRise` in `hhea`.
    const ANGLE: usize = 4;
    const CARET: usize = 18;
    /// A rise that gives the caret's angle to a thirtieth of a degree.
    const RISE: i32 = 1000;
    let fixed = (angle * 65536.0).round() as i32;
    if sfnt.require(b"post", ANGLE + 4).is_ok() {
        patches.set(b"post", ANGLE, (fixed >> 16) as u16);
        patches.set(b"post", ANGLE + 2, fixed as u16);
    }
    let run = -f64::from(RISE) * angle.to_radians().tan();
    patches.set_signed(b"hhea", CARET, &[RISE, run.round() as i32]);
}
