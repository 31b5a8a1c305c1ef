//! `tearoff lint`: the diagnostics alone.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::console::{ExitStatus, ProgressDisplay, error_line, print_text};
use super::input::{InputDump, Inputs};
use crate::batch::{DiagnosticSummary, for_each_in_order};
use crate::config::{PrinterSettings, UserSettings};
use crate::message::error::SetupError;
use crate::output::{diagnostic_json, terminal_safe};

const EXAMPLES: &str = "\
Examples:
  tearoff lint dumps/                          check every dump in a folder
  tearoff lint sale.bin --printer elgin-i9     will this print on an i9?
  tearoff lint sale.bin --allow line-overflow  ignore one kind of warning";

/// Report what is wrong with dumps; exit with 1 on a warning
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Lint {
    /// Dumps, folders of dumps, or - for standard input
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// How to report: as lines on standard error, or as JSON on standard output
    #[arg(long, default_value = "text")]
    format: ReportFormat,
    #[command(flatten)]
    printer: PrinterSettings,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum ReportFormat {
    Text,
    Json,
}

impl Lint {
    pub fn run(self) -> Result<ExitStatus, SetupError> {
        let flags = UserSettings {
            printer: self.printer,
            is_strict: Some(true),
            ..UserSettings::default()
        };
        let inputs = Inputs::find(&self.inputs, &flags)?;
        let status = match self.format {
            ReportFormat::Text => report_as_text(&inputs.list),
            ReportFormat::Json => report_as_json(&inputs.list)?,
        };
        Ok(status.max(inputs.status))
    }
}

fn report_as_text(inputs: &[InputDump]) -> ExitStatus {
    let mut status = ExitStatus::Done;
    let progress = ProgressDisplay::new(inputs.len());
    for_each_in_order(inputs, LintFindings::of, |findings| {
        status = status.max(findings.status);
        progress.advance(&match findings.summary {
            Ok(summary) => summary.lines(&findings.label),
            Err(cause) => error_line(cause),
        });
    });
    status
}

/// Writes one document, with each dump on a line of its own as soon as it has been read.
fn report_as_json(inputs: &[InputDump]) -> Result<ExitStatus, SetupError> {
    let mut status = ExitStatus::Done;
    let mut written = print_text(r#"{"version":1,"files":["#);
    let mut separator = "";
    for_each_in_order(inputs, LintFindings::of, |findings| {
        status = status.max(findings.status);
        let line = format!("{separator}\n {}", terminal_safe(&findings.into_json()));
        separator = ",";
        if written.is_ok() {
            written = print_text(&line);
        }
    });
    written?;
    print_text("]}\n")?;
    Ok(status)
}

/// What is wrong with one dump.
struct LintFindings {
    label: String,
    /// This is an error if the dump could not be read.
    summary: Result<DiagnosticSummary, SetupError>,
    status: ExitStatus,
}

impl LintFindings {
    fn of(input: &InputDump) -> Self {
        let summary = summarise(input);
        let status = match &summary {
            Ok(summary) => ExitStatus::from_severity(summary.worst(), input.settings.is_strict),
            Err(_) => ExitStatus::Failed,
        };
        Self {
            label: input.source.label(),
            summary,
            status,
        }
    }

    fn into_json(self) -> Value {
        let (diagnostics, error) = match self.summary {
            Ok(summary) => (summary.groups().map(diagnostic_json).collect(), None),
            Err(cause) => (Vec::new(), Some(cause.to_string())),
        };
        json!({ "file": self.label, "diagnostics": diagnostics, "error": error })
    }
}

fn summarise(input: &InputDump) -> Result<DiagnosticSummary, SetupError> {
    let mut printing = input.source.start(&input.settings.options)?;
    let mut summary = DiagnosticSummary::default();
    while let Some((emulator, chunk)) = printing.next_chunk()? {
        emulator.feed(chunk);
        // Sheets are dropped as they are cut, so that a stream of any length fits in memory.
        summary.add(&emulator.take_receipt().diagnostics);
    }
    summary.add(&printing.finish()?.diagnostics);
    Ok(summary)
}
