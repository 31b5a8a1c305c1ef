//! Compares any two dumps or pictures.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::plan::folder_of;
use crate::batch::Source;
use crate::message::error::SetupError;
use crate::paper::Rect;
use crate::snapshot::capture::Capture;
use crate::snapshot::check::{STOPPED, diagnostic_lines};
use crate::snapshot::diff::Difference;
use crate::snapshot::mask::paint;
use crate::snapshot::rig::Rigs;
use crate::snapshot::settings::Settings;
use crate::snapshot::store::{self, Stage, Store, Unusable};

#[derive(Debug)]
pub(crate) struct Pair {
    pub is_same: bool,
    difference: Difference,
}

impl Pair {
    /// `tell` is given each dump's diagnostics.
    pub fn compare(
        sources: [&Source; 2],
        flags: &Settings,
        tell: impl Fn(&str),
    ) -> Result<Self, SetupError> {
        let mut rigs = Rigs::new(flags);
        let mut load = |source: &Source| match source {
            Source::File(path) if is_png(path) => Ok((read_png(path)?, flags.masks.rects.clone())),
            _ => print(source, &mut rigs, &tell),
        };
        let ((mut old, old_masked), (mut new, new_masked)) = (load(sources[0])?, load(sources[1])?);
        // A picture has no words to match, so it is masked wherever the other side is.
        for (capture, masked, source) in [
            (&mut old, new_masked, sources[0]),
            (&mut new, old_masked, sources[1]),
        ] {
            if matches!(source, Source::File(path) if is_png(path)) {
                masked
                    .into_iter()
                    .for_each(|area| paint(&mut capture.picture, area));
            }
        }
        Ok(Self {
            is_same: Difference::is_none(&old, &new),
            difference: Difference::between(&old, &new),
        })
    }

    /// What has changed, said of the second, which is called `label`.
    pub fn explain(&self, label: &str) -> String {
        self.difference.explain(label)
    }

    pub fn write_picture(&self, path: &Path) -> Result<(), SetupError> {
        store::write(path, |out| self.difference.panels.write_side_by_side(out))
    }
}

/// Looks only into plain files, since a pipe cannot be read twice.
fn is_png(path: &Path) -> bool {
    let mut start = [0; 4];
    path.is_file()
        && File::open(path)
            .and_then(|mut file| file.read_exact(&mut start))
            .is_ok()
        && start == *b"\x89PNG"
}

/// A snapshot's picture brings the record that lies beside it.
fn read_png(path: &Path) -> Result<Capture, SetupError> {
    let picture = store::read_picture(path).map_err(|cause| match cause {
        Unusable::Missing => SetupError::in_file(path, "there is no such file"),
        Unusable::Damaged(cause) => SetupError::new(cause),
    })?;
    let beside = Store {
        folder: folder_of(path).into(),
        name: path.file_stem().unwrap_or_default().into(),
    };
    Ok(Capture {
        picture,
        record: beside
            .read_txt(Stage::Accepted)
            .ok()
            .map(|file| file.record),
    })
}

fn print(
    source: &Source,
    rigs: &mut Rigs<'_>,
    tell: impl Fn(&str),
) -> Result<(Capture, Vec<Rect>), SetupError> {
    let rig = rigs.for_source(source)?;
    let receipt = rig.print(source)?;
    tell(&diagnostic_lines(&receipt, &source.label()));
    if receipt.was_stopped() {
        return Err(source.error(STOPPED));
    }
    Ok(Capture::of(receipt, &rig.settings.masks))
}
