//! The commands that set how characters look and how bytes become characters.

use super::command::TextSetting;
use super::units::Units;
use crate::printer::Printer;
use crate::receipt::sheet::Font;
use crate::text::Cell;

const WIDEST_SPACING_DOTS: i64 = 255;

pub(super) fn apply(printer: &mut Printer, units: Units, setting: TextSetting<'_>) {
    let spacing_dots = |printer: &Printer, n: u8| {
        units.along_line_dots(printer, n).min(WIDEST_SPACING_DOTS) as u32
    };
    let factor = |is_double: bool| 1 + u8::from(is_double);
    let (settings, fonts) = (&mut printer.settings, &printer.profile.fonts);
    match setting {
        TextSetting::PrintModes {
            font,
            emphasis,
            double_height,
            double_width,
            underline,
        } => {
            (settings.font, settings.is_emphasised) = ((font, fonts[font as usize]), emphasis);
            (settings.narrow.width_factor, settings.narrow.height_factor) =
                (factor(double_width), factor(double_height));
            settings.narrow.is_underlined = underline;
        }
        TextSetting::Font(font) => {
            (settings.font, settings.stacks_thai_marks) = (
                (font, fonts[font as usize]),
                printer.profile.stack_thai_marks,
            );
        }
        TextSetting::ThaiFont => {
            (settings.font, settings.stacks_thai_marks) = ((Font::A, fonts[0]), true)
        }
        TextSetting::Underline(dots) => settings.narrow.set_underline(dots),
        TextSetting::DoubleStrike(is_on) => settings.is_double_struck = is_on,
        TextSetting::Sideways(is_on) => settings.is_sideways = is_on,
        TextSetting::RightSpacing(n) => printer.spacing().narrow_dots.1 = spacing_dots(printer, n),
        TextSetting::DefineGlyphs(first, glyphs) => {
            printer.ram.forget_downloaded();
            printer.journal.spend(glyphs.len() as u64 * 500);
            for (code, glyph) in (first..).zip(glyphs) {
                printer
                    .ram
                    .define_glyph(settings.font.1, code.into(), &glyph.to_bitmap());
            }
        }
        TextSetting::ForgetGlyph(code) => printer.ram.forget_glyph(settings.font.1, code.into()),
        TextSetting::Multibyte(is_on) => settings.text_mode.is_multibyte = Some(is_on),
        TextSetting::ShiftJis(is_on) => settings.text_mode.is_shift_jis = Some(is_on),
        TextSetting::Coding(coding) => {
            settings.text_mode.coding = Some(coding);
            settings.text_mode.is_multibyte.get_or_insert(true);
        }
        TextSetting::WideModes {
            double_width,
            double_height,
            underline,
        } => {
            (settings.wide.width_factor, settings.wide.height_factor) =
                (factor(double_width), factor(double_height));
            settings.wide.is_underlined = underline.unwrap_or(settings.wide.is_underlined);
        }
        TextSetting::WideUnderline(dots) => settings.wide.set_underline(dots),
        TextSetting::WideSpacing(left, right) => {
            printer.spacing().wide_dots =
                (spacing_dots(printer, left), spacing_dots(printer, right));
        }
        TextSetting::DefineWideGlyph(code, glyph) => {
            printer
                .ram
                .define_glyph(Cell::W24H24, code, &glyph.to_bitmap())
        }
        TextSetting::ForgetWideGlyph(code) => printer.ram.forget_glyph(Cell::W24H24, code),
    }
}
