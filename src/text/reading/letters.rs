//! Which characters are letters, and which letters count as the same one.

use super::symbols::{Neighbour, is_drawing, is_letterlike_symbol};
use crate::text::is_thai_mark;

pub(super) fn as_neighbour(ch: char) -> Neighbour {
    // The letters of the commonest alphabets need no search of Unicode's tables, nor does drawing.
    if is_common_letter(ch) {
        return Neighbour::Letter;
    }
    if is_drawing(ch) {
        return Neighbour::Symbol(ch);
    }
    let is_tone = is_thai_mark(ch) || matches!(ch, '\u{300}'..='\u{323}');
    if is_tone || ch.is_alphabetic() && !is_letterlike_symbol(ch) {
        Neighbour::Letter
    } else {
        Neighbour::Symbol(ch)
    }
}

fn is_common_letter(ch: char) -> bool {
    let is_latin = matches!(ch, 'A'..='Z' | 'a'..='z' | 'À'..='ž') && !matches!(ch, '×' | '÷');
    let is_greek = matches!(ch, 'Α'..='Ρ' | 'Σ'..='ώ');
    let is_cyrillic = matches!(ch, 'Ѐ'..='џ');
    let is_hebrew = matches!(ch, 'א'..='ת');
    let is_arabic = matches!(ch, 'ء'..='غ' | 'ف'..='ي');
    let is_thai = matches!(ch, 'ก'..='ะ');
    is_latin || is_greek || is_cyrillic || is_hebrew || is_arabic || is_thai
}

/// The Cyrillic and Greek letters that clients use a Latin one for.
pub(super) fn lookalikes(latin: char) -> &'static [char] {
    match latin {
        'a' => &['а', 'α'],
        'b' => &['в', 'β'],
        'c' => &['с'],
        'e' => &['е', 'ε'],
        'h' => &['н', 'η'],
        'i' => &['і', 'ι'],
        'k' => &['к', 'κ'],
        'm' => &['м', 'μ'],
        'n' => &['ν'],
        'o' => &['о', 'ο'],
        'p' => &['р', 'ρ'],
        't' => &['т', 'τ'],
        'x' => &['х', 'χ'],
        'y' => &['у', 'υ'],
        'z' => &['ζ'],
        _ => &[],
    }
}

/// The small letter for a capital, or the plain letter for one of Arabic's joined forms.
pub(super) fn plain_letter(ch: char) -> char {
    /// The letter of each form from U+FE80 on. A ligature of lam and alef counts as lam.
    const JOINED_FORMS: &str = "\
        ءآآأأؤؤإإئئئئااببببةةتتتتثثثثججججححححخخخخددذذررزز\
        سسسسششششصصصصضضضضططططظظظظععععغغغغففففققققككككللللممممننننههههووىىييييلللللللل";
    let plain = match ch {
        '\u{fb56}'..='\u{fb59}' => Some('پ'),
        '\u{fb7a}'..='\u{fb7d}' => Some('چ'),
        '\u{fb8a}'..='\u{fb8b}' => Some('ژ'),
        '\u{fb8e}'..='\u{fb91}' => Some('ک'),
        '\u{fb92}'..='\u{fb95}' => Some('گ'),
        '\u{fbfc}'..='\u{fbff}' => Some('ی'),
        '\u{fe80}'..='\u{fefc}' => JOINED_FORMS.chars().nth(ch as usize - 0xfe80),
        _ => ch.to_lowercase().next(),
    };
    plain.unwrap_or(ch)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_cut_for_common_letters_agrees_with_unicode() {
        for letter in ('\0'..='\u{ffff}').filter(|&ch| is_common_letter(ch)) {
            assert!(
                letter.is_alphabetic() && !is_letterlike_symbol(letter),
                "{letter}"
            );
        }
    }
}
