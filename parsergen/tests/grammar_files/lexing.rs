//! The lexer of a grammar file.

use logos::Logos;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rightmost_diagnostics::Span;

use super::{compile, language, refusal, tokens};

#[test]
fn a_failed_long_match_falls_back() {
    let letters = language("%token A = /a/\n%token B = /b/\n%token C = /[ab]*c/");
    assert_eq!(tokens(&letters, "aba"), ["A:a", "B:b", "A:a"]);
    // Were this quadratic, it would take minutes.
    assert_eq!(letters.lex(&"a".repeat(300_000)).count(), 300_000);

    let tags = language("%token \"<\"\n%token \"<?\"\n%token \"<?php\"\n%token WORD = /[a-z]+/");
    assert_eq!(tokens(&tags, "<?p"), ["<?:<?", "WORD:p"]);
}

#[test]
fn a_literal_beats_a_pattern_and_an_earlier_pattern_a_later() {
    let language = language("%token HEX = /[a-f]+/\n%token WORD = /[a-z]+/\n%token \"add\"\n%skip \" \"");
    assert_eq!(tokens(&language, "add adda adds"), ["add:add", "HEX:adda", "WORD:adds"]);
}

#[test]
fn a_bracket_that_ends_a_range_opens_no_class() {
    let language = language("%let x = /x/\n%token A = /[Y-[]+{x}/ // from Y to [ and/or x");
    assert_eq!(tokens(&language, "Z[x"), ["A:Z[x"]);
}

#[test]
fn patterns_that_no_dfa_can_run_are_refused() {
    for pattern in ["a*", "a*?b", "^a", "a$", "a(?=b)", r"(a)\1", r"\ba", "(a|b)*a(a|b){30}"] {
        let codes = refusal(&format!("%token T = /{pattern}/"));
        assert!(matches!(&codes[..], [code] if code.starts_with("E06")), "{pattern}: {codes:?}");
    }
}

#[test]
fn a_span_never_splits_a_character() {
    let language = language("%token DOT = /a./\n%token OTHER = /[^ax]/");
    assert_eq!(tokens(&language, "aé日"), ["DOT:aé", "OTHER:日"]);
}

#[test]
fn minimising_keeps_matches_and_tells_tokens_apart() {
    assert_eq!(tokens(&language("%token Z = /z+.w?/"), "zzz"), ["Z:zzz"]);
    assert_eq!(tokens(&language("%token A = /ax+/\n%token B = /bx+/"), "axxbxx"), ["A:axx", "B:bxx"]);
}

#[test]
fn a_hidden_pattern_is_warned_of_with_the_rule_that_hides_it() {
    let warnings = compile("%token WORD = /[a-z]+/\n%token IF = /if/").unwrap().warnings;
    assert!(matches!(&warnings[..], [it] if it.message.contains("`IF`") && it.message.contains("`WORD`")));
}

const MODES: &str = r#"
%token WORD = /[a-z]+/
%token STRING = /"[^"]*"/
%skip " "
%error /"[^"]*/ "no closing quote" as STRING at "\""
%skip "/*" push comment
%mode comment { %skip "*/" pop  %skip "/*" push comment  %skip /(?s:.)/  %eof "never closed" }
%%
text : (WORD | STRING)* ;
"#;

#[test]
fn what_is_open_at_the_end_gives_one_error_at_its_mark() {
    let language = language(MODES);
    for (text, span) in [("a \"abc", 2..3), ("a /* x", 2..4), ("a \0", 2..3)] {
        let places: Vec<Span> = language.parse(text).diagnostics.iter().map(|error| error.location.span).collect();
        assert_eq!(places, [Span::from(span)], "{text:?}");
    }
}

#[test]
fn modes_nest() {
    assert_eq!(tokens(&language(MODES), "a /* b /* c */ d */ e"), ["WORD:a", "WORD:e"]);
}

#[test]
fn a_token_may_change_the_mode_and_stand_in_several() {
    let language = language(
        r#"%token WORD = /[a-z]+/
           %token OPEN = "'" push string
           %token "}" pop
           %mode string { %token CLOSE = "'" pop  %token WORD = /[a-z ]+/  %token "${" push main }"#,
    );
    assert_eq!(tokens(&language, "'a b${c}'"), ["OPEN:'", "WORD:a b", "${:${", "WORD:c", "}:}", "CLOSE:'"]);
}

#[test]
fn the_end_of_input_may_be_a_token() {
    let language = language("%token WORD = /[a-z]+/\n%token NEWLINE = \"\\n\"\n%eof NEWLINE");
    assert_eq!(tokens(&language, "a\nb"), ["WORD:a", "NEWLINE:\n", "WORD:b", "NEWLINE:"]);
}

#[test]
fn literals_may_be_case_blind() {
    let one = language("%token WORD = /[A-Za-z]+/\n%skip \" \"\n%%\ns : \"begin\"i \"BEGIN\" \"end\" WORD ;");
    assert_eq!(tokens(&one, "BeGiN end END"), ["begin:BeGiN", "end:end", "WORD:END"]);
    let all = language("%caseless\n%token STOP = \"end\"\n%%\ns : \"Begin\" \"END\" ;");
    assert_eq!(tokens(&all, "BEGINEnd"), ["Begin:BEGIN", "STOP:End"]);
}

#[test]
fn a_slash_needs_no_escape_in_a_class_and_literals_take_escapes() {
    let language = language(
        r#"%token A = /[/]+[]/]/ %token B = /\/x/ // a comment
        /* and another */ %token "\u{E9}\t\\\"""#,
    );
    assert_eq!(tokens(&language, "//]/xé\t\\\""), ["A://]", "B:/x", "é\t\\\":é\t\\\""]);
}

const PEER_RULES: &str = r#"
%token Name   = /[a-z_][a-z0-9_]*/
%token Whole  = /[0-9]+/
%token Real   = /[0-9]+\.[0-9]+(e[-+]?[0-9]+)?/
%token Text   = /"([^"\\\n]|\\.)*"/
%token If     = "if"
%token Int    = "int"
%token Less   = "<"
%token Shift  = "<<="
%token Dots   = "..."
%token Other  = /[^ \n]/
%skip /[ \n]+/
"#;

#[derive(Logos, Debug)]
#[logos(skip r"[ \n]+")]
enum Peer {
    #[regex("[a-z_][a-z0-9_]*")]
    Name,
    #[regex("[0-9]+")]
    Whole,
    #[regex(r"[0-9]+\.[0-9]+(e[-+]?[0-9]+)?")]
    Real,
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    Text,
    #[token("if")]
    If,
    #[token("int")]
    Int,
    #[token("<")]
    Less,
    #[token("<<=")]
    Shift,
    #[token("...")]
    Dots,
    #[regex(r"[^ \n]", priority = 0)]
    Other,
}

#[test]
fn tokens_equal_those_of_logos_on_the_same_rules() {
    let language = language(PEER_RULES);
    let pieces = ["i", "f", "nt", "e", "_", "1", "20", ".", "..", "-", "<", "=", "\"", "\\", " ", "\n", "é", "日"];
    let config = Config { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    proptest!(config, |(chosen in prop::collection::vec(prop::sample::select(pieces.to_vec()), 0..24))| {
        let text = chosen.concat();
        let theirs = Peer::lexer(&text).spanned().map(|(token, range)| format!("{:?}:{}", token.unwrap(), &text[range]));
        prop_assert_eq!(tokens(&language, &text), theirs.collect::<Vec<_>>());
    });
}
