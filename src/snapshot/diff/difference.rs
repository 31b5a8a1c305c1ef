//! Whether two captures differ, and the whole explanation if they do.

use super::actions::{describe_actions, describe_symbols};
use super::align::{Alignment, Pin};
use super::change::{Change, ChangeList};
use super::describe::describe_paper;
use super::dots::{describe_dots, describe_red, describe_rows};
use super::fit::fit;
use super::panels::Panels;
use super::text::{text_diff, with_masks_as_in};
use super::unseen::{first_unseen_change, undecoded_change};
use super::word_change::PicturePair;
use crate::paper::Rect;
use crate::snapshot::capture::Capture;
use crate::snapshot::layout::Layout;
use crate::snapshot::picture::Picture;
use crate::snapshot::version::Version;

/// Two captures that are ready to be compared.
pub(in crate::snapshot) struct Pair<'a> {
    /// Its masked parts have the sizes of the other's, wherever that explains the difference.
    expected: Capture,
    actual: &'a Capture,
    /// What has changed about the masked parts themselves.
    mask_changes: Vec<Change>,
}

impl<'a> Pair<'a> {
    /// `rects` are the boxes that are masked in both.
    pub fn new(expected: Capture, actual: &'a Capture, rects: &[Rect]) -> Self {
        let mut pair = Self {
            expected,
            actual,
            mask_changes: Vec::new(),
        };
        if pair.format_2_layouts().is_some() {
            pair.mask_changes = fit(&mut pair.expected, actual, rects);
        }
        pair
    }

    /// The verdict: whether the two have the same dots, cuts, drawer kicks and symbol data, and in
    /// format 2 the same characters and colours.
    pub fn is_same(&self) -> bool {
        if self.expected.picture != self.actual.picture || !self.has_same_red() {
            return false;
        }
        let Some((old, new)) = self.layouts() else {
            return true;
        };
        let old_actions = old.actions.iter().map(|action| &action.kind);
        let new_actions = new.actions.iter().map(|action| &action.kind);
        let mut symbol_changes = ChangeList::default();
        describe_symbols(old, new, &mut symbol_changes);
        let has_unseen_change = self.format_2_layouts().is_some_and(|(old, new)| {
            first_unseen_change(old, new).is_some() || undecoded_change(old, new).is_some()
        });
        old_actions.eq(new_actions)
            && symbol_changes.is_empty()
            && self.mask_changes.is_empty()
            && !has_unseen_change
    }

    fn layouts(&self) -> Option<(&Layout, &Layout)> {
        self.expected.layout().zip(self.actual.layout())
    }

    fn has_format_1(&self) -> bool {
        [self.expected.version(), self.actual.version()].contains(&Some(Version::One))
    }

    /// The layouts, if the rules of format 2 apply.
    fn format_2_layouts(&self) -> Option<(&Layout, &Layout)> {
        self.layouts().filter(|_| !self.has_format_1())
    }

    fn has_same_red(&self) -> bool {
        self.has_format_1() || self.expected.red == self.actual.red
    }

    pub fn difference(&self) -> Difference {
        let (changes, alignment) = self.list_changes();
        let text_diff = match (&self.expected.record, &self.actual.record) {
            (Some(old), Some(new)) if self.has_format_1() => text_diff(&old.text, &new.text),
            (Some(old), Some(new)) => text_diff(&with_masks_as_in(&old.text, &new.text), &new.text),
            _ => String::new(),
        };
        Difference {
            panels: Panels::new(&alignment, &self.expected, self.actual, &changes.coverage),
            changes,
            text_diff,
        }
    }

