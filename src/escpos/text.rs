//! The commands that set how characters look, and how bytes become characters.

use super::command::EscPosTextSetting;
use super::motion::MotionUnits;
use crate::paper::Bitmap;
use crate::printer::{Printer, SelectedFont, SideSpacing};
use crate::receipt::sheet::Font;
use crate::text::{Cell, Coding};

const WIDEST_SPACING_DOTS: i64 = 255;
const WORK_PER_DEFINED_GLYPH: u64 = 500;

pub(super) fn apply(printer: &mut Printer, units: MotionUnits, setting: EscPosTextSetting<'_>) {
    let spacing_dots = |printer: &Printer, distance: u8| {
        let dots = units.along_line_dots(printer, distance);
        dots.min(WIDEST_SPACING_DOTS) as u32
    };
    let cell = printer.settings().font.cell;
    let settings = printer.settings_mut();
    match setting {
        EscPosTextSetting::PrintModes {
            font,
            emphasis,
            double_height,
            double_width,
            underline,
        } => {
            settings.is_emphasised = emphasis;
            settings.narrow.set_doubling(double_width, double_height);
            settings.narrow.is_underlined = underline;
            select_font(printer, font);
        }
        EscPosTextSetting::Font(font) => {
            printer.settings_mut().stacks_thai_marks = printer.profile().stack_thai_marks;
            select_font(printer, font);
        }
        EscPosTextSetting::ThaiFont => {
            settings.stacks_thai_marks = true;
            select_font(printer, Font::A);
        }
        EscPosTextSetting::Underline(dots) => settings.narrow.set_underline(dots),
        EscPosTextSetting::DoubleStrike(is_on) => settings.is_double_struck = is_on,
        EscPosTextSetting::Sideways(is_on) => settings.is_sideways = is_on,
        EscPosTextSetting::RightSpacing(distance) => {
            printer.spacing_mut().narrow.right_dots = spacing_dots(printer, distance);
        }
        EscPosTextSetting::DefineGlyphs { first_code, glyphs } => {
            // The user-defined characters and the downloaded image share their memory.
            printer.images_mut().forget_downloaded();
            let work = glyphs.len() as u64 * WORK_PER_DEFINED_GLYPH;
            printer.journal_mut().spend(work);
            for (code, glyph) in (u16::from(first_code)..).zip(glyphs) {
                let mut dots = glyph.to_bitmap();
                if printer.profile().is_impact() {
                    // The dot of a pin covers two rows and two columns.
                    let pins = dots.scaled(1, 2);
                    dots = Bitmap::new(pins.width() + 1, pins.height());
                    dots.draw(&pins, 0, 0);
                    dots.draw(&pins, 1, 0);
                }
                printer.glyphs_mut().define(cell, code, &dots);
            }
        }
        EscPosTextSetting::ForgetGlyph(code) => printer.glyphs_mut().forget(cell, code.into()),
        EscPosTextSetting::Multibyte(is_on) => settings.text_mode.is_multibyte = Some(is_on),
        EscPosTextSetting::ShiftJis {
            is_on,
            sunmi_coding,
        } => {
            let mode = &mut settings.text_mode;
            mode.is_shift_jis = Some(is_on);
            mode.possible_coding = sunmi_coding;
            if sunmi_coding.is_some() {
                mode.coding = None;
            }
        }
        EscPosTextSetting::SunmiCoding(coding) => {
            let mode = &mut settings.text_mode;
            mode.coding = Some(coding);
            mode.possible_coding = None;
            // A Sunmi starts with multi-byte text on, and UTF-8 switches it on again.
            if coding == Coding::Utf8 || mode.is_multibyte.is_none() {
                mode.is_multibyte = Some(true);
            }
        }
        EscPosTextSetting::Coding(coding) => {
            settings.text_mode.coding = Some(coding);
            settings.text_mode.is_multibyte.get_or_insert(true);
        }
        EscPosTextSetting::WideModes {
            double_width,
            double_height,
            underline,
        } => {
            settings.wide.set_doubling(double_width, double_height);
            if let Some(is_on) = underline {
                settings.wide.is_underlined = is_on;
            }
        }
        EscPosTextSetting::WideUnderline(dots) => settings.wide.set_underline(dots),
        EscPosTextSetting::WideSpacing { left, right } => {
            printer.spacing_mut().wide = SideSpacing {
                left_dots: spacing_dots(printer, left),
                right_dots: spacing_dots(printer, right),
            };
        }
        EscPosTextSetting::DefineWideGlyph(code, glyph) => {
            let dots = glyph.to_bitmap();
            printer.glyphs_mut().define(Cell::W24H24, code, &dots);
        }
        EscPosTextSetting::ForgetWideGlyph(code) => printer.glyphs_mut().forget(Cell::W24H24, code),
    }
}

fn select_font(printer: &mut Printer, font: Font) {
    printer.settings_mut().font = SelectedFont::of(font, printer.profile());
}
