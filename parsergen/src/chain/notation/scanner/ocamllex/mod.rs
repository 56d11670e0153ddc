//! ocamllex files: `{ header }`, `let` definitions, `rule … and …`, `{ trailer }`.
//!
//! Each rule is a mode. `expressions` reads an action, in which a call of a rule is a change of mode, and `functions`
//! the header.

mod expressions;
mod functions;

use rightmost_diagnostics::{Diagnostic, Span, quote};

use super::action::{MAX_NESTING, Step};
use super::bytes;
use super::code::{self, CodeToken, Sort, Tongue, bracketed};
use super::model::{Rule, Scanner, assumed, error, too_large};
use super::regex::{Regex, Set};
use crate::suggest::did_you_mean;
use expressions::Scope;

type Read<T> = Result<T, Diagnostic>;

const KEYWORDS: [&str; 6] = ["let", "rule", "and", "as", "parse", "refill"];

struct Reader<'a> {
    /// Those not yet read.
    words: &'a [CodeToken],
    end: Span,
    definitions: Vec<(&'a str, Piece)>,
    depth: usize,
    warnings: &'a mut Vec<Diagnostic>,
}

/// A pattern, in which `eof` may stand.
#[derive(Clone)]
struct Piece {
    regex: Regex,
    /// What it matches only at the end of input.
    at_end: Regex,
}

/// One `rule` or `and`.
pub(super) struct EntryPoint {
    name: CodeToken,
    parameters: Vec<String>,
    rules: Vec<Rule>,
}

/// `is_token` tells the grammar's tokens from OCaml's other constructors.
pub(super) fn read(text: &str, is_token: &dyn Fn(&str) -> bool, warnings: &mut Vec<Diagnostic>) -> Read<Scanner> {
    let words: Vec<_> = code::words(text, 0, Tongue::Ocaml).collect();
    let end = Span::point(text.trim_end().len() as u32);
    let mut reader = Reader { words: &words, end, definitions: Vec::new(), depth: 0, warnings };
    let mut other_code = reader.braces()?.unwrap_or_default().to_vec();
    let header = expressions::with_brackets(&other_code);
    while reader.take("let") {
        let name = reader.name("a name")?;
        reader.require("=")?;
        let piece = reader.choice()?;
        // A later definition may have the same name, and ours have no primes.
        let is_new = reader.definitions.iter().all(|&(known, _)| *name != *known) && !name.text.contains('\'');
        let regex = if is_new { piece.regex.named(&name.text) } else { piece.regex };
        reader.definitions.push((&name.text, Piece { regex, ..piece }));
    }
    if reader.take("refill") {
        reader.braces()?;
    }
    reader.require("rule")?;
    let mut entries = vec![reader.entry()?];
    while reader.take("and") {
        entries.push(reader.entry()?);
    }
    other_code.extend_from_slice(reader.braces()?.unwrap_or_default());
    if !reader.words.is_empty() {
        return Err(reader.unexpected("`|`, `and` or the end of the file"));
    }

    // The parser calls the rule that gives the most sorts of token.
    let count =
        |entry: &EntryPoint| entry.rules.iter().filter(|it| it.action.iter().any(|word| is_token(&word.text))).count();
    let main = (0..entries.len()).rev().max_by_key(|&at| count(&entries[at])).unwrap_or(0);
    entries[..=main].rotate_right(1);
    let (scope, mut rules) =
        (Scope { entries: &entries, functions: &functions::defined_in(&header), is_token }, Vec::new());
    for (mode, entry) in entries.iter().enumerate() {
        for rule in &entry.rules {
            rules.push(Rule {
                modes: vec![mode],
                steps: expressions::read(&rule.action, &scope, mode),
                ..rule.clone()
            });
        }
        // A rule with no case for `eof` fails there.
        if mode > 0 && entry.rules.iter().all(|rule| rule.pattern.is_some()) {
            let (span, steps) = (entry.name.span, vec![Step::Complain(None)]);
            rules.push(Rule { modes: vec![mode], pattern: None, span, steps, action: Vec::new(), action_span: span });
        }
    }
    let modes = entries.into_iter().map(|entry| entry.name).collect();
    Ok(Scanner { tongue: Tongue::Ocaml, modes, rules, other_code, skips_the_rest: false })
}

