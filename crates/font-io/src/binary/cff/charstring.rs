//! The numbers and operators of a Type 2 charstring.

/// 1 as a number with 16 bits after the point.
pub(super) const ONE: i32 = 1 << 16;
/// The operands that an operator of `CFF ` may have, and the numbers on the stack of `CFF2`.
const MAX_OPERANDS: usize = 48;
const MAX_STACK: usize = 513;

const VMOVETO: u8 = 4;
const RLINETO: u8 = 5;
const HLINETO: u8 = 6;
const VLINETO: u8 = 7;
const RRCURVETO: u8 = 8;
pub(super) const ENDCHAR: u8 = 14;
pub(super) const VSINDEX: u8 = 15;
const BLEND: u8 = 16;
const RMOVETO: u8 = 21;
const HMOVETO: u8 = 22;
const VVCURVETO: u8 = 26;
const HHCURVETO: u8 = 27;
const SHORT: u8 = 28;
const VHCURVETO: u8 = 30;
const HVCURVETO: u8 = 31;
const FIXED: u8 = 255;

/// The whole number that charstrings and dictionaries both store from this byte on, and its length.
pub(super) fn integer(bytes: &[u8]) -> Option<(i32, usize)> {
    Some(match *bytes {
        [SHORT, high, low, ..] => (i16::from_be_bytes([high, low]).into(), 3),
        [first @ 32..=246, ..] => (i32::from(first) - 139, 1),
        [first @ 247..=250, low, ..] => (108 + (i32::from(first - 247) << 8) + i32::from(low), 2),
        [first @ 251..=254, low, ..] => (-108 - (i32::from(first - 251) << 8) - i32::from(low), 2),
        _ => return None,
    })
}

/// The first operator, and the last two numbers on the stack before it. `top` was there at the start.
pub(super) fn first_operator(mut code: &[u8], top: i32) -> Option<(u8, [i32; 2])> {
    let mut stack = [0, top];
    while let Some((number, length)) = integer(code) {
        (stack, code) = ([stack[1], number], &code[length..]);
    }
    Some((*code.first()?, stack))
}

pub(super) fn push_number(code: &mut Vec<u8>, value: i32) {
    let pair = |first: i32, rest: i32| [(first + (rest >> 8)) as u8, rest as u8];
    match value / ONE {
        _ if value % ONE != 0 => code.extend([FIXED].into_iter().chain(value.to_be_bytes())),
        whole @ -107..=107 => code.push((whole + 139) as u8),
        whole @ 108..=1131 => code.extend(pair(247, whole - 108)),
        whole @ -1131..=-108 => code.extend(pair(251, -whole - 108)),
        whole => code.extend([SHORT, (whole >> 8) as u8, whole as u8]),
    }
}

/// A value at the default, and then its delta in each region.
pub(super) type Operand<'a> = &'a [i32];
/// The way to the next point, along x and along y.
pub(super) type Step<'a> = [Operand<'a>; 2];

/// Writes segments in their short forms, and lets one operator draw as many as it can.
pub(super) struct Writer<'a> {
    code: Vec<u8>,
    operands: Vec<Operand<'a>>,
    /// The operator that they wait for, and the one whose operands may follow them.
    pending: Option<(u8, Option<u8>)>,
    /// Whether a blend had more deltas than the stack holds.
    has_overflowed: bool,
}

fn is_zero(operand: Operand) -> bool {
    operand.iter().all(|&number| number == 0)
}

impl<'a> Writer<'a> {
    /// `width` is the advance less the nominal one, if that must be stated.
    pub fn new(width: Option<i32>) -> Self {
        let mut code = Vec::new();
        width.into_iter().for_each(|width| push_number(&mut code, width));
        Self { code, operands: Vec::new(), pending: None, has_overflowed: false }
    }

    pub fn move_by(&mut self, [x, y]: Step<'a>) {
        match () {
            () if is_zero(y) => self.push(HMOVETO, &[x], None),
            () if is_zero(x) => self.push(VMOVETO, &[y], None),
            () => self.push(RMOVETO, &[x, y], None),
        }
    }

    pub fn line_by(&mut self, [x, y]: Step<'a>) {
        match () {
            () if is_zero(y) => self.push(HLINETO, &[x], Some(VLINETO)),
            () if is_zero(x) => self.push(VLINETO, &[y], Some(HLINETO)),
            () => self.push(RLINETO, &[x, y], Some(RLINETO)),
        }
    }

    pub fn curve_by(&mut self, [[x1, y1], [x2, y2], [x3, y3]]: [Step<'a>; 3]) {
        match [x1, y1, x3, y3].map(is_zero) {
            [_, true, true, _] => self.push(HVCURVETO, &[x1, x2, y2, y3], Some(VHCURVETO)),
            [true, _, _, true] => self.push(VHCURVETO, &[y1, x2, y2, x3], Some(HVCURVETO)),
            [_, true, ..] => self.push(HVCURVETO, &[x1, x2, y2, y3, x3], None),
            [true, ..] => self.push(VHCURVETO, &[y1, x2, y2, x3, y3], None),
            [.., true] => self.push(HHCURVETO, &[y1, x1, x2, y2, x3], None),
            [.., true, _] => self.push(VVCURVETO, &[x1, y1, x2, y2, y3], None),
            _ => self.push(RRCURVETO, &[x1, y1, x2, y2, x3, y3], Some(RRCURVETO)),
        }
    }

    fn push(&mut self, operator: u8, operands: &[Operand<'a>], next: Option<u8>) {
        let has_room = self.operands.len() + operands.len() <= MAX_OPERANDS;
        let first = self.pending.filter(|(_, follower)| *follower == Some(operator) && has_room);
        if first.is_none() {
            self.flush();
        }
        self.pending = Some((first.map_or(operator, |(first, _)| first), next));
        self.operands.extend(operands);
    }

    fn flush(&mut self) {
        let Self { code, operands, .. } = self;
        let mut done = 0;
        while let Some(next) = operands.get(done) {
            let varied = operands[done..].iter().take_while(|own| !is_zero(&own[1..])).count();
            let count = varied.min((MAX_STACK - done - 1) / next.len());
            self.has_overflowed |= count == 0 && varied > 0;
            let blended = &operands[done..done + count.max(1)];
            blended.iter().for_each(|own| push_number(code, own[0]));
            if count > 0 {
                blended
                    .iter()
                    .flat_map(|own| &own[1..])
                    .for_each(|&delta| push_number(code, delta));
                push_number(code, count as i32 * ONE);
                code.push(BLEND);
            }
            done += blended.len();
        }
        operands.clear();
        code.extend(self.pending.take().map(|(operator, _)| operator));
    }

    pub fn finish(mut self) -> Option<Vec<u8>> {
        self.flush();
        (!self.has_overflowed).then_some(self.code)
    }
}
