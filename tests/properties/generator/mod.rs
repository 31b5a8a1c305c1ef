//! Generates jobs that get deep into the printer: real commands with parameters at the ends of
//! their ranges, mixed with text and with a few mistakes. The fuzz targets and the seeded tests
//! both use it.

pub mod choices;
mod pattern;
mod printers;

use std::fmt;
use std::sync::LazyLock;

use choices::Choices;
use pattern::Pattern;
use tearoff::{Language, Options};

static ESCPOS: LazyLock<Vec<Pattern>> =
    LazyLock::new(|| Pattern::parse_lines(include_str!("escpos.txt")));
static STAR: LazyLock<Vec<Pattern>> =
    LazyLock::new(|| Pattern::parse_lines(include_str!("star.txt")));
static TEXT: LazyLock<Vec<Pattern>> =
    LazyLock::new(|| Pattern::parse_lines(include_str!("text.txt")));

/// A pattern for each command of the language, and for the usual sequences of them.
pub fn commands(language: Language) -> &'static [Pattern] {
    match language {
        Language::Star => &STAR,
        _ => &ESCPOS,
    }
}

/// A job, and the printer to send it to.
pub struct Case {
    pub job: Vec<u8>,
    pub options: &'static Options,
    /// Decides how a check cuts the job into chunks, and which sensors it sets.
    pub seed: u64,
    printer: &'static str,
}

impl Case {
    /// The case that `input` stands for. Any bytes will do, and more of them give a longer job.
    pub fn new(language: Language, input: &[u8]) -> Self {
        let mut choices = Choices::new(input, true);
        let printer = choices.pick(printers::for_language(language));
        let seed = choices.byte().into();
        let mut job = Vec::new();
        while !choices.is_exhausted() {
            write_piece(&mut job, language, &mut choices);
        }
        Self {
            job,
            options: &printer.options,
            seed,
            printer: &printer.description,
        }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let job = self.job.escape_ascii();
        write!(f, "b\"{job}\" on {}, seed {}", self.printer, self.seed)
    }
}

/// Appends a command, some text, or a mistake.
fn write_piece(job: &mut Vec<u8>, language: Language, choices: &mut Choices) {
    match choices.byte() % 32 {
        // Many commands work only at the start of a line.
        0..4 => job.push(b'\n'),
        4..9 => choices.pick(&TEXT).write(job, choices),
        // Raw bytes, which can spell anything that the patterns do not.
        9 => {
            for _ in 0..=choices.index(8) {
                job.push(choices.byte());
            }
        }
        // A command that is cut short, and so takes in whatever follows or ends the job.
        10 => {
            let start = job.len();
            choices.pick(commands(language)).write(job, choices);
            job.truncate(start + choices.index(job.len() - start));
        }
        _ => choices.pick(commands(language)).write(job, choices),
    }
}
