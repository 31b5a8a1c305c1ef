//! Spots the mistakes that a printer obeys without complaint.

use super::state::{Printer, Wrap};
use crate::diagnostic::Code;
use crate::escape::{count, quote};
use crate::profile::{CommandSet, Language};
use crate::sheet::{Content, Item};
use crate::text::{CodePage, Numbering};

/// A line that runs over by this many characters was surely meant to fit.
const FEW_CHARACTERS: usize = 6;
/// A gap of this many rows between two images can be a blank line put there on purpose.
const BAND_ROWS: u32 = 24;

impl Printer {
    /// Called as a full line is about to wrap at the character at `offset`.
    pub(super) fn remember_wrap(&mut self, offset: u64) {
        match &mut self.job.wrap {
            Some(wrap) => wrap.count = wrap.count.saturating_add(1),
            None => self.job.wrap = Some(Wrap { offset, first_part: joined_text(self.line.items().iter()), count: 1 }),
        }
    }

    /// Called as the job ends a line: prose may wrap, but columns, rules and near misses were meant to fit.
    pub(super) fn end_wrapped_line(&mut self) {
        let Some(Wrap { offset, first_part, count: 1 }) = self.job.wrap.take() else { return };
        let rest = joined_text(self.line.items().iter());
        let (fitted, over) = (first_part.chars().count(), rest.chars().count());
        let characters: Vec<char> = first_part.chars().collect();
        let is_laid_out = characters.windows(4).any(|run| run.iter().all(|&ch| ch == run[0] && !ch.is_alphanumeric()));
        // A narrow column is meant to wrap.
        let is_full_width = self.area().width_dots * 2 > self.profile.width_dots;
        if is_full_width && over > 0 && over * 2 <= fitted && (over <= FEW_CHARACTERS || is_laid_out) {
            self.journal.report_at(
                Code::LineOverflow,
                offset,
                format_args!(
                    "the line is {} too long for the {fitted} that fit, so {} wraps; shorten it, or check --printer and --width",
                    count(over as u64, "character"),
                    quote(&rest)
                ),
            );
        }
    }

    /// Called after something was printed: one picture sent in bands should have no paper between them.
    pub(super) fn look_for_stripes(&mut self) {
        let is_image = |item: &Item| matches!(item.content, Content::Image { .. });
        let (gap_count, was_reported) = std::mem::take(&mut self.job.stripes);
        let [.., above, below] = &self.roll.items[..] else { return };
        let (upper, lower) = (above.bounds, below.bounds);
        if !is_image(above) || !is_image(below) || (upper.x, upper.width) != (lower.x, lower.width) {
            return;
        }
        let gap = lower.y.saturating_sub(upper.bottom());
        if gap == 0 || gap >= 2 * BAND_ROWS {
            return;
        }
        let (last_row, first_row) = (self.roll.ink.row(upper.bottom() - 1), self.roll.ink.row(lower.y));
        let ink_runs_on = last_row.iter().zip(first_row).any(|(a, b)| a & b != 0);
        let is_stripe = ink_runs_on && (gap < BAND_ROWS || gap_count > 0 && upper.height <= BAND_ROWS);
        self.job.stripes = (gap_count.saturating_add(1), was_reported || is_stripe);
        if is_stripe && !was_reported {
            let fix = match (&below.content, self.language) {
                (Content::Image { is_band: true }, Language::Star) => "set the line spacing to 24 dots with ESC 0",
                (Content::Image { is_band: true }, _) => "set the line spacing to 24 dots or less, as with ESC 3 0",
                _ => "a raster image feeds its own height, so send no feed between its parts",
            };
            let message =
                format_args!("{} of white cut across the picture between its bands; {fix}", count(gap, "row"));
            self.journal.report_at(Code::ImageStripes, below.offset, message);
        }
    }

