//! Splits the characters of a word into what depends on the language and what does not.

use super::language::WrittenLanguage;
use super::letters::{as_neighbour, lookalikes, plain_letter};
use super::symbols::{Neighbour, is_drawing, is_horizontal_line, is_vowel_point, symbol_bits};

/// The cost of a capital after a small letter, or of a small letter after two capitals.
const ODD_CASE_BITS: i32 = 8;
/// The cost of each character of a row of equal ones, from the third on.
const REPEAT_BITS: i32 = 3;
/// The same in another reading, where such a row is most likely padding or a rule.
const UNPROVEN_REPEAT_BITS: i32 = 7;
/// No lone letter costs more, since it may be a unit, an initial or a tax class.
const LONE_LETTER_BITS: i32 = 8;
/// No letter of a word in one script other than Latin costs more, since receipts abbreviate.
const ABBREVIATED_LETTER_BITS: i32 = 7;
/// No letter in a list of one language's accented letters, such as "äöüß", costs more.
const LISTED_LETTER_BITS: i32 = 4;
/// What a word costs more if Latin letters stand in it for the ones that they look like.
const LOOKALIKE_BITS: i32 = 3;
/// What a word costs more if only its ASCII letters were made capitals.
const HALF_CAPITALISED_BITS: i32 = 3;
/// What a box or block character costs more in another reading, where it may be mere chance.
const UNPROVEN_DRAWING_BITS: i32 = 4;
/// What a Hebrew or Arabic vowel point costs more in a Latin word.
const STRAY_POINT_BITS: i32 = 15;
/// What Arabic's article says about the order. Pairs miss it, since its reverse is common too.
const ARTICLE_BITS: i32 = 6;

/// Whether a reading gets the benefit of the doubt. Only the one that is printed does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standard {
    Lenient,
    Strict,
}

/// One word, as one code page reads it.
pub(super) struct Spelling {
    standard: Standard,
    /// The unbroken stretches of letters, all made small.
    stretches: Vec<Vec<char>>,
    /// The cost of the symbols and of odd capitals, which is the same in every language.
    fixed_bits: i32,
    /// Whether it has only letters beyond ASCII, and none of them twice.
    is_list: bool,
}

impl Spelling {
    pub fn new(word: &[char], standard: Standard) -> Self {
        let is_new_letter = |(at, ch): (usize, &char)| {
            !ch.is_ascii() && as_neighbour(*ch) == Neighbour::Letter && !word[..at].contains(ch)
        };
        let mut spelling = Self {
            standard,
            stretches: Vec::new(),
            fixed_bits: case_bits(word, standard),
            is_list: word.len() > 1 && word.iter().enumerate().all(is_new_letter),
        };
        let sides: Vec<Neighbour> = word.iter().map(|&ch| as_neighbour(ch)).collect();
        let mut stretch = Vec::new();
        for (index, &ch) in word.iter().enumerate() {
            let before = index.checked_sub(1).map_or(Neighbour::None, |at| sides[at]);
            let after = sides.get(index + 1).copied().unwrap_or(Neighbour::None);
            let is_lenient = standard == Standard::Lenient;
            let may_repeat =
                is_lenient && ch != ' ' || !ch.is_ascii_alphabetic() && is_horizontal_line(ch);
            let is_pattern = is_lenient
                && index >= 2
                && sides[index - 2] == Neighbour::Symbol(ch)
                && before != Neighbour::Letter
                && !is_drawing(ch);
            if may_repeat && (before == Neighbour::Symbol(ch) || is_pattern) {
                continue;
            }
            if sides[index] != Neighbour::Letter {
                spelling.fixed_bits +=
                    symbol_bits(ch, before, after) + doubt_bits(ch, word, standard);
                if !is_vowel_point(ch) && !stretch.is_empty() {
                    spelling.stretches.push(std::mem::take(&mut stretch));
                }
            } else if word[..index].ends_with(&[ch, ch]) {
                spelling.fixed_bits += if is_lenient {
                    REPEAT_BITS
                } else {
                    UNPROVEN_REPEAT_BITS
                };
            } else {
                stretch.push(plain_letter(ch));
            }
        }
        if !stretch.is_empty() {
            spelling.stretches.push(stretch);
        }
        spelling
    }

    /// The letters beyond ASCII.
    pub fn special_letters(&self) -> impl Iterator<Item = char> {
        let letters = self.stretches.iter().flatten().copied();
        letters.filter(|letter| !letter.is_ascii())
    }

    /// Whether a language with the same alphabet as `language` could have this word.
    pub fn could_be_in(&self, language: &WrittenLanguage) -> bool {
        let has_ascii =
            |letters: &Vec<char>| letters.len() < 3 || letters.iter().any(char::is_ascii);
        self.fixed_bits == 0
            && self.stretches.iter().all(has_ascii)
            && self.special_letters().all(|letter| language.has(letter))
    }

