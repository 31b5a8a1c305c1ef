//! Decides where each output goes, so that no input is overwritten and no two inputs share an output.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::{Path, PathBuf, is_separator};

use super::inputs::{Input, Job};
use crate::batch::Source;
use crate::message::error::SetupError;
use crate::output::Format;

#[derive(Debug)]
pub(super) enum Destination {
    StandardOutput,
    File(PathBuf),
}

#[derive(Debug)]
pub(super) struct Plan {
    pub format: Format,
    /// One for each input.
    pub destinations: Vec<Destination>,
    /// The output folder, which may have to be made.
    pub folder: Option<PathBuf>,
    /// The files that the run reads.
    protected: BTreeSet<PathBuf>,
}

impl Plan {
    pub fn new(
        jobs: &[Job],
        output: Option<&Path>,
        format: Option<Format>,
    ) -> Result<Self, SetupError> {
        let inputs: Vec<&Input> = jobs.iter().map(|job| &job.input).collect();
        let dumps = inputs.iter().filter_map(|input| match &input.source {
            Source::File(path) => Some(&**path),
            Source::StandardInput => None,
        });
        let others: BTreeSet<&Path> = jobs
            .iter()
            .flat_map(|job| job.rig.settings.setup.files())
            .collect();
        let protected = dumps.chain(others).map(identity).collect();
        let is_folder = |path: &&Path| {
            path.as_os_str().to_string_lossy().ends_with(is_separator) || path.is_dir()
        };
        let folder = output
            .filter(|&path| path != Path::new("-"))
            .filter(is_folder)
            .map(Path::to_owned);
        let mut plan = Self {
            format: format.unwrap_or_default(),
            destinations: Vec::new(),
            folder,
            protected,
        };
        match output.filter(|_| plan.folder.is_none()) {
            Some(_) if inputs.len() > 1 => {
                return Err(SetupError::new(
                    "several dumps cannot share one output; give -o a folder, ending in /",
                ));
            }
            Some(path) if path == Path::new("-") => {
                plan.destinations.push(Destination::StandardOutput)
            }
            Some(path) => {
                let unknown = || {
                    SetupError::in_file(
                        path,
                        "the name must end in .png, .txt or .json, or --format must be given",
                    )
                };
                plan.format = format
                    .or(Format::of(path))
                    .or(path.extension().is_none().then_some(Format::Png))
                    .ok_or_else(unknown)?;
                plan.destinations.push(Destination::File(path.into()));
            }
            None => plan.name_after(&inputs),
        }
        let is_printed =
            |destination: &Destination| matches!(destination, Destination::StandardOutput);
        if plan.format == Format::Png
            && plan.destinations.iter().any(is_printed)
            && std::io::stdout().is_terminal()
        {
            return Err(SetupError::new(
                "a PNG would garble the terminal; give -o receipt.png, or --format text",
            ));
        }
        Ok(plan)
    }

    /// `sale.bin` gives `sale.png`; where that would clash, `sale.bin.png`, then `sale.bin.2.png`.
    fn name_after(&mut self, inputs: &[&Input]) {
        let base_of = |input: &Input| match (&self.folder, &input.source) {
            (Some(folder), _) => Some(folder.join(&input.name)),
            (None, Source::File(path)) => Some(path.clone()),
            (None, Source::StandardInput) => None,
        };
        // Some file systems ignore case.
        let key = |path: &Path| identity(path).to_string_lossy().to_lowercase();
        let extension = self.format.extension();
        let mut wanted = BTreeMap::<String, usize>::new();
        for base in inputs
            .iter()
            .copied()
            .filter_map(base_of)
            .filter(|_| inputs.len() > 1)
        {
            *wanted
                .entry(key(&base.with_extension(extension)))
                .or_default() += 1;
        }
        let destinations = inputs.iter().map(|input| {
            let Some(base) = base_of(input) else {
                return Destination::StandardOutput;
            };
            let plain = base.with_extension(extension);
            if (wanted.is_empty() || wanted[&key(&plain)] == 1) && self.check(&plain).is_ok() {
                return Destination::File(plain);
            }
            let numbered =
                (2..).map(|number| base.with_added_extension(format!("{number}.{extension}")));
            let mut names = [base.with_added_extension(extension)]
                .into_iter()
                .chain(numbered);
            let free = names
                .find(|name| !wanted.contains_key(&key(name)) && self.check(name).is_ok())
                .expect("names never run out");
            wanted.insert(key(&free), 1);
            Destination::File(free)
        });
        self.destinations = destinations.collect();
    }

    /// Refuses to write over a file that the run reads.
    pub fn check(&self, path: &Path) -> Result<(), SetupError> {
        match self.protected.contains(&identity(path)) {
            true => Err(SetupError::in_file(
                path,
                "this is an input, so it is not overwritten; give -o another name",
            )),
            false => Ok(()),
        }
    }
}

/// `sale.png` as `sale-001.png`.
pub(super) fn numbered(path: &Path, number: u64) -> PathBuf {
    let mut name = OsString::from(path.file_stem().unwrap_or_default());
    name.push(format!("-{number:03}"));
    path.with_file_name(name)
        .with_added_extension(path.extension().unwrap_or_default())
}

/// One spelling for all the names of a file, which need not exist yet.
fn identity(path: &Path) -> PathBuf {
    let in_real_folder = || {
        let folder = path
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        Some(folder.canonicalize().ok()?.join(path.file_name()?))
    };
    path.canonicalize()
        .ok()
        .or_else(in_real_folder)
        .unwrap_or_else(|| path.into())
}
