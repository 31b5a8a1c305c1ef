//! Notices a dump that was read as text and saved as UTF-8, which turns each byte above 127 into two or three.
//!
//! Such a file is valid UTF-8 from end to end, and has those pairs where only raw bytes make sense.

use crate::printer::Printer;
use crate::receipt::diagnostic::Code;
use crate::text::CodePage;

#[derive(Clone, Debug, Default)]
pub(super) struct ReencodingWatch {
    is_ruled_out: bool,
    /// The character being read, and whether it began among the raw bytes of a command.
    partial: (Vec<u8>, bool),
    last_two: [char; 2],
    /// Where the first telling character is.
    evidence: Option<u64>,
    has_lost_bytes: bool,
    /// Whether there is a character that no conversion from Latin-1 gives. Reading as UTF-8 can leave some by chance.
    has_other_script: bool,
}

impl ReencodingWatch {
    /// Reads the next frame, of which the first `raw_length` bytes are parameters or image data.
    #[inline]
    pub fn see(&mut self, bytes: &[u8], raw_length: usize, offset: u64) {
        if !(self.is_ruled_out || self.partial.0.is_empty() && bytes.is_ascii()) {
            self.is_ruled_out = !bytes
                .iter()
                .enumerate()
                .all(|(at, &byte)| self.see_byte(byte, at < raw_length, offset + at as u64));
        }
    }

    /// Returns whether the dump may still be one that was converted.
    fn see_byte(&mut self, byte: u8, is_raw: bool, offset: u64) -> bool {
        let (partial, began_raw) = &mut self.partial;
        if partial.is_empty() {
            *began_raw = is_raw;
        }
        partial.push(byte);
        let ch = match str::from_utf8(partial) {
            Ok(text) => text.chars().next().unwrap_or_default(),
            Err(cause) => return cause.error_len().is_none(),
        };
        partial.clear();
        // A control code, or a PC437 rule read as Latin-1, is no more plausible in text. Finnish has two Ä in a row.
        let is_telling = *began_raw && !ch.is_ascii()
            || matches!(ch, '\u{80}'..='\u{9f}')
            || matches!(ch, 'Ä' | 'Í') && self.last_two == [ch; 2];
        if is_telling {
            self.evidence
                .get_or_insert(offset + 1 - ch.len_utf8() as u64);
            self.has_lost_bytes |= ch == char::REPLACEMENT_CHARACTER;
        }
        self.last_two = [self.last_two[1], ch];
        self.has_other_script = self.has_other_script
            || ch > '\u{ff}'
                && CodePage::by_name("cp1252").is_none_or(|page| page.encode(ch).is_none());
        true
    }

    pub fn report(self, printer: &mut Printer) {
        let is_utf8 = !self.is_ruled_out && self.partial.0.is_empty();
        if let Some(offset) = self
            .evidence
            .filter(|_| is_utf8 && (self.has_lost_bytes || !self.has_other_script))
        {
            let message = match self.has_lost_bytes {
                true => {
                    "the dump was read as UTF-8 text, which replaced bytes above 127 for good; capture it again as binary"
                }
                false => {
                    "the dump was converted from Latin-1 to UTF-8, which doubled every byte above 127; read it with --input reencoded, and write it as binary in future"
                }
            };
            printer
                .journal
                .report_at(Code::ReencodedDump, offset, message);
        }
    }
}
