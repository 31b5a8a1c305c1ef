//! Says what became of the words, images and symbols on the paper.
//!
//! Lines are paired by their text, then the words within each pair of lines. A word that both
//! receipts have is handed to `word_change`. How far a line lies from the next is left to `feeds`.

use std::collections::HashSet;

use super::align::Pin;
use super::change::ChangeList;
use super::coverage::Coverage;
use super::excerpt::{changed_parts, drop_ragged_end};
use super::feeds::{SharedLine, describe_feeds};
use super::lines::{cut_marks, identity, with_cuts};
use super::moves::{LinePair, pair_lines};
use super::pins::pins;
use super::sequence::segments;
use super::statements::{Statement, StatementTopic, add_sentences};
use super::word_change::{PicturePair, WordChange};
use super::words::{Lines, Word, WordKind, WordLine, bounds_of, subject, word_texts};
use crate::message::escape::count;
use crate::snapshot::layout::{Layout, box_round};

/// Returns the rows that hold the same line in both receipts.
pub(super) fn describe_paper(
    old_layout: &Layout,
    new_layout: &Layout,
    pictures: PicturePair<'_>,
    changes: &mut ChangeList,
) -> Vec<Pin> {
    let mut old = Lines::read(&old_layout.elements);
    let mut new = Lines::read(&new_layout.elements);
    let is_whole = !old.is_partial && !new.is_partial;
    if !is_whole {
        changes.is_partial = true;
        let (old_part, new_part) = changed_parts(&old_layout.elements, &new_layout.elements);
        old = Lines::read(old_part);
        new = Lines::read(new_part);
    }
    let is_ragged = old.is_partial || new.is_partial;

    let cuts_of = |layout, picture| {
        if is_whole {
            cut_marks(layout, picture)
        } else {
            Vec::new()
        }
    };
    let old_cuts = cuts_of(old_layout, pictures.old);
    let new_cuts = cuts_of(new_layout, pictures.new);
    let old = with_cuts(old.lines, &old_cuts);
    let new = with_cuts(new.lines, &new_cuts);

    let identities = |lines: &[WordLine<'_>], picture| -> Vec<String> {
        lines.iter().map(|line| identity(line, picture)).collect()
    };
    let old_identities = identities(&old, pictures.old);
    let new_identities = identities(&new, pictures.new);
    let mut segments = segments(&old_identities, &new_identities);
    if is_ragged {
        drop_ragged_end(&mut segments);
    }
    let old = &old[..segments.last().map_or(0, |last| last.old.end)];
    let new = &new[..segments.last().map_or(0, |last| last.new.end)];

    let mut describer = Describer {
        old,
        new,
        pictures,
        line_number: 0,
        statements: Vec::new(),
        anchors: Vec::new(),
        coverage: &mut changes.coverage,
    };
    describer.compare_receipts(&pair_lines(&old_identities, &new_identities, &segments));
    let anchors = describer.anchors;
    let mut statements = describe_feeds(old, new, &anchors, pictures, is_whole);
    statements.extend(describer.statements);
    statements.sort_by_key(|statement| statement.line_number);
    add_sentences(&statements, changes);

    // The inside of a picture that has changed is better paired by its dots.
    let pinned = anchors.iter().filter(|anchor| {
        new[anchor.new][0].is_text() || old_identities[anchor.old] == new_identities[anchor.new]
    });
    let boxes = pinned.map(|anchor| (bounds_of(&old[anchor.old]), bounds_of(&new[anchor.new])));
    pins(boxes, pictures, &mut changes.coverage)
}

struct Describer<'a> {
    old: &'a [WordLine<'a>],
    new: &'a [WordLine<'a>],
    pictures: PicturePair<'a>,
    /// Counts the lines that have been looked at.
    line_number: usize,
    statements: Vec<Statement>,
    anchors: Vec<SharedLine>,
    coverage: &'a mut Coverage,
}

