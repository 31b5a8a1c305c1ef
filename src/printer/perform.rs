//! Carries out an [`Action`].

use super::Printer;
use super::action::Action;
use crate::message::advice::Advice;
use crate::receipt::diagnostic::Code;
use crate::text::CodePage;

impl Printer {
    /// `name` is the mnemonic of the command that asked for the action, for messages.
    pub fn perform(&mut self, name: &str, action: Action<'_>) {
        let settings = &mut self.settings;
        match action {
            Action::Nothing => {}
            Action::NotDrawn(what) => self.journal.report(
                Code::NotDrawn,
                Advice::new(format!(
                    "{name}: tearoff does not draw {what}, which a printer would"
                ))
                .fix("check this part on real paper"),
            ),
            Action::NotEmulated(what) => self.journal.report(
                Code::NotEmulated,
                Advice::new(format!("{name}: tearoff does not emulate {what}"))
                    .cause("; the command is skipped, and gets no reply"),
            ),
            Action::Tab => self.tab(),
            Action::FeedLines(count) => self.feed_lines(count.into()),
            Action::CarriageReturn if self.profile.auto_line_feed => self.feed_lines(1),
            Action::CarriageReturn => {}
            Action::Emphasis(is_on) => settings.is_emphasised = is_on,
            Action::Reverse(is_on) => settings.is_reverse = is_on,
            Action::SecondColor(is_on) => {
                let color = if is_on { 2 } else { 1 };
                let would_change = settings.color != color;
                // A ribbon can shift only between two passes of the head.
                if !self.profile.is_impact() || self.require_line_start(name, would_change) {
                    self.settings.color = color;
                }
            }
            Action::UpsideDown(is_on) => {
                let would_change = settings.is_upside_down != is_on;
                if self.require_line_start(name, would_change) {
                    self.settings.is_upside_down = is_on;
                }
            }
            Action::Justify(justification) => {
                let would_change = settings.justification != justification;
                if self.rules.justifies_mid_line || self.require_line_start(name, would_change) {
                    self.settings.justification = justification;
                }
            }
            Action::Size {
                width_factor,
                height_factor,
            } => {
                for sizing in [&mut settings.narrow, &mut settings.wide] {
                    sizing.width_factor = width_factor.unwrap_or(sizing.width_factor);
                    sizing.height_factor = height_factor.unwrap_or(sizing.height_factor);
                }
            }
            Action::CodePage(page) => {
                settings.code_page = page;
                settings.missing_page = None;
                settings.text_mode.has_own_page = page != CodePage::CP437;
                self.code_page_lint.note_selection(page);
            }
            Action::MissingCodePage(number) => {
                settings.missing_page = Some(number);
                settings.text_mode.has_own_page = true;
            }
            Action::NationalSet(set) => settings.national_set = set,
            Action::UserGlyphs(is_on) => settings.uses_user_glyphs = is_on,
            Action::Utf8(is_on) => settings.text_mode.is_utf8 = is_on,
            Action::Band(picture, scale) => self.add_band(picture.to_bitmap(), scale),
            Action::Raster(picture, scale) => {
                if self.profile.rasters_in_page_mode || self.require_standard_mode(name) {
                    self.print_raster(picture.to_bitmap(), scale);
                }
            }
            Action::DefineDownloaded(picture) => {
                // The downloaded image and the user-defined characters share their memory.
                self.glyphs.forget_all();
                self.images.define_downloaded(picture.to_bitmap());
            }
            Action::PrintDownloaded(scale) => self.print_downloaded(scale),
            Action::PrintLogo(number, scale) => {
                if self.profile.rasters_in_page_mode || self.require_standard_mode(name) {
                    self.print_logo(number, scale);
                }
            }
            Action::Graphics(memory, action) => self.perform_graphic_action(memory, action),
            Action::SetSymbol(setting) => settings.symbols.change(setting),
            Action::StoreSymbol(kind, data) => {
                let offset = self.journal.source().start;
                self.symbols.store(kind, data, offset, self.rules);
            }
            Action::PrintSymbol(kind) => self.print_symbol(kind),
            Action::Page(action) => self.perform_page_action(action),
            Action::Signal(kind) => self.record_event(kind),
        }
    }
}
