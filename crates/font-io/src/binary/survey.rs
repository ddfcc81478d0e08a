//! The check of a whole font when it is opened, which also finds out what uses what.

use read_fonts::TableProvider;

use super::Binary;
use super::error::{InTable, Result, table_fault};
use super::gvar::PHANTOMS;
use super::record::{Bounds, MAX_POINTS, bounds};
use super::sfnt::word;

/// Where `head` says whether the offsets in `loca` are long.
pub(super) const LOCA_FORMAT: usize = 50;
/// As in FreeType and HarfBuzz. Real fonts nest five levels at most.
const MAX_DEPTH: u8 = 64;
/// Components in one glyph, those of its components included.
const MAX_COMPONENTS: u32 = 4096;
/// A few bytes can stand for thousands of points. Real fonts stay below 5 for each byte, counting
/// the points of components and of every tuple.
const POINTS_PER_BYTE: usize = 100;
/// What even the smallest font may have.
const FREE_POINTS: usize = 1 << 20;

/// What a glyph amounts to with its components resolved.
#[derive(Clone, Debug, Default)]
pub(super) struct Summary {
    pub points: u32,
    pub contours: u32,
    /// Components at all levels.
    components: u32,
    /// Levels of components.
    pub depth: u8,
    /// The glyph of each of its own components.
    pub bases: Box<[u16]>,
    /// Whether it has no instructions, no cubics and no component that is placed by points.
    pub is_plain: bool,
    /// The box of its own contours.
    pub bounds: Option<Bounds>,
}

/// The glyphs of a TrueType font, all of which decode.
#[derive(Default)]
pub(super) struct Survey {
    pub glyphs: Vec<Summary>,
    /// Every glyph, after all those that it uses.
    pub order: Vec<usize>,
}

/// Where each glyph starts in `glyf`, and where the last one ends.
pub(super) fn glyph_starts(font: &Binary) -> Result<Vec<u32>> {
    let size = match word(font.sfnt.require(b"head", LOCA_FORMAT + 2)?, LOCA_FORMAT) {
        0 => 2,
        1 => 4,
        _ => return Err(table_fault(b"head", "names an unknown format of 'loca'")),
    };
    font.sfnt.require(b"loca", size * (font.count + 1))?;
    let loca = (&font.sfnt).loca(size == 4).in_table(b"loca")?;
    let starts: Vec<u32> = (0..=font.count).filter_map(|id| loca.get_raw(id)).collect();
    let length = font.sfnt.require(b"glyf", 0)?.len();
    for (id, pair) in starts.windows(2).enumerate() {
        if pair[0] > pair[1] {
            return Err(font.fault(b"loca", id, "it ends before it starts"));
        }
        if pair[1] as usize > length {
            return Err(font.fault(b"loca", id, "it lies beyond the end of 'glyf'"));
        }
    }
    Ok(starts)
}

/// Counts the points of glyphs, and refuses more than the size of the font explains.
fn budget(font: &Binary, table: &[u8; 4]) -> impl FnMut(usize, usize) -> Result<()> {
    let mut left = POINTS_PER_BYTE.saturating_mul(font.sfnt.bytes().len()).max(FREE_POINTS);
    move |id, points| {
        let cause = "the font's glyphs unfold to more points than its size allows";
        left = left.checked_sub(points).ok_or_else(|| font.fault(table, id, cause))?;
        Ok(())
    }
}

/// Checks that every PostScript glyph can be drawn.
pub(super) fn check_cff(font: &Binary, table: &[u8; 4]) -> Result<()> {
    let mut spend = budget(font, table);
    (0..font.count).try_for_each(|id| {
        let contours = font.cff_outline(table, id)?.contours;
        spend(id, contours.iter().map(|contour| contour.points.len()).sum())
    })
}

