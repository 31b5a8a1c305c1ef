//! `tearoff render`: dumps to pictures, text or JSON.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use super::console::{Progress, Status, error_line, print};
use super::destination::{Destination, Plan, numbered};
use super::inputs::{self, Job};
use crate::batch::{DiagnosticSummary, feed_dump, for_each_in_order};
use crate::config::PrinterSettings;
use crate::emulator::Emulator;
use crate::files::write_atomically;
use crate::memory::NvMemory;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::output::{Format, PngOptions};
use crate::receipt::Receipt;

const EXAMPLES: &str = "\
Examples:
  tearoff sale.bin                         write sale.png
  tearoff sale.bin --paper --scale 2       the same, as it looks in the hand
  tearoff sale.bin --format text -o -      print the words
  tearoff dumps/ --split -o pictures/      a picture for every sheet of every dump";

/// Draw dumps as pictures, text or JSON
#[derive(Debug, clap::Parser)]
#[command(after_help = EXAMPLES)]
pub(super) struct Render {
    /// Dumps, folders of dumps, or - for standard input
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// A file (its extension picks the format), a folder (existing, or ending in /), or - [default: beside the dump]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// What to write [default: png]
    #[arg(long)]
    format: Option<Format>,
    /// Write NAME-001.png, NAME-002.png and so on, one for each sheet
    #[arg(long)]
    split: bool,
    /// Add the roll's white margins
    #[arg(long)]
    paper: bool,
    /// Pixels for each dot, from 1 to 16 [default: 1]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(PngOptions::LARGEST_SCALE)))]
    scale: Option<u32>,
    /// Exit with 1 on a warning
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    setup: PrinterSettings,
}

impl Render {
    pub fn run(self) -> Result<Status, SetupError> {
        let (jobs, mut status) = inputs::jobs(&self.inputs, &self.setup, self.strict)?;
        let plan = Plan::new(&jobs, self.output.as_deref(), self.format)?;
        if self.split
            && plan
                .destinations
                .iter()
                .any(|destination| matches!(destination, Destination::StandardOutput))
        {
            return Err(SetupError::new(
                "--split writes several files; give -o a file or a folder",
            ));
        }
        let jobs: Vec<_> = jobs.iter().zip(&plan.destinations).collect();
        let progress = Progress::new(jobs.len());
        let mut take = |(job_status, messages): (Status, String)| {
            status = status.max(job_status);
            progress.advance(&messages);
        };
        let Some(nv_path) = &self.setup.nv else {
            let work = |&(job, destination): &(&Job, _)| {
                self.render(
                    job,
                    destination,
                    &plan,
                    &mut Emulator::new(&job.rig.prepared.options),
                )
            };
            for_each_in_order(&jobs, work, |_, outcome| take(outcome));
            return Ok(status);
        };
        // Each dump finds the memory as the one before left it.
        let before = NvMemory::load(nv_path)?;
        let mut memory = before.clone();
        for (job, destination) in jobs {
            let mut emulator = Emulator::new(&job.rig.prepared.options.clone().nv_memory(memory));
            take(self.render(job, destination, &plan, &mut emulator));
            memory = emulator.nv_memory().clone();
        }
        if let Some(overflow) = NvMemory::update_file(nv_path, &before, &memory)?.overflow {
            return Err(overflow);
        }
        Ok(status)
    }

    /// Returns how the job ended, and what to tell the user about it.
    fn render(
        &self,
        Job { input, rig }: &Job,
        destination: &Destination,
        plan: &Plan,
        emulator: &mut Emulator,
    ) -> (Status, String) {
        let png = PngOptions::new()
            .scale(self.scale.unwrap_or(1))
            .paper(self.paper);
        let mut writer = Writer {
            plan,
            destination,
            png,
            report: DiagnosticSummary::default(),
            file_count: 0,
            unwritten: None,
        };
        let fed = feed_dump(
            &input.source,
            &rig.prepared,
            emulator,
            |emulator, _| match self.split {
                true => writer.write_sheets(emulator.take_receipt(), false),
                false => Ok(()),
            },
        );
        let written = fed.and_then(|()| match self.split {
            true => writer.write_sheets(emulator.finish(), true),
            false => writer.write_whole(&emulator.finish()),
        });
        let (label, status) = (
            input.source.label(),
            Status::after(writer.report.worst(), rig.settings.is_strict),
        );
        let messages = writer.report.lines(&label);
        match (written, destination) {
            (Err(cause), _) => (Status::Failed, messages + &error_line(cause)),
            _ if writer.file_count == 0 => (
                status.max(Status::Finding),
                format!("{messages}{label}: no paper was fed, so nothing is written\n"),
            ),
            (_, Destination::File(path))
                if plan.destinations.len() == 1 && std::io::stderr().is_terminal() =>
            {
                let (first, last) = (numbered(path, 1), numbered(path, writer.file_count));
                let span = if first == last {
                    String::new()
                } else {
                    format!(" to {}", escape::path(&last))
                };
                (
                    status,
                    format!(
                        "{messages}wrote {}{span}\n",
                        escape::path(if self.split { &first } else { path })
                    ),
                )
            }
            _ => (status, messages),
        }
    }
}

/// Writes the outputs of one job.
struct Writer<'a> {
    plan: &'a Plan,
    destination: &'a Destination,
    png: PngOptions,
    report: DiagnosticSummary,
    file_count: u64,
    /// In text and JSON a sheet waits for the next, since the events after the last cut belong to it.
    unwritten: Option<Receipt>,
}

impl Writer<'_> {
    fn write_whole(&mut self, receipt: &Receipt) -> Result<(), SetupError> {
        self.report.add(&receipt.diagnostics);
        match self.destination {
            _ if receipt.sheets.is_empty() && self.plan.format == Format::Png => return Ok(()),
            Destination::StandardOutput => {
                print(|out| self.plan.format.write(receipt, &self.png, out))?
            }
            Destination::File(path) => self.write_file(path, receipt)?,
        }
        self.file_count += 1;
        Ok(())
    }

    /// Writes each sheet of the next part of a job to a file of its own.
    fn write_sheets(&mut self, mut part: Receipt, is_last: bool) -> Result<(), SetupError> {
        let Destination::File(path) = self.destination else {
            return Ok(());
        };
        self.report.add(&part.diagnostics);
        if let Some(mut earlier) = self.unwritten.take() {
            earlier.append(part);
            part = earlier;
        }
        let holds_back = !is_last && self.plan.format != Format::Png;
        let mut sheets = part.into_sheets();
        self.unwritten = sheets.pop_if(|_| holds_back);
        for sheet in sheets.iter().filter(|receipt| !receipt.sheets.is_empty()) {
            self.write_file(&numbered(path, self.file_count + 1), sheet)?;
            self.file_count += 1;
        }
        Ok(())
    }

    fn write_file(&self, path: &Path, receipt: &Receipt) -> Result<(), SetupError> {
        self.plan.check(path)?;
        let folder = path
            .parent()
            .filter(|_| self.plan.folder.is_some() && self.file_count == 0);
        folder
            .map_or(Ok(()), std::fs::create_dir_all)
            .and_then(|()| write_atomically(path, |out| self.plan.format.write(receipt, &self.png, out)))
            .or_else(|cause| if cause.kind() == std::io::ErrorKind::BrokenPipe { Ok(()) } else { Err(cause) })
            .map_err(|cause| SetupError::in_file(path, format_args!("cannot write the output: {cause}; check the folder and its free space, or give -o another place")))
    }
}
