//! `tearoff dump`: a job's commands, one a line, with its diagnostics in place.
//!
//! Some diagnostics are known only when the job ends, yet belong beside an early command. So the
//! job is run twice: once to collect the diagnostics, and once to list the commands.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};
use serde_json::json;

use super::console::{ExitStatus, print};
use super::input::{InputDump, Inputs};
use crate::config::{PrinterSettings, UserSettings};
use crate::emulator::ListingEntry;
use crate::message::error::SetupError;
use crate::message::escape::hex;
use crate::output::{diagnostic_json, terminal_safe};
use crate::printing::Printing;
use crate::receipt::Receipt;
use crate::receipt::diagnostic::{Diagnostic, Severity};

const EXAMPLES: &str = "\
Examples:
  tearoff dump sale.bin | less -R
  tearoff dump sale.bin --format json";
/// The bytes of a command that fit in the listing's column.
const COLUMN_BYTES: usize = 8;
/// A long command shows this many, which leaves room for a count of the rest.
const ABRIDGED_BYTES: usize = COLUMN_BYTES - 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum ListingFormat {
    Text,
    Json,
}

/// List a dump's commands, with what each means
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct DumpCommand {
    /// A dump, or - for standard input
    #[arg(value_name = "INPUT")]
    path: Option<PathBuf>,
    /// What to write
    #[arg(long, default_value = "text")]
    format: ListingFormat,
    #[command(flatten)]
    printer: PrinterSettings,
}

impl DumpCommand {
    pub fn run(self) -> Result<ExitStatus, SetupError> {
        let flags = UserSettings {
            printer: self.printer,
            ..UserSettings::default()
        };
        let inputs = Inputs::find(self.path.as_slice(), &flags)?;
        let [input] = &inputs.list[..] else {
            return Err(SetupError::invalid_option(
                "dump lists one job; name a single file",
            ));
        };

        let listing = Listing::prepare(input)?;
        print(|out| match self.format {
            ListingFormat::Text => listing.write_text(out),
            ListingFormat::Json => listing.write_json(out),
        })?;
        let diagnostics = listing.receipt.diagnostics.iter();
        let worst = diagnostics.map(|diagnostic| diagnostic.severity).max();
        Ok(ExitStatus::from_severity(worst, false))
    }
}

/// A job that has been run once, and is ready to be listed.
struct Listing<'a> {
    input: &'a InputDump,
    /// It has all of the job's diagnostics, but not its paper.
    receipt: Receipt,
    /// The bytes that were read before the job ended or a limit stopped it.
    job_bytes: u64,
    /// The job itself, if it came from a pipe and so cannot be read again.
    kept_job: Option<Vec<u8>>,
    is_document: bool,
}

impl<'a> Listing<'a> {
    fn prepare(input: &'a InputDump) -> Result<Self, SetupError> {
        let options = &input.settings.options;
        let most_kept_bytes = options.resolved_limits().payload_bytes;
        let is_file = input.source.path().is_some_and(Path::is_file);
        let mut kept_job = (!is_file).then(Vec::new);
        let mut job_bytes = 0;

        let mut printing = input.source.start(options)?;
        while let Some((emulator, chunk)) = printing.next_chunk()? {
            emulator.feed(chunk);
            emulator.take_sheets();
            emulator.take_events();
            if let Some(kept_job) = &mut kept_job {
                if job_bytes > most_kept_bytes {
                    let message = format!(
                        "a piped job is held in memory to be listed, and this one passes the limit \
                         of {most_kept_bytes} bytes; save it to a file, or raise --max-payload"
                    );
                    return Err(SetupError::invalid_data(message).with_label(&input.source.label()));
                }
                kept_job.extend_from_slice(chunk);
            }
            job_bytes += chunk.len() as u64;
        }
        let is_document = printing.dump.is_document();
        let mut receipt = printing.finish()?;
        receipt.sheets.clear();
        Ok(Self {
            input,
            receipt,
            job_bytes,
            kept_job,
            is_document,
        })
    }

