//! Checks one receipt against its snapshot, and keeps the files beside it up to date.

use std::fmt::Write;

use super::capture::Capture;
use super::diff::{Change, Difference, Panels, is_same};
use super::environment::Mode;
use super::format::Origin;
use super::store::{ReadError, SnapshotFiles, Stage};
use crate::batch::DiagnosticSummary;
use crate::config::Masks;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::receipt::Receipt;

/// Where a receipt's snapshot lies, and how to compare the two.
pub(super) struct Check<'a> {
    /// What messages call the job.
    pub label: &'a str,
    pub files: &'a SnapshotFiles,
    pub masks: &'a Masks,
    /// Whether a warning about the job is a failure.
    pub is_strict: bool,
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
    /// `None` if it was the warnings that failed the check.
    #[cfg_attr(
        not(feature = "cli"),
        expect(dead_code, reason = "only the HTML report shows them")
    )]
    pub panels: Option<Panels>,
}

impl Check<'_> {
    /// An error means that the check could not be made at all.
    pub fn run(&self, receipt: Receipt) -> Result<Verdict, SetupError> {
        if receipt.was_stopped() {
            self.files.remove_leftovers()?;
            return Err(stopped_by_limit(self.label));
        }
        let has_fatal_warnings = self.is_strict && receipt.has_warnings();
        let actual = Capture::new(receipt, self.masks);
        let expected = self.files.read(Stage::Accepted);
        let matches = expected.as_ref().is_ok_and(|expected| {
            printer_change(expected, &actual).is_none() && is_same(expected, &actual)
        });
        if !matches && self.mode != Mode::Update {
            return self.fail(expected, &actual);
        }
        // A picture can take hundreds of megabytes, and updating reads the old one again.
        drop(expected);

        let verdict = if matches && has_fatal_warnings {
            fail_for_warnings("Mend the job, or allow their codes.\n")
        } else if matches {
            Verdict::Passed
        } else if has_fatal_warnings {
            fail_for_warnings(
                "The snapshot is left as it was. Mend the job, or allow their codes, \
                 and update again.\n",
            )
        } else {
            self.files.write(Stage::Accepted, &actual, self.origin)?;
            Verdict::Updated
        };
        self.files.remove_leftovers()?;
        Ok(verdict)
    }

    /// Explains a mismatch, and leaves the files that show it.
    fn fail(
        &self,
        expected: Result<Capture, ReadError>,
        actual: &Capture,
    ) -> Result<Verdict, SetupError> {
        let mut details = String::new();
        let (headline, difference) = match expected {
            Ok(expected) => {
                if let Some(change) = printer_change(&expected, actual) {
                    details += &change.line(self.label);
                }
                let difference = Difference::between(&expected, actual);
                ("the receipt does not match its snapshot", difference)
            }
            Err(ReadError::Missing) => {
                let path = self.files.main_file(Stage::Accepted, actual);
                let cause = format!("{} is missing", escape::path(&path));
                let difference = Difference::all_new(actual, cause);
                ("there is no snapshot yet", difference)
            }
            Err(ReadError::Unusable(cause)) => {
                let difference = Difference::all_new(actual, cause);
                ("the snapshot cannot be used", difference)
            }
        };
        details += &difference.explain(self.label);
        details += &self.leave_diff_picture(&difference.panels)?;
        details += &self.leave_pending_snapshot(actual)?;
        Ok(Verdict::Failed(Box::new(Failure {
            headline,
            details,
            panels: Some(difference.panels),
        })))
    }

    /// Returns a line that tells the user about it.
    fn leave_diff_picture(&self, panels: &Panels) -> Result<String, SetupError> {
        let path = escape::path(&self.files.diff_picture());
        if self.files.is_diff_picture_someone_elses() {
            return Ok(format!(
                "tearoff did not write {path}, so it is left alone and no diff is drawn.\n"
            ));
        }
        self.files.write_diff_picture(panels)?;
        Ok(format!("See {path}\n"))
    }

    /// Returns lines that tell the user how to take the new receipt.
    fn leave_pending_snapshot(&self, actual: &Capture) -> Result<String, SetupError> {
        let update_command = match self.origin {
            Origin::Code => "the test with TEAROFF_UPDATE=1",
            Origin::Dump => "`tearoff test --update`",
        };
        let mut advice = String::new();
        if self.mode == Mode::Local {
            let Some(obstacle) = self.files.someone_elses_pending_file() else {
                self.files.write(Stage::Pending, actual, self.origin)?;
                let pending = escape::path(&self.files.main_file(Stage::Pending, actual));
                return Ok(format!(
                    "If {pending} is right, run `tearoff accept`, or {update_command}.\n"
                ));
            };
            _ = writeln!(
                advice,
                "tearoff did not write {}, so it is left alone and nothing is pending.",
                escape::path(&obstacle)
            );
        }
        self.files.remove_pending()?;
        _ = writeln!(
            advice,
            "If the new receipt is right, run {update_command} and commit the snapshot."
        );
        Ok(advice)
    }
}

fn fail_for_warnings(advice: &str) -> Verdict {
    Verdict::Failed(Box::new(Failure {
        headline: "the job has warnings, and the check is strict",
        details: advice.into(),
        panels: None,
    }))
}

/// The error for a job of which only the beginning was printed.
pub(super) fn stopped_by_limit(label: &str) -> SetupError {
    SetupError::invalid_data("the job was stopped by a limit, so it is not compared")
        .with_label(label)
}

/// A job's diagnostics, as `render` shows them.
pub(super) fn diagnostic_lines(receipt: &Receipt, label: &str) -> String {
    let mut summary = DiagnosticSummary::default();
    summary.add(&receipt.diagnostics);
    summary.lines(label)
}

fn printer_change(expected: &Capture, actual: &Capture) -> Option<Change> {
    let old = &expected.record.as_ref()?.printer;
    let new = &actual.record.as_ref()?.printer;
    if old == new {
        return None;
    }
    let sentence = format!(
        "the snapshot was made for the printer {}, but this run uses {}",
        escape::controls(old),
        escape::controls(new)
    );
    Some(Change::new(None, sentence))
}
