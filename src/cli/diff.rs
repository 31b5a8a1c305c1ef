//! `tearoff diff`: compares any two dumps or pictures.

use std::path::{Path, PathBuf};

use super::console::{ExitStatus, print_text, tell};
use crate::batch::Source;
use crate::config::{MaskFlags, PrinterSettings, Resolver, UserSettings};
use crate::files::InputFiles;
use crate::message::error::SetupError;
use crate::snapshot::escape_for_log;
use crate::snapshot::suite::{Comparison, DiffInput};

const EXAMPLES: &str = "\
Examples:
  tearoff diff old.bin new.bin               say what changed
  tearoff diff old.png new.bin -o diff.png   also draw the difference";

/// Compare two dumps or pictures; exit with 1 if they differ
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Diff {
    /// What is expected: a dump, a PNG, or - for a dump on standard input
    #[arg(value_name = "A")]
    expected: PathBuf,
    /// What to compare with it
    #[arg(value_name = "B")]
    actual: PathBuf,
    /// Write a PNG of A, the difference and B, side by side
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    masks: MaskFlags,
    #[command(flatten)]
    printer: PrinterSettings,
}

impl Diff {
    pub fn run(self) -> Result<ExitStatus, SetupError> {
        let expected = Source::from_argument(&self.expected);
        let actual = Source::from_argument(&self.actual);
        if expected == Source::StandardInput && actual == Source::StandardInput {
            return Err(SetupError::invalid_option(
                "only one of the two can be standard input; give the other as a file",
            ));
        }
        if self.output.as_deref() == Some(Path::new("-")) {
            return Err(SetupError::invalid_option(
                "standard output takes the changes in words; give -o a file",
            ));
        }

        let flags = UserSettings {
            masks: self.masks.parse()?,
            printer: self.printer,
            is_strict: None,
        };
        let mut resolver = Resolver::new(&flags);
        let expected = DiffInput::new(expected, &mut resolver)?;
        let actual = DiffInput::new(actual, &mut resolver)?;
        if let Some(output) = &self.output {
            let files = [flags.printer.files(), expected.files(), actual.files()];
            InputFiles::new(files.concat()).check_output(output)?;
        }

        let comparison = Comparison::new(&expected, &actual, &flags.masks, |diagnostics| {
            tell(&escape_for_log(diagnostics));
        })?;
        let mut status = ExitStatus::Done;
        if !comparison.is_same {
            print_text(&escape_for_log(&comparison.explain(&actual.label())))?;
            status = ExitStatus::Finding;
        }
        if let Some(output) = &self.output {
            comparison.write_picture(output)?;
        }
        Ok(status)
    }
}
