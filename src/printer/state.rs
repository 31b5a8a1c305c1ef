//! The state of the printer, and switching it on.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::journal::Journal;
use super::line::Line;
use super::page::Page;
use super::roll::Roll;
use super::settings::{Settings, Spacing};
use super::symbol_request::{SymbolKind, SymbolSettings};
use crate::memory::{GraphicStore, ImageKey, NvMemory};
use crate::options::Options;
use crate::options::limits::Limit;
use crate::paper::{Bitmap, Rect};
use crate::printer::sensors::Sensors;
use crate::profile::{Language, Profile};
use crate::receipt::event::{Event, EventKind};
use crate::receipt::sheet::{Cut, Sheet};
use crate::text::{Cell, Coding, FallbackFont, Glyph, MultibyteDecoder};

const WORK_A_COMMAND: u64 = 60;

#[derive(Clone, Debug)]
pub(crate) struct Printer {
    pub profile: Profile,
    pub language: Language,
    pub settings: Settings,
    pub journal: Journal,
    pub sensors: Sensors,
    pub nv: NvMemory,
    pub ram: Ram,
    pub(super) fittings: Fittings,
    pub(super) line: Line,
    /// Present in page mode.
    pub(super) page: Option<Page>,
    pub(super) roll: Roll,
    pub(super) job: Job,
}

/// What the options add to the model.
#[derive(Clone, Debug)]
pub(super) struct Fittings {
    pub has_cutter_gap: bool,
    pub flushes: bool,
    /// Whether the user named the code page, which rules out guessing at multi-byte text.
    pub has_named_page: bool,
    pub logos: BTreeMap<ImageKey, Arc<Bitmap>>,
    pub fallback_font: Option<FallbackFont>,
    pub fallback_glyphs: BTreeMap<(u32, u32, char), Option<Glyph>>,
}

/// What the printer keeps until it is switched off or told to forget.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ram {
    /// By the cell's width and height, and the character's code.
    pub(super) user_glyphs: BTreeMap<(u32, u32, u16), Glyph>,
    pub(super) downloaded: Option<Bitmap>,
    pub graphics: GraphicStore,
    /// Graphics that wait for their print command, by colour.
    pub(super) planes: BTreeMap<u8, Plane>,
    /// ESC/POS has one store for every kind of symbol; Star has one each.
    pub(super) symbol_data: [Vec<u8>; 2],
    /// The last symbol built, since hosts ask for its size before they print it.
    pub(super) last_symbol: Option<(SymbolRequest, Result<Bitmap, String>)>,
    /// Rules that run down the paper as it is fed, by their left edge.
    pub(super) vertical_rules: BTreeMap<u32, Vec<Rect>>,
}

/// One colour of a graphic. It is enlarged only once it has been cut down to the paper.
#[derive(Clone, Debug)]
pub(super) struct Plane {
    pub ink: Bitmap,
    pub scale: (u32, u32),
    /// Where it lies in the job.
    pub source: std::ops::Range<u64>,
}

/// The kind, the settings, and the room across in dots.
pub(super) type SymbolRequest = (SymbolKind, SymbolSettings, u32);

/// What is known about the job in hand, and forgotten when it ends.
#[derive(Clone, Debug, Default)]
pub(super) struct Job {
    pub decoder: MultibyteDecoder,
    pub inferred_coding: Option<Coding>,
    /// Whether the job relies on a printer that starts in multi-byte mode.
    pub starts_multibyte: bool,
    /// The offset up to which the text has been sampled.
    pub sampled_until: u64,
    pub has_noted_coding: bool,
    pub has_noted_doubt: bool,
    /// Where the data of a 2D symbol was stored, until the job asks for that symbol or its size.
    pub unused_symbol_offset: Option<u64>,
    pub wrap: Option<Wrap>,
    /// The row at which to cut once it reaches the blade.
    pub reserved_cut: Option<(u32, Cut)>,
    /// The gaps so far between the bands of the picture being printed, and whether they were reported.
    pub stripes: (u32, bool),
}

/// A line that has run over the edge and not ended yet.
#[derive(Clone, Debug)]
pub(super) struct Wrap {
    pub offset: u64,
    pub first_part: String,
    pub count: u32,
}

