//! The printed side of the contest: what each word costs, and what another reading of it saves.

use super::SentWord;
use super::language::WrittenLanguage;
use super::spelling::{Spelling, Standard};
use super::symbols::is_odd_beside_price;

/// This is taken off each word's saving, so that many slight ones do not add up by chance.
const TOLL_BITS: i32 = 2;
/// No word counts for more against a reading, since a job may mix right and wrong text.
const WORST_LOSS_BITS: i32 = 10;
/// A word that makes no sense in either reading counts this much against the other one.
const NONSENSE_BITS: i32 = 4;
/// What a printed word costs more if it is not in the language of most of the others.
const FOREIGN_WORD_BITS: i32 = 4;
/// The saving from a euro or pound sign beside a price, in place of a stray letter.
const CURRENCY_BITS: i32 = 22;
/// Other readings are tried only if the printed words cost this much more than ordinary ones.
const SUSPICIOUS_BITS: i32 = 4;
/// A word that costs less than an ordinary one makes up for no more than this in the others.
const MOST_CREDIT_BITS: i32 = 3;
/// No other word makes up for one that costs this much more than an ordinary one.
const GLARING_BITS: i32 = 8;
/// This many equal letters in a row may have been meant as a rule.
const SHORTEST_RULE: usize = 8;

/// A word as it is printed.
pub(super) struct PrintedWord {
    pub characters: Vec<char>,
    pub bits: i32,
}

impl PrintedWord {
    /// Whether `word` stands beside a price, where this reading of it has no meaning.
    pub fn is_stray_sign(&self, word: &SentWord) -> bool {
        word.is_beside_price
            && match self.characters[..] {
                // The byte begins a multi-byte character that never ends.
                [] => true,
                [ch, ..] => {
                    is_odd_beside_price(ch) || matches!(ch, ' ' | char::REPLACEMENT_CHARACTER)
                }
            }
    }

    /// What is saved if `word` is `text`, which costs `bits`.
    pub fn saving(&self, word: &SentWord, text: &[char], bits: i32) -> i32 {
        if matches!(text, ['€' | '£']) && self.is_stray_sign(word) {
            return CURRENCY_BITS;
        }
        let saved_bits = (self.bits - bits - TOLL_BITS).max(-WORST_LOSS_BITS);
        // Nonsense that is less bad than other nonsense proves nothing.
        let is_unreadable = |&ch: &char| matches!(ch, ' ' | char::REPLACEMENT_CHARACTER);
        if text.iter().any(is_unreadable) {
            return -WORST_LOSS_BITS;
        }
        if bits > plausible_bits(word) {
            return saved_bits.min(-NONSENSE_BITS);
        }
        saved_bits
    }
}

/// Whether the words are odd enough for other readings to be worth trying.
///
/// Any real text has a few words that are a little odd, so those that read well count against them.
pub(super) fn is_suspicious(words: &[SentWord], printed: &[PrintedWord]) -> bool {
    let is_rule = |row: &[char]| row[0].is_alphabetic() && row.iter().all(|&ch| ch == row[0]);
    let mut excess_bits = 0;
    for (word, printed) in words.iter().zip(printed) {
        let odd_bits = printed.bits - ordinary_bits(word);
        if odd_bits >= GLARING_BITS || printed.characters.windows(SHORTEST_RULE).any(is_rule) {
            return true;
        }
        excess_bits += odd_bits.max(-MOST_CREDIT_BITS);
    }
    excess_bits >= SUSPICIOUS_BITS
}

/// Whether the words are Latin, with no odd symbols or capitals, and a few accents of one alphabet.
pub(super) fn is_orderly(words: &[PrintedWord]) -> bool {
    let spell = |word: &PrintedWord| Spelling::new(&word.characters, Standard::Lenient);
    let spellings: Vec<Spelling> = words.iter().map(spell).collect();
    let mut latin = WrittenLanguage::all()
        .iter()
        .filter(|language| language.is_latin());
    latin.any(|language| spellings.iter().all(|word| word.could_be_in(language)))
}

/// The cost of each word, if most are in one language and any may be in another.
pub(super) fn lenient_costs(texts: &[Vec<char>]) -> Vec<i32> {
    let spell = |text: &Vec<char>| Spelling::new(text, Standard::Lenient);
    let spellings: Vec<Spelling> = texts.iter().map(spell).collect();
    let costs_in = |language| spellings.iter().map(|it| it.bits(language)).collect();
    let mut by_language: Vec<Vec<i32>> = WrittenLanguage::all().iter().map(costs_in).collect();
    for index in 0..texts.len() {
        let least = by_language.iter().map(|costs| costs[index]).min();
        let as_foreign = least.unwrap_or_default() + FOREIGN_WORD_BITS;
        for costs in &mut by_language {
            costs[index] = costs[index].min(as_foreign);
        }
    }
    let cheapest = by_language
        .into_iter()
        .min_by_key(|costs| costs.iter().sum::<i32>());
    cheapest.unwrap_or_default()
}

/// What a real word of this length usually costs.
fn ordinary_bits(word: &SentWord) -> i32 {
    4 * word.bytes.len() as i32 + 4
}

/// The most that a real word of this length is likely to cost.
fn plausible_bits(word: &SentWord) -> i32 {
    6 * word.bytes.len() as i32 + 8
}
