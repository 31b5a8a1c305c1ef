//! The printer's settings as a user writes them, and the [`Options`] that they resolve to.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use crate::files::Files;
use crate::input::InputForm;
use crate::memory::NvMemory;
use crate::message::error::SetupError;
use crate::message::escape::quote;
use crate::options::Options;
use crate::options::limits::Limits;
use crate::options::width::Width;
use crate::profile::Profile;

/// Larger than any font or logo.
const LARGEST_FILE_BYTES: u64 = 256 << 20;

// The flags that describe the printer, with names and paths not yet looked up. The doc comments on
// the fields are the command line's help; one on the struct would become part of it too.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "cli",
    derive(clap::Args),
    command(next_help_heading = "Printer")
)]
pub(crate) struct PrinterSettings {
    /// A printer that `tearoff printers` lists, or a profile of your own [default: generic-80]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME|FILE"))]
    pub printer: Option<PathBuf>,
    /// The roll's width, as 58mm or 80mm, or the printable width in dots [default: the printer's]
    #[cfg_attr(feature = "cli", arg(long, value_name = "WIDTH"))]
    pub width: Option<Width>,
    /// The job's command language: auto, escpos or star [default: auto]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub language: Option<String>,
    /// The code page that the printer starts in, such as cp850
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub codepage: Option<String>,
    /// How Chinese, Japanese, Korean or UTF-8 text is encoded: auto, gb18030, big5, shift-jis,
    /// euc-kr or utf-8 [default: auto]
    #[cfg_attr(feature = "cli", arg(long, value_name = "SET"))]
    pub multibyte: Option<String>,
    /// How the dump is written: auto, raw, hex, hexdump, base64, escaped, decimal, percent, named,
    /// xml or reencoded [default: auto]
    #[cfg_attr(feature = "cli", arg(long, value_name = "FORM"))]
    pub input: Option<String>,
    /// A file that keeps the printer's stored logos between runs. Only `render` and `serve` write
    /// it
    #[cfg_attr(feature = "cli", arg(long, value_name = "FILE"))]
    pub nv: Option<PathBuf>,
    /// The picture for a stored logo that the job prints but does not send, such as 1=logo.png
    #[cfg_attr(feature = "cli", arg(long, value_name = "KEY=PNG"))]
    pub logo: Vec<String>,
    /// The shapes of the letters: thermal or classic [default: thermal]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub typeface: Option<String>,
    /// A TTF or OTF font for the characters that tearoff cannot draw
    #[cfg_attr(feature = "cli", arg(long, value_name = "FILE"))]
    pub fallback_font: Option<PathBuf>,
    /// Also print a last line or page that the job never ends. A real printer would keep it waiting
    #[cfg_attr(feature = "cli", arg(long))]
    pub flush: bool,
    /// Cut about 15 mm above the print head, where a real blade is, instead of at the head
    #[cfg_attr(feature = "cli", arg(long))]
    pub cutter_gap: bool,
    /// Silence the notes or warnings with this code, such as line-overflow
    #[cfg_attr(feature = "cli", arg(long, value_name = "CODE", value_delimiter = ','))]
    pub allow: Vec<String>,
    /// Most millimetres of paper in a job, or with --split in a sheet [default: 500000]
    #[cfg_attr(feature = "cli", arg(long, value_name = "MM", help_heading = "Limits"))]
    pub max_paper: Option<u64>,
    /// Most sheets in a job [default: 500000]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", help_heading = "Limits"))]
    pub max_sheets: Option<u64>,
    /// Most bytes in one command, or in a dump written as text [default: 268435456]
    #[cfg_attr(
        feature = "cli",
        arg(long, value_name = "BYTES", help_heading = "Limits")
    )]
    pub max_payload: Option<u64>,
    /// Most pieces of text, images, codes and events in a job, or with --split in a sheet
    /// [default: 1000000]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", help_heading = "Limits"))]
    pub max_items: Option<u64>,
    /// Most notes and warnings that wait to be written [default: 100000]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", help_heading = "Limits"))]
    pub max_diagnostics: Option<u64>,
    /// Most work spent on repeats, such as a macro that runs again and again, in units of about a
    /// nanosecond [default: 750000000]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", help_heading = "Limits"))]
    pub max_work: Option<u64>,
}

