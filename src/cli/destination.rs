//! Decides where each output of `render` goes.
//!
//! No input is overwritten, no two inputs share an output, and without `-o` no file is replaced
//! unless tearoff wrote it.

use std::collections::BTreeMap;
use std::io::IsTerminal;
use std::path::{Path, PathBuf, is_separator};

use super::input::{InputDump, Inputs};
use crate::files::{InputFiles, ownership, real_path};
use crate::message::error::SetupError;
use crate::output::Format;

#[derive(Debug)]
pub(super) enum Destination {
    StandardOutput,
    File {
        path: PathBuf,
        /// The usual name, if it was passed over because someone else's file has it.
        instead_of: Option<PathBuf>,
    },
}

/// What `-o` was given.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum OutputFlag {
    /// Each output goes beside its dump.
    Absent,
    StandardOutput,
    File(PathBuf),
    Folder(PathBuf),
}

impl OutputFlag {
    pub fn new(argument: Option<&Path>) -> Self {
        match argument {
            None => Self::Absent,
            Some(path) if path == Path::new("-") => Self::StandardOutput,
            Some(path) if path.to_string_lossy().ends_with(is_separator) || path.is_dir() => {
                Self::Folder(path.into())
            }
            Some(path) => Self::File(path.into()),
        }
    }
}

/// What a run of `render` writes, and the files that it must leave alone.
#[derive(Debug)]
pub(super) struct OutputPlan {
    pub flag: OutputFlag,
    pub format: Format,
    /// Whether each sheet has a numbered file of its own.
    pub is_split: bool,
    pub input_files: InputFiles,
}

impl OutputPlan {
    pub fn new(
        inputs: &Inputs,
        flag: OutputFlag,
        format_flag: Option<Format>,
        is_split: bool,
    ) -> Result<Self, SetupError> {
        let is_single = matches!(flag, OutputFlag::StandardOutput | OutputFlag::File(_));
        if is_single && inputs.list.len() > 1 {
            return Err(SetupError::invalid_option(
                "several dumps cannot share one output; give -o a folder, ending in /",
            ));
        }
        let format = match (format_flag, &flag) {
            (Some(format), _) => format,
            (None, OutputFlag::File(path)) if path.extension().is_some() => Format::of(path)
                .ok_or_else(|| {
                    let message = format!(
                        "the name must end in {}, or --format must be given",
                        Format::EXTENSIONS
                    );
                    SetupError::invalid_option(message).with_path(path)
                })?,
            (None, _) => Format::Png,
        };
        Ok(Self {
            flag,
            format,
            is_split,
            input_files: inputs.files(),
        })
    }

    /// A destination for each input, in the same order.
    pub fn destinations(&self, inputs: &[InputDump]) -> Result<Vec<Destination>, SetupError> {
        let destinations = match &self.flag {
            OutputFlag::StandardOutput => vec![Destination::StandardOutput],
            OutputFlag::File(path) => vec![Destination::File {
                path: path.clone(),
                instead_of: None,
            }],
            OutputFlag::Absent | OutputFlag::Folder(_) => self.name_after(inputs),
        };

        let uses_standard_output = destinations
            .iter()
            .any(|destination| matches!(destination, Destination::StandardOutput));
        let is_binary = matches!(self.format, Format::Png | Format::Pdf);
        if uses_standard_output && is_binary && std::io::stdout().is_terminal() {
            let extension = self.format.extension();
            return Err(SetupError::invalid_option(format!(
                "a {} would garble the terminal; give -o receipt.{extension} or --format text, \
                 or use `tearoff show`",
                extension.to_uppercase()
            )));
        }
        if uses_standard_output && self.is_split {
            return Err(SetupError::invalid_option(
                "--split writes several files; give -o a file or a folder",
            ));
        }
        Ok(destinations)
    }

    /// Whether writing to `path` would replace a file that the user did not name and tearoff did
    /// not write. A text file can only be judged beside `new_text`, the text that would replace it.
    pub fn is_someone_elses(&self, path: &Path, new_text: Option<&str>) -> bool {
        if self.flag != OutputFlag::Absent {
            return false;
        }
        // Nothing is lost by writing to a new file, an empty one or a pipe.
        let has_contents = path
            .metadata()
            .is_ok_and(|metadata| metadata.is_file() && metadata.len() > 0);
        if !has_contents {
            return false;
        }
        match self.format {
            Format::Png => !ownership::is_our_png(path),
            Format::Json => !ownership::is_our_json(path),
            Format::Pdf => !ownership::is_our_pdf(path),
            Format::Svg => !ownership::is_our_svg(path),
            Format::Text => new_text.is_some_and(|text| !ownership::text::is_ours(path, text)),
        }
    }

    /// Names each output after its dump. `sale.bin` gives `sale.png`; if that name is not free,
    /// `sale.bin.png`, then `sale.bin.2.png` and so on.
    fn name_after(&self, inputs: &[InputDump]) -> Vec<Destination> {
        let extension = self.format.extension();
        let bases: Vec<Option<PathBuf>> = inputs.iter().map(|input| self.base(input)).collect();

        // How many inputs want each name. A single input has nobody to clash with.
        let mut claims = BTreeMap::<String, usize>::new();
        if inputs.len() > 1 {
            for base in bases.iter().flatten() {
                let usual = base.with_extension(extension);
                *claims.entry(claim_key(&usual)).or_default() += 1;
            }
        }

        let mut destinations = Vec::new();
        for base in bases {
            destinations.push(match base {
                Some(base) => self.choose_name(&base, &mut claims),
                None => Destination::StandardOutput,
            });
        }
        destinations
    }

    /// The dump's name in the folder where its output goes. Piped input has none without `-o`.
    fn base(&self, input: &InputDump) -> Option<PathBuf> {
        match &self.flag {
            OutputFlag::Folder(folder) => Some(folder.join(&input.name)),
            _ => input.source.path().map(PathBuf::from),
        }
    }

    fn choose_name(&self, base: &Path, claims: &mut BTreeMap<String, usize>) -> Destination {
        // With --split only numbered files are written, and each is checked when its turn comes.
        let is_occupied = |path: &Path| !self.is_split && self.is_someone_elses(path, None);
        let extension = self.format.extension();

        let usual = base.with_extension(extension);
        let is_shared = !claims.is_empty() && claims.get(&claim_key(&usual)) > Some(&1);
        let mut instead_of = None;
        if !is_shared && !self.input_files.contains(&usual) {
            if !is_occupied(&usual) {
                return Destination::File {
                    path: usual,
                    instead_of: None,
                };
            }
            instead_of = Some(usual);
        }

        let mut path = base.with_added_extension(extension);
        for number in 2.. {
            if !claims.contains_key(&claim_key(&path)) && !self.input_files.contains(&path) {
                if !is_occupied(&path) {
                    break;
                }
                instead_of.get_or_insert(path);
            }
            path = base.with_added_extension(format!("{number}.{extension}"));
        }
        claims.insert(claim_key(&path), 1);
        Destination::File { path, instead_of }
    }
}

/// The same for all paths that may name one file. Some file systems ignore case.
fn claim_key(path: &Path) -> String {
    real_path(path).to_string_lossy().to_lowercase()
}
