//! End-to-end tests: the command as a user runs it, and the crates chained together.

mod c_programs;
mod command_line;
mod comparisons;
mod documentation;
mod dumps;
mod editor;
mod explanations;
mod expressions;
mod extensions;
mod folder;
mod golden;
#[cfg(unix)]
mod golden_commands;
mod golden_levels;
mod grading;
mod grammar_check;
mod includes;
mod indentation;
mod limits;
mod meanings;
mod patterns_and_pages;
mod projects;
mod recovery;
mod released;
mod saved_files;
mod scanners;
mod shell;
mod support;
mod tuned_paths;
mod workbench;
mod yacc_files;
