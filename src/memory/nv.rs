//! The non-volatile memory: stored logos and graphics, user memory and maintenance counters.

use std::sync::Arc;

use super::graphics::GraphicStore;
use crate::paper::Bitmap;

pub(crate) const USER_MEMORY_BYTES: usize = 1024;
/// What the printer spends on its own record of a logo.
const LOGO_OVERHEAD_BYTES: usize = 4;

/// A printer's non-volatile memory: logos, graphics, user data and maintenance counters.
///
/// ```
/// use tearoff::{Emulator, NvMemory, Options};
///
/// let mut first = Emulator::new(&Options::new());
/// // Store a logo of 8 x 8 dots.
/// first.feed(b"\x1cq\x01\x01\x00\x01\x00\xff\xff\xff\xff\xff\xff\xff\xff");
/// let saved = first.nv_memory().to_bytes();
///
/// let options = Options::new().nv_memory(NvMemory::from_bytes(&saved)?);
/// let receipt = tearoff::render(b"\x1cp\x01\x00", &options); // print it
/// assert_eq!(receipt.text(), "[image 8x8]\n");
/// # Ok::<(), tearoff::SetupError>(())
/// ```
// Copies share their pictures, so cloning a memory and comparing it with a clone are cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NvMemory {
    /// The logos of `FS q`, which are numbered from 1. They share their space with `graphics`, so
    /// defining either kind erases the other.
    pub(crate) logos: Arc<Vec<Bitmap>>,
    pub(crate) graphics: GraphicStore,
    pub(crate) user: Vec<u8>,
    /// One for each [`Counter`], in that order.
    pub(super) counters: [CounterValues; 4],
}

impl Default for NvMemory {
    /// The memory of a new printer.
    fn default() -> Self {
        Self {
            logos: Arc::default(),
            graphics: GraphicStore::default(),
            user: vec![b' '; USER_MEMORY_BYTES],
            counters: Default::default(),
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

/// The two values that the printer keeps for each maintenance counter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct CounterValues {
    pub since_reset: u64,
    pub lifetime: u64,
}

impl CounterValues {
    pub fn add(&mut self, amount: u64) {
        self.since_reset = self.since_reset.saturating_add(amount);
        self.lifetime = self.lifetime.saturating_add(amount);
    }
}

impl NvMemory {
    /// Adds `amount` to a counter.
    pub(crate) fn count(&mut self, counter: Counter, amount: u32) {
        self.counters[counter as usize].add(amount.into());
    }

    /// A counter's total over the printer's lifetime, or else since it was last reset.
    pub(crate) fn counted(&self, counter: Counter, lifetime: bool) -> u64 {
        let values = self.counters[counter as usize];
        if lifetime {
            values.lifetime
        } else {
            values.since_reset
        }
    }

    pub(crate) fn reset_counter(&mut self, counter: Counter) {
        self.counters[counter as usize].since_reset = 0;
    }

    /// The room left for keyed graphics. Logos count as used space, although the first graphic
    /// would erase them.
    pub(crate) fn free_bytes(&self) -> usize {
        let logo_bytes: usize = self
            .logos
            .iter()
            .map(|logo| logo.as_bytes().len() + LOGO_OVERHEAD_BYTES)
            .sum();
        self.graphics.free_bytes().saturating_sub(logo_bytes)
    }
}
