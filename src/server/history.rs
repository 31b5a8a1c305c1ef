//! The latest finished jobs, bounded in number and in bytes.

use std::collections::VecDeque;

use super::record::{JobRecord, Summary};

const LARGEST_BYTES: usize = 128 << 20;

#[derive(Debug)]
pub(super) struct History {
    /// The oldest comes first, and their ids rise.
    records: VecDeque<JobRecord>,
    /// This many of the oldest records were cleared on the page, and are kept only to undo that.
    cleared_count: usize,
    memory_bytes: usize,
    most_jobs: usize,
}

impl History {
    pub fn new(most_jobs: usize) -> Self {
        Self {
            records: VecDeque::new(),
            cleared_count: 0,
            memory_bytes: 0,
            most_jobs,
        }
    }

    /// The job's id must be above all earlier ones. The newest job is kept however large it is.
    pub fn add(&mut self, record: JobRecord) {
        self.memory_bytes += record.memory_bytes();
        while !self.records.is_empty()
            && (self.records.len() >= self.most_jobs || self.memory_bytes > LARGEST_BYTES)
        {
            self.forget_oldest();
        }
        self.records.push_back(record);
    }

    /// Forgets every job for good, the cleared ones too.
    pub fn forget_all(&mut self) {
        *self = Self::new(self.most_jobs);
    }

    /// Hides the jobs up to this id. Those that were hidden before are forgotten for good.
    pub fn clear_through(&mut self, id: u64) {
        if self.count_through(id) <= self.cleared_count {
            return;
        }
        while self.cleared_count > 0 {
            self.forget_oldest();
        }
        self.cleared_count = self.count_through(id);
    }

    pub fn undo_clear(&mut self) {
        self.cleared_count = 0;
    }

    pub fn cleared_count(&self) -> usize {
        self.cleared_count
    }

    /// Jobs with lower ids are cleared or forgotten. With no job, it is above every id.
    pub fn first_id(&self) -> u64 {
        let first = self.after(0).next();
        first.and_then(|summary| summary.id).unwrap_or(u64::MAX)
    }

    pub fn get(&self, id: u64) -> Option<&JobRecord> {
        let index = self.count_through(id).checked_sub(1)?;
        let record = &self.records[index];
        (index >= self.cleared_count && record.summary.id == Some(id)).then_some(record)
    }

    /// The jobs whose ids are above `id`, oldest first.
    pub fn after(&self, id: u64) -> impl Iterator<Item = &Summary> {
        let skipped = self.count_through(id).max(self.cleared_count);
        self.records.range(skipped..).map(|record| &record.summary)
    }

    /// The number of records whose ids are at most `id`.
    fn count_through(&self, id: u64) -> usize {
        self.records
            .partition_point(|record| record.summary.id <= Some(id))
    }

    fn forget_oldest(&mut self) {
        if let Some(oldest) = self.records.pop_front() {
            self.memory_bytes -= oldest.memory_bytes();
            self.cleared_count = self.cleared_count.saturating_sub(1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::server::printout::Printout;
    use crate::{Emulator, Options};

    #[test]
    fn large_jobs_push_old_ones_out_before_the_count_is_reached() {
        let mut history = History::new(1000);
        let printout = Printout::new(&mut Emulator::new(&Options::new()));
        let mut add = |id, length| {
            let mut record = JobRecord::new(String::new(), vec![0; length], &printout);
            record.summary.id = Some(id);
            history.add(record);
            let ids = history.after(0).filter_map(|summary| summary.id);
            ids.collect::<Vec<_>>()
        };
        assert_eq!(add(1, LARGEST_BYTES / 3), [1]);
        assert_eq!(add(2, LARGEST_BYTES / 3), [1, 2]);
        assert_eq!(add(3, LARGEST_BYTES / 2), [2, 3]);
        assert_eq!(add(4, LARGEST_BYTES + 1), [4]);
    }
}
