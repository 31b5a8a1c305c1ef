//! The latest finished jobs, bounded in number and in bytes.

use std::collections::VecDeque;

use super::record::{Record, Summary};

const LARGEST_BYTES: usize = 128 << 20;

#[derive(Debug)]
pub(super) struct History {
    /// The oldest comes first. Their ids are consecutive, and end with `last_id`.
    records: VecDeque<Record>,
    last_id: u64,
    memory_bytes: usize,
    most_jobs: usize,
}

impl History {
    pub fn new(most_jobs: usize) -> Self {
        Self {
            records: VecDeque::new(),
            last_id: 0,
            memory_bytes: 0,
            most_jobs,
        }
    }

    /// Gives the job its id. The newest job is kept however large it is.
    pub fn add(&mut self, mut record: Record) -> Summary {
        self.last_id += 1;
        record.summary.id = Some(self.last_id);
        self.memory_bytes += record.memory_bytes();
        while (self.records.len() >= self.most_jobs || self.memory_bytes > LARGEST_BYTES)
            && let Some(oldest) = self.records.pop_front()
        {
            self.memory_bytes -= oldest.memory_bytes();
        }
        let summary = record.summary.clone();
        self.records.push_back(record);
        summary
    }

    /// Forgets every job. Their ids are not used again.
    pub fn clear(&mut self) {
        self.records.clear();
        self.memory_bytes = 0;
    }

    /// Jobs with lower ids are forgotten.
    pub fn first_id(&self) -> u64 {
        self.last_id + 1 - self.records.len() as u64
    }

    pub fn get(&self, id: u64) -> Option<&Record> {
        self.records
            .get(usize::try_from(id.checked_sub(self.first_id())?).ok()?)
    }

    /// The jobs whose ids are above `id`, oldest first.
    pub fn after(&self, id: u64) -> impl Iterator<Item = &Summary> {
        let skipped = id.min(self.last_id).saturating_sub(self.first_id() - 1);
        self.records
            .range(skipped as usize..)
            .map(|record| &record.summary)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::server::printout::Printout;
    use crate::{Emulator, Options};

    #[test]
    fn large_jobs_push_old_ones_out_before_the_count_is_reached() {
        let (mut history, printout) = (
            History::new(1000),
            Printout::new(&mut Emulator::new(&Options::new())),
        );
        let mut add = |length| {
            history.add(Record::new(String::new(), vec![0; length], &printout));
            history
                .after(0)
                .filter_map(|summary| summary.id)
                .collect::<Vec<_>>()
        };
        assert_eq!(add(LARGEST_BYTES / 3), [1]);
        assert_eq!(add(LARGEST_BYTES / 3), [1, 2]);
        assert_eq!(add(LARGEST_BYTES / 2), [2, 3]);
        assert_eq!(add(LARGEST_BYTES + 1), [4]);
    }
}