/// [`PrinterSettings`] with every name looked up and every file read.
#[cfg(feature = "cli")]
#[derive(Clone, Debug)]
pub(crate) struct ResolvedPrinter {
    pub options: Options,
    /// How the dumps for this printer are written.
    pub form: InputForm,
}

impl PrinterSettings {
    #[cfg(feature = "cli")]
    pub fn resolve(&self) -> Result<ResolvedPrinter, SetupError> {
        let mut options = self.options(Files::Disk)?;
        if self.printer.is_none() {
            // Parsing the default profile here saves a batch from parsing it for every dump.
            options = options.printer(Profile::default());
        }
        Ok(ResolvedPrinter {
            options,
            form: self.form()?,
        })
    }

    pub fn form(&self) -> Result<InputForm, SetupError> {
        match &self.input {
            Some(name) => name.parse().map_err(SetupError::invalid_option),
            None => Ok(InputForm::Auto),
        }
    }

    /// The options that these settings give. Whatever they do not mention is left unset.
    pub fn options(&self, files: Files<'_>) -> Result<Options, SetupError> {
        let mut options = Options::new()
            .flush(self.flush)
            .cutter_gap(self.cutter_gap)
            .limits(self.limits());
        if let Some(name) = &self.printer {
            options = options.printer(Profile::by_name_or_path(files, name)?);
        }
        options.width = self.width;
        if let Some(name) = &self.language {
            options.language = parse_unless_auto(name)?;
        }
        if let Some(name) = &self.codepage {
            options = options.code_page(name)?;
        }
        if let Some(name) = &self.multibyte {
            options.multibyte = parse_unless_auto(name).map_err(SetupError::invalid_option)?;
        }
        if let Some(path) = &self.nv {
            options = options.nv_memory(NvMemory::load(files, path)?);
        }
        for logo in &self.logo {
            options = add_logo(files, options, logo)?;
        }
        if let Some(name) = &self.typeface {
            options = options.typeface(name.parse().map_err(SetupError::invalid_option)?);
        }
        if let Some(path) = &self.fallback_font {
            options = options
                .fallback_font(read_file(files, path, "font")?)
                .map_err(|cause| cause.with_path(path))?;
        }
        for code in &self.allow {
            options = options.allow(code)?;
        }
        Ok(options)
    }

    /// The files that these settings name.
    #[cfg(feature = "cli")]
    pub fn files(&self) -> Vec<&Path> {
        let mut files = Vec::new();
        files.extend(self.printer.as_deref());
        files.extend(self.nv.as_deref());
        files.extend(self.fallback_font.as_deref());
        for logo in &self.logo {
            if let Some((_key, path)) = logo.split_once('=') {
                files.push(Path::new(path));
            }
        }
        files
    }

    fn limits(&self) -> Limits {
        let default = Limits::default();
        Limits {
            paper_mm: self.max_paper.unwrap_or(default.paper_mm),
            sheets: self.max_sheets.unwrap_or(default.sheets),
            payload_bytes: self.max_payload.unwrap_or(default.payload_bytes),
            items: self.max_items.unwrap_or(default.items),
            diagnostics: self.max_diagnostics.unwrap_or(default.diagnostics),
            work: self.max_work.unwrap_or(default.work),
        }
    }
}

/// Reads a setting for which `auto` leaves the choice to tearoff.
pub(crate) fn parse_unless_auto<T: FromStr>(name: &str) -> Result<Option<T>, T::Err> {
    (name != "auto").then(|| name.parse()).transpose()
}

/// Reads a logo that is given as `KEY=PNG`.
fn add_logo(files: Files<'_>, options: Options, logo: &str) -> Result<Options, SetupError> {
    let Some((key, path)) = logo.split_once('=') else {
        return Err(SetupError::invalid_option(format!(
            "the logo {} has no key; write it as 1=logo.png",
            quote(logo)
        )));
    };
    let path = Path::new(path);
    options
        .logo(key, &read_file(files, path, "logo")?)
        .map_err(|cause| cause.with_path(path))
}

/// `noun` is what an error calls the file.
fn read_file(files: Files<'_>, path: &Path, noun: &str) -> Result<Vec<u8>, SetupError> {
    files
        .read(path, LARGEST_FILE_BYTES)
        .map_err(|cause| SetupError::io(format!("cannot read the {noun}: {cause}")).with_path(path))
}
