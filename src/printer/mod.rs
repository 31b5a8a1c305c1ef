//! One print mechanism for both languages.
//!
//! The interpreters in `escpos` and `star` drive a [`Printer`] through its methods. Its fields are
//! private, and each folder here adds the methods of one concern:
//!
//! - `layout` holds the line, the page and the roll, and feeds and cuts the paper.
//! - `text` turns bytes into characters, and characters into dots.
//! - `graphics` draws images and rules, and stores images for later.
//! - `symbols` draws barcodes and 2D symbols.
//! - `lint` spots the mistakes that a printer obeys without complaint.
//!
//! Nothing here asks which language is running. What differs between the two is data, in
//! [`LanguageRules`].

mod action;
mod diagnostic_list;
mod folding;
mod graphics;
mod job_end;
mod journal;
mod language_rules;
mod layout;
mod lint;
mod loss;
#[cfg(feature = "server")]
mod network;
mod perform;
mod picture;
mod settings;
mod status;
mod symbol_settings;
mod symbols;
mod text;
mod work;

pub(crate) use action::Action;
pub(crate) use folding::Cause;
pub(crate) use graphics::{
    GraphicAction, GraphicMemory, HorizontalRule, Point, StoredImages, Stroke,
};
pub(crate) use journal::Journal;
#[cfg(feature = "cli")]
pub(crate) use layout::RowTaker;
pub(crate) use layout::{CutPlace, PageAction};
pub(crate) use loss::Loss;
pub(crate) use picture::{DotOrder, PlaneColor, Scale, SentPicture};
pub(crate) use settings::{Justification, SelectedFont, Settings, SideSpacing};
pub use status::Sensors;
pub(crate) use status::{Status, flags};
pub(crate) use symbol_settings::{QrModel, SymbolKind, SymbolSetting};
pub(crate) use symbols::{BarcodeStyle, SymbolSize};
pub(crate) use text::{GlyphSource, TestPattern};

use crate::options::Options;
use crate::options::limits::Limit;
use crate::profile::{Language, Profile};
use crate::receipt::event::{Event, EventKind};
use crate::receipt::sheet::Sheet;
use crate::text::Typeface;
use graphics::VerticalRules;
use language_rules::LanguageRules;
use layout::{Cutter, Line, Page, Roll};
use lint::{CodePageLint, OverflowLint, StripeLint};
use settings::Spacing;
use symbols::SymbolStore;
use text::CodingDetector;

/// The work that any command costs, whatever it does.
const WORK_PER_COMMAND: u64 = 60;
const WORK_PER_REPLY: u64 = 200;
const WORK_PER_REPLY_BYTE: u64 = 4;

/// The state of a printer, from its settings to the paper that it has printed.
#[derive(Clone, Debug)]
pub(crate) struct Printer {
    profile: Profile,
    rules: &'static LanguageRules,
    settings: Settings,
    sensors: Sensors,
    journal: Journal,
    /// Whether the user asked for what is still waiting at the end of a job to be printed.
    flushes_at_end: bool,
    is_attended: bool,

    line: Line,
    /// The page is there only in page mode.
    page: Option<Page>,
    roll: Roll,
    cutter: Cutter,

    glyphs: GlyphSource,
    coding: CodingDetector,
    images: StoredImages,
    vertical_rules: VerticalRules,
    symbols: SymbolStore,

    code_page_lint: CodePageLint,
    overflow_lint: OverflowLint,
    stripe_lint: StripeLint,
}

impl Printer {
    /// A printer that has just been switched on, in the first language of its profile.
    pub fn new(options: &Options) -> Self {
        let profile = options.resolved_profile();
        let language = profile.languages.iter().next().unwrap_or(Language::EscPos);
        let rules = LanguageRules::of(language);
        Self {
            rules,
            settings: Settings::new(&profile, rules, options.typeface.unwrap_or_default()),
            sensors: Sensors::default(),
            journal: Journal::new(options.resolved_limits(), options.allowed.clone()),
            flushes_at_end: options.flush == Some(true),
            is_attended: options.is_attended,
            line: Line::new(profile.width_dots),
            page: None,
            roll: Roll::new(&profile),
            cutter: Cutter::new(options),
            glyphs: GlyphSource::new(options),
            coding: CodingDetector::new(options),
            images: StoredImages::new(options),
            vertical_rules: VerticalRules::default(),
            symbols: SymbolStore::default(),
            code_page_lint: CodePageLint::default(),
            overflow_lint: OverflowLint::default(),
            stripe_lint: StripeLint::default(),
            profile,
        }
    }

