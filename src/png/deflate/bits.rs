//! Packing bits into bytes, lowest first.

/// [`BitStream::extend`] gathers this many bytes on the stack before it adds them to the stream.
const BATCH_BYTES: usize = 512;

/// A string of up to 56 bits, with the first in the lowest place.
#[derive(Clone, Copy, Default)]
pub(super) struct Bits {
    pub(super) value: u64,
    pub(super) count: u32,
}

impl Bits {
    #[inline]
    pub(super) fn new(value: u32, count: u32) -> Self {
        Self {
            value: value.into(),
            count,
        }
    }

    /// These bits followed by `next`.
    #[inline]
    pub(super) fn then(self, next: Bits) -> Self {
        Self {
            value: self.value | next.value << self.count,
            count: self.count + next.count,
        }
    }

    /// Appends `next`, moves all whole bytes to the start of `out`, and returns how many there
    /// were. All eight bytes of `out` are always written, because that needs no branch.
    #[inline]
    fn append_and_flush(&mut self, next: Bits, out: &mut [u8; 8]) -> usize {
        let Bits { value, count } = self.then(next);
        *out = value.to_le_bytes();
        *self = Bits {
            // The mask rounds down to whole bytes.
            value: value >> (count & 56),
            count: count % 8,
        };
        count as usize / 8
    }
}

#[derive(Default)]
pub(super) struct BitStream {
    bytes: Vec<u8>,
    /// The bits that do not make a whole byte yet.
    pending: Bits,
}

impl BitStream {
    /// The bytes, with the last one padded.
    pub(super) fn into_bytes(mut self) -> Vec<u8> {
        self.append_aligned(&[]);
        self.bytes
    }

    pub(super) fn reserve(&mut self, bytes: usize) {
        self.bytes.reserve(bytes);
    }

    pub(super) fn put(&mut self, bits: Bits) {
        let mut word = [0; 8];
        let length = self.pending.append_and_flush(bits, &mut word);
        self.bytes.extend_from_slice(&word[..length]);
    }

    /// As [`Self::put`] for each item, but much quicker.
    #[inline]
    pub(super) fn extend(&mut self, items: impl IntoIterator<Item = Bits>) {
        let mut batch = [0; BATCH_BYTES + 8];
        let mut length = 0;
        let mut pending = self.pending;
        for bits in items {
            let next_word = batch[length..].first_chunk_mut().expect("a spare word");
            length += pending.append_and_flush(bits, next_word);
            if length > BATCH_BYTES {
                self.bytes.extend_from_slice(&batch[..length]);
                length = 0;
            }
        }
        self.bytes.extend_from_slice(&batch[..length]);
        self.pending = pending;
    }

    /// Pads to a whole byte, then adds `bytes`.
    pub(super) fn append_aligned(&mut self, bytes: &[u8]) {
        self.put(Bits::new(0, (8 - self.pending.count) % 8));
        self.bytes.extend_from_slice(bytes);
    }
}
