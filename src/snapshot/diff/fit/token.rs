//! A masked line as a row of things that keep their size and things that need not.

use std::ops::Range;

use crate::paper::{Rect, Turn};
use crate::snapshot::diff::appearance::Appearance;
use crate::snapshot::diff::words::{MASKED_WORD, block_name};
use crate::snapshot::layout::{
    Element, ElementKind, Hiding, Layout, MaskedLine, along, bounds_of, has_inked_spaces, parts,
};

/// The characters that programs pad with, as in `Tea ........ 2.40`.
const LEADERS: [&str; 13] = [
    ".", "-", "=", "*", "_", "~", "#", "+", "·", "…", "─", "━", "═",
];

/// Something with ink. Bare spaces, tabs and moves are just the gaps between tokens.
#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub kind: TokenKind<'a>,
    /// The element that it starts in.
    pub element: &'a Element,
    pub bounds: Rect,
    /// Its place along the line, from the line's start.
    pub span: Range<i64>,
    /// If it is the first token of its line or after a tab or an absolute move: the dots of spaces
    /// between that column and it.
    pub column_lead_dots: Option<i64>,
    /// If bare spaces lead up to it: the width of the last.
    pub space_before_dots: Option<i64>,
}

/// What has been read since the last token.
#[derive(Default)]
struct Lead {
    /// Where the latest column starts.
    column: Option<i64>,
    space_dots: Option<i64>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum TokenKind<'a> {
    Character {
        cell: &'a str,
        appearance: Appearance,
    },
    /// A run of one leader character, or of spaces that are underlined or black.
    Fill {
        cell: &'a str,
        appearance: Appearance,
    },
    /// A picture or symbol that is not masked.
    Block,
    Masked(&'a [Element]),
}

pub(super) struct TokenLine<'a> {
    pub line: &'a MaskedLine,
    pub elements: &'a [Element],
    pub turn: Turn,
    /// Where the line starts, as [`along`] counts.
    pub origin: i64,
    /// In the order of reading.
    pub tokens: Vec<Token<'a>>,
}

impl<'a> TokenLine<'a> {
    /// Reads the masked line with this index.
    pub fn read(layout: &'a Layout, index: usize) -> Self {
        let line = &layout.masked_lines[index];
        let elements = &layout.elements[line.elements.clone()];
        let turn = elements[0].turn;
        let mut read = Self {
            line,
            elements,
            turn,
            origin: along(elements[0].bounds, turn).start - i64::from(line.indent_dots),
            tokens: Vec::new(),
        };

        let mut lead = Lead::default();
        for (number, part) in parts(elements).enumerate() {
            let element = &part[0];
            if number == 0 || element.is_at_column {
                lead.column = Some(read.span_of(bounds_of(part)).start);
            }
            if element.is_masked() {
                read.add(TokenKind::Masked(part), element, bounds_of(part), &mut lead);
            } else if element.hiding == Hiding::Covered {
                continue;
            } else if element.as_text().is_some() {
                read.add_cells(element, &mut lead);
            } else {
                read.add(TokenKind::Block, element, element.bounds, &mut lead);
            }
        }
        // A later run may have been printed into the spaces of an earlier one.
        read.tokens.sort_by_key(|token| token.span.start);
        read
    }

    fn add_cells(&mut self, element: &'a Element, lead: &mut Lead) {
        let Some(run) = element.as_text() else {
            return;
        };
        let appearance = Appearance::of(element, run);
        for (cell, bounds) in element.cells() {
            if cell == " " && !has_inked_spaces(run) {
                lead.space_dots = Some(run.advance_dots.max(1).into());
                continue;
            }
            let span = self.span_of(bounds);
            if let Some(last) = self.tokens.last_mut()
                && let TokenKind::Fill {
                    cell: last_cell,
                    appearance: last_look,
                } = last.kind
                && last_cell == cell
                && last_look == appearance
                && last.span.end == span.start
                && lead.column.is_none()
            {
                last.bounds = last.bounds.union(bounds);
                last.span.end = span.end;
            } else if cell == " " || LEADERS.contains(&cell) {
                self.add(TokenKind::Fill { cell, appearance }, element, bounds, lead);
            } else {
                self.add(
                    TokenKind::Character { cell, appearance },
                    element,
                    bounds,
                    lead,
                );
            }
        }
    }

