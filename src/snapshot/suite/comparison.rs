//! Compares any two dumps or pictures, for `tearoff diff`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::case::print_dump;
use crate::batch::Source;
use crate::config::{Masks, ResolvedSettings, Resolver};
use crate::files::{Files, folder_of};
use crate::message::error::SetupError;
use crate::message::escape;
use crate::paper::Rect;
use crate::snapshot::capture::{Capture, Record};
use crate::snapshot::check::{diagnostic_lines, stopped_by_limit};
use crate::snapshot::diff::{Difference, Pair};
use crate::snapshot::format::TextFile;
use crate::snapshot::store::{self, SnapshotFiles, SnapshotReadError, Stage};
use crate::snapshot::version::Version;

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
            && Files::Disk.first_bytes(path, 4) == b"\x89PNG"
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

    /// The record of the snapshot, if this is the picture of one.
    fn record(&self) -> Option<Record> {
        match self {
            Self::Picture(path) => Some(text_file_beside(path)?.record),
            Self::Dump { .. } => None,
        }
    }

    fn rects<'a>(&'a self, flag_masks: &'a Masks) -> &'a [Rect] {
        match self {
            Self::Picture(_) => &flag_masks.rects,
            Self::Dump { settings, .. } => &settings.masks.rects,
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
                // Beside a snapshot, a dump is drawn as `tearoff test` would draw it.
                let chosen = settings.options.typeface;
                let (version, typeface) = match other.record() {
                    Some(stored) if stored.version == Version::One => {
                        (Version::One, stored.typeface)
                    }
                    Some(stored) => (stored.version, chosen.unwrap_or(stored.typeface)),
                    None => (Version::LATEST, chosen.unwrap_or_default()),
                };
                let printed = print_dump(source, &settings.options, typeface)?;
                tell(&diagnostic_lines(&printed.receipt, &source.label()));
                if printed.receipt.was_stopped() {
                    return Err(stopped_by_limit(&source.label()));
                }
                let captured = printed.capture(&settings.masks, version, &source.label())?;
                Ok(Loaded {
                    capture: captured.capture,
                    masked_boxes: captured.masked_boxes,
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
        if matches!(expected, DiffInput::Picture(_)) {
            paint_masks(
                &mut old.capture,
                &new.masked_boxes,
                actual.rects(flag_masks),
            );
        }
        if matches!(actual, DiffInput::Picture(_)) {
            paint_masks(
                &mut new.capture,
                &old.masked_boxes,
                expected.rects(flag_masks),
            );
        }
        drop(old.masked_boxes);
        drop(new.masked_boxes);
        let pair = Pair::new(old.capture, &new.capture, actual.rects(flag_masks));
        Ok(Self {
            is_same: pair.is_same(),
            difference: pair.difference(),
        })
    }

    /// The changes in words. Each line starts with `label`, the name of the second input.
    pub fn explain(&self, label: &str) -> String {
        self.difference.sentences(label) + &self.difference.text_diff
    }

    pub fn write_picture(&self, path: &Path) -> Result<(), SetupError> {
        store::write_report_file(path, |out| self.difference.panels.write_side_by_side(out))
    }
}

/// A picture has no words for a pattern to match, so it is masked where the other side is: in
/// `boxes`, which include the `rects`. But a snapshot that records its masked parts has them in its
/// own sizes, and needs only the rectangles.
fn paint_masks(capture: &mut Capture, boxes: &[Rect], rects: &[Rect]) {
    if capture
        .layout()
        .is_none_or(|layout| layout.masked_lines.is_empty())
    {
        capture.paint_boxes(boxes);
    }
    capture.paint_boxes(rects);
}

/// The rest of the snapshot, if the picture at `path` belongs to one.
fn text_file_beside(path: &Path) -> Option<TextFile> {
    let files = SnapshotFiles {
        files: Files::Disk,
        folder: folder_of(path).into(),
        name: path.file_stem().unwrap_or_default().into(),
    };
    files.read_txt(Stage::Accepted).ok()
}

/// Reads a picture. If it is a snapshot's, the record that lies beside it is read too.
fn read_png(path: &Path) -> Result<Capture, SetupError> {
    let text_file = text_file_beside(path);
    let may_be_red = text_file.as_ref().is_none_or(|file| file.facts.has_red);
    let mut capture =
        store::read_picture(Files::Disk, path, may_be_red).map_err(|cause| match cause {
            SnapshotReadError::Missing => SetupError::io("there is no such file").with_path(path),
            SnapshotReadError::Unusable(cause) => SetupError::invalid_data(cause),
        })?;
    capture.record = text_file.map(|file| file.record);
    Ok(capture)
}
