//! Compares any two dumps or pictures, for `tearoff diff`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::batch::Source;
use crate::config::{Masks, ResolvedSettings, Resolver};
use crate::files::folder_of;
use crate::files::ownership::first_bytes;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::paper::Rect;
use crate::snapshot::capture::{Capture, Record, with_stored_typeface};
use crate::snapshot::check::{diagnostic_lines, stopped_by_limit};
use crate::snapshot::diff::{Difference, is_same};
use crate::snapshot::store::{self, ReadError, SnapshotFiles, Stage};

/// One of the two things to compare.
pub(crate) enum DiffInput {
    Picture(PathBuf),
    Dump {
        source: Source,
        settings: Arc<ResolvedSettings>,
    },
}

/// A [`DiffInput`] that has been read or printed.
struct Loaded {
    capture: Capture,
    masked_boxes: Vec<Rect>,
}

impl DiffInput {
    /// Tells a PNG from a dump by its contents. A pipe cannot be read twice, so it is always taken
    /// for a dump.
    pub fn new(source: Source, resolver: &mut Resolver<'_>) -> Result<Self, SetupError> {
        if let Some(path) = source.path()
            && first_bytes(path, 4) == b"\x89PNG"
        {
            return Ok(Self::Picture(path.into()));
        }
        let settings = resolver.resolve(source.path())?;
        Ok(Self::Dump { source, settings })
    }

    /// What messages call it.
    pub fn label(&self) -> String {
        match self {
            Self::Picture(path) => escape::path(path),
            Self::Dump { source, .. } => source.label(),
        }
    }

    /// Its own file, and those that its settings name.
    pub fn files(&self) -> Vec<&Path> {
        match self {
            Self::Picture(path) => vec![path],
            Self::Dump { source, settings } => {
                let named = settings.files.iter().map(PathBuf::as_path);
                named.chain(source.path()).collect()
            }
        }
    }

    /// Whether this is the picture of a stored snapshot.
    fn is_snapshot(&self) -> bool {
        match self {
            Self::Picture(path) => record_beside(path).is_some(),
            Self::Dump { .. } => false,
        }
    }

    /// `other` is what this will be compared with.
    fn load(
        &self,
        other: &Self,
        flag_masks: &Masks,
        tell: impl Fn(&str),
    ) -> Result<Loaded, SetupError> {
        match self {
            Self::Picture(path) => Ok(Loaded {
                capture: read_png(path)?,
                masked_boxes: flag_masks.rects.clone(),
            }),
            Self::Dump { source, settings } => {
                let mut printer = settings.printer.clone();
                if other.is_snapshot() {
                    printer.options = with_stored_typeface(printer.options);
                }
                let receipt = source.print(&printer)?;
                tell(&diagnostic_lines(&receipt, &source.label()));
                if receipt.was_stopped() {
                    return Err(stopped_by_limit(&source.label()));
                }
                let (capture, masked_boxes) = Capture::with_masked_boxes(receipt, &settings.masks);
                Ok(Loaded {
                    capture,
                    masked_boxes,
                })
            }
        }
    }
}

#[derive(Debug)]
pub(crate) struct Comparison {
    pub is_same: bool,
    difference: Difference,
}

impl Comparison {
    /// `flag_masks` are those of the command line. `tell` is given each dump's diagnostics.
    pub fn new(
        expected: &DiffInput,
        actual: &DiffInput,
        flag_masks: &Masks,
        tell: impl Fn(&str),
    ) -> Result<Self, SetupError> {
        let mut old = expected.load(actual, flag_masks, &tell)?;
        let mut new = actual.load(expected, flag_masks, &tell)?;
        // A picture has no words for a pattern to match, so it is masked where the other side is.
        if matches!(expected, DiffInput::Picture(_)) {
            paint_masks(&mut old.capture, &new.masked_boxes);
        }
        if matches!(actual, DiffInput::Picture(_)) {
            paint_masks(&mut new.capture, &old.masked_boxes);
        }
        drop(old.masked_boxes);
        drop(new.masked_boxes);
        Ok(Self {
            is_same: is_same(&old.capture, &new.capture),
            difference: Difference::between(&old.capture, &new.capture),
        })
    }

    /// The changes in words. Each line starts with `label`, the name of the second input.
    pub fn explain(&self, label: &str) -> String {
        self.difference.explain(label)
    }

    pub fn write_picture(&self, path: &Path) -> Result<(), SetupError> {
        store::write_report_file(path, |out| self.difference.panels.write_side_by_side(out))
    }
}

fn paint_masks(capture: &mut Capture, boxes: &[Rect]) {
    for &area in boxes {
        capture.picture.paint_mask(area);
    }
}

/// The rest of the snapshot, if the picture at `path` belongs to one.
fn record_beside(path: &Path) -> Option<Record> {
    let files = SnapshotFiles {
        folder: folder_of(path).into(),
        name: path.file_stem().unwrap_or_default().into(),
    };
    files.read_txt(Stage::Accepted).ok().map(|file| file.record)
}

/// Reads a picture. If it is a snapshot's, the record that lies beside it is read too.
fn read_png(path: &Path) -> Result<Capture, SetupError> {
    let record = record_beside(path);
    let picture = store::read_picture(path).map_err(|cause| match cause {
        ReadError::Missing => SetupError::io("there is no such file").with_path(path),
        ReadError::Unusable(cause) => SetupError::invalid_data(cause),
    })?;
    Ok(Capture { picture, record })
}
