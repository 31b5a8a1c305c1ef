//! Checks one receipt against its snapshot, and keeps the files beside it up to date.

use std::fmt::Write;

use super::capture::Capture;
use super::diff::{Change, Difference, Panels};
use super::format::Origin;
use super::mode::Mode;
use super::settings::Settings;
use super::store::{self, Stage, Store, Unusable};
use crate::batch::DiagnosticSummary;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::receipt::Receipt;

pub(super) const STOPPED: &str = "the job was stopped by a limit, so it is not compared";

/// A receipt's place among the snapshots, and how to treat it.
pub(super) struct Check<'a> {
    /// What messages call the job.
    pub label: &'a str,
    pub store: &'a Store,
    pub settings: &'a Settings,
    pub origin: Origin,
    pub mode: Mode,
}

#[derive(Debug)]
pub(super) enum Verdict {
    Passed,
    /// The snapshot was written or replaced.
    Updated,
    Failed(Box<Failure>),
}

#[derive(Debug)]
pub(super) struct Failure {
    pub headline: &'static str,
    /// The changes in words, the text diff, and what to do next.
    pub details: String,
    /// `None` if the paper is as it should be.
    #[cfg_attr(
        not(feature = "cli"),
        expect(dead_code, reason = "only the HTML report shows them")
    )]
    pub panels: Option<Panels>,
}

impl Check<'_> {
    pub fn run(&self, receipt: Receipt) -> Result<Verdict, SetupError> {
        if receipt.was_stopped() {
            self.store.clear_leftovers()?;
            return Err(SetupError::new(format!("{}: {STOPPED}", self.label)));
        }
        let is_refused = self.settings.is_strict && receipt.has_warnings();
        let verdict = self.compare(&Capture::of(receipt, &self.settings.masks).0)?;
        Ok(match verdict {
            Verdict::Passed | Verdict::Updated if is_refused => {
                Verdict::Failed(Box::new(Failure {
                    headline: "the job has warnings, and the check is strict",
                    details: "Mend the job, or allow their codes.\n".into(),
                    panels: None,
                }))
            }
            other => other,
        })
    }

    fn compare(&self, actual: &Capture) -> Result<Verdict, SetupError> {
        let expected = self.store.read(Stage::Accepted);
        let printer_change = expected
            .as_ref()
            .ok()
            .and_then(|expected| printer_change(expected, actual));
        if printer_change.is_none()
            && expected
                .as_ref()
                .is_ok_and(|expected| Difference::is_none(expected, actual))
        {
            return self.store.clear_leftovers().map(|()| Verdict::Passed);
        }
        if self.mode == Mode::Update {
            self.store.write(Stage::Accepted, actual, self.origin)?;
            return self.store.clear_leftovers().map(|()| Verdict::Updated);
        }
        let (headline, difference) = match expected {
            Ok(expected) => (
                "the receipt does not match its snapshot",
                Difference::between(&expected, actual),
            ),
            Err(Unusable::Missing) => {
                let cause = format!(
                    "{} is missing",
                    escape::path(&self.store.main_file(Stage::Accepted, actual))
                );
                (
                    "there is no snapshot yet",
                    Difference::from_nothing(actual, cause),
                )
            }
            Err(Unusable::Damaged(cause)) => (
                "the snapshot cannot be used",
                Difference::from_nothing(actual, cause),
            ),
        };
        let mut details = printer_change.map_or_else(String::new, |change| change.line(self.label));
        details += &difference.explain(self.label);
        details += &self.leave_files(actual, &difference.panels)?;
        Ok(Verdict::Failed(Box::new(Failure {
            headline,
            details,
            panels: Some(difference.panels),
        })))
    }

    /// Returns what to tell the user about them.
    fn leave_files(&self, actual: &Capture, panels: &Panels) -> Result<String, SetupError> {
        store::write(&self.store.diff(), |out| panels.write_side_by_side(out))?;
        let mut advice = format!("See {}\n", escape::path(&self.store.diff()));
        let update = if self.origin == Origin::Code {
            "the test with TEAROFF_UPDATE=1"
        } else {
            "`tearoff test --update`"
        };
        if self.mode == Mode::Local {
            self.store.write(Stage::Pending, actual, self.origin)?;
            let pending = escape::path(&self.store.main_file(Stage::Pending, actual));
            _ = writeln!(
                advice,
                "If {pending} is right, run `tearoff accept`, or {update}."
            );
        } else {
            self.store.clear_pending()?;
            _ = writeln!(
                advice,
                "If the new receipt is right, run {update} and commit the snapshot."
            );
        }
        Ok(advice)
    }
}

/// A job's diagnostics, as `render` shows them.
pub(super) fn diagnostic_lines(receipt: &Receipt, label: &str) -> String {
    let mut report = DiagnosticSummary::default();
    report.add(&receipt.diagnostics);
    report.lines(label)
}

fn printer_change(expected: &Capture, actual: &Capture) -> Option<Change> {
    let (old, new) = (
        &expected.record.as_ref()?.printer,
        &actual.record.as_ref()?.printer,
    );
    let (old, new) = (old != new).then(|| (escape::controls(old), escape::controls(new)))?;
    Some(Change::new(
        None,
        format!("the snapshot was made for the printer {old}, but this run uses {new}"),
    ))
}
