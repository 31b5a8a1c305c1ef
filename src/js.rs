//! What the npm package needs beyond the public API. Only `js/native` may rely on it.

use std::error::Error;
use std::io::Read;

use serde_json::{Value, json};

use crate::emulator::Emulator;
use crate::input::{Dump, InputForm};
use crate::markup;
use crate::message::error::SetupError;
use crate::options::Options;
use crate::profile::Profile;
use crate::receipt::Receipt;
pub use crate::text::{supply_font, take_lacking_fonts};

/// This many bytes are fed between two takings of what the listing does not need.
const CHUNK_BYTES: usize = 4096;

/// The bytes that a dump holds.
#[derive(Debug)]
pub struct Job {
    pub bytes: Vec<u8>,
    /// What was assumed about the dump's form.
    assumption: Option<String>,
    is_document: bool,
}

impl Job {
    /// Reads a dump as the command line does.
    pub fn read(dump: &[u8], form: InputForm, options: &Options) -> Result<Self, Box<dyn Error>> {
        let mut reader = Dump::open(dump, form, options.limits.payload_bytes)?;
        let mut bytes = Vec::with_capacity(dump.len());
        reader.read_to_end(&mut bytes)?;
        // As for `render`, XML is recognised even if the bytes are said to be raw.
        let is_document = reader.is_document() || markup::recognise(&bytes).is_some();
        Ok(Self {
            bytes,
            assumption: reader.assumption(),
            is_document,
        })
    }

    /// A printer that is ready for this kind of job.
    fn printer(&self, options: &Options) -> Emulator {
        let mut emulator = Emulator::new(options);
        if self.is_document {
            emulator.expect_document();
        }
        emulator
    }

    /// Like [`crate::render`], with a note of what was assumed about the dump.
    pub fn print(&self, options: &Options) -> Receipt {
        let mut emulator = self.printer(options);
        if let Some(assumption) = &self.assumption {
            emulator.note_input(assumption);
        }
        emulator.feed(&self.bytes);
        emulator.finish()
    }

    /// Calls `take` with each command, as `tearoff dump --format json` writes it.
    pub fn list_commands(&self, options: &Options, mut take: impl FnMut(String)) {
        let mut emulator = self.printer(options);
        emulator.start_listing();
        let mut hand_out = |emulator: &mut Emulator| {
            for entry in emulator.take_listing() {
                take(entry.to_json().to_string());
            }
        };
        for chunk in self.bytes.chunks(CHUNK_BYTES) {
            emulator.feed(chunk);
            emulator.take_receipt();
            emulator.take_replies();
            hand_out(&mut emulator);
        }
        emulator.finish();
        hand_out(&mut emulator);
    }
}

/// All that the emulator has produced and not yet handed out. The job goes on.
pub fn take_receipt(emulator: &mut Emulator) -> Receipt {
    emulator.take_receipt()
}

/// What `tearoff printers` lists, as a JSON array.
pub fn printers_json() -> Result<String, SetupError> {
    let mut printers = Vec::new();
    for name in Profile::builtin_names() {
        let profile = Profile::builtin(name)?;
        printers.push(json!({
            "name": profile.name,
            "description": profile.description,
            "dpi": profile.dpi,
            "width": profile.width_dots,
        }));
    }
    Ok(Value::Array(printers).to_string())
}
