//! The checker: what C asks of a program beyond its grammar.
//!
//! C declares before it uses, so one walk over the tree, in the order of the text, does it all. The walk is a
//! [`Checker`]. It reads the nodes, and asks its parts: `names` for scopes and linkage, `rules` for types, `flow` for
//! jumps, and `undeclared` for a name that is not found. Each part keeps its state to itself, and none sees the walk.
//!
//! Whatever is found wrong gets the type `Type::UNKNOWN`, which fits everywhere: so one mistake is one error.

// The walk.
mod checker;
mod declarations;
mod expressions;
mod fixes;
mod foreign;
mod gnu;
mod pieces;
mod statements;

// Its parts.
mod damage;
mod declared_name;
mod flow;
mod help;
mod names;
mod notes;
mod operand;
mod report;
mod rules;
mod setting;
mod undeclared;

use std::sync::OnceLock;
use std::thread;

use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::Parse;

use checker::Checker;
use damage::Damage;
use names::Names;
use notes::Recorder;
pub(crate) use pieces::{Piece, are_faultless};
use setting::Setting;
pub(crate) use setting::Unit;

use crate::analysis::{Analysis, Record};
use crate::options::within_limit;
use crate::types::Types;

/// How deep a walk may nest on the caller's stack.
const SHALLOW: usize = 48;

/// A program that nests deeper is checked again on a thread of its own, with a stack for each of these depths in turn.
const DEEP: [usize; 3] = [2_000, 32_000, 125_000];

/// The stack that one level of nesting may take: nearly twice the most that an unoptimised build does.
/// Only what is used of it takes memory.
const BYTES_PER_LEVEL: usize = 8 << 10;

/// Checks the names, control flow and types of a program, and returns at most `max_errors` errors, with any
/// warnings, in the order of the text. The errors that are already in `parse` are not among them.
///
/// `parse` comes from [`c::language`](crate::c::language), or from an extension that is
/// [aligned with](rightmost_runtime::Language::aligned_with) it. Nothing is said of what a syntax error may have caused.
///
/// ```
/// use rightmost_frontend::{c, check};
///
/// let parse = c::parse("int main(void) { return count; }");
/// assert_eq!(check(&parse, 20)[0].message, "`count` is not declared");
/// ```
pub fn check(parse: &Parse<'_>, max_errors: usize) -> Vec<Diagnostic> {
    check_unit(parse, None, max_errors)
}

/// As [`check`], with all that it finds out: types, conversions, constants, and what each name refers to.
///
/// Errors of names and types do not stop it. A parse that was cut short is analysed up to the item where that happened.
pub fn analyze(parse: &Parse<'_>, max_errors: usize) -> Analysis {
    let mut analysis = analyze_unit(parse, None);
    analysis.diagnostics = within_limit(analysis.diagnostics, max_errors);
    analysis
}

/// With a unit, the parse is one of `c17`.
pub(crate) fn check_unit(parse: &Parse<'_>, unit: Option<Unit<'_>>, max_errors: usize) -> Vec<Diagnostic> {
    walk(parse, unit, max_errors, || None).0
}

pub(crate) fn analyze_unit(parse: &Parse<'_>, unit: Option<Unit<'_>>) -> Analysis {
    let (diagnostics, analysis) = walk(parse, unit, usize::MAX, || Some(Box::default()));
    let mut analysis = analysis.unwrap_or_else(|| Record::default().finish(Types::new(), ""));
    analysis.diagnostics = diagnostics;
    analysis
}

/// The one walk behind both. There is an analysis only if there is a record to make it of.
fn walk(
    parse: &Parse<'_>,
    unit: Option<Unit<'_>>,
    max_errors: usize,
    record: fn() -> Option<Box<Record>>,
) -> (Vec<Diagnostic>, Option<Analysis>) {
    let damage = Damage::of(parse, unit);
    let extensions = OnceLock::new();
    let setting = Setting::new(&parse.tree, unit, &extensions);
    let walk = |max_depth| {
        let known = (Names::new(setting, &damage), Types::new());
        Checker::new(setting, &damage, max_errors, Recorder::new(record()), max_depth, known).program()
    };
    let mut result = walk(SHALLOW);
    for max_depth in DEEP {
        if result.0.is_too_deep() {
            result = on_own_stack(max_depth * BYTES_PER_LEVEL, || walk(max_depth)).unwrap_or(result);
        }
    }
    (result.0.finish(), result.1)
}

/// `None` if the system has no such stack to give.
fn on_own_stack<T: Send>(bytes: usize, work: impl FnOnce() -> T + Send) -> Option<T> {
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(bytes).spawn_scoped(scope, work).ok()?;
        Some(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}
