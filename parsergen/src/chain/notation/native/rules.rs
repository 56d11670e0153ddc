//! Reading the part of a file after `%%`.

use rightmost_diagnostics::{Diagnostic, Edit, Location, Span};

use super::cursor::{Cursor, Read, insertion, syntax_error};
use super::declarations::is_declaration;
use super::syntax::{Alternative, Part, Repetition, Rule, Term};
use super::token::Token;
use crate::codes;
use crate::suggest::did_you_mean;

/// How deep groups and lists may nest. Everything that walks a [`Term`] recurses, and relies on this.
const MAX_NESTING: usize = 32;

/// `"%replace"? NAME STRING? ":" list1(alternative, "|") ";"`
pub(super) fn rule(cursor: &mut Cursor<'_>) -> Read<Rule> {
    let replaces = cursor.peek_at(2) != Token::Equals && cursor.take_keyword("%replace");
    if is_declaration(cursor.spelling()) {
        let error = syntax_error(cursor.here(), format!("this `{}` cannot come after `%%`", cursor.spelling()));
        return cursor.fail(error.with_help("move it above the `%%` line"));
    }
    let head = cursor.name("the name of a rule")?;
    let description = cursor.optional_string()?;
    if matches!(cursor.peek(), Token::Arrow | Token::Equals) {
        let edit = Edit { span: cursor.here().span, text: ":".to_owned() };
        return cursor.fail(cursor.complaint("`:`").with_fix("write `:` after a rule's name", [edit]));
    }
    cursor.expect(Token::Colon, "`:`")?;
    let mut alternatives = vec![alternative(cursor)?];
    while take_bar(cursor)? {
        alternatives.push(alternative(cursor)?);
    }
    end_of_rule(cursor, &head.text)?;
    Ok(Rule { replaces, head, description, alternatives })
}

/// Takes the `|` between two alternatives, which no `;` may come before.
fn take_bar(cursor: &mut Cursor<'_>) -> Read<bool> {
    if [cursor.peek(), cursor.peek_at(1)] == [Token::Semicolon, Token::Bar] {
        let error = syntax_error(cursor.here(), "this `;` ends the rule, but another alternative follows");
        let edit = Edit { span: cursor.here().span, text: String::new() };
        return cursor.fail(error.with_fix("delete the `;`: only the last alternative has one", [edit]));
    }
    Ok(cursor.take(Token::Bar))
}

fn end_of_rule(cursor: &mut Cursor<'_>, head: &str) -> Read<()> {
    if cursor.take(Token::Semicolon) {
        return Ok(());
    }
    if cursor.peek() == Token::End || cursor.at_rule() {
        let last = cursor.previous();
        let after = Location { span: Span::point(last.span.end), ..last };
        let error = syntax_error(after, format!("the rule for `{head}` has no closing `;`"));
        return cursor.fail(error.with_fix("insert `;`", [insertion(last.span.end, " ;")]));
    }
    let error = cursor.complaint("`|` or `;`");
    cursor.fail(match cursor.peek() {
        Token::Directive => did_you_mean(error, cursor.spelling(), ["%prec", "%empty"]),
        Token::Pattern => error.with_help("give the pattern a name above `%%`, with `%token NAME = /…/`"),
        Token::OpenBrace => error.with_help("a rule holds no code: make a node with `-> Kind`, or quote it as \"{\""),
        Token::Name if cursor.peek_at(1) == Token::Code => did_you_mean(error, cursor.spelling(), ["means"]),
        Token::Name | Token::Literal => error.with_note("`%prec` and `-> Kind` come last in an alternative"),
        Token::Code => error.with_help("a meaning comes last, as in ``-> Kind means `…` ``"),
        Token::Bad => error,
        _ => error.with_help(format!("to match it in a program, put it in quotes: \"{}\"", cursor.spelling())),
    })
}

/// `sequence ("%prec" symbol)? ("->" NAME ("means" CODE)?)?`, with `%prec` before or after the rest.
fn alternative(cursor: &mut Cursor<'_>) -> Read<Alternative> {
    let (opener, start) = (cursor.previous(), cursor.here());
    let parts = sequence(cursor, 0)?;
    let (mut precedence_of, mut kind, mut meaning) = (None, None, None);
    let mut end = cursor.previous();
    loop {
        if precedence_of.is_none() && cursor.take_keyword("%prec") {
            precedence_of = Some(cursor.symbol("a token that has a precedence")?);
        } else if kind.is_none() && cursor.take(Token::Arrow) {
            kind = Some(cursor.name("a kind of node")?);
        } else if meaning.is_none() && kind.is_some() && !cursor.at_rule() && cursor.take_keyword("means") {
            meaning = Some(cursor.code("a meaning in backquotes")?);
        } else if kind.is_none() && at_meaning(cursor) {
            let error = syntax_error(cursor.here(), "only an alternative that makes a node can have a meaning");
            return cursor.fail(error.with_help("write `-> Kind` before `means`"));
        } else {
            break;
        }
        end = if meaning.is_none() { cursor.previous() } else { end };
    }
    let location = if cursor.here() == start { opener } else { Location { span: start.span.to(end.span), ..start } };
    Ok(Alternative { parts, precedence_of, kind, meaning, location })
}

