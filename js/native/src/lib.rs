//! The WebAssembly half of the npm package. The public API that wraps it is in `js/src`.

mod emulator;
mod files;
mod job;
#[cfg(feature = "matcher")]
mod matcher;
mod receipt;
mod setup;

use wasm_bindgen::prelude::*;

/// The built-in printers, as a JSON array.
#[wasm_bindgen(js_name = printersJson)]
pub fn printers_json() -> Result<String, JsError> {
    Ok(tearoff::js::printers_json()?)
}

/// How often a glyph has been looked for in the CJK fonts before they were supplied.
#[wasm_bindgen(js_name = cjkFontMisses)]
pub fn cjk_font_misses() -> u32 {
    tearoff::js::cjk_font_misses()
}

#[wasm_bindgen(js_name = supplyCjkFonts)]
pub fn supply_cjk_fonts(common: Vec<u8>, japanese_forms: Vec<u8>, traditional_forms: Vec<u8>) {
    tearoff::js::supply_cjk_fonts(common, japanese_forms, traditional_forms);
}
