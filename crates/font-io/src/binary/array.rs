//! The data of every glyph in a row, with the offsets that `loca` and `gvar` keep to it.

pub(super) struct Array {
    pub data: Vec<u8>,
    pub offsets: Vec<u8>,
    /// Whether the offsets have 32 bits. Those of 16 bits count pairs of bytes.
    pub is_long: bool,
}

impl Array {
    pub fn new(glyphs: &[&[u8]]) -> Self {
        let length: usize = glyphs.iter().map(|glyph| glyph.len()).sum();
        let is_long =
            length / 2 > usize::from(u16::MAX) || glyphs.iter().any(|glyph| glyph.len() % 2 == 1);
        let mut array = Self { data: Vec::with_capacity(length), offsets: Vec::new(), is_long };
        array.mark();
        for glyph in glyphs {
            array.data.extend_from_slice(glyph);
            array.mark();
        }
        array
    }

    fn mark(&mut self) {
        if self.is_long {
            self.offsets.extend((self.data.len() as u32).to_be_bytes());
        } else {
            self.offsets.extend(((self.data.len() / 2) as u16).to_be_bytes());
        }
    }
}
