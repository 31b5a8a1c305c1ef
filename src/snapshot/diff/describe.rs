//! Says what became of the words, images and symbols on the paper.
//!
//! Lines are paired by their text, then the words within each pair of lines. A word that both
//! receipts have is handed to `word_change`.

use super::change::{ChangeList, quoted};
use super::excerpt::{changed_parts, drop_ragged_end};
use super::moves::{LinePair, pair_lines};
use super::sequence::segments;
use super::statements::{Statement, Topic, add_sentences};
use super::word_change::{Pictures, WordChange};
use super::words::{Line, Lines, Word, joined, word_texts};
use crate::message::escape::count;
use crate::paper::Rect;
use crate::snapshot::layout::Layout;

pub(super) fn describe_paper(
    old_layout: &Layout,
    new_layout: &Layout,
    pictures: Pictures<'_>,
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
    let old_texts = texts(&old.lines);
    let new_texts = texts(&new.lines);
    let mut segments = segments(&old_texts, &new_texts);
    if old.is_partial || new.is_partial {
        drop_ragged_end(&mut segments);
    }
    let Some(last) = segments.last() else {
        return;
    };

    let mut describer = Describer {
        pictures,
        drift_dots: Some(0),
        line_number: 0,
        statements: Vec::new(),
    };
    describer.compare_receipts(
        &old.lines[..last.old.end],
        &new.lines[..last.new.end],
        &pair_lines(&old_texts, &new_texts, &segments),
    );
    add_sentences(&describer.statements, changes);
}

struct Describer<'a> {
    pictures: Pictures<'a>,
    /// How far down the previous line has moved. A line that moves as far has only been pushed
    /// along, and is not reported. `None` after a change that pushes by an unknown amount.
    drift_dots: Option<i64>,
    /// Counts the lines that have been looked at.
    line_number: usize,
    statements: Vec<Statement>,
}

