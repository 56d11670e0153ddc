//! The tuned and plain paths agree on a text, and its tree's spans nest.

use std::slice;

use rightmost_diagnostics::{Source, Span};
use rightmost_runtime::dump::{self, Format};
use rightmost_runtime::{Language, Lexeme, Parse, Value};

use crate::diagnostics::check_diagnostics;

pub fn check_program<'a>(language: &'a Language, source: &'a Source) -> Parse<'a> {
    let text = source.text();
    let plain_tokens = || {
        language.lexemes(text).filter_map(|lexeme| match lexeme {
            Lexeme::Token(token) => Some(Ok(token)),
            Lexeme::Error(error) => Some(Err(error)),
            _ => None,
        })
    };
    assert!(language.lex(text).eq(plain_tokens()), "the lexers differ");
    let parser = language.parser().max_errors(4);
    let parse = parser.parse(text);
    check_diagnostics(&parse.diagnostics, slice::from_ref(source));
    check_spans(parse.tree.root(), text);
    let json = dump::to_string(parse.tree.root(), Format::Json);
    let plain = parser.parse_tokens(text, plain_tokens());
    assert_eq!((&plain.diagnostics, dump::to_string(plain.tree.root(), Format::Json)), (&parse.diagnostics, json));
    parse
}

fn check_spans(root: Value<'_>, text: &str) {
    let mut pending = vec![(root, Span::new(0, text.len()))];
    while let Some((value, parent)) = pending.pop() {
        let span = match value {
            Value::Node(node) => {
                pending.extend(node.fields().map(|(_, field)| (field, node.span())));
                node.span()
            }
            Value::Leaf(leaf) => leaf.span(),
            Value::List(list) => {
                pending.extend(list.iter().map(|element| (element, parent)));
                continue;
            }
            Value::Absent => continue,
        };
        assert!(parent.contains(span) && text.get(span.range()).is_some(), "{value:?} lies outside {parent:?}");
    }
}
