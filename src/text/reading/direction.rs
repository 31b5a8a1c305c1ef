//! Tells Hebrew and Arabic in the order of reading from the same text reversed for a printer.

use super::language::WrittenLanguage;
use super::spelling::{Spelling, Standard};
use super::{Reading, SentWord};

/// Text is in logical order if that is likelier than visual order by this much.
const CONVINCING_BITS: i32 = 11;
/// No one word says more than this. Hebrew's final letters let a single word settle the matter.
const MOST_HEBREW_BITS: i32 = 20;
const MOST_ARABIC_BITS: i32 = 10;

/// If `reading` gives words in the order of reading, the first that shows it.
pub(super) fn word_in_logical_order(words: &[SentWord], reading: Reading) -> Option<&SentWord> {
    let mut first = None;
    let mut for_bits = 0;
    let mut against_bits = 0;
    for word in words.iter().filter(|word| !word.is_cut_short) {
        let bits = logical_order_bits(&reading.decode(&word.bytes));
        if bits > 0 {
            first.get_or_insert(word);
            for_bits += bits;
        } else {
            against_bits -= bits;
        }
    }
    let is_clear = for_bits - against_bits >= CONVINCING_BITS && for_bits > 2 * against_bits;
    first.filter(|_| is_clear)
}

/// What one word says for logical order, or if negative, against it.
fn logical_order_bits(word: &[char]) -> i32 {
    let is_hebrew = word.iter().any(|ch| matches!(ch, '\u{5d0}'..='\u{5ea}'));
    let is_arabic = |ch: &char| matches!(ch, '\u{621}'..='\u{6ff}' | '\u{fb50}'..='\u{fefc}');
    if !is_hebrew && !word.iter().any(is_arabic) {
        return 0;
    }
    let spelling = Spelling::new(word, Standard::Strict);
    let languages = WrittenLanguage::all()
        .iter()
        .filter(|it| it.is_right_to_left());
    let Some(language) = languages.min_by_key(|language| spelling.bits(language)) else {
        return 0;
    };
    let bits = spelling.logical_order_bits(language);
    if is_hebrew {
        return bits.clamp(-MOST_HEBREW_BITS, MOST_HEBREW_BITS);
    }
    // Arabic script spells foreign names in ways that its own words never have.
    (bits * 2 / 3).clamp(-MOST_ARABIC_BITS, MOST_ARABIC_BITS)
}
