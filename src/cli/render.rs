//! `tearoff render`: dumps to pictures, text or JSON.

use std::fmt::Write;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap::builder::RangedI64ValueParser;

use super::console::{DumpResult, ExitStatus, ProgressDisplay, error_line, tell};
use super::destination::{Destination, OutputFlag, OutputPlan};
use super::input::{InputDump, Inputs};
use super::writer::{OutputWriter, numbered};
use crate::batch::for_each_in_order;
use crate::config::{Masks, PrinterSettings, UserSettings};
use crate::files::Files;
use crate::memory::NvMemory;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::output::{Format, PngOptions};

const EXAMPLES: &str = "\
Examples:
  tearoff sale.bin                         write sale.png
  tearoff sale.bin --paper --scale 2       twice as large, with the paper's margins
  tearoff sale.bin -o sale.pdf             a PDF whose text can be searched
  tearoff sale.bin --format text -o -      print the words
  tearoff dumps/ --split -o pictures/      a picture for every sheet of every dump";

/// Draw dumps as PNG, PDF or SVG, or write them as text or JSON
#[derive(Debug, clap::Parser)]
#[command(after_help = EXAMPLES)]
pub(super) struct Render {
    /// Dumps, folders of dumps, or - for standard input
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// A file (its extension picks the format), a folder (existing, or ending in /), or -
    /// [default: beside the dump]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// What to write [default: png]
    #[arg(long)]
    format: Option<Format>,
    /// Write NAME-001.png, NAME-002.png and so on, one for each sheet
    #[arg(long)]
    split: bool,
    /// Add the roll's white margins to a PNG
    #[arg(long)]
    paper: bool,
    /// Pixels for each dot of a PNG, from 1 to 16 [default: 1]
    #[arg(long, value_name = "N", value_parser = scale_parser())]
    scale: Option<u32>,
    /// Exit with 1 on a warning
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    printer: PrinterSettings,
}

fn scale_parser() -> RangedI64ValueParser<u32> {
    clap::value_parser!(u32).range(1..=i64::from(PngOptions::LARGEST_SCALE))
}

impl Render {
    pub fn inputs(&self) -> &[PathBuf] {
        &self.inputs
    }

    pub fn run(self) -> Result<ExitStatus, SetupError> {
        let flags = UserSettings {
            printer: self.printer.clone(),
            masks: Masks::default(),
            is_strict: self.strict.then_some(true),
        };
        let inputs = Inputs::find(&self.inputs, &flags)?;
        let output_flag = OutputFlag::new(self.output.as_deref());
        let plan = OutputPlan::new(&inputs, output_flag, self.format, self.split)?;
        let destinations = plan.destinations(&inputs.list)?;
        if let OutputFlag::File(path) = &plan.flag
            && path.extension().is_none()
            && self.format.is_none()
            && !path.exists()
        {
            tell(&format!(
                "{}: note: this is taken as the name of a PNG file; for a folder, end it in /\n",
                escape::path(path)
            ));
        }
        let tasks: Vec<(&InputDump, &Destination)> =
            inputs.list.iter().zip(&destinations).collect();
        let renderer = Renderer {
            plan,
            png_options: PngOptions::new()
                .scale(self.scale.unwrap_or(1))
                .paper(self.paper),
            names_its_output: tasks.len() == 1 && std::io::stderr().is_terminal(),
        };

        let mut status = inputs.status;
        let progress = ProgressDisplay::new(tasks.len());
        let report = |result: DumpResult| {
            status = status.max(result.status);
            progress.advance(&result.messages);
        };
        match self.printer.last("nv").map(Path::new) {
            Some(nv_path) => renderer.render_in_turn(&tasks, nv_path, report)?,
            None => renderer.render_side_by_side(&tasks, report),
        }
        Ok(status)
    }
}

struct Renderer {
    plan: OutputPlan,
    png_options: PngOptions,
    /// Whether to say which files were written, as a person at a terminal would expect.
    names_its_output: bool,
}

impl Renderer {
    fn render_side_by_side(
        &self,
        tasks: &[(&InputDump, &Destination)],
        report: impl FnMut(DumpResult),
    ) {
        let render = |&(input, destination): &(&InputDump, &Destination)| {
            self.render(input, destination, None)
        };
        for_each_in_order(tasks, render, report);
    }

    /// Renders one dump after another, so that each finds the NV memory as the one before left it.
    fn render_in_turn(
        &self,
        tasks: &[(&InputDump, &Destination)],
        nv_path: &Path,
        mut report: impl FnMut(DumpResult),
    ) -> Result<(), SetupError> {
        let memory_at_start = NvMemory::load(Files::Disk, nv_path)?;
        let mut memory = memory_at_start.clone();
        for &(input, destination) in tasks {
            report(self.render(input, destination, Some(&mut memory)));
        }
        match NvMemory::update_file(nv_path, &memory_at_start, &memory)?.overflow {
            Some(overflow) => Err(overflow),
            None => Ok(()),
        }
    }

    /// `memory` replaces the NV memory of the dump's settings, and takes what the job stores.
    fn render(
        &self,
        input: &InputDump,
        destination: &Destination,
        memory: Option<&mut NvMemory>,
    ) -> DumpResult {
        let mut writer = OutputWriter::new(&self.plan, destination, self.png_options);
        let written = print_to(&mut writer, input, memory);

        let label = input.source.label();
        let mut messages = writer.diagnostics.lines(&label);
        let mut status =
            ExitStatus::from_severity(writer.diagnostics.worst(), input.settings.is_strict);
        if let Err(cause) = written {
            status = ExitStatus::Failed;
            messages += &error_line(cause);
        } else if writer.written_count == 0 {
            status = status.max(ExitStatus::Finding);
            _ = writeln!(messages, "{label}: no paper was fed, so nothing is written");
        } else if let Destination::File { path, instead_of } = destination {
            if let Some(usual) = instead_of {
                _ = writeln!(
                    messages,
                    "{label}: tearoff did not write {}, so it is left alone; wrote {} instead",
                    escape::path(usual),
                    escape::path(path)
                );
            } else if self.names_its_output {
                let names = self.file_names(path, writer.written_count);
                _ = writeln!(messages, "wrote {names}");
            }
        }
        DumpResult { status, messages }
    }

    /// Such as "sale.png", or "sale-001.png to sale-003.png".
    fn file_names(&self, path: &Path, file_count: u64) -> String {
        if !self.plan.is_split {
            return escape::path(path);
        }
        let first = escape::path(&numbered(path, 1));
        if file_count == 1 {
            return first;
        }
        format!("{first} to {}", escape::path(&numbered(path, file_count)))
    }
}

fn print_to(
    writer: &mut OutputWriter<'_>,
    input: &InputDump,
    memory: Option<&mut NvMemory>,
) -> Result<(), SetupError> {
    let mut options = input.settings.options.clone();
    options.nv_memory = memory.as_deref().cloned().or(options.nv_memory);
    let mut printing = input.source.start(&options)?;
    let mut print = || {
        while let Some((emulator, chunk)) = printing.next_chunk()? {
            writer.feed(emulator, chunk)?;
        }
        Ok(printing.emulator.finish())
    };
    let receipt: Result<_, SetupError> = print();
    // What the job has stored is kept even if its output could not be written.
    if let Some(memory) = memory {
        memory.clone_from(printing.emulator.nv_memory());
    }
    writer.finish(receipt?)
}
