//! Turns the paths on the command line into a list of dumps, each with its settings.

use std::collections::BTreeSet;
use std::io::IsTerminal;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use super::console::{ExitStatus, tell, tell_error};
use crate::batch::{DUMP_EXTENSIONS, Source, dumps_in};
use crate::config::{ResolvedSettings, Resolver, UserSettings};
use crate::files::InputFiles;
use crate::message::error::SetupError;
use crate::message::escape;

/// A dump, and the settings to run it with.
#[derive(Debug)]
pub(super) struct InputDump {
    pub source: Source,
    /// Its path within the folder that it was found in, or else its file name. An output folder
    /// is laid out by these.
    pub name: PathBuf,
    pub settings: Arc<ResolvedSettings>,
}

/// The dumps that the command line names.
#[derive(Debug)]
pub(super) struct Inputs {
    pub list: Vec<InputDump>,
    /// `Failed` if a folder had no dumps or could not be searched. The user has been told.
    pub status: ExitStatus,
}

impl Inputs {
    /// Lists each dump once. With no paths at all, the dump is read from standard input.
    ///
    /// `flags` win over each dump's `tearoff.toml`. A mistake in either stops the whole run.
    pub fn find(paths: &[PathBuf], flags: &UserSettings) -> Result<Self, SetupError> {
        let mut finder = Finder {
            resolver: Resolver::new(flags),
            seen: BTreeSet::new(),
            inputs: Inputs {
                list: Vec::new(),
                status: ExitStatus::Done,
            },
        };
        if paths.is_empty() {
            if std::io::stdin().is_terminal() {
                return Err(SetupError::invalid_option(
                    "there is no dump to read; name a file or a folder, or pipe one in",
                ));
            }
            finder.add_argument(Path::new("-"))?;
        }
        for path in paths {
            finder.add_argument(path)?;
        }
        Ok(finder.inputs)
    }

    /// The dumps' own files, and those that their settings name.
    pub fn files(&self) -> InputFiles {
        InputFiles::new(self.list.iter().flat_map(|input| {
            let named = input.settings.files.iter().map(PathBuf::as_path);
            named.chain(input.source.path())
        }))
    }
}

struct Finder<'a> {
    resolver: Resolver<'a>,
    /// The paths added so far, without any `./`. `None` is standard input.
    seen: BTreeSet<Option<PathBuf>>,
    inputs: Inputs,
}

impl Finder<'_> {
    fn add_argument(&mut self, path: &Path) -> Result<(), SetupError> {
        match Source::from_argument(path) {
            Source::StandardInput => self.add(Source::StandardInput, "receipt".into()),
            Source::File(_) if path.is_dir() => self.add_folder(path),
            file => self.add(file, path.file_name().unwrap_or_default().into()),
        }
    }

    fn add_folder(&mut self, folder: &Path) -> Result<(), SetupError> {
        let mut found = dumps_in(folder);
        let passed_over = passed_over_advice(&found.passed_over);
        if found.paths.is_empty() && found.errors.is_empty() {
            let endings = DUMP_EXTENSIONS.join(", .");
            let mut message = format!(
                "the folder has no dumps; their names must end in .{endings}, \
                 or for a web till's XML in .xml"
            );
            if let Some(advice) = &passed_over {
                message += &format!(". It {advice}");
            }
            let error = SetupError::invalid_option(message).with_path(folder);
            found.errors.push(error);
        } else if let Some(advice) = passed_over {
            tell(&format!("{}: note: {advice}\n", escape::path(folder)));
        }
        for error in found.errors {
            tell_error(error);
            self.inputs.status = ExitStatus::Failed;
        }
        for dump in found.paths {
            let name = dump.strip_prefix(folder).unwrap_or(&dump).to_owned();
            self.add(Source::File(dump), name)?;
        }
        Ok(())
    }

    fn add(&mut self, source: Source, name: PathBuf) -> Result<(), SetupError> {
        let spelling = source.path().map(|path| {
            let parts = path.components();
            parts.filter(|&part| part != Component::CurDir).collect()
        });
        if self.seen.insert(spelling) {
            let settings = self.resolver.resolve(source.path())?;
            self.inputs.list.push(InputDump {
                source,
                name,
                settings,
            });
        }
        Ok(())
    }
}

/// Says how many files a search of a folder left out, and how to include them.
fn passed_over_advice(files: &[PathBuf]) -> Option<String> {
    let example = escape::path(files.first()?);
    Some(format!(
        "passed over {} not named like a dump, such as {example}; \
         if one is a dump, name it on the command line, or rename it to end in .bin",
        escape::count(files.len() as u64, "file")
    ))
}

/// A path under the current folder as a user would write it, without a leading `./`.
pub(super) fn without_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").unwrap_or(path).into()
}
