//! Snapshots that are kept in memory, which is fast enough to check thousands.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use tearoff::{FileSystem, Snapshot, SnapshotOutcome, SnapshotStatus};

#[derive(Default)]
pub struct Memory {
    pub files: RefCell<BTreeMap<PathBuf, Vec<u8>>>,
    pub is_read_only: bool,
}

impl FileSystem for Memory {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let file = self.files.borrow().get(path).cloned();
        file.ok_or(io::ErrorKind::NotFound.into())
    }

    fn write(&self, path: &Path, contents: &[u8]) -> io::Result<()> {
        if self.is_read_only {
            return Err(io::ErrorKind::ReadOnlyFilesystem.into());
        }
        self.files.borrow_mut().insert(path.into(), contents.into());
        Ok(())
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        if self.is_read_only {
            return Err(io::ErrorKind::ReadOnlyFilesystem.into());
        }
        self.files.borrow_mut().remove(path);
        Ok(())
    }
}

/// A snapshot in a folder that no disk has.
pub fn sale() -> Snapshot {
    let snapshot = Snapshot::new("/no/such/shop/snapshots", "sale");
    snapshot.update(false).upgrade(false).ci(true)
}

/// Checks `after` against the snapshot of `before`.
pub fn compare(snapshot: &Snapshot, before: &[u8], after: &[u8]) -> SnapshotOutcome {
    let files = Memory::default();
    snapshot
        .clone()
        .update(true)
        .run_in(&files, before)
        .unwrap();
    snapshot.run_in(&files, after).unwrap()
}

/// Asserts that each job passes against the snapshot of each other.
#[track_caller]
pub fn all_pass(snapshot: &Snapshot, jobs: &[impl AsRef<[u8]>]) {
    for (index, before) in jobs.iter().enumerate() {
        let files = Memory::default();
        snapshot
            .clone()
            .update(true)
            .run_in(&files, before)
            .unwrap();
        for after in jobs[..index].iter().chain(&jobs[index + 1..]) {
            let outcome = snapshot.run_in(&files, after).unwrap();
            assert_eq!(
                outcome.status,
                SnapshotStatus::Passed,
                "{}\nto {}\n{}",
                before.as_ref().escape_ascii(),
                after.as_ref().escape_ascii(),
                outcome.message
            );
        }
    }
}

/// Asserts that `after` fails against the snapshot of `before`, and returns the sentences without
/// their labels and offsets.
#[track_caller]
pub fn sentences(
    snapshot: &Snapshot,
    before: impl AsRef<[u8]>,
    after: impl AsRef<[u8]>,
) -> Vec<String> {
    let outcome = compare(snapshot, before.as_ref(), after.as_ref());
    assert_eq!(
        outcome.status,
        SnapshotStatus::Failed,
        "{}",
        after.as_ref().escape_ascii()
    );
    let is_sentence = |line: &&str| {
        line.starts_with("sale:") && !line.contains("warning[") && !line.contains("note")
    };
    let lines = outcome.message.lines().skip(1).filter(is_sentence);
    lines
        .map(|line| line.split_once(": ").unwrap().1.to_owned())
        .collect()
}

/// How many cases a seeded generator makes. `TEAROFF_CASES` asks for a longer run.
pub fn case_count(quick_count: u64) -> u64 {
    std::env::var("TEAROFF_CASES").map_or(quick_count, |count| count.parse().unwrap())
}
