//! Showing long work on a terminal.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use rightmost_diagnostics::Diagnostic;
use rightmost_parsergen::grammar::Grammar;
use rightmost_parsergen::ll;
use rightmost_parsergen::lr::{Automaton, Method};

/// Work that is done sooner than this shows nothing.
const PATIENCE: Duration = Duration::from_millis(300);
const TICK: Duration = Duration::from_millis(100);

/// Builds an automaton. If that is slow and standard error is a terminal, a spinner counts the states meanwhile.
pub(crate) fn build_automaton(grammar: &Grammar, method: Method) -> Result<Automaton, Diagnostic> {
    let started = Instant::now();
    let mut spinner = None;
    let automaton = Automaton::build_with_progress(grammar, method, &mut |states| {
        if started.elapsed() > PATIENCE {
            let spinner = spinner.get_or_insert_with(ProgressBar::new_spinner);
            spinner.set_message(format!("building the {method} automaton: {states} states"));
            spinner.tick();
        }
    });
    spinner.iter().for_each(ProgressBar::finish_and_clear);
    automaton
}

pub(crate) fn build_ll_table(grammar: &Grammar, k: usize) -> Result<ll::Table, Diagnostic> {
    during(&format!("building the LL({k}) table"), || ll::Table::new(grammar, k))
}

/// Does some work, which must print nothing. If it is slow and standard error is a terminal, a spinner names it meanwhile.
pub(crate) fn during<T>(activity: &str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    thread::scope(|scope| {
        // Nothing is sent: the watcher learns that the work is done when the sender is dropped.
        let (_working, done) = mpsc::channel::<()>();
        let watch = move || {
            let is_busy_after = |time| done.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            if is_busy_after(PATIENCE) {
                let spinner = ProgressBar::new_spinner().with_message(activity.to_owned());
                spinner.tick();
                while is_busy_after(TICK) {
                    spinner.tick();
                }
                spinner.finish_and_clear();
            }
        };
        // With no thread to spare, there is no spinner.
        let _ = thread::Builder::new().spawn_scoped(scope, watch);
        work()
    })
}

/// A bar that counts up to `total` things, and is drawn only if standard error is a terminal.
pub(crate) fn bar(activity: &'static str, total: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}, {eta} left");
    ProgressBar::new(total as u64).with_message(activity).with_style(style.unwrap_or(ProgressStyle::default_bar()))
}
