//! `tearoff lint`: the diagnostics alone.

use std::path::PathBuf;

use super::console::{DumpResult, Progress, Status, error_line};
use super::input::{Input, Inputs};
use crate::batch::{DiagnosticSummary, for_each_in_order};
use crate::config::{PrinterSettings, Settings};
use crate::emulator::Emulator;
use crate::message::error::SetupError;

const EXAMPLES: &str = "\
Examples:
  tearoff lint dumps/                          check every dump in a folder
  tearoff lint sale.bin --printer elgin-i9     will this print on an i9?
  tearoff lint sale.bin --allow line-overflow  all but one kind of warning";

/// Report what is wrong with dumps; exit with 1 on a warning
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Lint {
    /// Dumps, folders of dumps, or - for standard input
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    printer: PrinterSettings,
}

impl Lint {
    pub fn run(self) -> Result<Status, SetupError> {
        let flags = Settings {
            printer: self.printer,
            is_strict: true,
            ..Settings::default()
        };
        let inputs = Inputs::find(&self.inputs, &flags)?;
        let mut status = inputs.status;
        let progress = Progress::new(inputs.list.len());
        for_each_in_order(&inputs.list, lint, |result| {
            status = status.max(result.status);
            progress.advance(&result.messages);
        });
        Ok(status)
    }
}

fn lint(input: &Input) -> DumpResult {
    let printer = &input.settings.printer;
    let mut emulator = Emulator::new(&printer.options);
    let mut summary = DiagnosticSummary::default();
    // Sheets are dropped as they are cut, so that a stream of any length fits in memory.
    let fed = input.source.feed(printer, &mut emulator, |emulator, _| {
        summary.add(&emulator.take_receipt().diagnostics);
        Ok(())
    });
    if let Err(cause) = fed {
        return DumpResult {
            status: Status::Failed,
            messages: error_line(cause),
        };
    }
    summary.add(&emulator.finish().diagnostics);
    DumpResult {
        status: Status::from_severity(summary.worst(), input.settings.is_strict),
        messages: summary.lines(&input.source.label()),
    }
}