impl Describer<'_> {
    /// `pairs` are the lines with the same text, in the order of the new receipt.
    fn compare_receipts(&mut self, pairs: &[LinePair]) {
        let (old, new) = (self.old, self.new);
        let mut is_old_paired = vec![false; old.len()];
        let mut is_new_paired = vec![false; new.len()];
        // What became of a cut is told with the other actions.
        for (lines, is_paired, covered) in [
            (old, &mut is_old_paired, &mut self.coverage.old),
            (new, &mut is_new_paired, &mut self.coverage.new),
        ] {
            for (line, is_paired) in lines.iter().zip(is_paired) {
                if line[0].kind == WordKind::Cut {
                    *is_paired = true;
                    covered.add_rows(line[0].bounds);
                }
            }
        }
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

            let follows = |a: &LinePair, b: &LinePair| b.old == a.old + 1 && b.new == a.new + 1;
            for block in later_pairs[..moved_count].chunk_by(follows) {
                self.report_move(block, block[0].old < old_start);
            }
            let old_rest: Vec<usize> = old_range.filter(|&index| !is_old_paired[index]).collect();
            let new_rest: Vec<usize> = new_range.filter(|&index| !is_new_paired[index]).collect();
            self.compare_lines(&old_rest, &new_rest);

            let Some(stayed) = stayed else {
                break;
            };
            self.compare_in_place(stayed.old, stayed.new);
            old_start = stayed.old + 1;
            new_start = stayed.new + 1;
            later_pairs = &later_pairs[moved_count + 1..];
        }
    }

    /// Reports lines that have moved together past others, and anything else about them.
    fn report_move(&mut self, block: &[LinePair], is_down: bool) {
        let (old, new) = (self.old, self.new);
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
        let mut moved = subject(&new[first.new]);
        if block.len() > 1 {
            let last_subject = subject(&new[last.new]);
            moved = format!("{} lines, from {moved} to {last_subject},", block.len());
        }
        self.statements.push(Statement {
            subject: moved,
            predicate: predicate.trim_end_matches(',').into(),
            topic: StatementTopic::Other,
            line_number: self.line_number,
            is_whole_line: true,
            offset: new[first.new][0].offset,
        });
        for pair in block {
            self.mark(&old[pair.old], &new[pair.new]);
            self.compare_line(&old[pair.old], &new[pair.new]);
        }
    }

    /// Compares the lines with these indices, which stand in each other's place. They are paired in
    /// order if each then shares a word with its like. Otherwise those that start with the same
    /// word are paired first.
    fn compare_lines(&mut self, old: &[usize], new: &[usize]) {
        let mut pairs = old.iter().zip(new);
        if old.len() == new.len()
            && pairs.all(|(&old, &new)| share_a_word(&self.old[old], &self.new[new]))
        {
            self.compare_in_order(old, new);
            return;
        }
        for segment in segments(&first_words(self.old, old), &first_words(self.new, new)) {
            let old = &old[segment.old];
            let new = &new[segment.new];
            if old.len() == new.len() {
                self.compare_in_order(old, new);
                continue;
            }
            for &index in old {
                self.line_number += 1;
                self.report_replacement(&self.old[index], &[], true);
            }
            for &index in new {
                self.line_number += 1;
                self.report_replacement(&[], &self.new[index], true);
            }
        }
    }

    fn compare_in_order(&mut self, old: &[usize], new: &[usize]) {
        for (&old, &new) in old.iter().zip(new) {
            if share_a_word(&self.old[old], &self.new[new]) {
                self.compare_in_place(old, new);
            } else {
                self.line_number += 1;
                self.report_replacement(&self.old[old], &self.new[new], true);
            }
        }
    }

    /// Compares a line that has kept its place among the others.
    fn compare_in_place(&mut self, old: usize, new: usize) {
        self.compare_line(&self.old[old], &self.new[new]);
        self.anchors.push(SharedLine {
            old,
            new,
            line_number: self.line_number,
        });
    }

    fn compare_line(&mut self, old: &[Word<'_>], new: &[Word<'_>]) {
        self.line_number += 1;
        if new[0].kind == WordKind::Cut {
            return;
        }
        let old_bounds = bounds_of(old);
        let new_bounds = bounds_of(new);
        // The words of a line that has grown sit lower in it without having been moved.
        let has_new_height =
            old_bounds.height != new_bounds.height && !new[0].element.turn.is_sideways();
        let line_down_dots =
            (!has_new_height).then_some(i64::from(new_bounds.y) - i64::from(old_bounds.y));

        let segments = segments(&word_texts(old), &word_texts(new));
        let mut word_changes = Vec::new();
        for segment in segments.iter().filter(|segment| segment.is_same) {
            for (old, new) in old[segment.old.clone()]
                .iter()
                .zip(&new[segment.new.clone()])
            {
                word_changes.push(WordChange::between(old, new, self.pictures, line_down_dots));
            }
        }

        // Where something else is wrong with a line, what its masked text has pushed along would
        // only distract from that.
        let has_other_change = segments.iter().any(|segment| !segment.is_same)
            || word_changes
                .iter()
                .any(|change| change.topic() != StatementTopic::Movement);
        if has_other_change && masked_dots(old) != masked_dots(new) {
            word_changes
                .iter_mut()
                .for_each(WordChange::forget_movement);
        }

        let earlier_count = self.statements.len();
        let mut later_changes = &word_changes[..];
        for segment in segments {
            let old_words = &old[segment.old];
            let new_words = &new[segment.new];
            if segment.is_same {
                let (own_changes, rest) = later_changes.split_at(new_words.len());
                self.report_changes(old_words, new_words, own_changes, new.len());
                later_changes = rest;
            } else {
                self.report_replacement(old_words, new_words, false);
            }
        }

        // A sentence about a masked part has come before, and has covered only the new rows.
        let has_mask_change =
            new.iter().any(|word| word.has_mask) && self.coverage.new.has_a_row_of(new_bounds);
        if has_mask_change || self.statements.len() > earlier_count {
            self.coverage.old.add_rows(old_bounds);
            self.coverage.new.add_rows(new_bounds);
        }
    }

    /// Each pair of words has one of the `changes`. Neighbours that changed in the same way share a
    /// sentence.
    fn report_changes(
        &mut self,
        old: &[Word<'_>],
        new: &[Word<'_>],
        changes: &[WordChange],
        words_on_line: usize,
    ) {
        let mut start = 0;
        for group in changes.chunk_by(WordChange::is_continued_by) {
            let old = &old[start..start + group.len()];
            let new = &new[start..start + group.len()];
            start += group.len();
            let Some(predicate) = group[0].predicate(bounds_of(old), bounds_of(new)) else {
                continue;
            };
            // A box round a whole picture would not show which of its dots have changed.
            if !group[0].is_retouched() {
                self.mark(old, new);
            }
            self.statements.push(Statement {
                subject: subject(new),
                predicate,
                topic: group[0].topic(),
                line_number: self.line_number,
                is_whole_line: new.len() == words_on_line,
                offset: new[0].offset,
            });
        }
    }

    /// Either side may be empty, but not both.
    fn report_replacement(&mut self, old: &[Word<'_>], new: &[Word<'_>], is_whole_line: bool) {
        let (words, predicate, topic) = if old.is_empty() {
            (new, "is new".into(), StatementTopic::New)
        } else if new.is_empty() {
            (old, "is gone".into(), StatementTopic::Gone)
        } else {
            (
                old,
                format!("is now {}", subject(new)),
                StatementTopic::Other,
            )
        };
        self.mark(old, new);
        self.statements.push(Statement {
            subject: subject(words),
            predicate,
            topic,
            line_number: self.line_number,
            is_whole_line,
            offset: new.first().and_then(|word| word.offset),
        });
    }

    /// Notes that a sentence speaks of these words. Either side may be empty.
    fn mark(&mut self, old: &[Word<'_>], new: &[Word<'_>]) {
        for (words, covered) in [(old, &mut self.coverage.old), (new, &mut self.coverage.new)] {
            let boxes = words.iter().map(Word::bounds_with_rule);
            if let Some(bounds) = box_round(boxes) {
                covered.mark(bounds);
            }
        }
    }
}

fn first_words<'a>(lines: &'a [WordLine<'_>], indices: &[usize]) -> Vec<&'a str> {
    let first_word = |&index: &usize| lines[index][0].text.as_str();
    indices.iter().map(first_word).collect()
}

fn share_a_word(old: &[Word<'_>], new: &[Word<'_>]) -> bool {
    let old_texts: HashSet<&str> = word_texts(old).into_iter().collect();
    new.iter().any(|word| old_texts.contains(&*word.text))
}

/// The area of each word with a masked part.
fn masked_dots(words: &[Word<'_>]) -> Vec<u64> {
    let masked = words.iter().filter(|word| word.has_mask);
    masked
        .map(|word| u64::from(word.bounds.width) * u64::from(word.bounds.height))
        .collect()
}
