//! Differences that come from how a test is run, and not from the receipt.

use super::capture::Capture;
use super::diff::Change;
use super::layout::Element;
use super::version::Version;
use crate::config::Masks;
use crate::message::escape;
use crate::options::form::InputForm;

/// Another printer is a failure in itself, even if it draws the same dots.
pub(super) fn printer_change(expected: &Capture, actual: &Capture) -> Option<Change> {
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

/// A dump that is read in another form may print the same paper, so this alone is no failure.
pub(super) fn input_change(old: Option<InputForm>, new: InputForm) -> Option<Change> {
    let old = old.filter(|&old| old != new)?;
    let sentence = format!(
        "the dump is now read as {} instead of {}; if that is wrong, give --input {old}",
        new.description(),
        old.description()
    );
    Some(Change::new(None, sentence))
}

/// Masks that were forgotten or are new, which would otherwise look like changes to the receipt.
pub(super) fn mask_change(expected: &Capture, actual: &Capture, masks: &Masks) -> Option<Change> {
    let sentence = if has_masked_part(expected)? {
        (!masks.follows_content()).then_some(
            "the snapshot was made with masks, but this run has none; \
             give them on every run, or put them in tearoff.toml",
        )
    } else {
        has_masked_part(actual)?
            .then_some("nothing is masked in the snapshot, but this run masks something")
    };
    Some(Change::new(None, sentence?.to_owned()))
}

/// `None` if the snapshot does not record that.
fn has_masked_part(capture: &Capture) -> Option<bool> {
    let record = capture.record.as_ref()?;
    let mut elements = record.layout.elements.iter();
    (record.version != Version::One).then(|| elements.any(Element::is_masked))
}