impl<'a> Reader<'a> {
    /// entry → name name* `=` `parse` `|`? choice action (`|` choice action)*
    fn entry(&mut self) -> Read<EntryPoint> {
        let mut entry =
            EntryPoint { name: self.name("the name of a rule")?.clone(), parameters: Vec::new(), rules: Vec::new() };
        while !self.take("=") {
            entry.parameters.push(self.name("a parameter or `=`")?.text.clone());
        }
        if let Some(word) = self.words.first().filter(|word| **word == *"shortest") {
            return Err(error(word.span, "a rule with `shortest` cannot be read: our lexers take the longest match"));
        }
        self.require("parse")?;
        while self.take("|") || entry.rules.is_empty() {
            let (start, Piece { regex, at_end }) = (self.words, self.choice()?);
            let span = start[0].span.to(start[start.len() - self.words.len() - 1].span);
            let opener = self.words.first().map_or(self.end, |word| word.span);
            let action = self.braces()?.ok_or_else(|| self.unexpected("an action in braces"))?;
            let action_span = action.iter().map(|word| word.span).reduce(Span::to).unwrap_or(opener);
            if regex.matches_empty() && regex.non_empty().matches_nothing() {
                self.warnings.push(assumed(
                    span,
                    "this matches no text, and our lexers always take some",
                    "it is never used",
                ));
            }
            // Where a last line may end in `eof`, the longest match is that line anyway.
            let last_line = at_end.non_empty();
            if regex.matches_nothing() && !last_line.matches_nothing() {
                self.warnings.push(assumed(span, "this matches only at the end of input", "it matches anywhere"));
            }
            let pattern = Some(Regex::choice([regex, last_line])).filter(|regex| !regex.matches_nothing());
            for pattern in
                pattern.map(|regex| Some(regex.into())).into_iter().chain(at_end.matches_empty().then_some(None))
            {
                let (modes, steps) = Default::default();
                entry.rules.push(Rule { modes, pattern, span, steps, action: action.to_vec(), action_span });
            }
            if entry.rules.is_empty() {
                return Err(error(span, "this pattern matches nothing"));
            }
        }
        Ok(entry)
    }

    /// choice → repetition+ ((`|` repetition+) | `as` name repetition*)*
    fn choice(&mut self) -> Read<Piece> {
        let span = self.words.first().map_or(self.end, |word| word.span);
        let (mut choices, mut parts) = (Vec::new(), vec![self.repetition()?]);
        let starts_atom = |word: &CodeToken| {
            word.sort != Sort::Mark && !KEYWORDS.contains(&&*word.text) || *word == *"(" || *word == *"["
        };
        loop {
            if self.take("as") {
                self.name("a name")?;
                choices.push(Piece::sequence(&parts));
                parts = vec![Piece::choice(&std::mem::take(&mut choices))];
            } else if self.take("|") {
                choices.push(Piece::sequence(&std::mem::replace(&mut parts, vec![self.repetition()?])));
            } else if self.words.first().is_some_and(starts_atom) {
                parts.push(self.repetition()?);
            } else {
                choices.push(Piece::sequence(&parts));
                return Some(Piece::choice(&choices)).filter(Piece::is_small).ok_or_else(|| too_large(span));
            }
            if !parts[0].is_small() {
                return Err(too_large(span));
            }
        }
    }

    /// repetition → atom (`#` atom)* (`*` | `+` | `?`)*
    fn repetition(&mut self) -> Read<Piece> {
        let mut piece = self.atom()?;
        while let Some(mark) = self.words.first().filter(|_| piece.is_small()) {
            let (least, most) = match &*mark.text {
                "*" => (0, None),
                "+" | "++" => (1, None),
                "?" => (0, Some(1)),
                "#" => {
                    self.words = &self.words[1..];
                    let sets = piece.regex.as_set().zip(self.atom()?.regex.as_set());
                    let (set, other) = sets.ok_or_else(|| error(mark.span, "`#` takes two sets of characters"))?;
                    piece = Regex::set(set.without(&other)).into();
                    continue;
                }
                _ => break,
            };
            self.words = &self.words[1..];
            let earlier = piece.regex.clone().repeat(0, most.map(|_| 0));
            piece = Piece { regex: piece.regex.repeat(least, most), at_end: Regex::sequence([earlier, piece.at_end]) };
        }
        Ok(piece)
    }

