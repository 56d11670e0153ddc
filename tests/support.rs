//! Running the command, and building languages from text.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, thread};

use proptest::test_runner::{Config, RngSeed};
use rightmost_diagnostics::Source;
use rightmost_parsergen::{Loader, lr};
use rightmost_runtime::Language;

pub(crate) const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// What a run of the command printed, and how it ended.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub(crate) code: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

/// The command, to be run in the root of the repository.
pub(crate) fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rightmost"));
    command.current_dir(ROOT).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command
}

pub(crate) fn rightmost(args: &[&str]) -> Run {
    rightmost_with_input(args, "")
}

pub(crate) fn rightmost_with_input(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(command().args(args), input.as_ref())
}

pub(crate) fn run(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        // The command may end without reading its input.
        scope.spawn(move || drop(stdin.write_all(input)));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code().expect("not killed"), stdout: text(output.stdout), stderr: text(output.stderr) }
}

/// The files of a folder of the repository that have an extension, in order, as paths from its root.
pub(crate) fn files_in(folder: &str, extension: &str) -> Vec<String> {
    let names =
        fs::read_dir(Path::new(ROOT).join(folder)).unwrap().map(|entry| PathBuf::from(entry.unwrap().file_name()));
    let mut paths: Vec<_> = names
        .filter(|name| name.extension().is_some_and(|own| own == extension))
        .map(|name| format!("{folder}/{}", name.display()))
        .collect();
    paths.sort();
    assert!(!paths.is_empty(), "no .{extension} files in {folder}");
    paths
}

/// The language of a grammar's text, built in memory.
pub(crate) fn language(grammar: &str) -> Language {
    let loader = Loader::new().built_ins(rightmost_frontend::BUILT_IN);
    let definition = loader.load(Source::new("test.grammar", grammar), Path::new(ROOT)).unwrap();
    definition.compile(lr::Method::Lalr).unwrap().into_language()
}

/// The settings of a property test: the same cases on every run.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
