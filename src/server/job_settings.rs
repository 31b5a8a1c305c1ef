//! The settings that a saved job needs in order to be read again as the server read it.
//!
//! The server may know more than a job's bytes show: the port that they came to, its own flags,
//! and the language and character set of the same till's earlier jobs.

use crate::config::{PrinterSettings, saved_job};
use crate::emulator::detect_language;
use crate::options::Options;
use crate::options::form::InputForm;
use crate::printing::render;
use crate::receipt::Receipt;
use crate::text::Multibyte;

/// Chinese, Japanese and Korean characters start here, above those of every single-byte page but
/// the katakana.
const FIRST_CJK: char = '\u{2e80}';
const GUESSED_SETS: [Multibyte; 4] = [
    Multibyte::Gb18030,
    Multibyte::Big5,
    Multibyte::ShiftJis,
    Multibyte::EucKr,
];

#[derive(Debug)]
pub(super) struct JobSettings {
    /// The server's own printer.
    pub served: Options,
    /// What `tearoff.toml` says of the saved jobs.
    pub tested: PrinterSettings,
}

impl JobSettings {
    /// The text of the job's own file of settings, which is empty if it needs none.
    pub fn of(&self, bytes: &[u8], form: InputForm, receipt: &Receipt) -> String {
        let mut lines = String::new();
        let mut set = |key: &str, served: String, tested: String| {
            if served != tested {
                lines += &format!("{key} = \"{served}\"\n");
            }
        };
        let tested_form = self.tested_value("input");
        let tested_form = tested_form.unwrap_or_else(|| saved_job::form(bytes).to_string());
        set("input", form.to_string(), tested_form);
        // A document names its own language, and is in Unicode.
        if form == InputForm::Raw {
            let language = receipt.language.to_string();
            set("language", language, self.tested_language(bytes));

            let set_name = self.served_set(bytes, receipt).map(|set| set.to_string());
            let or_auto = |name: Option<String>| name.unwrap_or_else(|| "auto".into());
            let tested_set = self.tested_value("multibyte");
            set("multibyte", or_auto(set_name), or_auto(tested_set));
        }
        if lines.is_empty() {
            return lines;
        }
        format!("# How `tearoff serve` read the job of the same name.\n{lines}")
    }

    fn tested_value(&self, name: &str) -> Option<String> {
        Some(self.tested.last(name)?.to_string_lossy().into_owned())
    }

    fn tested_language(&self, bytes: &[u8]) -> String {
        let named = self.tested_value("language").filter(|name| name != "auto");
        named.unwrap_or_else(|| detect_language(bytes, &self.served.resolved_profile()).to_string())
    }

    /// The multi-byte set that has to be named for a fresh printer to print the receipt's text.
    fn served_set(&self, bytes: &[u8], receipt: &Receipt) -> Option<Multibyte> {
        let named = self.served.multibyte.flatten();
        if named.is_some() || bytes.is_ascii() {
            return named;
        }
        let served_text = cjk_text(receipt);
        let fresh = self.served.clone().language(receipt.language);
        let prints_same = |options: &Options| cjk_text(&render(bytes, options)) == served_text;
        if served_text.is_empty() || prints_same(&fresh) {
            return None;
        }
        let mut sets = GUESSED_SETS.into_iter();
        sets.find(|&set| prints_same(&fresh.clone().multibyte(set)))
    }
}

fn cjk_text(receipt: &Receipt) -> String {
    let mut text = receipt.text();
    text.retain(|character| character >= FIRST_CJK);
    text
}
