//! Many files on as many threads as the system gives, with the results in the order of the files.

use std::num::NonZeroUsize;
use std::sync::{OnceLock, mpsc};
use std::{env, io, thread};

use rayon::prelude::*;
use rayon::{ThreadBuilder, ThreadPoolBuilder};

/// How many results may wait in memory for their turn.
const BATCH_SIZE: usize = 64;

/// The address space that is set aside for each thread: glibc maps this much for a moment, to give it a heap of its own.
#[cfg(unix)]
const BYTES_PER_THREAD: u64 = 128 << 20;

/// Runs `work` on each item, and hands the results to `take` in order until it fails.
pub(crate) fn for_each_in_order<T: Sync, R: Send, E>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
    mut take: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    items.chunks(BATCH_SIZE).try_for_each(|batch| map(batch, &work).into_iter().try_for_each(&mut take))
}

/// The result of `work` for each item.
pub(crate) fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    if items.len() > 1 && start_threads(None) {
        items.par_iter().with_max_len(1).map(&work).collect()
    } else {
        items.iter().map(work).collect()
    }
}

/// Starts the threads at the first call, by default one for each core, and says whether there are any.
pub(crate) fn start_threads(jobs: Option<NonZeroUsize>) -> bool {
    static HAS_THREADS: OnceLock<bool> = OnceLock::new();
    *HAS_THREADS.get_or_init(|| {
        // Rayon's pool cannot be built a second time after a refusal, so the threads are got first.
        let mut threads: Vec<_> = (0..thread_count(jobs)).map_while(|_| waiting_thread().ok()).collect();
        let pool = ThreadPoolBuilder::new().num_threads(threads.len());
        let has_several = threads.len() > 1;
        let hand_over = |worker| threads.pop().and_then(|it| it.send(worker).ok()).ok_or(io::ErrorKind::Other.into());
        has_several && pool.spawn_handler(hand_over).build_global().is_ok()
    })
}

/// How many threads each of some items may use: all for one, since several keep the cores busy as it is.
pub(crate) fn threads_for_each(items: usize) -> usize {
    if items == 1 { thread_count(None) } else { 1 }
}

fn thread_count(jobs: Option<NonZeroUsize>) -> usize {
    let asked = jobs.or_else(|| env::var("RAYON_NUM_THREADS").ok()?.parse().ok());
    asked.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get).min(room_for_threads())
}

/// A thread that runs the worker that it is sent.
fn waiting_thread() -> io::Result<mpsc::Sender<ThreadBuilder>> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || receiver.recv().map(ThreadBuilder::run))?;
    Ok(sender)
}

/// Under `ulimit -v` or `-d`, threads that the system would still give could leave no memory for the work.
fn room_for_threads() -> usize {
    #[cfg(unix)]
    {
        use rustix::process::{Resource, getrlimit};
        if let Some(bytes) = [Resource::As, Resource::Data].into_iter().filter_map(|it| getrlimit(it).current).min() {
            return usize::try_from(bytes / BYTES_PER_THREAD).unwrap_or(usize::MAX).min(rayon::max_num_threads());
        }
    }
    rayon::max_num_threads()
}
