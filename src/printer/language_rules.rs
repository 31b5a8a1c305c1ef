//! Every way in which the print mechanism behaves differently under ESC/POS and under Star.

use crate::profile::Language;
use crate::symbol::Pdf417Correction;

/// The habits and defaults of one printer language.
#[derive(Debug)]
pub(super) struct LanguageRules {
    pub language: Language,

    /// The default line spacing, if the language fixes it instead of the printer's profile.
    pub line_spacing_eighths_of_mm: Option<u32>,
    /// The distance between the default tab stops, if there are any.
    pub tab_interval_dots: Option<u32>,
    pub tab_origin: TabOrigin,
    /// Whether the justification can change after a line has begun.
    pub justifies_mid_line: bool,
    /// Whether a cut is obeyed after a line has begun.
    pub cuts_mid_line: bool,

    /// Whether characters and image bands stand on their bottom edge, not on a baseline above it.
    pub aligns_bottom_edges: bool,
    /// How far into a page area its first baseline lies, which is the ascent of font A.
    pub first_baseline_dots: u32,
    /// Whether zero starts out slashed in the classic typeface. In the others it starts out plain.
    pub slashes_classic_zero: bool,
    /// Whether an underline thickens with the character's height and survives every other style.
    pub underline_follows_height: bool,
    /// Whether box and block characters ignore the style, so that rules always join.
    pub keeps_box_characters_plain: bool,
    /// The command that selects a code page, as advice to the user spells it.
    pub code_page_command: &'static str,
    /// The bytes of that command, up to its parameter.
    pub code_page_prefix: &'static [u8],
    /// Whether that command uses Star's page numbers instead of those in the printer's profile.
    pub uses_star_page_numbers: bool,

    /// Whether an image or 2D symbol in mid-line prints the line first. If not, it is dropped.
    pub prints_line_before_block: bool,
    /// Whether upside-down printing turns raster images as well as stored ones.
    pub turns_rasters_upside_down: bool,
    /// How to close the gaps between image bands, in words and in bytes, if every printer agrees.
    pub band_gap_advice: Option<(&'static str, &'static [u8])>,

    /// Whether a barcode waits in the line like a tall character, instead of printing at once.
    pub barcodes_wait_in_line: bool,
    pub pdf417: Pdf417Rules,
}

/// Where tab stops are counted from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TabOrigin {
    LeftMargin,
    PaperEdge,
}

#[derive(Debug)]
pub(super) struct Pdf417Rules {
    pub module_dots: u8,
    pub correction: Pdf417Correction,
    /// The default ratio of height to width, if the language sizes the symbol that way.
    pub aspect: Option<(u8, u8)>,
    /// The limit on both sides, if the language fixes it instead of the printer's profile.
    pub largest_side_dots: Option<u32>,
    /// Whether its data is kept apart. If not, storing any symbol's data replaces it.
    pub has_own_store: bool,
}

static ESCPOS: LanguageRules = LanguageRules {
    language: Language::EscPos,
    line_spacing_eighths_of_mm: None,
    tab_interval_dots: Some(96),
    tab_origin: TabOrigin::LeftMargin,
    justifies_mid_line: false,
    cuts_mid_line: false,
    aligns_bottom_edges: false,
    first_baseline_dots: 21,
    slashes_classic_zero: true,
    underline_follows_height: false,
    keeps_box_characters_plain: false,
    code_page_command: "ESC t",
    code_page_prefix: b"\x1bt",
    uses_star_page_numbers: false,
    prints_line_before_block: false,
    turns_rasters_upside_down: false,
    band_gap_advice: None,
    barcodes_wait_in_line: false,
    pdf417: Pdf417Rules {
        module_dots: 3,
        correction: Pdf417Correction::Ratio(1),
        aspect: None,
        largest_side_dots: None,
        has_own_store: false,
    },
};

static STAR: LanguageRules = LanguageRules {
    language: Language::Star,
    line_spacing_eighths_of_mm: Some(32),
    tab_interval_dots: None,
    tab_origin: TabOrigin::PaperEdge,
    justifies_mid_line: true,
    cuts_mid_line: true,
    aligns_bottom_edges: true,
    first_baseline_dots: 24,
    slashes_classic_zero: false,
    underline_follows_height: true,
    keeps_box_characters_plain: true,
    code_page_command: "ESC GS t",
    code_page_prefix: b"\x1b\x1dt",
    uses_star_page_numbers: true,
    prints_line_before_block: true,
    turns_rasters_upside_down: true,
    band_gap_advice: Some(("set the line spacing to 24 dots with ESC 0", b"\x1b0")),
    barcodes_wait_in_line: true,
    pdf417: Pdf417Rules {
        module_dots: 2,
        correction: Pdf417Correction::Level(1),
        aspect: Some((1, 2)),
        largest_side_dots: Some(640),
        has_own_store: true,
    },
};

impl LanguageRules {
    pub fn of(language: Language) -> &'static Self {
        match language {
            Language::EscPos => &ESCPOS,
            Language::Star => &STAR,
        }
    }
}
