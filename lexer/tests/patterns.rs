//! Reading patterns: names, flags, and the place and words of each refusal.

use rightmost_diagnostics::{Code, Span};
use rightmost_lexer::codes::{EMPTY_CLASS, LEXER_TOO_LARGE, PATTERN_SYNTAX, UNDEFINED_PATTERN, UNSUPPORTED_PATTERN};
use rightmost_lexer::{Definitions, Nfa, Pattern};

use crate::support::{parse_with, pattern};

fn definitions() -> Definitions {
    let mut definitions = Definitions::new();
    for (name, text) in [("digit", "[0-9]"), ("d", "x|y"), ("größe", "[a-zA-Z]"), ("L", "!")] {
        definitions.define(name, pattern(text));
    }
    definitions
}

fn matches(text: &str, input: &str) -> bool {
    let nfa = Nfa::new(&[parse_with(text, &definitions()).unwrap()]).unwrap();
    nfa.longest_match(input).is_some_and(|found| found.length == input.len())
}

#[test]
fn a_name_stands_for_its_pattern_as_a_group() {
    assert!(matches("{digit}+", "42"));
    assert!(matches("a{d}{2}b", "axyb"));
    assert!(!matches("a{d}b", "ax"));
    assert!(matches("[]]{größe}", "]q"));
    assert!(matches(r"\\{d}", r"\x"));
    assert!(matches("[[:alpha:]]{d}", "ay"));
}

#[test]
fn other_braces_are_no_names() {
    assert!(matches("[{d}]+", "{d}"));
    assert!(matches("[^]{d}]", "x"));
    assert!(matches(r"\{d}", "{d}"));
    assert!(matches(r"\p{L}\x{e9}", "aé"));
}

#[test]
fn a_class_ends_where_regex_syntax_ends_it() {
    for class in
        ["[A-[]", r"[#-[\]-~]", r"[\x41-[]", "[a-z-[A]]", r"[!-\x40-[A]]", "[-[A]]", "[A-Z--[B]]", "[]-]?[A]", "[A/]"]
    {
        assert!(matches(&format!("{class}{{d}}"), "Ax"), "{class}");
        assert_eq!(Pattern::find_closing_slash(&format!("{class}/ // a/b")), Some(class.len()), "{class}");
    }
    assert_eq!(Pattern::find_closing_slash("[a/"), None);
}

#[test]
fn flags_last_to_the_end_of_their_group() {
    assert!(matches("(a(?i)b|c)d", "aBd"));
    assert!(matches("(a(?i)b|c)d", "Cd"));
    assert!(!matches("(a(?i)b|c)d", "abD"));
    assert!(!matches("(?i)[^a]", "A"));
    assert!(matches("(?i)0x{digit}{größe}", "0X1q"));
    assert!(matches(r"\d", "٣") && !matches(r"(?-u)\d", "٣"));
    assert!(matches("(?s).", "\n") && !matches(".", "\n"));
    assert!(matches(r#"\/\""#, "/\""));
}

#[test]
fn an_error_points_inside_the_pattern_and_says_what_to_write() {
    let cases: [(&str, Code, &str, &str); 21] = [
        ("é.*?b", UNSUPPORTED_PATTERN, "*?", "longest match"),
        ("a{1,2}?", UNSUPPORTED_PATTERN, "{1,2}?", "may not come inside"),
        ("a*+", UNSUPPORTED_PATTERN, "*+", "drop the last"),
        ("^a", UNSUPPORTED_PATTERN, "^", r"`\^`"),
        ("{digit}$", UNSUPPORTED_PATTERN, "$", r"`\$`"),
        (r"a\z", UNSUPPORTED_PATTERN, r"\z", "%eof"),
        (r"if\b", UNSUPPORTED_PATTERN, r"\b", "iffy"),
        (r"\<", UNSUPPORTED_PATTERN, r"\<", "no backslash"),
        ("a(?=b)", UNSUPPORTED_PATTERN, "(?=", "%mode"),
        ("(?<!a)b", UNSUPPORTED_PATTERN, "(?<!", "%mode"),
        (r"(a)\1", UNSUPPORTED_PATTERN, r"\1", "each case"),
        ("(?iU)a*", UNSUPPORTED_PATTERN, "U", "the flags are"),
        ("[:alpha:]+", UNSUPPORTED_PATTERN, "[:alpha:]", "[[:alpha:]]"),
        ("(?i){d}", UNSUPPORTED_PATTERN, "{d}", "(?-i:{d})"),
        ("0{digti}", UNDEFINED_PATTERN, "{digti}", "did you mean `{digit}`"),
        ("{word}", UNDEFINED_PATTERN, "{word}", "%let word"),
        (r"a[^\s\S]", EMPTY_CLASS, r"[^\s\S]", "negates"),
        ("a(b", PATTERN_SYNTAX, "(", r"`\(`"),
        ("[z-a]", PATTERN_SYNTAX, "z-a", "lower"),
        ("a|+", PATTERN_SYNTAX, "+", "before it"),
        (r"\p{Elvish}", PATTERN_SYNTAX, r"\p{Elvish}", "Greek"),
    ];
    for (text, code, culprit, advice) in cases {
        let file = format!("%skip /{text}/");
        let error = Pattern::parse(text, Span::new(7, file.len() - 1).into(), &definitions()).unwrap_err();
        assert_eq!((error.code, &file[error.location.span.range()]), (code, culprit), "{text}");
        assert!(error.notes.concat().contains(advice), "{text}: {:?}", error.notes);
    }
}

#[test]
fn deep_nesting_is_refused() {
    let text = "(".repeat(20_000) + "a" + &")".repeat(20_000);
    assert_eq!(parse_with(&text, &Definitions::new()).unwrap_err().code, LEXER_TOO_LARGE);
}

#[test]
fn names_cannot_grow_a_pattern_without_bound() {
    for step in ["{x}{x}", "{x}?"] {
        let mut definitions = Definitions::new();
        definitions.define("x", pattern("a"));
        let grown =
            (0..1000).try_for_each(|_| parse_with(step, &definitions).map(|next| definitions.define("x", next)));
        assert_eq!(grown.unwrap_err().code, LEXER_TOO_LARGE);
    }
}

#[test]
fn the_characters_beside_the_surrogates_are_negated_like_any_others() {
    let cases = [
        (r"[^\x{D7FF}\x{E000}]", [true, false, false, true]),
        (r"(?i)[^\x00-\x{D7FF}\x{E000}]", [false, false, false, true]),
        (r"[^[^\x{D7FF}\x{E000}]]", [false, true, true, false]),
        (r"[\S--[^\x{D7FF}\x{E000}]]", [false, true, true, false]),
        (r"[^\x{D7FF}]", [true, false, true, true]),
        (r"[^\p{Cn}\p{Co}]", [false; 4]),
        (r"\P{C}", [false; 4]),
        (r"\p{gc!=Co}", [true, true, false, false]),
        (r"[^\w[:alpha:]]", [true; 4]),
    ];
    for (text, expected) in cases {
        assert_eq!(["\u{D7FE}", "\u{D7FF}", "\u{E000}", "\u{E001}"].map(|it| matches(text, it)), expected, "{text}");
    }
    let nothing = parse_with(r"[^\x00-\x{D7FF}\x{E000}-\x{10FFFF}]", &Definitions::new());
    assert_eq!(nothing.unwrap_err().code, EMPTY_CLASS);
}
