//! The serial number that counts on each time it is printed.

use super::command::SerialCommand;

#[derive(Clone, Copy, Debug)]
pub(super) struct Serial {
    digits: usize,
    padding: u8,
    first: u16,
    last: u16,
    step: u16,
    repeats: u16,
    value: u16,
    times_printed: u16,
}

impl Default for Serial {
    fn default() -> Self {
        Self {
            digits: 0,
            padding: 0,
            first: 1,
            last: u16::MAX,
            step: 1,
            repeats: 1,
            value: 1,
            times_printed: 0,
        }
    }
}

impl Serial {
    /// Returns the text to print, if the command prints.
    pub fn run(&mut self, command: SerialCommand) -> Option<String> {
        match command {
            SerialCommand::Format { digits, padding } => {
                (self.digits, self.padding) = (digits.into(), padding)
            }
            SerialCommand::Count(values) => {
                let fields = [
                    &mut self.first,
                    &mut self.last,
                    &mut self.step,
                    &mut self.repeats,
                    &mut self.value,
                ];
                for (field, value) in fields.into_iter().zip(values) {
                    *field = value.unwrap_or(*field);
                }
                self.times_printed = 0;
            }
            SerialCommand::Print => return Some(self.next()),
        }
        None
    }

    fn next(&mut self) -> String {
        let is_counting = self.first != self.last && self.step > 0 && self.repeats > 0;
        let range = self.first.min(self.last)..=self.first.max(self.last);
        if is_counting && !range.contains(&self.value) {
            self.value = self.first;
        }
        let width = self.digits;
        let shown = if width == 0 {
            self.value.into()
        } else {
            u32::from(self.value) % 10_u32.pow(width as u32)
        };
        self.times_printed = self.times_printed.saturating_add(1);
        if is_counting && self.times_printed >= self.repeats {
            let next = if self.first < self.last {
                self.value.checked_add(self.step)
            } else {
                self.value.checked_sub(self.step)
            };
            (self.value, self.times_printed) = (
                next.filter(|next| range.contains(next))
                    .unwrap_or(self.first),
                0,
            );
        }
        match self.padding {
            0 => format!("{shown:>width$}"),
            1 => format!("{shown:0>width$}"),
            _ => format!("{shown:<width$}"),
        }
    }
}
