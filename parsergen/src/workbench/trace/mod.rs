//! Traces: each step of a parse, as a course asks for it by hand.
//!
//! Predictive, backtracking and shift-reduce parsers all give one [`Trace`] type, so a view is written once.
//!
//! ```
//! use rightmost_parsergen::ll;
//! use rightmost_parsergen::notation::textbook;
//! use rightmost_parsergen::trace::{self, Input};
//!
//! let grammar = textbook::read("S -> a S | b").0.unwrap();
//! let trace = trace::predictive(&ll::Table::new(&grammar, 1).unwrap(), &Input::split(&grammar, "ab").unwrap());
//! let actions: Vec<_> = trace.steps.iter().map(|step| trace.describe(step.action)).collect();
//! assert_eq!(actions, ["predict S → a S", "match a", "predict S → b", "match b", "accept"]);
//! ```

mod backtracking;
mod input;
mod model;
mod predictive;
mod recorder;
mod repair;
mod run;
mod shift_reduce;

pub use backtracking::backtracking;
pub use input::Input;
pub use model::{Action, Cell, Entry, Outcome, Step, Strategy, Trace};
pub use predictive::predictive;
pub use shift_reduce::shift_reduce;
