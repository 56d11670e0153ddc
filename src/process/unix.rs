//! A command and all that it starts, as a process group.

use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::time::{Duration, Instant};
use std::{io, thread};

use rustix::process::{Pid, Signal, WaitOptions, kill_process_group, test_kill_process_group, waitpgid};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::{emulate_default_handler, signal_name};

const POLL: Duration = Duration::from_millis(2);
/// How long a killed group is waited for.
const DYING: Duration = Duration::from_millis(200);

/// The groups that are running. Ctrl-C reaches only the terminal's own group, so it must be passed on to these.
static LIVE: Mutex<Vec<Pid>> = Mutex::new(Vec::new());

/// Dropping it ends its processes.
pub(super) struct Group(Pid);

impl Group {
    pub(super) fn spawn(command: &mut Command) -> io::Result<(Child, Self)> {
        static PREPARED: Once = Once::new();
        PREPARED.call_once(prepare);
        let mut live = live();
        let child = command.process_group(0).spawn()?;
        let leader = Pid::from_child(&child);
        live.push(leader);
        Ok((child, Self(leader)))
    }

    /// For use once the leader's status is taken, or is not wanted.
    pub(super) fn empties_within(&self, limit: Duration) -> bool {
        let started = Instant::now();
        loop {
            while let Ok(Some(_)) = waitpgid(self.0, WaitOptions::NOHANG) {}
            let is_empty = test_kill_process_group(self.0).is_err();
            if is_empty || started.elapsed() >= limit {
                return is_empty;
            }
            thread::sleep(POLL);
        }
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        if kill_process_group(self.0, Signal::KILL).is_ok() {
            self.empties_within(DYING);
        }
        live().retain(|&leader| leader != self.0);
    }
}

/// The exit code, or the signal that ended the process.
pub(super) fn exit_code(status: ExitStatus) -> Result<i32, String> {
    status.code().ok_or_else(|| status.signal().and_then(signal_name).map_or(status.to_string(), str::to_owned))
}

fn live() -> MutexGuard<'static, Vec<Pid>> {
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Commands still run if any of this is refused.
fn prepare() {
    // In a container there may be no process that reaps orphans, and a dead one would stay in its group for ever.
    #[cfg(target_os = "linux")]
    let _ = rustix::process::set_child_subreaper(Some(rustix::process::getpid()));
    let Ok(mut signals) = Signals::new([SIGINT, SIGTERM]) else { return };
    let _ = thread::Builder::new().spawn(move || {
        for signal in signals.forever() {
            // The lock is kept to the end, so that no other command starts.
            let live = live();
            for &leader in live.iter() {
                let _ = kill_process_group(leader, Signal::KILL);
            }
            let _ = emulate_default_handler(signal);
        }
    });
}
