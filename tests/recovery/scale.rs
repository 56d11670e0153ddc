use rightmost_runtime::tables::{ProductionId, TerminalId};
use rightmost_runtime::{CanCome, Context, ContextState, Language, Token};

use crate::support::language;

/// A small grammar keeps these tests quick.
fn lists() -> Language {
    language(r#"%skip /\s+/ %% file : item* ; item : value ";" ; value : "x" | "x" "=" value | "(" value ")" ;"#)
}

fn error_count(text: &str, max_errors: usize) -> usize {
    lists().parser().max_errors(max_errors).parse(text).diagnostics.len()
}

#[test]
fn thousands_of_open_brackets_are_one_error() {
    assert_eq!(error_count(&"(".repeat(20_000), 20), 1);
    assert_eq!(error_count(&format!("{}x;\nx;\n", "(".repeat(5000)), 20), 1);
    assert_eq!(error_count(&format!("x{};\nx;\n", ")".repeat(20_000)), 20), 1);
}

#[test]
fn an_error_on_a_deep_stack_is_repaired() {
    assert_eq!(error_count(&format!("{}x\nx;", "x = ".repeat(20_000)), 20), 1);
}

#[test]
fn the_parse_stops_at_the_limit_and_says_so() {
    let language = lists();
    for line in ["x = x\n", "x @;\n"] {
        let text = line.repeat(30);
        let cut = language.parser().max_errors(3).parse(&text);
        let whole = language.parser().max_errors(30).parse(&text);
        assert_eq!((cut.diagnostics.len(), cut.is_cut_short), (3, true));
        assert_eq!((whole.diagnostics.len(), whole.is_cut_short), (30, false));
    }
}

#[test]
fn every_error_of_a_file_of_errors_can_be_had() {
    assert_eq!(error_count(&"x = x\n".repeat(1500), usize::MAX), 1500);
}

/// Counts the tokens that the parser looks at, in the parse itself and in every trial.
struct Looks(usize);

impl Context for Looks {
    fn concerns(&mut self, _: ContextState, _: Token) -> bool {
        self.0 += 1;
        false
    }

    fn classify(&mut self, _: ContextState, token: Token, _: CanCome<'_>) -> TerminalId {
        token.terminal
    }

    fn shift(&mut self, state: ContextState, _: Token) -> ContextState {
        state
    }

    fn reduce(&mut self, _: ProductionId, _: ContextState, after: ContextState, _: CanCome<'_>) -> ContextState {
        after
    }
}

fn looks(text: &str) -> usize {
    let mut looks = Looks(0);
    assert!(!lists().parser().max_errors(usize::MAX).parse_in(text, &mut looks).diagnostics.is_empty());
    looks.0
}

#[test]
fn four_times_the_text_takes_about_four_times_the_steps() {
    for part in ["x = x\n".to_owned(), format!("{}x = (x;\n", "x;\n".repeat(20)), "(".repeat(20), "x @;\n".to_owned()] {
        let (small, large) = (looks(&part.repeat(200)), looks(&part.repeat(800)));
        assert!(large < 5 * small, "{part:?}: {small} and {large}");
    }
}

#[test]
fn a_plain_slip_is_searched_for_only_near_its_error() {
    let (sound, tokens) = ("x = (x);\n".repeat(1000), 6000);
    assert!(looks(&format!("x\n{sound}")) < tokens + 1000);
    // The tuned parser has read as far as the error.
    assert!(looks(&format!("{sound}x\nx;")) < 2 * tokens + 1000);
}

#[test]
fn a_bracket_is_put_in_far_before_its_error() {
    let language = language(r#"%skip /\s+/ %% file : item* ; item : "x" ";" | "{" item* "}" ;"#);
    // Correct text is taken in strides, and the place falls on each word of one in turn.
    for lines_before in 1..40 {
        let before = "x;\n".repeat(lines_before);
        let text = format!("{before}{}}}\nx;\n", "    x;\n".repeat(100));
        let text = text.replacen(";\n    x", ";\n \n    x", 1);
        let [error] = &language.parse(&text).diagnostics[..] else { panic!("{text}") };
        assert_eq!(
            (&*error.fixes[0].message, error.location.span.range().start),
            ("insert `{`", before.len()),
            "{text}"
        );
    }
}
