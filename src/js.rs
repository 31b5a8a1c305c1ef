//! What the npm package needs beyond the public API. Only `js/native` may rely on it.

use std::error::Error;
use std::io::{Cursor, Read};
use std::rc::Rc;

use serde_json::{Value, json};

use crate::emulator::Emulator;
use crate::input::Dump;
use crate::message::error::SetupError;
use crate::options::Options;
use crate::options::form::InputForm;
use crate::printing::{Printing, dump_of_job};
use crate::profile::Profile;
use crate::receipt::Receipt;
pub use crate::text::{supply_font, take_lacking_fonts};

/// A dump that has been opened, and can be printed any number of times.
pub struct OpenDump(Dump<Cursor<Rc<[u8]>>>);

impl OpenDump {
    /// Without a form, the bytes are taken as [`crate::render`] takes them.
    pub fn new(
        dump: &[u8],
        form: Option<InputForm>,
        options: &Options,
    ) -> Result<Self, Box<dyn Error>> {
        let most_bytes = options.resolved_limits().payload_bytes;
        Ok(Self(match form {
            Some(form) => Dump::open(Cursor::new(dump.into()), form, most_bytes)?,
            None => dump_of_job(dump.into()),
        }))
    }

    pub fn job_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        // Memory can always be read.
        _ = self.0.clone().read_to_end(&mut bytes);
        bytes
    }

    pub fn print(&self, options: &Options) -> Receipt {
        Printing::new(self.0.clone(), options).finish_in_memory()
    }

    /// Calls `take` with each command, as `tearoff dump --format json` writes it.
    pub fn list_commands(&self, options: &Options, mut take: impl FnMut(String)) {
        _ = Printing::new(self.0.clone(), options).list_commands(|entry| {
            take(entry.to_json().to_string());
            Ok(())
        });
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
