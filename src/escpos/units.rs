//! Motion units: the fractions of an inch that ESC/POS measures distances in.

use crate::printer::Printer;

/// Units an inch, across and down; 0 is the mechanism's own pitch. Distances round towards zero.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Units(pub u8, pub u8);

impl Units {
    /// A distance across the paper.
    pub fn across_dots(self, printer: &Printer, units: impl Into<i64>) -> i64 {
        convert(units.into(), self.0, printer.profile.dpi)
    }

    /// A distance down the paper.
    pub fn down_steps(self, printer: &Printer, units: impl Into<i64>) -> i64 {
        convert(
            units.into(),
            self.1,
            printer.profile.dpi * printer.profile.steps_per_dot,
        )
    }

    pub fn down_dots(self, printer: &Printer, units: impl Into<i64>) -> i64 {
        self.down_steps(printer, units) / i64::from(printer.profile.steps_per_dot)
    }

    /// A distance along the line, which on a page may run up or down the paper.
    pub fn along_line_dots(self, printer: &Printer, units: impl Into<i64>) -> i64 {
        if printer.is_writing_sideways() {
            self.down_dots(printer, units)
        } else {
            self.across_dots(printer, units)
        }
    }

    /// A distance from one line to another.
    pub fn between_lines_steps(self, printer: &Printer, units: impl Into<i64>) -> i64 {
        match printer.is_writing_sideways() {
            true => self.across_dots(printer, units) * i64::from(printer.profile.steps_per_dot),
            false => self.down_steps(printer, units),
        }
    }
}

fn convert(units: i64, units_an_inch: u8, pitch_an_inch: u32) -> i64 {
    if units_an_inch == 0 {
        units
    } else {
        units * i64::from(pitch_an_inch) / i64::from(units_an_inch)
    }
}