    pub fn profile(&self) -> &Profile {
        &self.profile
    }

    /// Whether someone can press the feed button.
    pub fn is_attended(&self) -> bool {
        self.is_attended
    }

    pub fn typeface(&self) -> Typeface {
        self.settings.typeface
    }

    pub fn language(&self) -> Language {
        self.rules.language
    }

    /// Changing the language resets the settings, because each language has its own defaults.
    pub fn set_language(&mut self, language: Language) {
        if language != self.language() {
            self.rules = LanguageRules::of(language);
            self.reset_settings();
        }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn settings_mut(&mut self) -> &mut Settings {
        &mut self.settings
    }

    /// The spacing of the mode that the printer is in.
    pub fn spacing_mut(&mut self) -> &mut Spacing {
        if self.is_in_page_mode() {
            &mut self.settings.page_spacing
        } else {
            &mut self.settings.standard_spacing
        }
    }

    pub fn journal(&self) -> &Journal {
        &self.journal
    }

    pub fn journal_mut(&mut self) -> &mut Journal {
        &mut self.journal
    }

    pub fn images(&self) -> &StoredImages {
        &self.images
    }

    pub fn images_mut(&mut self) -> &mut StoredImages {
        &mut self.images
    }

    pub fn glyphs_mut(&mut self) -> &mut GlyphSource {
        &mut self.glyphs
    }

    pub fn set_sensors(&mut self, sensors: Sensors) {
        self.sensors = sensors;
    }

    /// What the sensors mean under the current settings.
    pub fn status(&self) -> Status {
        Status::new(self.sensors, &self.settings, &self.profile)
    }

    pub fn is_in_page_mode(&self) -> bool {
        self.page.is_some()
    }

    /// Whether images and barcodes, which need an empty line, can print now.
    pub fn can_print_block(&self) -> bool {
        self.line.is_empty() || self.is_in_page_mode()
    }

    /// Restores every setting, and forgets stored symbols and vertical rules.
    ///
    /// The caller decides what becomes of a line or page that is waiting.
    pub fn reset_settings(&mut self) {
        self.settings = Settings::new(&self.profile, self.rules, self.typeface());
        self.symbols.forget_data();
        self.vertical_rules = VerticalRules::default();
        self.coding.forget_partial_character();
        self.code_page_lint.note_reset();
    }

    /// Forgets the characters and images that a printer loses when its power is cut.
    pub fn clear_ram(&mut self) {
        self.glyphs.forget_all();
        self.images.clear_ram();
    }

    /// Records a drawer pulse, a beep or a reply at the current place on the paper.
    pub fn record_event(&mut self, kind: EventKind) {
        self.journal.add_event(Event {
            kind,
            offset: self.journal.source().start,
            sheet: self.roll.sheet_count(),
            line: self.roll.line_count(),
        });
    }

    /// Sends bytes to the host.
    pub fn reply(&mut self, bytes: &[u8]) {
        self.journal
            .spend(WORK_PER_REPLY + bytes.len() as u64 * WORK_PER_REPLY_BYTE);
        self.record_event(EventKind::Reply {
            bytes: bytes.to_vec(),
        });
    }

    pub fn take_sheets(&mut self) -> Vec<Sheet> {
        self.roll.take_sheets()
    }

    /// The rows that count against the limit on paper.
    #[cfg(feature = "cli")]
    pub fn held_rows(&self) -> u64 {
        self.roll.held_rows()
    }

    /// The rows fed since the power came on.
    pub fn fed_rows(&self) -> u64 {
        self.roll.fed_rows()
    }

    /// Stops the job if the command just carried out took it past a limit.
    pub fn check_limits(&mut self) {
        self.journal.spend(WORK_PER_COMMAND);
        if self.held_items() as u64 > self.journal.limits().items {
            self.journal.stop(Limit::Items);
        } else if self.journal.is_past_work_limit() {
            self.journal.stop(Limit::Work);
        }
    }

    /// The items and events that nobody has taken from the printer yet.
    fn held_items(&self) -> usize {
        let on_page = self.page.as_ref().map_or(0, |page| page.items().len());
        self.roll.held_items() + self.line.items().len() + on_page + self.journal.event_count()
    }
}
