//! The printer's options, as JavaScript gives them.

use tearoff::{InputForm, Options};
use wasm_bindgen::prelude::*;

use crate::files::Files;

/// Options with every name looked up, and every file read.
#[wasm_bindgen]
pub struct Setup {
    pub(crate) options: Options,
    pub(crate) form: Option<InputForm>,
}

#[wasm_bindgen]
impl Setup {
    /// `names` are the command line's flags, with `_` for `-`, and `values` has the value of each.
    #[wasm_bindgen(constructor)]
    pub fn new(
        names: Vec<String>,
        values: Vec<String>,
        form: Option<String>,
        files: &Files,
    ) -> Result<Self, JsError> {
        let form = form.map(|name| name.parse()).transpose();
        Ok(Self {
            options: Options::from_named_in(files, names.iter().zip(&values))?,
            form: form.map_err(|cause: String| JsError::new(&cause))?,
        })
    }
}
