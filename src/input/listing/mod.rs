//! Listings with an offset on each line: `xxd`, `hexdump`, `od`, Wireshark and PowerShell's
//! `Format-Hex`.

mod characters;
mod line;

use super::decoded::DecodedBytes;
use super::error::quote;
use super::lexer::number;
use characters::{BYTES_PER_LINE, push_cells, shows_characters};
use line::{ListingLine, is_word_swapped, lines, push_group, starts_text_column};

/// `max_bytes` limits what the `*` lines may expand the listing to.
pub(super) fn decode(text: &[u8], max_bytes: usize) -> DecodedBytes {
    // Offsets do not say what base they are in, but only one base makes them add up. If none does,
    // the fault is reported from the attempt that got furthest.
    let is_octal_likely = lines(text).next().is_some_and(ListingLine::is_from_od);
    let radixes = if is_octal_likely {
        [8, 16, 10]
    } else {
        [16, 8, 10]
    };
    // A line of `od -c` that has only control bytes looks like one of `od -b`.
    let has_characters = lines(text)
        .take_while(|line| line.text == b"*" || line.offset.starts_with(b"0"))
        .any(shows_characters);
    let mut furthest = DecodedBytes::default();
    for radix in radixes {
        let mut reader = ListingReader {
            radix,
            max_bytes,
            has_characters,
            ..ListingReader::default()
        };
        reader.read(text);
        if reader.out.fault_count == 0 || reader.is_too_long {
            return reader.out;
        }
        if reader.out.first_fault_offset() > furthest.first_fault_offset() {
            furthest = reader.out;
        }
    }
    furthest
}

#[derive(Default)]
struct ListingReader {
    /// The base in which offsets are read.
    radix: u32,
    max_bytes: usize,
    /// Whether the bytes are shown as characters, rather than as numbers.
    has_characters: bool,
    /// The offset that the next line should have; `None` before the first.
    expected_offset: Option<u64>,
    /// How many bytes the last line had.
    line_bytes: usize,
    /// Where in the text a `*` stands, until the next offset shows how often it repeats the line
    /// before it.
    star_at: Option<usize>,
    is_too_long: bool,
    out: DecodedBytes,
}

impl ListingReader {
    /// Reads up to the end or the first fault.
    fn read(&mut self, text: &[u8]) {
        for line in lines(text) {
            if line.text == b"*" && self.expected_offset.is_some() {
                self.add_unseen_spaces(BYTES_PER_LINE.saturating_sub(self.line_bytes));
            }
            if line.text == b"*" && self.line_bytes > 0 {
                self.star_at = Some(line.at);
                continue;
            }
            self.read_offset(line);
            if self.out.fault_count == 0 {
                self.read_bytes(line);
            }
            if self.out.fault_count > 0 {
                return;
            }
        }
        if let Some(at) = self.star_at {
            self.out.fault(at, || {
                "no offset follows this `*`, so its length is unknown; copy the whole listing"
                    .into()
            });
        }
    }

    /// Checks that the line's offset follows from the bytes before it.
    fn read_offset(&mut self, line: ListingLine) {
        let is_first = self.expected_offset.is_none();
        let is_plausible = line.offset.len() >= 4 && (!is_first || line.offset.starts_with(b"00"));
        let Some(offset) = number(line.offset, self.radix).filter(|_| is_plausible) else {
            self.out.fault(line.at, || {
                let shown = quote(line.text);
                format!("{shown} does not start with an offset; remove the line")
            });
            return;
        };
        if let Some(gap) = self
            .expected_offset
            .and_then(|expected| offset.checked_sub(expected))
            && gap <= BYTES_PER_LINE.saturating_sub(self.line_bytes) as u64
        {
            self.add_unseen_spaces(gap as usize);
        }
        let expected = self.expected_offset.replace(offset).unwrap_or(offset);
        let star_at = self.star_at.take();
        if offset == expected {
            self.out.is_marked |= self.line_bytes >= 8;
            return;
        }
        let length = self.out.bytes.len();
        if let Some(star_at) = star_at {
            if offset > expected && (offset - expected).is_multiple_of(self.line_bytes as u64) {
                self.repeat_line(star_at, offset - expected);
                return;
            }
        } else if offset == 0 && !line.body.is_empty() {
            // Each packet of a capture starts again from 0.
            return;
        } else if line.is_unix()
            && !self.has_characters
            && line.body.is_empty()
            && expected.checked_sub(1) == Some(offset)
        {
            // The last offset shows that an odd last byte was padded to a whole word.
            self.out.bytes.truncate(length - 1);
            return;
        }
        self.out.fault(line.at, || {
            let shown = quote(line.offset);
            format!(
                "offset {shown} does not follow the {length} bytes before it; \
                 restore the missing or changed lines"
            )
        });
    }

