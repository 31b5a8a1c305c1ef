//! Weighs the printed reading of some words against every other likely one.

use std::sync::LazyLock;

use super::direction::word_in_logical_order;
use super::language::WrittenLanguage;
use super::printed::{PrintedWord, is_orderly, is_suspicious, lenient_costs};
use super::spelling::{Spelling, Standard};
use super::{Reading, SentWord, SentWords};
use crate::text::guess::multibyte_bits;
use crate::text::{CodePage, Coding};

/// The pages that text is likely to be in. Of two that read it equally well, the earlier wins.
const COMMON_PAGES: &str = "cp1252 cp850 cp437 cp858 cp860 cp1250 cp852 cp1254 cp857 cp1257 \
    cp1251 cp866 cp1253 cp737 cp862 cp1255 cp1256 cp864 cp874";
const RARER_PAGES: &str = "iso-8859-15 cp865 cp863 cp861 iso-8859-2 cp775 cp774 cp1258 tcvn-3 \
    cp1125 cp855 kz-1048 cp3021 iso-8859-7 cp869 cp720 ku42 katakana cp3843";
const CODINGS: [Coding; 4] = [
    Coding::Gb18030,
    Coding::EucKr,
    Coding::ShiftJis,
    Coding::Big5,
];

/// Another reading must save this much in all.
const CONVINCING_BITS: i32 = 16;
/// It must save this much more if the printed words could be a language that tearoff does not know.
const UNKNOWN_LANGUAGE_BITS: i32 = 20;
/// A rarer page must save this much more.
const RARITY_BITS: i32 = 3;
/// A page that the job has given reason to expect may save this much less.
const EXPECTATION_BITS: i32 = 8;
/// What each half-width katakana costs more in another reading that is multi-byte.
const HALF_WIDTH_BITS: i32 = 5;

const WORK_PER_SPELLED_BYTE: u64 = 150;
const WORK_PER_SCORED_BYTE: u64 = 30;
const WORK_PER_MULTIBYTE_BYTE: u64 = 300;

/// A reading that makes better sense of the words than the printed one.
pub(crate) struct Misreading<'a> {
    pub meant: Reading,
    /// The word that shows the difference best.
    pub example: &'a SentWord,
    /// Where the first word lies that is printed wrongly.
    pub offset: u64,
    saved_bits: i32,
}

pub(crate) struct Contest<'a> {
    words: &'a [SentWord],
    printed: Reading,
    /// The work done so far, in the units of the job's limit.
    pub work: u64,
}

impl<'a> Contest<'a> {
    pub fn new(words: &'a SentWords, printed: Reading) -> Self {
        Self {
            words: if words.is_chart() { &[] } else { &words.list },
            printed,
            work: 0,
        }
    }

