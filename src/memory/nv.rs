//! Stored logos and graphics, user memory and maintenance counters.

use std::collections::BTreeMap;
use std::fmt;

use crate::paper::Bitmap;

pub(crate) const LOGO_CAPACITY_BYTES: usize = 256 * 1024;
pub(crate) const USER_MEMORY_BYTES: usize = 1024;
/// What the printer spends on its own record of a keyed graphic.
const GRAPHIC_OVERHEAD_BYTES: usize = 24;

/// A printer's non-volatile memory: logos, graphics, user data and maintenance counters.
///
/// ```
/// use tearoff::{Emulator, NvMemory, Options};
///
/// let mut first = Emulator::new(&Options::new());
/// first.feed(b"\x1cq\x01\x01\x00\x01\x00\xff\xff\xff\xff\xff\xff\xff\xff"); // store an 8 x 8 logo
/// let saved = first.nv_memory().to_bytes();
///
/// let options = Options::new().nv_memory(NvMemory::from_bytes(&saved)?);
/// let receipt = tearoff::render(b"\x1cp\x01\x00", &options); // print it
/// assert_eq!(receipt.text(), "[image 8x8]\n");
/// # Ok::<(), tearoff::SetupError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NvMemory {
    /// Numbered from 1. These and `graphics` erase each other.
    pub(crate) logos: Vec<Bitmap>,
    pub(crate) graphics: GraphicStore,
    pub(crate) user: Vec<u8>,
    /// By [`Counter`]: the value that can be reset, then the lifetime total.
    pub(super) counters: [[u64; 2]; 4],
}

impl Default for NvMemory {
    /// The memory of a new printer.
    fn default() -> Self {
        Self {
            logos: Vec::new(),
            graphics: GraphicStore::default(),
            user: vec![b' '; USER_MEMORY_BYTES],
            counters: [[0; 2]; 4],
        }
    }
}

/// A maintenance counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Counter {
    LinesFed,
    HeadFirings,
    Cuts,
    Hours,
}

impl NvMemory {
    pub(crate) fn count(&mut self, counter: Counter, amount: u32) {
        for value in &mut self.counters[counter as usize] {
            *value = value.saturating_add(amount.into());
        }
    }

    pub(crate) fn counted(&self, counter: Counter, lifetime: bool) -> u64 {
        self.counters[counter as usize][usize::from(lifetime)]
    }

    pub(crate) fn reset_counter(&mut self, counter: Counter) {
        self.counters[counter as usize][0] = 0;
    }

    /// The room left for keyed graphics, counting the logos that the first of them would erase as used.
    pub(crate) fn free_bytes(&self) -> usize {
        let logo_bytes: usize = self
            .logos
            .iter()
            .map(|logo| logo.as_bytes().len() + 4)
            .sum();
        self.graphics.free_bytes().saturating_sub(logo_bytes)
    }
}

/// Graphics under two-character keys, in a memory of fixed size.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct GraphicStore {
    /// Each with the bytes it takes up.
    graphics: BTreeMap<[u8; 2], (Bitmap, usize)>,
    used_bytes: usize,
}

impl GraphicStore {
    /// Stores a graphic that was sent in `data_bytes`, unless it does not fit.
    pub fn define(&mut self, key: [u8; 2], graphic: Bitmap, data_bytes: usize) -> bool {
        let replaced_bytes = self.graphics.get(&key).map_or(0, |&(_, bytes)| bytes);
        let needed_bytes = data_bytes.saturating_add(GRAPHIC_OVERHEAD_BYTES);
        let fits = needed_bytes <= self.free_bytes() + replaced_bytes;
        if fits {
            self.used_bytes = self.used_bytes - replaced_bytes + needed_bytes;
            self.graphics.insert(key, (graphic, needed_bytes));
        }
        fits
    }

    pub fn erase(&mut self, key: [u8; 2]) {
        self.used_bytes -= self.graphics.remove(&key).map_or(0, |(_, bytes)| bytes);
    }

    pub fn get(&self, key: [u8; 2]) -> Option<&Bitmap> {
        self.graphics.get(&key).map(|(graphic, _)| graphic)
    }

    /// Each graphic with its key and the size it was sent in.
    pub fn iter(&self) -> impl Iterator<Item = ([u8; 2], &Bitmap, usize)> {
        self.graphics
            .iter()
            .map(|(&key, (graphic, bytes))| (key, graphic, bytes - GRAPHIC_OVERHEAD_BYTES))
    }

    pub fn free_bytes(&self) -> usize {
        LOGO_CAPACITY_BYTES - self.used_bytes
    }
}

/// What a job calls a stored picture by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ImageKey {
    Logo(u8),
    Graphic([u8; 2]),
}

impl ImageKey {
    /// What `text` may mean: `12` is both logo 12 and the graphic with the key `1` `2`.
    pub fn readings(text: &str) -> Vec<ImageKey> {
        let logo = text
            .parse()
            .ok()
            .filter(|&number| number > 0)
            .map(ImageKey::Logo);
        let as_numbers = || {
            text.split_once(',')
                .and_then(|(a, b)| Some([a.parse().ok()?, b.parse().ok()?]))
        };
        let graphic = <[u8; 2]>::try_from(text.as_bytes())
            .ok()
            .or_else(as_numbers);
        let graphic = graphic.filter(|key| key.iter().all(|byte| (32..=126).contains(byte)));
        logo.into_iter()
            .chain(graphic.map(ImageKey::Graphic))
            .collect()
    }
}

/// As `--logo` takes it, with nothing that a shell would need quoted.
impl fmt::Display for ImageKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            ImageKey::Logo(number) => write!(f, "{number}"),
            ImageKey::Graphic([a, b]) if a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() => {
                write!(f, "{}{}", char::from(a), char::from(b))
            }
            ImageKey::Graphic([a, b]) => write!(f, "{a},{b}"),
        }
    }
}
