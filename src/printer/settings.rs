//! The modes that commands set, and that initialising the printer resets.

use super::language_rules::LanguageRules;
use super::symbol_settings::SymbolSettings;
use crate::paper::{Rect, Turn};
use crate::profile::Profile;
pub(crate) use crate::receipt::placement::Justification;
use crate::receipt::sheet::Font;
use crate::text::{Cell, CodePage, Coding, Multibyte, NationalSet, Typeface};

const DEFAULT_TAB_STOP_COUNT: u32 = 31;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    /// No command changes this.
    pub(super) typeface: Typeface,
    pub font: SelectedFont,
    /// The size of single-byte characters.
    pub narrow: Sizing,
    /// The size of full-width characters.
    pub wide: Sizing,
    /// The colour of text and image bands: 1 or 2.
    pub(super) color: u8,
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
    /// The number of the selected code page, if real printers have it and tearoff does not.
    pub missing_page: Option<u8>,
    pub national_set: NationalSet,
    pub text_mode: TextMode,

    pub(super) standard_spacing: Spacing,
    pub(super) page_spacing: Spacing,
    pub justification: Justification,
    pub margin_dots: u32,
    /// The width as it was asked for, so that a smaller margin gives back what a larger one took.
    pub area_width_dots: u32,
    pub(super) tab_stops_dots: Vec<u32>,
    pub(super) page_area: Rect,
    pub(super) page_turn: Turn,

    pub(super) symbols: SymbolSettings,

    pub stops_at_near_end: bool,
    pub is_button_locked: bool,
}

/// A font's name, and the size of its characters on this printer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SelectedFont {
    pub name: Font,
    pub cell: Cell,
    /// The blank dots that the model adds to the right of each cell.
    pub gap_dots: u32,
}

/// The settings of which standard mode and page mode each keep their own copy.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spacing {
    pub line_steps: u32,
    /// The space around single-byte characters.
    pub narrow: SideSpacing,
    /// The space around full-width characters.
    pub wide: SideSpacing,
}

/// The blank dots on each side of a character, before it is enlarged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct SideSpacing {
    pub left_dots: u32,
    pub right_dots: u32,
}

/// The settings of which single-byte and full-width characters each keep their own copy.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizing {
    pub width_factor: u8,
    pub height_factor: u8,
    pub is_underlined: bool,
    /// The thickness is remembered while the underline is off.
    pub underline_dots: u8,
}

/// What the job has said about multi-byte text. `None` means that it has said nothing yet.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TextMode {
    pub is_multibyte: Option<bool>,
    pub is_shift_jis: Option<bool>,
    pub is_utf8: bool,
    /// The coding that a command named outright.
    pub coding: Option<Coding>,
    /// The coding that the last `FS C` names if the job is for a Sunmi, until its text shows.
    pub possible_coding: Option<Coding>,
    /// Whether the job has selected a code page other than the first.
    pub has_own_page: bool,
}

impl Settings {
    /// The settings of a printer that has just been initialised.
    pub(super) fn new(profile: &Profile, rules: &LanguageRules, typeface: Typeface) -> Self {
        let sizing = Sizing {
            width_factor: 1,
            height_factor: 1,
            is_underlined: false,
            underline_dots: 1,
        };
        let line_dots = match rules.line_spacing_eighths_of_mm {
            Some(eighths) => profile.dots_for_eighths_of_mm(eighths),
            None => profile.line_spacing_dots,
        };
        let spacing = Spacing {
            line_steps: line_dots * profile.steps_per_dot,
            narrow: SideSpacing::default(),
            wide: SideSpacing::default(),
        };
        let tab_stops_dots = match rules.tab_interval_dots {
            Some(interval) => (1..=DEFAULT_TAB_STOP_COUNT)
                .map(|number| number * interval)
                .collect(),
            None => Vec::new(),
        };
        Self {
            typeface,
            font: SelectedFont::of(profile.default_font, profile),
            narrow: sizing,
            wide: sizing,
            color: 1,
            is_emphasised: false,
            is_double_struck: false,
            is_overlined: false,
            is_reverse: false,
            is_sideways: false,
            is_upside_down: false,
            has_slashed_zero: typeface == Typeface::Classic && rules.slashes_classic_zero,
            uses_user_glyphs: false,
            stacks_thai_marks: profile.stack_thai_marks,
            code_page: profile.code_page,
            missing_page: None,
            national_set: default_national_set(profile),
            text_mode: TextMode::default(),
            standard_spacing: spacing,
            page_spacing: spacing,
            justification: Justification::Left,
            margin_dots: 0,
            area_width_dots: profile.width_dots,
            tab_stops_dots,
            page_area: Self::default_page_area(profile),
            page_turn: Turn::None,
            symbols: SymbolSettings::new(rules),
            stops_at_near_end: false,
            is_button_locked: false,
        }
    }

    pub(super) fn default_page_area(profile: &Profile) -> Rect {
        Rect::new(0, 0, profile.width_dots, profile.page_height_dots)
    }

    /// The byte whose glyph is drawn for a zero.
    pub(super) fn zero_shape(&self) -> u8 {
        self.typeface.zero(self.font.cell, self.has_slashed_zero)
    }
}

fn default_national_set(profile: &Profile) -> NationalSet {
    const CHINA: u8 = 15;
    let is_chinese = profile.multibyte == Some(Multibyte::Gb18030);
    match NationalSet::escpos(CHINA) {
        Some(china) if is_chinese && profile.chinese_model_prints_yuan => china,
        _ => NationalSet::default(),
    }
}

impl SelectedFont {
    /// The font of this name, which the profile must have.
    pub fn of(name: Font, profile: &Profile) -> Self {
        Self {
            name,
            cell: profile.fonts[name as usize],
            gap_dots: match name {
                Font::A => profile.font_a_gap_dots,
                _ => 0,
            },
        }
    }
}

impl Justification {
    /// Both languages count left, centre, right.
    pub fn numbered(number: u8) -> Self {
        match number % 3 {
            0 => Justification::Left,
            1 => Justification::Centre,
            _ => Justification::Right,
        }
    }
}

impl Sizing {
    /// A thickness of 0 switches the underline off, and leaves the remembered thickness alone.
    pub fn set_underline(&mut self, dots: u8) {
        self.is_underlined = dots > 0;
        if dots > 0 {
            self.underline_dots = dots;
        }
    }

    pub fn set_doubling(&mut self, is_double_width: bool, is_double_height: bool) {
        self.width_factor = if is_double_width { 2 } else { 1 };
        self.height_factor = if is_double_height { 2 } else { 1 };
    }
}
