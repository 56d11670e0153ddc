//! The tuned lexer and parser give just what the plain ones give.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::sample::select;
use rightmost_frontend::{c, simplified_c};
use rightmost_runtime::dump::{self, Format};
use rightmost_runtime::{Language, LexError, Lexeme, Token};

use crate::support::{ROOT, files_in, language, seeded};

fn plain_tokens<'a>(language: &'a Language, text: &'a str) -> impl Iterator<Item = Result<Token, LexError<'a>>> {
    language.lexemes(text).filter_map(|lexeme| match lexeme {
        Lexeme::Token(token) => Some(Ok(token)),
        Lexeme::Error(error) => Some(Err(error)),
        _ => None,
    })
}

fn assert_same_tokens(language: &Language, text: &str) {
    assert_eq!(language.lex(text).collect::<Vec<_>>(), plain_tokens(language, text).collect::<Vec<_>>());
}

/// Returns the tree as JSON.
fn assert_same_tree(language: &Language, text: &str) -> String {
    let (tuned, plain) = (language.parse(text), language.parser().parse_tokens(text, plain_tokens(language, text)));
    assert_eq!((&tuned.diagnostics, &plain.diagnostics), (&vec![], &vec![]), "{text}");
    let json = dump::to_string(tuned.tree.root(), Format::Json);
    assert_eq!(json, dump::to_string(plain.tree.root(), Format::Json), "{text}");
    json
}

/// The same for a text with errors, of which it returns the count.
fn assert_same_repaired_tree(language: &Language, text: &str) -> usize {
    let (tuned, plain) = (language.parse(text), language.parser().parse_tokens(text, plain_tokens(language, text)));
    assert_eq!((&tuned.diagnostics, &tuned.damage), (&plain.diagnostics, &plain.damage), "{text}");
    for format in [Format::Json, Format::Tree] {
        assert_eq!(dump::to_string(tuned.tree.root(), format), dump::to_string(plain.tree.root(), format), "{text}");
    }
    tuned.diagnostics.len()
}

/// Fall-back, modes, errors, a splice and characters of several bytes.
static AWKWARD_LEXER: LazyLock<Language> = LazyLock::new(|| {
    language(
        r#"
        %token A = "a"  %token B = "b"  %token LONG = /[ab]*c/  %token LESS = "<"  %token PHP = "<?php"
        %token WIDE = /[é日]+/
        %skip /[ \n]+/
        %skip "(*" push comment
        %error /[0-9]+x/ "bad"
        %splice "\\"
        %mode comment { %skip "*)" pop  %skip "(*" push comment  %skip /(?s:.)/  %eof "open" }
        "#,
    )
});

/// Every way to build a value: empty nodes at either end, tokens handed up, lists of lists, and many fields.
static AWKWARD_TREES: LazyLock<Language> = LazyLock::new(|| {
    language(
        r#"
        %token N = /[0-9]+/
        %skip / +/
        %%
        all : items=item* -> All ;
        item
          : before=marks "(" inner=item? ")" after=stops       -> Group
          | "[" rows=list(row, ";") "]"                        -> Matrix
          | "<" a=N b=sign c=N d=N e=sign ">"                  -> Wide
          | "{" item "}"
          | ","
          ;
        marks : marks="!"* -> Marks ;
        stops : first=maybe second="?"? -> Stops ;
        maybe : dot="."? -> Maybe ;
        row : N+ ;
        sign : "+" | "-" ;
        "#,
    )
});

