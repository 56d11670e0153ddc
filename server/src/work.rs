//! Work on threads of its own, so that neither a slow grammar nor a panic stops the main loop.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::thread;

use crate::built_ins::BuiltIns;
use crate::client::Client;
use crate::snapshot::Snapshot;

/// Twice what the command has on its main thread.
const STACK_SIZE: usize = 16 << 20;

/// What lasts from `initialize` to the end.
pub(crate) struct Session {
    pub(crate) client: Client,
    pub(crate) built_ins: BuiltIns,
}

/// All that a piece of work sees of the server.
#[derive(Clone)]
pub(crate) struct World {
    pub(crate) session: Arc<Session>,
    pub(crate) files: Arc<Snapshot>,
}

/// Hands the result of `work` to `done`, exactly once. It is `None` if the work panics, or gets no thread.
pub(crate) fn spawn<T: 'static>(
    work: impl FnOnce() -> T + Send + 'static,
    done: impl Fn(Option<T>) + Clone + Send + 'static,
) {
    let on_thread = done.clone();
    if thread::Builder::new().stack_size(STACK_SIZE).spawn(move || on_thread(guarded(work))).is_err() {
        done(None);
    }
}

/// `None` if the work panics. It shares only values that never change, so none is left half made.
pub(crate) fn guarded<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    #[test]
    fn a_panic_is_an_outcome_like_another() {
        let (sender, outcomes) = mpsc::channel();
        let done = move |outcome| sender.send(outcome).unwrap();
        super::spawn(|| panic!("on purpose"), done.clone());
        assert_eq!(outcomes.recv(), Ok(None));
        super::spawn(|| 7, done);
        assert_eq!(outcomes.recv(), Ok(Some(7)));
    }
}
