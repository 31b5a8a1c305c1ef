//! A layout as lines of words, however its job divided the text into runs.

use crate::message::escape::controls;
use crate::paper::{Rect, Turn};
use crate::receipt::sheet::{Style, Text};
use crate::snapshot::layout::{Element, Kind, Layout, span};

/// Characters that touch, an image, or a symbol.
#[derive(Clone, Debug)]
pub(super) struct Word<'a> {
    /// Its characters, or else what kind of thing it is.
    pub text: String,
    pub bounds: Rect,
    pub offset: Option<u64>,
    /// The element that it starts in.
    pub element: &'a Element,
    /// The style and the advance in dots of each character.
    pub looks: Vec<(Style, u32)>,
}

pub(super) type Line<'a> = Vec<Word<'a>>;

/// Each image and symbol has a line to itself.
pub(super) fn lines(layout: &Layout) -> Vec<Line<'_>> {
    let mut lines: Vec<Line<'_>> = Vec::new();
    for element in &layout.elements {
        let Element { bounds, turn, .. } = *element;
        let alone = |text| {
            vec![Word {
                text,
                bounds,
                offset: element.offset(),
                element,
                looks: Vec::new(),
            }]
        };
        match &element.kind {
            Kind::Image => lines.push(alone("the image".into())),
            Kind::Symbol { format, .. } => {
                lines.push(alone(format!("the {} symbol", controls(format))))
            }
            Kind::Text(
                run @ Text {
                    advance_dots,
                    style,
                    ..
                },
            ) => {
                // Only where each character took one byte is its own offset known.
                let source = element.source.as_ref();
                let byte_step =
                    u64::from(source.is_some_and(|bytes| {
                        bytes.end - bytes.start == run.cells().count() as u64
                    }));
                for (cell, index) in run.cells().zip(0_u32..).filter(|(cell, _)| *cell != " ") {
                    let Some(bounds) = span(
                        bounds,
                        turn,
                        index.saturating_mul(*advance_dots),
                        *advance_dots,
                    ) else {
                        break;
                    };
                    let offset = element
                        .offset()
                        .map(|start| start + byte_step * u64::from(index));
                    add_cell(
                        &mut lines,
                        Word {
                            text: cell.into(),
                            bounds,
                            offset,
                            element,
                            looks: vec![(*style, *advance_dots)],
                        },
                    );
                }
            }
        }
    }
    lines
}

fn add_cell<'a>(lines: &mut Vec<Line<'a>>, cell: Word<'a>) {
    let Some(line) = lines
        .last_mut()
        .filter(|line| line.last().is_some_and(|last| last.shares_line_with(&cell)))
    else {
        return lines.push(vec![cell]);
    };
    match line.last_mut() {
        Some(word) if word.touches(&cell) => {
            word.text.push_str(&cell.text);
            word.bounds = word.bounds.union(cell.bounds);
            word.looks.extend(cell.looks);
        }
        _ => line.push(cell),
    }
}

impl Word<'_> {
    pub fn is_text(&self) -> bool {
        !self.looks.is_empty()
    }

    fn shares_line_with(&self, next: &Word<'_>) -> bool {
        let (a, b, turn) = (self.bounds, next.bounds, self.element.turn);
        let overlaps = if turn.is_sideways() {
            a.x < b.right() && b.x < a.right()
        } else {
            a.y < b.bottom() && b.y < a.bottom()
        };
        self.is_text() && turn == next.element.turn && overlaps
    }

    fn touches(&self, next: &Word<'_>) -> bool {
        let (a, b) = (self.bounds, next.bounds);
        match self.element.turn {
            Turn::None => a.right() == b.x,
            Turn::Half => b.right() == a.x,
            Turn::Clockwise => a.bottom() == b.y,
            Turn::Anticlockwise => b.bottom() == a.y,
        }
    }
}

/// The words with one space between each two.
pub(super) fn spelled(words: &[Word<'_>]) -> String {
    words
        .iter()
        .map(|word| &*word.text)
        .collect::<Vec<_>>()
        .join(" ")
}
