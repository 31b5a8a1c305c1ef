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
    Pdf,
    Svg,
}

impl Format {
    pub const EXTENSIONS: &str = ".png, .pdf, .svg, .txt or .json";

    pub fn extension(self) -> &'static str {
        match self {
            Format::Png => "png",
            Format::Text => "txt",
            Format::Json => "json",
            Format::Pdf => "pdf",
            Format::Svg => "svg",
        }
    }

    /// Whether it shows the paper, and so cannot be written for a job that fed none.
    #[cfg(feature = "cli")]
    pub fn is_picture(self) -> bool {
        matches!(self, Format::Png | Format::Pdf | Format::Svg)
    }

    /// The format that a file's extension stands for.
    pub fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        [
            Format::Png,
            Format::Text,
            Format::Json,
            Format::Pdf,
            Format::Svg,
        ]
        .into_iter()
        .find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }

    pub fn write(self, receipt: &Receipt, png: &PngOptions, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Format::Png => receipt.write_png(out, png),
            Format::Text => out.write_all(receipt.text().as_bytes()),
            Format::Json => receipt.write_json(out),
            Format::Pdf => receipt.write_pdf(out),
            Format::Svg => receipt.write_svg(out),
        }
    }
}

impl Receipt {
    /// Writes a `.png`, `.pdf`, `.svg`, `.txt` or `.json` file, as the extension says. The file is
    /// replaced whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let path = path.as_ref();
        let Some(format) = Format::of(path) else {
            return Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                format!("the name must end in {}", Format::EXTENSIONS),
            ));
        };
        write_atomically(path, |out| format.write(self, &PngOptions::new(), out))
    }
}
