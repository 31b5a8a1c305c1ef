//! `tearoff test`: compares dumps with their snapshots.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;

use super::console::{ExitStatus, ProgressDisplay, error_line, print, print_text, tell_error};
use super::input::{Inputs, without_dot};
use super::watch::Watch;
use crate::batch::for_each_in_order;
use crate::config::{MaskFlags, PrinterSettings, UserSettings};
use crate::message::error::SetupError;
use crate::message::escape;
use crate::snapshot::report::{self, ORPHAN_ADVICE, TestRun};
use crate::snapshot::suite::{self, Orphan, RunOptions, TestCase, TestResult, TestStatus};
use crate::snapshot::{MismatchMode, escape_for_log, is_ci, is_github_actions, write_report_file};

const EXAMPLES: &str = "\
DIR/sale.bin is compared with DIR/snapshots/sale.png and sale.txt. Settings are also read
from the nearest tearoff.toml above each dump; flags win.

Examples:
  tearoff test receipts/                       check every dump in a folder
  tearoff test --mask '\\d\\d:\\d\\d'              ignore the time of day on each receipt
  tearoff test --update                        make the snapshots match
  tearoff test --upgrade                       convert the snapshots of an older tearoff
  tearoff test --junit r.xml --report r.html   write reports for CI";

/// Compare dumps with their snapshots; exit with 1 if one differs
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Test {
    /// Dumps, or folders of dumps
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// Write the snapshots that are missing or differ, instead of failing
    #[arg(short, long)]
    update: bool,
    /// Convert the snapshots that pass to the latest format and typeface (or to --typeface)
    #[arg(long)]
    upgrade: bool,
    /// Remove the snapshots whose dumps are gone
    #[arg(long)]
    prune: bool,
    /// Fail if there is a snapshot whose dump is gone
    #[arg(long)]
    fail_on_orphans: bool,
    /// Run again whenever a dump, a snapshot or a setting changes
    #[arg(long)]
    watch: bool,
    /// Fail on a warning
    #[arg(long)]
    strict: bool,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write the results as one HTML page, with the pictures in it
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    #[command(flatten)]
    masks: MaskFlags,
    #[command(flatten)]
    printer: PrinterSettings,
}

impl Test {
    pub fn run(self) -> Result<ExitStatus, SetupError> {
        let flags = UserSettings {
            printer: self.printer.clone(),
            masks: self.masks.parse()?,
            is_strict: self.strict.then_some(true),
        };
        if !self.watch {
            return self.run_once(&flags);
        }
        let watch = Watch {
            paths: &self.paths,
            flags: &flags,
            includes_snapshots: !self.update && !self.upgrade,
        };
        Err(watch.run(|| self.run_once(&flags).map(drop)))
    }

    fn run_once(&self, flags: &UserSettings) -> Result<ExitStatus, SetupError> {
        let inputs = Inputs::find(&self.paths, flags)?;
        let cases = test_cases(&inputs)?;
        if self.junit.is_some() || self.report.is_some() {
            let input_files = inputs.files();
            for output in self.junit.iter().chain(&self.report) {
                input_files.check_output(output)?;
            }
        }

        let mut run = TestRun {
            results: self.run_cases(&cases)?,
            orphans: Vec::new(),
            fails_on_orphans: self.fail_on_orphans,
            pruned: Vec::new(),
            idle_masks: Vec::new(),
        };
        let orphan_status = self.deal_with_orphans(&mut run);
        run.idle_masks = suite::idle_masks(&run.results, &flags.masks);
        print(|out| write_ending(&run, out))?;
        let report_status = self.write_reports(&run);
        Ok(exit_status(&run)
            .max(inputs.status)
            .max(orphan_status)
            .max(report_status))
    }

