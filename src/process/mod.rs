//! Running a command that cannot be trusted to end, to stop printing, or to take its children with it.
//!
//! One thread waits for the command and one reads each pipe. They report over a channel, so that this thread is never
//! stuck in a call that the command can keep from returning.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "windows.rs")]
mod group;

use std::io::{self, Read};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};
use std::{fmt, thread};

use group::Group;

use crate::deadline;

/// The most bytes that a command may print on each stream.
const MAX_OUTPUT: usize = 16 << 20;

/// How long a command's children may outlive it.
const GRACE: Duration = Duration::from_secs(1);

/// What a command printed, and its exit status if it ended well.
pub(crate) struct Run {
    pub(crate) ending: Result<i32, Mishap>,
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: Vec<u8>,
}

/// It displays as the end of a sentence that starts with "the command".
pub(crate) enum Mishap {
    Overran(Duration),
    Flooded,
    /// With its cause, as the system names it.
    Crashed(String),
    LeftChildren,
}

enum Event {
    Exit(io::Result<ExitStatus>),
    Stdout(Vec<u8>),
    Stderr(Vec<u8>),
}

/// What is known of a command so far. A stream is `Some` once it is closed, or too long.
struct Watch {
    events: Receiver<Event>,
    exit: Option<io::Result<ExitStatus>>,
    stdout: Option<Vec<u8>>,
    stderr: Option<Vec<u8>>,
}

/// Runs a command, and ends all that it has started. Fails if it cannot start.
pub(crate) fn run(command: &mut Command, limit: Duration) -> io::Result<Run> {
    let (mut child, group) = Group::spawn(command.stdout(Stdio::piped()).stderr(Stdio::piped()))?;
    let (sender, events) = mpsc::channel();
    let (stdout, stderr) = (child.stdout.take(), child.stderr.take());
    report(&sender, move || Event::Exit(child.wait()))?;
    report(&sender, move || Event::Stdout(drain(stdout)))?;
    report(&sender, move || Event::Stderr(drain(stderr)))?;

    let mut watch = Watch { events, exit: None, stdout: None, stderr: None };
    watch.until(limit, |watch| watch.exit.is_some() || watch.is_flooded());
    let status = watch.exit.take().transpose()?;
    // A child that has left the group shows only by holding a pipe open.
    let has_children = status.is_some() && !(group.empties_within(GRACE) && watch.until(GRACE, Watch::is_drained));
    drop(group);
    watch.until(GRACE, Watch::is_drained);
    let ending = match status.map(group::exit_code) {
        _ if watch.is_flooded() => Err(Mishap::Flooded),
        None => Err(Mishap::Overran(limit)),
        Some(Err(cause)) => Err(Mishap::Crashed(cause)),
        Some(Ok(_)) if has_children => Err(Mishap::LeftChildren),
        Some(Ok(code)) => Ok(code),
    };
    Ok(Run { ending, stdout: watch.stdout.unwrap_or_default(), stderr: watch.stderr.unwrap_or_default() })
}

fn report(sender: &Sender<Event>, wait: impl FnOnce() -> Event + Send + 'static) -> io::Result<()> {
    let sender = sender.clone();
    thread::Builder::new().spawn(move || drop(sender.send(wait()))).map(drop)
}

fn drain(pipe: Option<impl Read>) -> Vec<u8> {
    let mut bytes = Vec::new();
    if let Some(pipe) = pipe {
        // A pipe that breaks has no more to give.
        let _ = pipe.take(MAX_OUTPUT as u64 + 1).read_to_end(&mut bytes);
    }
    bytes
}

impl Watch {
    /// Takes events until the condition holds, which it returns, or the time is up.
    fn until(&mut self, limit: Duration, holds: fn(&Self) -> bool) -> bool {
        let started = Instant::now();
        while !holds(self) {
            match self.events.recv_timeout(limit.saturating_sub(started.elapsed())) {
                Ok(Event::Exit(status)) => self.exit = Some(status),
                Ok(Event::Stdout(bytes)) => self.stdout = Some(bytes),
                Ok(Event::Stderr(bytes)) => self.stderr = Some(bytes),
                Err(_) => return false,
            }
        }
        true
    }

    fn is_drained(&self) -> bool {
        self.stdout.is_some() && self.stderr.is_some()
    }

    fn is_flooded(&self) -> bool {
        self.stdout.iter().chain(&self.stderr).any(|bytes| bytes.len() > MAX_OUTPUT)
    }
}

impl fmt::Display for Mishap {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Mishap::Overran(limit) => formatter.write_str(&deadline::overrun(*limit)),
            Mishap::Flooded => write!(formatter, "prints more than {} MiB", MAX_OUTPUT >> 20),
            Mishap::Crashed(cause) => write!(formatter, "crashes with {cause}"),
            Mishap::LeftChildren => formatter.write_str("leaves a process running"),
        }
    }
}