/// Anywhere else, `means` is a name like any other.
fn at_meaning(cursor: &Cursor<'_>) -> bool {
    cursor.spelling() == "means" && cursor.peek_at(1) == Token::Code
}

/// `"%empty" | ((NAME "=")? term)*`
fn sequence(cursor: &mut Cursor<'_>, depth: usize) -> Read<Vec<Part>> {
    let mut parts = Vec::new();
    if cursor.take_keyword("%empty") {
        return Ok(parts);
    }
    while matches!(cursor.peek(), Token::Name | Token::Literal | Token::OpenParenthesis)
        && !cursor.at_rule()
        && !at_meaning(cursor)
    {
        let mut field = None;
        if cursor.peek() == Token::Name && cursor.peek_at(1) == Token::Equals {
            field = Some(cursor.name("a field's name")?);
            cursor.advance();
        }
        parts.push(Part { field, term: term(cursor, depth)? });
    }
    Ok(parts)
}

/// `atom ("?" | "*" | "+")?`
fn term(cursor: &mut Cursor<'_>, depth: usize) -> Read<Term> {
    let start = cursor.here();
    if depth == MAX_NESTING {
        let message = format!("groups nest more than {MAX_NESTING} deep");
        let error = Diagnostic::new(codes::GRAMMAR_TOO_LARGE, start, message);
        return cursor.fail(error.with_help("give an inner group a rule of its own"));
    }
    let element = atom(cursor, depth)?;
    let mark = cursor.peek();
    if !matches!(mark, Token::Question | Token::Star | Token::Plus) {
        return Ok(element);
    }
    cursor.advance();
    let location = cursor.since(start);
    let repeat = |element| Term::Repetition(Box::new(Repetition { element, separator: None, location }));
    Ok(match mark {
        Token::Plus => repeat(element),
        Token::Star => Term::Optional(Box::new(repeat(element))),
        _ => Term::Optional(Box::new(element)),
    })
}

/// `symbol | "(" branches ")" | ("list" | "list1") "(" branches "," branches ")"`
fn atom(cursor: &mut Cursor<'_>, depth: usize) -> Read<Term> {
    let (spelling, start) = (cursor.spelling(), cursor.here());
    if cursor.take(Token::OpenParenthesis) {
        let group = branches(cursor, depth + 1)?;
        return close(cursor, start).map(|()| group);
    }
    if !matches!(spelling, "list" | "list1") || cursor.peek_at(1) != Token::OpenParenthesis {
        return cursor.symbol("a symbol").map(Term::Symbol);
    }
    cursor.advance();
    let opener = cursor.here();
    cursor.advance();
    let element = branches(cursor, depth + 1)?;
    if !cursor.take(Token::Comma) {
        return cursor
            .fail(cursor.complaint("`,` and a separator").with_help("a list with no separator is `x*` or `x+`"));
    }
    let separator = Some(branches(cursor, depth + 1)?);
    close(cursor, opener)?;
    let list = Term::Repetition(Box::new(Repetition { element, separator, location: cursor.since(start) }));
    Ok(if spelling == "list" { Term::Optional(Box::new(list)) } else { list })
}

/// `list1(sequence, "|")`. A lone term needs no group around it.
fn branches(cursor: &mut Cursor<'_>, depth: usize) -> Read<Term> {
    let mut branches = vec![sequence(cursor, depth)?];
    while cursor.take(Token::Bar) {
        branches.push(sequence(cursor, depth)?);
    }
    Ok(match &mut branches[..] {
        [parts] if matches!(parts[..], [Part { field: None, .. }]) => parts.remove(0).term,
        _ => Term::Group(branches),
    })
}

fn close(cursor: &mut Cursor<'_>, opener: Location) -> Read<()> {
    if cursor.take(Token::CloseParenthesis) {
        return Ok(());
    }
    cursor.fail(cursor.complaint("`)`").with_label(opener, "to close this"))
}
