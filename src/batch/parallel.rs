//! Works through a list on every core, and hands the results on in the list's order.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

/// Calls `work` for each item on some thread, and `take` with each result on this one.
pub(crate) fn for_each_in_order<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
    mut take: impl FnMut(R),
) {
    let worker_count = worker_count(items.len());
    if worker_count == 1 {
        for item in items {
            take(work(item));
        }
        return;
    }

    let next_index = AtomicUsize::new(0);
    let (sender, receiver) = mpsc::sync_channel(worker_count);
    let run_worker = |sender: mpsc::SyncSender<(usize, R)>| {
        loop {
            let index = next_index.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index) else {
                break;
            };
            if sender.send((index, work(item))).is_err() {
                break;
            }
        }
    };
    thread::scope(|scope| {
        // The workers own every sender, so the channel closes when the last of them ends.
        for sender in std::iter::repeat_n(sender, worker_count) {
            scope.spawn(|| run_worker(sender));
        }

        let mut finished_early = BTreeMap::new();
        let mut due_index = 0;
        for (index, result) in receiver {
            finished_early.insert(index, result);
            while let Some(result) = finished_early.remove(&due_index) {
                take(result);
                due_index += 1;
            }
        }
    });
}

fn worker_count(item_count: usize) -> usize {
    // Asking the system for the number of cores costs more than drawing a small receipt does.
    if item_count < 2 {
        return 1;
    }
    let core_count = thread::available_parallelism().map_or(1, usize::from);
    core_count.min(item_count)
}
