//! Searches for one honest template that prints two given rows. It knows nothing of tearoff's own
//! way to decide: it tries every division into fields, with every width and alignment.
//!
//! A template is honest if it keeps to these habits:
//! - Its text has at most three spaces in a row.
//! - What it pads out to the paper's edge, it aligns there.
//! - Its fields have room for a space more than their fixed text needs, unless the row is full.

use std::collections::BTreeSet;

use super::row::Atom;

const MOST_FIXED_SPACES: usize = 3;

pub struct Rows<'a> {
    pub both: [&'a [Atom]; 2],
    pub paper_columns: usize,
    /// Whether fields are reached by tabs or moves, which need leave no room.
    pub has_moves: bool,
}

impl Rows<'_> {
    pub fn have_an_honest_template(&self) -> bool {
        let [old, new] = self.both;
        let is_same = |(old, new): (&Atom, &Atom)| {
            old.is_masked == new.is_masked && (old.is_masked || old.text == new.text)
        };
        old.len() == new.len()
            && old.iter().zip(new).all(is_same)
            && (!self.is_padded_to_the_edge(old) || end(new) == end(old))
            && (0..old.len()).all(|index| self.may_have_its_gaps(index))
            && self.can_be_divided()
    }

    fn is_padded_to_the_edge(&self, row: &[Atom]) -> bool {
        end(row) == self.paper_columns && has_padding(row)
    }

    /// Whether the gap before this atom is as an honest template could leave it in both rows.
    fn may_have_its_gaps(&self, index: usize) -> bool {
        let [old_gap, new_gap] = self.both.map(|row| gap(row, index));
        let tight = self.both[usize::from(new_gap < old_gap)];
        let is_full = end(tight) == self.paper_columns && !has_padding(tight);
        let is_move = self.has_moves && tight[index].starts_field;
        // Within a word, only a `#` or a `$` ever comes before a datum.
        let near = &tight[index.saturating_sub(1)..tight.len().min(index + 2)];
        let is_beside_data = near.iter().any(|atom| {
            let is_next_but_one = atom.column > tight[index].column;
            atom.is_masked && (!is_next_but_one || atom.column == tight[index].end())
        });
        let has_room = old_gap.min(new_gap) > usize::from(index > 0);
        old_gap == new_gap || has_room || is_full || is_move || is_beside_data
    }

    fn can_be_divided(&self) -> bool {
        let count = self.both[0].len();
        // For each atom: where a field that starts with it could start, in each of the rows.
        let mut starts = vec![BTreeSet::new(); count + 1];
        starts[0].insert([0, 0]);
        for first in 0..count {
            for cursors in starts[first].clone() {
                for last in first..count {
                    let [old_gap, new_gap] = self.both.map(|row| gap(row, last));
                    if last > first && (old_gap != new_gap || old_gap > MOST_FIXED_SPACES) {
                        break;
                    }
                    starts[last + 1].extend(self.ends_of_field(first, last, cursors));
                }
            }
        }
        !starts[count].is_empty()
    }

    /// Where a field with these atoms can end in each row, if it starts after `cursors`.
    fn ends_of_field(&self, first: usize, last: usize, cursors: [usize; 2]) -> Vec<[usize; 2]> {
        let [old_gap, new_gap] = self.both.map(|row| gap(row, first));
        // A field that flows with the one before must not turn out to have a wide gap after all.
        if cursors[0] != cursors[1] && old_gap.min(new_gap) > MOST_FIXED_SPACES {
            return Vec::new();
        }
        let shares: [fn(usize) -> usize; 4] = [
            |_| 0,
            |spare| spare,
            |spare| spare / 2,
            |spare| spare.div_ceil(2),
        ];
        let mut ends = Vec::new();
        for spaces in 0..=old_gap.min(new_gap) {
            for columns in 0..=self.paper_columns {
                for left_share in shares {
                    let end_in = |side: usize| {
                        let row = self.both[side];
                        let length = row[last].end() - row[first].column;
                        let spare = columns.saturating_sub(length);
                        let start = cursors[side] + spaces;
                        (start + left_share(spare) == row[first].column)
                            .then_some(start + length + spare)
                    };
                    if let (Some(old_end), Some(new_end)) = (end_in(0), end_in(1)) {
                        ends.push([old_end, new_end]);
                        // The program may also pad the row so far, to a column of its choice.
                        ends.push([old_end.max(new_end); 2]);
                    }
                }
            }
        }
        ends
    }
}

fn gap(row: &[Atom], index: usize) -> usize {
    row[index].column - index.checked_sub(1).map_or(0, |before| row[before].end())
}

fn end(row: &[Atom]) -> usize {
    row[row.len() - 1].end()
}

fn has_padding(row: &[Atom]) -> bool {
    (0..row.len()).any(|index| gap(row, index) > MOST_FIXED_SPACES)
}
