//! The mode in which the printer prints the bytes that it gets, instead of obeying them.

use std::ops::Range;

use crate::message::escape::hex;
use crate::printer::Printer;

/// Each byte takes two digits, a space, and its character at the right.
const COLUMNS_PER_BYTE: usize = 4;
const MOST_BYTES_PER_LINE: usize = 8;

#[derive(Clone, Debug)]
pub(super) struct HexDump {
    /// The bytes of the line that is not full yet.
    line: Vec<u8>,
    /// Where those bytes lie in the job.
    source: Range<u64>,
    bytes_per_line: usize,
}

impl HexDump {
    pub fn begin(printer: &mut Printer) -> Self {
        printer.print_own_line("Hexadecimal Dump");
        Self {
            line: Vec::new(),
            source: 0..0,
            bytes_per_line: (printer.columns() / COLUMNS_PER_BYTE).clamp(1, MOST_BYTES_PER_LINE),
        }
    }

    pub fn add(&mut self, printer: &mut Printer, bytes: &[u8]) {
        for (index, &byte) in bytes.iter().enumerate() {
            let source = printer.journal().source_of(index..index + 1);
            if self.line.is_empty() {
                self.source.start = source.start;
            }
            self.source.end = source.end;

            self.line.push(byte);
            if self.line.len() == self.bytes_per_line {
                self.print_line(printer);
            }
        }
    }

    pub fn print_line(&mut self, printer: &mut Printer) {
        if self.line.is_empty() {
            return;
        }
        let mut text = format!(
            "{:1$}",
            hex(&self.line).to_uppercase(),
            self.bytes_per_line * 3
        );
        for byte in self.line.drain(..) {
            let is_printable = (b' '..=b'~').contains(&byte);
            text.push(if is_printable { byte.into() } else { '.' });
        }
        let current_source = printer.journal().source();
        printer.journal_mut().set_source(self.source.clone());
        printer.print_own_line(&text);
        printer.journal_mut().set_source(current_source);
    }
}
