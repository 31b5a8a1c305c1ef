//! A printable width, as a user gives it: in dots, or as the width of the roll.

use std::fmt;
use std::str::FromStr;

use crate::message::advice::{Advice, Fix};
use crate::message::error::SetupError;
use crate::message::escape::quote;
use crate::profile::WIDTH_DOTS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    Dots(u32),
    Roll58Mm,
    Roll80Mm,
}

impl Width {
    pub fn of_dots(dots: u32) -> Result<Self, SetupError> {
        if !WIDTH_DOTS.contains(&dots) {
            let (least, most) = WIDTH_DOTS.into_inner();
            return Err(SetupError::invalid_option(format!(
                "a width of {dots} dots is out of range; give {least} to {most}"
            )));
        }
        Ok(Width::Dots(dots))
    }

    /// A head cannot reach the edges of a roll: it prints 48 of 58 mm, or 72 of 80.
    pub fn dots(self, dpi: u32) -> u32 {
        let printable_mm = match self {
            Width::Dots(dots) => return dots,
            // Epson's 180 dpi printers reach further than that.
            Width::Roll58Mm if dpi == 180 => return 360,
            Width::Roll58Mm => 48,
            Width::Roll80Mm => 72,
        };
        // A head is a whole number of bytes wide.
        (printable_mm * dpi * 10 / 254).next_multiple_of(8)
    }

    /// What to tell a user who has probably given millimetres for dots.
    pub fn hint(self) -> Option<Advice> {
        let Width::Dots(dots @ (58 | 80)) = self else {
            return None;
        };
        Some(
            Advice::new(format!(
                "the paper is only {dots} dots wide, which is about a centimetre"
            ))
            .fix(format!(
                "for a roll of {dots} mm, give the width as {dots}mm"
            ))
            .means(Fix::SetOption {
                name: "width",
                value: Some(format!("{dots}mm")),
            }),
        )
    }
}

impl FromStr for Width {
    type Err = SetupError;

    fn from_str(text: &str) -> Result<Self, SetupError> {
        if let Ok(dots) = text.parse() {
            return Self::of_dots(dots);
        }
        match text.to_ascii_lowercase().replace(' ', "").as_str() {
            // Rolls of 57.5 mm are sold under both names.
            "57mm" | "58mm" => Ok(Width::Roll58Mm),
            "80mm" => Ok(Width::Roll80Mm),
            _ => Err(SetupError::invalid_option(format!(
                "{} is not a whole number of dots, nor 58mm or 80mm",
                quote(text)
            ))),
        }
    }
}

impl fmt::Display for Width {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Width::Dots(dots) => write!(f, "{dots}"),
            Width::Roll58Mm => f.write_str("58mm"),
            Width::Roll80Mm => f.write_str("80mm"),
        }
    }
}
