//! The pages that a printer makes up itself. Makers word them differently, and these are ours.

use crate::printer::Printer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TestPattern {
    Status,
    Rolling,
}

impl Printer {
    pub fn print_test(&mut self, pattern: TestPattern) {
        let lines = match pattern {
            TestPattern::Status => self.status_page(),
            TestPattern::Rolling => rolling_pattern(self.columns()),
        };
        for line in lines {
            self.print_own_line(&line);
        }
    }

    /// Prints a whole line that the printer made up, and which may wrap without a warning.
    pub fn print_own_line(&mut self, line: &str) {
        self.print_own_text(line);
        self.overflow_lint.forget_line();
        self.feed_lines(1);
    }

    /// How many characters of the current size fit across the paper.
    pub fn columns(&self) -> usize {
        (self.profile.width_dots / self.character_pitch_dots()).max(1) as usize
    }

    fn status_page(&self) -> Vec<String> {
        vec![
            "Self test".to_owned(),
            format!("Printer: {}", self.profile.name),
            format!("Language: {}", self.language().title()),
            format!("Resolution: {} dpi", self.profile.dpi),
            format!("Width: {} dots", self.profile.width_dots),
            format!("Code page: {}", self.settings.code_page.name()),
            format!("Free NV memory: {} bytes", self.images.nv().free_bytes()),
        ]
    }
}

/// Each line starts one character further into printable ASCII than the line before.
fn rolling_pattern(columns: usize) -> Vec<String> {
    let printable = || ' '..='~';
    let line = |start| printable().cycle().skip(start).take(columns).collect();
    (0..printable().count()).map(line).collect()
}
