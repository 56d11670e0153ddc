//! Runs every `console` example of the README and the manual, and checks the files that they quote.
//!
//! In an example, `$ ` starts a command and the lines after it are what it prints; a line `...` stands for any lines.
//! `BLESS_DOCS=1` rewrites each output that differs and has no `...`.
//!
//! A fence whose info string ends in `from PATH` must quote that file, with the same use of `...`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::shell::Shell;
use crate::support::ROOT;

const GAP: &str = "...";

#[test]
fn the_examples_print_what_the_pages_say() {
    let mut pages = vec![Path::new(ROOT).join("README.md")];
    collect_pages(&Path::new(ROOT).join("docs"), &mut pages);
    let checked: Vec<Page> = pages.iter().map(|path| Page::check(path)).collect();
    let faults: String = checked.iter().flat_map(|page| page.faults.clone()).collect();
    assert!(faults.is_empty(), "{faults}");
    assert!(checked.iter().map(|page| page.commands).sum::<usize>() > 0, "the examples were not found");
}

#[test]
fn a_gap_stands_for_any_lines_and_nothing_else_does() {
    assert!(matches(&["a", GAP, "d", GAP], &["a", "b", "c", "d"]));
    assert!(!matches(&["a", GAP, "c"], &["a", "b", "c", "d"]));
    assert!(!matches(&["a"], &["a", "b"]));
    assert!(!matches(&["a", "b"], &["a"]));
}

fn collect_pages(folder: &Path, pages: &mut Vec<PathBuf>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            collect_pages(&path, pages);
        } else if path.extension().is_some_and(|extension| extension == "md") {
            pages.push(path);
        }
    }
}

#[derive(Default)]
struct Page {
    name: String,
    /// Made for the first example, and shared by the rest.
    shell: Option<Shell>,
    commands: usize,
    faults: Vec<String>,
    /// The page with the real outputs in it.
    blessed: Vec<String>,
}

impl Page {
    fn check(path: &Path) -> Self {
        let text = fs::read_to_string(path).unwrap();
        let mut page = Page { name: path.strip_prefix(ROOT).unwrap().display().to_string(), ..Page::default() };
        let mut lines = text.lines();
        while let Some(line) = lines.next() {
            page.blessed.push(line.to_owned());
            let info = line.trim_start_matches('`');
            let fence = &line[..line.len() - info.len()];
            if fence.len() >= 3 {
                page.block(info, &lines.by_ref().take_while(|&line| line != fence).collect::<Vec<_>>());
                page.blessed.push(fence.to_owned());
            }
        }
        if env::var_os("BLESS_DOCS").is_some() && !page.faults.is_empty() {
            fs::write(path, page.blessed.join("\n") + "\n").unwrap();
        }
        page
    }

    fn block(&mut self, info: &str, lines: &[&str]) {
        if info == "console" {
            return lines.chunk_by(|_, next| !next.starts_with("$ ")).for_each(|example| self.example(example));
        }
        if let Some((_, path)) = info.split_once(" from ") {
            let file = fs::read_to_string(Path::new(ROOT).join(path)).unwrap_or_default();
            let quotation: Vec<&str> = [GAP].iter().chain(lines).chain(&[GAP]).map(|line| line.trim()).collect();
            if !matches(&quotation, &file.lines().map(str::trim).collect::<Vec<_>>()) {
                self.faults.push(format!("\n{}: this is not in {path}:\n{}\n", self.name, lines.join("\n")));
            }
        }
        self.blessed.extend(lines.iter().map(|&line| line.to_owned()));
    }

    fn example(&mut self, lines: &[&str]) {
        let continued = lines.iter().take_while(|line| line.ends_with(" \\")).count();
        let (command, expected) = lines.split_at(lines.len().min(continued + 1));
        let shell = self.shell.get_or_insert_with(Shell::new);
        let output = match command.join("\n").strip_prefix("$ ") {
            Some(line) => shell.execute(&line.replace("\\\n", "")).unwrap_or_else(|fault| format!("[{fault}]")),
            None => "[an example starts with `$ `]".to_owned(),
        };
        let actual: Vec<&str> = output.lines().map(str::trim_end).collect();
        let actual = without_last_blanks(&actual);
        let is_right = matches(without_last_blanks(expected), actual);
        if !is_right {
            let (expected, actual) = (expected.join("\n") + "\n", actual.join("\n") + "\n");
            let diff =
                similar::TextDiff::from_lines(&expected, &actual).unified_diff().header("page", "run").to_string();
            self.faults.push(format!("\n{}: {}\n{diff}", self.name, command.join("\n")));
        }
        let kept = if is_right || expected.iter().any(|line| line.trim() == GAP) { expected } else { actual };
        self.blessed.extend(command.iter().chain(kept).map(|&line| line.to_owned()));
        self.commands += 1;
    }
}

fn without_last_blanks<'a>(lines: &'a [&'a str]) -> &'a [&'a str] {
    &lines[..lines.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1)]
}

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected {
        [] => actual.is_empty(),
        [gap, rest @ ..] if gap.trim() == GAP => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        [line, rest @ ..] => actual.first() == Some(&line.trim_end()) && matches(rest, &actual[1..]),
    }
}
