//! The serial number, which counts on each time that it is printed.

use super::command::{Counting, SerialCommand};

#[derive(Clone, Copy, Debug)]
pub(super) struct SerialNumber {
    /// How many of its last digits are printed, or 0 for as many as it has.
    digits: usize,
    padding: Padding,
    first: u16,
    last: u16,
    step: u16,
    /// How often each value is printed before the next.
    repeats: u16,
    value: u16,
    times_printed: u16,
}

#[derive(Clone, Copy, Debug)]
enum Padding {
    SpacesBefore,
    ZerosBefore,
    SpacesAfter,
}

impl Default for SerialNumber {
    fn default() -> Self {
        Self {
            digits: 0,
            padding: Padding::SpacesBefore,
            first: 1,
            last: u16::MAX,
            step: 1,
            repeats: 1,
            value: 1,
            times_printed: 0,
        }
    }
}

impl SerialNumber {
    /// Returns the text to print, if the command prints.
    pub fn run(&mut self, command: SerialCommand) -> Option<String> {
        match command {
            SerialCommand::Format { digits, padding } => {
                self.digits = digits.into();
                self.padding = match padding {
                    0 => Padding::SpacesBefore,
                    1 => Padding::ZerosBefore,
                    _ => Padding::SpacesAfter,
                };
                None
            }
            SerialCommand::Count(counting) => {
                self.set_counting(counting);
                None
            }
            SerialCommand::Print => Some(self.print()),
        }
    }

    fn set_counting(&mut self, counting: Counting) {
        self.first = counting.first.unwrap_or(self.first);
        self.last = counting.last.unwrap_or(self.last);
        self.step = counting.step.unwrap_or(self.step);
        self.repeats = counting.repeats.unwrap_or(self.repeats);
        self.value = counting.value.unwrap_or(self.value);
        self.times_printed = 0;
    }

    fn print(&mut self) -> String {
        let is_counting = self.first != self.last && self.step > 0 && self.repeats > 0;
        if is_counting && !self.is_in_range(self.value) {
            self.value = self.first;
        }
        let text = self.formatted();
        self.times_printed = self.times_printed.saturating_add(1);
        if is_counting && self.times_printed >= self.repeats {
            self.count_on();
        }
        text
    }

    fn formatted(&self) -> String {
        let width = self.digits;
        let mut shown = u32::from(self.value);
        if width > 0 {
            shown %= 10_u32.pow(width as u32);
        }
        match self.padding {
            Padding::SpacesBefore => format!("{shown:>width$}"),
            Padding::ZerosBefore => format!("{shown:0>width$}"),
            Padding::SpacesAfter => format!("{shown:<width$}"),
        }
    }

    /// Steps towards the last value, and from there starts again at the first.
    fn count_on(&mut self) {
        let next = if self.first < self.last {
            self.value.checked_add(self.step)
        } else {
            self.value.checked_sub(self.step)
        };
        self.value = match next {
            Some(next) if self.is_in_range(next) => next,
            _ => self.first,
        };
        self.times_printed = 0;
    }

    fn is_in_range(&self, value: u16) -> bool {
        (self.first.min(self.last)..=self.first.max(self.last)).contains(&value)
    }
}
