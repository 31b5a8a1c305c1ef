//! Packing bits into bytes, lowest first.

/// Up to 56 bits.
#[derive(Clone, Copy, Default)]
pub(super) struct Bits {
    pub(super) value: u64,
    pub(super) count: u32,
}

impl Bits {
    #[inline]
    pub(super) fn new(value: u32, count: u32) -> Self {
        Self { value: value.into(), count }
    }

    #[inline]
    pub(super) fn then(self, next: Bits) -> Self {
        Self { value: self.value | next.value << self.count, count: self.count + next.count }
    }
}

pub(super) struct BitStream {
    bytes: Vec<u8>,
    /// Less than a byte.
    pending: Bits,
}

impl BitStream {
    pub(super) fn after(header: &[u8]) -> Self {
        Self { bytes: header.to_vec(), pending: Bits::default() }
    }

    pub(super) fn whole_bytes(&mut self) -> &mut Vec<u8> {
        &mut self.bytes
    }

    #[inline]
    pub(super) fn put(&mut self, bits: Bits) {
        self.extend([bits]);
    }

    #[inline]
    pub(super) fn extend(&mut self, items: impl IntoIterator<Item = Bits>) {
        // In locals, these stay in registers.
        let (mut bytes, mut pending) = (std::mem::take(&mut self.bytes), self.pending);
        for bits in items {
            // Storing a whole word and keeping part of it needs no branch.
            let Bits { value, count } = pending.then(bits);
            let length = bytes.len() + count as usize / 8;
            bytes.extend_from_slice(&value.to_le_bytes());
            bytes.truncate(length);
            pending = Bits { value: value >> (count & 56), count: count % 8 };
        }
        (self.bytes, self.pending) = (bytes, pending);
    }

    /// Pads to a whole byte, then adds `bytes`.
    pub(super) fn append_aligned(&mut self, bytes: &[u8]) {
        self.put(Bits::new(0, (8 - self.pending.count) % 8));
        self.bytes.extend_from_slice(bytes);
    }
}
