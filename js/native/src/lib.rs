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

/// The font files that were needed since the last call, and have not been supplied.
#[wasm_bindgen(js_name = takeLackingFonts)]
pub fn take_lacking_fonts() -> Vec<String> {
    let names = tearoff::js::take_lacking_fonts();
    names.into_iter().map(String::from).collect()
}

#[wasm_bindgen(js_name = supplyFont)]
pub fn supply_font(name: String, file: Vec<u8>) {
    tearoff::js::supply_font(name, file);
}
