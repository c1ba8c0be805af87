//! For a long test, which would leave the other cores idle when the short ones have ended.

use std::sync::Mutex;
use std::thread;

/// Runs `test` on each item, on all cores.
pub fn for_each<T>(items: impl Iterator<Item = T> + Send, test: impl Fn(T) + Sync) {
    let items = Mutex::new(items);
    let next = || items.lock().unwrap().next();
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| std::iter::from_fn(next).for_each(&test));
        }
    });
}
