//! The words that are both the help of an error and, where the edit is certain, the message of its fix.

use rightmost_diagnostics::Diagnostic;

pub(super) const SINGLE_QUOTES: &str = "one character goes in single quotes";
pub(super) const DOUBLE_QUOTES: &str = "a string goes in double quotes";
pub(super) const ADDRESS: &str = "`&` takes the address of a variable";
pub(super) const TARGET: &str = "`*` reads what a pointer points to";
pub(super) const CALL: &str = "to call it, add `(…)`";
pub(super) const STRCPY: &str = "`strcpy` from `<string.h>` copies a string into an array";

/// A fix is shown as help too. So where a line of help holds all that a fix says, the fix takes its words and its place.
pub(super) fn say_once(diagnostic: &mut Diagnostic) {
    diagnostic.notes.retain(|note| {
        let Some(help) = note.strip_prefix("help: ") else { return true };
        let fix = diagnostic.fixes.iter_mut().find(|fix| help.contains(&fix.message));
        fix.map(|fix| help.clone_into(&mut fix.message)).is_none()
    });
}
