//! Works through a list on every core, and hands the results on in the list's order.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

pub(crate) fn for_each_in_order<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
    mut take: impl FnMut(&T, R),
) {
    // Asking for the number of cores costs more than a small receipt does.
    let worker_count = if items.len() < 2 {
        1
    } else {
        thread::available_parallelism()
            .map_or(1, usize::from)
            .min(items.len())
    };
    if worker_count == 1 {
        return items.iter().for_each(|item| take(item, work(item)));
    }
    let (next, (sender, results)) = (AtomicUsize::new(0), mpsc::sync_channel(worker_count));
    thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, worker_count) {
            let (next, work) = (&next, &work);
            scope.spawn(move || {
                let claimed = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                claimed
                    .map_while(|index| Some((index, items.get(index)?)))
                    .all(|(index, item)| sender.send((index, work(item))).is_ok())
            });
        }
        let (mut early, mut due) = (BTreeMap::new(), 0);
        for (index, result) in results {
            early.insert(index, result);
            while let Some(result) = early.remove(&due) {
                take(&items[due], result);
                due += 1;
            }
        }
    });
}
