//! The pages that a printer makes up itself. Makers word them differently, and these are ours.

use crate::message::escape::hex;
use crate::printer::Printer;

/// Each byte of a hex dump takes two digits, a space, and its character at the right.
const COLUMNS_PER_DUMPED_BYTE: usize = 4;
const MOST_DUMPED_BYTES_PER_LINE: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TestPattern {
    HexDump,
    Status,
    Rolling,
}

impl Printer {
    pub fn print_test(&mut self, pattern: TestPattern) {
        let columns = (self.profile.width_dots / self.character_pitch_dots()).max(1) as usize;
        let lines = match pattern {
            TestPattern::HexDump => hex_dump_sample(columns),
            TestPattern::Status => self.status_page(),
            TestPattern::Rolling => rolling_pattern(columns),
        };
        for line in lines {
            self.print_own_text(&line);
            self.overflow_lint.forget_line();
            self.feed_lines(1);
        }
    }

    fn status_page(&self) -> Vec<String> {
        vec![
            "Self test".to_owned(),
            format!("Printer: {}", self.profile.name),
            format!("Language: {}", self.language().title()),
            format!("Resolution: {} dpi", self.profile.dpi),
            format!("Width: {} dots", self.profile.width_dots),
            format!("Code page: {}", self.settings.code_page.name()),
            format!("Free NV memory: {} bytes", self.images.nv().free_bytes()),
        ]
    }
}

fn hex_dump_sample(columns: usize) -> Vec<String> {
    let bytes_per_line = (columns / COLUMNS_PER_DUMPED_BYTE).clamp(1, MOST_DUMPED_BYTES_PER_LINE);
    let hex_columns = bytes_per_line * 3;
    let printable: Vec<u8> = (b' '..=b'~').collect();
    let mut lines = vec!["Hexadecimal Dump".to_owned()];
    for bytes in printable.chunks(bytes_per_line) {
        let digits = hex(bytes).to_uppercase();
        let characters = String::from_utf8_lossy(bytes);
        lines.push(format!("{digits:hex_columns$}{characters}"));
    }
    lines
}

/// Each line starts one character further into printable ASCII than the line before.
fn rolling_pattern(columns: usize) -> Vec<String> {
    let printable = || ' '..='~';
    let line = |start| printable().cycle().skip(start).take(columns).collect();
    (0..printable().count()).map(line).collect()
}