    /// Finds how the words were meant, if they are surely not meant as they are printed.
    pub fn misreading(&mut self, expected: Option<CodePage>) -> Option<Misreading<'a>> {
        let is_utf8 = |word: &SentWord| word.is_cut_short || str::from_utf8(&word.bytes).is_ok();
        if self.printed == Reading::Multibyte(Coding::Utf8) && self.words.iter().all(is_utf8) {
            return None;
        }
        let words = self.words;
        let printed: Vec<PrintedWord> = self.as_printed();
        let mut pairs = words.iter().zip(&printed);
        let has_stray_sign = pairs.any(|(word, printed)| printed.is_stray_sign(word));
        if !has_stray_sign && !is_suspicious(words, &printed) {
            return None;
        }
        let mut needed_bits = CONVINCING_BITS;
        if !has_stray_sign && is_orderly(&printed) {
            needed_bits += UNKNOWN_LANGUAGE_BITS;
        }
        let mut best: Option<Misreading<'a>> = None;
        let mut tried_pages = Vec::new();
        if let Reading::Page(page) = self.printed {
            tried_pages.push(page);
        }
        let high_bytes = self.high_bytes();
        for (reading, handicap_bits) in candidates(expected) {
            // Many pages read the words as an earlier one did, and so cannot do better than it.
            if let Reading::Page(page) = reading {
                if tried_pages
                    .iter()
                    .any(|&tried| agree_on(tried, page, &high_bytes))
                {
                    continue;
                }
                tried_pages.push(page);
            }

            let Some(mut found) = self.try_reading(reading, &printed, needed_bits + handicap_bits)
            else {
                continue;
            };
            found.saved_bits -= handicap_bits;
            let to_beat = best
                .as_ref()
                .map_or(needed_bits - 1, |best| best.saved_bits);
            if found.saved_bits > to_beat {
                best = Some(found);
            }
        }
        best
    }

    /// Whether two pages give the same characters for all the words.
    pub fn reads_alike(&mut self, one: CodePage, other: CodePage) -> bool {
        self.work += self.length_bytes();
        let mut bytes = self.words.iter().flat_map(|word| &word.bytes);
        bytes.all(|&byte| byte.is_ascii() || one.decode(byte) == other.decode(byte))
    }

    /// The first byte that the printed page has no character for, and its word.
    pub fn first_blank(&self) -> Option<(u8, &'a SentWord)> {
        let Reading::Page(page) = self.printed else {
            return None;
        };
        // A0 and FF are the no-break spaces of other pages, so a blank is what was meant.
        let is_blank =
            |&byte: &u8| !matches!(byte, 0..0x80 | 0xa0 | 0xff) && page.decode(byte) == ' ';
        let with_blank =
            |word: &'a SentWord| Some((word.bytes.iter().copied().find(is_blank)?, word));
        self.words.iter().find_map(with_blank)
    }

    /// If `reading` gives Hebrew or Arabic in the order of reading, the first word that shows it.
    pub fn word_in_logical_order(&mut self, reading: Reading) -> Option<&'a SentWord> {
        self.work += self.length_bytes() * WORK_PER_SPELLED_BYTE;
        word_in_logical_order(self.words, reading)
    }

    fn as_printed(&mut self) -> Vec<PrintedWord> {
        let decode = |word: &SentWord| self.printed.decode(&word.bytes);
        let texts: Vec<Vec<char>> = self.words.iter().map(decode).collect();
        let costs = match self.printed {
            Reading::Multibyte(coding) => {
                self.work += self.length_bytes() * WORK_PER_MULTIBYTE_BYTE;
                let bits_of =
                    |word: &SentWord| multibyte_bits(coding, &word.bytes, word.is_cut_short);
                self.words.iter().map(bits_of).collect()
            }
            Reading::Page(_) => {
                let language_count = WrittenLanguage::all().len() as u64;
                self.work += self.length_bytes() * WORK_PER_SCORED_BYTE * language_count;
                lenient_costs(&texts)
            }
        };
        let pairs = texts.into_iter().zip(costs);
        pairs
            .map(|(characters, bits)| PrintedWord { characters, bits })
            .collect()
    }

    /// The case for `reading`, in the language that suits it best.
    ///
    /// It may be `None` if it could not save `least_saving_bits`.
    fn try_reading(
        &mut self,
        reading: Reading,
        printed: &[PrintedWord],
        least_saving_bits: i32,
    ) -> Option<Misreading<'a>> {
        let words = self.words;
        let decode = |word: &SentWord| reading.decode(&word.bytes);
        let texts: Vec<Vec<char>> = words.iter().map(decode).collect();
        if let Reading::Multibyte(coding) = reading {
            self.work += self.length_bytes() * WORK_PER_MULTIBYTE_BYTE;
            // Half of all bytes are half-width katakana, which their own page is there to find.
            let bits_of = |at: usize| {
                let is_half_width = |ch: &&char| matches!(ch, '\u{ff61}'..='\u{ff9f}');
                let chance_bits =
                    texts[at].iter().filter(is_half_width).count() as i32 * HALF_WIDTH_BITS;
                multibyte_bits(coding, &words[at].bytes, words[at].is_cut_short) + chance_bits
            };
            return self.add_up(reading, printed, &texts, bits_of);
        }

        self.work += self.length_bytes() * WORK_PER_SPELLED_BYTE;
        let spell = |text: &Vec<char>| Spelling::new(text, Standard::Strict);
        let spellings: Vec<Spelling> = texts.iter().map(spell).collect();
        // Most pages fail on their symbols and capitals alone, whatever the language.
        let at_best = self.add_up(reading, printed, &texts, |at| spellings[at].least_bits())?;
        if at_best.saved_bits < least_saving_bits {
            return None;
        }
        let mut letters: Vec<char> = spellings
            .iter()
            .flat_map(Spelling::special_letters)
            .collect();
        letters.sort_unstable();
        letters.dedup();

        let mut best: Option<Misreading<'a>> = None;
        for (index, language) in WrittenLanguage::all().iter().enumerate() {
            // The first language is always tried, for text that has only symbols.
            let known = letters.iter().filter(|&&ch| language.has(ch)).count();
            if index > 0 && known * 2 < letters.len().max(1) {
                continue;
            }
            self.work += self.length_bytes() * WORK_PER_SCORED_BYTE;
            let found = self.add_up(reading, printed, &texts, |at| spellings[at].bits(language));
            let saving = |case: &Option<Misreading<'_>>| case.as_ref().map(|it| it.saved_bits);
            if saving(&found) > saving(&best) {
                best = found;
            }
        }
        best
    }

    /// Adds up what each word saves as `texts` has it. Returns `None` if no word saves anything.
    fn add_up(
        &self,
        meant: Reading,
        printed: &[PrintedWord],
        texts: &[Vec<char>],
        bits_of: impl Fn(usize) -> i32,
    ) -> Option<Misreading<'a>> {
        let mut total_bits = 0;
        let mut first_offset = None;
        let mut example = None;
        let mut example_bits = 0;
        for (index, word) in self.words.iter().enumerate() {
            if texts[index] == printed[index].characters {
                continue;
            }
            let saved_bits = printed[index].saving(word, &texts[index], bits_of(index));
            total_bits += saved_bits;
            if saved_bits > 0 {
                first_offset.get_or_insert(word.offset);
            }
            // An early example is easier to find, so a later one must be clearly better.
            if saved_bits * 2 > example_bits * 3 {
                example = Some(word);
                example_bits = saved_bits;
            }
        }
        Some(Misreading {
            meant,
            example: example?,
            offset: first_offset?,
            saved_bits: total_bits,
        })
    }

    /// Each byte above 127 that the words have, once.
    fn high_bytes(&self) -> Vec<u8> {
        let bytes = self.words.iter().flat_map(|word| &word.bytes).copied();
        let mut high_bytes: Vec<u8> = bytes.filter(|byte| !byte.is_ascii()).collect();
        high_bytes.sort_unstable();
        high_bytes.dedup();
        high_bytes
    }

    fn length_bytes(&self) -> u64 {
        self.words.iter().map(|word| word.bytes.len() as u64).sum()
    }
}

