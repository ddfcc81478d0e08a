//! The edited masters of one glyph, in the form in which they wait to be written.

use kurbo::{Point, Vec2};

use super::error::Result;
use super::font::Binary;
use super::gvar;
use super::overlap_flags::{self, Flag};
use super::record::{Bounds, Record, rounded, whole};
use super::regions::{self, Region};
use crate::{Glyph, Master};

/// What became of one glyph.
#[derive(Default)]
pub(super) struct Outcome {
    pub change: Option<Box<Encoded>>,
    pub flag: Flag,
}

/// A changed glyph. It is about as large as in the file, so a whole font's worth can be held.
pub(super) struct Encoded {
    /// Its record in `glyf`, or its charstring.
    pub record: Box<[u8]>,
    pub variation: Variation,
    /// What the default's advance gains.
    pub growth: i32,
    /// What `HVAR` must add to the glyph's advance.
    pub advance_deltas: Box<[(Region, i32)]>,
    /// How far rounding moved a point.
    pub moved: f64,
}

pub(super) enum Variation {
    /// Its data in `gvar`.
    Tuples(Box<[u8]>),
    /// The regions that its charstring blends, and the box that the charstring does not state.
    Blends { regions: Box<[Region]>, bounds: Option<Bounds> },
}

impl Encoded {
    /// `growth` is what each master's advance gains. A new master has the advance that it had.
    pub fn new(
        record: Vec<u8>,
        variation: Variation,
        basis: &[Region],
        growth: &[Option<f64>],
    ) -> Self {
        let (default, mut deltas) = (growth[0].unwrap_or(0.0), Vec::<(Region, i32)>::new());
        for (region, grown) in basis.iter().zip(&growth[1..]) {
            let Some(grown) = grown else { continue };
            let peak = region.peak();
            let given = deltas.iter().map(|(own, delta)| own.strength(&peak) * f64::from(*delta));
            let rest = (grown - default - given.sum::<f64>()).round() as i32;
            deltas.extend((rest != 0).then(|| (region.clone(), rest)));
        }
        let (record, advance_deltas) = (record.into(), deltas.into());
        Self { record, variation, growth: default as i32, advance_deltas, moved: 0.0 }
    }
}

/// A master, and whether it is new.
type Ordered<'a> = (&'a Glyph, bool);

impl Binary {
    /// The regions of a glyph with those of its new masters, in the order of a basis; and its
    /// masters in that order, each with whether it is new.
    pub(super) fn with_added<'a>(
        &self,
        id: usize,
        masters: &'a [Master],
    ) -> Result<(Vec<Region>, Vec<Ordered<'a>>)> {
        let refuse = |cause| self.fault(self.outline_tag(), id, cause);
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

    /// What the advance of each master gains, unless that is new.
    pub(super) fn growth(
        &self,
        id: usize,
        masters: &[Ordered],
        locations: &[Vec<f64>],
    ) -> Result<Vec<Option<f64>>> {
        let growth = |(&(glyph, is_new), location): (&Ordered, &Vec<f64>)| {
            let grown = if is_new {
                None
            } else {
                Some(whole(glyph.advance) - self.advance(id, location)?)
            };
            if grown.is_some_and(|grown| grown != 0.0) && !fits(glyph.advance) {
                return Err(self.fault(
                    b"hmtx",
                    id,
                    "its advance would not lie between 0 and 65,535",
                ));
            }
            Ok(grown)
        };
        masters.iter().zip(locations).map(growth).collect()
    }

    /// Encodes the masters, which are in the order of [`Binary::locations`], with any new ones at
    /// the end. The glyph loses its instructions. `None` if it would come back as it is.
    ///
    /// Its overlap flag is worked out, unless `flag` gives it.
    pub(super) fn encode(
        &self,
        id: usize,
        masters: &[Master],
        flag: Option<bool>,
    ) -> Result<Option<Encoded>> {
        if let Some(table) = self.cff_tag() {
            return self.encode_cff(table, id, masters);
        }
        let (basis, masters) = self.with_added(id, masters)?;
        let locations = self.locations(&basis);
        let refuse = |cause| self.fault(b"glyf", id, cause);
        let (mut records, growth) = (Vec::new(), self.growth(id, &masters, &locations)?);
        let (mut is_same, mut moved) = (growth.iter().all(|own| *own == Some(0.0)), 0.0_f64);
        let stored = self.record(id)?;
        for (&(glyph, is_new), location) in masters.iter().zip(&locations) {
            let mut record = self.record_of(glyph, &stored).map_err(refuse)?;
            // A new master's deltas are rounded instead, so that a point that interpolates needs none.
            for at in record.points.iter_mut().filter(|_| !is_new) {
                moved = moved.max(at.distance(rounded(*at)));
                *at = rounded(*at);
            }
            is_same &= record.is_compatible(&stored) && (glyph.hinted || !stored.has_instructions);
            if is_same {
                let old = self.record_at(id, location)?.points;
                is_same = record.points.iter().copied().eq(old.into_iter().map(rounded));
            }
            records.push(record);
        }
        if is_same {
            return Ok(None);
        }
        if !records.iter().all(|record| record.is_compatible(&records[0])) {
            return Err(refuse(
                "its masters would no longer interpolate, as a variable TTF's must",
            ));
        }
        Ok(Some(Encoded { moved, ..self.encoded(id, &basis, &records, &growth, flag)? }))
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
        self.encoded(id, &basis, &records, &vec![Some(0.0); records.len()], None)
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

    fn encoded(
        &self,
        id: usize,
        basis: &[Region],
        records: &[Record],
        growth: &[Option<f64>],
        flag: Option<bool>,
    ) -> Result<Encoded> {
        let locations = self.locations(basis);
        let overlaps =
            flag.unwrap_or_else(|| overlap_flags::in_contours(records, basis, &locations));
        let record = records[0].encode(overlaps).map_err(|cause| self.fault(b"glyf", id, cause))?;
        let mut moves = Vec::new();
        for master in 1..records.len() {
            let step = |(to, from): (&Point, &Point)| *to - *from;
            let mut own =
                Vec::from_iter(records[master].points.iter().zip(&records[0].points).map(step));
            if let Some(grown) = growth[master] {
                let mut phantoms = self.phantoms(id, &locations[master])?;
                phantoms[1].x += grown - growth[0].unwrap_or(0.0);
                own.extend(phantoms);
            }
            moves.push(own);
        }
        let tuples = self.gvar()?.map(|table| gvar::encode(&table, &records[0], basis, moves));
        let tuples = tuples.transpose().map_err(|cause| self.fault(b"gvar", id, cause))?;
        Ok(Encoded::new(
            record,
            Variation::Tuples(tuples.unwrap_or_default().into()),
            basis,
            growth,
        ))
    }
}

fn fits(advance: f64) -> bool {
    (0.0..=f64::from(u16::MAX)).contains(&whole(advance))
}
