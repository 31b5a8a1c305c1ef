//! A string of bits, high bit first.

#[derive(Clone, Debug, Default)]
pub(super) struct BitString {
    bytes: Vec<u8>,
    length: usize,
}

impl BitString {
    pub(super) fn len(&self) -> usize {
        self.length
    }

    /// Appends the low `count` bits of `value`.
    pub(super) fn push(&mut self, value: u32, count: usize) {
        self.bytes.resize((self.length + count).div_ceil(8), 0);
        for bit in (0..count).rev() {
            let is_set = ((value >> bit) & 1) as u8;
            self.bytes[self.length / 8] |= is_set << (7 - self.length % 8);
            self.length += 1;
        }
    }

    /// Sets the bit at `index`, which must have been pushed.
    pub(super) fn set(&mut self, index: usize) {
        self.bytes[index / 8] |= 0x80 >> (index % 8);
    }

    /// The bit at `index`. Bits past the end read as ones, which is how Aztec pads its last word.
    pub(super) fn get(&self, index: usize) -> bool {
        index >= self.length || self.bytes[index / 8] & (0x80 >> (index % 8)) != 0
    }

    /// The `count` bits from `start`, as a number.
    pub(super) fn word(&self, start: usize, count: usize) -> u16 {
        (start..start + count).fold(0, |word, index| word << 1 | u16::from(self.get(index)))
    }

    pub(super) fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }
}