    fn add(&mut self, kind: TokenKind<'a>, element: &'a Element, bounds: Rect, lead: &mut Lead) {
        let Lead { column, space_dots } = std::mem::take(lead);
        let span = self.span_of(bounds);
        self.tokens.push(Token {
            kind,
            element,
            bounds,
            column_lead_dots: column.map(|column| span.start - column),
            space_before_dots: space_dots,
            span,
        });
    }

    fn span_of(&self, bounds: Rect) -> Range<i64> {
        let span = along(bounds, self.turn);
        span.start - self.origin..span.end - self.origin
    }

    /// What the line says, whatever its style and spacing. Lines are paired by this.
    pub fn signature(&self) -> String {
        let mut signature = String::new();
        for token in &self.tokens {
            match token.kind {
                TokenKind::Character { cell, .. } => signature += cell,
                TokenKind::Fill { cell, .. } => signature += cell.trim_start_matches(' '),
                TokenKind::Block | TokenKind::Masked(_) => {
                    // No character that prints is a line feed.
                    signature += "\n";
                    match token.block().map(|block| &block.kind) {
                        Some(ElementKind::Symbol { format, data }) => {
                            signature += &format!("{format} {data}\n");
                        }
                        Some(_) => signature += "image\n",
                        None => {}
                    }
                }
            }
        }
        signature
    }

    /// The line's words, with one space between each two.
    pub fn spelling(&self) -> String {
        let mut spelling = String::new();
        let mut end = i64::MIN;
        for token in self.tokens.iter().filter(|token| !token.is_blank_fill()) {
            if token.span.start > end && !spelling.is_empty() {
                spelling.push(' ');
            }
            end = token.span.end;
            match token.kind {
                TokenKind::Character { cell, .. } => spelling += cell,
                TokenKind::Fill { cell, appearance } => {
                    let count = token.length() / i64::from(appearance.advance_dots.max(1));
                    spelling += &cell.repeat(count.clamp(1, 3) as usize);
                }
                TokenKind::Block => spelling += "[…]",
                TokenKind::Masked(_) => spelling += MASKED_WORD,
            }
        }
        spelling
    }

    /// The width of the narrowest character, which is what a program pads in. It is 1 if the line
    /// has no text.
    pub fn space_dots(&self) -> i64 {
        let text = self.elements.iter().filter(|element| !element.is_caption);
        let advances = text
            .filter_map(Element::as_text)
            .map(|run| run.advance_dots);
        advances.min().unwrap_or(1).max(1).into()
    }
}

impl<'a> Token<'a> {
    pub fn length(&self) -> i64 {
        self.span.end - self.span.start
    }

    /// The picture or symbol that it is, if it is not text.
    pub fn block(&self) -> Option<&'a Element> {
        match self.kind {
            TokenKind::Block => Some(self.element),
            TokenKind::Masked(part) => part.iter().find(|element| element.as_text().is_none()),
            _ => None,
        }
    }

    pub fn block_name(&self) -> Option<String> {
        self.block().map(block_name)
    }

    pub fn is_blank_fill(&self) -> bool {
        matches!(self.kind, TokenKind::Fill { cell: " ", .. })
    }

    /// Whether it has text in the style and colour of `fill`.
    fn is_inked_like(&self, fill: &Token<'_>) -> bool {
        let elements = match self.kind {
            TokenKind::Masked(part) => part,
            _ => std::slice::from_ref(self.element),
        };
        let look = |element: &Element| Some((element.as_text()?.style, element.is_red));
        let mut looks = elements.iter().map(look);
        looks.any(|own| own == look(fill.element))
    }

    /// Whether it would run together with a neighbour of which the same is true.
    pub fn is_like_a_word(&self) -> bool {
        match self.kind {
            TokenKind::Character { cell, .. } => cell.starts_with(char::is_alphanumeric),
            TokenKind::Masked(_) => true,
            _ => false,
        }
    }
}

