//! Says how a word, image or symbol that both receipts have has changed in looks or place.

use super::change::quoted;
use super::words::{CharacterFormat, Word};
use crate::message::escape::count;
use crate::paper::Rect;
use crate::receipt::sheet::Style;
use crate::snapshot::layout::ElementKind;
use crate::snapshot::picture::Picture;

/// The pictures of the two receipts.
#[derive(Clone, Copy)]
pub(super) struct Pictures<'a> {
    pub old: &'a Picture,
    pub new: &'a Picture,
}

/// What has happened to one word, as phrases that can follow it in a sentence.
pub(super) struct WordChange {
    /// Such as "is now bold".
    appearance: Vec<String>,
    /// Such as "moved 12 dots right".
    movement: Option<String>,
    is_resized: bool,
}

impl WordChange {
    /// `expected_down_dots` is how far the lines above have pushed the word down, which is not
    /// reported. If it is `None`, no movement up or down is.
    pub fn between(
        old: &Word<'_>,
        new: &Word<'_>,
        pictures: Pictures<'_>,
        expected_down_dots: Option<i64>,
    ) -> Self {
        let mut appearance = Vec::new();
        appearance.extend(format_change(old, new));
        appearance.extend(data_change(old, new));
        if old.element.turn != new.element.turn {
            let degrees = new.element.turn.degrees_clockwise();
            appearance.push(format!("is now turned {degrees} degrees"));
            return Self {
                appearance,
                movement: None,
                is_resized: true,
            };
        }

        let before = old.bounds;
        let after = new.bounds;
        let is_resized = before.width != after.width || before.height != after.height;
        // A new style already explains why text has a new size.
        if is_resized && (appearance.is_empty() || !new.is_text()) {
            appearance.push(format!(
                "is now {}x{} dots instead of {}x{}",
                after.width, after.height, before.width, before.height
            ));
        }
        if appearance.is_empty() {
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
        let down_dots = match expected_down_dots {
            Some(expected) => i64::from(after.y) - i64::from(before.y) - expected,
            None => 0,
        };
        Self {
            appearance,
            movement: movement(right_dots, down_dots),
            is_resized,
        }
    }

    /// Whether the next word on the line can share this one's sentence. After a word that has
    /// changed size, the next one moves for that reason alone.
    pub fn is_continued_by(&self, next: &WordChange) -> bool {
        self.appearance == next.appearance && (self.is_resized || self.movement == next.movement)
    }

    /// The rest of a sentence about the word, or `None` if nothing has changed.
    pub fn predicate(&self) -> Option<String> {
        let phrases = self.appearance.iter().chain(&self.movement);
        let phrases: Vec<&str> = phrases.map(String::as_str).collect();
        (!phrases.is_empty()).then(|| phrases.join(" and "))
    }
}

/// Describes the first character whose format has changed.
fn format_change(old: &Word<'_>, new: &Word<'_>) -> Option<String> {
    let mut pairs = old.formats.iter().zip(&new.formats);
    let (old, new) = pairs.find(|(old, new)| old != new)?;
    let mut phrases = ink_changes(&old.style, &new.style);
    phrases.extend(shape_changes(old, new));
    Some(format!("is {}", phrases.join(", ")))
}

/// The changes that leave a character's size alone. Each phrase can follow "is".
fn ink_changes(old: &Style, new: &Style) -> Vec<String> {
    let phrases = [
        switch_change(old.bold, new.bold, "bold"),
        line_change(old.underline_dots, new.underline_dots, "underlined"),
        line_change(old.overline_dots, new.overline_dots, "overlined"),
        switch_change(old.reverse, new.reverse, "white on black"),
    ];
    phrases.into_iter().flatten().collect()
}

/// The changes to the room that a character takes. Each phrase can follow "is".
fn shape_changes(old: &CharacterFormat, new: &CharacterFormat) -> Vec<String> {
    let mut phrases = Vec::new();
    if old.style.font != new.style.font {
        let old_font = old.style.font.name();
        let new_font = new.style.font.name();
        phrases.push(format!("now in font {new_font} instead of {old_font}"));
    }
    let old_size = size_name(&old.style);
    let new_size = size_name(&new.style);
    if old_size != new_size {
        phrases.push(format!("now size {new_size} instead of {old_size}"));
    }
    phrases.extend(switch_change(
        old.style.sideways,
        new.style.sideways,
        "sideways",
    ));
    // Any of the above changes the spacing too, which then goes without saying.
    if phrases.is_empty() && old.advance_dots != new.advance_dots {
        phrases.push(format!(
            "now spaced at {} dots a character instead of {}",
            new.advance_dots, old.advance_dots
        ));
    }
    phrases
}

fn size_name(style: &Style) -> String {
    format!("{}x{}", style.width_factor, style.height_factor)
}

fn switch_change(was_on: bool, is_on: bool, adjective: &str) -> Option<String> {
    if was_on == is_on {
        None
    } else if is_on {
        Some(format!("now {adjective}"))
    } else {
        Some(format!("no longer {adjective}"))
    }
}

/// For an underline or an overline, whose thickness is 0 if there is none.
fn line_change(old_dots: u8, new_dots: u8, adjective: &str) -> Option<String> {
    if old_dots > 0 && new_dots > 0 && old_dots != new_dots {
        return Some(format!("now {adjective} {} thick", count(new_dots, "dot")));
    }
    switch_change(old_dots > 0, new_dots > 0, adjective)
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
fn count_changed_dots(pictures: Pictures<'_>, before: Rect, after: Rect) -> u64 {
    // An image can be as large as the whole picture, so it is copied a strip at a time.
    const STRIP_ROWS: u32 = 256;
    let before = before.intersection(pictures.old.bounds());
    let after = after.intersection(pictures.new.bounds());
    let (Some(before), Some(after)) = (before, after) else {
        return 0;
    };
    let width = before.width.min(after.width);
    let height = before.height.min(after.height);

    let mut dot_count = 0;
    for top in (0..height).step_by(STRIP_ROWS as usize) {
        let strip = Rect::new(0, top, width, STRIP_ROWS.min(height - top));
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

fn movement(right_dots: i64, down_dots: i64) -> Option<String> {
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
