//! Naming the notation of a file that is no grammar that can be read here, with the way forward.

use std::path::Path;

use rightmost_diagnostics::{Diagnostic, Source, Span};

use crate::codes;

/// A notation that people try as a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Foreign {
    Flex,
    Ocamllex,
    JFlex,
    Cup,
    Jison,
    Antlr,
    Lark,
}

use Foreign::*;

const ENDINGS: [(&str, Foreign); 10] = [
    ("l", Flex),
    ("ll", Flex),
    ("lex", Flex),
    ("flex", Flex),
    ("mll", Ocamllex),
    ("jflex", JFlex),
    ("cup", Cup),
    ("jison", Jison),
    ("g4", Antlr),
    ("lark", Lark),
];

/// The one error for a file that did not load, if it is in another tool's notation. Its content counts before its name.
pub(crate) fn foreign_error(source: &Source) -> Option<Diagnostic> {
    let (foreign, span) = by_content(source.text()).or_else(|| by_name(source))?;
    Some(Diagnostic::new(codes::GRAMMAR_SYNTAX, span, foreign.refusal()).with_help(foreign.way_forward()))
}

/// A Lark file with no directive has rules enough to load in the textbook notation, but not as they were meant.
pub(crate) fn foreign_warning(source: &Source) -> Option<Diagnostic> {
    let (_, span) = by_content(source.text()).or_else(|| by_name(source)).filter(|&(foreign, _)| foreign == Lark)?;
    let message = "this looks like a Lark grammar, but is read in the textbook notation";
    Some(Diagnostic::new(codes::READING_GUESSED, span, message).with_help(Lark.way_forward()))
}

impl Foreign {
    fn refusal(self) -> &'static str {
        match self {
            Flex => "this is a flex scanner, not a grammar",
            Ocamllex => "this is an ocamllex scanner, not a grammar",
            JFlex => "this is a JFlex scanner, not a grammar",
            Cup => "this is a CUP grammar, which cannot be read",
            Jison => "this is a Jison grammar, whose `%lex` part cannot be read",
            Antlr => "this is an ANTLR grammar, which cannot be read",
            Lark => "this is a Lark grammar, which cannot be read",
        }
    }

    fn way_forward(self) -> &'static str {
        match self {
            Flex => "give it beside its yacc file: `--grammar parser.y --lexer scanner.l`",
            Ocamllex => "give it beside its ocamlyacc or Menhir file: `--grammar parser.mly --lexer scanner.mll`",
            JFlex => "write its patterns in a `.grammar` file, as `%token NUMBER = /[0-9]+/` and `%skip /\\s+/`",
            Cup => {
                "copy its rules into a yacc file: `%token` for `terminal`, `%left` for `precedence left`, `%%` above \
                 the rules, `:` for `::=`, and no labels or actions"
            }
            Jison => "delete from `%lex` to `/lex` and declare the tokens with `%token`: the rest is a yacc file",
            Antlr | Lark => {
                "copy its parser rules, without labels or actions, below a line `%ebnf`; to parse programs, write a \
                 `.grammar` file, with a `%token NAME = /pattern/` for each token"
            }
        }
    }
}

fn by_name(source: &Source) -> Option<(Foreign, Span)> {
    let ending = Path::new(source.name()).extension()?;
    let &(_, foreign) = ENDINGS.iter().find(|&&(known, _)| ending == known)?;
    Some((foreign, lines(source.text()).next().map_or(Span::default(), |(_, span)| span)))
}

/// The first line that only one notation has.
fn by_content(text: &str) -> Option<(Foreign, Span)> {
    let starts_a_line = |marks: &[&str]| lines(text).any(|(line, _)| marks.iter().any(|mark| line.starts_with(mark)));
    if starts_a_line(&["%extends", "%skip", "%ebnf"]) && !starts_a_line(&["%lex"]) {
        return None;
    }
    let (has_divider, has_cup_arrow) = (starts_a_line(&["%%"]), text.contains("::="));
    let has_tokens = starts_a_line(&["%token"]);
    let sign = |line: &str| {
        let words: Vec<_> = line.split_whitespace().collect();
        Some(match words[..] {
            ["%lex"] => Jison,
            ["%class" | "%cup" | "%unicode" | "%standalone" | "%line" | "%column", ..] if !has_tokens => JFlex,
            ["rule", _, .., "=", "parse"] | ["rule", _, "=", "parse", ..] | ["rule", _, "="] => Ocamllex,
            ["terminal" | "nonterminal", name, ..] | ["non", "terminal", name, ..]
                if has_cup_arrow && !has_divider && is_name(name) && !line.contains('=') =>
            {
                Cup
            }
            ["grammar", name] | ["lexer" | "parser", "grammar", name] if name.ends_with(';') && !has_divider => Antlr,
            ["%import" | "%ignore" | "%declare", _, ..] if !has_divider => Lark,
            _ if !has_divider && is_lark_rule(line) => Lark,
            _ => return None,
        })
    };
    let found = lines(text).find_map(|(line, span)| Some((sign(line)?, span)));
    found.or_else(|| flex_rule(text).filter(|_| !has_tokens).map(|span| (Flex, span)))
}

/// `?sum: …` or `NUMBER: /[0-9]+/`.
fn is_lark_rule(line: &str) -> bool {
    line.split_once(':').is_some_and(|(head, body)| {
        let body = body.trim();
        let is_pattern = body.len() > 2 && body.starts_with('/') && body.ends_with('/') && !body.starts_with("/*");
        head.strip_prefix('?').is_some_and(is_name) || is_name(head) && is_pattern && !body.contains(" | ")
    })
}

/// A pattern and its action, after a `%%` that no rule of a grammar follows.
fn flex_rule(text: &str) -> Option<Span> {
    let after_divider = lines(text).skip_while(|(line, _)| !line.starts_with("%%")).skip(1);
    let rules: Vec<_> = after_divider.take_while(|(line, _)| !line.starts_with("%%")).collect();
    let is_grammar_rule = |line: &str| {
        let head = line.split([':', '→']).next().filter(|head| head.len() < line.len());
        let head = head.or(line.split_once(" ->").map(|(head, _)| head));
        is_name(line) || head.is_some_and(|head| head.is_empty() || is_name(head.trim_end()) && head != "default")
    };
    let is_pattern = |line: &str| line.starts_with(['[', '"', '{', '.', '\\', '<']) && line.contains([' ', '\t']);
    let first = rules.iter().find(|(line, _)| is_pattern(line) || is_grammar_rule(line))?;
    (!is_grammar_rule(first.0) && !first.0.contains("::=")).then_some(first.1)
}

fn is_name(word: &str) -> bool {
    let name = word.trim_end_matches([',', ';']);
    name.starts_with(char::is_alphabetic) && name.chars().all(|it| it.is_alphanumeric() || "_.".contains(it))
}

/// The lines that are not blank, trimmed.
fn lines(text: &str) -> impl Iterator<Item = (&str, Span)> {
    let lines = text.split_inclusive('\n').scan(0, |end, line| {
        *end += line.len();
        let start = *end - line.trim_start().len();
        Some((line.trim(), Span::new(start, start + line.trim().len())))
    });
    lines.filter(|(line, _)| !line.is_empty())
}
