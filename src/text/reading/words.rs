//! Collects a bounded number of the distinct words in a job that have bytes above 127.

use std::ops::Range;

/// This many words settle any question, and bound the work of answering it.
const MOST_WORDS: usize = 48;
/// Thai and Chinese have no spaces, so a word is cut off here.
const LONGEST_WORD_BYTES: usize = 32;
const LONGEST_EXCERPT_BYTES: usize = 64;
/// Every byte from here up may be a letter, or the second byte of a character.
const FIRST_WORD_BYTE: u8 = 0x40;
/// This many bytes in a row that each rise by one column or one row are a chart of the page.
const CHART_BYTES: u8 = 6;
/// So are this many different characters that each stand alone, in whatever order.
const CHART_CELLS: usize = 16;
/// A cell of a chart may have the character's code in hex beside it.
const LONGEST_CELL_BYTES: usize = 3;

#[derive(Clone, Debug)]
pub(crate) struct SentWord {
    pub(super) bytes: Vec<u8>,
    pub(super) is_cut_short: bool,
    /// Whether it is a single byte next to an amount such as 12.50.
    pub(super) is_beside_price: bool,
    /// The text around the word, for quoting.
    pub excerpt: Vec<u8>,
    pub offset: u64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SentWords {
    pub(super) list: Vec<SentWord>,
    last_high_byte: u8,
    /// How many high bytes in a row have followed the order of a chart.
    chart_steps: u8,
}

impl SentWords {
    /// Takes words from a run of text. `offset_of` tells where a byte of the run is in the job.
    pub fn add(&mut self, run: &[u8], offset_of: impl Fn(usize) -> u64) {
        self.look_for_chart(run);
        let mut start = 0;
        for bytes in run.split(|&byte| byte < FIRST_WORD_BYTE) {
            if self.is_full() {
                return;
            }
            if let Some(first_high) = bytes.iter().position(|byte| !byte.is_ascii()) {
                let offset = offset_of(start + first_high);
                self.add_word(run, start..start + bytes.len(), offset);
            }
            start += bytes.len() + 1;
        }
    }

    /// Makes room for more words. A chart that has begun is still known as one.
    pub fn clear(&mut self) {
        if self.is_chart() {
            self.chart_steps = CHART_BYTES;
        }
        self.list.clear();
    }

    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.list.len() >= MOST_WORDS
    }

    /// Whether the text lists the characters of a page, and so is not meant to be words.
    pub(super) fn is_chart(&self) -> bool {
        let is_cell = |word: &&SentWord| {
            let high_bytes = word.bytes.iter().filter(|byte| !byte.is_ascii()).count();
            high_bytes == 1 && word.bytes.len() <= LONGEST_CELL_BYTES
        };
        let cells = self.list.iter().filter(is_cell).count();
        self.is_in_chart_order() || cells >= CHART_CELLS && cells * 4 >= self.list.len() * 3
    }

    fn is_in_chart_order(&self) -> bool {
        self.chart_steps + 1 >= CHART_BYTES
    }

    fn add_word(&mut self, run: &[u8], place: Range<usize>, offset: u64) {
        let end = place.end.min(place.start + LONGEST_WORD_BYTES);
        let bytes = &run[place.start..end];
        let is_beside_price = bytes.len() == 1 && is_beside_price(&run[..place.start], &run[end..]);
        let is_same =
            |word: &SentWord| word.bytes == bytes && word.is_beside_price == is_beside_price;
        if self.list.iter().any(is_same) {
            return;
        }
        let is_far_in = end > LONGEST_EXCERPT_BYTES;
        let excerpt = if is_far_in { &run[place.start..] } else { run };
        self.list.push(SentWord {
            bytes: bytes.to_vec(),
            is_cut_short: end < place.end,
            is_beside_price,
            excerpt: excerpt[..excerpt.len().min(LONGEST_EXCERPT_BYTES)].to_vec(),
            offset,
        });
    }

    fn look_for_chart(&mut self, run: &[u8]) {
        for &byte in run.iter().filter(|byte| !byte.is_ascii()) {
            if self.is_in_chart_order() {
                return;
            }
            // A chart may have rules between its cells.
            if matches!(byte, 0xb3 | 0xba) && byte != self.last_high_byte.wrapping_add(1) {
                continue;
            }
            self.chart_steps = match byte.wrapping_sub(self.last_high_byte) {
                1 | 16 => self.chart_steps + 1,
                _ => 0,
            };
            self.last_high_byte = byte;
        }
    }
}

fn is_beside_price(before: &[u8], after: &[u8]) -> bool {
    let is_price_end = |bytes: &[u8]| match bytes {
        [.., units, b'.' | b',', tenths, hundredths] => [units, tenths, hundredths]
            .into_iter()
            .all(u8::is_ascii_digit),
        _ => false,
    };
    let before = before.strip_suffix(b" ").unwrap_or(before);
    let after = after.strip_prefix(b" ").unwrap_or(after);
    let is_in_number = |byte: &&u8| byte.is_ascii_digit() || matches!(byte, b'.' | b',');
    let number_length = after.iter().take_while(is_in_number).count();
    is_price_end(before) || is_price_end(&after[..number_length])
}
