//! Judges whether a picture has as many bytes as its command declares.

use memchr::memmem;

use super::payload::{KEPT_BYTES, MUCH_JUNK, Payload, PayloadEnding};
use super::resumption::{CERTAIN_POINTS, LINE_FEED_POINTS, Resumption, ResumptionSearch};
use super::spill;
use super::step::{CR, ESC, GS, LF, NUL, Rereader};
use crate::command::PayloadContent;

/// Unless something has gone wrong after a picture, only this much of its end is searched.
const TAIL_BYTES: usize = 128;
/// The end of a right picture earns this much about once in a million.
const LIKELY_POINTS: i32 = 16;
/// This is enough if the job ends inside the picture, so that something is wrong in any case.
const PLAUSIBLE_POINTS: i32 = 12;
/// A place earns this much more if the picture would end there with a whole row.
const WHOLE_LINE_POINTS: i32 = 4;
/// No client sends more than this between two strips of a picture.
const BETWEEN_STRIPS_BYTES: usize = 16;
/// A dropped picture with fewer bytes than this causes too little to be worth folding.
const LEAST_DROPPED_BYTES: usize = 24;

/// Where among the payload's bytes the dots really end, if not where the command says.
pub(super) fn true_end(payload: &Payload, rereader: Rereader<'_>) -> Option<usize> {
    let picture = SuspectPicture {
        payload,
        search: ResumptionSearch {
            rereader,
            bytes: &payload.bytes,
            own_header: &payload.header,
            counts_text: true,
        },
    };
    if payload.after().starts_with(&payload.header) {
        return None;
    }
    if payload.declared.content == PayloadContent::RasterRow {
        return picture.end_of_row();
    }
    if payload.ending == PayloadEnding::Dropped {
        let end = picture.end_of_spill();
        return (end >= LEAST_DROPPED_BYTES && payload.junk >= MUCH_JUNK).then_some(end);
    }
    if let Some(end) = picture.end_by_size() {
        return Some(end);
    }
    if let Some(end) = picture.earlier_end() {
        return Some(end);
    }
    let end = picture.end_of_spill();
    spill::is_dots(payload, end).then_some(end)
}

struct SuspectPicture<'a> {
    payload: &'a Payload,
    search: ResumptionSearch<'a>,
}

