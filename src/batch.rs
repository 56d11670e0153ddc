//! Many files on all cores, with the results in the order of the files.

use rayon::prelude::*;

/// How many results may wait in memory for their turn.
const BATCH_SIZE: usize = 64;

/// Runs `work` on each item, and hands the results to `take` in order until it fails.
pub(crate) fn for_each_in_order<T: Sync, R: Send, E>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
    mut take: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    if let [only] = items {
        return take(work(only));
    }
    for batch in items.chunks(BATCH_SIZE) {
        let results: Vec<R> = batch.par_iter().map(&work).collect();
        results.into_iter().try_for_each(&mut take)?;
    }
    Ok(())
}
