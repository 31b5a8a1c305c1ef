//! `tearoff dump`: a job's commands, one a line, with its diagnostics in place.

use std::io::{self, Write};
use std::path::PathBuf;

use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};
use serde_json::json;

use super::console::{Status, print};
use super::inputs::{self, Job};
use crate::batch::feed_dump;
use crate::config::PrinterSettings;
use crate::emulator::{Emulator, Entry};
use crate::message::error::SetupError;
use crate::message::escape::hex;
use crate::options::Options;
use crate::output::{diagnostic_json, terminal_safe};
use crate::receipt::Receipt;
use crate::receipt::diagnostic::{Diagnostic, Severity};

const EXAMPLES: &str = "\
Examples:
  tearoff dump sale.bin | less -R
  tearoff dump sale.bin --format json";
/// The bytes of a command that fit in the listing's column.
const COLUMN_BYTES: usize = 8;
const CHUNK_BYTES: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum ListingFormat {
    Text,
    Json,
}

/// List a dump's commands, with what each means
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Dump {
    /// A dump, or - for standard input
    #[arg(value_name = "INPUT")]
    path: Option<PathBuf>,
    /// What to write
    #[arg(long, default_value = "text")]
    format: ListingFormat,
    #[command(flatten)]
    setup: PrinterSettings,
}

impl Dump {
    pub fn run(self) -> Result<Status, SetupError> {
        let (jobs, _) = inputs::jobs(self.path.as_slice(), &self.setup, false)?;
        let [Job { input, rig }] = &jobs[..] else {
            return Err(SetupError::new("dump lists one job; name a single file"));
        };
        let prepared = &rig.prepared;
        // Some diagnostics are known only at the end, so a first run collects them and a second lists the job.
        let (mut emulator, mut job) = (Emulator::new(&prepared.options), Vec::new());
        feed_dump(&input.source, prepared, &mut emulator, |emulator, chunk| {
            job.extend_from_slice(chunk);
            drop((emulator.take_sheets(), emulator.take_events()));
            Ok(())
        })?;
        let receipt = emulator.finish();
        let diagnostics = &receipt.diagnostics;
        print(|out| match self.format {
            ListingFormat::Text => write_text(out, &job, &prepared.options, diagnostics),
            ListingFormat::Json => write_json(out, &job, &prepared.options, &receipt),
        })?;
        Ok(Status::after(
            diagnostics
                .iter()
                .map(|diagnostic| diagnostic.severity)
                .max(),
            false,
        ))
    }
}

fn for_each_entry(
    job: &[u8],
    options: &Options,
    mut write: impl FnMut(Entry) -> io::Result<()>,
) -> io::Result<()> {
    let mut emulator = Emulator::new(options);
    emulator.start_listing();
    for chunk in job.chunks(CHUNK_BYTES) {
        emulator.feed(chunk);
        drop((emulator.take_receipt(), emulator.take_replies()));
        emulator
            .take_listing()
            .into_iter()
            .try_for_each(&mut write)?;
    }
    emulator.finish();
    emulator.take_listing().into_iter().try_for_each(write)
}

fn write_text(
    out: &mut dyn Write,
    job: &[u8],
    options: &Options,
    mut diagnostics: &[Diagnostic],
) -> io::Result<()> {
    let is_coloured = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
    let styled = |style: Style| if is_coloured { style } else { Style::new() };
    let (dim, name) = (
        styled(Style::new().dimmed()),
        styled(AnsiColor::Cyan.on_default().bold()),
    );
    let mut write_before = |out: &mut dyn Write, end: u64| {
        let due = diagnostics
            .split_off(..diagnostics.partition_point(|diagnostic| diagnostic.offset < end))
            .unwrap_or_default();
        due.iter().try_for_each(
            |Diagnostic {
                 severity,
                 code,
                 message,
                 repeats,
                 ..
             }| {
                let colour = styled(
                    if *severity == Severity::Note {
                        AnsiColor::Blue
                    } else {
                        AnsiColor::Red
                    }
                    .on_default()
                    .bold(),
                );
                let more = if *repeats > 0 {
                    format!(" (and {repeats} more)")
                } else {
                    String::new()
                };
                writeln!(
                    out,
                    "{:8}{colour}^ {}[{code}]{colour:#}: {message}{more}",
                    "",
                    severity.name()
                )
            },
        )
    };
    for_each_entry(
        job,
        options,
        |Entry {
             offset,
             length,
             head,
             mnemonic,
             meaning,
         }| {
            let bytes = match length as usize > COLUMN_BYTES {
                true => format!(
                    "{} +{}",
                    hex(&head[..COLUMN_BYTES - 2]),
                    length as usize - (COLUMN_BYTES - 2)
                ),
                false => hex(&head),
            };
            writeln!(
                out,
                "{dim}{offset:#06x}  {bytes:25}{dim:#} {name}{mnemonic:10}{name:#}  {meaning}"
            )?;
            write_before(out, offset + length)
        },
    )?;
    write_before(out, u64::MAX)
}

fn write_json(
    out: &mut dyn Write,
    job: &[u8],
    options: &Options,
    receipt: &Receipt,
) -> io::Result<()> {
    write!(
        out,
        "{{\"version\":1,\"printer\":{},\"language\":\"{}\",\n\"commands\":[",
        json!(receipt.printer),
        receipt.language
    )?;
    let mut separator = "";
    for_each_entry(job, options, |entry| {
        write!(
            out,
            "{}\n  {}",
            std::mem::replace(&mut separator, ","),
            entry.to_json()
        )
    })?;
    let diagnostics: Vec<_> = receipt
        .diagnostics
        .iter()
        .map(|diagnostic| format!("\n  {}", terminal_safe(&diagnostic_json(diagnostic))))
        .collect();
    writeln!(out, "],\n\"diagnostics\":[{}]}}", diagnostics.join(","))
}
