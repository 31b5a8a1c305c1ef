//! The settings for running a job as a user writes them, with names and paths not yet looked up.

use std::path::{Path, PathBuf};

use crate::input::InputForm;
use crate::memory::NvMemory;
use crate::message::error::SetupError;
use crate::options::Options;
use crate::options::limits::Limits;
use crate::profile::Profile;

/// Larger than any font or logo.
const LARGEST_FILE_BYTES: u64 = 256 << 20;

// The comments on the fields are the command line's help.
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
    /// The printable width, if not the printer's
    #[cfg_attr(feature = "cli", arg(long, value_name = "DOTS"))]
    pub width: Option<u32>,
    /// auto, escpos or star [default: auto]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub language: Option<String>,
    /// The code page that the printer starts in, such as cp850
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub codepage: Option<String>,
    /// The model's multi-byte set: auto, gb18030, big5, shift-jis, euc-kr or utf-8 [default: auto]
    #[cfg_attr(feature = "cli", arg(long, value_name = "SET"))]
    pub multibyte: Option<String>,
    /// How the dump is written: auto, raw, hex, hexdump, base64, escaped, decimal or reencoded [default: auto]
    #[cfg_attr(feature = "cli", arg(long, value_name = "FORM"))]
    pub input: Option<String>,
    /// The printer's non-volatile memory. `render` and `serve` save to it; the rest only read it
    #[cfg_attr(feature = "cli", arg(long, value_name = "FILE"))]
    pub nv: Option<PathBuf>,
    /// A picture for a logo that lives in the shop's printer, such as 1=logo.png
    #[cfg_attr(feature = "cli", arg(long, value_name = "KEY=PNG"))]
    pub logo: Vec<String>,
    /// A font to take glyphs from where tearoff has none
    #[cfg_attr(feature = "cli", arg(long, value_name = "FILE"))]
    pub fallback_font: Option<PathBuf>,
    /// Print what is still waiting when the job ends, as a real printer would not
    #[cfg_attr(feature = "cli", arg(long))]
    pub flush: bool,
    /// Cut at the blade, some way above the print head, as a real printer does
    #[cfg_attr(feature = "cli", arg(long))]
    pub cutter_gap: bool,
    /// Silence the notes or warnings with this code
    #[cfg_attr(feature = "cli", arg(long, value_name = "CODE", value_delimiter = ','))]
    pub allow: Vec<String>,
    /// Millimetres of paper held at once [default: 500000]
    #[cfg_attr(feature = "cli", arg(long, value_name = "MM", help_heading = "Limits"))]
    pub max_paper: Option<u64>,
    /// Sheets in a job [default: 500000]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", help_heading = "Limits"))]
    pub max_sheets: Option<u64>,
    /// Bytes in one command, or in a dump written as text [default: 268435456]
    #[cfg_attr(
        feature = "cli",
        arg(long, value_name = "BYTES", help_heading = "Limits")
    )]
    pub max_payload: Option<u64>,
    /// Runs of text, images, symbols and events held at once [default: 1000000]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", help_heading = "Limits"))]
    pub max_items: Option<u64>,
    /// Diagnostics held at once [default: 100000]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", help_heading = "Limits"))]
    pub max_diagnostics: Option<u64>,
    /// Work beyond what the job's length accounts for, roughly in nanoseconds [default: 750000000]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", help_heading = "Limits"))]
    pub max_work: Option<u64>,
}

/// A [`PrinterSettings`] with everything looked up and read.
#[cfg(feature = "cli")]
#[derive(Clone, Debug)]
pub(crate) struct ResolvedPrinter {
    pub options: Options,
    pub form: InputForm,
}

impl PrinterSettings {
    #[cfg(feature = "cli")]
    pub fn resolve(&self) -> Result<ResolvedPrinter, SetupError> {
        // The default profile is read here, so that a batch does not read it for every job.
        let options = if self.printer.is_some() {
            self.options()?
        } else {
            self.options()?.printer(Profile::default())
        };
        Ok(ResolvedPrinter {
            options,
            form: self.form()?,
        })
    }

    pub fn form(&self) -> Result<InputForm, SetupError> {
        self.input
            .as_deref()
            .map_or(Ok(InputForm::Auto), str::parse)
            .map_err(SetupError::new)
    }

    /// Options that set only what this does.
    pub fn options(&self) -> Result<Options, SetupError> {
        fn named(setting: &Option<String>) -> Option<&str> {
            setting.as_deref().filter(|&name| name != "auto")
        }
        let mut options = Options::new()
            .flush(self.flush)
            .cutter_gap(self.cutter_gap)
            .limits(self.limits());
        if let Some(name) = &self.printer {
            options = options.printer(Profile::by_name_or_path(name)?);
        }
        if let Some(dots) = self.width {
            options = options.width(dots)?;
        }
        if let Some(name) = named(&self.language) {
            options = options.language(name.parse()?);
        }
        if let Some(name) = &self.codepage {
            options = options.code_page(name)?;
        }
        if let Some(name) = named(&self.multibyte) {
            options = options.multibyte(name.parse().map_err(SetupError::new)?);
        }
        if let Some(path) = &self.nv {
            options = options.nv_memory(NvMemory::load(path)?);
        }
        for logo in &self.logo {
            let malformed = || {
                SetupError::new(format!(
                    "the logo {} has no key; write it as 1=logo.png",
                    crate::message::escape::quote(logo)
                ))
            };
            let (key, path) = logo.split_once('=').ok_or_else(malformed)?;
            options = options
                .logo(key, &read(path.as_ref(), "logo")?)
                .map_err(|cause| SetupError::in_file(path.as_ref(), cause))?;
        }
        if let Some(path) = &self.fallback_font {
            options = options
                .fallback_font(read(path, "font")?)
                .map_err(|cause| SetupError::in_file(path, cause))?;
        }
        self.allow
            .iter()
            .try_fold(options, |options, code| options.allow(code))
    }

    /// The files that it names.
    #[cfg(feature = "cli")]
    pub fn files(&self) -> Vec<&Path> {
        let logos = self
            .logo
            .iter()
            .filter_map(|logo| Some(Path::new(logo.split_once('=')?.1)));
        [&self.printer, &self.nv, &self.fallback_font]
            .into_iter()
            .filter_map(Option::as_deref)
            .chain(logos)
            .collect()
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

fn read(path: &Path, what: &str) -> Result<Vec<u8>, SetupError> {
    use std::io::Read;
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(LARGEST_FILE_BYTES).read_to_end(&mut bytes))
        .map_err(|cause| {
            SetupError::in_file(path, format_args!("cannot read the {what}: {cause}"))
        })?;
    Ok(bytes)
}
