//! The pages that a printer makes up itself. Makers word them differently; these are tearoff's own.

use super::state::Printer;
use crate::message::escape::hex;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TestPattern {
    HexDump,
    Status,
    Rolling,
}

impl Printer {
    pub fn print_test(&mut self, pattern: TestPattern) {
        let columns = (self.profile.width_dots / self.character_pitch_dots()).max(1) as usize;
        let printable: Vec<u8> = (b' '..=b'~').collect();
        let as_text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let lines: Vec<String> = match pattern {
            TestPattern::HexDump => {
                let bytes_a_line = (columns / 4).clamp(1, 8);
                let dump = |bytes: &[u8]| {
                    format!(
                        "{:width$}{}",
                        hex(bytes).to_uppercase(),
                        as_text(bytes),
                        width = bytes_a_line * 3
                    )
                };
                ["Hexadecimal Dump".to_owned()]
                    .into_iter()
                    .chain(printable.chunks(bytes_a_line).map(dump))
                    .collect()
            }
            TestPattern::Status => vec![
                "Self test".to_owned(),
                format!("Printer: {}", self.profile.name),
                format!("Language: {}", self.language.title()),
                format!("Resolution: {} dpi", self.profile.dpi),
                format!("Width: {} dots", self.profile.width_dots),
                format!("Code page: {}", self.settings.code_page.name()),
                format!("Free NV memory: {} bytes", self.nv.free_bytes()),
            ],
            TestPattern::Rolling => {
                let line = |start| {
                    as_text(
                        &printable
                            .iter()
                            .cycle()
                            .skip(start)
                            .take(columns)
                            .copied()
                            .collect::<Vec<_>>(),
                    )
                };
                (0..printable.len()).map(line).collect()
            }
        };
        for line in lines {
            self.print_own_text(&line);
            self.job.wrap = None;
            self.feed_lines(1);
        }
    }
}
