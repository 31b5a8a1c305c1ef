//! A whole job, and what can be done with it.

use tearoff::Options;
use wasm_bindgen::prelude::*;

use crate::receipt::Receipt;
use crate::setup::Setup;

/// A decoded dump, and the printer that it is for.
#[wasm_bindgen]
pub struct Job {
    pub(crate) dump: tearoff::js::OpenDump,
    pub(crate) options: Options,
}

#[wasm_bindgen]
impl Job {
    /// Fails if `dump` is not in the form that `setup` names.
    #[wasm_bindgen(constructor)]
    pub fn new(dump: &[u8], setup: Setup) -> Result<Self, JsError> {
        let dump = tearoff::js::OpenDump::new(dump, setup.form, &setup.options)
            .map_err(|cause| JsError::new(&cause.to_string()))?;
        Ok(Self {
            dump,
            options: setup.options,
        })
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.dump.job_bytes()
    }

    pub fn print(&self) -> Receipt {
        self.dump.print(&self.options).into()
    }

    /// Pushes the JSON of each command. One string of them all could be too long to make.
    pub fn commands(&self, list: &StringList) {
        self.dump
            .list_commands(&self.options, |command| list.push(&command));
    }
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "{ push(json: string): unknown }")]
    pub type StringList;

    #[wasm_bindgen(method)]
    fn push(this: &StringList, json: &str);
}