/// The tokens of layout at either end of a node, as all of one, in fields and lists, and handed up.
static AWKWARD_LAYOUT: LazyLock<Language> = LazyLock::new(|| {
    language(
        r#"
        %indent NEWLINE INDENT DEDENT
        %token N = /[0-9]/
        %skip /[ \t]+/  %skip /#[^\n]*/  %skip "\\\n"
        %skip "<" push comment
        %splice "&"
        %mode comment { %skip ">" pop  %skip /(?s:.)/ }
        %%
        all : lines=line* -> All ;
        line
          : "a" item* NEWLINE body=block?                         -> Bare
          | "b" items=item* end=NEWLINE body=kept?                -> Fields
          | "c" items=item* rest=rest                             -> Rest
          | "d" items=item* ends=NEWLINE+ (INDENT line+ DEDENT)?  -> Listed
          | "e" items=item* end=end body=block?                   -> Handed
          ;
        block : INDENT lines=line+ DEDENT -> Block ;
        kept : open=INDENT lines=line+ close=close -> Kept ;
        close : only=DEDENT -> Close ;
        rest : NEWLINE marks=marks body=block? -> After ;
        marks : marks="!"* -> Marks ;
        end : NEWLINE ;
        item : value=N -> Number | "(" items=item* ")" -> Group ;
        "#,
    )
});

/// Lines that each go one level in, or some levels out.
fn laid_out() -> impl Strategy<Value = String> {
    let items = pieces(&[" 1", "2", " (\n3 )", "\\\n 4", "&\n5", " <>"], 3);
    let line =
        (0..4_usize, select(&["a", "b", "c", "d", "e"][..]), items, select(&["\n", " # \\\n\n", "<\n>\r\n"][..]));
    prop::collection::vec(line, 0..12).prop_map(|lines| {
        let (mut text, mut most) = (String::new(), 0);
        for (level, word, items, end) in lines {
            text += &format!("{}{word}{items}{end}", "  ".repeat(level.min(most)));
            most = level.min(most) + 1;
        }
        text
    })
}

fn pieces(pieces: &'static [&'static str], most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(select(pieces), 0..most).prop_map(|pieces| pieces.concat())
}

/// Enough copies to fill two of the tuned lexer's blocks.
fn long(text: &str) -> String {
    text.repeat(17_000 / (text.len() + 1))
}

