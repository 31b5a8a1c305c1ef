//! What the masks did to one receipt, where the user should hear of it.

use std::collections::BTreeSet;

use crate::config::Masks;
use crate::message::escape::controls;
use crate::paper::Rect;

/// Whether one mask found anything to hide.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct MaskUse {
    /// What messages call it, such as `the mask '\d+'`.
    pub name: String,
    pub has_matched: bool,
}

/// What messages call each of these masks.
#[cfg(feature = "cli")]
pub(in crate::snapshot) fn mask_names(masks: &Masks) -> Vec<String> {
    let usage = Usage {
        pictures: Some(Vec::new()),
        ..Usage::default()
    };
    let uses = usage.uses(masks, Rect::default());
    uses.into_iter().map(|mask| mask.name).collect()
}

/// Collects the facts while a receipt is masked.
#[derive(Default)]
pub(in crate::snapshot) struct Usage {
    /// The indices of the patterns that have matched.
    pub(super) matched_patterns: BTreeSet<usize>,
    /// The box of each picture. It is `None` in format 1, which does not mask pictures.
    pub(super) pictures: Option<Vec<Rect>>,
    /// For each pattern that hid more of a symbol than it matched: its index, and the symbol's
    /// kind.
    pub(super) widened_patterns: BTreeSet<(usize, &'static str)>,
}

impl Usage {
    /// `paper` is the box of the job's whole picture.
    pub fn uses(&self, masks: &Masks, paper: Rect) -> Vec<MaskUse> {
        let mut uses = Vec::new();
        for (index, pattern) in masks.patterns.iter().enumerate() {
            let mut name = format!("the mask '{}'", controls(pattern.as_str()));
            if pattern.as_str().contains('\x08') {
                name += " (between double quotes \\b is a backspace; use single quotes)";
            }
            let has_matched = self.matched_patterns.contains(&index);
            uses.push(MaskUse { name, has_matched });
        }
        for rect in &masks.rects {
            let Rect {
                x,
                y,
                width,
                height,
            } = rect;
            uses.push(MaskUse {
                name: format!("the mask of the box {x},{y},{width},{height}"),
                has_matched: rect.intersection(paper).is_some(),
            });
        }
        if let Some(pictures) = &self.pictures {
            for &number in &masks.images {
                uses.push(MaskUse {
                    name: format!("the mask of picture {number}"),
                    has_matched: number as usize <= pictures.len(),
                });
            }
        }
        uses
    }

    /// What to tell the user when the snapshot is written.
    pub fn notes(&self, masks: &Masks) -> Vec<String> {
        let note = |&(index, format): &(usize, &str)| {
            let pattern = controls(masks.patterns[index].as_str());
            format!(
                "the mask '{pattern}' matches part of the {format} symbol's data and hides the \
                 whole symbol, so any change in the rest will pass; to compare the rest, put what \
                 varies in a group: (?<hide>...)"
            )
        };
        let mut notes: Vec<String> = self.widened_patterns.iter().map(note).collect();
        // Two pictures of one width, with nothing between, may look like the strips of one.
        for (picture, number) in self.pictures.iter().flatten().zip(1..) {
            if masks.images.contains(&number) {
                let Rect { width, height, .. } = picture;
                notes.push(format!(
                    "the mask of picture {number} hides {width}x{height} dots"
                ));
            }
        }
        notes
    }
}
