//! `rightmost explain`, and the pages of `docs/errors/` that it prints from.
//!
//! Under a code's heading, the first fence that is not ```` ```file NAME ```` is an example that must give that code.
//! Its info string is a language, and then the command's arguments if they are not the usual ones. `«3×text»` in an
//! example stands for the text three times, with `{n}` in it counting from 0.

use std::collections::BTreeSet;
use std::fs;

use rightmost_diagnostics::Code;
use tempfile::TempDir;

use crate::support::{ROOT, command, files_in, rightmost, run};

struct Fence {
    info: String,
    text: String,
}

fn sections() -> Vec<(Code, Vec<Fence>)> {
    let mut sections: Vec<(Code, Vec<Fence>)> = Vec::new();
    for page in files_in("docs/errors", "md") {
        let page = fs::read_to_string(format!("{ROOT}/{page}")).unwrap();
        let mut lines = page.lines();
        let mut is_in_section = false;
        while let Some(line) = lines.next() {
            if let Some(heading) = line.strip_prefix("## ") {
                let code = heading.split(':').next().and_then(|code| code.parse().ok());
                is_in_section = code.is_some();
                sections.extend(code.map(|code| (code, Vec::new())));
            } else if let Some(info) = line.strip_prefix("```") {
                let text = lines.by_ref().take_while(|line| *line != "```").flat_map(|line| [line, "\n"]).collect();
                if let Some((_, fences)) = sections.last_mut().filter(|_| is_in_section) {
                    fences.push(Fence { info: info.to_owned(), text });
                }
            }
        }
    }
    sections
}

fn expanded(text: &str) -> String {
    let Some((before, rest)) = text.split_once('«') else { return text.to_owned() };
    let (repetition, after) = rest.split_once('»').unwrap();
    let (count, piece) = repetition.split_once('×').unwrap();
    let pieces: String = (0..count.parse().unwrap()).map(|n: usize| piece.replace("{n}", &n.to_string())).collect();
    [before, &pieces, &expanded(after)].concat()
}

/// What the command prints on standard error for a section's example.
fn diagnostics_of(fences: &[Fence]) -> Option<String> {
    let folder = TempDir::new().unwrap();
    let save = |name: &str, text: &str| fs::write(folder.path().join(name), expanded(text)).unwrap();
    let (files, others): (Vec<_>, Vec<_>) = fences.iter().partition(|fence| fence.info.starts_with("file "));
    files.iter().for_each(|file| save(&file.info["file ".len()..], &file.text));
    let example = others.first()?;
    let (language, arguments) = example.info.split_once(' ').unwrap_or((&example.info, ""));
    let (usual, file) = match language {
        "c" => ("check", Some("example.c")),
        "grammar" => ("grammar check", Some("example.grammar")),
        "textbook" => ("grammar check", Some("example.txt")),
        "yacc" => ("grammar check", Some("example.y")),
        "pattern" => ("regex", None),
        _ => return None,
    };
    file.inspect(|file| save(file, &example.text));
    let mut command = command();
    command.current_dir(folder.path()).args(["--error-format", "short"]);
    command.args(if arguments.is_empty() { usual } else { arguments }.split_whitespace());
    command.arg("--").arg(file.map_or_else(|| expanded(example.text.trim_end()), str::to_owned));
    Some(run(&mut command, b"").stderr)
}

#[test]
fn every_code_is_explained_once() {
    let crates = [
        rightmost_runtime::codes::ALL,
        rightmost_lexer::codes::ALL,
        rightmost_parsergen::codes::ALL,
        rightmost_frontend::codes::ALL,
        rightmost_pipeline::codes::ALL,
    ];
    let after_the_word_code =
        |grammar: &'static str| grammar.split(" code ").filter_map(|rest| rest.get(..5)?.parse().ok());
    let in_grammars = rightmost_frontend::BUILT_IN.iter().flat_map(|&(_, grammar)| after_the_word_code(grammar));
    let codes: BTreeSet<Code> = crates.concat().into_iter().chain(in_grammars).collect();
    let listing = rightmost(&["explain"]).stdout;
    let listed: Vec<_> = listing.lines().map(|line| &line[..5]).collect();
    assert_eq!(listed, codes.iter().map(Code::to_string).collect::<Vec<_>>());
}

#[test]
fn every_example_gives_its_code() {
    let mut wrong = Vec::new();
    for (code, fences) in sections() {
        let printed = diagnostics_of(&fences).unwrap_or_else(|| "it has no example".to_owned());
        if !printed.contains(&format!("[{code}]")) {
            wrong.push(format!("{code}: {printed}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_code_may_be_typed_loosely() {
    let explanation = rightmost(&["explain", "E0105"]);
    assert!(explanation.stdout.starts_with("E0105: a misspelt keyword\n\n"));
    assert!(explanation.stdout.contains("\n    int main(void) { retrun 0; }\n"));
    for spelling in ["e105", "105", "error[E0105]:"] {
        assert_eq!(rightmost(&["explain", spelling]), explanation);
    }
    let unknown = rightmost(&["explain", "E9999"]);
    assert_eq!((unknown.code, unknown.stderr.lines().count()), (2, 1));
}
