//! Work on many small files at once, since most of its time is spent waiting for the disk.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::Error;

/// More threads than this only wait for the lock of the folder.
const MOST_THREADS: usize = 8;
/// Starting a thread costs about as much as this many files.
const FILES_PER_THREAD: usize = 8;

/// Calls `work` with each index below `count`, until one fails.
pub(super) fn try_each(
    count: usize,
    work: impl Fn(usize) -> Result<(), Error> + Sync,
) -> Result<(), Error> {
    let next = AtomicUsize::new(0);
    let take = || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < count);
    let drain = || {
        let done = std::iter::from_fn(take).try_for_each(&work);
        done.inspect_err(|_| next.store(count, Ordering::Relaxed))
    };
    thread::scope(|scope| {
        // If no thread can be started, this one does it all.
        let others: Vec<_> = (1..MOST_THREADS.min(count / FILES_PER_THREAD))
            .filter_map(|_| thread::Builder::new().spawn_scoped(scope, drain).ok())
            .collect();
        others.into_iter().fold(drain(), |done, other| {
            done.and(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    })
}
