//! The edited masters of one glyph, in the form in which they wait to be written.

use kurbo::{Point, Vec2};

use super::error::Result;
use super::font::Binary;
use super::record::{Record, rounded, whole};
use super::regions::{self, Region};
use super::{gvar, overlap_flags};
use crate::{Glyph, Master};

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
    /// The regions of a glyph with those of its new masters, in the order of a basis; and its
    /// masters in that order, each with whether it is new.
    pub(super) fn with_added<'a>(
        &self,
        id: usize,
        masters: &'a [Master],
    ) -> Result<(Vec<Region>, Vec<(&'a Glyph, bool)>)> {
        let refuse = |cause| self.fault(self.cff_tag().unwrap_or(b"glyf"), id, cause);
        let mut given = self.basis(id)?;
        let own = given.len();
        let Some(added) = masters.get(own + 1..) else {
            return Err(refuse("a variable glyph can only change in all its masters at once"));
        };
        given.extend(added.iter().map(|master| Region::of(&master.support)));
        let is_sound = |region: &Region| region.0.len() == self.axes.len() && !region.is_constant();
        let basis = match added.is_empty() {
            true => Some(given.clone()),
            false => regions::ordered(&given.iter().filter(|own| is_sound(own)).cloned().collect()),
        };
        let basis = basis.filter(|basis| basis.len() == given.len());
        let basis = basis.ok_or_else(|| refuse("its new masters need regions of their own"))?;
        let indices = basis.iter().filter_map(|region| given.iter().position(|own| own == region));
        let others = indices.map(|index| (&masters[index + 1].glyph, index >= own));
        let masters = [(&masters[0].glyph, false)].into_iter().chain(others).collect();
        Ok((basis, masters))
    }

    /// Encodes the masters, which are in the order of [`Binary::locations`], with any new ones at
    /// the end. The glyph loses its instructions. `None` if it would come back as it is.
    pub(super) fn encode(&self, id: usize, masters: &[Master]) -> Result<Option<Encoded>> {
        let (basis, masters) = self.with_added(id, masters)?;
        let locations = self.locations(&basis);
        let refuse = |cause| self.fault(b"glyf", id, cause);
        let (mut records, mut growth) = (Vec::new(), Vec::new());
        let (mut is_same, mut moved) = (true, 0.0_f64);
        for (&(glyph, is_new), location) in masters.iter().zip(&locations) {
            let old = self.record_at(id, location)?;
            let mut record = self.record_of(glyph, &old).map_err(refuse)?;
            if is_new {
                // Its deltas are rounded instead, so that a point that interpolates needs none.
                records.push(record);
                growth.push(None);
                is_same = false;
                continue;
            }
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
            if grown != 0.0 && !fits(glyph.advance) {
                return Err(self.fault(b"hmtx", id, "its advance would not lie between 0 and 65,535"));
            }
            growth.push(Some(grown));
        }
        if is_same {
            return Ok(None);
        }
        if !records.iter().all(|record| record.is_compatible(&records[0])) {
            return Err(refuse(
                "its masters would no longer interpolate, as a variable TTF's must",
            ));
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
        self.encoded(id, &basis, &records, &vec![Some(0.0); records.len()])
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

    /// `growth` is what each master's advance gains. A new master has the advance that it had.
    fn encoded(
        &self,
        id: usize,
        basis: &[Region],
        records: &[Record],
        growth: &[Option<f64>],
    ) -> Result<Encoded> {
        let locations = self.locations(basis);
        let overlaps = overlap_flags::in_contours(records, basis, &locations);
        let record = records[0].encode(overlaps).map_err(|cause| self.fault(b"glyf", id, cause))?;
        let default = growth[0].unwrap_or(0.0);
        let (mut moves, mut advance_deltas) = (Vec::new(), Vec::<(Region, i32)>::new());
        for (master, region) in (1..).zip(basis) {
            let step = |(to, from): (&Point, &Point)| *to - *from;
            let points = records[master].points.iter().zip(&records[0].points).map(step);
            let Some(grown) = growth[master].map(|own| own - default) else {
                moves.push(points.collect());
                continue;
            };
            let mut phantoms = self.phantoms(id, &locations[master])?;
            phantoms[1].x += grown;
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
            advance: (self.advance(id, &[])? + default) as u16,
            advance_deltas: advance_deltas.into(),
            moved: 0.0,
        })
    }
}

fn fits(advance: f64) -> bool {
    (0.0..=f64::from(u16::MAX)).contains(&whole(advance))
}
