//! How likely a string of letters is in each language, from `codepages/letter-pairs.txt`.

use std::sync::LazyLock;

/// The cost of a letter that the language does not have.
const FOREIGN_LETTER_BITS: i32 = 15;
/// The cost of a letter that nothing before it predicts.
const AVERAGE_LETTER_BITS: i32 = 4;
/// The cost of changing between Latin and another script inside a word.
const SCRIPT_CHANGE_BITS: i32 = 10;
/// The row and the column that stand for the edge of a word.
const EDGE: usize = 0;

static LANGUAGES: LazyLock<Vec<WrittenLanguage>> = LazyLock::new(|| {
    let mut tables = include_str!("../../../codepages/letter-pairs.txt");
    std::iter::from_fn(|| WrittenLanguage::take_from(&mut tables)).collect()
});

pub(super) struct WrittenLanguage {
    /// The small letters, in rising order.
    alphabet: Vec<char>,
    /// The row of each character up to U+00FF, or [`EDGE`] if it is not in the alphabet. Most
    /// letters are among them, and this spares them a search.
    low_indexes: [u8; 256],
    /// A row for each first letter of a pair, with a hex digit of bits for each second letter.
    rows: &'static [u8],
    /// The length of each row, with its line end.
    row_bytes: usize,
}

impl WrittenLanguage {
    pub fn all() -> &'static [Self] {
        &LANGUAGES
    }

    /// Takes the next table off `tables`. It is square, so its rows need not be read to find its end.
    fn take_from(tables: &mut &'static str) -> Option<Self> {
        let (heading, rest) = tables.trim_start().split_once('\n')?;
        let (_name, alphabet) = heading.trim_end().split_once(' ')?;
        let alphabet: Vec<char> = alphabet.chars().collect();
        let row_bytes = rest.find('\n')? + 1;
        let (rows, later_tables) = rest.split_at(row_bytes * (alphabet.len() + 1));
        *tables = later_tables;
        let mut low_indexes = [EDGE as u8; 256];
        for (&letter, index) in alphabet.iter().zip(1..=u8::MAX) {
            if let Some(entry) = low_indexes.get_mut(letter as usize) {
                *entry = index;
            }
        }
        Some(Self {
            alphabet,
            low_indexes,
            rows: rows.as_bytes(),
            row_bytes,
        })
    }

    pub fn has(&self, letter: char) -> bool {
        self.index_of(letter).is_some()
    }

    pub fn is_latin(&self) -> bool {
        self.alphabet[0].is_ascii()
    }

    pub fn is_right_to_left(&self) -> bool {
        matches!(self.alphabet[0], '\u{590}'..='\u{6ff}')
    }

    /// The cost of a word of small letters, in bits.
    pub fn bits(&self, letters: impl Iterator<Item = char>) -> i32 {
        let mut bits = 0;
        let mut previous = Some(EDGE);
        let mut was_ascii = None;
        for letter in letters {
            if !self.is_latin() {
                if was_ascii == Some(!letter.is_ascii()) {
                    bits += SCRIPT_CHANGE_BITS;
                }
                was_ascii = Some(letter.is_ascii());
            }
            let index = self.index_of(letter);
            bits += match (previous, index) {
                (Some(first), Some(second)) => self.pair_bits(first, second),
                (_, None) if !letter.is_ascii() => FOREIGN_LETTER_BITS,
                _ => AVERAGE_LETTER_BITS,
            };
            previous = index;
        }
        bits + previous.map_or(AVERAGE_LETTER_BITS, |last| self.pair_bits(last, EDGE))
    }

    fn index_of(&self, letter: char) -> Option<usize> {
        if let Some(&index) = self.low_indexes.get(letter as usize) {
            return Some(usize::from(index)).filter(|&index| index != EDGE);
        }
        let position = self.alphabet.binary_search(&letter).ok()?;
        Some(position + 1)
    }

    fn pair_bits(&self, first: usize, second: usize) -> i32 {
        let digit = char::from(self.rows[first * self.row_bytes + second]);
        digit
            .to_digit(16)
            .map_or(FOREIGN_LETTER_BITS, |bits| bits as i32)
    }
}
