//! Notices a dump that was read as text and saved as UTF-8.
//!
//! That turns each byte above 127 into two or three. Such a dump is valid UTF-8 from end to end,
//! and has those sequences in places where only raw bytes make sense, or has text that is
//! nonsense until the conversion is undone.

use crate::message::advice::Advice;
use crate::message::escape::quote;
use crate::printer::Journal;
use crate::receipt::diagnostic::Code;
use crate::text::{CodePage, Contest, Reading, SentWords};

/// What doubled bytes do to text, wherever it is in the job.
const TEXT_CONSEQUENCES: [Code; 8] = [
    Code::ReencodedDump,
    Code::Utf8Text,
    Code::WrongCodePage,
    Code::BlankCharacters,
    Code::InvalidText,
    Code::MissingGlyph,
    Code::LineOverflow,
    Code::AssumedMultibyte,
];

#[derive(Clone, Debug, Default)]
pub(super) struct ReencodingDetector {
    /// Whether the dump has shown that it is not UTF-8.
    is_ruled_out: bool,
    /// The bytes of the character that is being read.
    partial_character: Vec<u8>,
    /// Whether that character began among the parameters or image data of a command.
    began_in_raw_bytes: bool,
    last_two_characters: [char; 2],
    /// The offset of the first character that only a conversion explains.
    first_evidence: Option<u64>,
    /// Whether the conversion replaced bytes with U+FFFD, which cannot be undone.
    has_lost_bytes: bool,
    /// Whether there is a character that no conversion from Latin-1 gives.
    has_other_script: bool,
    /// Where the first command begins whose parameters or data were converted.
    first_damaged_command: Option<u64>,
    /// The first words of the text, as they were before a conversion from Latin-1.
    original_words: SentWords,
}

impl ReencodingDetector {
    /// Reads the frame at `offset`, whose first `raw_length` bytes are parameters or image data.
    #[inline]
    pub fn read(&mut self, bytes: &[u8], raw_length: usize, offset: u64) {
        if self.is_ruled_out || self.partial_character.is_empty() && bytes.is_ascii() {
            return;
        }
        for (index, &byte) in bytes.iter().enumerate() {
            self.read_byte(byte, index < raw_length, offset + index as u64);
            if self.is_ruled_out {
                return;
            }
        }
        if !bytes[..raw_length].is_ascii() {
            self.first_damaged_command.get_or_insert(offset);
        } else if raw_length == 0 && !self.has_other_script && !self.original_words.is_full() {
            self.keep_original_words(bytes, offset);
        }
    }

    fn keep_original_words(&mut self, bytes: &[u8], offset: u64) {
        let text = str::from_utf8(bytes).unwrap_or_default();
        let original: Vec<u8> = text.chars().filter_map(original_byte).collect();
        self.original_words.add(&original, |_| offset);
    }

    fn read_byte(&mut self, byte: u8, is_raw: bool, offset: u64) {
        if self.partial_character.is_empty() {
            self.began_in_raw_bytes = is_raw;
        }
        self.partial_character.push(byte);
        let character = match str::from_utf8(&self.partial_character) {
            Ok(text) => text.chars().next().unwrap_or_default(),
            Err(cause) => {
                // An error with no length only means that the character is not complete yet.
                self.is_ruled_out = cause.error_len().is_some();
                return;
            }
        };
        self.partial_character.clear();

        if self.is_evidence(character) {
            let start = offset + 1 - character.len_utf8() as u64;
            self.first_evidence.get_or_insert(start);
            self.has_lost_bytes |= character == char::REPLACEMENT_CHARACTER;
        }
        self.last_two_characters = [self.last_two_characters[1], character];
        self.has_other_script = self.has_other_script || original_byte(character).is_none();
    }

    fn is_evidence(&self, character: char) -> bool {
        let is_in_raw_bytes = self.began_in_raw_bytes && !character.is_ascii();
        let is_control_code = matches!(character, '\u{80}'..='\u{9f}');
        // A rule of PC437 box characters reads as these letters in Latin-1. It takes three in a
        // row, because Finnish has words with two.
        let is_box_rule =
            matches!(character, 'Ä' | 'Í') && self.last_two_characters == [character; 2];
        is_in_raw_bytes || is_control_code || is_box_rule
    }

    /// Whether the bytes so far look converted.
    pub fn is_suspected(&self) -> bool {
        self.first_evidence.is_some() && !self.is_ruled_out
    }

    /// Call this at the end of the job, before the printer judges its text.
    pub fn report(&self, journal: &mut Journal) {
        if self.is_ruled_out || !self.partial_character.is_empty() {
            return;
        }
        let Some((offset, advice)) = self.explain(journal) else {
            return;
        };
        journal.withdraw(&TEXT_CONSEQUENCES, 0..u64::MAX);
        // A command that has grown spills over its end, so nothing after it is read as sent.
        if let Some(start) = self.first_damaged_command {
            journal.withdraw(Code::ALL, start..u64::MAX);
        }
        journal.report_at(Code::ReencodedDump, offset, advice);
    }

    /// Where the dump shows that it was converted, and what to tell the user.
    fn explain(&self, journal: &mut Journal) -> Option<(u64, Advice)> {
        const DOUBLED: &str = "the dump was converted from Latin-1 to UTF-8, \
                               which doubled every byte above 127";
        let advise = |cause: String| {
            Advice::new(cause)
                .option("; read it with ", "input")
                .value("reencoded")
                .fix_after(", and ", "write it as binary in future")
        };

        // Reading raw bytes as UTF-8 leaves characters of other scripts by chance, so those speak
        // only against a conversion from Latin-1.
        if self.has_lost_bytes {
            let advice = Advice::new(
                "the dump was read as UTF-8 text, which replaced bytes above 127 for good",
            )
            .fix("capture it again as binary");
            return Some((self.first_evidence?, advice));
        }
        if self.has_other_script {
            return None;
        }
        if let Some(offset) = self.first_evidence {
            return Some((offset, advise(DOUBLED.into())));
        }
        if self.original_words.is_empty() {
            return None;
        }
        let converted = Reading::Page(windows_latin()?);
        let mut contest = Contest::new(&self.original_words, converted);
        let found = contest.misreading(None);
        journal.spend(contest.work);
        let found = found?;
        let cause = format!(
            "{DOUBLED}, so {} in {} became {}",
            quote(&found.meant.excerpt(found.example)),
            found.meant.name(),
            quote(&converted.excerpt(found.example))
        );
        Some((found.offset, advise(cause)))
    }
}

fn windows_latin() -> Option<CodePage> {
    CodePage::by_name("cp1252")
}

/// The byte that a conversion from Latin-1 or Windows-1252 turns into `character`.
fn original_byte(character: char) -> Option<u8> {
    match u8::try_from(character) {
        Ok(byte) => Some(byte),
        Err(_) => windows_latin()?.encode(character),
    }
}
