//! Fonts that few jobs need.
//!
//! Those of Chinese, Japanese and Korean alone are larger than all the rest of the library. So the
//! npm package's WebAssembly leaves these fonts out, and is given each one when a job turns out to
//! need it. Every other build has them built in.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use super::atlas::Atlas;
use super::cell::Glyph;

/// Cargo's features add up, so the feature alone must not take the fonts from a native program.
const ARE_BUILT_IN: bool = !cfg!(all(feature = "js", target_family = "wasm"));

/// Stands in for the rows of a font that is lacking. It is as long as any font's ASCII.
static BLANK_ROWS: [[u8; 2]; 96 * 24] = [[0; 2]; 96 * 24];

static EXCHANGE: Mutex<Exchange> = Mutex::new(Exchange {
    lacking: Vec::new(),
    supplied: Vec::new(),
});

/// What has been asked of the program around the library, and what it has given.
struct Exchange {
    lacking: Vec<&'static str>,
    supplied: Vec<SuppliedFont>,
}

struct SuppliedFont {
    name: String,
    file: &'static [u8],
}

fn exchange() -> MutexGuard<'static, Exchange> {
    EXCHANGE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// An [`Atlas`] that may have yet to be supplied. Until then it has no glyphs.
pub(super) struct DeferredAtlas<const ROW_BYTES: usize, const ROWS: usize> {
    /// The name of its file in `fonts/`.
    name: &'static str,
    built_in: Option<Atlas<ROW_BYTES, ROWS>>,
    supplied: OnceLock<Atlas<ROW_BYTES, ROWS>>,
}

impl<const ROW_BYTES: usize, const ROWS: usize> DeferredAtlas<ROW_BYTES, ROWS> {
    /// This runs at compile time, so a `file` that is not kept is not in the program.
    pub(super) const fn new(name: &'static str, file: &'static [u8]) -> Self {
        Self {
            name,
            built_in: if ARE_BUILT_IN {
                Some(Atlas::new(file))
            } else {
                None
            },
            supplied: OnceLock::new(),
        }
    }

    #[inline]
    pub(super) fn glyph(&self, ch: char) -> Option<Glyph> {
        self.atlas()?.glyph(ch)
    }

    pub(super) fn search(&self, ch: char) -> Option<Glyph> {
        self.atlas()?.search(ch)
    }

    #[inline]
    fn atlas(&self) -> Option<&Atlas<ROW_BYTES, ROWS>> {
        if ARE_BUILT_IN {
            return self.built_in.as_ref();
        }
        if let Some(atlas) = self.supplied.get() {
            return Some(atlas);
        }
        let mut exchange = exchange();
        if let Some(font) = exchange.supplied.iter().find(|font| font.name == self.name) {
            return Some(self.supplied.get_or_init(|| Atlas::new(font.file)));
        }
        if !exchange.lacking.contains(&self.name) {
            exchange.lacking.push(self.name);
        }
        None
    }
}

impl<const ROWS: usize> DeferredAtlas<2, ROWS> {
    pub(super) fn rows(&self) -> &'static [[u8; 2]] {
        self.atlas().map_or(&BLANK_ROWS, Atlas::rows)
    }
}

/// The names of the font files that were needed since the last call, and have not been supplied.
/// If there are any, what was printed is wrong, and has to be printed again once they are there.
#[cfg(feature = "js")]
pub fn take_lacking_fonts() -> Vec<&'static str> {
    std::mem::take(&mut exchange().lacking)
}

/// Takes a file of `fonts/`, which the caller has checked, and keeps it for good.
#[cfg(feature = "js")]
pub fn supply_font(name: String, file: Vec<u8>) {
    let file = file.leak();
    exchange().supplied.push(SuppliedFont { name, file });
}
