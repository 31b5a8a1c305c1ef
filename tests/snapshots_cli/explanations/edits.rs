//! Makes a receipt, and a copy with one to three edits.

use std::mem::discriminant;

use fastrand::Rng;

use super::model::{Content, Look, Receipt, Row, Text};

const LOOKS: [Look; 4] = [Look::Bold, Look::Underlined, Look::Double, Look::FontB];
const NAMES: [&str; 8] = ["Tea", "Jam", "Egg", "Pay", "Sum", "Fig", "Tip", "gap"];
const SPACINGS_DOTS: [i64; 7] = [30, 30, 30, 30, 34, 40, 45];

pub struct Case {
    pub old: Receipt,
    pub new: Receipt,
    pub edit_count: usize,
    pub is_all_text: bool,
}

pub fn case(seed: u64) -> Case {
    let mut rng = Rng::with_seed(seed);
    loop {
        let mut editor = Editor {
            is_all_text: rng.bool(),
            rng: rng.fork(),
            used: Vec::new(),
            edited: Vec::new(),
        };
        let old = editor.receipt();
        let mut new = old.clone();
        let edit_count = rng.usize(1..=3);
        for _ in 0..edit_count {
            while editor.edit(&mut new.rows).is_none() {}
        }
        if old.has_cuts_inside() && new.has_cuts_inside() {
            return Case {
                old,
                new,
                edit_count,
                is_all_text: editor.is_all_text,
            };
        }
    }
}

struct Editor {
    rng: Rng,
    is_all_text: bool,
    /// All that either receipt has had. No two things have the same name.
    used: Vec<Content>,
    /// What an edit has made. It is not edited again, though the feeds below it may be.
    edited: Vec<Content>,
}

impl Editor {
    fn receipt(&mut self) -> Receipt {
        let spacing_dots = self.rng.choice(SPACINGS_DOTS).unwrap();
        let mut rows = Vec::new();
        for index in 0..self.rng.usize(6..14) {
            rows.push(Row {
                content: if index == 0 {
                    Content::Top
                } else {
                    self.content()
                },
                spacing_dots,
                blank_lines: self.sometimes(5, 1..4),
                feed_dots: self.sometimes(12, 1..60),
            });
        }
        Receipt {
            rows,
            ends_in_cut: self.rng.bool(),
        }
    }

    /// It is 0, except one time in so many.
    fn sometimes(&mut self, times: u32, range: std::ops::Range<i64>) -> i64 {
        if self.rng.u32(..times) == 0 {
            self.rng.i64(range)
        } else {
            0
        }
    }

    fn content(&mut self) -> Content {
        let other = match self.rng.u32(..16) {
            0 => Some(Content::Image(self.image())),
            1 => Some(Content::Qr(self.rng.u32(100..1000))),
            2 => Some(Content::Barcode),
            3 => Some(Content::Bar),
            4 => Some(Content::Cut),
            _ => None,
        };
        let is_unused = |other: &Content| {
            let mut used = self.used.iter();
            used.all(|used| discriminant(used) != discriminant(other))
        };
        let other = other.filter(|other| !self.is_all_text && is_unused(other));
        let content = other.unwrap_or_else(|| self.text());
        self.used.push(content.clone());
        content
    }

    fn text(&mut self) -> Content {
        let number = self.used.len() as u32;
        let look = self.rng.choice(LOOKS).filter(|_| self.rng.u32(..5) == 0);
        let name = self.rng.choice(NAMES).unwrap();
        Content::Text(Text {
            label: format!("{name}{}", char::from(b'a' + number as u8)),
            amount: 10 + number,
            look: look.unwrap_or(Look::Plain),
            indent_dots: (self.rng.u32(..4) > 0).then(|| self.sometimes(3, 1..40)),
            ruled_spaces: 0,
        })
    }

