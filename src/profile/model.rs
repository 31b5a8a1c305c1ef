//! The figures that tell one printer model from another.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::choice::{ChoiceSet, CommandSet, CutterKind, Font, Language, MultibyteSelect};
use crate::symbol::Symbology;
use crate::text::{Cell, CodePage, Multibyte, Numbering};

/// The printable widths that a printer may have.
pub(crate) const WIDTH_DOTS: RangeInclusive<u32> = 8..=4096;

/// A printer model: its mechanism, its fonts and the commands it knows.
///
/// ```
/// use tearoff::Profile;
///
/// assert_eq!(Profile::builtin("bixolon-srp-350")?.dpi(), 180);
/// let narrow = Profile::from_toml("extends = 'elgin-i9'\nwidth_dots = 512")?;
/// assert_eq!(narrow.width_dots(), 512);
/// # Ok::<(), tearoff::SetupError>(())
/// ```
// The fields are the keys of the TOML format, which `docs/printers.md` explains.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Profile {
    pub(crate) name: String,
    pub(crate) description: String,
    pub(crate) source: String,
    pub(crate) dpi: u32,
    pub(crate) width_dots: u32,
    pub(crate) side_margin_dots: u32,
    pub(crate) steps_per_dot: u32,
    pub(crate) feeds_whole_dots: bool,
    pub(crate) line_spacing_dots: u32,
    pub(crate) colors: u32,
    pub(crate) prints_second_color_as_black: bool,
    pub(crate) page_height_dots: u32,
    pub(crate) max_page_height_dots: u32,
    pub(crate) page_includes_empty_areas: bool,
    pub(crate) cutter: CutterKind,
    pub(crate) cutter_gap_dots: u32,
    pub(crate) languages: ChoiceSet<Language>,
    pub(crate) commands: ChoiceSet<CommandSet>,
    pub(crate) symbologies: ChoiceSet<Symbology>,
    pub(crate) fonts: Vec<Cell>,
    pub(crate) font_a_gap_dots: u32,
    pub(crate) default_font: Font,
    pub(crate) code_page: CodePage,
    pub(crate) code_page_numbering: Numbering,
    pub(crate) code_pages: BTreeMap<u8, CodePage>,
    pub(crate) last_national_set: u32,
    pub(crate) multibyte: Option<Multibyte>,
    pub(crate) multibyte_select: MultibyteSelect,
    pub(crate) chinese_model_prints_yuan: bool,
    pub(crate) stack_thai_marks: bool,
    pub(crate) font_c_by_select_font: bool,
    pub(crate) font_c_by_print_modes: bool,
    pub(crate) last_turn_mode: u32,
    pub(crate) auto_line_feed: bool,
    pub(crate) allows_equal_tab_stops: bool,
    pub(crate) short_upce: bool,
    pub(crate) spreads_barcode_text: bool,
    pub(crate) max_band_dots: u32,
    pub(crate) max_raster_rows: u32,
    pub(crate) max_graphic_dots: u32,
    pub(crate) max_graphic_rows: u32,
    pub(crate) max_pdf417_rows: u32,
    pub(crate) rasters_in_page_mode: bool,
    pub(crate) ignores_feed_between_rasters: bool,
    pub(crate) real_time_in_graphics: bool,
    pub(crate) drawer_open_is_high: bool,
    pub(crate) status_fourth_byte: u32,
    pub(crate) automatic_status_bits: u32,
    pub(crate) automatic_status_at_start: u32,
    pub(crate) model_id: u32,
    pub(crate) rom_id: u32,
    pub(crate) maker: String,
    pub(crate) model: String,
}

impl Profile {
    /// A profile of placeholders. The default printer's file is read into it, and sets every key.
    pub(super) fn unset() -> Self {
        Self {
            name: String::new(),
            description: String::new(),
            source: String::new(),
            dpi: 0,
            width_dots: 0,
            side_margin_dots: 0,
            steps_per_dot: 0,
            feeds_whole_dots: false,
            line_spacing_dots: 0,
            colors: 0,
            prints_second_color_as_black: false,
            page_height_dots: 0,
            max_page_height_dots: 0,
            page_includes_empty_areas: false,
            cutter: CutterKind::None,
            cutter_gap_dots: 0,
            languages: ChoiceSet::EMPTY,
            commands: ChoiceSet::EMPTY,
            symbologies: ChoiceSet::EMPTY,
            fonts: Vec::new(),
            font_a_gap_dots: 0,
            default_font: Font::A,
            code_page: CodePage::CP437,
            code_page_numbering: Numbering::by_name("none").expect("a built-in numbering"),
            code_pages: BTreeMap::new(),
            last_national_set: 0,
            multibyte: None,
            multibyte_select: MultibyteSelect::Auto,
            chinese_model_prints_yuan: false,
            stack_thai_marks: false,
            font_c_by_select_font: false,
            font_c_by_print_modes: false,
            last_turn_mode: 0,
            auto_line_feed: false,
            allows_equal_tab_stops: false,
            short_upce: false,
            spreads_barcode_text: false,
            max_band_dots: 0,
            max_raster_rows: 0,
            max_graphic_dots: 0,
            max_graphic_rows: 0,
            max_pdf417_rows: 0,
            rasters_in_page_mode: false,
            ignores_feed_between_rasters: false,
            real_time_in_graphics: false,
            drawer_open_is_high: false,
            status_fourth_byte: 0,
            automatic_status_bits: 0,
            automatic_status_at_start: 0,
            model_id: 0,
            rom_id: 0,
            maker: String::new(),
            model: String::new(),
        }
    }

    /// The name that outputs and snapshots record.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Dots an inch, across and down.
    pub fn dpi(&self) -> u32 {
        self.dpi
    }

    /// The printable width.
    pub fn width_dots(&self) -> u32 {
        self.width_dots
    }

    /// Whether it prints with pins and a ribbon, and so has coarser images and characters.
    pub(crate) fn is_impact(&self) -> bool {
        self.commands.has(CommandSet::Impact)
    }

    /// Converts one of Star's distances. Star's own heads have eight dots to a millimetre,
    /// but the SRP-350 keeps to the millimetres at its own resolution.
    pub(crate) fn dots_for_eighths_of_mm(&self, eighths: u32) -> u32 {
        const EIGHTHS_PER_TEN_INCHES: u32 = 2032;
        if self.commands.has(CommandSet::StarSrp350) {
            eighths * self.dpi * 10 / EIGHTHS_PER_TEN_INCHES
        } else {
            eighths
        }
    }

    /// The page that `ESC t n` selects.
    pub(crate) fn numbered_page(&self, n: u8) -> Option<CodePage> {
        self.code_pages
            .get(&n)
            .copied()
            .or_else(|| self.code_page_numbering.page(n))
    }
}
