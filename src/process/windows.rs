//! A command and all that it starts, as a tree of processes. Once the command has ended, a child shows only by holding
//! a pipe open.

use std::cell::Cell;
use std::io;
use std::process::{Child, Command, ExitStatus};
use std::time::Duration;

/// The top four bits of an exit code that stands for an exception, such as an access violation.
const EXCEPTION: u32 = 0xC;

/// Dropping it ends its processes.
pub(super) struct Group {
    /// `None` once it has ended, when its id may go to another process.
    leader: Cell<Option<u32>>,
}

impl Group {
    pub(super) fn spawn(command: &mut Command) -> io::Result<(Child, Self)> {
        let child = command.spawn()?;
        let leader = Cell::new(Some(child.id()));
        Ok((child, Self { leader }))
    }

    /// For use once the leader's status is taken.
    pub(super) fn empties_within(&self, _: Duration) -> bool {
        self.leader.set(None);
        true
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        if let Some(leader) = self.leader.get() {
            let _ = Command::new("taskkill").args(["/F", "/T", "/PID", &leader.to_string()]).output();
        }
    }
}

/// The exit code, or the exception that ended the process.
pub(super) fn exit_code(status: ExitStatus) -> Result<i32, String> {
    status.code().filter(|code| code.cast_unsigned() >> 28 != EXCEPTION).ok_or_else(|| status.to_string())
}
