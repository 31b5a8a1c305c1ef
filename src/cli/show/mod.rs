//! `tearoff show`: a receipt in the terminal, or in the system's viewer.

mod characters;
mod graphics;
mod terminal;

use std::cell::Cell;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::console::{ExitStatus, print, print_text, tell, tell_error};
use super::input::{InputDump, Inputs};
use super::watch::Watch;
use crate::batch::DiagnosticSummary;
use crate::config::{PrinterSettings, UserSettings};
use crate::files::write_atomically;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::output::PngOptions;
use crate::receipt::Receipt;
use terminal::Protocol;

const EXAMPLES: &str = "\
Examples:
  tearoff show sale.bin                     draw it here, with its warnings below
  tearoff show sale.bin --watch             draw it again whenever the file changes
  tearoff show sale.bin --protocol sixel    for a terminal with pictures that tearoff does not know
  tearoff show sale.bin --open              use the system's picture viewer";

/// This clears the screen, and moves the cursor to its top.
const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";

/// Draw dumps in the terminal, with their warnings below
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Show {
    /// Dumps, folders of dumps, or - for standard input
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// How to draw [default: the best that the terminal is known to have]
    #[arg(long, conflicts_with = "open")]
    protocol: Option<Protocol>,
    /// Draw again whenever a dump or its settings change
    #[arg(long)]
    watch: bool,
    /// Open the picture in the system's viewer instead
    #[arg(long)]
    open: bool,
    #[command(flatten)]
    printer: PrinterSettings,
}

impl Show {
    pub fn run(self) -> Result<ExitStatus, SetupError> {
        let flags = UserSettings {
            printer: self.printer.clone(),
            ..UserSettings::default()
        };
        let viewer = self.open.then(Viewer::new).transpose()?;
        if !self.watch {
            return self.show_all(&flags, viewer.as_ref());
        }
        if self.inputs.is_empty() || self.inputs.iter().any(|path| path == Path::new("-")) {
            return Err(SetupError::invalid_option(
                "--watch cannot watch standard input; name a file or a folder",
            ));
        }
        let watch = Watch {
            paths: &self.inputs,
            flags: &flags,
            includes_snapshots: false,
        };
        Err(watch.run(|| {
            if io::stdout().is_terminal() {
                print_text(CLEAR_SCREEN)?;
            }
            self.show_all(&flags, viewer.as_ref()).map(drop)
        }))
    }

    fn show_all(
        &self,
        flags: &UserSettings,
        viewer: Option<&Viewer>,
    ) -> Result<ExitStatus, SetupError> {
        let inputs = Inputs::find(&self.inputs, flags)?;
        if viewer.is_some() && inputs.list.len() > 1 {
            return Err(SetupError::invalid_option(
                "--open shows one job; name a single file",
            ));
        }
        let mut status = inputs.status;
        for input in &inputs.list {
            if inputs.list.len() > 1 {
                print_text(&format!("{}\n", input.source.label()))?;
            }
            match self.show(input, viewer) {
                Ok(its_status) => status = status.max(its_status),
                Err(cause) => {
                    tell_error(cause);
                    status = ExitStatus::Failed;
                }
            }
        }
        Ok(status)
    }

    fn show(&self, input: &InputDump, viewer: Option<&Viewer>) -> Result<ExitStatus, SetupError> {
        let receipt = input.source.start(&input.settings.options)?.finish()?;
        let mut summary = DiagnosticSummary::default();
        summary.add(&receipt.diagnostics);
        let label = input.source.label();
        let status = ExitStatus::from_severity(summary.worst(), input.settings.is_strict);
        if receipt.sheets.is_empty() {
            tell(&summary.lines(&label));
            tell(&format!(
                "{label}: no paper was fed, so there is nothing to show\n"
            ));
            return Ok(status.max(ExitStatus::Finding));
        }
        let shown = match viewer {
            Some(viewer) => viewer.show(&receipt),
            None => print(|out| self.draw(&receipt, out)),
        };
        tell(&summary.lines(&label));
        shown.map(|()| status)
    }

    fn draw(&self, receipt: &Receipt, out: &mut dyn Write) -> io::Result<()> {
        match self.protocol.unwrap_or_else(Protocol::of_this_terminal) {
            Protocol::Kitty => graphics::write_kitty(receipt, out),
            Protocol::Iterm2 => graphics::write_iterm2(receipt, out),
            Protocol::Sixel => graphics::write_sixel(receipt, out),
            Protocol::Blocks => characters::write(receipt, terminal::has_colors(), out),
        }
    }
}

/// The system's picture viewer. It is started once, and most viewers then follow the file.
struct Viewer {
    /// The file outlives tearoff, since the viewer may read it at any time.
    picture: PathBuf,
    is_open: Cell<bool>,
}

impl Viewer {
    fn new() -> Result<Self, SetupError> {
        let folder = tempfile::Builder::new()
            .prefix("tearoff-")
            .tempdir()
            .map_err(|cause| {
                SetupError::io(format!(
                    "cannot make a temporary folder for the picture: {cause}"
                ))
            })?;
        Ok(Self {
            picture: folder.keep().join("receipt.png"),
            is_open: Cell::new(false),
        })
    }

    fn show(&self, receipt: &Receipt) -> Result<(), SetupError> {
        let options = PngOptions::new().paper(true);
        write_atomically(&self.picture, |out| receipt.write_png(out, &options)).map_err(
            |cause| {
                SetupError::io(format!("cannot write the picture: {cause}"))
                    .with_path(&self.picture)
            },
        )?;
        if self.is_open.replace(true) {
            return Ok(());
        }
        open::that_detached(&self.picture).map_err(|cause| {
            SetupError::io(format!(
                "cannot start the system's viewer: {cause}; open {} yourself, or leave \
                 out --open",
                escape::path(&self.picture)
            ))
        })
    }
}
