//! Carries out an [`Action`].

use super::action::Action;
use super::state::Printer;
use crate::profile::Language;
use crate::receipt::diagnostic::Code;
use crate::text::CodePage;

impl Printer {
    /// `name` is the command's, for messages.
    pub fn perform(&mut self, name: &str, action: Action<'_>) {
        let settings = &mut self.settings;
        match action {
            Action::Nothing => {}
            Action::NotDrawn(what) => self.journal.report(
                Code::NotDrawn,
                format_args!(
                    "{name}: tearoff does not draw {what}, which a printer would; check this part on real paper"
                ),
            ),
            Action::NotEmulated(what) => self.journal.report(
                Code::NotEmulated,
                format_args!("{name}: tearoff does not emulate {what}; the command is skipped, and gets no reply"),
            ),
            Action::Tab => self.tab(),
            Action::FeedLines(count) => self.feed_lines(count.into()),
            Action::CarriageReturn if self.profile.auto_line_feed => self.feed_lines(1),
            Action::CarriageReturn => {}
            Action::Emphasis(is_on) => settings.is_emphasised = is_on,
            Action::Reverse(is_on) => settings.is_reverse = is_on,
            Action::UpsideDown(is_on) => {
                if self.takes_line_command(name, self.settings.is_upside_down != is_on) {
                    self.settings.is_upside_down = is_on;
                }
            }
            Action::Justify(to) => {
                if self.language == Language::Star || self.takes_line_command(name, self.settings.justification != to) {
                    self.settings.justification = to;
                }
            }
            Action::Size { width_factor, height_factor } => {
                for sizing in [&mut settings.narrow, &mut settings.wide] {
                    sizing.width_factor = width_factor.unwrap_or(sizing.width_factor);
                    sizing.height_factor = height_factor.unwrap_or(sizing.height_factor);
                }
            }
            Action::CodePage(page) => {
                (settings.code_page, settings.missing_page) = (page, None);
                settings.text_mode.has_own_page = page != CodePage::CP437;
            }
            Action::MissingCodePage(number) => {
                (settings.missing_page, settings.text_mode.has_own_page) = (Some(number), true)
            }
            Action::NationalSet(set) => settings.national_set = set,
            Action::UserGlyphs(is_on) => settings.uses_user_glyphs = is_on,
            Action::Utf8(is_on) => settings.text_mode.is_utf8 = is_on,
            Action::Band(picture, scale) => self.add_band(picture.to_bitmap(), scale),
            Action::Raster(picture, scale) => {
                if self.profile.rasters_in_page_mode || self.needs_standard_mode(name) {
                    self.print_image(picture.to_bitmap(), scale, false);
                }
            }
            Action::DefineDownloaded(picture) => {
                self.ram.forget_glyphs();
                self.ram.downloaded = Some(picture.to_bitmap());
            }
            Action::PrintDownloaded(scale) => self.print_downloaded(scale),
            Action::PrintLogo(number, scale) => {
                if self.profile.rasters_in_page_mode || self.needs_standard_mode(name) {
                    self.print_logo(number, scale);
                }
            }
            Action::Graphics(memory, graphics) => self.use_graphics(memory, graphics),
            Action::SetSymbol(setting) => settings.symbols.change(setting),
            Action::StoreSymbol(kind, data) => {
                self.job.unused_symbol_offset = (!data.is_empty()).then_some(self.journal.source.start);
                self.store_symbol(kind, data);
            }
            Action::PrintSymbol(kind) => self.print_symbol(kind),
            Action::Page(action) => self.use_page(action),
            Action::Signal(kind) => self.signal(kind),
        }
    }
}