    /// Called with text that is about to be read through a code page.
    pub(super) fn look_for_utf8(&mut self, bytes: &[u8]) {
        let page = self.settings.code_page;
        let Some((at, word)) = utf8_word(bytes, page) else { return };
        self.journal.spend(5_000);
        let foreign = || bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|ch| !ch.is_ascii());
        let holds_it = |page: CodePage| foreign().all(|ch| page.encode(ch).is_some());
        let (command, mut pages): (_, Vec<_>) = match self.language {
            Language::Star => ("ESC GS t", Numbering::by_name("star").into_iter().flat_map(Numbering::pages).collect()),
            _ => ("ESC t", (0..=255).filter_map(|n| Some((n, self.profile.numbered_page(n)?))).collect()),
        };
        // The page in force, then Windows-1252 and the other common pages, before the national variants of PC437.
        pages.sort_by_key(|&(n, other)| (other != page, other.name() != "cp1252", n < 16));
        let fix = match pages.into_iter().find(|&(_, page)| holds_it(page)) {
            Some((n, page)) => format!("encode the text as {}, which {command} {n} selects", page.name()),
            None if holds_it(page) => format!("encode the text as {}", page.name()),
            None if self.profile.commands.has(CommandSet::Kanji) => {
                "no one code page holds it, so switch the printer to UTF-8 or give --multibyte utf-8".to_owned()
            }
            None => "no one code page of this printer holds it, so print it as an image".to_owned(),
        };
        let garbled: String =
            word.bytes().map(|byte| if byte < 0x80 { byte.into() } else { page.decode(byte) }).collect();
        self.journal.report_at(
            Code::Utf8Text,
            self.journal.source_of(at..at).start,
            format_args!(
                "{} was sent as UTF-8, which {} prints as {}; {fix}",
                quote(word),
                page.name(),
                quote(&garbled)
            ),
        );
    }
}

pub(super) fn joined_text<'a>(items: impl Iterator<Item = &'a Item>) -> String {
    items.filter_map(Item::as_text).map(|run| &*run.text).collect()
}

/// The first word of `bytes` that is UTF-8 and not also sensible in `page`, with the place of its first foreign byte.
fn utf8_word(bytes: &[u8], page: CodePage) -> Option<(usize, &str)> {
    let text = str::from_utf8(bytes).ok()?;
    let at = text.find(|ch: char| !ch.is_ascii())?;
    let foreign = || text.chars().filter(|ch| !ch.is_ascii());
    let start = text[..at].rfind(' ').map_or(0, |space| space + 1);
    let word = text[start..].split(' ').next()?;
    // A few box corners, or a short Thai or Cyrillic word, can be valid UTF-8 by chance.
    let mut blocks = bytes.iter().filter(|byte| !byte.is_ascii()).map(|&byte| u32::from(page.decode(byte)) >> 7);
    let is_one_script = blocks.next().is_some_and(|first| first >= 7 && blocks.all(|block| block == first));
    let has_latin = word.bytes().any(|byte| byte.is_ascii_alphabetic());
    let is_chance = is_one_script && !has_latin && foreign().count() < 4;
    (foreign().all(is_found_on_receipts) && !is_chance).then_some((at, word))
}

fn is_found_on_receipts(ch: char) -> bool {
    matches!(ch,
        '\u{80}'..='\u{17f}' | '\u{1a0}'..='\u{1b0}' | '\u{218}'..='\u{21b}' | '\u{300}'..='\u{323}' | '\u{384}'..='\u{4ff}'
        | '\u{530}'..='\u{6ff}' | '\u{900}'..='\u{10ff}' | '\u{1e00}'..='\u{1eff}' | '\u{2000}'..='\u{27bf}' | '\u{2b50}'
        | '\u{3000}'..='\u{30ff}' | '\u{4e00}'..='\u{9fff}' | '\u{ac00}'..='\u{d7a3}' | '\u{fb50}'..='\u{ffef}'
        | '\u{1f000}'..='\u{1faff}')
}