impl Printer {
    pub fn new(options: &Options) -> Self {
        let profile = options.resolved_profile();
        let language = profile.languages.iter().next().unwrap_or(Language::EscPos);
        let fittings = Fittings {
            has_cutter_gap: options.cutter_gap,
            flushes: options.flush,
            has_named_page: options.code_page.is_some(),
            logos: options.logos.clone(),
            fallback_font: options.fallback_font.clone(),
            fallback_glyphs: BTreeMap::new(),
        };
        Self {
            settings: Settings::new(&profile, language),
            journal: Journal::new(options.limits, options.allowed.clone()),
            sensors: Sensors::default(),
            nv: options.nv_memory.clone().unwrap_or_default(),
            ram: Ram::default(),
            line: Line::new(profile.width_dots),
            page: None,
            roll: Roll::new(&profile),
            job: Job::default(),
            fittings,
            language,
            profile,
        }
    }

    /// Restores every setting, and forgets stored symbols. The line and the page are the caller's to deal with.
    pub fn reset_settings(&mut self) {
        self.settings = Settings::new(&self.profile, self.language);
        (self.ram.symbol_data, self.ram.last_symbol) = Default::default();
        self.ram.vertical_rules.clear();
        self.job.decoder.reset();
    }

    /// The spacing of the mode that the printer is in.
    pub fn spacing(&mut self) -> &mut Spacing {
        &mut self.settings.spacing[usize::from(self.page.is_some())]
    }

    pub fn is_in_page_mode(&self) -> bool {
        self.page.is_some()
    }

    /// Whether images and barcodes that need an empty line can print now.
    pub fn takes_blocks(&self) -> bool {
        self.line.is_empty() || self.is_in_page_mode()
    }

    pub fn is_feeding_by_button(&self) -> bool {
        self.sensors.feed_button && !self.settings.is_button_locked
    }

    pub fn is_stopped_by_paper(&self) -> bool {
        self.sensors.paper_out || self.sensors.paper_low && self.settings.stops_at_near_end
    }

    pub fn is_offline(&self) -> bool {
        self.sensors.cover_open
            || self.sensors.has_error()
            || self.is_stopped_by_paper()
            || self.is_feeding_by_button()
    }

    /// Whether the drawer's switch pulls its connector pin high.
    pub fn is_drawer_signal_high(&self) -> bool {
        self.sensors.drawer_open == self.profile.drawer_open_is_high
    }

    pub fn signal(&mut self, kind: EventKind) {
        let (sheet, line) = (self.roll.sheet_count, self.roll.line_count);
        self.journal.events.push(Event {
            kind,
            offset: self.journal.source.start,
            sheet,
            line,
        });
    }

    pub fn reply(&mut self, bytes: &[u8]) {
        self.journal.spend(200 + bytes.len() as u64 * 4);
        self.journal.replies.extend_from_slice(bytes);
        self.signal(EventKind::Reply {
            bytes: bytes.to_vec(),
        });
    }

    pub fn take_sheets(&mut self) -> Vec<Sheet> {
        self.roll.take_sheets()
    }

    /// Rows fed since the power came on.
    pub fn fed_rows(&self) -> u64 {
        self.roll.fed_rows
    }

    /// Stops the job if the command just carried out took it past a limit.
    pub fn check_limits(&mut self) {
        self.journal.spend(WORK_A_COMMAND);
        let on_page = self.page.as_ref().map_or(0, |page| page.items().len());
        let items =
            self.roll.held_items() + self.line.items().len() + on_page + self.journal.events.len();
        if items as u64 > self.journal.limits.items {
            self.journal.stop(Limit::Items);
        } else if self.journal.is_overworked() {
            self.journal.stop(Limit::Work);
        }
    }
}

impl Ram {
    pub fn define_glyph(&mut self, cell: Cell, code: u16, dots: &Bitmap) {
        let dots = dots.cropped(Rect::new(0, 0, cell.width(), cell.height()));
        let mut glyph = Glyph::default();
        for (row, y) in glyph.0.iter_mut().zip(0..cell.height()) {
            *row = dots
                .row(y)
                .iter()
                .zip([24, 16, 8])
                .map(|(&byte, shift)| u32::from(byte) << shift)
                .sum();
        }
        self.user_glyphs
            .insert((cell.width(), cell.height(), code), glyph);
    }

    pub(super) fn glyph(&self, cell: Cell, code: u16) -> Option<Glyph> {
        self.user_glyphs
            .get(&(cell.width(), cell.height(), code))
            .copied()
    }

    pub fn forget_glyph(&mut self, cell: Cell, code: u16) {
        self.user_glyphs
            .remove(&(cell.width(), cell.height(), code));
    }

    pub fn forget_glyphs(&mut self) {
        self.user_glyphs.clear();
    }

    pub fn forget_downloaded(&mut self) {
        self.downloaded = None;
    }
}
