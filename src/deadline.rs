//! Work on somebody else's grammar, which may neither hold up nor bring down the rest of a run.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// Does the work on a thread of its own. The error ends a sentence: "takes more than 2 s".
///
/// A thread cannot be ended, so one that is late is left to run into its budget of steps, or to end with the process.
pub(crate) fn within<T: Send + 'static>(
    limit: Option<Duration>,
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T, String> {
    let Some(limit) = limit else { return Ok(work()) };
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new()
        .spawn(move || drop(sender.send(work())))
        .map_err(|error| format!("gets no thread: {error}"))?;
    receiver.recv_timeout(limit).map_err(|error| match error {
        RecvTimeoutError::Timeout => overrun(limit),
        RecvTimeoutError::Disconnected => "meets a fault in rightmost itself".to_owned(),
    })
}

pub(crate) fn overrun(limit: Duration) -> String {
    format!("takes more than {} s", limit.as_secs_f64())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_that_never_ends_or_panics_is_given_up() {
        let (_kept, never) = mpsc::channel::<()>();
        let late = within(Some(Duration::from_millis(10)), move || never.recv().is_ok());
        assert_eq!(late, Err("takes more than 0.01 s".to_owned()));
        let broken = within::<()>(Some(Duration::MAX), || panic!("on purpose"));
        assert_eq!(broken, Err("meets a fault in rightmost itself".to_owned()));
    }
}
