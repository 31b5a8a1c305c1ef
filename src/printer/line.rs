//! The line buffer. Things are drawn as they arrive, on a strip with a fixed baseline.

use std::ops::Range;

use super::look::{Look, Shapes};
use crate::paper::{Bitmap, Rect};
use crate::receipt::sheet::{Content, Item, Text};
use crate::text::Glyph;

/// Room for the tallest thing that waits in a line: a Star barcode of 255 rows with its digits.
const BASELINE_ROW: u32 = 288;
/// Three rows, enlarged eight times.
const DEEPEST_DESCENT: u32 = 24;

/// Ink with the items that explain it, ready to be put on a line, the roll or a page.
#[derive(Clone, Debug)]
pub(super) struct Block {
    pub ink: Bitmap,
    /// Placed within `ink`, on lines counted from 0.
    pub items: Vec<Item>,
}

impl Block {
    /// A block that is one item.
    pub fn single(ink: Bitmap, content: Content, source: Range<u64>) -> Self {
        Self {
            items: vec![Item::new(content, ink.bounds(), source)],
            ink,
        }
    }
}

/// The part of the paper's width that a line may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Area {
    pub margin_dots: u32,
    pub width_dots: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Line {
    strip: Bitmap,
    /// Placed on the strip.
    items: Vec<Item>,
    ascent: u32,
    descent: u32,
    /// The print position, from the margin.
    x: u32,
    /// The furthest that the position has been.
    extent: u32,
    was_moved: bool,
    /// Where this one line's area differs from the settings.
    pub own_area: Option<Area>,
    /// What the last cell shows, for marks that stack on it.
    last_cell: Option<(Look, Glyph)>,
}

impl Line {
    pub fn new(width_dots: u32) -> Self {
        Self {
            strip: Bitmap::new(width_dots, BASELINE_ROW + DEEPEST_DESCENT),
            items: Vec::new(),
            ascent: 0,
            descent: 0,
            x: 0,
            extent: 0,
            was_moved: false,
            own_area: None,
            last_cell: None,
        }
    }

    pub fn strip(&self) -> &Bitmap {
        &self.strip
    }

    pub fn items(&self) -> &[Item] {
        &self.items
    }

    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    pub fn is_at_start(&self) -> bool {
        self.is_empty() && !self.was_moved
    }

    pub fn x(&self) -> u32 {
        self.x
    }

    pub fn extent(&self) -> u32 {
        self.extent
    }

    pub fn ascent(&self) -> u32 {
        self.ascent
    }

    /// The rows of the strip that are in use.
    pub fn used(&self) -> Rect {
        Rect::new(
            0,
            BASELINE_ROW - self.ascent,
            self.strip.width(),
            self.ascent + self.descent,
        )
    }

    pub fn move_to(&mut self, x: u32) {
        (self.x, self.extent, self.was_moved, self.last_cell) = (x, self.extent.max(x), true, None);
    }

    /// Takes the next `width` dots of the line, and returns their box on the strip.
    fn claim(&mut self, width: u32, height: u32, ascent: u32) -> Rect {
        let place = Rect::new(self.x, BASELINE_ROW - ascent, width, height);
        self.ascent = self.ascent.max(ascent);
        self.descent = self.descent.max(height - ascent);
        self.x += width;
        self.extent = self.extent.max(self.x);
        place
    }

    /// Adds characters, and returns the work it took.
    pub fn add_text(
        &mut self,
        look: &Look,
        text: &str,
        shapes: Shapes<'_>,
        source: Range<u64>,
    ) -> u64 {
        let place = self.claim(
            shapes.count() * look.advance_dots(),
            look.height_dots(),
            look.ascent_dots(),
        );
        let work = look.draw(&mut self.strip, place.x, place.y, shapes);
        let continues_run = self.last_cell.is_some_and(|(last, _)| last == *look);
        self.last_cell = Some((*look, shapes.glyph(look.cell, shapes.count() - 1)));
        match self.items.last_mut() {
            Some(Item {
                content: Content::Text(run),
                bounds,
                end_offset,
                ..
            }) if continues_run => {
                run.text.push_str(text);
                bounds.width += place.width;
                *end_offset = source.end;
            }
            _ => self.items.push(text_item(look, text, place, source)),
        }
        work
    }

    /// Overprints the last cell with a mark. Returns `false` if there is no such cell.
    pub fn add_mark(&mut self, mark: char, glyph: Glyph, source: Range<u64>) -> bool {
        let (
            Some((look, base)),
            Some(Item {
                content: Content::Text(run),
                bounds,
                end_offset,
                ..
            }),
        ) = (&mut self.last_cell, self.items.last_mut())
        else {
            return false;
        };
        *base = Glyph(std::array::from_fn(|row| base.0[row] | glyph.0[row]));
        let cell = Rect::new(
            self.x - look.advance_dots(),
            bounds.y,
            look.advance_dots(),
            bounds.height,
        );
        if look.style.reverse {
            self.strip.clear(cell);
        }
        look.draw(&mut self.strip, cell.x, cell.y, Shapes::One(base));
        run.marks.push(run.text.len());
        run.text.push(mark);
        *end_offset = source.end;
        true
    }

    /// Adds a band of an image or a barcode, `ascent` rows of it above the baseline.
    pub fn add_block(&mut self, block: Block, ascent: u32) {
        let ascent = ascent.min(BASELINE_ROW);
        let place = self.claim(
            block.ink.width(),
            block.ink.height().min(ascent + DEEPEST_DESCENT),
            ascent,
        );
        self.strip.draw(&block.ink, place.x, place.y);
        self.last_cell = None;
        self.items.extend(block.items.into_iter().map(|mut item| {
            item.bounds = item.bounds.moved(place.x, place.y);
            item
        }));
    }

    /// Hands the used rows and their items to `print`, then wipes them. The position stays.
    pub fn drain(&mut self, print: impl FnOnce(&Bitmap, Rect, std::vec::Drain<'_, Item>)) {
        let used = self.used();
        for item in &mut self.items {
            item.bounds.y -= used.y;
        }
        print(&self.strip, used, self.items.drain(..));
        self.strip.clear(used);
        (self.ascent, self.descent, self.last_cell) = (0, 0, None);
    }

    /// Drops whatever waits, and returns to the start of a line.
    pub fn restart(&mut self) {
        if !self.is_empty() {
            self.drain(|_, _, _| ());
        }
        (
            self.x,
            self.extent,
            self.was_moved,
            self.own_area,
            self.last_cell,
        ) = (0, 0, false, None, None);
    }
}

pub(super) fn text_item(look: &Look, text: &str, place: Rect, source: Range<u64>) -> Item {
    let run = Text {
        text: text.to_owned(),
        style: look.style,
        advance_dots: look.advance_dots(),
        cell_dots: look.cell.width(),
        marks: Vec::new(),
    };
    Item::new(Content::Text(run), place, source)
}
