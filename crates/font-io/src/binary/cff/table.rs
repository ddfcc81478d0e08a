//! The table with some charstrings replaced.
//!
//! Its parts lie in any order, and dictionaries hold the offsets to them. The dictionaries, the
//! charstrings and the regions are replaced where they stand, and all else is only moved.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use read_fonts::ps::cff::CffFontRef;
use read_fonts::ps::cff::index::Index;
use read_fonts::tables::variations;
use read_fonts::{FontData, FontRead};
use write_fonts::from_obj::ToOwnedTable;
use write_fonts::tables::variations::{ItemVariationData, ItemVariationStore};

use super::charstring::{ONE, VSINDEX, push_number};
use super::dict::{Dict, Operator, push_index};
use crate::binary::encode::{Encoded, Variation};
use crate::binary::error::{InTable, Result, table_fault};
use crate::binary::font::Binary;
use crate::binary::record::union;
use crate::binary::regions::{Region, stored_regions};
use crate::binary::sfnt::word;

const FONT_BOX: Operator = 5;
const CHARSTRINGS: Operator = 17;
const PRIVATE: Operator = 18;
const SUBRS: Operator = 19;
const VSTORE: Operator = 24;
const ITALIC_ANGLE: Operator = 0x0C02;
const FD_ARRAY: Operator = 0x0C24;
/// The operators with an offset from the table's start, each with the least value that is one. Below
/// that, a charset or an encoding is a standard one.
const OFFSETS: [(Operator, usize); 6] =
    [(15, 3), (16, 2), (CHARSTRINGS, 1), (VSTORE, 1), (FD_ARRAY, 1), (0x0C25, 1)];
/// The bytes in the header of `CFF2`, which ends with the length of the top dictionary.
const HEADER: usize = 5;

/// The dictionaries of a table, each with the bytes that it takes.
struct Dicts {
    is_cff2: bool,
    top: (Range<usize>, Dict),
    fonts: Option<(Range<usize>, Vec<Dict>)>,
    /// By their offsets, as fonts may share one. Only those with subroutines can change.
    private: BTreeMap<usize, (Range<usize>, Dict)>,
}

fn index_at(table: &[u8], start: usize, is_cff2: bool) -> Option<(Range<usize>, Index<'_>)> {
    let index = Index::new(table.get(start..)?, is_cff2).ok()?;
    Some((start..start + index.size_in_bytes()?, index))
}

impl Dicts {
    fn read(table: &[u8], is_cff2: bool) -> Option<Self> {
        let start = usize::from(*table.get(..HEADER)?.get(2)?);
        let all = |(range, index): (Range<usize>, Index)| {
            let each = (0..index.count() as usize).map(|item| Dict::read(index.get(item)?));
            Some((range, each.collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())?))
        };
        let top = if is_cff2 {
            let range = start..start + usize::from(word(table, HEADER - 2));
            (range.clone(), Dict::read(table.get(range)?)?)
        } else {
            let names = index_at(table, start, false)?.0;
            let (range, dicts) = all(index_at(table, names.end, false)?)?;
            let [only] = dicts.try_into().ok()?;
            (range, only)
        };
        let fonts = match top.1.get(FD_ARRAY) {
            Some([start]) => Some(all(index_at(table, start, is_cff2)?)?),
            None => None,
        };
        let mut private = BTreeMap::new();
        for dict in fonts.iter().flat_map(|(_, all)| all).chain([&top.1]) {
            let Some([size, start]) = dict.get(PRIVATE) else { continue };
            let own = Dict::read(table.get(start..start + size)?)?;
            if own.get::<1>(SUBRS).is_some() {
                private.insert(start, (start..start + size, own));
            }
        }
        Some(Self { is_cff2, top, fonts, private })
    }

    /// The bytes that the global and the local subroutines take.
    fn subroutines(&self, table: &[u8]) -> Option<Vec<Range<usize>>> {
        let index = |start: usize| Some(index_at(table, start, self.is_cff2)?.0);
        // In `CFF `, the strings come first.
        let top = self.top.0.end;
        let global = if self.is_cff2 { top } else { index(top)?.end };
        let local =
            |(start, (_, dict)): (&usize, &(_, Dict))| Some(start + dict.get::<1>(SUBRS)?[0]);
        let starts = BTreeSet::from_iter(self.private.iter().filter_map(local).chain([global]));
        starts.into_iter().map(index).collect()
    }

    /// The new bytes of each, if `moved` says where each old offset has gone.
    fn parts(&self, moved: &dyn Fn(usize) -> usize) -> Vec<(Range<usize>, Vec<u8>)> {
        let private = |(range, dict): &(Range<usize>, Dict)| {
            let ([subrs], mut dict) = (dict.get(SUBRS).unwrap_or([0]), dict.clone());
            // Only parts that overlap change their order, and those are refused afterwards.
            dict.set(
                SUBRS,
                &[moved(range.start + subrs).saturating_sub(moved(range.start)) as i32],
            );
            (range.clone(), dict.bytes())
        };
        let private: BTreeMap<_, _> =
            self.private.iter().map(|(at, own)| (*at, private(own))).collect();
        let relocated = |dict: &Dict| {
            let mut dict = dict.clone();
            for (operator, least) in OFFSETS {
                if let Some([start]) = dict.get(operator).filter(|[start]| *start >= least) {
                    dict.set(operator, &[moved(start) as i32]);
                }
            }
            if let Some([size, start]) = dict.get(PRIVATE) {
                let size = private.get(&start).filter(|_| size > 0).map_or(size, |own| own.1.len());
                dict.set(PRIVATE, &[size as i32, moved(start) as i32]);
            }
            dict.bytes()
        };
        let list = |dicts: &[Dict]| {
            let (items, mut index) = (Vec::from_iter(dicts.iter().map(relocated)), Vec::new());
            push_index(&mut index, items.iter().map(|item| [&item[..], &[]]), self.is_cff2);
            index
        };
        let (range, top) = &self.top;
        let top = if self.is_cff2 { relocated(top) } else { list(std::slice::from_ref(top)) };
        let mut parts =
            Vec::from_iter(self.fonts.iter().map(|(range, all)| (range.clone(), list(all))));
        if self.is_cff2 {
            parts.push((HEADER - 2..HEADER, (top.len() as u16).to_be_bytes().into()));
        }
        parts.push((range.clone(), top));
        parts.into_iter().chain(private.into_values()).collect()
    }
}

