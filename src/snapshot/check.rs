//! Checks one receipt against its snapshot, and keeps the files beside it up to date.
//!
//! This is the engine that every front end calls. It reaches files only through
//! [`SnapshotFiles`], and uses no environment, thread or clock.

use std::borrow::Cow;
use std::fmt::Write;

use super::capture::{Capture, Captured};
use super::diff::{Difference, Pair, Panels};
use super::format::{DumpDigest, PendingFacts, SnapshotOrigin};
use super::setup_change::{input_change, mask_change, printer_change};
use super::store::{SnapshotFiles, SnapshotReadError, Stage};
use super::verdict::{CheckResult, Failure, Remarks, Verdict};
use super::version::Version;
use crate::batch::DiagnosticSummary;
use crate::config::Masks;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::options::form::InputForm;
use crate::receipt::Receipt;
use crate::text::Typeface;

/// What to do when a receipt does not match its snapshot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MismatchMode {
    /// Replace the snapshot.
    Update,
    /// Fail, and leave pending files for `tearoff accept`.
    Local,
    /// Fail, and leave only the diff picture.
    Ci,
}

impl MismatchMode {
    pub fn new(should_update: bool, is_ci: bool) -> Self {
        if should_update {
            MismatchMode::Update
        } else if is_ci {
            MismatchMode::Ci
        } else {
            MismatchMode::Local
        }
    }
}

/// A job, and what it printed.
pub(super) struct PrintedJob<'a> {
    pub receipt: Receipt,
    /// At least as much of it as a capture looks at.
    pub job: Cow<'a, [u8]>,
    /// The `--max-items` that it was printed with.
    pub item_limit: u64,
    /// The form that the job was read in.
    pub input: InputForm,
}

impl PrintedJob<'_> {
    /// `label` is what an error calls the job.
    pub fn capture(
        self,
        masks: &Masks,
        version: Version,
        label: &str,
    ) -> Result<Captured, SetupError> {
        // A comparison holds two receipts, which share the limit.
        let most_elements = usize::try_from(self.item_limit / 2).unwrap_or(usize::MAX);
        let captured = Captured::new(self.receipt, &self.job, masks, version, most_elements);
        let mut captured = captured.ok_or_else(|| {
            let message = format!(
                "the receipt has more than {most_elements} runs of text, images and masked parts, \
                 so it is not compared; split the job, mask less, or raise --max-items"
            );
            SetupError::invalid_data(message).with_label(label)
        })?;
        if let Some(record) = &mut captured.capture.record {
            record.input = Some(self.input);
        }
        Ok(captured)
    }
}

/// A job, where its snapshot lies, and how to compare the two.
pub(super) struct Check<'a> {
    /// What messages call the job.
    pub label: &'a str,
    /// Prints the job. It is called again if the snapshot is to be written in another format.
    pub print: &'a dyn Fn(Typeface) -> Result<PrintedJob<'a>, SetupError>,
    /// The typeface that the user has asked for, if any.
    pub typeface: Option<Typeface>,
    pub files: &'a SnapshotFiles<'a>,
    pub masks: &'a Masks,
    /// Whether a warning about the job is a failure.
    pub is_strict: bool,
    pub origin: SnapshotOrigin,
    /// Gives the digest of the dump that was printed. It is called only for a pending snapshot.
    pub digest: &'a dyn Fn() -> Result<Option<DumpDigest>, SetupError>,
    pub mode: MismatchMode,
    /// Whether to rewrite a snapshot that passes, if a new one would be drawn otherwise.
    pub should_upgrade: bool,
}

/// How a receipt is captured.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Edition {
    version: Version,
    typeface: Typeface,
}

/// How a receipt differs from its snapshot.
struct Mismatch {
    headline: &'static str,
    /// A line for each change.
    sentences: String,
    difference: Difference,
    has_snapshot: bool,
}