    /// Runs the job again, and calls `write` for each of its commands.
    fn for_each_entry(&self, write: impl FnMut(&ListingEntry) -> io::Result<()>) -> io::Result<()> {
        let options = &self.input.settings.options;
        let job: Box<dyn Read> = match &self.kept_job {
            Some(bytes) => Box::new(&bytes[..]),
            None => {
                let again = self.input.source.start(options).map_err(io::Error::other)?;
                Box::new(again.dump.take(self.job_bytes))
            }
        };
        Printing::new(crate::input::Dump::decoded(job, self.is_document), options)
            .list_commands(write)
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let styles = Styles::for_standard_output();
        let mut diagnostics = self.receipt.diagnostics.iter().peekable();
        self.for_each_entry(|entry| {
            write_entry(out, entry, &styles)?;
            let end = entry.offset + entry.length;
            while let Some(diagnostic) = diagnostics.next_if(|next| next.offset < end) {
                write_diagnostic(out, diagnostic, &styles)?;
            }
            Ok(())
        })?;
        for diagnostic in diagnostics {
            write_diagnostic(out, diagnostic, &styles)?;
        }
        Ok(())
    }

    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let printer = json!(self.receipt.printer);
        let language = self.receipt.language;
        writeln!(
            out,
            r#"{{"version":1,"printer":{printer},"language":"{language}","#
        )?;

        write!(out, r#""commands":["#)?;
        let mut separator = "";
        self.for_each_entry(|entry| {
            write!(out, "{separator}\n  {}", entry.to_json())?;
            separator = ",";
            Ok(())
        })?;
        writeln!(out, "],")?;

        write!(out, r#""diagnostics":["#)?;
        let mut separator = "";
        for diagnostic in &self.receipt.diagnostics {
            let json = terminal_safe(&diagnostic_json(diagnostic));
            write!(out, "{separator}\n  {json}")?;
            separator = ",";
        }
        writeln!(out, "]}}")
    }
}

/// The colours of the text listing. `{style}` turns one on, and `{style:#}` turns it off.
#[derive(Default)]
struct Styles {
    bytes: Style,
    mnemonic: Style,
    note: Style,
    warning: Style,
}

impl Styles {
    fn for_standard_output() -> Self {
        if AutoStream::choice(&io::stdout()) == ColorChoice::Never {
            return Self::default();
        }
        Self {
            bytes: Style::new().dimmed(),
            mnemonic: AnsiColor::Cyan.on_default().bold(),
            note: AnsiColor::Blue.on_default().bold(),
            warning: AnsiColor::Red.on_default().bold(),
        }
    }
}

fn write_entry(out: &mut dyn Write, entry: &ListingEntry, styles: &Styles) -> io::Result<()> {
    let length = entry.length as usize;
    let bytes = if length > COLUMN_BYTES {
        let shown = hex(&entry.head[..ABRIDGED_BYTES]);
        format!("{shown} +{}", length - ABRIDGED_BYTES)
    } else {
        hex(&entry.head)
    };
    let style = styles.bytes;
    write!(out, "{style}{:#06x}  {bytes:25}{style:#} ", entry.offset)?;
    let style = styles.mnemonic;
    write!(out, "{style}{:10}{style:#}  ", entry.mnemonic)?;
    writeln!(out, "{}", entry.meaning)
}

fn write_diagnostic(
    out: &mut dyn Write,
    diagnostic: &Diagnostic,
    styles: &Styles,
) -> io::Result<()> {
    let style = match diagnostic.severity {
        Severity::Note => styles.note,
        _ => styles.warning,
    };
    write!(
        out,
        "        {style}^ {}[{}]{style:#}: {}",
        diagnostic.severity.name(),
        diagnostic.code,
        diagnostic.message
    )?;
    if diagnostic.repeats > 0 {
        write!(out, " (and {} more)", diagnostic.repeats)?;
    }
    writeln!(out)
}
