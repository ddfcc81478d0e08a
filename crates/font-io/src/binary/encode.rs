//! The edited masters of one glyph, in the form in which they wait to be written.

use kurbo::{Point, Vec2};

use super::error::Result;
use super::font::Binary;
use super::record::{Record, rounded, whole};
use super::regions::Region;
use super::{gvar, overlap_flags};
use crate::Glyph;

/// A changed glyph. It is about as large as in the file, so a whole font's worth can be held.
pub(super) struct Encoded {
    pub record: Box<[u8]>,
    pub variations: Box<[u8]>,
    pub advance: u16,
    /// What `HVAR` must add to the glyph's advance.
    pub advance_deltas: Box<[(Region, i32)]>,
    /// How far rounding moved a point.
    pub moved: f64,
}

impl Binary {
    /// Encodes the masters, which are in the order of [`Binary::locations`]. The glyph loses its
    /// instructions. `None` if it would come back as it is.
    pub(super) fn encode(&self, id: usize, masters: &[&Glyph]) -> Result<Option<Encoded>> {
        let basis = self.basis(id)?;
        let locations = self.locations(&basis);
        let refuse = |cause| self.fault(b"glyf", id, cause);
        if masters.len() != locations.len() {
            return Err(refuse("a variable glyph can only change in all its masters at once"));
        }
        let (mut records, mut growth) = (Vec::new(), Vec::new());
        let (mut is_same, mut moved) = (true, 0.0_f64);
        for (glyph, location) in masters.iter().zip(&locations) {
            let old = self.record_at(id, location)?;
            let mut record = self.record_of(glyph, &old).map_err(refuse)?;
            for at in &mut record.points {
                moved = moved.max(at.distance(rounded(*at)));
                *at = rounded(*at);
            }
            let grown = whole(glyph.advance) - self.advance(id, location)?;
            is_same &= record.is_compatible(&old)
                && record.points.iter().copied().eq(old.points.iter().map(|at| rounded(*at)))
                && grown == 0.0
                && (glyph.hinted || !old.has_instructions);
            records.push(record);
            growth.push(grown);
        }
        if is_same {
            return Ok(None);
        }
        if !records.iter().all(|record| record.is_compatible(&records[0])) {
            return Err(refuse(
                "its masters would no longer interpolate, as a variable TTF's must",
            ));
        }
        if !masters.iter().zip(&growth).all(|(glyph, grown)| *grown == 0.0 || fits(glyph.advance)) {
            return Err(self.fault(b"hmtx", id, "its advance would not lie between 0 and 65,535"));
        }
        self.encoded(id, &basis, &records, &growth)
            .map(|encoded| Some(Encoded { moved, ..encoded }))
    }

    /// The glyph as it is, but with nothing that names a point by its number.
    pub(super) fn detached(&self, id: usize) -> Result<Encoded> {
        let basis = self.basis(id)?;
        let mut records = Vec::new();
        for location in self.locations(&basis) {
            let mut record = self.record_at(id, &location)?;
            record.points.iter_mut().for_each(|at| *at = rounded(*at));
            records.push(record);
        }
        self.encoded(id, &basis, &records, &vec![0.0; records.len()])
    }

    fn record_of(&self, glyph: &Glyph, old: &Record) -> Result<Record, &'static str> {
        glyph.outline.validate().map_err(|_| "its points do not form an outline")?;
        let mut record = Record::from_outline(&glyph.outline)?;
        if !record.points.is_empty() && !glyph.components.is_empty() {
            return Err("a TTF cannot hold contours and components in one glyph");
        }
        for component in &glyph.components {
            let index = component.tag as usize;
            let scale = |transform: kurbo::Affine| transform.with_translation(Vec2::ZERO);
            let is_moved_only = old.components.get(index).is_some_and(|part| {
                self.names()[part.glyph.to_u32() as usize] == component.base
                    && scale(old.transform(index)) == scale(component.transform)
            });
            if !is_moved_only {
                return Err("components can be moved or removed, but not added or scaled");
            }
            record.components.push(old.components[index].clone());
            record.points.push(component.transform.translation().to_point());
        }
        Ok(record)
    }

    /// `growth` is what each master's advance gains.
    fn encoded(
        &self,
        id: usize,
        basis: &[Region],
        records: &[Record],
        growth: &[f64],
    ) -> Result<Encoded> {
        let locations = self.locations(basis);
        let overlaps = overlap_flags::in_contours(records, basis, &locations);
        let record = records[0].encode(overlaps).map_err(|cause| self.fault(b"glyf", id, cause))?;
        let (mut moves, mut advance_deltas) = (Vec::new(), Vec::<(Region, i32)>::new());
        for (master, region) in (1..).zip(basis) {
            let grown = growth[master] - growth[0];
            let mut phantoms = self.phantoms(id, &locations[master])?;
            phantoms[1].x += grown;
            let step = |(to, from): (&Point, &Point)| *to - *from;
            let points = records[master].points.iter().zip(&records[0].points).map(step);
            moves.push(points.chain(phantoms).collect());

            let share = |(earlier, delta): &(Region, i32)| {
                earlier.strength(&locations[master]) * f64::from(*delta)
            };
            let rest = (grown - advance_deltas.iter().map(share).sum::<f64>()).round() as i32;
            advance_deltas.extend((rest != 0).then(|| (region.clone(), rest)));
        }
        let variations = self.gvar()?.map(|table| gvar::encode(&table, &records[0], basis, moves));
        let variations = variations.transpose().map_err(|cause| self.fault(b"gvar", id, cause))?;
        Ok(Encoded {
            record: record.into(),
            variations: variations.unwrap_or_default().into(),
            advance: (self.advance(id, &[])? + growth[0]) as u16,
            advance_deltas: advance_deltas.into(),
            moved: 0.0,
        })
    }
}

fn fits(advance: f64) -> bool {
    (0.0..=f64::from(u16::MAX)).contains(&whole(advance))
}