/// The table with these ranges replaced. The dictionaries follow what that moves.
fn spliced(
    table: &[u8],
    dicts: &Dicts,
    mut parts: Vec<(Range<usize>, Vec<u8>)>,
) -> Option<Vec<u8>> {
    let drafts = dicts.parts(&|offset| offset);
    let sizes = parts.iter().chain(&drafts).map(|(range, bytes)| (range.clone(), bytes.len()));
    let sizes: Vec<(Range<usize>, usize)> = sizes.collect();
    let moved = |offset: usize| {
        let before = sizes.iter().filter(|(range, _)| range.end <= offset);
        before.fold(offset, |at, (range, size)| (at + size).saturating_sub(range.len()))
    };
    parts.extend(dicts.parts(&moved));
    // Untouched glyphs would change with subroutines that share bytes with another part.
    for range in dicts.subroutines(table)? {
        parts.push((range.clone(), table.get(range)?.into()));
    }
    parts.sort_by_key(|(range, _)| range.start);
    let (mut new, mut done) = (Vec::with_capacity(moved(table.len())), 0);
    for (range, bytes) in parts {
        new.extend(table.get(done..range.start)?);
        new.extend(bytes);
        done = range.end;
    }
    new.extend(table.get(done..)?);
    Some(new)
}

/// The regions of a variable font, and the lists of them that charstrings name.
struct Store {
    table: ItemVariationStore,
    lists: Vec<Vec<Region>>,
}

impl Store {
    fn read(cff: &CffFontRef, axes: usize) -> Option<Self> {
        let old = cff.var_store()?;
        let lists =
            (0..old.item_variation_data_count()).map(|list| stored_regions(old, list, axes));
        Some(Self {
            table: old.to_owned_table(),
            lists: lists.map(Option::unwrap_or_default).collect(),
        })
    }

    /// The number of this list, which is added if it is new.
    fn index(&mut self, regions: &[Region]) -> usize {
        if let Some(index) = self.lists.iter().position(|list| list == regions) {
            return index;
        }
        let all = &mut self.table.variation_region_list.variation_regions;
        let number = |region: &Region| {
            let region = region.written();
            let known = all.iter().position(|other| *other == region);
            all.extend(known.is_none().then_some(region));
            known.unwrap_or(all.len() - 1) as u16
        };
        let data = ItemVariationData::new(0, 0, regions.iter().map(number).collect(), Vec::new());
        self.table.item_variation_data.push(Some(data).into());
        self.lists.push(regions.to_vec());
        self.lists.len() - 1
    }
}