    /// Runs every case, and shows each result as it becomes due.
    fn run_cases(&self, cases: &[TestCase]) -> Result<Vec<TestResult>, SetupError> {
        let options = RunOptions {
            mode: MismatchMode::new(self.update, is_ci()),
            should_upgrade: self.upgrade,
            keeps_pictures: self.report.is_some(),
        };
        let progress = ProgressDisplay::new(cases.len());
        let mut results = Vec::new();
        let mut printed = Ok(());

        let run_case = |case: &TestCase| case.run(options);
        for_each_in_order(cases, run_case, |result| {
            let mut messages = result.diagnostics.clone();
            if result.status == TestStatus::Error {
                messages += &error_line(&result.headline);
            }
            progress.advance(&escape_for_log(&messages));

            let lines = result_lines(&result);
            if !lines.is_empty() && printed.is_ok() {
                printed = progress.suspend(|| print_text(&lines));
            }
            results.push(result);
        });
        printed?;
        Ok(results)
    }

    /// Lists the snapshots in the tested folders whose dumps are gone, or removes them.
    fn deal_with_orphans(&self, run: &mut TestRun) -> ExitStatus {
        let mut orphans: BTreeMap<PathBuf, Orphan> = BTreeMap::new();
        for folder in self.paths.iter().filter(|path| path.is_dir()) {
            for orphan in suite::sweep_orphans(folder) {
                orphans.insert(without_dot(&orphan.path()), orphan);
            }
        }

        let mut status = ExitStatus::Done;
        for (path, orphan) in orphans {
            let is_pruned = self.prune
                && orphan.prune().unwrap_or_else(|cause| {
                    tell_error(cause);
                    status = ExitStatus::Failed;
                    false
                });
            if is_pruned {
                run.pruned.push(path);
            } else {
                run.orphans.push(path);
            }
        }
        status
    }

    /// Writes the reports that were asked for. A failure to write one does not stop the other.
    fn write_reports(&self, run: &TestRun) -> ExitStatus {
        let mut status = ExitStatus::Done;
        if let Some(path) = &self.junit
            && let Err(cause) = write_report_file(path, |out| report::write_junit(run, out))
        {
            tell_error(cause);
            status = ExitStatus::Failed;
        }
        if let Some(path) = &self.report
            && let Err(cause) = write_report_file(path, |out| report::write_html(run, out))
        {
            tell_error(cause);
            status = ExitStatus::Failed;
        }
        status
    }
}

fn test_cases(inputs: &Inputs) -> Result<Vec<TestCase>, SetupError> {
    let mut dumps = Vec::new();
    for input in &inputs.list {
        let Some(path) = input.source.path() else {
            return Err(SetupError::invalid_option(
                "standard input has no snapshot; save the dump to a file",
            ));
        };
        dumps.push((without_dot(path), input.settings.clone()));
    }
    Ok(suite::test_cases(dumps))
}

fn exit_status(run: &TestRun) -> ExitStatus {
    if run.count(TestStatus::Error) > 0 {
        ExitStatus::Failed
    } else if run.count(TestStatus::Failed) > 0 || (run.fails_on_orphans && !run.orphans.is_empty())
    {
        ExitStatus::Finding
    } else {
        ExitStatus::Done
    }
}

/// What standard output says about one result.
fn result_lines(result: &TestResult) -> String {
    let label = result.label();
    let lines = match result.status {
        TestStatus::Passed | TestStatus::Error => String::new(),
        TestStatus::Updated => format!("updated {label}\n{}", result.details),
        TestStatus::Upgraded => format!("upgraded {label}\n"),
        TestStatus::Failed => format!("FAILED {label}: {}\n{}\n", result.headline, result.details),
    };
    let mut lines = escape_for_log(&(lines + &result.notes));
    if result.needs_attention() && is_github_actions() {
        lines += &report::error_annotation(result);
    }
    lines
}

/// Lists the orphans and the idle masks, and sums up the run.
fn write_ending(run: &TestRun, out: &mut dyn Write) -> io::Result<()> {
    for orphan in &run.orphans {
        let line = format!("{}: {ORPHAN_ADVICE}\n", escape::path(orphan));
        out.write_all(escape_for_log(&line).as_bytes())?;
        if is_github_actions() {
            out.write_all(report::orphan_annotation(orphan, run.fails_on_orphans).as_bytes())?;
        }
    }
    for path in &run.pruned {
        out.write_all(escape_for_log(&format!("removed {}\n", escape::path(path))).as_bytes())?;
    }
    for sentence in &run.idle_masks {
        out.write_all(escape_for_log(&format!("note: {sentence}\n")).as_bytes())?;
    }
    writeln!(out, "{}", run.summary())
}
