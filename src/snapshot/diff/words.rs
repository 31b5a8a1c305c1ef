//! A layout as lines of words, however its job divided the text into runs.

use super::appearance::Appearance;
use super::change::quoted;
use crate::message::escape::controls;
use crate::paper::{Rect, Turn};
use crate::receipt::sheet::Text;
use crate::snapshot::layout::{self, Element, ElementKind, Hiding, has_inked_spaces, parts};

/// This stands for masked text of any length in a sentence.
pub(super) const MASKED_WORD: &str = "▒▒▒";
/// Words take far more memory than the elements that they come from, so reading stops at either of
/// these. A receipt of 10,000 lines stays below both.
const MOST_WORDS: usize = 100_000;
const MOST_CHARACTERS: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WordKind {
    Text,
    /// An image or a symbol.
    Block,
    /// Black or underlined spaces on a line that has no text.
    Bar,
    Cut,
}

/// Characters that touch each other, or anything else that takes up room on the paper.
#[derive(Debug)]
pub(super) struct Word<'a> {
    pub kind: WordKind,
    /// Its characters, or else what kind of thing it is, such as "the image".
    pub text: String,
    pub bounds: Rect,
    /// The byte of the job that it starts at, if that is known.
    pub offset: Option<u64>,
    /// The element that it starts in.
    pub element: &'a Element,
    /// One for each character that is not masked.
    pub appearances: Vec<Appearance>,
    /// Whether any of it is masked, and so may have any size.
    pub has_mask: bool,
}

/// It is never empty. Whatever is not text has a line to itself.
pub(super) type WordLine<'a> = Vec<Word<'a>>;

/// The lines that some elements make up.
#[derive(Default)]
pub(super) struct Lines<'a> {
    pub lines: Vec<WordLine<'a>>,
    /// Set if there were too many words, so that only the first lines are here.
    pub is_partial: bool,
    word_count: usize,
    character_count: usize,
}

impl<'a> Lines<'a> {
    pub fn read(elements: &'a [Element]) -> Self {
        let mut lines = Self::default();
        for part in parts(elements) {
            if lines.word_count > MOST_WORDS || lines.character_count > MOST_CHARACTERS {
                lines.is_partial = true;
                break;
            }
            let first = &part[0];
            // A masked barcode stands for its digits too.
            let block = part.iter().find(|element| element.as_text().is_none());
            if let Some(block) = block {
                lines.word_count += 1;
                let bounds = layout::bounds_of(part);
                let word = Word::whole(WordKind::Block, block, block_name(block), bounds);
                lines.lines.push(vec![word]);
            } else if first.is_masked() {
                let bounds = layout::bounds_of(part);
                lines.add_character(Word::whole(
                    WordKind::Text,
                    first,
                    MASKED_WORD.into(),
                    bounds,
                ));
            } else if let Some(run) = first.as_text()
                && first.hiding != Hiding::Covered
            {
                lines.add_run(first, run);
            }
        }
        lines
    }

    fn add_run(&mut self, element: &'a Element, run: &Text) {
        // A character's own offset is known only if each one took a single byte of the job.
        // Otherwise they all go by the offset of the run.
        let is_one_byte_each = element
            .source
            .as_ref()
            .is_some_and(|bytes| bytes.end - bytes.start == run.cells().count() as u64);
        let appearance = Appearance::of(element, run);
        if has_inked_spaces(run) && run.cells().all(|cell| cell == " ") {
            self.add_bar(element);
        }

        for (index, (cell, bounds)) in (0_u32..).zip(element.cells()) {
            if cell == " " {
                continue;
            }
            let bytes_into_run = if is_one_byte_each { index } else { 0 };
            self.add_character(Word {
                kind: WordKind::Text,
                text: cell.into(),
                bounds,
                offset: element.offset().map(|run| run + u64::from(bytes_into_run)),
                element,
                appearances: vec![appearance],
                has_mask: false,
            });
        }
    }