    /// atom → character | string | `_` | `eof` | name | `[` `^`? range* `]` | `(` choice `)`
    fn atom(&mut self) -> Read<Piece> {
        let Some(word) = self.words.first() else { return Err(self.unexpected("a pattern")) };
        Ok(match word.sort {
            _ if self.depth > MAX_NESTING => return Err(too_large(word.span)),
            Sort::Character => Regex::set(self.range()?).into(),
            Sort::String => {
                self.words = &self.words[1..];
                let set = |code| Regex::set(bytes::range(code, code, word.text.is_ascii(), word.span, self.warnings));
                Regex::sequence(word.codes(Tongue::Ocaml).into_iter().map(set)).into()
            }
            _ if self.take("_") => Regex::set(Set::all()).into(),
            _ if self.take("eof") => Piece { regex: Regex::choice([]), at_end: Regex::sequence([]) },
            _ if self.take("(") => {
                self.depth += 1;
                let piece = self.choice()?;
                self.depth -= 1;
                self.require(")").map(|()| piece)?
            }
            _ if self.take("[") => {
                let (is_negated, mut set) = (self.take("^"), Set::default());
                while !self.take("]") {
                    set = set.union(&self.range()?);
                }
                Regex::set(if is_negated { set.complement() } else { set }).into()
            }
            _ => {
                let name = self.name("a pattern")?;
                let known =
                    self.definitions.iter().rfind(|&&(known, _)| *name == *known).map(|(_, piece)| piece.clone());
                let undefined = error(name.span, format!("there is no definition {}", quote(&name.text)));
                known.ok_or_else(|| did_you_mean(undefined, &name.text, self.definitions.iter().map(|it| it.0)))?
            }
        })
    }

    /// range → character (`-` character)?
    fn range(&mut self) -> Read<Set> {
        let first = self.character()?;
        let last = if self.take("-") { self.character()? } else { first };
        let [one, other] = [first, last].map(|word| word.codes(Tongue::Ocaml).first().copied().unwrap_or(0));
        Ok(bytes::range(one.min(other), one.max(other), last.text.is_ascii(), first.span.to(last.span), self.warnings))
    }

    fn character(&mut self) -> Read<&'a CodeToken> {
        self.take_if(|word| word.sort == Sort::Character).ok_or_else(|| self.unexpected("a character in single quotes"))
    }

    fn name(&mut self, wanted: &str) -> Read<&'a CodeToken> {
        let name = self.take_if(|word| word.sort == Sort::Name && !KEYWORDS.contains(&&*word.text));
        name.ok_or_else(|| self.unexpected(wanted))
    }

    /// The code between braces, if they are next.
    fn braces(&mut self) -> Read<Option<&'a [CodeToken]>> {
        let Some((within, rest)) = bracketed(self.words).filter(|_| self.words[0] == *"{") else { return Ok(None) };
        if within.len() + 1 == self.words.len() {
            return Err(error(self.words[0].span, "this `{` is never closed"));
        }
        self.words = rest;
        Ok(Some(within))
    }

    fn take_if(&mut self, is_wanted: impl Fn(&CodeToken) -> bool) -> Option<&'a CodeToken> {
        let (first, rest) = self.words.split_first().filter(|(first, _)| is_wanted(first))?;
        self.words = rest;
        Some(first)
    }

    fn take(&mut self, text: &str) -> bool {
        self.take_if(|word| *word == *text).is_some()
    }

    fn require(&mut self, text: &str) -> Read<()> {
        if self.take(text) { Ok(()) } else { Err(self.unexpected(&quote(text))) }
    }

    fn unexpected(&self, wanted: &str) -> Diagnostic {
        let (span, found) =
            self.words.first().map_or((self.end, "the end of the file".to_owned()), |it| (it.span, quote(&it.text)));
        error(span, format!("expected {wanted}, found {found}"))
    }
}

impl From<Regex> for Piece {
    fn from(regex: Regex) -> Self {
        Self { regex, at_end: Regex::choice([]) }
    }
}

impl Piece {
    fn choice(pieces: &[Piece]) -> Piece {
        let regex = Regex::choice(pieces.iter().map(|piece| piece.regex.clone()));
        Piece { regex, at_end: Regex::choice(pieces.iter().map(|piece| piece.at_end.clone())) }
    }

    /// Nothing comes after the end of input, so only the last piece can match that.
    fn sequence(pieces: &[Piece]) -> Piece {
        let mut parts: Vec<_> = pieces.iter().map(|piece| piece.regex.clone()).collect();
        let regex = Regex::sequence(parts.clone());
        parts.splice(parts.len() - 1.., pieces.last().map(|last| last.at_end.clone()));
        Piece { regex, at_end: Regex::sequence(parts) }
    }

    fn is_small(&self) -> bool {
        self.regex.is_small() && self.at_end.is_small()
    }
}
