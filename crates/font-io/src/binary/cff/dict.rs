//! The dictionaries and lists of a CFF table. The library reads their values, but not their bytes.

use super::charstring::integer;

/// The first byte of an operator that has two, of a number of 32 bits and of a decimal one.
const ESCAPE: u8 = 12;
const LONG: u8 = 29;
const REAL: u8 = 30;
/// The last operator.
const OPERATORS: u8 = 27;

/// One of two bytes has the first in its high bits.
pub(super) type Operator = u16;

/// Each operator, with the bytes of its operands.
#[derive(Clone)]
pub(super) struct Dict(Vec<(Operator, Vec<u8>)>);

impl Dict {
    pub fn read(mut bytes: &[u8]) -> Option<Self> {
        let (mut entries, mut operands) = (Vec::new(), Vec::new());
        while let Some(&first) = bytes.first() {
            if first > OPERATORS {
                operands.extend(bytes.split_off(..number(bytes)?.1)?);
                continue;
            }
            let operator = bytes.split_off(..1 + usize::from(first == ESCAPE))?;
            let operator = operator.iter().fold(0, |sum, &byte| sum << 8 | Operator::from(byte));
            entries.push((operator, std::mem::take(&mut operands)));
        }
        Some(Self(entries))
    }

    /// The operands of an operator, if they are this many offsets or sizes.
    pub fn get<const N: usize>(&self, operator: Operator) -> Option<[usize; N]> {
        let mut bytes = &self.0.iter().rfind(|entry| entry.0 == operator)?.1[..];
        let mut values = Vec::new();
        while let Some((value, length)) = number(bytes) {
            values.push(usize::try_from(value?).ok()?);
            bytes = &bytes[length..];
        }
        values.try_into().ok()
    }

    /// Sets whole numbers, in a form whose length does not depend on them.
    pub fn set(&mut self, operator: Operator, values: &[i32]) {
        let bytes = values.iter().flat_map(|value| [LONG].into_iter().chain(value.to_be_bytes()));
        self.put(operator, bytes.collect());
    }

    pub fn set_decimal(&mut self, operator: Operator, value: f64) {
        let digit = |letter: u8| match letter {
            b'.' => 0xA,
            b'-' => 0xE,
            digit => digit & 0xF,
        };
        let digits: Vec<u8> = format!("{value:.3}").bytes().map(digit).chain([0xF; 2]).collect();
        let pairs = digits.chunks_exact(2).map(|pair| pair[0] << 4 | pair[1]);
        self.put(operator, [REAL].into_iter().chain(pairs).collect());
    }

    fn put(&mut self, operator: Operator, operands: Vec<u8>) {
        match self.0.iter_mut().rfind(|entry| entry.0 == operator) {
            Some(entry) => entry.1 = operands,
            None => self.0.push((operator, operands)),
        }
    }

    pub fn bytes(&self) -> Vec<u8> {
        let entry = |(operator, operands): &(Operator, Vec<u8>)| {
            [operands, &operator.to_be_bytes()[usize::from(*operator < 0x100)..]].concat()
        };
        self.0.iter().flat_map(entry).collect()
    }
}

/// The number that the bytes start with, if it is a whole one, and its length.
fn number(bytes: &[u8]) -> Option<(Option<i32>, usize)> {
    match *bytes {
        [LONG, a, b, c, d, ..] => Some((Some(i32::from_be_bytes([a, b, c, d])), 5)),
        [REAL, ref digits @ ..] => {
            Some((None, 2 + digits.iter().position(|pair| pair & 0xF == 0xF || pair >> 4 == 0xF)?))
        }
        _ => integer(bytes).map(|(value, length)| (Some(value), length)),
    }
}

/// Appends an INDEX of at least one item. Each item comes in two parts.
pub(super) fn push_index<'a>(
    table: &mut Vec<u8>,
    items: impl ExactSizeIterator<Item = [&'a [u8]; 2]> + Clone,
    is_cff2: bool,
) {
    let ends = items.clone().scan(1, |end, [a, b]| {
        *end += a.len() + b.len();
        Some(*end)
    });
    let last = ends.clone().last().unwrap_or(1);
    let width = last.ilog2() as usize / 8 + 1;
    table.reserve(last + width * (items.len() + 1) + 5);
    table.extend(&(items.len() as u32).to_be_bytes()[if is_cff2 { 0 } else { 2 }..]);
    table.push(width as u8);
    [1].into_iter()
        .chain(ends)
        .for_each(|end| table.extend(&(end as u32).to_be_bytes()[4 - width..]));
    items.flatten().for_each(|part| table.extend(part));
}