impl Binary {
    /// Checks that each list of regions lies within the store. The library draws without a list that
    /// it cannot read, and one that reaches beyond would change with the glyphs.
    pub(in crate::binary) fn check_store(&self, tag: &[u8; 4]) -> Result<()> {
        let cff = self.cff(tag)?;
        let dicts = Dicts::read(cff.data(), tag == b"CFF2");
        let Some([start]) = dicts.and_then(|dicts| dicts.top.1.get(VSTORE)) else { return Ok(()) };
        let is_whole = || {
            let (length, rest) = cff.data().get(start..)?.split_first_chunk()?;
            // A store that is too long for its field states the most that fits.
            let bytes = match u16::from_be_bytes(*length) {
                u16::MAX => rest,
                length => rest.get(..length.into())?,
            };
            let store = variations::ItemVariationStore::read(FontData::new(bytes)).ok()?;
            let regions = usize::from(store.variation_region_list().ok()?.region_count());
            store.item_variation_data().iter().flatten().try_for_each(|list| {
                let list = list.ok()?;
                let all = list.region_indexes();
                let is_complete = all.len() == list.region_index_count().into();
                (is_complete && all.iter().all(|own| usize::from(own.get()) < regions))
                    .then_some(())
            })
        };
        is_whole().ok_or_else(|| table_fault(tag, "is corrupt in its lists of regions"))
    }

    pub(in crate::binary) fn cff_table<'a>(
        &self,
        tag: &[u8; 4],
        change: impl Fn(usize) -> Option<&'a Encoded> + Clone,
        italic_angle: Option<f64>,
    ) -> Result<Vec<u8>> {
        let corrupt = || table_fault(tag, "is corrupt: its parts overlap, or cannot be found");
        let (cff, is_cff2) = (self.cff(tag)?, tag == b"CFF2");
        let mut dicts = Dicts::read(cff.data(), is_cff2).ok_or_else(corrupt)?;
        let [start] = dicts.top.1.get(CHARSTRINGS).ok_or_else(corrupt)?;
        let (range, old) = index_at(cff.data(), start, is_cff2).ok_or_else(corrupt)?;

        let mut store = Store::read(&cff, self.axes.len());
        let known = store.as_ref().map(|store| store.lists.len());
        let (mut prefixes, mut boxes) = (BTreeMap::new(), Vec::new());
        for id in 0..self.count {
            let Some(Variation::Blends { regions, bounds }) = change(id).map(|own| &own.variation)
            else {
                boxes.extend(self.survey.glyphs[id].bounds);
                continue;
            };
            boxes.extend(bounds);
            if !regions.is_empty() {
                let index = store.as_mut().ok_or_else(corrupt)?.index(regions);
                if index != self.subfont(&cff, tag, id)?.vs_index().into() {
                    let prefix = prefixes.entry(id).or_insert_with(Vec::new);
                    push_number(prefix, i32::from(i16::try_from(index).in_table(tag)?) * ONE);
                    prefix.push(VSINDEX);
                }
            }
        }
        if !is_cff2 {
            dicts.top.1.set(FONT_BOX, &boxes.into_iter().reduce(union).unwrap_or_default());
            italic_angle.into_iter().for_each(|angle| dicts.top.1.set_decimal(ITALIC_ANGLE, angle));
        }
        let code = |id: usize| {
            let code =
                change(id).map_or_else(|| old.get(id).unwrap_or_default(), |new| &new.record);
            [prefixes.get(&id).map_or(&[][..], Vec::as_slice), code]
        };
        let mut parts = vec![(range, Vec::new())];
        push_index(&mut parts[0].1, (0..self.count).map(code), is_cff2);

        if let Some(store) = store.filter(|store| Some(store.lists.len()) != known) {
            let [start] = dicts.top.1.get(VSTORE).ok_or_else(corrupt)?;
            let length = cff.data().get(start..start + 2).map(|field| word(field, 0));
            let length = length.filter(|&length| length < u16::MAX).ok_or_else(corrupt)?;
            let bytes = write_fonts::dump_table(&store.table).in_table(tag)?;
            let size = u16::try_from(bytes.len())
                .map_err(|_| table_fault(tag, "cannot hold so many regions"))?;
            parts.push((
                start..start + 2 + usize::from(length),
                [&size.to_be_bytes(), &bytes[..]].concat(),
            ));
        }
        spliced(cff.data(), &dicts, parts).ok_or_else(corrupt)
    }
}
