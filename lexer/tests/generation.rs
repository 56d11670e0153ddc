//! From rules to tables: priorities, Unicode, samples, hidden rules and limits.

use rightmost_diagnostics::Diagnostic;
use rightmost_lexer::{Case, Pattern, codes, compile};

use crate::support::{longest_match, rules};

fn first_token(texts: &[&str], input: &str) -> Option<(usize, usize)> {
    longest_match(&compile(&rules(texts)).unwrap().dfa, input.as_bytes())
}

fn refusal(texts: &[&str]) -> Diagnostic {
    compile(&rules(texts)).unwrap_err()
}

#[test]
fn a_failed_long_match_leaves_the_latest_accepted_one() {
    assert_eq!(first_token(&["a", "b", "[ab]*c"], "aba"), Some((0, 1)));
    assert_eq!(first_token(&["<", r"<\?", r"<\?php"], "<?p"), Some((1, 2)));
}

#[test]
fn the_earlier_rule_wins_only_at_equal_length() {
    assert_eq!(first_token(&["if", "[a-z]+"], "if("), Some((0, 2)));
    assert_eq!(first_token(&["if", "[a-z]+"], "iffy"), Some((1, 4)));
}

#[test]
fn minimising_keeps_the_language() {
    assert_eq!(first_token(&["z+.w?"], "zzz"), Some((0, 3)));
}

#[test]
fn a_class_takes_one_whole_character() {
    for class in [".", "[^x]", r"\pL"] {
        let dfa = compile(&rules(&[class])).unwrap().dfa;
        for text in ["éé", "日本", "𐐀𐐀"] {
            assert_eq!(longest_match(&dfa, text.as_bytes()), Some((0, text.len() / 2)));
        }
        // Cut short, overlong, a surrogate, and past the last character.
        for bytes in [&b"\xC3"[..], b"\xC0\x80", b"\xED\xA0\x80", b"\xF4\x90\x80\x80"] {
            assert_eq!(longest_match(&dfa, bytes), None);
        }
    }
}

#[test]
fn a_unicode_class_holds_just_its_characters() {
    let dfa = compile(&rules(&[r"\p{Lowercase}"])).unwrap().dfa;
    let oracle = regex::Regex::new(r"\p{Lowercase}").unwrap();
    for text in ('\0'..'\u{1F000}').step_by(7).map(String::from) {
        assert_eq!(longest_match(&dfa, text.as_bytes()).is_some(), oracle.is_match(&text), "{text}");
    }
}

#[test]
fn a_literal_has_no_operators_and_may_be_case_blind() {
    let dfa = compile(&[Pattern::literal("a.*", Case::Sensitive), Pattern::literal("skål", Case::Blind)]).unwrap().dfa;
    let rule = |text: &str| longest_match(&dfa, text.as_bytes()).map(|(rule, _)| rule);
    assert_eq!(["a.*", "A.*", "ab", "SKÅL", "Skål", "ſkål"].map(rule), [Some(0), None, None, Some(1), Some(1), None]);
}

#[test]
fn no_rules_match_nothing() {
    assert_eq!(longest_match(&compile(&[]).unwrap().dfa, b"a"), None);
}

#[test]
fn a_rule_may_not_match_the_empty_string() {
    for empty in ["a*", "a|", "(a?b?)+", "a{0}", ""] {
        let error = refusal(&["x", empty]);
        assert_eq!((error.code, error.location.span.start), (codes::MATCHES_EMPTY, 1));
    }
}

#[test]
fn samples_are_short_and_readable_and_lex_as_their_rule() {
    let texts = ["a", "[A-Za-z_][A-Za-z0-9_]*", "[0-9]+", r#""[^"]*""#, "'[^']'", r"[\t\n ]+", r"[^\x00-\x7F]"];
    let samples: Vec<_> = compile(&rules(&texts)).unwrap().samples.into_iter().flatten().collect();
    assert_eq!(samples, ["a", "b", "0", "\"\"", "'a'", " ", "¡"]);
}

#[test]
fn a_hidden_rule_names_all_that_hide_it() {
    let names = ["`NAME`", "`NUMBER`", "`DIGIT`", "`PAIR`"];
    let patterns = rules(&["[a-z]+", "[0-9]+", "[0-9a-f]", "[0-9a-f]{2}"]);
    let hidden = compile(&patterns).unwrap().hidden;
    assert_eq!(hidden.len(), 1);
    let warning = hidden[0].warning(&patterns, |rule| names[rule.index()].to_owned());
    assert_eq!(warning.message, "`DIGIT` can never match: `NAME` and `NUMBER` take all its texts");
    assert_eq!((warning.code, warning.location.span.start, warning.labels.len()), (codes::HIDDEN_RULE, 2, 2));
}

#[test]
fn what_blows_up_meets_a_limit_and_the_blame() {
    let cases = [
        (r"\pL{1,1000}", "NFA"),
        ("((a{1000}){1000}){1000}", "NFA"),
        ("x(){4000000000}", "NFA"),
        ("(a|b)*a(a|b){30}", "DFA"),
    ];
    for (text, limit) in cases {
        let error = refusal(&["if", text, "[0-9]+"]);
        assert_eq!((error.code, error.location.span.start), (codes::LEXER_TOO_LARGE, 1), "{text}");
        assert!(error.message.contains(limit), "{text}: {}", error.message);
    }
}
