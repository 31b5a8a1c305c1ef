//! `tearoff diff`: any two dumps or pictures.

use std::path::{Path, PathBuf};

use super::console::{Status, print, tell};
use super::inputs;
use super::masks::MaskFlags;
use crate::batch::Source;
use crate::config::PrinterSettings;
use crate::message::error::SetupError;
use crate::snapshot::in_log;
use crate::snapshot::suite::Pair;

const EXAMPLES: &str = "\
Examples:
  tearoff diff old.bin new.bin               say what changed
  tearoff diff old.png new.bin -o diff.png   and draw it";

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
    setup: PrinterSettings,
}

impl Diff {
    pub fn run(self) -> Result<Status, SetupError> {
        let is_dash = |path: &Path| path == Path::new("-");
        if is_dash(&self.expected) && is_dash(&self.actual) {
            return Err(SetupError::new(
                "only one of the two can be standard input; give the other as a file",
            ));
        }
        if let Some(output) = &self.output {
            if is_dash(output) {
                return Err(SetupError::new(
                    "standard output takes the changes in words; give -o a file",
                ));
            }
            inputs::protect(
                [&*self.expected, &self.actual]
                    .into_iter()
                    .chain(self.setup.files()),
                output,
            )?;
        }
        let source = |path: &Path| {
            if is_dash(path) {
                Source::StandardInput
            } else {
                Source::File(path.into())
            }
        };
        let (expected, actual) = (source(&self.expected), source(&self.actual));
        let flags = self.masks.settings(&self.setup, false)?;
        let pair = Pair::compare([&expected, &actual], &flags, |diagnostics| {
            tell(&in_log(diagnostics))
        })?;
        if !pair.is_same {
            print(|out| out.write_all(in_log(&pair.explain(&actual.label())).as_bytes()))?;
        }
        self.output
            .iter()
            .try_for_each(|path| pair.write_picture(path))?;
        Ok(if pair.is_same {
            Status::Done
        } else {
            Status::Finding
        })
    }
}
