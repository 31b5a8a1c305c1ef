//! The line buffer. Things are drawn as they arrive, on a strip that has a fixed baseline.

use std::ops::Range;

use super::{Block, InkPart, PrintArea};
use crate::paper::{Bitmap, Rect};
use crate::printer::text::{CharacterFormat, Glyphs};
use crate::receipt::placement::LinePlacement;
use crate::receipt::sheet::{Content, Item};
use crate::text::Glyph;

/// This leaves room for the tallest thing that waits in a line: a Star barcode with its digits.
const BASELINE_ROW: u32 = 288;
/// A character reaches three rows below the baseline, and may be enlarged eight times.
const DEEPEST_DESCENT_DOTS: u32 = 24;

#[derive(Clone, Debug)]
pub(in crate::printer) struct Line {
    strip: Bitmap,
    /// The items' boxes are on the strip.
    items: Vec<Item>,
    ascent_dots: u32,
    descent_dots: u32,
    /// The print position, from the left margin.
    position_dots: u32,
    /// The furthest that the print position has been.
    extent_dots: u32,
    was_moved: bool,
    /// Whether the next item starts the line, or follows a tab or an absolute move.
    is_at_column: bool,
    has_moved_back: bool,
    /// The area of this one line, where it differs from the settings.
    pub(super) own_area: Option<PrintArea>,
    /// The last character, so that a mark can be stacked on it.
    last_character: Option<DrawnCharacter>,
}

#[derive(Clone, Copy, Debug)]
struct DrawnCharacter {
    format: CharacterFormat,
    glyph: Glyph,
}

impl Line {
    pub fn new(width_dots: u32) -> Self {
        Self {
            strip: Bitmap::new(width_dots, BASELINE_ROW + DEEPEST_DESCENT_DOTS),
            items: Vec::new(),
            ascent_dots: 0,
            descent_dots: 0,
            position_dots: 0,
            extent_dots: 0,
            was_moved: false,
            is_at_column: true,
            has_moved_back: false,
            own_area: None,
            last_character: None,
        }
    }

    pub(super) fn strip(&self) -> &Bitmap {
        &self.strip
    }

    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The characters that wait in the line, in the order they were sent.
    pub fn text(&self) -> String {
        Item::text_of(&self.items)
    }

    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    pub fn has_ink(&self) -> bool {
        self.strip.has_ink_in(self.used_rows())
    }

    /// Whether nothing was printed, and the print position has not moved.
    pub fn is_at_start(&self) -> bool {
        self.is_empty() && !self.was_moved
    }

    pub fn position_dots(&self) -> u32 {
        self.position_dots
    }

    pub(super) fn extent_dots(&self) -> u32 {
        self.extent_dots
    }

    pub(super) fn ascent_dots(&self) -> u32 {
        self.ascent_dots
    }

    pub(super) fn height_dots(&self) -> u32 {
        self.ascent_dots + self.descent_dots
    }

    /// Whether the print position has gone to the left, so that items may overlap.
    pub(super) fn has_moved_back(&self) -> bool {
        self.has_moved_back
    }

    pub fn move_to(&mut self, position_dots: u32) {
        self.has_moved_back |= position_dots < self.position_dots;
        self.position_dots = position_dots;
        self.extent_dots = self.extent_dots.max(position_dots);
        self.was_moved = true;
        self.last_character = None;
    }

    pub(super) fn move_to_column(&mut self, position_dots: u32) {
        self.move_to(position_dots);
        self.mark_column();
    }

    /// Notes that the print position no longer depends on what the line holds.
    pub(super) fn mark_column(&mut self) {
        self.is_at_column = true;
    }

    /// Whether an item at the print position stands at a column. The one after it will not.
    pub(super) fn take_column_mark(&mut self) -> bool {
        std::mem::take(&mut self.is_at_column)
    }

    /// Draws characters at the print position, and returns the work that it took.
    pub fn add_text(
        &mut self,
        format: &CharacterFormat,
        text: &str,
        glyphs: Glyphs<'_>,
        source: Range<u64>,
    ) -> u64 {
        let width_dots = glyphs.count() * format.advance_dots();
        let place = self.claim(width_dots, format.height_dots(), format.ascent_dots());
        let work = format.draw(&mut self.strip, place.x, place.y, glyphs);

        let continues_run = self
            .last_character
            .is_some_and(|last| last.format == *format);
        self.last_character = Some(DrawnCharacter {
            format: *format,
            glyph: glyphs.get(format, glyphs.count() - 1),
        });
        let is_at_column = self.take_column_mark();
        if continues_run
            && let Some(item) = self.items.last_mut()
            && let Content::Text(run) = &mut item.content
        {
            run.text.push_str(text);
            item.bounds.width += place.width;
            item.end_offset = source.end;
        } else {
            let mut item = format.item(text, place, source);
            item.is_at_column = is_at_column;
            self.items.push(item);
        }
        work
    }