/// A token of the snapshot's line, and the one that stands for it in the new line.
pub(super) struct TokenPair<'a> {
    pub old: Token<'a>,
    pub new: Token<'a>,
}

impl<'a> TokenPair<'a> {
    /// Pairs the tokens of two lines with the same signature. Inked spaces that only one of them
    /// has are paired with a token of no length.
    pub fn all(old: &TokenLine<'a>, new: &TokenLine<'a>) -> Option<Vec<Self>> {
        let mut pairs = Vec::new();
        let mut old_index = 0;
        let mut new_index = 0;
        while old_index < old.tokens.len() || new_index < new.tokens.len() {
            let old_token = old.tokens.get(old_index);
            let new_token = new.tokens.get(new_index);
            let is_old_blank = old_token.is_some_and(Token::is_blank_fill);
            let is_new_blank = new_token.is_some_and(Token::is_blank_fill);
            if is_old_blank == is_new_blank {
                pairs.push(Self {
                    old: old_token?.clone(),
                    new: new_token?.clone(),
                });
                old_index += 1;
                new_index += 1;
            } else if is_old_blank {
                pairs.push(Self {
                    old: old_token?.clone(),
                    new: used_up(&old.tokens[old_index..], &new.tokens, new_index)?,
                });
                old_index += 1;
            } else {
                pairs.push(Self {
                    old: used_up(&new.tokens[new_index..], &old.tokens, old_index)?,
                    new: new_token?.clone(),
                });
                new_index += 1;
            }
        }
        Some(pairs)
    }

    pub fn is_resized_mask(&self) -> bool {
        matches!(self.new.kind, TokenKind::Masked(_)) && !self.has_same_size()
    }

    pub fn has_same_size(&self) -> bool {
        let old = self.old.bounds;
        let new = self.new.bounds;
        old.width == new.width && old.height == new.height
    }

    /// Whether the two differ at most in their places, and in length if they may.
    pub fn looks_the_same(&self) -> bool {
        if self.old.element.turn != self.new.element.turn {
            return false;
        }
        match (self.old.kind, self.new.kind) {
            (TokenKind::Masked(_), TokenKind::Masked(_)) => true,
            (
                TokenKind::Fill {
                    appearance: old, ..
                },
                TokenKind::Fill {
                    appearance: new, ..
                },
            ) => old == new,
            (
                TokenKind::Character {
                    appearance: old, ..
                },
                TokenKind::Character {
                    appearance: new, ..
                },
            ) => old == new && self.has_same_size(),
            (TokenKind::Block, TokenKind::Block) => {
                self.old.element.is_red == self.new.element.is_red && self.has_same_size()
            }
            _ => false,
        }
    }
}

/// Stands for the fill at the start of `from_fill` in another line, which has `others` and has used
/// that fill up before the token at `index`. It clings to the same neighbour as the fill does.
///
/// `None` if neither neighbour there is inked as the fill is, so that the fill is not their padding.
fn used_up<'a>(from_fill: &[Token<'a>], others: &[Token<'a>], index: usize) -> Option<Token<'a>> {
    let fill = from_fill.first()?;
    let clings_to_next = from_fill
        .get(1)
        .is_some_and(|next| next.span.start == fill.span.end);
    let next = others.get(index);
    let mut neighbours = others[index.saturating_sub(1)..]
        .iter()
        .take(index.min(1) + 1);
    if !neighbours.any(|neighbour| neighbour.is_inked_like(fill)) {
        return None;
    }
    let (position, column_lead_dots) = match index.checked_sub(1) {
        Some(previous) if !clings_to_next || next.is_none() => (others[previous].span.end, None),
        _ => (next?.span.start, next?.column_lead_dots),
    };
    Some(Token {
        bounds: Rect::default(),
        span: position..position,
        column_lead_dots,
        ..fill.clone()
    })
}