    /// Describes the changes in terms of words, symbols and feeds, and what is left in terms of
    /// dots. It also pairs the rows as the sentences do.
    fn list_changes(&self) -> (ChangeList, Alignment<'_>) {
        let old_picture = &self.expected.picture;
        let new_picture = &self.actual.picture;
        let has_same_dots = old_picture == new_picture;
        let mut changes = ChangeList::default();
        let old_width = old_picture.width();
        let new_width = new_picture.width();
        if old_width != new_width && self.expected.has_paper() && self.actual.has_paper() {
            let sentence = format!("the paper is now {new_width} dots wide instead of {old_width}");
            changes.add(None, sentence);
        }
        let mut have_same_typeface = true;
        if let (Some(old), Some(new)) = (&self.expected.record, &self.actual.record)
            && old.typeface != new.typeface
            && !has_same_dots
        {
            have_same_typeface = false;
            let sentence = format!(
                "the typeface is now {} instead of {}",
                new.typeface, old.typeface
            );
            changes.add(None, sentence);
        }
        for change in &self.mask_changes {
            changes.push(change.clone());
        }

        let pictures = PicturePair {
            old: old_picture,
            new: new_picture,
            have_same_typeface,
        };
        let pins = self.describe_elements(pictures, has_same_dots, &mut changes);
        let alignment = Alignment::new(old_picture, new_picture, &pins);
        // What was too long to read is not left over, and new letters differ in every line.
        if have_same_typeface && (!changes.is_partial || changes.is_empty()) {
            describe_dots(&alignment, self.actual, &mut changes);
            if changes.is_partial || self.layouts().is_none() {
                describe_rows(&alignment, &mut changes);
            }
            if !self.has_format_1() {
                describe_red(&alignment, &self.expected, self.actual, &mut changes);
            }
        }
        if let Some((old, new)) = self.layouts() {
            describe_actions(old, new, &mut changes);
        }
        if changes.is_empty() && !self.is_same() {
            changes.add(None, "the paper is fed or cut in other places".into());
        }
        (changes, alignment)
    }

    /// Returns the rows that hold the same line in both.
    fn describe_elements(
        &self,
        pictures: PicturePair<'_>,
        has_same_dots: bool,
        changes: &mut ChangeList,
    ) -> Vec<Pin> {
        let Some((old, new)) = self.layouts() else {
            return Vec::new();
        };
        let mut pins = Vec::new();
        let is_format_2 = !self.has_format_1();
        let earlier_count = changes.count();
        if !has_same_dots {
            pins = describe_paper(old, new, pictures, changes);
        } else if is_format_2 && let Some(bounds) = first_unseen_change(old, new) {
            describe_paper(old, new, pictures, changes);
            if changes.count() == earlier_count {
                let sentence = format!(
                    "what is printed at x {}, y {} has another colour or character",
                    bounds.x, bounds.y
                );
                changes.push(Change::at(None, bounds, sentence));
            }
        } else {
            describe_symbols(old, new, changes);
        }
        if is_format_2 && let Some(change) = undecoded_change(old, new) {
            changes.push(change);
        }
        pins
    }
}

/// The explanation of how two captures differ.
#[derive(Debug)]
pub(in crate::snapshot) struct Difference {
    changes: ChangeList,
    /// A unified diff. It is empty if the texts are the same.
    pub text_diff: String,
    pub panels: Panels,
}

impl Difference {
    /// Shows all of `actual` as new. `cause` says why there is nothing to compare it with.
    pub fn all_new(actual: &Capture, cause: String) -> Self {
        let mut changes = ChangeList::default();
        changes.add(None, cause);
        let text = actual.record.as_ref().map_or("", |record| &record.text);
        let nothing = Capture {
            picture: Picture::default(),
            red: None,
            record: None,
        };
        let alignment = Alignment::new(&nothing.picture, &actual.picture, &[]);
        Self {
            panels: Panels::new(&alignment, &nothing, actual, &changes.coverage),
            changes,
            text_diff: text_diff("", text),
        }
    }

    /// A line for each change, starting with the job's `label`.
    pub fn sentences(&self, label: &str) -> String {
        self.changes.lines(label)
    }
}
