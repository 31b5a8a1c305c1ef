//! Says how a word, image or symbol that both receipts have has changed in looks or place.

use super::appearance::colour_change;
use super::change::quoted;
use super::statements::StatementTopic;
use super::words::Word;
use crate::message::escape::count;
use crate::paper::Rect;
use crate::snapshot::layout::ElementKind;
use crate::snapshot::picture::{Picture, strips};

/// The pictures of the two receipts.
#[derive(Clone, Copy)]
pub(super) struct PicturePair<'a> {
    pub old: &'a Picture,
    pub new: &'a Picture,
    /// If not, every letter has other dots, and that goes without saying.
    pub have_same_typeface: bool,
}

/// What has happened to one word, as phrases that can follow it in a sentence.
pub(super) struct WordChange {
    /// Such as "is now bold".
    appearance: Vec<String>,
    /// How far it has moved.
    right_dots: i64,
    down_dots: i64,
    is_resized: bool,
    /// Whether it is text whose style has changed.
    is_restyled: bool,
    /// Whether it is a picture that has other dots, and is otherwise as it was.
    is_retouched: bool,
}

impl WordChange {
    /// `line_down_dots` is how far the word's whole line has moved down, which is not reported
    /// here. If it is `None`, no movement up or down is.
    pub fn between(
        old: &Word<'_>,
        new: &Word<'_>,
        pictures: PicturePair<'_>,
        line_down_dots: Option<i64>,
    ) -> Self {
        let mut appearance = Vec::new();
        appearance.extend(look_change(old, new));
        let is_restyled = new.is_text() && !appearance.is_empty();
        appearance.extend(data_change(old, new));
        if old.element.turn != new.element.turn {
            let degrees = new.element.turn.degrees_clockwise();
            appearance.push(format!("is now turned {degrees} degrees"));
            return Self {
                appearance,
                right_dots: 0,
                down_dots: 0,
                is_resized: true,
                is_restyled: new.is_text(),
                is_retouched: false,
            };
        }

        let before = old.bounds;
        let after = new.bounds;
        let is_resized = before.width != after.width || before.height != after.height;
        // A new style already explains why text has a new size, and what is masked may have any.
        let has_mask = old.has_mask || new.has_mask;
        if is_resized && !has_mask && (appearance.is_empty() || !new.is_text()) {
            appearance.push(format!(
                "is now {}x{} dots instead of {}x{}",
                after.width, after.height, before.width, before.height
            ));
        }
        let are_dots_comparable = if new.is_text() {
            pictures.have_same_typeface && !is_resized
        } else {
            !has_mask
        };
        let is_retouched =
            new.element.kind == ElementKind::Image && appearance.is_empty() && before.x == after.x;
        if appearance.is_empty() && are_dots_comparable {
            let dot_count = count_changed_dots(pictures, before, after);
            if dot_count > 0 {
                appearance.push(format!("differs in {}", count(dot_count, "dot")));
            }
        }

        let right_dots = if is_resized && keeps_alignment(before, after) {
            0
        } else {
            i64::from(after.x) - i64::from(before.x)
        };
        let down_dots = i64::from(after.y) - i64::from(before.y);
        let has_left_its_line = line_down_dots.is_some_and(|line| line != down_dots);
        Self {
            appearance,
            right_dots,
            down_dots: if has_left_its_line { down_dots } else { 0 },
            is_resized,
            is_restyled,
            is_retouched,
        }
    }

    /// Whether the next word on the line can share this one's sentence. After a word that has
    /// changed size, the next one moves for that reason alone.
    pub fn is_continued_by(&self, next: &WordChange) -> bool {
        let pushes_next = self.is_resized && !self.appearance.is_empty();
        let moves_alike = self.right_dots == next.right_dots && self.down_dots == next.down_dots;
        self.appearance == next.appearance && (pushes_next || moves_alike)
    }

    pub fn forget_movement(&mut self) {
        self.right_dots = 0;
        self.down_dots = 0;
    }

    pub fn is_retouched(&self) -> bool {
        self.is_retouched
    }

    pub fn topic(&self) -> StatementTopic {
        if self.appearance.is_empty() {
            StatementTopic::Movement
        } else if self.is_restyled {
            StatementTopic::Appearance
        } else {
            StatementTopic::Other
        }
    }

    /// The rest of a sentence about this word and those that share it, or `None` if nothing has
    /// changed. `before` and `after` are the boxes round them all.
    pub fn predicate(&self, before: Rect, after: Rect) -> Option<String> {
        let has_only_grown = before.width != after.width && keeps_alignment(before, after);
        let right_dots = if has_only_grown { 0 } else { self.right_dots };
        let movement = movement(right_dots, self.down_dots);
        let phrases = self.appearance.iter().chain(&movement);
        let phrases: Vec<&str> = phrases.map(String::as_str).collect();
        (!phrases.is_empty()).then(|| phrases.join(" and "))
    }
}

/// Describes the first character whose look has changed, or else the colour of a block.
fn look_change(old: &Word<'_>, new: &Word<'_>) -> Option<String> {
    if !new.is_text() && !new.has_mask {
        let phrase = colour_change(old.element.is_red, new.element.is_red)?;
        return Some(format!("is {phrase}"));
    }
    let mut pairs = old.appearances.iter().zip(&new.appearances);
    let (old, new) = pairs.find(|(old, new)| old != new)?;
    Some(new.change_from(old))
}

fn data_change(old: &Word<'_>, new: &Word<'_>) -> Option<String> {
    match (&old.element.kind, &new.element.kind) {
        (ElementKind::Symbol { data: old, .. }, ElementKind::Symbol { data: new, .. })
            if old != new =>
        {
            let old = quoted(old);
            let new = quoted(new);
            Some(format!("now holds {new} instead of {old}"))
        }
        _ => None,
    }
}

/// Compares a box of the old picture with a box of the same size in the new one.
fn count_changed_dots(pictures: PicturePair<'_>, before: Rect, after: Rect) -> u64 {
    let before = before.intersection(pictures.old.bounds());
    let after = after.intersection(pictures.new.bounds());
    let (Some(before), Some(after)) = (before, after) else {
        return 0;
    };
    let width = before.width.min(after.width);
    let height = before.height.min(after.height);

    let mut dot_count = 0;
    for strip in strips(Rect::new(0, 0, width, height)) {
        let old = pictures.old.cropped(strip.moved(before.x, before.y));
        let new = pictures.new.cropped(strip.moved(after.x, after.y));
        for (old, new) in old.as_bytes().iter().zip(new.as_bytes()) {
            dot_count += u64::from((old ^ new).count_ones());
        }
    }
    dot_count
}

/// Whether a box has kept its centre or its right edge. If so, it has grown but not moved.
fn keeps_alignment(before: Rect, after: Rect) -> bool {
    let twice_centre = |bounds: Rect| bounds.x + bounds.right();
    before.right() == after.right() || twice_centre(before).abs_diff(twice_centre(after)) < 2
}

/// Such as "moved 12 dots right".
pub(super) fn movement(right_dots: i64, down_dots: i64) -> Option<String> {
    let mut parts = Vec::new();
    parts.extend(distance(right_dots, "right", "left"));
    parts.extend(distance(down_dots, "down", "up"));
    (!parts.is_empty()).then(|| format!("moved {}", parts.join(" and ")))
}

/// Such as "12 dots right". The two directions are for a positive and a negative distance.
fn distance(dots: i64, forwards: &str, backwards: &str) -> Option<String> {
    let direction = if dots > 0 { forwards } else { backwards };
    (dots != 0).then(|| format!("{} {direction}", count(dots.unsigned_abs(), "dot")))
}