impl Survey {
    pub fn new(font: &Binary, known: &dyn Fn(usize) -> Option<Summary>) -> Result<Self> {
        check_gvar(font)?;
        let mut spend = budget(font, b"glyf");
        let mut survey =
            Self { glyphs: Vec::with_capacity(font.count), order: Vec::with_capacity(font.count) };
        for id in 0..font.count {
            if let Some(summary) = known(id) {
                survey.glyphs.push(summary);
                continue;
            }
            let record = font.record(id)?;
            if record.bases().any(|base| base >= font.count) {
                return Err(font.fault(b"glyf", id, "it uses a glyph that the font does not have"));
            }
            let variations = font.variations(id)?;
            let each = record.points.len() + PHANTOMS + font.axes.len();
            spend(id, each.saturating_mul(variations.regions().len()) + record.points.len())?;
            variations.validate(&record).map_err(|cause| font.fault(b"gvar", id, cause))?;
            survey.glyphs.push(Summary {
                points: record.on_curve.len() as u32,
                contours: record.ends.len() as u32,
                bases: record.bases().map(|base| base as u16).collect(),
                is_plain: !(record.has_instructions
                    || record.has_cubics
                    || record.matches_points()),
                bounds: bounds(record.points.iter().copied().take(record.on_curve.len())),
                ..Summary::default()
            });
        }
        let mut state = vec![Visit::Waiting; font.count];
        for id in 0..font.count {
            survey.visit(id, 0, &mut state).map_err(|cause| font.fault(b"glyf", id, cause))?;
            spend(id, (survey.glyphs[id].points + survey.glyphs[id].components) as usize)?;
        }
        Ok(survey)
    }

    fn visit(&mut self, id: usize, level: u8, state: &mut [Visit]) -> Result<(), &'static str> {
        const TOO_DEEP: &str = "its components are nested more than 64 levels deep";
        match state[id] {
            Visit::Done => return Ok(()),
            Visit::Open => return Err("its components form a cycle"),
            Visit::Waiting if level > MAX_DEPTH => return Err(TOO_DEEP),
            Visit::Waiting => state[id] = Visit::Open,
        }
        let mut sum = std::mem::take(&mut self.glyphs[id]);
        for base in sum.bases.iter().map(|&base| usize::from(base)) {
            self.visit(base, level + 1, state)?;
            let base = &self.glyphs[base];
            sum.points += base.points;
            sum.contours += base.contours;
            sum.components += base.components + 1;
            sum.depth = sum.depth.max(base.depth + 1);
            if sum.depth > MAX_DEPTH {
                return Err(TOO_DEEP);
            }
            if sum.points as usize > MAX_POINTS || sum.components > MAX_COMPONENTS {
                return Err("it unfolds to more than 65,531 points or 4,096 components");
            }
        }
        (self.glyphs[id], state[id]) = (sum, Visit::Done);
        self.order.push(id);
        Ok(())
    }

    /// For each glyph, whether it is one of these or uses one, however indirectly.
    pub fn with_users(&self, mut marked: Vec<bool>) -> Vec<bool> {
        for &id in &self.order {
            marked[id] |= self.glyphs[id].bases.iter().any(|&base| marked[usize::from(base)]);
        }
        marked
    }
}

#[derive(Clone, Copy)]
enum Visit {
    Waiting,
    Open,
    Done,
}

fn check_gvar(font: &Binary) -> Result<()> {
    let Some(gvar) = font.gvar()? else { return Ok(()) };
    let refuse = |cause| Err(table_fault(b"gvar", cause));
    if usize::from(gvar.axis_count()) != font.axes.len() || font.axes.is_empty() {
        return refuse("does not have the axes of 'fvar'");
    }
    if usize::from(gvar.glyph_count()) != font.count {
        return refuse("does not have as many glyphs as 'maxp'");
    }
    let offsets = gvar.glyph_variation_data_offsets();
    let starts = (0..=font.count).map(|id| offsets.get(id).map(|start| start.get()));
    if !starts.collect::<Result<Vec<u32>, _>>().in_table(b"gvar")?.is_sorted() {
        return refuse("has a glyph that ends before it starts");
    }
    if gvar.shared_tuples().in_table(b"gvar")?.tuples().len() != gvar.shared_tuple_count().into() {
        return refuse("is cut short in its shared tuples");
    }
    Ok(())
}
