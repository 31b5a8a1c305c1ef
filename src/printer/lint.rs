//! Spots the mistakes that a printer obeys without complaint.

use super::state::{Printer, Wrap};
use crate::message::escape::{count, quote};
use crate::profile::{CommandSet, Language};
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::{Content, Item};
use crate::text::{CodePage, Numbering, utf8_word};

/// A line that runs over by this many characters was surely meant to fit.
const FEW_CHARACTERS: usize = 6;
/// A gap of this many rows between two images can be a blank line put there on purpose.
const BAND_ROWS: u32 = 24;

impl Printer {
    /// Called as a full line is about to wrap at the character at `offset`.
    pub(super) fn remember_wrap(&mut self, offset: u64) {
        match &mut self.job.wrap {
            Some(wrap) => wrap.count = wrap.count.saturating_add(1),
            None => {
                self.job.wrap = Some(Wrap {
                    offset,
                    first_part: joined_text(self.line.items().iter()),
                    count: 1,
                })
            }
        }
    }

    /// Called as the job ends a line: prose may wrap, but columns, rules and near misses were meant to fit.
    pub(super) fn end_wrapped_line(&mut self) {
        let Some(Wrap {
            offset,
            first_part,
            count: 1,
        }) = self.job.wrap.take()
        else {
            return;
        };
        let rest = joined_text(self.line.items().iter());
        let (fitted, over) = (first_part.chars().count(), rest.chars().count());
        let characters: Vec<char> = first_part.chars().collect();
        let is_laid_out = characters
            .windows(4)
            .any(|run| run.iter().all(|&ch| ch == run[0] && !ch.is_alphanumeric()));
        // A narrow column is meant to wrap.
        let is_full_width = self.area().width_dots * 2 > self.profile.width_dots;
        let is_near_miss = over * 2 <= fitted && (over <= FEW_CHARACTERS || is_laid_out);
        // A total padded for the normal size and printed at double width breaks in its gap, and takes two lines.
        let is_enlarged = self
            .line
            .items()
            .iter()
            .filter_map(Item::as_text)
            .any(|run| run.style.width_factor > 1);
        let breaks_in_gap =
            first_part.ends_with("  ") && rest.starts_with("  ") && !rest.ends_with(' ');
        let is_padded_for_normal_size = is_enlarged && breaks_in_gap && over == fitted;
        if is_full_width && over > 0 && (is_near_miss || is_padded_for_normal_size) {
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
        let [.., above, below] = &self.roll.items[..] else {
            return;
        };
        let (upper, lower) = (above.bounds, below.bounds);
        if !is_image(above) || !is_image(below) || (upper.x, upper.width) != (lower.x, lower.width)
        {
            return;
        }
        let gap = lower.y.saturating_sub(upper.bottom());
        if gap == 0 || gap >= 2 * BAND_ROWS {
            return;
        }
        let (last_row, first_row) = (
            self.roll.ink.row(upper.bottom() - 1),
            self.roll.ink.row(lower.y),
        );
        // Nearby dots count, as those of a dithered picture seldom line up.
        let ink_runs_on = last_row
            .iter()
            .zip(first_row)
            .any(|(&above, &below)| above != 0 && below != 0);
        let is_stripe =
            ink_runs_on && (gap < BAND_ROWS || gap_count > 0 && upper.height <= BAND_ROWS);
        self.job.stripes = (gap_count.saturating_add(1), was_reported || is_stripe);
        if is_stripe && !was_reported {
            let fix = match (&below.content, self.language) {
                (Content::Image { is_band: true }, Language::Star) => {
                    "set the line spacing to 24 dots with ESC 0"
                }
                (Content::Image { is_band: true }, _)
                    if upper.height + gap == BAND_ROWS * self.profile.dpi / 180
                        && self.profile.dpi > 180 =>
                {
                    "the spacing suits a 180 dpi model, so check --printer, or send ESC 3 0"
                }
                (Content::Image { is_band: true }, _) => {
                    "set the line spacing to 24 dots or less, as with ESC 3 0"
                }
                _ => "a raster image feeds its own height, so send no feed between its parts",
            };
            let message = format_args!(
                "{} of white cut across the picture between its bands; {fix}",
                count(gap, "row")
            );
            self.journal
                .report_at(Code::ImageStripes, below.offset, message);
        }
    }

    /// Called with text that is about to be read through a code page.
    pub(super) fn look_for_utf8(&mut self, bytes: &[u8]) {
        let page = self.settings.code_page;
        let Some((at, word)) = utf8_word(bytes, page) else {
            return;
        };
        self.journal.spend(5_000);
        let foreign = || {
            bytes
                .utf8_chunks()
                .flat_map(|chunk| chunk.valid().chars())
                .filter(|ch| !ch.is_ascii())
        };
        let holds_it = |page: CodePage| foreign().all(|ch| page.encode(ch).is_some());
        let (command, mut pages): (_, Vec<_>) = match self.language {
            Language::Star => ("ESC GS t", Numbering::star().pages().collect()),
            _ => (
                "ESC t",
                (0..=255)
                    .filter_map(|n| Some((n, self.profile.numbered_page(n)?)))
                    .collect(),
            ),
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
        let garbled: String = word
            .bytes()
            .map(|byte| {
                if byte < 0x80 {
                    byte.into()
                } else {
                    page.decode(byte)
                }
            })
            .collect();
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
    items
        .filter_map(Item::as_text)
        .map(|run| &*run.text)
        .collect()
}
