//! How likely a character other than a letter is, given its neighbours.

/// These stand next to letters as often as not.
const PUNCTUATION: &str = "«»“”„‘’–—…¡¿°ºª²³®™µ،؛؟׳״｡｢｣､･";
/// The punctuation that never follows a letter, and that which never comes before one.
const OPENING: &str = "„¡¿";
const CLOSING: &str = "ª²³®™";
/// These may stand between two letters as well.
const JOINERS: &str = "’´·–—\u{a0}\u{ad}ـ־";
/// These usually stand beside a number or alone.
const SIGNS: &str = "€£¥¢₪฿₫₧№±×÷½¼¾•∙§©■√≈≤≥円年月日時分秒〒";

const VERTICALS: &str = "│║";
const HORIZONTALS: &str = "─═";
const SINGLE_ARM_LEFT: &str = "─┐┘┤┬┴┼╖╜╢╥╨╫╮╯";
const SINGLE_ARM_RIGHT: &str = "─┌└├┬┴┼╓╙╟╥╨╫╭╰";
const DOUBLE_ARM_LEFT: &str = "═╗╝╣╦╩╬╕╛╡╤╧╪";
const DOUBLE_ARM_RIGHT: &str = "═╔╚╠╦╩╬╒╘╞╤╧╪";

const USUAL_BITS: i32 = 6;
const UNUSUAL_BITS: i32 = 12;
/// The cost of a piece of a drawing that carries on from the one before.
const CONTINUATION_BITS: i32 = 2;
/// What each neighbour adds that a character is seldom seen with.
const ODD_NEIGHBOUR_BITS: i32 = 5;
const BLANK_BITS: i32 = 20;

/// What stands on one side of a character, within its word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Neighbour {
    None,
    Letter,
    Symbol(char),
}

/// The cost of `symbol` between its neighbours, in bits.
pub(super) fn symbol_bits(symbol: char, before: Neighbour, after: Neighbour) -> i32 {
    let is_letter = |side| i32::from(side == Neighbour::Letter);
    let letters = is_letter(before) + is_letter(after);
    if symbol == ' ' || symbol == char::REPLACEMENT_CHARACTER {
        return BLANK_BITS;
    }
    if symbol.is_ascii() || is_native_digit(symbol) {
        return USUAL_BITS - 1 + letters * ODD_NEIGHBOUR_BITS * i32::from(!symbol.is_ascii());
    }
    if is_drawing(symbol) {
        let is_in_rule = [before, after].contains(&Neighbour::Symbol(symbol));
        let may_touch_text = VERTICALS.contains(symbol) || is_in_rule;
        let touching_bits = if may_touch_text { 1 } else { UNUSUAL_BITS };
        return drawing_bits(symbol, before) + letters * touching_bits;
    }
    let crowding_bits = match before {
        Neighbour::Symbol(other) if !other.is_ascii() && !is_drawing(other) => ODD_NEIGHBOUR_BITS,
        _ => 0,
    };
    let own_bits = if JOINERS.contains(symbol) {
        USUAL_BITS + letters
    } else if is_vowel_point(symbol) {
        UNUSUAL_BITS - letters.min(1) * USUAL_BITS
    } else if PUNCTUATION.contains(symbol) {
        let is_misplaced = letters == 2
            || before == Neighbour::Letter && OPENING.contains(symbol)
            || after == Neighbour::Letter && CLOSING.contains(symbol);
        USUAL_BITS + letters + i32::from(is_misplaced) * UNUSUAL_BITS
    } else if SIGNS.contains(symbol) {
        USUAL_BITS + letters * ODD_NEIGHBOUR_BITS
    } else {
        UNUSUAL_BITS + letters * ODD_NEIGHBOUR_BITS
    };
    own_bits + crowding_bits
}

/// The lines of a real drawing join up, whereas letters misread as box characters do not.
fn drawing_bits(piece: char, before: Neighbour) -> i32 {
    let Neighbour::Symbol(previous) = before else {
        return USUAL_BITS;
    };
    if !is_drawing(previous) {
        return USUAL_BITS;
    }
    if is_block(previous) && is_block(piece) {
        return CONTINUATION_BITS;
    }
    let single = [
        SINGLE_ARM_RIGHT.contains(previous),
        SINGLE_ARM_LEFT.contains(piece),
    ];
    let double = [
        DOUBLE_ARM_RIGHT.contains(previous),
        DOUBLE_ARM_LEFT.contains(piece),
    ];
    if single == [true; 2] || double == [true; 2] {
        CONTINUATION_BITS
    } else if single == [false; 2] && double == [false; 2] {
        USUAL_BITS
    } else {
        UNUSUAL_BITS
    }
}

/// Whether Unicode calls `ch` a letter although it takes no part in spelling.
pub(super) fn is_letterlike_symbol(ch: char) -> bool {
    let is_listed = [PUNCTUATION, JOINERS, SIGNS]
        .iter()
        .any(|list| list.contains(ch));
    is_listed || is_vowel_point(ch) || matches!(ch, 'ƒ' | 'ⁿ' | 'ˆ' | 'ˇ')
}

pub(super) fn is_drawing(ch: char) -> bool {
    matches!(ch, '\u{2500}'..='\u{259f}')
}

pub(super) fn is_horizontal_line(ch: char) -> bool {
    HORIZONTALS.contains(ch)
}

/// Whether `ch`, alone beside a price, can only be a currency sign that went wrong.
pub(super) fn is_odd_beside_price(ch: char) -> bool {
    // These are words, the signs for a diameter and for the dong.
    const MEANINGFUL_LETTERS: &str = "àáéèÀÁÉÈøØđĐ";
    let is_latin_letter = matches!(ch, 'À'..='ž') && ch.is_alphabetic();
    let is_corner = is_drawing(ch) && !is_block(ch) && !is_horizontal_line(ch);
    is_latin_letter && !MEANINGFUL_LETTERS.contains(ch) || is_corner && !"│║├└".contains(ch)
}

/// The vowel points of Hebrew and Arabic.
pub(super) fn is_vowel_point(ch: char) -> bool {
    matches!(ch, '\u{5b0}'..='\u{5bd}' | '\u{5c1}' | '\u{5c2}' | '\u{64b}'..='\u{652}' | '\u{fe7d}')
}

fn is_block(ch: char) -> bool {
    matches!(ch, '\u{2580}'..='\u{259f}')
}

fn is_native_digit(ch: char) -> bool {
    matches!(ch, '٠'..='٩' | '۰'..='۹' | '๐'..='๙')
}
