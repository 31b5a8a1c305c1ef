//! Says what became of the words, images and symbols on the paper.
//!
//! Lines are paired by their text, then the words within each pair of lines. A word that both
//! receipts have is handed to `word_change`.

use super::change::{ChangeList, quoted};
use super::sequence::{Segment, segments};
use super::word_change::{Pictures, WordChange};
use super::words::{Line, Lines, Word, joined, word_texts};
use crate::paper::Rect;
use crate::snapshot::layout::{Element, ElementKind, Layout};
use crate::snapshot::picture::Picture;

pub(super) fn describe_paper(
    old_layout: &Layout,
    old_picture: &Picture,
    new_layout: &Layout,
    new_picture: &Picture,
    changes: &mut ChangeList,
) {
    let mut old = Lines::read(&old_layout.elements);
    let mut new = Lines::read(&new_layout.elements);
    if old.is_partial || new.is_partial {
        changes.is_partial = true;
        let (old_part, new_part) = changed_parts(&old_layout.elements, &new_layout.elements);
        old = Lines::read(old_part);
        new = Lines::read(new_part);
    }

    let texts = |lines: &[Line<'_>]| lines.iter().map(|line| joined(line)).collect::<Vec<_>>();
    let mut segments = segments(&texts(&old.lines), &texts(&new.lines));
    if old.is_partial || new.is_partial {
        drop_ragged_end(&mut segments);
    }

    let mut describer = Describer {
        pictures: Pictures {
            old: old_picture,
            new: new_picture,
        },
        drift_dots: Some(0),
        changes,
    };
    for segment in segments {
        describer.compare_lines(&old.lines[segment.old], &new.lines[segment.new]);
    }
}

/// Leaves out what two receipts have in common at the start and at the end. Only a part of a very
/// long receipt can be described, and this makes it the part that matters.
fn changed_parts<'a>(old: &'a [Element], new: &'a [Element]) -> (&'a [Element], &'a [Element]) {
    // A few elements are kept after the last change, to show whether they have moved.
    const KEPT_AFTER: usize = 100;

    let from_start = old.iter().zip(new);
    let head = from_start
        .take_while(|(old, new)| is_alike(old, new) && old.bounds.y == new.bounds.y)
        .count();
    let from_end = old[head..].iter().rev().zip(new[head..].iter().rev());
    let tail = from_end.take_while(|(old, new)| is_alike(old, new)).count();
    let tail = tail.saturating_sub(KEPT_AFTER);
    (&old[head..old.len() - tail], &new[head..new.len() - tail])
}

/// Whether two elements show the same thing, though perhaps not at the same height on the paper.
fn is_alike(old: &Element, new: &Element) -> bool {
    let has_same_content = match (&old.kind, &new.kind) {
        // A stored run does not keep every field, so it may not equal a fresh one.
        (ElementKind::Text(old), ElementKind::Text(new)) => {
            old.text == new.text && old.style == new.style
        }
        (old, new) => old == new,
    };
    has_same_content
        && old.turn == new.turn
        && old.bounds.x == new.bounds.x
        && old.bounds.width == new.bounds.width
}

/// Where two receipts are read only in part, they are cut off at different lines. This leaves out
/// the lines at the end that would seem new, gone or changed for that reason alone.
fn drop_ragged_end(segments: &mut Vec<Segment>) {
    match &mut segments[..] {
        // Nothing matches at all, so lines are paired in order, short of the last.
        [only] if !only.is_same => {
            let line_count = only.old.len().min(only.new.len()).saturating_sub(1);
            only.old.end = line_count;
            only.new.end = line_count;
        }
        [.., last] if !last.is_same => _ = segments.pop(),
        _ => {}
    }
}

struct Describer<'a> {
    pictures: Pictures<'a>,
    /// How far down the previous line has moved. A line that moves as far has only been pushed
    /// along, and is not reported. `None` after a change that pushes by an unknown amount.
    drift_dots: Option<i64>,
    changes: &'a mut ChangeList,
}

impl Describer<'_> {
    /// Compares lines that stand in each other's place. If both sides have as many, they are paired
    /// in order. Otherwise those that start with the same word are paired.
    fn compare_lines(&mut self, old: &[Line<'_>], new: &[Line<'_>]) {
        if old.len() == new.len() {
            for (old_line, new_line) in old.iter().zip(new) {
                self.compare_line(old_line, new_line);
            }
            return;
        }
        for segment in segments(&first_words(old), &first_words(new)) {
            if segment.is_same {
                self.compare_lines(&old[segment.old], &new[segment.new]);
                continue;
            }
            for line in &old[segment.old] {
                self.report_replacement(line, &[]);
            }
            for line in &new[segment.new] {
                self.report_replacement(&[], line);
            }
            self.drift_dots = None;
        }
    }

    fn compare_line(&mut self, old: &[Word<'_>], new: &[Word<'_>]) {
        let old_bounds = bounds_of(old);
        let new_bounds = bounds_of(new);
        let moved_down_dots = i64::from(new_bounds.y) - i64::from(old_bounds.y);
        let has_new_height =
            old_bounds.height != new_bounds.height && !new[0].element.turn.is_sideways();

        let expected_down_dots = if has_new_height {
            // The words of a line that has grown sit lower in it without having been moved.
            None
        } else if moved_down_dots == 0 {
            Some(0)
        } else {
            Some(self.drift_dots.unwrap_or(moved_down_dots))
        };
        for segment in segments(&word_texts(old), &word_texts(new)) {
            let old_words = &old[segment.old];
            let new_words = &new[segment.new];
            if segment.is_same {
                self.compare_same_words(old_words, new_words, expected_down_dots);
            } else {
                self.report_replacement(old_words, new_words);
            }
        }
        self.drift_dots = (!has_new_height).then_some(moved_down_dots);
    }

    /// Compares words with the same text. Neighbours that changed in the same way share a sentence.
    fn compare_same_words(
        &mut self,
        old: &[Word<'_>],
        new: &[Word<'_>],
        expected_down_dots: Option<i64>,
    ) {
        let word_changes: Vec<WordChange> = old
            .iter()
            .zip(new)
            .map(|(old, new)| WordChange::between(old, new, self.pictures, expected_down_dots))
            .collect();

        let mut start = 0;
        for group in word_changes.chunk_by(WordChange::is_continued_by) {
            let words = &new[start..start + group.len()];
            start += group.len();
            if let Some(predicate) = group[0].predicate() {
                let sentence = format!("{} {predicate}", subject(words));
                self.changes.add(words[0].offset, sentence);
            }
        }
    }

    /// Either side may be empty, but not both.
    fn report_replacement(&mut self, old: &[Word<'_>], new: &[Word<'_>]) {
        let sentence = match (old, new) {
            ([], _) => format!("{} is new", subject(new)),
            (_, []) => format!("{} is gone", subject(old)),
            _ => format!("{} is now {}", subject(old), subject(new)),
        };
        let offset = new.first().and_then(|word| word.offset);
        self.changes.add(offset, sentence);
    }
}

fn first_words<'a>(lines: &'a [Line<'_>]) -> Vec<&'a str> {
    lines.iter().map(|line| line[0].text.as_str()).collect()
}

fn bounds_of(words: &[Word<'_>]) -> Rect {
    words
        .iter()
        .fold(words[0].bounds, |all, word| all.union(word.bounds))
}

/// How a sentence refers to these words: `'Total 4.20'`, or `the image`.
fn subject(words: &[Word<'_>]) -> String {
    if words[0].is_text() {
        quoted(&joined(words))
    } else {
        joined(words)
    }
}
