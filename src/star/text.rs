//! The commands that set how characters look, and how bytes become characters.

use super::command::StarTextSetting;
use crate::printer::Printer;
use crate::text::{CodePage, Coding, Numbering};

const KATAKANA_PAGE: u8 = 2;

pub(super) fn apply(printer: &mut Printer, setting: StarTextSetting<'_>) {
    let is_japanese = printer.is_japanese() || printer.settings().text_mode.is_shift_jis.is_some();
    let settings = printer.settings_mut();
    match setting {
        StarTextSetting::Font(font) => settings.font = font,
        StarTextSetting::SlashedZero(is_on) => settings.has_slashed_zero = is_on,
        StarTextSetting::RightSpacing(dots) => {
            printer.spacing_mut().narrow.right_dots = dots.into()
        }
        StarTextSetting::PitchOrJis if is_japanese => {
            settings.text_mode.is_multibyte = Some(true);
            settings.text_mode.is_shift_jis = Some(false);
            settings.text_mode.coding = Some(Coding::Jis);
        }
        StarTextSetting::PitchOrJis => printer.spacing_mut().narrow.right_dots = 2,
        StarTextSetting::JisOff if is_japanese => {
            settings.text_mode.is_multibyte = Some(false);
            settings.text_mode.coding = None;
        }
        StarTextSetting::ShiftJis(is_on) => {
            settings.text_mode.is_shift_jis = Some(is_on);
            // Only Japanese models are sent this command, and they start in the katakana page.
            if !settings.text_mode.has_own_page {
                let katakana = Numbering::star().page(KATAKANA_PAGE);
                settings.code_page = katakana.unwrap_or(CodePage::CP437);
            }
        }
        StarTextSetting::WideSpacing(spacing) => printer.spacing_mut().wide = spacing,
        StarTextSetting::HalfWidthSpacing(spacing) if is_japanese => {
            printer.spacing_mut().narrow = spacing;
        }
        StarTextSetting::JisOff | StarTextSetting::HalfWidthSpacing(_) => {}
        StarTextSetting::Underline(is_on) => {
            settings.narrow.is_underlined = is_on;
            settings.wide.is_underlined = is_on;
        }
        StarTextSetting::Overline(is_on) => settings.is_overlined = is_on,
        StarTextSetting::Glyph(cell, code, Some(glyph)) => {
            printer.glyphs_mut().define(cell, code, &glyph.to_bitmap());
        }
        StarTextSetting::Glyph(cell, code, None) => printer.glyphs_mut().forget(cell, code),
    }
}
