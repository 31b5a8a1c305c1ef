//! The modes that commands set and initialising resets.

use super::look::Look;
use super::symbol_request::SymbolSettings;
use crate::paper::{Rect, Turn};
use crate::profile::{Language, Profile};
use crate::receipt::sheet::{Font, Style};
use crate::text::{Cell, CodePage, Coding, NationalSet};

const TAB_INTERVAL_DOTS: u32 = 96;
const STAR_LINE_SPACING_DOTS: u32 = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Justification {
    #[default]
    Left,
    Centre,
    Right,
}

impl Justification {
    /// Both languages count left, centre, right.
    pub fn numbered(n: u8) -> Self {
        [
            Justification::Left,
            Justification::Centre,
            Justification::Right,
        ][usize::from(n % 3)]
    }
}

/// The settings that standard mode and page mode each keep their own copy of.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spacing {
    pub line_steps: u32,
    /// Blank dots left and right of a single-byte character.
    pub narrow_dots: (u32, u32),
    /// The same for a full-width character.
    pub wide_dots: (u32, u32),
}

/// The settings that single-byte and full-width characters each keep their own copy of.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizing {
    pub width_factor: u8,
    pub height_factor: u8,
    pub is_underlined: bool,
    /// Remembered while the underline is off.
    pub underline_dots: u8,
}

impl Sizing {
    /// A thickness of 0 only switches the line off.
    pub fn set_underline(&mut self, dots: u8) {
        self.is_underlined = dots > 0;
        if dots > 0 {
            self.underline_dots = dots;
        }
    }
}

/// What the job has said about multi-byte text. `None` is "nothing yet".
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TextMode {
    pub is_multibyte: Option<bool>,
    pub is_shift_jis: Option<bool>,
    pub is_utf8: bool,
    /// A coding that a command named outright.
    pub coding: Option<Coding>,
    /// Whether it has picked a code page other than the first.
    pub has_own_page: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub font: (Font, Cell),
    pub narrow: Sizing,
    pub wide: Sizing,
    pub is_emphasised: bool,
    pub is_double_struck: bool,
    pub is_overlined: bool,
    pub is_reverse: bool,
    pub is_sideways: bool,
    pub is_upside_down: bool,
    pub has_slashed_zero: bool,
    pub uses_user_glyphs: bool,
    pub stacks_thai_marks: bool,
    pub code_page: CodePage,
    /// The number of the page in force, if it is one that real printers have and tearoff does not.
    pub missing_page: Option<u8>,
    pub national_set: NationalSet,
    pub text_mode: TextMode,
    /// In standard mode, then in page mode.
    pub spacing: [Spacing; 2],
    pub justification: Justification,
    pub margin_dots: u32,
    /// As asked for, so that a smaller margin gives back what a larger one took.
    pub area_width_dots: u32,
    pub tab_stops_dots: Vec<u32>,
    pub page_area: Rect,
    pub page_turn: Turn,
    pub symbols: SymbolSettings,
    pub stops_at_near_end: bool,
    pub is_button_locked: bool,
}

impl Settings {
    pub fn new(profile: &Profile, language: Language) -> Self {
        let is_star = language == Language::Star;
        let sizing = Sizing {
            width_factor: 1,
            height_factor: 1,
            is_underlined: false,
            underline_dots: 1,
        };
        let line_dots = if is_star {
            STAR_LINE_SPACING_DOTS
        } else {
            profile.line_spacing_dots
        };
        Self {
            font: (Font::A, profile.fonts[0]),
            narrow: sizing,
            wide: sizing,
            is_emphasised: false,
            is_double_struck: false,
            is_overlined: false,
            is_reverse: false,
            is_sideways: false,
            is_upside_down: false,
            has_slashed_zero: !is_star,
            uses_user_glyphs: false,
            stacks_thai_marks: profile.stack_thai_marks,
            code_page: profile.code_page,
            missing_page: None,
            national_set: NationalSet::default(),
            text_mode: TextMode::default(),
            spacing: [Spacing {
                line_steps: line_dots * profile.steps_per_dot,
                narrow_dots: (0, 0),
                wide_dots: (0, 0),
            }; 2],
            justification: Justification::Left,
            margin_dots: 0,
            area_width_dots: profile.width_dots,
            tab_stops_dots: if is_star {
                Vec::new()
            } else {
                (1..32).map(|n| n * TAB_INTERVAL_DOTS).collect()
            },
            page_area: Self::default_page_area(profile),
            page_turn: Turn::None,
            symbols: SymbolSettings::new(language),
            stops_at_near_end: false,
            is_button_locked: false,
        }
    }

    pub fn default_page_area(profile: &Profile) -> Rect {
        Rect::new(0, 0, profile.width_dots, profile.page_height_dots)
    }

    /// The character whose glyph a zero has. The fonts' own is slashed.
    pub(super) fn zero_shape(&self) -> u8 {
        if self.has_slashed_zero { b'0' } else { b'O' }
    }

    /// How the next character will look.
    pub(super) fn look(&self, language: Language, in_page: bool, is_wide: bool) -> Look {
        let spacing = &self.spacing[usize::from(in_page)];
        let (cell, sizing, (left_dots, right_dots)) = match is_wide {
            true => (Cell::W24H24, &self.wide, spacing.wide_dots),
            false => (self.font.1, &self.narrow, spacing.narrow_dots),
        };
        let (is_star, sideways) = (language == Language::Star, self.is_sideways && !in_page);
        let star_rule_dots = |is_on: bool| if is_on { 2 * sizing.height_factor } else { 0 };
        let underline_dots = match is_star {
            true => star_rule_dots(sizing.is_underlined),
            false if sizing.is_underlined && !self.is_reverse && !sideways => sizing.underline_dots,
            false => 0,
        };
        let style = Style {
            font: self.font.0,
            width_factor: sizing.width_factor,
            height_factor: sizing.height_factor,
            bold: self.is_emphasised || self.is_double_struck,
            underline_dots,
            overline_dots: star_rule_dots(self.is_overlined),
            reverse: self.is_reverse,
            sideways,
        };
        Look {
            cell,
            style,
            left_dots,
            right_dots,
            stands_on_bottom: is_star,
        }
    }
}
