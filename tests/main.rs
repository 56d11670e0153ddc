//! End-to-end tests: the command as a user runs it, and the crates chained together.

mod command_line;
mod dumps;
mod expressions;
mod support;
mod tuned_paths;