    /// Prints a mark over the last character. Returns `false` if there is no such character.
    pub fn add_mark(&mut self, mark: char, glyph: Glyph, source: Range<u64>) -> bool {
        let (Some(last), Some(item)) = (&mut self.last_character, self.items.last_mut()) else {
            return false;
        };
        let Content::Text(run) = &mut item.content else {
            return false;
        };
        for (row, mark_row) in last.glyph.0.iter_mut().zip(glyph.0) {
            *row |= mark_row;
        }
        let advance_dots = last.format.advance_dots();
        let left = self.position_dots - advance_dots;
        let cell = Rect::new(left, item.bounds.y, advance_dots, item.bounds.height);
        // In white on black the mark removes ink, so the cell must be drawn afresh.
        if last.format.style.reverse {
            self.strip.clear(cell);
        }
        last.format
            .draw(&mut self.strip, cell.x, cell.y, Glyphs::One(&last.glyph));
        run.marks.push(run.text.len());
        run.text.push(mark);
        item.end_offset = source.end;
        true
    }

    /// Adds a band of an image, or a barcode, with `ascent_dots` of its rows above the baseline.
    pub fn add_block(&mut self, block: Block, ascent_dots: u32) {
        let ascent_dots = ascent_dots.min(BASELINE_ROW);
        let height_dots = block.ink.height().min(ascent_dots + DEEPEST_DESCENT_DOTS);
        let place = self.claim(block.ink.width(), height_dots, ascent_dots);
        self.strip.draw(&block.ink, place.x, place.y);
        self.last_character = None;
        let is_at_column = self.take_column_mark();
        for mut item in block.items {
            item.is_at_column = is_at_column;
            item.bounds = item.bounds.moved(place.x, place.y);
            self.items.push(item);
        }
    }

    pub(super) fn record_placement(&mut self, placement: LinePlacement) {
        for item in &mut self.items {
            item.placement = placement;
        }
    }

    /// Hands the line's ink and items to `print`, and then wipes them. The print position stays.
    pub(super) fn drain(&mut self, print: impl FnOnce(InkPart<'_>, std::vec::Drain<'_, Item>)) {
        let part = self.used_rows();
        let red = self.red_ink();

        for item in &mut self.items {
            item.bounds.y -= part.y;
        }
        let ink = InkPart {
            bitmap: &self.strip,
            red: red.as_ref(),
            part,
        };
        print(ink, self.items.drain(..));
        self.strip.clear(part);
        self.ascent_dots = 0;
        self.descent_dots = 0;
        self.last_character = None;
    }

    /// Drops whatever is waiting, and returns to the start of a line.
    pub fn restart(&mut self) {
        if !self.is_empty() {
            self.drain(|_, _| ());
        }
        self.position_dots = 0;
        self.extent_dots = 0;
        self.was_moved = false;
        self.is_at_column = true;
        self.has_moved_back = false;
        self.own_area = None;
        self.last_character = None;
    }

    /// A copy of the strip with only the items in the second colour, if there are any.
    fn red_ink(&self) -> Option<Bitmap> {
        let mut red = None;
        for item in self.items.iter().filter(|item| item.color == 2) {
            let blank = || Bitmap::new(self.strip.width(), self.strip.height());
            let place = item.bounds;
            red.get_or_insert_with(blank)
                .draw_part(&self.strip, place, place.x, place.y);
        }
        red
    }

    fn used_rows(&self) -> Rect {
        let top = BASELINE_ROW - self.ascent_dots;
        Rect::new(0, top, self.strip.width(), self.height_dots())
    }

    /// Takes the next `width_dots` of the line, and returns their box on the strip.
    fn claim(&mut self, width_dots: u32, height_dots: u32, ascent_dots: u32) -> Rect {
        let top = BASELINE_ROW - ascent_dots;
        let place = Rect::new(self.position_dots, top, width_dots, height_dots);
        self.ascent_dots = self.ascent_dots.max(ascent_dots);
        self.descent_dots = self.descent_dots.max(height_dots - ascent_dots);
        self.position_dots += width_dots;
        self.extent_dots = self.extent_dots.max(self.position_dots);
        place
    }
}
