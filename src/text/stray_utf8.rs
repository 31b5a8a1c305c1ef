//! Notices UTF-8 text that was sent to a printer which expects a single-byte code page.
//!
//! Text in a code page can be well-formed UTF-8 by accident, so being well-formed is not enough.

use super::code_page::CodePage;

/// If `bytes` look more like UTF-8 than like text in `page`, returns the position of their first
/// non-ASCII character and the word that holds it.
pub(crate) fn utf8_word(bytes: &[u8], page: CodePage) -> Option<(usize, &str)> {
    let (position, word) = first_non_ascii_word(bytes)?;
    let is_plausible = non_ascii_characters(bytes).all(is_found_on_receipts);
    if !is_plausible || is_utf8_by_accident(bytes, word, page) {
        return None;
    }
    Some((position, word))
}

/// The characters beyond ASCII in the parts of `bytes` that are well-formed UTF-8.
fn non_ascii_characters(bytes: &[u8]) -> impl Iterator<Item = char> {
    bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars())
        .filter(|ch| !ch.is_ascii())
}

/// The position of the first well-formed character beyond ASCII, and the word that holds it.
fn first_non_ascii_word(bytes: &[u8]) -> Option<(usize, &str)> {
    let mut chunk_start = 0;
    for chunk in bytes.utf8_chunks() {
        let text = chunk.valid();
        if let Some(position) = text.find(|ch: char| !ch.is_ascii()) {
            let word_start = text[..position].rfind(' ').map_or(0, |space| space + 1);
            let word = text[word_start..].split(' ').next()?;
            return Some((chunk_start + position, word));
        }
        chunk_start += text.len() + chunk.invalid().len();
    }
    None
}

fn is_utf8_by_accident(bytes: &[u8], first_word: &str, page: CodePage) -> bool {
    let well_formed = non_ascii_characters(bytes).count();
    let malformed = bytes
        .utf8_chunks()
        .filter(|chunk| !chunk.invalid().is_empty())
        .count();
    let has_latin = first_word.bytes().any(|byte| byte.is_ascii_alphabetic());

    // Real UTF-8 has a few malformed sequences too, when a client draws borders from the code page
    // or cuts a column short in the middle of a character. But the well-formed ones outnumber them.
    let enough_well_formed = if has_latin {
        malformed.max(2)
    } else {
        4 * malformed
    };
    if malformed > 0 && well_formed < enough_well_formed {
        return true;
    }
    match well_formed {
        // Two accented letters side by side, as in BALÍČEK, can spell one letter of another script.
        1 if has_latin => non_ascii_characters(bytes)
            .all(|ch| matches!(ch, '\u{500}'..='\u{1dff}' | '\u{4e00}'..='\u{d7a3}')),
        // A few box corners, or a short Thai or Cyrillic word, can be valid UTF-8 too.
        1..4 => !has_latin && is_one_script(bytes, page),
        _ => false,
    }
}

/// Whether `page` reads all the high bytes as one script other than Latin, or as box characters.
fn is_one_script(bytes: &[u8], page: CodePage) -> bool {
    // Each of these scripts lies within one block of 128 code points, and Greek is the first.
    const BLOCK_SIZE: u32 = 128;
    const GREEK_BLOCK: u32 = 0x380 / BLOCK_SIZE;

    let mut blocks = bytes
        .iter()
        .filter(|byte| !byte.is_ascii())
        .map(|&byte| u32::from(page.decode(byte)) / BLOCK_SIZE);
    let Some(first) = blocks.next() else {
        return false;
    };
    first >= GREEK_BLOCK && blocks.all(|block| block == first)
}

fn is_found_on_receipts(ch: char) -> bool {
    matches!(ch,
        '\u{80}'..='\u{17f}' // Western and Central European letters
        | 'Ə' | 'ə' | 'ʻ' | 'ʼ' // Azerbaijani and Uzbek
        | '\u{1a0}'..='\u{1b0}' // Vietnamese
        | '\u{218}'..='\u{21b}' // Romanian
        | '\u{300}'..='\u{323}' // Combining accents
        | '\u{384}'..='\u{4ff}' // Greek and Cyrillic
        | '\u{530}'..='\u{6ff}' // Armenian, Hebrew and Arabic
        | '\u{900}'..='\u{10ff}' // From Devanagari to Georgian
        | '\u{1200}'..='\u{137f}' // Ethiopic
        | '\u{1780}'..='\u{17ff}' // Khmer
        | '\u{1e00}'..='\u{1eff}' // More accented Latin letters
        | '\u{2000}'..='\u{27bf}' | '\u{2b50}' // Punctuation, currencies, boxes and symbols
        | '\u{3000}'..='\u{30ff}' // CJK punctuation and kana
        | '\u{4e00}'..='\u{9fff}' // CJK ideographs
        | '\u{ac00}'..='\u{d7a3}' // Hangul
        | '\u{fb50}'..='\u{ffef}' // Arabic presentation forms and full-width forms
        | '\u{1f000}'..='\u{1faff}' // Emoji
    )
}
