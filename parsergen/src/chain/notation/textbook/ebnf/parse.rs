//! From the tokens of a rule to its terms, by recursive descent.

use std::ops::Range;

use rightmost_diagnostics::{Diagnostic, quote};

use super::super::assemble::is_spelling_of_empty;
use super::super::typography::PlainText;
use super::super::words::TextbookWord;
use super::scan::RuleTokens;
use super::token::{Kind, Token};
use super::{Report, class, error};
use crate::codes;

/// The most brackets that may be open at once.
const MAX_DEPTH: usize = 50;

pub(super) struct Definition {
    pub(super) head: TextbookWord,
    pub(super) branches: Vec<Branch>,
}

pub(super) struct Branch {
    pub(super) terms: Vec<Term>,
    /// Its terms, or else the arrow or bar before it.
    pub(super) range: Range<usize>,
}

pub(super) enum Term {
    Symbol(TextbookWord),
    /// `[a-c]` or `"a".."c"`, with its characters.
    Class(TextbookWord, Vec<char>),
    Group(Vec<Branch>),
    /// `x?` or `[x]`. `x*` and `{x}` are `(x+)?`.
    Optional(Box<Term>),
    /// `x+`, which is also its name.
    Repetition(TextbookWord, Box<Term>),
    /// ISO's `3 * x`.
    Copies(usize, Box<Term>),
}

/// A rule with an error keeps its head, so that its uses give no further ones.
pub(super) fn parse(text: &PlainText, rules: &[RuleTokens], report: &mut Report) -> Vec<Definition> {
    let is_quoted =
        |spelling: &str| rules.iter().flat_map(|it| &it.body).any(|it| it.word.is_quoted && it.word.text == spelling);
    let quoted_marks = ["(", "*", "+", "?"].into_iter().filter(|mark| is_quoted(mark)).collect();
    let mut parser = Parser { text, tokens: &[], at: 0, quoted_marks, report };
    let define = |rule| parser.definition(rule);
    rules.iter().map(define).collect()
}

struct Parser<'a> {
    text: &'a PlainText<'a>,
    tokens: &'a [Token],
    at: usize,
    /// Where the text has a mark in quotes, the bare one is surely EBNF.
    quoted_marks: Vec<&'static str>,
    report: &'a mut Report,
}

impl<'a> Parser<'a> {
    fn definition(&mut self, rule: &'a RuleTokens) -> Definition {
        (self.tokens, self.at) = (&rule.body, 0);
        let branches = self.choice(&rule.arrow, 0).and_then(|branches| match self.tokens.get(self.at) {
            Some(closer) => Err(self.unmatched(&closer.word, "closes nothing")),
            None => Ok(branches),
        });
        let branches = branches.map_err(|error| self.report.diagnostics.push(error)).unwrap_or_default();
        Definition { head: rule.head.clone(), branches }
    }