    fn add_bar(&mut self, element: &'a Element) {
        let bar = Word::whole(WordKind::Bar, element, "the bar".into(), element.bounds);
        match self.lines.last_mut().and_then(|line| line.last_mut()) {
            Some(last) if last.kind == WordKind::Bar && last.shares_line_with(&bar) => {
                last.bounds = last.bounds.union(bar.bounds);
            }
            Some(last) if last.shares_line_with(&bar) => {}
            _ => {
                self.word_count += 1;
                self.lines.push(vec![bar]);
            }
        }
    }

    /// Adds a character to the last word, or else to the last line, or else as a new line.
    fn add_character(&mut self, character: Word<'a>) {
        self.character_count += 1;
        // Spaces before a word are no bar.
        self.lines
            .pop_if(|line| line[0].kind == WordKind::Bar && line[0].shares_line_with(&character));
        if let Some(line) = self.lines.last_mut()
            && let Some(word) = line.last_mut()
            && word.shares_line_with(&character)
        {
            if word.touches(&character) {
                word.text.push_str(&character.text);
                word.bounds = word.bounds.union(character.bounds);
                word.appearances.extend(character.appearances);
                word.has_mask |= character.has_mask;
                return;
            }
            line.push(character);
        } else {
            self.lines.push(vec![character]);
        }
        self.word_count += 1;
    }
}

impl<'a> Word<'a> {
    /// A word that is not read character by character.
    fn whole(kind: WordKind, element: &'a Element, text: String, bounds: Rect) -> Self {
        Self {
            kind,
            text,
            bounds,
            offset: element.offset(),
            element,
            appearances: Vec::new(),
            has_mask: element.is_masked(),
        }
    }

    pub fn cut(mark: &'a Element) -> Self {
        Self::whole(WordKind::Cut, mark, "the cut".into(), mark.bounds)
    }

    pub fn is_text(&self) -> bool {
        self.kind == WordKind::Text
    }

    /// Its box, with any underline or black ground that joins it to the words beside it.
    pub fn bounds_with_rule(&self) -> Rect {
        if self.element.as_text().is_some_and(has_inked_spaces) {
            self.bounds.union(self.element.bounds)
        } else {
            self.bounds
        }
    }

    fn shares_line_with(&self, next: &Word<'_>) -> bool {
        let turn = self.element.turn;
        let overlaps = if turn.is_sideways() {
            self.bounds.x < next.bounds.right() && next.bounds.x < self.bounds.right()
        } else {
            self.bounds.y < next.bounds.bottom() && next.bounds.y < self.bounds.bottom()
        };
        self.kind != WordKind::Block && turn == next.element.turn && overlaps
    }

    /// Whether `next` starts where this ends, in the direction of reading.
    fn touches(&self, next: &Word<'_>) -> bool {
        match self.element.turn {
            Turn::None => self.bounds.right() == next.bounds.x,
            Turn::Half => next.bounds.right() == self.bounds.x,
            Turn::Clockwise => self.bounds.bottom() == next.bounds.y,
            Turn::Anticlockwise => next.bounds.bottom() == self.bounds.y,
        }
    }
}

/// What a sentence calls a picture or a symbol.
pub(super) fn block_name(element: &Element) -> String {
    match &element.kind {
        ElementKind::Symbol { format, .. } => format!("the {} symbol", controls(format)),
        _ => "the image".into(),
    }
}

/// The text of each word.
pub(super) fn word_texts<'a>(words: &'a [Word<'_>]) -> Vec<&'a str> {
    words.iter().map(|word| word.text.as_str()).collect()
}

/// The words with one space between each two.
pub(super) fn joined(words: &[Word<'_>]) -> String {
    word_texts(words).join(" ")
}

/// The box round some words, of which there must be at least one.
pub(super) fn bounds_of(words: &[Word<'_>]) -> Rect {
    words
        .iter()
        .fold(words[0].bounds, |all, word| all.union(word.bounds))
}

/// How a sentence refers to these words: `'Total 4.20'`, or `the image`.
pub(super) fn subject(words: &[Word<'_>]) -> String {
    if words[0].is_text() {
        quoted(&joined(words))
    } else {
        joined(words)
    }
}
