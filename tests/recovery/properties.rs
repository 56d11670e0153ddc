use std::fs;
use std::ops::Range;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use rightmost_diagnostics::{Format, Source};
use rightmost_runtime::tables::{Action, TerminalId};
use rightmost_runtime::{Driver, Language};

use super::{c, fixed, rendered};
use crate::support::{ROOT, files_in, language, seeded};

const PIECES: [&str; 24] = [
    "(", ")", "{", "}", "[", "]", ";", ",", "=", "+", "*", "/ ", " a ", " 1 ", " int ", " if ", " else ", " do ", "\n",
    "\n  ", "@", " \"s\" ", "–", "\u{A0}",
];

fn takes(driver: &mut Driver, terminal: TerminalId) -> bool {
    std::iter::repeat_with(|| driver.step(terminal)).find(|step| !matches!(step, Action::Reduce(_)))
        != Some(Action::Error)
}

fn is_repaired_to_a_sentence(language: &Language, text: &str, max_errors: usize) -> bool {
    let repaired = language.parser().max_errors(max_errors).repair(text, language.lex(text));
    let mut driver = language.parser().driver();
    let is_in_order = repaired.tokens.is_sorted_by(|left, right| left.span.end <= right.span.start);
    let mut terminals = repaired.tokens.iter().map(|token| token.terminal).chain([TerminalId::END]);
    is_in_order && repaired.diagnostics.len() <= max_errors && terminals.all(|terminal| takes(&mut driver, terminal))
}

fn programs() -> Vec<String> {
    let read = |path| fs::read_to_string(format!("{ROOT}/{path}")).unwrap();
    files_in("samples/programs", "c").into_iter().map(read).collect()
}

fn token_ranges(text: &str) -> Vec<Range<usize>> {
    c().lex(text).flatten().map(|token| token.span.range()).collect()
}

fn soup() -> impl Strategy<Value = String> {
    prop::collection::vec(select(&PIECES[..]), 0..16).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { max_global_rejects: 12, ..seeded(24) })]

    #[test]
    fn any_text_is_repaired_to_a_sentence(text in soup(), max_errors in 1..4usize) {
        prop_assert!(is_repaired_to_a_sentence(rightmost_frontend::simplified_c::language(), &text, max_errors));
    }

    #[test]
    fn the_fixes_give_a_program_that_parses(mut text in select(programs()), slips in prop::collection::vec((any::<Index>(), select(&PIECES[..])), 1..4)) {
        for (place, piece) in slips {
            text.replace_range(place.get(&token_ranges(&text)).clone(), piece);
        }
        let diagnostics = c().parse(&text).diagnostics;
        prop_assert_eq!(&c().parse(&text).diagnostics, &diagnostics);
        let mended = fixed(&text, &diagnostics).filter(|_| !diagnostics.is_empty());
        // The test fails if too many texts are set aside so.
        prop_assume!(mended.is_some());
        prop_assert_eq!(c().parse(&mended.unwrap()).diagnostics, [], "{}", rendered(&text, &diagnostics, Format::Human));
    }
}

#[test]
fn a_terminal_is_expected_exactly_when_it_can_come_next() {
    for (before, after) in [("f() { q(1", "; }"), ("f() { a = ", "; }"), ("int a", " 1;"), ("f() { ", "else }")] {
        let mut driver = c().parser().driver();
        assert!(c().lex(before).flatten().all(|token| takes(&mut driver, token.terminal)));
        let terminals = c().tables().terminals.iter().enumerate();
        let possible = terminals.filter(|&(index, _)| takes(&mut driver.clone(), TerminalId::new(index)));
        let names: Vec<_> = possible.map(|(_, terminal)| &*terminal.name).collect();
        assert_eq!(c().parse(&[before, after].concat()).diagnostics[0].expected, names, "after {before}");
    }
}

#[test]
fn a_dead_end_that_precedence_made_is_backed_out_of() {
    // Once `a` is taken, the one way on is `x < x < x`, and `%nonassoc` forbids it.
    let grammar = r#"%nonassoc "<" %% s : "a" e "!" | "b" ; e : f "<" "x" ; f : "x" "<" g %prec "<" ; g : "x" %prec "<" | "x" "<" "y" ;"#;
    for text in ["a", "ax<x", "ax<x<x!"] {
        assert!(is_repaired_to_a_sentence(&language(grammar), text, 20), "{text}");
    }
}

/// Each punctuation mark of a program is in turn blanked out, doubled or changed.
#[test]
fn a_typo_mostly_gives_one_error_on_its_own_line() {
    let (mut right, mut all) = (0, 0);
    for text in programs().iter().step_by(3) {
        let marks = token_ranges(text).into_iter().filter(|range| "(){};,=".contains(&text[range.clone()]));
        for (index, range) in marks.enumerate() {
            let mark = &text[range.clone()];
            let typo = [" ", &format!("{mark} {mark}"), PIECES[index % 8]][index % 3].to_owned();
            let source = Source::new("t", [&text[..range.start], &typo, &text[range.end..]].concat());
            let errors = c().parse(source.text()).diagnostics;
            let lines: Vec<_> = errors.iter().map(|error| source.position(error.location.span.start).line).collect();
            all += usize::from(!lines.is_empty());
            right += usize::from(lines == [source.position(range.start as u32).line]);
        }
    }
    assert!(all > 100 && right * 100 >= all * 95, "{right} of {all}");
}
