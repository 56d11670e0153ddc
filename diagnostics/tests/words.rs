use rightmost_diagnostics::{Edit, Lookalike, Span, apply_edits, describe_character, did_you_mean, quote};

#[test]
fn close_words_are_suggested() {
    let words = ["if", "int", "while", "count", "counter"];
    let cases = [("fi", Some("if")), ("WHILE", Some("while")), ("conter", Some("counter")), ("of", None), ("x", None)];
    for (word, meant) in cases {
        assert_eq!(did_you_mean(word, words), meant, "{word}");
    }
}

#[test]
fn characters_are_named_even_when_invisible() {
    let names = ['@', 'é', '“', '\u{A0}', '\0', '\x1B', '；'].map(describe_character);
    let expected = [
        "`@`",
        "`é` (U+00E9)",
        "a curly double quote `“` (U+201C)",
        "a no-break space (U+00A0)",
        "a NUL character (U+0000)",
        "a control character (U+001B)",
        "a full-width character `；` (U+FF1B)",
    ];
    assert_eq!(names, expected);
    let advice = ['；', '\u{200B}', '≤'].map(|character| Lookalike::of(character).unwrap().advice());
    assert_eq!(advice, ["replace it with `;`", "delete it", "replace it with `<=`"]);
}

#[test]
fn quoted_text_is_one_short_line() {
    assert_eq!(quote("a\tb\n\x1B"), r"`a\tb\n<U+001B>`");
    assert_eq!(quote(&"é".repeat(100)), format!("`{}…`", "é".repeat(40)));
}

#[test]
fn edits_apply_in_any_order_unless_they_overlap() {
    let edit = |start, end, text: &str| Edit { span: Span::new(start, end), text: text.into() };
    assert_eq!(apply_edits("abc", &[edit(3, 3, ";"), edit(0, 1, "")]).as_deref(), Some("bc;"));
    assert_eq!(apply_edits("abc", &[edit(0, 2, ""), edit(1, 3, "")]), None);
    assert_eq!(apply_edits("abc", &[edit(2, 9, "")]), None);
}