    /// Ends a line of characters with spaces, which only the next offset shows to be there.
    fn add_unseen_spaces(&mut self, count: usize) {
        if self.has_characters
            && let Some(offset) = &mut self.expected_offset
        {
            self.out.bytes.extend(std::iter::repeat_n(b' ', count));
            self.line_bytes += count;
            *offset = offset.saturating_add(count as u64);
        }
    }

    /// Fills `gap` bytes with copies of the last line.
    fn repeat_line(&mut self, star_at: usize, gap: u64) {
        let max_bytes = self.max_bytes;
        let bytes = &mut self.out.bytes;
        let room = max_bytes.saturating_sub(bytes.len());
        self.is_too_long = gap > room as u64 || bytes.try_reserve(gap as usize).is_err();
        if self.is_too_long {
            self.out.fault(star_at, || {
                format!(
                    "this `*` stands for {gap} bytes, past the limit of {max_bytes}; \
                     check the next offset, or raise --max-payload"
                )
            });
            return;
        }
        // Each copy doubles the run, so that a short line repeated for megabytes costs no more than
        // a long one.
        let start = bytes.len() - self.line_bytes;
        let end = bytes.len() + gap as usize;
        while bytes.len() < end {
            let count = (bytes.len() - start).min(end - bytes.len());
            bytes.extend_from_within(start..start + count);
        }
    }

    fn read_bytes(&mut self, line: ListingLine) {
        let start = self.out.bytes.len();
        if !self.has_characters {
            self.read_groups(line);
        } else if let Err(column) = push_cells(&mut self.out.bytes, line) {
            self.out.fault(line.body_at() + column, || {
                "this is not in the columns of `od -c`, so its spaces cannot be counted; \
                 copy the listing with its spacing, or list the job with xxd"
                    .into()
            });
        }
        self.line_bytes = self.out.bytes.len() - start;
        if let Some(offset) = &mut self.expected_offset {
            *offset = offset.saturating_add(self.line_bytes as u64);
        }
        // The items of a receipt are not numbered from so many zeros.
        self.out.is_marked |=
            self.line_bytes > 1 && number(line.offset, 16) == Some(0) && line.offset.len() > 5;
    }

    /// Reads the groups of digits after the offset, up to any column that shows them as text.
    fn read_groups(&mut self, line: ListingLine) {
        let start = self.out.bytes.len();
        let mut previous_end = 0;
        for (column, group) in line.groups() {
            let bytes = &self.out.bytes[start..];
            let rest = &line.body[column..];
            // `od` and `hexdump` pad their numbers and put marks around any text, so with them a
            // wide gap means nothing.
            let gap = if line.is_unix() {
                1
            } else {
                column - previous_end
            };
            if !bytes.is_empty() && starts_text_column(bytes, gap, rest) {
                if is_word_swapped(bytes, rest) {
                    self.out.fault(line.body_at() + 1, || {
                        "the bytes of each group are reversed; run xxd without -e".into()
                    });
                }
                break;
            }
            if !push_group(&mut self.out.bytes, group, line.is_unix()) {
                self.out.fault(line.body_at() + column, || {
                    format!(
                        "{} is not a group of bytes in hex; correct it, or list the job with xxd",
                        quote(group)
                    )
                });
                break;
            }
            previous_end = column + group.len();
        }
    }
}
