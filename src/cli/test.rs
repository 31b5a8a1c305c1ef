//! `tearoff test`: dumps against their snapshots.

use std::io::{self, Write};
use std::path::PathBuf;

use super::console::{Progress, Status, error_line, print, tell};
use super::inputs::{self, without_dot};
use super::masks::MaskFlags;
use crate::batch::{Source, for_each_in_order};
use crate::config::PrinterSettings;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::snapshot::report::{self, ORPHAN_ADVICE, Run};
use crate::snapshot::suite::{self, Outcome, Standing};
use crate::snapshot::{Mode, in_log, is_github_actions, write_file};

const EXAMPLES: &str = "\
DIR/sale.bin is compared with DIR/snapshots/sale.png and sale.txt. Settings are also read from the nearest
tearoff.toml above each dump; flags win.

Examples:
  tearoff test receipts/                       check every dump in a folder
  tearoff test --mask '\\d\\d:\\d\\d'              whatever the time on them
  tearoff test --update                        make the snapshots match
  tearoff test --junit r.xml --report r.html   write reports for CI";

/// Compare dumps with their snapshots; exit with 1 if one differs
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Test {
    /// Dumps, or folders of dumps
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// Write the snapshots that are missing or differ, instead of failing
    #[arg(long)]
    update: bool,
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
    setup: PrinterSettings,
}

impl Test {
    pub fn run(self) -> Result<Status, SetupError> {
        let flags = self.masks.settings(&self.setup, self.strict)?;
        let (dumps, mut status) = self.dumps()?;
        let cases = suite::plan(&dumps, &flags)?;
        let (mode, progress, mut run) = (
            Mode::new(self.update),
            Progress::new(cases.len()),
            Run::default(),
        );
        let mut printed = Ok(());
        for_each_in_order(
            &cases,
            |case| case.run(mode, self.report.is_some()),
            |_, outcome| {
                let error = if outcome.standing == Standing::Error {
                    error_line(&outcome.headline)
                } else {
                    String::new()
                };
                progress.advance(&in_log(&(outcome.diagnostics.clone() + &error)));
                let lines = result_lines(&outcome);
                if !lines.is_empty() && printed.is_ok() {
                    printed = progress.suspend(|| print(|out| out.write_all(lines.as_bytes())));
                }
                run.outcomes.push(outcome);
            },
        );
        drop(progress);
        for folder in self.paths.iter().filter(|path| path.is_dir()) {
            run.orphans.extend(
                suite::sweep(folder)?
                    .iter()
                    .map(|orphan| without_dot(orphan)),
            );
        }
        run.orphans.sort();
        run.orphans.dedup();
        printed.and_then(|()| print(|out| write_ending(&run, out)))?;
        for (path, write) in [
            (&self.junit, report::write_junit as ReportWriter),
            (&self.report, report::write_html),
        ] {
            if let Some(Err(cause)) = path
                .as_deref()
                .map(|path| write_file(path, |out| write(&run, out)))
            {
                tell(&error_line(cause));
                status = Status::Failed;
            }
        }
        Ok(status.max(
            match (run.count(Standing::Error), run.count(Standing::Failed)) {
                (0, 0) => Status::Done,
                (0, _) => Status::Finding,
                _ => Status::Failed,
            },
        ))
    }

    fn dumps(&self) -> Result<(Vec<PathBuf>, Status), SetupError> {
        let (inputs, status) = inputs::expand(&self.paths)?;
        let dumps = inputs.into_iter().map(|input| match input.source {
            Source::File(path) => Ok(without_dot(&path)),
            Source::StandardInput => Err(SetupError::new(
                "standard input has no snapshot; save the dump to a file",
            )),
        });
        let dumps: Vec<PathBuf> = dumps.collect::<Result<_, _>>()?;
        let read = || dumps.iter().map(PathBuf::as_path).chain(self.setup.files());
        self.junit
            .iter()
            .chain(&self.report)
            .try_for_each(|output| inputs::protect(read(), output))?;
        Ok((dumps, status))
    }
}

type ReportWriter = fn(&Run, &mut dyn Write) -> io::Result<()>;

fn result_lines(outcome: &Outcome) -> String {
    let lines = in_log(&match outcome.standing {
        Standing::Passed | Standing::Error => String::new(),
        Standing::Updated => format!("updated {}\n", outcome.label()),
        Standing::Failed => format!(
            "FAILED {}: {}\n{}\n",
            outcome.label(),
            outcome.headline,
            outcome.details
        ),
    });
    if outcome.is_bad() && is_github_actions() {
        lines + &report::error_annotation(outcome)
    } else {
        lines
    }
}

fn write_ending(run: &Run, out: &mut dyn Write) -> io::Result<()> {
    for orphan in &run.orphans {
        out.write_all(in_log(&format!("{}: {ORPHAN_ADVICE}\n", escape::path(orphan))).as_bytes())?;
        if is_github_actions() {
            out.write_all(report::orphan_annotation(orphan).as_bytes())?;
        }
    }
    writeln!(out, "{}", run.summary())
}
