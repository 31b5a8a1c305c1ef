//! WebAssembly has no threads, and this keeps the code for them out of the npm package.

use super::part::{DeflatePart, PartCompressor};
use super::scanlines::Scanlines;

/// It has no values, so the caller compresses every part itself.
pub(super) enum NoHelpers {}
pub(super) use NoHelpers as Helpers;

impl NoHelpers {
    pub fn start() -> Option<Self> {
        None
    }

    pub fn share(&mut self, _: &mut Scanlines, _: &mut PartCompressor) -> Vec<DeflatePart> {
        match *self {}
    }

    pub fn finish(self, _: &mut PartCompressor) -> Vec<DeflatePart> {
        match self {}
    }
}