    /// What the word costs at least, in any language.
    pub fn least_bits(&self) -> i32 {
        if self.is_list { 0 } else { self.fixed_bits }
    }

    /// The cost of the word in `language`, whichever way round Hebrew and Arabic are sent.
    pub fn bits(&self, language: &WrittenLanguage) -> i32 {
        let mut bits = self.fixed_bits;
        for letters in &self.stretches {
            let mut least = language.bits(letters.iter().copied());
            if language.is_right_to_left() {
                least = least.min(language.bits(letters.iter().rev().copied()));
            }
            bits += least.min(self.excused_bits(letters, language).unwrap_or(least));
        }
        if self.is_list && language.is_latin() && self.special_letters().all(|ch| language.has(ch))
        {
            let count = self.special_letters().count() as i32;
            if self.standard == Standard::Lenient || count > 3 {
                bits = bits.min((count + 1) * LISTED_LETTER_BITS);
            }
        }
        bits
    }

    /// How much likelier the letters are in the order of reading than in the opposite one.
    pub fn logical_order_bits(&self, language: &WrittenLanguage) -> i32 {
        let mut bits = 0;
        for letters in &self.stretches {
            if letters.iter().all(|&letter| language.has(letter)) {
                bits += language.bits(letters.iter().rev().copied());
                bits -= language.bits(letters.iter().copied());
            }
            match letters[..] {
                ['ا', 'ل', _, _, _, ..] => bits += ARTICLE_BITS,
                [.., _, _, _, 'ل', 'ا'] => bits -= ARTICLE_BITS,
                _ => {}
            }
        }
        bits
    }

    /// The cost of letters that are no word, if there is another reason to print them.
    fn excused_bits(&self, letters: &[char], language: &WrittenLanguage) -> Option<i32> {
        let count = letters.len() as i32;
        let is_lenient = self.standard == Standard::Lenient;
        let is_special = |&letter: &char| !letter.is_ascii() && language.has(letter);
        if !letters.iter().all(is_special) {
            return lookalike_bits(letters, language, self.standard);
        }
        if !is_lenient {
            return None;
        }
        if count == 1 {
            return Some(LONE_LETTER_BITS);
        }
        (!language.is_latin()).then_some(count * ABBREVIATED_LETTER_BITS)
    }
}

/// Code page 866 lacks the Ukrainian і, and 437 most Greek capitals, so Latin ones stand in.
fn lookalike_bits(letters: &[char], language: &WrittenLanguage, standard: Standard) -> Option<i32> {
    if language.is_latin() {
        return None;
    }
    let native = |letter: char| {
        if !letter.is_ascii() {
            return language.has(letter).then_some(letter);
        }
        if standard == Standard::Strict && letter != 'i' {
            return None;
        }
        lookalikes(letter)
            .iter()
            .copied()
            .find(|&twin| language.has(twin))
    };
    let word: Option<Vec<char>> = letters.iter().map(|&letter| native(letter)).collect();
    Some(language.bits(word?.into_iter()) + LOOKALIKE_BITS)
}

/// What a symbol costs more because of the word or the reading that it stands in.
fn doubt_bits(symbol: char, word: &[char], standard: Standard) -> i32 {
    if is_vowel_point(symbol) && word.iter().any(char::is_ascii_alphabetic) {
        STRAY_POINT_BITS
    } else if standard == Standard::Strict && is_drawing(symbol) && !is_horizontal_line(symbol) {
        UNPROVEN_DRAWING_BITS
    } else {
        0
    }
}

fn case_bits(word: &[char], standard: Standard) -> i32 {
    let is_small = |ch: char| ch.is_lowercase() && !"ßºªµ".contains(ch);
    // Many programs make capitals of ASCII only, which gives "CRèME".
    let is_half_capitalised = word.iter().filter(|ch| ch.is_ascii_uppercase()).count() > 1
        && !word.iter().any(char::is_ascii_lowercase);
    if is_half_capitalised && standard == Standard::Lenient {
        let has_small = word.iter().any(|&ch| is_small(ch));
        return HALF_CAPITALISED_BITS * i32::from(has_small);
    }
    let mut bits = 0;
    for (index, pair) in word.windows(2).enumerate() {
        let follows_capitals = index > 0 && word[index - 1].is_uppercase();
        let rises = is_small(pair[0]) && pair[1].is_uppercase();
        let falls = follows_capitals && pair[0].is_uppercase() && is_small(pair[1]);
        if rises || falls {
            bits += ODD_CASE_BITS;
        }
    }
    bits
}
