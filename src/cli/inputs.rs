//! From the paths on the command line to a list of dumps.

use std::collections::BTreeSet;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::console::{Status, error_line, tell};
use crate::batch::{DUMP_EXTENSIONS, Source, dumps_in};
use crate::config::PrinterSettings;
use crate::message::error::SetupError;
use crate::snapshot::{Rig, Rigs, Settings};

#[derive(Debug)]
pub(super) struct Input {
    pub source: Source,
    /// Its path within the folder it was found in, or else its name.
    pub name: PathBuf,
}

/// A dump, and the printer to run it on.
#[derive(Debug)]
pub(super) struct Job {
    pub input: Input,
    pub rig: Arc<Rig>,
}

/// As [`expand`], with the settings of each dump's `tearoff.toml` under those of the flags.
pub(super) fn jobs(
    paths: &[PathBuf],
    setup: &PrinterSettings,
    is_strict: bool,
) -> Result<(Vec<Job>, Status), SetupError> {
    let flags = Settings {
        setup: setup.clone(),
        is_strict,
        ..Settings::default()
    };
    let ((inputs, status), mut rigs) = (expand(paths)?, Rigs::new(&flags));
    let jobs = inputs.into_iter().map(|input| {
        Ok(Job {
            rig: rigs.for_source(&input.source)?,
            input,
        })
    });
    Ok((jobs.collect::<Result<_, SetupError>>()?, status))
}

/// Each dump once, and whether some folder could not be searched, which has been reported.
pub(super) fn expand(paths: &[PathBuf]) -> Result<(Vec<Input>, Status), SetupError> {
    if paths.is_empty() && std::io::stdin().is_terminal() {
        return Err(SetupError::new(
            "there is no dump to read; name a file or a folder, or pipe one in",
        ));
    }
    let (mut inputs, mut status) = (Vec::new(), Status::Done);
    let mut fail = |cause: SetupError| {
        tell(&error_line(cause));
        status = Status::Failed;
    };
    for path in paths
        .iter()
        .map(PathBuf::as_path)
        .chain(paths.is_empty().then_some(Path::new("-")))
    {
        if path == Path::new("-") {
            inputs.push(Input {
                source: Source::StandardInput,
                name: "receipt".into(),
            });
        } else if path.is_dir() {
            let found = dumps_in(path);
            if found.is_empty() {
                let endings = DUMP_EXTENSIONS.join(", .");
                fail(SetupError::in_file(
                    path,
                    format_args!("the folder has no dumps; their names must end in .{endings}"),
                ));
            }
            for dump in found {
                match dump {
                    Ok(dump) => inputs.push(Input {
                        name: dump.strip_prefix(path).unwrap_or(&dump).into(),
                        source: Source::File(dump),
                    }),
                    Err(cause) => fail(cause),
                }
            }
        } else {
            inputs.push(Input {
                name: path.file_name().unwrap_or_default().into(),
                source: Source::File(path.into()),
            });
        }
    }
    let mut seen = BTreeSet::new();
    inputs.retain(|input| match &input.source {
        Source::StandardInput => seen.insert(None),
        Source::File(path) => seen.insert(Some(
            path.components()
                .filter(|part| part.as_os_str() != ".")
                .collect::<PathBuf>(),
        )),
    });
    Ok((inputs, status))
}

/// A path under the current folder, as a user would write it.
pub(super) fn without_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").unwrap_or(path).into()
}

/// Refuses an `output` that is one of the files that the run reads.
pub(super) fn protect<'a>(
    mut read: impl Iterator<Item = &'a Path>,
    output: &Path,
) -> Result<(), SetupError> {
    let is_read =
        |real: PathBuf| read.any(|path| path.canonicalize().is_ok_and(|path| path == real));
    match output.canonicalize().is_ok_and(is_read) {
        true => Err(SetupError::in_file(
            output,
            "this is an input, so it is not overwritten; choose another name",
        )),
        false => Ok(()),
    }
}
