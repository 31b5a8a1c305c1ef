//! The start of a command whose end has not arrived yet.

/// A longer command is not kept whole. It is a picture, and its dots are only counted.
const LONGEST_KEPT_BYTES: usize = 512 * 1024;
/// This much of a picture's command is enough to tell which command it is.
const HEADER_BYTES: usize = 16;

#[derive(Clone, Debug, Default)]
pub(super) struct Unread {
    bytes: Vec<u8>,
    /// How long `bytes` must be before framing can get any further.
    needed_length: usize,
    /// How many bytes of a long command have yet to pass. `bytes` then holds only its header.
    bytes_to_skip: usize,
    /// How many bytes the connection has sent in all.
    arrived_bytes: u64,
}

impl Unread {
    pub fn arrived_bytes(&self) -> u64 {
        self.arrived_bytes
    }

    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// The first bytes of the command, or all that have arrived.
    pub fn start(&self) -> &[u8] {
        &self.bytes
    }

    pub fn memory_bytes(&self) -> usize {
        self.bytes.capacity()
    }

    /// Adds bytes. If there is now enough to frame, returns everything that is unread.
    ///
    /// The caller then hands whatever it could not frame to [`Self::keep`].
    pub fn add(&mut self, mut bytes: &[u8]) -> Option<Vec<u8>> {
        self.arrived_bytes += bytes.len() as u64;
        if self.bytes_to_skip > 0 {
            let skipped = self.bytes_to_skip.min(bytes.len());
            self.bytes_to_skip -= skipped;
            if self.bytes_to_skip > 0 {
                return None;
            }
            bytes = &bytes[skipped..];
            self.clear();
        }
        self.bytes.extend_from_slice(bytes);
        if self.bytes.len() < self.needed_length {
            return None;
        }
        self.needed_length = 0;
        Some(std::mem::take(&mut self.bytes))
    }

    /// Keeps the `start` of a command that is at least `least_length` bytes long.
    pub fn keep(&mut self, start: &[u8], least_length: usize) {
        if least_length > LONGEST_KEPT_BYTES {
            self.bytes = start[..start.len().min(HEADER_BYTES)].to_vec();
            self.bytes_to_skip = least_length - start.len();
        } else {
            self.bytes = start.to_vec();
            self.needed_length = least_length;
        }
    }

    pub fn clear(&mut self) {
        self.bytes = Vec::new();
        self.needed_length = 0;
        self.bytes_to_skip = 0;
    }

    /// Takes the bytes back, as if they had not arrived, if they are too few to name a command.
    pub fn take_back_if_short(&mut self) -> Option<Vec<u8>> {
        if self.bytes.len() > 2 {
            return None;
        }
        let bytes = std::mem::take(&mut self.bytes);
        self.arrived_bytes -= bytes.len() as u64;
        self.clear();
        Some(bytes)
    }
}
