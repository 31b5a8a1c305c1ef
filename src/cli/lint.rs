//! `tearoff lint`: the diagnostics alone.

use std::path::PathBuf;

use super::console::{Progress, Status, error_line};
use super::inputs::{self, Job};
use crate::batch::{DiagnosticSummary, feed_dump, for_each_in_order};
use crate::config::PrinterSettings;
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
    setup: PrinterSettings,
}

impl Lint {
    pub fn run(self) -> Result<Status, SetupError> {
        let (jobs, mut status) = inputs::jobs(&self.inputs, &self.setup, true)?;
        let progress = Progress::new(jobs.len());
        for_each_in_order(&jobs, lint, |_, (job_status, messages)| {
            status = status.max(job_status);
            progress.advance(&messages);
        });
        Ok(status)
    }
}

fn lint(Job { input, rig }: &Job) -> (Status, String) {
    let prepared = &rig.prepared;
    let (mut emulator, mut report) = (
        Emulator::new(&prepared.options),
        DiagnosticSummary::default(),
    );
    let fed = feed_dump(&input.source, prepared, &mut emulator, |emulator, _| {
        report.add(&emulator.take_receipt().diagnostics);
        Ok(())
    });
    if let Err(cause) = fed {
        return (Status::Failed, error_line(cause));
    }
    report.add(&emulator.finish().diagnostics);
    (
        Status::after(report.worst(), true),
        report.lines(&input.source.label()),
    )
}
