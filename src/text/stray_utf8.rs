//! Tells UTF-8 that was sent to a code page from text that only happens to be well-formed UTF-8.

use super::code_page::CodePage;

/// The first word of `bytes` that is UTF-8 and not also sensible in `page`, with the place of its first foreign byte.
pub(crate) fn utf8_word(bytes: &[u8], page: CodePage) -> Option<(usize, &str)> {
    let foreign = || {
        bytes
            .utf8_chunks()
            .flat_map(|chunk| chunk.valid().chars())
            .filter(|ch| !ch.is_ascii())
    };
    let (at, word) = first_foreign_word(bytes)?;
    // A client that draws borders from the page, or cuts a column short by bytes, leaves a few that are not UTF-8.
    let stray_count = bytes
        .utf8_chunks()
        .filter(|chunk| !chunk.invalid().is_empty())
        .count();
    let has_latin = word.bytes().any(|byte| byte.is_ascii_alphabetic());
    let is_chance = match foreign().count() {
        count
            if stray_count > 0
                && (count < stray_count.max(2) || !has_latin && count < 4 * stray_count) =>
        {
            true
        }
        // Two accented letters side by side, as in BALÍČEK, can spell a lone letter of another script.
        1 if has_latin => {
            foreign().all(|ch| matches!(ch, '\u{500}'..='\u{1dff}' | '\u{4e00}'..='\u{d7a3}'))
        }
        // A few box corners, or a short Thai or Cyrillic word, can be valid UTF-8 too.
        1..4 => !has_latin && is_one_script(bytes, page),
        _ => false,
    };
    (foreign().all(is_found_on_receipts) && !is_chance).then_some((at, word))
}

fn first_foreign_word(bytes: &[u8]) -> Option<(usize, &str)> {
    let mut passed = 0;
    bytes.utf8_chunks().find_map(|chunk| {
        let (text, chunk_start) = (chunk.valid(), passed);
        passed += text.len() + chunk.invalid().len();
        let at = text.find(|ch: char| !ch.is_ascii())?;
        let start = text[..at].rfind(' ').map_or(0, |space| space + 1);
        Some((chunk_start + at, text[start..].split(' ').next()?))
    })
}

/// Whether `page` reads all the high bytes as one script other than Latin, or as box characters.
fn is_one_script(bytes: &[u8], page: CodePage) -> bool {
    let mut blocks = bytes
        .iter()
        .filter(|byte| !byte.is_ascii())
        .map(|&byte| u32::from(page.decode(byte)) >> 7);
    blocks
        .next()
        .is_some_and(|first| first >= 7 && blocks.all(|block| block == first))
}

fn is_found_on_receipts(ch: char) -> bool {
    matches!(ch,
        '\u{80}'..='\u{17f}' | 'Ə' | 'ə' | 'ʻ' | 'ʼ' | '\u{1a0}'..='\u{1b0}' | '\u{218}'..='\u{21b}' | '\u{300}'..='\u{323}'
        | '\u{384}'..='\u{4ff}' | '\u{530}'..='\u{6ff}' | '\u{900}'..='\u{10ff}' | '\u{1200}'..='\u{137f}'
        | '\u{1780}'..='\u{17ff}' | '\u{1e00}'..='\u{1eff}' | '\u{2000}'..='\u{27bf}' | '\u{2b50}'
        | '\u{3000}'..='\u{30ff}' | '\u{4e00}'..='\u{9fff}' | '\u{ac00}'..='\u{d7a3}' | '\u{fb50}'..='\u{ffef}'
        | '\u{1f000}'..='\u{1faff}')
}