fn agree_on(one: CodePage, other: CodePage, high_bytes: &[u8]) -> bool {
    high_bytes.iter().all(|&byte| {
        one.decode(byte) == other.decode(byte) && one.decode_mark(byte) == other.decode_mark(byte)
    })
}

/// The readings to try, each with the bits that are taken off its saving.
fn candidates(expected: Option<CodePage>) -> impl Iterator<Item = (Reading, i32)> {
    static USUAL: LazyLock<Vec<(Reading, i32)>> = LazyLock::new(usual_candidates);
    let expected = expected.map(|page| (Reading::Page(page), -EXPECTATION_BITS));
    expected.into_iter().chain(USUAL.iter().copied())
}

fn usual_candidates() -> Vec<(Reading, i32)> {
    let mut found = Vec::new();
    for (names, handicap_bits) in [(COMMON_PAGES, 0), (RARER_PAGES, RARITY_BITS)] {
        let pages = names.split(' ').filter_map(CodePage::by_name);
        found.extend(pages.map(|page| (Reading::Page(page), handicap_bits)));
    }
    found.extend(CODINGS.map(|coding| (Reading::Multibyte(coding), 0)));
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    fn weighs_rivals(text: &str) -> bool {
        let page = CodePage::by_name("cp850").unwrap();
        let encode = |ch: char| page.encode(ch).unwrap_or(ch as u8);
        let mut words = SentWords::default();
        words.add(&text.chars().map(encode).collect::<Vec<u8>>(), |_| 0);
        let mut printed_only = Contest::new(&words, Reading::Page(page));
        printed_only.as_printed();
        let mut contest = Contest::new(&words, Reading::Page(page));
        contest.misreading(None);
        contest.work > printed_only.work
    }

    #[test]
    fn good_words_make_up_for_slightly_odd_ones_but_not_for_nonsense() {
        let good = "São Descrição Pão Cartão autorização Eletrônica";
        assert!(weighs_rivals("Açaí débito"));
        assert!(!weighs_rivals(&format!("{good} Açaí débito")));
        assert!(weighs_rivals(&format!("{good} Promo├º├úo")));
    }
}