impl SuspectPicture<'_> {
    /// A graphic states both its size and its length, so the job tells which of the two is right.
    fn end_by_size(&self) -> Option<usize> {
        let payload = self.payload;
        let sized_bytes = payload.declared.sized_bytes?;
        let end = sized_bytes.checked_sub(payload.unkept_bytes)?;
        let goes_on =
            matches!(payload.after(), [] | [ESC | GS | LF, ..]) || payload.has_line_after();
        let is_right = match payload.bytes.get(end..) {
            _ if sized_bytes == payload.declared.data_bytes => false,
            _ if sized_bytes > payload.declared.data_bytes => {
                !goes_on && payload.ending == PayloadEnding::Finished
            }
            Some(rest @ [_, ..]) => {
                let step = self.search.rereader.glance(rest);
                step.is_sound() && step.is_escaped()
            }
            _ => false,
        };
        is_right.then_some(end)
    }

    /// Where text and commands begin among the bytes that were taken for dots.
    fn earlier_end(&self) -> Option<usize> {
        let payload = self.payload;
        let is_cut_short = payload.ending == PayloadEnding::EndOfJob;
        let is_troubled = is_cut_short || payload.junk > 0 || payload.after().starts_with(&[NUL]);
        if is_troubled
            && let Some(strip) = memmem::find(&payload.bytes, &payload.header)
            && strip < payload.end
        {
            return Some(self.end_before_strip(strip, 0));
        }

        let tail = payload.end.saturating_sub(TAIL_BYTES);
        let rate = |found: Resumption| {
            let points = found.points + self.fit_points(found.position);
            let is_plain = found.position >= tail && !found.is_open_ended;
            let runs_on_as_text = payload
                .after()
                .first()
                .is_some_and(|&byte| byte >= b' ' || byte == LF);
            let needed = if found.has_command && is_plain && is_cut_short {
                PLAUSIBLE_POINTS
            } else if found.has_command && is_plain {
                LIKELY_POINTS
            } else if found.has_command && (is_troubled || !found.is_open_ended) {
                CERTAIN_POINTS
            } else if is_plain && runs_on_as_text {
                LIKELY_POINTS + LINE_FEED_POINTS
            } else {
                return None;
            };
            (points >= needed).then_some(points)
        };
        if !is_troubled {
            self.search.best(tail..payload.end, rate)?;
        }
        let found = self.search.best(0..payload.end, rate)?;
        Some(found.position)
    }

    /// Where the job goes on among the bytes after the command.
    fn end_of_spill(&self) -> usize {
        let payload = self.payload;
        if let Some(strip) = memmem::find(payload.after(), &payload.header) {
            return self.end_before_strip(payload.end + strip, payload.end);
        }
        let length = payload.bytes.len();
        let first = payload.end.max(length.saturating_sub(KEPT_BYTES));
        let found = self.search.best(first..length, |found| {
            let needed = if found.is_open_ended {
                LIKELY_POINTS
            } else {
                1
            };
            let points = found.points + 2 * self.fit_points(found.position);
            (found.points >= needed).then_some(points)
        });
        found.map_or(length, |found| found.position)
    }

    /// The dots end before any feed that leads to the next `strip`, but not before `earliest`.
    fn end_before_strip(&self, strip: usize, earliest: usize) -> usize {
        let first = earliest.max(strip.saturating_sub(BETWEEN_STRIPS_BYTES));
        let between = ResumptionSearch {
            counts_text: false,
            ..self.search
        };
        let found = between.best(first..strip, |found| {
            let points = found.points + self.fit_points(found.position);
            let is_feed = found.points >= LINE_FEED_POINTS && !found.is_open_ended;
            let starts_with_command = self.payload.bytes[found.position] < b' ';
            (is_feed && starts_with_command && points > self.fit_points(strip)).then_some(points)
        });
        found.map_or(strip, |found| found.position)
    }

    /// How much it speaks for the picture ending at `position`, that its size would then be whole.
    fn fit_points(&self, position: usize) -> i32 {
        const TELLING_DIVISOR: usize = 8;
        let payload = self.payload;
        let length = payload.unkept_bytes + position;
        let Some(grid) = payload.declared.grid else {
            return 0;
        };
        let divides = |divisor: usize| divisor >= TELLING_DIVISOR && length.is_multiple_of(divisor);
        let has_lost_feed = payload.declared.content == PayloadContent::Band
            && length.is_multiple_of(grid.line_bytes)
            && payload.bytes.get(position) == Some(&LF)
            && !matches!(payload.after(), [LF | CR | ESC, ..]);
        if divides(grid.line_bytes) || divides(grid.lines) || has_lost_feed {
            WHOLE_LINE_POINTS
        } else {
            0
        }
    }

    /// In raster mode nothing but another row or a command may follow a row.
    fn end_of_row(&self) -> Option<usize> {
        let payload = self.payload;
        if payload.ending == PayloadEnding::Finished && payload.after().starts_with(&[ESC]) {
            return None;
        }
        let marks: [&[u8]; 4] = [&payload.header, b"\x1b*r", b"\x1b\x0c\0", b"\x1b\x0c\x04"];
        let places = marks
            .iter()
            .filter_map(|mark| memmem::find(&payload.bytes, mark));
        let end = places.min()?;
        let Some(spill) = payload.bytes.get(payload.end..end) else {
            return Some(end);
        };
        let is_text = spill
            .iter()
            .all(|&byte| matches!(byte, NUL | LF | CR | b' '..=b'~'));
        let is_next_row = matches!(spill, [b'b' | b'k', _, NUL, ..]);
        (!is_text && !is_next_row).then_some(end)
    }
}