    fn take(&mut self, is_wanted: impl Fn(&Token) -> bool) -> Option<&'a Token> {
        let token = self.tokens.get(self.at).filter(|token| is_wanted(token))?;
        self.at += 1;
        Some(token)
    }

    /// From the start of a token to the end of the last one taken.
    fn since(&self, first: usize) -> Range<usize> {
        self.tokens[first].word.range.start..self.tokens[self.at - 1].word.range.end
    }

    /// ```text
    /// choice = { term } { "|" { term } }
    /// ```
    fn choice(&mut self, opener: &Range<usize>, depth: usize) -> Result<Vec<Branch>, Diagnostic> {
        let (mut branches, mut opener) = (Vec::new(), opener.clone());
        loop {
            let (first, mut terms) = (self.at, Vec::new());
            while let Some(token) = self.take(|token| !matches!(token.kind, Kind::Bar | Kind::Close)) {
                terms.push(self.term(token, depth)?);
            }
            if matches!(&terms[..], [Term::Symbol(word)] if is_spelling_of_empty(word)) {
                terms.clear();
            }
            branches.push(Branch { terms, range: if self.at > first { self.since(first) } else { opener } });
            match self.take(|token| token.kind == Kind::Bar) {
                Some(bar) => opener = bar.word.range.clone(),
                None => return Ok(branches),
            }
        }
    }

    /// ```text
    /// term = [ number "*" ] primary { "?" | "*" | "+" }
    /// ```
    fn term(&mut self, token: &'a Token, depth: usize) -> Result<Term, Diagnostic> {
        if depth > MAX_DEPTH {
            let message = format!("brackets can be nested {MAX_DEPTH} deep");
            return Err(Diagnostic::new(codes::GRAMMAR_TOO_LARGE, self.text.span(&token.word.range), message));
        }
        if let Some((count, next)) = self.count(token) {
            return Ok(Term::Copies(count, Box::new(self.term(next, depth + 1)?)));
        }
        let first = self.at - 1;
        let term = self.primary(token, depth)?;
        let operand = first..self.at;
        // In `( + - )` and `{ * x }`, a mark with nothing to repeat is a terminal, and so is the next.
        let is_operand = token.kind != Kind::Postfix;
        let (mut is_optional, mut is_repeated) = (token.word.is("["), false);
        let mut marks = 0;
        while let Some(mark) = self.take(|token| token.kind == Kind::Postfix && is_operand) {
            self.question_operator(&mark.word);
            is_optional |= !mark.word.is("+");
            is_repeated |= !mark.word.is("?");
            marks += 1;
        }
        // `{x}+` and ISO's `{x}-` are one or more.
        if token.word.is("{") && marks == 0 {
            let is_last = self.tokens.get(self.at + 1).is_none_or(|next| !next.starts_operand());
            let end = self.since(first).end;
            is_optional = self.take(|next| next.is_sign("-") && next.word.range.start == end && is_last).is_none();
            is_repeated = true;
        }
        if token.word.is("(") && marks == 0 {
            self.question_parentheses(&self.tokens[operand.clone()]);
        }
        let name =
            || TextbookWord { text: self.list_name(&self.tokens[operand]), range: self.since(first), is_quoted: false };
        let term = if is_repeated { Term::Repetition(name(), Box::new(term)) } else { term };
        Ok(if is_optional { Term::Optional(Box::new(term)) } else { term })
    }

    /// Takes the `*` of `3 * x`, and the first token of `x`. In `0* 1` the digit is a terminal.
    fn count(&mut self, number: &Token) -> Option<(usize, &'a Token)> {
        let count = number.word.text.parse().ok().filter(|&count| count > 1 && number.kind == Kind::Name)?;
        let [star, next, ..] = &self.tokens[self.at..] else { return None };
        let is_even =
            (number.word.range.end == star.word.range.start) == (star.word.range.end == next.word.range.start);
        (star.word.is("*") && next.starts_operand() && is_even).then(|| {
            self.at += 2;
            (count, next)
        })
    }

    /// ```text
    /// primary = symbol | literal ".." literal | class | special | "(" choice ")" | "[" choice "]" | "{" choice "}"
    /// ```
    fn primary(&mut self, token: &'a Token, depth: usize) -> Result<Term, Diagnostic> {
        let word = &token.word;
        match token.kind {
            Kind::Open => self.group(word, depth),
            Kind::Class => Ok(self
                .class(word.clone(), class::members(self.text.verbatim(&(word.range.start + 1..word.range.end - 1))))),
            Kind::Special => Ok(self.one_terminal(word.clone(), "a special sequence cannot be read")),
            _ => Ok(self.range(word).unwrap_or_else(|| Term::Symbol(word.clone()))),
        }
    }

    fn group(&mut self, opener: &TextbookWord, depth: usize) -> Result<Term, Diagnostic> {
        let first = self.at;
        let branches = self.choice(&opener.range, depth + 1)?;
        let is_pair =
            |closer: &Token| ["()", "[]", "{}"].contains(&format!("{}{}", opener.text, closer.word.text).as_str());
        let closer = self.take(is_pair).ok_or_else(|| self.unmatched(opener, "is never closed"))?;
        if self.at == first + 1 {
            let warning = self.text.guess(&self.since(first - 1), "these brackets hold nothing, so they are read as ε");
            self.report.suspect(self.text, warning, &[opener, &closer.word]);
        }
        Ok(Term::Group(branches))
    }

    /// `"a" .. "z"`
    fn range(&mut self, from: &TextbookWord) -> Option<Term> {
        let [dots, to, ..] = &self.tokens[self.at..] else { return None };
        let character = |word: &TextbookWord| {
            word.text.parse::<char>().ok().filter(|it| word.is_quoted || it.is_ascii_alphanumeric())
        };
        let ends = character(from)?..=character(&to.word)?;
        let is_dots = ["..", "...", "…"].iter().any(|it| dots.is_sign(it));
        if !is_dots
            || ends.is_empty()
            || from.is_quoted != to.word.is_quoted
            || from.text.starts_with(char::is_uppercase) && !from.is_quoted && !to.word.is("Z")
        {
            return None;
        }
        self.at += 2;
        Some(self.class(TextbookWord::bare(self.text, self.since(self.at - 3)), class::written_out([ends])))
    }

    fn class(&mut self, word: TextbookWord, members: Option<Vec<char>>) -> Term {
        match members {
            Some(members) => Term::Class(word, members),
            None => self.one_terminal(word, "this class has too many characters to write out"),
        }
    }

    fn one_terminal(&mut self, word: TextbookWord, reason: &str) -> Term {
        let warning = self.text.guess(&word.range, format!("{reason}, so {} is one terminal", quote(&word.text)));
        self.report
            .diagnostics
            .push(warning.with_fix("put it in quotes, or write a name for it", [word.quoting(self.text)]));
        Term::Symbol(TextbookWord { is_quoted: true, ..word })
    }

    /// `x+` or `("," x)+`, whichever brackets it was written with.
    fn list_name(&self, operand: &[Token]) -> String {
        let inside = if operand[0].kind == Kind::Open { &operand[1..operand.len() - 1] } else { operand };
        let mut name = String::new();
        for (index, token) in inside.iter().enumerate() {
            let is_tight = index == 0
                || inside[index - 1].kind == Kind::Open
                || token.kind == Kind::Close
                || token.kind == Kind::Postfix && inside[index - 1].word.range.end == token.word.range.start;
            name.extend([if is_tight { "" } else { " " }, &token.word.name(self.text)]);
        }
        if inside.len() == 1 { format!("{name}+") } else { format!("({name})+") }
    }

    fn unmatched(&self, bracket: &TextbookWord, fault: &str) -> Diagnostic {
        error(self.text, &bracket.range, format!("this `{}` {fault}", bracket.text))
            .with_fix(format!("write `'{}'` for the terminal", bracket.text), [bracket.quoting(self.text)])
    }

    /// `E + T` and `E+T`: a postfix mark that is spaced as an infix one is.
    fn question_operator(&mut self, mark: &TextbookWord) {
        let (before, after) = (&self.tokens[self.at - 2], self.tokens.get(self.at));
        let is_attached = before.word.range.end == mark.range.start;
        let is_infix =
            after.is_some_and(|next| next.starts_operand() && is_attached == (mark.range.end == next.word.range.start));
        let follows_group = is_attached && before.kind == Kind::Close;
        if is_infix && !follows_group && !self.quoted_marks.contains(&mark.text.as_str()) {
            let message = format!("this `{}` is read as EBNF, and applies to what comes before it", mark.text);
            self.report.suspect(self.text, self.text.guess(&mark.range, message), &[mark]);
        }
    }

    /// `( expr )`: parentheses that hold no choice, and are not repeated, do nothing.
    fn question_parentheses(&mut self, group: &[Token]) {
        let [opener, inside @ .., closer] = group else { return };
        let mut depth = 0usize;
        let has_purpose = inside.iter().any(|token| {
            depth = depth + usize::from(token.kind == Kind::Open) - usize::from(token.kind == Kind::Close);
            depth == 0 && matches!(token.kind, Kind::Bar | Kind::Quoted)
        });
        if !has_purpose && !inside.is_empty() && !self.quoted_marks.contains(&"(") {
            let warning = self.text.guess(&opener.word.range, "these parentheses are read as EBNF, and group nothing");
            self.report.suspect(self.text, warning, &[&opener.word, &closer.word]);
        }
    }
}