impl Describer<'_> {
    /// `pairs` are the lines with the same text, in the order of the new receipt.
    fn compare_receipts(&mut self, old: &[Line<'_>], new: &[Line<'_>], pairs: &[LinePair]) {
        let mut is_old_paired = vec![false; old.len()];
        let mut is_new_paired = vec![false; new.len()];
        for pair in pairs {
            is_old_paired[pair.old] = true;
            is_new_paired[pair.new] = true;
        }

        // Each round deals with the lines before one that has stayed in order, and then with that.
        let mut old_start = 0;
        let mut new_start = 0;
        let mut later_pairs = pairs;
        loop {
            let moved_count = later_pairs.iter().take_while(|pair| pair.has_moved).count();
            let stayed = later_pairs.get(moved_count);
            let old_range = old_start..stayed.map_or(old.len(), |pair| pair.old);
            let new_range = new_start..stayed.map_or(new.len(), |pair| pair.new);
            let has_reordering =
                moved_count > 0 || is_old_paired[old_range.clone()].contains(&true);

            let follows = |a: &LinePair, b: &LinePair| b.old == a.old + 1 && b.new == a.new + 1;
            for block in later_pairs[..moved_count].chunk_by(follows) {
                self.report_move(old, new, block, block[0].old < old_start);
            }
            if has_reordering {
                self.drift_dots = None;
            }
            let old_rest = old_range.filter(|&index| !is_old_paired[index]);
            let new_rest = new_range.filter(|&index| !is_new_paired[index]);
            let old_rest: Vec<&[Word<'_>]> = old_rest.map(|index| &old[index][..]).collect();
            let new_rest: Vec<&[Word<'_>]> = new_rest.map(|index| &new[index][..]).collect();
            self.compare_lines(&old_rest, &new_rest);
            if has_reordering {
                self.drift_dots = None;
            }

            let Some(stayed) = stayed else {
                break;
            };
            self.compare_line(&old[stayed.old], &new[stayed.new]);
            old_start = stayed.old + 1;
            new_start = stayed.new + 1;
            later_pairs = &later_pairs[moved_count + 1..];
        }
    }

    /// Reports lines that have moved together past others, and anything else about them.
    fn report_move(
        &mut self,
        old: &[Line<'_>],
        new: &[Line<'_>],
        block: &[LinePair],
        is_down: bool,
    ) {
        let first = block[0];
        let last = block[block.len() - 1];
        let down_dots =
            i64::from(bounds_of(&new[first.new]).y) - i64::from(bounds_of(&old[first.old]).y);
        let (direction, side, neighbour) = if is_down {
            (
                "down",
                "below",
                first.new.checked_sub(1).map(|index| &new[index]),
            )
        } else {
            ("up", "above", new.get(last.new + 1))
        };

        let mut predicate = String::from("moved");
        // Lines that came or went above it can make up for the distance, which then says nothing.
        if down_dots != 0 && (down_dots > 0) == is_down {
            predicate += &format!(" {} {direction},", count(down_dots.unsigned_abs(), "dot"));
        }
        if let Some(neighbour) = neighbour {
            predicate += &format!(" to {side} {}", subject(neighbour));
        }
        self.state(
            &new[first.new],
            predicate.trim_end_matches(',').into(),
            Topic::Other,
            true,
        );
        if block.len() > 1
            && let Some(statement) = self.statements.last_mut()
        {
            let last_subject = subject(&new[last.new]);
            statement.subject = format!(
                "{} lines, from {} to {last_subject},",
                block.len(),
                statement.subject
            );
        }

        self.drift_dots = None;
        for pair in block {
            self.compare_line(&old[pair.old], &new[pair.new]);
        }
    }

    /// Compares lines that stand in each other's place. If both sides have as many, they are paired
    /// in order. Otherwise those that start with the same word are paired.
    fn compare_lines(&mut self, old: &[&[Word<'_>]], new: &[&[Word<'_>]]) {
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
                self.line_number += 1;
                self.report_replacement(line, &[], true);
            }
            for line in &new[segment.new] {
                self.line_number += 1;
                self.report_replacement(&[], line, true);
            }
            self.drift_dots = None;
        }
    }

    fn compare_line(&mut self, old: &[Word<'_>], new: &[Word<'_>]) {
        self.line_number += 1;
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
        let segments = segments(&word_texts(old), &word_texts(new));
        let mut word_changes = Vec::new();
        for segment in segments.iter().filter(|segment| segment.is_same) {
            for (old, new) in old[segment.old.clone()]
                .iter()
                .zip(&new[segment.new.clone()])
            {
                word_changes.push(WordChange::between(
                    old,
                    new,
                    self.pictures,
                    expected_down_dots,
                ));
            }
        }

        // Where something else is wrong with a line, what its masked text has pushed along would
        // only distract from that.
        let has_other_change = segments.iter().any(|segment| !segment.is_same)
            || word_changes
                .iter()
                .any(|change| change.topic() != Topic::Movement);
        if has_other_change && masked_dots(old) != masked_dots(new) {
            word_changes
                .iter_mut()
                .for_each(WordChange::forget_movement);
        }

        let mut later_changes = &word_changes[..];
        for segment in segments {
            let new_words = &new[segment.new];
            if segment.is_same {
                let (own_changes, rest) = later_changes.split_at(new_words.len());
                self.report_changes(new_words, own_changes, new.len());
                later_changes = rest;
            } else {
                self.report_replacement(&old[segment.old], new_words, false);
            }
        }
        self.drift_dots = (!has_new_height).then_some(moved_down_dots);
    }

    /// Each word has one of the `changes`. Neighbours that changed in the same way share a
    /// sentence.
    fn report_changes(&mut self, words: &[Word<'_>], changes: &[WordChange], words_on_line: usize) {
        let mut start = 0;
        for group in changes.chunk_by(WordChange::is_continued_by) {
            let words = &words[start..start + group.len()];
            start += group.len();
            if let Some(predicate) = group[0].predicate() {
                self.state(
                    words,
                    predicate,
                    group[0].topic(),
                    words.len() == words_on_line,
                );
            }
        }
    }

    /// Either side may be empty, but not both.
    fn report_replacement(&mut self, old: &[Word<'_>], new: &[Word<'_>], is_whole_line: bool) {
        if old.is_empty() {
            self.state(new, "is new".into(), Topic::New, is_whole_line);
            return;
        }
        let (predicate, topic) = if new.is_empty() {
            ("is gone".into(), Topic::Gone)
        } else {
            (format!("is now {}", subject(new)), Topic::Other)
        };
        self.statements.push(Statement {
            subject: subject(old),
            predicate,
            topic,
            line_number: self.line_number,
            is_whole_line,
            offset: new.first().and_then(|word| word.offset),
            bounds: (!new.is_empty()).then(|| bounds_of(new)),
        });
    }

    /// Says something of words in the new receipt.
    fn state(&mut self, words: &[Word<'_>], predicate: String, topic: Topic, is_whole_line: bool) {
        self.statements.push(Statement {
            subject: subject(words),
            predicate,
            topic,
            line_number: self.line_number,
            is_whole_line,
            offset: words[0].offset,
            bounds: Some(bounds_of(words)),
        });
    }
}

fn first_words<'a>(lines: &[&'a [Word<'_>]]) -> Vec<&'a str> {
    lines.iter().map(|line| line[0].text.as_str()).collect()
}

/// The area of each word with a masked part.
fn masked_dots(words: &[Word<'_>]) -> Vec<u64> {
    let masked = words.iter().filter(|word| word.has_mask);
    masked
        .map(|word| u64::from(word.bounds.width) * u64::from(word.bounds.height))
        .collect()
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
