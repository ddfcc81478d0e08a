//! What each glyph of a font amounts to, and which glyphs use which.

use super::record::{Bounds, MAX_POINTS};

/// As in FreeType and HarfBuzz. Real fonts nest five levels at most.
const MAX_DEPTH: u8 = 64;
/// Components in one glyph, those of its components included.
const MAX_COMPONENTS: u32 = 4096;

/// What a glyph amounts to with its components resolved.
#[derive(Clone, Debug, Default)]
pub(super) struct Summary {
    pub points: u32,
    pub contours: u32,
    /// Components at all levels.
    pub components: u32,
    /// Levels of components.
    pub depth: u8,
    /// The glyph of each of its own components.
    pub bases: Box<[u16]>,
    /// Whether it has no hints, no cubics and no component that is placed by points.
    pub is_plain: bool,
    /// The box of its own contours.
    pub bounds: Option<Bounds>,
}

/// The glyphs of a font, all of which decode.
#[derive(Default)]
pub(super) struct Survey {
    pub glyphs: Vec<Summary>,
    /// Every glyph, after all those that it uses.
    pub order: Vec<usize>,
}

impl Survey {
    /// Adds the glyphs that this one uses to its summary, after their own.
    pub fn visit(&mut self, id: usize, level: u8, state: &mut [Visit]) -> Result<(), &'static str> {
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
pub(super) enum Visit {
    Waiting,
    Open,
    Done,
}
