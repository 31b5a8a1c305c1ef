//! The jobs that are not finished, in the order in which they get the printer.

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};

use super::job::Job;

const LARGEST_BYTES: usize = 256 << 20;
/// What a job counts for besides its bytes, so that their number is bounded too.
const OVERHEAD_BYTES: usize = 4096;

/// Jobs by their place, a number that only grows.
#[derive(Debug, Default)]
pub(super) struct Queue {
    jobs: BTreeMap<u64, Job>,
    last_place: u64,
    memory_bytes: usize,
}

impl Queue {
    pub fn push(&mut self, job: Job) -> u64 {
        self.last_place += 1;
        self.memory_bytes += OVERHEAD_BYTES + job.bytes.len();
        self.jobs.insert(self.last_place, job);
        self.last_place
    }

    /// [`Job::extend`], counting the bytes.
    pub fn extend(&mut self, place: u64, bytes: &[u8]) -> Option<std::ops::Range<usize>> {
        self.memory_bytes += bytes.len();
        self[place].extend(bytes)
    }

    pub fn remove(&mut self, place: u64) -> Job {
        let job = self
            .jobs
            .remove(&place)
            .expect("places are forgotten with their jobs");
        self.memory_bytes -= OVERHEAD_BYTES + job.bytes.len();
        job
    }

    pub fn is_full(&self) -> bool {
        self.memory_bytes > LARGEST_BYTES
    }

    /// The jobs that want the printer, the one that has it included.
    pub fn in_line(&self) -> impl DoubleEndedIterator<Item = (u64, &Job)> {
        self.jobs
            .iter()
            .map(|(&place, job)| (place, job))
            .filter(|(_, job)| job.wants_printer())
    }
}

impl Index<u64> for Queue {
    type Output = Job;

    fn index(&self, place: u64) -> &Job {
        &self.jobs[&place]
    }
}

impl IndexMut<u64> for Queue {
    fn index_mut(&mut self, place: u64) -> &mut Job {
        self.jobs
            .get_mut(&place)
            .expect("places are forgotten with their jobs")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn even_empty_jobs_fill_the_queue_and_a_removed_job_frees_its_bytes() {
        let mut queue = Queue::default();
        let push = |queue: &mut Queue| queue.push(Job::new(0, ([127, 0, 0, 1], 0).into(), false));
        let places: Vec<u64> = (0..65_536).map(|_| push(&mut queue)).collect();
        assert!(!queue.is_full());
        queue.extend(places[0], b"a");
        assert!(queue.is_full());
        queue.remove(places[0]);
        push(&mut queue);
        assert!(!queue.is_full());
    }
}
