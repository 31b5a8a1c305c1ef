//! A layout as lines of words, however its job divided the text into runs.

use crate::message::escape::controls;
use crate::paper::{Rect, Turn};
use crate::receipt::sheet::{Style, Text};
use crate::snapshot::layout::{Element, ElementKind, cell_box};

/// Words take far more memory than the elements that they come from, so reading stops at either of
/// these. A receipt of 10,000 lines stays below both.
const MOST_WORDS: usize = 100_000;
const MOST_CHARACTERS: usize = 1_000_000;

/// Characters that touch each other, or an image, or a symbol.
#[derive(Debug)]
pub(super) struct Word<'a> {
    /// Its characters, or else what kind of thing it is, such as "the image".
    pub text: String,
    pub bounds: Rect,
    /// The byte of the job that it starts at, if that is known.
    pub offset: Option<u64>,
    /// The element that it starts in.
    pub element: &'a Element,
    /// One for each character. An image or a symbol has none.
    pub formats: Vec<CharacterFormat>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct CharacterFormat {
    pub style: Style,
    pub advance_dots: u32,
}

/// It is never empty. Each image and symbol has a line to itself.
pub(super) type Line<'a> = Vec<Word<'a>>;

/// The lines that some elements make up.
#[derive(Default)]
pub(super) struct Lines<'a> {
    pub lines: Vec<Line<'a>>,
    /// Set if there were too many words, so that only the first lines are here.
    pub is_partial: bool,
    word_count: usize,
    character_count: usize,
}

impl<'a> Lines<'a> {
    pub fn read(elements: &'a [Element]) -> Self {
        let mut lines = Self::default();
        for element in elements {
            if lines.word_count > MOST_WORDS || lines.character_count > MOST_CHARACTERS {
                lines.is_partial = true;
                break;
            }
            match &element.kind {
                ElementKind::Text(run) => lines.add_run(element, run),
                ElementKind::Image => lines.add_alone(element, "the image".into()),
                ElementKind::Symbol { format, .. } => {
                    lines.add_alone(element, format!("the {} symbol", controls(format)));
                }
            }
        }
        lines
    }

    fn add_alone(&mut self, element: &'a Element, name: String) {
        self.word_count += 1;
        self.lines.push(vec![Word {
            text: name,
            bounds: element.bounds,
            offset: element.offset(),
            element,
            formats: Vec::new(),
        }]);
    }

    fn add_run(&mut self, element: &'a Element, run: &Text) {
        // A character's own offset is known only if each one took a single byte of the job.
        // Otherwise they all go by the offset of the run.
        let is_one_byte_each = element
            .source
            .as_ref()
            .is_some_and(|bytes| bytes.end - bytes.start == run.cells().count() as u64);
        let format = CharacterFormat {
            style: run.style,
            advance_dots: run.advance_dots,
        };

        for (index, cell) in (0..).zip(run.cells()) {
            if cell == " " {
                continue;
            }
            let Some(bounds) = cell_box(element.bounds, element.turn, index, run.advance_dots)
            else {
                break;
            };
            let bytes_into_run = if is_one_byte_each { index } else { 0 };
            self.add_character(Word {
                text: cell.into(),
                bounds,
                offset: element.offset().map(|run| run + u64::from(bytes_into_run)),
                element,
                formats: vec![format],
            });
        }
    }

    /// Adds a character to the last word, or else to the last line, or else as a new line.
    fn add_character(&mut self, character: Word<'a>) {
        self.character_count += 1;
        if let Some(line) = self.lines.last_mut()
            && let Some(word) = line.last_mut()
            && word.shares_line_with(&character)
        {
            if word.touches(&character) {
                word.text.push_str(&character.text);
                word.bounds = word.bounds.union(character.bounds);
                word.formats.extend(character.formats);
                return;
            }
            line.push(character);
        } else {
            self.lines.push(vec![character]);
        }
        self.word_count += 1;
    }
}

impl Word<'_> {
    pub fn is_text(&self) -> bool {
        !self.formats.is_empty()
    }

    fn shares_line_with(&self, next: &Word<'_>) -> bool {
        let turn = self.element.turn;
        let overlaps = if turn.is_sideways() {
            self.bounds.x < next.bounds.right() && next.bounds.x < self.bounds.right()
        } else {
            self.bounds.y < next.bounds.bottom() && next.bounds.y < self.bounds.bottom()
        };
        self.is_text() && turn == next.element.turn && overlaps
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

/// The text of each word.
pub(super) fn word_texts<'a>(words: &'a [Word<'_>]) -> Vec<&'a str> {
    words.iter().map(|word| word.text.as_str()).collect()
}

/// The words with one space between each two.
pub(super) fn joined(words: &[Word<'_>]) -> String {
    word_texts(words).join(" ")
}