fn item() -> impl Strategy<Value = String> {
    let leaf = select(&["", ",", "[]", "[1 2;  3]", "<1 + 2 3 ->"][..]).prop_map(str::to_owned);
    leaf.prop_recursive(4, 12, 1, |inner| {
        let group = (pieces(&["!", " "], 4), inner.clone(), select(&["", " .", " ?", ". ?"][..]));
        prop_oneof![
            group.prop_map(|(before, inner, after)| format!("{before}( {inner} ){after}  ")),
            inner.prop_map(|inner| if inner.is_empty() { inner } else { format!("{{ {inner} }}") }),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn awkward_tokens(text in pieces(
        &["a", "b", "ab", "c", " ", " ", "\n", "\r\n", "<", "<?p", "<?php", "é", "日", "ü", "(*", "*)", "*)", "12", "x", "\\\n"],
        400,
    )) {
        assert_same_tokens(&AWKWARD_LEXER, &text);
        assert_same_tokens(&AWKWARD_LEXER, &long(&text));
    }

    #[test]
    fn c_tokens(text in pieces(
        &["int", "x", " ", " ", " ", "\n", "1", ".", "..", "e", "+", "<<", "=", "/*", "*/", "//", "\"", "'", "\\", "@", "é", "(", ";"],
        400,
    )) {
        assert_same_tokens(c::language(), &long(&text));
    }

    #[test]
    fn tokens_of_layout(text in pieces(
        &["a", "1", " ", "  ", "\t", "\n", "\n", "\r\n", "(", ")", ")", "#", "<", ">", ">", "\\\n", "&\n", "?"],
        200,
    )) {
        assert_same_tokens(&AWKWARD_LAYOUT, &text);
        assert_same_tokens(&AWKWARD_LAYOUT, &long(&text));
    }

    #[test]
    fn trees_of_layout(text in laid_out()) {
        for text in [&text, text.trim_end(), &long(&text)] {
            assert_same_tree(&AWKWARD_LAYOUT, text);
            assert!(AWKWARD_LAYOUT.parser().parse_if_correct(text).is_some(), "{text}");
        }
    }

    #[test]
    fn awkward_trees(items in prop::collection::vec(item(), 0..6)) {
        assert_same_tree(&AWKWARD_TREES, &format!("  {}", items.concat()));
    }

    #[test]
    fn awkward_repaired_trees(text in pieces(&["(", ")", "[", "]", "<", ">", "{", "}", "!", ".", "?", ",", ";", "+", "1 ", " ", "  ", "@"], 12)) {
        assert_same_repaired_tree(&AWKWARD_TREES, &text);
    }
}

#[test]
fn an_empty_node_lies_at_the_edge_of_its_parent() {
    let json = assert_same_tree(&AWKWARD_TREES, ",  ()  ,");
    for node in [r#""Group","start":3,"end":5"#, r#""Marks","start":3,"end":3"#, r#""Maybe","start":5,"end":5"#] {
        assert!(json.contains(node), "{json}");
    }
}

#[test]
fn a_program_with_any_token_cut_or_doubled() {
    let text = "struct p { int x; };\nint f(int a[], int n) {\n  for (;;) { n = -a[n] * (2 + g(n, \"s\")); }\n  return n;\n}\n";
    let spans: Vec<_> = c::language().lex(text).flatten().map(|token| token.span.range()).collect();
    let cut = spans.iter().map(|span| [&text[..span.start], &text[span.end..]].join(" "));
    let doubled = spans.iter().map(|span| [&text[..span.end], &text[span.start..]].join(" "));
    let unfinished = spans.iter().map(|span| text[..span.end].to_owned());
    let broken = cut.chain(doubled).chain(unfinished).filter(|text| assert_same_repaired_tree(c::language(), text) > 0);
    assert!(broken.count() > 2 * spans.len());
}

#[test]
fn programs_of_many_batches() {
    let read =
        |folder| files_in(folder, "c").into_iter().map(|path| fs::read_to_string(Path::new(ROOT).join(path)).unwrap());
    let simplified = read("samples/programs").collect::<String>().repeat(10);
    assert_same_tree(simplified_c::language(), &simplified);
    assert_same_tree(c::language(), &simplified);
    assert_same_tree(c::language(), &read("samples/c").collect::<String>().repeat(3));
}

#[test]
fn an_indented_program_takes_the_tuned_parser() {
    let read = |name| fs::read_to_string(format!("{ROOT}/samples/grammars/{name}")).unwrap();
    let (snake, text) = (language(&read("snake.grammar")), read("primes.snake").repeat(60));
    assert_same_tree(&snake, &text);
    assert!(snake.parser().parse_if_correct(&text).is_some());
    assert_same_tree(&AWKWARD_LAYOUT, "b 1&\n\n  a\n");
}

#[test]
fn matches_longer_than_a_lane_or_a_block() {
    for length in [1_000, 3_000, 20_000] {
        let filler = "a \" ' // + ".repeat(length / 10);
        let text = format!("x /* {filler} */ y \"{}\" z // {filler}\n", "b ".repeat(length)).repeat(4);
        assert_eq!(c::language().lex(&text).count(), 16);
        assert_same_tokens(c::language(), &text);
    }
}

#[test]
fn nesting_too_deep_for_the_tuned_stack() {
    assert_same_tree(c::language(), &format!("int x = {}1{};", "(".repeat(20_000), ")".repeat(20_000)));
}

#[test]
fn a_megabyte_of_failed_long_matches_takes_linear_time() {
    assert_eq!(AWKWARD_LEXER.lex(&"a".repeat(1 << 20)).filter(Result::is_ok).count(), 1 << 20);
}

#[test]
fn a_shortcut_keeps_the_errors_that_precedence_makes() {
    let language = language(
        r#"
        %nonassoc "a" "="
        %%
        pair : left=atom "=" right=atom -> Pair | only=atom -> Single ;
        atom : word="a" -> Word | "a" "=" "!" -> Shout | word="b" -> Word ;
        "#,
    );
    assert_same_tree(&language, "b=a");
    assert_eq!(language.parse("a=b").diagnostics.len(), 1);
}
