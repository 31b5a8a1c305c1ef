//! Writes the output files of one dump, whole or a sheet at a time.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::console::print;
use super::destination::{Destination, OutputFlag, OutputPlan};
use crate::batch::DiagnosticSummary;
use crate::emulator::Emulator;
use crate::files::{folder_of, ownership, write_atomically};
use crate::message::error::SetupError;
use crate::output::{EarlyPicture, Format, PngOptions};
use crate::receipt::Receipt;

pub(super) struct OutputWriter<'a> {
    plan: &'a OutputPlan,
    destination: &'a Destination,
    png_options: PngOptions,
    /// With `--split` in text or JSON, the latest sheet waits here for the next one. If none
    /// comes, the events after the last cut go into its file.
    held_sheet: Option<Receipt>,
    /// This is there if the whole job becomes one plain PNG, until that is written.
    early_picture: Option<EarlyPicture>,
    pub diagnostics: DiagnosticSummary,
    pub written_count: u64,
}

impl<'a> OutputWriter<'a> {
    pub fn new(plan: &'a OutputPlan, destination: &'a Destination, png: PngOptions) -> Self {
        let is_one_plain_png =
            plan.format == Format::Png && !plan.is_split && png == PngOptions::new();
        Self {
            plan,
            destination,
            png_options: png,
            held_sheet: None,
            early_picture: is_one_plain_png.then(EarlyPicture::default),
            diagnostics: DiagnosticSummary::default(),
            written_count: 0,
        }
    }

    /// Prints the next `bytes` of the job, and frees the memory of all the paper that it can.
    pub fn feed(&mut self, emulator: &mut Emulator, bytes: &[u8]) -> Result<(), SetupError> {
        match &mut self.early_picture {
            Some(picture) => picture.feed(emulator, bytes),
            None => emulator.feed(bytes),
        }
        self.write_finished_sheets(emulator)
    }

    /// With `--split`, writes the sheets that have been cut so far.
    fn write_finished_sheets(&mut self, emulator: &mut Emulator) -> Result<(), SetupError> {
        if !self.plan.is_split {
            return Ok(());
        }
        if self.plan.format.is_picture() {
            let sheets = self.split_into_sheets(emulator.take_receipt());
            return self.write_sheets(&sheets);
        }

        // Events and diagnostics stay in the emulator until there is a sheet to write them with.
        // There they count towards the limits, so a job that never cuts cannot pile them up.
        let finished = emulator.take_sheets();
        if finished.is_empty() {
            return Ok(());
        }
        let mut part = emulator.take_receipt();
        part.sheets = finished;
        let mut sheets = self.split_into_sheets(part);
        self.held_sheet = sheets.pop();
        self.write_sheets(&sheets)
    }

    /// Writes all that is left when the job has ended.
    pub fn finish(&mut self, receipt: Receipt) -> Result<(), SetupError> {
        if self.plan.is_split {
            let sheets = self.split_into_sheets(receipt);
            return self.write_sheets(&sheets);
        }
        self.diagnostics.add(&receipt.diagnostics);
        let has_early_rows = matches!(&self.early_picture, Some(picture) if picture.has_begun());
        let has_paper = has_early_rows || !receipt.sheets.is_empty();
        if !has_paper && self.plan.format.is_picture() {
            return Ok(());
        }
        self.write(&receipt)
    }

    /// Joins the next part of the job to the held sheet, and gives a receipt for each sheet.
    fn split_into_sheets(&mut self, part: Receipt) -> Vec<Receipt> {
        self.diagnostics.add(&part.diagnostics);
        match self.held_sheet.take() {
            Some(mut earlier) => {
                earlier.append(part);
                earlier.into_sheets()
            }
            None => part.into_sheets(),
        }
    }

    fn write_sheets(&mut self, receipts: &[Receipt]) -> Result<(), SetupError> {
        for receipt in receipts {
            if !receipt.sheets.is_empty() {
                self.write(receipt)?;
            }
        }
        Ok(())
    }

    fn write(&mut self, receipt: &Receipt) -> Result<(), SetupError> {
        match self.destination {
            Destination::StandardOutput => {
                print(|out| self.encode(receipt, out))?;
            }
            Destination::File { path, .. } if self.plan.is_split => {
                self.write_file(&numbered(path, self.written_count + 1), receipt)?;
            }
            Destination::File { path, .. } => self.write_file(path, receipt)?,
        }
        self.written_count += 1;
        Ok(())
    }

    fn encode(&mut self, receipt: &Receipt, out: &mut dyn Write) -> io::Result<()> {
        match self.early_picture.take() {
            Some(picture) => picture.write(receipt, out),
            None => self.plan.format.write(receipt, &self.png_options, out),
        }
    }

    fn write_file(&mut self, path: &Path, receipt: &Receipt) -> Result<(), SetupError> {
        self.plan.input_files.check_output(path)?;
        let text = (self.plan.format == Format::Text).then(|| receipt.text());
        if self.plan.is_someone_elses(path, text.as_deref()) {
            let message = "this does not look like an output of tearoff, so it is not replaced; \
                           move it, or say where to write with -o";
            return Err(SetupError::invalid_option(message).with_path(path));
        }

        match self.save(path, receipt, text.as_deref()) {
            Ok(()) => Ok(()),
            // The path is a pipe, and its reader has seen enough.
            Err(cause) if cause.kind() == ErrorKind::BrokenPipe => Ok(()),
            Err(cause) => {
                let message = format!(
                    "cannot write the output: {cause}; \
                     check the folder and its free space, or give -o another place"
                );
                Err(SetupError::io(message).with_path(path))
            }
        }
    }

    /// `text` is the receipt's text, if that is the format.
    fn save(&mut self, path: &Path, receipt: &Receipt, text: Option<&str>) -> io::Result<()> {
        if matches!(self.plan.flag, OutputFlag::Folder(_)) && self.written_count == 0 {
            fs::create_dir_all(folder_of(path))?;
        }
        let Some(text) = text else {
            return write_atomically(path, |out| self.encode(receipt, out));
        };
        write_atomically(path, |out| out.write_all(text.as_bytes()))?;
        ownership::text::mark(path);
        Ok(())
    }
}

/// The name of one sheet's file: `sale.png` and 1 give `sale-001.png`.
pub(super) fn numbered(path: &Path, number: u64) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number:03}"));
    path.with_file_name(name)
        .with_added_extension(path.extension().unwrap_or_default())
}
