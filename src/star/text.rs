//! The commands that set how characters look and how bytes become characters.

use super::command::TextSetting;
use crate::printer::Printer;
use crate::text::{CodePage, Coding, Multibyte, Numbering};

pub(super) fn apply(printer: &mut Printer, setting: TextSetting<'_>) {
    let is_japanese = printer.hinted_set() == Some(Multibyte::ShiftJis)
        || printer.settings.text_mode.is_shift_jis.is_some();
    let settings = &mut printer.settings;
    match setting {
        TextSetting::Font(font, cell) => settings.font = (font, cell),
        TextSetting::SlashedZero(is_on) => settings.has_slashed_zero = is_on,
        TextSetting::RightSpacing(dots) => printer.spacing().narrow_dots.1 = dots.into(),
        TextSetting::PitchOrJis if is_japanese => {
            let mode = &mut settings.text_mode;
            (mode.is_multibyte, mode.is_shift_jis, mode.coding) =
                (Some(true), Some(false), Some(Coding::Jis));
        }
        TextSetting::PitchOrJis => printer.spacing().narrow_dots.1 = 2,
        TextSetting::JisOff if is_japanese => {
            (settings.text_mode.is_multibyte, settings.text_mode.coding) = (Some(false), None)
        }
        TextSetting::ShiftJis(is_on) => {
            settings.text_mode.is_shift_jis = Some(is_on);
            // Only Japanese models are sent this, and their one page of graphics is the katakana page.
            if !settings.text_mode.has_own_page {
                settings.code_page = Numbering::star().page(2).unwrap_or(CodePage::CP437);
            }
        }
        TextSetting::WideSpacing(left, right) => {
            printer.spacing().wide_dots = (left.into(), right.into())
        }
        TextSetting::HalfWidthSpacing(left, right) if is_japanese => {
            printer.spacing().narrow_dots = (left.into(), right.into())
        }
        TextSetting::JisOff | TextSetting::HalfWidthSpacing(..) => {}
        TextSetting::Underline(is_on) => {
            (settings.narrow.is_underlined, settings.wide.is_underlined) = (is_on, is_on)
        }
        TextSetting::Overline(is_on) => settings.is_overlined = is_on,
        TextSetting::Glyph(cell, code, Some(glyph)) => {
            printer.ram.define_glyph(cell, code, &glyph.to_bitmap())
        }
        TextSetting::Glyph(cell, code, None) => printer.ram.forget_glyph(cell, code),
    }
}
