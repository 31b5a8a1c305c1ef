//! The 24×24 fonts of Chinese, Japanese and Korean.
//!
//! They are larger than all the rest of the library. So the npm package's WebAssembly leaves them
//! out, and is given them when a job turns out to need them. Every other build has them built in.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

use super::atlas::Atlas;

/// Cargo's features add up, so the feature alone must not take the fonts from a native program.
const ARE_BUILT_IN: bool = !cfg!(all(feature = "js", target_family = "wasm"));

pub(super) struct CjkFonts {
    pub common: Atlas<3, 24>,
    /// This and the next hold only the glyphs that differ from the common ones.
    pub japanese_forms: Atlas<3, 24>,
    pub traditional_forms: Atlas<3, 24>,
}

static BUILT_IN: CjkFonts = CjkFonts {
    common: Atlas::new(include_bytes!("../../fonts/24x24.atlas")),
    japanese_forms: Atlas::new(include_bytes!("../../fonts/24x24-japanese.atlas")),
    traditional_forms: Atlas::new(include_bytes!("../../fonts/24x24-traditional.atlas")),
};
static SUPPLIED: OnceLock<CjkFonts> = OnceLock::new();
static MISSES: AtomicU32 = AtomicU32::new(0);

/// The fonts, unless they have yet to be supplied.
#[inline]
pub(super) fn cjk_fonts() -> Option<&'static CjkFonts> {
    if ARE_BUILT_IN {
        return Some(&BUILT_IN);
    }
    let fonts = SUPPLIED.get();
    if fonts.is_none() {
        MISSES.fetch_add(1, Ordering::Relaxed);
    }
    fonts
}

/// How often a glyph was looked for before the fonts were supplied. If printing changes this
/// number, what was printed is wrong, and has to be printed again once they are there.
#[cfg(feature = "js")]
pub fn cjk_font_misses() -> u32 {
    MISSES.load(Ordering::Relaxed)
}

/// Takes the three atlas files, which the caller has checked. Only the first call has an effect.
#[cfg(feature = "js")]
pub fn supply_cjk_fonts(common: Vec<u8>, japanese_forms: Vec<u8>, traditional_forms: Vec<u8>) {
    SUPPLIED.get_or_init(|| CjkFonts {
        common: Atlas::new(common.leak()),
        japanese_forms: Atlas::new(japanese_forms.leak()),
        traditional_forms: Atlas::new(traditional_forms.leak()),
    });
}
