//! How characters look, and how to say that this has changed.

use crate::message::escape::count;
use crate::receipt::sheet::{Style, Text};
use crate::snapshot::layout::Element;

/// Everything about a character besides which one it is and where it lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Appearance {
    pub style: Style,
    pub advance_dots: u32,
    pub is_red: bool,
}

impl Appearance {
    pub fn of(element: &Element, run: &Text) -> Self {
        Self {
            style: run.style,
            advance_dots: run.advance_dots,
            is_red: element.is_red,
        }
    }

    /// The rest of a sentence about text that had the look `old`, such as "is now bold".
    pub fn change_from(&self, old: &Appearance) -> String {
        let mut phrases = ink_changes(&old.style, &self.style);
        phrases.extend(shape_changes(old, self));
        phrases.extend(colour_change(old.is_red, self.is_red));
        format!("is {}", phrases.join(", "))
    }
}

/// A phrase that can follow "is".
pub(super) fn colour_change(was_red: bool, is_red: bool) -> Option<String> {
    if was_red == is_red {
        None
    } else if is_red {
        Some("now red instead of black".into())
    } else {
        Some("now black instead of red".into())
    }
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
fn shape_changes(old: &Appearance, new: &Appearance) -> Vec<String> {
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
