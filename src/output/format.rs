//! The output formats, and saving a receipt in one of them.

use std::io::{self, Write};
use std::path::Path;

use super::picture::PngOptions;
use crate::files::write_atomically;
use crate::receipt::Receipt;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Format {
    #[default]
    Png,
    #[cfg_attr(feature = "cli", value(alias = "txt"))]
    Text,
    Json,
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Format::Png => "png",
            Format::Text => "txt",
            Format::Json => "json",
        }
    }

    /// The format that a file's extension stands for.
    pub fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        [Format::Png, Format::Text, Format::Json]
            .into_iter()
            .find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }

    pub fn write(self, receipt: &Receipt, png: &PngOptions, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Format::Png => receipt.write_png(out, png),
            Format::Text => out.write_all(receipt.text().as_bytes()),
            Format::Json => receipt.write_json(out),
        }
    }
}

impl Receipt {
    /// Writes a `.png`, `.txt` or `.json` file, as the extension says. The file is replaced whole
    /// or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let path = path.as_ref();
        let Some(format) = Format::of(path) else {
            return Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                "the name must end in .png, .txt or .json",
            ));
        };
        write_atomically(path, |out| format.write(self, &PngOptions::new(), out))
    }
}
