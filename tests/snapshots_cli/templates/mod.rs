//! New data in a till's template passes, and a change to the template fails, whatever the data.
//!
//! `TEAROFF_CASES=10000` makes a long run, and `--nocapture` shows its figures.

mod edits;
mod honest;
mod row;

use std::collections::BTreeMap;

use fastrand::Rng;
use tearoff::SnapshotStatus;

use crate::memory::{Memory, case_count, sale};
use edits::Edit;
use honest::Rows;
use row::{MASKS, Row};

const ROWS_PER_RECEIPT: usize = 4;

/// The snapshot of a job, ready to check others against.
struct Stored(Memory);

impl Stored {
    fn of(job: &[u8]) -> Self {
        let mut files = Memory::default();
        sale()
            .masks(MASKS)
            .update(true)
            .run_in(&files, job)
            .unwrap();
        // This saves drawing a diff for each failure.
        files.is_read_only = true;
        Self(files)
    }

    fn passes(&self, job: &[u8]) -> bool {
        sale().masks(MASKS).run_in(&self.0, job).unwrap().status == SnapshotStatus::Passed
    }
}

fn shown(old: &[u8], new: &[u8]) -> String {
    format!("{}\n{}\n", old.escape_ascii(), new.escape_ascii())
}

#[test]
fn new_data_in_the_same_template_passes() {
    let count = case_count(400);
    let mut failures = Vec::new();
    for seed in 0..count {
        let mut rng = Rng::with_seed(seed);
        let rows: Vec<Row> = (0..ROWS_PER_RECEIPT)
            .map(|_| Row::random(&mut rng))
            .collect();
        let mut job =
            || -> Vec<u8> { rows.iter().flat_map(|row| row.bytes(rng.u64(..))).collect() };
        let (old, new) = (job(), job());
        if !Stored::of(&old).passes(&new) {
            failures.push(shown(&old, &new));
        }
    }
    println!("{} of {count} honest receipts failed", failures.len());
    failures.iter().take(5).for_each(|pair| println!("{pair}"));
    assert!(failures.len() as u64 * 1000 <= count * 3);
}

/// An edit of a row, and the data that each is printed with.
struct Case {
    old: Row,
    new: Row,
    old_seed: u64,
    new_seed: u64,
}

impl Case {
    /// An edit that shows on the paper, and leaves the row on one line.
    fn random(edit: Edit, rng: &mut Rng) -> Self {
        loop {
            let old = Row::random(rng);
            let old_seed = rng.u64(..);
            let new_seed = if rng.u8(..8) == 0 {
                old_seed
            } else {
                rng.u64(..)
            };
            let Some(new) = edit.apply(&old, old_seed, rng) else {
                continue;
            };
            let shows = match edit {
                Edit::OtherFont => true,
                Edit::OtherLeader | Edit::RedrawnLeader => new.fields.len() > 1,
                _ => new.on_paper(new_seed) != old.on_paper(new_seed),
            };
            let (_, end) = new.lay_out(new_seed);
            if shows && end <= new.paper_columns() {
                return Self {
                    old,
                    new,
                    old_seed,
                    new_seed,
                };
            }
        }
    }

    /// Whether a single template could have printed both rows, so that nobody could tell.
    fn could_be_honest(&self, edit: Edit) -> bool {
        let (old, _) = self.old.lay_out(self.old_seed);
        let (new, _) = self.new.lay_out(self.new_seed);
        let rows = Rows {
            both: [&old, &new],
            paper_columns: self.old.paper_columns(),
            has_moves: self.old.has_moves(),
        };
        edit <= Edit::WiderSpace && rows.have_an_honest_template()
    }
}

#[test]
fn each_kind_of_change_to_the_template_fails_also_when_the_data_changes() {
    let count = case_count(1000);
    let mut left_out: BTreeMap<Edit, u32> = BTreeMap::new();
    let mut false_passes = Vec::new();
    for (seed, edit) in (0..count).zip(Edit::ALL.into_iter().cycle()) {
        let case = Case::random(edit, &mut Rng::with_seed(seed));
        let old = case.old.bytes(case.old_seed);
        let new = case.new.bytes(case.new_seed);
        if !Stored::of(&old).passes(&new) {
            continue;
        }
        if case.could_be_honest(edit) {
            *left_out.entry(edit).or_default() += 1;
        } else {
            false_passes.push(format!("{edit:?}\n{}", shown(&old, &new)));
        }
    }
    println!(
        "{} of {count} changes passed; left out as they could be honest: {left_out:?}",
        false_passes.len()
    );
    assert!(false_passes.is_empty(), "{}", false_passes.concat());
}
