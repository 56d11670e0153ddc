//! End-to-end tests: the command as a user runs it, and the crates chained together.

mod c_programs;
mod command_line;
mod documentation;
mod dumps;
mod expressions;
mod extensions;
mod grammar_check;
mod patterns_and_pages;
mod shell;
mod support;
mod tuned_paths;
mod workbench;