    fn image(&mut self) -> Vec<u8> {
        (0..self.rng.usize(8..70))
            .map(|_| self.rng.u8(1..))
            .collect()
    }

    /// `None` if the edit does not suit the row that it fell on.
    fn edit(&mut self, rows: &mut Vec<Row>) -> Option<()> {
        let index = self.rng.usize(..rows.len());
        let is_free = index > 0 && !self.edited.contains(&rows[index].content);
        match self.rng.u32(..12) {
            0 | 1 => self.insert(rows, index),
            2 if is_free => {
                let gone = rows.remove(index);
                rows[index - 1].blank_lines += gone.blank_lines;
                rows[index - 1].feed_dots = (rows[index - 1].feed_dots + gone.feed_dots).min(120);
            }
            3..=6 if is_free => {
                self.alter(&mut rows[index].content)?;
                self.edited.push(rows[index].content.clone());
            }
            7 | 8 => {
                let last = rows.len() - 1;
                let index = self.rng.choice([0, index, index, last]).unwrap();
                self.refeed(&mut rows[index]);
            }
            9 => {
                let fed = rows
                    .iter_mut()
                    .filter(|row| row.blank_lines + row.feed_dots > 0);
                let row = self.rng.choice(fed.collect::<Vec<_>>())?;
                row.blank_lines = 0;
                row.feed_dots = 0;
            }
            10 => {
                let start = self.rng.choice([0, index]).unwrap();
                let end = self.rng.usize(start + 1..=2 * rows.len()).min(rows.len());
                let spacing_dots = self.rng.i64(26..=60);
                for row in &mut rows[start..end] {
                    row.spacing_dots = spacing_dots;
                }
            }
            11 if is_free && matches!(rows[index].content, Content::Text(_)) => {
                let above = self.rng.usize(..rows.len() - 1);
                // If two neighbours change places and one is altered, it may as well be new.
                if (above + 1).abs_diff(index) == 1 {
                    let passed = &rows[above + 1].content;
                    if self.edited.contains(passed) {
                        return None;
                    }
                    self.edited.push(passed.clone());
                }
                let mut row = rows.remove(index);
                row.spacing_dots = rows[above].spacing_dots;
                self.edited.push(row.content.clone());
                rows.insert(above + 1, row);
            }
            _ => return None,
        }
        Some(())
    }

    /// The new row comes before or after the feeds of the row above.
    fn insert(&mut self, rows: &mut Vec<Row>, above: usize) {
        let mut row = Row {
            content: self.content(),
            ..rows[above]
        };
        self.edited.push(row.content.clone());
        let unfed = if self.rng.bool() {
            &mut row
        } else {
            &mut rows[above]
        };
        unfed.blank_lines = 0;
        unfed.feed_dots = 0;
        rows.insert(above + 1, row);
    }

    fn refeed(&mut self, row: &mut Row) {
        if self.rng.bool() {
            row.blank_lines = (row.blank_lines + self.rng.i64(1..5)) % 5;
        } else {
            row.feed_dots = self.rng.i64(1..100);
        }
    }

    fn alter(&mut self, content: &mut Content) -> Option<()> {
        match content {
            Content::Text(text) => match (self.rng.u32(..6), &mut text.indent_dots) {
                (0, _) => text.amount += 50,
                (1 | 2, Some(dots)) => *dots = (*dots + self.rng.i64(1..50)) % 50,
                (3, Some(_)) if text.look == Look::Plain => {
                    text.ruled_spaces = self.rng.usize(1..4)
                }
                _ if text.look == Look::Plain => text.look = self.rng.choice(LOOKS)?,
                _ => text.look = Look::Plain,
            },
            Content::Image(rows) if self.rng.bool() => *self.rng.choice(rows)? ^= self.rng.u8(1..),
            Content::Image(rows) => *rows = self.image(),
            Content::Qr(number) => *number = 100 + (*number + 1) % 900,
            _ => return None,
        }
        Some(())
    }
}