impl Check<'_> {
    pub fn run(&self) -> CheckResult {
        let mut remarks = Remarks::default();
        let verdict = self.decide(&mut remarks);
        CheckResult { verdict, remarks }
    }

    fn decide(&self, remarks: &mut Remarks) -> Result<Verdict, SetupError> {
        let stored = self.files.read_txt(Stage::Accepted);
        let stored_edition = stored.as_ref().ok().map(|file| Edition {
            version: file.record.version,
            typeface: file.record.typeface,
        });
        let new_edition = self.new_edition(stored_edition);
        let edition = match stored_edition {
            Some(stored) if stored.version == Version::One || self.should_upgrade => stored,
            Some(stored) => Edition {
                version: stored.version,
                ..new_edition
            },
            None => new_edition,
        };

        let printed = self.print_whole(edition, remarks)?;
        let stored_input = stored.as_ref().ok().and_then(|file| file.record.input);
        let input_change = input_change(stored_input, printed.input);
        let input_line = input_change.map(|change| change.line(self.label));
        let has_fatal_warnings = self.is_strict && printed.receipt.has_warnings();
        let actual = self.capture(printed, edition, remarks)?;
        let expected = stored.and_then(|file| self.files.read_pictures(Stage::Accepted, file));
        let mut mismatch = self.compare(expected, &actual.capture);
        if let (Some(mismatch), Some(line)) = (&mut mismatch, &input_line) {
            mismatch.sentences.insert_str(0, line);
        }
        // A picture can take hundreds of megabytes, so the first is dropped before a second is
        // made.
        let replacement = |remarks: &mut Remarks| {
            if edition == new_edition {
                return Ok(actual);
            }
            drop(actual);
            let printed = self.print_whole(new_edition, remarks)?;
            self.capture(printed, new_edition, remarks)
        };

        let verdict = match mismatch {
            Some(mismatch) if self.mode != MismatchMode::Update => {
                return Ok(self.fail(mismatch, edition, &replacement(remarks)?));
            }
            Some(_) if has_fatal_warnings => fail_for_warnings(
                "The snapshot is left as it was. Mend the job, or allow their codes, \
                 and update again.\n",
            ),
            Some(mismatch) => {
                self.store(&replacement(remarks)?, remarks)?;
                if mismatch.has_snapshot {
                    Verdict::Updated {
                        changes: mismatch.sentences,
                    }
                } else {
                    Verdict::Created
                }
            }
            None if has_fatal_warnings => {
                fail_for_warnings("Mend the job, or allow their codes.\n")
            }
            None if self.should_upgrade && edition != new_edition => {
                self.store(&replacement(remarks)?, remarks)?;
                Verdict::Upgraded
            }
            None if let Some(changes) = input_line => {
                if self.mode == MismatchMode::Update {
                    self.store(&replacement(remarks)?, remarks)?;
                    Verdict::Updated { changes }
                } else {
                    remarks.notes += &changes;
                    remarks.notes += "The paper is the same. Update the snapshot to record that.\n";
                    Verdict::Passed
                }
            }
            None => Verdict::Passed,
        };
        if let Err(cause) = self.files.remove_leftovers() {
            _ = writeln!(remarks.notes, "note: {cause}");
        }
        Ok(verdict)
    }

    /// How a snapshot would be written now. It keeps its typeface unless the user names
    /// another. That of format 1 was never a choice, so it is not kept.
    fn new_edition(&self, stored: Option<Edition>) -> Edition {
        let chosen = stored.filter(|stored| stored.version != Version::One);
        Edition {
            version: Version::LATEST,
            typeface: self
                .typeface
                .or(chosen.map(|stored| stored.typeface))
                .unwrap_or_default(),
        }
    }

    fn print_whole(
        &self,
        edition: Edition,
        remarks: &mut Remarks,
    ) -> Result<PrintedJob<'_>, SetupError> {
        let printed = (self.print)(edition.typeface).and_then(|printed| {
            remarks.diagnostics = diagnostic_lines(&printed.receipt, self.label);
            if printed.receipt.was_stopped() {
                return Err(stopped_by_limit(self.label));
            }
            Ok(printed)
        });
        if printed.is_err() {
            // What an earlier version of the job left must not be accepted for this one.
            _ = self.files.remove_leftovers();
        }
        printed
    }

    fn capture(
        &self,
        printed: PrintedJob<'_>,
        edition: Edition,
        remarks: &mut Remarks,
    ) -> Result<Captured, SetupError> {
        let mut captured = printed.capture(self.masks, edition.version, self.label)?;
        remarks.mask_uses = std::mem::take(&mut captured.mask_uses);
        Ok(captured)
    }

    /// `None` if the receipt matches its snapshot.
    fn compare(
        &self,
        expected: Result<Capture, SnapshotReadError>,
        actual: &Capture,
    ) -> Option<Mismatch> {
        let mut sentences = String::new();
        let has_snapshot = !matches!(expected, Err(SnapshotReadError::Missing));
        let (headline, difference) = match expected {
            Ok(expected) => {
                if let Some(change) = printer_change(&expected, actual) {
                    sentences += &change.line(self.label);
                }
                let mask_change = mask_change(&expected, actual, self.masks);
                let pair = Pair::new(expected, actual, &self.masks.rects);
                if sentences.is_empty() && pair.is_same() {
                    return None;
                }
                if let Some(change) = mask_change {
                    sentences += &change.line(self.label);
                }
                ("the receipt does not match its snapshot", pair.difference())
            }
            Err(SnapshotReadError::Missing) => {
                let path = self.files.main_file(Stage::Accepted, actual);
                let cause = format!("{} is missing", escape::path(&path));
                (
                    "there is no snapshot yet",
                    Difference::all_new(actual, cause),
                )
            }
            Err(SnapshotReadError::Unusable(cause)) => (
                "the snapshot cannot be used",
                Difference::all_new(actual, cause),
            ),
        };
        sentences += &difference.sentences(self.label);
        Some(Mismatch {
            headline,
            sentences,
            difference,
            has_snapshot,
        })
    }

    fn store(&self, new: &Captured, remarks: &mut Remarks) -> Result<(), SetupError> {
        self.files.write(
            Stage::Accepted,
            &new.capture,
            self.origin,
            PendingFacts::default(),
        )?;
        remarks.notes += &self.note_lines(new);
        Ok(())
    }

    fn note_lines(&self, new: &Captured) -> String {
        let line = |note| format!("{}: note: {note}\n", self.label);
        new.notes.iter().map(line).collect()
    }

    /// Explains a mismatch, and leaves the files that show it. If they cannot be written, as in a
    /// read-only folder, the explanation says so and still stands.
    fn fail(&self, mismatch: Mismatch, edition: Edition, new: &Captured) -> Verdict {
        let Mismatch {
            headline,
            sentences,
            difference,
            ..
        } = mismatch;
        let mut details = sentences.clone() + &difference.text_diff;
        if edition.version == Version::One && self.masks.follows_content() {
            details += "This snapshot is in format 1, where what is masked must keep its size and \
                        pictures are not masked. The new one is in format 3.\n";
        }
        details += &self
            .leave_diff_picture(&difference.panels)
            .unwrap_or_else(|cause| format!("No diff is drawn: {cause}\n"));
        details += &self
            .leave_pending_snapshot(new, &sentences)
            .unwrap_or_else(|cause| format!("Nothing is pending: {cause}\n"));
        Verdict::Failed(Box::new(Failure {
            headline,
            details,
            panels: Some(difference.panels),
        }))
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
    fn leave_pending_snapshot(
        &self,
        new: &Captured,
        sentences: &str,
    ) -> Result<String, SetupError> {
        let update_command = match self.origin {
            SnapshotOrigin::Code => "the test with TEAROFF_UPDATE=1",
            SnapshotOrigin::Dump => "`tearoff test --update`",
        };
        let mut advice = String::new();
        if self.mode == MismatchMode::Local {
            let Some(obstacle) = self.files.someone_elses_pending_file() else {
                let facts = PendingFacts {
                    dump: (self.digest)()?,
                    changes: sentences.lines().map(String::from).collect(),
                    notes: new.notes.clone(),
                };
                self.files
                    .write(Stage::Pending, &new.capture, self.origin, facts)?;
                let pending = escape::path(&self.files.main_file(Stage::Pending, &new.capture));
                return Ok(format!(
                    "{}If {pending} is right, run `tearoff accept`, or {update_command}.\n",
                    self.note_lines(new)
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
