//! One dump, checked against its snapshot.

use std::path::PathBuf;
use std::sync::Arc;

use crate::batch::Source;
use crate::message::error::SetupError;
use crate::snapshot::check::{Check, Verdict, diagnostic_lines};
use crate::snapshot::diff::Panels;
use crate::snapshot::format::Origin;
use crate::snapshot::mode::Mode;
use crate::snapshot::rig::Rig;
use crate::snapshot::store::Store;

#[derive(Debug)]
pub(crate) struct Case {
    pub(super) dump: PathBuf,
    /// An error if the dump cannot have a snapshot under its name.
    pub(super) store: Result<Store, SetupError>,
    pub(super) rig: Arc<Rig>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Passed,
    Updated,
    Failed,
    /// The check could not be made.
    Error,
}

#[derive(Debug)]
pub(crate) struct Outcome {
    pub dump: PathBuf,
    pub standing: Standing,
    /// For a failure or an error: what is wrong, in one line.
    pub headline: String,
    pub details: String,
    /// The job's notes and warnings.
    pub diagnostics: String,
    pub(in crate::snapshot) panels: Option<Panels>,
}

impl Outcome {
    pub fn label(&self) -> String {
        crate::message::escape::path(&self.dump)
    }

    pub fn is_bad(&self) -> bool {
        matches!(self.standing, Standing::Failed | Standing::Error)
    }
}

impl Case {
    /// A failure's pictures are large, so its outcome has them only if it `keeps_pictures`.
    pub fn run(&self, mode: Mode, keeps_pictures: bool) -> Outcome {
        let mut diagnostics = String::new();
        let (standing, headline, details, panels) = match self.check(mode, &mut diagnostics) {
            Ok(Verdict::Passed) => (Standing::Passed, String::new(), String::new(), None),
            Ok(Verdict::Updated) => (Standing::Updated, String::new(), String::new(), None),
            Ok(Verdict::Failed(failure)) => (
                Standing::Failed,
                failure.headline.into(),
                failure.details,
                failure.panels,
            ),
            Err(cause) => (Standing::Error, cause.to_string(), String::new(), None),
        };
        let panels = panels.filter(|_| keeps_pictures);
        Outcome {
            dump: self.dump.clone(),
            standing,
            headline,
            details,
            diagnostics,
            panels,
        }
    }

    fn check(&self, mode: Mode, diagnostics: &mut String) -> Result<Verdict, SetupError> {
        let source = Source::File(self.dump.clone());
        let (label, store) = (
            &source.label(),
            self.store.as_ref().map_err(|cause| source.error(cause))?,
        );
        // What an earlier version of the dump left must not be accepted for this one.
        let receipt = self
            .rig
            .print(&source)
            .inspect_err(|_| _ = store.clear_leftovers())?;
        *diagnostics = diagnostic_lines(&receipt, label);
        Check {
            label,
            store,
            settings: &self.rig.settings,
            origin: Origin::Dump,
            mode,
        }
        .run(receipt)
    }
}
